/** The persistent vector: a 32-way trie of full leaves, and a tail of the last items. */
import {
  APersistentVector,
  ArrayChunk,
  ASeq,
  compare,
  EMPTY_LIST,
  equiv,
  exception,
  type Fn,
  hasheq,
  type IChunk,
  type IChunkedSeq,
  illegalState,
  implement,
  indexError,
  indexFromKey,
  type IPersistentMap,
  type ISeq,
  isInteger,
  type ITransientAssociative,
  JavaObject,
  MapEntry,
  isReduced,
  mixCollectionHash,
  tick,
  type Value,
  wrongArity,
} from '..';

const WIDTH = 32;
const BITS = 5;
const MASK = WIDTH - 1;

/** A node's depth tells whether it is a branch or a leaf, so the code casts where it would otherwise have to check. */
type Branch = (Branch | Value[])[];

function leafAt(root: Branch, shift: number, index: number): Value[] {
  let node = root;
  for (let level = shift; level > BITS; level -= BITS) node = node[(index >>> level) & MASK] as Branch;
  return node[(index >>> BITS) & MASK] as Value[];
}

/** A transient owns the nodes that it made, and may change them in place. */
type Owned = Set<Branch | Value[]> | null;

function editable<Node extends Branch | Value[]>(node: Node, owned: Owned): Node {
  if (owned?.has(node)) return node;
  const copy = node.slice() as Node;
  owned?.add(copy);
  return copy;
}

function withLeaf(node: Branch, shift: number, index: number, leaf: Value[], owned: Owned): Branch {
  const copy = editable(node, owned);
  const slot = (index >>> shift) & MASK;
  copy[slot] = shift === BITS ? leaf : withLeaf((node[slot] ?? []) as Branch, shift - BITS, index, leaf, owned);
  return copy;
}

function withoutLastLeaf(node: Branch, shift: number): Branch {
  const child = shift === BITS ? [] : withoutLastLeaf(node[node.length - 1] as Branch, shift - BITS);
  return child.length === 0 ? node.slice(0, -1) : node.with(-1, child);
}

/** Copies by hand, since `slice` and then `push` would allocate twice. */
function appended(items: readonly Value[], item: Value): Value[] {
  // oxlint-disable-next-line unicorn/no-new-array
  const copy = new Array<Value>(items.length + 1);
  for (let at = 0; at < items.length; at++) copy[at] = items[at];
  copy[items.length] = item;
  return copy;
}

const NO_LEAVES: Branch = [];

export class PersistentVector extends APersistentVector {
  static {
    const bases = 'APersistentVector IObj IEditableCollection IReduce IKVReduce IDrop';
    implement(this, 'clojure.lang.PersistentVector', bases);
  }

  constructor(
    readonly length: number,
    readonly shift: number,
    readonly root: Branch,
    readonly tail: Value[],
    meta: IPersistentMap | null = null,
  ) {
    super();
    this.metadata = meta;
    this.cachedHash = 0;
  }

  count(): number {
    return this.length;
  }

  leafFor(index: number): Value[] {
    return index >= this.length - this.tail.length ? this.tail : leafAt(this.root, this.shift, index);
  }

  itemAt(index: number): Value {
    return this.leafFor(index)[index & MASK];
  }

  /**
   * Short vectors often serve as keys, so equality and hashing read the tail array directly when it holds all the
   * items.
   */
  override equiv(other: Value): boolean {
    if (!(other instanceof PersistentVector) || this.length > WIDTH) return super.equiv(other);
    if (this.length !== other.length) return false;
    for (let at = 0; at < this.length; at++) if (!equiv(this.tail[at], other.tail[at])) return false;
    return true;
  }

  override hasheq(): number {
    if (this.cachedHash !== 0) return this.cachedHash;
    const { length, tail } = this;
    if (length > WIDTH) return super.hasheq();
    let hash = 1;
    for (let at = 0; at < length; at++) hash = (Math.imul(hash, 31) + hasheq(tail[at])) | 0;
    return (this.cachedHash = mixCollectionHash(hash, length));
  }

