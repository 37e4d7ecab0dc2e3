/** `DateTimeFormatter`, with the English words and the zones that js-joda leaves to its plug-ins. */
import { classNamed, provide, textOf, type Value } from '../../values';
import { MONTH_NAMES, WEEKDAY_NAMES, weekHolding, weekOfYear, civilTimeAt } from '../dates/civil-time';
import { DATE_STYLES, dateTimeStyle, requireEnglish, TIME_STYLES } from '../dates/simple-date-format';
import { DAY, findZone, GMT, pad } from '../dates/zones';
import { adapted, constantsOf, fromJoda, type Joda, joda, sameMethods, send } from './bridge';

/** The parts of js-joda that its own plug-ins build on. */
interface PrintContext {
  getValue(field: Joda.TemporalField): number | null;
  getValueQuery(query: unknown): Joda.ZoneId | null;
  temporal(): Joda.TemporalAccessor;
}

interface ParseContext {
  subSequenceEquals(text: string, at: number, word: string, from: number, length: number): boolean;
  setParsedField(field: Joda.TemporalField, value: number, start: number, end: number): number;
  setParsedZone(zone: Joda.ZoneId): void;
}

interface Element {
  /** Null if the value lacks what is needed. */
  text(context: PrintContext): string | null;
  /** The end of what was read, or the complement of `at`. */
  parse(context: ParseContext, text: string, at: number): number;
}

const ORDINALS = ['1st', '2nd', '3rd', '4th'];

/** The words for a field's values, from its least. */
function wordsFor(field: Joda.TemporalField, style: Joda.TextStyle): string[] {
  const { ChronoField, TextStyle } = joda();
  const isFull = style.asNormal() === TextStyle.FULL;
  const isNarrow = style.asNormal() === TextStyle.NARROW;
  const shortened = (words: string[]): string[] =>
    words.map((word) => word.slice(0, isFull ? undefined : isNarrow ? 1 : 3));
  if (field === ChronoField.MONTH_OF_YEAR) return shortened(MONTH_NAMES);
  if (field === ChronoField.DAY_OF_WEEK) return shortened([...WEEKDAY_NAMES.slice(1), WEEKDAY_NAMES[0]]);
  if (field === ChronoField.AMPM_OF_DAY) return ['AM', 'PM'];
  if (field === ChronoField.ERA) return isFull ? ['Before Christ', 'Anno Domini'] : shortened(['BC', 'AD']);
  return ORDINALS.map((ordinal, at) => (isFull ? `${ordinal} quarter` : `${isNarrow ? '' : 'Q'}${at + 1}`));
}

export function displayName(field: Joda.TemporalField, value: number, style: Joda.TextStyle): string {
  return wordsFor(field, style)[value - field.range().minimum()];
}

function wordElement(field: Joda.TemporalField, style: Joda.TextStyle): Element {
  return {
    text(context) {
      const value = context.getValue(field);
      return value === null ? null : displayName(field, value, style);
    },
    parse(context, text, at) {
      const words = wordsFor(field, style);
      const found = words.findIndex((word) => context.subSequenceEquals(text, at, word, 0, word.length));
      return found < 0
        ? ~at
        : context.setParsedField(field, found + field.range().minimum(), at, at + words[found].length);
    },
  };
}

const ZONES_BY_NAME = Object.entries({
  UTC: 'UTC',
  GMT: 'GMT',
  Z: 'Z',
  'E[SD]T': 'America/New_York',
  'C[SD]T': 'America/Chicago',
  'M[SD]T': 'America/Denver',
  'P[SD]T': 'America/Los_Angeles',
  'CES?T': 'Europe/Paris',
  BST: 'Europe/London',
  JST: 'Asia/Tokyo',
});

function zoneNameElement(style: Joda.TextStyle): Element {
  const { ChronoField, TemporalQueries, TextStyle, ZoneId } = joda();
  return {
    text(context) {
      const id = context.getValueQuery(TemporalQueries.zoneId())?.id() ?? null;
      const time = (): number => context.temporal().getLong(ChronoField.INSTANT_SECONDS) * 1000;
      return id && (findZone(id)?.nameAt(time(), style === TextStyle.FULL ? 'long' : 'short') ?? id);
    },
    parse(context, text, at) {
      const name = /^([A-Z]\w+\/[\w/-]+|[A-Z]+)/.exec(text.slice(at))?.[0] ?? '';
      const id = ZONES_BY_NAME.find(([pattern]) => new RegExp(`^${pattern}$`).test(name))?.[1] ?? name;
      if (id !== 'Z' && !findZone(id)) return ~at;
      context.setParsedZone(ZoneId.of(id));
      return at + name.length;
    },
  };
}

