/** Between strings and arrays of chars. No function here checks its range. */
import { classNamed, JavaArray } from '../../../values';

const CHAR = classNamed('char');

/** Beyond this many units, a native copy pays for the cost of making a `Buffer`. */
const MAX_LOOPED_LENGTH = 160;

const bufferOf = (units: Uint16Array, from: number, count: number): Buffer =>
  Buffer.from(units.buffer, units.byteOffset + 2 * from, 2 * count);

/** Spreading an array that is used again, and has no holes, takes two thirds of the time. */
const codesByLength: (number[] | undefined)[] = Array.from({ length: MAX_LOOPED_LENGTH + 1 });

export function readChars(chars: JavaArray, from = 0, count = chars.length): string {
  const units = chars.stored as Uint16Array;
  if (count > MAX_LOOPED_LENGTH) return bufferOf(units, from, count).toString('utf16le');
  const codes = (codesByLength[count] ??= Array.from({ length: count }, () => 0));
  for (let at = 0; at < count; at++) codes[at] = units[from + at];
  return String.fromCharCode(...codes);
}

/** Puts the units of `text` from `begin` to `end` into the array, from the index `to`. */
export function writeChars(text: string, chars: JavaArray, to: number, begin = 0, end = text.length): void {
  const units = chars.stored as Uint16Array;
  if (end - begin > MAX_LOOPED_LENGTH) bufferOf(units, to, end - begin).write(text.slice(begin, end), 'utf16le');
  else for (let at = begin; at < end; at++) units[to + at - begin] = text.charCodeAt(at);
}

/** Tells whether `text` has, from the index `begin`, the `count` units that the array has from the index `from`. */
export function areCharsAt(text: string, begin: number, chars: JavaArray, from: number, count: number): boolean {
  const units = chars.stored as Uint16Array;
  for (let at = 0; at < count; at++) if (units[from + at] !== text.charCodeAt(begin + at)) return false;
  return true;
}

export function charArray(text: string): JavaArray {
  const array = JavaArray.ofLength(CHAR, text.length);
  writeChars(text, array, 0);
  return array;
}
