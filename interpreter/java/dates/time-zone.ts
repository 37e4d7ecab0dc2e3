import {
  declareClass,
  illegalArgument,
  implement,
  JavaArray,
  JavaObject,
  type Long,
  overloaded,
  provide,
  STRING,
  stringHashCode,
  type Value,
} from '../../values';
import { defaultLocales, type Locale } from '../locale/locale';
import type { JavaDate } from './date';
import { zoneName } from './zone-names';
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
    declareClass('java.util.TimeZone', 'Serializable Cloneable');
    implement(this, 'sun.util.calendar.ZoneInfo', 'java.util.TimeZone');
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
    return `${this.javaClass.name}[id="${this.zone.id}",offset=${this.zone.standardOffsetAt(Date.now())}]`;
  }
}

class SimpleTimeZone extends TimeZone {
  static {
    implement(this, 'java.util.SimpleTimeZone', 'java.util.TimeZone');
  }
}

export const zoneWithOffset = (offset: number): Zone => new FixedZone(`GMT${offsetText(offset)}`, offset);

/** An unknown name means GMT. */
export function legacyZone(id: string): Zone {
  const custom = /^GMT([+-])(\d\d??)(?::?([0-5]\d))?$/.exec(id);
  if (!custom || Number(custom[2]) > 23) return findZone(id) ?? GMT;
  const size = Number(custom[2]) * HOUR + Number(custom[3] ?? 0) * MINUTE;
  return zoneWithOffset(custom[1] === '-' ? 0 - size : size);
}

const [SHORT, LONG] = [0, 1];

function displayName({ zone }: TimeZone, isSummer = false, style = LONG, locale = defaultLocales().display): string {
  if (style !== SHORT && style !== LONG) throw illegalArgument(`Illegal style: ${style}`);
  return zoneName(zone.id, isSummer ? 'summer' : 'standard', style === SHORT ? 'short' : 'long', locale);
}

const rawOffsetOf = (zone: Zone): number => zone.standardOffsetAt(Date.now());

provide('java.util.TimeZone', () => ({
  staticFields: { SHORT, LONG },
  staticMethods: {
    'getTimeZone(String)': (id: string) => new TimeZone(legacyZone(id)),
    'getDefault()': () => new TimeZone(defaultZone()),
    'setDefault(TimeZone?)': (chosen: TimeZone | null) => setDefaultZone(chosen?.zone ?? null),
    'getAvailableIDs()': () => new JavaArray(STRING, zoneIds()),
  },
  methods: {
    'getID()': ({ zone }: TimeZone) => zone.id,
    'getOffset(long)': ({ zone }: TimeZone, time: Long) => zone.legacyOffsetAt(Number(time)),
    'getRawOffset()': ({ zone }: TimeZone) => rawOffsetOf(zone),
    'getDSTSavings()': ({ zone }: TimeZone) => zone.savings,
    ...overloaded(['useDaylightTime()', 'observesDaylightTime()'], ({ zone }: TimeZone) => zone.savings !== 0),
    'inDaylightTime(java.util.Date)': ({ zone }: TimeZone, { time }: JavaDate) =>
      zone.legacyOffsetAt(Number(time)) !== zone.rawOffsetAt(Number(time)),
    ...overloaded(
      ['getDisplayName()', 'getDisplayName(boolean, int)', 'getDisplayName(boolean, int, java.util.Locale)'],
      displayName,
    ),
    'getDisplayName(java.util.Locale)': (zone: TimeZone, locale: Locale) => displayName(zone, false, LONG, locale),
    'clone()': (zone: TimeZone) => zone,
  },
}));

provide('SimpleTimeZone', () => ({
  constructors: { '(int, String)': (offset: number, id: string) => new SimpleTimeZone(new FixedZone(id, offset)) },
}));
