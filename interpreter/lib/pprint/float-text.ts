/** The floating-point directives. They round the decimal digits that a number prints with, a half going up. */
import { absolute, asNumber, BigDecimal, Double, Ratio, signOf, textOf, toDouble, type Value } from '../../values';

export interface FloatFormat {
  readonly width: number | null;
  readonly decimals: number | null;
  readonly scale: number;
  /** This character fills the field if the number does not fit. */
  readonly overflow: string | null;
  readonly padding: string;
  readonly showsPlus: boolean;
}

export interface ExponentFormat extends FloatFormat {
  readonly exponentWidth: number | null;
  readonly exponentMark: string;
}

/** The first of the digits counts ten to the power of `exponent`. */
interface Digits {
  readonly digits: string;
  readonly exponent: number;
}

export const repeated = (text: string, times: number): string => text.repeat(Math.max(0, times));

function digitsOf(value: Value): Digits {
  const number = value instanceof Ratio ? new Double(toDouble(value)) : asNumber(value);
  if (number instanceof Double && !Number.isFinite(number.value)) {
    // On the JVM, the letters of such a number's name pass for its digits.
    const letters = Number.isNaN(number.value) ? 'nan' : 'infinity';
    return { digits: letters, exponent: letters.length - 1 };
  }
  const { unscaled, scale } = BigDecimal.parse(textOf(number)).stripZeros();
  const digits = String(absolute(unscaled));
  return { digits, exponent: digits.length - 1 - scale };
}

function signText(value: Value, showsPlus: boolean): string {
  if (signOf(value) < 0) return '-';
  return showsPlus ? '+' : '';
}

/** Rounds to so many decimals, or else to as many as `width` has room for. */
function rounded(number: Digits, decimals: number | null, width: number | null): Digits {
  const { digits, exponent } = number;
  let kept = digits.length;
  if (decimals !== null) kept = exponent + 1 + decimals;
  else if (width !== null)
    kept = exponent >= 0 ? Math.max(exponent + 1, Math.max(width, 2) - 1) : Math.max(width, 2) + exponent;
  if (kept < 0) return { digits: '0', exponent: 0 };
  if (kept >= digits.length) return number;
  if (kept === 0) return { digits: digits[0] >= '5' ? '1' : '0', exponent: exponent + 1 };
  if (digits[kept] < '5' || digits[kept] > '9') return { digits: digits.slice(0, kept), exponent };
  const raised = String(BigInt(digits.slice(0, kept)) + 1n).padStart(kept, '0');
  return { digits: raised.slice(0, kept), exponent: exponent + raised.length - kept };
}

/** Writes the digits with a decimal point, and with no zero before the point of a fraction. */
function positional({ digits, exponent }: Digits, decimals: number | null): string {
  const point = Math.max(exponent + 1, 0);
  const padded = (repeated('0', -exponent - 1) + digits).padEnd(point + (decimals ?? 0), '0');
  return `${padded.slice(0, point)}.${padded.slice(point)}`;
}

function inField(text: string, { width, overflow, padding }: FloatFormat, isTooLarge = false): string {
  if (width === null) return text;
  return overflow !== null && (isTooLarge || text.length > width)
    ? repeated(overflow, width)
    : text.padStart(width, padding);
}

export function fixedText(value: Value, format: FloatFormat): string {
  const { width, decimals } = format;
  const sign = signText(value, format.showsPlus);
  const room = width === null ? null : width - sign.length;
  const { digits, exponent: unscaled } = digitsOf(value);
  const exponent = unscaled + format.scale;
  let text = positional(rounded({ digits, exponent }, decimals, room), decimals);
  if (room !== null && (decimals ?? 0) >= 1 && text.length > room) text = text.replace(/^0\./, '.');
  if (room === null || text.length < room) {
    if (text.startsWith('.')) text = `0${text}`;
    if (decimals === null && digits.length - 1 <= exponent) text += '0';
  }
  return inField(sign + text, format);
}

export function exponentialText(value: Value, format: ExponentFormat, number = digitsOf(value)): string {
  const { width, decimals, scale, exponentWidth } = format;
  const sign = signText(value, format.showsPlus);
  const power = number.exponent - (scale - 1);
  const powerDigits = String(Math.abs(power)).padStart(exponentWidth ?? 0, '0');
  const suffix = `${format.exponentMark}${power < 0 ? '-' : '+'}${powerDigits}`;
  const room = width === null ? null : width - suffix.length - sign.length;
  const shifted = (repeated('0', -scale) + number.digits).padEnd(decimals === null ? 0 : decimals + 1, '0');
  const { digits, exponent: carry } = rounded(
    { digits: shifted, exponent: 0 },
    decimals === null || scale > 0 ? decimals : decimals - 1,
    room,
  );
  if (carry > 0) return exponentialText(value, format, { digits, exponent: number.exponent + 1 });
  const point = Math.max(scale, 0);
  let text = `${digits.slice(0, point).padEnd(point, '0')}.${digits.slice(point)}`;
  if (room === null || text.length < room) {
    if (scale <= 0 && (room !== null || scale === 0)) text = `0${text}`;
    if (decimals === null && text.endsWith('.')) text += '0';
  }
  return inField(sign + text + suffix, format, powerDigits.length > (exponentWidth ?? Infinity));
}

/** Uses fixed notation for a number of moderate size, and exponential notation otherwise. */
export function generalText(value: Value, format: ExponentFormat): string {
  const { digits, exponent } = digitsOf(value);
  const wholeDigits = value instanceof Double && value.value === 0 ? 0 : exponent + 1;
  const significant = format.decimals ?? Math.max(digits.length, Math.min(wholeDigits, 7));
  if (wholeDigits < 0 || wholeDigits > significant) return exponentialText(value, format);
  const blank = (format.exponentWidth ?? 2) + 2;
  const width = format.width === null ? null : format.width - blank;
  return fixedText(value, { ...format, width, decimals: significant - wholeDigits, scale: 0 }) + repeated(' ', blank);
}

export interface MoneyFormat {
  readonly decimals: number;
  readonly wholeDigits: number;
  readonly width: number;
  readonly padding: string;
  readonly showsPlus: boolean;
  readonly padsAfterSign: boolean;
}

export function moneyText(value: Value, format: MoneyFormat): string {
  const { decimals, width, padding } = format;
  const sign = signText(value, format.showsPlus);
  const amount = positional(rounded(digitsOf(value), decimals, null), decimals);
  const text = repeated('0', format.wholeDigits - amount.indexOf('.')) + amount;
  return format.padsAfterSign
    ? sign + text.padStart(width - sign.length, padding)
    : (sign + text).padStart(width, padding);
}
