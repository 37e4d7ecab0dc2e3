/** How a `DecimalFormat` writes and reads numbers. `number-format.ts` has what programs call. */
import {
  absolute,
  BigDecimal,
  BigInteger,
  declareClass,
  Double,
  illegalArgument,
  implement,
  isNumber,
  longOf,
  NarrowInt,
  type Rounding,
  toBigDecimal,
  toDouble,
  type Value,
} from '../../values';
import { digitValue } from '../lang/text/character';
import { withDigits } from '../locale/number-symbols';
import { exactDecimal, movePoint } from '../math/big-decimal';
import { type Affix, type DecimalPattern, readDecimalPattern, writeDecimalPattern } from './decimal-pattern';
import { DecimalFormatSymbols } from './decimal-symbols';
import { type FieldListener, Format, type ParsePosition } from './format';

const [INTEGER_FIELD, FRACTION_FIELD] = [0, 1];

/** Java formats any other number, such as a ratio or a Clojure BigInt, by its double. */
const isExact = (value: Value): boolean =>
  typeof value !== 'object' || value instanceof NarrowInt || value instanceof BigInteger || value instanceof BigDecimal;

/** The parts of a written number, in ASCII digits. */
interface Digits {
  readonly whole: string;
  readonly fraction: string;
  readonly exponent?: number;
}

export class DecimalFormat extends Format {
  static {
    declareClass('java.text.NumberFormat', 'java.text.Format');
    implement(this, 'java.text.DecimalFormat', 'java.text.NumberFormat');
  }

  pattern: DecimalPattern;
  parseBigDecimal = false;
  parseIntegerOnly = false;
  rounding: Rounding = 'HALF_EVEN';

  constructor(
    pattern: string,
    public symbols = new DecimalFormatSymbols(),
  ) {
    super();
    this.pattern = readDecimalPattern(pattern);
  }

  override copy(): this {
    return Object.assign(super.copy(), { pattern: { ...this.pattern }, symbols: this.symbols.copy() });
  }

  override equals(other: Value): boolean {
    const settings = ({ pattern, parseBigDecimal, parseIntegerOnly, rounding }: DecimalFormat): string =>
      [writeDecimalPattern(pattern), pattern.multiplier, parseBigDecimal, parseIntegerOnly, rounding].join();
    return other instanceof DecimalFormat && settings(other) === settings(this) && other.symbols.equals(this.symbols);
  }

  override hashCode(): number {
    return this.pattern.minimumIntegerDigits * 37 + this.pattern.maximumFractionDigits;
  }

  spelled(affix: Affix): string {
    const { minusText, percentText, perMillText, currencySymbol } = this.symbols.signs;
    const texts: Record<string, string> = { '-': minusText, '%': percentText, '‰': perMillText, '¤': currencySymbol };
    return affix
      .map((part) => (typeof part === 'string' ? part : (texts[part.sign] ?? this.symbols.currencyCode)))
      .join('');
  }

  private get separators(): [decimal: string, grouping: string] {
    const { signs } = this.symbols;
    return this.pattern.isMoney
      ? [signs.monetaryDecimalSeparator, signs.monetaryGroupingSeparator]
      : [signs.decimalSeparator, signs.groupingSeparator];
  }

  format(value: Value, listener?: FieldListener): string {
    if (!isNumber(value)) throw illegalArgument('Cannot format given Object as a Number');
    const { pattern } = this;
    const double = toDouble(value) * pattern.multiplier;
    if (Number.isNaN(double)) return this.symbols.signs.notANumber;
    const isNegative = double < 0 || (Object.is(double, -0) && !isExact(value));
    const prefix = this.spelled(isNegative ? pattern.negativePrefix : pattern.positivePrefix);
    const suffix = this.spelled(isNegative ? pattern.negativeSuffix : pattern.positiveSuffix);
    if (!isExact(value) && !Number.isFinite(double)) return prefix + this.symbols.signs.infinity + suffix;
    const exact = isExact(value) ? toBigDecimal(value) : null;
    const scaled = exact
      ? new BigDecimal(exact.unscaled * BigInt(pattern.multiplier), exact.scale)
      : this.decimalOf(double);
    return (
      this.write(pattern.exponentDigits > 0 ? this.scientific(scaled) : this.plain(scaled), prefix, listener) + suffix
    );
  }

