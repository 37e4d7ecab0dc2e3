/** Zip files that are read and written from start to end, as PKWARE's APPNOTE lays them out. */
import { DEFLATED, STORED } from '../../reader/zip-archive';
import { forwarded, illegalArgument, implement, overloaded, provide, unsupported } from '../../values';
import { ioError } from '../io/file-system';
import { CHUNK_BYTES, type InputStream, NO_BYTES } from '../io/input-streams';
import type { OutputStream } from '../io/output-streams';
import { type Charset, UTF_8 } from '../nio/charset';
import { zipError } from './archive';
import { DEFAULT_LEVEL, Deflater, Inflater } from './codecs';
import { DeflaterOutputStream, InflaterInputStream, packed, Tally } from './compression';
import { checkedMethod, stampOf, UNKNOWN, ZipEntry } from './zip-entry';

const [ENTRY_HEADER, DESCRIPTOR, INDEX_HEADER] = [0x04034b50, 0x08074b50, 0x02014b50];
const [END_RECORD, ZIP64_END_RECORD, ZIP64_LOCATOR] = [0x06054b50, 0x06064b50, 0x07064b50];
/** With the second flag, the checksum and the sizes follow the data, in a descriptor. */
const [IS_ENCRYPTED, HAS_DESCRIPTOR, IS_UTF8] = [1, 8, 0x800];
/** From these values up, a count or a size needs a Zip64 record. */
const [MAX_COUNT, MAX_SIZE] = [0xffff, 0xffffffff];

function checkEntry(entry: ZipEntry, { size, checksum }: Tally, compressedSize: number): void {
  const hex = (value: number): string => `0x${value.toString(16)}`;
  if (entry.size !== size) throw zipError(`invalid entry size (expected ${entry.size} but got ${size} bytes)`);
  if (entry.compressedSize !== compressedSize)
    throw zipError(`invalid entry compressed size (expected ${entry.compressedSize} but got ${compressedSize} bytes)`);
  if (entry.checksum !== checksum)
    throw zipError(`invalid entry CRC (expected ${hex(entry.checksum)} but got ${hex(checksum)})`);
}

/** The size and the compressed size in the extra field whose id is 1. */
function zip64Sizes(extra: Buffer): number[] | null {
  for (let at = 0; at + 20 <= extra.length; at += 4 + extra.readUInt16LE(at + 2))
    if (extra.readUInt16LE(at) === 1) return [extra.readUIntLE(at + 4, 6), extra.readUIntLE(at + 12, 6)];
  return null;
}

export class ZipInputStream extends InflaterInputStream {
  static {
    implement(this, 'java.util.zip.ZipInputStream', 'InflaterInputStream');
  }

  private current: { entry: ZipEntry; tally: Tally; hasDescriptor: boolean; isZip64: boolean } | null = null;

  /** `charset` serves the names that are not marked as UTF-8. */
  constructor(
    source: InputStream,
    private readonly charset = UTF_8,
  ) {
    super(source, new Inflater(true));
    this.hasEnded = true;
  }

  getNextEntry(): ZipEntry | null {
    this.closeEntry();
    const header = this.readPlain(30);
    if (header.length < 30 || header.readUInt32LE() !== ENTRY_HEADER) return null;
    const [flags, method, nameLength, extraLength] = [6, 8, 26, 28].map((at) => header.readUInt16LE(at));
    const hasDescriptor = (flags & HAS_DESCRIPTOR) !== 0;
    const [checksum, ...sizes] = [14, 22, 18].map((at) => (hasDescriptor ? UNKNOWN : header.readUInt32LE(at)));
    const name = (flags & IS_UTF8 ? UTF_8 : this.charset).decode(this.readExactly(nameLength));
    if (flags & IS_ENCRYPTED) throw zipError('encrypted ZIP entry not supported');
    if (hasDescriptor && method !== DEFLATED) throw zipError('only DEFLATED entries can have EXT descriptor');
    const extra = this.readExactly(extraLength);
    const wideSizes = zip64Sizes(extra);
    const [size, compressedSize] = wideSizes && sizes.includes(MAX_SIZE) ? wideSizes : sizes;
    const entry = new ZipEntry(name, { method, stamp: header.readUInt32LE(10), checksum, size, compressedSize });
    entry.extra = extra;
    this.restartInflater();
    [this.current, this.hasEnded] = [{ entry, tally: new Tally(), hasDescriptor, isZip64: wideSizes !== null }, false];
    return entry;
  }

