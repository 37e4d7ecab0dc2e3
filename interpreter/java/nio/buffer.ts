/** `java.nio.Buffer`: a window onto an array, with a position, a limit and a mark. */
import {
  declareClass,
  exception,
  illegalArgument,
  implement,
  type JavaArray,
  JavaObject,
  overloaded,
  provide,
} from '../../values';
import { checkRange } from '../io/byte-ranges';

declareClass('java.nio.BufferUnderflowException', 'RuntimeException');
declareClass('java.nio.BufferOverflowException', 'RuntimeException');
declareClass('java.nio.ReadOnlyBufferException', 'UnsupportedOperationException');
declareClass('java.nio.InvalidMarkException', 'IllegalStateException');

export abstract class NioBuffer extends JavaObject {
  static {
    implement(this, 'java.nio.Buffer');
  }

  position = 0;
  limit: number;
  markedAt = -1;
  isReadOnly = false;
  /** A direct buffer has an array here too, but does not give it out. */
  isDirect = false;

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

  /** Where in the array `count` items lie: at an index, or else at the position, which moves on. */
  private claim(count: number, failure: string, index?: number): number {
    if (index === undefined) {
      if (count > this.remaining) throw exception(failure, null);
      return this.offset + (this.position += count) - count;
    }
    if (index < 0 || index + count > this.limit) throw exception('IndexOutOfBoundsException', null);
    return this.offset + index;
  }

  claimToRead(count: number, index?: number): number {
    return this.claim(count, 'BufferUnderflowException', index);
  }

  claimToWrite(count: number, index?: number): number {
    if (this.isReadOnly) throw exception('ReadOnlyBufferException', null);
    return this.claim(count, 'BufferOverflowException', index);
  }

  /** A buffer of the same kind on the same array, with a position and a limit of its own. */
  abstract windowAt(offset: number, capacity: number): NioBuffer;

  get hasArray(): boolean {
    return !this.isDirect && !this.isReadOnly;
  }

  sharing(offset: number, capacity: number, isReadOnly = this.isReadOnly): NioBuffer {
    return Object.assign(this.windowAt(offset, capacity), { isReadOnly, isDirect: this.isDirect });
  }

  frame(position: number, limit: number, markedAt = -1): this {
    [this.position, this.limit, this.markedAt] = [position, limit, markedAt > position ? -1 : markedAt];
    return this;
  }
}

export function within(name: string, value: number, boundName: string, bound: number): number {
  if (value > bound) throw illegalArgument(`${name} > ${boundName}: (${value} > ${bound})`);
  if (value < 0) throw illegalArgument(`${name} < 0: (${value} < 0)`);
  return value;
}

function withArray(buffer: NioBuffer): NioBuffer {
  if (buffer.hasArray) return buffer;
  throw exception(
    buffer.isDirect || !buffer.isReadOnly ? 'UnsupportedOperationException' : 'ReadOnlyBufferException',
    null,
  );
}

function slice(buffer: NioBuffer, start = buffer.position, count = buffer.remaining): NioBuffer {
  checkRange(buffer.limit, start, count);
  return buffer.sharing(buffer.offset + start, count);
}

const duplicate = (buffer: NioBuffer, isReadOnly?: boolean): NioBuffer =>
  buffer.sharing(buffer.offset, buffer.capacity, isReadOnly).frame(buffer.position, buffer.limit, buffer.markedAt);

provide('java.nio.Buffer', () => ({
  methods: {
    'array()': (buffer: NioBuffer) => withArray(buffer).array,
    'arrayOffset()': (buffer: NioBuffer) => withArray(buffer).offset,
    'hasArray()': (buffer: NioBuffer) => buffer.hasArray,
    'isDirect()': (buffer: NioBuffer) => buffer.isDirect,
    'isReadOnly()': (buffer: NioBuffer) => buffer.isReadOnly,
    ...overloaded(['slice()', 'slice(int, int)'], slice),
    'duplicate()': duplicate,
    'asReadOnlyBuffer()': (buffer: NioBuffer) => duplicate(buffer, true),
    'capacity()': (buffer: NioBuffer) => buffer.capacity,
    'remaining()': (buffer: NioBuffer) => buffer.remaining,
    'hasRemaining()': (buffer: NioBuffer) => buffer.remaining > 0,
    'position()': (buffer: NioBuffer) => buffer.position,
    'position(int)': (buffer: NioBuffer, position: number) =>
      buffer.frame(within('newPosition', position, 'limit', buffer.limit), buffer.limit, buffer.markedAt),
    'limit()': (buffer: NioBuffer) => buffer.limit,
    'limit(int)': (buffer: NioBuffer, limit: number) =>
      buffer.frame(
        Math.min(buffer.position, limit),
        within('newLimit', limit, 'capacity', buffer.capacity),
        buffer.markedAt,
      ),
    'flip()': (buffer: NioBuffer) => buffer.frame(0, buffer.position),
    'rewind()': (buffer: NioBuffer) => buffer.frame(0, buffer.limit),
    'clear()': (buffer: NioBuffer) => buffer.frame(0, buffer.capacity),
    'mark()': (buffer: NioBuffer) => buffer.frame(buffer.position, buffer.limit, buffer.position),
    'reset()': (buffer: NioBuffer) => {
      if (buffer.markedAt < 0) throw exception('InvalidMarkException', null);
      return buffer.frame(buffer.markedAt, buffer.limit, buffer.markedAt);
    },
  },
}));
