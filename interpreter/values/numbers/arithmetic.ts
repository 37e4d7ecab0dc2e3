/** The number tower. Each operation has a fast path for safe longs that V8 can inline, and a general one. */
import {
  arithmeticError,
  BigDecimal,
  bigIntOf,
  castError,
  ClojureBigInt,
  Double,
  doubleOfLong,
  exception,
  fitsLong,
  greatestCommonDivisor,
  highWord,
  Integer,
  isLong,
  isNumber,
  isPlainDouble,
  type Long,
  longOf,
  MATH_CONTEXT,
  MathContext,
  NarrowInt,
  type Num,
  Ratio,
  ratioOf,
  SURELY_LONG,
  toBigDecimal,
  toBigInt,
  toDouble,
  UnboundedInt,
  type Value,
} from '..';

const SAFE = 9007199254740991;

/** Two numbers are combined at the higher of their ranks. */
const enum Rank {
  Long,
  BigInt,
  Ratio,
  Decimal,
  Double,
}

function rankOf(value: Value, operand?: number): Rank {
  if (typeof value === 'number') return Rank.Long;
  if (value instanceof Double) return Rank.Double;
  if (typeof value === 'bigint' || value instanceof NarrowInt) return Rank.Long;
  if (value instanceof UnboundedInt) return Rank.BigInt;
  if (value instanceof Ratio) return Rank.Ratio;
  if (value instanceof BigDecimal) return Rank.Decimal;
  if (isNumber(value)) return Rank.Long;
  throw castError(value, 'java.lang.Number', operand);
}

function sharedRank(a: Value, b: Value): Rank {
  return Math.max(rankOf(a, 0), rankOf(b, 1));
}

/** Tells whether one number is a double, and the other a double or a safe long. Such pairs have a fast path. */
function areDoubles(a: Value, b: Value): boolean {
  return typeof a === 'number' ? isPlainDouble(b) : isPlainDouble(a) && (typeof b === 'number' || isPlainDouble(b));
}

/** Unboxes an operand that has passed `areDoubles`. */
const bare = (x: Value): number => (typeof x === 'number' ? x : (x as Double).value);

/** This says what an operation on longs does with a result that does not fit. */
export type Overflow = 'throw' | 'promote' | 'wrap';

function longResult(value: bigint, overflow: Overflow): Num {
  if (fitsLong(value)) return longOf(value);
  if (overflow === 'throw') throw arithmeticError('long overflow');
  return overflow === 'promote' ? new ClojureBigInt(value) : longOf(value);
}

function mathContext(): MathContext | null {
  const context = MATH_CONTEXT.deref();
  return context instanceof MathContext ? context : null;
}

function fractionOf(value: Value): [bigint, bigint] {
  return value instanceof Ratio ? [value.numerator, value.denominator] : [toBigInt(value), 1n];
}

function decimalOf(value: Value): BigDecimal {
  if (!(value instanceof Ratio)) return toBigDecimal(value);
  return new BigDecimal(value.numerator, 0).divide(new BigDecimal(value.denominator, 0), mathContext());
}

interface Operation {
  double(a: number, b: number): number;
  whole(a: bigint, b: bigint): bigint;
  /** Combines the fractions `a/b` and `c/d`. */
  ratio(a: bigint, b: bigint, c: bigint, d: bigint): Num;
  decimal(a: BigDecimal, b: BigDecimal): BigDecimal;
}

const isBigInt = (value: Value): value is ClojureBigInt =>
  typeof value === 'object' && value !== null && value.constructor === ClojureBigInt;

/** Longs and BigInts share a fast path, for programs that compute with `1N`. */
const isWhole = (value: Value): value is Long | ClojureBigInt => isLong(value) || isBigInt(value);
const wholeOf = (value: Long | ClojureBigInt): bigint => (isLong(value) ? bigIntOf(value) : value.value);

function operate(operation: Operation, a: Value, b: Value, overflow: Overflow): Num {
  if (isLong(a) && isLong(b)) return longResult(operation.whole(bigIntOf(a), bigIntOf(b)), overflow);
  if (isWhole(a) && isWhole(b)) return new ClojureBigInt(operation.whole(wholeOf(a), wholeOf(b)));
  const rank = sharedRank(a, b);
  switch (rank) {
    case Rank.Double:
      return new Double(operation.double(toDouble(a), toDouble(b)));
    case Rank.Long:
      return longResult(operation.whole(toBigInt(a), toBigInt(b)), overflow);
    case Rank.BigInt:
      return new ClojureBigInt(operation.whole(toBigInt(a), toBigInt(b)));
    case Rank.Ratio:
      return operation.ratio(...fractionOf(a), ...fractionOf(b));
    case Rank.Decimal:
      return operation.decimal(decimalOf(a), decimalOf(b)).round(mathContext());
  }
}

