/** js-joda's `DateTimeFormatterBuilder`, with what Java 9 and later added, and with the elements that need a locale. */
import { illegalArgument, textOf, toArray, toDouble, unsupported, invokeMethod, type Value } from '../../values';
import { localPattern } from '../locale/data';
import { formatLocale, type Locale } from '../locale/locale';
import { type Joda, joda, send } from './bridge';
import {
  type Element,
  jodaElement,
  localizedElement,
  localizedOffsetElement,
  regionElement,
  type Word,
  wordElement,
  wordsFor,
  zoneNameElement,
} from './format-elements';
import { localWeekField } from './week-fields';

/** js-joda reads no number with more digits than this. */
const MAX_WIDTH = 15;

const FORMAT_STYLES = ['FULL', 'LONG', 'MEDIUM', 'SHORT'];

function patternOfStyles(date: Value, time: Value, locale: Locale): string {
  const numberOf = (style: Value): number | null => (style === null ? null : FORMAT_STYLES.indexOf(textOf(style)));
  return localPattern(locale, '', numberOf(date), numberOf(time));
}

/** A formatter's parts are private to js-joda, and never change. */
export function formatterWith(
  formatter: Joda.DateTimeFormatter,
  changes: { _locale?: Locale; _zone?: Joda.ZoneId | null },
): Joda.DateTimeFormatter {
  return Object.assign(Object.create(Object.getPrototypeOf(formatter)), formatter, changes);
}

interface OpenSection {
  _printerParsers: (Element & { withSubsequentWidth(width: number): never })[];
  /** The number whose width depends on the numbers of fixed width that follow it directly, or -1. */
  _valueParserIndex: number;
}

export interface Builder extends Joda.DateTimeFormatterBuilder {
  appendWords(field: Joda.TemporalField, words: Word[]): Builder;
  appendZoneRegionId(): Builder;
  appendLocalized(date: Value, time: Value): Builder;
  toLocalFormatter(locale?: Locale): Joda.DateTimeFormatter;
}

export function wordsOfMap(map: Value): Word[] {
  const entries = toArray(invokeMethod(map, 'entrySet'));
  return entries.map((entry) => ({
    name: textOf(invokeMethod(entry, 'getValue')),
    value: toDouble(invokeMethod(entry, 'getKey')),
  }));
}

function defineBuilder(): new () => Builder {
  const { ChronoField, DateTimeFormatterBuilder, SignStyle, TemporalQueries } = joda();
  return class JavaBuilder extends DateTimeFormatterBuilder {
    declare private readonly _active: OpenSection;

    private add(element: Element): this {
      send(this, '_appendInternal', element);
      return this;
    }

    appendText(field: Joda.TemporalField, style: Joda.TextStyle = joda().TextStyle.FULL): this {
      return this.add(wordElement(field, styleName(style), (wanted, locale) => wordsFor(field, wanted, locale)));
    }

    appendWords(field: Joda.TemporalField, words: Word[]): this {
      return this.add(wordElement(field, 'FULL', () => words));
    }

    appendZoneText(style: Joda.TextStyle): this {
      return this.add(zoneNameElement(styleName(style), false));
    }

    appendGenericZoneText(style: Joda.TextStyle): this {
      return this.add(zoneNameElement(styleName(style), true));
    }

    appendZoneRegionId(): this {
      return this.add(regionElement());
    }

    appendZoneOrOffsetId(): this {
      return this.add(jodaElement('ZoneIdPrinterParser', TemporalQueries.zone(), 'ZoneOrOffsetId()'));
    }

    appendLocalizedOffset(style: Joda.TextStyle): this {
      if (/^(FULL|SHORT)$/.test(styleName(style))) return this.add(localizedOffsetElement(styleName(style)));
      throw illegalArgument('Style must be either full or short');
    }

    appendLocalized(date: Value, time: Value): this {
      if (date === null && time === null) throw illegalArgument('Either the date or time style must be non-null');
      const elementIn = (locale: Locale): Element =>
        Reflect.get(
          new JavaBuilder().appendPattern(patternOfStyles(date, time, locale)).toFormatter(),
          '_printerParser',
        );
      return this.add(localizedElement(`Localized(${textOf(date ?? '')},${textOf(time ?? '')})`, elementIn));
    }

    appendWeekField(letter: string, count: number): Joda.DateTimeFormatterBuilder {
      const field = localWeekField(
        { Y: 'weekBasedYear', w: 'weekOfWeekBasedYear', W: 'weekOfMonth' }[letter] ?? 'dayOfWeek',
      );
      if (letter !== 'Y') return this.appendValue(field, count, letter === 'w' ? 2 : count, SignStyle.NOT_NEGATIVE);
      if (count === 2) return this.appendValueReduced(field, 2, 2, 2000);
      return this.appendValue(field, count, MAX_WIDTH, count < 4 ? SignStyle.NORMAL : SignStyle.EXCEEDS_PAD);
    }

    override appendValue(
      field: Joda.TemporalField,
      ...form: [number?, number?, Joda.SignStyle?]
    ): Joda.DateTimeFormatterBuilder {
      if (form[1] !== undefined && form[1] <= 19) form[1] = Math.min(form[1], MAX_WIDTH);
      return Reflect.apply(Reflect.get(DateTimeFormatterBuilder.prototype, 'appendValue'), this, [field, ...form]);
    }

    /** A fraction of fixed width counts among the numbers that may follow another with nothing between. */
    override appendFraction(field: Joda.TemporalField, least: number, most: number, hasPoint: boolean): this {
      const { _printerParsers: elements, _valueParserIndex: first } = this._active;
      super.appendFraction(field, least, most, hasPoint);
      if (least !== most || hasPoint || first < 0) return this;
      elements[first] = elements[first].withSubsequentWidth(most);
      this._active._valueParserIndex = first;
      return this;
    }

    /** js-joda calls this for most letters of a pattern. Those that Java 9 changed are read here. */
    _parseField(letter: string, count: number, field: Joda.TemporalField): void {
      if (letter === 'D' && count === 2) this.appendValue(ChronoField.DAY_OF_YEAR, 2, 3, SignStyle.NOT_NEGATIVE);
      else if ('AnN'.includes(letter)) this.appendValue(field, count, MAX_WIDTH, SignStyle.NOT_NEGATIVE);
      else Reflect.apply(Reflect.get(DateTimeFormatterBuilder.prototype, '_parseField'), this, [letter, count, field]);
    }

    override appendPattern(pattern: string): this {
      for (const [text, quoted] of pattern.matchAll(/'((?:[^']|'')*)'(?!')|v+|[gB]|[^'vgB]+|'.*/gs)) {
        if (quoted !== undefined) this.appendLiteral(quoted === '' ? "'" : quoted.replaceAll("''", "'"));
        else if (text === 'v' || text === 'vvvv') this.add(zoneNameElement(text === 'v' ? 'SHORT' : 'FULL', true));
        else if (text === 'g' || text === 'B')
          throw unsupported(`Lambent lacks the pattern letter ${text}. Use a JVM runtime for this code.`);
        else super.appendPattern(text);
      }
      return this;
    }

    toLocalFormatter(locale = formatLocale()): Joda.DateTimeFormatter {
      return formatterWith(this.toFormatter(), { _locale: locale });
    }
  };
}

export const styleName = (style: Joda.TextStyle): string =>
  Object.entries(joda().TextStyle).find(([, constant]) => constant === style)?.[0] ?? '';

let builderClass: (new () => Builder) | undefined;

export const newBuilder = (): Builder => new (builderClass ??= defineBuilder())();
