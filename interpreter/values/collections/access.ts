/** The basic operations on any collection, with the JVM's answers for strings, arrays and Java collections. */
import {
  ArrayMap,
  asAssociative,
  asCollection,
  ASeq,
  type Associative,
  castError,
  char,
  classOf,
  Cons,
  EMPTY_LIST,
  exception,
  functionWithMeta,
  guard,
  hasMeta,
  illegalArgument,
  indexError,
  type IPersistentCollection,
  type IPersistentMap,
  isAssociative,
  isCharSequence,
  isChunkedSeq,
  isCollection,
  isCounted,
  type ISeq,
  isIndexed,
  isIterable,
  isJavaCollection,
  isJavaList,
  isJavaMap,
  isJavaSet,
  isLookup,
  isMapEntry,
  isNumber,
  isObj,
  isSeq,
  isSeqable,
  isSequential,
  isSet,
  isTransientAssociative,
  isTransientSet,
  iteratorSeq,
  JavaArray,
  JavaArraySeq,
  type JavaMapEntry,
  type JavaObject,
  LazySeq,
  list,
  MapEntry,
  OneShotSeq,
  PersistentVector,
  StringSeq,
  textOf,
  type Throwable,
  tick,
  toIndex,
  uncheckedInt,
  unsupported,
  type Value,
} from '..';

export function seq(coll: Value): ISeq | null {
  // An `instanceof` that fails climbs all the prototypes, so the likeliest class comes first.
  if (coll instanceof LazySeq) return coll.seq();
  if (coll === null || coll instanceof ASeq) return coll;
  return isSeqable(coll) ? coll.seq() : foreignSeq(coll);
}

function foreignSeq(coll: NonNullable<Value>): ISeq | null {
  if (typeof coll === 'string') return coll === '' ? null : new StringSeq(coll, 0);
  if (isIterable(coll)) return iteratorSeq(coll.iterator())?.seq() ?? null;
  if (coll instanceof JavaArray) return coll.length === 0 ? null : new JavaArraySeq(coll, 0);
  if (isJavaMap(coll)) return seq(coll.entrySet());
  if (isCharSequence(coll)) return seq(textOf(coll));
  const message = `Don't know how to create ISeq from: ${classOf(coll).name}`;
  throw illegalArgument(message).because({ kind: 'not-seqable', value: coll });
}

export function canSeq(x: Value): boolean {
  return x === null || isSeqable(x) || isIterable(x) || x instanceof JavaArray || isJavaMap(x) || isCharSequence(x);
}

export function first(coll: Value): Value {
  if (coll instanceof PersistentVector) return coll.length === 0 ? null : coll.itemAt(0);
  const items = isSeq(coll) ? coll : seq(coll);
  return items === null ? null : items.first();
}

export function next(coll: Value): ISeq | null {
  const items = isSeq(coll) ? coll : seq(coll);
  return items === null ? null : items.next();
}

export function rest(coll: Value): ISeq {
  const items = isSeq(coll) ? coll : seq(coll);
  return items === null ? EMPTY_LIST : items.more();
}

export function second(coll: Value): Value {
  return coll instanceof PersistentVector || coll instanceof MapEntry ? coll.nth(1, null) : first(next(coll));
}

export function cons(item: Value, coll: Value): ISeq {
  return coll === null ? list(item) : new Cons(item, isSeq(coll) ? coll : seq(coll));
}

export function conj(coll: Value, item: Value): IPersistentCollection {
  if (coll instanceof PersistentVector) return coll.cons(item);
  return coll === null ? list(item) : asCollection(coll).cons(item);
}

function notSupported(operation: string, coll: NonNullable<Value>): Throwable {
  const message = `${operation} not supported on this type: ${classOf(coll).simpleName}`;
  return unsupported(message).because({ kind: 'not-seqable', value: coll });
}

export function count(coll: Value): number {
  if (coll instanceof PersistentVector || typeof coll === 'string') return coll.length;
  if (coll === null) return 0;
  if (isCounted(coll)) return coll.count();
  if (isCollection(coll)) return countSeq(coll.seq());
  if (isJavaCollection(coll) || isJavaMap(coll)) return coll.size();
  if (coll instanceof JavaArray) return coll.length;
  if (isMapEntry(coll)) return 2;
  if (isCharSequence(coll)) return textOf(coll).length;
  throw notSupported('count', coll);
}

export function countSeq(coll: Value): number {
  let total = 0;
  let items = seq(coll);
  while (items !== null) {
    const current: Value = items;
    if (isCounted(current)) return total + current.count();
    tick();
    if (isChunkedSeq(items)) {
      total += items.chunkedFirst().count();
      items = items.chunkedNext();
    } else {
      total++;
      items = items.next();
    }
  }
  return total;
}

