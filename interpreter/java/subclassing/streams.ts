/** Extending the streams, readers and writers. Ours move whole chunks, and a subclass has only Java's methods. */
import {
  byteArray,
  classNamed,
  type Fn,
  implement,
  type Implementation,
  invokeMethod,
  JavaArray,
  overloaded,
  provideToSubclasses,
  Reader,
  type SubclassInstance,
  type SubclassTable,
  toInt,
  type Value,
  Writer,
} from '../../values';
import { sliceOfBytes } from '../io/byte-ranges';
import { TransparentInputStream, InputStream, NO_BYTES } from '../io/input-streams';
import { type ByteArrayOutputStream, FilterOutputStream, HELD_BACK, OutputStream } from '../io/output-streams';
import { textOfChars } from '../io/writers';
import { charArray } from '../lang/text/character';

function readArray(source: Value, component: 'byte' | 'char', most: number): [JavaArray, number, number] {
  const array = JavaArray.ofLength(classNamed(component), Math.min(most, HELD_BACK));
  return [array, 0, Math.max(0, toInt(invokeMethod(source, 'read', array, 0, array.length)))];
}

/** The overload that takes a whole array or string calls the one that takes a part. */
const inWhole =
  (name: string): Implementation =>
  (target: Value, whole: JavaArray | string) =>
    invokeMethod(target, name, whole, 0, whole.length);

/** The protected field of a filter, which is ours under another name. */
function wrappedStream(name: string, property: string): SubclassTable {
  return {
    fields: { [name]: (filter: object) => Reflect.get(filter, property) },
    fieldSetters: { [name]: (filter: object, wrapped: Value) => Reflect.set(filter, property, wrapped) },
  };
}

class ExtensibleInputStream extends InputStream {
  readSome(most: number): Buffer {
    const bytes: number[] = [];
    for (let byte; bytes.length < most && (byte = toInt(invokeMethod(this, 'read'))) >= 0;) bytes.push(byte);
    return Buffer.from(bytes);
  }
}

provideToSubclasses('InputStream', {
  constructors: { '()': () => new ExtensibleInputStream() },
  methods: { 'read(byte[])': inWhole('read') },
  redirects: {
    read: {
      readSome: (stream: Value, most: number) => sliceOfBytes(...readArray(stream, 'byte', most)) as never,
      readByte: (stream: Value) => toInt(invokeMethod(stream, 'read')),
    },
  },
});

provideToSubclasses('FilterInputStream', {
  constructors: { '(InputStream?)': (source: InputStream) => new TransparentInputStream(source) },
  ...wrappedStream('in', 'source'),
});

/** Subclasses read and move the protected fields, so this one keeps them as the JDK's does. */
class ExtensibleArrayInputStream extends InputStream {
  pos: number;
  markedAt: number;
  count: number;

  constructor(
    public buf: JavaArray,
    from = 0,
    length = buf.length,
  ) {
    super();
    [this.pos, this.markedAt, this.count] = [from, from, Math.min(from + length, buf.length)];
  }

  readSome(most: number): Buffer {
    const size = Math.max(0, Math.min(most, this.count - this.pos));
    return size === 0 ? NO_BYTES : sliceOfBytes(this.buf, (this.pos += size) - size, size);
  }

  override available(): number {
    return this.count - this.pos;
  }

  override markSupported(): boolean {
    return true;
  }

  override mark(): void {
    this.markedAt = this.pos;
  }

  override reset(): void {
    this.pos = this.markedAt;
  }
}

const ARRAY_FIELDS = Object.entries({ buf: 'buf', pos: 'pos', count: 'count', mark: 'markedAt' });

provideToSubclasses('ByteArrayInputStream', {
  constructors: overloaded(
    ['(byte[])', '(byte[], int, int)'],
    (bytes: JavaArray, from?: number, length?: number) => new ExtensibleArrayInputStream(bytes, from, length),
  ),
  fields: Object.fromEntries(ARRAY_FIELDS.map(([name, own]) => [name, (stream: object) => Reflect.get(stream, own)])),
  fieldSetters: Object.fromEntries(
    ARRAY_FIELDS.map(([name, own]) => [
      name,
      (stream: object, value: Value) => Reflect.set(stream, own, name === 'buf' ? value : toInt(value)),
    ]),
  ),
});

