import {
  classNamed,
  construct,
  forwarded,
  illegalArgument,
  implement,
  invokeMethod,
  type JavaArray,
  LineNumberingPushbackReader,
  overloaded,
  provide,
  PushbackReader,
  Reader,
  StringReader,
  tick,
  toInt,
  type Value,
  writeTo,
} from '../../values';
import { areCharsAt, writeChars } from '../lang/text/char-arrays';
import { type Charset, charsetOf, type Decoder, withCharset } from '../nio/charset';
import { streamOf } from '../util/stream/stream';
import { checkRange } from './byte-ranges';
import type { File } from './file';
import { FileInputStream } from './file-streams';
import { ioError, isIoException } from './file-system';
import { CHUNK_BYTES, type InputStream } from './input-streams';
import { textOfChars } from './writers';

export class InputStreamReader extends Reader {
  static {
    implement(this, 'java.io.InputStreamReader', 'Reader');
  }

  private readonly decoder: Decoder;

  constructor(
    readonly source: InputStream,
    readonly charset: Charset,
  ) {
    super();
    this.decoder = charset.newDecoder();
  }

  protected nextChunk(): string | null {
    for (;;) {
      const bytes = this.source.readSome(CHUNK_BYTES);
      tick(bytes.length);
      if (bytes.length === 0) return this.decoder.end() || null;
      const text = this.decoder.write(bytes);
      if (text !== '') return text;
    }
  }

  override ready(): boolean {
    return super.ready() || this.source.available() > 0;
  }

  override close(): void {
    super.close();
    this.source.close();
  }
}

class FileReader extends InputStreamReader {
  static {
    implement(this, 'java.io.FileReader', 'InputStreamReader');
  }
}

export class CharArrayReader extends StringReader {
  static {
    implement(this, 'java.io.CharArrayReader', 'Reader');
  }
}

export class BufferedReader extends Reader {
  static {
    implement(this, 'java.io.BufferedReader', 'Reader');
  }

  constructor(readonly source: Reader) {
    super();
  }

  protected nextChunk(): string | null {
    return this.source.takeChunk();
  }

  override ready(): boolean {
    return super.ready() || this.source.ready();
  }

  override close(): void {
    super.close();
    this.source.close();
  }
}

class LineNumberReader extends BufferedReader {
  static {
    implement(this, 'java.io.LineNumberReader', 'BufferedReader');
  }

  lineNumber = 0;

  override readLine(): string | null {
    const line = super.readLine();
    if (line !== null) this.lineNumber++;
    return line;
  }
}

function take(reader: Reader, most: number): string {
  if (!reader.hasMore()) return '';
  const text = reader.buffer.slice(reader.position, reader.position + most);
  reader.position += text.length;
  return text;
}

function readInto(reader: Reader, array: JavaArray, from = 0, count = array.length): number {
  checkRange(array.length, from, count);
  if (count === 0) return 0;
  if (!reader.hasMore()) return -1;
  const { buffer, position } = reader;
  reader.position = Math.min(position + count, buffer.length);
  writeChars(buffer, array, from, position, reader.position);
  return reader.position - position;
}

function skip(reader: Reader, count: number): number {
  if (count < 0) throw illegalArgument('skip value is negative');
  let skipped = 0;
  while (skipped < count && reader.hasMore()) skipped += take(reader, Number(count) - skipped).length;
  return skipped;
}

export function transferText(reader: Reader, writer: Value): number {
  let total = 0;
  for (let chunk = reader.takeChunk(); chunk !== null; chunk = reader.takeChunk()) {
    writeTo(writer, chunk);
    total += chunk.length;
  }
  return total;
}

/** For a stream of the reader's lines, which cannot throw a checked exception. */
export function nextLineOf(reader: Reader): string | undefined {
  try {
    return reader.readLine() ?? undefined;
  } catch (caught) {
    throw isIoException(caught) ? construct(classNamed('UncheckedIOException'), caught) : caught;
  }
}

const canMark = (reader: Reader): boolean => reader instanceof BufferedReader || reader instanceof StringReader;

provide('AutoCloseable', () => ({ methods: forwarded('close()') }));
provide('Flushable', () => ({ methods: forwarded('flush()') }));

