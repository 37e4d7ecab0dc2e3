/** The dates, times and amounts of `java.time`. */
import {
  arithmeticError,
  fitsLong,
  illegalArgument,
  type Long,
  longOf,
  type MemberTable,
  provide,
  type Value,
} from '../../values';
import { streamOf } from '../util/stream/stream';
import { adapted, constantsOf, fromJoda, type Joda, joda, sameMethods, sameStatics } from './bridge';
import { exactInstantMembers } from './far-times';

const shifts = (units: string): string => units.replace(/\w+/g, 'plus$&(long) minus$&(long)');
const parts = (names: string): string => names.replace(/\w+/g, 'get$& with$&(int)');

const DATE = `${parts('Year DayOfMonth DayOfYear')} withMonth(int) getMonth getMonthValue getDayOfWeek ${shifts('Years Months Weeks Days')}`;
const TIME = `${parts('Hour Minute Second Nano')} ${shifts('Hours Minutes Seconds')} truncatedTo(TemporalUnit)`;
const FORMAT = 'format(DateTimeFormatter)';
const ZONED = `${DATE} ${TIME} ${FORMAT} getOffset toInstant toEpochSecond toLocalDate toLocalTime toLocalDateTime`;
const FACTORIES =
  'now now(ZoneId) now(Clock) from(TemporalAccessor) parse(CharSequence) parse(CharSequence, DateTimeFormatter)';
const FROM_INSTANT = `${FACTORIES} ofInstant(Instant, ZoneId)`;

const ordered = (type: string): string => `isBefore(${type}) isAfter(${type})`;
const onTimeLine = (type: string): string => `${ordered(type)} isEqual(${type})`;
const ints = (count: number): string => Array.from({ length: count }, () => 'int').join(', ');

type Members = [statics: string, methods: string, constants: string];

