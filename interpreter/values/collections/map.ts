/** What all maps share. */
import {
  ASeq,
  asMapEntry,
  BuiltInCollection,
  equals,
  equiv,
  type Fn,
  forEach,
  guard,
  hashCode,
  hashPair,
  mixCollectionHash,
  illegalArgument,
  implement,
  type IPersistentCollection,
  type IPersistentMap,
  type ISeq,
  isJavaMap,
  isMap,
  isMapEntry,
  isVector,
  type ITransientMap,
  type JavaIterable,
  JavaObject,
  MapEntry,
  reduce,
  Reduced,
  seq,
  textOf,
  Throwable,
  toArray,
  Transient,
  type Value,
  vectorOf,
  wrongArity,
} from '..';

/** This value stands for "no such key" where nil could be a value. It never reaches a program. */
export const ABSENT: Value = new (class extends JavaObject {})();

/** Does `conj` on a map. `item` is an entry, a pair, or a collection of entries. */
export function conjEntries<Target extends { assoc(key: Value, value: Value): Target }>(
  map: Target,
  item: Value,
): Target {
  if (isMapEntry(item)) return map.assoc(item.getKey(), item.getValue());
  if (isVector(item)) {
    if (item.count() !== 2) throw illegalArgument('Vector arg to map conj must be a pair');
    return map.assoc(item.nth(0), item.nth(1));
  }
  let result = map;
  if (item !== null) forEachEntry(item, (key, value) => (result = result.assoc(key, value)));
  return result;
}

/** Makes the error for alternating keys and values that end with a key. */
export function missingValueError(key: Value): Throwable {
  return illegalArgument(`No value supplied for key: ${key === null ? 'null' : textOf(key)}`);
}

/** Visits a map of any kind, or a collection of entries. */
export function forEachEntry(map: Value, visit: (key: Value, value: Value) => unknown): void {
  if (map instanceof APersistentMap) map.kvreduce((_, key, value) => (visit(key, value), null), null);
  else forEach(map, (item) => visit(asMapEntry(item).getKey(), asMapEntry(item).getValue()));
}

const isMapEquivalence = guard('MapEquivalence');

export abstract class APersistentMap extends BuiltInCollection implements IPersistentMap {
  static {
    const bases = 'AFn IPersistentMap Map Iterable Serializable MapEquivalence IHashEq';
    implement(this, 'clojure.lang.APersistentMap', bases);
  }

  abstract valAt(key: Value, notFound?: Value): Value;
  abstract entryAt(key: Value): MapEntry | null;
  abstract assoc(key: Value, value: Value): IPersistentMap;
  abstract without(key: Value): IPersistentMap;
  abstract empty(): IPersistentCollection;

  containsKey(key: Value): boolean {
    return this.valAt(key, ABSENT) !== ABSENT;
  }

  cons(item: Value): IPersistentCollection {
    return conjEntries<IPersistentMap>(this, item);
  }

  invoke(key: Value, notFound?: Value): Value {
    if (arguments.length !== 1 && arguments.length !== 2) throw wrongArity(this, arguments.length);
    return this.valAt(key, notFound);
  }

  get(key: Value): Value {
    return this.valAt(key);
  }

  entrySet(): JavaIterable {
    return vectorOf(toArray(this));
  }

  kvreduce(f: Fn, start: Value): Value {
    return reduce(
      this.seq(),
      (result, entry) => f(result, asMapEntry(entry).getKey(), asMapEntry(entry).getValue()),
      start,
    );
  }

  equiv(other: Value): boolean {
    return (!isMap(other) || isMapEquivalence(other)) && this.sameEntries(other, equiv);
  }

  hasheq(): number {
    if (this.cachedHash !== 0) return this.cachedHash;
    // This gives the result of `hashUnordered` over the entries, without allocating them.
    let hash = 0;
    this.kvreduce((_, key, value) => (hash = (hash + hashPair(key, value)) | 0), null);
    return (this.cachedHash = mixCollectionHash(hash, this.count()));
  }

  override equals(other: Value): boolean {
    return this.sameEntries(other, equals);
  }

  override hashCode(): number {
    let hash = 0;
    forEachEntry(this, (key, value) => (hash = (hash + (hashCode(key) ^ hashCode(value))) | 0));
    return hash;
  }

  private sameEntries(other: Value, same: (a: Value, b: Value) => boolean): boolean {
    if (!isJavaMap(other) || other.size() !== this.count()) return false;
    const step: Fn = (_, key, value) => (other.containsKey(key) && same(value, other.get(key))) || new Reduced(false);
    return this.kvreduce(step, true) === true;
  }
}

export abstract class TransientMap extends Transient implements ITransientMap {
  static {
    implement(this, 'clojure.lang.ATransientMap', 'AFn ITransientMap ITransientAssociative2');
  }

  abstract count(): number;
  abstract valAt(key: Value, notFound?: Value): Value;
  abstract assoc(key: Value, value: Value): ITransientMap;
  abstract without(key: Value): ITransientMap;
  abstract persistent(): IPersistentMap;

  conj(item: Value): ITransientMap {
    return conjEntries<ITransientMap>(this, item);
  }

  containsKey(key: Value): boolean {
    return this.valAt(key, ABSENT) !== ABSENT;
  }

  entryAt(key: Value): MapEntry | null {
    return this.containsKey(key) ? new MapEntry(key, this.valAt(key)) : null;
  }

  invoke(key: Value, notFound?: Value): Value {
    if (arguments.length !== 1 && arguments.length !== 2) throw wrongArity(this, arguments.length);
    return this.valAt(key, notFound);
  }
}

class KeySeq extends ASeq {
  static {
    implement(this, 'clojure.lang.APersistentMap$KeySeq', 'ASeq');
  }

  constructor(protected readonly entries: ISeq) {
    super();
  }

  first(): Value {
    return asMapEntry(this.entries.first()).getKey();
  }

  next(): ISeq | null {
    return keys(this.entries.next());
  }
}

class ValSeq extends KeySeq {
  static {
    implement(this, 'clojure.lang.APersistentMap$ValSeq', 'ASeq');
  }

  override first(): Value {
    return asMapEntry(this.entries.first()).getValue();
  }

  override next(): ISeq | null {
    return vals(this.entries.next());
  }
}

export function keys(map: Value): ISeq | null {
  const entries = seq(map);
  return entries && new KeySeq(entries);
}

export function vals(map: Value): ISeq | null {
  const entries = seq(map);
  return entries && new ValSeq(entries);
}
