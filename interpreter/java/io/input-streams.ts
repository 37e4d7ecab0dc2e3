import {
  byteArray,
  cast,
  declareClass,
  exception,
  forwarded,
  illegalArgument,
  implement,
  invokeMethod,
  isTruthy,
  type JavaArray,
  JavaObject,
  provide,
  tick,
  type Value,
} from '../../values';
import { checkRange, sliceOfBytes, storeBytes } from './byte-ranges';
import { ioError } from './file-system';
import type { OutputStream } from './output-streams';

/** How many bytes are asked of a source at once. */
export const CHUNK_BYTES = 65_536;

export const NO_BYTES: Buffer = Buffer.alloc(0);

export abstract class InputStream extends JavaObject {
  static {
    implement(this, 'java.io.InputStream', 'Closeable');
  }

  /** Gives from one to `most` bytes, or none at the end. The caller may keep them. */
  abstract readSome(most: number): Buffer;

  readByte(): number {
    return this.readSome(1)[0] ?? -1;
  }

  /** Gives `count` bytes, or fewer if the stream ends first. */
  readUpTo(count = Infinity): Buffer {
    const chunks: Buffer[] = [];
    this.forEachChunk((chunk) => chunks.push(chunk), count);
    return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
  }

  /** The result is how many bytes there were. */
  forEachChunk(visit: (chunk: Buffer) => unknown, most = Infinity): number {
    let total = 0;
    while (total < most) {
      const chunk = this.readSome(Math.min(most - total, CHUNK_BYTES));
      if (chunk.length === 0) break;
      visit(chunk);
      total += chunk.length;
      tick(chunk.length);
    }
    return total;
  }

  transferTo(target: OutputStream): number {
    return this.forEachChunk((chunk) => target.writeBytes(chunk));
  }

  available(): number {
    return 0;
  }

  markSupported(): boolean {
    return false;
  }

  mark(_limit: number): void {}

  reset(): void {
    throw ioError('mark/reset not supported');
  }

  close(): void {}
}

export class ByteArrayInputStream extends InputStream {
  static {
    implement(this, 'java.io.ByteArrayInputStream', 'InputStream');
  }

  private position = 0;
  private markedAt = 0;

  constructor(protected bytes: Buffer) {
    super();
  }

  readSome(most: number): Buffer {
    const chunk = this.bytes.subarray(this.position, this.position + most);
    this.position += chunk.length;
    return chunk;
  }

  override available(): number {
    return this.bytes.length - this.position;
  }

  override markSupported(): boolean {
    return true;
  }

  override mark(): void {
    this.markedAt = this.position;
  }

  override reset(): void {
    this.position = this.markedAt;
  }
}

export class FilterInputStream extends InputStream {
  static {
    implement(this, 'java.io.FilterInputStream', 'InputStream');
  }

  constructor(protected readonly source: InputStream) {
    super();
  }

  readSome(most: number): Buffer {
    return this.source.readSome(most);
  }

  override available(): number {
    return this.source.available();
  }

  override close(): void {
    this.source.close();
  }
}

/** A filter that gives its source's very bytes, and so can use its source's mark. */
export class TransparentInputStream extends FilterInputStream {
  override markSupported(): boolean {
    return this.source.markSupported();
  }

  override mark(limit: number): void {
    this.source.mark(limit);
  }

  override reset(): void {
    this.source.reset();
  }
}

export class BufferedInputStream extends FilterInputStream {
  static {
    implement(this, 'java.io.BufferedInputStream', 'FilterInputStream');
  }

  private buffer = NO_BYTES;
  private position = 0;
  private markedAt = -1;
  private markLimit = 0;
  private isClosed = false;

  override readSome(most: number): Buffer {
    if (this.isClosed) throw ioError('Stream closed');
    if (this.position === this.buffer.length) this.fill();
    const chunk = this.buffer.subarray(this.position, this.position + most);
    this.position += chunk.length;
    return chunk;
  }

  /** Whether the buffer holds nothing that is still needed. */
  protected get isBypassable(): boolean {
    return this.position === this.buffer.length && this.markedAt < 0;
  }

  private fill(): void {
    if (this.position - this.markedAt > Math.max(this.markLimit, CHUNK_BYTES)) this.markedAt = -1;
    const chunk = this.source.readSome(CHUNK_BYTES);
    if (this.markedAt < 0) [this.buffer, this.position] = [chunk, 0];
    else this.buffer = Buffer.concat([this.buffer, chunk]);
  }

  unreadBytes(bytes: Uint8Array): void {
    this.buffer = Buffer.concat([bytes, this.buffer.subarray(this.position)]);
    this.position = 0;
  }

  override available(): number {
    if (this.isClosed) throw ioError('Stream closed');
    return this.buffer.length - this.position + super.available();
  }