/** The members that js-joda has just as Java does. */
const SAME_MEMBERS = {
  LocalDate: [
    `${FROM_INSTANT} of(int, int, int) of(int, java.time.Month, int) ofYearDay(int, int) ofEpochDay(long)`,
    `${DATE} ${FORMAT} ${onTimeLine('LocalDate')} isLeapYear lengthOfMonth lengthOfYear toEpochDay until(LocalDate) atStartOfDay
     atStartOfDay(ZoneId) atTime(LocalTime) atTime(OffsetTime) atTime(int, int) atTime(${ints(3)}) atTime(${ints(4)})`,
    'MIN MAX',
  ],
  LocalTime: [
    `${FROM_INSTANT} of(int, int) of(${ints(3)}) of(${ints(4)}) ofSecondOfDay(long) ofNanoOfDay(long)`,
    `${TIME} ${FORMAT} ${ordered('LocalTime')} atDate(LocalDate) atOffset(ZoneOffset) toSecondOfDay toNanoOfDay`,
    'MIN MAX MIDNIGHT NOON',
  ],
  LocalDateTime: [
    `${FROM_INSTANT} of(LocalDate, LocalTime) ofEpochSecond(long, int, ZoneOffset)
     ${[3, 4, 5].map((count) => `of(int, int, ${ints(count)}) of(int, java.time.Month, ${ints(count)})`).join(' ')}`,
    `${DATE} ${TIME} ${FORMAT} ${onTimeLine('LocalDateTime')} atZone(ZoneId) atOffset(ZoneOffset) toLocalDate toLocalTime
     toInstant(ZoneOffset) toEpochSecond(ZoneOffset)`,
    'MIN MAX',
  ],
  ZonedDateTime: [
    `${FROM_INSTANT} of(LocalDateTime, ZoneId) of(LocalDate, LocalTime, ZoneId) of(${ints(7)}, ZoneId)
     ofInstant(LocalDateTime, ZoneOffset, ZoneId) ofLocal(LocalDateTime, ZoneId, ZoneOffset?) ofStrict(LocalDateTime, ZoneOffset, ZoneId)`,
    `${ZONED} ${onTimeLine('ZonedDateTime')} getZone withZoneSameInstant(ZoneId) withZoneSameLocal(ZoneId) withFixedOffsetZone
     withEarlierOffsetAtOverlap withLaterOffsetAtOverlap toOffsetDateTime`,
    '',
  ],
  OffsetDateTime: [
    `${FROM_INSTANT} of(LocalDateTime, ZoneOffset) of(LocalDate, LocalTime, ZoneOffset) of(${ints(7)}, ZoneOffset)`,
    `${ZONED} ${onTimeLine('OffsetDateTime')} withOffsetSameInstant(ZoneOffset) withOffsetSameLocal(ZoneOffset)
     atZoneSameInstant(ZoneId) atZoneSimilarLocal(ZoneId) toZonedDateTime toOffsetTime`,
    'MIN MAX',
  ],
  OffsetTime: [
    `${FROM_INSTANT} of(LocalTime, ZoneOffset) of(${ints(4)}, ZoneOffset)`,
    `${TIME} ${FORMAT} ${onTimeLine('OffsetTime')} getOffset toLocalTime atDate(LocalDate) withOffsetSameInstant(ZoneOffset)
     withOffsetSameLocal(ZoneOffset)`,
    'MIN MAX',
  ],
  Instant: [
    'now now(Clock) from(TemporalAccessor) parse(CharSequence)',
    `${shifts('Seconds Millis')} ${ordered('Instant')} getNano truncatedTo(TemporalUnit)
     atZone(ZoneId) atOffset(ZoneOffset)`,
    'EPOCH MIN MAX',
  ],
  Year: [
    `${FACTORIES} of(int) isLeap(long)`,
    `${shifts('Years')} ${FORMAT} ${ordered('Year')} getValue isLeap length atDay(int) atMonth(int) atMonth(java.time.Month)
     atMonthDay(MonthDay) isValidMonthDay(MonthDay)`,
    'MIN_VALUE MAX_VALUE',
  ],
  YearMonth: [
    `${FACTORIES} of(int, int) of(int, java.time.Month)`,
    `${parts('Year Month')} ${shifts('Years Months')} ${FORMAT} ${ordered('YearMonth')} getMonthValue isLeapYear
     isValidDay(int) lengthOfMonth lengthOfYear atDay(int) atEndOfMonth`,
    '',
  ],
  MonthDay: [
    `${FACTORIES} of(int, int) of(java.time.Month, int)`,
    `${parts('Month DayOfMonth')} ${FORMAT} ${ordered('MonthDay')} getMonthValue isValidYear(int) atYear(int) with(java.time.Month)`,
    '',
  ],
  Duration: [
    `${'Days Hours Minutes Seconds Millis'.replace(/\w+/g, 'of$&(long)')} of(long, TemporalUnit)
     between(Temporal, Temporal) from(TemporalAmount) parse(CharSequence)`,
    `${shifts('Days Hours Minutes Seconds Millis')} plus(Duration) minus(Duration) plus(long, TemporalUnit)
     minus(long, TemporalUnit) getSeconds getNano withSeconds(long) withNanos(int) isZero isNegative negated abs
     ${'Days Hours Minutes Millis'.replace(/\w+/g, 'to$& to$&Part')} toSecondsPart toNanosPart`,
    'ZERO',
  ],
  Period: [
    `${'Years Months Weeks Days'.replace(/\w+/g, 'of$&(int)')} of(int, int, int) between(LocalDate, LocalDate)
     from(TemporalAmount) parse(CharSequence)`,
    `${parts('Years Months Days')} ${shifts('Years Months Days')} plus(TemporalAmount) minus(TemporalAmount) isZero isNegative
     multipliedBy(int) negated normalized toTotalMonths`,
    'ZERO',
  ],
} satisfies Record<string, Members>;

const BILLION = 1_000_000_000n;

/** js-joda counts in doubles, which hold the nanoseconds of only a hundred days. */
export const nanosIn = (duration: Joda.Duration): bigint =>
  BigInt(duration.seconds()) * BILLION + BigInt(duration.nano());

const durationOf = (nanos: bigint): Joda.Duration =>
  joda().Duration.ofSeconds(Number(nanos / BILLION), Number(nanos % BILLION));

function checkedLong(value: bigint): Long {
  if (fitsLong(value)) return longOf(value);
  throw arithmeticError('long overflow');
}

function divide(nanos: bigint, divisor: bigint, complaint: string): bigint {
  if (divisor === 0n) throw arithmeticError(complaint);
  return nanos / divisor;
}

type Shiftable = Record<'plus' | 'minus', (amount: Joda.Duration) => unknown>;

function nanosecondShifts(): MemberTable {
  return {
    methods: adapted({
      'plusNanos(long)': (target: Shiftable, nanos: Long) => target.plus(durationOf(BigInt(nanos))),
      'minusNanos(long)': (target: Shiftable, nanos: Long) => target.minus(durationOf(BigInt(nanos))),
    }),
  };
}

function amountBetween(unit: Joda.TemporalUnit, start: Joda.Temporal, end: Joda.Temporal): Long {
  const { ChronoUnit, Duration } = joda();
  if (unit !== ChronoUnit.NANOS && unit !== ChronoUnit.MICROS) return start.until(end, unit);
  return checkedLong(nanosIn(Duration.between(start, end)) / nanosIn(unit.duration()));
}

