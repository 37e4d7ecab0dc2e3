import {
  APersistentMap,
  APersistentSet,
  APersistentVector,
  isRecord,
  PersistentList,
  seq,
  type Value,
} from '../../values';

/** A var may hold a large data set, and searching all of it would slow each load. */
export const MAX_ITEMS = 100_000;

/** Lazy seqs and a program's own collection types are left out, since walking them would run its code. */
const isPlainCollection = (value: Value): boolean =>
  [APersistentMap, APersistentSet, APersistentVector, PersistentList].some((type) => value instanceof type) ||
  isRecord(value);

/** Gives the values and all that they hold, the shallowest first. `open` looks into what is no plain collection. */
export function contentsOf(values: Iterable<Value>, open: (holder: Value) => Value[] = () => []): Set<Value> {
  const found = new Set(values);
  let left = MAX_ITEMS;
  // A set's iterator also visits what is added on the way.
  for (const each of found) {
    if (typeof each !== 'object') continue;
    if (isPlainCollection(each))
      for (let items = seq(each); items && left-- > 0; items = items.next()) found.add(items.first());
    else if (left > 0) for (const item of open(each)) if (left-- > 0) found.add(item);
  }
  return found;
}
