/** The enums, zones and clocks of `java.time`. */
import {
  classNamed,
  construct,
  invokeMethod,
  invokeStatic,
  type JavaMap,
  mapOf,
  provide,
  textOf,
  type Value,
  vectorOf,
} from '../../values';
import { enumStatics } from '../lang/enum';
import type { Locale } from '../locale/locale';
import { adapted, constantsOf, fromJoda, type Joda, joda, sameMethods, sameStatics, toJoda } from './bridge';
import { wordsFor } from './format-elements';
import { styleName } from './formatter-builder';
import { regionIds } from './zone-rules';
import { zoneName } from '../dates/zone-names';
import { callerOf } from '../util/function';

const SHORT_IDS = `ACT Australia/Darwin AET Australia/Sydney AGT America/Argentina/Buenos_Aires ART Africa/Cairo
  AST America/Anchorage BET America/Sao_Paulo BST Asia/Dhaka CAT Africa/Harare CNT America/St_Johns CST America/Chicago
  CTT Asia/Shanghai EAT Africa/Addis_Ababa ECT Europe/Paris IET America/Indiana/Indianapolis IST Asia/Kolkata
  JST Asia/Tokyo MIT Pacific/Apia NET Asia/Yerevan NST Pacific/Auckland PLT Asia/Karachi PNT America/Phoenix
  PRT America/Puerto_Rico PST America/Los_Angeles SST Pacific/Guadalcanal VST Asia/Ho_Chi_Minh
  EST -05:00 MST -07:00 HST -10:00`;

const shortIds = (): Value => invokeStatic(classNamed('Map'), 'copyOf', mapOf(SHORT_IDS.split(/\s+/)));

const ENUMS = {
  'java.time.DayOfWeek': 'MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY',
  'java.time.Month': 'JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER',
  ChronoUnit: `NANOS MICROS MILLIS SECONDS MINUTES HOURS HALF_DAYS DAYS WEEKS MONTHS YEARS DECADES CENTURIES MILLENNIA ERAS
    FOREVER`,
  ChronoField: `NANO_OF_SECOND NANO_OF_DAY MICRO_OF_SECOND MICRO_OF_DAY MILLI_OF_SECOND MILLI_OF_DAY SECOND_OF_MINUTE
    SECOND_OF_DAY MINUTE_OF_HOUR MINUTE_OF_DAY HOUR_OF_AMPM CLOCK_HOUR_OF_AMPM HOUR_OF_DAY CLOCK_HOUR_OF_DAY AMPM_OF_DAY
    DAY_OF_WEEK ALIGNED_DAY_OF_WEEK_IN_MONTH ALIGNED_DAY_OF_WEEK_IN_YEAR DAY_OF_MONTH DAY_OF_YEAR EPOCH_DAY
    ALIGNED_WEEK_OF_MONTH ALIGNED_WEEK_OF_YEAR MONTH_OF_YEAR PROLEPTIC_MONTH YEAR_OF_ERA YEAR ERA INSTANT_SECONDS
    OFFSET_SECONDS`,
  TextStyle: 'FULL FULL_STANDALONE SHORT SHORT_STANDALONE NARROW NARROW_STANDALONE',
  SignStyle: 'NORMAL ALWAYS NEVER NOT_NEGATIVE EXCEEDS_PAD',
  ResolverStyle: 'STRICT SMART LENIENT',
};

function provideCycle(name: 'DayOfWeek' | 'Month', field: 'DAY_OF_WEEK' | 'MONTH_OF_YEAR', methods = ''): void {
  provide(`java.time.${name}`, () => ({
    staticMethods: sameStatics(joda()[name], 'of(int) from(TemporalAccessor)'),
    methods: {
      ...sameMethods(`getValue plus(long) minus(long) ${methods}`),
      ...adapted({
        'getDisplayName(TextStyle, java.util.Locale)': (member: Joda.Month, style: Joda.TextStyle, locale: Locale) =>
          wordsFor(joda().ChronoField[field], styleName(style), locale)[member.value() - 1].name,
      }),
    },
  }));
}

