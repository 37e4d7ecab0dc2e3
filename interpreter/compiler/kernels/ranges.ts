/** The bounds of an integer. WebAssembly has no flag for overflow, so each test that they spare saves several steps. */
import { MAX_LONG, MIN_LONG } from '../../values';

export type Range = readonly [low: bigint, high: bigint];

export const LONGS: Range = [MIN_LONG, MAX_LONG];
export const NATURALS: Range = [0n, MAX_LONG];
/** The sum or product of two numbers in this range cannot overflow a long. */
export const SIZES: Range = [0n, 2n ** 31n - 1n];

const least = (...values: bigint[]): bigint => values.reduce((a, b) => (a < b ? a : b));
const greatest = (...values: bigint[]): bigint => values.reduce((a, b) => (a > b ? a : b));

export const isWithin = (inner: Range, outer: Range): boolean => inner[0] >= outer[0] && inner[1] <= outer[1];

export const union = (a: Range, b: Range): Range => [least(a[0], b[0]), greatest(a[1], b[1])];

/** If the ranges have nothing in common the code cannot run, and any range will do. */
export function intersection(a: Range, b: Range): Range {
  const [low, high] = [greatest(a[0], b[0]), least(a[1], b[1])];
  return low <= high ? [low, high] : b;
}

export const sumOf = (a: Range, b: Range): Range => [a[0] + b[0], a[1] + b[1]];

export const differenceOf = (a: Range, b: Range): Range => [a[0] - b[1], a[1] - b[0]];

export function productOf(a: Range, b: Range): Range {
  const corners = a.flatMap((x) => b.map((y) => x * y));
  return [least(...corners), greatest(...corners)];
}

export function conjunctionOf(a: Range, b: Range): Range {
  const masks = [a, b].filter(([low]) => low >= 0n);
  return masks.length === 0 ? LONGS : [0n, least(...masks.map(([, high]) => high))];
}

/** Bounds the result of `or` and `xor`, which set no bit above the highest of their operands. */
export function mixtureOf(a: Range, b: Range): Range {
  const [low, high] = union(a, b);
  const limit = 2n ** BigInt(greatest(high, ~low).toString(2).length);
  return intersection([low < 0n ? -limit : 0n, limit - 1n], LONGS);
}

/** Narrows the ranges of two integers, once it is known that the second exceeds the first by `gap` or more. */
export function ordered(a: Range, b: Range, gap: bigint): [Range, Range] {
  return [intersection([MIN_LONG, b[1] - gap], a), intersection([a[0] + gap, MAX_LONG], b)];
}
