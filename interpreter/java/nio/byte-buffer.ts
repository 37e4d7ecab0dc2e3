import { endianness } from 'node:os';
import {
  byteArray,
  bytesOf,
  cast,
  char,
  type Char,
  classNamed,
  declareClass,
  implement,
  type Implementation,
  JavaArray,
  longOf,
  overloaded,
  provide,
  type Value,
} from '../../values';
import { declareEnum, type EnumConstant } from '../lang/enum';
import { checkRange, signedByte, sliceOfBytes, storeBytes } from '../io/byte-ranges';
import { NioBuffer, within } from './buffer';

declareClass('java.nio.ByteBuffer', 'Buffer Comparable');
const [BIG_ENDIAN, LITTLE_ENDIAN] = declareEnum('java.nio.ByteOrder', ['BIG_ENDIAN', 'LITTLE_ENDIAN']);

export const byteOrder = (isLittle: boolean): Value => (isLittle ? LITTLE_ENDIAN : BIG_ENDIAN);

export class ByteBuffer extends NioBuffer {
  static {
    implement(this, 'java.nio.HeapByteBuffer', 'ByteBuffer');
  }

  isLittleEndian = false;
  private knownView: DataView | undefined;

  static of(bytes: Buffer): ByteBuffer {
    return new ByteBuffer(byteArray(bytes));
  }

  /** The bytes that remain. */
  get contents(): Buffer {
    return sliceOfBytes(this.array, this.offset + this.position, this.remaining);
  }

  take(count: number, index?: number): Buffer {
    return sliceOfBytes(this.array, this.claimToRead(count, index), count);
  }

  put(bytes: Buffer, index?: number): this {
    storeBytes(bytes, this.array, this.claimToWrite(bytes.length, index));
    return this;
  }

  get view(): DataView {
    return (this.knownView ??= new DataView(bytesOf(this.array).buffer));
  }

  windowAt(offset: number, capacity: number): ByteBuffer {
    return new (this.isDirect ? DirectByteBuffer : ByteBuffer)(this.array, offset, capacity);
  }

  compareTo(other: Value): number {
    const [mine, theirs] = [this.contents, cast(other, ByteBuffer).contents];
    const at = mine.findIndex((byte, index) => index < theirs.length && byte !== theirs[index]);
    return at < 0 ? mine.length - theirs.length : signedByte(mine[at]) - signedByte(theirs[at]);
  }

  override equals(other: Value): boolean {
    return other instanceof ByteBuffer && other.contents.equals(this.contents);
  }

  override hashCode(): number {
    return this.contents.reduceRight((hash, byte) => (Math.imul(31, hash) + signedByte(byte)) | 0, 1);
  }

  override toString(): string {
    return `${this.javaClass.name}[pos=${this.position} lim=${this.limit} cap=${this.capacity}]`;
  }
}

export class DirectByteBuffer extends ByteBuffer {
  static {
    declareClass('java.nio.MappedByteBuffer', 'ByteBuffer');
    implement(this, 'java.nio.DirectByteBuffer', 'MappedByteBuffer');
  }

  override isDirect = true;
}

const blankBytes = (capacity: number): JavaArray =>
  JavaArray.ofLength(classNamed('byte'), within('capacity', capacity, '', Infinity));

function wrap(array: JavaArray, from = 0, count = array.length): ByteBuffer {
  checkRange(array.length, from, count);
  return new ByteBuffer(array).frame(from, from + count);
}

function getBytes(buffer: ByteBuffer, array: JavaArray, from = 0, count = array.length, index?: number): ByteBuffer {
  checkRange(array.length, from, count);
  storeBytes(buffer.take(count, index), array, from);
  return buffer;
}

const putBytes = (buffer: ByteBuffer, array: JavaArray, from?: number, count?: number): ByteBuffer =>
  buffer.put(sliceOfBytes(array, from, count));

/** How a primitive lies in bytes. Values are as member tables pass them. */
export interface Layout {
  readonly size: number;
  readonly read: (view: DataView, at: number, isLittleEndian: boolean) => Value;
  readonly write: (view: DataView, at: number, value: never, isLittleEndian: boolean) => void;
}

