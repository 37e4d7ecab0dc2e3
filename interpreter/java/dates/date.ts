/** `java.util.Date` and its subclasses in `java.sql`. */
import {
  cast,
  exception,
  illegalArgument,
  implement,
  type Implementation,
  JavaObject,
  type Long,
  longHashCode,
  longOf,
  type Printer,
  provide,
  type Value,
} from '../../values';
import {
  type CivilTime,
  civilTimeAt,
  type ClockReading,
  EPOCH_READING,
  floorMod,
  MONTH_NAMES,
  timeOf,
  WEEKDAY_NAMES,
  yearOfEra,
} from './civil-time';
import { US } from '../locale/locale';
import { defaultZone, GMT, MINUTE, offsetText, pad } from './zones';

const dateText = (at: CivilTime): string => `${pad(yearOfEra(at.year), 4)}-${pad(at.month + 1)}-${pad(at.day)}`;
const clockText = (at: CivilTime): string => `${pad(at.hour)}:${pad(at.minute)}:${pad(at.second)}`;

export function printInstant(
  printer: Printer,
  at: CivilTime,
  fraction = pad(at.millisecond, 3),
  zone = offsetText(at.offset),
): void {
  printer.write(`#inst "${dateText(at)}T${clockText(at)}.${fraction}${zone}"`);
}

export class JavaDate extends JavaObject {
  static {
    implement(this, 'java.util.Date', 'Serializable Cloneable Comparable');
  }

  constructor(public time: Long) {
    super();
  }

  get local(): CivilTime {
    return civilTimeAt(Number(this.time), defaultZone());
  }

  get nanos(): number {
    return floorMod(Number(this.time), 1000) * 1e6;
  }

  compareTo(other: Value): number {
    const { time, nanos } = cast(other, JavaDate);
    if (this.time === time) return Math.sign(this.nanos - nanos);
    return this.time < time ? -1 : 1;
  }

  override equals(other: Value): boolean {
    return other instanceof JavaDate && other.time === this.time;
  }

  override hashCode(): number {
    return longHashCode(this.time);
  }

  override toString(): string {
    const at = this.local;
    const day = `${WEEKDAY_NAMES[at.weekday].slice(0, 3)} ${MONTH_NAMES[at.month].slice(0, 3)} ${pad(at.day)}`;
    return `${day} ${clockText(at)} ${defaultZone().nameAt(Number(this.time), 'short', US)} ${yearOfEra(at.year)}`;
  }

  override printWith(printer: Printer): void {
    printInstant(printer, civilTimeAt(Number(this.time), GMT), undefined, '-00:00');
  }
}

export class SqlDate extends JavaDate {
  static {
    implement(this, 'java.sql.Date', 'java.util.Date');
  }

  override toString(): string {
    return dateText(this.local);
  }
}

export class SqlTime extends JavaDate {
  static {
    implement(this, 'java.sql.Time', 'java.util.Date');
  }

  /** A time of day on 1 January 1970, in the default zone. */
  static at(...clock: number[]): SqlTime {
    return new SqlTime(timeOf(readingOf([1970, 1, 1, ...clock]), defaultZone()));
  }

  override toString(): string {
    return clockText(this.local);
  }
}

export class Timestamp extends JavaDate {
  static {
    implement(this, 'java.sql.Timestamp', 'java.util.Date');
  }

  private nanosPastMillisecond = 0;

  override get nanos(): number {
    return super.nanos + this.nanosPastMillisecond;
  }

  withNanos(nanos: number): this {
    if (nanos < 0 || nanos >= 1e9) throw illegalArgument('nanos > 999999999 or < 0');
    this.time = Math.floor(Number(this.time) / 1000) * 1000 + Math.floor(nanos / 1e6);
    this.nanosPastMillisecond = nanos % 1e6;
    return this;
  }

  override equals(other: Value): boolean {
    return other instanceof Timestamp && this.compareTo(other) === 0;
  }

  override toString(): string {
    return `${dateText(this.local)} ${clockText(this.local)}.${pad(this.nanos, 9).replace(/\B0+$/, '')}`;
  }

  override printWith(printer: Printer): void {
    printInstant(printer, civilTimeAt(Number(this.time), GMT), pad(this.nanos, 9), '-00:00');
  }
}

/** From the year, the month counted from 1, and as many of the later parts as there are. */
export function readingOf([
  year,
  month = 1,
  day = 1,
  hour = 0,
  minute = 0,
  second = 0,
]: readonly number[]): ClockReading {
  return { ...EPOCH_READING, year, month: month - 1, day, hour, minute, second };
}