/** Only a factor that the denominators share can cancel, which spares a divisor search between two long numbers. */
function fractionSum(a: bigint, b: bigint, c: bigint, d: bigint): Num {
  const shared = greatestCommonDivisor(b, d);
  const top = a * (d / shared) + c * (b / shared);
  const cancelled = greatestCommonDivisor(top, shared);
  const bottom = (b / shared) * (d / cancelled);
  return bottom === 1n ? new ClojureBigInt(top / cancelled) : new Ratio(top / cancelled, bottom);
}

const ADD: Operation = {
  double: (a, b) => a + b,
  whole: (a, b) => a + b,
  ratio: fractionSum,
  decimal: (a, b) => a.add(b),
};
const SUBTRACT: Operation = {
  double: (a, b) => a - b,
  whole: (a, b) => a - b,
  ratio: (a, b, c, d) => fractionSum(a, b, -c, d),
  decimal: (a, b) => a.add(b.negate()),
};
const MULTIPLY: Operation = {
  double: (a, b) => a * b,
  whole: (a, b) => a * b,
  ratio: (a, b, c, d) => ratioOf(a * c, b * d),
  decimal: (a, b) => a.multiply(b),
};
const QUOTIENT: Operation = {
  double: (a, b) => wholeQuotient(a, b),
  whole: (a, b) => a / b,
  ratio: (a, b, c, d) => new ClojureBigInt((a * d) / (b * c)),
  decimal: (a, b) => a.divideToIntegral(b),
};
const REMAINDER: Operation = {
  double: (a, b) => a - wholeQuotient(a, b) * b,
  whole: (a, b) => a % b,
  ratio: (a, b, c, d) => ratioOf((a * d) % (b * c), b * d),
  decimal: (a, b) => a.remainder(b),
};

function wholeQuotient(a: number, b: number): number {
  const quotient = a / b;
  // The JVM goes through BigDecimal for what a long cannot hold, and that refuses infinity and NaN.
  if (!Number.isFinite(quotient)) throw exception('NumberFormatException', 'Infinite or NaN');
  return Math.trunc(quotient) + 0;
}

/** Gives a whole number of any class as a safe integer, if it is one, so that it can take the fast path after all. */
function smallOf(value: Value): number | undefined {
  if (typeof value === 'number') return value;
  if (isBoxedInt(value)) return value.value;
  if (isBigInt(value)) return typeof value.compact === 'number' ? value.compact : undefined;
  return value instanceof NarrowInt ? value.value : undefined;
}

/** Boxes the result of an operation on two small numbers, if either of them was a BigInt. */
const smallResult = (result: number, a: Value, b: Value): Num =>
  isBigInt(a) || isBigInt(b) ? new ClojureBigInt(result) : result;

function general(operation: Operation, a: Value, b: Value, overflow: Overflow = 'throw'): Num {
  const x = smallOf(a);
  const y = smallOf(b);
  if (x !== undefined && y !== undefined) {
    const result = operation.double(x, y);
    if (Math.abs(result) <= SAFE) return smallResult(result + 0, a, b);
  }
  return operate(operation, a, b, overflow);
}

/** Java's methods, `count` and arrays give Integers, which take the path of longs once they are out of their box. */
const isBoxedInt = (value: Value): value is Integer =>
  typeof value === 'object' && value !== null && value.constructor === Integer;
const widened = (value: Value): Value => (isBoxedInt(value) ? value.value : value);

export function add(a: Value, b: Value, overflow?: Overflow): Num {
  if (typeof a === 'number' && typeof b === 'number') {
    const sum = a + b;
    if (sum <= SAFE && sum >= -SAFE) return sum;
  }
  return addOthers(a, b, overflow);
}

/**
 * Emitted code adds safe longs itself, and calls this for all other numbers. Subtraction and multiplication do the
 * same.
 */
export function addOthers(a: Value, b: Value, overflow?: Overflow): Num {
  if (isLong(a) && isLong(b)) return wideSum(a, b, overflow);
  if (areDoubles(a, b)) return new Double(bare(a) + bare(b));
  return isBoxedInt(a) || isBoxedInt(b) ? add(widened(a), widened(b), overflow) : general(ADD, a, b, overflow);
}

