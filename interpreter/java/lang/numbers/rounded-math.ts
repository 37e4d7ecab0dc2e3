/**
 * Elementary functions that are almost always correctly rounded, as the JVM's are. V8's are off in the last place for
 * up to a tenth of all arguments. A value is worked out as the sum of two doubles, and rounded once.
 */

/** The smaller part of the latest two-part result. Returning a pair would allocate, and so would setting a `let`. */
const low = new Float64Array(1);

function sum(a: number, b: number): number {
  const high = a + b;
  const fromB = high - a;
  low[0] = a - (high - fromB) + (b - fromB);
  return high;
}

const SPLITTER = 2 ** 27 + 1;

function product(a: number, b: number): number {
  const aTop = a * SPLITTER - (a * SPLITTER - a);
  const bTop = b * SPLITTER - (b * SPLITTER - b);
  const high = a * b;
  low[0] = aTop * bTop - high + aTop * (b - bTop) + (a - aTop) * bTop + (a - aTop) * (b - bTop);
  return high;
}

/** The constants and tables are made from numbers with this many bits after the point. */
const POINT = 160n;
const fixed = (fraction: string): bigint => (BigInt(fraction) << POINT) / 10n ** 48n;
const LN_2 = fixed('693147180559945309417232121458176568075500134360');
const PI = fixed('3141592653589793238462643383279502884197169399375');
const LOG10_E = fixed('434294481903251827651128918916605082294397005804');

/** Doubles that add up to the number. Each but the last has at most `bits` bits, so that its multiples are exact. */
function parts(value: bigint, count: number, bits = 53): number[] {
  const spare = BigInt(Math.max(value.toString(2).length - bits, 0));
  const top = count === 1 ? value : (value >> spare) << spare;
  return [Number(top) / 2 ** Number(POINT), ...(count === 1 ? [] : parts(value - top, count - 1, bits))];
}

/** The sum of the terms `x^n / n!`, each multiplied by the sign for its `n`. */
function series(x: bigint, signs: readonly bigint[]): bigint {
  let total = 0n;
  for (let n = 0, term = 1n << POINT; term !== 0n; term = ((term * x) >> POINT) / BigInt(++n))
    total += term * signs[n % signs.length];
  return total;
}

/** The logarithm of a number near 1, as twice the inverse hyperbolic tangent. */
function tabledLogarithm(x: bigint): bigint {
  const one = 1n << POINT;
  const sign = x < one ? -1n : 1n;
  const ratio = ((sign * (x - one)) << POINT) / (x + one);
  const square = (ratio * ratio) >> POINT;
  let total = 0n;
  for (let n = 1n, power = 2n * ratio; power !== 0n; n += 2n, power = (power * square) >> POINT) total += power / n;
  return sign * total;
}

/** Entries in each table. More would shorten the polynomials and lengthen the first call. */
const STEP_BITS = 8;
const STEPS = 2 ** STEP_BITS;

/** The product of two numbers of so many bits is exact. `Math.fround` cuts a number to them. */
const FLOAT_BITS = 24;

/** The high and low part of each entry, by turns. A table is filled on first use, but is a constant to V8 from the start. */
const [powersOfTwo, logarithms, sines] = [0, 1, 2].map(() => new Float64Array(2 * STEPS));

function fill(table: Float64Array, entry: (step: bigint) => bigint): void {
  for (let step = 0; step < STEPS; step++) table.set(parts(entry(BigInt(step)), 2, FLOAT_BITS), 2 * step);
}

/** No table has a zero there. */
const PROBE = 2;

/** Adding this to a number of moderate size, and taking it away again, rounds it sooner than `Math.floor` does. */
const ROUNDER = 1.5 * 2 ** 52;

const tabledPower = (step: bigint): bigint => series((LN_2 * step) / BigInt(STEPS), [1n]);

