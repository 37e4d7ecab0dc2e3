import fc from 'fast-check';
import { expect, test } from 'vitest';
import { format } from '../../../interpreter/syntax/format';
import { tokens } from '../../../interpreter/syntax/lexer';
import { LineNesting } from '../../../interpreter/syntax/line-nesting';
import { bracketsBalance, parse } from '../../../interpreter/syntax/tree';
import { anyText, balancedText, seeded } from './arbitrary-source';

function open(text) {
  const lines = text.split(/\r\n?|\n/);
  const read = [];
  const nesting = new LineNesting({
    getLineCount: () => lines.length,
    getLineContent: (line) => (read.push(line), lines[line - 1]),
  });
  const around = (line, neighbours = 0) => {
    const { first, last } = nesting.formsAround({ first: line, last: line }, neighbours);
    return lines.slice(first - 1, last).join('\n');
  };
  const outline = (line) => {
    const pieces = nesting.outline({ first: 1, last: lines.length }, { first: line, last: line });
    return pieces.flatMap(({ first, last }) => lines.slice(first - 1, last));
  };
  const replace = (first, last, fresh) => {
    lines.splice(first - 1, last - first + 1, ...fresh);
    nesting.replace({ first, last }, fresh.length);
  };
  return { lines, read, nesting, around, outline, replace };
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
  const { read, around, replace, lines } = open(start + '(defn f [x]\n  x)\n'.repeat(5000));
  const line = lines.lastIndexOf('  x)', 9000) + 1;
  around(line);
  read.length = 0;
  replace(line, line, ['  (inc', '   x))']);
  expect(around(line)).toBe('(defn f [x]\n  (inc\n   x))');
  expect(read).toEqual([line, line + 1]);
});

test('the outline of one long form is short', () => {
  const { outline } = open(`(def data\n  [${'{:a 1\n    :b 2}\n   '.repeat(5000)}])`);
  expect(outline(5001).length).toBeLessThan(30);
});

test('a line is indented in an outline as it is in the whole text', () => {
  const indented = (lines) =>
    format(lines.join('\n'))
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
      const { lines, outline } = open(parts.join(''));
      expect(indented(outline(lines.indexOf('HERE') + 1))).toBe(indented(lines));
    }),
    seeded,
  );
});

test('lists and strings fold', () => {
  const { nesting } = open('(defn f\n  "a (\n  b"\n  [x] (let [y\n 1]\n y))\n(g)');
  expect(nesting.folds().map(({ first, last }) => `${first}-${last}`)).toEqual(['1-6', '2-3', '4-6']);
});

test('the forms around any line of balanced text balance', () => {
  fc.assert(
    fc.property(balancedText, fc.nat(), (text, seed) => {
      const { around, lines } = open(text);
      expect(bracketsBalance(parse(around((seed % lines.length) + 1)))).toBe(true);
    }),
    seeded,
  );
});

test('an edited text nests as it would if it were read afresh', () => {
  fc.assert(
    fc.property(balancedText, anyText, fc.nat(), fc.nat(), (text, inserted, start, length) => {
      const edited = open(text);
      edited.nesting.folds();
      const first = (start % edited.lines.length) + 1;
      edited.replace(first, Math.min(first + (length % 3), edited.lines.length), inserted.split(/\r\n?|\n/));
      const fresh = open(edited.lines.join('\n'));
      expect(edited.around(first, 1)).toBe(fresh.around(first, 1));
      expect(edited.nesting.folds()).toEqual(fresh.nesting.folds());
    }),
    seeded,
  );
});
