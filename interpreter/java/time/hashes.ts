/** The hashes that js-joda works out otherwise than Java. */
import { longHashCode } from '../../values';
import { joda } from './bridge';

export function correctHashes(): void {
  const { Duration, Instant, LocalTime, Period, Year, YearMonth } = joda();
  const setHash = <Type extends object>({ prototype }: { prototype: Type }, hash: (value: Type) => number): void => {
    Object.assign(prototype, {
      hashCode(this: Type): number {
        return hash(this);
      },
    });
  };
  setHash(Instant, (instant) => longHashCode(instant.epochSecond()) + 51 * instant.nano());
  setHash(Duration, (duration) => longHashCode(duration.seconds()) + 51 * duration.nano());
  setHash(LocalTime, (time) => longHashCode(time.toNanoOfDay()));
  const rotated = (value: number, bits: number): number => (value << bits) | (value >>> -bits);
  setHash(Period, (period) => period.years() + rotated(period.months(), 8) + rotated(period.days(), 16));
  setHash(YearMonth, (month) => month.year() ^ (month.monthValue() << 27));
  setHash(Year, (year) => year.value());
}