const [LN_STEP, LN_STEP_LOW] = parts(LN_2 / BigInt(STEPS), 2, 34);
const [ARC, ARC_MIDDLE, ARC_LOW] = parts((2n * PI) / BigInt(STEPS), 3, 27);
const [TO_DECIMAL, TO_DECIMAL_LOW] = parts(LOG10_E, 2);

/** Beyond these the two parts would overflow or lose bits, and V8's own result stands. */
const LARGEST_EXPONENT = 660;
const LARGEST_ANGLE = 1e6;
const hasTabledLogarithm = (x: number): boolean => x > 1e-286 && x < 1e286;

const bits = new Float64Array(1);
const words = new Int32Array(bits.buffer);
const BIAS = 1023;
const scales = Float64Array.from({ length: 2 * BIAS }, (_, at) => 2 ** (at - BIAS));

/** Of `x + xLow`. The hot functions write their sums out, since V8 keeps nothing of `low` in a register. */
function exponential(x: number, xLow: number): number {
  if (powersOfTwo[PROBE] === 0) fill(powersOfTwo, tabledPower);
  const rounded = (x + xLow) * (1 / LN_STEP) + ROUNDER - ROUNDER;
  const steps = rounded | 0;
  const exact = x - rounded * LN_STEP;
  const inexact = xLow - rounded * LN_STEP_LOW;
  const rest = exact + inexact;
  const top = Math.fround(rest);
  const square = rest * rest;
  const tail = square * (1 / 2 + rest * (1 / 6) + square * (1 / 24 + rest * (1 / 120) + square * (1 / 720)));
  const power = powersOfTwo[2 * (steps & (STEPS - 1))];
  const powerLow = powersOfTwo[2 * (steps & (STEPS - 1)) + 1];
  const high = power + power * top;
  const small = power - high + power * top + power * (exact - top + inexact + tail) + powerLow * (1 + rest + tail);
  return (high + small) * scales[(steps >> STEP_BITS) + BIAS];
}

/** What brings the numbers of one entry of `logarithms` near to 1. The entries start at 3/4. */
const FIRST_STEP = (3 * STEPS) / 4;
const reciprocals = Float64Array.from({ length: STEPS }, (_, step) => Math.fround(STEPS / (FIRST_STEP + step)));

const logarithmOfStep = (step: bigint): bigint =>
  -tabledLogarithm(BigInt(reciprocals[Number(step)] * 2 ** Number(POINT)));

function logarithm(x: number): number {
  if (logarithms[PROBE] === 0) fill(logarithms, logarithmOfStep);
  bits[0] = x;
  // The carry out of the first bit of the fraction leaves `scaled` between 3/4 and 3/2.
  const twos = ((words[1] + 0x80000) >> 20) - BIAS;
  const scaled = x * scales[BIAS - twos];
  const step = ((scaled * STEPS + 0.5) | 0) - FIRST_STEP;
  const top = Math.fround(scaled);
  const upper = top * reciprocals[step] - 1;
  const lower = (scaled - top) * reciprocals[step];
  const rest = upper + lower;
  const square = rest * rest;
  const beyondCube = square * (1 / 5 - rest * (1 / 6) + square * (1 / 7 - rest * (1 / 8)));
  const tail = square * (rest * (1 / 3 - rest * (1 / 4) + beyondCube) - 1 / 2);
  const whole = twos * STEPS * LN_STEP + logarithms[2 * step];
  const high = whole + rest;
  const small = whole - high + upper + lower + (twos * STEPS * LN_STEP_LOW + logarithms[2 * step + 1] + tail);
  const result = high + small;
  low[0] = high - result + small;
  return result;
}

export function exp(x: number): number {
  return Math.abs(x) < LARGEST_EXPONENT ? exponential(x, 0) : Math.exp(x);
}

export function log(x: number): number {
  return hasTabledLogarithm(x) ? logarithm(x) : Math.log(x);
}

