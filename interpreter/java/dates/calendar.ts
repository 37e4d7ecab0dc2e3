/** `java.util.GregorianCalendar`. `calendar-members.ts` has what programs call. */
import {
  cast,
  declareClass,
  illegalArgument,
  implement,
  JavaObject,
  longHashCode,
  type Printer,
  unsupported,
  type Value,
} from '../../values';
import { lacksData, type WeekRules, weekRulesOf } from '../locale/data';
import { formatLocale, type Locale } from '../locale/locale';
import {
  COMPUTED,
  epochDayFrom,
  Field,
  FIELDS,
  fieldValues,
  firstWeekFrom,
  firstWeekOf,
  timeOfDayFrom,
  UNSET,
  weekdayOnOrAfter,
  weekNumber,
} from './calendar-fields';
import { type CivilTime, civilTimeAt, daysInMonth, epochDayOf, floorMod, timeOfLocal } from './civil-time';
import { asLong, printInstant } from './date';
import { DAY, defaultZone, HOUR, MINUTE, type Zone } from './zones';

const DURATIONS: Partial<Record<Field, number>> = {
  [Field.Hour]: HOUR,
  [Field.HourOfDay]: HOUR,
  [Field.Minute]: MINUTE,
  [Field.Second]: 1000,
  [Field.Millisecond]: 1,
};

const WEEKLY = [Field.WeekOfYear, Field.WeekOfMonth, Field.DayOfWeekInMonth];

export class Calendar extends JavaObject {
  static {
    declareClass('java.util.Calendar', 'Serializable Cloneable Comparable');
    implement(this, 'java.util.GregorianCalendar', 'Calendar');
  }

  isLenient = true;
  /** Null while fields are being set, so that 31 February on the way to 1 February does no harm. */
  private knownTime: number | null;
  /** Null until they are needed, after the time was set. */
  private knownValues: number[] | null = null;
  private stamps: number[] = [];
  private lastStamp = COMPUTED;

  /** With no time, every field is unset. */
  constructor(
    time: number | null,
    private ownZone = defaultZone(),
    private ownWeeks = weekRulesOf(formatLocale()),
  ) {
    super();
    this.knownTime = time;
    if (time === null) this.clearAll();
  }

