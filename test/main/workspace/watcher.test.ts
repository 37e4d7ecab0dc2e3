import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writeAtomically } from '../../../main/storage/atomic-write';
import { IgnoreRules } from '../../../main/workspace/ignore-rules';
import { listFiles } from '../../../main/workspace/listing';
import { Watcher } from '../../../main/workspace/watcher';
import { temporaryFolder, writeFiles, type FileTree } from '../../folders';
import { LONG_TIMEOUT } from '../processes';

async function watch(tree: FileTree) {
  const folder = writeFiles(join(temporaryFolder(), 'project'), tree);
  const seen: string[] = [];
  const warnings: string[] = [];
  const watcher = new Watcher({
    changed: (changes) => seen.push(...changes.map(({ kind, path }) => `${kind} ${relative(folder, path) || '.'}`)),
    warn: (message) => warnings.push(message),
  });
  onTestFinished(() => watcher.dispose());
  await watcher.watchTree(folder, new IgnoreRules(folder));
  const sees = (...changes: string[]) => expect.poll(() => seen, LONG_TIMEOUT).toEqual(expect.arrayContaining(changes));
  return { watcher, folder, seen, warnings, sees };
}

test('a save is one change, and its temporary file is never seen', async () => {
  const { folder, seen, sees } = await watch({ 'src/a.clj': '1' });
  await writeAtomically(join(folder, 'src/a.clj'), '2');
  await sees('created src/a.clj');
  expect(new Set(seen)).toEqual(new Set(['created src/a.clj']));
});

test('follows a folder that is made, renamed and deleted', async () => {
  const { folder, sees } = await watch({});
  writeFiles(folder, { 'a/b/c.clj': '' });
  await sees('created a', 'created a/b/c.clj');
  renameSync(join(folder, 'a'), join(folder, 'z'));
  await sees('deleted a', 'created z/b/c.clj');
  writeFiles(folder, { 'z/b/c.clj': '1' });
  await sees('changed z/b/c.clj');
  rmSync(join(folder, 'z'), { recursive: true });
  await sees('deleted z', 'deleted z/b/c.clj');
});

test('an ignored folder is watched once it is asked for, also after it is made anew', async () => {
  const { watcher, folder, sees } = await watch({ '.gitignore': 'target', 'target/a': '' });
  for (const shown of [folder, join(folder, 'target')]) watcher.watchFolder(shown);
  writeFiles(folder, { 'target/a': '1' });
  await sees('changed target/a');
  rmSync(join(folder, 'target'), { recursive: true });
  await sees('deleted target');
  mkdirSync(join(folder, 'target'));
  await sees('created target');
  writeFiles(folder, { 'target/b': '' });
  await sees('created target/b');
});

test('says when the opened folder is moved away, and watches it again when it is back', async () => {
  const { folder, warnings, sees } = await watch({ 'a.clj': '' });
  renameSync(folder, `${folder}-moved`);
  await sees('deleted .');
  expect(warnings).toEqual([expect.stringContaining('deleted or moved')]);
  renameSync(`${folder}-moved`, folder);
  await sees('created .');
  writeFiles(folder, { 'b.clj': '' });
  await sees('created b.clj');
});

test('among 20,000 files, it leaves node_modules alone and still sees a change', async () => {
  const many = (top: string) =>
    Array.from({ length: 10_000 }, (_, index) => [`${top}/${index % 200}/${index}.clj`, '']);
  const { folder, seen, sees } = await watch(Object.fromEntries([...many('src'), ...many('node_modules')]));
  writeFiles(folder, { 'node_modules/7/7.clj': 'x', 'src/199/199.clj': 'x' });
  await sees('changed src/199/199.clj');
  expect(seen.filter((change) => change.includes('node_modules'))).toEqual([]);
  expect(await listFiles(folder)).toHaveLength(10_000);
});
