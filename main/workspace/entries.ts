/** Lists, makes, moves and copies the entries of the file tree, without ever replacing one. */
import { constants, type Dirent } from 'node:fs';
import { cp, lstat, mkdir, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { attempt, ignoreMissing } from '../errors';
import type { Entry, MainApi } from '../protocol/services';
import { isTemporaryName } from '../storage/atomic-write';
import { isWithin, kindAt, makeFoldersFor } from '../storage/paths';
import { HIDDEN_NAMES, type IgnoreRules } from './ignore-rules';

/** Between batches, main answers other calls. A folder of 20,000 files would otherwise hold them all up. */
const BATCH_SIZE = 500;

const byName = new Intl.Collator('en', { numeric: true }).compare;

export function isShown(name: string): boolean {
  return !HIDDEN_NAMES.includes(name) && !isTemporaryName(name);
}

/** Lists the folders first, and sorts by name. */
export async function listEntries(folder: string, rules?: IgnoreRules): Promise<Entry[]> {
  const toEntry = async (found: Dirent): Promise<Entry> => {
    const path = join(folder, found.name);
    const isFolder = found.isSymbolicLink() ? (await kindAt(path)) === 'folder' : found.isDirectory();
    const kind = isFolder ? 'folder' : 'file';
    return { name: found.name, path, kind, ignored: (await rules?.ignores(path, kind)) ?? false };
  };
  const found = (await readdir(folder, { withFileTypes: true })).filter(({ name }) => isShown(name));
  const entries: Entry[] = [];
  for (let start = 0; start < found.length; start += BATCH_SIZE) {
    if (start > 0) await setImmediate();
    entries.push(...(await Promise.all(found.slice(start, start + BATCH_SIZE).map(toEntry))));
  }
  return entries.sort((a, b) => Number(a.kind === 'file') - Number(b.kind === 'file') || byName(a.name, b.name));
}

/** Resolves a path that the user typed. `~` and relative paths start from their home folder. */
export function resolveTyped(typed: string): string {
  return resolve(homedir(), typed.replace(/^~(?=$|[/\\])/, '.'));
}

export const browseFolders: MainApi['browseFolders'] = (typed) => {
  const path = resolveTyped(typed);
  return attempt(`list ${path}`, async () => ({
    path,
    parent: dirname(path) === path ? null : dirname(path),
    folders: (await listEntries(path)).filter(({ kind }) => kind === 'folder'),
  }));
};

export async function createEntry(path: string, kind: Entry['kind']): Promise<void> {
  await makeFoldersFor(path);
  await (kind === 'folder' ? mkdir(path) : writeFile(path, '', { flag: 'wx' }));
}

export async function renameEntry(from: string, to: string): Promise<void> {
  if (from === to) return;
  const source = await lstat(from, { bigint: true });
  const occupant = await lstat(to, { bigint: true }).catch(ignoreMissing);
  // Where names ignore case, a file is its own occupant when only the case changes.
  const isCaseChange = occupant?.ino === source.ino && from.toLowerCase() === to.toLowerCase();
  if (occupant && !isCaseChange) throw new Error(`${to} already exists`);
  if (!isCaseChange && isWithin(from, to)) throw new Error('it cannot be moved into itself');
  await makeFoldersFor(to);
  await rename(from, to);
}

/** A link is copied as a link, so nothing comes in from outside the folder. A copy that fails leaves nothing behind. */
export async function copyEntry(from: string, to: string): Promise<void> {
  if (await lstat(to).catch(ignoreMissing)) throw new Error(`${to} already exists`);
  if (isWithin(from, to)) throw new Error('it cannot be copied into itself');
  const options = { force: false, verbatimSymlinks: true, mode: constants.COPYFILE_EXCL };
  const source = await lstat(from);
  if (!source.isDirectory()) return cp(from, to, { ...options, errorOnExist: true });
  // Making the folder first shows that it is ours to remove.
  await mkdir(to, { mode: source.mode | constants.S_IRWXU });
  try {
    await cp(from, to, { ...options, recursive: true });
  } catch (error) {
    await rm(to, { recursive: true, force: true });
    throw error;
  }
}
