/** The members of `BigDecimal`, `MathContext` and `RoundingMode`. */
import {
  arithmeticError,
  BigDecimal,
  BigInteger,
  Double,
  illegalArgument,
  type Implementation,
  Integer,
  JavaArray,
  type Long,
  MathContext,
  overloaded,
  powerOfTen,
  provide,
  type Rounding,
  ROUNDING_MODES,
  toBigDecimal,
  toBigInt,
  type Value,
} from '../../values';
import { numberFormatError } from '../lang/numbers/boxed-integers';
import { textOfChars } from '../lang/text/character';
import { partOfChars } from '../lang/text/string';
import { declareEnum, type EnumConstant } from '../lang/enum';
import { binaryParts } from '../lang/numbers/math';
import { exactValues, squareRoot } from './big-integer';

const MODES = declareEnum('java.math.RoundingMode', ROUNDING_MODES);

export type RoundingMode = EnumConstant<Rounding>;

export const roundingModeOf = (rounding: Rounding): RoundingMode => MODES[ROUNDING_MODES.indexOf(rounding)];

/** From the enum, or from one of the older `ROUND_` numbers. */
function roundingOf(mode: RoundingMode | number): Rounding {
  if (typeof mode !== 'number') return mode.name;
  if (mode < 0 || mode >= MODES.length) throw illegalArgument('Invalid rounding mode');
  return ROUNDING_MODES[mode];
}

provide('RoundingMode', () => ({
  staticMethods: { 'valueOf(int)': (mode: number) => roundingModeOf(roundingOf(mode)) },
}));

provide('MathContext', () => ({
  constructors: overloaded(['(int)', '(int, RoundingMode)'], (precision: number, mode?: RoundingMode) => {
    if (precision < 0) throw illegalArgument('Digits < 0');
    return new MathContext(precision, mode?.name ?? 'HALF_UP');
  }),
  methods: {
    'getPrecision()': (context: MathContext) => context.precision,
    'getRoundingMode()': (context: MathContext) => roundingModeOf(context.rounding),
  },
  staticFields: {
    UNLIMITED: new MathContext(0, 'HALF_UP'),
    DECIMAL32: new MathContext(7, 'HALF_EVEN'),
    DECIMAL64: new MathContext(16, 'HALF_EVEN'),
    DECIMAL128: new MathContext(34, 'HALF_EVEN'),
  },
}));

const [ZERO, ONE, TEN] = [0n, 1n, 10n].map((value) => new BigDecimal(value, 0));

function parse(text: string): BigDecimal {
  const rest = text.replace(/^[-+]?\d*(\.\d*)?/, '');
  if (text === '') throw numberFormatError(null);
  if (rest[0] === '.') throw numberFormatError('Character array contains more than one decimal point.');
  if (/^[^e]/i.test(rest)) {
    const reason = 'is neither a decimal digit number, decimal point, nor "e" notation exponential mark.';
    throw numberFormatError(`Character ${rest[0]} ${reason}`);
  }
  if (!/^[-+]?\.?\d/.test(text)) throw numberFormatError('No digits found.');
  return BigDecimal.parse(text);
}

/** Every digit of the binary fraction. */
export function exactDecimal(value: number): BigDecimal {
  if (!Number.isFinite(value)) throw numberFormatError('Infinite or NaN');
  const [mantissa, twos] = binaryParts(value);
  if (twos >= 0) return new BigDecimal(mantissa << BigInt(twos), 0);
  return new BigDecimal(mantissa * 5n ** BigInt(-twos), -twos).stripZeros(0);
}

const shifted = ({ unscaled, scale }: BigDecimal, places: number): BigDecimal =>
  new BigDecimal(unscaled, scale - places);

export function movePoint(value: BigDecimal, places: number): BigDecimal {
  return places === 0 ? value : shifted(value, places).setScale(Math.max(value.scale - places, 0), 'DOWN');
}

