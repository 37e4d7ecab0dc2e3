/** Reads and replaces a file's bytes and mode, which is all that an edit ever does to the disk. */
import { chmod, readFile, rm, stat } from 'node:fs/promises';
import type { FileContents } from '../protocol/edits';
import { ignoreMissing } from '../errors';
import { writeAtomically } from '../storage/atomic-write';
import { checkSize, versionOf } from '../workspace/text-files';

export interface StoredBytes {
  readonly bytes: Buffer;
  readonly mode?: number;
}

/** Null stands for no file. */
export type FileState = StoredBytes | null;

/** This many files at once hide the wait for each flush, and stay far below any limit on open files. */
const PARALLEL_FILES = 16;

export function toContents({ bytes, mode }: StoredBytes): FileContents {
  return { base64: bytes.toString('base64'), mode };
}

export function fromContents({ base64, mode }: FileContents): StoredBytes {
  return { bytes: Buffer.from(base64, 'base64'), mode };
}

export function versionIn(state: FileState): string | null {
  return state && versionOf(state.bytes);
}

export async function readState(path: string): Promise<FileState> {
  const stats = await stat(path).catch(ignoreMissing);
  if (!stats) return null;
  if (!stats.isFile()) throw new Error('it is not a regular file');
  checkSize(stats.size);
  return { bytes: await readFile(path), mode: stats.mode };
}

/** Replaces a file that is at the expected version. Gives false if it is neither at that version nor as wanted. */
export async function replaceState(path: string, expected: string | null, wanted: FileState): Promise<boolean> {
  const current = versionIn(await readState(path));
  if (current === versionIn(wanted)) return true;
  if (current !== expected) return false;
  if (!wanted) await rm(path);
  else {
    await writeAtomically(path, wanted.bytes);
    if (current === null && wanted.mode !== undefined) await chmod(path, wanted.mode);
  }
  return true;
}

/** Works on several files at a time. A failure is thrown only once no work is under way. */
export async function inBatches<Item>(items: readonly Item[], work: (item: Item) => Promise<void>): Promise<void> {
  for (let start = 0; start < items.length; start += PARALLEL_FILES) {
    const outcomes = await Promise.allSettled(items.slice(start, start + PARALLEL_FILES).map(work));
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }
}
