import { statSync } from 'node:fs';
import { dirname } from 'node:path';

const MAX_CONFIG_BYTES = 1024 * 1024;

/** Gives a folder, and then each one above it. */
export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

/** Only a regular file counts, since reading a pipe or a device may never end. Throws if it is too large. */
export function isConfigFile(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isFile() && stats.size > MAX_CONFIG_BYTES) throw new Error(`${path} is over 1 MB.`);
  return stats?.isFile() ?? false;
}
