/** Arithmetic in a kernel. Where Clojure would throw, or give a kind of number that a kernel lacks, it traps. */
import { MAX_LONG, MIN_LONG, SURELY_LONG } from '../../values';
import { commonKind, decline, isInteger, type Kind, type Typed } from './kinds';
import { choice, type Code, f64, i64, Op, Register, trapIf } from './wasm';

/** Its operands are variables or constants, so it may use each many times. V8 computes a repeated step once. */
export type Primitive = (...operands: Typed[]) => Typed;

export const long = (code: Code): Typed => ({ kind: 'long', code });
export const double = (code: Code): Typed => ({ kind: 'double', code });
export const boolean = (code: Code): Typed => ({ kind: 'boolean', code });
export const longLiteral = (literal: bigint): Typed => ({ kind: 'long', code: i64(literal), literal });

export const asLong = ({ kind, code }: Typed): Code => (isInteger(kind) ? code : decline());

export const asDouble = (x: Typed): Code => (x.kind === 'double' ? x.code : [asLong(x), Op.F64ConvertI64S]);

export const onLongs =
  (instruction: Op): Primitive =>
  (x, y) =>
    long([asLong(x), asLong(y), instruction]);

const hasDouble = (x: Typed, y: Typed): boolean => x.kind === 'double' || y.kind === 'double';

export function orOnDoubles(instruction: Op, onIntegers: Primitive): Primitive {
  return (x, y) => (hasDouble(x, y) ? double([asDouble(x), asDouble(y), instruction]) : onIntegers(x, y));
}

export function comparison(forLongs: Op, forDoubles: Op): Primitive {
  return (x, y) => boolean(hasDouble(x, y) ? [asDouble(x), asDouble(y), forDoubles] : [asLong(x), asLong(y), forLongs]);
}

const isNegative = (code: Code): Code => [code, i64(0n), Op.I64LtS];

export function isOutside(code: Code, low: bigint, high: bigint): Code {
  if (low === MIN_LONG) return [code, i64(high), Op.I64GtS];
  if (high === MAX_LONG) return [code, i64(low), Op.I64LtS];
  return [code, i64(low), Op.I64Sub, i64(BigInt.asIntN(64, high - low)), Op.I64GtU];
}

export const checkedSum: Primitive = (x, y) => {
  if (x.literal !== undefined && y.literal === undefined) return checkedSum(y, x);
  const sum = [asLong(x), asLong(y), Op.I64Add];
  const { literal: step } = y;
  if (step === undefined)
    return long([trapIf(isNegative([x.code, sum, Op.I64Xor, y.code, sum, Op.I64Xor, Op.I64And])), sum]);
  const [low, high] = step < 0n ? [MIN_LONG - step, MAX_LONG] : [MIN_LONG, MAX_LONG - step];
  return long([trapIf(isOutside(x.code, low, high)), sum]);
};

export const checkedDifference: Primitive = (x, y) => {
  if (y.literal !== undefined && y.literal !== MIN_LONG) return checkedSum(x, longLiteral(-y.literal));
  const difference = [asLong(x), asLong(y), Op.I64Sub];
  const overflows = isNegative([x.code, y.code, Op.I64Xor, x.code, difference, Op.I64Xor, Op.I64And]);
  return long([trapIf(overflows), difference]);
};

/** WebAssembly has no flag for overflow. Each test here is dearer than the last, and is needed more seldom. */
export const checkedProduct: Primitive = (x, y) => {
  if (x.literal !== undefined && y.literal === undefined) return checkedProduct(y, x);
  const product = [asLong(x), asLong(y), Op.I64Mul];
  if (y.literal !== undefined && y.literal > 0n)
    return long([trapIf(isOutside(x.code, MIN_LONG / y.literal, MAX_LONG / y.literal)), product]);
  const offset = (code: Code): Code => [code, i64(2n ** 31n), Op.I64Add];
  const isWide = [offset(x.code), offset(y.code), Op.I64Or, i64(2n ** 32n), Op.I64GeU];
  const isNearLimit = [asDouble(x), asDouble(y), Op.F64Mul, Op.F64Abs, f64(SURELY_LONG), Op.F64Gt];
  const exactTest = trapIf([product, y.code, Op.I64DivS, x.code, Op.I64Ne]);
  return long([choice(Register.None, isWide, choice(Register.None, isNearLimit, exactTest)), product]);
};

export const negation: Primitive = (x) =>
  x.kind === 'double' ? double([x.code, Op.F64Neg]) : checkedDifference(longLiteral(0n), x);

export const doubleQuotient: Primitive = (x, y) => double([asDouble(x), asDouble(y), Op.F64Div]);

export const exactQuotient: Primitive = (x, y) => {
  if (hasDouble(x, y)) return double([trapIf([asDouble(y), f64(0), Op.F64Eq]), doubleQuotient(x, y).code]);
  return long([trapIf([asLong(x), asLong(y), Op.I64RemS, i64(0n), Op.I64Ne]), x.code, y.code, Op.I64DivS]);
};

export const modulus: Primitive = (x, y) => {
  const { literal: divisor = 0n } = y;
  if (divisor > 0n && (divisor & (divisor - 1n)) === 0n) return long([asLong(x), i64(divisor - 1n), Op.I64And]);
  const rest = [asLong(x), asLong(y), Op.I64RemS];
  const isWrongSign =
    divisor > 0n ? isNegative(rest) : [isNegative([rest, y.code, Op.I64Xor]), rest, i64(0n), Op.I64Ne, Op.I32And];
  return long(choice(Register.I64, isWrongSign, [rest, y.code, Op.I64Add], rest));
};

/** It gives one of its operands as it is. */
export function extreme(beats: Op, forDoubles: Op): Primitive {
  return (x, y) => {
    const kind = commonKind(x.kind, y.kind);
    if (kind === 'double') return double([x.code, y.code, forDoubles]);
    return { kind, code: [asLong(x), asLong(y), x.code, y.code, beats, Op.Select] };
  };
}

export const magnitude: Primitive = (x) =>
  x.kind === 'double'
    ? double([x.code, Op.F64Abs])
    : long([i64(0n), asLong(x), Op.I64Sub, x.code, isNegative(x.code), Op.Select]);

export const wholePart = (x: Typed): Code => (x.kind === 'double' ? [x.code, Op.I64TruncF64S] : asLong(x));

export const codeOrWholePart = (x: Typed): Code => (x.kind === 'char' ? x.code : wholePart(x));

export function checkedCast(kind: Kind, low: bigint, high: bigint): Primitive {
  return (x) => {
    const whole = codeOrWholePart(x);
    // Whether a fraction beyond the limit is an error depends on the cast.
    const margin = x.kind === 'double' ? 1n : 0n;
    return { kind, code: [trapIf(isOutside(whole, low + margin, high - margin)), whole] };
  };
}
