/** The `%t` conversions of `java.util.Formatter`, in English. */
import { classOf, invokeMethod, overloadsOf, textOf, toDouble, type Value } from '../../../values';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const DAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

const COMPOSITES: Readonly<Record<string, string | undefined>> = {
  R: 'H:M',
  T: 'H:M:S',
  r: 'I:M:S P',
  D: 'm/d/y',
  F: 'Y-m-d',
  c: 'a b d H:M:S Z Y',
};

/** Reads a field by the name of its getter in `java.time`, or gives undefined if the moment has none. */
type Fields = (getter: string) => Value | undefined;

function fieldsOfDate(date: Date): Fields {
  const offset = -date.getTimezoneOffset();
  const dayOf = (month: number, day: number): number => Date.UTC(date.getFullYear(), month, day) / 86_400_000;
  const fields: Record<string, Value> = {
    getYear: date.getFullYear(),
    getMonthValue: date.getMonth() + 1,
    getDayOfMonth: date.getDate(),
    getDayOfYear: dayOf(date.getMonth(), date.getDate()) - dayOf(0, 0),
    getDayOfWeek: DAYS[(date.getDay() + 6) % 7],
    getHour: date.getHours(),
    getMinute: date.getMinutes(),
    getSecond: date.getSeconds(),
    getNano: date.getMilliseconds() * 1e6,
    toEpochSecond: Math.floor(date.getTime() / 1000),
    getOffset: `${offset < 0 ? '-' : '+'}${new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16)}`,
  };
  const zone = (): string => date.toLocaleTimeString('en-US', { timeZoneName: 'short' }).replace(/.*\s/, '');
  return (getter) => (getter === 'getZone' ? zone() : fields[getter]);
}

function fieldsOf(moment: NonNullable<Value>): Fields {
  const call = (name: string): Value | undefined =>
    overloadsOf(classOf(moment), 'methods', name).length > 0 ? invokeMethod(moment, name) : undefined;
  const milliseconds = typeof moment === 'number' ? moment : (call('getTimeInMillis') ?? call('getTime'));
  return milliseconds === undefined ? call : fieldsOfDate(new Date(toDouble(milliseconds)));
}

export const TIME_SUFFIXES = /^[HIklMSLNpzZsQBbhAaCYyjmdeRTrDFc]$/;

/** Null if the moment lacks a field that the suffix needs. */
export function formatTime(suffix: string, moment: NonNullable<Value>): string | null {
  const fields = fieldsOf(moment);
  let isComplete = true;
  const field = (getter: string): Value => fields(getter) ?? ((isComplete = false), 1);
  const number = (getter: string): number => toDouble(field(getter));
  const padded = (value: number, width = 2): string => String(Math.floor(value)).padStart(width, '0');
  const weekday = (): string => textOf(field('getDayOfWeek')).replace(/\B.*/, (rest) => rest.toLowerCase());
  const parts: Record<string, () => string> = {
    H: () => padded(number('getHour')),
    k: () => String(number('getHour')),
    I: () => padded(number('getHour') % 12 || 12),
    l: () => String(number('getHour') % 12 || 12),
    M: () => padded(number('getMinute')),
    S: () => padded(number('getSecond')),
    L: () => padded(number('getNano') / 1e6, 3),
    N: () => padded(number('getNano'), 9),
    p: () => (number('getHour') < 12 ? 'am' : 'pm'),
    P: () => parts.p().toUpperCase(),
    z: () => textOf(field('getOffset')).replace('Z', '+00:00').replace(':', ''),
    Z: () => textOf(field('getZone')),
    s: () => String(number('toEpochSecond')),
    Q: () => String(number('toEpochSecond') * 1000 + Math.floor(number('getNano') / 1e6)),
    B: () => MONTHS[number('getMonthValue') - 1],
    b: () => parts.B().slice(0, 3),
    h: () => parts.b(),
    A: weekday,
    a: () => weekday().slice(0, 3),
    C: () => padded(number('getYear') / 100),
    Y: () => padded(number('getYear'), 4),
    y: () => padded(number('getYear') % 100),
    j: () => padded(number('getDayOfYear'), 3),
    m: () => padded(number('getMonthValue')),
    d: () => padded(number('getDayOfMonth')),
    e: () => String(number('getDayOfMonth')),
  };
  const text = (COMPOSITES[suffix] ?? suffix).replace(/\w/g, (letter) => parts[letter]());
  return isComplete ? text : null;
}
