import ADLER32 from 'adler-32';
import CRC32 from 'crc-32';
import CRC32C from 'crc-32/crc32c';
import {
  byteArray,
  declareInterface,
  implement,
  invokeMethod,
  isSubclassInstance,
  type JavaArray,
  JavaObject,
  provide,
  type Value,
} from '../../values';
import { sliceOfBytes } from '../io/byte-ranges';
import { TransparentInputStream, type InputStream } from '../io/input-streams';
import { FilterOutputStream, type OutputStream } from '../io/output-streams';
import type { ByteBuffer } from '../nio/byte-buffer';

abstract class Checksum extends JavaObject {
  value: number;

  constructor(
    readonly advance: (bytes: Uint8Array, start: number) => number,
    readonly initial: number,
  ) {
    super();
    this.value = initial;
  }
}

declareInterface('java.util.zip.Checksum');

class Crc32 extends Checksum {
  static {
    implement(this, 'java.util.zip.CRC32', 'Checksum');
  }
}

class Crc32C extends Checksum {
  static {
    implement(this, 'java.util.zip.CRC32C', 'Checksum');
  }
}

class Adler32 extends Checksum {
  static {
    implement(this, 'java.util.zip.Adler32', 'Checksum');
  }
}

function update(checksum: Checksum, bytes: JavaArray, from?: number, count?: number): void {
  checksum.value = checksum.advance(sliceOfBytes(bytes, from, count), checksum.value);
}

provide('Checksum', () => ({
  methods: {
    'update(int)': (checksum: Checksum, byte: number) =>
      void (checksum.value = checksum.advance(Uint8Array.of(byte), checksum.value)),
    'update(byte[])': update,
    'update(ByteBuffer)': (checksum: Checksum, buffer: ByteBuffer) => noteIn(checksum, buffer.take(buffer.remaining)),
    'update(byte[], int, int)': update,
    'getValue()': (checksum: Checksum) => checksum.value >>> 0,
    'reset()': (checksum: Checksum) => void (checksum.value = checksum.initial),
  },
}));
provide('CRC32', () => ({ constructors: { '()': () => new Crc32(CRC32.buf, 0) } }));
provide('CRC32C', () => ({ constructors: { '()': () => new Crc32C(CRC32C.buf, 0) } }));
provide('Adler32', () => ({ constructors: { '()': () => new Adler32(ADLER32.buf, 1) } }));

function noteIn(checksum: Value, bytes: Buffer): void {
  if (checksum instanceof Checksum && !isSubclassInstance(checksum))
    checksum.value = checksum.advance(bytes, checksum.value);
  else invokeMethod(checksum, 'update', byteArray(bytes), 0, bytes.length);
}

class CheckedInputStream extends TransparentInputStream {
  static {
    implement(this, 'java.util.zip.CheckedInputStream', 'FilterInputStream');
  }

  constructor(
    source: InputStream,
    readonly checksum: Value,
  ) {
    super(source);
  }

  override readSome(most: number): Buffer {
    const bytes = super.readSome(most);
    noteIn(this.checksum, bytes);
    return bytes;
  }
}

class CheckedOutputStream extends FilterOutputStream {
  static {
    implement(this, 'java.util.zip.CheckedOutputStream', 'FilterOutputStream');
  }

  constructor(
    target: OutputStream,
    readonly checksum: Value,
  ) {
    super(target);
  }

  override writeBytes(bytes: Buffer): void {
    super.writeBytes(bytes);
    noteIn(this.checksum, bytes);
  }
}

provide('CheckedInputStream', () => ({
  constructors: {
    '(InputStream, Checksum)': (source: InputStream, checksum: Value) => new CheckedInputStream(source, checksum),
  },
  methods: { 'getChecksum()': ({ checksum }: CheckedInputStream) => checksum },
}));
provide('CheckedOutputStream', () => ({
  constructors: {
    '(OutputStream, Checksum)': (target: OutputStream, checksum: Value) => new CheckedOutputStream(target, checksum),
  },
  methods: { 'getChecksum()': ({ checksum }: CheckedOutputStream) => checksum },
}));
