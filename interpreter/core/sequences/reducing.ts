/** Folding a collection into one value. */
import {
  asFn,
  asFnOf,
  asMapEntry,
  Cons,
  EMPTY_VECTOR,
  ensureReduced,
  type Fn,
  forEach,
  isKVReduce,
  isTruthy,
  lazyCall,
  list,
  reduce,
  Reduced,
  reduceExtensions,
  reduceFromFirst,
  seq,
  toArray,
  unreduced,
  type Value,
} from '../../values';
import { defn } from '../declare';
import { mapAll } from './mapping';

defn(
  'reduce',
  '[f coll] [f val coll]',
  'Combines val with the first item by f, that result with the second, and so on. With no val, starts from the first item, or returns (f) if coll is empty. A reduced result ends it early.',
  { walks: 'coll' },
  (f: Value, coll: Value) => reduceFromFirst(coll, asFn(f)),
  (f: Value, start: Value, coll: Value) => reduce(coll, asFnOf(f, 2), start),
);

function reduceKeyed(coll: Value, f: Fn, start: Value): Value {
  if (isKVReduce(coll)) return coll.kvreduce(f, start);
  const extension = reduceExtensions.findKeyed?.(coll);
  if (extension) return extension(coll, f, start);
  return reduce(coll, (result, entry) => f(result, asMapEntry(entry).getKey(), asMapEntry(entry).getValue()), start);
}

defn(
  'reduce-kv',
  '[f init coll]',
  'Like reduce, but calls (f result key value) for each entry of a map, or each index and item of a vector.',
  (f: Value, start: Value, coll: Value) => reduceKeyed(coll, asFnOf(f, 3), start),
);

defn('reduced', '[x]', 'Wraps x so that a reduction ends, with x as its result.', (x: Value) => new Reduced(x));
defn('reduced?', '[x]', 'Whether x was made by reduced.', (x: Value) => x instanceof Reduced);
defn('unreduced', '[x]', 'The value inside x if it is reduced, and otherwise x.', unreduced);
defn('ensure-reduced', '[x]', 'x if it is reduced already, and otherwise (reduced x).', ensureReduced);

function reductions(f: Fn, result: Value, coll: Value): Value {
  return result instanceof Reduced ? list(result.value) : new Cons(result, lazyCall(laterReductions, coll, f, result));
}

function laterReductions(coll: Value, f: Fn, result: Value): Value {
  const items = seq(coll);
  return items === null ? null : reductions(f, f(result, items.first()), items.more());
}

function reductionsFromFirst(coll: Value, f: Value): Value {
  const items = seq(coll);
  return items === null ? list(asFn(f)()) : reductions(asFnOf(f, 2), items.first(), items.more());
}

defn(
  'reductions',
  '[f coll] [f init coll]',
  'A lazy seq of each result that reduce passes through, from the first to the last.',
  { seqResult: 'lazy' },
  (f: Value, coll: Value) => lazyCall(reductionsFromFirst, coll, f),
  (f: Value, start: Value, coll: Value) => reductions(asFnOf(f, 2), start, coll),
);

function mapv(f: Fn, coll: Value): Value {
  const result = EMPTY_VECTOR.asTransient();
  reduce(coll, (_, item) => result.conj(f(item)), null);
  return result.persistent();
}

const mapvAll = (f: Value, colls: Value[]): Value => mapv((item) => item, mapAll(f, colls));

defn(
  'mapv',
  '[f coll] [f c1 c2] [f c1 c2 c3] [f c1 c2 c3 & colls]',
  'Like map, but eager, and the result is a vector.',
  { walks: 'coll' },
  (f: Value, coll: Value) => mapv(asFnOf(f, 1), coll),
  (f: Value, a: Value, b: Value) => mapvAll(f, [a, b]),
  (f: Value, a: Value, b: Value, c: Value) => mapvAll(f, [a, b, c]),
  (f: Value, a: Value, b: Value, c: Value, others: Value) => mapvAll(f, [a, b, c, ...toArray(others)]),
);

defn(
  'filterv',
  '[pred coll]',
  'Like filter, but eager, and the result is a vector.',
  { walks: 'coll' },
  (pred: Value, coll: Value) => {
    const test = asFnOf(pred, 1);
    const result = EMPTY_VECTOR.asTransient();
    forEach(coll, (item) => isTruthy(test(item)) && result.conj(item));
    return result.persistent();
  },
);

defn(
  'run!',
  '[proc coll]',
  'Calls proc on each item of coll, for the side effects. Returns nil.',
  { walks: 'coll' },
  (proc: Value, coll: Value) => {
    const visit = asFnOf(proc, 1);
    reduce(coll, (_, item) => visit(item), null);
    return null;
  },
);