export const LAYOUTS: Readonly<Record<string, Layout>> = {
  Byte: { size: 1, read: (view, at) => view.getInt8(at), write: (view, at, value) => view.setInt8(at, value) },
  Short: {
    size: 2,
    read: (view, at, little) => view.getInt16(at, little),
    write: (view, at, value, little) => view.setInt16(at, value, little),
  },
  Char: {
    size: 2,
    read: (view, at, little) => char(view.getUint16(at, little)),
    write: (view, at, { code }: Char, little) => view.setUint16(at, code, little),
  },
  Int: {
    size: 4,
    read: (view, at, little) => view.getInt32(at, little),
    write: (view, at, value, little) => view.setInt32(at, value, little),
  },
  Long: {
    size: 8,
    read: (view, at, little) => longOf(view.getBigInt64(at, little)),
    write: (view, at, value, little) => view.setBigInt64(at, BigInt(value), little),
  },
  Float: {
    size: 4,
    read: (view, at, little) => view.getFloat32(at, little),
    write: (view, at, value, little) => view.setFloat32(at, value, little),
  },
  Double: {
    size: 8,
    read: (view, at, little) => view.getFloat64(at, little),
    write: (view, at, value, little) => view.setFloat64(at, value, little),
  },
};

function typedMethods(): Record<string, Implementation> {
  const methods: Record<string, Implementation> = {};
  for (const [name, { size, read, write }] of Object.entries(LAYOUTS)) {
    const [suffix, type] = [name === 'Byte' ? '' : name, name.toLowerCase()];
    const get = (buffer: ByteBuffer, index?: number): Value =>
      read(buffer.view, buffer.claimToRead(size, index), buffer.isLittleEndian);
    const put = (buffer: ByteBuffer, value: never, index?: number): Value => {
      write(buffer.view, buffer.claimToWrite(size, index), value, buffer.isLittleEndian);
      return buffer;
    };
    methods[`get${suffix}(): ${type}`] = methods[`get${suffix}(int): ${type}`] = get;
    methods[`put${suffix}(${type})`] = put;
    methods[`put${suffix}(int, ${type})`] = (buffer: ByteBuffer, index: number, value: never) =>
      put(buffer, value, index);
  }
  return methods;
}

function mismatch({ contents }: ByteBuffer, { contents: other }: ByteBuffer): number {
  const at = contents.findIndex((byte, index) => byte !== other[index]);
  return at < 0 && other.length > contents.length ? contents.length : at;
}

provide('ByteBuffer', () => ({
  staticMethods: {
    'allocate(int)': (capacity: number) => new ByteBuffer(blankBytes(capacity)),
    'allocateDirect(int)': (capacity: number) => new DirectByteBuffer(blankBytes(capacity)),
    'wrap(byte[])': wrap,
    'wrap(byte[], int, int)': wrap,
  },
  methods: {
    ...typedMethods(),
    'get(byte[])': getBytes,
    'get(byte[], int, int)': getBytes,
    'put(byte[])': putBytes,
    'put(byte[], int, int)': putBytes,
    'put(ByteBuffer)': (buffer: ByteBuffer, source: ByteBuffer) => {
      buffer.put(source.contents);
      source.position = source.limit;
      return buffer;
    },
    'compact()': (buffer: ByteBuffer) => {
      const { contents } = buffer;
      return buffer.frame(0, buffer.capacity).put(contents);
    },
    ...overloaded(
      ['get(int, byte[])', 'get(int, byte[], int, int)'],
      (buffer: ByteBuffer, index: number, array: JavaArray, from?: number, count?: number) =>
        getBytes(buffer, array, from, count, index),
    ),
    ...overloaded(
      ['put(int, byte[])', 'put(int, byte[], int, int)'],
      (buffer: ByteBuffer, index: number, array: JavaArray, from?: number, count?: number) =>
        buffer.put(sliceOfBytes(array, from, count), index),
    ),
    'mismatch(ByteBuffer)': mismatch,
    'order()': (buffer: ByteBuffer) => byteOrder(buffer.isLittleEndian),
    'order(ByteOrder)': (buffer: ByteBuffer, order: EnumConstant) =>
      Object.assign(buffer, { isLittleEndian: order === LITTLE_ENDIAN }),
  },
}));

provide('ByteOrder', () => ({ staticMethods: { 'nativeOrder()': () => byteOrder(endianness() === 'LE') } }));