export const asLong = (time: number): Long => (Number.isSafeInteger(time) ? time : longOf(BigInt(time)));

const localTime = (year: number, month: number, ...rest: number[]): Long =>
  asLong(timeOf(readingOf([year + 1900, month + 1, ...rest]), defaultZone()));

function accessors(name: string, part: keyof ClockReading, base = 0): Record<string, Implementation> {
  return {
    [`get${name}()`]: (date: JavaDate) => date.local[part] - base,
    [`set${name}(int)`]: (date: JavaDate, value: number) => {
      date.time = asLong(timeOf({ ...date.local, [part]: value + base }, defaultZone()));
    },
  };
}

/** JavaScript reads the same forms, and also those of ISO 8601, which Java's old parser refuses. */
function parseLoosely(text: string): number {
  const time = /^\d+-\d/.test(text) ? NaN : Date.parse(text);
  if (Number.isNaN(time)) throw exception('IllegalArgumentException', null);
  return time;
}

provide('java.util.Date', () => {
  const fromParts = (year: number, month: number, ...rest: number[]): JavaDate =>
    new JavaDate(localTime(year, month, ...rest));
  return {
    constructors: {
      '()': () => new JavaDate(Date.now()),
      '(long)': (time: Long) => new JavaDate(time),
      '(String)': (text: string) => new JavaDate(parseLoosely(text)),
      '(int, int, int)': fromParts,
      '(int, int, int, int, int)': fromParts,
      '(int, int, int, int, int, int)': fromParts,
    },
    staticMethods: { 'parse(String)': parseLoosely },
    methods: {
      ...accessors('Year', 'year', 1900),
      ...accessors('Month', 'month'),
      ...accessors('Date', 'day'),
      ...accessors('Hours', 'hour'),
      ...accessors('Minutes', 'minute'),
      ...accessors('Seconds', 'second'),
      'getDay()': (date: JavaDate) => date.local.weekday,
      'getTimezoneOffset()': (date: JavaDate) => Math.trunc(-date.local.offset / MINUTE),
      'getTime()': (date: JavaDate) => date.time,
      'setTime(long)': (date: JavaDate, time: Long) => void (date.time = time),
      'before(java.util.Date)': (date: JavaDate, other: JavaDate) => date.compareTo(other) < 0,
      'after(java.util.Date)': (date: JavaDate, other: JavaDate) => date.compareTo(other) > 0,
      'clone()': (date: JavaDate): JavaDate => Object.assign(Object.create(Object.getPrototypeOf(date)), date),
      'toGMTString()': (date: JavaDate) => {
        const at = civilTimeAt(Number(date.time), GMT);
        return `${at.day} ${MONTH_NAMES[at.month].slice(0, 3)} ${at.year} ${clockText(at)} GMT`;
      },
    },
  };
});

provide('java.sql.Date', () => ({
  constructors: {
    '(long)': (time: Long) => new SqlDate(time),
    '(int, int, int)': (year: number, month: number, day: number) => new SqlDate(localTime(year, month, day)),
  },
  staticMethods: {
    'valueOf(String)': (text: string) => {
      if (!/^\d{4}-\d\d?-\d\d?$/.test(text)) throw illegalArgument(null);
      return new SqlDate(timeOf(readingOf(text.split('-').map(Number)), defaultZone()));
    },
  },
}));

provide('java.sql.Time', () => ({
  constructors: {
    '(long)': (time: Long) => new SqlTime(time),
    '(int, int, int)': (...clock: number[]) => SqlTime.at(...clock),
  },
  staticMethods: {
    'valueOf(String)': (text: string) => {
      if (!/^\d+:\d+:\d+$/.test(text)) throw illegalArgument(null);
      return SqlTime.at(...text.split(':').map(Number));
    },
  },
}));

provide('java.sql.Timestamp', () => ({
  constructors: { '(long)': (time: Long) => new Timestamp(time) },
  staticMethods: {
    'valueOf(String)': (text: string) => {
      const match = /^(\d{4})-(\d\d?)-(\d\d?) (\d+):(\d+):(\d+)(?:\.(\d{1,9}))?$/.exec(text.trim());
      if (!match) throw illegalArgument('Timestamp format must be yyyy-mm-dd hh:mm:ss[.fffffffff]');
      const time = timeOf(readingOf(match.slice(1, 7).map(Number)), defaultZone());
      return new Timestamp(time).withNanos(Number((match[7] ?? '').padEnd(9, '0')));
    },
  },
  methods: {
    'getNanos()': (stamp: Timestamp) => stamp.nanos,
    'setNanos(int)': (stamp: Timestamp, nanos: number) => void stamp.withNanos(nanos),
  },
}));