/** The name of a zone that is not a bare offset. */
function regionElement(): Element {
  const { TemporalQueries, ZoneId, ZoneOffset } = joda();
  return {
    text(context) {
      const zone = context.getValueQuery(TemporalQueries.zoneId());
      return zone === null || zone instanceof ZoneOffset ? null : zone.id();
    },
    parse(context, text, at) {
      const id = /^[A-Z][\w/+-]+/.exec(text.slice(at))?.[0];
      if (!id || !findZone(id)) return ~at;
      context.setParsedZone(ZoneId.of(id));
      return at + id.length;
    },
  };
}

function localizedOffsetElement(style: Joda.TextStyle): Element {
  const { ChronoField, TextStyle, ZoneOffset } = joda();
  return {
    text(context) {
      const seconds = context.getValue(ChronoField.OFFSET_SECONDS);
      if (seconds === null) return null;
      const id = ZoneOffset.ofTotalSeconds(seconds).id().replace('Z', '');
      return `GMT${style === TextStyle.FULL ? id : id.replace(/:00$|(?<=[+-])0/g, '')}`;
    },
    parse(context, text, at) {
      const [whole, sign = '+', hours = 0, minutes = 0] =
        /^GMT(?:([+-])(\d\d?)(?::(\d\d))?)?/.exec(text.slice(at)) ?? [];
      const seconds = Number(`${sign}1`) * (Number(hours) * 3600 + Number(minutes) * 60);
      return whole ? context.setParsedField(ChronoField.OFFSET_SECONDS, seconds, at, at + whole.length) : ~at;
    },
  };
}

/** A number from the weeks of the United States. It is read and checked for form, but sets no field. */
function weekElement(letter: string, count: number): Element {
  return {
    text(context) {
      const day = context.getValue(joda().ChronoField.EPOCH_DAY);
      if (day === null) return null;
      const at = civilTimeAt(day * DAY, GMT);
      if (letter === 'Y') return pad(weekOfYear(at).year % (count === 2 ? 100 : Infinity), count);
      if (letter === 'w') return pad(weekOfYear(at).week, count);
      return pad(letter === 'W' ? weekHolding(at.day, at.weekday) : at.weekday + 1, count);
    },
    parse: (_, text, at) => at + (/^\d+/.exec(text.slice(at))?.[0].length ?? -2 * at - 1),
  };
}

type Builder = Joda.DateTimeFormatterBuilder & { appendZoneRegionId(): Joda.DateTimeFormatterBuilder };

function newBuilder(): Builder {
  const builder = new (joda().DateTimeFormatterBuilder)();
  const appending =
    <Args extends unknown[]>(create: (...args: Args) => Element) =>
    (...args: Args): Joda.DateTimeFormatterBuilder => {
      const element = create(...args);
      const print = (context: PrintContext, output: { append(text: string): void }): boolean => {
        const text = element.text(context);
        if (text !== null) output.append(text);
        return text !== null;
      };
      send(builder, '_appendInternal', { ...element, print, toString: () => 'Text' });
      return builder;
    };
  return Object.assign(builder, {
    appendText: appending(wordElement),
    appendZoneRegionId: appending(regionElement),
    appendZoneText: appending(zoneNameElement),
    appendLocalizedOffset: appending(localizedOffsetElement),
    appendWeekField: appending(weekElement),
  });
}

const ofPattern = (pattern: string): Joda.DateTimeFormatter => newBuilder().appendPattern(pattern).toFormatter();

type Zoned = Joda.DateTimeFormatter & { readonly overridingZone?: Joda.ZoneId };

function withZone(formatter: Joda.DateTimeFormatter, zone: Joda.ZoneId): Zoned {
  const { ChronoField, Instant, LocalDateTime } = joda();
  const placed = (temporal: Joda.TemporalAccessor): Joda.TemporalAccessor => {
    if (temporal instanceof LocalDateTime) return temporal.atZone(zone);
    return temporal.isSupported(ChronoField.INSTANT_SECONDS) ? Instant.from(temporal).atZone(zone) : temporal;
  };
  return Object.assign(Object.create(formatter), {
    overridingZone: zone,
    format: (temporal: Joda.Temporal) => send(formatter, 'format', placed(temporal)),
    _parseUnresolved0(text: string, position: unknown) {
      const parsed = send(formatter, '_parseUnresolved0', text, position);
      if (typeof parsed === 'object' && parsed !== null && 'zone' in parsed) parsed.zone ??= zone;
      return parsed;
    },
  });
}

const styleNumber = (style: Value): number => ['FULL', 'LONG', 'MEDIUM', 'SHORT'].indexOf(textOf(style));

