import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { clojure } from '../../../interpreter/syntax/dialects/clojure';
import { applyEdits, cursorAt } from '../../../interpreter/syntax/editing/edits';
import { format } from '../../../interpreter/syntax/indentation/format';
import { tokens } from '../../../interpreter/syntax/lexer';
import { bracketsBalance, parse } from '../../../interpreter/syntax/tree';
import { indentationAgrees } from '../../../renderer/structural/inference';
import { pasting, typing } from '../../../renderer/structural/text-input';
import { balancedText, seeded, withSelections } from '../../interpreter/syntax/arbitrary-source';
import { LINE_BREAKS, mark, unmark } from '../../interpreter/syntax/marked-text';

describe.each(LINE_BREAKS)('with %j line ends', (lineBreak) => {
  function after(reviser, marked) {
    const { text, selections } = unmark(marked.replaceAll('\n', lineBreak));
    const revision = reviser(parse(text), selections);
    if (!revision) return 'as it is';
    expect(revision.rounds.reduce(applyEdits, text)).toBe(revision.text);
    return mark(revision).replaceAll(lineBreak, '\n');
  }

  test.each([
    ['(do |)', '(when x\n  (prn x))', '(do (when x\n      (prn x))|)'],
    ['(do |)', '(when x\n            (prn x))', '(do (when x\n      (prn x))|)'],
    ['(defn f [x]\n  |(inc x))', ';; note\n', '(defn f [x]\n  ;; note\n  |(inc x))'],
    ['(defn f [x]\n  |(inc x))', '(prn x)\n', '(defn f [x]\n  (prn x)\n  |(inc x))'],
    ['(defn f [x]\n|  (inc x))', '(prn x)\n', '(defn f [x]\n  (prn x)\n|  (inc x))'],
    ['(f |[a\n    b])', '[x] ', '(f [x] |[a\n        b])'],
    ['(f |\n     b)', '(g)', '(f (g)|\n   b)'],
    ['(when a\n  (b))\n  |', '(c\n d)', '(when a\n  (b)\n  (c\n   d)|)'],
    ['(when a)\n|', '  (b)\n  (c)', '(when a)\n(b)\n(c)|'],
    ['(do |)', '(a) ; note', '(do (a)) ; note\n    |'],
    ['(do\n  «(a))»', '(when x\n  y)', '(do\n  (when x\n    y)|)'],
    ['(f "|")', 'a "b"', '(f "a \\"b\\"|")'],
    ['(do |)', '(when x\n  (prn x))]))', '(do (when x\n      (prn x))|)'],
    ['(do |)', '(when x\n  [(prn x) ; note', '(do (when x\n      [(prn x)])) ; note\n    |'],
    ['(do a)\n|', '  (b\n   c))\n', 'as it is'],
    ['(when a)\n|(b)', '  ', 'as it is'],
    ['(do |a)', '(f ', 'as it is'],
  ])('Parinfer: in %j, a paste of %j', (before, text, expected) =>
    expect(after(pasting([text], 'parinfer', lineBreak), before)).toBe(expected),
  );

  test.each([
    ['(do |)', '(a) ; note', '(do (a) ; note\n|)'],
    ['(a)|', ' ; note', '(a) ; note|'],
    ['(a «b) (c» d)', 'x', '(a x|)( d)'],
    ['(f "|")', '{"a": "\\d"}', '(f "{\\"a\\": \\"\\\\d\\"}|")'],
    ['(f "|")', 'a \\"b\\"\\n', '(f "a \\"b\\"\\n|")'],
    ['(f "|")', 'C:\\', '(f "C:\\\\|")'],
    ['(f #"|")', '"\\d"', '(f #"\\"\\d\\"|")'],
    ['(f ;; |\n )', '(a\n b)', '(f ;; (a\n   ;;  b)|\n )'],
    ['(f ; a|\n )', '\n(b)', '(f ; a\n(b)|\n )'],
    ['(f |)', '(a [b', '(f (a [b])|)'],
    ['(f |)', '(a)]) ; note', '(f (a) ; note\n|)'],
    ['(do\n|  b)', '  (a)))\n', '(do\n  (a)\n|  b)'],
    ['(do\n|  b)', '  (when a\n', '(do\n  (when a)\n|  b)'],
    ['(f |)', 'a) (b', 'as it is'],
    ['(f |)', '(a "b', 'as it is'],
    ['(f |', 'a ; b', 'as it is'],
  ])('strict: in %j, a paste of %j', (before, text, expected) =>
    expect(after(pasting([text], 'strict', lineBreak), before)).toBe(expected),
  );

  test('each cursor gets its own text', () =>
    expect(after(pasting(['(a\nb)', 'c'], 'parinfer', lineBreak), '(f |)\n(g)\n  |')).toBe(
      '(f (a\n    b)|)\n(g\n  c|)',
    ));

  test.each([
    ['(f |)', '日本(語', '(f 日本(語|))'],
    ['(f |) a', 'b)', '(f b)| a'],
    ['(f |)', '(a)', '(f (a)|)'],
    ['(«f) (g»)', '日本', '(日本|)()'],
  ])('strict: in %j, an input method commits %j', (before, text, expected) =>
    expect(after(typing(text, 'strict', lineBreak), before)).toBe(expected),
  );
});

const codeOf = (text) =>
  [...tokens(text)]
    .filter(({ kind }) => kind !== 'space' && kind !== 'comment')
    .map(({ start, end }) => text.slice(start, end));

test.each(['strict', 'parinfer'])('in %s mode, forms pasted between forms read as they and their host did', (mode) => {
  const inLf = balancedText.map((text) => text.replaceAll('\r', ''));
  fc.assert(
    fc.property(inLf, inLf, fc.constantFrom(' ', '\n', ' ; note'), fc.nat(), (source, forms, ending, seed) => {
      const host = format(`(do\n${source}\nend)`).text;
      const places = [...tokens(host)].filter(({ kind, start }) => kind !== 'space' && /[ (]/.test(host[start - 1]));
      const at = places[seed % places.length].start;
      fc.pre(forms.trim() !== '');
      const { text } = pasting([forms + ending], mode, '\n')(parse(host), [cursorAt(at)]);
      expect(codeOf(text)).toEqual([host.slice(0, at), forms, host.slice(at)].flatMap(codeOf));
      // Otherwise the next key would find Parinfer paused. Behind a string of several lines, no column may be right.
      if (mode === 'parinfer' && indentationAgrees(clojure, host) && !text.includes('"two'))
        expect(indentationAgrees(clojure, text), text).toBe(true);
    }),
    seeded,
  );
});

test.each(['strict', 'parinfer'])('in %s mode, a paste over any selections keeps the balance', (mode) => {
  fc.assert(
    fc.property(withSelections(balancedText), balancedText, ({ text, selections }, pasted) => {
      const revision = pasting([pasted], mode, '\n')(parse(text), selections);
      fc.pre(revision !== undefined);
      expect(bracketsBalance(parse(revision.text)), revision.text).toBe(true);
    }),
    seeded,
  );
});
