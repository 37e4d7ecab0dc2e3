/** Works out which namespaces take new names when files or folders move, and makes one change of it all. */
import { readdir } from 'node:fs/promises';
import { basename, extname, join, relative, sep } from 'node:path';
import { rootOf, type Codebase } from '../../interpreter/analysis/codebase';
import { renameNamespaces, tracesOf } from '../../interpreter/analysis/refactorings/namespaces/rename-namespace';
import type { Outcome } from '../../interpreter/analysis/refactorings/refactoring';
import { counted } from '../../interpreter/base/wording';
import type { Omission } from '../protocol/edits';
import type { Environment } from '../runtimes/runtime';
import { isWithin, kindAt } from '../storage/paths';
import { concernedFiles } from './concerned-files';

interface Move {
  readonly from: string;
  readonly to: string;
}

function pathAfter(moves: readonly Move[], path: string): string {
  const move = moves.find(({ from }) => isWithin(from, path));
  return move ? join(move.to, relative(move.from, path)) : path;
}

/** The name that `require` will find the file by, if it stays in a source folder under a name that can be loaded. */
function nameAfter(
  { folder, classpath }: Environment,
  moves: readonly Move[],
  file: string,
  old: string,
): string | undefined {
  const [ownRoot, moved] = [rootOf(file, old), pathAfter(moves, file)];
  if (ownRoot === undefined || !/^\.clj[cs]?$/.test(extname(moved))) return undefined;
  const roots = [pathAfter(moves, join(ownRoot, '.')), ...classpath.filter((entry) => entry !== folder)];
  const root = roots
    .filter((each) => isWithin(each, moved))
    .sort((a, b) => b.length - a.length)
    .at(0);
  const parts = root === undefined ? [] : relative(root, moved).slice(0, -extname(moved).length).split(sep);
  if (parts.length === 0 || !parts.every((part) => /^\p{L}[\p{L}\p{N}_]*$/u.test(part))) return undefined;
  // A part of the old name keeps its spelling, which may have an underscore.
  return parts
    .map((part) => old.split('.').find((each) => each.replaceAll('-', '_') === part) ?? part.replaceAll('_', '-'))
    .join('.');
}

async function filesIn(path: string): Promise<string[]> {
  if ((await kindAt(path)) !== 'folder') return [path];
  const entries = await readdir(path, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => !entry.isDirectory()).map((entry) => join(entry.parentPath, entry.name));
}

/** Gives undefined if no namespace changes its name. */
export async function movesWithNamespaces(
  environment: Environment,
  codebase: Codebase,
  moves: readonly Move[],
): Promise<{ outcome: Outcome; leftOut: Omission[] } | undefined> {
  const { folder } = environment;
  if (folder === null || !moves.every(({ from, to }) => isWithin(folder, from) && isWithin(folder, to)))
    return undefined;
  const namespacesOf = (file: string): string[] =>
    codebase.summaryOf(file).namespaces.flatMap(({ name, site }) => (site ? name : []));
  const names = new Map<string, string>();
  for (const file of codebase.editableFiles().filter((each) => pathAfter(moves, each) !== each)) {
    for (const old of namespacesOf(file)) {
      const name = nameAfter(environment, moves, file, old);
      if (name !== undefined && name !== old) names.set(old, name);
    }
  }
  if (names.size === 0) return undefined;
  // Moving reports what is in the way, in its own words.
  for (const { from, to } of moves) if (isWithin(from, to) || (await kindAt(to)) !== undefined) return undefined;

  const traces = tracesOf(names.keys());
  const { sources, leftOut } = await concernedFiles(environment, codebase, {
    mentions: (text) => traces.some((word) => text.includes(word)),
  });
  for (const { file } of sources.filter(({ lock }) => lock === undefined).map(({ analysis }) => analysis)) {
    const twin = namespacesOf(file).find(
      (old) => names.has(old) && nameAfter(environment, moves, file, old) !== names.get(old),
    );
    if (twin) throw new Error(`${twin} is also in ${basename(file)}, whose path would not fit the new name.`);
  }
  const files = (await Promise.all(moves.map(({ from }) => filesIn(from)))).flat();
  const [[old, name]] = names;
  const outcome = {
    ...renameNamespaces(codebase, names, sources),
    title: names.size === 1 ? `Rename ${old} to ${name}` : `Rename ${counted(names.size, 'namespace')}`,
    moves: files.map((from) => ({ from, to: pathAfter(moves, from) })),
  };
  return { outcome, leftOut };
}
