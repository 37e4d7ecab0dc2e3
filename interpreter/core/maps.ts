/** Updating, merging and reaching into maps. */
import {
  ABSENT,
  applyTo,
  asFn,
  assoc,
  asTransientAssociative,
  asTransientCollection,
  conj,
  cons,
  contains,
  EMPTY_MAP,
  find,
  first,
  type Fn,
  forEach,
  forEachEntry,
  get,
  type IPersistentMap,
  isEditable,
  type ISeq,
  isKVReduce,
  isTruthy,
  metaOf,
  next,
  reduce,
  seq,
  tick,
  toArray,
  type Value,
  withMeta,
} from '../values';
import { defn } from './declare';

function getInOr(map: Value, path: Value, notFound: Value): Value {
  let found = map;
  for (let steps = seq(path); steps !== null; steps = steps.next(), tick()) {
    found = get(found, steps.first(), ABSENT);
    if (found === ABSENT) return notFound;
  }
  return found;
}

/** An empty path acts as the path `[nil]`. */
function assocIn(map: Value, path: ISeq | null, value: Value): Value {
  const key = first(path);
  const deeper = next(path);
  return assoc(map, key, deeper === null ? value : assocIn(get(map, key), deeper, value));
}

function updateIn(map: Value, path: ISeq | null, change: (old: Value) => Value): Value {
  const key = first(path);
  const deeper = next(path);
  return assoc(map, key, deeper === null ? change(get(map, key)) : updateIn(get(map, key), deeper, change));
}

const lookUp: Fn = (map, key) => get(map, key);

defn(
  'get-in',
  '[m ks] [m ks not-found]',
  'The value at a path of keys in nested collections. If there is none, not-found or nil.',
  (map: Value, path: Value) => reduce(path, lookUp, map),
  getInOr,
);

defn(
  'assoc-in',
  '[m [k & ks] v]',
  'm with v at a path of keys. Maps are made for the levels that are missing.',
  (map: Value, path: Value, value: Value) => assocIn(map, seq(path), value),
);

defn(
  'update',
  '[m k f] [m k f x] [m k f x y] [m k f x y z] [m k f x y z & more]',
  'm with the value at k replaced by f of that value and the further arguments. A missing value is given as nil.',
  (map: Value, key: Value, f: Value) => assoc(map, key, asFn(f)(get(map, key))),
  (map: Value, key: Value, f: Value, x: Value) => assoc(map, key, asFn(f)(get(map, key), x)),
  (map: Value, key: Value, f: Value, x: Value, y: Value) => assoc(map, key, asFn(f)(get(map, key), x, y)),
  (map: Value, key: Value, f: Value, x: Value, y: Value, z: Value) => assoc(map, key, asFn(f)(get(map, key), x, y, z)),
  (map: Value, key: Value, f: Value, x: Value, y: Value, z: Value, more: Value) =>
    assoc(map, key, applyTo(f, cons(get(map, key), cons(x, cons(y, cons(z, more)))))),
);

defn(
  'update-in',
  '[m ks f & args]',
  'm with the value at a path of keys replaced by f of that value and args. Maps are made for the levels that are missing.',
  (map: Value, path: Value, f: Value, args: Value) =>
    updateIn(map, seq(path), args === null ? asFn(f) : (old) => applyTo(f, cons(old, args))),
);

/** Adds what `entryFor` makes of each entry, or of each index and item of a vector, to a transient. */
function rebuilt(source: Value, start: Value, entryFor: (key: Value, value: Value) => [Value, Value]): Value {
  let result: Value = isEditable(start) ? start.asTransient() : EMPTY_MAP.asTransient();
  const put = (key: Value, value: Value): null => {
    result = asTransientAssociative(result).assoc(...entryFor(key, value));
    return null;
  };
  if (isKVReduce(source)) source.kvreduce((_, key, value) => put(key, value), null);
  else forEachEntry(source, put);
  return withMeta(asTransientCollection(result).persistent(), metaOf(source));
}

defn(
  'update-keys',
  '[m f]',
  'A map with f of each key in place of that key. f should keep distinct keys distinct.',
  (map: Value, f: Value) => rebuilt(map, EMPTY_MAP, (key, value) => [asFn(f)(key), value]),
);

defn('update-vals', '[m f]', 'A map with f of each value in place of that value.', (map: Value, f: Value) =>
  rebuilt(map, map, (key, value) => [key, asFn(f)(value)]),
);

function mergeAll(maps: Value, mergeTwo: (target: Value, source: Value) => Value): Value {
  const all = toArray(maps);
  if (!all.some(isTruthy)) return null;
  return all.reduce((target, source) => mergeTwo(isTruthy(target) ? target : EMPTY_MAP, source));
}

defn(
  'merge',
  '[& maps]',
  'The first map with the entries of the others added. Where a key repeats, the last value wins.',
  (maps: Value) => mergeAll(maps, conj),
);

defn(
  'merge-with',
  '[f & maps]',
  'Like merge, but where a key repeats, its value is f of the value so far and the later one.',
  (f: Value, maps: Value) =>
    mergeAll(maps, (target, source) => {
      let result = target;
      forEachEntry(source, (key, value) => {
        result = assoc(result, key, contains(result, key) ? asFn(f)(get(result, key), value) : value);
      });
      return result;
    }),
);

export function selectKeys(map: Value, wanted: Value): Value {
  let result: IPersistentMap = EMPTY_MAP;
  forEach(wanted, (key) => {
    const entry = find(map, key);
    if (entry !== null) result = result.assoc(entry.getKey(), entry.getValue());
  });
  return withMeta(result, metaOf(map));
}

defn('select-keys', '[map keyseq]', 'A map of only those entries whose keys are in keyseq.', selectKeys);
