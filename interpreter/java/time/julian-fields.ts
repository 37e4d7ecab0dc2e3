/** `JulianFields`, which js-joda lacks: counts of days from other starts than 1970. */
import { classNamed, declareClass, provide, type Value } from '../../values';
import { bridge, fromJoda, type Joda, joda } from './bridge';

const FIELD_CLASS = 'java.time.temporal.JulianFields$Field';

/** `offset` is the field's value on the first day of 1970. */
function dayCount(name: string, offset: number): Value {
  const { ChronoField, ChronoUnit, TemporalField, ValueRange } = joda();
  const days = ChronoField.EPOCH_DAY;
  const range = ValueRange.of(days.range().minimum() + offset, days.range().maximum() + offset);
  const prototype: Joda.TemporalField = Object.create(TemporalField.prototype);
  bridge({ prototype }, classNamed(FIELD_CLASS));
  const field: Joda.TemporalField = Object.assign(Object.create(prototype), {
    name: () => name,
    baseUnit: () => ChronoUnit.DAYS,
    rangeUnit: () => ChronoUnit.FOREVER,
    isDateBased: () => true,
    isTimeBased: () => false,
    isSupportedBy: (temporal: Joda.TemporalAccessor) => temporal.isSupported(days),
    range: () => range,
    rangeRefinedBy: () => range,
    getFrom: (temporal: Joda.TemporalAccessor) => temporal.getLong(days) + offset,
    adjustInto: (temporal: Joda.Temporal, value: number) =>
      temporal.with(days, range.checkValidValue(value, field) - offset),
    equals: (other: unknown) => other === field,
    toString: () => name,
  });
  return fromJoda(field);
}

export function provideJulianFields(): void {
  declareClass(FIELD_CLASS, 'TemporalField');
  provide(declareClass('java.time.temporal.JulianFields'), () => ({
    staticFields: {
      JULIAN_DAY: dayCount('JulianDay', 2_440_588),
      MODIFIED_JULIAN_DAY: dayCount('ModifiedJulianDay', 40_587),
      RATA_DIE: dayCount('RataDie', 719_163),
    },
  }));
}
