/** Node's file functions fail here as they do on Windows. */
import { readdirSync, readFileSync, realpathSync, watch } from 'node:fs';
import { realpath, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { writeAtomically } from '../../../main/storage/atomic-write';
import { realLocation } from '../../../main/storage/paths';
import { Watcher } from '../../../main/workspace/watcher';
import { temporaryFolder } from '../../folders';

vi.mock('node:fs/promises', async (original) => {
  const files = await original();
  return { ...files, rename: vi.fn(files.rename), realpath: vi.fn(files.realpath) };
});
vi.mock('node:fs', async (original) => {
  const files = await original();
  return { ...files, watch: vi.fn(files.watch) };
});
vi.mock('node:timers/promises', async (original) => ({ ...(await original()), setTimeout: async () => {} }));

const { platform } = process;
const failure = (code: string) => Object.assign(new Error(code), { code });

beforeEach(() => void Object.defineProperty(process, 'platform', { value: 'win32' }));
afterEach(() => {
  Object.defineProperty(process, 'platform', { value: platform });
  vi.resetAllMocks();
});

test('a save waits for a virus scanner, but not for ever', async () => {
  const folder = temporaryFolder({ 'a.clj': 'old' });
  const path = join(folder, 'a.clj');
  rename.mockRejectedValueOnce(failure('EPERM')).mockRejectedValueOnce(failure('EACCES'));
  await writeAtomically(path, 'new');
  rename.mockRejectedValue(failure('EPERM'));
  await expect(writeAtomically(path, 'newer')).rejects.toThrow('EPERM');
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['a.clj'], 'new']);
});

test('a path on a RAM drive is resolved', async () => {
  const folder = realpathSync(temporaryFolder({ 'a.clj': '' }));
  realpath.mockRejectedValue(failure('EISDIR'));
  for (const name of ['a.clj', 'new/b.clj']) expect(await realLocation(join(folder, name))).toBe(join(folder, name));
});

test('a folder whose events were dropped is reported as a whole', async () => {
  const folder = temporaryFolder();
  const changed = vi.fn();
  const watcher = new Watcher({ changed, warn: vi.fn() });
  watcher.watchFolder(folder);
  watch.mock.calls[0][2]('change', null);
  await watcher.dispose();
  expect(changed.mock.calls).toEqual([[[{ path: folder, kind: 'created' }]]]);
});
