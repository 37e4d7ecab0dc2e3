/** The parts of a `DateTimeFormatter` that depend on its locale, which js-joda leaves to its plug-ins. */
import { namesOfZones, oneZoneOfEachGroup, zoneMeantBy, zoneName } from '../dates/zone-names';
import { findZone } from '../dates/zones';
import { localText, localTexts } from '../locale/data';
import { formatLocale, type Locale } from '../locale/locale';
import { type Joda, joda } from './bridge';
import { regionIdAt } from './zone-rules';

/** The parts of js-joda that its own plug-ins build on. */
export interface Context {
  locale(): Locale | null;
}

export interface PrintContext extends Context {
  getValue(field: Joda.TemporalField): number | null;
  getValueQuery(query: unknown): Joda.ZoneId | null;
  temporal(): Joda.TemporalAccessor;
}

export interface ParseContext extends Context {
  isStrict(): boolean;
  subSequenceEquals(text: string, at: number, word: string, from: number, length: number): boolean;
  setParsedField(field: Joda.TemporalField, value: number, start: number, end: number): number;
  setParsedZone(zone: Joda.ZoneId): void;
}

export interface Output {
  append(text: string): void;
}

export interface Element {
  /** False if the value lacks what is needed. */
  print(context: PrintContext, output: Output): boolean;
  /** The end of what was read, or the complement of where it failed. */
  parse(context: ParseContext, text: string, at: number): number;
  toString(): string;
}

export const localeOf = (context: Context): Locale => context.locale() ?? formatLocale();

const printing =
  (textOf: (context: PrintContext) => string | null): Element['print'] =>
  (context, output) => {
    const text = textOf(context);
    if (text !== null) output.append(text);
    return text !== null;
  };

/** js-joda has classes for its own elements, which its typings leave out. */
export function jodaElement(name: string, ...args: unknown[]): Element {
  return Reflect.construct(Reflect.get(joda().DateTimeFormatterBuilder, name), args);
}

/** The last of the longest choices that stand at a place in the text. */
function longestAt<Choice extends { name: string }>(
  choices: Iterable<Choice>,
  context: ParseContext,
  text: string,
  at: number,
): Choice | null {
  let best: Choice | null = null;
  for (const choice of choices) {
    const { length } = choice.name;
    if (length >= (best?.name.length ?? 1) && context.subSequenceEquals(text, at, choice.name, 0, length))
      best = choice;
  }
  return best;
}

export interface Word {
  readonly name: string;
  readonly value: number;
}

export function wordsFor(field: Joda.TemporalField, style: string, locale: Locale): Word[] {
  const { ChronoField, IsoFields } = joda();
  const subject = new Map([
    [ChronoField.MONTH_OF_YEAR, 'month'],
    [ChronoField.DAY_OF_WEEK, 'day'],
    [ChronoField.AMPM_OF_DAY, 'half'],
    [ChronoField.ERA, 'era'],
    [IsoFields.QUARTER_OF_YEAR, 'quarter'],
  ]).get(field);
  return localTexts(locale, `${subject}.${style}`).map((name, at) => ({ name, value: at + field.range().minimum() }));
}

const STYLES = ['FULL', 'SHORT', 'NARROW'].flatMap((width) => [width, `${width}_STANDALONE`]);

/** A value that has no word is written as a number. `words` is given the style that is wanted. */
export function wordElement(
  field: Joda.TemporalField,
  style: string,
  words: (style: string, locale: Locale) => Word[],
): Element {
  return {
    print: printing((context) => {
      const value = context.getValue(field);
      return value === null
        ? null
        : (words(style, localeOf(context)).find((word) => word.value === value)?.name ?? String(value));
    }),
    parse(context, text, at) {
      const choices = (context.isStrict() ? [style] : STYLES).flatMap((one) => words(one, localeOf(context)));
      const found = longestAt(choices, context, text, at);
      if (found) return context.setParsedField(field, found.value, at, at + found.name.length);
      if (context.isStrict() && choices.length > 0) return ~at;
      return jodaElement('NumberPrinterParser', field, 1, 15, joda().SignStyle.NORMAL).parse(context, text, at);
    },
    toString: () => `Text(${field.name()}${style === 'FULL' ? '' : `,${style}`})`,
  };
}

const zoneIdElement = (): Element => jodaElement('ZoneIdPrinterParser', joda().TemporalQueries.zoneId(), 'ZoneId()');