export function get(coll: Value, key: Value, notFound?: Value): Value {
  if (coll instanceof ArrayMap) return coll.valAt(key, notFound);
  // A user's type may define only the arity that its callers use.
  if (isLookup(coll)) return notFound === undefined ? coll.valAt(key) : coll.valAt(key, notFound);
  return coll === null ? (notFound ?? null) : foreignGet(coll, key, notFound ?? null);
}

function foreignGet(coll: Value, key: Value, notFound: Value): Value {
  if (isSet(coll)) return notFound === null || coll.contains(key) ? coll.get(key) : notFound;
  if (isJavaMap(coll)) return notFound === null || coll.containsKey(key) ? coll.get(key) : notFound;
  if (typeof coll === 'string' || coll instanceof JavaArray) {
    return isNumber(key) ? nth(coll, uncheckedInt(key), notFound) : notFound;
  }
  return isTransientSet(coll) && coll.contains(key) ? coll.get(key) : notFound;
}

export function contains(coll: Value, key: Value): boolean {
  if (coll === null) return false;
  if (isSet(coll)) return coll.contains(key);
  if (isAssociative(coll) || isJavaMap(coll) || isTransientAssociative(coll)) return coll.containsKey(key);
  if (isJavaSet(coll) || isTransientSet(coll)) return coll.contains(key);
  if (isNumber(key) && (typeof coll === 'string' || coll instanceof JavaArray)) {
    return uncheckedInt(key) >= 0 && uncheckedInt(key) < coll.length;
  }
  throw illegalArgument(`contains? not supported on type: ${classOf(coll).name}`);
}

export function find(coll: Value, key: Value): JavaMapEntry | null {
  if (coll === null) return null;
  if (isAssociative(coll) || isTransientAssociative(coll)) return coll.entryAt(key);
  if (isJavaMap(coll)) return coll.containsKey(key) ? new MapEntry(key, coll.get(key)) : null;
  throw illegalArgument(`find not supported on type: ${classOf(coll).name}`);
}

export function assoc(coll: Value, key: Value, value: Value): Associative {
  if (coll instanceof ArrayMap) return coll.assoc(key, value);
  if (isAssociative(coll)) return coll.assoc(key, value);
  return coll === null ? new ArrayMap([key, value]) : asAssociative(coll);
}

export function nth(coll: Value, position: Value, notFound?: Value): Value {
  const index = toIndex(position);
  if (coll instanceof PersistentVector && index >= 0 && index < coll.length) return coll.itemAt(index);
  if (isIndexed(coll)) return notFound === undefined ? coll.nth(index) : coll.nth(index, notFound);
  return coll === null ? (notFound ?? null) : foreignNth(coll, index, notFound);
}

interface Groups extends JavaObject {
  groupCount(): number;
  group(index: number): Value;
}
const isMatcher = guard<Groups>('java.util.regex.Matcher');

const LONG_WALK = 10_000;

function foreignNth(coll: NonNullable<Value>, index: number, notFound: Value | undefined): Value {
  if (index < 0 && notFound !== undefined) return notFound;
  if (typeof coll === 'string') {
    if (index >= 0 && index < coll.length) return char(coll.charCodeAt(index));
    if (notFound !== undefined) return notFound;
    const error = exception('StringIndexOutOfBoundsException', `String index out of range: ${index}`);
    throw error.because({ kind: 'index', collection: coll, index });
  }
  // A seq that proves too short is wanted for the error, which is worth more than the memory of a short walk.
  if (coll instanceof OneShotSeq && index < LONG_WALK && !coll.isEndless()) return nth(coll.take(), index, notFound);
  if (isSequential(coll)) {
    let items = index < 0 ? null : seq(coll);
    for (let at = 0; items !== null && at < index; at++, tick()) items = items.next();
    if (items !== null) return items.first();
    if (notFound !== undefined) return notFound;
    throw coll instanceof OneShotSeq ? exception('IndexOutOfBoundsException', null) : indexError(coll, index);
  }
  if (coll instanceof JavaArray || isJavaList(coll)) {
    return notFound === undefined || (index >= 0 && index < count(coll)) ? coll.get(index) : notFound;
  }
  if (isMapEntry(coll)) return new MapEntry(coll.getKey(), coll.getValue()).nth(index, notFound);
  if (isCharSequence(coll)) return foreignNth(textOf(coll), index, notFound);
  if (!isMatcher(coll)) throw notSupported('nth', coll);
  return notFound === undefined || (index >= 0 && index <= coll.groupCount()) ? coll.group(index) : notFound;
}

export function metaOf(value: Value): IPersistentMap | null {
  if (typeof value === 'function') return value.metadata ?? null;
  return hasMeta(value) ? value.meta() : null;
}

export function withMeta(value: Value, meta: IPersistentMap | null): Value {
  if (typeof value === 'function') return functionWithMeta(value, meta);
  if (isObj(value)) return value.withMeta(meta);
  throw castError(value, 'clojure.lang.IObj');
}
