/** `CharBuffer`, which is what a charset decodes to. */
import {
  cast,
  char,
  type Char,
  classNamed,
  compareStrings,
  declareClass,
  forwarded,
  implement,
  JavaArray,
  overloaded,
  provide,
  stringHashCode,
  textOf,
  type Value,
} from '../../values';
import { checkRange } from '../io/byte-ranges';
import { textOfChars } from '../io/writers';
import { NioBuffer, within } from './buffer';

export class CharBuffer extends NioBuffer {
  static {
    declareClass('java.nio.CharBuffer', 'java.nio.Buffer Comparable CharSequence Appendable Readable');
    implement(this, 'java.nio.HeapCharBuffer', 'CharBuffer');
  }

  static ofLength(capacity: number): CharBuffer {
    return new CharBuffer(JavaArray.ofLength(classNamed('char'), within('capacity', capacity, '', Infinity)));
  }

  static of(text: string): CharBuffer {
    return CharBuffer.ofLength(text.length).put(text, 0);
  }

  take(count: number, index?: number): string {
    return textOfChars(this.array, this.claimToRead(count, index), count);
  }

  put(text: string, index?: number): this {
    const start = this.claimToWrite(text.length, index);
    for (let at = 0; at < text.length; at++) this.array.set(start + at, char(text.charCodeAt(at)));
    return this;
  }

  windowAt(offset: number, capacity: number): CharBuffer {
    return new CharBuffer(this.array, offset, capacity);
  }

  compareTo(other: Value): number {
    return compareStrings(this.toString(), cast(other, CharBuffer).toString());
  }

  length(): number {
    return this.remaining;
  }

  charAt(index: number): Char {
    checkRange(this.remaining, index, 1);
    return char(this.take(1, this.position + index).charCodeAt(0));
  }

  subSequence(start: number, end: number): CharBuffer {
    checkRange(this.remaining, start, end - start);
    return new CharBuffer(this.array, this.offset, this.capacity).frame(this.position + start, this.position + end);
  }

  override equals(other: Value): boolean {
    return other instanceof CharBuffer && other.toString() === this.toString();
  }

  override hashCode(): number {
    return stringHashCode(this.toString());
  }

  override toString(): string {
    return this.take(this.remaining, this.position);
  }
}

function wrap(array: JavaArray, from = 0, count = array.length): CharBuffer {
  checkRange(array.length, from, count);
  return new CharBuffer(array).frame(from, from + count);
}

function getChars(buffer: CharBuffer, array: JavaArray, from = 0, count = array.length): CharBuffer {
  wrap(array, from, count).put(buffer.take(count));
  return buffer;
}

provide('CharBuffer', () => ({
  staticMethods: {
    'allocate(int)': (capacity: number) => CharBuffer.ofLength(capacity),
    ...overloaded(['wrap(char[])', 'wrap(char[], int, int)'], wrap),
    'wrap(CharSequence)': (text: Value) => CharBuffer.of(textOf(text)),
    'wrap(CharSequence, int, int)': (text: Value, start: number, end: number) =>
      CharBuffer.of(textOf(text)).subSequence(start, end),
  },
  methods: {
    ...forwarded('length()', 'charAt(int)', 'subSequence(int, int)'),
    ...overloaded(['get()', 'get(int)'], (buffer: CharBuffer, index?: number) =>
      char(buffer.take(1, index).charCodeAt(0)),
    ),
    ...overloaded(['get(char[])', 'get(char[], int, int)'], getChars),
    ...overloaded(
      ['put(char)', 'put(String)', 'append(char)', 'append(CharSequence)'],
      (buffer: CharBuffer, text: Value) => buffer.put(textOf(text)),
    ),
    ...overloaded(
      ['put(char[])', 'put(char[], int, int)'],
      (buffer: CharBuffer, array: JavaArray, from?: number, count?: number) =>
        buffer.put(textOfChars(array, from, count)),
    ),
    'put(String, int, int)': (buffer: CharBuffer, text: string, start: number, end: number) => {
      checkRange(text.length, start, end - start);
      return buffer.put(text.slice(start, end));
    },
    'put(CharBuffer)': (buffer: CharBuffer, source: CharBuffer) => {
      buffer.put(source.toString());
      source.position = source.limit;
      return buffer;
    },
    'put(int, char)': (buffer: CharBuffer, index: number, unit: Char) => buffer.put(textOf(unit), index),
    'compact()': (buffer: CharBuffer) => {
      const text = buffer.toString();
      return buffer.frame(0, buffer.capacity).put(text);
    },
  },
}));
