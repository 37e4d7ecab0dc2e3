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

/** Entries in each table. More would shorten the polynomials and lengthen the first call. */
const STEPS = 256;

/** The high and low part of each entry, by turns. */
const tableOf = (entry: (step: bigint) => bigint): Float64Array =>
  Float64Array.from(Array.from({ length: STEPS }, (_, step) => parts(entry(BigInt(step)), 2)).flat());

let powersOfTwo: Float64Array | undefined;
let sines: Float64Array | undefined;
let scales: Float64Array | undefined;

const [LN_STEP, LN_STEP_LOW] = parts(LN_2 / BigInt(STEPS), 2, 34);
const [ARC, ARC_MIDDLE, ARC_LOW] = parts((2n * PI) / BigInt(STEPS), 3, 27);
const [TO_DECIMAL, TO_DECIMAL_LOW] = parts(LOG10_E, 2);

/** Beyond these the two parts would overflow or lose bits, and V8's own result stands. */
const LARGEST_EXPONENT = 660;
const LARGEST_ANGLE = 1e6;
const MOST_TWOS = 960;

function exponential(x: number, xLow: number): number {
  powersOfTwo ??= tableOf((step) => series((LN_2 * step) / BigInt(STEPS), [1n]));
  scales ??= Float64Array.from({ length: 2 * MOST_TWOS }, (_, at) => 2 ** (at - MOST_TWOS));
  const steps = Math.round(x / LN_STEP);
  const rest = sum(x - steps * LN_STEP, xLow - steps * LN_STEP_LOW);
  const tail = low[0] + rest * rest * (1 / 2 + rest * (1 / 6 + rest * (1 / 24 + rest * (1 / 120 + rest / 720))));
  const at = 2 * (steps & (STEPS - 1));
  const linear = product(powersOfTwo[at], rest);
  const small = low[0] + powersOfTwo[at] * tail + powersOfTwo[at + 1] * (1 + rest + tail);
  const high = sum(sum(powersOfTwo[at], linear), low[0] + small);
  const scale = scales[Math.floor(steps / STEPS) + MOST_TWOS];
  low[0] *= scale;
  return high * scale;
}

/** One step of Newton's method from V8's result. */
function logarithm(x: number, estimate: number): number {
  const back = exponential(estimate, 0);
  return sum(estimate, (x - back - low[0]) / x);
}

export function exp(x: number): number {
  return Math.abs(x) < LARGEST_EXPONENT ? exponential(x, 0) : Math.exp(x);
}

export function log(x: number): number {
  const estimate = Math.log(x);
  return Math.abs(estimate) < LARGEST_EXPONENT ? logarithm(x, estimate) : estimate;
}

export function log10(x: number): number {
  const estimate = Math.log(x);
  if (!(Math.abs(estimate) < LARGEST_EXPONENT)) return Math.log10(x);
  const natural = logarithm(x, estimate);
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
  const rough = Math.log(Math.abs(base));
  if (!(Math.max(Math.abs(rough), Math.abs(rough * exponent)) < LARGEST_EXPONENT) || rough === 0)
    return base ** exponent;
  const natural = logarithm(Math.abs(base), rough);
  const small = low[0] * exponent;
  const size = exponential(product(natural, exponent), low[0] + small);
  return base > 0 ? size : Math.sign(base ** exponent) * size;
}

function tabledSine(step: bigint): bigint {
  const half = BigInt(STEPS / 2);
  if (step >= half) return -tabledSine(step - half);
  return 2n * step === half ? 1n << POINT : series((PI * step) / half, [0n, 1n, 0n, -1n]);
}

/** The sine of `x` plus so many quarter turns. */
function sine(x: number, quarters: number): number {
  sines ??= tableOf(tabledSine);
  const steps = Math.round(x / ARC);
  const rough = sum(x - steps * ARC, -steps * ARC_MIDDLE);
  const rest = sum(rough, low[0] - steps * ARC_LOW);
  const square = rest * rest;
  const sineTail = low[0] - rest * square * (1 / 6 - square * (1 / 120 - square / 5040));
  const cosineTail = -square * (1 / 2 - square * (1 / 24 - square * (1 / 720 - square / 40320))) - rest * low[0];
  const at = 2 * ((steps + (quarters * STEPS) / 4) & (STEPS - 1));
  const ahead = (at + STEPS / 2) % (2 * STEPS);
  const linear = product(sines[ahead], rest);
  const small = low[0] + sines[at + 1] + sines[ahead + 1] * rest + sines[ahead] * sineTail + sines[at] * cosineTail;
  return sum(sum(sines[at], linear), low[0] + small);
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
