import fc from 'fast-check';
import { expect, test } from 'vitest';
import { currentForm, topLevelForm } from '../../../interpreter/syntax/editing/form-selection';
import { LineIndex } from '../../../interpreter/syntax/lines';
import { balance, descendants, parse } from '../../../interpreter/syntax/tree';
import { anyText, balancedText, seeded, withCursor } from './arbitrary-source';

test.each([
  ['a \'b ^:m c #inst "x" #?(:clj 1)', ['a', "'b", '^:m c', '#inst "x"', '#?(:clj 1)']],
  ['#_ #_ a b c', ['#_ #_ a b', 'c']],
  ["' #_a b c", ["' #_a b", 'c']],
  ['(a \\) ")" ; )\n) b', ['(a \\) ")" ; )\n)', 'b']],
  ['(let [a 1) b', ['(let [a 1)', 'b']],
  ['a) b', ['a', ')', 'b']],
  ["'(a b", ["'(a b"]],
])('the top-level forms of %j', (text, forms) => {
  expect(parse(text).children.map((node) => text.slice(node.start, node.end))).toEqual(forms);
});

test.each([
  ['', 'complete'],
  ['(a) ; (', 'complete'],
  ['\\(', 'complete'],
  ['(a [b', 'incomplete'],
  ['"a\\"', 'incomplete'],
  ["'", 'incomplete'],
  ['^:private', 'incomplete'],
  ['#_', 'incomplete'],
  ['a)', 'mismatched'],
  ['([a)', 'mismatched'],
  ["(a ')", 'mismatched'],
])('%j is %s', (text, expected) => expect(balance(text)).toBe(expected));

test('nesting far deeper than the stack', () => {
  const depth = 100_000;
  const tree = parse("'(".repeat(depth) + ')'.repeat(depth));
  expect(tree.problems).toEqual([]);
  expect([...descendants(tree)].length).toBe(2 * depth);
  expect(topLevelForm(tree, 2 * depth)?.end).toBe(3 * depth);
  expect(parse('('.repeat(depth) + ']'.repeat(depth)).problems.length).toBe(2 * depth);
});

test('any text has a tree whose nodes are ordered and nested', () => {
  fc.assert(
    fc.property(withCursor(anyText), ({ text, offset }) => {
      const tree = parse(text);
      for (const parent of [tree, ...descendants(tree)]) {
        const edges = [parent.start, ...(parent.children ?? []).flatMap((node) => [node.start, node.end]), parent.end];
        expect(edges).toEqual(edges.toSorted((a, b) => a - b));
      }
      expect(currentForm(tree, offset) === undefined).toBe(tree.children.length === 0);
    }),
    seeded,
  );
});

test('well-formed text has no problems', () => {
  fc.assert(
    fc.property(balancedText, (text) => balance(text) === 'complete'),
    seeded,
  );
});

test('offsets and positions convert both ways, whatever ends the lines', () => {
  const lines = new LineIndex('ab\r\nc\rd\n');
  expect([0, 2, 4, 6, 8, 99].map((offset) => Object.values(lines.positionAt(offset)).join(':')).join(' ')).toBe(
    '1:1 1:3 2:1 3:1 4:1 4:1',
  );
  expect(lines.offsetAt({ line: 3, column: 2 })).toBe(7);
  expect(lines.offsetAt({ line: 1, column: 50 })).toBe(2);
});
