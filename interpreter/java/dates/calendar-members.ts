/** The members of `Calendar` and `GregorianCalendar`. */
import { boxedInt, exception, illegalArgument, type Long, overloaded, provide, type Value } from '../../values';
import { localTexts, weekRulesOf } from '../locale/data';
import { formatLocale, Locale } from '../locale/locale';
import { availableLocales } from '../locale/members';
import { JavaHashMap } from '../util/collections/hash-maps';
import { Calendar, calendarFor } from './calendar';
import { Field, FIELDS, firstWeekOf, weekYearOf } from './calendar-fields';
import { daysInMonth, MONTH_NAMES, WEEKDAY_NAMES } from './civil-time';
import { asLong, JavaDate } from './date';
import { TimeZone } from './time-zone';

function checked(field: number): Field {
  if (field in FIELDS) return field;
  throw exception('ArrayIndexOutOfBoundsException', `Index ${field} out of bounds for length ${FIELDS.length}`);
}

const PARTS_IN_ORDER = [Field.Year, Field.Month, Field.DayOfMonth, Field.HourOfDay, Field.Minute, Field.Second];

function setParts(calendar: Calendar, ...values: number[]): void {
  for (const [at, value] of values.entries()) calendar.set(PARTS_IN_ORDER[at], value);
}

const numbered = (names: readonly string[], first = 0): Record<string, number> =>
  Object.fromEntries(names.map((name, at) => [name.toUpperCase(), first + at]));

const STANDALONE = 0x8000;
const WIDTHS: Readonly<Record<number, string | undefined>> = { 1: 'SHORT', 2: 'FULL', 4: 'NARROW' };
const SUBJECTS: Partial<Record<Field, string>> = {
  [Field.Era]: 'era',
  [Field.Month]: 'month',
  [Field.DayOfWeek]: 'day',
  [Field.AmPm]: 'half',
};

/** The names of a field's values, each with its value. */
function namesOf(field: number, style: number, locale: Locale): [name: string, value: number][] {
  const width = WIDTHS[style & ~STANDALONE];
  if (!width || !(field in FIELDS)) throw illegalArgument(null);
  const names = localTexts(
    locale,
    `calendar/${SUBJECTS[checked(field)]}.${width}${style & STANDALONE ? '_STANDALONE' : ''}`,
  );
  // The record's days start on Monday.
  return names.map((name, at) => [name, checked(field) === Field.DayOfWeek ? ((at + 1) % 7) + 1 : at]);
}

function displayNames(_: Calendar, field: number, style: number, locale: Locale): Value {
  const styles = style === 0 ? [1, 1 | STANDALONE, 2, 2 | STANDALONE] : [style];
  const names = new JavaHashMap();
  for (const [name, value] of styles.flatMap((one) => namesOf(field, one, locale))) names.put(name, boxedInt(value));
  return checked(field) in SUBJECTS ? names : null;
}

/** The arguments are a zone, a locale, both or neither. */
function settingsIn(args: Value[]): [Locale, TimeZone['zone'] | undefined] {
  return [
    args.find((arg) => arg instanceof Locale) ?? formatLocale(),
    args.find((arg) => arg instanceof TimeZone)?.zone,
  ];
}

const SETTINGS = ['()', '(TimeZone)', '(java.util.Locale)', '(TimeZone, java.util.Locale)'];

