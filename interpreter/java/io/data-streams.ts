/** Numbers and text in binary: DataInputStream, DataOutputStream and RandomAccessFile. */
import fs from 'node:fs';
import {
  declareClass,
  declareInterface,
  exception,
  forwarded,
  illegalArgument,
  implement,
  type Implementation,
  invokeMethod,
  type JavaArray,
  JavaObject,
  type Long,
  provide,
  type Value,
} from '../../values';
import { BINARY_TYPES } from './binary-types';
import { checkRange, storeBytes } from './byte-ranges';
import type { File } from './file';
import { fileOf, OpenFile } from './file-streams';
import { ioError } from './file-system';
import { TransparentInputStream, type InputStream, readInto, NO_BYTES } from './input-streams';
import { BYTE_WRITING_METHODS, FilterOutputStream, type OutputStream } from './output-streams';

declareInterface('java.io.DataInput');
declareInterface('java.io.DataOutput');
declareClass('java.io.UTFDataFormatException', 'IOException');

type Source = Pick<InputStream, 'readSome'>;
type Sink = Pick<OutputStream, 'writeBytes'>;

const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];

/** Each byte is a character. `skipLineFeed` takes the next byte if it is one. */
function readLineOf(source: Source, skipLineFeed: () => void): string | null {
  let text = '';
  for (let byte = readByte(source); byte !== LINE_FEED; byte = readByte(source)) {
    if (byte < 0) return text || null;
    if (byte === CARRIAGE_RETURN) return (skipLineFeed(), text);
    text += String.fromCharCode(byte);
  }
  return text;
}

export class DataInputStream extends TransparentInputStream {
  static {
    implement(this, 'java.io.DataInputStream', 'FilterInputStream DataInput');
  }

  /** The byte that `readLine` took after a carriage return, which was no line feed. */
  private lookedAt = NO_BYTES;

  override readSome(most: number): Buffer {
    const { lookedAt } = this;
    this.lookedAt = NO_BYTES;
    return lookedAt.length > 0 ? lookedAt : super.readSome(most);
  }

  override available(): number {
    return this.lookedAt.length + super.available();
  }

  override reset(): void {
    super.reset();
    this.lookedAt = NO_BYTES;
  }

  readLine(): string | null {
    return readLineOf(this, () => {
      const next = this.readSome(1);
      if (next[0] !== LINE_FEED) this.lookedAt = next;
    });
  }
}

class DataOutputStream extends FilterOutputStream {
  static {
    implement(this, 'java.io.DataOutputStream', 'FilterOutputStream DataOutput');
  }

  size = 0;

  override writeBytes(bytes: Buffer): void {
    super.writeBytes(bytes);
    this.size += bytes.length;
  }
}

export class RandomAccessFile extends JavaObject {
  static {
    implement(this, 'java.io.RandomAccessFile', 'DataOutput DataInput Closeable');
  }

  readonly file: OpenFile;
  position = 0;

  constructor(file: File | string, mode: string) {
    super();
    if (!/^r(w[sd]?)?$/.test(mode))
      throw illegalArgument(`Illegal mode "${mode}" must be one of "r", "rw", "rws", or "rwd"`);
    this.file = new OpenFile(fileOf(file), mode === 'r' ? mode : fs.constants.O_RDWR | fs.constants.O_CREAT);
  }

  readSome(most: number): Buffer {
    const bytes = this.file.read(most, this.position);
    this.position += bytes.length;
    return bytes;
  }

  writeBytes(bytes: Buffer): void {
    this.file.write(bytes, this.position);
    this.position += bytes.length;
  }

  readLine(): string | null {
    return readLineOf(this, () => {
      if (this.file.read(1, this.position)[0] === LINE_FEED) this.position++;
    });
  }

  close(): void {
    this.file.close();
  }
}

const readByte = (source: Source): number => source.readSome(1)[0] ?? -1;

export function readExactly(source: Source, count: number, complaint: string | null = null): Buffer {
  const bytes = Buffer.alloc(count);
  for (let filled = 0; filled < count;) {
    const chunk = source.readSome(count - filled);
    if (chunk.length === 0) throw exception('EOFException', complaint);
    filled += chunk.copy(bytes, filled);
  }
  return bytes;
}

function readFully(source: Source, array: JavaArray, from = 0, count = array.length): void {
  checkRange(array.length, from, count);
  storeBytes(readExactly(source, count), array, from);
}