provideToSubclasses('ByteArrayOutputStream', {
  fields: {
    buf: ({ storage }: ByteArrayOutputStream) => new JavaArray(classNamed('byte'), new Int8Array(storage.buffer)),
    count: ({ size }: ByteArrayOutputStream) => size,
  },
  fieldSetters: { count: (stream: ByteArrayOutputStream, size: Value) => (stream.size = toInt(size)) },
});

function writeEachByte(stream: Value, bytes: Buffer): void {
  for (const byte of new Int8Array(bytes)) invokeMethod(stream, 'write', byte);
}

class ExtensibleOutputStream extends OutputStream {
  writeBytes(bytes: Buffer): void {
    writeEachByte(this, bytes);
  }
}

provideToSubclasses('OutputStream', {
  constructors: { '()': () => new ExtensibleOutputStream() },
  methods: { 'write(byte[])': inWhole('write') },
  redirects: {
    write: {
      writeBytes: (stream: Value, bytes: Buffer) => invokeMethod(stream, 'write', byteArray(bytes), 0, bytes.length),
    },
  },
});

/** It passes an array on a byte at a time, through the `write` that a subclass overrides. */
class ExtensibleFilterOutputStream extends FilterOutputStream {
  override writeBytes(bytes: Buffer): void {
    writeEachByte(this, bytes);
  }

  passOn(byte: number): void {
    this.target.writeBytes(Buffer.of(byte));
  }
}

provideToSubclasses('FilterOutputStream', {
  constructors: { '(OutputStream?)': (target: OutputStream) => new ExtensibleFilterOutputStream(target) },
  methods: {
    'write(int)': (stream: SubclassInstance, byte: number) => {
      if (stream instanceof ExtensibleFilterOutputStream) stream.passOn(byte);
      else Reflect.apply(stream.$base.writeBytes as Fn, stream, [Buffer.of(byte)]);
    },
  },
  ...wrappedStream('out', 'target'),
});

class ExtensibleReader extends Reader {
  /** It must not read ahead, since the subclass's own `read` knows nothing of our buffer. */
  protected nextChunk(): string | null {
    return textOfChars(...readArray(this, 'char', 1)) || null;
  }
}

const LOCK = { lock: (self: Value) => self };

provideToSubclasses('Reader', {
  constructors: overloaded(['()', '(Object)'], () => new ExtensibleReader()),
  methods: { 'read(char[])': inWhole('read') },
  fields: LOCK,
  redirects: { read: { takeChunk: (reader: Value) => textOfChars(...readArray(reader, 'char', HELD_BACK)) || null } },
});

class ExtensibleWriter extends Writer {
  writeText(text: string): void {
    invokeMethod(this, 'write', charArray(text), 0, text.length);
  }
}

provideToSubclasses('Writer', {
  constructors: overloaded(['()', '(Object)'], () => new ExtensibleWriter()),
  methods: overloaded(['write(char[])', 'write(String)'], inWhole('write')),
  fields: LOCK,
  redirects: { write: { writeText: (writer: Value, text: string) => invokeMethod(writer, 'write', text) } },
});

// Unlike Writer's, this does not go through the overload that takes a part.
provideToSubclasses('StringWriter', {
  methods: {
    'write(String)': (writer: SubclassInstance, text: string) =>
      void Reflect.apply(writer.$base.writeText as Fn, writer, [text]),
  },
});

class FilterWriter extends Writer {
  static {
    implement(this, 'java.io.FilterWriter', 'Writer');
  }

  constructor(readonly target: Writer) {
    super();
  }

  writeText(text: string): void {
    this.target.writeText(text);
  }

  override flush(): void {
    this.target.flush();
  }

  override close(): void {
    this.target.close();
  }
}

provideToSubclasses('FilterWriter', {
  constructors: { '(Writer)': (target: Writer) => new FilterWriter(target) },
  ...wrappedStream('out', 'target'),
});

class ExtensibleFilterReader extends Reader {
  constructor(readonly source: Reader) {
    super();
  }

  /** It must not read ahead, since a subclass may read from the source too. */
  protected nextChunk(): string | null {
    const unit = toInt(invokeMethod(this.source, 'read'));
    return unit < 0 ? null : String.fromCharCode(unit);
  }

  override close(): void {
    this.source.close();
  }
}

provideToSubclasses('FilterReader', {
  constructors: { '(Reader)': (source: Reader) => new ExtensibleFilterReader(source) },
  ...wrappedStream('in', 'source'),
});