  /** The digits are those that the double prints as, but a tie among them is settled by its exact value. */
  private decimalOf(double: number): BigDecimal {
    const { exponentDigits, maximumIntegerDigits, maximumFractionDigits } = this.pattern;
    const printed = toBigDecimal(new Double(double));
    const isCut =
      exponentDigits > 0
        ? printed.precision > maximumIntegerDigits + maximumFractionDigits
        : printed.scale > maximumFractionDigits;
    return isCut && this.rounding.startsWith('HALF') ? exactDecimal(double) : printed;
  }

  private plain(value: BigDecimal): Digits {
    const { minimumFractionDigits, maximumFractionDigits, maximumIntegerDigits } = this.pattern;
    const rounded = value.scale > maximumFractionDigits ? value.setScale(maximumFractionDigits, this.rounding) : value;
    const { whole, fraction } = this.digitsOf(rounded, minimumFractionDigits);
    return { whole: whole.slice(Math.max(whole.length - maximumIntegerDigits, 0)), fraction };
  }

  private scientific(value: BigDecimal): Digits {
    const {
      minimumIntegerDigits: fewest,
      maximumIntegerDigits: most,
      minimumFractionDigits,
      maximumFractionDigits,
    } = this.pattern;
    const rounded = value.round({ precision: most + maximumFractionDigits, rounding: this.rounding });
    const magnitude = rounded.precision - rounded.scale;
    const isEngineering = most > fewest && most > 1;
    const shift = isEngineering ? Math.floor((magnitude - 1) / most) * most : magnitude - fewest;
    const exponent = value.unscaled === 0n ? 0 : shift;
    const mantissa = movePoint(rounded, -exponent);
    if (!isEngineering) return { ...this.digitsOf(mantissa, minimumFractionDigits), exponent };
    // In engineering notation, digits before the point count towards the fewest to show.
    const before = value.unscaled === 0n ? 1 : magnitude - exponent;
    return { ...this.digitsOf(mantissa, minimumFractionDigits + fewest - before, 1), exponent };
  }

  private digitsOf(
    { unscaled, scale }: BigDecimal,
    fewestAfter: number,
    fewestBefore = this.pattern.minimumIntegerDigits,
  ): Digits {
    const [before, after = ''] = new BigDecimal(absolute(unscaled), scale).toPlainString().split('.');
    return {
      whole: before.replace(/^0+/, '').padStart(fewestBefore, '0'),
      fraction: after.replace(/0+$/, '').padEnd(fewestAfter, '0'),
    };
  }

  private write({ whole, fraction, exponent }: Digits, prefix: string, listener?: FieldListener): string {
    const { groupingUsed, groupingSize, decimalSeparatorAlwaysShown, exponentDigits } = this.pattern;
    const { zeroDigit, exponentSeparator, minusText } = this.symbols.signs;
    const [decimal, grouping] = this.separators;
    let text = withDigits(whole === '' && fraction === '' && exponent === undefined ? '0' : whole, zeroDigit);
    if (groupingUsed && groupingSize > 0 && exponent === undefined)
      text = text.replace(new RegExp(`(?!^)(?=(.{${groupingSize}})+$)`, 'g'), () => grouping);
    text = prefix + text;
    listener?.(INTEGER_FIELD, prefix.length, text.length);
    if (fraction !== '' || decimalSeparatorAlwaysShown) text += decimal;
    listener?.(FRACTION_FIELD, text.length, text.length + fraction.length);
    text += withDigits(fraction, zeroDigit);
    if (exponent === undefined) return text;
    const size = withDigits(String(Math.abs(exponent)).padStart(exponentDigits, '0'), zeroDigit);
    return text + exponentSeparator + (exponent < 0 ? minusText : '') + size;
  }

