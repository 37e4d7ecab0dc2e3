/** `StringBuilder` and `StringBuffer`. */
import {
  char,
  type Char,
  compareStrings,
  exception,
  forwarded,
  implement,
  type JavaArray,
  JavaObject,
  overloaded,
  provide,
  TextBuffer,
  textOf,
  type Value,
} from '../../../values';
import { reversedText, textOfCodePoint } from './character';
import { javaText } from '../object';
import { checkedIndex, partOfChars, stringIndexError, textMethods } from './string';

const SPARE_CAPACITY = 16;
const ZERO = 0x30;

abstract class AbstractStringBuilder extends JavaObject {
  static {
    implement(this, 'java.lang.AbstractStringBuilder', 'Appendable CharSequence');
  }

  constructor(
    text = '',
    private room = text.length + SPARE_CAPACITY,
    private readonly buffer = new TextBuffer(text),
  ) {
    super();
    if (room < 0) throw exception('NegativeArraySizeException', String(room));
  }

  append(value: Value): this {
    // A digit needs no string of its own.
    if (typeof value === 'number' && value >= 0 && value <= 9) return this.appendCode(ZERO + value);
    return this.appendText(javaText(value));
  }

  appendCode(code: number): this {
    const { buffer } = this;
    buffer.appendCode(code);
    if (buffer.length > this.room) this.ensureCapacity(buffer.length);
    return this;
  }

  appendText(text: string): this {
    this.buffer.append(text);
    this.ensureCapacity(this.buffer.length);
    return this;
  }

  length(): number {
    return this.buffer.length;
  }

  capacity(): number {
    return this.room;
  }

  ensureCapacity(wanted: number): void {
    if (wanted > this.room) this.room = Math.max(wanted, this.room * 2 + 2);
  }

  trimToSize(): void {
    this.room = this.length();
  }

  charAt(index: number): Char {
    return char(this.buffer.codeAt(checkedIndex(this.buffer, index)));
  }

  substring(start: number, end = this.length()): string {
    this.checkRange(start, end);
    return this.toString().slice(start, end);
  }

  private checkRange(start: number, end: number): void {
    if (start < 0 || start > end || end > this.length())
      throw stringIndexError(`start ${start}, end ${end}, length ${this.length()}`);
  }

  replace(start: number, end: number, inserted = ''): this {
    const { length } = this.buffer;
    this.checkRange(start, Math.min(end, length));
    const added = end < length ? inserted + this.toString().slice(end) : inserted;
    this.buffer.truncate(start);
    return added === '' ? this : this.appendText(added);
  }

  insert(offset: number, value: Value): this {
    if (offset < 0 || offset > this.length()) throw stringIndexError(`offset ${offset}, length ${this.length()}`);
    return this.replace(offset, offset, javaText(value));
  }

  deleteCharAt(index: number): this {
    return this.replace(checkedIndex(this.buffer, index), index + 1);
  }

  setCharAt(index: number, character: Char): void {
    this.buffer.setCodeAt(checkedIndex(this.buffer, index), character.code);
  }

  setLength(length: number): void {
    if (length < 0) throw stringIndexError(`String index out of range: ${length}`);
    this.buffer.truncate(length);
    if (length > this.length()) this.appendText('\0'.repeat(length - this.length()));
  }

  reverse(): this {
    return this.replace(0, this.length(), reversedText(this.toString()));
  }

  compareTo(other: Value): number {
    return compareStrings(this.toString(), textOf(other));
  }

  override toString(): string {
    return this.buffer.toString();
  }
}

class StringBuilder extends AbstractStringBuilder {
  static {
    implement(this, 'java.lang.StringBuilder', 'AbstractStringBuilder Serializable Comparable');
  }
}

export class StringBuffer extends AbstractStringBuilder {
  static {
    implement(this, 'java.lang.StringBuffer', 'AbstractStringBuilder Serializable Comparable');
  }
}

for (const Builder of [StringBuilder, StringBuffer]) {
  provide(Builder.prototype.javaClass, () => ({
    constructors: {
      '()': () => new Builder(),
      '(int)': (capacity: number) => new Builder('', capacity),
      '(CharSequence)': (text: Value) => new Builder(textOf(text)),
    },
  }));
}

function appendRange(builder: StringBuilder, value: Value, start: number, end: number): Value {
  const text = javaText(value);
  if (start >= 0 && start <= end && end <= text.length) return builder.append(text.slice(start, end));
  throw exception('IndexOutOfBoundsException', `start ${start}, end ${end}, length ${text.length}`);
}

provide('AbstractStringBuilder', () => ({
  methods: {
    ...textMethods(),
    'length()': (builder: StringBuilder) => builder.length(),
    'isEmpty()': (builder: StringBuilder) => builder.length() === 0,
    'charAt(int)': (builder: StringBuilder, index: number) => builder.charAt(index),
    'append(Object)': (builder: StringBuilder, value: Value) => builder.append(value),
    'append(String?)': (builder: StringBuilder, text: string | null) => builder.appendText(text ?? 'null'),
    'append(char)': (builder: StringBuilder, character: Char) => builder.appendCode(character.code),
    ...overloaded(
      ['append(char[])', 'append(char[], int, int)'],
      (builder: StringBuilder, chars: JavaArray, offset?: number, count?: number) =>
        builder.append(partOfChars(chars, offset, count)),
    ),
    'append(CharSequence?, int, int)': appendRange,
    'appendCodePoint(int)': (builder: StringBuilder, code: number) => builder.append(textOfCodePoint(code)),
    'delete(int, int)': (builder: StringBuilder, start: number, end: number) => builder.replace(start, end),
    ...forwarded('insert(int, Object)', 'replace(int, int, String)', 'deleteCharAt(int)', 'setCharAt(int, char)'),
    ...overloaded(
      ['insert(int, char[])', 'insert(int, char[], int, int)'],
      (builder: StringBuilder, offset: number, chars: JavaArray, from?: number, count?: number) =>
        builder.insert(offset, partOfChars(chars, from, count)),
    ),
    ...forwarded('substring(int)', 'substring(int, int)', 'setLength(int)', 'reverse()'),
    ...forwarded('capacity()', 'ensureCapacity(int)', 'trimToSize()'),
  },
}));
