/** Walking a collection by the fastest way that it offers. */
import {
  APersistentMap,
  APersistentSet,
  APersistentVector,
  ArraySeq,
  ASeq,
  asFnOf,
  type Fn,
  implement,
  IndexedSeq,
  isChunkedSeq,
  type ISeq,
  isIterable,
  isObject,
  isReduce,
  isReduceInit,
  isSeq,
  JavaObject,
  MapEntry,
  PersistentList,
  PersistentVector,
  seq,
  tick,
  type Value,
} from '..';

export class Reduced extends JavaObject {
  static {
    implement(this, 'clojure.lang.Reduced', 'IDeref');
  }

  constructor(readonly value: Value) {
    super();
  }

  deref(): Value {
    return this.value;
  }
}

/** Comparing constructors is quicker in the loops of `reduce` than `instanceof`, which climbs all the prototypes. */
export function isReduced(value: Value): value is Reduced {
  return typeof value === 'object' && value !== null && value.constructor === Reduced;
}

export function unreduced(value: Value): Value {
  return isReduced(value) ? value.value : value;
}

export function ensureReduced(value: Value): Reduced {
  return value instanceof Reduced ? value : new Reduced(value);
}

export function reduceSeq(coll: Value, f: Fn, start: Value): Value {
  let result = start;
  let items = seq(coll);
  if (items instanceof IndexedSeq) return items.reduce(f, start);
  while (items !== null) {
    tick();
    const current: ISeq = items;
    if (isChunkedSeq(items)) {
      result = items.chunkedFirst().reduce(f, result);
      if (isReduced(result)) return result.value;
      items = items.chunkedNext();
    } else {
      result = f(result, current.first());
      if (isReduced(result)) return result.value;
      items = current.next();
    }
  }
  return result;
}

type ExtensionFinder = ((coll: Value) => Fn | null) | null;

/** These find the methods of `CollReduce` and `IKVReduce`, for the types that a program extends them to. */
export const reduceExtensions: { find: ExtensionFinder; findKeyed: ExtensionFinder } = { find: null, findKeyed: null };

export function reduce(coll: Value, f: Fn, start: Value): Value {
  if (isReduceInit(coll)) return coll.reduce(f, start);
  const extension = reduceExtensions.find?.(coll);
  if (extension) return extension(coll, f, start);
  if (isSeq(coll)) return reduceSeq(coll, f, start);
  if (coll instanceof APersistentMap)
    return coll.kvreduce((result, key, value) => f(result, new MapEntry(key, value)), start);
  if (coll instanceof APersistentSet) return coll.items.kvreduce((result: Value, key: Value) => f(result, key), start);
  if (!isIterable(coll) || coll instanceof APersistentVector) return reduceSeq(coll, f, start);
  let result = start;
  for (const iterator = coll.iterator(); iterator.hasNext(); tick()) {
    result = f(result, iterator.next());
    if (isReduced(result)) return result.value;
  }
  return result;
}

/** Reduces with no start value. */
export function reduceFromFirst(coll: Value, f: Fn): Value {
  // Only an empty collection calls `f` with no arguments, so the others can go straight to its arity of two.
  const step = asFnOf(f, 2);
  if (isReduce(coll))
    return coll.reduce(coll instanceof ASeq || (coll instanceof PersistentVector && coll.length > 0) ? step : f);
  const extension = reduceExtensions.find?.(coll);
  if (extension) return extension(coll, f);
  if (isObject(coll) && coll.reduceFromFirst) return coll.reduceFromFirst(f);
  const items = seq(coll);
  return items === null ? f() : reduceSeq(items.next(), step, items.first());
}

export function forEach(coll: Value, visit: (item: Value) => unknown): void {
  reduce(coll, (_, item) => (visit(item), null), null);
}

/** Copies the items to a new array. */
export function toArray(coll: Value): Value[] {
  // Rest arguments and the parts of forms come here most often.
  if (coll instanceof ArraySeq) return coll.toValues();
  if (coll instanceof PersistentList) return coll.toValues();
  if (coll instanceof PersistentVector && coll.tail.length === coll.length) return coll.tail.slice();
  const items: Value[] = [];
  if (coll !== null) reduce(coll, (_, item) => ((items[items.length] = item), null), null);
  return items;
}
