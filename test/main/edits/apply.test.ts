import { chmodSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import type { FileOperation } from '../../../main/protocol/edits';
import { applyFileEdit, toFileEdit } from '../../../main/edits/file-edits';
import { temporaryFolder } from '../../folders';
import { workspaceOn } from './workspace';

/** After `writesLeft` more writes, one fails. In a crash, it and all later ones never end. */
const disk = vi.hoisted(() => ({ writesLeft: Infinity, crashes: false, running: 0, stalled: 0 }));

vi.mock('../../../main/storage/atomic-write', async (original) => {
  const real = await original<typeof import('../../../main/storage/atomic-write')>();
  const writeAtomically: typeof real.writeAtomically = async (path, contents) => {
    const left = disk.writesLeft--;
    if (disk.crashes && left <= 0) return new Promise(() => disk.stalled++);
    if (left === 0) throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' });
    disk.running++;
    await real.writeAtomically(path, contents).finally(() => disk.running--);
  };
  return { ...real, writeAtomically };
});

// The writer of a journal is this very process, which would never seem to have ended.
vi.mock('../../../main/storage/presence', async (original) => ({
  ...(await original<object>()),
  isPresent: async () => false,
}));

beforeEach(() => void Object.assign(disk, { writesLeft: Infinity, crashes: false, stalled: 0 }));

function replacing(file: string, text: string, inserted = 'new') {
  const edits = [...text.matchAll(/old/g)].map(({ index }) => ({ start: index, end: index + 3, text: inserted }));
  return toFileEdit(file, text, edits);
}

const backupOf = (id: string, text: string) => ({ id, text, encoding: 'utf-8' as const, baseVersion: null });

test('each file keeps its encoding and line ends, and the inverse brings back every byte', async () => {
  const text = 'é old\nb\nold';
  const { at, apply, contents, changes } = workspaceOn(
    temporaryFolder({
      ansi: Buffer.from('é old\r\nb\r\nold', 'latin1'),
      marked: '\uFEFFé old\rb\rold',
      mixed: 'é old\r\nb\nold',
      wide: Buffer.from(text, 'utf16le'),
    }),
  );
  const before = contents();
  const { inverse } = await apply(Object.keys(before).map((name) => replacing(at(name), text, 'x\ny')));
  expect(contents()).toEqual({
    ansi: 'é x\r\ny\r\nb\r\nx\r\ny',
    marked: Buffer.from('\uFEFFé x\ry\rb\rx\ry').toString('latin1'),
    mixed: Buffer.from('é x\r\ny\r\nb\nx\r\ny').toString('latin1'),
    wide: Buffer.from('é x\ny\nb\nx\ny', 'utf16le').toString('latin1'),
  });
  expect(changes[0]).toHaveLength(4);
  await apply(inverse.operations);
  expect(contents()).toEqual(before);
});

test('an edit and its inverse fit any line ends', () => {
  const pieces = fc.array(fc.constantFrom('old', 'a', '\n', '\r\n', 'b\r'));
  fc.assert(
    fc.property(pieces, (parts) => {
      const text = parts.join('');
      const edited = applyFileEdit(text, replacing('f', text, 'longer'));
      expect(edited.text).toBe(text.replaceAll('old', 'longer'));
      expect(applyFileEdit(edited.text, edited.inverse).text).toBe(text);
    }),
    { seed: 1 },
  );
});

/** An edit with every kind of operation, and an unsaved text that is edited and moved. */
async function busyWorkspace() {
  const workspace = workspaceOn(temporaryFolder({ a: 'old', b: 'old b', gone: 'bye', typed: 'saved old' }));
  const { at, backups } = workspace;
  chmodSync(at('gone'), 0o755);
  const unsaved = [backupOf(at('typed'), 'typed old'), backupOf('scratch-1', 'old')];
  for (const backup of unsaved) await backups.save(backup);
  const operations: FileOperation[] = [
    replacing(at('a'), 'old'),
    { kind: 'move', file: at('b'), to: at('sub/c') },
    replacing(at('sub/c'), 'old b'),
    { kind: 'create', file: at('made'), contents: { base64: btoa('hello') } },
    { kind: 'delete', file: at('gone') },
    replacing(at('typed'), 'typed old'),
    { kind: 'move', file: at('typed'), to: at('moved') },
    replacing('scratch-1', 'old'),
  ];
  return { ...workspace, operations, unsaved, before: workspace.contents() };
}

/** The journal, four files and two backups. */
const WRITES = [0, 1, 2, 3, 4, 5, 6];

test('files are made, moved and deleted, unsaved text is backed up and not saved, and all is undone', async () => {
  const { at, apply, contents, backups, operations, unsaved, before } = await busyWorkspace();
  const { inverse, saved } = await apply(operations, unsaved);
  expect(contents()).toEqual({ a: 'new', [join('sub', 'c')]: 'new b', made: 'hello', moved: 'saved old' });
  expect(saved.map(({ file }) => file)).toEqual([at('a'), at('sub/c')]);
  const kept = await backups.list();
  expect(new Set(kept)).toEqual(new Set([backupOf(at('moved'), 'typed new'), backupOf('scratch-1', 'new')]));
  await apply(inverse.operations, kept);
  expect([contents(), new Set(await backups.list())]).toEqual([before, new Set(unsaved)]);
  expect(statSync(at('gone')).mode & 0o777).toBe(0o755);
});

describe('all or nothing', () => {
  test.each<[string, (at: (name: string) => string) => FileOperation]>([
    ['b: it has been edited meanwhile', (at) => replacing(at('b'), 'other old')],
    ['locked: it is read-only', (at) => replacing(at('locked'), 'old')],
    ['ansi: its encoding cannot hold “λ”', (at) => replacing(at('ansi'), 'é old', 'λ')],
    ['none: it does not exist', (at) => replacing(at('none'), 'old')],
    ['b: it already exists', (at) => ({ kind: 'create', file: at('b'), contents: { base64: '' } })],
    ['b: a already exists', (at) => ({ kind: 'move', file: at('b'), to: at('a') })],
    ['b: it has been edited meanwhile', (at) => ({ kind: 'delete', file: at('b'), version: 'other' })],
    ['x: it is outside the opened folder', (at) => ({ kind: 'move', file: at('b'), to: at('../x') })],
  ])('refuses because of %s', async (reason, operation) => {
    const { at, apply, contents } = workspaceOn(
      temporaryFolder({ a: 'old', b: 'old', locked: 'old', ansi: Buffer.from('é old', 'latin1') }),
    );
    chmodSync(at('locked'), 0o444);
    const before = contents();
    await expect(apply([replacing(at('a'), 'old'), operation(at)])).rejects.toThrow(reason);
    expect(contents()).toEqual(before);
  });

  test.each(WRITES)('when the disk is full at write %i', async (count) => {
    const { apply, contents, backups, operations, unsaved, before, home } = await busyWorkspace();
    disk.writesLeft = count;
    await expect(apply(operations, unsaved)).rejects.toThrow('the disk is full');
    expect([contents(), new Set(await backups.list())]).toEqual([before, new Set(unsaved)]);
    expect(readdirSync(join(home, 'journals'))).toEqual([]);
  });

  async function crashAt(count: number) {
    const workspace = await busyWorkspace();
    Object.assign(disk, { writesLeft: count, crashes: true });
    void workspace.apply(workspace.operations, workspace.unsaved);
    const stalls = count >= 1 && count <= 4 ? 5 - count : 1;
    await vi.waitUntil(() => disk.stalled === stalls && disk.running === 0, { interval: 5, timeout: 20_000 });
    Object.assign(disk, { writesLeft: Infinity, crashes: false });
    return { ...workspace, next: workspaceOn(workspace.folder, workspace.home) };
  }

  test.each(WRITES.slice(1))('after a crash at write %i', async (count) => {
    const { at, next, before, unsaved } = await crashAt(count);
    writeFileSync(at('.lambent-save-0123'), 'half');
    await next.recover();
    await next.recover();
    expect([next.contents(), new Set(await next.backups.list())]).toEqual([before, new Set(unsaved)]);
    expect(next.warnings).toEqual(['Lambent ended in the middle of “Test”, so that change has been taken back.']);
  });

  test('a file that was edited after the crash is left, and named', async () => {
    const { at, next, before } = await crashAt(5);
    writeFileSync(at('a'), 'by hand');
    await next.recover();
    expect(next.contents()).toEqual({ ...before, a: 'by hand' });
    expect(next.warnings[0]).toContain('left as found: a.');
  });
});
