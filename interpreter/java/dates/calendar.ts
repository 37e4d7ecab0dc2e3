/** `java.util.Calendar`, with the weeks of the United States. */
import {
  cast,
  declareClass,
  exception,
  illegalArgument,
  implement,
  JavaObject,
  type Long,
  longHashCode,
  type Printer,
  provide,
  type Value,
} from '../../values';
import {
  type CivilTime,
  civilTimeAt,
  type ClockReading,
  daysInMonth,
  EPOCH_READING,
  epochDayOf,
  floorMod,
  MONTH_NAMES,
  timeOf,
  WEEKDAY_NAMES,
  weekHolding,
  weekOfYear,
  yearOfEra,
} from './civil-time';
import { asLong, JavaDate, printInstant } from './date';
import { TimeZone } from './time-zone';
import { defaultZone, HOUR, MINUTE, type Zone } from './zones';

/** One step of a field moves `part` by `step`. */
interface Field {
  readonly name: string;
  readonly read: (at: CivilTime, zone: Zone, time: number) => number;
  readonly part?: keyof ClockReading;
  readonly step?: number;
  readonly least: number;
  readonly most: number | ((at: CivilTime) => number);
}

const plain = (name: string, part: keyof ClockReading, least: number, most: Field['most']): Field => ({
  name,
  read: (at) => at[part],
  part,
  least,
  most,
});

const weekly = (name: string, read: Field['read'], most: Field['most']): Field => ({
  name,
  read,
  part: 'day',
  step: 7,
  least: 1,
  most,
});

const monthLength = (at: CivilTime): number => daysInMonth(at.year, at.month);
const yearLength = ({ year }: Pick<CivilTime, 'year'>): number => epochDayOf(year + 1, 0, 1) - epochDayOf(year, 0, 1);
const weekOf = (day: number, today: number, at: CivilTime): number =>
  weekHolding(day, floorMod(at.weekday + day - today, 7));

/** The fields are in the order of their numbers in `Calendar`. */
const FIELDS: readonly Field[] = [
  { name: 'ERA', read: (at) => Number(at.year > 0), least: 0, most: 1 },
  { ...plain('YEAR', 'year', 1, 292_278_994), read: (at) => yearOfEra(at.year) },
  plain('MONTH', 'month', 0, 11),
  weekly(
    'WEEK_OF_YEAR',
    (at) => weekOfYear(at).week,
    (at) => weekOf(yearLength(at) + 1, at.dayOfYear, at) - 1,
  ),
  weekly(
    'WEEK_OF_MONTH',
    (at) => weekHolding(at.day, at.weekday),
    (at) => weekOf(monthLength(at), at.day, at),
  ),
  plain('DAY_OF_MONTH', 'day', 1, monthLength),
  { ...plain('DAY_OF_YEAR', 'day', 1, yearLength), read: (at) => at.dayOfYear },
  { ...plain('DAY_OF_WEEK', 'day', 1, 7), read: (at) => at.weekday + 1 },
  weekly(
    'DAY_OF_WEEK_IN_MONTH',
    (at) => Math.ceil(at.day / 7),
    (at) => Math.floor((monthLength(at) - ((at.day - 1) % 7) + 6) / 7),
  ),
  { ...plain('AM_PM', 'hour', 0, 1), read: (at) => Number(at.hour >= 12), step: 12 },
  { ...plain('HOUR', 'hour', 0, 11), read: (at) => at.hour % 12 },
  plain('HOUR_OF_DAY', 'hour', 0, 23),
  plain('MINUTE', 'minute', 0, 59),
  plain('SECOND', 'second', 0, 59),
  plain('MILLISECOND', 'millisecond', 0, 999),
  { name: 'ZONE_OFFSET', read: (_, zone, time) => zone.standardOffsetAt(time), least: -13 * HOUR, most: 14 * HOUR },
  { name: 'DST_OFFSET', read: (at, zone, time) => at.offset - zone.standardOffsetAt(time), least: 0, most: 2 * HOUR },
];

const DURATIONS: Partial<Record<keyof ClockReading, number>> = {
  hour: HOUR,
  minute: MINUTE,
  second: 1000,
  millisecond: 1,
};

function fieldNumbered(number: number): Field {
  if (number in FIELDS) return FIELDS[number];
  throw exception('ArrayIndexOutOfBoundsException', `Index ${number} out of bounds for length ${FIELDS.length}`);
}

