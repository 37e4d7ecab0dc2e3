/** Making collections, and the operations that all of them answer to. */
import {
  arrayMapOf,
  asMap,
  asMapEntry,
  asSet,
  assoc,
  asStack,
  asVector,
  boxedInt,
  canSeq,
  caster,
  classOf,
  conj,
  contains,
  count,
  EMPTY_MAP,
  EMPTY_SET,
  EMPTY_VECTOR,
  find,
  forEach,
  get,
  hashMapOf,
  illegalArgument,
  type IPersistentStack,
  isCollection,
  isCounted,
  type ISeq,
  isList,
  isObj,
  isReduceInit,
  isReversible,
  isSet,
  isTruthy,
  isVector,
  JavaArray,
  keys,
  listOf,
  MapEntry,
  nth,
  PersistentList,
  runtimeError,
  seq,
  SubVector,
  tick,
  toArray,
  toIndex,
  vals,
  type Value,
  vector,
  vectorOf,
  withMeta,
} from '../../values';
import { defn } from '../declare';
import { folding } from '../variadic';
import { INTRINSICS } from '../../compiler/inline/intrinsics';
import { METHODS } from '../../compiler/inline/method-calls';

const asReversible = caster('Reversible', isReversible);

/** Gives the items for `vec` and `to-array`, which have an error of their own for a value that is no collection. */
export function itemsOf(coll: Value): Value[] {
  if (coll === null || canSeq(coll) || isReduceInit(coll)) return toArray(coll);
  const error = runtimeError(`Unable to convert: ${classOf(coll).toString()} to Object[]`);
  throw error.because({ kind: 'not-seqable', value: coll });
}

function vec(coll: Value): Value {
  if (isVector(coll) && isObj(coll) && !(coll instanceof MapEntry)) return coll.withMeta(null);
  // As on the JVM, a small array of objects is shared, not copied.
  return vectorOf((coll instanceof JavaArray && coll.objects) || itemsOf(coll));
}

export function set(coll: Value): Value {
  if (isSet(coll)) return withMeta(coll, null);
  const result = EMPTY_SET.asTransient();
  forEach(coll, (item) => result.conj(item));
  return result.persistent();
}

/** Stacks have no trait to test, so vectors and lists, which have, are tried before the slower cast. */
function stackOf(coll: Value): IPersistentStack | null {
  return coll === null || isVector(coll) || isList(coll) ? coll : asStack(coll);
}

export function disj(coll: Value, item: Value): Value {
  return isTruthy(coll) ? asSet(coll).disjoin(item) : null;
}

export function dissoc(map: Value, key: Value): Value {
  return map === null ? null : asMap(map).without(key);
}

defn(
  'list',
  '[& items]',
  'A list of the items.',
  (a: Value) => new PersistentList(a, null, 1),
  (a: Value, b: Value) => new PersistentList(a, new PersistentList(b, null, 1), 2),
  (items: Value) => listOf(toArray(items)),
);

defn(
  'vector',
  '[] [a] [a b] [a b c] [a b c d] [a b c d e] [a b c d e f] [a b c d e f & args]',
  'A vector of the arguments.',
  vector,
  (a: Value, b: Value, c: Value, d: Value, e: Value, f: Value, args: Value) =>
    vectorOf([a, b, c, d, e, f, ...toArray(args)]),
);

defn('vec', '[coll]', 'A vector of the items of coll.', vec);

defn(
  'hash-map',
  '[] [& keyvals]',
  'A hash map of keys and values given by turns. Of two equal keys, the later value wins.',
  () => EMPTY_MAP,
  (keyvals: Value) => hashMapOf(toArray(keyvals)),
);

defn(
  'array-map',
  '[] [& keyvals]',
  'A map that keeps its keys in the order given, until assoc grows it past eight entries.',
  () => EMPTY_MAP,
  (keyvals: Value) => arrayMapOf(toArray(keyvals)),
);

defn('hash-set', '[] [& keys]', 'A hash set of the arguments.', () => EMPTY_SET, set);

defn('set', '[coll]', 'A set of the distinct items of coll.', { walks: 'coll' }, set);

