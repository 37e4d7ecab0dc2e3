/** The names of time zones in each locale. */
import { groupsOfZones, localName, localTexts } from '../locale/data';
import type { Locale } from '../locale/locale';

/** A generic name serves all the year round. */
export const SEASONS = ['standard', 'summer', 'generic'] as const;
export type Season = (typeof SEASONS)[number];
export type NameLength = 'short' | 'long';

const SUBJECTS = { long: 'zone', short: 'zone-short' };

let groupNumbers: Map<string, number> | undefined;

/** Every id that `TimeZone` knows, with the number of the group whose names it has. */
export const zoneGroupsById = (): ReadonlyMap<string, number> =>
  (groupNumbers ??= new Map(groupsOfZones().flatMap((ids, group) => ids.map((id) => [id, group]))));

/** A zone that is only an offset, such as `GMT+01:00`, is called by its id. */
export function zoneName(id: string, season: Season, length: NameLength, locale: Locale): string {
  const group = zoneGroupsById().get(id.replace(/^(Etc\/GMT[+-]?0|GMT0)$/, 'GMT'));
  if (group === undefined)
    return id.replace(
      /^Etc\/GMT([+-])(\d+)/,
      (_, sign: string, hours: string) => `GMT${sign === '+' ? '-' : '+'}${hours.padStart(2, '0')}:00`,
    );
  return localName(locale, SUBJECTS[length], String(group), SEASONS.indexOf(season)) ?? id;
}

export interface NamedZone {
  readonly id: string;
  readonly name: string;
  readonly season: Season;
}

/** The names of these zones, in order. */
export function* namesOfZones(
  ids: Iterable<string>,
  lengths: readonly NameLength[],
  locale: Locale,
): Generator<NamedZone> {
  for (const id of ids)
    for (const season of zoneGroupsById().has(id) ? SEASONS : [])
      for (const length of lengths) yield { id, season, name: zoneName(id, season, length, locale) };
}

export const oneZoneOfEachGroup = (): string[] => groupsOfZones().map(([id]) => id);

/** The zone that `java.time` takes a name to mean, of all those that have it. One place stands for all six names. */
export function zoneMeantBy({ id, season }: NamedZone, length: NameLength, locale: Locale): string {
  const places = localTexts(locale, `means.${zoneGroupsById().get(id)}`);
  const place = places[2 * SEASONS.indexOf(season) + Number(length === 'short')] ?? places[0];
  return groupsOfZones().flat()[parseInt(place, 36)] ?? id;
}
