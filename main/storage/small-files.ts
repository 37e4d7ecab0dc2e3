import { readFileSync, statSync } from 'node:fs';

/**
 * Reads a file that opening a folder has to read, such as `deps.edn`. The folder may bring a link to a device or a pipe
 * under that name, whose reading would never end.
 */
export function readSmallFile(path: string, maxMegabytes: number): Buffer {
  const stats = statSync(path);
  if (stats.isDirectory()) throw new UnsuitableFile('it is a folder');
  if (!stats.isFile()) throw new UnsuitableFile('it is not a regular file');
  if (stats.size > maxMegabytes * 2 ** 20) throw new UnsuitableFile(`it is over ${maxMegabytes} MB`);
  return readFileSync(path);
}

/** It has a code as Node's errors do, so that it is reported as a file that cannot be read. */
class UnsuitableFile extends Error {
  readonly code = 'EUNSUITABLE';
}
