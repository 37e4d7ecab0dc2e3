/** Numbers as Java's primitive types. The plain conversions check their range, and the unchecked ones wrap. */
import {
  arithmeticError,
  BigDecimal,
  BoxedNumber,
  castError,
  char,
  Char,
  Double,
  doubleOfLong,
  doubleText,
  fitsLong,
  Float,
  illegalArgument,
  Integer,
  isNumber,
  isPlainDouble,
  type Long,
  longOf,
  lowWord,
  MAX_LONG,
  MIN_LONG,
  NarrowInt,
  type Num,
  Ratio,
  textOf,
  UnboundedInt,
  type Value,
} from '..';

export function asNumber(value: Value): Num {
  if (isNumber(value)) return value;
  throw castError(value, 'java.lang.Number');
}

export function toDouble(value: Value): number {
  if (typeof value === 'number') return value;
  return isPlainDouble(value) ? value.value : otherToDouble(value);
}

function otherToDouble(value: Value): number {
  const number = asNumber(value);
  return number instanceof BoxedNumber ? number.doubleValue() : doubleOfLong(number);
}

export function toFloat(value: Value): number {
  const double = toDouble(value);
  if (Math.abs(double) > 3.4028234663852886e38 && !(value instanceof Float))
    throw outOfRange('float', doubleText(double));
  return Math.fround(double);
}

/** Gives the whole part of a number. A double must be finite. */
export function toBigInt(value: Value): bigint {
  const number = asNumber(value);
  if (!(number instanceof BoxedNumber)) return BigInt(number);
  if (number instanceof UnboundedInt) return number.value;
  if (number instanceof Ratio) return number.numerator / number.denominator;
  if (number instanceof BigDecimal) return number.truncated();
  const double = number.doubleValue();
  return Number.isFinite(double) ? BigInt(Math.trunc(double)) : BigDecimal.parse(doubleText(double)).truncated();
}

export function toBigDecimal(value: Value): BigDecimal {
  if (value instanceof BigDecimal) return value;
  if (value instanceof Double) return BigDecimal.parse(doubleText(value.value));
  if (value instanceof Ratio)
    return new BigDecimal(value.numerator, 0).divide(new BigDecimal(value.denominator, 0), null);
  return new BigDecimal(toBigInt(value), 0);
}

function outOfRange(type: string, value: Value): Value {
  return illegalArgument(`Value out of range for ${type}: ${textOf(value)}`);
}

/** Casts as Java's `(long)` does, which saturates. */
export function doubleToLong(value: number): Long {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return Math.trunc(value) + 0;
  if (Number.isNaN(value)) return 0;
  if (Math.abs(value) >= 2 ** 63) return value < 0 ? MIN_LONG : MAX_LONG;
  return BigInt(value);
}

export function toLong(value: Value): Long {
  return typeof value === 'number' ? value : otherToLong(value);
}

function otherToLong(value: Value): Long {
  if (typeof value === 'bigint') return value;
  if (value instanceof Char) return value.code;
  if (value instanceof NarrowInt) return value.value;
  if (value instanceof Double) {
    if (Math.abs(value.value) > 2 ** 63) throw outOfRange('long', value);
    return doubleToLong(value.value);
  }
  const whole = toBigInt(value);
  if (!fitsLong(whole)) throw outOfRange('long', value);
  return longOf(whole);
}

export function toInt(value: Value): number {
  if (typeof value === 'number' && (value | 0) === value) return value;
  if (value === null) return otherToInt(value);
  const type = value.constructor;
  if (type === Char) return (value as Char).code;
  return type === Integer ? (value as Integer).value : otherToInt(value);
}

/** A cast to `int` takes a character for its code, but an index must be a number. */
export const toIndex = (value: Value): number => toInt(value instanceof Char ? asNumber(value) : value);

function otherToInt(value: Value): number {
  if (value instanceof Double && Math.abs(value.value + 0.5) > 2 ** 31 - 0.5) throw outOfRange('int', value);
  const long = toLong(value);
  if (typeof long === 'number' && (long | 0) === long) return long;
  throw arithmeticError('integer overflow');
}

function inRange(value: Value, type: string, low: number, high: number): number {
  const long = toLong(value);
  if (typeof long === 'number' && long >= low && long <= high) return long;
  throw outOfRange(type, value);
}

export const toShort = (value: Value): number => inRange(value, 'short', -0x8000, 0x7fff);
export const toByte = (value: Value): number => inRange(value, 'byte', -0x80, 0x7f);

export function toChar(value: Value): Char {
  if (typeof value === 'number' && value >= 0 && value <= 0xffff) return char(value);
  return value instanceof Char ? value : char(inRange(value, 'char', 0, 0xffff));
}

/** Converts as Java's `longValue` does. */
export function uncheckedLong(value: Value): Long {
  if (typeof value === 'number') return value;
  if (typeof value === 'bigint') return longOf(value);
  return value instanceof Double ? doubleToLong(value.value) : longOf(toBigInt(value));
}

/** Converts as Java's `intValue` does. */
export function uncheckedInt(value: Value): number {
  if (typeof value === 'number' || typeof value === 'bigint') return lowWord(value);
  if (value instanceof NarrowInt) return value.value;
  if (value instanceof Char) return value.code;
  if (value instanceof Double) return Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, value.value)) | 0;
  return Number(BigInt.asIntN(32, toBigInt(value)));
}

export const uncheckedShort = (value: Value): number => (uncheckedInt(value) << 16) >> 16;
export const uncheckedByte = (value: Value): number => (uncheckedInt(value) << 24) >> 24;
