/** Moves bytes between Java's arrays and buffers. */
import { exception, type JavaArray } from '../../values';

export function checkRange(length: number, from: number, count: number): void {
  if (from >= 0 && count >= 0 && from + count <= length) return;
  const message = `Range [${from}, ${from} + ${count}) out of bounds for length ${length}`;
  throw exception('IndexOutOfBoundsException', message);
}

export function sliceOfBytes(array: JavaArray, from = 0, count = array.length): Buffer {
  checkRange(array.length, from, count);
  const bytes = Buffer.allocUnsafe(count);
  for (let at = 0; at < count; at++) bytes[at] = Number(array.stored[from + at]);
  return bytes;
}

export const signedByte = (byte: number): number => (byte << 24) >> 24;

export function storeBytes(bytes: Uint8Array, array: JavaArray, from: number): void {
  for (let at = 0; at < bytes.length; at++) array.stored[from + at] = signedByte(bytes[at]);
}