function partOf({ name, part }: Field): keyof ClockReading {
  if (part) return part;
  throw illegalArgument(`Lambent cannot change the ${name} of a Calendar.`);
}

/** The first part of a reading that is out of range, by the name of its field. */
export function invalidFieldIn(reading: ClockReading, zone: Zone): string | undefined {
  const settled = civilTimeAt(timeOf(reading, zone), zone);
  const invalid = FIELDS.filter(
    ({ part, name }) => part && name !== 'HOUR' && name !== 'AM_PM' && !/WEEK|_YEAR/.test(name),
  );
  return invalid.findLast(({ part = 'year' }) => settled[part] !== reading[part])?.name;
}

export class Calendar extends JavaObject {
  static {
    declareClass('java.util.Calendar', 'Serializable Cloneable Comparable');
    implement(this, 'java.util.GregorianCalendar', 'Calendar');
  }

  isLenient = true;

  /** `state` is a reading while fields are being set, so that 31 February on the way to 1 February does no harm. */
  constructor(
    public state: number | ClockReading,
    public zone = defaultZone(),
  ) {
    super();
  }

  get time(): number {
    if (typeof this.state === 'number') return this.state;
    const invalid = this.isLenient ? undefined : invalidFieldIn(this.state, this.zone);
    if (invalid) throw illegalArgument(invalid);
    return (this.state = timeOf(this.state, this.zone));
  }

  get local(): CivilTime {
    return civilTimeAt(this.time, this.zone);
  }

  private get reading(): ClockReading {
    return typeof this.state === 'number' ? this.local : this.state;
  }

  get(field: Field): number {
    return field.read(this.local, this.zone, this.time);
  }

  set(field: Field, value: number): void {
    const part = partOf(field);
    const isPlain = /^(YEAR|MONTH|DAY_OF_MONTH|HOUR_OF_DAY|MINUTE|(MILLI)?SECOND)$/.test(field.name);
    const target = isPlain ? value : this.local[part] + (value - this.get(field)) * (field.step ?? 1);
    this.state = { ...this.reading, [part]: target };
  }

  add(field: Field, amount: number): void {
    const part = partOf(field);
    const distance = amount * (field.step ?? 1);
    const duration = DURATIONS[part];
    if (duration) this.state = this.time + distance * duration;
    else {
      const moved = { ...this.local, [part]: this.local[part] + distance };
      if (part !== 'day') moved.day = Math.min(moved.day, daysInMonth(moved.year, moved.month));
      this.state = timeOf(moved, this.zone);
    }
  }

  maximumOf({ most }: Field): number {
    return typeof most === 'number' ? most : most(this.local);
  }

  roll(field: Field, amount: number): void {
    const position = this.get(field) - field.least;
    this.add(field, floorMod(position + amount, this.maximumOf(field) - field.least + 1) - position);
  }

  compareTo(other: Value): number {
    return Math.sign(this.time - cast(other, Calendar).time);
  }

  override equals(other: Value): boolean {
    return other instanceof Calendar && other.time === this.time && other.zone.id === this.zone.id;
  }

  override hashCode(): number {
    return longHashCode(asLong(this.time));
  }

  override toString(): string {
    const fields = FIELDS.map((field) => `${field.name}=${this.get(field)}`);
    return `${this.javaClass.name}[time=${this.time},zone=${this.zone.id},${fields.join()}]`;
  }

  override printWith(printer: Printer): void {
    printInstant(printer, this.local);
  }
}

const PARTS_IN_ORDER = ['YEAR', 'MONTH', 'DAY_OF_MONTH', 'HOUR_OF_DAY', 'MINUTE', 'SECOND'];

function setParts(calendar: Calendar, ...values: number[]): void {
  for (const field of FIELDS) {
    const at = PARTS_IN_ORDER.indexOf(field.name);
    if (at in values) calendar.set(field, values[at]);
  }
}

const now = (given?: Value): Calendar => new Calendar(Date.now(), given instanceof TimeZone ? given.zone : undefined);

const numbered = (names: readonly string[], first = 0): Record<string, number> =>
  Object.fromEntries(names.map((name, at) => [name.toUpperCase(), first + at]));

