/** Small maps, which keep their keys in the order given. */
import {
  APersistentMap,
  blankChunk,
  EMPTY_HASH_MAP,
  equiv,
  type Fn,
  HashMap,
  hashMapOf,
  illegalArgument,
  implement,
  IndexedSeq,
  type IPersistentMap,
  type ISeq,
  isReduced,
  type ITransientMap,
  keyword,
  Keyword,
  MapEntry,
  missingValueError,
  textOf,
  TransientMap,
  type Value,
} from '..';

/** An entry takes two slots. A map that would grow past this many becomes a hash map, as on the JVM. */
const MAX_SLOTS = 16;

function slotOf(slots: readonly Value[], key: Value): number {
  if (typeof key === 'string' || key instanceof Keyword) {
    for (let at = 0; at < slots.length; at += 2) if (slots[at] === key) return at;
  } else {
    for (let at = 0; at < slots.length; at += 2) if (equiv(key, slots[at])) return at;
  }
  return -1;
}

function grown(slots: readonly Value[]): ITransientMap {
  const map = EMPTY_HASH_MAP.asTransient();
  for (let at = 0; at < slots.length; at += 2) map.assoc(slots[at], slots[at + 1]);
  return map;
}

export class ArrayMap extends APersistentMap {
  static {
    implement(
      this,
      'clojure.lang.PersistentArrayMap',
      'APersistentMap IObj IEditableCollection IMapIterable IKVReduce',
    );
  }

  /** `slots` holds alternating keys and values, with no key twice. */
  constructor(
    readonly slots: readonly Value[],
    meta: IPersistentMap | null = null,
  ) {
    super();
    this.metadata = meta;
    this.cachedHash = 0;
  }

  count(): number {
    return this.slots.length >> 1;
  }

  valAt(key: Value, notFound: Value = null): Value {
    const at = slotOf(this.slots, key);
    return at < 0 ? notFound : this.slots[at + 1];
  }

  override $atKeyword(key: Keyword): Value {
    const { slots } = this;
    for (let at = 0; at < slots.length; at += 2) if (slots[at] === key) return slots[at + 1];
    return null;
  }

  entryAt(key: Value): MapEntry | null {
    const at = slotOf(this.slots, key);
    return at < 0 ? null : new MapEntry(this.slots[at], this.slots[at + 1]);
  }

  assoc(key: Value, value: Value): IPersistentMap {
    const { slots } = this;
    const at = slotOf(slots, key);
    if (at >= 0 && slots[at + 1] === value) return this;
    if (at < 0 && slots.length >= MAX_SLOTS) return hashMapOf([...slots, key, value]).withMeta(this.metadata);
    const size = at < 0 ? slots.length + 2 : slots.length;
    // oxlint-disable-next-line unicorn/no-new-array -- `slice` and then `push` would allocate twice, and too much.
    const copy = new Array<Value>(size);
    for (let from = 0; from < slots.length; from++) copy[from] = slots[from];
    if (at < 0) copy[size - 2] = key;
    copy[at < 0 ? size - 1 : at + 1] = value;
    return new ArrayMap(copy, this.metadata);
  }

  without(key: Value): IPersistentMap {
    const { slots } = this;
    const at = slotOf(slots, key);
    if (at < 0) return this;
    const copy = blankChunk(slots.length - 2);
    for (let to = 0; to < copy.length; to++) copy[to] = slots[to < at ? to : to + 2];
    return new ArrayMap(copy, this.metadata);
  }

  empty(): ArrayMap {
    return EMPTY_MAP.withMeta(this.metadata);
  }

  seq(): ISeq | null {
    return this.slots.length === 0 ? null : new ArrayMapSeq(this.slots, 0);
  }

  asTransient(): ITransientMap {
    return new TransientArrayMap(this.slots.slice());
  }