  closeEntry(): void {
    this.forEachChunk(() => undefined);
  }

  private readDescriptor(entry: ZipEntry, isZip64: boolean): void {
    const first = this.readExactly(4).readUInt32LE();
    entry.checksum = first === DESCRIPTOR ? this.readExactly(4).readUInt32LE() : first;
    const readSize = (): number =>
      isZip64 ? this.readExactly(8).readUIntLE(0, 6) : this.readExactly(4).readUInt32LE();
    [entry.compressedSize, entry.size] = [readSize(), readSize()];
  }

  override readSome(most: number): Buffer {
    this.checkOpen();
    if (!this.current) return NO_BYTES;
    const { entry, tally, hasDescriptor, isZip64 } = this.current;
    const isStored = entry.method === STORED;
    if (!isStored && entry.method !== DEFLATED) throw zipError('invalid compression method');
    const bytes = tally.add(
      isStored ? this.readPlain(Math.min(most, CHUNK_BYTES, entry.size - tally.size)) : super.readSome(most),
    );
    if (isStored && bytes.length === 0 && tally.size < entry.size) throw zipError('unexpected EOF');
    if (isStored ? tally.size < entry.size : bytes.length > 0) return bytes;
    [this.current, this.hasEnded] = [null, true];
    if (hasDescriptor) this.readDescriptor(entry, isZip64 || tally.size > MAX_SIZE);
    checkEntry(entry, tally, isStored ? entry.compressedSize : this.inflater.stream.total_in);
    return bytes;
  }
}

/** A Zip64 field that was read with the entry would describe another file, so it is left out. */
function writtenExtra({ extra }: ZipEntry): Buffer {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) === 1)
      return Buffer.concat([extra.subarray(0, at), extra.subarray(at + 4 + extra.readUInt16LE(at + 2))]);
  }
  return extra;
}

/** The fields that an entry's header shares with its line in the index. */
function sharedFields(entry: ZipEntry, hasSizes: boolean): Buffer {
  const isStored = entry.method === STORED;
  const [checksum, compressedSize, size] = hasSizes ? [entry.checksum, entry.compressedSize, entry.size] : [0, 0, 0];
  return packed(
    [2, isStored ? 10 : 20],
    [2, IS_UTF8 | (isStored ? 0 : HAS_DESCRIPTOR)],
    [2, entry.method],
    [4, stampOf(entry.time)],
    [4, checksum],
    [4, compressedSize],
    [4, size],
    [2, Buffer.byteLength(entry.name)],
    [2, writtenExtra(entry).length],
  );
}

export class ZipOutputStream extends DeflaterOutputStream {
  static {
    implement(this, 'java.util.zip.ZipOutputStream', 'DeflaterOutputStream');
  }

  method = DEFLATED;
  private level = DEFAULT_LEVEL;
  private written = 0;
  private isFinished = false;
  /** The line of each finished entry in the index, by its name. */
  private readonly index = new Map<string, Buffer>();
  private current: { entry: ZipEntry; tally: Tally; offset: number } | null = null;

  constructor(target: OutputStream) {
    super(target, new Deflater(DEFAULT_LEVEL, true));
  }

  protected override emit(bytes: Buffer): void {
    this.written += bytes.length;
    if (Math.max(this.written, this.current?.tally.size ?? 0) >= MAX_SIZE)
      throw unsupported(
        'Lambent cannot write a zip file or an entry of 4 GB or more. Use a JVM runtime for this code.',
      );
    super.emit(bytes);
  }

  /** It holds from the next data that is compressed, or else from the next entry. */
  setLevel(level: number): void {
    if (level < DEFAULT_LEVEL || level > 9) throw illegalArgument('invalid compression level');
    this.level = level;
    if (!this.current?.tally.size) this.deflater.setLevel(level);
  }

