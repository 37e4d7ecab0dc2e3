/** Finds the folder in which a project's state and backups are stored. */
import { join } from 'node:path';
import { kindAt, realPath } from '../storage/paths';
import { nameFor } from '../storage/stored-file';

export function storageFor(folder: string | null, home: string): string {
  return join(home, 'workspaces', folder === null ? 'no-folder' : nameFor(folder));
}

/**
 * Links give a folder several paths, and what is stored holds paths. So a folder always opens under the path that it
 * has state for, and under its real path the first time. `known` are paths that have been opened before.
 */
export async function usualPathOf(folder: string, known: readonly string[], home: string): Promise<string> {
  const real = await realPath(folder);
  for (const path of [folder, real, ...known]) {
    const isSame = (await realPath(path).catch(() => undefined)) === real;
    if (isSame && (await kindAt(storageFor(path, home))) === 'folder') return path;
  }
  return real;
}
