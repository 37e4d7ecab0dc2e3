import {
  cast,
  classNamed,
  hashCode,
  implement,
  invokeMethod,
  invokeStatic,
  JavaObject,
  provide,
  textOf,
  toDouble,
  type Value,
} from '../../values';

export class FileTime extends JavaObject {
  static {
    implement(this, 'java.nio.file.attribute.FileTime', 'Comparable');
  }

  constructor(readonly time: number) {
    super();
  }

  toInstant(): Value {
    return invokeStatic(classNamed('java.time.Instant'), 'ofEpochMilli', this.time);
  }

  compareTo(other: Value): number {
    return Math.sign(this.time - cast(other, FileTime).time);
  }

  override equals(other: Value): boolean {
    return other instanceof FileTime && other.time === this.time;
  }

  override hashCode(): number {
    return hashCode(this.toInstant());
  }

  override toString(): string {
    return textOf(this.toInstant());
  }
}

provide('FileTime', () => ({
  staticMethods: {
    'fromMillis(long)': (time: number) => new FileTime(Number(time)),
    'from(java.time.Instant)': (instant: Value) => new FileTime(toDouble(invokeMethod(instant, 'toEpochMilli'))),
    'from(long, TimeUnit)': (amount: Value, unit: Value) =>
      new FileTime(toDouble(invokeMethod(unit, 'toMillis', amount))),
  },
  methods: { 'toMillis()': ({ time }: FileTime) => time, 'toInstant()': (stamp: FileTime) => stamp.toInstant() },
}));