  override equiv(other: Value): boolean {
    if (!(other instanceof ArrayMap)) return super.equiv(other);
    const ours = this.slots;
    const theirs = other.slots;
    if (ours.length !== theirs.length) return false;
    for (let at = 0; at < ours.length; at += 2) {
      const found = slotOf(theirs, ours[at]);
      if (found < 0 || !equiv(ours[at + 1], theirs[found + 1])) return false;
    }
    return true;
  }

  override kvreduce(f: Fn, start: Value): Value {
    let result = start;
    for (let at = 0; at < this.slots.length; at += 2) {
      result = f(result, this.slots[at], this.slots[at + 1]);
      if (isReduced(result)) return result.value;
    }
    return result;
  }

  override withMeta(meta: IPersistentMap | null): this {
    return new ArrayMap(this.slots, meta) as this;
  }
}

class ArrayMapSeq extends IndexedSeq {
  static {
    implement(this, 'clojure.lang.PersistentArrayMap$Seq', 'ASeq Counted IReduce');
  }

  constructor(
    private readonly slots: readonly Value[],
    at: number,
  ) {
    super(at, slots.length >> 1);
  }

  protected itemAt(index: number): Value {
    return new MapEntry(this.slots[2 * index], this.slots[2 * index + 1]);
  }

  protected from(index: number): ISeq {
    return new ArrayMapSeq(this.slots, index);
  }
}

class TransientArrayMap extends TransientMap {
  static {
    implement(this, 'clojure.lang.PersistentArrayMap$TransientArrayMap', 'ATransientMap');
  }

  constructor(private readonly slots: Value[]) {
    super();
  }

  count(): number {
    this.checkLive();
    return this.slots.length >> 1;
  }

  valAt(key: Value, notFound: Value = null): Value {
    this.checkLive();
    const at = slotOf(this.slots, key);
    return at < 0 ? notFound : this.slots[at + 1];
  }

  assoc(key: Value, value: Value): ITransientMap {
    this.checkLive();
    const at = slotOf(this.slots, key);
    if (at >= 0) this.slots[at + 1] = value;
    else if (this.slots.length >= MAX_SLOTS) return grown(this.slots).assoc(key, value);
    else this.slots.push(key, value);
    return this;
  }

  /** The last entry fills the gap, as on the JVM. */
  without(key: Value): ITransientMap {
    this.checkLive();
    const at = slotOf(this.slots, key);
    if (at >= 0) this.slots.copyWithin(at, -2).length -= 2;
    return this;
  }

  persistent(): IPersistentMap {
    this.checkLive();
    this.isLive = false;
    return new ArrayMap(this.slots);
  }
}

export const EMPTY_MAP = new ArrayMap([]);

/** Makes an array map of any size from alternating keys and values. Of two equal keys, the later value wins. */
export function arrayMapOf(pairs: readonly Value[]): ArrayMap {
  const slots: Value[] = [];
  for (let from = 0; from < pairs.length; from += 2) {
    if (from + 1 === pairs.length) throw missingValueError(pairs[from]);
    const at = slotOf(slots, pairs[from]);
    if (at < 0) slots.push(pairs[from], pairs[from + 1]);
    else slots[at + 1] = pairs[from + 1];
  }
  return new ArrayMap(slots);
}

/** Makes the map of a literal, which is an array map while it is small. A repeated key is an error. */
export function mapOf(pairs: readonly Value[]): ArrayMap | HashMap {
  const map = pairs.length <= MAX_SLOTS ? arrayMapOf(pairs) : hashMapOf(pairs);
  if (map.count() * 2 === pairs.length) return map;
  const repeated = pairs.find((key, at) => at % 2 === 0 && slotOf(pairs, key) < at) ?? null;
  throw illegalArgument(`Duplicate key: ${repeated === null ? 'null' : textOf(repeated)}`);
}

/** Makes a map with a keyword for each property that is not undefined. */
export function keywordMap(fields: Readonly<Record<string, Value | undefined>>): ArrayMap | HashMap {
  const pairs: Value[] = [];
  for (const name of Object.keys(fields)) if (fields[name] !== undefined) pairs.push(keyword(name), fields[name]);
  return mapOf(pairs);
}
