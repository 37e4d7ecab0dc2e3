import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { setImmediate as pause } from 'node:timers/promises';
import { decodeAs, decodeText } from '../../interpreter/reader/decode';
import type { Omission } from '../protocol/edits';
import { withLineFeeds } from '../edits/file-edits';
import { reasonOf } from '../errors';
import type { FileText } from '../protocol/search';
import { listTree } from '../workspace/listing';
import { BINARY_SAMPLE_LENGTH, checkSize, toTextFile } from '../workspace/text-files';

/** Texts are searched in batches, since each batch starts a process and is held in memory. */
const BATCH_CHARACTERS = 2 ** 22;
/** Reading files synchronously is several times faster, so a search yields to main's other calls only this often. */
const SLICE_MILLISECONDS = 10;

/** UTF-16 is recognised by its first few characters, and guessing from more would slow down a folder of images. */
const UTF_16_SAMPLE_BYTES = 32;

function isBinary(sample: Buffer): boolean {
  return decodeAs(sample, decodeText(sample.subarray(0, UTF_16_SAMPLE_BYTES)).encoding).includes('\0');
}

/** Gives undefined for a binary file, which is recognised by its first bytes and so never read whole. */
function readText(path: string): string | undefined {
  const descriptor = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafe(BINARY_SAMPLE_LENGTH);
    const sample = buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, 0));
    if (sample.includes(0) && isBinary(sample)) return undefined;
    checkSize(fstatSync(descriptor).size);
    return toTextFile(readFileSync(descriptor), false).text;
  } finally {
    closeSync(descriptor);
  }
}

/** Yields the texts in batches, with LF for their line ends, and adds what cannot be read to `leftOut`. */
export async function* searchedTexts(
  folder: string | null,
  unsaved: readonly FileText[],
  leftOut: Omission[],
  signal?: AbortSignal,
): AsyncGenerator<FileText[]> {
  const { files, unreadable } = folder === null ? { files: [], unreadable: [] } : await listTree(folder);
  leftOut.push(...unreadable);
  const buffers = new Map(unsaved.map(({ file, text }) => [file, text]));
  let batch: FileText[] = [];
  let length = 0;
  let deadline = 0;
  for (const file of new Set([...files, ...buffers.keys()])) {
    if (performance.now() > deadline) {
      await pause(undefined, { signal });
      deadline = performance.now() + SLICE_MILLISECONDS;
    }
    try {
      const text = withLineFeeds(buffers.get(file) ?? readText(file) ?? '');
      batch.push({ file, text });
      length += text.length;
    } catch (error) {
      leftOut.push({ file, reason: reasonOf(error) });
    }
    if (length < BATCH_CHARACTERS) continue;
    yield batch;
    [batch, length] = [[], 0];
  }
  yield batch;
}
