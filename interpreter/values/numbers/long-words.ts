/**
 * A long as two 32-bit words. `Number` of a bigint and `BigInt` of a number each leave optimised code, and cost many
 * times what a trip through these arrays does. Every processor that Electron runs on puts the low word first.
 */
import type { Long } from '..';

const WORD = 2 ** 32;
/** This is the high word of the largest safe integer. */
const MAX_SAFE_HIGH = 2 ** 21 - 1;
const whole = new BigInt64Array(1);
const words = new Int32Array(whole.buffer);

/** Below this, a result that was estimated with doubles is well within 64 bits. */
export const SURELY_LONG = 9.2e18;

export function isLong(value: unknown): value is Long {
  return typeof value === 'number' || typeof value === 'bigint';
}

export function isInt32(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

export function lowWord(value: Long): number {
  if (typeof value === 'number') return value | 0;
  whole[0] = value;
  return words[0];
}

export function highWord(value: Long): number {
  if (typeof value === 'number') return (value | 0) === value ? value >> 31 : Math.floor(value / WORD) | 0;
  whole[0] = value;
  return words[1];
}

/** Gives the nearest double. Each word is exact, so only the sum is rounded. */
export function doubleOfLong(value: Long): number {
  return typeof value === 'number' ? value : highWord(value) * WORD + (lowWord(value) >>> 0);
}

function bigIntOfWords(high: number, low: number): bigint {
  words[0] = low;
  words[1] = high;
  return whole[0];
}

/** Both words are signed. */
export function longOfWords(high: number, low: number): Long {
  if (high === low >> 31) return low;
  const value = high * WORD + (low >>> 0);
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : bigIntOfWords(high, low);
}

/** Gives the long that has the low 64 bits of this value. */
export function longOf(value: bigint): Long {
  whole[0] = value;
  const high = words[1];
  // Reading a wide long back as one bigint is quicker than joining its words.
  return high > MAX_SAFE_HIGH || high < ~MAX_SAFE_HIGH ? whole[0] : longOfWords(high, words[0]);
}

export function bigIntOf(value: Long): bigint {
  return typeof value === 'number' ? bigIntOfWords(highWord(value), value | 0) : value;
}
