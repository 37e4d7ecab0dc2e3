/** Gives js-joda, which has no zone data of its own, that of `Intl`. */
import { DAY, defaultZone, findZone, type Zone, zoneIds } from '../dates/zones';
import { type Joda, joda } from './bridge';

const localMilliseconds = (local: Joda.LocalDateTime): number => local.toEpochSecond(joda().ZoneOffset.UTC) * 1000;

const offsetOf = (milliseconds: number): Joda.ZoneOffset => joda().ZoneOffset.ofTotalSeconds(milliseconds / 1000);

/** The change of offset between two times, in seconds, at which the offsets differ. */
function transitionBetween(zone: Zone, early: number, late: number): Joda.ZoneOffsetTransition {
  const [before, after] = [early, late].map((seconds) => zone.offsetAt(seconds * 1000));
  while (late - early > 1) {
    const middle = Math.floor((early + late) / 2);
    if (zone.offsetAt(middle * 1000) === before) early = middle;
    else late = middle;
  }
  const { LocalDateTime, ZoneOffsetTransition } = joda();
  return ZoneOffsetTransition.of(
    LocalDateTime.ofEpochSecond(late, 0, offsetOf(before)),
    offsetOf(before),
    offsetOf(after),
  );
}

function transitionNear(zone: Zone, local: number): Joda.ZoneOffsetTransition | null {
  return zone.offsetsFor(local).length === 1
    ? null
    : transitionBetween(zone, (local - DAY) / 1000, (local + DAY) / 1000);
}

/** No zone has changed its offset and changed it back within this many seconds. */
const SHORTEST_SEASON = (6 * DAY) / 1000;
/** No zone changed before this, in seconds. */
const FIRST_CHANGE = Date.UTC(1840, 0) / 1000;
/** After this time, in seconds, a zone changes every year or never. */
const LAST_PLANNED_CHANGE = Date.UTC(2090, 0) / 1000;

/** `Intl` lists no transitions, so this looks for the nearest other offset. `direction` is 1 or -1. */
function transitionFrom(zone: Zone, start: number, direction: number): Joda.ZoneOffsetTransition | null {
  const [offset, end] = [zone.offsetAt(start * 1000), Math.max(start + (366 * DAY) / 1000, LAST_PLANNED_CHANGE)];
  for (
    let near = Math.max(start, FIRST_CHANGE);
    near >= FIRST_CHANGE && near <= end;
    near += direction * SHORTEST_SEASON
  ) {
    const far = near + direction * SHORTEST_SEASON;
    if (zone.offsetAt(far * 1000) !== offset) return transitionBetween(zone, Math.min(near, far), Math.max(near, far));
  }
  return null;
}

function rulesOf(zone: Zone): Joda.ZoneRules {
  const timeOf = (instant: Joda.Instant): number => instant.epochSecond() * 1000;
  const savingsAt = (instant: Joda.Instant): number =>
    zone.offsetAt(timeOf(instant)) - zone.standardOffsetAt(timeOf(instant));
  const validOffsets = (local: Joda.LocalDateTime): Joda.ZoneOffset[] =>
    zone.offsetsFor(localMilliseconds(local)).map(offsetOf);
  return Object.assign(Object.create(joda().ZoneRules.prototype), {
    isFixedOffset: () => zone.id.startsWith('Etc/'),
    offsetOfInstant: (instant: Joda.Instant) => offsetOf(zone.offsetAt(timeOf(instant))),
    offsetOfEpochMilli: (time: number) => offsetOf(zone.offsetAt(time)),
    offsetOfLocalDateTime: (local: Joda.LocalDateTime) =>
      validOffsets(local)[0] ?? offsetOf(zone.offsetsAround(localMilliseconds(local))[0]),
    validOffsets,
    isValidOffset: (local: Joda.LocalDateTime, offset: Joda.ZoneOffset) =>
      validOffsets(local).some((valid) => valid.equals(offset)),
    transition: (local: Joda.LocalDateTime) => transitionNear(zone, localMilliseconds(local)),
    nextTransition: (instant: Joda.Instant) => transitionFrom(zone, instant.epochSecond(), 1),
    previousTransition: (instant: Joda.Instant) => transitionFrom(zone, instant.minusNanos(1).epochSecond(), -1),
    standardOffset: (instant: Joda.Instant) => offsetOf(zone.standardOffsetAt(timeOf(instant))),
    daylightSavings: (instant: Joda.Instant) => joda().Duration.ofMillis(savingsAt(instant)),
    isDaylightSavings: (instant: Joda.Instant) => savingsAt(instant) !== 0,
    toString: () => `ZoneRules[currentStandardOffset=${offsetOf(zone.standardOffsetAt(Date.now())).id()}]`,
  });
}

/** `TimeZone` also knows some abbreviations, which `java.time` refuses. */
const isRegion = (id: string): boolean =>
  !/^(?!CET|EET|GMT|MET|WET|PRC|ROK|UCT|UTC)[A-Z]{3}$/.test(id) && findZone(id) !== null;

export const regionIds = (): string[] => zoneIds().filter(isRegion);

/** The longest id of a region that stands at a place in a text, or nothing. */
export function regionIdAt(text: string, at: number): string {
  let id = /^[A-Z][\w/+-]{1,40}/.exec(text.slice(at))?.[0] ?? '';
  while (id !== '' && !isRegion(id)) id = id.slice(0, -1);
  return id;
}

export function installZoneRules(): void {
  const { ChronoField, TemporalAccessor, ZoneId, ZoneOffset, ZoneRulesProvider } = joda();
  // js-joda's offsets can be asked for their one field, but not about it.
  Object.assign(ZoneOffset.prototype, {
    isSupported: (field: unknown) => field === ChronoField.OFFSET_SECONDS,
    range: Reflect.get(TemporalAccessor.prototype, 'range'),
  });
  ZoneRulesProvider.getRules = (id) => {
    const zone = isRegion(id) ? findZone(id) : null;
    if (zone) return rulesOf(zone);
    const name = /^[a-z][\w~/.+-]+$/i.test(id) ? 'ZoneRulesException' : 'DateTimeException';
    const reason =
      name === 'ZoneRulesException' ? 'Unknown time-zone ID' : 'Invalid ID for region-based ZoneId, invalid format';
    throw Object.assign(new Error(`${reason}: ${id}`), { name });
  };
  ZoneId.systemDefault = () => ZoneId.of(defaultZone().id);
}
