/** Reads and saves the user's files without changing a byte that they did not change. */
import { createHash } from 'node:crypto';
import { access, constants, readFile, stat } from 'node:fs/promises';
import { ENCODING_NAMES } from '../../interpreter/protocol/encodings';
import { BYTE_ORDER_MARK, decodeAs, decodeText, encodeAs, markedEncodingOf } from '../../interpreter/reader/decode';
import { difference } from '../../interpreter/syntax/editing/edits';
import { ignoreMissing } from '../errors';
import type { Encoding, SaveRequest, SaveResult, TextFile } from '../protocol/services';
import { writeAtomically } from '../storage/atomic-write';

const MEGABYTE = 1024 * 1024;
export const MAX_FILE_BYTES = 32 * MEGABYTE;

/** A zero byte within this many marks a file as binary, as it does for Git. */
export const BINARY_SAMPLE_LENGTH = 8000;

export function checkSize(bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  const size = (Math.ceil((bytes / MEGABYTE) * 10) / 10).toFixed(1);
  throw new Error(`it is ${size} MB, and the editor opens files of up to ${MAX_FILE_BYTES / MEGABYTE} MB`);
}

/** A version is a hash, since a time stamp may change when the text does not, and stay when it does. */
export function versionOf(bytes: Uint8Array): string {
  return createHash('sha1').update(bytes).digest('hex');
}

export function toTextFile(bytes: Buffer, readOnly: boolean, chosen?: Encoding): TextFile {
  const { text, encoding, isGuess } = decodeText(bytes, chosen);
  if (text.slice(0, BINARY_SAMPLE_LENGTH).includes('\0')) throw new Error('it is a binary file, not text');
  if (markedEncodingOf(bytes) && !encodeAs(BYTE_ORDER_MARK + text, encoding).equals(bytes))
    throw new Error(`it is marked as ${ENCODING_NAMES[encoding]}, but some of its bytes are not`);
  return { text, encoding, isGuess, version: versionOf(bytes), readOnly };
}

export async function readBytes(path: string): Promise<Buffer> {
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

export async function readTextFile(path: string, chosen?: Encoding): Promise<TextFile> {
  return toTextFile(await readBytes(path), await isReadOnly(path), chosen);
}

/** The first character that would not come back from a file in this encoding, and its line. */
export function findUnencodable(text: string, encoding: Encoding): { character: string; line: number } | undefined {
  const readBack = decodeAs(encodeAs(text, encoding), encoding);
  if (readBack === text) return undefined;
  const { start } = difference(text, readBack);
  const [character] = text.slice(start, start + 2);
  return { character, line: text.slice(0, start).split(/\r\n?|\n/).length };
}

/** UTF-16 gets a byte-order mark, unless the old file did without one and the new one can still be recognised. */
export function encodeLike(old: Buffer | undefined, text: string, encoding: Encoding): Buffer {
  const isRecognised = (bytes: Buffer): boolean => !markedEncodingOf(bytes) && decodeText(bytes).encoding === encoding;
  const needsMark = encoding.startsWith('utf-16')
    ? !(old && isRecognised(old) && isRecognised(encodeAs(text, encoding)))
    : encoding === 'utf-8-bom';
  return encodeAs(needsMark ? BYTE_ORDER_MARK + text : text, encoding);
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
