/** Conversions between `java.time` and the older classes. */
import { type Implementation, provide } from '../../values';
import { Calendar } from '../dates/calendar';
import { timeOf } from '../dates/civil-time';
import { JavaDate, readingOf, SqlDate, SqlTime, Timestamp } from '../dates/date';
import { legacyZone, TimeZone } from '../dates/time-zone';
import { defaultZone, type Zone } from '../dates/zones';
import { adapted, type Joda, joda } from './bridge';

const instantOf = (date: JavaDate): Joda.Instant =>
  joda().Instant.ofEpochSecond(Math.floor(Number(date.time) / 1000), date.nanos);

const zoneOf = (zone: Joda.ZoneId): Zone =>
  legacyZone(
    zone
      .id()
      .replace(/^Z$/, 'UTC')
      .replace(/^(UTC?)?(?=[+-])/, 'GMT'),
  );

const localOf = (date: JavaDate): Joda.LocalDateTime =>
  joda().LocalDateTime.ofInstant(instantOf(date), joda().ZoneId.systemDefault());

function localTime(local: Joda.LocalDateTime): number {
  const parts = [local.year(), local.monthValue(), local.dayOfMonth(), local.hour(), local.minute(), local.second()];
  return timeOf(readingOf(parts), defaultZone());
}

type Table = Record<string, (...args: never[]) => unknown>;

function provideConversions(type: string, staticMethods: Table, methods: Table): void {
  provide(type, (): Record<string, Record<string, Implementation>> => ({
    staticMethods: adapted(staticMethods),
    methods: adapted(methods),
  }));
}

provideConversions(
  'java.util.Date',
  { 'from(java.time.Instant)': (instant: Joda.Instant) => new JavaDate(instant.toEpochMilli()) },
  { 'toInstant()': instantOf },
);

provideConversions(
  'java.sql.Date',
  { 'valueOf(java.time.LocalDate)': (date: Joda.LocalDate) => new SqlDate(localTime(date.atStartOfDay())) },
  { 'toLocalDate()': (date: JavaDate) => localOf(date).toLocalDate() },
);

provideConversions(
  'java.sql.Time',
  { 'valueOf(java.time.LocalTime)': (time: Joda.LocalTime) => SqlTime.at(time.hour(), time.minute(), time.second()) },
  { 'toLocalTime()': (time: JavaDate) => localOf(time).toLocalTime().withNano(0) },
);

provideConversions(
  'java.sql.Timestamp',
  {
    'from(java.time.Instant)': (instant: Joda.Instant) =>
      new Timestamp(instant.toEpochMilli()).withNanos(instant.nano()),
    'valueOf(java.time.LocalDateTime)': (local: Joda.LocalDateTime) =>
      new Timestamp(localTime(local)).withNanos(local.nano()),
  },
  { 'toLocalDateTime()': localOf },
);

provideConversions(
  'GregorianCalendar',
  {
    'from(java.time.ZonedDateTime)': (moment: Joda.ZonedDateTime) =>
      new Calendar(moment.toInstant().toEpochMilli(), zoneOf(moment.zone()), { firstDay: 2, minimalDays: 4 }),
  },
  {
    'toInstant()': (calendar: Calendar) => joda().Instant.ofEpochMilli(calendar.time),
    'toZonedDateTime()': (calendar: Calendar) =>
      joda().Instant.ofEpochMilli(calendar.time).atZone(joda().ZoneId.of(calendar.zone.id)),
  },
);

provideConversions(
  'TimeZone',
  { 'getTimeZone(java.time.ZoneId)': (zone: Joda.ZoneId) => new TimeZone(zoneOf(zone)) },
  { 'toZoneId()': ({ zone }: TimeZone) => joda().ZoneId.of(zone.id) },
);
