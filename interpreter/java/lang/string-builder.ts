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
  textOf,
  type Value,
} from '../../values';
import { textOfChars, textOfCodePoint } from './character';
import { javaText } from './object';
import { checkedIndex, partOfChars, stringIndexError, textMethods } from './string';

const SPARE_CAPACITY = 16;

abstract class AbstractStringBuilder extends JavaObject {
  static {
    implement(this, 'java.lang.AbstractStringBuilder', 'Appendable CharSequence');
  }

  constructor(
    private text = '',
    private room = text.length + SPARE_CAPACITY,
  ) {
    super();
    if (room < 0) throw exception('NegativeArraySizeException', String(room));
  }

  append(value: Value): this {
    this.text += javaText(value);
    this.ensureCapacity(this.text.length);
    return this;
  }

  capacity(): number {
    return this.room;
  }

  ensureCapacity(wanted: number): void {
    if (wanted > this.room) this.room = Math.max(wanted, this.room * 2 + 2);
  }

  trimToSize(): void {
    this.room = this.text.length;
  }

  charAt(index: number): Char {
    return char(this.text.charCodeAt(checkedIndex(this.text, index)));
  }

  substring(start: number, end = this.text.length): string {
    if (start >= 0 && start <= end && end <= this.text.length) return this.text.slice(start, end);
    throw stringIndexError(`start ${start}, end ${end}, length ${this.text.length}`);
  }

  replace(start: number, end: number, inserted = ''): this {
    this.substring(start, Math.min(end, this.text.length));
    const tail = this.text.slice(end);
    this.text = this.text.slice(0, start);
    return this.append(inserted + tail);
  }

  insert(offset: number, value: Value): this {
    if (offset < 0 || offset > this.text.length) throw stringIndexError(`offset ${offset}, length ${this.text.length}`);
    return this.replace(offset, offset, javaText(value));
  }

  deleteCharAt(index: number): this {
    return this.replace(checkedIndex(this.text, index), index + 1);
  }

  setCharAt(index: number, character: Char): void {
    this.replace(checkedIndex(this.text, index), index + 1, character.text);
  }

  setLength(length: number): void {
    if (length < 0) throw stringIndexError(`String index out of range: ${length}`);
    this.text = this.text.slice(0, length).padEnd(length, '\0');
    this.ensureCapacity(length);
  }

  reverse(): this {
    this.text = Array.from(this.text).reverse().join('');
    return this;
  }

  compareTo(other: Value): number {
    return compareStrings(this.text, textOf(other));
  }

  override toString(): string {
    return this.text;
  }
}

export class StringBuilder extends AbstractStringBuilder {
  static {
    implement(this, 'java.lang.StringBuilder', 'AbstractStringBuilder Serializable Comparable');
  }
}

class StringBuffer extends AbstractStringBuilder {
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
    'append(Object)': (builder: StringBuilder, value: Value) => builder.append(value),
    ...overloaded(
      ['append(char[])', 'append(char[], int, int)'],
      (builder: StringBuilder, chars: JavaArray, offset?: number, count?: number) =>
        builder.append(partOfChars(chars, offset, count)),
    ),
    'append(CharSequence?, int, int)': appendRange,
    'appendCodePoint(int)': (builder: StringBuilder, code: number) => builder.append(textOfCodePoint(code)),
    'delete(int, int)': (builder: StringBuilder, start: number, end: number) => builder.replace(start, end),
    ...forwarded('insert(int, Object)', 'replace(int, int, String)', 'deleteCharAt(int)', 'setCharAt(int, char)'),
    'insert(int, char[])': (builder: StringBuilder, offset: number, chars: JavaArray) =>
      builder.insert(offset, textOfChars(chars)),
    ...forwarded('substring(int)', 'substring(int, int)', 'setLength(int)', 'reverse()'),
    ...forwarded('capacity()', 'ensureCapacity(int)', 'trimToSize()'),
  },
}));
