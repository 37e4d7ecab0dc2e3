/** The calendar of `java.util.Date`: Gregorian from 15 October 1582, and Julian before. */
import { DAY, HOUR, MINUTE, START_OF_1900, type Zone } from './zones';

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');
export const WEEKDAY_NAMES = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

/** The parts may be out of range, and then carry over. The year before 1 is 0, and January is month 0. */
export interface ClockReading {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  millisecond: number;
}

export interface CivilTime extends ClockReading {
  readonly epochDay: number;
  /** Sunday is 0. */
  readonly weekday: number;
  readonly dayOfYear: number;
  readonly offset: number;
}

export const EPOCH_READING: Readonly<ClockReading> = {
  year: 1970,
  month: 0,
  day: 1,
  hour: 0,
  minute: 0,
  second: 0,
  millisecond: 0,
};

const FIRST_GREGORIAN_DAY = -141_427;

export const floorMod = (value: number, divisor: number): number => ((value % divisor) + divisor) % divisor;

/** Days since 1970. Counting years from March puts the leap day last. */
export function epochDayOf(year: number, month: number, day: number): number {
  const years = year + Math.floor((month - 2) / 12);
  const julian =
    365 * years + Math.floor(years / 4) + Math.floor((153 * floorMod(month - 2, 12) + 2) / 5) + day - 719_471;
  const gregorian = julian - Math.floor(years / 100) + Math.floor(years / 400) + 2;
  return gregorian >= FIRST_GREGORIAN_DAY ? gregorian : julian;
}

export function daysInMonth(year: number, month: number): number {
  return epochDayOf(year, month + 1, 1) - epochDayOf(year, month, 1);
}

export function civilTimeAt(time: number, zone: Zone, offset = zone.legacyOffsetAt(time)): CivilTime {
  const epochDay = Math.floor((time + offset) / DAY);
  const sinceMidnight = floorMod(time + offset, DAY);
  let year = 1970 + Math.floor(epochDay / 365.25);
  while (epochDayOf(year, 0, 1) > epochDay) year--;
  while (epochDayOf(year + 1, 0, 1) <= epochDay) year++;
  let month = 0;
  while (epochDayOf(year, month + 1, 1) <= epochDay) month++;
  const droppedDays = year === 1582 && month === 9 && epochDay >= FIRST_GREGORIAN_DAY ? 10 : 0;
  return {
    year,
    month,
    day: epochDay - epochDayOf(year, month, 1) + 1 + droppedDays,
    hour: Math.floor(sinceMidnight / HOUR),
    minute: Math.floor(sinceMidnight / MINUTE) % 60,
    second: Math.floor(sinceMidnight / 1000) % 60,
    millisecond: sinceMidnight % 1000,
    epochDay,
    weekday: floorMod(epochDay + 4, 7),
    dayOfYear: epochDay - epochDayOf(year, 0, 1) + 1,
    offset,
  };
}

/** A reading that the clocks repeat means the later time. One that they skip is read in the old offset. */
export function timeOfLocal(local: number, zone: Zone): number {
  if (local < START_OF_1900) return local - zone.legacyOffsetAt(local);
  return local - (zone.offsetsFor(local).at(-1) ?? zone.offsetsAround(local)[0]);
}

export function timeOf({ year, month, day, hour, minute, second, millisecond }: ClockReading, zone: Zone): number {
  return timeOfLocal(
    epochDayOf(year, month, day) * DAY + hour * HOUR + minute * MINUTE + second * 1000 + millisecond,
    zone,
  );
}

export const yearOfEra = (year: number): number => (year > 0 ? year : 1 - year);
