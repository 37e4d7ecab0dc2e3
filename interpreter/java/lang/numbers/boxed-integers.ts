/** `Number`, `Long`, `Integer`, `Short` and `Byte`. */
import {
  arithmeticError,
  bigIntOf,
  Byte,
  classNamed,
  compareNumbers,
  exception,
  hashCode,
  type Implementation,
  Integer,
  type Long,
  type MemberTable,
  overloaded,
  provide,
  Short,
  smallDecimal,
  type Throwable,
  toDouble,
  uncheckedByte,
  uncheckedInt,
  uncheckedLong,
  uncheckedShort,
  type Value,
} from '../../../values';
import { digitValue } from '../text/character';
import { bitMethods } from './integer-bits';

export const numberFormatError = (message: string | null): Throwable => exception('NumberFormatException', message);

provide('Number', () => ({
  methods: {
    'longValue()': uncheckedLong,
    'intValue()': (number: Value) => new Integer(uncheckedInt(number)),
    'shortValue()': (number: Value) => new Short(uncheckedShort(number)),
    'byteValue()': (number: Value) => new Byte(uncheckedByte(number)),
    'doubleValue(): double': toDouble,
    'floatValue(): float': toDouble,
  },
}));

/** The whole number that the text spells, with an optional sign, or null. */
export function parseDigits(text: string, radix: number): bigint | null {
  if (radix === 10 && /^[-+]?\d+$/.test(text)) return BigInt(text);
  const start = text[0] === '-' || text[0] === '+' ? 1 : 0;
  let magnitude = 0n;
  for (let at = start; at < text.length; at++) {
    const digit = digitValue(text.charCodeAt(at), radix);
    if (digit < 0) return null;
    magnitude = magnitude * bigIntOf(radix) + bigIntOf(digit);
  }
  if (text.length === start) return null;
  return text[0] === '-' ? -magnitude : magnitude;
}

const badInput = (text: string, radix: number): Throwable =>
  numberFormatError(`For input string: "${text}"${radix === 10 ? '' : ` under radix ${radix}`}`);

function parseWhole(text: string | null, radix: number, bits: number): bigint {
  if (text === null) throw numberFormatError('Cannot parse null string');
  if (radix < 2) throw numberFormatError(`radix ${radix} less than Character.MIN_RADIX`);
  if (radix > 36) throw numberFormatError(`radix ${radix} greater than Character.MAX_RADIX`);
  const value = parseDigits(text, radix);
  if (value === null || BigInt.asIntN(Math.max(bits, 32), value) !== value) throw badInput(text, radix);
  if (BigInt.asIntN(bits, value) === value) return value;
  throw numberFormatError(`Value out of range. Value:"${text}" Radix:${radix}`);
}

function parseUnsigned(text: string, radix: number, bits: number, type: string): bigint {
  if (text.startsWith('-')) throw numberFormatError(`Illegal leading minus sign on unsigned string ${text}.`);
  const value = parseDigits(text, radix);
  if (value === null) throw badInput(text, radix);
  if (BigInt.asUintN(bits, value) === value) return value;
  throw numberFormatError(`String value ${text} exceeds range of unsigned ${type}.`);
}

