/** Arithmetic in a kernel. Where Clojure would throw, or give a kind of number that a kernel lacks, it fails. */
import { SURELY_LONG } from '../../values';
import { commonKind, decline, type Fact, isInteger, type Kind, rangeOf, type Typed } from './kinds';
import { differenceOf, intersection, isWithin, LONGS, ordered, productOf, type Range, sumOf, union } from './ranges';
import { choice, type Code, f64, failIf, i64, Op, Register } from './wasm';

/**
 * A primitive's operands are variables or constants, so it may use each many times. V8 computes a repeated step once.
 */
export type Primitive = (...operands: Typed[]) => Typed;

export const long = (code: Code, range?: Range): Typed => ({ kind: 'long', code, range });
export const double = (code: Code): Typed => ({ kind: 'double', code });
export const boolean = (code: Code): Typed => ({ kind: 'boolean', code });
export const longLiteral = (value: bigint): Typed => long(i64(value), [value, value]);

export const asLong = ({ kind, code }: Typed): Code => (isInteger(kind) ? code : decline());

export const asDouble = (x: Typed): Code => (x.kind === 'double' ? x.code : [asLong(x), Op.F64ConvertI64S]);

const hasDouble = (x: Typed, y: Typed): boolean => x.kind === 'double' || y.kind === 'double';
const isNatural = (x: Typed): boolean => rangeOf(x)[0] >= 0n;
const isNegative = (code: Code): Code => [code, i64(0n), Op.I64LtS];

/** `boundsOf` may go beyond the longs, where the result wraps around. */
export function onLongs(instruction: Op, boundsOf?: (x: Range, y: Range) => Range): Primitive {
  return (x, y) => {
    const range = boundsOf?.(rangeOf(x), rangeOf(y)) ?? LONGS;
    return long([asLong(x), asLong(y), instruction], isWithin(range, LONGS) ? range : LONGS);
  };
}

export function orOnDoubles(instruction: Op, onIntegers: Primitive): Primitive {
  return (x, y) => (hasDouble(x, y) ? double([asDouble(x), asDouble(y), instruction]) : onIntegers(x, y));
}

export function comparison(forLongs: Op, forDoubles: Op): Primitive {
  return (x, y) => boolean(hasDouble(x, y) ? [asDouble(x), asDouble(y), forDoubles] : [asLong(x), asLong(y), forLongs]);
}

function factsOfOrder(x: Typed, y: Typed, gap: bigint): Fact[] {
  const ranges = ordered(rangeOf(x), rangeOf(y), gap);
  return [x, y].flatMap(({ variable }, at) => (variable === undefined ? [] : [{ variable, range: ranges[at] }]));
}

/** A gap of one gives `<`, and a gap of zero gives `<=`. */
export function ordering(gap: 0n | 1n): Primitive {
  const compare = gap ? comparison(Op.I64LtS, Op.F64Lt) : comparison(Op.I64LeS, Op.F64Le);
  return (x, y) =>
    hasDouble(x, y)
      ? compare(x, y)
      : { ...compare(x, y), ifTrue: factsOfOrder(x, y, gap), ifFalse: factsOfOrder(y, x, 1n - gap) };
}

function checked(
  instruction: Op,
  boundsOf: (x: Range, y: Range) => Range,
  check: (x: Typed, y: Typed, result: Code) => Code,
): Primitive {
  return (x, y) => {
    const [result, range] = [[asLong(x), asLong(y), instruction], boundsOf(rangeOf(x), rangeOf(y))];
    return isWithin(range, LONGS)
      ? long(result, range)
      : long([check(x, y, result), result], intersection(range, LONGS));
  };
}

export const checkedSum = checked(Op.I64Add, sumOf, (x, y, sum) => {
  if (isNatural(x) || isNatural(y)) return failIf([sum, isNatural(y) ? x.code : y.code, Op.I64LtS]);
  return failIf(isNegative([x.code, sum, Op.I64Xor, y.code, sum, Op.I64Xor, Op.I64And]));
});

export const checkedDifference = checked(Op.I64Sub, differenceOf, (x, y, difference) => {
  if (isNatural(y)) return failIf([difference, x.code, Op.I64GtS]);
  return failIf(isNegative([x.code, y.code, Op.I64Xor, x.code, difference, Op.I64Xor, Op.I64And]));
});

const isOutside = (code: Code, [low, high]: Range): Code => [
  [code, i64(low), Op.I64Sub],
  [i64(BigInt.asIntN(64, high - low)), Op.I64GtU],
];

