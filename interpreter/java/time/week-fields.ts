/** `WeekFields`, which js-joda lacks: weeks that are numbered by a locale's rules. */
import {
  classNamed,
  declareClass,
  type MemberTable,
  illegalArgument,
  implement,
  JavaObject,
  provide,
} from '../../values';
import { weekRulesOf } from '../locale/data';
import type { Locale } from '../locale/locale';
import { adapted, bridge, fromJoda, type Joda, joda } from './bridge';

const FIELD_CLASS = 'java.time.temporal.WeekFields$ComputedDayOfField';

interface FieldRule {
  readonly name: string;
  readonly get: (date: Joda.LocalDate) => number;
  /** The lowest and highest values in the period that holds the date. */
  readonly bounds: (date: Joda.LocalDate) => [number, number];
  /** The range of values on any date, as `ValueRange.of` takes it. */
  readonly range: [number, number, number, number];
  /** By how many days the date moves when the field is given this value. */
  readonly shift: (date: Joda.LocalDate, value: number) => number;
}

class WeekFields extends JavaObject {
  static {
    implement(this, 'java.time.temporal.WeekFields', 'Serializable');
  }

  readonly fields = new Map<string, Joda.TemporalField>();

  constructor(
    readonly firstDay: Joda.DayOfWeek,
    readonly minimalDays: number,
  ) {
    super();
  }

  dayOfWeek(date: Joda.LocalDate): number {
    return ((date.dayOfWeek().value() - this.firstDay.value() + 7) % 7) + 1;
  }

  /** The epoch day on which week 1 of a month or year begins. It may lie before the period's own start. */
  firstWeekFrom(start: Joda.LocalDate): number {
    const daysBefore = this.dayOfWeek(start) - 1;
    return start.toEpochDay() - daysBefore + (7 - daysBefore >= this.minimalDays ? 0 : 7);
  }

  weekSince(start: Joda.LocalDate, date: Joda.LocalDate): number {
    return Math.floor((date.toEpochDay() - this.firstWeekFrom(start)) / 7) + 1;
  }

  firstWeekOf(year: number): number {
    return this.firstWeekFrom(joda().LocalDate.of(year, 1, 1));
  }

  weeksIn(year: number): number {
    return (this.firstWeekOf(year + 1) - this.firstWeekOf(year)) / 7;
  }

  weekBasedYear(date: Joda.LocalDate): number {
    const year = date.year();
    return [year + 1, year].find((candidate) => date.toEpochDay() >= this.firstWeekOf(candidate)) ?? year - 1;
  }

  override hashCode(): number {
    return this.firstDay.ordinal() * 7 + this.minimalDays;
  }

  override toString(): string {
    return `WeekFields[${this.firstDay.toString()},${this.minimalDays}]`;
  }
}

const instances = new Map<string, WeekFields>();

function weekFieldsOf(firstDay: Joda.DayOfWeek, minimalDays: number): WeekFields {
  if (minimalDays < 1 || minimalDays > 7) throw illegalArgument('Minimal number of days is invalid');
  const made = new WeekFields(firstDay, minimalDays);
  if (!instances.has(made.toString())) instances.set(made.toString(), made);
  return instances.get(made.toString()) ?? made;
}

function weekFieldsIn(locale: Locale): WeekFields {
  const { firstDay, minimalDays } = weekRulesOf(locale);
  return weekFieldsOf(joda().DayOfWeek.of(firstDay - 1 || 7), minimalDays);
}

function weekRule(
  name: string,
  get: FieldRule['get'],
  bounds: FieldRule['bounds'],
  range: FieldRule['range'],
): FieldRule {
  return { name, get, bounds, range, shift: (date, value) => (value - get(date)) * 7 };
}

