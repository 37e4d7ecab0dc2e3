/** Sorting, shuffling, and the least and greatest by a key. */
import {
  arraySeq,
  asFn,
  asFnOf,
  atLeast,
  atMost,
  caster,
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
  metaOf,
  nth,
  seq,
  tick,
  toArray,
  type Value,
  vectorOf,
  withMeta,
} from '../../values';
import { defn } from '../declare';

/** Below this, copying into a typed array costs more than its native sort saves. */
const NATIVE_SORT_FROM = 64;

function sortInPlace(items: Value[], comparison: Comparison): void {
  if (comparison === compare && items.length >= NATIVE_SORT_FROM && items.every(isInt32)) {
    const sorted = new Int32Array(items).sort();
    for (let at = 0; at < sorted.length; at++) items[at] = sorted[at];
  } else items.sort((a, b) => (tick(), comparison(a, b)));
}

function isInt32(item: Value): item is number {
  return typeof item === 'number' && (item | 0) === item;
}

function sort(coll: Value, comparison: () => Comparison): Value {
  if (seq(coll) === null) return EMPTY_LIST;
  // As on the JVM, an array of objects is sorted where it is.
  const items = coll instanceof JavaArray && coll.componentType.kind !== 'primitive' ? coll.stored : toArray(coll);
  sortInPlace(items, comparison());
  return withMeta(arraySeq(items), metaOf(coll));
}

const orderOf = (comparator: Value): Comparison => (comparator === null ? compare : comparisonOf(comparator));

defn(
  'sort',
  '[coll] [comp coll]',
  'A seq of the items of coll in the order of the comparator comp, or of compare. Equal items keep their order.',
  (coll: Value) => sort(coll, () => compare),
  (comparator: Value, coll: Value) => sort(coll, () => orderOf(comparator)),
);

function byKey(keyfn: Value, comparison: Comparison): Comparison {
  const keyOf = asFnOf(keyfn, 1);
  return (a, b) => comparison(keyOf(a), keyOf(b));
}

defn(
  'sort-by',
  '[keyfn coll] [keyfn comp coll]',
  'Like sort, but compares the result of keyfn for each item.',
  (keyfn: Value, coll: Value) => sort(coll, () => byKey(keyfn, compare)),
  (keyfn: Value, comparator: Value, coll: Value) => sort(coll, () => byKey(keyfn, comparisonOf(comparator))),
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
  return [(_, x) => x, (keyfn, x, y) => ofMany(keyfn, x, y, null), ofMany];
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
