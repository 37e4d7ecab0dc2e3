/** Sorting by keys that JavaScript's own `<` can compare, which spares a call for each comparison. */
import { Char, Double, Keyword, tick, type Value } from '../../values';

type Plain = number | string;

function numberOf(key: Value): number | undefined {
  if (typeof key === 'number') return key;
  return key instanceof Double && !Number.isNaN(key.value) ? key.value : undefined;
}

/** Each gives undefined for a key of another kind. */
const KINDS: readonly ((key: Value) => Plain | undefined)[] = [
  numberOf,
  (key) => (typeof key === 'string' ? key : undefined),
  (key) => (key instanceof Char ? key.code : undefined),
  (key) => (key instanceof Keyword && key.namespace === null ? key.name : undefined),
];

/** Keys in the order of `compare`, if all are of one such kind. A `direction` is that of `<` or `>`, for numbers alone. */
export function plainKeys(keys: readonly Value[], direction?: 1 | -1): Plain[] | null {
  const plainOf = direction ? numberOf : KINDS.find((kind) => kind(keys[0]) !== undefined);
  const plain: Plain[] = [];
  for (const key of keys) {
    const found = plainOf?.(key);
    if (found === undefined) return null;
    plain.push(direction === -1 ? 0 - Number(found) : found);
  }
  return plain;
}

function merge(keys: readonly Plain[], from: Int32Array, to: Int32Array, start: number, width: number): void {
  const middle = Math.min(start + width, from.length);
  const end = Math.min(middle + width, from.length);
  let [left, right, at] = [start, middle, start];
  const areInOrder = right === end || !(keys[from[right]] < keys[from[right - 1]]);
  if (!areInOrder)
    while (left < middle && right < end) to[at++] = keys[from[right]] < keys[from[left]] ? from[right++] : from[left++];
  while (left < middle) to[at++] = from[left++];
  while (right < end) to[at++] = from[right++];
}

/** The positions of the keys, from the least key up. Equal keys keep their order. */
export function sortedPositions(keys: readonly Plain[]): Int32Array {
  let [positions, spare] = [new Int32Array(keys.length), new Int32Array(keys.length)];
  for (let at = 0; at < keys.length; at++) positions[at] = at;
  for (let width = 1; width < keys.length; width *= 2, tick(keys.length)) {
    for (let start = 0; start < keys.length; start += 2 * width) merge(keys, positions, spare, start, width);
    [positions, spare] = [spare, positions];
  }
  return positions;
}
