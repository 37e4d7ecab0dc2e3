/** `Double` and `Float`. */
import {
  classNamed,
  Double,
  Float,
  Integer,
  type Long,
  longOf,
  type MemberTable,
  overloaded,
  provide,
  type Value,
  castError,
} from '../../../values';
import { hexadecimalDigits } from '../../util/text/format';
import { numberFormatError } from './boxed-integers';

const view = new DataView(new ArrayBuffer(8));

export function bitsOfDouble(value: number): bigint {
  if (Number.isNaN(value)) return 0x7ff8000000000000n;
  view.setFloat64(0, value);
  return view.getBigInt64(0);
}

export function doubleOfBits(bits: Long): number {
  view.setBigInt64(0, BigInt(bits));
  return view.getFloat64(0);
}

export const bitsOfFloat = (value: number): number => new Float(value).hashCode();

export function floatOfBits(bits: number): number {
  view.setInt32(0, bits);
  return view.getFloat32(0);
}

const DECIMAL = /^[-+]?(?:NaN|Infinity|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?[dDfF]?)$/;

function parseFloating(given: string): number {
  const isPadded = given.charCodeAt(0) <= 0x20 || given.charCodeAt(given.length - 1) <= 0x20;
  // oxlint-disable-next-line no-control-regex -- Java trims control characters too.
  const text = isPadded ? given.replace(/^[\0- ]+|[\0- ]+$/g, '') : given;
  if (DECIMAL.test(text)) return parseFloat(text);
  const hex = /^([-+]?)0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)p([-+]?\d+)[df]?$/i.exec(text);
  if (hex) {
    const [, sign, whole, fraction, exponent] = hex;
    const mantissa = Number(BigInt(`0x${whole}${fraction}`)) / 16 ** fraction.length;
    return (sign === '-' ? -mantissa : mantissa) * 2 ** Number(exponent);
  }
  if (text === '') throw numberFormatError('empty String');
  throw numberFormatError(/^[-+]?\d*\.\d*\./.test(text) ? 'multiple points' : `For input string: "${text}"`);
}

/** The total order of `Double.compare`: negative zero is below zero, and NaN above all. */
export function compareDoubles(a: number, b: number): number {
  if (a < b) return -1;
  return a > b ? 1 : Math.sign(Number(bitsOfDouble(a) - bitsOfDouble(b)));
}

function hexText(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  return `${bitsOfDouble(value) < 0n ? '-' : ''}0x${hexadecimalDigits(Math.abs(value))}`;
}

const isInfinite = (value: number): boolean => Math.abs(value) === Infinity;

function commonMembers(Box: typeof Double, primitive: string, suffix: string): MemberTable {
  const box = (value: number): Double => new Box(value);
  const parse = (text: string): Double => box(parseFloating(text));
  const [one, two] = [`(${primitive})`, `(${primitive}, ${primitive})`];
  return {
    constructors: { '(double)': box, '(String)': parse },
    methods: {
      'isNaN()': ({ value }: Double) => Number.isNaN(value),
      'isInfinite()': ({ value }: Double) => isInfinite(value),
      'compareTo(Object)': ({ value, javaClass }: Double, other: Value) => {
        if (other instanceof Double && other.javaClass === javaClass) return compareDoubles(value, other.value);
        throw castError(other, javaClass);
      },
    },
    staticMethods: {
      [`valueOf${one}`]: box,
      ...overloaded(['valueOf(String)', `parse${suffix}(String)`], parse),
      [`toString${one}`]: (value: number) => box(value).toString(),
      [`toHexString${one}`]: hexText,
      [`hashCode${one}`]: (value: number) => box(value).hashCode(),
      [`isNaN${one}`]: Number.isNaN,
      [`isFinite${one}`]: Number.isFinite,
      [`isInfinite${one}`]: isInfinite,
      [`compare${two}`]: compareDoubles,
      [`max${two}: ${primitive}`]: Math.max,
      [`min${two}: ${primitive}`]: Math.min,
      [`sum${two}: ${primitive}`]: (a: number, b: number) => a + b,
    },
    staticFields: {
      POSITIVE_INFINITY: box(Infinity),
      NEGATIVE_INFINITY: box(-Infinity),
      NaN: box(NaN),
      TYPE: classNamed(primitive),
    },
  };
}

function limits(Box: typeof Double, bits: number, fractionBits: number, maxExponent: number): Record<string, Value> {
  return {
    MAX_VALUE: new Box((2 - 2 ** -fractionBits) * 2 ** maxExponent),
    MIN_NORMAL: new Box(2 ** (1 - maxExponent)),
    MIN_VALUE: new Box(2 ** (1 - maxExponent) / 2 ** fractionBits),
    MAX_EXPONENT: new Integer(maxExponent),
    MIN_EXPONENT: new Integer(1 - maxExponent),
    SIZE: new Integer(bits),
    BYTES: new Integer(bits / 8),
  };
}

provide('Double', () => commonMembers(Double, 'double', 'Double'));
provide('Double', () => ({
  staticMethods: {
    ...overloaded(['doubleToLongBits(double)', 'doubleToRawLongBits(double)'], (value: number) =>
      longOf(bitsOfDouble(value)),
    ),
    'longBitsToDouble(long): double': doubleOfBits,
  },
  staticFields: limits(Double, 64, 52, 1023),
}));

provide('Float', () => commonMembers(Float, 'float', 'Float'));
provide('Float', () => ({
  staticMethods: {
    ...overloaded(['floatToIntBits(float)', 'floatToRawIntBits(float)'], bitsOfFloat),
    'intBitsToFloat(int): float': floatOfBits,
  },
  staticFields: limits(Float, 32, 23, 127),
}));
