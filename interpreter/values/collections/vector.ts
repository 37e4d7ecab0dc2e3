/** What all vectors share, and the two small kinds: map entries and views. */
import {
  asVector,
  compare,
  declareClass,
  EMPTY_VECTOR,
  equiv,
  type Fn,
  hasheq,
  illegalArgument,
  implement,
  IndexedSeq,
  indexError,
  type IPersistentCollection,
  type IPersistentVector,
  type ISeq,
  isInteger,
  isVector,
  mixCollectionHash,
  Reduced,
  SequentialCollection,
  uncheckedInt,
  type Value,
  vector,
  wrongArity,
} from '..';

export function indexFromKey(key: Value): number {
  if (typeof key === 'number') return key | 0;
  if (isInteger(key)) return uncheckedInt(key);
  throw illegalArgument('Key must be integer');
}

export abstract class APersistentVector extends SequentialCollection implements IPersistentVector {
  static {
    const bases = 'AFn IPersistentVector Iterable List RandomAccess Comparable Serializable IHashEq';
    implement(this, 'clojure.lang.APersistentVector', bases);
  }

  /** The index must be in range. */
  abstract itemAt(index: number): Value;
  abstract cons(item: Value): IPersistentVector;
  abstract assocN(index: number, value: Value): IPersistentVector;
  abstract pop(): IPersistentVector;

  nth(index: number, notFound?: Value): Value {
    if (index >= 0 && index < this.count()) return this.itemAt(index);
    if (notFound === undefined) throw indexError(this, index);
    return notFound;
  }

  valAt(key: Value, notFound: Value = null): Value {
    return isInteger(key) ? this.nth(indexFromKey(key), notFound) : notFound;
  }

  containsKey(key: Value): boolean {
    return isInteger(key) && indexFromKey(key) >= 0 && indexFromKey(key) < this.count();
  }

  entryAt(key: Value): MapEntry | null {
    return this.containsKey(key) ? new MapEntry(key, this.valAt(key)) : null;
  }

  assoc(key: Value, value: Value): IPersistentVector {
    return this.assocN(indexFromKey(key), value);
  }

  invoke(key: Value): Value {
    if (arguments.length !== 1) throw wrongArity(this, arguments.length);
    return this.nth(indexFromKey(key));
  }

  peek(): Value {
    return this.nth(this.count() - 1, null);
  }

  empty(): IPersistentCollection {
    return EMPTY_VECTOR.withMeta(this.metadata);
  }

  seq(): ISeq | null {
    return this.count() > 0 ? new VectorSeq(this, 0) : null;
  }

  rseq(): ISeq | null {
    return this.count() > 0 ? new ReversedVectorSeq(this, 0) : null;
  }

  kvreduce(f: Fn, start: Value): Value {
    let result = start;
    for (let index = 0; index < this.count(); index++) {
      result = f(result, index, this.itemAt(index));
      if (result instanceof Reduced) return result.value;
    }
    return result;
  }

  compareTo(value: Value): number {
    const other = value instanceof APersistentVector ? value : asVector(value);
    let order = Math.sign(this.count() - other.count());
    for (let index = 0; order === 0 && index < this.count(); index++)
      order = compare(this.itemAt(index), other.nth(index));
    return order;
  }

  override equiv(other: Value): boolean {
    if (!isVector(other)) return super.equiv(other);
    const length = this.count();
    if (length !== other.count()) return false;
    for (let index = 0; index < length; index++) if (!equiv(this.itemAt(index), other.nth(index))) return false;
    return true;
  }

  override hasheq(): number {
    if (this.cachedHash !== 0) return this.cachedHash;
    const length = this.count();
    let hash = 1;
    for (let index = 0; index < length; index++) hash = (Math.imul(hash, 31) + hasheq(this.itemAt(index))) | 0;
    return (this.cachedHash = mixCollectionHash(hash, length));
  }
}

class VectorSeq extends IndexedSeq {
  static {
    implement(this, 'clojure.lang.APersistentVector$Seq', 'ASeq IndexedSeq IReduce');
  }

  constructor(
    protected readonly source: APersistentVector,
    at: number,
  ) {
    super(at, source.count());
  }

  protected itemAt(index: number): Value {
    return this.source.itemAt(index);
  }

  protected from(index: number): ISeq {
    return new VectorSeq(this.source, index);
  }
}

class ReversedVectorSeq extends VectorSeq {
  static {
    implement(this, 'clojure.lang.APersistentVector$RSeq', 'ASeq IndexedSeq');
  }

  protected override itemAt(index: number): Value {
    return this.source.itemAt(this.end - 1 - index);
  }

  protected override from(index: number): ISeq {
    return new ReversedVectorSeq(this.source, index);
  }
}

export class MapEntry extends APersistentVector {
  static {
    declareClass('clojure.lang.AMapEntry', 'APersistentVector IMapEntry');
    implement(this, 'clojure.lang.MapEntry', 'AMapEntry');
  }

  constructor(
    private readonly entryKey: Value,
    private readonly entryValue: Value,
  ) {
    super();
  }

  getKey(): Value {
    return this.entryKey;
  }

  getValue(): Value {
    return this.entryValue;
  }

  key(): Value {
    return this.entryKey;
  }

  val(): Value {
    return this.entryValue;
  }

  count(): number {
    return 2;
  }

  itemAt(index: number): Value {
    return index === 0 ? this.entryKey : this.entryValue;
  }

  cons(item: Value): IPersistentVector {
    return vector(this.entryKey, this.entryValue, item);
  }

  assocN(index: number, value: Value): IPersistentVector {
    return vector(this.entryKey, this.entryValue).assocN(index, value);
  }

  pop(): IPersistentVector {
    return vector(this.entryKey);
  }
}

export class SubVector extends APersistentVector {
  static {
    implement(this, 'clojure.lang.APersistentVector$SubVector', 'APersistentVector IObj IKVReduce');
  }

  private constructor(
    private readonly source: IPersistentVector,
    private readonly start: number,
    private readonly end: number,
  ) {
    super();
  }

  static of(source: IPersistentVector, start: number, end: number): IPersistentVector {
    if (start < 0 || end < start || end > source.count()) throw indexError(source, start < 0 ? start : end);
    if (start === end) return EMPTY_VECTOR;
    if (source instanceof SubVector) return new SubVector(source.source, source.start + start, source.start + end);
    return new SubVector(source, start, end);
  }

  count(): number {
    return this.end - this.start;
  }

  itemAt(index: number): Value {
    return this.source.nth(this.start + index);
  }

  cons(item: Value): IPersistentVector {
    return this.assocN(this.count(), item);
  }

  assocN(index: number, value: Value): IPersistentVector {
    if (index < 0 || index > this.count()) throw indexError(this, index);
    const at = this.start + index;
    return new SubVector(this.source.assocN(at, value), this.start, Math.max(this.end, at + 1)).carrying(this.metadata);
  }

  pop(): IPersistentVector {
    return this.count() === 1
      ? EMPTY_VECTOR
      : new SubVector(this.source, this.start, this.end - 1).carrying(this.metadata);
  }
}
