/** `Math` and `StrictMath`. */
import {
  add,
  arithmeticError,
  declareClass,
  Double,
  doubleToLong,
  type Implementation,
  type Long,
  longOf,
  type MemberTable,
  modulo,
  multiply,
  negate,
  provide,
  subtract,
  toInt,
  toLong,
  uncheckedInt,
} from '../../../values';
import { bitsOfDouble, bitsOfFloat, doubleOfBits, floatOfBits } from './boxed-floats';
import { cos, exp, hypot, log, log10, pow, sin, tan } from './rounded-math';

const copySign = (magnitude: number, sign: number): number =>
  sign < 0 || Object.is(sign, -0) ? -Math.abs(magnitude) : Math.abs(magnitude);

function roundToEven(value: number): number {
  const nearest = Math.round(value);
  return nearest - value === 0.5 && nearest % 2 !== 0 ? copySign(nearest - 1, value) : nearest;
}

function nextAfter(start: number, direction: number): number {
  if (Number.isNaN(start) || Number.isNaN(direction)) return NaN;
  if (start === direction) return direction;
  if (start === 0) return copySign(Number.MIN_VALUE, direction);
  return doubleOfBits(bitsOfDouble(start) + (start < direction === start > 0 ? 1n : -1n));
}

const exponentOf = (value: number): number => Number((bitsOfDouble(value) >> 52n) & 0x7ffn) - 1023;

/** In two steps, because the factor alone may be out of range. */
function scale(value: number, exponent: number): number {
  const bounded = Math.max(-2046, Math.min(2046, exponent));
  return value * 2 ** Math.trunc(bounded / 2) * 2 ** (bounded - Math.trunc(bounded / 2));
}

function ulp(value: number): number {
  return Number.isFinite(value) ? scale(1, Math.max(exponentOf(value), -1022) - 52) : Math.abs(value);
}

function nextFloatAfter(start: number, direction: number): number {
  if (Number.isNaN(start) || Number.isNaN(direction)) return NaN;
  if (start === direction) return direction;
  if (start === 0) return copySign(2 ** -149, direction);
  return floatOfBits(bitsOfFloat(start) + (start < direction === start > 0 ? 1 : -1));
}

const exponentOfFloat = (value: number): number => ((bitsOfFloat(value) >> 23) & 0xff) - 127;

function ulpOfFloat(value: number): number {
  return Number.isFinite(value) ? scale(1, Math.max(exponentOfFloat(value), -126) - 23) : Math.abs(value);
}

function ieeeRemainder(dividend: number, divisor: number): number {
  const size = Math.abs(divisor);
  // Two periods keep whether the quotient is even, which settles a tie.
  let rest = Math.abs(dividend) % (2 * size);
  if (rest > size / 2) {
    rest -= size;
    if (rest >= size / 2) rest -= size;
  }
  return copySign(1, dividend) * rest;
}

/** A finite double as a whole number and the power of two that it is multiplied by. */
export function binaryParts(value: number): [mantissa: bigint, exponent: number] {
  const exponent = Math.max(exponentOf(value), -1022) - 52;
  return [BigInt(scale(value, -exponent)), exponent];
}

function fusedMultiplyAdd(a: number, b: number, c: number): number {
  if (![a, b, c].every((value) => Number.isFinite(value) && value !== 0)) return a * b + c;
  const [[x, xTwos], [y, yTwos], [z, zTwos]] = [a, b, c].map(binaryParts);
  const twos = Math.min(xTwos + yTwos, zTwos);
  const sum = ((x * y) << BigInt(xTwos + yTwos - twos)) + (z << BigInt(zTwos - twos));
  // Keeps 64 bits, the last of which records the rest, so that a near tie rounds the right way.
  const spare = BigInt(Math.max(sum.toString(2).length - 64, 0));
  return scale(Number((sum >> spare) | (BigInt.asUintN(Number(spare), sum) === 0n ? 0n : 1n)), twos + Number(spare));
}

function floorMod(a: Long, b: Long): Long {
  if (b === 0) throw arithmeticError('/ by zero');
  return toLong(modulo(a, b));
}

function floorDiv(a: Long, b: Long): Long {
  // The quotient of two safe longs never rounds to a whole number.
  if (typeof a === 'number' && typeof b === 'number' && b !== 0) return Math.floor(a / b) + 0;
  return longOf((BigInt(a) - BigInt(floorMod(a, b))) / BigInt(b));
}

const SAME_IN_JAVASCRIPT = 'sin cos tan asin acos atan sinh cosh tanh exp expm1 log log10 log1p sqrt cbrt floor ceil';

