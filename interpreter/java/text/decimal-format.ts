/** `NumberFormat` and `DecimalFormat`. */
import {
  absolute,
  BigDecimal,
  type Char,
  char,
  classNamed,
  construct,
  declareClass,
  Double,
  doubleToLong,
  illegalArgument,
  implement,
  type Implementation,
  isNumber,
  JavaObject,
  overloaded,
  provide,
  Ratio,
  type Rounding,
  toBigDecimal,
  toDouble,
  toLong,
  forwarded,
  type Value,
} from '../../values';
import { exactDecimal, movePoint, type RoundingMode, roundingModeOf } from '../math/big-decimal';
import { defaultLocale, type Locale } from '../util/text/locale';

class Symbols extends JavaObject {
  static {
    implement(this, 'java.text.DecimalFormatSymbols', 'Cloneable Serializable');
  }

  decimal: string;
  grouping: string;
  readonly currency: string;

  constructor(readonly locale: Locale = defaultLocale()) {
    super();
    ({ decimal: this.decimal, grouping: this.grouping } = locale.separators);
    this.currency =
      CURRENCIES.find(([countries]) => locale.country && countries.includes(locale.country))?.[1] ?? 'XXX';
  }

  /** How the locale writes a sum of money or a percentage, as a pattern. */
  patternFor(style: 'currency' | 'percent'): string {
    const format = new Intl.NumberFormat(this.locale.intlTag, { style, currency: this.currency });
    const parts = format.formatToParts(1).map(({ type, value }) => {
      if (type === 'integer') return '#,##0';
      if (type === 'currency') return `'${value}'`;
      return type === 'decimal' ? '.' : value;
    });
    return parts.join('');
  }
}

const CURRENCIES = [
  ['AT BE DE ES FI FR GR IE IT LU NL PT', 'EUR'],
  ...'USD GBP CAD AUD NZD JPY CNY KRW TWD INR BRL MXN CHF SEK NOK DKK PLN RUB ZAR'
    .split(' ')
    .map((code) => [code.slice(0, 2), code]),
];

const UNLIMITED = 2 ** 31 - 1;
const AFFIX = String.raw`((?:'[^']*'|[^'#0,.;])*)`;
const SUBPATTERN = String.raw`${AFFIX}([#,]*[0,]*)(?:(\.)(0*)(#*))?(?:E(0+))?${AFFIX}`;

class DecimalFormat extends JavaObject {
  static {
    declareClass('java.text.NumberFormat', 'Serializable Cloneable');
    implement(this, 'java.text.DecimalFormat', 'java.text.NumberFormat');
  }

  minimumIntegerDigits = 1;
  maximumIntegerDigits = UNLIMITED;
  minimumFractionDigits = 0;
  maximumFractionDigits = 0;
  groupingSize = 0;
  groupingUsed = false;
  multiplier = 1;
  positivePrefix = '';
  positiveSuffix = '';
  negativePrefix = '-';
  negativeSuffix = '';
  decimalSeparatorAlwaysShown = false;
  parseBigDecimal = false;
  parseIntegerOnly = false;
  rounding: Rounding = 'HALF_EVEN';
  private exponentDigits = 0;

  constructor(
    pattern = '#,##0.###',
    public symbols = new Symbols(),
  ) {
    super();
    this.applyPattern(pattern);
  }

  applyPattern(pattern: string): void {
    const parts = new RegExp(`^${SUBPATTERN}(?:;${SUBPATTERN})?$`).exec(pattern);
    if (!parts) throw illegalArgument(`Malformed pattern "${pattern}"`);
    const [, prefix, whole, point, zeros = '', hashes = '', exponent = '', suffix] = parts;
    // A pattern with no zero treats the digit nearest its point as one.
    const lacksZero = !whole.includes('0') && zeros === '' && point !== undefined;
    this.minimumIntegerDigits = whole.split('0').length - 1 + Number(lacksZero && whole !== '');
    this.maximumIntegerDigits = exponent ? whole.replaceAll(',', '').length : UNLIMITED;
    this.minimumFractionDigits = zeros.length + Number(lacksZero && whole === '' && hashes !== '');
    this.maximumFractionDigits = pattern === '' ? 340 : zeros.length + hashes.length;
    this.decimalSeparatorAlwaysShown = point !== undefined && (zeros + hashes === '' || whole === '');
    this.groupingUsed = whole.includes(',');
    this.groupingSize = this.groupingUsed ? whole.length - 1 - whole.lastIndexOf(',') : 0;
    this.exponentDigits = exponent.length;
    const unquoted = pattern.replace(/'[^']*'/g, '');
    this.multiplier = unquoted.includes('%') ? 100 : unquoted.includes('‰') ? 1000 : 1;
    this.positivePrefix = this.affix(prefix);
    this.positiveSuffix = this.affix(suffix);
    this.negativePrefix = this.affix(parts[8] ?? `-${prefix}`);
    this.negativeSuffix = this.affix(parts[14] ?? suffix);
  }

