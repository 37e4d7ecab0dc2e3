/** The members of `DateTimeFormatter` and its builder. */
import { classNamed, provide, type Value } from '../../values';
import { MONTH_NAMES, WEEKDAY_NAMES } from '../dates/civil-time';
import type { Locale } from '../locale/locale';
import { adapted, constantsOf, type Joda, joda, sameMethods } from './bridge';
import { localeOf } from './format-elements';
import { type Builder, formatterWith, newBuilder, wordsOfMap } from './formatter-builder';

const abbreviations = (names: string[]): { name: string; value: number }[] =>
  names.map((name, at) => ({ name: name.slice(0, 3), value: at + 1 }));

function rfc1123(): Joda.DateTimeFormatter {
  const { ChronoField, SignStyle } = joda();
  const builder = newBuilder();
  builder.parseCaseInsensitive().parseLenient().optionalStart();
  builder.appendWords(ChronoField.DAY_OF_WEEK, abbreviations([...WEEKDAY_NAMES.slice(1), WEEKDAY_NAMES[0]]));
  builder.appendPattern(', ]').appendValue(ChronoField.DAY_OF_MONTH, 1, 2, SignStyle.NOT_NEGATIVE).appendLiteral(' ');
  builder.appendWords(ChronoField.MONTH_OF_YEAR, abbreviations(MONTH_NAMES)).appendLiteral(' ');
  return builder
    .appendValue(ChronoField.YEAR, 4)
    .appendPattern(' HH:mm[:ss] ')
    .appendOffset('+HHMM', 'GMT')
    .toFormatter();
}

/** js-joda lacks these, or leaves out their optional offsets and zones. */
function standardFormatters(): Record<string, Joda.DateTimeFormatter> {
  const { ChronoField, DateTimeFormatter: standard, ResolverStyle } = joda();
  const strict = (build: (builder: Builder) => unknown): Joda.DateTimeFormatter => {
    const builder = newBuilder();
    build(builder);
    return builder.toFormatter(ResolverStyle.STRICT);
  };
  const thenRegion = (builder: Builder, start: Joda.DateTimeFormatter, between: string): unknown => {
    builder.append(start).appendPattern(`${between}['['`).parseCaseSensitive();
    return builder.appendZoneRegionId().appendLiteral(']');
  };
  const offsetDateTime = strict((builder) =>
    builder.append(standard.ISO_LOCAL_DATE_TIME).parseLenient().appendOffsetId().parseStrict(),
  );
  return {
    BASIC_ISO_DATE: strict((builder) =>
      builder.parseCaseInsensitive().appendValue(ChronoField.YEAR, 4).appendPattern('MMdd[XXXX]'),
    ),
    ISO_ORDINAL_DATE: strict((builder) => builder.parseCaseInsensitive().appendPattern('uuuu-DDD[XXXXX]')),
    ISO_WEEK_DATE: strict((builder) => builder.append(standard.ISO_WEEK_DATE).appendPattern('[XXXXX]')),
    ISO_DATE_TIME: strict((builder) => thenRegion(builder, standard.ISO_LOCAL_DATE_TIME, '[XXXXX')),
    ISO_OFFSET_DATE_TIME: offsetDateTime,
    ISO_ZONED_DATE_TIME: strict((builder) => thenRegion(builder, offsetDateTime, '')),
    RFC_1123_DATE_TIME: rfc1123(),
  };
}

/** js-joda's own `parse` methods use these too. */
export function installStandardFormatters(): void {
  Object.assign(joda().DateTimeFormatter, standardFormatters());
}

const localized = (date: Value, time: Value): Joda.DateTimeFormatter =>
  newBuilder().appendLocalized(date, time).toLocalFormatter();

function ofPattern(pattern: string, locale?: Locale): Joda.DateTimeFormatter {
  const builder = newBuilder();
  builder.appendPattern(pattern);
  return builder.toLocalFormatter(locale);
}