  override markSupported(): boolean {
    return true;
  }

  override mark(limit: number): void {
    this.markedAt = this.position;
    this.markLimit = limit;
  }

  override reset(): void {
    if (this.markedAt < 0) throw ioError('Resetting to invalid mark');
    this.position = this.markedAt;
  }

  override close(): void {
    this.isClosed = true;
    super.close();
  }
}

class PushbackInputStream extends BufferedInputStream {
  static {
    implement(this, 'java.io.PushbackInputStream', 'FilterInputStream');
  }

  override markSupported(): boolean {
    return false;
  }
}

class SequenceInputStream extends InputStream {
  static {
    implement(this, 'java.io.SequenceInputStream', 'InputStream');
  }

  private current: InputStream | undefined;

  /** `nextSource` is asked for each stream only when the one before has ended. */
  constructor(private readonly nextSource: () => InputStream | undefined) {
    super();
    this.current = nextSource();
  }

  private advance(): void {
    this.current?.close();
    this.current = this.nextSource();
  }

  readSome(most: number): Buffer {
    for (; this.current; this.advance()) {
      const chunk = this.current.readSome(most);
      if (chunk.length > 0) return chunk;
    }
    return NO_BYTES;
  }

  override close(): void {
    while (this.current) this.advance();
  }
}

export function readInto(
  stream: Pick<InputStream, 'readSome'>,
  array: JavaArray,
  from = 0,
  count = array.length,
): number {
  checkRange(array.length, from, count);
  if (count === 0) return 0;
  const bytes = stream.readSome(count);
  storeBytes(bytes, array, from);
  return bytes.length || -1;
}

declareClass('java.io.UncheckedIOException', 'RuntimeException');

provide('InputStream', () => ({
  staticMethods: { 'nullInputStream()': () => new ByteArrayInputStream(NO_BYTES) },
  methods: {
    ...forwarded('available()', 'markSupported()', 'mark(int)', 'reset()', 'close()', 'transferTo(OutputStream)'),
    'read()': (stream: InputStream) => stream.readByte(),
    'read(byte[])': readInto,
    'read(byte[], int, int)': readInto,
    'readAllBytes()': (stream: InputStream) => byteArray(stream.readUpTo()),
    'readNBytes(int)': (stream: InputStream, count: number) => {
      if (count < 0) throw illegalArgument('len < 0');
      return byteArray(stream.readUpTo(count));
    },
    'readNBytes(byte[], int, int)': (stream: InputStream, array: JavaArray, from: number, count: number) =>
      Math.max(0, readInto({ readSome: (most) => stream.readUpTo(most) }, array, from, count)),
    'skip(long)': (stream: InputStream, count: number) => stream.forEachChunk(() => null, Number(count)),
  },
}));

provide('ByteArrayInputStream', () => ({
  constructors: {
    '(byte[])': (array: JavaArray) => new ByteArrayInputStream(sliceOfBytes(array)),
    '(byte[], int, int)': (array: JavaArray, from: number, count: number) =>
      new ByteArrayInputStream(sliceOfBytes(array).subarray(from, from + count)),
  },
}));

provide('BufferedInputStream', () => ({
  constructors: {
    '(InputStream)': (source: InputStream) => new BufferedInputStream(source),
    '(InputStream, int)': (source: InputStream) => new BufferedInputStream(source),
  },
}));

function unreadArray(stream: PushbackInputStream, array: JavaArray, from?: number, count?: number): void {
  stream.unreadBytes(sliceOfBytes(array, from, count));
}

provide('PushbackInputStream', () => ({
  constructors: {
    '(InputStream)': (source: InputStream) => new PushbackInputStream(source),
    '(InputStream, int)': (source: InputStream) => new PushbackInputStream(source),
  },
  methods: {
    'unread(int)': (stream: PushbackInputStream, byte: number) => stream.unreadBytes(Uint8Array.of(byte)),
    'unread(byte[])': unreadArray,
    'unread(byte[], int, int)': unreadArray,
  },
}));

provide('SequenceInputStream', () => ({
  constructors: {
    '(InputStream, InputStream)': (...sources: InputStream[]) => new SequenceInputStream(() => sources.shift()),
    '(Enumeration)': (sources: Value) =>
      new SequenceInputStream(() =>
        isTruthy(invokeMethod(sources, 'hasMoreElements'))
          ? cast(invokeMethod(sources, 'nextElement'), InputStream)
          : undefined,
      ),
  },
}));

provide('InputStream', () => ({
  methods: {
    'skipNBytes(long)': (stream: InputStream, count: number) => {
      if (stream.forEachChunk(() => null, count) < count) throw exception('EOFException', null);
    },
  },
}));