  private affix(written: string): string {
    return written.replace(/'([^']*)'|¤+/g, (sign, quoted?: string) => {
      if (quoted !== undefined) return quoted || "'";
      return sign.length > 1 ? this.symbols.currency : this.symbols.patternFor('currency').split("'")[1];
    });
  }

  format(value: Value): string {
    if (!isNumber(value)) throw illegalArgument('Cannot format given Object as a Number');
    const double = toDouble(value);
    if (Number.isNaN(double)) return 'NaN';
    const isFloating = value instanceof Double || value instanceof Ratio;
    let digits = '∞';
    if (!isFloating) {
      const { unscaled, scale } = toBigDecimal(value);
      digits = this.digitsOf(new BigDecimal(unscaled * BigInt(this.multiplier), scale));
    } else if (Number.isFinite(double * this.multiplier)) {
      // The digits are those that the double prints as, but a tie among them is settled by its exact value.
      const printed = toBigDecimal(new Double(double * this.multiplier));
      const isCut = printed.scale > (this.exponentDigits === 0 ? this.maximumFractionDigits : 0);
      digits = this.digitsOf(
        isCut && this.rounding.startsWith('HALF') ? exactDecimal(double * this.multiplier) : printed,
      );
    }
    const isNegative = double < 0 || Object.is(double, -0);
    return isNegative
      ? this.negativePrefix + digits + this.negativeSuffix
      : this.positivePrefix + digits + this.positiveSuffix;
  }

  private digitsOf(value: BigDecimal): string {
    if (this.exponentDigits === 0) return this.fixed(value.setScale(this.maximumFractionDigits, this.rounding));
    const { minimumIntegerDigits: fewest, maximumIntegerDigits: most } = this;
    const rounded = value.round({ precision: most + this.maximumFractionDigits, rounding: this.rounding });
    const magnitude = rounded.precision - rounded.scale;
    const isEngineering = most > fewest && most > 1;
    let exponent = isEngineering ? Math.floor((magnitude - 1) / most) * most : magnitude - fewest;
    if (value.unscaled === 0n) exponent = 0;
    const exponentText = String(Math.abs(exponent)).padStart(this.exponentDigits, '0');
    const mantissa = movePoint(rounded, -exponent);
    // In engineering notation, digits before the point count towards the fewest to show.
    const surplus = isEngineering ? Math.max(mantissa.precision - mantissa.scale, 1) - fewest : 0;
    return `${this.fixed(mantissa, this.minimumFractionDigits - surplus)}E${exponent < 0 ? '-' : ''}${exponentText}`;
  }

  private fixed({ unscaled, scale }: BigDecimal, fewestDecimals = this.minimumFractionDigits): string {
    const [before, after = ''] = new BigDecimal(absolute(unscaled), scale).toPlainString().split('.');
    const fraction = after.replace(/0+$/, '').padEnd(fewestDecimals, '0');
    let whole = before.replace(/^0/, '').padStart(this.minimumIntegerDigits, '0');
    whole = whole.slice(Math.max(whole.length - this.maximumIntegerDigits, 0));
    if (this.groupingUsed && this.groupingSize > 0 && this.exponentDigits === 0)
      whole = whole.replace(new RegExp(`\\B(?=(\\d{${this.groupingSize}})+$)`, 'g'), this.symbols.grouping);
    const point = fraction !== '' || this.decimalSeparatorAlwaysShown ? this.symbols.decimal : '';
    return (whole === '' && fraction === '' ? '0' : whole) + point + fraction;
  }

  parse(text: string): Value {
    const quoted = (part: string): string => part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
    const grouping = this.groupingUsed ? quoted(this.symbols.grouping) : '';
    const fraction = this.parseIntegerOnly ? '' : `(?:${quoted(this.symbols.decimal)}(\\d*))?`;
    const read = (prefix: string, suffix: string, sign: string): BigDecimal | null => {
      const parts = new RegExp(`^${quoted(prefix)}([\\d${grouping}]*)${fraction}(E-?\\d+)?${quoted(suffix)}`).exec(
        text,
      );
      const [whole, decimals] = [parts?.[1].replace(/\D/g, '') ?? '', this.parseIntegerOnly ? '' : (parts?.[2] ?? '')];
      return whole + decimals === '' ? null : BigDecimal.parse(`${sign}${whole}.${decimals}${parts?.at(-1) ?? ''}`);
    };
    const found =
      read(this.negativePrefix, this.negativeSuffix, '-') ?? read(this.positivePrefix, this.positiveSuffix, '');
    if (!found) throw construct(classNamed('java.text.ParseException'), `Unparseable number: "${text}"`, 0);
    if (this.parseBigDecimal) return found.divide(toBigDecimal(this.multiplier), null);
    const double = found.doubleValue() / this.multiplier;
    if (!Number.isInteger(double) || Math.abs(double) >= 2 ** 63) return new Double(double);
    return this.multiplier === 1 ? toLong(found) : doubleToLong(double);
  }
}