const SHORT = 1;
const NAMES_OF_VALUES: Readonly<Record<string, readonly string[] | undefined>> = {
  ERA: ['BC', 'AD'],
  MONTH: MONTH_NAMES,
  DAY_OF_WEEK: WEEKDAY_NAMES,
  AM_PM: ['AM', 'PM'],
};

function displayName(calendar: Calendar, number: number, style: number): Value {
  const field = fieldNumbered(number);
  const name = NAMES_OF_VALUES[field.name]?.[calendar.get(field) - field.least] ?? null;
  return style === SHORT ? name && name.slice(0, 3) : name;
}

provide('Calendar', () => ({
  staticFields: {
    ...numbered(FIELDS.map(({ name }) => name)),
    ...numbered(MONTH_NAMES),
    ...numbered(WEEKDAY_NAMES, 1),
    ...numbered(['AM', 'PM']),
    DATE: 5,
    SHORT,
    LONG: 2,
  },
  staticMethods: {
    'getInstance()': now,
    'getInstance(TimeZone)': now,
    'getInstance(java.util.Locale)': now,
    'getInstance(TimeZone, java.util.Locale)': now,
  },
  methods: {
    'get(int)': (calendar: Calendar, field: number) => calendar.get(fieldNumbered(field)),
    'set(int, int)': (calendar: Calendar, field: number, value: number) => calendar.set(fieldNumbered(field), value),
    'set(int, int, int)': setParts,
    'set(int, int, int, int, int)': setParts,
    'set(int, int, int, int, int, int)': setParts,
    'add(int, int)': (calendar: Calendar, field: number, amount: number) => calendar.add(fieldNumbered(field), amount),
    'roll(int, int)': (calendar: Calendar, field: number, by: number) => calendar.roll(fieldNumbered(field), by),
    'roll(int, boolean)': (calendar: Calendar, field: number, isUp: boolean) =>
      calendar.roll(fieldNumbered(field), isUp ? 1 : -1),
    'clear()': (calendar: Calendar) => void (calendar.state = EPOCH_READING),
    'clear(int)': (calendar: Calendar, field: number) => calendar.set(fieldNumbered(field), fieldNumbered(field).least),
    'getActualMinimum(int)': (_: Calendar, field: number) => fieldNumbered(field).least,
    'getActualMaximum(int)': (calendar: Calendar, field: number) => calendar.maximumOf(fieldNumbered(field)),
    'getDisplayName(int, int, java.util.Locale)': displayName,
    'getFirstDayOfWeek()': () => 1,
    'getTime()': (calendar: Calendar) => new JavaDate(asLong(calendar.time)),
    'setTime(java.util.Date)': (calendar: Calendar, date: JavaDate) => void (calendar.state = Number(date.time)),
    'getTimeInMillis()': (calendar: Calendar) => asLong(calendar.time),
    'setTimeInMillis(long)': (calendar: Calendar, time: Long) => void (calendar.state = Number(time)),
    'getTimeZone()': (calendar: Calendar) => new TimeZone(calendar.zone),
    'setTimeZone(TimeZone)': (calendar: Calendar, { zone }: TimeZone) => void (calendar.zone = zone),
    'isLenient()': (calendar: Calendar) => calendar.isLenient,
    'setLenient(boolean)': (calendar: Calendar, isLenient: boolean) => void (calendar.isLenient = isLenient),
    'before(Object)': (calendar: Calendar, other: Value) => other instanceof Calendar && calendar.time < other.time,
    'after(Object)': (calendar: Calendar, other: Value) => other instanceof Calendar && calendar.time > other.time,
    'clone()': (calendar: Calendar) => Object.assign(new Calendar(0), calendar),
  },
}));

provide('GregorianCalendar', () => {
  const fromParts = (...values: number[]): Calendar => {
    const calendar = new Calendar(EPOCH_READING);
    setParts(calendar, ...values);
    return calendar;
  };
  return {
    constructors: {
      '()': now,
      '(TimeZone)': now,
      '(int, int, int)': fromParts,
      '(int, int, int, int, int)': fromParts,
      '(int, int, int, int, int, int)': fromParts,
    },
    staticFields: { BC: 0, AD: 1 },
    methods: { 'isLeapYear(int)': (_: Calendar, year: number) => daysInMonth(year, 1) === 29 },
  };
});
