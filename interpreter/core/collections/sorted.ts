/** Sorted maps and sets, and queues. */
import {
  asFn,
  caster,
  comparisonOf,
  conj,
  cons,
  coreVar,
  EMPTY_QUEUE,
  first,
  forwarded,
  type IPersistentMap,
  type ISeq,
  isTruthy,
  keys,
  lazySeq,
  missingValueError,
  provide,
  reduce,
  seq,
  type Sorted,
  SortedMap,
  SortedSet,
  toArray,
  type Value,
} from '../../values';
import { defn } from '../declare';

provide('PersistentQueue', () => ({ staticFields: { EMPTY: EMPTY_QUEUE } }));
provide('PersistentTreeMap', () => ({
  staticFields: { EMPTY: SortedMap.by() },
  staticMethods: {
    'create(java.util.Map)': (map: Value) => conj(SortedMap.by(), map),
    'create(ISeq?)': (keyvals: Value) => assocPairs(SortedMap.by(), keyvals),
  },
  methods: {
    'minKey()': (map: SortedMap) => first(keys(map)),
    'maxKey()': (map: SortedMap) => first(keys(map.rseq())),
  },
}));
provide('PersistentTreeSet', () => ({
  staticFields: { EMPTY: new SortedSet(SortedMap.by()) },
  staticMethods: { 'create(ISeq?)': (items: Value) => sortedSet(SortedMap.by(), items) },
}));
provide('Sorted', () => ({
  methods: forwarded('comparator()', 'entryKey(Object)', 'seq(boolean)', 'seqFrom(Object, boolean)'),
}));

/** Adds alternating keys and values to the map. */
export function assocPairs(map: IPersistentMap, keyvals: Value): IPersistentMap {
  const pairs = toArray(keyvals);
  let result = map;
  for (let at = 0; at < pairs.length; at += 2) {
    if (at + 1 === pairs.length) throw missingValueError(pairs[at]);
    result = result.assoc(pairs[at], pairs[at + 1]);
  }
  return result;
}

const sortedSet = (order: SortedMap, items: Value): Value => reduce(items, conj, new SortedSet(order));

defn(
  'sorted-map',
  '[& keyvals]',
  'A map of keys and values given by turns, which keeps its keys in the order of compare.',
  (keyvals: Value) => assocPairs(SortedMap.by(), keyvals),
);

defn(
  'sorted-map-by',
  '[comparator & keyvals]',
  'A sorted map in the order of comparator. Keys that it ranks alike are the same key.',
  (comparator: Value, keyvals: Value) => assocPairs(SortedMap.by(comparator), keyvals),
);

defn('sorted-set', '[& keys]', 'A set that keeps its items in the order of compare.', (items: Value) =>
  sortedSet(SortedMap.by(), items),
);

defn(
  'sorted-set-by',
  '[comparator & keys]',
  'A sorted set in the order of comparator. Items that it ranks alike are the same item.',
  (comparator: Value, items: Value) => sortedSet(SortedMap.by(comparator), items),
);

const asSorted = caster<Sorted>('Sorted');

/** Gives a predicate that compares an entry's key with `key`, and applies `test` to the result. */
function bound(coll: Sorted, test: Value, key: Value): (entry: Value) => boolean {
  return (entry) => isTruthy(asFn(test)(comparisonOf(coll.comparator())(coll.entryKey(entry), key), 0));
}

function whileWithin(isWithin: (entry: Value) => boolean, entries: Value): ISeq {
  return lazySeq(() => {
    const items = seq(entries);
    return items !== null && isWithin(items.first()) ? cons(items.first(), whileWithin(isWithin, items.more())) : null;
  });
}

function defineRange(name: string, isAscending: boolean, doc: string): void {
  const startingTests = (isAscending ? ['>', '>='] : ['<', '<=']).map(coreVar);
  const startingAt = (coll: Sorted, test: Value, key: Value, finish: (entries: ISeq | null) => Value): Value => {
    const entries = coll.seqFrom(key, isAscending);
    return entries && finish(bound(coll, test, key)(entries.first()) ? entries : entries.next());
  };
  defn(
    name,
    '[sc test key] [sc start-test start-key end-test end-key]',
    doc,
    (value: Value, test: Value, key: Value) => {
      const coll = asSorted(value);
      if (startingTests.some(({ root }) => root === test)) return startingAt(coll, test, key, (entries) => entries);
      return whileWithin(bound(coll, test, key), coll.seq(isAscending));
    },
    (value: Value, lowTest: Value, low: Value, highTest: Value, high: Value) => {
      const coll = asSorted(value);
      return isAscending
        ? startingAt(coll, lowTest, low, (entries) => whileWithin(bound(coll, highTest, high), entries))
        : startingAt(coll, highTest, high, (entries) => whileWithin(bound(coll, lowTest, low), entries));
    },
  );
}

defineRange(
  'subseq',
  true,
  'The entries of a sorted collection whose keys pass the tests, in order. A test is one of <, <=, > and >=.',
);
defineRange('rsubseq', false, 'Like subseq, but from the last entry to the first.');