const PROPERTIES = {
  int: [
    'minimumIntegerDigits',
    'maximumIntegerDigits',
    'minimumFractionDigits',
    'maximumFractionDigits',
    'groupingSize',
    'multiplier',
  ],
  String: ['positivePrefix', 'positiveSuffix', 'negativePrefix', 'negativeSuffix'],
  boolean: ['groupingUsed', 'decimalSeparatorAlwaysShown', 'parseBigDecimal', 'parseIntegerOnly'],
} as const;

/** A new minimum or maximum pushes the other out of its way. */
function setProperty(format: DecimalFormat, name: string, value: Value): void {
  Object.assign(format, { [name]: typeof value === 'number' && name.endsWith('Digits') ? Math.max(value, 0) : value });
  for (const part of ['Integer', 'Fraction'] as const) {
    const [least, most] = [`minimum${part}Digits`, `maximum${part}Digits`] as const;
    if (format[least] > format[most]) format[least] = format[most] = name === least ? format[least] : format[most];
  }
}

function accessors(): Record<string, Implementation> {
  const methods: Record<string, Implementation> = {};
  for (const [type, names] of Object.entries(PROPERTIES)) {
    for (const name of names) {
      const capitalised = name[0].toUpperCase() + name.slice(1);
      methods[`${type === 'boolean' ? 'is' : 'get'}${capitalised}()`] = (format: DecimalFormat) => format[name];
      methods[`set${capitalised}(${type})`] = (format: DecimalFormat, value: Value) => setProperty(format, name, value);
    }
  }
  return methods;
}

function factory(name: string, make: (symbols: Symbols) => DecimalFormat): Record<string, Implementation> {
  return overloaded([`${name}()`, `${name}(Locale)`], (locale?: Locale) => make(new Symbols(locale)));
}

provide('java.text.NumberFormat', () => ({
  methods: {
    ...accessors(),
    ...forwarded('format(Object)', 'parse(String)'),
    'getRoundingMode()': (format: DecimalFormat) => roundingModeOf(format.rounding),
    'setRoundingMode(RoundingMode)': (format: DecimalFormat, mode: RoundingMode) => void (format.rounding = mode.name),
  },
  staticMethods: {
    ...factory('getInstance', (symbols) => new DecimalFormat(undefined, symbols)),
    ...factory('getNumberInstance', (symbols) => new DecimalFormat(undefined, symbols)),
    ...factory('getIntegerInstance', (symbols) =>
      Object.assign(new DecimalFormat('#,##0', symbols), { parseIntegerOnly: true }),
    ),
    ...factory('getCurrencyInstance', (symbols) => new DecimalFormat(symbols.patternFor('currency'), symbols)),
    ...factory('getPercentInstance', (symbols) => new DecimalFormat(symbols.patternFor('percent'), symbols)),
  },
}));

provide('java.text.DecimalFormat', () => ({
  constructors: overloaded(
    ['()', '(String)', '(String, DecimalFormatSymbols)'],
    (pattern?: string, symbols?: Symbols) => new DecimalFormat(pattern, symbols),
  ),
  methods: {
    ...forwarded('applyPattern(String)'),
    'getDecimalFormatSymbols()': (format: DecimalFormat) => format.symbols,
    'setDecimalFormatSymbols(DecimalFormatSymbols)': (format: DecimalFormat, symbols: Symbols) =>
      void (format.symbols = symbols),
  },
}));

provide('DecimalFormatSymbols', () => {
  const create = (locale?: Locale): Symbols => new Symbols(locale);
  return {
    constructors: overloaded(['()', '(Locale)'], create),
    methods: {
      'getDecimalSeparator()': (symbols: Symbols) => char(symbols.decimal.charCodeAt(0)),
      'getGroupingSeparator()': (symbols: Symbols) => char(symbols.grouping.charCodeAt(0)),
      'setDecimalSeparator(char)': (symbols: Symbols, { text }: Char) => void (symbols.decimal = text),
      'setGroupingSeparator(char)': (symbols: Symbols, { text }: Char) => void (symbols.grouping = text),
    },
    staticMethods: overloaded(['getInstance()', 'getInstance(Locale)'], create),
  };
});
