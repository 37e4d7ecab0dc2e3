/** The timestamps of `#inst`: RFC 3339, of which any later parts may be left out. */
import { asCharSequence, runtimeError, textOf, type Value } from '../../values';
import { Calendar } from './calendar';
import { timeOf } from './civil-time';
import { JavaDate, readingOf, Timestamp } from './date';
import { zoneWithOffset } from './time-zone';
import { HOUR, MINUTE, type Zone } from './zones';

const TIMESTAMP =
  /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:T(\d\d)(?::(\d\d)(?::(\d\d)(?:\.(\d+))?)?)?)?)?)?(?:Z|([+-])(\d\d):(\d\d))?$/;

/** Years, months, days, hours, minutes, seconds, nanoseconds, and the offset's sign, hours and minutes. */
export function timestampParts(given: Value): number[] {
  const text = textOf(asCharSequence(given));
  const match = TIMESTAMP.exec(text);
  if (!match) throw runtimeError(`Unrecognized date/time syntax: ${text}`);
  const [, year, month = 1, day = 1, hour = 0, minute = 0, second = 0, fraction = '', sign, hours = 0, minutes = 0] =
    match;
  const nanos = fraction.padEnd(9, '0').slice(0, 9);
  return [year, month, day, hour, minute, second, nanos, sign ? `${sign}1` : 0, hours, minutes].map(Number);
}

export function validated(parts: readonly number[]): readonly number[] {
  const [year, month, , , minute] = parts;
  // The leap years repeat every four centuries, and JavaScript misreads years below 100.
  const lastDay = new Date(Date.UTC(2000 + (year % 400), month, 0)).getUTCDate();
  const rules: [least: number, most: number, text: string][] = [
    [1, 12, '1 months 12'],
    [1, lastDay, '1 days (days-in-month months (leap-year? years))'],
    [0, 23, '0 hours 23'],
    [0, 59, '0 minutes 59'],
    [0, minute === 59 ? 60 : 59, '0 seconds (if (= minutes 59) 60 59)'],
    [0, 999_999_999, '0 nanoseconds 999999999'],
    [-1, 1, '-1 offset-sign 1'],
    [0, 23, '0 offset-hours 23'],
    [0, 59, '0 offset-minutes 59'],
  ];
  const broken = rules.find(([least, most], at) => parts[at + 1] < least || parts[at + 1] > most);
  if (broken) throw runtimeError(`failed: (<= ${broken[2]})`);
  return parts;
}

function readMoment(text: Value): { time: number; zone: Zone; nanos: number } {
  const parts = validated(timestampParts(text));
  const [nanos, sign, hours, minutes] = parts.slice(6);
  const zone = zoneWithOffset(sign * (hours * HOUR + minutes * MINUTE) + 0);
  return { time: timeOf(readingOf(parts), zone) + Math.floor(nanos / 1e6), zone, nanos };
}

export function readCalendar(text: Value): Calendar {
  const { time, zone } = readMoment(text);
  return new Calendar(time, zone);
}

export const readDate = (text: Value): JavaDate => new JavaDate(readMoment(text).time);

export function readTimestamp(text: Value): Timestamp {
  const { time, nanos } = readMoment(text);
  return new Timestamp(time).withNanos(nanos);
}
