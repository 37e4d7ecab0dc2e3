/** The arithmetic that translated code calls. A long is held as Clojure holds it: a number while it is a safe integer. */
import { arithmeticError, bigIntOf, highWord, type Long, longOf, longOfWords, lowWord } from '../../values';

const SAFE = Number.MAX_SAFE_INTEGER;

function checkDivisor(divisor: Long): void {
  if (divisor === 0) throw arithmeticError('/ by zero');
}

export function divideInts(a: number, b: number): number {
  checkDivisor(b);
  return (a / b) | 0;
}

export function intRemainder(a: number, b: number): number {
  checkDivisor(b);
  return (a % b) | 0;
}

export function addLongs(a: Long, b: Long): Long {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a + b) <= SAFE) return a + b;
  return longOf(BigInt.asIntN(64, bigIntOf(a) + bigIntOf(b)));
}

export function subtractLongs(a: Long, b: Long): Long {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= SAFE) return a - b;
  return longOf(BigInt.asIntN(64, bigIntOf(a) - bigIntOf(b)));
}

/** Adding zero, here and below, turns JavaScript's negative zero into zero. */
export function multiplyLongs(a: Long, b: Long): Long {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a * b) <= SAFE) return a * b + 0;
  return longOf(BigInt.asIntN(64, bigIntOf(a) * bigIntOf(b)));
}

export function divideLongs(a: Long, b: Long): Long {
  checkDivisor(b);
  return typeof a === 'number' && typeof b === 'number' ? Math.trunc(a / b) + 0 : longOf(bigIntOf(a) / bigIntOf(b));
}

export function longRemainder(a: Long, b: Long): Long {
  checkDivisor(b);
  return typeof a === 'number' && typeof b === 'number' ? (a % b) + 0 : longOf(bigIntOf(a) % bigIntOf(b));
}

export const negateLong = (a: Long): Long => subtractLongs(0, a);

export const andLongs = (a: Long, b: Long): Long => longOfWords(highWord(a) & highWord(b), lowWord(a) & lowWord(b));
export const orLongs = (a: Long, b: Long): Long => longOfWords(highWord(a) | highWord(b), lowWord(a) | lowWord(b));
export const xorLongs = (a: Long, b: Long): Long => longOfWords(highWord(a) ^ highWord(b), lowWord(a) ^ lowWord(b));

export function shiftLongLeft(a: Long, distance: number): Long {
  if ((distance & 63) === 0) return a;
  const low = lowWord(a);
  if (distance & 32) return longOfWords(low << distance, 0);
  return longOfWords((highWord(a) << distance) | (low >>> -distance), low << distance);
}

/** `incoming` is the word whose bits come in from the left. JavaScript's shifts use the low five bits of a distance. */
function shiftedRight(a: Long, distance: number, incoming: number): Long {
  const high = distance & 32 ? incoming : highWord(a);
  const low = distance & 32 ? highWord(a) : lowWord(a);
  if ((distance & 31) === 0) return longOfWords(high, low);
  return longOfWords((incoming << -distance) | (high >>> distance), (high << -distance) | (low >>> distance));
}

const POWERS_OF_TWO = Float64Array.from({ length: 64 }, (_, exponent) => 2 ** exponent);

export const shiftLongRight = (a: Long, distance: number): Long =>
  typeof a === 'number' ? Math.floor(a / POWERS_OF_TWO[distance & 63]) : shiftedRight(a, distance, highWord(a) >> 31);
export const shiftLongRightUnsigned = (a: Long, distance: number): Long =>
  typeof a === 'number' && a >= 0 ? shiftLongRight(a, distance) : shiftedRight(a, distance, 0);

export const longToDouble = (a: Long): number => (typeof a === 'number' ? a : Number(a));

/** Rounding to a double first could round twice, so the bits that a double cannot hold are kept as one sticky bit. */
export function longToFloat(a: Long): number {
  if (typeof a === 'number') return Math.fround(a);
  return Math.fround(Number((a & 0x7ffn) === 0n ? a : (a & ~0x7ffn) | 0x800n));
}

export const doubleToInt = (a: number): number => Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, a)) | 0;

export function compareNumbers(a: Long, b: Long, unordered: number): number {
  return a < b ? -1 : a > b ? 1 : a === b ? 0 : unordered;
}
