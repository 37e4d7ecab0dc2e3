/** The numbered fields of `java.util.Calendar`: how they are read from a time, and how a time is found from them. */
import type { WeekRules } from '../locale/data';
import { type CivilTime, daysInMonth, epochDayOf, floorMod, yearOfEra } from './civil-time';
import { HOUR as HOUR_LENGTH, MINUTE as MINUTE_LENGTH } from './zones';

export const enum Field {
  Era,
  Year,
  Month,
  WeekOfYear,
  WeekOfMonth,
  DayOfMonth,
  DayOfYear,
  DayOfWeek,
  DayOfWeekInMonth,
  AmPm,
  Hour,
  HourOfDay,
  Minute,
  Second,
  Millisecond,
  ZoneOffset,
  DstOffset,
}

/** Each field's name, and the least and most that it can ever be. */
export const FIELDS: readonly (readonly [name: string, least: number, most: number])[] = [
  ['ERA', 0, 1],
  ['YEAR', 1, 292_278_994],
  ['MONTH', 0, 11],
  ['WEEK_OF_YEAR', 1, 53],
  ['WEEK_OF_MONTH', 0, 6],
  ['DAY_OF_MONTH', 1, 31],
  ['DAY_OF_YEAR', 1, 366],
  ['DAY_OF_WEEK', 1, 7],
  ['DAY_OF_WEEK_IN_MONTH', 1, 6],
  ['AM_PM', 0, 1],
  ['HOUR', 0, 11],
  ['HOUR_OF_DAY', 0, 23],
  ['MINUTE', 0, 59],
  ['SECOND', 0, 59],
  ['MILLISECOND', 0, 999],
  ['ZONE_OFFSET', -13 * HOUR_LENGTH, 14 * HOUR_LENGTH],
  ['DST_OFFSET', 0, 2 * HOUR_LENGTH],
];

/** A field's stamp says when it was set: never, by the calendar itself, or, from 2 up, by the program. */
export const [UNSET, COMPUTED] = [0, 1];

/** Sunday is 1, and a day is counted from 1970. */
export const weekdayOnOrAfter = (day: number, weekday: number): number => day + floorMod(weekday - 5 - day, 7);

/** The first day of week 1 of the month or year that begins on `start`. */
export function firstWeekFrom(start: number, { firstDay, minimalDays }: WeekRules): number {
  const firstWhole = weekdayOnOrAfter(start, firstDay);
  return firstWhole - start >= minimalDays ? firstWhole - 7 : firstWhole;
}

export const firstWeekOf = (year: number, weeks: WeekRules): number => firstWeekFrom(epochDayOf(year, 0, 1), weeks);

export const weekYearOf = ({ year, epochDay }: CivilTime, weeks: WeekRules): number =>
  [year + 1, year].find((candidate) => epochDay >= firstWeekOf(candidate, weeks)) ?? year - 1;

export const weekNumber = (day: number, firstWeek: number): number => Math.floor((day - firstWeek) / 7) + 1;

export function fieldValues(at: CivilTime, standardOffset: number, weeks: WeekRules): number[] {
  const monthStart = epochDayOf(at.year, at.month, 1);
  return [
    Number(at.year > 0),
    yearOfEra(at.year),
    at.month,
    weekNumber(at.epochDay, firstWeekOf(weekYearOf(at, weeks), weeks)),
    weekNumber(at.epochDay, firstWeekFrom(monthStart, weeks)),
    at.day,
    at.dayOfYear,
    at.weekday + 1,
    weekNumber(at.epochDay, monthStart),
    Number(at.hour >= 12),
    at.hour % 12,
    at.hour,
    at.minute,
    at.second,
    at.millisecond,
    standardOffset,
    at.offset - standardOffset,
  ];
}

const pairStamp = (a: number, b: number): number => (a === UNSET || b === UNSET ? UNSET : Math.max(a, b));

/** The field that fixes the day: the latest that was set, among those whose companions are set too. */
function decidingField(stamps: readonly number[]): Field {
  const weekly = [Field.WeekOfMonth, Field.DayOfWeekInMonth, Field.WeekOfYear];
  const latestWeekly = weekly.reduce((best, field) => (stamps[field] > stamps[best] ? field : best));
  const weeklyStamp = pairStamp(stamps[latestWeekly], stamps[Field.DayOfWeek]);
  const latest = Math.max(stamps[Field.DayOfMonth], stamps[Field.DayOfYear], weeklyStamp);
  if (latest !== UNSET) {
    if (latest === stamps[Field.DayOfMonth]) return Field.DayOfMonth;
    const isByYear = latest !== weeklyStamp || latestWeekly === Field.WeekOfYear;
    return isByYear && latest === stamps[Field.DayOfYear] ? Field.DayOfYear : latestWeekly;
  }
  if (stamps[latestWeekly] !== UNSET) return latestWeekly;
  return stamps[Field.DayOfWeek] === UNSET ? Field.DayOfMonth : Field.DayOfWeekInMonth;
}

export function epochDayFrom(values: readonly number[], stamps: readonly number[], weeks: WeekRules): number {
  const valueOr = (field: Field, fallback: number): number => (stamps[field] === UNSET ? fallback : values[field]);
  const inEra = valueOr(Field.Year, 1970);
  const year = valueOr(Field.Era, 1) === 0 ? 1 - inEra : inEra;
  const month = valueOr(Field.Month, 0);
  const weekday = valueOr(Field.DayOfWeek, weeks.firstDay);
  const monthStart = epochDayOf(year, month, 1);
  const inWeek = (firstWeek: number, week: number): number => weekdayOnOrAfter(firstWeek, weekday) + 7 * (week - 1);
  switch (decidingField(stamps)) {
    case Field.DayOfMonth:
      return epochDayOf(year, month, valueOr(Field.DayOfMonth, 1));
    case Field.DayOfYear:
      return epochDayOf(year, 0, 1) + values[Field.DayOfYear] - 1;
    case Field.WeekOfYear:
      return inWeek(firstWeekOf(year, weeks), values[Field.WeekOfYear]);
    case Field.WeekOfMonth:
      return inWeek(firstWeekFrom(monthStart, weeks), values[Field.WeekOfMonth]);
    default: {
      const count = valueOr(Field.DayOfWeekInMonth, 1);
      return count >= 0 ? inWeek(monthStart, count) : inWeek(monthStart + daysInMonth(year, month), count + 1);
    }
  }
}

export function timeOfDayFrom(values: readonly number[], stamps: readonly number[]): number {
  const ofHalfDay = pairStamp(stamps[Field.Hour], stamps[Field.AmPm]);
  const isOfDay = stamps[Field.HourOfDay] !== UNSET && stamps[Field.HourOfDay] >= ofHalfDay;
  const hour = isOfDay ? values[Field.HourOfDay] : values[Field.Hour] + 12 * values[Field.AmPm];
  return (
    hour * HOUR_LENGTH + values[Field.Minute] * MINUTE_LENGTH + values[Field.Second] * 1000 + values[Field.Millisecond]
  );
}
