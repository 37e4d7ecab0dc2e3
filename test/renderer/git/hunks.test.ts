import fc from 'fast-check';
import { expect, test } from 'vitest';
import { conflictsIn, settledLines } from '../../../interpreter/syntax/conflict-markers';
import { hunkAt, hunksBetween, hunksWithin, linesOf, reversed, withHunks } from '../../../renderer/git/diffs/hunks';

test('all the hunks give the new text, and any of them can be staged and unstaged again', () => {
  const lines = fc.array(fc.constantFrom('a', 'b', 'c', 'd', 'e', ''), { minLength: 1, maxLength: 12 });
  fc.assert(
    fc.property(lines, lines, fc.nat(), (before, after, choice) => {
      const hunks = hunksBetween(before, after);
      expect(withHunks(before.join('\n'), after, hunks)).toBe(after.join('\n'));
      expect(withHunks(after.join('\n'), before, hunks.map(reversed))).toBe(before.join('\n'));
      const some = hunks.filter((_, index) => (choice >> index) & 1);
      const others = hunks.filter((hunk) => !some.includes(hunk));
      expect(withHunks(before.join('\n'), after, some)).toBe(withHunks(after.join('\n'), before, others.map(reversed)));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ['keeps CRLF', 'a\r\nb\r\nc\r\n', 'A\nb\nC\n', 0, 'A\r\nb\r\nc\r\n'],
  ['keeps the ends of other lines', 'a\nb\r\nc\n', 'a\nb\nC\n', 2, 'a\nb\r\nC\n'],
  ['keeps a missing final line end', 'a\nb\nc', 'A\nb\nc\n', 0, 'A\nb\nc'],
  ['adds after a line without an end', 'a\r\nb', 'a\nb\nc', 2, 'a\r\nb\r\nc'],
  ['finds a deletion from the line above', 'a\nb\nc\n', 'a\nc\n', 0, 'a\nc\n'],
  ['finds a deletion at the top', 'a\nb\n', 'b\n', 0, 'b\n'],
])('staging a hunk %s', (_, before, after, line, staged) => {
  const hunk = hunkAt(hunksBetween(linesOf(before), linesOf(after)), line);
  expect(withHunks(before, linesOf(after), [hunk])).toBe(staged);
});

test.each([
  ['a z', 'a 1 2 3 z', 2, 3, 'a 2 z'],
  ['a b c z', 'a B C z', 2, 3, 'a b C z'],
  ['a b c d z', 'a B C z', 1, 2, 'a B c d z'],
  ['a b c d z', 'A b d Z', 0, 3, 'A b d z'],
])('from %s to %s, lines %i to %i give their own part', (before, after, start, end, staged) => {
  const hunks = hunksWithin(hunksBetween(before.split(' '), after.split(' ')), start, end);
  expect(withHunks(before.replaceAll(' ', '\n'), after.split(' '), hunks).replaceAll('\n', ' ')).toBe(staged);
});

test('lines that are added at the end, after a blank one, are marked where they stand', () => {
  expect(hunksBetween(linesOf('a\n'), linesOf('a\n\nb\n'))).toEqual([
    { oldStart: 1, oldEnd: 1, newStart: 1, newEnd: 3 },
  ]);
});

test('thousands of edited lines stay hunks of their own, and a shuffled text is one', () => {
  const before = Array.from({ length: 6000 }, (_, index) => `line ${index}`);
  expect(
    hunksBetween(
      before,
      before.map((line, index) => (index % 2 ? line : `${line}!`)),
    ),
  ).toHaveLength(3000);
  expect(hunksBetween(before, before.toReversed())).toEqual([{ oldStart: 0, oldEnd: 6000, newStart: 0, newEnd: 6000 }]);
});

test('conflicts are found with or without their base, and text that only looks like a marker is none', () => {
  const lines = [
    '=======',
    '<<<<<<< HEAD',
    'o',
    '||||||| base',
    '<<<<<<<<< older',
    'b',
    '=======',
    't',
    '>>>>>>> x',
    '-',
  ];
  lines.push('<<<<<<<', '=======', 't2', '>>>>>>>', '<<<<<<< never closed');
  const settled = (choice) => settledLines(lines, conflictsIn(lines), choice).slice(1, -1);
  expect(['ours', 'theirs', 'both'].map(settled)).toEqual([
    ['o', '-'],
    ['t', '-', 't2'],
    ['o', 't', '-', 't2'],
  ]);
});
