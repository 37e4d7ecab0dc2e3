/** Finds the files of a project that hold tests, without running any. */
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { decodeText } from '../../interpreter/reader/decode';
import { outlineOf } from '../../interpreter/syntax/outline/namespace-outline';
import { parse } from '../../interpreter/syntax/tree';
import { attempt } from '../errors';
import { isWithin, kindAt } from '../storage/paths';
import { listTree } from '../workspace/listing';

export interface Suite {
  readonly namespace: string;
  readonly file: string;
  readonly text: string;
  /** Every test of the suite runs if this is undefined. */
  readonly names: string[] | undefined;
}

/**
 * Lists the files below `folder` that `require` can reach, even if ignored or linked, each with its classpath entry.
 */
export async function projectSources(
  folder: string,
  classpath: readonly string[],
  names = /\.cljc?$/,
): Promise<{ root: string; file: string }[]> {
  const found: { root: string; file: string }[] = [];
  for (const root of classpath) {
    const top = isWithin(root, folder) ? folder : root;
    if (!isWithin(folder, top) || (await kindAt(top)) !== 'folder') continue;
    const listing = await attempt(`read ${top}`, () => listTree(top, { includesIgnored: true, followsLinks: true }));
    for (const { file, reason } of listing.unreadable) console.error(`lambent: Cannot read ${file}: ${reason}.`);
    for (const file of listing.files) if (names.test(file)) found.push({ root, file });
  }
  return found;
}

export async function findSuites(folder: string, classpath: string[], only?: readonly string[]): Promise<Suite[]> {
  const suites = new Map<string, Suite>();
  const plain = new Set((await attempt(`read ${folder}`, () => listTree(folder))).files);
  for (const { root, file } of await projectSources(folder, classpath)) {
    const { text } = decodeText(await attempt(`read ${file}`, () => readFile(file)));
    const outline = outlineOf(parse(text));
    if (!outline?.mayHaveTests) continue;
    // An ignored file that does not lie where its name says is a copy, such as a build leaves in target/.
    const home = join(root, ...outline.name.replaceAll('-', '_').split('.')) + extname(file);
    if (file !== home && !plain.has(file)) continue;
    const prefix = `${outline.name}/`;
    const named = only?.filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
    const names = only?.includes(outline.name) ? undefined : named;
    if (names?.length !== 0) suites.set(file, { namespace: outline.name, file, text, names });
  }
  return [...suites.values()].sort((a, b) => (a.file < b.file ? -1 : 1));
}
