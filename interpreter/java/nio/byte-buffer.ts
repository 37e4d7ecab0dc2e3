import { endianness } from 'node:os';
import {
  byteArray,
  cast,
  classNamed,
  declareClass,
  implement,
  type Implementation,
  JavaArray,
  provide,
  type Value,
} from '../../values';
import { declareEnum, type EnumConstant } from '../lang/enum';
import { BINARY_TYPES } from '../io/binary-types';
import { checkRange, signedByte, sliceOfBytes, storeBytes } from '../io/byte-ranges';
import { NioBuffer, within } from './buffer';

declareClass('java.nio.ByteBuffer', 'Buffer Comparable');
const [BIG_ENDIAN, LITTLE_ENDIAN] = declareEnum('java.nio.ByteOrder', ['BIG_ENDIAN', 'LITTLE_ENDIAN']);

const byteOrder = (isLittle: boolean): Value => (isLittle ? LITTLE_ENDIAN : BIG_ENDIAN);

export class ByteBuffer extends NioBuffer {
  static {
    implement(this, 'java.nio.HeapByteBuffer', 'ByteBuffer');
  }

  isLittleEndian = false;

  static of(bytes: Buffer): ByteBuffer {
    return new ByteBuffer(byteArray(bytes));
  }

  /** The bytes that remain. */
  get contents(): Buffer {
    return sliceOfBytes(this.array, this.offset + this.position, this.remaining);
  }

  take(count: number, index?: number): Buffer {
    return sliceOfBytes(this.array, this.claim(count, 'BufferUnderflowException', index), count);
  }

  put(bytes: Buffer, index?: number): this {
    storeBytes(bytes, this.array, this.claim(bytes.length, 'BufferOverflowException', index));
    return this;
  }

  ordered(bytes: Buffer): Buffer {
    return this.isLittleEndian ? bytes.reverse() : bytes;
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

function allocate(capacity: number): ByteBuffer {
  return new ByteBuffer(JavaArray.ofLength(classNamed('byte'), within('capacity', capacity, '', Infinity)));
}

function wrap(array: JavaArray, from = 0, count = array.length): ByteBuffer {
  checkRange(array.length, from, count);
  return new ByteBuffer(array).frame(from, from + count);
}

function getBytes(buffer: ByteBuffer, array: JavaArray, from = 0, count = array.length): ByteBuffer {
  checkRange(array.length, from, count);
  storeBytes(buffer.take(count), array, from);
  return buffer;
}

const putBytes = (buffer: ByteBuffer, array: JavaArray, from?: number, count?: number): ByteBuffer =>
  buffer.put(sliceOfBytes(array, from, count));

function typedMethods(): Record<string, Implementation> {
  const methods: Record<string, Implementation> = {};
  for (const [name, { size, encode, decode }] of Object.entries(BINARY_TYPES)) {
    const suffix = name === 'Byte' ? '' : name;
    const get = (buffer: ByteBuffer, index?: number): Value => decode(buffer.ordered(buffer.take(size, index)));
    const put = (buffer: ByteBuffer, value: Value, index?: number): Value =>
      buffer.put(buffer.ordered(encode(value)), index);
    methods[`get${suffix}()`] = methods[`get${suffix}(int)`] = get;
    methods[`put${suffix}(${name.toLowerCase()})`] = put;
    methods[`put${suffix}(int, ${name.toLowerCase()})`] = (buffer: ByteBuffer, index: number, value: Value) =>
      put(buffer, value, index);
  }
  return methods;
}

provide('ByteBuffer', () => ({
  staticMethods: {
    'allocate(int)': allocate,
    'allocateDirect(int)': allocate,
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
    'slice()': (buffer: ByteBuffer) => new ByteBuffer(buffer.array, buffer.offset + buffer.position, buffer.remaining),
    'duplicate()': ({ array, offset, capacity, position, limit, markedAt }: ByteBuffer) =>
      new ByteBuffer(array, offset, capacity).frame(position, limit, markedAt),
    'order()': (buffer: ByteBuffer) => byteOrder(buffer.isLittleEndian),
    'order(ByteOrder)': (buffer: ByteBuffer, order: EnumConstant) =>
      Object.assign(buffer, { isLittleEndian: order === LITTLE_ENDIAN }),
  },
}));

provide('ByteOrder', () => ({ staticMethods: { 'nativeOrder()': () => byteOrder(endianness() === 'LE') } }));
