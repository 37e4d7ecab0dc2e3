/** A stable sort. JavaScript's own would call the comparison from native code, where a task cannot pause. */
import { tick } from '..';

type Comparison<Item> = (a: Item, b: Item) => number;

/** Fewer items than this are sorted by insertion, with the comparisons that the JVM makes, in its order. */
export const MIN_MERGED = 32;

/** Finds where the items stop ascending, or stop strictly descending. In that case it reverses them. */
function endOfRun<Item>(items: Item[], start: number, end: number, comparison: Comparison<Item>): number {
  const isDescending = comparison(items[start + 1], items[start]) < 0;
  let stop = start + 2;
  while (stop < end && comparison(items[stop], items[stop - 1]) < 0 === isDescending) stop++;
  if (isDescending)
    for (let low = start, high = stop - 1; low < high; low++, high--)
      [items[low], items[high]] = [items[high], items[low]];
  return stop;
}

function insertionSort<Item>(items: Item[], start: number, end: number, comparison: Comparison<Item>): void {
  for (let next = endOfRun(items, start, end, comparison); next < end; next++) {
    const item = items[next];
    let place = start;
    for (let limit = next; place < limit;) {
      const middle = (place + limit) >>> 1;
      if (comparison(item, items[middle]) < 0) limit = middle;
      else place = middle + 1;
    }
    for (let at = next; at > place; at--) items[at] = items[at - 1];
    items[place] = item;
  }
}

/** Sorts a range of `to`. On entry `from` has the same items there, and serves as the working space. */
function sortRange<Item>(from: Item[], to: Item[], start: number, end: number, comparison: Comparison<Item>): void {
  if (end - start < MIN_MERGED) return insertionSort(to, start, end, comparison);
  const middle = (start + end) >>> 1;
  sortRange(to, from, start, middle, comparison);
  sortRange(to, from, middle, end, comparison);
  let [left, right, at] = [start, middle, start];
  if (comparison(from[middle], from[middle - 1]) < 0) {
    for (; left < middle && right < end; tick())
      to[at++] = comparison(from[right], from[left]) < 0 ? from[right++] : from[left++];
  }
  while (left < middle) to[at++] = from[left++];
  while (right < end) to[at++] = from[right++];
  tick(MIN_MERGED);
}

/** Sorts the array in place. If the comparison throws, the array is left as it was. */
export function mergeSort<Item>(items: Item[], comparison: Comparison<Item>): void {
  if (items.length < 2) return;
  const sorted = items.slice();
  sortRange(items.slice(), sorted, 0, items.length, comparison);
  for (let at = 0; at < items.length; at++) items[at] = sorted[at];
}
