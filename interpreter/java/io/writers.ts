import { EOL } from 'node:os';
import { type Char, implement, JavaArray, provide, StringWriter, type Value, Writer, exception } from '../../values';
import { charArray } from '../lang/text/character';
import { partOfChars } from '../lang/text/string';
import { javaText } from '../lang/object';
import { StringBuffer } from '../lang/text/string-builder';
import { type Charset, charsetOf, UTF_16, withCharset } from '../nio/charset';
import { checkRange } from './byte-ranges';
import type { File } from './file';
import { openForWriting } from './file-streams';
import { ioError } from './file-system';
import { HELD_BACK, type OutputStream } from './output-streams';

export function textOfChars(chars: JavaArray, from = 0, count = chars.length): string {
  checkRange(chars.length, from, count);
  return partOfChars(chars, from, count);
}

/** Holds text back until there is much of it, or it is flushed. */
abstract class HoldingWriter extends Writer {
  private held = '';
  private isClosed = false;

  constructor(private readonly next: Pick<Writer, 'flush' | 'close'>) {
    super();
  }

  protected abstract pass(text: string): void;

  writeText(text: string): void {
    if (this.isClosed) throw ioError('Stream closed');
    this.held += text;
    // The halves of a surrogate pair must be encoded together.
    if (this.held.length >= HELD_BACK && !/[\uD800-\uDBFF]/.test(text.slice(-1))) this.release();
  }

  private release(): void {
    const text = this.held;
    this.held = '';
    if (text !== '') this.pass(text);
  }

  override flush(): void {
    if (this.isClosed) throw ioError('Stream closed');
    this.release();
    this.next.flush();
  }

  override close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    try {
      this.release();
    } finally {
      this.next.close();
    }
  }
}

export class BufferedWriter extends HoldingWriter {
  static {
    implement(this, 'java.io.BufferedWriter', 'Writer');
  }

  constructor(private readonly target: Writer) {
    super(target);
  }

  protected pass(text: string): void {
    this.target.writeText(text);
  }
}

export class OutputStreamWriter extends HoldingWriter {
  static {
    implement(this, 'java.io.OutputStreamWriter', 'Writer');
  }

  constructor(
    private readonly target: OutputStream,
    public charset: Charset,
  ) {
    super(target);
  }

  protected pass(text: string): void {
    this.target.writeBytes(this.charset.encode(text));
    // Only the first bytes have a byte-order mark.
    if (this.charset.name === UTF_16.name) this.charset = charsetOf('UTF-16BE');
  }
}

class FileWriter extends OutputStreamWriter {
  static {
    implement(this, 'java.io.FileWriter', 'OutputStreamWriter');
  }
}

class CharArrayWriter extends StringWriter {
  static {
    implement(this, 'java.io.CharArrayWriter', 'Writer');
  }
}

class NullWriter extends Writer {
  writeText(): void {}
}

export type TextSink = Pick<Writer, 'writeText'> & Value;

function part(text: string, from: number, to: number): string {
  if (from >= 0 && from <= to && to <= text.length) return text.slice(from, to);
  throw exception('IndexOutOfBoundsException', `start ${from}, end ${to}, length ${text.length}`);
}

function append(sink: TextSink, added: Value, from?: number, to = 0): Value {
  const text = javaText(added);
  sink.writeText(from === undefined ? text : part(text, from, to));
  return sink;
}

export const APPENDING_METHODS = {
  'append(char)': (sink: TextSink, added: Char) => (sink.writeText(added.text), sink),
  'append(CharSequence?)': append,
  'append(CharSequence?, int, int)': append,
};

function writeChars(writer: Writer, chars: JavaArray, from?: number, count?: number): void {
  writer.writeText(textOfChars(chars, from, count));
}

provide('Writer', () => ({
  staticMethods: { 'nullWriter()': () => new NullWriter() },
  methods: {
    ...APPENDING_METHODS,
    'write(String)': (writer: Writer, text: string) => writer.writeText(text),
    'write(int)': (writer: Writer, unit: number) => writer.writeText(String.fromCharCode(unit)),
    'write(char[])': writeChars,
    'write(String, int, int)': (writer: Writer, text: string, from: number, count: number) =>
      writer.writeText(part(text, from, from + count)),
    'write(char[], int, int)': writeChars,
  },
}));

/** A StringBuffer that keeps its text in the writer, so that each sees the changes of the other. */
function liveBuffer(writer: StringWriter): Value {
  return new StringBuffer('', undefined, writer.buffer);
}

provide('StringWriter', () => ({
  constructors: { '()': () => new StringWriter(), '(int)': () => new StringWriter() },
  methods: { 'getBuffer()': liveBuffer },
}));

provide('CharArrayWriter', () => ({
  constructors: { '()': () => new CharArrayWriter(), '(int)': () => new CharArrayWriter() },
  methods: {
    'size()': (writer: CharArrayWriter) => writer.text.length,
    'reset()': (writer: CharArrayWriter) => void (writer.text = ''),
    'writeTo(Writer)': (writer: CharArrayWriter, target: Writer) => target.writeText(writer.text),
    'toCharArray()': ({ text }: CharArrayWriter) => charArray(text),
  },
}));

provide('BufferedWriter', () => ({
  constructors: {
    '(Writer)': (target: Writer) => new BufferedWriter(target),
    '(Writer, int)': (target: Writer) => new BufferedWriter(target),
  },
  methods: { 'newLine()': (writer: Writer) => writer.writeText(EOL) },
}));

provide('OutputStreamWriter', () => ({
  methods: { 'getEncoding()': ({ charset }: OutputStreamWriter) => charset.historicalName },
  constructors: withCharset(
    '(OutputStream)',
    (target: OutputStream, charset?: Value) => new OutputStreamWriter(target, charsetOf(charset)),
  ),
}));

provide('FileWriter', () => {
  const open = (file: File | string, charset?: Charset, appends?: boolean): Writer =>
    new FileWriter(openForWriting(file, appends), charsetOf(charset));
  const overloadsFor = (type: string): Record<string, (...args: never[]) => Writer> => ({
    [`(${type})`]: open,
    [`(${type}, boolean)`]: (file: File | string, appends: boolean) => open(file, undefined, appends),
    [`(${type}, Charset)`]: open,
    [`(${type}, Charset, boolean)`]: open,
  });
  return { constructors: { ...overloadsFor('String'), ...overloadsFor('File') } };
});
