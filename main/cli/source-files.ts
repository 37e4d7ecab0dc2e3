/** The source files that a command's arguments name. */
import { stat } from 'node:fs/promises';
import type { Dialect } from '../../interpreter/syntax/dialect';
import { dialectOfFile, DIALECTS } from '../../interpreter/syntax/dialects';
import { attempt, reasonOf } from '../errors';
import { listTree } from '../workspace/listing';
import { UsageError } from './usage';

/** Rejects if a part of the folder cannot be read, since a command that passed over it would seem to succeed. */
async function sourcesIn(folder: string, dialects: readonly Dialect[]): Promise<string[]> {
  const { files, unreadable } = await attempt(`read ${folder}`, () => listTree(folder));
  if (unreadable.length > 0) throw new Error(`Cannot read ${unreadable[0].file}: ${unreadable[0].reason}.`);
  return files.filter((file) => dialects.some((dialect) => dialect === dialectOfFile(file)));
}

async function sourcesAt(path: string, dialects: readonly Dialect[]): Promise<string[]> {
  const stats = await stat(path).catch((error: unknown) => {
    throw new UsageError(`Cannot read ${path}: ${reasonOf(error)}.`);
  });
  return stats.isDirectory() ? sourcesIn(path, dialects) : [path];
}

/** Each path is a file, or a folder to search for files in those dialects. */
export async function sourceFiles(paths: readonly string[], dialects = [DIALECTS.clojure]): Promise<string[]> {
  return [...new Set((await Promise.all(paths.map((path) => sourcesAt(path, dialects)))).flat())];
}
