/** Turning numbers into other kinds of number, and text into numbers. */
import { digitValue } from '../../java/lang/text/character';
import {
  asNumber,
  BigDecimal,
  BigInteger,
  Byte,
  Char,
  char,
  classNamed,
  classOf,
  ClojureBigInt,
  construct,
  divide,
  Double,
  fitsLong,
  Float,
  illegalArgument,
  Integer,
  invokeStatic,
  isInstance,
  isNumber,
  longOf,
  Ratio,
  Short,
  smallDecimal,
  toBigDecimal,
  toBigInt,
  toBoolean,
  toByte,
  toChar,
  toDouble,
  toFloat,
  toInt,
  toLong,
  toShort,
  toThrowable,
  uncheckedByte,
  uncheckedInt,
  uncheckedLong,
  uncheckedShort,
  type Value,
} from '../../values';
import { defn } from '../declare';
import { INTRINSICS } from '../../compiler/inline/intrinsics';

const CHECKED = 'Any fraction is dropped, and a value out of range is an error.';
defn('long', '[x]', `A number or character as a 64-bit integer. ${CHECKED}`, { inline: INTRINSICS.long }, toLong);
defn(
  'int',
  '[x]',
  `A number or character as a 32-bit integer. ${CHECKED}`,
  { inline: INTRINSICS.int },
  (x: Value) => new Integer(toInt(toLong(x))),
);
defn(
  'short',
  '[x]',
  `A number or character as a 16-bit integer. ${CHECKED}`,
  { inline: INTRINSICS.short, primitive: 'short' },
  (x: Value) => new Short(toShort(x)),
);
defn(
  'byte',
  '[x]',
  `A number or character as an 8-bit integer. ${CHECKED}`,
  { inline: INTRINSICS.byte },
  (x: Value) => new Byte(toByte(x)),
);
defn(
  'char',
  '[x]',
  'The character with the code x, which must be from 0 to 65535.',
  { inline: INTRINSICS.char, primitive: 'char' },
  toChar,
);
defn(
  'double',
  '[x]',
  'The number as a 64-bit floating-point number.',
  { inline: INTRINSICS.double },
  (x: Value) => new Double(toDouble(x)),
);
defn(
  'float',
  '[x]',
  'The number as a 32-bit floating-point number. A value out of range is an error.',
  (x: Value) => new Float(toFloat(x)),
);
defn('boolean', '[x]', 'False for nil and false, and true for everything else.', toBoolean);
defn('num', '[x]', 'x itself, which must be a number.', (x: Value) => (x === null ? null : asNumber(x)));

const UNCHECKED = 'Bits that do not fit are dropped.';
defn(
  'unchecked-long',
  '[x]',
  `The number as a 64-bit integer. ${UNCHECKED}`,
  { inline: INTRINSICS.uncheckedLong },
  uncheckedLong,
);
defn(
  'unchecked-int',
  '[x]',
  `The number as a 32-bit integer. ${UNCHECKED}`,
  { inline: INTRINSICS.uncheckedInt },
  (x: Value) => new Integer(uncheckedInt(x)),
);
defn(
  'unchecked-short',
  '[x]',
  `The number as a 16-bit integer. ${UNCHECKED}`,
  (x: Value) => new Short(uncheckedShort(asNumber(x))),
);
defn(
  'unchecked-byte',
  '[x]',
  `The number as an 8-bit integer. ${UNCHECKED}`,
  { inline: INTRINSICS.uncheckedByte },
  (x: Value) => new Byte(uncheckedByte(asNumber(x))),
);
defn('unchecked-char', '[x]', `The character with the code x. ${UNCHECKED}`, (x: Value) =>
  x instanceof Char ? x : char(uncheckedInt(uncheckedLong(x)) & 0xffff),
);
defn('unchecked-double', '[x]', 'The number as a 64-bit floating-point number.', (x: Value) => new Double(toDouble(x)));
defn(
  'unchecked-float',
  '[x]',
  'The number as a 32-bit floating-point number, infinite if it is too large.',
  (x: Value) => new Float(toDouble(x)),
);

function unboundedOf(x: Value): bigint {
  if (x instanceof Double) return toBigDecimal(x).truncated();
  return toBigInt(isNumber(x) ? x : construct(classNamed('BigInteger'), x));
}

defn(
  'bigint',
  '[x]',
  'A number or a string of digits as a BigInt. Any fraction is dropped.',
  (x: Value) => new ClojureBigInt(typeof x === 'number' ? x : unboundedOf(x)),
);
defn(
  'biginteger',
  '[x]',
  'A number or a string of digits as a java.math.BigInteger. Any fraction is dropped.',
  (x: Value) => new BigInteger(unboundedOf(x)),
);

defn('bigdec', '[x]', 'A number or a string as a BigDecimal.', (x: Value) => {
  if (x instanceof Ratio) return divide(new BigDecimal(x.numerator, 0), new BigInteger(x.denominator));
  return isNumber(x) ? toBigDecimal(x) : construct(classNamed('BigDecimal'), x);
});

function defineParser(name: string, doc: string, parse: (text: string) => Value): void {
  defn(name, '[s]', doc, (text: Value) => {
    if (typeof text === 'string') return parse(text);
    throw illegalArgument(`Expected string, got ${text === null ? 'nil' : classOf(text).name}`);
  });
}

defineParser(
  'parse-long',
  'The long that a string of decimal digits spells, with an optional sign. Otherwise nil.',
  (text) => {
    const small = smallDecimal(text);
    if (typeof small === 'number') return small;
    const plain = text.replace(/[^\0-\x7f]/g, (digit) =>
      String(digitValue(digit.charCodeAt(0), 10)).replace('-1', '?'),
    );
    return /^[-+]?\d+$/.test(plain) && fitsLong(BigInt(plain)) ? longOf(BigInt(plain)) : null;
  },
);

defineParser('parse-double', 'The double that the string spells, as Java reads one. Otherwise nil.', (text) => {
  try {
    return invokeStatic(classNamed('Double'), 'parseDouble', text);
  } catch (caught) {
    if (isInstance(classNamed('NumberFormatException'), toThrowable(caught))) return null;
    throw caught;
  }
});

defineParser('parse-boolean', 'True for "true", false for "false", and nil for any other string.', (text) =>
  text === 'true' || text === 'false' ? text === 'true' : null,
);
