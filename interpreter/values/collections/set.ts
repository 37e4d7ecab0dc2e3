/** A set is a map from each item to itself. */
import {
  ABSENT,
  type APersistentMap,
  BuiltInCollection,
  EMPTY_HASH_MAP,
  equiv,
  forEach,
  hashCode,
  type HashMap,
  hashUnordered,
  illegalArgument,
  implement,
  type IPersistentMap,
  type IPersistentSet,
  type ISeq,
  isJavaSet,
  type ITransientSet,
  JavaObject,
  keys,
  Reduced,
  reduce,
  textOf,
  type TransientHashMap,
  type Value,
  wrongArity,
} from '..';

export abstract class APersistentSet<Items extends APersistentMap = APersistentMap>
  extends BuiltInCollection
  implements IPersistentSet
{
  static {
    implement(this, 'clojure.lang.APersistentSet', 'AFn IPersistentSet Collection Set Serializable IHashEq');
  }

  constructor(readonly items: Items) {
    super();
    this.metadata = null;
    this.cachedHash = 0;
  }

  abstract cons(item: Value): IPersistentSet;
  abstract disjoin(item: Value): IPersistentSet;
  abstract empty(): IPersistentSet;

  count(): number {
    return this.items.count();
  }

  contains(item: Value): boolean {
    return this.items.valAt(item, ABSENT) !== ABSENT;
  }

  get(item: Value): Value {
    return this.items.valAt(item);
  }

  invoke(item: Value): Value {
    if (arguments.length !== 1) throw wrongArity(this, arguments.length);
    return this.items.valAt(item);
  }

  seq(): ISeq | null {
    return keys(this.items);
  }

  equiv(other: Value): boolean {
    if (!isJavaSet(other) || other.size() !== this.count()) return false;
    return reduce(other, (_, item) => this.contains(item) || new Reduced(false), true) === true;
  }

  hasheq(): number {
    return (this.cachedHash ||= hashUnordered(this));
  }

  override equals(other: Value): boolean {
    return this.equiv(other);
  }

  override hashCode(): number {
    let hash = 0;
    forEach(this, (item) => (hash = (hash + hashCode(item)) | 0));
    return hash;
  }
}

export class HashSet extends APersistentSet<HashMap> {
  static {
    implement(this, 'clojure.lang.PersistentHashSet', 'APersistentSet IObj IEditableCollection');
  }

  cons(item: Value): HashSet {
    const items = this.items.assoc(item, item);
    return items.count() === this.items.count() ? this : new HashSet(items).carrying(this.metadata);
  }

  disjoin(item: Value): HashSet {
    const items = this.items.without(item);
    return items === this.items ? this : new HashSet(items).carrying(this.metadata);
  }

  empty(): HashSet {
    return EMPTY_SET.withMeta(this.metadata);
  }

  asTransient(): TransientHashSet {
    return new TransientHashSet(this.items.asTransient());
  }

  override withMeta(meta: IPersistentMap | null): this {
    return new HashSet(this.items).carrying(meta) as this;
  }
}

export class TransientHashSet extends JavaObject implements ITransientSet {
  static {
    implement(this, 'clojure.lang.PersistentHashSet$TransientHashSet', 'AFn ITransientSet');
  }

  constructor(private readonly items: TransientHashMap) {
    super();
  }

  count(): number {
    return this.items.count();
  }

  conj(item: Value): this {
    this.items.assoc(item, item);
    return this;
  }

  disjoin(item: Value): this {
    this.items.without(item);
    return this;
  }

  contains(item: Value): boolean {
    return this.items.containsKey(item);
  }

  get(item: Value): Value {
    return this.items.valAt(item);
  }

  invoke(...args: [key: Value, notFound?: Value]): Value {
    return this.items.invoke(...args);
  }

  persistent(): HashSet {
    return new HashSet(this.items.persistent());
  }
}

export const EMPTY_SET = new HashSet(EMPTY_HASH_MAP);

export function setOf(items: readonly Value[]): HashSet {
  const set = EMPTY_SET.asTransient();
  for (const item of items) set.conj(item);
  return set.persistent();
}

/** Makes the set of a literal. A repeated item is an error. */
export function distinctSetOf(items: readonly Value[]): HashSet {
  const set = setOf(items);
  if (set.count() === items.length) return set;
  const repeated = items.find((item, at) => items.findIndex((other) => equiv(item, other)) < at) ?? null;
  throw illegalArgument(`Duplicate key: ${repeated === null ? 'null' : textOf(repeated)}`);
}
