/** `lambent deps` and `lambent add`. */
import { readFile } from 'node:fs/promises';
import { basename, delimiter, resolve } from 'node:path';
import { decodeText, encodeAs } from '../../interpreter/reader/decode';
import { applyFileEdit } from '../edits/file-edits';
import { attempt } from '../errors';
import { declarationOrEmpty, proposeLibrary } from '../projects/add-library';
import { describeUnknown, type AliasChoice } from '../projects/aliases';
import { downloadDependencies } from '../projects/downloads/downloader';
import { declarationIn, loadProject } from '../projects/project';
import { nearestProject } from '../projects/project-files';
import { dependencyRows } from '../projects/resolution/tree';
import type { DependencyRow } from '../protocol/projects';
import { writeAtomically } from '../storage/atomic-write';
import { kindAt } from '../storage/paths';
import { downloadingAtTerminal } from './downloading';
import { EXIT, UsageError } from './usage';

export interface DepsOptions {
  readonly aliases?: AliasChoice;
  readonly tree?: boolean;
  readonly path?: boolean;
}

export async function projectAt(typed: string): Promise<string> {
  if ((await kindAt(typed)) !== 'folder') throw new UsageError(`There is no folder ${typed}.`);
  const folder = nearestProject(resolve(typed));
  if (folder === null)
    throw new UsageError(`There is no deps.edn, project.clj or bb.edn in or above ${resolve(typed)}.`);
  return folder;
}

/** A version that nothing disputes needs no reason. */
function treeLines(rows: readonly DependencyRow[]): string[] {
  const disputed = new Set(rows.filter(({ status }) => status === 'overruled').map(({ library }) => library));
  return rows.map(({ library, version, depth, status, reason }) => {
    const mark = status === 'overruled' || status === 'excluded' ? 'x ' : '';
    const isPlain = status === 'repeated' || status === 'built-in' || (status === 'used' && !disputed.has(library));
    return `${'  '.repeat(depth)}${mark}${library} ${version}${isPlain ? '' : `  ; ${reason}`}`;
  });
}

export async function deps(typed: string, { aliases, tree, path }: DepsOptions): Promise<number> {
  const folder = await projectAt(typed);
  const declaration = declarationIn(folder, aliases);
  if (declaration.aliases.unknown.length > 0) throw new UsageError(describeUnknown(declaration.aliases));
  const warnings =
    tree || path
      ? []
      : await downloadingAtTerminal(process.stdout, (options) => downloadDependencies(declaration, options));
  const { project, classpath, resolved } = loadProject(folder, aliases);
  const { problems, missingDependencies: missing } = project;
  const rows = tree && resolved && dependencyRows(resolved.declaration, resolved.resolution);
  if (rows) console.log(treeLines(rows).join('\n') || 'The project has no dependencies.');
  if (path) console.log(classpath.join(delimiter));
  for (const problem of [...warnings, ...problems]) console.error(`lambent: ${problem}`);
  if (missing.length > 0) console.error(`lambent: Not downloaded yet: ${missing.join(', ')}. Run: lambent deps`);
  if (problems.length + missing.length > 0) return EXIT.failure;
  if (!tree && !path) console.log('Every dependency is here.');
  return EXIT.success;
}

export async function add(words: string[], { alias }: { alias?: string }): Promise<number> {
  const request = { wanted: words.join(' '), alias: alias?.replace(/^:/, '') };
  const folder = nearestProject(process.cwd()) ?? process.cwd();
  const declaration = declarationOrEmpty(folder, request.alias === undefined ? undefined : [`+${request.alias}`]);
  const { edit, coordinate } = await downloadingAtTerminal(process.stdout, (options) =>
    proposeLibrary(declaration, request, null, options),
  );
  const [operation] = edit.operations;
  await attempt(`write ${operation.file}`, async () => {
    if (operation.kind === 'create')
      await writeAtomically(operation.file, Buffer.from(operation.contents.base64, 'base64'));
    if (operation.kind !== 'edit') return;
    const { text, encoding } = decodeText(await readFile(operation.file));
    await writeAtomically(operation.file, encodeAs(applyFileEdit(text, operation).text, encoding));
  });
  console.log(`Added ${coordinate} to ${basename(operation.file)}.`);
  return EXIT.success;
}