  putNextEntry(entry: ZipEntry): void {
    this.closeEntry();
    if (entry.time === UNKNOWN) entry.time = Date.now();
    if (entry.method === UNKNOWN) entry.method = this.method;
    if (entry.method === STORED) {
      entry.size = entry.compressedSize = entry.size === UNKNOWN ? entry.compressedSize : entry.size;
      if (entry.size === UNKNOWN || entry.checksum === UNKNOWN)
        throw zipError('STORED entry missing size, compressed size, or crc-32');
    }
    if (this.index.has(entry.name)) throw zipError(`duplicate entry: ${entry.name}`);
    this.current = { entry, tally: new Tally(), offset: this.written };
    this.deflater.setLevel(this.level);
    this.emit(
      Buffer.concat([
        packed([4, ENTRY_HEADER]),
        sharedFields(entry, entry.method === STORED),
        Buffer.from(entry.name),
        writtenExtra(entry),
      ]),
    );
  }

  override writeBytes(bytes: Buffer): void {
    if (this.isClosed) throw ioError('Stream closed');
    if (bytes.length === 0) return;
    if (!this.current) throw zipError('no current ZIP entry');
    const { entry, tally } = this.current;
    tally.add(bytes);
    if (entry.method === DEFLATED) super.writeBytes(bytes);
    else if (tally.size > entry.size) throw zipError('attempt to write past end of STORED entry');
    else this.emit(bytes);
  }

  closeEntry(): void {
    if (this.isClosed) throw ioError('Stream closed');
    if (!this.current) return;
    const { entry, tally, offset } = this.current;
    if (entry.method === DEFLATED) {
      super.finish();
      Object.assign(entry, {
        checksum: tally.checksum,
        size: tally.size,
        compressedSize: this.deflater.stream.total_out,
      });
      this.emit(packed([4, DESCRIPTOR], [4, entry.checksum], [4, entry.compressedSize], [4, entry.size]));
      this.deflater.reset();
    } else checkEntry(entry, tally, entry.compressedSize);
    const fields = sharedFields(entry, true);
    const madeBy = fields.readUInt16LE();
    const comment = Buffer.from(entry.comment).subarray(0, 0xffff);
    const line = [
      packed([4, INDEX_HEADER], [2, madeBy]),
      fields,
      packed([2, comment.length], [8, 0], [4, offset]),
      Buffer.from(entry.name),
      writtenExtra(entry),
      comment,
    ];
    this.index.set(entry.name, Buffer.concat(line));
    this.current = null;
  }

  override finish(): void {
    if (this.isFinished) return;
    this.closeEntry();
    const [start, count] = [this.written, this.index.size];
    this.emit(Buffer.concat([...this.index.values()]));
    const end = this.written;
    if (count >= MAX_COUNT) {
      this.emit(
        packed(
          [4, ZIP64_END_RECORD],
          [8, 44],
          [2, 45],
          [2, 45],
          [8, 0],
          [8, count],
          [8, count],
          [8, end - start],
          [8, start],
        ),
      );
      this.emit(packed([4, ZIP64_LOCATOR], [4, 0], [8, end], [4, 1]));
    }
    const shortCount = Math.min(count, MAX_COUNT);
    this.emit(packed([4, END_RECORD], [4, 0], [2, shortCount], [2, shortCount], [4, end - start], [4, start], [2, 0]));
    this.isFinished = true;
  }
}

provide('ZipInputStream', () => ({
  constructors: overloaded(
    ['(InputStream)', '(InputStream, Charset)'],
    (source: InputStream, charset?: Charset) => new ZipInputStream(source, charset),
  ),
  methods: forwarded('getNextEntry()', 'closeEntry()'),
}));

provide('ZipOutputStream', () => ({
  constructors: overloaded(
    ['(OutputStream)', '(OutputStream, Charset)'],
    (target: OutputStream, charset: Charset = UTF_8) => {
      if (charset === UTF_8) return new ZipOutputStream(target);
      throw unsupported('Lambent writes the names in a zip file only in UTF-8. Use a JVM runtime for this code.');
    },
  ),
  staticFields: { STORED, DEFLATED },
  methods: {
    ...forwarded('putNextEntry(ZipEntry)', 'closeEntry()', 'setLevel(int)'),
    'setMethod(int)': (stream: ZipOutputStream, method: number) => void (stream.method = checkedMethod(method)),
  },
}));
