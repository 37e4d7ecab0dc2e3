/** Updating, merging and reaching into maps. */
import {
  ABSENT,
  applyTo,
  asFn,
  asFnOf,
  assoc,
  asTransientAssociative,
  asTransientCollection,
  conj,
  cons,
  contains,
  EMPTY_MAP,
  find,
  forEach,
  forEachEntry,
  get,
  type IPersistentMap,
  isEditable,
  isKVReduce,
  isTruthy,
  metaOf,
  PersistentVector,
  seq,
  tick,
  toArray,
  type Value,
  walkingLast,
  withMeta,
} from '../../values';
import { defn } from '../declare';
import { METHODS } from '../../compiler/inline/method-calls';

function getInOr(map: Value, path: Value, notFound: Value): Value {
  let found = map;
  if (path instanceof PersistentVector) {
    for (let at = 0; at < path.length && found !== ABSENT; at++) found = get(found, path.itemAt(at), ABSENT);
    return found === ABSENT ? notFound : found;
  }
  for (let steps = seq(path); steps !== null; steps = steps.next(), tick()) {
    found = get(found, steps.first(), ABSENT);
    if (found === ABSENT) return notFound;
  }
  return found;
}

/** A path is nearly always a short vector, whose own array needs no copy. */
function stepsOf(path: Value): readonly Value[] {
  return path instanceof PersistentVector && path.tail.length === path.length ? path.tail : toArray(path);
}

function getIn(map: Value, path: Value): Value {
  let found = map;
  const steps = stepsOf(path);
  for (let at = 0; at < steps.length; at++) found = get(found, steps[at]);
  return found;
}

/** An empty path acts as the path `[nil]`. */
function assocIn(map: Value, steps: readonly Value[], value: Value, at = 0): Value {
  const key = steps[at] ?? null;
  return assoc(map, key, at + 1 < steps.length ? assocIn(get(map, key), steps, value, at + 1) : value);
}

function updateIn(map: Value, steps: readonly Value[], change: (old: Value) => Value, at = 0): Value {
  const key = steps[at] ?? null;
  const old = get(map, key);
  return assoc(map, key, at + 1 < steps.length ? updateIn(old, steps, change, at + 1) : change(old));
}

defn(
  'get-in',
  '[m ks] [m ks not-found]',
  'The value at a path of keys in nested collections. If there is none, not-found or nil.',
  getIn,
  getInOr,
);

defn(
  'assoc-in',
  '[m [k & ks] v]',
  'm with v at a path of keys. Maps are made for the levels that are missing.',
  (map: Value, path: Value, value: Value) => assocIn(map, stepsOf(path), value),
);

defn(
  'update',
  '[m k f] [m k f x] [m k f x y] [m k f x y z] [m k f x y z & more]',
  'm with the value at k replaced by f of that value and the further arguments. A missing value is given as nil.',
  { updater: 2, method: METHODS.update },
  (map: Value, key: Value, f: Value) => assoc(map, key, asFnOf(f, 1)(get(map, key))),
  (map: Value, key: Value, f: Value, x: Value) => assoc(map, key, asFnOf(f, 2)(get(map, key), x)),
  (map: Value, key: Value, f: Value, x: Value, y: Value) => assoc(map, key, asFn(f)(get(map, key), x, y)),
  (map: Value, key: Value, f: Value, x: Value, y: Value, z: Value) => assoc(map, key, asFn(f)(get(map, key), x, y, z)),
  (map: Value, key: Value, f: Value, x: Value, y: Value, z: Value, more: Value) =>
    assoc(map, key, applyTo(f, cons(get(map, key), cons(x, cons(y, cons(z, more)))))),
);

defn(
  'update-in',
  '[m ks f & args]',
  'm with the value at a path of keys replaced by f of that value and args. Maps are made for the levels that are missing.',
  { updater: 2 },
  (map: Value, path: Value, f: Value) => updateIn(map, stepsOf(path), asFnOf(f, 1)),
  (map: Value, path: Value, f: Value, x: Value) => updateIn(map, stepsOf(path), (old) => asFnOf(f, 2)(old, x)),
  (map: Value, path: Value, f: Value, args: Value) =>
    updateIn(map, stepsOf(path), (old) => applyTo(f, cons(old, args))),
);

/** Adds to a transient what `entryFor` makes of each entry of a map, or of each index and item of a vector. */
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
  let items = seq(maps);
  let merged = items === null ? null : items.first();
  let hasMap = isTruthy(merged);
  for (items = items && items.next(); items !== null; items = items.next(), tick()) {
    hasMap ||= isTruthy(items.first());
    if (hasMap) merged = mergeTwo(isTruthy(merged) ? merged : EMPTY_MAP, items.first());
  }
  return hasMap ? merged : null;
}

defn(
  'merge',
  '[& maps]',
  'The first map with the entries of the others added. Where a key repeats, the last value wins.',
  (a: Value, b: Value) => (isTruthy(a) || isTruthy(b) ? conj(isTruthy(a) ? a : EMPTY_MAP, b) : null),
  walkingLast((maps: Value) => mergeAll(maps, conj)),
);

defn(
  'merge-with',
  '[f & maps]',
  'Like merge, but where a key repeats, its value is f of the value so far and the later one.',
  walkingLast((f: Value, maps: Value) =>
    mergeAll(maps, (target, source) => {
      let result = target;
      forEachEntry(source, (key, value) => {
        result = assoc(result, key, contains(result, key) ? asFn(f)(get(result, key), value) : value);
      });
      return result;
    }),
  ),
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
