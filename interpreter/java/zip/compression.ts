/** The streams of deflate and gzip. */
import { zlib } from '../../reader/zip-archive';
import { exception, implement, overloaded, provide, provideToSubclasses, Throwable, type Value } from '../../values';
import { ioError } from '../io/file-system';
import { CHUNK_BYTES, FilterInputStream, type InputStream, NO_BYTES } from '../io/input-streams';
import { FilterOutputStream, type OutputStream } from '../io/output-streams';
import { zipError } from './archive';
import { DEFAULT_LEVEL, Deflater, Inflater, NO_FLUSH, SYNC_FLUSH } from './codecs';

/** The checksum and the length of the bytes that have passed. */
export class Tally {
  checksum = 0;
  size = 0;

  add(bytes: Buffer): Buffer {
    // Given no bytes, zlib may start the checksum afresh.
    if (bytes.length > 0) this.checksum = zlib().crc32(bytes, this.checksum);
    this.size += bytes.length;
    return bytes;
  }
}

/** Little-endian numbers, each after its width in bytes. */
export function packed(...fields: [width: number, value: number][]): Buffer {
  return Buffer.concat(
    fields.map(([width, value]) => {
      const bytes = Buffer.alloc(width);
      bytes.writeUIntLE(value, 0, Math.min(width, 6));
      return bytes;
    }),
  );
}

/** As much as Java asks of a source at once. Whatever follows the compressed data in that much is lost to other readers. */
const INPUT_BYTES = 512;

export class InflaterInputStream extends FilterInputStream {
  static {
    implement(this, 'java.util.zip.InflaterInputStream', 'FilterInputStream');
  }

  protected hasEnded = false;
  private isClosed = false;

  constructor(
    source: InputStream,
    readonly inflater = new Inflater(),
    private readonly inputBytes = INPUT_BYTES,
  ) {
    super(source);
  }

  protected checkOpen(): void {
    if (this.isClosed) throw ioError('Stream closed');
  }

  override readSome(most: number): Buffer {
    this.checkOpen();
    const { inflater } = this;
    for (;;) {
      const bytes = inflater.produce(Math.min(most, CHUNK_BYTES), 'ZipException');
      this.hasEnded = bytes.length === 0;
      if (bytes.length > 0 || inflater.isFinished || inflater.needsDictionary) return bytes;
      if (inflater.input.length === 0) inflater.input = this.source.readSome(this.inputBytes);
      if (inflater.input.length === 0) throw exception('EOFException', 'Unexpected end of ZLIB input stream');
    }
  }

  /** Bytes that are not compressed, starting with those that the inflater has left over. Fewer only at the end. */
  protected readPlain(count: number): Buffer {
    const left = this.inflater.input.subarray(0, count);
    this.inflater.input = this.inflater.input.subarray(count);
    return left.length === count ? left : Buffer.concat([left, this.source.readUpTo(count - left.length)]);
  }

  protected readExactly(count: number): Buffer {
    const bytes = this.readPlain(count);
    if (bytes.length < count) throw exception('EOFException', null);
    return bytes;
  }

  protected restartInflater(): void {
    const { input } = this.inflater;
    this.inflater.reset();
    this.inflater.input = input;
  }

  override available(): number {
    this.checkOpen();
    return Number(!this.hasEnded);
  }

  override close(): void {
    this.isClosed = true;
    super.close();
  }
}

const GZIP_MAGIC = 0x8b1f;
const DEFLATE_METHOD = 8;
const [HAS_HEADER_CHECKSUM, HAS_EXTRA, HAS_NAME, HAS_COMMENT] = [2, 4, 8, 16];

class GzipInputStream extends InflaterInputStream {
  static {
    implement(this, 'java.util.zip.GZIPInputStream', 'InflaterInputStream');
  }

  /** Null after the last of the gzip files that were joined. */
  private tally: Tally | null = null;

  /** The header may have to be waited for, and a task cannot pause in a constructor. */
  static open(source: InputStream, inputBytes?: number): GzipInputStream {
    const stream = new GzipInputStream(source, new Inflater(true), inputBytes);
    stream.readHeader();
    return stream;
  }

  private readHeader(): void {
    if (this.readExactly(2).readUInt16LE() !== GZIP_MAGIC) throw zipError('Not in GZIP format');
    const [method, flags] = this.readExactly(8);
    if (method !== DEFLATE_METHOD) throw zipError('Unsupported compression method');
    if (flags & HAS_EXTRA) this.readExactly(this.readExactly(2).readUInt16LE());
    for (const text of [HAS_NAME, HAS_COMMENT]) while (flags & text && this.readExactly(1)[0] !== 0) continue;
    if (flags & HAS_HEADER_CHECKSUM) this.readExactly(2);
    this.restartInflater();
    this.tally = new Tally();
  }

  override readSome(most: number): Buffer {
    this.checkOpen();
    while (this.tally) {
      const bytes = this.tally.add(super.readSome(most));
      if (bytes.length > 0) return bytes;
      if (!this.readExactly(8).equals(trailerOf(this.tally))) throw zipError('Corrupt GZIP trailer');
      this.tally = null;
      try {
        if (this.inflater.input.length > 0 || this.source.available() > 0) this.readHeader();
      } catch (caught) {
        // Java ignores whatever follows that is not gzip.
        if (!(caught instanceof Throwable)) throw caught;
      }
    }
    return NO_BYTES;
  }
}

