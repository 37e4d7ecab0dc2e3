/** The rules of time zones, which come from `Intl`. Times and offsets are in milliseconds. */
import { readlinkSync } from 'node:fs';
import { unsupported } from '../../values';
import type { Locale } from '../locale/locale';
import { type NameLength, zoneGroupsById, zoneName } from './zone-names';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** The furthest from 1970 that `Intl` goes. */
const LAST_TIME = 8.64e15;
export const START_OF_1900 = Date.UTC(1900, 0);

export const pad = (value: number, width = 2): string => String(value).padStart(width, '0');

/** Like `+01:00`. */
export function offsetText(offset: number, separator = ':'): string {
  const minutes = Math.floor(Math.abs(offset) / MINUTE);
  return `${offset < 0 ? '-' : '+'}${pad(Math.floor(minutes / 60))}${separator}${pad(minutes % 60)}`;
}

export abstract class Zone {
  constructor(readonly id: string) {}

  abstract offsetAt(time: number): number;
  abstract standardOffsetAt(time: number): number;

  /** The offset as `java.util` sees it, which before 1900 is today's standard one. */
  legacyOffsetAt(time: number): number {
    return time < START_OF_1900 ? this.rawOffsetAt(time) : this.offsetAt(time);
  }

  rawOffsetAt(time: number): number {
    return this.standardOffsetAt(time < START_OF_1900 ? Date.now() : time);
  }

  nameAt(time: number, length: NameLength, locale: Locale): string {
    return zoneName(
      this.id,
      this.legacyOffsetAt(time) === this.rawOffsetAt(time) ? 'standard' : 'summer',
      length,
      locale,
    );
  }

  /** How far the clocks go forward in this year's summer. */
  get savings(): number {
    const [, summer] = this.seasonsOf(Date.now());
    return this.offsetAt(summer) - this.standardOffsetAt(summer);
  }

  /** A time in January and one in July of the same year, that of standard time first. */
  seasonsOf(time: number): number[] {
    const year = new Date(time).getUTCFullYear();
    return [Date.UTC(year, 0, 15), Date.UTC(year, 6, 15)].sort((a, b) => this.offsetAt(a) - this.offsetAt(b));
  }

  /** The offsets in force a day before and after a reading of the local clock. */
  offsetsAround(local: number): [before: number, after: number] {
    return [this.offsetAt(local - DAY), this.offsetAt(local + DAY)];
  }

  /** None when the clocks skip this reading, and two, the earlier first, when they repeat it. */
  offsetsFor(local: number): number[] {
    return [...new Set(this.offsetsAround(local))].filter((offset) => this.offsetAt(local - offset) === offset);
  }
}

export class FixedZone extends Zone {
  constructor(
    id: string,
    private readonly offset: number,
  ) {
    super(id);
  }

  offsetAt(): number {
    return this.offset;
  }

  standardOffsetAt(): number {
    return this.offset;
  }
}

/** Asking `Intl` is slow, so an offset that is the same at both ends of a day is kept for that day. */
const MAX_REMEMBERED_DAYS = 10_000;

class RegionZone extends Zone {
  private readonly formats = new Map<string, Intl.DateTimeFormat>();
  private readonly offsetsAtMidnight = new Map<number, number>();
  private readonly standardOffsets = new Map<string, number>();

  private describe(time: number, timeZoneName: 'long' | 'longOffset'): string {
    let format = this.formats.get(timeZoneName);
    try {
      if (!format)
        this.formats.set(
          timeZoneName,
          (format = new Intl.DateTimeFormat('en-US', { timeZone: this.id, timeZoneName })),
        );
    } catch {
      throw unsupported(`Lambent lacks the rules of the time zone ${this.id}. Use a JVM runtime for this code.`);
    }
    const parts = format.formatToParts(Math.max(-LAST_TIME, Math.min(time, LAST_TIME)));
    return parts.find(({ type }) => type === 'timeZoneName')?.value ?? '';
  }

  private askOffset(time: number): number {
    const text = this.describe(time, 'longOffset');
    const [hours = 0, minutes = 0, seconds = 0] = text.match(/\d+/g)?.map(Number) ?? [];
    const size = hours * HOUR + minutes * MINUTE + seconds * 1000;
    return /[-−]/.test(text) ? 0 - size : size;
  }

  private offsetAtMidnight(day: number): number {
    if (this.offsetsAtMidnight.size > MAX_REMEMBERED_DAYS) this.offsetsAtMidnight.clear();
    const offset = this.offsetsAtMidnight.get(day) ?? this.askOffset(day * DAY);
    this.offsetsAtMidnight.set(day, offset);
    return offset;
  }

  offsetAt(time: number): number {
    const day = Math.floor(time / DAY);
    const offset = this.offsetAtMidnight(day);
    return offset === this.offsetAtMidnight(day + 1) ? offset : this.askOffset(time);
  }

  /** `Intl` tells of summer time only through a zone's name. Where it has no name, the lower offset of the year is standard. */
  standardOffsetAt(time: number): number {
    const offset = this.offsetAt(time);
    const key = `${Math.floor(time / DAY)} ${offset}`;
    let standard = this.standardOffsets.get(key);
    if (standard !== undefined) return standard;
    const name = this.describe(time, 'long');
    const lowest = Math.min(offset, this.offsetAt(this.seasonsOf(time)[0]));
    if (/Summer|Daylight|Irish/.test(name))
      standard = lowest < offset ? Math.max(lowest, offset - HOUR) : offset - HOUR;
    else standard = /\d/.test(name) ? lowest : offset;
    if (this.standardOffsets.size > MAX_REMEMBERED_DAYS) this.standardOffsets.clear();
    this.standardOffsets.set(key, standard);
    return standard;
  }
}

export const GMT = new FixedZone('GMT', 0);

const zones = new Map<string, Zone>([
  ['GMT', GMT],
  ['UTC', new FixedZone('UTC', 0)],
]);

/** These have the sign of POSIX, so `Etc/GMT+5` is five hours behind. */
const HOUR_ZONE_IDS = Array.from({ length: 27 }, (_, at) => `Etc/GMT${at < 14 ? '' : '+'}${at - 14}`).concat(
  'Etc/GMT-0',
  'Etc/GMT0',
  'GMT0',
);

export function findZone(id: string): Zone | null {
  if (!zones.has(id) && HOUR_ZONE_IDS.includes(id))
    zones.set(id, new FixedZone(id, 0 - HOUR * Number(id.split('GMT')[1])));
  if (!zones.has(id) && zoneGroupsById().has(id))
    zones.set(id, id === 'Etc/UTC' ? new FixedZone(id, 0) : new RegionZone(id));
  return zones.get(id) ?? null;
}

export const zoneIds = (): string[] => [...zoneGroupsById().keys(), ...HOUR_ZONE_IDS].sort();

/** `Intl` knows the machine's zone too, but may call it by an older name, as Asia/Calcutta for Asia/Kolkata. */
function configuredZoneId(): string {
  try {
    return (process.env.TZ ?? readlinkSync('/etc/localtime')).replace(/^:|.*zoneinfo\//, '');
  } catch {
    return '';
  }
}

let chosenDefault: Zone | null = null;

export function defaultZone(): Zone {
  return (chosenDefault ??=
    findZone(configuredZoneId()) ?? findZone(new Intl.DateTimeFormat().resolvedOptions().timeZone) ?? GMT);
}

export function setDefaultZone(zone: Zone | null): void {
  chosenDefault = zone;
}
