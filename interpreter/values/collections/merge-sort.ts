/**
 * This is Timsort with the JVM's parameters. It makes the JVM's comparisons in the JVM's order, so a comparator that is
 * not strict, such as `>=`, gives the same order or the same error. JavaScript's own sort does neither, and would call
 * the comparison from native code, where a task cannot pause.
 */
import { illegalArgument, tick } from '..';

type Comparison<Item> = (a: Item, b: Item) => number;

/** Fewer items than this are sorted by insertion alone. */
const MIN_MERGED = 32;

/** Once one run has given so many items in a row, a merge searches for how many more it gives. */
const MIN_GALLOP = 7;

/** Finds where the items stop ascending, or stop strictly descending. In that case it reverses them. */
function endOfRun<Item>(items: Item[], start: number, end: number, comparison: Comparison<Item>): number {
  if (start + 1 === end) return end;
  const isDescending = comparison(items[start + 1], items[start]) < 0;
  let stop = start + 2;
  while (stop < end && comparison(items[stop], items[stop - 1]) < 0 === isDescending) stop++;
  if (isDescending)
    for (let low = start, high = stop - 1; low < high; low++, high--)
      [items[low], items[high]] = [items[high], items[low]];
  return stop;
}

/** The items from `start` up to `unsorted` must be in order already. */
function insertionSort<Item>(
  items: Item[],
  start: number,
  unsorted: number,
  end: number,
  comparison: Comparison<Item>,
): void {
  for (let next = unsorted; next < end; next++) {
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

/** Counts the positions below `length` that are `before`, probing ever further from the first or the last of them. */
function gallop(length: number, isFromEnd: boolean, isBefore: (at: number) => boolean): number {
  const hint = isFromEnd ? length - 1 : 0;
  const isHintBefore = isBefore(hint);
  const [direction, room] = isHintBefore ? [1, length - hint] : [-1, hint + 1];
  let [near, far] = [0, 1];
  for (; far < room && isBefore(hint + direction * far) === isHintBefore; far = 2 * far + 1) near = far;
  far = Math.min(far, room);
  let [low, high] = isHintBefore ? [hint + near + 1, hint + far] : [hint - far + 1, hint - near];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A merge takes the items of a run one by one, starting at `at`. */
interface Cursor<Item> {
  readonly items: readonly Item[];
  at: number;
  remaining: number;
}

class Sorter<Item> {
  /** Each run that has yet to be merged lies between two neighbours of this array. */
  private readonly bounds = [0];
  private gallopThreshold = MIN_GALLOP;

  constructor(
    private readonly items: Item[],
    private readonly comparison: Comparison<Item>,
  ) {}

  sort(): void {
    const { items, bounds, comparison } = this;
    // Runs of this length come to a power of two in number, or just under, so the merges are balanced.
    let runs = 1;
    while (items.length / runs >= MIN_MERGED) runs *= 2;
    const minRun = Math.ceil(items.length / runs);
    for (let start = 0; start < items.length; start = bounds[bounds.length - 1]) {
      const sortedEnd = endOfRun(items, start, items.length, comparison);
      const end = Math.max(sortedEnd, Math.min(start + minRun, items.length));
      insertionSort(items, start, sortedEnd, end, comparison);
      bounds.push(end);
      while (this.isUnbalanced()) this.mergeNewest();
      tick(end - start);
    }
    while (bounds.length > 2) this.mergeNewest();
  }

  /** Gives the length of a run, counting back from the newest, or infinity if there are not so many. */
  private lengthOf(age: number): number {
    const end = this.bounds.length - 1 - age;
    return end < 1 ? Infinity : this.bounds[end] - this.bounds[end - 1];
  }

  private isUnbalanced(): boolean {
    const [a, b, c, d] = [this.lengthOf(0), this.lengthOf(1), this.lengthOf(2), this.lengthOf(3)];
    return b <= a || (c < Infinity && (c <= a + b || d <= b + c));
  }

  /** Merges the second newest run with the shorter of its neighbours. */
  private mergeNewest(): void {
    const { items, bounds, comparison } = this;
    const at = bounds.length - (this.lengthOf(2) < this.lengthOf(0) ? 3 : 2);
    const [outerStart, middle, outerEnd] = [bounds[at - 1], bounds[at], bounds[at + 1]];
    bounds.splice(at, 1);
    // The items at either end that are in their places already take no part.
    const start =
      outerStart + gallop(middle - outerStart, false, (n) => comparison(items[middle], items[outerStart + n]) >= 0);
    if (start === middle) return;
    const end = middle + gallop(outerEnd - middle, true, (n) => comparison(items[middle - 1], items[middle + n]) > 0);
    if (end > middle) this.merge(start, middle, end);
  }

  /** The shorter run is copied aside, and the merge fills the array from that run's end. */
  private merge(start: number, middle: number, end: number): void {
    const { items, comparison } = this;
    const isForward = middle - start <= end - middle;
    const step = isForward ? 1 : -1;
    const left: Cursor<Item> = {
      items: isForward ? items.slice(start, middle) : items,
      at: isForward ? 0 : middle - 1,
      remaining: middle - start,
    };
    const right: Cursor<Item> = {
      items: isForward ? items : items.slice(middle, end),
      at: isForward ? middle : end - middle - 1,
      remaining: end - middle,
    };
    const [aside, inPlace] = isForward ? [left, right] : [right, left];
    let to = isForward ? start : end - 1;

    /** Moves items to the array, and tells whether both runs still have enough left to be compared. */
    const take = (run: Cursor<Item>, count: number): boolean => {
      for (let moved = 0; moved < count; moved++, to += step, run.at += step) items[to] = run.items[run.at];
      run.remaining -= count;
      return inPlace.remaining > 0 && aside.remaining > 1;
    };
    const streakOf = (run: Cursor<Item>, isBefore: (item: Item) => boolean): number => {
      const first = isForward ? run.at : run.at - run.remaining + 1;
      const before = gallop(run.remaining, !isForward, (n) => isBefore(run.items[first + n]));
      return isForward ? before : run.remaining - before;
    };

    let isOpen = take(inPlace, 1);
    while (isOpen) {
      for (let last = aside, streak = 0; isOpen && streak < this.gallopThreshold; tick()) {
        const winner = comparison(right.items[right.at], left.items[left.at]) < 0 ? inPlace : aside;
        streak = winner === last ? streak + 1 : 1;
        last = winner;
        // This is `take` for one item, written out since most of a sort's time is spent here.
        items[to] = winner.items[winner.at];
        to += step;
        winner.at += step;
        isOpen = --winner.remaining > (winner === aside ? 1 : 0);
      }
      for (let longest = MIN_GALLOP; isOpen && longest >= MIN_GALLOP; tick()) {
        longest = streakOf(left, (item) => comparison(right.items[right.at], item) >= 0);
        if (!(isOpen = take(left, longest) && take(right, 1))) break;
        const streak = streakOf(right, (item) => comparison(left.items[left.at], item) > 0);
        longest = Math.max(longest, streak);
        if ((isOpen = take(right, streak) && take(left, 1))) this.gallopThreshold--;
      }
      this.gallopThreshold = isOpen ? Math.max(this.gallopThreshold, 0) + 2 : Math.max(this.gallopThreshold, 1);
    }
    if (aside.remaining === 0) throw illegalArgument('Comparison method violates its general contract!');
    take(inPlace, inPlace.remaining);
    take(aside, aside.remaining);
  }
}

/** Sorts the array in place. If the comparison throws, the array is left as it was. */
export function mergeSort<Item>(items: Item[], comparison: Comparison<Item>): void {
  if (items.length < 2) return;
  const sorted = items.slice();
  const { length } = sorted;
  if (length < MIN_MERGED) insertionSort(sorted, 0, endOfRun(sorted, 0, length, comparison), length, comparison);
  else new Sorter(sorted, comparison).sort();
  for (let at = 0; at < items.length; at++) items[at] = sorted[at];
}
