/** What all seqs share, and the simplest of them. */
import {
  char,
  countSeq,
  EMPTY_LIST,
  equals,
  equiv,
  type Fn,
  hashOrdered,
  implement,
  type IPersistentCollection,
  type IPersistentMap,
  type ISeq,
  isCounted,
  isJavaList,
  isSequential,
  type JavaIterator,
  JavaObject,
  listHashCode,
  nth,
  printString,
  isReduced,
  seq,
  seqIterator,
  tick,
  type Value,
} from '..';

/** Every built-in collection has metadata and a cached hash. */
export abstract class BuiltInCollection extends JavaObject {
  declare protected metadata: IPersistentMap | null;
  declare protected cachedHash: number;

  static {
    // Most seqs never get either. Vectors, maps, sets and lists set them in their own constructors, since V8 gives an
    // object another shape for each field that is added later, and is slow where it meets many shapes.
    this.prototype.metadata = null;
    this.prototype.cachedHash = 0;
  }

  abstract seq(): ISeq | null;
  abstract count(): number;

  meta(): IPersistentMap | null {
    return this.metadata;
  }

  /** A shallow copy suits every immutable collection. The common ones have a faster way. */
  withMeta(meta: IPersistentMap | null): this {
    if (meta === this.metadata) return this;
    const copy: this = Object.assign(Object.create(Object.getPrototypeOf(this)), this, { $hash: 0 });
    return copy.carrying(meta);
  }

  /** Sets the metadata of a collection that nobody else has seen yet. */
  carrying(meta: IPersistentMap | null): this {
    if (meta !== this.metadata) this.metadata = meta;
    return this;
  }

  size(): number {
    return this.count();
  }

  iterator(): JavaIterator {
    return seqIterator(this);
  }

  override toString(): string {
    return printString(this);
  }
}

function sameItems(items: Value, other: Value, same: (a: Value, b: Value) => boolean): boolean {
  if (!isSequential(other) && !isJavaList(other)) return false;
  if (isCounted(items) && isCounted(other) && items.count() !== other.count()) return false;
  let theirs = seq(other);
  for (let ours = seq(items); ours !== null; ours = ours.next(), theirs = theirs.next()) {
    if (theirs === null || !same(ours.first(), theirs.first())) return false;
    tick();
  }
  return theirs === null;
}

/** Lists, vectors, seqs and queues are equal when their items are, and all serve as a `java.util.List`. */
export abstract class SequentialCollection extends BuiltInCollection {
  equiv(other: Value): boolean {
    return sameItems(this, other, equiv);
  }

  hasheq(): number {
    return (this.cachedHash ||= hashOrdered(this));
  }

  get(index: number): Value {
    return nth(this, index);
  }

  contains(item: Value): boolean {
    for (let rest = this.seq(); rest !== null; rest = rest.next()) if (equiv(rest.first(), item)) return true;
    return false;
  }

  override equals(other: Value): boolean {
    return sameItems(this, other, equals);
  }

  override hashCode(): number {
    return listHashCode(this);
  }
}

/** This is the base of the seqs that have at least one item. A subclass gives `first` and `next`. */
export abstract class ASeq extends SequentialCollection implements ISeq {
  static {
    implement(this, 'clojure.lang.ASeq', 'Obj ISeq Sequential List IHashEq');
  }

  abstract first(): Value;
  abstract next(): ISeq | null;

  more(): ISeq {
    return this.next() ?? EMPTY_LIST;
  }

  seq(): ISeq | null {
    return this;
  }

  count(): number {
    return 1 + countSeq(this.next());
  }

  cons(item: Value): ISeq {
    return new Cons(item, this);
  }

  empty(): IPersistentCollection {
    return EMPTY_LIST;
  }
}

export class Cons extends ASeq {
  static {
    implement(this, 'clojure.lang.Cons', 'ASeq');
  }

  constructor(
    private readonly head: Value,
    private readonly tail: ISeq | null,
  ) {
    super();
  }

  first(): Value {
    return this.head;
  }

  next(): ISeq | null {
    return this.tail === null ? null : this.tail.seq();
  }

  override more(): ISeq {
    return this.tail ?? EMPTY_LIST;
  }

  override withMeta(meta: IPersistentMap | null): this {
    return new Cons(this.head, this.tail).carrying(meta) as this;
  }
}

/** This is the base of the seqs over positions in something that can be indexed. */
export abstract class IndexedSeq extends ASeq {
  constructor(
    protected readonly at: number,
    protected readonly end: number,
  ) {
    super();
  }

  protected abstract itemAt(index: number): Value;
  protected abstract from(index: number): ISeq;

  first(): Value {
    return this.itemAt(this.at);
  }

  next(): ISeq | null {
    return this.at + 1 < this.end ? this.from(this.at + 1) : null;
  }

  override count(): number {
    return this.end - this.at;
  }

  reduce(f: Fn, start?: Value): Value {
    let result = start === undefined ? this.first() : start;
    for (let index = start === undefined ? this.at + 1 : this.at; index < this.end; index++, tick()) {
      result = f(result, this.itemAt(index));
      if (isReduced(result)) return result.value;
    }
    return result;
  }
}

export class ArraySeq extends IndexedSeq {
  static {
    implement(this, 'clojure.lang.ArraySeq', 'ASeq IndexedSeq IReduce');
  }

  constructor(
    private readonly items: readonly Value[],
    at: number,
  ) {
    super(at, items.length);
  }

  override first(): Value {
    return this.items[this.at];
  }

  override next(): ISeq | null {
    return arraySeq(this.items, this.at + 1);
  }

  protected itemAt(index: number): Value {
    return this.items[index];
  }

  protected from(index: number): ISeq {
    return new ArraySeq(this.items, index);
  }

  toValues(): Value[] {
    return this.items.slice(this.at);
  }
}

/** The array is shared, not copied. */
export function arraySeq(items: readonly Value[], from = 0): ISeq | null {
  return from < items.length ? new ArraySeq(items, from) : null;
}

export class StringSeq extends IndexedSeq {
  static {
    implement(this, 'clojure.lang.StringSeq', 'ASeq IndexedSeq IReduceInit');
  }

  constructor(
    private readonly text: string,
    at: number,
  ) {
    super(at, text.length);
  }

  override first(): Value {
    return this.itemAt(this.at);
  }

  override next(): ISeq | null {
    return this.at + 1 < this.end ? new StringSeq(this.text, this.at + 1) : null;
  }

  protected itemAt(index: number): Value {
    return char(this.text.charCodeAt(index));
  }

  protected from(index: number): ISeq {
    return new StringSeq(this.text, index);
  }
}