function rulesOf(weeks: WeekFields): Record<string, FieldRule> {
  const ofMonth = (date: Joda.LocalDate): number => weeks.weekSince(date.withDayOfMonth(1), date);
  const ofYear = (date: Joda.LocalDate): number => weeks.weekSince(date.withDayOfYear(1), date);
  const daysIntoYear = (date: Joda.LocalDate): number =>
    date.toEpochDay() - weeks.firstWeekOf(weeks.weekBasedYear(date));
  const ofWeekBasedYear = (date: Joda.LocalDate): number => Math.floor(daysIntoYear(date) / 7) + 1;
  const { MIN_VALUE, MAX_VALUE } = joda().Year;
  return {
    dayOfWeek: {
      name: 'DayOfWeek',
      get: (date) => weeks.dayOfWeek(date),
      bounds: () => [1, 7],
      range: [1, 1, 7, 7],
      shift: (date, value) => value - weeks.dayOfWeek(date),
    },
    weekOfMonth: weekRule(
      'WeekOfMonth',
      ofMonth,
      (date) => [ofMonth(date.withDayOfMonth(1)), ofMonth(date.withDayOfMonth(date.lengthOfMonth()))],
      [0, 1, 4, 6],
    ),
    weekOfYear: weekRule(
      'WeekOfYear',
      ofYear,
      (date) => [ofYear(date.withDayOfYear(1)), ofYear(date.withDayOfYear(date.lengthOfYear()))],
      [0, 1, 52, 54],
    ),
    weekOfWeekBasedYear: weekRule(
      'WeekOfWeekBasedYear',
      ofWeekBasedYear,
      (date) => [1, weeks.weeksIn(weeks.weekBasedYear(date))],
      [1, 1, 52, 53],
    ),
    weekBasedYear: {
      name: 'WeekBasedYear',
      get: (date) => weeks.weekBasedYear(date),
      bounds: () => [MIN_VALUE, MAX_VALUE],
      range: [MIN_VALUE, MIN_VALUE, MAX_VALUE, MAX_VALUE],
      shift(date, year) {
        const week = Math.min(ofWeekBasedYear(date), weeks.weeksIn(year));
        return weeks.firstWeekOf(year) + (week - 1) * 7 + weeks.dayOfWeek(date) - 1 - date.toEpochDay();
      },
    },
  };
}

/** The fields that have been read from a text. */
export interface ParsedFields {
  toString(): string;
  get(field: Joda.TemporalField): number | undefined;
  put(field: Joda.TemporalField, value: number): void;
  remove(field: Joda.TemporalField): void;
}

/** The date that a week and a day of the week give, with their year and month, if all were read. Those are then used up. */
function resolve(
  weeks: WeekFields,
  key: string,
  parsed: ParsedFields,
  style: Joda.ResolverStyle,
): Joda.LocalDate | null {
  const { ChronoField, DateTimeException, LocalDate, ResolverStyle } = joda();
  const field = fieldNamed(weeks, key);
  const value = parsed.get(field) ?? 0;
  if (style !== ResolverStyle.LENIENT || key === 'dayOfWeek') field.range().checkValidValue(value, field);
  if (key === 'dayOfWeek') {
    parsed.remove(field);
    parsed.put(ChronoField.DAY_OF_WEEK, weeks.firstDay.plus(value - 1).value());
    return null;
  }
  const isWeekBased = key === 'weekOfWeekBasedYear';
  const periods = isWeekBased ? [fieldNamed(weeks, 'weekBasedYear')] : [ChronoField.YEAR];
  if (key === 'weekOfMonth') periods.push(ChronoField.MONTH_OF_YEAR);
  const needed = [ChronoField.DAY_OF_WEEK, ...periods];
  if (key === 'weekBasedYear' || needed.some((one) => parsed.get(one) === undefined)) return null;
  if (isWeekBased && parsed.get(ChronoField.YEAR) !== undefined) return null;
  const [weekday, year, month = 1] = needed.map((one) => parsed.get(one) ?? 0);
  const week = isWeekBased && style !== ResolverStyle.LENIENT ? Math.min(value, weeks.weeksIn(year)) : value;
  const firstWeek = weeks.firstWeekFrom(LocalDate.of(year, month, 1));
  const date = LocalDate.ofEpochDay(firstWeek + 7 * (week - 1) + ((weekday - weeks.firstDay.value() + 7) % 7));
  if (style === ResolverStyle.STRICT && [field, ...periods].some((one) => date.getLong(one) !== parsed.get(one)))
    throw new DateTimeException(
      `Strict mode rejected resolved date as it is in a different ${key === 'weekOfMonth' ? 'month' : 'year'}`,
    );
  for (const used of [field, ...needed]) parsed.remove(used);
  return date;
}