/** V8 computes under `asIntN` with machine words. */
function wideSum(a: Long, b: Long, overflow?: Overflow): Num {
  if (overflow === 'wrap' || Math.abs(doubleOfLong(a) + doubleOfLong(b)) < SURELY_LONG)
    return longOf(BigInt.asIntN(64, bigIntOf(a) + bigIntOf(b)));
  return general(ADD, a, b, overflow);
}

function wideProduct(a: Long, b: Long, overflow?: Overflow): Num {
  if (overflow === 'wrap' || Math.abs(doubleOfLong(a) * doubleOfLong(b)) < SURELY_LONG)
    return longOf(BigInt.asIntN(64, bigIntOf(a) * bigIntOf(b)));
  return general(MULTIPLY, a, b, overflow);
}

export function subtract(a: Value, b: Value, overflow?: Overflow): Num {
  if (typeof a === 'number' && typeof b === 'number') {
    const difference = a - b;
    if (difference <= SAFE && difference >= -SAFE) return difference;
  }
  return subtractOthers(a, b, overflow);
}

export function subtractOthers(a: Value, b: Value, overflow?: Overflow): Num {
  if (areDoubles(a, b)) return new Double(bare(a) - bare(b));
  return isBoxedInt(a) || isBoxedInt(b)
    ? subtract(widened(a), widened(b), overflow)
    : general(SUBTRACT, a, b, overflow);
}

export function multiply(a: Value, b: Value, overflow?: Overflow): Num {
  if (typeof a === 'number' && typeof b === 'number') {
    const product = a * b + 0;
    if (product <= SAFE && product >= -SAFE) return product;
  }
  return multiplyOthers(a, b, overflow);
}

export function multiplyOthers(a: Value, b: Value, overflow?: Overflow): Num {
  if (isLong(a) && isLong(b)) return wideProduct(a, b, overflow);
  if (areDoubles(a, b)) return new Double(bare(a) * bare(b));
  return isBoxedInt(a) || isBoxedInt(b)
    ? multiply(widened(a), widened(b), overflow)
    : general(MULTIPLY, a, b, overflow);
}

export function negate(value: Value, overflow: Overflow = 'throw'): Num {
  if (value instanceof BigDecimal) return value.negate().round(mathContext());
  return value instanceof Double ? new Double(-value.value) : subtract(0, value, overflow);
}

/** Gives -1, 0 or 1, and NaN for NaN. */
export function signOf(value: Value): number {
  if (typeof value === 'number') return Math.sign(value);
  if (isBoxedInt(value)) return Math.sign(value.value);
  if (isPlainDouble(value)) return Math.sign(value.value) + 0;
  if (isBigInt(value)) return value.compact < 0 ? -1 : Number(value.compact > 0);
  if (value instanceof Ratio) return value.numerator < 0n ? -1 : 1;
  return Math.sign(value instanceof BigDecimal ? Number(value.unscaled) : toDouble(value)) + 0;
}

function checkDivisor(value: Value): void {
  if (signOf(value) === 0) throw arithmeticError('Divide by zero');
}

/**
 * A zero divisor throws even beside a double, as it does for boxed numbers on the JVM. Unboxed doubles never come here.
 */
export function divide(a: Value, b: Value): Num {
  return areDoubles(a, b) && bare(b) !== 0 ? new Double(bare(a) / bare(b)) : divideOthers(a, b);
}

function divideOthers(a: Value, b: Value): Num {
  if (typeof a === 'number' && typeof b === 'number' && a % b === 0) return a / b + 0;
  const rank = sharedRank(a, b);
  if (a instanceof Double && Number.isNaN(a.value)) return a;
  checkDivisor(b);
  if (rank === Rank.Double) return new Double(toDouble(a) / toDouble(b));
  if (rank === Rank.Decimal) return decimalOf(a).divide(decimalOf(b), mathContext());
  const [[top, bottom], [divisorTop, divisorBottom]] = [fractionOf(a), fractionOf(b)];
  const result = ratioOf(top * divisorBottom, bottom * divisorTop);
  return rank === Rank.Long && result instanceof ClojureBigInt ? longResult(result.value, 'promote') : result;
}

