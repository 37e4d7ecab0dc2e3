/** The source files that a command's arguments name. */
import { readdir, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Dialect } from '../../interpreter/syntax/dialect';
import { dialectOfFile, DIALECTS } from '../../interpreter/syntax/dialects';
import { attempt, reasonOf } from '../errors';
import { IgnoreRules } from '../workspace/ignore-rules';
import { UsageError } from './usage';

async function sourcesIn(
  folder: string,
  dialects: readonly Dialect[],
  rules = new IgnoreRules(resolve(folder)),
): Promise<string[]> {
  const entries = await attempt(`read ${folder}`, () => readdir(folder, { withFileTypes: true }));
  const found: string[] = [];
  // Links are passed over: they may lead out of the folder, or round in a circle.
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (await rules.ignores(resolve(path), entry.isDirectory() ? 'folder' : 'file')) continue;
    if (entry.isDirectory()) found.push(...(await sourcesIn(path, dialects, rules)));
    else if (entry.isFile() && dialects.some((dialect) => dialect === dialectOfFile(path))) found.push(path);
  }
  return found;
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