export function provideUnits(): void {
  for (const [name, constants] of Object.entries(ENUMS)) {
    const type = classNamed(name);
    provide(type, () => {
      const members = constantsOf(Reflect.get(joda(), type.simpleName), constants);
      const ordinal = (member: Value): number => Object.values(members).indexOf(member);
      const name = (member: Value): string => Object.keys(members)[ordinal(member)];
      return { ...enumStatics(type, members), methods: { 'name()': name, 'ordinal()': ordinal } };
    });
  }
  provideCycle('DayOfWeek', 'DAY_OF_WEEK');
  provideCycle(
    'Month',
    'MONTH_OF_YEAR',
    'length(boolean) minLength maxLength firstDayOfYear(boolean) firstMonthOfQuarter',
  );
  provide('TemporalUnit', () => ({
    methods: sameMethods(
      'addTo(Temporal, long) isSupportedBy(Temporal) getDuration isDurationEstimated isDateBased isTimeBased',
    ),
  }));
  provide('TemporalField', () => ({
    methods: sameMethods(`range getFrom(TemporalAccessor) getBaseUnit getRangeUnit isDateBased isTimeBased
      isSupportedBy(TemporalAccessor) rangeRefinedBy(TemporalAccessor) adjustInto(Temporal, long)`),
  }));
  provide('ValueRange', () => ({
    staticMethods: sameStatics(joda().ValueRange, 'of(long, long) of(long, long, long) of(long, long, long, long)'),
    methods:
      sameMethods(`getMinimum getMaximum getLargestMinimum getSmallestMaximum isFixed isIntValue isValidValue(long)
      isValidIntValue(long) checkValidValue(long, TemporalField?) checkValidIntValue(long, TemporalField?)`),
  }));
  provide('IsoFields', () => ({
    staticFields: constantsOf(
      joda().IsoFields,
      'DAY_OF_QUARTER QUARTER_OF_YEAR WEEK_OF_WEEK_BASED_YEAR WEEK_BASED_YEAR WEEK_BASED_YEARS QUARTER_YEARS',
    ),
  }));
  provide('TemporalAdjusters', () => ({
    staticMethods: sameStatics(
      joda().TemporalAdjusters,
      `firstDayOfMonth lastDayOfMonth firstDayOfNextMonth firstDayOfYear lastDayOfYear firstDayOfNextYear
       dayOfWeekInMonth(int, DayOfWeek) ${'firstInMonth lastInMonth next nextOrSame previous previousOrSame'.replace(/\w+/g, '$&(DayOfWeek)')}`,
    ),
  }));
  provide('TemporalAdjusters', () => ({
    staticMethods: adapted({
      'ofDateAdjuster(UnaryOperator)': (change: Value) =>
        Object.assign(Object.create(joda().TemporalAdjuster.prototype), {
          adjustInto: (temporal: Joda.Temporal) =>
            temporal.with(
              toJoda(callerOf(change, 'apply')(fromJoda(joda().LocalDate.from(temporal)))) as Joda.LocalDate,
            ),
        }),
    }),
  }));
  provide('ZoneId', () => ({
    staticFields: { SHORT_IDS: shortIds() },
    staticMethods: {
      ...sameStatics(joda().ZoneId, 'of(String) systemDefault from(TemporalAccessor) ofOffset(String, ZoneOffset)'),
      'of(String, Map)': (id: string, aliases: JavaMap) =>
        invokeStatic(classNamed('ZoneId'), 'of', aliases.get(id) ?? id),
      'getAvailableZoneIds()': () => construct(classNamed('java.util.HashSet'), vectorOf(regionIds())),
    },
    methods: {
      ...sameMethods('getId getRules normalized'),
      'getDisplayName(TextStyle, java.util.Locale)': (zone: Value, style: Value, locale: Locale) =>
        zoneName(
          textOf(zone),
          'generic',
          textOf(invokeMethod(style, 'name')).startsWith('FULL') ? 'long' : 'short',
          locale,
        ),
    },
  }));
  provide('ZoneOffset', () => ({
    staticFields: constantsOf(joda().ZoneOffset, 'UTC MIN MAX'),
    staticMethods: sameStatics(
      joda().ZoneOffset,
      'of(String) ofHours(int) ofHoursMinutes(int, int) ofHoursMinutesSeconds(int, int, int) ofTotalSeconds(int)',
    ),
    methods: sameMethods('getTotalSeconds'),
  }));
  provide('ZoneRules', () => ({
    methods:
      sameMethods(`getOffset(Instant) getOffset(LocalDateTime) getStandardOffset(Instant) getDaylightSavings(Instant)
      isDaylightSavings(Instant) isFixedOffset getValidOffsets(LocalDateTime) isValidOffset(LocalDateTime, ZoneOffset)
      getTransition(LocalDateTime) nextTransition(Instant) previousTransition(Instant)`),
  }));
  provide('ZoneOffsetTransition', () => ({
    methods: sameMethods(`getInstant toEpochSecond getDateTimeBefore getDateTimeAfter getOffsetBefore getOffsetAfter
      getDuration isGap isOverlap isValidOffset(ZoneOffset)`),
  }));
  provide('TextStyle', () => ({ methods: sameMethods('isStandalone asStandalone asNormal') }));
  provide('ChronoField', () => ({ methods: sameMethods('checkValidValue(long) checkValidIntValue(long)') }));
}