  override compareTo(other: Value): number {
    if (!(other instanceof PersistentVector) || this.length > WIDTH) return super.compareTo(other);
    let order = Math.sign(this.length - other.length);
    for (let at = 0; order === 0 && at < this.length; at++) order = compare(this.tail[at], other.tail[at]);
    return order;
  }

  override nth(index: number, notFound?: Value): Value {
    return this.length <= WIDTH && index >= 0 && index < this.length ? this.tail[index] : super.nth(index, notFound);
  }

  cons(item: Value): PersistentVector {
    const { length, tail } = this;
    if (tail.length < WIDTH) return this.changed(length + 1, this.shift, this.root, appended(tail, item));
    const isFull = length >>> BITS > 1 << this.shift;
    const shift = isFull ? this.shift + BITS : this.shift;
    return this.changed(length + 1, shift, withLeaf(isFull ? [this.root] : this.root, shift, length - 1, tail, null), [
      item,
    ]);
  }

  assocN(index: number, value: Value): PersistentVector {
    if (index === this.length) return this.cons(value);
    if (index < 0 || index > this.length) throw indexError(this, index);
    const leaf = this.leafFor(index).slice();
    leaf[index & MASK] = value;
    if (index >= this.length - this.tail.length) return this.changed(this.length, this.shift, this.root, leaf);
    return this.changed(this.length, this.shift, withLeaf(this.root, this.shift, index, leaf, null), this.tail);
  }

  pop(): PersistentVector {
    const { length, shift } = this;
    if (length === 0) throw illegalState("Can't pop empty vector");
    if (this.tail.length > 1 || length === 1) return this.changed(length - 1, shift, this.root, this.tail.slice(0, -1));
    const tail = this.leafFor(length - 2);
    const root = withoutLastLeaf(this.root, shift);
    if (shift > BITS && root.length === 1) return this.changed(length - 1, shift - BITS, root[0] as Branch, tail);
    return this.changed(length - 1, shift, root, tail);
  }

  private changed(length: number, shift: number, root: Branch, tail: Value[]): PersistentVector {
    return new PersistentVector(length, shift, root, tail, this.metadata);
  }

  override withMeta(meta: IPersistentMap | null): this {
    return new PersistentVector(this.length, this.shift, this.root, this.tail, meta) as this;
  }

  override seq(): ISeq | null {
    return this.drop(0);
  }

  drop(count: number): ISeq | null {
    return count < this.length ? new VectorChunks(this, this.leafFor(count), count) : null;
  }

  reduce(f: Fn, start?: Value): Value {
    if (start !== undefined) return this.reduceFrom(0, f, start);
    return this.length === 0 ? f() : this.reduceFrom(1, f, this.itemAt(0));
  }

  reduceFrom(first: number, f: Fn, start: Value): Value {
    let result = start;
    for (let index = first; index < this.length; index = (index | MASK) + 1) {
      const leaf = this.leafFor(index);
      for (let at = index & MASK; at < leaf.length; at++) {
        result = f(result, leaf[at]);
        if (isReduced(result)) return result.value;
      }
      tick(leaf.length);
    }
    return result;
  }

  asTransient(): TransientVector {
    return new TransientVector(this);
  }
}

class VectorChunks extends ASeq implements IChunkedSeq {
  static {
    implement(this, 'clojure.lang.PersistentVector$ChunkedSeq', 'ASeq IChunkedSeq Counted IReduce IDrop');
  }

  constructor(
    private readonly source: PersistentVector,
    private readonly leaf: readonly Value[],
    private readonly index: number,
  ) {
    super();
  }

  first(): Value {
    return this.leaf[this.index & MASK];
  }

  next(): ISeq | null {
    const isInLeaf = (this.index & MASK) + 1 < this.leaf.length;
    return isInLeaf ? new VectorChunks(this.source, this.leaf, this.index + 1) : this.chunkedNext();
  }

  chunkedFirst(): IChunk {
    return new ArrayChunk(this.leaf, this.index & MASK);
  }

  chunkedNext(): ISeq | null {
    return this.source.drop((this.index | MASK) + 1);
  }

