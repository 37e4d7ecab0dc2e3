import type { BigIntStats } from 'node:fs';
import {
  cast,
  classNamed,
  hashCode,
  host,
  implement,
  invokeMethod,
  invokeStatic,
  JavaObject,
  type Long,
  longOf,
  MAX_LONG,
  MIN_LONG,
  provide,
  textOf,
  toBigInt,
  type Value,
} from '../../values';

const MILLION = 1_000_000n;
const BILLION = 1_000_000_000n;

export class FileTime extends JavaObject {
  static {
    implement(this, 'java.nio.file.attribute.FileTime', 'Comparable');
  }

  readonly nanoseconds: bigint;

  /** A number counts milliseconds, and a bigint nanoseconds. */
  constructor(time: number | bigint) {
    super();
    this.nanoseconds = typeof time === 'number' ? BigInt(time) * MILLION : time;
  }

  /** In whole milliseconds. */
  get time(): number {
    return Number(this.nanoseconds / MILLION);
  }

  toInstant(): Value {
    const parts = [this.nanoseconds / BILLION, this.nanoseconds % BILLION].map(longOf);
    return invokeStatic(classNamed('java.time.Instant'), 'ofEpochSecond', ...parts);
  }

  compareTo(other: Value): number {
    return Math.sign(Number(this.nanoseconds - cast(other, FileTime).nanoseconds));
  }

  override equals(other: Value): boolean {
    return other instanceof FileTime && other.nanoseconds === this.nanoseconds;
  }

  override hashCode(): number {
    return hashCode(this.toInstant());
  }

  /** Unlike an instant, it writes no zeros at the end of a fraction. */
  override toString(): string {
    return textOf(this.toInstant()).replace(/(\.\d*?)0+Z$/, '$1Z');
  }
}

/** Node sets times to the microsecond, from seconds in a double. The half keeps rounding from losing the last one. */
function forNode(nanoseconds: bigint): number | Date {
  return nanoseconds < 0n ? new Date(Number(nanoseconds / MILLION)) : (Number(nanoseconds / 1000n) + 0.5) / 1e6;
}

export type FileTimes = Pick<BigIntStats, 'atimeNs' | 'mtimeNs'>;

export function setFileTimes(location: string, { atimeNs, mtimeNs }: FileTimes, followsLinks = true): void {
  const files = host.writableFiles();
  (followsLinks ? files.utimesSync : files.lutimesSync)(location, forNode(atimeNs), forNode(mtimeNs));
}

const nanosecondsIn = (unit: Value): bigint => toBigInt(invokeMethod(unit, 'toNanos', 1));

function countOf({ nanoseconds }: FileTime, unit: Value): Long {
  const count = nanoseconds / nanosecondsIn(unit);
  return longOf(count > MAX_LONG ? MAX_LONG : count < MIN_LONG ? MIN_LONG : count);
}

provide('FileTime', () => ({
  staticMethods: {
    'fromMillis(long)': (time: Long) => new FileTime(BigInt(time) * MILLION),
    'from(java.time.Instant)': (instant: Value) =>
      new FileTime(
        toBigInt(invokeMethod(instant, 'getEpochSecond')) * BILLION + toBigInt(invokeMethod(instant, 'getNano')),
      ),
    'from(long, TimeUnit)': (amount: Long, unit: Value) => new FileTime(BigInt(amount) * nanosecondsIn(unit)),
  },
  methods: {
    'toMillis()': ({ nanoseconds }: FileTime) => longOf(nanoseconds / MILLION),
    'to(TimeUnit)': countOf,
    'toInstant()': (stamp: FileTime) => stamp.toInstant(),
  },
}));
