/** `clojure.set`. Each function starts from the same argument as the JVM's, which decides the result's kind and order. */
import {
  asFn,
  assoc,
  conj,
  contains,
  count,
  EMPTY_MAP,
  EMPTY_SET,
  first,
  type Fn,
  forEachEntry,
  get,
  isTruthy,
  type ITransientMap,
  keys,
  metaOf,
  PersistentVector,
  reduce,
  seq,
  setOf,
  SubVector,
  toArray,
  vals,
  type Value,
} from '../../values';
import { disj, dissoc, set } from '../../core/collections/collections';
import { nativeLibrary } from '../../core/namespaces/libraries';
import { selectKeys } from '../../core/collections/maps';

function union(a: Value, b: Value): Value {
  return count(a) < count(b) ? reduce(a, conj, b) : reduce(b, conj, a);
}

function select(isKept: (item: Value) => Value, items: Value): Value {
  return reduce(items, (result, item) => (isTruthy(isKept(item)) ? result : disj(result, item)), items);
}

function intersection(a: Value, b: Value): Value {
  return count(b) < count(a) ? intersection(b, a) : select((item) => contains(b, item), a);
}

function difference(a: Value, b: Value): Value {
  return count(a) < count(b) ? select((item) => !contains(b, item), a) : reduce(b, disj, a);
}

/** Moves the set with the highest score to the front. Of equal scores the last wins. */
function bestFirst(sets: Value[], score: (set: Value) => number): Value[] {
  const best = sets.reduce((winner, candidate) => (score(candidate) >= score(winner) ? candidate : winner));
  return [best, ...sets.filter((candidate) => candidate !== best)];
}

function addAll(target: Value, items: Value): Value {
  return reduce(items, conj, target);
}

function renameKeys(map: Value, renamings: Value): Value {
  let result = reduce(keys(renamings), dissoc, map);
  forEachEntry(renamings, (old, renamed) => {
    if (contains(map, old)) result = assoc(result, renamed, get(map, old));
  });
  return result;
}

function mapInvert(map: Value): Value {
  let result: ITransientMap = EMPTY_MAP.asTransient();
  if (map instanceof PersistentVector || map instanceof SubVector)
    toArray(map).forEach((item, at) => (result = result.assoc(item, at)));
  else forEachEntry(map, (key, value) => (result = result.assoc(value, key)));
  return result.persistent();
}

function index(relation: Value, wanted: Value): Value {
  const file: Fn = (groups, row) => {
    const key = selectKeys(row, wanted);
    return assoc(groups, key, conj(get(groups, key, EMPTY_SET), row));
  };
  return reduce(relation, file, EMPTY_MAP);
}

/** Merges each of the rows into those of the index that it matches. */
function joinRows(indexed: Value, rows: Value, keyOf: (row: Value) => Value): Value {
  const addMatches: Fn = (joined, row) =>
    reduce(get(indexed, keyOf(row)), (result, match) => conj(result, conj(match ?? EMPTY_MAP, row)), joined);
  return reduce(rows, addMatches, EMPTY_SET);
}

function naturalJoin(left: Value, right: Value): Value {
  if (seq(left) === null || seq(right) === null) return EMPTY_SET;
  const shared = intersection(set(keys(first(left))), set(keys(first(right))));
  const [smaller, larger] = count(left) <= count(right) ? [left, right] : [right, left];
  return joinRows(index(smaller, shared), larger, (row) => selectKeys(row, shared));
}

function joinOn(left: Value, right: Value, pairing: Value): Value {
  const [smaller, larger, renamings] =
    count(left) <= count(right) ? [left, right, mapInvert(pairing)] : [right, left, pairing];
  return joinRows(index(smaller, vals(renamings)), larger, (row) =>
    renameKeys(selectKeys(row, keys(renamings)), renamings),
  );
}

function mapRows(relation: Value, change: (row: Value) => Value): Value {
  return setOf(toArray(relation).map(change)).withMeta(metaOf(relation));
}

function isSubset(part: Value, whole: Value): boolean {
  return count(part) <= count(whole) && toArray(part).every((item) => contains(whole, item));
}

nativeLibrary('clojure.set', 'Operations on sets, and on relations: sets of maps.', ({ defn }) => {
  const itself = (s: Value): Value => s;
  defn(
    'union',
    '[] [s1] [s1 s2] [s1 s2 & sets]',
    'The items that are in any of the sets.',
    () => EMPTY_SET,
    itself,
    union,
    (a: Value, b: Value, more: Value) => bestFirst([a, b, ...toArray(more)], count).reduce(addAll),
  );
  defn(
    'intersection',
    '[s1] [s1 s2] [s1 s2 & sets]',
    'The items that are in all of the sets.',
    itself,
    intersection,
    (a: Value, b: Value, more: Value) => bestFirst([a, b, ...toArray(more)], (s) => -count(s)).reduce(intersection),
  );
  defn(
    'difference',
    '[s1] [s1 s2] [s1 s2 & sets]',
    'The items of the first set that are in none of the others.',
    itself,
    difference,
    (a: Value, b: Value, more: Value) => [b, ...toArray(more)].reduce(difference, a),
  );
  defn('select', '[pred xset]', 'The set of those items for which pred is truthy.', (pred: Value, items: Value) =>
    select(asFn(pred), items),
  );
  defn('project', '[xrel ks]', 'The relation with only the keys ks in each row.', (relation: Value, wanted: Value) =>
    mapRows(relation, (row) => selectKeys(row, wanted)),
  );
  defn('rename-keys', '[map kmap]', 'The map with each key of kmap replaced by its value in kmap.', renameKeys);
  defn(
    'rename',
    '[xrel kmap]',
    'The relation with rename-keys applied to each row.',
    (relation: Value, renamings: Value) => mapRows(relation, (row) => renameKeys(row, renamings)),
  );
  defn(
    'index',
    '[xrel ks]',
    'A map from each combination of values at the keys ks to the set of rows that have it.',
    index,
  );
  defn('map-invert', '[m]', 'The map with its keys and values swapped.', mapInvert);
  defn(
    'join',
    '[xrel yrel] [xrel yrel km]',
    'Every merger of a row of xrel with a row of yrel that agrees with it: on the keys that they share, or on the keys that km pairs up.',
    naturalJoin,
    joinOn,
  );
  defn('subset?', '[set1 set2]', 'Whether every item of set1 is in set2.', isSubset);
  defn('superset?', '[set1 set2]', 'Whether every item of set2 is in set1.', (whole: Value, part: Value) =>
    isSubset(part, whole),
  );
});
