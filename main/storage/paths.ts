import { mkdir, readdir, readlink, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { ignoreMissing } from '../errors';

/** Whether `path` is `folder` or lies below it, by spelling alone. */
export function isWithin(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps !== '..' && !steps.startsWith(`..${sep}`) && !isAbsolute(steps);
}

/** Where a write to `path` would land: every link is followed, even one whose target does not exist yet. */
export async function realLocation(path: string): Promise<string> {
  const existing = await realpath(path).catch(ignoreMissing);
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
