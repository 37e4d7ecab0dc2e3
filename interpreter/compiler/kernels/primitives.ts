/** What each core function and Java member does in a kernel. */
import {
  asDouble,
  asLong,
  boolean,
  checkedCast,
  checkedDifference,
  checkedProduct,
  checkedSum,
  comparison,
  double,
  doubleQuotient,
  exactQuotient,
  extreme,
  long,
  longLiteral,
  magnitude,
  modulus,
  negation,
  onLongs,
  ordering,
  orOnDoubles,
  type Primitive,
  remainder,
  shiftRight,
  toLong,
  wholePart,
  wholeQuotient,
} from './arithmetic';
import { decline, elementOf, isArray, isInteger, type Kind, rangeOf, type Typed, widthOf } from './kinds';
import type { PrimitiveName } from './numeric-code';
import { conjunctionOf, differenceOf, LONGS, mixtureOf, productOf, SIZES, sumOf } from './ranges';
import { access, type Code, i32, i64, Op, failIf } from './wasm';

export const booleanLiteral = (value: boolean, effects: Code = []): Typed => ({
  kind: 'boolean',
  code: [effects, i32(Number(value))],
  verdict: value,
});

export const truthOf = (x: Typed): Typed =>
  x.kind === 'boolean' || x.kind === 'never' ? x : booleanLiteral(x.kind !== 'nil', [x.code, Op.Drop]);

const not: Primitive = (x) => ({ ...boolean([truthOf(x).code, Op.I32Eqz]), ifTrue: x.ifFalse, ifFalse: x.ifTrue });

const isNaN = ({ code }: Typed): Code => [code, code, Op.F64Ne];

const isScalar = (kind: Kind): boolean => isInteger(kind) || ['char', 'double', 'boolean', 'nil'].includes(kind);

export const equality: Primitive = (x, y) => {
  if (!isScalar(x.kind) || !isScalar(y.kind)) return decline();
  if (x.kind !== y.kind && !(isInteger(x.kind) && isInteger(y.kind))) return booleanLiteral(false);
  // A boxed NaN equals itself alone, and a kernel has no boxes.
  if (x.kind === 'double') return boolean([failIf([isNaN(x), isNaN(y), Op.I32And]), x.code, y.code, Op.F64Eq]);
  return boolean([x.code, y.code, x.kind === 'boolean' || x.kind === 'nil' ? Op.I32Eq : Op.I64Eq]);
};

const bitAt = (n: Typed): Code => [i64(1n), asLong(n), Op.I64Shl];
const inverted = (code: Code): Code => [code, i64(-1n), Op.I64Xor];
const isOdd = (x: Typed): Code => [asLong(x), Op.I32WrapI64, i32(1), Op.I32And];

const toInt = checkedCast('int');

const lengthOf = ({ code }: Typed): Typed => long([code, i64(32n), Op.I64ShrU], SIZES);

const asInt = (count: Typed): Typed => ({ ...count, kind: 'int' });

function addressOf(holder: Typed, index: Typed, element: Kind): Code {
  const offset = [index.code, Op.I32WrapI64, i32(widthOf(element)), Op.I32Shl];
  return [failIf([asLong(index), lengthOf(holder).code, Op.I64GeU]), holder.code, Op.I32WrapI64, offset, Op.I32Add];
}

/** Each kind of element has its load and store instructions, and a cast that makes a value fit. */
const ELEMENTS: Partial<Record<Kind, [load: Op, store: Op, cast?: Primitive]>> = {
  long: [Op.I64Load, Op.I64Store],
  int: [Op.I64Load32S, Op.I64Store32, toInt],
  short: [Op.I64Load16S, Op.I64Store16, checkedCast('short')],
  byte: [Op.I64Load8S, Op.I64Store8, checkedCast('byte')],
  char: [Op.I64Load16U, Op.I64Store16],
  double: [Op.F64Load, Op.F64Store],
  boolean: [Op.I32Load8U, Op.I32Store8],
};

const elementIn = ({ kind }: Typed): Kind => (isArray(kind) ? elementOf(kind) : decline());

const arrayRead: Primitive = (array, index) => {
  const element = elementIn(array);
  const code = [addressOf(array, index, element), access(ELEMENTS[element]?.[0] ?? Op.I64Load)];
  return { kind: element, code, range: rangeOf({ kind: element }) };
};

const arrayWrite: Primitive = (array, index, item) => {
  const element = elementIn(array);
  const [, store, cast] = ELEMENTS[element] ?? decline();
  if (item.kind !== element && !(isInteger(element) && isInteger(item.kind))) return decline();
  const stored = cast && item.kind !== element ? cast(item) : item;
  return { kind: item.kind, code: [addressOf(array, index, element), stored.code, access(store), item.code] };
};

const characterAt: Primitive = (text, index) =>
  text.kind === 'string' ? { kind: 'char', code: [addressOf(text, index, 'char'), access(Op.I64Load16U)] } : decline();

const textLength: Primitive = (text) => (text.kind === 'string' ? lengthOf(text) : decline());

/** Declines the narrow integers, for which a Java method has other overloads. */
const wide = (x: Typed): Typed => (x.kind === 'long' || x.kind === 'double' ? x : decline());

