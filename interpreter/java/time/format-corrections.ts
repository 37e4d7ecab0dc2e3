/** Where js-joda's formatters differ from Java's. */
import { type Joda, joda } from './bridge';
import { type Context, type Element, localeOf, type ParseContext } from './format-elements';
import { inLocale, type ParsedFields } from './week-fields';
import { regionIdAt } from './zone-rules';

/** Puts a method of our own in front of one of js-joda's, which it is given, bound to nothing. */
export function wrapMethod<Self, Args extends unknown[], Result>(
  owner: object,
  name: string,
  method: (self: Self, original: (self: Self, ...args: Args) => Result, ...args: Args) => Result,
): void {
  const own = Reflect.get(owner, name);
  const original = (self: Self, ...args: Args): Result => Reflect.apply(own, self, args);
  Reflect.set(owner, name, function (this: Self, ...args: Args) {
    return method(this, original, ...args);
  });
}

interface NumberElement extends Element {
  readonly _minWidth: number;
  readonly _subsequentWidth: number;
}

/** js-joda reads a whole run of digits to see how many are this number's, and fails if there are more than 15. */
function parseNumber(
  element: NumberElement,
  original: (element: NumberElement, ...args: [ParseContext, string, number]) => number,
  ...[context, text, at]: [ParseContext, string, number]
): number {
  if (element._subsequentWidth <= 0) return original(element, context, text, at);
  const [run = '', sign = ''] = /^([+-]?)\d*/.exec(text.slice(at)) ?? [];
  const end = at + Math.max(sign.length + element._minWidth, run.length - element._subsequentWidth);
  return original(Object.create(element, { _subsequentWidth: { value: 0 } }), context, text.slice(0, end), at);
}

/** A lenient offset may leave out its minutes. */
function parseOffset(
  element: { type: number },
  original: (element: { type: number }, ...args: [ParseContext, string, number]) => number,
  ...[context, text, at]: [ParseContext, string, number]
): number {
  const found = context.isStrict() ? null : /^([+-])(\d\d)(?:(:?)([0-5]\d)(?:\3([0-5]\d))?)?/.exec(text.slice(at));
  const hasColons = element.type % 2 === 0 && (element.type > 0 || found?.[3] === ':');
  if (!found) return original(element, context, text, at);
  const [whole, sign, hours, , minutes = 0, seconds = 0] =
    (found[3] === ':') === hasColons ? found : [found[0].slice(0, 3), found[1], found[2]];
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return context.setParsedField(
    joda().ChronoField.OFFSET_SECONDS,
    sign === '-' ? 0 - size : size,
    at,
    at + whole.length,
  );
}

/** What a formatter with a zone of its own writes: an instant as it is there, or anything else with that zone added. */
function placedIn(zone: Joda.ZoneId, temporal: Joda.TemporalAccessor): Joda.TemporalAccessor {
  const { ChronoField, DateTimeException, Instant, TemporalQueries, ZoneOffset } = joda();
  if (temporal.isSupported(ChronoField.INSTANT_SECONDS)) return Instant.from(temporal).atZone(zone);
  const offset = zone.normalized();
  if (
    offset instanceof ZoneOffset &&
    temporal.isSupported(ChronoField.OFFSET_SECONDS) &&
    !offset.equals(temporal.query(TemporalQueries.offset()))
  )
    throw new DateTimeException(
      `Unable to apply override zone '${zone.id()}' because the temporal object being formatted has a different offset but does not represent an instant: ${textOfTemporal(temporal)}`,
    );
  const placed: Joda.TemporalAccessor = Object.create(temporal);
  return Object.assign(placed, {
    query: (query: Joda.TemporalQuery<unknown>) =>
      query === TemporalQueries.zoneId() || query === TemporalQueries.zone() ? zone : temporal.query(query),
  });
}

const textOfTemporal = (temporal: { toString(): string }): string => temporal.toString();

interface Zoned {
  readonly _zone?: Joda.ZoneId | null;
}

interface Parsed {
  readonly date?: Joda.LocalDate | null;
  readonly time?: Joda.LocalTime | null;
  readonly fieldValues: ParsedFields;
  zone?: Joda.ZoneId | null;
}

function describeParsed(this: Parsed): string {
  const resolved = [this.date, this.time].filter(Boolean).join('T');
  return `${this.fieldValues.toString()},ISO${this.zone ? `,${this.zone.id()}` : ''}${resolved && ` resolved to ${resolved}`}`;
}

/** Since Java 16, "AM" or "PM" with no other part of a time means the middle of that half of the day. */
function inferTime(
  parsed: Parsed,
  original: (parsed: Parsed, style: Joda.ResolverStyle) => void,
  style: Joda.ResolverStyle,
): void {
  const { ChronoField, ResolverStyle } = joda();
  const { fieldValues } = parsed;
  const half = fieldValues.get(ChronoField.AMPM_OF_DAY);
  const parts = [
    ChronoField.HOUR_OF_DAY,
    ChronoField.MINUTE_OF_HOUR,
    ChronoField.SECOND_OF_MINUTE,
    ChronoField.NANO_OF_SECOND,
  ];
  if (
    half !== undefined &&
    style !== ResolverStyle.STRICT &&
    parts.every((part) => fieldValues.get(part) === undefined)
  )
    fieldValues.put(ChronoField.HOUR_OF_DAY, 6 + 12 * half);
  original(parsed, style);
}

export function correctFormatters(): void {
  const { DateTimeFormatter, DateTimeFormatterBuilder } = joda();
  const { DateTimeBuilder, DateTimeParseContext, DateTimePrintContext } = Reflect.get(joda(), '_');
  const elements = (name: string): Record<string, unknown> => Reflect.get(DateTimeFormatterBuilder, name).prototype;
  wrapMethod(elements('NumberPrinterParser'), 'parse', parseNumber);
  wrapMethod(elements('OffsetIdPrinterParser'), 'parse', parseOffset);
  elements('ZoneIdPrinterParser')._parseRegion = (text: string, at: number) => {
    const id = regionIdAt(text, at);
    return id === '' ? null : { parsedZoneId: id, parseLength: id.length };
  };
  for (const [context, name] of [
    [DateTimePrintContext, 'getValue'],
    [DateTimeParseContext, 'setParsedField'],
  ])
    wrapMethod<Context, [Joda.TemporalField, ...number[]], unknown>(
      context.prototype,
      name,
      (self, original, field, ...rest) =>
        original(
          self,
          inLocale(field, () => localeOf(self)),
          ...rest,
        ),
    );
  DateTimePrintContext.adjust = (temporal: Joda.TemporalAccessor, { _zone }: Zoned) =>
    _zone ? placedIn(_zone, temporal) : temporal;
  wrapMethod<Zoned, unknown[], Parsed | null>(
    DateTimeFormatter.prototype,
    '_parseUnresolved0',
    (self, original, ...args) => {
      const parsed = original(self, ...args);
      if (parsed) parsed.zone ??= self._zone;
      return parsed;
    },
  );
  wrapMethod(DateTimeBuilder.prototype, '_resolveTimeInferZeroes', inferTime);
  DateTimeBuilder.prototype.toString = describeParsed;
}
