/** Sorting, shuffling, and the least and greatest by a key. */
import {
  arraySeq,
  asFn,
  asFnOf,
  atLeast,
  atMost,
  caster,
  castError,
  compare,
  type Comparison,
  comparisonOf,
  count,
  EMPTY_LIST,
  type Fn,
  greaterThan,
  isJavaCollection,
  isTruthy,
  JavaArray,
  lambda,
  lessThan,
  mergeSort,
  metaOf,
  nth,
  seq,
  tick,
  toArray,
  type Value,
  vectorOf,
  walkingLast,
  withMeta,
} from '../../values';
import { defn } from '../declare';

const comparisonFor = (comparator: Value): Comparison => (comparator === null ? compare : comparisonOf(comparator));

/** As on the JVM, `keyfn` is called twice for each comparison, which a program may show. */
function sortBy(items: Value[], keyfn: Value, comparator: Value): void {
  const [keyOf, comparison] = [asFnOf(keyfn, 1), comparisonFor(comparator)];
  mergeSort(items, (a, b) => comparison(keyOf(a), keyOf(b)));
}

function sorted(coll: Value, sort: (items: Value[]) => void): Value {
  if (seq(coll) === null) return EMPTY_LIST;
  // As on the JVM, an array of objects is sorted where it is.
  const items = (coll instanceof JavaArray && coll.objects) || toArray(coll);
  sort(items);
  return withMeta(arraySeq(items), metaOf(coll));
}

defn(
  'sort',
  '[coll] [comp coll]',
  'A seq of the items of coll in the order of the comparator comp, or of compare. Equal items keep their order.',
  (coll: Value) => sorted(coll, (items) => mergeSort(items, compare)),
  (comparator: Value, coll: Value) => sorted(coll, (items) => mergeSort(items, comparisonFor(comparator))),
);

defn(
  'sort-by',
  '[keyfn coll] [keyfn comp coll]',
  'Like sort, but compares the result of keyfn for each item.',
  (keyfn: Value, coll: Value) => sorted(coll, (items) => sortBy(items, keyfn, null)),
  (keyfn: Value, comparator: Value, coll: Value) =>
    sorted(coll, (items) => {
      // Unlike `sort`, it does not take nil for `compare`.
      if (comparator === null && items.length > 1) throw castError(comparator, 'java.util.Comparator');
      sortBy(items, keyfn, comparator);
    }),
);

defn(
  'comparator',
  '[pred]',
  'A comparator from pred, which tells whether its first argument comes before its second.',
  (pred: Value) => {
    const precedes = asFn(pred);
    return lambda('clojure.core/comparator/fn', (a, b) =>
      isTruthy(precedes(a, b)) ? -1 : Number(isTruthy(precedes(b, a))),
    );
  },
);

const asJavaCollection = caster('java.util.Collection', isJavaCollection);
const randomBelow = (limit: number): number => Math.floor(Math.random() * limit);

defn('shuffle', '[coll]', 'A vector of the items of coll in a random order.', (coll: Value) => {
  const items = toArray(asJavaCollection(coll));
  for (let at = items.length - 1; at > 0; at--) {
    const other = randomBelow(at + 1);
    [items[at], items[other]] = [items[other], items[at]];
  }
  return vectorOf(items);
});

defn('rand-nth', '[coll]', 'An item of the sequential coll, chosen at random.', (coll: Value) =>
  nth(coll, randomBelow(count(coll))),
);

type Relation = (a: Value, b: Value) => boolean;

function extremeBy(beats: Relation, matches: Relation): ((...args: Value[]) => Value)[] {
  const ofMany = (keyfn: Value, x: Value, y: Value, others: Value): Value => {
    const keyOf: Fn = asFnOf(keyfn, 1);
    const [xKey, yKey] = [keyOf(x), keyOf(y)];
    let [best, bestKey] = beats(xKey, yKey) ? [x, xKey] : [y, yKey];
    for (let items = seq(others); items !== null; items = items.next(), tick()) {
      const key = keyOf(items.first());
      if (matches(key, bestKey)) [best, bestKey] = [items.first(), key];
    }
    return best;
  };
  return [(_, x) => x, (keyfn, x, y) => ofMany(keyfn, x, y, null), walkingLast(ofMany)];
}

defn(
  'max-key',
  '[k x] [k x y] [k x y & more]',
  'The argument for which k gives the greatest number. Of several, the last.',
  ...extremeBy(greaterThan, atLeast),
);
defn(
  'min-key',
  '[k x] [k x y] [k x y & more]',
  'The argument for which k gives the least number. Of several, the last.',
  ...extremeBy(lessThan, atMost),
);
