/** Orders a table's cells as `sort` would where it can, and never runs the program's code. */
import {
  classOf,
  compare,
  guard,
  isNumber,
  isOpaque,
  isVector,
  preview,
  toArray,
  toDouble,
  type Value,
} from '../../values';

/** Cells of one `group` are compared by `value`. Groups are in the order of their names. */
interface SortKey {
  readonly group: string;
  readonly value: Value;
  /** A vector is compared by the keys of its items. */
  readonly items?: readonly SortKey[];
}

/** Vectors that are nested deeper than this are ordered as they print. */
const MAX_DEPTH = 20;

const isComparable = guard('Comparable');

const isNaNValue = (value: Value): boolean => isNumber(value) && Number.isNaN(toDouble(value));

function sortKeyOf(value: Value, depth = 0): SortKey {
  if (value === null) return { group: '0 nil', value };
  if (isNumber(value) && !isNaNValue(value)) return { group: '1 number', value };
  if (typeof value === 'string') return { group: '2 text', value };
  if (isVector(value)) {
    if (!isOpaque(value) && depth < MAX_DEPTH)
      return { group: '3 vector', value, items: toArray(value).map((item) => sortKeyOf(item, depth + 1)) };
  } else if (isComparable(value) && !isNumber(value) && !classOf(value).isUserDefined) {
    return { group: `4 ${classOf(value).name}`, value };
  }
  return { group: '5 other', value: preview(value) };
}

function compareKeys(a: SortKey, b: SortKey): number {
  if (a.group !== b.group) return a.group < b.group ? -1 : 1;
  if (!a.items || !b.items) return compare(a.value, b.value);
  let order = a.items.length - b.items.length;
  for (let at = 0; order === 0 && at < a.items.length; at++) order = compareKeys(a.items[at], b.items[at]);
  return order;
}

/** Empty cells come last in both directions. */
export function sortedIndexes(cells: readonly (Value | undefined)[], isDescending: boolean): number[] {
  const keys = cells.map((cell) =>
    cell === undefined || cell === null || isNaNValue(cell) ? undefined : sortKeyOf(cell),
  );
  // Doubles that lie side by side in memory settle most comparisons of numbers, several times faster than their keys.
  const doubles = new Float64Array(keys.map((key) => (key && isNumber(key.value) ? toDouble(key.value) : NaN)));
  const sign = isDescending ? -1 : 1;
  return [...keys.keys()].sort((first, second) => {
    if (doubles[first] < doubles[second]) return -sign;
    if (doubles[first] > doubles[second]) return sign;
    const [a, b] = [keys[first], keys[second]];
    return a && b ? sign * compareKeys(a, b) : Number(!a) - Number(!b);
  });
}
