/** Floating-point numbers as JDK 17 writes them, which is not always with the fewest digits. */

interface Width {
  readonly bits: number;
  /** The smallest positive number is two to this power. */
  readonly leastExponent: number;
}

const DOUBLE: Width = { bits: 53, leastExponent: -1074 };
const FLOAT: Width = { bits: 24, leastExponent: -149 };

const view = new DataView(new ArrayBuffer(8));

/** Splits a positive number into a count of units in its last place, and the power of two that one unit is worth. */
function unitsOf(value: number, { bits, leastExponent }: Width): [units: number, exponent: number] {
  view.setFloat64(0, value);
  const exponent = Math.max((view.getUint16(0) >> 4) - 1022 - bits, leastExponent);
  return [value / 2 ** exponent, exponent];
}

/** A whole number that fits a long keeps every digit but those worth less than a quarter of a unit. */
function wholeDigits(value: number, unitExponent: number): string {
  const dropped = unitExponent > 2 ? String(2 ** (unitExponent - 2)).length - 1 : 0;
  const factor = 10n ** BigInt(dropped);
  return `${(BigInt(value) + factor / 2n) / factor}e${dropped}`;
}

/** Estimates the power of ten of the first digit from a tangent to the logarithm at 1.5. It may be one too high. */
function estimatedDecade(mantissa: number, exponent: number): number {
  return Math.floor(Math.log10(1.5) + (mantissa - 1.5) / (1.5 * Math.LN10) + exponent * Math.log10(2));
}

/**
 * Steele and White's method: digits are made until the rest is within `margin` of either end. As on the JVM, a power of
 * two has the narrower margin on both sides, and where the numbers fit a long their sum may overflow it.
 */
function generatedDigits(units: number, unitExponent: number): string {
  const topBit = units.toString(2).length - 1;
  const decade = estimatedDecade(units / 2 ** topBit, unitExponent + topBit);
  const narrowing = units === 2 ** topBit ? 2 : 1;
  const scaled = (fives: number, twos: number): bigint => (5n ** BigInt(fives)) << BigInt(twos);
  const twos = unitExponent - narrowing - decade;
  let margin = scaled(Math.max(-decade, 0), Math.max(twos, 0));
  let rest = (BigInt(units) << BigInt(narrowing)) * margin;
  const one = scaled(Math.max(decade, 0), Math.max(-twos, 0));
  const fitsLong = rest < 2n ** 63n && 10n * one < 2n ** 63n;
  const wrapped = (number: bigint): bigint => (fitsLong ? BigInt.asIntN(64, number) : number);
  for (let digits = 0n, exponent = decade; ; exponent--) {
    digits = digits * 10n + rest / one;
    rest = (rest % one) * 10n;
    margin = wrapped(margin * 10n);
    const isLow = rest < margin || margin < 0n;
    const isHigh = wrapped(rest + margin) > 10n * one - (fitsLong ? 0n : 1n) || margin < 0n;
    const needsSecondDigit = exponent === decade && (decade < -3 || decade >= 8);
    if (needsSecondDigit || !(isLow || isHigh)) continue;
    const excess = 2n * rest - 10n * one;
    const goesUp = isHigh && (!isLow || excess > 0n || (excess === 0n && digits % 2n === 1n));
    return `${digits + BigInt(goesUp)}e${exponent}`;
  }
}

/** Writes the number as a whole number and a power of ten, such as `15e-1`. */
function digitsOf(value: number, width: Width): string {
  const [units, exponent] = unitsOf(value, width);
  return Number.isInteger(value) && value < 2 ** 63 ? wholeDigits(value, exponent) : generatedDigits(units, exponent);
}

function javaNotation(value: number, width: Width): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  if (value < 0) return `-${javaNotation(-value, width)}`;
  const [whole, power] = digitsOf(value, width).split('e');
  const exponent = whole.length - 1 + Number(power);
  const digits = whole.replace(/0+$/, '');
  if (value < 1e-3 || value >= 1e7) return `${digits[0]}.${digits.slice(1) || '0'}E${exponent}`;
  if (exponent < 0) return `0.${'0'.repeat(-exponent - 1)}${digits}`;
  return `${digits.slice(0, exponent + 1).padEnd(exponent + 1, '0')}.${digits.slice(exponent + 1) || '0'}`;
}

export function doubleText(value: number): string {
  // In this range JavaScript gives the same digits, far sooner.
  if (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value);
  return javaNotation(value, DOUBLE);
}

export function floatText(value: number): string {
  return javaNotation(value, FLOAT);
}

/** Every number with so many digits fits an int. */
const MAX_SMALL_DIGITS = 9;

/** Reads a short decimal integer without making a bigint, and gives null for any other text. */
export function smallDecimal(text: string): number | null {
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  if (text.length === start || text.length > start + MAX_SMALL_DIGITS) return null;
  let value = 0;
  for (let at = start; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return null;
    value = value * 10 + digit;
  }
  return start === 0 ? value : 0 - value;
}
