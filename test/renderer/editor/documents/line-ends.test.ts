import fc from 'fast-check';
import { expect, test } from 'vitest';
import { restoreLineEnds } from '../../../../renderer/editor/documents/line-ends';

test.each([
  ['a changed line keeps its end', 'a\r\nb\nc\r', 'a\nB\nc\n', 'a\r\nB\nc\r'],
  ['a new line takes the editor’s', 'a\r\nb\n', 'new\na\nb\n', 'new\na\r\nb\n'],
  ['a deleted line takes its end along', 'a\nb\r\nc\r\n', 'b\nc\n', 'b\r\nc\r\n'],
])('%s', (_, original, edited, expected) => expect(restoreLineEnds(original, edited)).toBe(expected));

test('only line ends change, and an unedited text comes back as it was', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '\n', '\r', '\r\n') });
  const asModel = (source: string) => source.replace(/\r\n?/g, '\n');
  const property = fc.property(text, text, (body, edited) => {
    const original = `\n\r${body}`;
    expect(restoreLineEnds(original, asModel(original))).toBe(original);
    expect(asModel(restoreLineEnds(original, asModel(edited)))).toBe(asModel(edited));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
