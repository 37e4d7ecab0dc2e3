/**
 * What JDK 17 says in each locale. Names come from `Intl`, whose data changes with each Node, so `npm run jdk-data`
 * records a checksum of the JDK's name to check them by. It records in full what `Intl` cannot give, such as patterns.
 *
 * A line of the record has a locale's tag, the tag that it inherits from, and facts as `key=text|text`, all parted by
 * tabs. A text is `~abc` for a checksum and `?` if it is not known. A fact is `=` if it repeats that of `plainerKey`.
 */
import { type Throwable, unsupported } from '../../values';
import { CHECKSUM_MARK, checksumOf, intlNames, plainerKey } from './intl-names';
import readRecord from './jdk-locales.txt';
import type { Locale } from './locale';

const ROOT_TAG = 'und';
const UNKNOWN = '?';

interface RecordedLocale {
  readonly tag: string;
  readonly parent: string;
  readonly facts: ReadonlyMap<string, string>;
  /** The texts that have been asked for, by key and index. */
  readonly found: Map<string, string[]>;
  /** How many texts each fact has, once it has been asked for whole. */
  readonly counts: Map<string, number>;
}

let lines: Map<string, string> | undefined;
const recorded = new Map<string, RecordedLocale>();

const linesByTag = (): Map<string, string> =>
  (lines ??= new Map(
    readRecord()
      .split(/\r?\n/)
      .slice(0, -1)
      .map((line) => [line.slice(0, line.indexOf('\t')), line]),
  ));

export const recordedTags = (): string[] => [...linesByTag().keys()];

function recordOf(tag: string): RecordedLocale {
  let record = recorded.get(tag);
  if (!record) {
    const [, parent, ...facts] = (linesByTag().get(tag) ?? '').split('\t');
    const entries = facts.map((fact) => [fact.slice(0, fact.indexOf('=')), fact.slice(fact.indexOf('=') + 1)] as const);
    recorded.set(tag, (record = { tag, parent, facts: new Map(entries), found: new Map(), counts: new Map() }));
  }
  return record;
}

export function lacksData(what: string, locale: Locale): Throwable {
  return unsupported(
    `Lambent lacks the JDK's ${what} for the locale ${locale.toString()}. Use a JVM runtime for this code.`,
  );
}

const closest = new WeakMap<Locale, RecordedLocale>();

function closestRecord(locale: Locale): RecordedLocale {
  let record = closest.get(locale);
  if (record) return record;
  if (/-(ca|cf|cu|fw|nu|rg|tz)-/.test(`-${locale.extensions}`)) throw lacksData('data', locale);
  const { language, script, country, variant } = locale;
  const choices = [[script, country, variant], [script, country], [script], [country], []];
  const tags = choices.map((parts) => [language, ...parts].filter(Boolean).join('-'));
  record = recordOf(tags.find((tag) => language !== '' && linesByTag().has(tag)) ?? ROOT_TAG);
  closest.set(locale, record);
  return record;
}

/** The recorded texts, and the locale and key under which `Intl` gave them. */
function lookUp(start: RecordedLocale, key: string): { texts: string[]; tag: string; key: string } | null {
  for (let record = start; ; record = recordOf(record.parent)) {
    const fact = record.facts.get(key);
    if (fact === '=') return lookUp(start, plainerKey(key));
    if (fact !== undefined) return { texts: fact.split('|'), tag: record.tag, key };
    if (record.parent === '') return null;
  }
}

let zoneGroups: string[][] | undefined;

/** The zones that share all their names. The facts `zone.N` and `zone-short.N` have the names of group N. */
export const groupsOfZones = (): readonly (readonly string[])[] =>
  (zoneGroups ??= lookUp(recordOf(ROOT_TAG), 'zones')?.texts.map((group) => group.split(' ')) ?? []);

const zonesCoveredBy = (key: string): readonly string[] =>
  key.startsWith('zone.') ? groupsOfZones()[Number(key.slice('zone.'.length))] : [];

function checked(names: Iterable<string>, checksum: string): string {
  for (const name of names) if (checksumOf(name) === checksum) return name;
  return UNKNOWN;
}

/** One text of a fact, or undefined if there is no such fact. */
export function localText(locale: Locale, key: string, index = 0): string | undefined {
  const record = closestRecord(locale);
  const found = record.found.get(key) ?? [];
  if (!(index in found)) {
    const fact = lookUp(record, key);
    const text = fact?.texts[index];
    if (!fact || text === undefined) return undefined;
    found[index] = text.startsWith(CHECKSUM_MARK)
      ? checked(intlNames(fact.tag, fact.key, index, zonesCoveredBy(key)), text)
      : text;
    record.found.set(key, found);
  }
  if (found[index] !== UNKNOWN) return found[index];
  throw lacksData(key === 'tailoring' ? 'collation' : `${key.replace(/.*\/|\..*/g, '')} names`, locale);
}

export function localTexts(locale: Locale, key: string): string[] {
  const texts: string[] = [];
  const record = closestRecord(locale);
  const count = record.counts.get(key) ?? lookUp(record, key)?.texts.length ?? 0;
  record.counts.set(key, count);
  while (texts.length < count) texts.push(localText(locale, key, texts.length) ?? '');
  return texts;
}

/** The names of zones, languages, countries and currencies are recorded for some languages only. */
export function localName(locale: Locale, subject: string, code: string, index = 0): string | undefined {
  if (!localTexts(locale, 'named').includes(subject)) throw lacksData(`${subject.replace(/-.*/, '')} names`, locale);
  return localText(locale, code === '' ? subject : `${subject}.${code}`, index);
}

const tables = new Map<string, Map<string, string[]>>();

/** A table that is the same in every locale. Each row is a list of words, and is found by its first. */
export function sharedTable(key: string): ReadonlyMap<string, readonly string[]> {
  let table = tables.get(key);
  if (!table) {
    const rows = lookUp(recordOf(ROOT_TAG), key)?.texts.map((row) => row.split(' ')) ?? [];
    tables.set(key, (table = new Map(rows.map(([name, ...rest]) => [name, rest]))));
  }
  return table;
}

export interface WeekRules {
  /** Sunday is 1, as in `Calendar`. */
  readonly firstDay: number;
  readonly minimalDays: number;
}

export function weekRulesOf(locale: Locale): WeekRules {
  if (/-(fw|rg)-/.test(`-${locale.extensions}`)) throw lacksData('weeks', locale);
  const weeks = sharedTable('weeks');
  const [firstDay, minimalDays] = (weeks.get(locale.country) ?? weeks.get('001') ?? []).map(Number);
  return { firstDay, minimalDays };
}

/** The pattern of a date, a time or both. A style is 0 for full, up to 3 for short. */
export function localPattern(locale: Locale, api: 'old/' | '', date: number | null, time: number | null): string {
  const part = (key: string, style: number): string => localText(locale, api + key, style) ?? '';
  if (date === null || time === null) return date === null ? part('times', time ?? 0) : part('dates', date);
  return part('date-times', Math.max(date, time))
    .replace('{date}', () => part('dates', date))
    .replace('{time}', () => part('times', time));
}
