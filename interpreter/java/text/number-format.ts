/** The members of `NumberFormat` and `DecimalFormat`. */
import { classNamed, type Implementation, overloaded, provide, type Value } from '../../values';
import { type Currency, findCurrency } from '../locale/currency';
import { localText } from '../locale/data';
import { formatLocale, type Locale } from '../locale/locale';
import { availableLocales } from '../locale/members';
import { type RoundingMode, roundingModeOf } from '../math/big-decimal';
import { accessorsOf } from './accessors';
import { DecimalFormat } from './decimal-format';
import { type DecimalPattern, readDecimalPattern, writeDecimalPattern } from './decimal-pattern';
import { DecimalFormatSymbols } from './decimal-symbols';
import { appendFormatted, type FieldPosition, formatToText, parseFromStart, type ParsePosition } from './format';

export type NumberStyle = 'number' | 'currency' | 'percent' | 'integer';

/** The styles in the order of the fact `number-patterns`. */
const RECORDED_STYLES = ['number', 'currency', 'percent'];

export function numberFormatOf(style: NumberStyle, locale = formatLocale()): DecimalFormat {
  const pattern = localText(locale, 'number-patterns', Math.max(RECORDED_STYLES.indexOf(style), 0)) ?? '';
  const format = new DecimalFormat(pattern, new DecimalFormatSymbols(locale));
  format.parseIntegerOnly = style === 'integer';
  const digits = style === 'currency' ? (findCurrency(format.symbols.currencyCode)?.fractionDigits ?? -1) : -1;
  if (style === 'integer' || digits >= 0)
    format.pattern.minimumFractionDigits = format.pattern.maximumFractionDigits = Math.max(digits, 0);
  return format;
}

/** A new minimum or maximum pushes the other out of its way. */
function digitLimits(part: 'Integer' | 'Fraction'): Record<string, Implementation> {
  const [least, most] = [`minimum${part}Digits`, `maximum${part}Digits`] as const;
  return {
    [`getMinimum${part}Digits()`]: ({ pattern }: DecimalFormat) => pattern[least],
    [`getMaximum${part}Digits()`]: ({ pattern }: DecimalFormat) => pattern[most],
    [`setMinimum${part}Digits(int)`]: ({ pattern }: DecimalFormat, count: number) =>
      void (pattern[most] = Math.max(pattern[most], (pattern[least] = Math.max(count, 0)))),
    [`setMaximum${part}Digits(int)`]: ({ pattern }: DecimalFormat, count: number) =>
      void (pattern[least] = Math.min(pattern[least], (pattern[most] = Math.max(count, 0)))),
  };
}

function affixAccessors(name: keyof DecimalPattern & `${string}fix`): Record<string, Implementation> {
  const capitalised = name[0].toUpperCase() + name.slice(1);
  return {
    [`get${capitalised}()`]: (format: DecimalFormat) => format.spelled(format.pattern[name]),
    [`set${capitalised}(String)`]: ({ pattern }: DecimalFormat, text: string) => void (pattern[name] = [text]),
  };
}

const factory = (name: string, style: NumberStyle): Record<string, Implementation> =>
  overloaded([`${name}()`, `${name}(Locale)`], (locale?: Locale) => numberFormatOf(style, locale));

const format = (own: DecimalFormat, value: Value): string =>
  own.javaClass === classNamed('java.text.DecimalFormat') ? own.format(value) : formatToText(own, value);

const formatInto = (own: DecimalFormat, value: Value, buffer: Value, position: FieldPosition): Value =>
  appendFormatted(buffer, position, (listener) => own.format(value, listener));

provide('java.text.NumberFormat', () => ({
  staticFields: { INTEGER_FIELD: 0, FRACTION_FIELD: 1 },
  staticMethods: {
    ...factory('getInstance', 'number'),
    ...factory('getNumberInstance', 'number'),
    ...factory('getIntegerInstance', 'integer'),
    ...factory('getCurrencyInstance', 'currency'),
    ...factory('getPercentInstance', 'percent'),
    'getAvailableLocales()': availableLocales,
  },
  methods: {
    ...digitLimits('Integer'),
    ...digitLimits('Fraction'),
    ...accessorsOf({ boolean: 'parseIntegerOnly' }),
    ...accessorsOf({ boolean: 'groupingUsed' }, 'pattern'),
    'format(Object)': format,
    'format(Object, StringBuffer, FieldPosition)': formatInto,
    'parse(String)': (own: Value, text: string) => parseFromStart(own, 'parse', text, `Unparseable number: "${text}"`),
    ...overloaded(
      ['parse(String, ParsePosition)', 'parseObject(String, ParsePosition)'],
      (own: DecimalFormat, text: string, position: ParsePosition) => own.parse(text, position),
    ),
    'getRoundingMode()': (own: DecimalFormat) => roundingModeOf(own.rounding),
    'setRoundingMode(RoundingMode)': (own: DecimalFormat, mode: RoundingMode) => void (own.rounding = mode.name),
    'getCurrency()': ({ symbols }: DecimalFormat) => findCurrency(symbols.currencyCode),
    'setCurrency(Currency)': ({ symbols }: DecimalFormat, { code }: Currency) => symbols.setCurrency(code),
  },
}));

provide('java.text.DecimalFormat', () => ({
  constructors: {
    '()': () => numberFormatOf('number'),
    ...overloaded(
      ['(String)', '(String, DecimalFormatSymbols)'],
      (pattern: string, symbols?: DecimalFormatSymbols) => new DecimalFormat(pattern, symbols?.copy()),
    ),
  },
  methods: {
    ...affixAccessors('positivePrefix'),
    ...affixAccessors('positiveSuffix'),
    ...affixAccessors('negativePrefix'),
    ...affixAccessors('negativeSuffix'),
    ...accessorsOf({ boolean: 'parseBigDecimal' }),
    ...accessorsOf({ int: 'groupingSize multiplier', boolean: 'decimalSeparatorAlwaysShown' }, 'pattern'),
    'applyPattern(String)': (own: DecimalFormat, pattern: string) => void (own.pattern = readDecimalPattern(pattern)),
    'toPattern()': ({ pattern }: DecimalFormat) => writeDecimalPattern(pattern),
    'getDecimalFormatSymbols()': ({ symbols }: DecimalFormat) => symbols.copy(),
    'setDecimalFormatSymbols(DecimalFormatSymbols)': (own: DecimalFormat, symbols: DecimalFormatSymbols) =>
      void (own.symbols = symbols.copy()),
  },
}));
