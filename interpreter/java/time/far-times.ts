/**
 * js-joda's years have six digits, where Java's have nine. Dates are given Java's range. The seconds of an instant beyond
 * js-joda's range outgrow a double, so it can be printed, compared and turned into a number, and all else is refused.
 */
import {
  arithmeticError,
  fitsLong,
  type Long,
  longHashCode,
  longOf,
  type MemberTable,
  unsupported,
} from '../../values';
import { adapted, type Joda, joda } from './bridge';
import { wrapMethod } from './format-corrections';

const MAX_YEAR = 999_999_999;
const [MIN_SECONDS, MAX_SECONDS] = [-31_557_014_167_219_200n, 31_556_889_864_403_199n];
const BILLION = 1_000_000_000n;
/** The calendar repeats every 400 years. */
const SECONDS_PER_CYCLE = 146_097n * 86_400n;

const floorMod = (value: bigint, divisor: bigint): bigint => ((value % divisor) + divisor) % divisor;
const floorDivide = (value: bigint, divisor: bigint): bigint => (value - floorMod(value, divisor)) / divisor;

const farInstants = new WeakMap<object, bigint>();

const nanosOf = (instant: Joda.Instant): bigint =>
  farInstants.get(instant) ?? BigInt(instant.epochSecond()) * BILLION + BigInt(instant.nano());

function farText(nanos: bigint): string {
  const cycles = floorDivide(nanos, SECONDS_PER_CYCLE * BILLION);
  const near = instantAt(floorMod(nanos, SECONDS_PER_CYCLE * BILLION)).toString();
  const year = BigInt(near.slice(0, 4)) + 400n * cycles;
  return `${year > 0n ? '+' : ''}${year}${near.slice(4)}`;
}

function instantAt(nanos: bigint): Joda.Instant {
  const { DateTimeException, Instant } = joda();
  const [seconds, nano] = [floorDivide(nanos, BILLION), Number(floorMod(nanos, BILLION))];
  if (seconds < MIN_SECONDS || seconds > MAX_SECONDS)
    throw new DateTimeException('Instant exceeds minimum or maximum instant');
  if (seconds >= Number(Instant.MIN_SECONDS) && seconds <= Number(Instant.MAX_SECONDS))
    return Instant.ofEpochSecond(Number(seconds), nano);
  const refuse = (): never => {
    throw unsupported(`Lambent cannot calculate with the instant ${farText(nanos)}. Use a JVM runtime for this code.`);
  };
  const far = Object.assign(Object.create(Instant.prototype, { _seconds: { get: refuse } }), {
    _nanos: nano,
    hashCode: () => longHashCode(longOf(seconds)) + 51 * nano,
    toString: () => farText(nanos),
  });
  farInstants.set(far, nanos);
  return far;
}

export function widenRanges(): void {
  const { ChronoField, Instant, LocalDate, LocalDateTime, LocalTime, OffsetDateTime, ValueRange, Year, ZoneOffset } =
    joda();
  const setRange = (field: Joda.ChronoField, _range: Joda.ValueRange): unknown => Object.assign(field, { _range });
  setRange(ChronoField.YEAR, ValueRange.of(-MAX_YEAR, MAX_YEAR));
  setRange(ChronoField.YEAR_OF_ERA, ValueRange.of(1, MAX_YEAR, MAX_YEAR + 1));
  setRange(ChronoField.PROLEPTIC_MONTH, ValueRange.of(-MAX_YEAR * 12, MAX_YEAR * 12 + 11));
  setRange(ChronoField.EPOCH_DAY, ValueRange.of(-365_243_219_162, 365_241_780_471));
  for (const owner of [Year, Reflect.get(joda(), 'YearConstants')])
    Object.assign(owner, { MIN_VALUE: -MAX_YEAR, MAX_VALUE: MAX_YEAR });
  Object.assign(LocalDate, { MIN: LocalDate.of(-MAX_YEAR, 1, 1), MAX: LocalDate.of(MAX_YEAR, 12, 31) });
  Object.assign(LocalDateTime, { MIN: LocalDate.MIN.atTime(LocalTime.MIN), MAX: LocalDate.MAX.atTime(LocalTime.MAX) });
  Object.assign(OffsetDateTime, {
    MIN: LocalDateTime.MIN.atOffset(ZoneOffset.MAX),
    MAX: LocalDateTime.MAX.atOffset(ZoneOffset.MIN),
  });
  Object.assign(Instant, { MIN: instantAt(MIN_SECONDS * BILLION), MAX: instantAt((MAX_SECONDS + 1n) * BILLION - 1n) });
  // js-joda compares these by their seconds, which overflow for MIN and MAX.
  const exactNanos = (at: Joda.OffsetDateTime): bigint => {
    const seconds = at.toLocalTime().toSecondOfDay() - at.offset().totalSeconds();
    return (BigInt(at.toLocalDate().toEpochDay()) * 86_400n + BigInt(seconds)) * BILLION + BigInt(at.nano());
  };
  for (const [name, sign] of Object.entries({ isBefore: -1, isEqual: 0, isAfter: 1 }))
    wrapMethod<Joda.OffsetDateTime, [Joda.OffsetDateTime], boolean>(
      OffsetDateTime.prototype,
      name,
      (self, _, other) => Math.sign(Number(exactNanos(self) - exactNanos(other))) === sign,
    );
  const areNear = (a: object, b: object): boolean => !farInstants.has(a) && !farInstants.has(b);
  wrapMethod<Joda.Instant, [Joda.Instant], number>(Instant.prototype, 'compareTo', (self, original, other) =>
    areNear(self, other) ? original(self, other) : Math.sign(Number(nanosOf(self) - nanosOf(other))),
  );
  wrapMethod<Joda.Instant, [object], boolean>(Instant.prototype, 'equals', (self, original, other) =>
    areNear(self, other) ? original(self, other) : farInstants.get(self) === farInstants.get(other),
  );
}

function epochMilliOf(instant: Joda.Instant): Long {
  const milliseconds = floorDivide(nanosOf(instant), 1_000_000n);
  if (fitsLong(milliseconds)) return longOf(milliseconds);
  throw arithmeticError('long overflow');
}

/** The members of `Instant` whose longs may be too large for a double. */
export function exactInstantMembers(): MemberTable {
  const ofSeconds = (seconds: Long, nanos: Long = 0): Joda.Instant =>
    instantAt(BigInt(seconds) * BILLION + BigInt(nanos));
  return {
    staticMethods: adapted({
      'ofEpochSecond(long)': ofSeconds,
      'ofEpochSecond(long, long)': ofSeconds,
      'ofEpochMilli(long)': (milliseconds: Long) => instantAt(BigInt(milliseconds) * 1_000_000n),
    }),
    methods: adapted({
      'toEpochMilli()': epochMilliOf,
      'getEpochSecond()': (instant: Joda.Instant) => longOf(floorDivide(nanosOf(instant), BILLION)),
    }),
  };
}
