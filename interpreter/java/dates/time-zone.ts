import { implement, JavaArray, JavaObject, type Long, provide, STRING, stringHashCode, type Value } from '../../values';
import type { JavaDate } from './date';
import {
  defaultZone,
  findZone,
  FixedZone,
  GMT,
  HOUR,
  MINUTE,
  offsetText,
  setDefaultZone,
  type Zone,
  zoneIds,
} from './zones';

export class TimeZone extends JavaObject {
  static {
    implement(this, 'java.util.TimeZone', 'Serializable Cloneable');
  }

  constructor(readonly zone: Zone) {
    super();
  }

  override equals(other: Value): boolean {
    return other instanceof TimeZone && other.zone.id === this.zone.id;
  }

  override hashCode(): number {
    return stringHashCode(this.zone.id);
  }

  override toString(): string {
    return `java.util.TimeZone[id="${this.zone.id}",offset=${this.zone.standardOffsetAt(Date.now())}]`;
  }
}

export const zoneWithOffset = (offset: number): Zone => new FixedZone(`GMT${offsetText(offset)}`, offset);

/** An unknown name means GMT. */
export function legacyZone(id: string): Zone {
  const custom = /^GMT([+-])(\d\d??)(?::?([0-5]\d))?$/.exec(id);
  if (!custom) return findZone(id) ?? GMT;
  const size = Number(custom[2]) * HOUR + Number(custom[3] ?? 0) * MINUTE;
  return zoneWithOffset(custom[1] === '-' ? 0 - size : size);
}

function savings({ zone }: TimeZone): number {
  const [standard, summer] = zone.seasonsOf(Date.now());
  return zone.offsetAt(summer) - zone.offsetAt(standard);
}

const SHORT = 0;

function displayName({ zone }: TimeZone, isSummer = false, style = 1): string {
  return zone.nameAt(zone.seasonsOf(Date.now())[Number(isSummer)], style === SHORT ? 'short' : 'long');
}

provide('TimeZone', () => ({
  staticFields: { SHORT, LONG: 1 },
  staticMethods: {
    'getTimeZone(String)': (id: string) => new TimeZone(legacyZone(id)),
    'getDefault()': () => new TimeZone(defaultZone()),
    'setDefault(TimeZone?)': (chosen: TimeZone | null) => setDefaultZone(chosen?.zone ?? null),
    'getAvailableIDs()': () => new JavaArray(STRING, zoneIds()),
  },
  methods: {
    'getID()': ({ zone }: TimeZone) => zone.id,
    'getOffset(long)': ({ zone }: TimeZone, time: Long) => zone.offsetAt(Number(time)),
    'getRawOffset()': ({ zone }: TimeZone) => zone.standardOffsetAt(Date.now()),
    'getDSTSavings()': savings,
    'useDaylightTime()': (zone: TimeZone) => savings(zone) !== 0,
    'inDaylightTime(java.util.Date)': ({ zone }: TimeZone, { time }: JavaDate) =>
      zone.offsetAt(Number(time)) !== zone.standardOffsetAt(Number(time)),
    'getDisplayName()': displayName,
    'getDisplayName(boolean, int)': displayName,
  },
}));