  /** A number in ASCII, and where it ends. Grouping separators are skipped wherever they are. */
  private readDigits(text: string, start: number): { number: string; end: number } | null {
    const { zeroDigit, exponentSeparator, minusText } = this.symbols.signs;
    const [decimal, grouping] = this.separators;
    const digitAt = (at: number): string => {
      const own = text.charCodeAt(at) - zeroDigit.charCodeAt(0);
      const digit = own >= 0 && own <= 9 ? own : at < text.length ? digitValue(text.charCodeAt(at), 10) : -1;
      return digit < 0 ? '' : String(digit);
    };
    let [number, at, lastGrouping] = ['', start, -1];
    for (; at < text.length; at++) {
      if (digitAt(at)) [number, lastGrouping] = [number + digitAt(at), -1];
      else if (number.includes('.')) break;
      else if (text[at] === decimal && !this.parseIntegerOnly) number += '.';
      else if (text[at] === grouping && this.pattern.groupingUsed) lastGrouping = at;
      else break;
    }
    if (!/\d/.test(number)) return null;
    if (text.startsWith(exponentSeparator, at)) {
      const isNegative = text.startsWith(minusText, at + exponentSeparator.length);
      let [exponent, end] = ['', at + exponentSeparator.length + (isNegative ? minusText.length : 0)];
      while (digitAt(end)) exponent += digitAt(end++);
      if (exponent !== '') [number, at] = [`${number}E${isNegative ? '-' : ''}${exponent}`, end];
    }
    return { number, end: lastGrouping < 0 ? at : lastGrouping };
  }

  parse(text: string, position: ParsePosition): Value {
    const { positivePrefix, positiveSuffix, negativePrefix, negativeSuffix } = this.pattern;
    const { notANumber, infinity } = this.symbols.signs;
    let at = position.index;
    if (text.startsWith(notANumber, at)) {
      position.index += notANumber.length;
      return new Double(NaN);
    }
    let signs = [1, -1];
    /** Keeps the signs whose affix is the longest that stands here, and passes over it. */
    const takeAffix = (positive: Affix, negative: Affix): void => {
      const affixOf = (sign: number): string => this.spelled(sign > 0 ? positive : negative);
      const present = signs.filter((sign) => text.startsWith(affixOf(sign), at));
      const longest = Math.max(0, ...present.map((sign) => affixOf(sign).length));
      signs = present.filter((sign) => affixOf(sign).length === longest);
      at += longest;
    };
    takeAffix(positivePrefix, negativePrefix);
    const found = text.startsWith(infinity, at)
      ? { number: null, end: at + infinity.length }
      : this.readDigits(text, at);
    position.errorIndex = found && signs.length > 0 ? position.errorIndex : position.index;
    if (!found || signs.length === 0) return null;
    at = found.end;
    takeAffix(positiveSuffix, negativeSuffix);
    if (signs.length !== 1) {
      position.errorIndex = found.end;
      return null;
    }
    position.index = at;
    return found.number === null ? new Double(signs[0] * Infinity) : this.numberOf(found.number, signs[0] < 0);
  }

  private numberOf(digits: string, isNegative: boolean): Value {
    const { multiplier } = this.pattern;
    const exact = BigDecimal.parse((isNegative ? '-' : '') + digits);
    if (this.parseBigDecimal) return multiplier === 1 ? exact : exact.divide(toBigDecimal(multiplier), null);
    const double = Number((isNegative ? '-' : '') + digits) / multiplier;
    if (Object.is(double, -0) && !this.parseIntegerOnly) return new Double(double);
    if (Math.abs(double) > 2 ** 63 || (!Number.isInteger(double) && !this.parseIntegerOnly)) return new Double(double);
    const { unscaled: whole } = double === 0 ? toBigDecimal(0) : exact.setScale(0, 'DOWN');
    const isWhole = toBigDecimal(longOf(BigInt.asIntN(64, whole))).compareTo(exact) === 0;
    if (isWhole && whole % BigInt(multiplier) === 0n) return longOf(whole / BigInt(multiplier));
    return multiplier === 1 && double !== 0 ? new Double(double) : longOf(BigInt(Math.trunc(double)));
  }
}