export function zoneNameElement(style: string, isGeneric: boolean): Element {
  const { ChronoField, LocalDateTime, TemporalQueries, ZoneId } = joda();
  const length = style.startsWith('FULL') ? 'long' : 'short';
  function timeOf(temporal: Joda.TemporalAccessor, zone: Joda.ZoneId): number | null {
    if (temporal.isSupported(ChronoField.INSTANT_SECONDS)) return temporal.getLong(ChronoField.INSTANT_SECONDS) * 1000;
    const isLocal = temporal.isSupported(ChronoField.EPOCH_DAY) && temporal.isSupported(ChronoField.NANO_OF_DAY);
    return isLocal ? LocalDateTime.from(temporal).atZone(zone).toEpochSecond() * 1000 : null;
  }
  return {
    print: printing((context) => {
      const zone = context.getValueQuery(TemporalQueries.zoneId());
      const region = zone && style !== 'NARROW' && findZone(zone.id());
      if (!region) return zone?.id() ?? null;
      const time = isGeneric ? null : timeOf(context.temporal(), zone);
      const season =
        time === null ? 'generic' : region.offsetAt(time) === region.standardOffsetAt(time) ? 'standard' : 'summer';
      return zoneName(region.id, season, length, localeOf(context));
    }),
    parse(context, text, at) {
      const names = /^([+-]|UT|GMT)/.test(text.slice(at, at + 3))
        ? []
        : namesOfZones(oneZoneOfEachGroup(), [length], localeOf(context));
      const found = longestAt([...names].reverse(), context, text, at);
      if (!found || found.name.length < regionIdAt(text, at).length) return zoneIdElement().parse(context, text, at);
      context.setParsedZone(ZoneId.of(zoneMeantBy(found, length, localeOf(context))));
      return at + found.name.length;
    },
    toString: () => `ZoneText(${style})`,
  };
}

/** A zone's id, from a value whose zone is not a bare offset. */
export function regionElement(): Element {
  const { TemporalQueries, ZoneOffset } = joda();
  const queryFrom = (temporal: Joda.TemporalAccessor): unknown => {
    const zone = temporal.query(TemporalQueries.zoneId());
    return zone instanceof ZoneOffset ? null : zone;
  };
  return jodaElement('ZoneIdPrinterParser', { queryFrom }, 'ZoneRegionId()');
}

export function localizedOffsetElement(style: string): Element {
  const { ChronoField, ZoneOffset } = joda();
  const prefixIn = (context: Context): string => localText(localeOf(context), 'gmt') ?? '';
  const form = style === 'FULL' ? /^([+-])(\d\d):(\d\d)(?::(\d\d))?/ : /^([+-])(\d\d?)(?::(\d\d)(?::(\d\d))?)?/;
  return {
    print: printing((context) => {
      const seconds = context.getValue(ChronoField.OFFSET_SECONDS);
      if (seconds === null) return null;
      const id = ZoneOffset.ofTotalSeconds(seconds).id().replace('Z', '');
      return prefixIn(context) + (style === 'FULL' ? id : id.replace(/:00$|(?<=[+-])0/g, ''));
    }),
    parse(context, text, at) {
      const prefix = prefixIn(context);
      if (!context.subSequenceEquals(text, at, prefix, 0, prefix.length)) return ~at;
      const rest = text.slice(at + prefix.length);
      const [whole = '', sign, hours = 0, minutes = 0, seconds = 0] = form.exec(rest) ?? [];
      if (whole === '' && /^[+-]/.test(rest)) return ~at;
      const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
      return context.setParsedField(
        ChronoField.OFFSET_SECONDS,
        sign === '-' ? 0 - size : size,
        at,
        at + prefix.length + whole.length,
      );
    },
    toString: () => `LocalizedOffset(${style})`,
  };
}

/** An element that is made anew for each locale in which it is used. */
export function localizedElement(name: string, elementIn: (locale: Locale) => Element): Element {
  const made = new WeakMap<Locale, Element>();
  const chosen = (context: Context): Element => {
    const element = made.get(localeOf(context)) ?? elementIn(localeOf(context));
    made.set(localeOf(context), element);
    return element;
  };
  return {
    print: (context, output) => chosen(context).print(context, output),
    parse: (context, text, at) => chosen(context).parse(context, text, at),
    toString: () => name,
  };
}
