import { type ArchivedEntry, DEFLATED, STORED } from '../../reader/zip-archive';
import {
  byteArray,
  illegalArgument,
  implement,
  type JavaArray,
  JavaObject,
  type Long,
  provide,
  stringHashCode,
} from '../../values';
import { civilTimeAt, timeOf } from '../dates/civil-time';
import { defaultZone } from '../dates/zones';
import { sliceOfBytes } from '../io/byte-ranges';
import { FileTime } from '../nio/file-time';

export const UNKNOWN = -1;

const FIRST_YEAR = 1980;

/** A stamp is a local date and time in the format of MS-DOS, to two seconds. */
function timeOfStamp(stamp: number): number {
  const bits = (from: number, count: number): number => (stamp >>> from) & ((1 << count) - 1);
  const date = { year: FIRST_YEAR + bits(25, 7), month: bits(21, 4) - 1, day: bits(16, 5) };
  return timeOf(
    { ...date, hour: bits(11, 5), minute: bits(5, 6), second: bits(0, 5) * 2, millisecond: 0 },
    defaultZone(),
  );
}

export function stampOf(time: number): number {
  const { year, month, day, hour, minute, second } = civilTimeAt(time, defaultZone());
  if (year < FIRST_YEAR) return (1 << 21) | (1 << 16);
  const date = (Math.min(year - FIRST_YEAR, 127) << 9) | ((month + 1) << 5) | day;
  return ((date << 16) | (hour << 11) | (minute << 5) | (second >> 1)) >>> 0;
}

export class ZipEntry extends JavaObject {
  static {
    implement(this, 'java.util.zip.ZipEntry', 'Cloneable');
  }

  method = UNKNOWN;
  size = UNKNOWN;
  compressedSize = UNKNOWN;
  checksum = UNKNOWN;
  /** It and the comment are empty where Java has null. */
  extra: Buffer = Buffer.alloc(0);
  comment = '';
  private stamp: number | undefined;
  private chosenTime: number | undefined;

  constructor(
    readonly name: string,
    archived?: Omit<ArchivedEntry, 'name' | 'offset' | 'indexOffset'>,
  ) {
    super();
    if (Buffer.byteLength(name) > 0xffff) throw illegalArgument('entry name too long');
    if (archived)
      ({
        method: this.method,
        size: this.size,
        compressedSize: this.compressedSize,
        checksum: this.checksum,
        stamp: this.stamp,
      } = archived);
  }

  get time(): number {
    return this.chosenTime ?? (this.stamp === undefined ? UNKNOWN : timeOfStamp(this.stamp));
  }

  set time(time: number) {
    this.chosenTime = time;
  }

  override hashCode(): number {
    return stringHashCode(this.name);
  }

  override toString(): string {
    return this.name;
  }
}

export function checkedMethod(method: number): number {
  if (method === STORED || method === DEFLATED) return method;
  throw illegalArgument('invalid compression method');
}

provide('ZipEntry', () => ({
  constructors: {
    '(String)': (name: string) => new ZipEntry(name),
    '(ZipEntry)': (other: ZipEntry) => Object.assign(new ZipEntry(other.name), other),
  },
  staticFields: { STORED, DEFLATED },
  methods: {
    'getName()': (entry: ZipEntry) => entry.name,
    'isDirectory()': (entry: ZipEntry) => entry.name.endsWith('/'),
    'getCompressedSize()': (entry: ZipEntry) => entry.compressedSize,
    'setCompressedSize(long)': (entry: ZipEntry, size: Long) => void (entry.compressedSize = Number(size)),
    'getSize()': (entry: ZipEntry) => entry.size,
    'setSize(long)': (entry: ZipEntry, size: Long) => void (entry.size = Number(size)),
    'getCrc()': (entry: ZipEntry) => entry.checksum,
    'setCrc(long)': (entry: ZipEntry, checksum: Long) => void (entry.checksum = Number(checksum)),
    'getTime()': (entry: ZipEntry) => entry.time,
    'setTime(long)': (entry: ZipEntry, time: Long) => void (entry.time = Number(time)),
    'getLastModifiedTime()': ({ time }: ZipEntry) => (time === UNKNOWN ? null : new FileTime(time)),
    'setLastModifiedTime(FileTime)': (entry: ZipEntry, { time }: FileTime) => Object.assign(entry, { time }),
    'getComment()': ({ comment }: ZipEntry) => comment || null,
    'setComment(String?)': (entry: ZipEntry, comment: string | null) => void (entry.comment = comment ?? ''),
    'getExtra()': ({ extra }: ZipEntry) => (extra.length === 0 ? null : byteArray(Buffer.from(extra))),
    'setExtra(byte[]?)': (entry: ZipEntry, extra: JavaArray | null) => {
      if (extra && extra.length > 0xffff) throw illegalArgument('invalid extra field length');
      entry.extra = extra ? sliceOfBytes(extra) : Buffer.alloc(0);
    },
    'clone()': (entry: ZipEntry) => Object.assign(Object.create(Object.getPrototypeOf(entry)), entry),
    'getMethod()': (entry: ZipEntry) => entry.method,
    'setMethod(int)': (entry: ZipEntry, method: number) => void (entry.method = checkedMethod(method)),
  },
}));
