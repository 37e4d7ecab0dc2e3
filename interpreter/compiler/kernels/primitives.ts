/** What each core function and Java member does in a kernel. */
import {
  asDouble,
  asLong,
  boolean,
  checkedCast,
  checkedDifference,
  checkedProduct,
  checkedSum,
  codeOrWholePart,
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
  orOnDoubles,
  type Primitive,
  wholePart,
} from './arithmetic';
import { decline, elementOf, isArray, isInteger, type Kind, type Typed, widthOf } from './kinds';
import type { Meaning } from './numeric-code';
import { access, type Code, i32, i64, Op, trapIf } from './wasm';

export const booleanLiteral = (value: boolean, effects: Code = []): Typed => ({
  kind: 'boolean',
  code: [effects, i32(Number(value))],
  literal: BigInt(value),
});

export const truthOf = (x: Typed): Typed =>
  x.kind === 'boolean' || x.kind === 'never' ? x : booleanLiteral(x.kind !== 'nil', [x.code, Op.Drop]);

const not: Primitive = (x) => boolean([truthOf(x).code, Op.I32Eqz]);

const isNaN = ({ code }: Typed): Code => [code, code, Op.F64Ne];

const isScalar = (kind: Kind): boolean => isInteger(kind) || ['char', 'double', 'boolean', 'nil'].includes(kind);

export const equality: Primitive = (x, y) => {
  if (!isScalar(x.kind) || !isScalar(y.kind)) return decline();
  if (x.kind !== y.kind && !(isInteger(x.kind) && isInteger(y.kind))) return booleanLiteral(false);
  // A boxed NaN equals itself alone, and a kernel has no boxes.
  if (x.kind === 'double') return boolean([trapIf([isNaN(x), isNaN(y), Op.I32And]), x.code, y.code, Op.F64Eq]);
  return boolean([x.code, y.code, x.kind === 'boolean' || x.kind === 'nil' ? Op.I32Eq : Op.I64Eq]);
};

const bitAt = (n: Typed): Code => [i64(1n), asLong(n), Op.I64Shl];
const inverted = (code: Code): Code => [code, i64(-1n), Op.I64Xor];
const isOdd = (x: Typed): Code => [asLong(x), Op.I32WrapI64, i32(1), Op.I32And];

const toInt = checkedCast('int', -(2n ** 31n), 2n ** 31n - 1n);

const lengthOf = ({ code }: Typed): Code => [code, i64(32n), Op.I64ShrU];

function addressOf(holder: Typed, index: Typed, element: Kind): Code {
  const offset = [index.code, Op.I32WrapI64, i32(widthOf(element)), Op.I32Shl];
  return [trapIf([asLong(index), lengthOf(holder), Op.I64GeU]), holder.code, Op.I32WrapI64, offset, Op.I32Add];
}

/** The instructions for an element, and how a value is made fit to be one. */
const ELEMENTS: Partial<Record<Kind, [load: Op, store: Op, cast?: Primitive]>> = {
  long: [Op.I64Load, Op.I64Store],
  int: [Op.I64Load32S, Op.I64Store32, toInt],
  short: [Op.I64Load16S, Op.I64Store16, checkedCast('short', -0x8000n, 0x7fffn)],
  byte: [Op.I64Load8S, Op.I64Store8, checkedCast('byte', -0x80n, 0x7fn)],
  char: [Op.I64Load16U, Op.I64Store16],
  double: [Op.F64Load, Op.F64Store],
  boolean: [Op.I32Load8U, Op.I32Store8],
};

const elementIn = ({ kind }: Typed): Kind => (isArray(kind) ? elementOf(kind) : decline());