export function quotient(a: Value, b: Value): Num {
  const x = smallOf(a);
  const y = smallOf(b);
  // The quotient of two safe integers never rounds to a whole number.
  if (x !== undefined && y) return smallResult(Math.trunc(x / y) + 0, a, b);
  if (areDoubles(a, b) && bare(b) !== 0) return new Double(QUOTIENT.double(bare(a), bare(b)));
  checkDivisor(b);
  return operate(QUOTIENT, a, b, 'wrap');
}

/** Past 32 bits, `%` is very slow. */
const smallRemainder = (x: number, y: number): number => x - Math.trunc(x / y) * y;

export function remainder(a: Value, b: Value): Num {
  const x = smallOf(a);
  const y = smallOf(b);
  if (x !== undefined && y) return smallResult(smallRemainder(x, y), a, b);
  if (typeof a === 'bigint' && typeof b === 'number' && b > 0) return longOf(a % bigIntOf(b));
  if (areDoubles(a, b) && bare(b) !== 0) return new Double(REMAINDER.double(bare(a), bare(b)));
  checkDivisor(b);
  return operate(REMAINDER, a, b, 'wrap');
}

export function modulo(a: Value, b: Value): Num {
  if (areDoubles(a, b) && bare(a) > 0 && bare(b) > 0) return new Double(REMAINDER.double(bare(a), bare(b)));
  const x = smallOf(a);
  const y = smallOf(b);
  if (x !== undefined && y) {
    const rest = smallRemainder(x, y);
    return smallResult(rest !== 0 && rest < 0 !== y < 0 ? rest + y : rest, a, b);
  }
  const rest = remainder(a, b);
  if (typeof rest === 'number' && typeof b === 'number' && b > 0) return rest < 0 ? rest + b : rest;
  return signOf(rest) === 0 || signOf(a) > 0 === signOf(b) > 0 ? rest : add(rest, b);
}

/**
 * The result is negative, zero or positive. It is NaN if either number is, so that every comparison with zero fails.
 */
export function order(a: Value, b: Value): number {
  return areDoubles(a, b) ? orderDoubles(bare(a), bare(b)) : orderOthers(a, b);
}

const orderDoubles = (x: number, y: number): number => (x === y ? 0 : x - y);

const orderWholes = (x: bigint, y: bigint): number => (x < y ? -1 : Number(x > y));

function orderOthers(a: Value, b: Value): number {
  // A long is a bigint only beyond the safe integers, so its sign tells on which side of them it lies.
  if (typeof a === 'number' && typeof b === 'bigint') return -highWord(b);
  if (typeof a === 'bigint' && typeof b === 'number') return highWord(a);
  const x = smallOf(a);
  const y = smallOf(b);
  if (x !== undefined && y !== undefined) return orderDoubles(x, y);
  if (isWhole(a) && isWhole(b)) return orderWholes(wholeOf(a), wholeOf(b));
  const rank = sharedRank(a, b);
  if (rank === Rank.Double) return orderDoubles(toDouble(a), toDouble(b));
  if (rank === Rank.Decimal) return decimalOf(a).compare(decimalOf(b));
  const [[top, bottom], [otherTop, otherBottom]] = [fractionOf(a), fractionOf(b)];
  return orderWholes(top * otherBottom, otherTop * bottom);
}

export function compareNumbers(a: Value, b: Value): number {
  return Math.sign(order(a, b)) || 0;
}

export function lessThan(a: Value, b: Value): boolean {
  return typeof a === 'number' && typeof b === 'number' ? a < b : order(a, b) < 0;
}

export function atMost(a: Value, b: Value): boolean {
  return typeof a === 'number' && typeof b === 'number' ? a <= b : order(a, b) <= 0;
}

export function greaterThan(a: Value, b: Value): boolean {
  return typeof a === 'number' && typeof b === 'number' ? a > b : order(a, b) > 0;
}

export function atLeast(a: Value, b: Value): boolean {
  return typeof a === 'number' && typeof b === 'number' ? a >= b : order(a, b) >= 0;
}

/** Does `==`, which compares numbers of any two kinds. */
export function numericallyEqual(a: Value, b: Value): boolean {
  return typeof a === 'number' && typeof b === 'number' ? a === b : order(a, b) === 0;
}

/** Does `=`, under which integers, ratios, decimals and floating-point numbers never equal one another. */
export function numbersEquiv(a: Num, b: Num): boolean {
  if (a instanceof Ratio) return a.equals(b);
  return Math.max(rankOf(a), Rank.BigInt) === Math.max(rankOf(b), Rank.BigInt) && order(a, b) === 0;
}
