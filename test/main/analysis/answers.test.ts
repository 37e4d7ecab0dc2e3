import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { answersFrom } from '../../../main/analysis/answers';
import { ProjectIndex } from '../../../main/analysis/project-index';
import { temporaryFolder } from '../../folders';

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

test('data files are searched for references, and a deleted file goes once its buffer is closed', async () => {
  const folder = temporaryFolder({ 'a.clj': '(ns a) ::id', 'config.edn': '#:a{:id 4}' });
  const [index, file] = [new ProjectIndex(), join(folder, 'a.clj')];
  const answers = answersFrom(index);
  index.configure({ folder, classpath: [folder] });
  await answers.syncBuffers([{ file, text: '(ns a) ::id' }]);
  const { references } = await answers.referencesAt(file, 7);
  expect(references.map(({ lineText }) => lineText)).toEqual(['(ns a) ::id', '#:a{:id 4}']);

  rmSync(file);
  index.follow([{ path: file, kind: 'deleted' }]);
  expect(await answers.sourceNamespaces()).toHaveLength(1);
  await answers.syncBuffers([]);
  expect(await answers.sourceNamespaces()).toEqual([]);
});
