import { realpathSync } from 'node:fs';
import { mkdir, readdir, readlink, realpath, rename, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from '../../interpreter/base/errors';
import { ignoreMissing } from '../errors';

/** The waits between tries of a rename. They outlast a virus scan of one file, and delay a true refusal by 2 seconds. */
const RENAME_BACKOFF_MS = [10, 40, 150, 300, 500, 1000];

/** Whether `path` is `folder` or lies below it, by spelling alone. */
export function isWithin(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps !== '..' && !steps.startsWith(`..${sep}`) && !isAbsolute(steps);
}

/** Windows cannot resolve a path on some RAM and virtual drives, so there Node follows the links one by one. */
export async function realPath(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if (codeOf(error) !== 'EISDIR') throw error;
    return realpathSync(path);
  }
}

/** Windows refuses to rename a file while a virus scanner or an indexer has it open, which is seldom for long. */
export async function renameWithRetries(from: string, to: string): Promise<void> {
  for (const wait of process.platform === 'win32' ? RENAME_BACKOFF_MS : []) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes(codeOf(error) ?? '')) throw error;
      await sleep(wait);
    }
  }
  await rename(from, to);
}

/** Where a write to `path` would land: every link is followed, even one whose target does not exist yet. */
export async function realLocation(path: string): Promise<string> {
  const existing = await realPath(path).catch(ignoreMissing);
  if (existing !== undefined || dirname(path) === path) return existing ?? path;
  const parent = await realLocation(dirname(path));
  const inParent = join(parent, basename(path));
  const target = await readlink(inParent).catch(() => undefined);
  return target === undefined ? inParent : realLocation(resolve(parent, target));
}

/** What is at `path`, through links. Undefined when nothing can be found there. */
export async function kindAt(path: string): Promise<'file' | 'folder' | undefined> {
  const stats = await stat(path).catch(() => undefined);
  return stats && (stats.isDirectory() ? 'folder' : 'file');
}

/** Makes the folders that `path` needs. Where a file is in the way, the system would only say that it exists. */
export async function makeFoldersFor(path: string): Promise<void> {
  let nearest = dirname(path);
  while (dirname(nearest) !== nearest && !(await kindAt(nearest))) nearest = dirname(nearest);
  if ((await kindAt(nearest)) === 'file') throw new Error(`${basename(nearest)} is a file, not a folder`);
  await mkdir(dirname(path), { recursive: true });
}

/** A folder that cannot be listed counts as empty. */
export async function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch(() => []);
}
