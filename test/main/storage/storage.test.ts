import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { linkSync, readdirSync, readFileSync, watch } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { writeAtomically } from '../../../main/storage/atomic-write';
import { StoredFile } from '../../../main/storage/stored-file';
import { FolderState } from '../../../main/workspace/folder-state';
import { temporaryFolder } from '../../folders';
import { ROOT } from '../processes';

const NEW_LENGTH = 30_000_000;

/** The arguments for a Node process that saves a large text over `path`. */
function saving(path: string) {
  const outfile = join(temporaryFolder(), 'save.cjs');
  buildSync({ entryPoints: [join(ROOT, 'main/storage/atomic-write.ts')], bundle: true, platform: 'node', outfile });
  const script = `require(process.argv[1]).writeAtomically(process.argv[2], 'x'.repeat(${NEW_LENGTH}))`;
  return ['-e', script, outfile, path];
}

test('a process that is killed during a save leaves a whole file', async () => {
  const folder = temporaryFolder({ 'a.clj': 'old' });
  const watcher = watch(folder, () => saver.kill('SIGKILL'));
  const saver = spawn(process.execPath, saving(join(folder, 'a.clj')));
  await once(saver, 'exit');
  watcher.close();
  expect(['old'.length, NEW_LENGTH]).toContain(readFileSync(join(folder, 'a.clj')).length);
});

test.skipIf(process.platform === 'win32')('a save that runs out of room fails, and leaves the old file', async () => {
  const folder = temporaryFolder({ 'a.clj': 'old' });
  const limited = ['-c', 'ulimit -f 100; exec "$0" "$@"', process.execPath, ...saving(join(folder, 'a.clj'))];
  expect(await once(spawn('sh', limited), 'exit')).toEqual([1, null]);
  expect(readdirSync(folder)).toEqual(['a.clj']);
  expect(readFileSync(join(folder, 'a.clj'), 'utf8')).toBe('old');
});

test('a save reaches every hard link of the file', async () => {
  const folder = temporaryFolder({ a: 'old' });
  linkSync(join(folder, 'a'), join(folder, 'b'));
  for (const text of ['longer é', 'x']) {
    await writeAtomically(join(folder, 'a'), text);
    expect([readFileSync(join(folder, 'b'), 'utf8'), readdirSync(folder)]).toEqual([text, ['a', 'b']]);
  }
});

test.each(['{"version": 1, "da', '{"version": 2, "data": 1}', '{"version": 1, "data": "text"}'])(
  'the stored state %s is set aside, not written over',
  async (text) => {
    const folder = temporaryFolder({ 'state.json': text });
    const warn = vi.fn();
    const file = new StoredFile(join(folder, 'state.json'), { schema: v.number() }, warn);
    expect(await file.read()).toBeUndefined();
    await file.write(7);
    expect(await file.read()).toBe(7);
    expect(readFileSync(/kept as (.*)\.$/.exec(warn.mock.calls[0][0])?.[1] ?? '', 'utf8')).toBe(text);
  },
);

test('data goes through each upgrade from its own version on', async () => {
  const format = { schema: v.string(), upgrades: [(old) => `${old} second`, (old) => `${old} third`] };
  const read = (version) =>
    new StoredFile(join(temporaryFolder({ f: JSON.stringify({ version, data: 'old' }) }), 'f'), format, vi.fn()).read();
  expect(await Promise.all([1, 2, 3].map(read))).toEqual(['old second third', 'old third', 'old']);
});

test("a folder's runtime and named files come through from format 1", async () => {
  const data = { parts: {}, namedFiles: ['/a.clj'], runtime: { name: 'nrepl', address: '7888' } };
  const path = join(temporaryFolder({ 'state.json': JSON.stringify({ version: 1, data }) }), 'state.json');
  const state = await FolderState.load(path, vi.fn());
  expect([state.namedFiles, state.runtimes]).toEqual([['/a.clj'], [data.runtime]]);
});

test('two windows on one folder keep each other’s changes', async () => {
  const path = join(temporaryFolder(), 'state.json');
  const [first, second] = await Promise.all([1, 2].map(() => FolderState.load(path, vi.fn())));
  const [message, tabs] = ['A long message', []].map((data) => ({ version: 1, data }));
  await Promise.all([first.setPart('message', message), second.setPart('tabs', tabs), first.addNamedFile('/a')]);
  await second.addNamedFile('/b');
  expect(await FolderState.load(path, vi.fn())).toMatchObject({ parts: { message, tabs }, namedFiles: ['/b', '/a'] });
});

test('two windows on one folder keep each other’s entries in a list, and each can drop its own', async () => {
  const path = join(temporaryFolder(), 'state.json');
  const [first, second] = await Promise.all([1, 2].map(() => FolderState.load(path, vi.fn())));
  const history = (...data) => ({ version: 1, data });
  await first.setPart('history', history('a'));
  await second.setPart('history', history('x'));
  await first.setPart('history', history('b'));
  expect((await FolderState.load(path, vi.fn())).parts.history).toEqual(history('x', 'b'));
});
