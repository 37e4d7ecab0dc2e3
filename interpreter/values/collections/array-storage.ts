/** How a Java array keeps its elements. Numbers and booleans are bare, and in a typed array wherever they fit one. */
import {
  boxedByte,
  boxedInt,
  char,
  classOf,
  Double,
  exception,
  Float,
  isInstance,
  type JavaClass,
  OBJECT,
  Short,
  toBoolean,
  toByte,
  toChar,
  toDouble,
  toInt,
  toLong,
  toShort,
  type Value,
} from '..';

/**
 * This tells emitted code how an array stores its elements. The kinds up to `Checked` are read with no conversion, and
 * those up to `Narrow` need none to be used in arithmetic.
 */
export const enum Elements {
  Objects,
  Longs,
  /** These are longs, for as long as they all fit in 32 bits. */
  Words,
  Checked,
  Ints,
  Narrow,
  Booleans,
  Doubles,
  Floats,
  Chars,
}

export type NumberCells = Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Float32Array | Float64Array;
export type Cells = Value[] | NumberCells;

/** Each kind of array has functions of its own, since V8 is slow at a call site that sees many kinds. */
export interface Storage {
  readonly elements: Elements;
  readonly allocate: (length: number) => Cells;
  readonly read: (cells: Cells, index: number) => Value;
  readonly write: (cells: Cells, index: number, value: Value) => unknown;
}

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

/** Up to this length, a loop is quicker than a call of `fill`. */
const MAX_LOOPED_LENGTH = 64;

function nulls(length: number): Value[] {
  if (length > MAX_LOOPED_LENGTH) return filled(length, null);
  // oxlint-disable-next-line unicorn/no-new-array -- Array.from is many times slower.
  const cells = new Array<Value>(length);
  for (let at = 0; at < length; at++) cells[at] = null;
  return cells;
}

const OBJECTS: Storage = {
  elements: Elements.Objects,
  allocate: nulls,
  read: (cells, index) => cells[index],
  write: (cells, index, value) => (cells[index] = value),
};

const INTS: Storage = {
  elements: Elements.Ints,
  allocate: (length) => new Int32Array(length),
  read: (cells, index) => boxedInt(Number(cells[index])),
  write: (cells, index, value) => (cells[index] = toInt(value)),
};

/** An array of longs starts with 32-bit storage, and changes to wide storage when it is given a long that needs it. */
export const SMALL_LONGS: Storage = {
  elements: Elements.Words,
  allocate: (length) => new Int32Array(length),
  read: (cells, index) => cells[index],
  write: (cells, index, value) => (cells[index] = toLong(value)),
};
export const ANY_LONGS: Storage = {
  elements: Elements.Longs,
  allocate: (length) => filled(length, 0),
  read: (cells, index) => cells[index],
  write: (cells, index, value) => (cells[index] = toLong(value)),
};

/** V8 keeps a typed array of up to so many bytes in its heap. A longer one takes ten times as long to make. */
const MAX_BYTES_IN_HEAP = 64;
/** One array that stays keeps its whole slab, so a slab is small. */
const SLAB_BYTES = 4096;
let slab = new ArrayBuffer(0);
let usedOfSlab = 0;

/** Parsers make a short array of chars for each token, so those are cut from a slab, as Node's small buffers are. */
function allocateChars(length: number): Uint16Array {
  const size = 2 * length;
  if (size <= MAX_BYTES_IN_HEAP || size > SLAB_BYTES / 8) return new Uint16Array(length);
  if (usedOfSlab + size > slab.byteLength) [slab, usedOfSlab] = [new ArrayBuffer(SLAB_BYTES), 0];
  usedOfSlab += size;
  return new Uint16Array(slab, usedOfSlab - size, length);
}

const PRIMITIVE_STORAGE: Readonly<Record<string, Storage | undefined>> = {
  long: SMALL_LONGS,
  int: INTS,
  short: {
    elements: Elements.Narrow,
    allocate: (length) => new Int16Array(length),
    read: (cells, index) => new Short(Number(cells[index])),
    write: (cells, index, value) => (cells[index] = toShort(value)),
  },
  byte: {
    elements: Elements.Narrow,
    allocate: (length) => new Int8Array(length),
    read: (cells, index) => boxedByte(Number(cells[index])),
    write: (cells, index, value) => (cells[index] = toByte(value)),
  },
  double: {
    elements: Elements.Doubles,
    allocate: (length) => new Float64Array(length),
    read: (cells, index) => new Double(Number(cells[index])),
    write: (cells, index, value) => (cells[index] = toDouble(value)),
  },
  float: {
    elements: Elements.Floats,
    allocate: (length) => new Float32Array(length),
    read: (cells, index) => new Float(Number(cells[index])),
    write: (cells, index, value) => (cells[index] = toDouble(value)),
  },
  char: {
    elements: Elements.Chars,
    allocate: allocateChars,
    read: (cells, index) => char(cells[index] as number),
    write: (cells, index, value) => (cells[index] = toChar(value).code),
  },
  boolean: {
    elements: Elements.Booleans,
    allocate: (length) => new Uint8Array(length),
    read: (cells, index) => cells[index] !== 0,
    write: (cells, index, value) => (cells[index] = Number(toBoolean(value))),
  },
};

export function storageFor(componentType: JavaClass): Storage {
  if (componentType === OBJECT) return OBJECTS;
  const write: Storage['write'] = (cells, index, value) => {
    if (value === null || isInstance(componentType, value)) return (cells[index] = value);
    throw exception('ArrayStoreException', classOf(value).name);
  };
  return PRIMITIVE_STORAGE[componentType.name] ?? { ...OBJECTS, elements: Elements.Checked, write };
}