  chunkedMore(): ISeq {
    return this.chunkedNext() ?? EMPTY_LIST;
  }

  drop(count: number): ISeq | null {
    return this.source.drop(this.index + count);
  }

  reduce(f: Fn, start?: Value): Value {
    if (start === undefined) return this.source.reduceFrom(this.index + 1, f, this.first());
    return this.source.reduceFrom(this.index, f, start);
  }

  override count(): number {
    return this.source.length - this.index;
  }
}

/** This base class makes sure that no transient is used after `persistent!`. */
export abstract class Transient extends JavaObject {
  protected isLive = true;

  protected checkLive(): void {
    if (!this.isLive) throw exception('IllegalAccessError', 'Transient used after persistent! call');
  }
}

export class TransientVector extends Transient implements ITransientAssociative {
  static {
    implement(this, 'clojure.lang.PersistentVector$TransientVector', 'AFn ITransientVector ITransientAssociative2');
  }

  private length = 0;
  private shift = BITS;
  private root = NO_LEAVES;
  private tail: Value[] = [];
  private owned: Owned = null;

  constructor(source: PersistentVector) {
    super();
    this.become(source);
  }

  private become(source: PersistentVector): void {
    this.length = source.length;
    this.shift = source.shift;
    this.root = source.root;
    this.tail = source.length === 0 ? [] : source.tail.slice();
  }

  private snapshot(): PersistentVector {
    this.checkLive();
    return new PersistentVector(this.length, this.shift, this.root, this.tail);
  }

  count(): number {
    this.checkLive();
    return this.length;
  }

  conj(item: Value): this {
    this.checkLive();
    if (this.tail.length === WIDTH) {
      if (this.length >>> BITS > 1 << this.shift) {
        this.root = [this.root];
        this.shift += BITS;
      }
      this.root = withLeaf(this.root, this.shift, this.length - 1, this.tail, (this.owned ??= new Set()));
      this.tail = [];
    }
    this.tail.push(item);
    this.length++;
    return this;
  }

  assocN(index: number, value: Value): this {
    if (index === this.count()) return this.conj(value);
    if (index < 0 || index > this.length) throw indexError(this, index);
    if (index >= this.length - this.tail.length) this.tail[index & MASK] = value;
    else {
      const old = leafAt(this.root, this.shift, index);
      const leaf = editable(old, (this.owned ??= new Set()));
      leaf[index & MASK] = value;
      if (leaf !== old) this.root = withLeaf(this.root, this.shift, index, leaf, this.owned);
    }
    return this;
  }

  assoc(key: Value, value: Value): this {
    return this.assocN(indexFromKey(key), value);
  }

  pop(): this {
    this.become(this.snapshot().pop());
    return this;
  }

  nth(index: number, notFound?: Value): Value {
    return this.snapshot().nth(index, notFound);
  }

  valAt(key: Value, notFound: Value = null): Value {
    return isInteger(key) ? this.nth(indexFromKey(key), notFound) : notFound;
  }

  containsKey(key: Value): boolean {
    return this.snapshot().containsKey(key);
  }

  entryAt(key: Value): MapEntry | null {
    return this.containsKey(key) ? new MapEntry(key, this.valAt(key)) : null;
  }

  invoke(...args: Value[]): Value {
    if (args.length !== 1) throw wrongArity(this, args.length);
    return this.nth(indexFromKey(args[0]));
  }

  persistent(): PersistentVector {
    const result = this.snapshot();
    this.isLive = false;
    return result;
  }
}

export const EMPTY_VECTOR = new PersistentVector(0, BITS, NO_LEAVES, []);

/** The vector may keep the array, so the caller must not change it afterwards. */
export function vectorOf(items: Value[]): PersistentVector {
  if (items.length <= WIDTH) return new PersistentVector(items.length, BITS, NO_LEAVES, items);
  const result = EMPTY_VECTOR.asTransient();
  for (const item of items) result.conj(item);
  return result.persistent();
}

export function vector(...items: Value[]): PersistentVector {
  return vectorOf(items);
}
