/** Moves bytes between Java's arrays and buffers. */
import { bytesOf, exception, type JavaArray } from '../../values';

export function checkRange(length: number, from: number, count: number): void {
  if (from >= 0 && count >= 0 && from + count <= length) return;
  const message = `Range [${from}, ${from} + ${count}) out of bounds for length ${length}`;
  throw exception('IndexOutOfBoundsException', message);
}

/** Up to this many bytes, a loop is quicker than making the views for a native copy. */
const MAX_LOOPED_BYTES = 64;

export function sliceOfBytes(array: JavaArray, from = 0, count = array.length): Buffer {
  checkRange(array.length, from, count);
  if (count > MAX_LOOPED_BYTES) return Buffer.from(bytesOf(array).subarray(from, from + count));
  const [bytes, cells] = [Buffer.allocUnsafe(count), array.stored as Int8Array];
  for (let at = 0; at < count; at++) bytes[at] = cells[from + at];
  return bytes;
}

export const signedByte = (byte: number): number => (byte << 24) >> 24;

export function storeBytes(bytes: Uint8Array, array: JavaArray, from: number): void {
  bytesOf(array).set(bytes, from);
}
