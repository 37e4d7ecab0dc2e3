import {
  absolute,
  arithmeticError,
  bigIntegerHashCode,
  BoxedNumber,
  exception,
  greatestCommonDivisor,
  implement,
  implementNumber,
  JavaObject,
  type Value,
} from '..';

export const ROUNDING_MODES = [
  'UP',
  'DOWN',
  'CEILING',
  'FLOOR',
  'HALF_UP',
  'HALF_DOWN',
  'HALF_EVEN',
  'UNNECESSARY',
] as const;
export type Rounding = (typeof ROUNDING_MODES)[number];

/** A precision of 0 means exact. */
export interface Precision {
  readonly precision: number;
  readonly rounding: Rounding;
}

export class MathContext extends JavaObject implements Precision {
  static {
    implement(this, 'java.math.MathContext', 'Serializable');
  }

  constructor(
    readonly precision: number,
    readonly rounding: Rounding,
  ) {
    super();
  }

  override equals(other: Value): boolean {
    return other instanceof MathContext && other.toString() === this.toString();
  }

  override toString(): string {
    return `precision=${this.precision} roundingMode=${this.rounding}`;
  }
}

export function powerOfTen(exponent: number): bigint {
  return 10n ** BigInt(exponent);
}

function roundedQuotient(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const quotient = dividend / divisor;
  const excess = absolute(dividend % divisor) * 2n - absolute(divisor);
  if (dividend % divisor === 0n) return quotient;
  if (rounding === 'UNNECESSARY') throw arithmeticError('Rounding necessary');
  const isNegative = dividend < 0n !== divisor < 0n;
  const goesAway = {
    UP: true,
    DOWN: false,
    CEILING: !isNegative,
    FLOOR: isNegative,
    HALF_UP: excess >= 0n,
    HALF_DOWN: excess > 0n,
    HALF_EVEN: excess > 0n || (excess === 0n && quotient % 2n !== 0n),
  }[rounding];
  return goesAway ? quotient + (isNegative ? -1n : 1n) : quotient;
}

/** The value is `unscaled` divided by ten to the power of `scale`. */
export class BigDecimal extends BoxedNumber {
  static {
    implementNumber(this, 'java.math.BigDecimal');
  }

  constructor(
    readonly unscaled: bigint,
    readonly scale: number,
  ) {
    super();
  }

  static parse(text: string): BigDecimal {
    const [, sign, whole = '', fraction = '', exponent = '0'] =
      /^([-+]?)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i.exec(text) ?? [];
    if (whole + fraction === '') throw exception('NumberFormatException', `"${text}" is not a decimal number`);
    return new BigDecimal(BigInt(whole + fraction) * (sign === '-' ? -1n : 1n), fraction.length - Number(exponent));
  }

  get precision(): number {
    return String(absolute(this.unscaled)).length;
  }

  /** Gives a numerator and a denominator, which need not be in lowest terms. */
  get fraction(): [bigint, bigint] {
    return this.scale < 0 ? [this.unscaled * powerOfTen(-this.scale), 1n] : [this.unscaled, powerOfTen(this.scale)];
  }

  setScale(scale: number, rounding: Rounding): BigDecimal {
    if (scale >= this.scale) return new BigDecimal(this.unscaled * powerOfTen(scale - this.scale), scale);
    return new BigDecimal(roundedQuotient(this.unscaled, powerOfTen(this.scale - scale), rounding), scale);
  }

  round(context: Precision | null): BigDecimal {
    const excess = context?.precision ? this.precision - context.precision : 0;
    // Rounding 999 up gains a digit, so round again.
    return context && excess > 0 ? this.setScale(this.scale - excess, context.rounding).round(context) : this;
  }

  /** Removes trailing zeros, as far as `minimumScale` allows. */
  stripZeros(minimumScale = -Infinity): BigDecimal {
    if (this.unscaled === 0n) return new BigDecimal(0n, Number.isFinite(minimumScale) ? minimumScale : 0);
    let { unscaled, scale } = this as BigDecimal;
    for (; scale > minimumScale && unscaled % 10n === 0n; scale--) unscaled /= 10n;
    return new BigDecimal(unscaled, scale);
  }

