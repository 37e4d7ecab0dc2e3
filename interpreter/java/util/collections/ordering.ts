/** Sorting and searching by a `Comparator`, where nil stands for the natural order. */
import { type Comparison, comparisonOf, tick, type Value } from '../../../values';
import { compareNaturally } from '../../lang/object';
import { functional } from '../function';

export function comparisonOrNatural(comparator: Value): Comparison {
  return comparator === null ? compareNaturally : comparisonOf(comparator);
}

/** Only the sign of its result means anything, so JavaScript's own order of strings, which is Java's, can serve. */
function naturalSign(a: Value, b: Value): number {
  if (typeof a !== 'string' || typeof b !== 'string') return compareNaturally(a, b);
  return a < b ? -1 : a === b ? 0 : 1;
}

/** For sorting and searching, which show no result of a comparison. */
export const orderingBy = (comparator: Value): Comparison =>
  comparator === null ? naturalSign : comparisonOf(comparator);

export function reversed(comparator: Value): Value {
  const comparison = comparisonOrNatural(comparator);
  return functional('Comparator', (a, b) => comparison(b, a));
}

export function sortInPlace(items: Value[], comparator: Value): Value[] {
  const comparison = orderingBy(comparator);
  return items.sort((a, b) => (tick(), comparison(a, b)));
}

/** `orderAt` compares the item at an index with the one sought. A miss gives the complement of where it would go. */
export function binarySearch(start: number, end: number, orderAt: (index: number) => number): number {
  let [low, high] = [start, end - 1];
  while (low <= high) {
    const middle = (low + high) >>> 1;
    const order = orderAt(middle);
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle - 1;
  }
  return ~low;
}

/** The first of the greatest items if `sign` is 1, or of the least if it is -1. */
export function extreme(items: readonly Value[], comparator: Value, sign: number): Value | undefined {
  const comparison = comparisonOrNatural(comparator);
  return items.length === 0
    ? undefined
    : items.reduce((best, item) => (comparison(item, best) * sign > 0 ? item : best));
}
