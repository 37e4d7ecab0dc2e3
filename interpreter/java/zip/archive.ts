/** Reads the index of a zip file once, and its entries when they are asked for. */
import type Zlib from 'node:zlib';
import { declareClass, exception, type Throwable } from '../../values';
import { attempt } from '../io/file-system';

declareClass('java.util.zip.ZipException', 'IOException');

export const zlib = (): typeof Zlib => require('node:zlib');
export const zipError = (message: string): Throwable => exception('ZipException', message);

export const STORED = 0;
export const DEFLATED = 8;
const INDEX_HEADER = 0x02014b50;

export interface ArchivedEntry {
  readonly name: string;
  readonly method: number;
  /** The date and time in the format of MS-DOS. */
  readonly stamp: number;
  readonly checksum: number;
  readonly compressedSize: number;
  readonly size: number;
  readonly offset: number;
}

export class Archive {
  readonly entries = new Map<string, ArchivedEntry>();

  constructor(private readonly bytes: Buffer) {
    if (bytes.length === 0) throw zipError('zip file is empty');
    const end = bytes.lastIndexOf('PK\x05\x06');
    if (end < 0) throw zipError('zip END header not found');
    attempt(
      () => this.readIndex(end),
      () => zipError('invalid CEN header (bad header size)'),
    );
  }

  private readIndex(end: number): void {
    const { bytes } = this;
    const start = end - bytes.readUInt32LE(end + 12);
    // An executable jar may begin with a script, which its offsets do not count.
    const prefixLength = start - bytes.readUInt32LE(end + 16);
    for (let at = start; at < end;) {
      if (bytes.readUInt32LE(at) !== INDEX_HEADER) throw zipError('invalid CEN header (bad signature)');
      const nameEnd = at + 46 + bytes.readUInt16LE(at + 28);
      const name = bytes.toString('utf8', at + 46, nameEnd);
      this.entries.set(name, {
        name,
        method: bytes.readUInt16LE(at + 10),
        stamp: bytes.readUInt32LE(at + 12),
        checksum: bytes.readUInt32LE(at + 16),
        compressedSize: bytes.readUInt32LE(at + 20),
        size: bytes.readUInt32LE(at + 24),
        offset: prefixLength + bytes.readUInt32LE(at + 42),
      });
      at = nameEnd + bytes.readUInt16LE(at + 30) + bytes.readUInt16LE(at + 32);
    }
  }

  read({ offset, method, compressedSize }: ArchivedEntry): Buffer {
    const { bytes } = this;
    const extract = (): Buffer => {
      const start = offset + 30 + bytes.readUInt16LE(offset + 26) + bytes.readUInt16LE(offset + 28);
      const data = bytes.subarray(start, start + compressedSize);
      return method === STORED ? data : zlib().inflateRawSync(data);
    };
    return attempt(extract, () => zipError('invalid entry data'));
  }
}
