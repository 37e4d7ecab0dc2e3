import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clojure } from '../../../interpreter/syntax/dialects/clojure';
import { format } from '../../../interpreter/syntax/indentation/format';
import { tokens } from '../../../interpreter/syntax/lexer';
import { folds, formsAround, outline } from '../../../interpreter/syntax/line-nesting';
import { LineIndex } from '../../../interpreter/syntax/lines';
import { Rows } from '../../../interpreter/syntax/rows';
import { bracketsBalance, parse } from '../../../interpreter/syntax/tree';
import { anyText, balancedText, seeded } from './arbitrary-source';

function open(text) {
  const read = [];
  const slice = (start, end) => (read.push(text.slice(start, end)), read.at(-1));
  const rows = new Rows({ length: text.length, slice }, clojure);
  const textOf = ({ start, end }) => text.slice(start, end);
  const around = (line, neighbours = 0) => {
    const start = new LineIndex(text).offsetAt({ line, column: 1 });
    return textOf(formsAround(rows.all, { start, end: start }, neighbours));
  };
  const outlineAt = (start) =>
    outline(rows.all, { start: 0, end: text.length }, { start, end: start }).map(textOf).join('');
  const replace = (start, end, fresh) => {
    text = text.slice(0, start) + fresh + text.slice(end);
    rows.replace({ start, end }, fresh.length);
    return text;
  };
  return { read, rows, around, outlineAt, replace };
}

test.each([
  ['(a)\n(b\n c)\n(d)', 3, 0, '(b\n c)'],
  ['(a)\n(b)\n; note\n(c)\n(d)\n(e)', 4, 1, '(b)\n; note\n(c)\n(d)'],
  ['(comment\n(a)\n(b))\n(c)', 2, 0, '(comment\n(a)\n(b))'],
  ['(a "\n(b)\n\\" )" \\( ; (\n)\n(c)', 2, 0, '(a "\n(b)\n\\" )" \\( ; (\n)'],
  ['(a\n b\n(c\n d)\n(e)', 4, 0, '(c\n d)'],
  ['(a\n b\n(c\n d)\n(e)', 2, 0, '(a\n b'],
  ['(a))\n(b)', 2, 0, '(b)'],
  ['; note\n\n(a)', 1, 0, '; note\n'],
])('the forms of %j around line %i, with %i neighbours', (text, line, neighbours, forms) => {
  expect(open(text).around(line, neighbours)).toBe(forms);
});

test.each([
  ['balanced', ''],
  ['unbalanced', '(never closed\n'],
])('after an edit of a long %s text, only the changed lines are read', (_, start) => {
  const text = start + '(defn f [x]\n  x)\n'.repeat(5000);
  const { read, around, replace } = open(text);
  const at = text.indexOf('x)', 50_000);
  const { line } = new LineIndex(text).positionAt(at);
  around(line);
  read.length = 0;
  replace(at, at + 1, '(inc\n   x)');
  expect(around(line)).toBe('(defn f [x]\n  (inc\n   x))');
  expect(read).toEqual(['  (inc\n   x))\n']);
});

test.each([
  ['many lines', `(def data\n  [${'{:a 1\n    :b 2}\n   '.repeat(5000)}])`],
  ['one line', `[${'{:a 1 :b "x) y"} '.repeat(10_000)}]`],
  ['one line without spaces', `[${'[[1][2]]'.repeat(20_000)}]`],
  ['one line of long items', `{:k [${`{:a [${'1 '.repeat(700)}] :b {:c 1}} `.repeat(100)}]}`],
  ['one line of top-level forms', '{:a 1} '.repeat(20_000)],
])('an edit of long data on %s reads little, and has a short outline', (_, text) => {
  const { read, outlineAt, replace } = open(text);
  const at = text.indexOf('1', text.length / 2);
  outlineAt(at);
  read.length = 0;
  replace(at, at, '(HERE)');
  const outlined = outlineAt(at);
  expect(read.join('').length).toBeLessThan(2000);
  expect(outlined.length).toBeLessThan(20_000);
  expect(outlined).toContain('(HERE)');
  expect(parse(outlined).problems).toEqual([]);
});

test('a line is indented in an outline as it is in the whole text', () => {
  const indented = (text) =>
    format(text)
      .text.split('\n')
      .find((line) => line.includes('HERE'));
  const filler = '(a\nb) c\nd\n'.repeat(4);
  fc.assert(
    fc.property(balancedText, fc.nat(), (text, seed) => {
      const parts = [...tokens(text)].map(
        ({ kind, start, end }) => text.slice(start, end) + (kind === 'close' ? `\n${filler}` : ''),
      );
      const gaps = [...parts.keys()].filter((index) => parts[index].endsWith(filler));
      fc.pre(gaps.length > 0);
      parts[gaps[seed % gaps.length]] += `HERE\n${filler}`;
      const whole = parts.join('');
      expect(indented(open(whole).outlineAt(whole.indexOf('HERE')))).toBe(indented(whole));
    }),
    seeded,
  );
});

test('lists and strings fold', () => {
  const { rows } = open('(defn f\n  "a (\n  b"\n  [x] (let [y\n 1]\n y))\n(g)');
  expect(folds(rows.all).map(({ first, last }) => `${first}-${last}`)).toEqual(['1-6', '2-3', '4-6']);
});

test('the forms around any line of balanced text balance', () => {
  fc.assert(
    fc.property(balancedText, fc.nat(), (text, seed) => {
      const line = (seed % new LineIndex(text).lineCount) + 1;
      expect(bracketsBalance(parse(open(text).around(line)))).toBe(true);
    }),
    seeded,
  );
});

test('an edited text nests as it would if it were read afresh, however long its lines', () => {
  const longLines = balancedText.map((text) => `${text.replace(/;.*|[\r\n]/g, ' ')} `.repeat(12) + `\n${text}`);
  const edits = fc.array(fc.tuple(anyText, fc.nat(), fc.nat(30), fc.boolean()), { maxLength: 4 });
  fc.assert(
    fc.property(fc.oneof(balancedText, longLines), edits, (text, steps) => {
      const edited = open(text);
      for (const [inserted, seed, length, isAsked] of steps) {
        if (isAsked) folds(edited.rows.all);
        const start = seed % (text.length + 1);
        text = edited.replace(start, Math.min(start + length, text.length), inserted);
      }
      const fresh = open(text);
      expect(edited.rows.all.map((row) => text.slice(row.start, row.end)).join('')).toBe(text);
      expect(edited.around(2, 1)).toBe(fresh.around(2, 1));
      expect(folds(edited.rows.all)).toEqual(folds(fresh.rows.all));
    }),
    seeded,
  );
});