defn(
  'conj',
  '[] [coll] [coll x] [coll x & xs]',
  'coll with the items added where that is cheapest: at the end of a vector, at the front of a list. Nil acts as an empty list.',
  { method: METHODS.cons },
  () => EMPTY_VECTOR,
  (coll: Value) => coll,
  conj,
  folding(conj),
);

defn(
  'assoc',
  '[map key val] [map key val & kvs]',
  'The map with each key set to its value. For a vector the key is an index, at most its count. Nil acts as an empty map.',
  { method: METHODS.assoc },
  assoc,
  (map: Value, k1: Value, v1: Value, k2: Value, v2: Value) => assoc(assoc(map, k1, v1), k2, v2),
  (map: Value, key: Value, value: Value, kvs: ISeq | null) => {
    let result = assoc(map, key, value);
    for (let pairs = kvs; pairs !== null; tick()) {
      const values = pairs.next();
      if (values === null)
        throw illegalArgument('assoc expects even number of arguments after map/vector, found odd number');
      result = assoc(result, pairs.first(), values.first());
      pairs = values.next();
    }
    return result;
  },
);

defn(
  'dissoc',
  '[map] [map key] [map key & ks]',
  'The map without the keys.',
  { method: METHODS.without },
  (map: Value) => map,
  dissoc,
  folding(dissoc),
);

defn(
  'disj',
  '[set] [set key] [set key & ks]',
  'The set without the given items.',
  (coll: Value) => coll,
  disj,
  folding(disj),
);

defn(
  'get',
  '[map key] [map key not-found]',
  'The value at key in a map, vector, set, string or array. If there is none, not-found or nil.',
  { inline: INTRINSICS.get },
  get,
);

defn('find', '[map key]', 'The entry for key, or nil.', find);

defn(
  'contains?',
  '[coll key]',
  'Whether coll has the key. The keys of a vector, string or array are its indexes, so use some to look for a value.',
  contains,
);

defn(
  'count',
  '[coll]',
  'The number of items in a collection, string or array. Nil has none.',
  { inline: INTRINSICS.count, walks: 'coll' },
  (coll: Value) => boxedInt(count(coll)),
);

defn(
  'nth',
  '[coll index] [coll index not-found]',
  'The item at index, counted from zero. Out of range, it is not-found or else an error. A seq is walked from its start.',
  { inline: INTRINSICS.nth, walks: 'coll' },
  nth,
);

defn(
  'peek',
  '[coll]',
  'The item that pop would remove: the last of a vector, the first of a list or queue.',
  { method: METHODS.peek },
  (coll: Value) => stackOf(coll)?.peek() ?? null,
);

defn(
  'pop',
  '[coll]',
  'A vector without its last item, or a list or queue without its first. An empty list or vector is an error.',
  { method: METHODS.pop },
  (coll: Value) => stackOf(coll)?.pop() ?? null,
);

defn(
  'empty',
  '[coll]',
  'An empty collection of the same kind as coll, or nil if it is not a collection.',
  (coll: Value) => (isCollection(coll) && !(coll instanceof MapEntry) ? coll.empty() : null),
);

defn('empty?', '[coll]', 'Whether coll has no items.', { method: METHODS.isEmpty }, (coll: Value) =>
  isCounted(coll) ? coll.count() === 0 : seq(coll) === null,
);

defn('not-empty', '[coll]', 'coll if it has items, and otherwise nil.', (coll: Value) =>
  seq(coll) === null ? null : coll,
);

defn('keys', '[map]', "A seq of the map's keys, in the order of its entries.", keys);

defn('vals', '[map]', "A seq of the map's values, in the order of its entries.", vals);

defn('key', '[e]', 'The key of a map entry.', { method: METHODS.getKey }, (entry: Value) => asMapEntry(entry).getKey());

defn('val', '[e]', 'The value of a map entry.', { method: METHODS.getValue }, (entry: Value) =>
  asMapEntry(entry).getValue(),
);

defn(
  'subvec',
  '[v start] [v start end]',
  'The part of a vector from start up to but not including end, made in constant time.',
  (v: Value, start: Value, end: Value = count(v)) => SubVector.of(asVector(v), toIndex(start), toIndex(end)),
);

defn(
  'rseq',
  '[rev]',
  'The items of a vector or sorted collection from last to first, without copying. Nil if there are none.',
  (coll: Value) => asReversible(coll).rseq(),
);
