/** Where js-joda differs from Java. */
import { longHashCode } from '../../values';
import { findZone } from '../dates/zones';
import { type Joda, joda } from './bridge';

function correctHashes(): void {
  const { Duration, Instant, Period, Year, YearMonth } = joda();
  const setHash = <Type extends object>({ prototype }: { prototype: Type }, hash: (value: Type) => number): void => {
    Object.assign(prototype, {
      hashCode(this: Type): number {
        return hash(this);
      },
    });
  };
  setHash(Instant, (instant) => longHashCode(instant.epochSecond()) + 51 * instant.nano());
  setHash(Duration, (duration) => longHashCode(duration.seconds()) + 51 * duration.nano());
  const rotated = (value: number, bits: number): number => (value << bits) | (value >>> -bits);
  setHash(Period, (period) => period.years() + rotated(period.months(), 8) + rotated(period.days(), 16));
  setHash(YearMonth, (month) => month.year() ^ (month.monthValue() << 27));
  setHash(Year, (year) => year.value());
}

/** js-joda knows a zone in a text only from a list, and that of Intl lacks names such as Asia/Kolkata. */
function parseRegion(text: string, at: number): { parsedZoneId: string; parseLength: number } | null {
  const id = /^(?!UT|GMT|Z\b)[A-Z][\w/+-]+/.exec(text.slice(at))?.[0];
  return id && findZone(id) ? { parsedZoneId: id, parseLength: id.length } : null;
}

interface Parsed {
  readonly date?: Joda.LocalDate | null;
  readonly time?: Joda.LocalTime | null;
  readonly zone?: Joda.ZoneId | null;
}

function describeParsed(this: Parsed): string {
  const resolved = [this.date, this.time].filter(Boolean).join('T');
  return `{},ISO${this.zone ? `,${this.zone.id()}` : ''}${resolved && ` resolved to ${resolved}`}`;
}

export function correctJoda(): void {
  correctHashes();
  Reflect.get(joda().DateTimeFormatterBuilder, 'ZoneIdPrinterParser').prototype._parseRegion = parseRegion;
  Reflect.get(joda(), '_').DateTimeBuilder.prototype.toString = describeParsed;
}
