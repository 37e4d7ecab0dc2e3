/** Reading and saving the user's files without changing a byte that they did not change. */
import { createHash } from 'node:crypto';
import { access, constants, readFile, stat } from 'node:fs/promises';
import { decodeText } from '../../interpreter/reader/decode';
import { ignoreMissing } from '../errors';
import type { Encoding, SaveRequest, SaveResult, TextFile } from '../protocol/services';
import { writeAtomically } from '../storage/atomic-write';
import { encodeText, encodeUnmarked, findUnencodable } from './encode';

const MEGABYTE = 1024 * 1024;
export const MAX_FILE_BYTES = 32 * MEGABYTE;

/** As far as Git looks for a zero byte. */
export const BINARY_SAMPLE_LENGTH = 8000;

export function checkSize(bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  const size = (Math.ceil((bytes / MEGABYTE) * 10) / 10).toFixed(1);
  throw new Error(`it is ${size} MB, and the editor opens files of up to ${MAX_FILE_BYTES / MEGABYTE} MB`);
}

/** A hash, since a time stamp changes when the text does not, and may stay when it does. */
export function versionOf(bytes: Uint8Array): string {
  return createHash('sha1').update(bytes).digest('hex');
}

function isUnmarked(bytes: Buffer, text: string, encoding: Encoding): boolean {
  return encodeUnmarked(text, encoding).equals(bytes);
}

export function toTextFile(bytes: Buffer, readOnly: boolean): TextFile {
  const { text, encoding } = decodeText(bytes);
  if (text.slice(0, BINARY_SAMPLE_LENGTH).includes('\0')) throw new Error('it is a binary file, not text');
  if (!isUnmarked(bytes, text, encoding) && !encodeText(text, encoding).equals(bytes)) {
    throw new Error(`it is marked as ${encoding.replace('-bom', '').toUpperCase()}, but some of its bytes are not`);
  }
  return { text, encoding, version: versionOf(bytes), readOnly };
}

async function readBytes(path: string): Promise<Buffer> {
  const stats = await stat(path);
  // Reading a pipe or a device may never end.
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  checkSize(stats.size);
  return readFile(path);
}

/** A rename would replace a read-only file without complaint, and root may write to anything, so ask the mode too. */
export async function isReadOnly(path: string): Promise<boolean> {
  if (((await stat(path)).mode & 0o222) === 0) return true;
  return access(path, constants.W_OK).then(
    () => false,
    () => true,
  );
}

export async function readTextFile(path: string): Promise<TextFile> {
  return toTextFile(await readBytes(path), await isReadOnly(path));
}

/** UTF-16 that had no byte-order mark gets none, as long as it can still be recognised. */
export function encodeLike(old: Buffer | undefined, text: string, encoding: Encoding): Buffer {
  if (old && encoding.startsWith('utf-16') && isUnmarked(old, decodeText(old).text, encoding)) {
    const unmarked = encodeUnmarked(text, encoding);
    if (decodeText(unmarked).encoding === encoding) return unmarked;
  }
  return encodeText(text, encoding);
}

/** A file that was deleted meanwhile is made again, with its folders. */
export async function saveTextFile({ path, text, encoding, expectedVersion }: SaveRequest): Promise<SaveResult> {
  const unencodable = findUnencodable(text, encoding);
  if (unencodable) return { status: 'unencodable', ...unencodable };
  const stats = await stat(path).catch(ignoreMissing);
  if (stats && !stats.isFile()) throw new Error('it is not a regular file');
  const old = stats && (await readFile(path));
  if (old && expectedVersion !== null && versionOf(old) !== expectedVersion) return { status: 'changed-on-disk' };
  if (old && (await isReadOnly(path))) throw new Error('it is read-only');
  const bytes = encodeLike(old, text, encoding);
  await writeAtomically(path, bytes);
  return { status: 'saved', version: versionOf(bytes) };
}