provide('Reader', () => ({
  staticMethods: { 'nullReader()': () => new StringReader('') },
  methods: {
    'read()': (reader: Reader) => reader.readUnit(),
    'read(char[])': readInto,
    'read(char[], int, int)': readInto,
    'skip(long)': skip,
    'read(java.nio.CharBuffer)': (reader: Reader, target: Value) => {
      const room = toInt(invokeMethod(target, 'remaining'));
      const text = room === 0 ? '' : take(reader, room);
      invokeMethod(target, 'put', text);
      return room === 0 ? 0 : text.length || -1;
    },
    'ready()': (reader: Reader) => reader.ready(),
    'transferTo(Writer)': transferText,
    'markSupported()': canMark,
    'mark(int)': (reader: Reader) => {
      if (!canMark(reader)) throw ioError('mark() not supported');
      reader.markedAt = reader.position;
    },
    'reset()': (reader: Reader) => {
      if (reader.markedAt < 0) throw ioError(canMark(reader) ? 'Stream not marked' : 'reset() not supported');
      reader.position = reader.markedAt;
    },
  },
}));

provide('StringReader', () => ({ constructors: { '(String)': (text: string) => new StringReader(text) } }));

provide('CharArrayReader', () => ({
  constructors: {
    '(char[])': (chars: JavaArray) => new CharArrayReader(textOfChars(chars)),
    '(char[], int, int)': (chars: JavaArray, from: number, count: number) =>
      new CharArrayReader(textOfChars(chars).slice(from, from + count)),
  },
}));

/** The constructors of a reader that wraps another. The size of its buffer makes no difference here. */
function wrapping(Wrapper: new (source: Reader) => Reader): Record<string, (source: Reader) => Reader> {
  return { '(Reader)': (source) => new Wrapper(source), '(Reader, int)': (source) => new Wrapper(source) };
}

/** A parser nearly always pushes back what it has just read, which needs only a step back. */
function unreadChars(reader: Reader, chars: JavaArray, from = 0, count = chars.length): void {
  checkRange(chars.length, from, count);
  if (count <= reader.position && areCharsAt(reader.buffer, reader.position - count, chars, from, count))
    reader.position -= count;
  else reader.unreadText(textOfChars(chars, from, count));
}

const lastWrappers = new WeakMap<Reader, Reader>();

/** Java's does not read ahead, so programs make a new one for each form. It takes over what the last had in hand. */
function pushbackReaderOn(source: Reader): Reader {
  const reader = new PushbackReader(source);
  const last = lastWrappers.get(source);
  if (last) [reader.buffer, last.position] = [last.buffer.slice(last.position), last.buffer.length];
  lastWrappers.set(source, reader);
  return reader;
}

provide('PushbackReader', () => ({
  constructors: overloaded(['(Reader)', '(Reader, int)'], pushbackReaderOn),
  methods: {
    'unread(int)': (reader: Reader, unit: number) => reader.unreadText(String.fromCharCode(unit)),
    'unread(char[])': unreadChars,
    'unread(char[], int, int)': unreadChars,
  },
}));

provide('LineNumberingPushbackReader', () => ({
  constructors: wrapping(LineNumberingPushbackReader),
  methods: forwarded(
    'readLine()',
    'getLineNumber()',
    'getColumnNumber()',
    'setLineNumber(int)',
    'atLineStart()',
    'captureString()',
    'getString()',
  ),
}));

provide('BufferedReader', () => ({
  constructors: wrapping(BufferedReader),
  methods: {
    ...forwarded('readLine()'),
    'lines()': (reader: Reader) => streamOf(() => nextLineOf(reader)),
  },
}));

provide('LineNumberReader', () => ({
  constructors: wrapping(LineNumberReader),
  methods: {
    'getLineNumber()': (reader: LineNumberReader) => reader.lineNumber,
    'setLineNumber(int)': (reader: LineNumberReader, number: number) => void (reader.lineNumber = number),
  },
}));

provide('InputStreamReader', () => ({
  methods: { 'getEncoding()': ({ charset }: InputStreamReader) => charset.historicalName },
  constructors: withCharset(
    '(InputStream)',
    (source: InputStream, charset?: Value) => new InputStreamReader(source, charsetOf(charset)),
  ),
}));

provide('FileReader', () => {
  const open = (file: File | string, charset?: Charset): Reader =>
    new FileReader(new FileInputStream(file), charsetOf(charset));
  return { constructors: { '(String)': open, '(File)': open, '(String, Charset)': open, '(File, Charset)': open } };
});