const arrayRead: Primitive = (array, index) => {
  const element = elementIn(array);
  const code = [addressOf(array, index, element), access(ELEMENTS[element]?.[0] ?? Op.I64Load)];
  return { kind: element === 'int' ? 'long' : element, code };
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

const textLength: Primitive = (text) => (text.kind === 'string' ? long(lengthOf(text)) : decline());

/** A Java method has other overloads for the narrow integers. */
const wide = (x: Typed): Typed => (x.kind === 'long' || x.kind === 'double' ? x : decline());

const [sum, difference] = [orOnDoubles(Op.F64Add, checkedSum), orOnDoubles(Op.F64Sub, checkedDifference)];
const product = orOnDoubles(Op.F64Mul, checkedProduct);
const [greatest, least] = [extreme(Op.I64GtS, Op.F64Max), extreme(Op.I64LtS, Op.F64Min)];

/** Each takes as many operands as it names. */
export const PRIMITIVES: Readonly<Record<Meaning, Primitive>> = {
  '+': sum,
  '-': difference,
  '*': product,
  '/': exactQuotient,
  'divide-doubles': doubleQuotient,
  negate: negation,
  quot: onLongs(Op.I64DivS),
  rem: onLongs(Op.I64RemS),
  mod: modulus,
  max: greatest,
  min: least,
  abs: magnitude,
  "+'": sum,
  "-'": difference,
  "*'": product,
  "inc'": (x) => sum(x, longLiteral(1n)),
  "dec'": (x) => difference(x, longLiteral(1n)),
  'unchecked-add': orOnDoubles(Op.F64Add, onLongs(Op.I64Add)),
  'unchecked-subtract': orOnDoubles(Op.F64Sub, onLongs(Op.I64Sub)),
  'unchecked-multiply': orOnDoubles(Op.F64Mul, onLongs(Op.I64Mul)),
  '<': comparison(Op.I64LtS, Op.F64Lt),
  '>': comparison(Op.I64GtS, Op.F64Gt),
  '<=': comparison(Op.I64LeS, Op.F64Le),
  '>=': comparison(Op.I64GeS, Op.F64Ge),
  '==': comparison(Op.I64Eq, Op.F64Eq),
  '=': equality,
  'not=': (x, y) => not(equality(x, y)),
  not,
  'nil?': (x) => booleanLiteral(x.kind === 'nil'),
  'even?': (x) => boolean([isOdd(x), Op.I32Eqz]),
  'odd?': (x) => boolean(isOdd(x)),
  identity: (x) => x,
  long: (x) => long(codeOrWholePart(x)),
  int: toInt,
  short: checkedCast('short', -0x8000n, 0x7fffn),
  byte: checkedCast('byte', -0x80n, 0x7fn),
  char: checkedCast('char', 0n, 0xffffn),
  double: (x) => double(asDouble(x)),
  'unchecked-long': (x) => long(wholePart(x)),
  'unchecked-int': (x) => (isInteger(x.kind) ? { kind: 'int', code: [x.code, Op.I64Extend32S] } : toInt(x)),
  'unchecked-byte': (x) => ({ kind: 'byte', code: [asLong(x), Op.I64Extend8S] }),
  'bit-and': onLongs(Op.I64And),
  'bit-or': onLongs(Op.I64Or),
  'bit-xor': onLongs(Op.I64Xor),
  'bit-and-not': (x, y) => long([asLong(x), inverted(asLong(y)), Op.I64And]),
  'bit-test': (x, n) => boolean([asLong(x), bitAt(n), Op.I64And, i64(0n), Op.I64Ne]),
  'bit-set': (x, n) => long([asLong(x), bitAt(n), Op.I64Or]),
  'bit-clear': (x, n) => long([asLong(x), inverted(bitAt(n)), Op.I64And]),
  'bit-flip': (x, n) => long([asLong(x), bitAt(n), Op.I64Xor]),
  'bit-shift-left': onLongs(Op.I64Shl),
  'bit-shift-right': onLongs(Op.I64ShrS),
  'unsigned-bit-shift-right': onLongs(Op.I64ShrU),
  aget: arrayRead,
  aset: arrayWrite,
  alength: (array) => (isArray(array.kind) ? long(lengthOf(array)) : decline()),
  count: (x) => (isArray(x.kind) ? long(lengthOf(x)) : textLength(x)),
  nth: characterAt,
  '.charAt': characterAt,
  '.length': textLength,
  'java.lang.Math/sqrt': (x) => double([asDouble(x), Op.F64Sqrt]),
  'java.lang.Math/floor': (x) => double([asDouble(x), Op.F64Floor]),
  'java.lang.Math/ceil': (x) => double([asDouble(x), Op.F64Ceil]),
  'java.lang.Math/abs': (x) => magnitude(wide(x)),
  'java.lang.Math/max': (x, y) => greatest(wide(x), wide(y)),
  'java.lang.Math/min': (x, y) => least(wide(x), wide(y)),
  'java.lang.Math/floorMod': modulus,
  'java.lang.Long/bitCount': (x) => long([asLong(x), Op.I64Popcnt]),
  'java.lang.Long/numberOfLeadingZeros': (x) => long([asLong(x), Op.I64Clz]),
  'java.lang.Long/numberOfTrailingZeros': (x) => long([asLong(x), Op.I64Ctz]),
  'java.lang.Long/rotateLeft': (x, by) => long([asLong(x), toInt(long(asLong(by))).code, Op.I64Rotl]),
  'java.lang.Long/rotateRight': (x, by) => long([asLong(x), toInt(long(asLong(by))).code, Op.I64Rotr]),
};
