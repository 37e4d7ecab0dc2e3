import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, readlinkSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Files } from '../../../main/workspace/files';
import { temporaryFolder, type FileTree } from '../../folders';

const hasLinks = process.platform !== 'win32';

function open(tree: FileTree) {
  const folder = temporaryFolder(tree);
  const listener = { changed: () => {}, warn: () => {} };
  const files = new Files({ folder, files: () => [], classpath: () => [] }, async () => {}, listener);
  onTestFinished(() => files.dispose());
  const at = (name: string) => join(folder, name);
  return { files, at, copy: (from: string, to: string) => files.copy(at(from), at(to)) };
}

test('a copy has the same bytes, and never replaces anything', async () => {
  const bytes = Buffer.from([0, 255, 13, 10]);
  const { at, copy } = open({ 'a/deep/x.bin': bytes, 'b/mine.txt': 'mine' });
  await copy('a', 'c');
  expect(readFileSync(at('c/deep/x.bin'))).toEqual(bytes);
  await expect(copy('a', 'b')).rejects.toThrow('already exists');
  await expect(copy('a/deep/x.bin', 'b/mine.txt')).rejects.toThrow('already exists');
  await expect(copy('a', 'a/deep/a')).rejects.toThrow('cannot be copied into itself');
  expect(readFileSync(at('b/mine.txt'), 'utf8')).toBe('mine');
});

test.runIf(hasLinks)('a copy keeps modes and links, and stays inside the folder', async () => {
  const outside = temporaryFolder({ 'other.txt': '' });
  const { files, at, copy } = open({ 'a/run.sh': '' });
  chmodSync(at('a/run.sh'), 0o755);
  symlinkSync('run.sh', at('a/link'));
  symlinkSync(outside, at('out'));
  await copy('a', 'b');
  expect([statSync(at('b/run.sh')).mode & 0o777, readlinkSync(at('b/link'))]).toEqual([0o755, 'run.sh']);
  await expect(copy('a', 'out/a')).rejects.toThrow('outside the opened folder');
  await expect(files.copy(join(outside, 'other.txt'), at('c'))).rejects.toThrow('outside the opened folder');
});

test.runIf(hasLinks)('a copy that fails leaves nothing behind', async () => {
  const { at, copy } = open({ 'a/first.txt': '' });
  execFileSync('mkfifo', [at('a/pipe')]);
  symlinkSync('a', at('alias'));
  await expect(copy('a', 'b')).rejects.toThrow('Cannot copy a');
  await expect(copy('a', 'alias/inner')).rejects.toThrow('Cannot copy a');
  expect([existsSync(at('b')), existsSync(at('a/inner'))]).toEqual([false, false]);
});
