import {
  ANY_LONGS,
  blankChunk,
  type Cells,
  classNamed,
  countOutsideHeap,
  type Elements,
  exception,
  implement,
  IndexedSeq,
  type ISeq,
  isInt32,
  type JavaClass,
  JavaObject,
  OBJECT,
  SMALL_LONGS,
  type Storage,
  storageFor,
  toLong,
  type Value,
} from '..';

/** An element may take eight bytes, and a little above this length V8 ends the process with no error to catch. */
const MAX_LENGTH = 120_000_000;

/** Up to this many elements, a loop is quicker than making a view to copy from. */
const MAX_LOOPED_COPY = 8;

export class JavaArray extends JavaObject {
  readonly length: number;
  /** This is a copy of `storage.elements`, which saves emitted code one load. */
  elements: Elements;

  /** `stored` is shared, and must already be in the form that the array keeps. */
  constructor(
    readonly componentType: JavaClass,
    public stored: Cells,
    private storage: Storage = storageFor(componentType),
  ) {
    super();
    this.javaClass = componentType.arrayType();
    this.traits = 0;
    this.length = stored.length;
    this.elements = storage.elements;
    if (!Array.isArray(stored)) countOutsideHeap(stored.byteLength);
  }

  static ofLength(componentType: JavaClass, length: number): JavaArray {
    if (length < 0) throw exception('NegativeArraySizeException', String(length));
    if (length > MAX_LENGTH) throw exception('OutOfMemoryError', 'Requested array size exceeds VM limit');
    const storage = storageFor(componentType);
    return new JavaArray(componentType, storage.allocate(length), storage);
  }

  static of(componentType: JavaClass, items: readonly Value[]): JavaArray {
    const array = JavaArray.ofLength(componentType, items.length);
    for (let at = 0; at < items.length; at++) array.set(at, items[at]);
    return array;
  }

  get(index: number): Value {
    this.check(index);
    return this.storage.read(this.stored, index);
  }

  set(index: number, value: Value): void {
    this.check(index);
    if (this.storage === SMALL_LONGS && !isInt32(toLong(value))) this.widen();
    this.storage.write(this.stored, index, value);
  }

  /** The range must be within the array. */
  fill(value: Value, from = 0, to = this.length): void {
    if (from === to) return;
    this.set(from, value);
    const cells: { fill(cell: Value, from: number, to: number): unknown } = this.stored;
    cells.fill(this.stored[from], from, to);
  }

  /** The arrays must be of one class, and the ranges within them. They may be the same array. */
  copyFrom(source: JavaArray, from: number, to: number, length: number): void {
    if (source.storage === ANY_LONGS && this.storage === SMALL_LONGS) this.widen();
    const [cells, { stored }] = [source.stored, this];
    if (length > MAX_LOOPED_COPY && !Array.isArray(stored) && !Array.isArray(cells))
      stored.set(cells.subarray(from, from + length), to);
    else if (from < to) for (let at = length - 1; at >= 0; at--) stored[to + at] = cells[from + at];
    else for (let at = 0; at < length; at++) stored[to + at] = cells[from + at];
  }

  clone(): JavaArray {
    return new JavaArray(this.componentType, this.stored.slice(), this.storage);
  }

  /** The range must be within the array. */
  toValues(from = 0, to = this.length): Value[] {
    const { stored, storage } = this;
    if (Array.isArray(stored)) return stored.slice(from, to);
    const values = blankChunk(to - from);
    for (let at = from; at < to; at++) values[at - from] = storage.read(stored, at);
    return values;
  }

  /** An array of objects gives its own storage here, and not a copy. An array of primitives gives null. */
  get objects(): Value[] | null {
    return this.componentType.kind !== 'primitive' && Array.isArray(this.stored) ? this.stored : null;
  }

  private widen(): void {
    const cells = ANY_LONGS.allocate(this.length);
    for (let at = 0; at < this.length; at++) cells[at] = this.stored[at];
    [this.stored, this.storage, this.elements] = [cells, ANY_LONGS, ANY_LONGS.elements];
  }

  private check(index: number): void {
    if (index >= 0 && index < this.stored.length) return;
    const message = `Index ${index} out of bounds for length ${this.stored.length}`;
    throw exception('ArrayIndexOutOfBoundsException', message).because({ kind: 'index', collection: this, index });
  }
}

export function objectArray(items: Value[]): JavaArray {
  return new JavaArray(OBJECT, items);
}

export function byteArray(bytes: Uint8Array): JavaArray {
  return new JavaArray(classNamed('byte'), new Int8Array(bytes));
}

/** Gives a view of a byte array's storage, and not a copy. */
export function bytesOf({ stored }: JavaArray): Uint8Array {
  return new Uint8Array((stored as Int8Array).buffer);
}

/** A seq over an array sees later changes to the array, as on the JVM. */
export class JavaArraySeq extends IndexedSeq {
  static {
    implement(this, 'clojure.lang.ArraySeq');
  }

  constructor(
    private readonly array: JavaArray,
    at: number,
  ) {
    super(at, array.length);
  }

  protected itemAt(index: number): Value {
    return this.array.get(index);
  }

  protected from(index: number): ISeq {
    return new JavaArraySeq(this.array, index);
  }
}