function power(base: BigDecimal, exponent: number, context?: MathContext): BigDecimal {
  if (!context?.precision) {
    if (exponent < 0) throw arithmeticError('Invalid operation');
    return new BigDecimal(base.unscaled ** BigInt(exponent), base.scale * exponent);
  }
  // Each step keeps a few more digits than the result, as the ANSI X3.274 standard asks.
  const working = new MathContext(context.precision + String(Math.abs(exponent)).length + 1, context.rounding);
  let result = ONE;
  for (const bit of Math.abs(exponent).toString(2)) {
    result = result.multiply(result).round(working);
    if (bit === '1') result = result.multiply(base).round(working);
  }
  return (exponent < 0 ? ONE.divide(result, working) : result).round(context);
}

function root(value: BigDecimal, context: MathContext): BigDecimal {
  if (value.unscaled < 0n) throw arithmeticError('Attempted square root of negative BigDecimal');
  const preferredScale = Math.trunc(value.scale / 2);
  const scale = Math.ceil(value.scale / 2) + context.precision + 1;
  const square = value.unscaled * powerOfTen(2 * scale - value.scale);
  const digits = squareRoot(square);
  const isExact = digits * digits === square;
  if (!isExact && context.precision === 0) throw arithmeticError('Computed square root not exact.');
  // One more digit stands for the remainder, so that a near tie rounds the right way.
  return new BigDecimal(digits * 10n + (isExact ? 0n : 1n), scale + 1).round(context).stripZeros(preferredScale);
}

function engineeringText(value: BigDecimal): string {
  const exponent = value.precision - 1 - value.scale;
  if (value.scale >= 0 && exponent >= -6) return value.toPlainString();
  const thirds = 3 * (value.unscaled === 0n ? Math.ceil(exponent / 3) : Math.floor(exponent / 3));
  return shifted(value, -thirds).toPlainString() + (thirds === 0 ? '' : `E${thirds < 0 ? '' : '+'}${thirds}`);
}

const wholeExactly = (value: BigDecimal): bigint => value.setScale(0, 'UNNECESSARY').unscaled;
const ofWhole = (value: Long | BigInteger, scale = 0): BigDecimal => new BigDecimal(toBigInt(value), scale);

/** Each entry as it is, and again with a `MathContext` after its parameters that rounds its result. */
function withRounding(entries: Record<string, (...args: never[]) => BigDecimal>): Record<string, Implementation> {
  const rounded = Object.entries(entries).map(([signature, exact]) => [
    signature.replace(/(\(?)\)/, (_, open: string) => `${open || ', '}MathContext)`),
    (...args: never[]) => exact(...args.slice(0, -1)).round(args[args.length - 1]),
  ]);
  return { ...entries, ...Object.fromEntries(rounded) };
}

/** The context limits the digits of the whole quotient, and the remainder is never rounded. */
function remainderWithin(a: BigDecimal, b: BigDecimal, context: MathContext): BigDecimal {
  const quotient = a.divideToIntegral(b);
  if (quotient.round(context).add(quotient.negate()).unscaled !== 0n) throw arithmeticError('Division impossible');
  return a.remainder(b);
}

