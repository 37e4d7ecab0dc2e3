/** The `%t` conversions of `java.util.Formatter`. */
import {
  classNamed,
  classOf,
  findStaticField,
  invokeMethod,
  isInstance,
  textOf,
  toDouble,
  type Value,
} from '../../../values';
import { Calendar, calendarFor } from '../../dates/calendar';
import { Field } from '../../dates/calendar-fields';
import { JavaDate } from '../../dates/date';
import { findZone, offsetText } from '../../dates/zones';
import { localText } from '../../locale/data';
import { type Locale, lowerCaseIn, upperCaseIn } from '../../locale/locale';
import { numberSymbolsOf, withDigits } from '../../locale/number-symbols';

const COMPOSITES: Readonly<Record<string, string | undefined>> = {
  R: 'H:M',
  T: 'H:M:S',
  r: 'I:M:S P',
  D: 'm/d/y',
  F: 'Y-m-d',
  c: 'a b d H:M:S Z Y',
};

/** Each part is undefined if the moment lacks it. */
interface Moment {
  /** By its name in `ChronoField`. */
  field(name: string): number | undefined;
  zoneName(): string | undefined;
}

function momentOfCalendar(calendar: Calendar, locale: Locale): Moment {
  const fields: Record<string, () => number> = {
    YEAR_OF_ERA: () => calendar.get(Field.Year),
    MONTH_OF_YEAR: () => calendar.get(Field.Month) + 1,
    DAY_OF_MONTH: () => calendar.get(Field.DayOfMonth),
    DAY_OF_YEAR: () => calendar.get(Field.DayOfYear),
    DAY_OF_WEEK: () => calendar.get(Field.DayOfWeek) - 1 || 7,
    HOUR_OF_DAY: () => calendar.get(Field.HourOfDay),
    MINUTE_OF_HOUR: () => calendar.get(Field.Minute),
    SECOND_OF_MINUTE: () => calendar.get(Field.Second),
    NANO_OF_SECOND: () => calendar.get(Field.Millisecond) * 1e6,
    INSTANT_SECONDS: () => Math.floor(calendar.time / 1000),
    OFFSET_SECONDS: () => (calendar.get(Field.ZoneOffset) + calendar.get(Field.DstOffset)) / 1000,
  };
  return { field: (name) => fields[name](), zoneName: () => calendar.zone.nameAt(calendar.time, 'short', locale) };
}

function momentOfTemporal(temporal: NonNullable<Value>, locale: Locale): Moment {
  const field = (name: string): number | undefined => {
    const constant = findStaticField(classNamed('java.time.temporal.ChronoField'), name)?.() ?? null;
    return invokeMethod(temporal, 'isSupported', constant)
      ? toDouble(invokeMethod(temporal, 'getLong', constant))
      : undefined;
  };
  const zoneOf = (): string | undefined => {
    if (field('OFFSET_SECONDS') === undefined) return undefined;
    const id = textOf(
      invokeMethod(temporal, classOf(temporal).simpleName === 'ZonedDateTime' ? 'getZone' : 'getOffset'),
    );
    return findZone(id)?.nameAt((field('INSTANT_SECONDS') ?? 0) * 1000, 'short', locale) ?? id;
  };
  return { field, zoneName: zoneOf };
}

function momentOf(value: NonNullable<Value>, locale: Locale): Moment | null {
  if (value instanceof Calendar) return momentOfCalendar(value.copy(), locale);
  const time = value instanceof JavaDate ? value.time : value;
  if (typeof time === 'number' || typeof time === 'bigint')
    return momentOfCalendar(calendarFor(locale, Number(time)), locale);
  return isInstance(classNamed('java.time.temporal.TemporalAccessor'), value) ? momentOfTemporal(value, locale) : null;
}

export const TIME_SUFFIXES = /^[HIklMSLNpzZsQBbhAaCYyjmdeRTrDFc]$/;

/** Null if the moment lacks a field that the suffix needs. */
export function formatTime(suffix: string, value: NonNullable<Value>, locale: Locale): string | null {
  const moment = momentOf(value, locale);
  if (!moment) return null;
  let isComplete = true;
  const number = (name: string): number => moment.field(name) ?? ((isComplete = false), 1);
  const padded = (count: number, width = 2): string =>
    withDigits(String(Math.floor(count)).padStart(width, '0'), numberSymbolsOf(locale).zeroDigit);
  const named = (key: string, index: number): string => localText(locale, `old/${key}`, index) ?? '';
  const parts: Record<string, () => string> = {
    H: () => padded(number('HOUR_OF_DAY')),
    k: () => padded(number('HOUR_OF_DAY'), 1),
    I: () => padded(number('HOUR_OF_DAY') % 12 || 12),
    l: () => padded(number('HOUR_OF_DAY') % 12 || 12, 1),
    M: () => padded(number('MINUTE_OF_HOUR')),
    S: () => padded(number('SECOND_OF_MINUTE')),
    L: () => padded(number('NANO_OF_SECOND') / 1e6, 3),
    N: () => padded(number('NANO_OF_SECOND'), 9),
    p: () => lowerCaseIn(named('half.SHORT', Number(number('HOUR_OF_DAY') >= 12)), locale),
    P: () => upperCaseIn(parts.p(), locale),
    z: () => withDigits(offsetText(number('OFFSET_SECONDS') * 1000, ''), numberSymbolsOf(locale).zeroDigit),
    Z: () => moment.zoneName() ?? ((isComplete = false), ''),
    s: () => padded(number('INSTANT_SECONDS'), 1),
    Q: () => padded(number('INSTANT_SECONDS') * 1000 + Math.floor(number('NANO_OF_SECOND') / 1e6), 1),
    B: () => named('month.FULL', number('MONTH_OF_YEAR') - 1),
    b: () => named('month.SHORT', number('MONTH_OF_YEAR') - 1),
    h: () => parts.b(),
    A: () => named('day.FULL', number('DAY_OF_WEEK') - 1),
    a: () => named('day.SHORT', number('DAY_OF_WEEK') - 1),
    C: () => padded(number('YEAR_OF_ERA') / 100),
    Y: () => padded(number('YEAR_OF_ERA'), 4),
    y: () => padded(number('YEAR_OF_ERA') % 100),
    j: () => padded(number('DAY_OF_YEAR'), 3),
    m: () => padded(number('MONTH_OF_YEAR')),
    d: () => padded(number('DAY_OF_MONTH')),
    e: () => padded(number('DAY_OF_MONTH'), 1),
  };
  const text = (COMPOSITES[suffix] ?? suffix).replace(/\w/g, (letter) => parts[letter]());
  return isComplete ? text : null;
}