export function provideFormatters(): void {
  provide('DateTimeFormatter', () => ({
    staticFields: constantsOf(
      joda().DateTimeFormatter,
      `ISO_LOCAL_DATE ISO_LOCAL_TIME ISO_LOCAL_DATE_TIME ISO_INSTANT ISO_OFFSET_DATE_TIME ISO_ZONED_DATE_TIME ISO_DATE
       ISO_OFFSET_DATE ISO_OFFSET_TIME ISO_TIME BASIC_ISO_DATE ISO_ORDINAL_DATE ISO_WEEK_DATE ISO_DATE_TIME RFC_1123_DATE_TIME`,
    ),
    staticMethods: adapted({
      'ofPattern(String)': ofPattern,
      'ofPattern(String, java.util.Locale)': ofPattern,
      'ofLocalizedDate(FormatStyle)': (style: Value) => localized(style, null),
      'ofLocalizedTime(FormatStyle)': (style: Value) => localized(null, style),
      'ofLocalizedDateTime(FormatStyle)': (style: Value) => localized(style, style),
      'ofLocalizedDateTime(FormatStyle, FormatStyle)': localized,
    }),
    methods: {
      ...sameMethods('format(TemporalAccessor) parse(CharSequence) withResolverStyle(ResolverStyle)'),
      ...adapted({
        'withZone(ZoneId?)': (formatter: Joda.DateTimeFormatter, _zone: Joda.ZoneId | null) =>
          formatterWith(formatter, { _zone }),
        'getZone()': (formatter: Joda.DateTimeFormatter) => Reflect.get(formatter, '_zone'),
        'withLocale(java.util.Locale)': (formatter: Joda.DateTimeFormatter, _locale: Locale) =>
          formatterWith(formatter, { _locale }),
        'localizedBy(java.util.Locale)': (formatter: Joda.DateTimeFormatter, _locale: Locale) =>
          formatterWith(formatter, { _locale }),
        'withChronology(IsoChronology?)': (formatter: Joda.DateTimeFormatter) => formatter,
        'getLocale()': localeOf,
        'getResolverStyle()': (formatter: Joda.DateTimeFormatter) => Reflect.get(formatter, '_resolverStyle'),
      }),
    },
  }));

  provide(classNamed('DateTimeFormatterBuilder'), () => ({
    constructors: adapted({ '()': newBuilder }),
    methods: {
      ...sameMethods(`parseCaseSensitive parseCaseInsensitive parseStrict parseLenient parseDefaulting(TemporalField, long)
        appendValue(TemporalField) appendValue(TemporalField, int) appendValue(TemporalField, int, int, SignStyle)
        appendValueReduced(TemporalField, int, int, int) appendValueReduced(TemporalField, int, int, LocalDate)
        appendFraction(TemporalField, int, int, boolean) appendText(TemporalField) appendText(TemporalField, TextStyle)
        appendInstant appendInstant(int) appendOffsetId appendOffset(String, String) appendLocalizedOffset(TextStyle)
        appendZoneId appendZoneRegionId appendZoneOrOffsetId appendZoneText(TextStyle) appendGenericZoneText(TextStyle)
        appendLocalized(FormatStyle?, FormatStyle?) appendPattern(String) appendLiteral(String) appendLiteral(char)
        append(DateTimeFormatter) optionalStart optionalEnd padNext(int) padNext(int, char)`),
      ...adapted({
        'appendText(TemporalField, java.util.Map)': (builder: Builder, field: Joda.TemporalField, words: Value) =>
          builder.appendWords(field, wordsOfMap(words)),
        'appendOptional(DateTimeFormatter)': (builder: Builder, part: Joda.DateTimeFormatter) =>
          builder.optionalStart().append(part).optionalEnd(),
        'toFormatter()': (builder: Builder) => builder.toLocalFormatter(),
        'toFormatter(java.util.Locale)': (builder: Builder, locale: Locale) => builder.toLocalFormatter(locale),
      }),
    },
  }));
}
