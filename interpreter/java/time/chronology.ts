/** `java.time.chrono`, of whose calendars only the ISO one is provided. */
import {
  classNamed,
  compareStrings,
  declareClass,
  declareInterface,
  type EnumConstant,
  exception,
  implement,
  invokeMethod,
  invokeStatic,
  JavaObject,
  type Long,
  overloaded,
  provide,
  stringHashCode,
  textOf,
  toInt,
  unsupported,
  type Value,
} from '../../values';
import { functional } from '../util/function';
import { compareNaturally } from '../lang/object';

class IsoChronology extends JavaObject {
  static {
    declareInterface('java.time.chrono.Chronology', 'Comparable');
    declareClass('java.time.chrono.AbstractChronology', 'Chronology');
    implement(this, 'java.time.chrono.IsoChronology', 'AbstractChronology Serializable');
  }

  compareTo(other: Value): number {
    return compareStrings('ISO', textOf(invokeMethod(other, 'getId')));
  }

  override hashCode(): number {
    return stringHashCode('ISO');
  }

  override toString(): string {
    return 'ISO';
  }
}

export const ISO = new IsoChronology();

const onClass =
  (name: string, method: string) =>
  (...args: Value[]): Value =>
    invokeStatic(classNamed(`java.time.${name}`), method, ...args);

/** The same, for a method of the chronology, which gets the chronology first. */
const byChronology =
  (name: string, method: string) =>
  (_: Value, ...args: Value[]): Value =>
    onClass(name, method)(...args);

const eraNumbered = (value: number): Value => {
  if (value !== 0 && value !== 1) throw exception('DateTimeException', `Invalid era: ${value}`);
  return onClass('chrono.IsoEra', 'valueOf')(value === 0 ? 'BCE' : 'CE');
};

function chronologyNamed(id: string): Value {
  if (id === 'ISO' || id === 'iso8601') return ISO;
  throw unsupported(`Lambent's built-in interpreter lacks the chronology ${id}. Use a JVM runtime for this code.`);
}

export function provideChronology(): void {
  provide('java.time.chrono.IsoEra', () => ({
    staticMethods: { 'of(int)': eraNumbered },
    methods: { 'getValue(): int': ({ ordinal }: EnumConstant) => ordinal },
  }));
  provide('Chronology', () => ({
    staticMethods: {
      'of(String)': chronologyNamed,
      'from(TemporalAccessor)': (temporal: Value) =>
        invokeMethod(temporal, 'query', onClass('temporal.TemporalQueries', 'chronology')()) ?? ISO,
    },
  }));
  provide('IsoChronology', () => ({
    staticFields: { INSTANCE: ISO },
    methods: {
      'getId()': textOf,
      'getCalendarType()': () => 'iso8601',
      'isLeapYear(long)': (_: Value, year: Long) => onClass('Year', 'isLeap')(year),
      'eraOf(int)': (_: Value, value: number) => eraNumbered(value),
      'range(ChronoField)': (_: Value, field: Value) => invokeMethod(field, 'range'),
      'date(int, int, int)': byChronology('LocalDate', 'of'),
      'date(TemporalAccessor)': byChronology('LocalDate', 'from'),
      'dateYearDay(int, int)': byChronology('LocalDate', 'ofYearDay'),
      'dateEpochDay(long)': byChronology('LocalDate', 'ofEpochDay'),
      ...overloaded(['dateNow()', 'dateNow(ZoneId)', 'dateNow(Clock)'], byChronology('LocalDate', 'now')),
      'localDateTime(TemporalAccessor)': byChronology('LocalDateTime', 'from'),
      'zonedDateTime(TemporalAccessor)': byChronology('ZonedDateTime', 'from'),
      'zonedDateTime(Instant, ZoneId)': byChronology('ZonedDateTime', 'ofInstant'),
      'period(int, int, int)': byChronology('Period', 'of'),
    },
  }));
  for (const name of ['LocalDate', 'LocalDateTime', 'ZonedDateTime', 'Period'])
    provide(`java.time.${name}`, () => ({ methods: { 'getChronology()': () => ISO } }));
  provide('LocalDate', () => ({
    methods: { 'getEra()': (date: Value) => eraNumbered(Number(toInt(invokeMethod(date, 'getYear')) > 0)) },
  }));
  for (const name of ['ChronoLocalDate', 'ChronoLocalDateTime', 'ChronoZonedDateTime', 'OffsetDateTime']) {
    const onTimeLine = (moment: Value): Value => (name.includes('Local') ? moment : invokeMethod(moment, 'toInstant'));
    provide(name, () => ({
      staticMethods: {
        'timeLineOrder()': () => functional('Comparator', (a, b) => compareNaturally(onTimeLine(a), onTimeLine(b))),
      },
    }));
  }
}