  add(other: BigDecimal): BigDecimal {
    const scale = Math.max(this.scale, other.scale);
    return new BigDecimal(this.setScale(scale, 'DOWN').unscaled + other.setScale(scale, 'DOWN').unscaled, scale);
  }

  negate(): BigDecimal {
    return new BigDecimal(-this.unscaled, this.scale);
  }

  multiply(other: BigDecimal): BigDecimal {
    return new BigDecimal(this.unscaled * other.unscaled, this.scale + other.scale);
  }

  divideToScale(divisor: BigDecimal, scale: number, rounding: Rounding): BigDecimal {
    if (divisor.unscaled === 0n)
      throw arithmeticError(this.unscaled === 0n ? 'Division undefined' : 'Division by zero');
    const shift = scale - this.scale + divisor.scale;
    const top = this.unscaled * powerOfTen(Math.max(shift, 0));
    return new BigDecimal(roundedQuotient(top, divisor.unscaled * powerOfTen(Math.max(-shift, 0)), rounding), scale);
  }

  divide(divisor: BigDecimal, context: Precision | null): BigDecimal {
    const preferredScale = this.scale - divisor.scale;
    if (this.unscaled === 0n || divisor.unscaled === 0n) return this.divideToScale(divisor, preferredScale, 'DOWN');
    if (!context?.precision) return this.divideExactly(divisor).stripZeros(preferredScale);
    let scale = preferredScale + context.precision - this.precision + divisor.precision;
    if (this.divideToScale(divisor, scale, 'DOWN').precision > context.precision) scale--;
    const quotient = this.divideToScale(divisor, scale, context.rounding).round(context);
    return quotient.multiply(divisor).compare(this) === 0 ? quotient.stripZeros(preferredScale) : quotient;
  }

  private divideExactly(divisor: BigDecimal): BigDecimal {
    let rest = absolute(divisor.unscaled) / greatestCommonDivisor(this.unscaled, divisor.unscaled);
    let digits = 0;
    for (const factor of [2n, 5n]) for (; rest % factor === 0n; digits++) rest /= factor;
    if (rest !== 1n) throw arithmeticError('Non-terminating decimal expansion; no exact representable decimal result.');
    return this.divideToScale(divisor, this.scale - divisor.scale + digits, 'UNNECESSARY');
  }

  divideToIntegral(divisor: BigDecimal): BigDecimal {
    const preferredScale = this.scale - divisor.scale;
    const whole = this.divideToScale(divisor, 0, 'DOWN');
    return preferredScale >= 0 ? whole.setScale(preferredScale, 'DOWN') : whole.stripZeros(preferredScale);
  }

  remainder(divisor: BigDecimal): BigDecimal {
    return this.add(this.divideToIntegral(divisor).multiply(divisor).negate());
  }

  compare(other: BigDecimal): number {
    return Math.sign(Number(this.add(other.negate()).unscaled));
  }

  truncated(): bigint {
    return this.setScale(0, 'DOWN').unscaled;
  }

  doubleValue(): number {
    return Number(`${this.unscaled}e${-this.scale}`);
  }

  hasheq(): number {
    return this.stripZeros().hashCode();
  }

  override hashCode(): number {
    return (Math.imul(31, bigIntegerHashCode(this.unscaled)) + this.scale) | 0;
  }

  override equals(other: Value): boolean {
    return other instanceof BigDecimal && other.unscaled === this.unscaled && other.scale === this.scale;
  }

  toPlainString(): string {
    if (this.scale <= 0) return String(this.truncated());
    const digits = String(absolute(this.unscaled)).padStart(this.scale + 1, '0');
    return `${this.unscaled < 0n ? '-' : ''}${digits.slice(0, -this.scale)}.${digits.slice(-this.scale)}`;
  }

  override toString(): string {
    const exponent = this.precision - 1 - this.scale;
    if (this.scale >= 0 && exponent >= -6) return this.toPlainString();
    return `${new BigDecimal(this.unscaled, this.precision - 1).toPlainString()}E${exponent < 0 ? '' : '+'}${exponent}`;
  }
}