  copy(): this {
    const arrays = { knownValues: this.knownValues?.slice() ?? null, stamps: [...this.stamps] };
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this, arrays);
  }

  get zone(): Zone {
    return this.ownZone;
  }

  set zone(zone: Zone) {
    this.ownZone = zone;
    if (this.knownTime !== null) this.knownValues = null;
  }

  get weeks(): WeekRules {
    return this.ownWeeks;
  }

  set weeks(weeks: WeekRules) {
    this.ownWeeks = weeks;
    if (this.knownTime !== null && this.knownValues) this.knownValues = this.valuesAt(this.knownTime);
  }

  get time(): number {
    return (this.knownTime ??= this.resolve());
  }

  set time(time: number) {
    [this.knownTime, this.knownValues] = [time, null];
  }

  get local(): CivilTime {
    return civilTimeAt(this.time, this.zone);
  }

  private valuesAt(time: number): number[] {
    return fieldValues(civilTimeAt(time, this.zone), this.zone.rawOffsetAt(time), this.weeks);
  }

  private get values(): number[] {
    if (this.knownValues) return this.knownValues;
    this.stamps = FIELDS.map(() => COMPUTED);
    return (this.knownValues = this.valuesAt(this.time));
  }

  /** Finds the time from the fields, and then makes every field agree with it. */
  private resolve(): number {
    const { values, stamps, zone } = this;
    const isGiven = (field: number): boolean => stamps[field] > COMPUTED;
    const strictFields = [...FIELDS.keys()].filter((field) => !this.isLenient && isGiven(field));
    const outOfRange = strictFields.find(
      (field) => values[field] < FIELDS[field][1] || values[field] > FIELDS[field][2],
    );
    if (outOfRange !== undefined) throw illegalArgument(FIELDS[outOfRange][0]);
    const local = epochDayFrom(values, stamps, this.weeks) * DAY + timeOfDayFrom(values, stamps);
    let time = timeOfLocal(local, zone);
    const [hasRawOffset, hasSavings] = [isGiven(Field.ZoneOffset), isGiven(Field.DstOffset)];
    const rawOffset = hasRawOffset ? values[Field.ZoneOffset] : zone.rawOffsetAt(time);
    const savings = hasSavings ? values[Field.DstOffset] : local - time - zone.rawOffsetAt(time);
    time = local - rawOffset - savings;
    const settled =
      hasRawOffset || hasSavings
        ? fieldValues(civilTimeAt(time, zone, rawOffset + savings), rawOffset, this.weeks)
        : this.valuesAt(time);
    const moved = strictFields.find((field) => settled[field] !== values[field]);
    if (moved !== undefined) throw illegalArgument(`${FIELDS[moved][0]}: ${values[moved]} -> ${settled[moved]}`);
    this.knownValues = settled;
    // Java forgets the order in which fields were set only if it had to work out some that were missing.
    if (stamps.includes(UNSET)) this.stamps = FIELDS.map(() => COMPUTED);
    return time;
  }

  get(field: Field): number {
    this.knownTime ??= this.resolve();
    return this.values[field];
  }

  isSet(field: Field): boolean {
    return this.knownValues === null || this.stamps[field] !== UNSET;
  }

  set(field: Field, value: number): void {
    this.values[field] = value;
    this.stamps[field] = ++this.lastStamp;
    this.knownTime = null;
  }

  clear(field: Field): void {
    this.set(field, 0);
    this.stamps[field] = UNSET;
  }

  clearAll(): void {
    [this.knownTime, this.knownValues, this.stamps] = [null, FIELDS.map(() => 0), FIELDS.map(() => UNSET)];
  }

  private setDate(year: number, month: number, day: number): void {
    if (this.values[Field.Era] !== Number(year > 0)) this.set(Field.Era, Number(year > 0));
    this.set(Field.Year, year > 0 ? year : 1 - year);
    this.set(Field.Month, month);
    this.set(Field.DayOfMonth, day);
  }

  setWeekDate(weekYear: number, week: number, weekday: number): void {
    if (weekday < 1 || weekday > 7) throw illegalArgument(`invalid dayOfWeek: ${weekday}`);
    const day = weekdayOnOrAfter(firstWeekOf(weekYear, this.weeks), weekday) + 7 * (week - 1);
    if (!this.isLenient && (week < 1 || day >= firstWeekOf(weekYear + 1, this.weeks))) throw illegalArgument(null);
    const date = civilTimeAt(day * DAY, this.zone, 0);
    this.setDate(date.year, date.month, date.day);
    this.set(Field.WeekOfYear, this.isLenient ? fieldValues(date, 0, this.weeks)[Field.WeekOfYear] : week);
    this.set(Field.DayOfMonth, date.day);
    this.knownTime = this.resolve();
  }

  /** A day that the new month lacks becomes its last. */
  private moveToMonth(year: number, month: number): void {
    const { day } = this.local;
    const [newYear, newMonth] = [year + Math.floor(month / 12), floorMod(month, 12)];
    this.setDate(newYear, newMonth, Math.min(day, daysInMonth(newYear, newMonth)));
  }

  /** Keeps the time of day, unless the clocks change and that would end on another day. */
  private moveByLocal(distance: number): void {
    const before = this.local;
    const dayWanted = Math.floor((this.time + before.offset + distance) / DAY);
    this.time += distance;
    const corrected = this.time + before.offset - this.local.offset;
    if (civilTimeAt(corrected, this.zone).epochDay === dayWanted) this.time = corrected;
  }

  add(field: Field, amount: number): void {
    if (amount === 0) return;
    if (!(field >= Field.Era && field <= Field.Millisecond)) throw illegalArgument(null);
    const { year, month } = this.local;
    const duration = DURATIONS[field];
    if (duration) this.time += amount * duration;
    else if (field === Field.Era) this.set(field, Number(this.get(field) + amount > 0));
    else if (field === Field.Year) this.moveToMonth(year + amount, month);
    else if (field === Field.Month) this.moveToMonth(year, month + amount);
    else this.moveByLocal(amount * (field === Field.AmPm ? DAY / 2 : WEEKLY.includes(field) ? 7 * DAY : DAY));
  }

  roll(field: Field, amount: number): void {
    if (amount === 0) return;
    if (!(field >= Field.Era && field <= Field.Millisecond)) throw illegalArgument(null);
    if (WEEKLY.includes(field))
      throw unsupported(`Lambent cannot roll the ${FIELDS[field][0]} of a Calendar. Use a JVM runtime for this code.`);
    const { year, epochDay, weekday } = this.local;
    const least = FIELDS[field][1];
    const value = floorMod(this.get(field) - least + amount, this.actualMaximum(field) - least + 1) + least;
    if (field === Field.Month) this.moveToMonth(year, value);
    else if (field === Field.DayOfWeek) {
      const weekStart = weekdayOnOrAfter(epochDay - 6, this.weeks.firstDay);
      const date = civilTimeAt(weekdayOnOrAfter(weekStart, weekday + 1 + amount) * DAY, this.zone, 0);
      this.setDate(date.year, date.month, date.day);
    } else if (field === Field.Hour || field === Field.HourOfDay) {
      // Java takes an hour that has not changed for one that the clocks skip, and goes one further.
      const hours = value === this.get(field) ? floorMod(value + Math.sign(amount), FIELDS[field][2] + 1) : value;
      this.time = timeOfLocal(this.time + this.local.offset + (hours - this.get(field)) * HOUR, this.zone);
    } else this.set(field, value);
  }

  actualMaximum(field: Field): number {
    const { year, month } = this.local;
    const [monthStart, monthLength] = [epochDayOf(year, month, 1), daysInMonth(year, month)];
    const lastDay = monthStart + monthLength - 1;
    switch (field) {
      case Field.DayOfMonth:
        return civilTimeAt(lastDay * DAY, this.zone, 0).day;
      case Field.DayOfYear:
        return epochDayOf(year + 1, 0, 1) - epochDayOf(year, 0, 1);
      case Field.WeekOfYear:
        return (firstWeekOf(year + 1, this.weeks) - firstWeekOf(year, this.weeks)) / 7;
      case Field.WeekOfMonth:
        return weekNumber(lastDay, firstWeekFrom(monthStart, this.weeks));
      case Field.DayOfWeekInMonth:
        return weekNumber(lastDay, weekdayOnOrAfter(monthStart, this.get(Field.DayOfWeek)));
      default:
        return FIELDS[field][2];
    }
  }

  compareTo(other: Value): number {
    return Math.sign(this.copy().time - cast(other, Calendar).copy().time);
  }

  private get settings(): string {
    const { firstDay, minimalDays } = this.weeks;
    return `lenient=${this.isLenient},zone=${this.zone.id},firstDayOfWeek=${firstDay},minimalDaysInFirstWeek=${minimalDays}`;
  }

  override equals(other: Value): boolean {
    return other instanceof Calendar && other.settings === this.settings && this.compareTo(other) === 0;
  }

  override hashCode(): number {
    return longHashCode(asLong(this.copy().time));
  }

  override toString(): string {
    const fields = FIELDS.map(([name], field) => `${name}=${this.isSet(field) ? this.values[field] : '?'}`);
    return `${this.javaClass.name}[time=${this.knownTime ?? '?'},${this.settings},${fields.join()}]`;
  }

  override printWith(printer: Printer): void {
    printInstant(printer, this.local);
  }
}

/** The calendar that `Calendar.getInstance` gives, which is not Gregorian in every locale. */
export function calendarFor(locale: Locale, time: number | null, zone?: Zone): Calendar {
  const isBuddhist = locale.language === 'th' && locale.country === 'TH';
  if (isBuddhist || /-ca-(?!gregory)/.test(locale.extensions)) throw lacksData('calendar', locale);
  return new Calendar(time, zone, weekRulesOf(locale));
}
