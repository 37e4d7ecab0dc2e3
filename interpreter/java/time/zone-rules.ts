/** Gives js-joda, which has no zone data of its own, that of `Intl`. */
import { DAY, defaultZone, findZone, type Zone, zoneIds } from '../dates/zones';
import { type Joda, joda } from './bridge';

const localMilliseconds = (local: Joda.LocalDateTime): number => local.toEpochSecond(joda().ZoneOffset.UTC) * 1000;

const offsetOf = (milliseconds: number): Joda.ZoneOffset => joda().ZoneOffset.ofTotalSeconds(milliseconds / 1000);

function transitionNear(zone: Zone, local: number): Joda.ZoneOffsetTransition | null {
  if (zone.offsetsFor(local).length === 1) return null;
  const [before, after] = zone.offsetsAround(local);
  let [early, late] = [(local - DAY) / 1000, (local + DAY) / 1000];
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
  const { ZoneId, ZoneRulesProvider } = joda();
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
