/** The constructors and static members of Clojure's collection classes. */
import {
  APersistentMap,
  ArrayChunk,
  arrayMapOf,
  asFn,
  findDeclaredClass,
  Cons,
  declareClass,
  distinctSetOf,
  EMPTY_HASH_MAP,
  EMPTY_LIST,
  EMPTY_MAP,
  EMPTY_SET,
  EMPTY_VECTOR,
  equals,
  forEachEntry,
  hashCode,
  hashMapOf,
  hashUnordered,
  type IPersistentMap,
  type ISeq,
  isJavaMap,
  isJavaSet,
  type IPersistentSet,
  iteratorSeq,
  type JavaIterator,
  lazySeq,
  listOf,
  MapEntry,
  mapOf,
  overloaded,
  overridable,
  provide,
  Reduced,
  seq,
  seqIterator,
  setOf,
  SortedMap,
  toArray,
  type Value,
  vectorOf,
} from '../../values';
import { iteratorOver } from '../util/collections/iterators';

function pairsOf(map: Value): Value[] {
  const pairs: Value[] = [];
  forEachEntry(map, (key, value) => pairs.push(key, value));
  return pairs;
}

const toVector = (items: Value): Value => vectorOf(toArray(items));
const entry = (key: Value, value: Value): Value => new MapEntry(key, value);

function mapHash(map: Value): number {
  let hash = 0;
  forEachEntry(map, (key, value) => (hash = (hash + (hashCode(key) ^ hashCode(value))) | 0));
  return hash;
}

function mapEquals(map: IPersistentMap, other: Value): boolean {
  if (!isJavaMap(other) || other.size() !== map.count()) return false;
  let isSame = true;
  forEachEntry(map, (key, value) => (isSame &&= other.containsKey(key) && equals(value, other.get(key))));
  return isSame;
}

/** An odd item at the end is a map of more entries, as in a call with keyword arguments. */
function asIfByAssoc(items: Value): Value {
  const pairs = toArray(items);
  return arrayMapOf(
    pairs.length % 2 === 0 ? pairs : [...pairs.slice(0, -1), ...pairsOf(EMPTY_MAP.cons(pairs[pairs.length - 1]))],
  );
}

provide(APersistentMap.prototype.javaClass, () => ({
  staticMethods: {
    'mapHash(IPersistentMap)': mapHash,
    'mapHasheq(IPersistentMap)': hashUnordered,
    'mapEquals(IPersistentMap, Object)': mapEquals,
  },
}));

provide('APersistentSet', () => ({
  staticMethods: {
    'setEquals(IPersistentSet, Object)': (set: IPersistentSet, other: Value) =>
      isJavaSet(other) && other.size() === set.count() && toArray(other).every((item) => set.contains(item)),
  },
}));

provide(declareClass('clojure.lang.Tuple'), () => ({
  staticMethods: Object.fromEntries(
    Array.from({ length: 7 }, (_, count) => [
      `create(${'Object, '.repeat(count).slice(0, -2)})`,
      (...items: Value[]) => vectorOf(items),
    ]),
  ),
}));

provide('IMapIterable', () => ({
  methods: overridable({
    'keyIterator()': (map: Value) => iteratorOver(pairsOf(map).filter((_, at) => at % 2 === 0)),
    'valIterator()': (map: Value) => iteratorOver(pairsOf(map).filter((_, at) => at % 2 === 1)),
  }),
}));

provide('PersistentArrayMap', () => ({
  constructors: { '(Object[])': (pairs: Value) => arrayMapOf(toArray(pairs)) },
  staticMethods: {
    'create(Map)': (map: Value) => mapOf(pairsOf(map)),
    'createWithCheck(Object[])': (pairs: Value) => (mapOf(toArray(pairs)), arrayMapOf(toArray(pairs))),
    'createAsIfByAssoc(Object[])': asIfByAssoc,
  },
  staticFields: { EMPTY: EMPTY_MAP },
}));

provide('PersistentHashMap', () => ({
  staticMethods: {
    'create(Map)': (map: Value) => hashMapOf(pairsOf(map)),
    ...overloaded(['create(ISeq?)', 'create(Object[])'], (pairs: Value) => hashMapOf(toArray(pairs))),
    ...overloaded(['createWithCheck(ISeq?)', 'createWithCheck(Object[])'], (pairs: Value) =>
      hashMapOf(pairsOf(mapOf(toArray(pairs)))),
    ),
  },
  staticFields: { EMPTY: EMPTY_HASH_MAP },
}));

provide('PersistentHashSet', () => ({
  staticMethods: {
    'create(Object)': (items: Value) => setOf(toArray(items)),
    'createWithCheck(Object)': (items: Value) => distinctSetOf(toArray(items)),
  },
  staticFields: { EMPTY: EMPTY_SET },
}));

provide('PersistentTreeMap', () => ({
  staticMethods: { 'create(Map)': (map: Value) => SortedMap.by().cons(map) },
}));

provide('ArrayChunk', () => ({ constructors: { '(Object[])': (items: Value) => new ArrayChunk(toArray(items)) } }));

provide('PersistentVector', () => ({
  staticMethods: overloaded(['create(Object)', 'adopt(Object[])'], toVector),
  staticFields: { EMPTY: EMPTY_VECTOR },
}));

provide(declareClass('clojure.lang.LazilyPersistentVector'), () => ({
  staticMethods: overloaded(['create(Object)', 'createOwning(Object[])'], toVector),
}));

provide('PersistentList', () => ({
  staticMethods: { 'create(List)': (items: Value) => listOf(toArray(items)) },
  staticFields: { EMPTY: EMPTY_LIST },
}));

provide('MapEntry', () => ({
  constructors: { '(Object, Object)': entry },
  staticMethods: { 'create(Object, Object)': entry },
}));

provide('Cons', () => ({
  constructors: { '(Object, ISeq?)': (head: Value, tail: ISeq | null) => new Cons(head, tail) },
}));
provide('LazySeq', () => ({ constructors: { '(IFn)': (body: Value) => lazySeq(() => asFn(body)()) } }));
provide('Reduced', () => ({ constructors: { '(Object)': (value: Value) => new Reduced(value) } }));
provide('SeqIterator', () => ({ constructors: { '(Object)': seqIterator } }));
provide('ArraySeq', () => ({ staticMethods: { 'create(Object[]?)': seq } }));

provide(findDeclaredClass('clojure.lang.IteratorSeq') ?? declareClass('clojure.lang.IteratorSeq', 'ASeq'), () => ({
  staticMethods: { 'create(Iterator)': (iterator: JavaIterator) => seq(iteratorSeq(iterator)) },
}));
