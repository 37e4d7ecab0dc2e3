/** The rules of time zones, which come from `Intl`. Times and offsets are in milliseconds. */

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** The furthest from 1970 that `Intl` goes. */
const LAST_TIME = 8.64e15;

export const pad = (value: number, width = 2): string => String(value).padStart(width, '0');

/** Like `+01:00`. */
export function offsetText(offset: number, separator = ':'): string {
  const minutes = Math.floor(Math.abs(offset) / MINUTE);
  return `${offset < 0 ? '-' : '+'}${pad(Math.floor(minutes / 60))}${separator}${pad(minutes % 60)}`;
}

export abstract class Zone {
  constructor(readonly id: string) {}

  abstract offsetAt(time: number): number;
  abstract nameAt(time: number, style: 'short' | 'long'): string;

  standardOffsetAt(time: number): number {
    return Math.min(...this.seasonsOf(time).map((season) => this.offsetAt(season)));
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

const UNIVERSAL_NAMES: Readonly<Record<string, string | undefined>> = {
  UTC: 'Coordinated Universal Time',
  GMT: 'Greenwich Mean Time',
};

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

  nameAt(_time: number, style: 'short' | 'long'): string {
    const name = this.id.replace('Etc/', '');
    return style === 'short' ? name : (UNIVERSAL_NAMES[name] ?? name);
  }
}

/** Abbreviations that are not the initials of the long name. */
const ABBREVIATIONS: Readonly<Record<string, string | undefined>> = {
  'Moscow Standard Time': 'MSK',
  'Singapore Standard Time': 'SGT',
  'Hong Kong Standard Time': 'HKT',
  'Brasilia Standard Time': 'BRT',
  'Argentina Standard Time': 'ART',
  'Pakistan Standard Time': 'PKT',
  'Indochina Time': 'ICT',
  'Western Indonesia Time': 'WIB',
};

class RegionZone extends Zone {
  private readonly formats = new Map<string, Intl.DateTimeFormat>();

  constructor(
    id: string,
    private readonly timeZone = id,
  ) {
    super(id);
  }

  private describe(time: number, timeZoneName: 'short' | 'long' | 'longOffset', locale = 'en-US'): string {
    let format = this.formats.get(locale + timeZoneName);
    if (!format) {
      format = new Intl.DateTimeFormat(locale, { timeZone: this.timeZone, timeZoneName });
      this.formats.set(locale + timeZoneName, format);
    }
    const parts = format.formatToParts(Math.max(-LAST_TIME, Math.min(time, LAST_TIME)));
    return parts.find(({ type }) => type === 'timeZoneName')?.value ?? '';
  }

  offsetAt(time: number): number {
    const text = this.describe(time, 'longOffset');
    const [hours = 0, minutes = 0, seconds = 0] = text.match(/\d+/g)?.map(Number) ?? [];
    const size = hours * HOUR + minutes * MINUTE + seconds * 1000;
    return /[-−]/.test(text) ? 0 - size : size;
  }

  nameAt(time: number, style: 'short' | 'long'): string {
    const long = this.describe(time, 'long');
    if (style === 'long' || /\d/.test(long)) return long;
    const known = ['en-US', 'en-GB'].map((locale) => this.describe(time, 'short', locale));
    return known.find((name) => !/\d/.test(name)) ?? ABBREVIATIONS[long] ?? long.replace(/[^A-Z]/g, '');
  }
}

export const GMT = new FixedZone('GMT', 0);

const zones = new Map<string, Zone>([['GMT', GMT]]);

export function findZone(id: string): Zone | null {
  let zone = zones.get(id);
  if (zone) return zone;
  if (/^(Etc\/)?(UTC|GMT)$/.test(id)) zone = new FixedZone(id, 0);
  else {
    try {
      const canonical = new Intl.DateTimeFormat('en-US', { timeZone: id }).resolvedOptions().timeZone;
      // Unlike Java, Intl ignores case and takes bare offsets.
      if (!/^[A-Z]/.test(id) || (canonical !== id && canonical.toLowerCase() === id.toLowerCase())) return null;
      zone = new RegionZone(id);
    } catch {
      return null;
    }
  }
  zones.set(id, zone);
  return zone;
}

export const zoneIds = (): string[] => [...Intl.supportedValuesOf('timeZone'), 'Etc/UTC', 'GMT', 'UTC'];

let chosenDefault: Zone | null = null;

export function defaultZone(): Zone {
  return (chosenDefault ??= findZone(new Intl.DateTimeFormat().resolvedOptions().timeZone) ?? GMT);
}

export function setDefaultZone(zone: Zone | null): void {
  chosenDefault = zone;
}