const localizedDateTime = (date: Value, time = date): Joda.DateTimeFormatter =>
  ofPattern(dateTimeStyle(styleNumber(date), styleNumber(time)));

/** A formatter that holds no words is the same in every language. */
function inLocale(formatter: Joda.DateTimeFormatter, locale: Value): Joda.DateTimeFormatter {
  if (/\bText\b/.test(formatter.toString())) requireEnglish(locale);
  return formatter;
}

/** js-joda leaves the optional offset or zone out of these. */
function formattersWithZones(): Record<string, Joda.DateTimeFormatter> {
  const { DateTimeFormatter: standard, ResolverStyle } = joda();
  const extended = (name: string, ending: string): Joda.DateTimeFormatter =>
    newBuilder().append(Reflect.get(standard, name)).appendPattern(ending).toFormatter(ResolverStyle.STRICT);
  const dateTime = newBuilder();
  dateTime.append(standard.ISO_LOCAL_DATE_TIME).optionalStart().appendOffsetId().optionalStart().appendLiteral('[');
  return {
    BASIC_ISO_DATE: extended('BASIC_ISO_DATE', '[XXXX]'),
    ISO_ORDINAL_DATE: extended('ISO_ORDINAL_DATE', '[XXXXX]'),
    ISO_WEEK_DATE: extended('ISO_WEEK_DATE', '[XXXXX]'),
    ISO_DATE_TIME: dateTime.appendZoneRegionId().appendLiteral(']').toFormatter(ResolverStyle.STRICT),
  };
}

export function provideFormatters(): void {
  provide('DateTimeFormatter', () => ({
    staticFields: {
      ...constantsOf(
        joda().DateTimeFormatter,
        `ISO_LOCAL_DATE ISO_LOCAL_TIME ISO_LOCAL_DATE_TIME ISO_INSTANT ISO_OFFSET_DATE_TIME ISO_ZONED_DATE_TIME ISO_DATE
         ISO_OFFSET_DATE ISO_OFFSET_TIME ISO_TIME`,
      ),
      ...constantsOf(formattersWithZones(), 'BASIC_ISO_DATE ISO_ORDINAL_DATE ISO_WEEK_DATE ISO_DATE_TIME'),
      RFC_1123_DATE_TIME: fromJoda(
        newBuilder()
          .parseCaseInsensitive()
          .appendPattern('[EEE, ]d MMM uuuu HH:mm[:ss] ')
          .appendOffset('+HHMM', 'GMT')
          .toFormatter(),
      ),
    },
    staticMethods: adapted({
      'ofPattern(String)': ofPattern,
      'ofPattern(String, java.util.Locale)': (pattern: string, locale: Value) => inLocale(ofPattern(pattern), locale),
      'ofLocalizedDate(FormatStyle)': (style: Value) => ofPattern(DATE_STYLES[styleNumber(style)]),
      'ofLocalizedTime(FormatStyle)': (style: Value) => ofPattern(TIME_STYLES[styleNumber(style)]),
      'ofLocalizedDateTime(FormatStyle)': localizedDateTime,
      'ofLocalizedDateTime(FormatStyle, FormatStyle)': localizedDateTime,
    }),
    methods: {
      ...sameMethods('format(TemporalAccessor) parse(CharSequence) withResolverStyle(ResolverStyle)'),
      ...adapted({
        'withZone(ZoneId)': withZone,
        'getZone()': (formatter: Zoned) => formatter.overridingZone,
        'withLocale(java.util.Locale)': inLocale,
      }),
    },
  }));

  provide(classNamed('DateTimeFormatterBuilder'), () => ({
    constructors: adapted({ '()': newBuilder }),
    methods: {
      ...sameMethods(`parseCaseSensitive parseCaseInsensitive parseStrict parseLenient parseDefaulting(TemporalField, long)
        appendValue(TemporalField) appendValue(TemporalField, int) appendFraction(TemporalField, int, int, boolean)
        appendText(TemporalField, TextStyle) appendInstant appendInstant(int) appendOffsetId appendOffset(String, String)
        appendZoneId appendZoneRegionId appendPattern(String) appendLiteral(String) appendLiteral(char) append(DateTimeFormatter)
        optionalStart optionalEnd padNext(int) toFormatter`),
      ...adapted({
        'appendOptional(DateTimeFormatter)': (builder: Joda.DateTimeFormatterBuilder, part: Joda.DateTimeFormatter) =>
          builder.optionalStart().append(part).optionalEnd(),
        'toFormatter(java.util.Locale)': (builder: Joda.DateTimeFormatterBuilder, locale: Value) =>
          inLocale(builder.toFormatter(), locale),
      }),
    },
  }));
}