provide('java.math.BigDecimal', () => ({
  constructors: withRounding({
    '(String)': parse,
    '(char[])': (chars: JavaArray) => parse(textOfChars(chars)),
    '(char[], int, int)': (chars: JavaArray, offset: number, count: number) => parse(partOfChars(chars, offset, count)),
    '(long)': ofWhole,
    '(double)': exactDecimal,
    '(BigInteger)': ofWhole,
    '(BigInteger, int)': ofWhole,
  }),
  methods: {
    ...withRounding({
      'add(BigDecimal)': (a: BigDecimal, b: BigDecimal) => a.add(b),
      'subtract(BigDecimal)': (a: BigDecimal, b: BigDecimal) => a.add(b.negate()),
      'multiply(BigDecimal)': (a: BigDecimal, b: BigDecimal) => a.multiply(b),
      'divideToIntegralValue(BigDecimal)': (a: BigDecimal, b: BigDecimal) => a.divideToIntegral(b),
      'negate()': (a: BigDecimal) => a.negate(),
      'plus()': (a: BigDecimal) => a,
      'abs()': (a: BigDecimal) => (a.unscaled < 0n ? a.negate() : a),
    }),
    ...overloaded(
      ['divide(BigDecimal)', 'divide(BigDecimal, MathContext)'],
      (a: BigDecimal, b: BigDecimal, context: MathContext | null = null) => a.divide(b, context),
    ),
    ...overloaded(
      ['divide(BigDecimal, RoundingMode)', 'divide(BigDecimal, int)'],
      (a: BigDecimal, b: BigDecimal, mode: RoundingMode | number) => a.divideToScale(b, a.scale, roundingOf(mode)),
    ),
    ...overloaded(
      ['divide(BigDecimal, int, RoundingMode)', 'divide(BigDecimal, int, int)'],
      (a: BigDecimal, b: BigDecimal, scale: number, mode: RoundingMode | number) =>
        a.divideToScale(b, scale, roundingOf(mode)),
    ),
    'divideAndRemainder(BigDecimal)': (a: BigDecimal, b: BigDecimal) =>
      JavaArray.of(a.javaClass, [a.divideToIntegral(b), a.remainder(b)]),
    ...overloaded(['pow(int)', 'pow(int, MathContext)'], power),
    'remainder(BigDecimal)': (a: BigDecimal, b: BigDecimal) => a.remainder(b),
    'remainder(BigDecimal, MathContext)': remainderWithin,
    'sqrt(MathContext)': root,
    'round(MathContext)': (a: BigDecimal, context: MathContext) => a.round(context),
    ...overloaded(
      ['setScale(int)', 'setScale(int, RoundingMode)', 'setScale(int, int)'],
      (a: BigDecimal, scale: number, mode?: RoundingMode | number) =>
        a.setScale(scale, mode === undefined ? 'UNNECESSARY' : roundingOf(mode)),
    ),
    'stripTrailingZeros()': (a: BigDecimal) => a.stripZeros(),
    'movePointLeft(int)': (a: BigDecimal, places: number) => movePoint(a, -places),
    'movePointRight(int)': movePoint,
    'scaleByPowerOfTen(int)': shifted,
    'max(BigDecimal)': (a: BigDecimal, b: BigDecimal) => (a.compare(b) >= 0 ? a : b),
    'min(BigDecimal)': (a: BigDecimal, b: BigDecimal) => (a.compare(b) <= 0 ? a : b),
    'signum()': (a: BigDecimal) => Math.sign(Number(a.unscaled)),
    'scale()': (a: BigDecimal) => a.scale,
    'precision()': (a: BigDecimal) => a.precision,
    'ulp()': (a: BigDecimal) => new BigDecimal(1n, a.scale),
    'unscaledValue()': (a: BigDecimal) => new BigInteger(a.unscaled),
    'toBigInteger()': (a: BigDecimal) => new BigInteger(a.truncated()),
    'toBigIntegerExact()': (a: BigDecimal) => new BigInteger(wholeExactly(a)),
    'toPlainString()': (a: BigDecimal) => a.toPlainString(),
    'toEngineeringString()': engineeringText,
    ...exactValues(wholeExactly, () => 'Overflow'),
  },
  staticMethods: {
    ...overloaded(['valueOf(long)', 'valueOf(long, int)'], ofWhole),
    'valueOf(double)': (value: number): Value => toBigDecimal(new Double(value)),
  },
  staticFields: {
    ZERO,
    ONE,
    TEN,
    ...Object.fromEntries(ROUNDING_MODES.map((name, number) => [`ROUND_${name}`, new Integer(number)])),
  },
}));
