/** Reads the index of a zip file or a jar once, and its entries when they are asked for. */
import type Zlib from 'node:zlib';
import { codeOf } from '../base/errors';

/** It is loaded on first use, since most programs open no jar. */
export const zlib = (): typeof Zlib => require('node:zlib');

export const STORED = 0;
export const DEFLATED = 8;

const INDEX_HEADER = 0x02014b50;
const ZIP64_LOCATOR = 0x07064b50;
/** The length of the Zip64 end record with its locator, which lie between the index and the ordinary end record. */
const ZIP64_END_BYTES = 56 + 20;
/** A size or an offset with this value is given in full in the entry's Zip64 field. */
const IN_ZIP64_FIELD = 0xffffffff;

export interface ArchivedEntry {
  readonly name: string;
  readonly method: number;
  /** The date and time in the format of MS-DOS. */
  readonly stamp: number;
  readonly checksum: number;
  readonly compressedSize: number;
  readonly size: number;
  readonly offset: number;
  /** Where its line in the index starts. */
  readonly indexOffset: number;
}

export class ZipArchive {
  readonly entries = new Map<string, ArchivedEntry>();

  /** `failure` makes the error for a damaged file. The messages are the JDK's. */
  constructor(
    private readonly bytes: Buffer,
    private readonly failure = (message: string): unknown => new Error(message),
  ) {
    if (bytes.length === 0) throw failure('zip file is empty');
    const end = bytes.lastIndexOf('PK\x05\x06');
    if (end < 0) throw failure('zip END header not found');
    if (!this.orFail('invalid CEN header (bad header size)', () => this.readIndex(end)))
      throw failure('invalid CEN header (bad signature)');
  }

  read({ offset, method, compressedSize, size }: ArchivedEntry): Buffer {
    const { bytes } = this;
    return this.orFail('invalid entry data', () => {
      const start = offset + 30 + bytes.readUInt16LE(offset + 26) + bytes.readUInt16LE(offset + 28);
      const data = bytes.subarray(start, start + compressedSize);
      // Callers limit an entry by the size that the index gives, so it must not inflate past that.
      return method === STORED ? data : zlib().inflateRawSync(data, { maxOutputLength: Math.max(1, size) });
    });
  }

  /** Few programs ask for these, so the index does not hold them. */
  notesOn({ indexOffset }: ArchivedEntry): { extra: Buffer; comment: string } {
    const [name, extra, comment] = [28, 30, 32].map((field) => this.bytes.readUInt16LE(indexOffset + field));
    const notes = this.bytes.subarray(indexOffset + 46 + name);
    return { extra: notes.subarray(0, extra), comment: notes.toString('utf8', extra, extra + comment) };
  }

  /** Node gives a code to its errors for bad data and bad offsets. Any other, such as a full stack, is thrown on. */
  private orFail<Result>(message: string, action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw codeOf(error) ? this.failure(message) : error;
    }
  }

  /** Returns whether every header has its signature. */
  private readIndex(endRecord: number): boolean {
    const { bytes } = this;
    const isZip64 = endRecord >= ZIP64_END_BYTES && bytes.readUInt32LE(endRecord - 20) === ZIP64_LOCATOR;
    const end = isZip64 ? endRecord - ZIP64_END_BYTES : endRecord;
    const start = end - bytes.readUInt32LE(end + (isZip64 ? 40 : 12));
    // An executable jar may begin with a script, which its offsets do not count.
    const prefixLength = start - bytes.readUInt32LE(end + (isZip64 ? 48 : 16));
    for (let at = start; at < end;) {
      if (bytes.readUInt32LE(at) !== INDEX_HEADER) return false;
      const nameEnd = at + 46 + bytes.readUInt16LE(at + 28);
      const name = bytes.toString('utf8', at + 46, nameEnd);
      const [size, compressedSize, offset] = this.widened(
        [24, 20, 42].map((field) => bytes.readUInt32LE(at + field)),
        nameEnd,
      );
      this.entries.set(name, {
        name,
        method: bytes.readUInt16LE(at + 10),
        stamp: bytes.readUInt32LE(at + 12),
        checksum: bytes.readUInt32LE(at + 16),
        compressedSize,
        size,
        offset: prefixLength + offset,
        indexOffset: at,
      });
      at = nameEnd + bytes.readUInt16LE(at + 30) + bytes.readUInt16LE(at + 32);
    }
    return true;
  }

  /** The Zip64 field is the extra field whose id is 1. It holds, in order, only the numbers that need it. */
  private widened(numbers: number[], extraFields: number): number[] {
    if (!numbers.includes(IN_ZIP64_FIELD)) return numbers;
    let at = extraFields;
    while (this.bytes.readUInt16LE(at) !== 1) at += 4 + this.bytes.readUInt16LE(at + 2);
    return numbers.map((number) => (number === IN_ZIP64_FIELD ? this.bytes.readUIntLE((at += 8) - 4, 6) : number));
  }
}
