import { endianness } from 'node:os';
import {
  byteArray,
  cast,
  classNamed,
  declareClass,
  exception,
  illegalArgument,
  implement,
  type Implementation,
  JavaArray,
  JavaObject,
  provide,
  type Value,
} from '../../values';
import { declareEnum, type EnumConstant } from '../lang/enum';
import { BINARY_TYPES } from '../io/binary-types';
import { checkRange, signedByte, sliceOfBytes, storeBytes } from '../io/byte-ranges';
import type { Charset } from './charset';

declareClass('java.nio.BufferUnderflowException', 'RuntimeException');
declareClass('java.nio.BufferOverflowException', 'RuntimeException');
declareClass('java.nio.InvalidMarkException', 'IllegalStateException');
declareClass('java.nio.Buffer');
declareClass('java.nio.ByteBuffer', 'Buffer Comparable');
const [BIG_ENDIAN, LITTLE_ENDIAN] = declareEnum('java.nio.ByteOrder', ['BIG_ENDIAN', 'LITTLE_ENDIAN']);

const byteOrder = (isLittle: boolean): Value => (isLittle ? LITTLE_ENDIAN : BIG_ENDIAN);

class ByteBuffer extends JavaObject {
  static {
    implement(this, 'java.nio.HeapByteBuffer', 'ByteBuffer');
  }

  position = 0;
  limit: number;
  markedAt = -1;
  isLittleEndian = false;

  constructor(
    readonly array: JavaArray,
    readonly offset = 0,
    readonly capacity = array.length,
  ) {
    super();
    this.limit = capacity;
  }

  get remaining(): number {
    return this.limit - this.position;
  }

  /** The bytes that remain. */
  get contents(): Buffer {
    return sliceOfBytes(this.array, this.offset + this.position, this.remaining);
  }

  /** Where in the array `count` bytes lie: at an index, or else at the position, which moves on. */
  private claim(count: number, failure: string, index?: number): number {
    if (index === undefined) {
      if (count > this.remaining) throw exception(failure, null);
      return this.offset + (this.position += count) - count;
    }
    if (index < 0 || index + count > this.limit) throw exception('IndexOutOfBoundsException', null);
    return this.offset + index;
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

  frame(position: number, limit: number, markedAt = -1): this {
    [this.position, this.limit, this.markedAt] = [position, limit, markedAt > position ? -1 : markedAt];
    return this;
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

function within(name: string, value: number, boundName: string, bound: number): number {
  if (value > bound) throw illegalArgument(`${name} > ${boundName}: (${value} > ${bound})`);
  if (value < 0) throw illegalArgument(`${name} < 0: (${value} < 0)`);
  return value;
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
    'array()': (buffer: ByteBuffer) => buffer.array,
    'arrayOffset()': (buffer: ByteBuffer) => buffer.offset,
    'hasArray()': () => true,
    'capacity()': (buffer: ByteBuffer) => buffer.capacity,
    'remaining()': (buffer: ByteBuffer) => buffer.remaining,
    'hasRemaining()': (buffer: ByteBuffer) => buffer.remaining > 0,
    'position()': (buffer: ByteBuffer) => buffer.position,
    'position(int)': (buffer: ByteBuffer, position: number) =>
      buffer.frame(within('newPosition', position, 'limit', buffer.limit), buffer.limit, buffer.markedAt),
    'limit()': (buffer: ByteBuffer) => buffer.limit,
    'limit(int)': (buffer: ByteBuffer, limit: number) =>
      buffer.frame(
        Math.min(buffer.position, limit),
        within('newLimit', limit, 'capacity', buffer.capacity),
        buffer.markedAt,
      ),
    'flip()': (buffer: ByteBuffer) => buffer.frame(0, buffer.position),
    'rewind()': (buffer: ByteBuffer) => buffer.frame(0, buffer.limit),
    'clear()': (buffer: ByteBuffer) => buffer.frame(0, buffer.capacity),
    'mark()': (buffer: ByteBuffer) => buffer.frame(buffer.position, buffer.limit, buffer.position),
    'reset()': (buffer: ByteBuffer) => {
      if (buffer.markedAt < 0) throw exception('InvalidMarkException', null);
      return buffer.frame(buffer.markedAt, buffer.limit, buffer.markedAt);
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

/** The characters that a charset has decoded. */
class CharBuffer extends JavaObject {
  static {
    implement(this, 'java.nio.CharBuffer', 'CharSequence');
  }

  constructor(private readonly text: string) {
    super();
  }

  override toString(): string {
    return this.text;
  }
}

provide('Charset', () => ({
  methods: {
    'encode(String)': (charset: Charset, text: string) => wrap(byteArray(charset.encode(text))),
    'decode(ByteBuffer)': (charset: Charset, buffer: ByteBuffer) =>
      new CharBuffer(charset.decode(buffer.take(buffer.remaining))),
  },
}));