provide('Calendar', () => ({
  staticFields: {
    ...numbered(FIELDS.map(([name]) => name)),
    ...numbered([...MONTH_NAMES, 'UNDECIMBER']),
    ...numbered(WEEKDAY_NAMES, 1),
    ...numbered(['AM', 'PM']),
    DATE: Field.DayOfMonth,
    FIELD_COUNT: FIELDS.length,
    ALL_STYLES: 0,
    SHORT: 1,
    LONG: 2,
    SHORT_FORMAT: 1,
    LONG_FORMAT: 2,
    NARROW_FORMAT: 4,
    SHORT_STANDALONE: 1 | STANDALONE,
    LONG_STANDALONE: 2 | STANDALONE,
    NARROW_STANDALONE: 4 | STANDALONE,
  },
  staticMethods: {
    ...overloaded(
      SETTINGS.map((parameters) => `getInstance${parameters}`),
      (...args: Value[]) => calendarFor(settingsIn(args)[0], Date.now(), settingsIn(args)[1]),
    ),
    'getAvailableLocales()': availableLocales,
  },
  methods: {
    'get(int)': (calendar: Calendar, field: number) => calendar.get(checked(field)),
    'isSet(int)': (calendar: Calendar, field: number) => calendar.isSet(checked(field)),
    'set(int, int)': (calendar: Calendar, field: number, value: number) => calendar.set(checked(field), value),
    ...overloaded(
      ['set(int, int, int)', 'set(int, int, int, int, int)', 'set(int, int, int, int, int, int)'],
      setParts,
    ),
    'add(int, int)': (calendar: Calendar, field: number, amount: number) => calendar.add(field, amount),
    'roll(int, int)': (calendar: Calendar, field: number, amount: number) => calendar.roll(field, amount),
    'roll(int, boolean)': (calendar: Calendar, field: number, isUp: boolean) => calendar.roll(field, isUp ? 1 : -1),
    'clear()': (calendar: Calendar) => calendar.clearAll(),
    'clear(int)': (calendar: Calendar, field: number) => calendar.clear(checked(field)),
    ...overloaded(
      ['getMinimum(int)', 'getActualMinimum(int)'],
      (_: Calendar, field: number) => FIELDS[checked(field)][1],
    ),
    'getMaximum(int)': (_: Calendar, field: number) => FIELDS[checked(field)][2],
    'getActualMaximum(int)': (calendar: Calendar, field: number) => calendar.copy().actualMaximum(checked(field)),
    'getDisplayName(int, int, java.util.Locale)': (calendar: Calendar, field: number, style: number, locale: Locale) =>
      namesOf(field, style, locale).find(([, value]) => value === calendar.get(field))?.[0],
    'getDisplayNames(int, int, java.util.Locale)': displayNames,
    'getFirstDayOfWeek()': ({ weeks }: Calendar) => weeks.firstDay,
    'setFirstDayOfWeek(int)': (calendar: Calendar, firstDay: number) =>
      void (calendar.weeks = { ...calendar.weeks, firstDay }),
    'getMinimalDaysInFirstWeek()': ({ weeks }: Calendar) => weeks.minimalDays,
    'setMinimalDaysInFirstWeek(int)': (calendar: Calendar, minimalDays: number) =>
      void (calendar.weeks = { ...calendar.weeks, minimalDays }),
    'isWeekDateSupported()': () => true,
    'getWeekYear()': ({ local, weeks }: Calendar) => weekYearOf(local, weeks),
    'getWeeksInWeekYear()': ({ local, weeks }: Calendar) =>
      (firstWeekOf(weekYearOf(local, weeks) + 1, weeks) - firstWeekOf(weekYearOf(local, weeks), weeks)) / 7,
    'setWeekDate(int, int, int)': (calendar: Calendar, year: number, week: number, weekday: number) =>
      calendar.setWeekDate(year, week, weekday),
    'getCalendarType()': () => 'gregory',
    'getTime()': (calendar: Calendar) => new JavaDate(asLong(calendar.time)),
    'setTime(java.util.Date)': (calendar: Calendar, date: JavaDate) => void (calendar.time = Number(date.time)),
    'getTimeInMillis()': (calendar: Calendar) => asLong(calendar.time),
    'setTimeInMillis(long)': (calendar: Calendar, time: Long) => void (calendar.time = Number(time)),
    'getTimeZone()': (calendar: Calendar) => new TimeZone(calendar.zone),
    'setTimeZone(TimeZone)': (calendar: Calendar, { zone }: TimeZone) => void (calendar.zone = zone),
    'isLenient()': (calendar: Calendar) => calendar.isLenient,
    'setLenient(boolean)': (calendar: Calendar, isLenient: boolean) => void (calendar.isLenient = isLenient),
    'before(Object)': (calendar: Calendar, other: Value) => other instanceof Calendar && calendar.compareTo(other) < 0,
    'after(Object)': (calendar: Calendar, other: Value) => other instanceof Calendar && calendar.compareTo(other) > 0,
    'clone()': (calendar: Calendar) => calendar.copy(),
  },
}));

/** The first instant of 15 October 1582. */
const GREGORIAN_CHANGE = -12_219_292_800_000;

provide('GregorianCalendar', () => ({
  constructors: {
    ...overloaded(SETTINGS, (...args: Value[]) => {
      const [locale, zone] = settingsIn(args);
      return new Calendar(Date.now(), zone, weekRulesOf(locale));
    }),
    ...overloaded(
      ['(int, int, int)', '(int, int, int, int, int)', '(int, int, int, int, int, int)'],
      (...values: number[]) => {
        const calendar = new Calendar(null);
        setParts(calendar, ...PARTS_IN_ORDER.map((_, at) => values[at] ?? 0));
        return calendar;
      },
    ),
  },
  staticFields: { BC: 0, AD: 1 },
  methods: {
    'isLeapYear(int)': (_: Calendar, year: number) => daysInMonth(year, 1) === 29,
    'getGregorianChange()': () => new JavaDate(GREGORIAN_CHANGE),
  },
}));