/** Each test for overflow costs more than the one before, and is needed less often. */
export const checkedProduct = checked(Op.I64Mul, productOf, (x, y, product) => {
  const offset = (code: Code): Code => [code, i64(2n ** 31n), Op.I64Add];
  for (const [factor, other] of [
    [x, y],
    [y, x],
  ]) {
    const [low, high] = rangeOf(factor);
    if (low === high && low > 0n) return failIf(isOutside(other.code, [LONGS[0] / low, LONGS[1] / low]));
  }
  const isWide = [offset(x.code), offset(y.code), Op.I64Or, i64(2n ** 32n), Op.I64GeU];
  const isNearLimit = [asDouble(x), asDouble(y), Op.F64Mul, Op.F64Abs, f64(SURELY_LONG), Op.F64Gt];
  const exactTest = failIf([product, y.code, Op.I64DivS, x.code, Op.I64Ne]);
  return choice(Register.None, isWide, choice(Register.None, isNearLimit, exactTest));
});

export const negation: Primitive = (x) =>
  x.kind === 'double' ? double([x.code, Op.F64Neg]) : checkedDifference(longLiteral(0n), x);

/** Division without a sign is quicker. A divisor of zero traps. */
function dividing(signed: Op, unsigned: Op, boundsOf: (x: Range, y: Range) => Range): Primitive {
  return (x, y) => (isNatural(x) && isNatural(y) ? onLongs(unsigned, boundsOf) : onLongs(signed))(x, y);
}

export const wholeQuotient = dividing(Op.I64DivS, Op.I64DivU, ([, high]) => [0n, high]);
export const remainder = dividing(Op.I64RemS, Op.I64RemU, (_, [, high]) => [0n, high]);

export const doubleQuotient: Primitive = (x, y) => double([asDouble(x), asDouble(y), Op.F64Div]);

export const exactQuotient: Primitive = (x, y) => {
  if (hasDouble(x, y)) return double([failIf([asDouble(y), f64(0), Op.F64Eq]), doubleQuotient(x, y).code]);
  const { code, range } = wholeQuotient(x, y);
  return long([failIf([remainder(x, y).code, i64(0n), Op.I64Ne]), code], range);
};

export const modulus: Primitive = (x, y) => {
  const [low, high] = rangeOf(y);
  if (low === high && low > 0n && (low & (low - 1n)) === 0n)
    return long([asLong(x), i64(low - 1n), Op.I64And], [0n, low - 1n]);
  const rest = remainder(x, y);
  if (isNatural(rest)) return rest;
  const turned = (isWrongSign: Code): Code =>
    choice(Register.I64, isWrongSign, [rest.code, y.code, Op.I64Add], rest.code);
  if (low >= 0n) return long(turned(isNegative(rest.code)), [0n, high]);
  return long(turned([isNegative([rest.code, y.code, Op.I64Xor]), rest.code, i64(0n), Op.I64Ne, Op.I32And]));
};

export const shiftRight =
  (instruction: Op): Primitive =>
  (x, y) =>
    onLongs(instruction, ([, high]) => (isNatural(x) ? [0n, high] : LONGS))(x, y);

/** `max` and `min` give one of their operands as it is. */
export function extreme(beats: Op, forDoubles: Op): Primitive {
  return (x, y) => {
    const kind = commonKind(x.kind, y.kind);
    if (kind === 'double') return double([x.code, y.code, forDoubles]);
    return {
      kind,
      code: [asLong(x), asLong(y), x.code, y.code, beats, Op.Select],
      range: union(rangeOf(x), rangeOf(y)),
    };
  };
}

export const magnitude: Primitive = (x) =>
  x.kind === 'double'
    ? double([x.code, Op.F64Abs])
    : long([i64(0n), asLong(x), Op.I64Sub, x.code, isNegative(x.code), Op.Select]);

export const wholePart = (x: Typed): Typed =>
  x.kind === 'double' ? long([x.code, Op.I64TruncF64S]) : long(asLong(x), rangeOf(x));

export const toLong: Primitive = (x) => (x.kind === 'char' ? long(x.code, rangeOf(x)) : wholePart(x));

export function checkedCast(kind: Kind): Primitive {
  const [low, high] = rangeOf({ kind });
  return (x) => {
    const whole = toLong(x);
    // Whether a fraction beyond the limit is an error depends on the cast.
    const allowed: Range = x.kind === 'double' ? [low + 1n, high - 1n] : [low, high];
    const check = isWithin(rangeOf(whole), allowed) ? [] : failIf(isOutside(whole.code, allowed));
    return { kind, code: [check, whole.code], range: intersection(rangeOf(whole), allowed) };
  };
}
