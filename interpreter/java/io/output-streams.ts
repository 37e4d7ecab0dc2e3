import { byteArray, forwarded, implement, type JavaArray, JavaObject, provide, type Value } from '../../values';
import { charsetOf, withCharset } from '../nio/charset';
import { sliceOfBytes } from './byte-ranges';

/** As much as Java's buffers hold back, so that a program that forgets to flush sees the same. */
export const HELD_BACK = 8192;

export abstract class OutputStream extends JavaObject {
  static {
    implement(this, 'java.io.OutputStream', 'Closeable Flushable');
  }

  /** The stream may keep the bytes. */
  abstract writeBytes(bytes: Buffer): void;

  flush(): void {}

  close(): void {}
}

export class ByteArrayOutputStream extends OutputStream {
  static {
    implement(this, 'java.io.ByteArrayOutputStream', 'OutputStream');
  }

  /** It takes the whole of its `ArrayBuffer`, so that a subclass can be given it as an array. */
  storage = Buffer.alloc(32);
  size = 0;

  writeBytes(bytes: Buffer): void {
    const needed = this.size + bytes.length;
    if (needed > this.storage.length) {
      const { storage } = this;
      storage.copy((this.storage = Buffer.alloc(needed * 2)));
    }
    // Encoders write most bytes one at a time, for which a native copy is slow.
    if (bytes.length === 1) this.storage[this.size] = bytes[0];
    else this.storage.set(bytes, this.size);
    this.size = needed;
  }

  contents(): Buffer {
    return Buffer.from(this.storage.subarray(0, this.size));
  }

  override toString(): string {
    return this.contents().toString();
  }
}

export class FilterOutputStream extends OutputStream {
  static {
    implement(this, 'java.io.FilterOutputStream', 'OutputStream');
  }

  constructor(protected readonly target: OutputStream) {
    super();
  }

  writeBytes(bytes: Buffer): void {
    this.target.writeBytes(bytes);
  }

  override flush(): void {
    this.target.flush();
  }

  override close(): void {
    try {
      this.flush();
    } finally {
      this.target.close();
    }
  }
}

export class BufferedOutputStream extends FilterOutputStream {
  static {
    implement(this, 'java.io.BufferedOutputStream', 'FilterOutputStream');
  }

  private readonly held = new ByteArrayOutputStream();

  override writeBytes(bytes: Buffer): void {
    this.held.writeBytes(bytes);
    if (this.held.size >= HELD_BACK) this.release();
  }

  private release(): void {
    const bytes = this.held.contents();
    this.held.size = 0;
    if (bytes.length > 0) this.target.writeBytes(bytes);
  }

  override flush(): void {
    this.release();
    super.flush();
  }
}

class NullOutputStream extends OutputStream {
  writeBytes(): void {}
}

type ByteSink = Pick<OutputStream, 'writeBytes'>;

function writeArray(stream: ByteSink, array: JavaArray, from?: number, count?: number): void {
  stream.writeBytes(sliceOfBytes(array, from, count));
}

export const BYTE_WRITING_METHODS = {
  'write(int)': (stream: ByteSink, byte: number) => stream.writeBytes(Buffer.of(byte)),
  'write(byte[])': writeArray,
  'write(byte[], int, int)': writeArray,
};

provide('OutputStream', () => ({
  staticMethods: { 'nullOutputStream()': () => new NullOutputStream() },
  methods: { ...BYTE_WRITING_METHODS, ...forwarded('flush()', 'close()') },
}));

provide('ByteArrayOutputStream', () => ({
  constructors: { '()': () => new ByteArrayOutputStream(), '(int)': () => new ByteArrayOutputStream() },
  methods: {
    ...withCharset('toString()', (stream: ByteArrayOutputStream, charset?: Value) =>
      charsetOf(charset).decode(stream.contents()),
    ),
    'toByteArray()': (stream: ByteArrayOutputStream) => byteArray(stream.contents()),
    'size()': (stream: ByteArrayOutputStream) => stream.size,
    'reset()': (stream: ByteArrayOutputStream) => void (stream.size = 0),
    'writeBytes(byte[])': writeArray,
    'writeTo(OutputStream)': (stream: ByteArrayOutputStream, target: OutputStream) =>
      target.writeBytes(stream.contents()),
  },
}));

provide('FilterOutputStream', () => ({
  constructors: { '(OutputStream)': (target: OutputStream) => new FilterOutputStream(target) },
}));

provide('BufferedOutputStream', () => ({
  constructors: {
    '(OutputStream)': (target: OutputStream) => new BufferedOutputStream(target),
    '(OutputStream, int)': (target: OutputStream) => new BufferedOutputStream(target),
  },
}));