function durationMembers(): MemberTable {
  return {
    staticMethods: adapted({
      'ofNanos(long)': (nanos: Long) => durationOf(BigInt(nanos)),
      'ofSeconds(long, long)': (seconds: Long, nanos: Long) => durationOf(BigInt(seconds) * BILLION + BigInt(nanos)),
    }),
    methods: adapted({
      'toSeconds()': (duration: Joda.Duration) => duration.seconds(),
      'toNanos()': (duration: Joda.Duration) => checkedLong(nanosIn(duration)),
      'multipliedBy(long)': (duration: Joda.Duration, factor: Long) => durationOf(nanosIn(duration) * BigInt(factor)),
      'dividedBy(long)': (duration: Joda.Duration, divisor: Long) =>
        durationOf(divide(nanosIn(duration), BigInt(divisor), 'Cannot divide by zero')),
      'dividedBy(Duration)': (duration: Joda.Duration, divisor: Joda.Duration) =>
        checkedLong(divide(nanosIn(duration), nanosIn(divisor), '/ by zero')),
      'truncatedTo(TemporalUnit)': (duration: Joda.Duration, unit: Joda.TemporalUnit) =>
        durationOf(nanosIn(duration) - (nanosIn(duration) % nanosIn(unit.duration()))),
    }),
  };
}

function datesUntil(start: Joda.LocalDate, end: Joda.LocalDate, step = joda().Period.ofDays(1)): Value {
  if (step.isZero()) throw illegalArgument('step is zero');
  const direction = step.isNegative() ? -1 : 1;
  if (end.compareTo(start) * direction < 0)
    throw illegalArgument(`${end.toString()} ${direction < 0 ? '>' : '<'} ${start.toString()}`);
  function* dates(): Generator<Value> {
    for (let count = 0; ; count++) {
      const date = start.plus(step.multipliedBy(count));
      if (end.compareTo(date) * direction <= 0) return;
      yield fromJoda(date);
    }
  }
  return streamOf(dates());
}

export function provideTemporals(): void {
  for (const [name, [statics, methods, constants]] of Object.entries(SAME_MEMBERS)) {
    provide(`java.time.${name}`, () => {
      const owner: object = Reflect.get(joda(), name);
      return {
        staticMethods: sameStatics(owner, statics),
        methods: sameMethods(methods),
        staticFields: constantsOf(owner, constants),
      };
    });
  }
  provide('java.time.Instant', exactInstantMembers);
  provide('java.time.Duration', durationMembers);
  for (const name of [
    'LocalTime',
    'LocalDateTime',
    'ZonedDateTime',
    'OffsetDateTime',
    'OffsetTime',
    'Instant',
    'Duration',
  ]) {
    provide(`java.time.${name}`, nanosecondShifts);
  }
  provide('TemporalUnit', () => ({ methods: adapted({ 'between(Temporal, Temporal)': amountBetween }) }));
  provide('Temporal', () => ({
    methods: adapted({
      'until(Temporal, TemporalUnit)': (start: Joda.Temporal, end: Joda.Temporal, unit: Joda.TemporalUnit) =>
        amountBetween(unit, start, end),
    }),
  }));
  provide('LocalDate', () => ({
    staticFields: { EPOCH: constantsOf(joda().LocalDate, 'EPOCH_0').EPOCH_0 },
    methods: adapted({
      'toEpochSecond(LocalTime, ZoneOffset)': (date: Joda.LocalDate, time: Joda.LocalTime, offset: Joda.ZoneOffset) =>
        date.atTime(time).toEpochSecond(offset),
      'datesUntil(LocalDate)': datesUntil,
      'datesUntil(LocalDate, Period)': datesUntil,
    }),
  }));
  provide('TemporalAccessor', () => ({
    methods: sameMethods('get(TemporalField) getLong(TemporalField) isSupported(TemporalField) range(TemporalField)'),
  }));
  provide('Temporal', () => ({
    methods: sameMethods(`plus(TemporalAmount) plus(long, TemporalUnit) minus(TemporalAmount) minus(long, TemporalUnit)
      with(TemporalAdjuster) with(TemporalField, long) isSupported(TemporalUnit)`),
  }));
  provide('TemporalAdjuster', () => ({ methods: sameMethods('adjustInto(Temporal)') }));
  provide('TemporalAmount', () => ({
    methods: sameMethods('get(TemporalUnit) getUnits addTo(Temporal) subtractFrom(Temporal)'),
  }));
}