/** The overloads of a name for each of the primitive types. */
function forTypes(types: string, signature: string, implementation: Implementation): Record<string, Implementation> {
  return Object.fromEntries(types.split(' ').map((type) => [signature.replace(/\bT\b/g, type), implementation]));
}

/** V8 gives `Math.E` for 1, where the algorithm that it follows elsewhere gives the next double. */
const strictExp = (value: number): number => (value === 1 ? nextAfter(Math.E, Infinity) : Math.exp(value));
const strictCosh = (value: number): number =>
  Math.abs(value) === 1 ? (strictExp(1) + 1 / strictExp(1)) / 2 : Math.cosh(value);

/** `StrictMath` specifies the algorithms that V8 uses for most functions, and `Math` has finer ones. */
function members(finer: object): MemberTable {
  const natives = Object.assign(Object.create(Math), finer) as Record<string, Implementation>;
  return {
    staticMethods: {
      ...Object.fromEntries(SAME_IN_JAVASCRIPT.split(' ').map((name) => [`${name}(double): double`, natives[name]])),
      'abs(long)': (value: Long) => (value < 0 ? negate(value, 'wrap') : value),
      'abs(int)': (value: number) => Math.abs(value) | 0,
      ...forTypes('double float', 'abs(T): T', Math.abs),
      'max(long, long)': (a: Long, b: Long) => (a > b ? a : b),
      'min(long, long)': (a: Long, b: Long) => (a < b ? a : b),
      ...forTypes('double float', 'max(T, T): T', Math.max),
      ...forTypes('double float', 'min(T, T): T', Math.min),
      ...forTypes('double float', 'signum(T): T', Math.sign),
      ...forTypes('double float', 'copySign(T, T): T', copySign),
      'round(double)': (value: number) => doubleToLong(Math.round(value)),
      'round(float)': (value: number) => uncheckedInt(new Double(Math.round(value))),
      'rint(double): double': roundToEven,
      'pow(double, double): double': pow,
      'atan2(double, double): double': Math.atan2,
      'hypot(double, double): double': hypot,
      'fma(double, double, double): double': fusedMultiplyAdd,
      'toRadians(double): double': (degrees: number) => degrees * (Math.PI / 180),
      'toDegrees(double): double': (radians: number) => radians * (180 / Math.PI),
      'random(): double': Math.random,
      'IEEEremainder(double, double): double': ieeeRemainder,
      'ulp(double): double': ulp,
      'getExponent(double)': exponentOf,
      'scalb(double, int): double': scale,
      'nextAfter(double, double): double': nextAfter,
      'nextUp(double): double': (value: number) => nextAfter(value, Infinity),
      'nextDown(double): double': (value: number) => nextAfter(value, -Infinity),
      'ulp(float): float': ulpOfFloat,
      'getExponent(float)': exponentOfFloat,
      'nextAfter(float, double): float': nextFloatAfter,
      'nextUp(float): float': (value: number) => nextFloatAfter(value, Infinity),
      'nextDown(float): float': (value: number) => nextFloatAfter(value, -Infinity),
      'floorDiv(long, long)': floorDiv,
      'floorMod(long, long)': floorMod,
      'addExact(long, long)': add,
      'subtractExact(long, long)': subtract,
      'multiplyExact(long, long)': multiply,
      'addExact(int, int)': (a: number, b: number) => toInt(a + b),
      'subtractExact(int, int)': (a: number, b: number) => toInt(a - b),
      'multiplyExact(int, int)': (a: number, b: number) => toInt(multiply(a, b)),
      'negateExact(int)': (value: number) => toInt(0 - value),
      'incrementExact(int)': (value: number) => toInt(value + 1),
      'decrementExact(int)': (value: number) => toInt(value - 1),
      'absExact(int)': (value: number) => toInt(Math.abs(value)),
      'negateExact(long)': negate,
      'incrementExact(long)': (value: Long) => add(value, 1),
      'decrementExact(long)': (value: Long) => subtract(value, 1),
      'absExact(long)': (value: Long) => (value < 0 ? negate(value) : value),
      'toIntExact(long)': toInt,
      'multiplyHigh(long, long)': (a: Long, b: Long) => longOf((BigInt(a) * BigInt(b)) >> 64n),
    },
    staticFields: { PI: new Double(Math.PI), E: new Double(Math.E) },
  };
}

provide(declareClass('java.lang.Math'), () => members({ sin, cos, tan, cosh: strictCosh, exp, log, log10 }));
provide(declareClass('java.lang.StrictMath'), () => members({ exp: strictExp, cosh: strictCosh }));
