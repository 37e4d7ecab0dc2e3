/** Gathers the files that a change concerns, also those that it cannot change. */
import { isAbsolute } from 'node:path';
import type { Codebase } from '../../interpreter/analysis/codebase';
import type { RenameSource } from '../../interpreter/analysis/queries/rename';
import { isSourceFile, MAX_ANALYSED_BYTES } from '../analysis/disk-sources';
import { paced } from '../analysis/project-index';
import { isMissing, reasonOf } from '../errors';
import type { Omission } from '../protocol/edits';
import type { Environment } from '../runtimes/runtime';
import { isWithin, kindAt, realLocation } from '../storage/paths';
import { listTree } from '../workspace/listing';
import { readTextFile } from '../workspace/text-files';

export interface Concern {
  /** The file in hand, which is not among those gathered. */
  readonly origin?: string;
  /** Whether a text may name the thing that changes. */
  readonly mentions: (text: string) => boolean;
  /** Whether a text must be looked at, if more must than those that mention the thing. */
  readonly concerns?: (text: string) => boolean;
}

/** Lists the files that the analysis has not indexed, each with the reason. */
async function unindexedFiles(
  { folder, classpath }: Environment,
  indexed: ReadonlySet<string>,
): Promise<{ files: Omission[]; unreadable: Omission[] }> {
  if (folder === null) return { files: [], unreadable: [] };
  const isWanted = (file: string): boolean => (isSourceFile(file) || file.endsWith('.edn')) && !indexed.has(file);
  const own = await listTree(folder, { includesIgnored: true });
  const ignored = new Set(own.files.filter(isWanted));
  const files = [...ignored].map((file) => ({ file, reason: 'it is ignored' }));
  const realFolder = await realLocation(folder);
  for (const root of classpath) {
    if (!isWithin(folder, root) || (await kindAt(root)) !== 'folder') continue;
    for (const file of (await listTree(root, { includesIgnored: true, followsLinks: true })).files) {
      if (isWanted(file) && !ignored.has(file) && !isWithin(realFolder, await realLocation(file)))
        files.push({ file, reason: 'it lies behind a link, outside the folder' });
    }
  }
  return { files, unreadable: own.unreadable };
}

export async function concernedFiles(
  environment: Environment,
  codebase: Codebase,
  { origin, mentions, concerns = mentions }: Concern,
): Promise<{ sources: RenameSource[]; leftOut: Omission[] }> {
  const { folder, classpath } = environment;
  const isLibrary = (file: string): boolean =>
    isAbsolute(file) && !(folder !== null && isWithin(folder, file)) && classpath.some((root) => isWithin(root, file));
  if (origin !== undefined && isLibrary(origin)) throw new Error('This file belongs to a library, and is read-only.');
  const indexed = new Set(codebase.editableFiles());
  const { files: unindexed, unreadable: leftOut } = await unindexedFiles(environment, indexed);
  const sources: RenameSource[] = [];

  async function leaveOut(file: string): Promise<void> {
    try {
      const reason = `it is larger than ${MAX_ANALYSED_BYTES / 2 ** 20} MB`;
      if (mentions((await readTextFile(file)).text)) leftOut.push({ file, reason });
    } catch (error) {
      if (!isMissing(error)) leftOut.push({ file, reason: reasonOf(error) });
    }
  }

  for await (const file of paced(indexed)) {
    const text = codebase.textOf(file);
    if (text === undefined) await leaveOut(file);
    else if (file !== origin && !isLibrary(file) && concerns(text))
      sources.push({ analysis: codebase.analysisOf(file) });
  }
  for await (const { file, reason } of paced(unindexed)) {
    // No watcher tells of these files, so their text is neither trusted nor kept.
    codebase.forget(file);
    const text = codebase.textOf(file);
    if (text === undefined) await leaveOut(file);
    else if (mentions(text)) sources.push({ analysis: codebase.analysisOf(file), lock: reason });
    codebase.forget(file);
  }
  return { sources, leftOut };
}