export function log10(x: number): number {
  if (!hasTabledLogarithm(x)) return Math.log10(x);
  const natural = logarithm(x);
  const small = low[0] * TO_DECIMAL + natural * TO_DECIMAL_LOW;
  return product(natural, TO_DECIMAL) + (low[0] + small);
}

const LARGEST_EXACT_POWER = 1023;

export function pow(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (Number.isInteger(base) && Number.isInteger(exponent) && exponent >= 0 && exponent <= LARGEST_EXACT_POWER) {
    const estimate = base ** exponent;
    if (Math.abs(estimate) < 2 ** 50) return Math.round(estimate);
    if (Number.isFinite(estimate)) return Number(BigInt(base) ** BigInt(exponent));
  }
  const natural = hasTabledLogarithm(Math.abs(base)) ? logarithm(Math.abs(base)) : 0;
  if (natural === 0 || !(Math.abs(natural * exponent) < LARGEST_EXPONENT)) return base ** exponent;
  const naturalTop = Math.fround(natural);
  const exponentTop = Math.fround(exponent);
  const small = (natural - naturalTop + low[0]) * exponent + naturalTop * (exponent - exponentTop);
  const size = exponential(naturalTop * exponentTop, small);
  return base > 0 ? size : Math.sign(base ** exponent) * size;
}

function tabledSine(step: bigint): bigint {
  const half = BigInt(STEPS / 2);
  if (step >= half) return -tabledSine(step - half);
  return 2n * step === half ? 1n << POINT : series((PI * step) / half, [0n, 1n, 0n, -1n]);
}

/** The sine of `x` plus so many quarter turns. */
function sine(x: number, quarters: number): number {
  if (sines[PROBE] === 0) fill(sines, tabledSine);
  const steps = x * (1 / ARC) + ROUNDER - ROUNDER;
  const exact = x - steps * ARC;
  const rough = exact - steps * ARC_MIDDLE;
  const inexact = exact - rough - steps * ARC_MIDDLE - steps * ARC_LOW;
  const rest = rough + inexact;
  const top = Math.fround(rest);
  const square = rest * rest;
  const sineTail = rest * square * (square * (1 / 120 - square * (1 / 5040)) - 1 / 6);
  const cosineTail = square * (square * (1 / 24 - square * (1 / 720 - square * (1 / 40320))) - 1 / 2);
  const at = 2 * (((steps | 0) + quarters * (STEPS / 4)) & (STEPS - 1));
  const ahead = (at + STEPS / 2) & (2 * STEPS - 1);
  const height = sines[at];
  const slope = sines[ahead];
  const high = height + slope * top;
  const lows = sines[at + 1] * (1 + cosineTail) + sines[ahead + 1] * (rest + sineTail);
  const small = height - high + slope * top + slope * (rough - top + inexact + sineTail) + lows + height * cosineTail;
  const result = high + small;
  low[0] = high - result + small;
  return result;
}

const isReducible = (x: number): boolean => x !== 0 && Math.abs(x) < LARGEST_ANGLE;

export const sin = (x: number): number => (isReducible(x) ? sine(x, 0) : Math.sin(x));
export const cos = (x: number): number => (isReducible(x) ? sine(x, 1) : Math.cos(x));

export function tan(x: number): number {
  if (!isReducible(x)) return Math.tan(x);
  const top = sine(x, 0);
  const topLow = low[0];
  const bottom = sine(x, 1);
  const bottomLow = low[0];
  const quotient = top / bottom;
  return quotient + (top - product(quotient, bottom) - low[0] + topLow - quotient * bottomLow) / bottom;
}

export function hypot(x: number, y: number): number {
  const first = product(x, x);
  const firstLow = low[0];
  const second = product(y, y);
  const small = firstLow + low[0];
  const square = sum(first, second) + (low[0] + small);
  return square > 1e-280 && square < 1e280 ? Math.sqrt(square) : Math.hypot(x, y);
}