const [sum, difference] = [orOnDoubles(Op.F64Add, checkedSum), orOnDoubles(Op.F64Sub, checkedDifference)];
const product = orOnDoubles(Op.F64Mul, checkedProduct);
const [below, atMost] = [ordering(1n), ordering(0n)];
const [greatest, least] = [extreme(Op.I64GtS, Op.F64Max), extreme(Op.I64LtS, Op.F64Min)];

/** Each primitive takes as many operands as its function has parameters. */
export const PRIMITIVES: Readonly<Record<PrimitiveName, Primitive>> = {
  '+': sum,
  '-': difference,
  '*': product,
  '/': exactQuotient,
  'divide-doubles': doubleQuotient,
  negate: negation,
  quot: wholeQuotient,
  rem: remainder,
  mod: modulus,
  max: greatest,
  min: least,
  abs: magnitude,
  inc: (x) => sum(x, longLiteral(1n)),
  dec: (x) => difference(x, longLiteral(1n)),
  'unchecked-add': orOnDoubles(Op.F64Add, onLongs(Op.I64Add, sumOf)),
  'unchecked-subtract': orOnDoubles(Op.F64Sub, onLongs(Op.I64Sub, differenceOf)),
  'unchecked-multiply': orOnDoubles(Op.F64Mul, onLongs(Op.I64Mul, productOf)),
  '<': below,
  '>': (x, y) => below(y, x),
  '<=': atMost,
  '>=': (x, y) => atMost(y, x),
  '==': comparison(Op.I64Eq, Op.F64Eq),
  '=': equality,
  'not=': (x, y) => not(equality(x, y)),
  not,
  'nil?': (x) => booleanLiteral(x.kind === 'nil'),
  'even?': (x) => boolean([isOdd(x), Op.I32Eqz]),
  'odd?': (x) => boolean(isOdd(x)),
  identity: (x) => x,
  long: toLong,
  int: toInt,
  short: checkedCast('short'),
  byte: checkedCast('byte'),
  char: checkedCast('char'),
  double: (x) => double(asDouble(x)),
  'unchecked-long': wholePart,
  'unchecked-int': (x) => (isInteger(x.kind) ? { kind: 'int', code: [x.code, Op.I64Extend32S] } : toInt(x)),
  'unchecked-byte': (x) => ({ kind: 'byte', code: [asLong(x), Op.I64Extend8S] }),
  'bit-and': onLongs(Op.I64And, conjunctionOf),
  'bit-or': onLongs(Op.I64Or, mixtureOf),
  'bit-xor': onLongs(Op.I64Xor, mixtureOf),
  'bit-and-not': (x, y) => long([asLong(x), inverted(asLong(y)), Op.I64And]),
  'bit-test': (x, n) => boolean([asLong(x), bitAt(n), Op.I64And, i64(0n), Op.I64Ne]),
  'bit-set': (x, n) => long([asLong(x), bitAt(n), Op.I64Or]),
  'bit-clear': (x, n) => long([asLong(x), inverted(bitAt(n)), Op.I64And]),
  'bit-flip': (x, n) => long([asLong(x), bitAt(n), Op.I64Xor]),
  'bit-shift-left': onLongs(Op.I64Shl, (x, [low, high]) =>
    low === high ? productOf(x, [1n << (low & 63n), 1n << (low & 63n)]) : LONGS,
  ),
  'bit-shift-right': shiftRight(Op.I64ShrS),
  'unsigned-bit-shift-right': shiftRight(Op.I64ShrU),
  aget: arrayRead,
  aset: arrayWrite,
  alength: (array) => (isArray(array.kind) ? asInt(lengthOf(array)) : decline()),
  count: (x) => asInt(isArray(x.kind) ? lengthOf(x) : textLength(x)),
  nth: characterAt,
  '.charAt': characterAt,
  '.length': (text) => asInt(textLength(text)),
  'java.lang.Math/sqrt': (x) => double([asDouble(x), Op.F64Sqrt]),
  'java.lang.Math/floor': (x) => double([asDouble(x), Op.F64Floor]),
  'java.lang.Math/ceil': (x) => double([asDouble(x), Op.F64Ceil]),
  'java.lang.Math/abs': (x) => magnitude(wide(x)),
  'java.lang.Math/max': (x, y) => greatest(wide(x), wide(y)),
  'java.lang.Math/min': (x, y) => least(wide(x), wide(y)),
  'java.lang.Math/floorMod': modulus,
  'java.lang.Long/bitCount': (x) => asInt(long([asLong(x), Op.I64Popcnt])),
  'java.lang.Long/numberOfLeadingZeros': (x) => asInt(long([asLong(x), Op.I64Clz])),
  'java.lang.Long/numberOfTrailingZeros': (x) => asInt(long([asLong(x), Op.I64Ctz])),
  'java.lang.Long/rotateLeft': (x, by) => long([asLong(x), toInt(long(asLong(by))).code, Op.I64Rotl]),
  'java.lang.Long/rotateRight': (x, by) => long([asLong(x), toInt(long(asLong(by))).code, Op.I64Rotr]),
};
