import {
  Byte,
  char,
  classNamed,
  classOf,
  Double,
  exception,
  Float,
  implement,
  IndexedSeq,
  type ISeq,
  isInstance,
  isTruthy,
  type JavaClass,
  JavaObject,
  OBJECT,
  Short,
  toByte,
  toChar,
  toDouble,
  toInt,
  toLong,
  toShort,
  uncheckedByte,
  type Value,
} from '.';

/**
 * What emitted code needs to know of an array's elements. Those up to `Checked` are kept as they are read, and those up
 * to `Narrow` as arithmetic takes them.
 */
export const enum Elements {
  Objects,
  Longs,
  Ints,
  Checked,
  Narrow,
  Booleans,
  Doubles,
  Floats,
}

/** How an array keeps its elements. Doubles, floats, shorts, bytes and booleans are kept as bare numbers. */
interface Storage {
  readonly elements: Elements;
  readonly zero: Value;
  readonly store: (value: Value) => Value;
  readonly load: (stored: Value) => Value;
}

const same = (value: Value): Value => value;

const boxedBytes: (Byte | undefined)[] = Array.from({ length: 256 });

const PRIMITIVE_STORAGE: Readonly<Record<string, Storage | undefined>> = {
  long: { elements: Elements.Longs, zero: 0, store: toLong, load: same },
  int: { elements: Elements.Ints, zero: 0, store: toInt, load: same },
  short: { elements: Elements.Narrow, zero: 0, store: toShort, load: (stored) => new Short(Number(stored)) },
  byte: {
    elements: Elements.Narrow,
    zero: 0,
    store: toByte,
    load: (stored) => (boxedBytes[Number(stored) & 255] ??= new Byte(Number(stored))),
  },
  double: { elements: Elements.Doubles, zero: 0, store: toDouble, load: (stored) => new Double(Number(stored)) },
  float: {
    elements: Elements.Floats,
    zero: 0,
    store: (value) => Math.fround(toDouble(value)),
    load: (stored) => new Float(Number(stored)),
  },
  char: { elements: Elements.Checked, zero: char(0), store: toChar, load: same },
  boolean: { elements: Elements.Booleans, zero: 0, store: (value) => Number(isTruthy(value)), load: Boolean },
};

const OBJECT_STORAGE: Storage = { elements: Elements.Objects, zero: null, store: same, load: same };

function storageFor(componentType: JavaClass): Storage {
  if (componentType === OBJECT) return OBJECT_STORAGE;
  const store = (value: Value): Value => {
    if (value === null || isInstance(componentType, value)) return value;
    throw exception('ArrayStoreException', classOf(value).name);
  };
  return PRIMITIVE_STORAGE[componentType.name] ?? { elements: Elements.Checked, zero: null, store, load: same };
}

/** An element takes eight bytes. V8 ends the process, with no error to catch, a little above this. */
const MAX_LENGTH = 120_000_000;

/** V8 makes a longer array as a slow hash table, unless it is joined from parts. */
const MAX_PRESIZED_LENGTH = 2 ** 25;

function filled(length: number, item: Value): Value[] {
  if (length <= MAX_PRESIZED_LENGTH) {
    // V8 learns for each `new` what its arrays will hold. One that had made objects would box numbers from then on.
    // oxlint-disable-next-line unicorn/no-new-array -- Array.from is many times slower for a large array.
    return typeof item === 'number' ? new Array<Value>(length).fill(item) : new Array<Value>(length).fill(item);
  }
  const part = filled(2 ** 20, item);
  return part.slice(0, length % part.length).concat(...Array.from({ length: length / part.length }, () => part));
}

/** A byte for each boolean lets a large sieve stay in the processor's cache. It serves as an array, but for `map`. */
const asFlags = (flags: Uint8Array): Value[] => flags as unknown as Value[];

export class JavaArray extends JavaObject {
  readonly length: number;
  readonly elements: Elements;
  private readonly storage: Storage;

  /** `stored` is shared, and must already be in the form that the array keeps. */
  constructor(
    readonly componentType: JavaClass,
    readonly stored: Value[],
  ) {
    super();
    this.javaClass = componentType.arrayType();
    this.traits = 0;
    this.storage = storageFor(componentType);
    this.length = stored.length;
    this.elements = this.storage.elements;
  }

  static ofLength(componentType: JavaClass, length: number): JavaArray {
    if (length < 0) throw exception('NegativeArraySizeException', String(length));
    if (length > MAX_LENGTH) throw exception('OutOfMemoryError', 'Requested array size exceeds VM limit');
    const { elements, zero } = storageFor(componentType);
    return new JavaArray(
      componentType,
      elements === Elements.Booleans ? asFlags(new Uint8Array(length)) : filled(length, zero),
    );
  }

  static of(componentType: JavaClass, items: readonly Value[]): JavaArray {
    const { elements, store } = storageFor(componentType);
    const stored = items.map((item) => store(item));
    return new JavaArray(
      componentType,
      elements === Elements.Booleans ? asFlags(Uint8Array.from(stored, Number)) : stored,
    );
  }

  get(index: number): Value {
    this.check(index);
    const { load } = this.storage;
    return load === same ? this.stored[index] : load(this.stored[index]);
  }

  set(index: number, value: Value): void {
    this.check(index);
    this.stored[index] = this.storage.store(value);
  }

  toValues(): Value[] {
    const { stored, storage } = this;
    return (Array.isArray(stored) ? stored : Array.from<Value>(stored)).map((element) => storage.load(element));
  }

  private check(index: number): void {
    if (index >= 0 && index < this.stored.length) return;
    const message = `Index ${index} out of bounds for length ${this.stored.length}`;
    throw exception('ArrayIndexOutOfBoundsException', message).because({ kind: 'index', collection: this, index });
  }
}

export function objectArray(items: Value[]): JavaArray {
  return new JavaArray(classNamed('Object'), items);
}

export function byteArray(bytes: Uint8Array): JavaArray {
  const array = JavaArray.ofLength(classNamed('byte'), bytes.length);
  for (let at = 0; at < bytes.length; at++) array.stored[at] = uncheckedByte(bytes[at]);
  return array;
}

/** A copy of a byte array's contents. */
export function bytesOf(array: JavaArray): Uint8Array {
  return new Uint8Array(array.stored as number[]);
}

/** It sees later changes to the array, as on the JVM. */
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