const trailerOf = ({ checksum, size }: Tally): Buffer => packed([4, checksum], [4, size % 2 ** 32]);

export class DeflaterOutputStream extends FilterOutputStream {
  static {
    implement(this, 'java.util.zip.DeflaterOutputStream', 'FilterOutputStream');
  }

  protected isClosed = false;

  /** With `flushesAll`, what has been flushed can be inflated at once. */
  constructor(
    target: OutputStream,
    readonly deflater = new Deflater(),
    private readonly flushesAll = false,
  ) {
    super(target);
  }

  protected emit(bytes: Buffer): void {
    this.target.writeBytes(bytes);
  }

  /** A small buffer, since a program may write a byte at a time. */
  private drain(flush: typeof NO_FLUSH | typeof SYNC_FLUSH): void {
    for (let isFull = true; isFull;) {
      const bytes = this.deflater.produce(INPUT_BYTES * 4, flush);
      if (bytes.length > 0) this.emit(bytes);
      isFull = bytes.length === INPUT_BYTES * 4;
    }
  }

  override writeBytes(bytes: Buffer): void {
    if (this.deflater.isFinished) throw ioError('write beyond end of stream');
    this.deflater.input = bytes;
    this.drain(NO_FLUSH);
  }

  override flush(): void {
    if (this.flushesAll && !this.deflater.isFinished) this.drain(SYNC_FLUSH);
    super.flush();
  }

  finish(): void {
    this.deflater.hasAllInput = true;
    if (!this.deflater.isFinished) this.drain(NO_FLUSH);
  }

  override close(): void {
    if (this.isClosed) return;
    this.finish();
    this.isClosed = true;
    this.target.close();
  }
}

class GzipOutputStream extends DeflaterOutputStream {
  static {
    implement(this, 'java.util.zip.GZIPOutputStream', 'DeflaterOutputStream');
  }

  private readonly tally = new Tally();

  constructor(target: OutputStream, flushesAll: boolean) {
    super(target, new Deflater(DEFAULT_LEVEL, true), flushesAll);
    const unknownSystem = 0xff;
    this.emit(packed([2, GZIP_MAGIC], [1, DEFLATE_METHOD], [6, 0], [1, unknownSystem]));
  }

  override writeBytes(bytes: Buffer): void {
    super.writeBytes(bytes);
    this.tally.add(bytes);
  }

  override finish(): void {
    if (this.deflater.isFinished) return;
    super.finish();
    this.emit(trailerOf(this.tally));
  }
}

provide('InflaterInputStream', () => ({
  constructors: overloaded(
    ['(InputStream)', '(InputStream, Inflater)', '(InputStream, Inflater, int)'],
    (source: InputStream, inflater?: Inflater, inputBytes?: number) =>
      new InflaterInputStream(source, inflater, inputBytes),
  ),
}));

provide('GZIPInputStream', () => ({
  constructors: overloaded(['(InputStream)', '(InputStream, int)'], (source: InputStream, inputBytes?: number) =>
    GzipInputStream.open(source, inputBytes),
  ),
  staticFields: { GZIP_MAGIC },
}));

/** The size of a buffer makes no difference here. */
const withFlushing = (...lists: string[]): string[] => lists.flatMap((list) => [`(${list})`, `(${list}, boolean)`]);

provide('DeflaterOutputStream', () => ({
  constructors: overloaded(
    withFlushing('OutputStream', 'OutputStream, Deflater', 'OutputStream, Deflater, int'),
    (target: OutputStream, ...rest: Value[]) =>
      new DeflaterOutputStream(target, rest[0] instanceof Deflater ? rest[0] : undefined, rest.includes(true)),
  ),
  methods: { 'finish()': (stream: DeflaterOutputStream) => stream.finish() },
}));

provide('GZIPOutputStream', () => ({
  constructors: overloaded(
    withFlushing('OutputStream', 'OutputStream, int'),
    (target: OutputStream, ...rest: Value[]) => new GzipOutputStream(target, rest.includes(true)),
  ),
}));

class DeflaterInputStream extends FilterInputStream {
  static {
    implement(this, 'java.util.zip.DeflaterInputStream', 'FilterInputStream');
  }

  constructor(
    source: InputStream,
    private readonly deflater = new Deflater(),
  ) {
    super(source);
  }

  override readSome(most: number): Buffer {
    const { deflater } = this;
    while (!deflater.isFinished) {
      if (deflater.input.length === 0 && !deflater.hasAllInput) {
        deflater.input = this.source.readSome(CHUNK_BYTES);
        deflater.hasAllInput = deflater.input.length === 0;
      }
      const bytes = deflater.produce(Math.min(most, CHUNK_BYTES));
      if (bytes.length > 0) return bytes;
    }
    return NO_BYTES;
  }

  override available(): number {
    return Number(!this.deflater.isFinished);
  }
}

provide('DeflaterInputStream', () => ({
  constructors: overloaded(
    ['(InputStream)', '(InputStream, Deflater)', '(InputStream, Deflater, int)'],
    (source: InputStream, deflater?: Deflater) => new DeflaterInputStream(source, deflater),
  ),
}));

provideToSubclasses('InflaterInputStream', { fields: { inf: ({ inflater }: InflaterInputStream) => inflater } });
provideToSubclasses('DeflaterOutputStream', { fields: { def: ({ deflater }: DeflaterOutputStream) => deflater } });