function decode(text: string, bits: number): bigint {
  if (text === '') throw numberFormatError('Zero length string');
  const [, sign, prefix, digits] = /^([-+]?)(0x|#|0(?=.)|)(.*)$/is.exec(text) ?? [];
  if (/^[-+]/.test(digits)) throw numberFormatError('Sign character in wrong position');
  return parseWhole(sign + digits, { '': 10, '0': 8 }[prefix] ?? 16, bits);
}

export const radixText = (value: Long, radix = 10): string => value.toString(radix >= 2 && radix <= 36 ? radix : 10);

interface Width {
  readonly primitive: 'long' | 'int' | 'short' | 'byte';
  /** As in `parseInt`. */
  readonly suffix: string;
  readonly bits: number;
  /** Drops the bits that do not fit. */
  readonly box: (value: Long) => Value;
}

function commonMembers({ primitive, suffix, bits, box }: Width): MemberTable {
  const parse = (text: string | null, radix = 10): Value =>
    box((radix === 10 && bits >= 32 && text !== null ? smallDecimal(text) : null) ?? parseWhole(text, radix, bits));
  const parsers = ['valueOf', `parse${suffix}`].flatMap((name) => [`${name}(String?)`, `${name}(String?, int)`]);
  return {
    constructors: { [`(${primitive})`]: box, '(String?)': parse },
    staticMethods: {
      [`valueOf(${primitive})`]: box,
      ...overloaded(parsers, parse),
      'decode(String)': (text: string) => box(decode(text, bits)),
      [`toString(${primitive})`]: radixText,
      [`hashCode(${primitive})`]: (value: Long) => hashCode(box(value)),
      [`compare(${primitive}, ${primitive})`]: bits < 32 ? (a: number, b: number) => a - b : compareNumbers,
      ...overloaded(
        [...(bits < 32 ? ['Int'] : []), ...(bits < 64 ? ['Long'] : [])].map((to) => `toUnsigned${to}(${primitive})`),
        (value: number) => (value < 0 ? value + 2 ** bits : value),
      ),
    },
    staticFields: {
      MAX_VALUE: box(2n ** BigInt(bits - 1) - 1n),
      MIN_VALUE: box(2n ** BigInt(bits - 1)),
      SIZE: new Integer(bits),
      BYTES: new Integer(bits / 8),
      TYPE: classNamed(primitive),
    },
  };
}

/** The bit operations and unsigned arithmetic of `Long` and `Integer`. */
function wideMethods({ primitive, suffix, bits, box }: Width): Record<string, Implementation> {
  const unsigned = (value: Long): bigint => BigInt.asUintN(bits, BigInt(value));
  const unsignedText = (value: Long, radix?: number): string => radixText(value < 0 ? unsigned(value) : value, radix);
  const divisor = (value: Long): bigint => {
    if (value === 0) throw arithmeticError('/ by zero');
    return unsigned(value);
  };
  const [one, two] = [`(${primitive})`, `(${primitive}, ${primitive})`];
  return {
    [`toString(${primitive}, int)`]: radixText,
    [`toBinaryString${one}`]: (value: Long) => unsignedText(value, 2),
    [`toOctalString${one}`]: (value: Long) => unsignedText(value, 8),
    [`toHexString${one}`]: (value: Long) => unsignedText(value, 16),
    ...overloaded([`toUnsignedString${one}`, `toUnsignedString(${primitive}, int)`], unsignedText),
    ...overloaded(
      [`parseUnsigned${suffix}(String)`, `parseUnsigned${suffix}(String, int)`],
      (text: string, radix: number = 10) => box(parseUnsigned(text, radix, bits, primitive)),
    ),
    ...bitMethods(bits === 64 ? 'long' : 'int', box),
    [`signum${one}`]: (value: Long) => Math.sign(Number(value)),
    [`max${two}`]: (a: Long, b: Long) => (a > b ? a : b),
    [`min${two}`]: (a: Long, b: Long) => (a < b ? a : b),
    [`sum${two}`]: (a: Long, b: Long) => box(BigInt(a) + BigInt(b)),
    [`compareUnsigned${two}`]: (a: Long, b: Long) => Math.sign(Number(unsigned(a) - unsigned(b))),
    [`divideUnsigned${two}`]: (a: Long, b: Long) => box(unsigned(a) / divisor(b)),
    [`remainderUnsigned${two}`]: (a: Long, b: Long) => box(unsigned(a) % divisor(b)),
  };
}

const WIDTHS: Record<string, Width> = {
  Long: { primitive: 'long', suffix: 'Long', bits: 64, box: uncheckedLong },
  Integer: { primitive: 'int', suffix: 'Int', bits: 32, box: (value) => new Integer(uncheckedInt(value)) },
  Short: { primitive: 'short', suffix: 'Short', bits: 16, box: (value) => new Short(uncheckedShort(value)) },
  Byte: { primitive: 'byte', suffix: 'Byte', bits: 8, box: (value) => new Byte(uncheckedByte(value)) },
};

for (const [name, width] of Object.entries(WIDTHS)) {
  provide(name, () => commonMembers(width));
  if (width.bits >= 32) provide(name, () => ({ staticMethods: wideMethods(width) }));
}

provide('Short', () => ({
  staticMethods: {
    'reverseBytes(short): short': (value: number) => (((value << 8) | ((value >> 8) & 0xff)) << 16) >> 16,
  },
}));