function unitsOf(key: string): [base: Joda.TemporalUnit, range: Joda.TemporalUnit] {
  const { DAYS, WEEKS, MONTHS, YEARS, FOREVER } = joda().ChronoUnit;
  const { WEEK_BASED_YEARS } = joda().IsoFields;
  if (key === 'dayOfWeek') return [DAYS, WEEKS];
  if (key === 'weekBasedYear') return [WEEK_BASED_YEARS, FOREVER];
  return [WEEKS, key === 'weekOfMonth' ? MONTHS : key === 'weekOfYear' ? YEARS : WEEK_BASED_YEARS];
}

/** A field that js-joda's dates accept as one of their own. */
function fieldNamed(weeks: WeekFields, key: string): Joda.TemporalField {
  const known = weeks.fields.get(key);
  if (known) return known;
  const { name, get, bounds, range, shift } = rulesOf(weeks)[key];
  const { ChronoField, ChronoUnit, LocalDate, TemporalField, ValueRange } = joda();
  const prototype: Joda.TemporalField = Object.create(TemporalField.prototype);
  bridge({ prototype }, classNamed(FIELD_CLASS));
  const field: Joda.TemporalField = Object.assign(Object.create(prototype), {
    name: () => name,
    resolve: (parsed: ParsedFields, _: unknown, style: Joda.ResolverStyle) => resolve(weeks, key, parsed, style),
    baseUnit: () => unitsOf(key)[0],
    rangeUnit: () => unitsOf(key)[1],
    isDateBased: () => true,
    isTimeBased: () => false,
    isSupportedBy: (temporal: Joda.TemporalAccessor) => temporal.isSupported(ChronoField.EPOCH_DAY),
    range: () => ValueRange.of(...range),
    rangeRefinedBy: (temporal: Joda.TemporalAccessor) => ValueRange.of(...bounds(LocalDate.from(temporal))),
    getFrom: (temporal: Joda.TemporalAccessor) => get(LocalDate.from(temporal)),
    adjustInto: (temporal: Joda.Temporal, value: number) =>
      temporal.plus(shift(LocalDate.from(temporal), field.range().checkValidValue(value, field)), ChronoUnit.DAYS),
    toString: () => `${name}[${weeks.toString()}]`,
  });
  weeks.fields.set(key, field);
  return field;
}

const keysOfLocalFields = new WeakMap<Joda.TemporalField, string>();

/** Stands in a formatter for a field of whichever locale the formatter comes to have. */
export function localWeekField(key: string): Joda.TemporalField {
  const field: Joda.TemporalField = Object.create(fieldNamed(weekFieldsOf(joda().DayOfWeek.MONDAY, 4), key));
  keysOfLocalFields.set(field, key);
  return field;
}

/** The field that one from `localWeekField` stands for. Any other stands for itself. */
export function inLocale(field: Joda.TemporalField, locale: () => Locale): Joda.TemporalField {
  const key = keysOfLocalFields.get(field);
  return key === undefined ? field : fieldNamed(weekFieldsIn(locale()), key);
}

function members(): MemberTable {
  const { MONDAY, SUNDAY } = joda().DayOfWeek;
  const iso = weekFieldsOf(MONDAY, 4);
  const fieldMethods = Object.keys(rulesOf(iso)).map((name) => [
    `${name}()`,
    (weeks: WeekFields) => fromJoda(fieldNamed(weeks, name)),
  ]);
  return {
    staticFields: {
      WEEK_BASED_YEARS: fromJoda(joda().IsoFields.WEEK_BASED_YEARS),
      ISO: iso,
      SUNDAY_START: weekFieldsOf(SUNDAY, 1),
    },
    staticMethods: adapted({ 'of(DayOfWeek, int)': weekFieldsOf, 'of(java.util.Locale)': weekFieldsIn }),
    methods: {
      ...Object.fromEntries(fieldMethods),
      'getFirstDayOfWeek()': (weeks: WeekFields) => fromJoda(weeks.firstDay),
      'getMinimalDaysInFirstWeek()': (weeks: WeekFields) => weeks.minimalDays,
    },
  };
}

export function provideWeekFields(): void {
  declareClass(FIELD_CLASS, 'TemporalField');
  provide('WeekFields', members);
}
