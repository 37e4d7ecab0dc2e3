import { expect, test } from 'vitest';
import { answersFrom } from '../../../main/analysis/answers';
import { ProjectIndex } from '../../../main/analysis/project-index';

const file = 'scratch-1';

async function withBuffer(text) {
  const index = new ProjectIndex();
  const answers = answersFrom(index);
  await answers.syncBuffers([{ file, text }]);
  return { answers, textNow: () => index.codebase.textOf(file) };
}

test('edits are made in turn', async () => {
  const { answers, textNow } = await withBuffer('(a b)');
  const edits = [
    { start: 1, end: 2, text: 'map' },
    { start: 5, end: 5, text: 'inc ' },
  ];
  expect(await answers.syncBuffers([{ file, edits, length: 11 }])).toEqual([]);
  expect(textNow()).toBe('(map inc b)');
});

test('the whole text is asked for when edits do not fit, or the buffer is not known', async () => {
  const { answers } = await withBuffer('(a b)');
  const edits = [{ start: 0, end: 0, text: 'x' }];
  expect(await answers.syncBuffers([{ file, edits, length: 9 }])).toEqual([file]);
  expect(await answers.syncBuffers([{ file, edits, length: 1 }])).toEqual([file]);
});

test('suggestions are those that hold the first letter typed', async () => {
  const { answers } = await withBuffer('(Z) ()');
  const textsAt = async (offset) => (await answers.suggestionsAt(file, offset)).suggestions.map(({ text }) => text);
  expect(await textsAt(2)).toEqual(expect.arrayContaining(['zipmap', 'lazy-seq']));
  expect(await textsAt(2)).not.toContain('map');
  expect(await textsAt(5)).toContain('map');
});
