/** The members of `DateFormat` and `SimpleDateFormat`. */
import {
  classNamed,
  illegalArgument,
  invokeMethod,
  isNumber,
  nullPointer,
  overloaded,
  provide,
  provideToSubclasses,
  toDouble,
  type Value,
} from '../../values';
import type { Locale } from '../locale/locale';
import { availableLocales } from '../locale/members';
import { appendFormatted, type FieldPosition, formatToText, parseFromStart, type ParsePosition } from '../text/format';
import type { Calendar } from './calendar';
import { asLong, JavaDate } from './date';
import { piecesOf } from './date-pattern';
import type { DateFormatSymbols } from './date-symbols';
import { DateFormat, dateFormatOf, SimpleDateFormat } from './simple-date-format';
import { TimeZone } from './time-zone';

const [FULL, LONG, MEDIUM, SHORT] = [0, 1, 2, 3];

const FIELD_NAMES = `ERA YEAR MONTH DATE HOUR_OF_DAY1 HOUR_OF_DAY0 MINUTE SECOND MILLISECOND DAY_OF_WEEK DAY_OF_YEAR
  DAY_OF_WEEK_IN_MONTH WEEK_OF_YEAR WEEK_OF_MONTH AM_PM HOUR1 HOUR0 TIMEZONE`.split(/\s+/);

function dateOf(moment: Value): JavaDate {
  if (moment instanceof JavaDate) return moment;
  if (isNumber(moment)) return new JavaDate(asLong(Math.trunc(toDouble(moment))));
  throw illegalArgument('Cannot format given Object as a Date');
}

function calendarOf({ calendar }: DateFormat): Calendar {
  if (calendar) return calendar;
  throw nullPointer('The DateFormat has no calendar');
}

const withStyles = (name: string, styles: string): string[] =>
  ['', styles, `${styles}, java.util.Locale`].map((parameters) => `${name}(${parameters})`);

provide('java.text.DateFormat', () => ({
  staticFields: {
    FULL,
    LONG,
    MEDIUM,
    SHORT,
    DEFAULT: MEDIUM,
    ...Object.fromEntries(FIELD_NAMES.map((name, number) => [`${name}_FIELD`, number])),
  },
  staticMethods: {
    'getInstance()': () => dateFormatOf(SHORT, SHORT),
    ...overloaded(withStyles('getDateInstance', 'int'), (style: number = MEDIUM, locale?: Locale) =>
      dateFormatOf(style, null, locale),
    ),
    ...overloaded(withStyles('getTimeInstance', 'int'), (style: number = MEDIUM, locale?: Locale) =>
      dateFormatOf(null, style, locale),
    ),
    ...overloaded(
      withStyles('getDateTimeInstance', 'int, int'),
      (date: number = MEDIUM, time: number = MEDIUM, locale?: Locale) => dateFormatOf(date, time, locale),
    ),
    'getAvailableLocales()': availableLocales,
  },
  methods: {
    'format(Object)': (format: DateFormat, moment: Value) =>
      format instanceof SimpleDateFormat && format.javaClass === classNamed('java.text.SimpleDateFormat')
        ? format.format(Number(dateOf(moment).time))
        : formatToText(format, dateOf(moment)),
    'parse(String)': (format: Value, text: string) =>
      parseFromStart(format, 'parse', text, `Unparseable date: "${text}"`),
    'parseObject(String, ParsePosition)': (format: Value, text: string, position: Value) =>
      invokeMethod(format, 'parse', text, position),
    'getCalendar()': ({ calendar }: DateFormat) => calendar,
    'setCalendar(Calendar)': (format: DateFormat, calendar: Calendar) => void (format.calendar = calendar),
    'getTimeZone()': (format: DateFormat) => new TimeZone(calendarOf(format).zone),
    'setTimeZone(TimeZone)': (format: DateFormat, { zone }: TimeZone) => void (calendarOf(format).zone = zone),
    'isLenient()': (format: DateFormat) => calendarOf(format).isLenient,
    'setLenient(boolean)': (format: DateFormat, isLenient: boolean) => void (calendarOf(format).isLenient = isLenient),
  },
}));

provideToSubclasses('java.text.DateFormat', {
  constructors: { '()': () => new DateFormat() },
  fields: {
    calendar: ({ calendar }: DateFormat) => calendar,
    numberFormat: ({ numberFormat }: DateFormat) => numberFormat,
  },
  fieldSetters: {
    calendar: (format: DateFormat, calendar: Calendar | null) => void (format.calendar = calendar),
    numberFormat: (format: DateFormat, numberFormat: Value) => void (format.numberFormat = numberFormat),
  },
});

provide('java.text.SimpleDateFormat', () => ({
  constructors: {
    '()': () => dateFormatOf(SHORT, SHORT),
    ...overloaded(
      ['(String)', '(String, java.util.Locale)'],
      (pattern: string, locale?: Locale) => new SimpleDateFormat(pattern, locale),
    ),
    '(String, DateFormatSymbols)': (pattern: string, symbols: DateFormatSymbols) =>
      new SimpleDateFormat(pattern).useSymbols(symbols),
  },
  methods: {
    'format(java.util.Date, StringBuffer, FieldPosition)': (
      format: SimpleDateFormat,
      date: JavaDate,
      buffer: Value,
      position: FieldPosition,
    ) => appendFormatted(buffer, position, (listener) => format.format(Number(date.time), listener)),
    'parse(String, ParsePosition)': (format: SimpleDateFormat, text: string, position: ParsePosition) =>
      format.parse(text, position),
    'toPattern()': (format: SimpleDateFormat) => format.pattern,
    'applyPattern(String)': (format: SimpleDateFormat, pattern: string) =>
      void Object.assign(format, { pieces: piecesOf(pattern), pattern }),
    'getDateFormatSymbols()': ({ symbols }: SimpleDateFormat) => symbols.copy(),
    'setDateFormatSymbols(DateFormatSymbols)': (format: SimpleDateFormat, symbols: DateFormatSymbols) =>
      void format.useSymbols(symbols),
    'get2DigitYearStart()': (format: SimpleDateFormat) => new JavaDate(format.centuryStart),
    'set2DigitYearStart(java.util.Date)': (format: SimpleDateFormat, date: JavaDate) =>
      void (format.centuryStart = Number(date.time)),
  },
}));