/** Java's own UTF-8 writes zero in two bytes, and each half of a surrogate pair apart. */
export function encodeUtf(text: string): Buffer {
  // oxlint-disable-next-line no-control-regex -- Zero is one of the characters that take two bytes.
  const encoded = text.replace(/[\0\x80-\uFFFF]/g, (character) => {
    const unit = character.charCodeAt(0);
    const low = 0x80 | (unit & 0x3f);
    if (unit < 0x800) return String.fromCharCode(0xc0 | (unit >> 6), low);
    return String.fromCharCode(0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 0x3f), low);
  });
  return Buffer.from(encoded, 'latin1');
}

export function decodeUtf(bytes: Buffer): string {
  return bytes
    .toString('latin1')
    .replace(/[\xC0-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\x80-\xFF]/g, (run, at: number) => {
      if (run.length === 1) throw exception('UTFDataFormatException', `malformed input around byte ${at}`);
      return String.fromCharCode(
        bytes.subarray(at + 1, at + run.length).reduce((unit, byte) => (unit << 6) | (byte & 0x3f), bytes[at] & 0x1f),
      );
    });
}

export function writeUtf(sink: Sink, text: string): void {
  const bytes = encodeUtf(text);
  if (bytes.length > 0xffff) {
    const shown = `${text.slice(0, 8)}...${text.slice(-8)}`;
    throw exception('UTFDataFormatException', `encoded string (${shown}) too long: ${bytes.length} bytes`);
  }
  sink.writeBytes(Buffer.concat([Buffer.of(bytes.length >> 8, bytes.length), bytes]));
}

export const readUtf = (source: Source): string =>
  decodeUtf(readExactly(source, readExactly(source, 2).readUInt16BE()));

provide('DataInput', () => {
  const methods: Record<string, Implementation> = {
    'readBoolean()': (source: Source) => readExactly(source, 1)[0] !== 0,
    'readUnsignedByte()': (source: Source) => readExactly(source, 1)[0],
    'readUnsignedShort()': (source: Source) => readExactly(source, 2).readUInt16BE(),
    'readFully(byte[])': readFully,
    'readFully(byte[], int, int)': readFully,
    ...forwarded('readLine()'),
    'readUTF()': readUtf,
    'skipBytes(int)': (source: Source, count: number) => (count > 0 ? source.readSome(count).length : 0),
  };
  for (const [name, { size, decode }] of Object.entries(BINARY_TYPES)) {
    methods[`read${name}()`] = (source: Source) => decode(readExactly(source, size));
  }
  return { methods };
});

provide('DataOutput', () => {
  const methods: Record<string, Implementation> = {
    ...BYTE_WRITING_METHODS,
    'writeBoolean(boolean)': (sink: Sink, value: boolean) => sink.writeBytes(Buffer.of(Number(value))),
    'writeBytes(String)': (sink: Sink, text: string) => sink.writeBytes(Buffer.from(text, 'latin1')),
    'writeChars(String)': (sink: Sink, text: string) => sink.writeBytes(Buffer.from(text, 'utf16le').swap16()),
    'writeUTF(String)': writeUtf,
  };
  for (const [name, { size, encode }] of Object.entries(BINARY_TYPES)) {
    methods[`write${name}(${size < 4 ? 'int' : name.toLowerCase()})`] = (sink: Sink, value: Value) =>
      sink.writeBytes(encode(value));
  }
  return { methods };
});

provide('DataInputStream', () => ({
  constructors: { '(InputStream)': (source: InputStream) => new DataInputStream(source) },
  staticMethods: { 'readUTF(DataInput)': (source: Value) => invokeMethod(source, 'readUTF') },
}));

provide('DataOutputStream', () => ({
  constructors: { '(OutputStream)': (target: OutputStream) => new DataOutputStream(target) },
  methods: { 'size()': (stream: DataOutputStream) => stream.size },
}));

provide('RandomAccessFile', () => {
  const open = (file: File | string, mode: string): Value => new RandomAccessFile(file, mode);
  return {
    constructors: { '(String, String)': open, '(File, String)': open },
    methods: {
      'read()': readByte,
      'read(byte[])': readInto,
      'read(byte[], int, int)': readInto,
      'getFilePointer()': (access: RandomAccessFile) => access.position,
      'length()': (access: RandomAccessFile) => access.file.size,
      'seek(long)': (access: RandomAccessFile, position: Long) => {
        if (position < 0) throw ioError('Negative seek offset');
        access.position = Number(position);
      },
      'setLength(long)': (access: RandomAccessFile, length: Long) => {
        if (length < 0) throw ioError('Invalid argument');
        access.file.use((descriptor) => fs.ftruncateSync(descriptor, Number(length)));
        access.position = Math.min(access.position, Number(length));
      },
    },
  };
});
