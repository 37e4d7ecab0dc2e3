/** The values of single tokens. */
import {
  arithmeticError,
  BigDecimal,
  char,
  type Char,
  CHARACTER_NAMES,
  ClojureBigInt,
  divide,
  Double,
  exception,
  fitsLong,
  illegalArgument,
  internKeyword,
  keyword,
  longOf,
  runtimeError,
  symbol,
  type Value,
} from '../values';
import { namespaceNameFor } from './name-resolution';

function inRadix(digits: string, radix: number): bigint {
  if (radix < 2 || radix > 36) throw exception('NumberFormatException', 'Radix out of range');
  let value = 0n;
  for (const digit of digits) {
    const worth = Number.parseInt(digit, radix);
    if (Number.isNaN(worth))
      throw exception('NumberFormatException', `For input string: "${digits}" under radix ${radix}`);
    value = value * BigInt(radix) + BigInt(worth);
  }
  return value;
}

function whole(value: bigint, isBig = false): Value {
  return isBig || !fitsLong(value) ? new ClojureBigInt(value) : longOf(value);
}

const INTEGER = /^[-+]?(?:(0|[1-9]\d*)|0[xX]([\da-fA-F]+)|0([0-7]+)|([1-9]\d?)[rR]([\da-zA-Z]+))(N?)$/;

export function numberFrom(text: string): Value {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  const integer = INTEGER.exec(text);
  if (integer) {
    const [, decimal, hex, octal, radix, digits, suffix] = integer;
    const size = radix ? inRadix(digits, Number(radix)) : BigInt(decimal ?? (hex ? `0x${hex}` : `0o${octal}`));
    return whole(text.startsWith('-') ? -size : size, suffix === 'N');
  }
  if (/^[-+]?\d+(\.\d*)?([eE][-+]?\d+)?M?$/.test(text) && /[.eEM]/.test(text)) {
    return text.endsWith('M') ? BigDecimal.parse(text.slice(0, -1)) : new Double(Number(text));
  }
  const [, top, bottom] = /^\+?(-?\d+)\/(\d+)$/.exec(text) ?? [];
  if (top === undefined) throw exception('NumberFormatException', `Invalid number: ${text}`);
  if (BigInt(bottom) === 0n) throw arithmeticError('Divide by zero');
  return divide(whole(BigInt(top)), whole(BigInt(bottom)));
}

function isValidName(text: string): boolean {
  if (text.endsWith(':') || text.includes(':/') || text.includes('::', 1)) return text === ':/';
  return /^:?([^\d/].*\/)?(\/|[^\d/][^/]*)$/s.test(text) || /^[^\d/].*\/[1-9]$/.test(text);
}

export function symbolFrom(text: string): Value {
  if (text === 'nil') return null;
  if (text === 'true' || text === 'false') return text === 'true';
  if (!isValidName(text)) throw runtimeError(`Invalid token: ${text}`);
  return symbol(text);
}

export function keywordFrom(text: string, isEdn: boolean): Value {
  if (!isValidName(text) || (text.startsWith(':') && /\/\d$/.test(text))) throw runtimeError(`Invalid token: ${text}`);
  if (!text.startsWith('::')) return keyword(text.slice(1));
  const { namespace, name } = symbol(text.slice(2));
  const home = isEdn ? undefined : namespaceNameFor(namespace);
  if (home === undefined) throw runtimeError(`Invalid token: ${text}`);
  return internKeyword(home, name);
}

function unitFrom(digits: string, radix: number): number {
  const wrong = digits.split('').find((digit) => Number.isNaN(Number.parseInt(digit, radix)));
  if (wrong !== undefined) throw illegalArgument(`Invalid digit: ${wrong}`);
  const unit = Number.parseInt(digits, radix);
  if (radix === 8 && unit > 0o377) throw runtimeError('Octal escape sequence must be in range [0, 377].');
  return unit;
}

/** `text` is what follows the backslash. */
export function characterFrom(text: string): Char {
  if (text === '') throw runtimeError('EOF while reading character');
  if (text.length === 1) return char(text.charCodeAt(0));
  for (const [character, name] of CHARACTER_NAMES) if (name === text) return char(character.charCodeAt(0));
  if (text.startsWith('u')) {
    if (text.length !== 5) throw illegalArgument(`Invalid unicode character: \\${text}`);
    const unit = unitFrom(text.slice(1), 16);
    if (unit >= 0xd800 && unit <= 0xdfff) throw runtimeError(`Invalid character constant: \\u${unit.toString(16)}`);
    return char(unit);
  }
  if (!text.startsWith('o')) throw runtimeError(`Unsupported character: \\${text}`);
  if (text.length > 4) throw runtimeError(`Invalid octal escape sequence length: ${text.length - 1}`);
  return char(unitFrom(text.slice(1), 8));
}

const ESCAPES: Readonly<Record<string, string | undefined>> = {
  t: '\t',
  r: '\r',
  n: '\n',
  b: '\b',
  f: '\f',
  '\\': '\\',
  '"': '"',
};

/** `text` is what lies between the quotes. */
export function stringFrom(text: string): string {
  return text.replace(/\\(u\w{0,4}|\d{1,3}|.)/gs, (_, escape: string) => {
    if (/^\d/.test(escape)) return String.fromCharCode(unitFrom(escape, 8));
    if (escape.startsWith('u')) {
      if (!/^u[\da-f]/i.test(escape)) throw runtimeError(`Invalid unicode escape: \\${escape.slice(0, 2)}`);
      if (escape.length < 5) throw illegalArgument(`Invalid character length: ${escape.length - 1}, should be: 4`);
      return String.fromCharCode(unitFrom(escape.slice(1), 16));
    }
    const plain = ESCAPES[escape];
    if (plain === undefined) throw runtimeError(`Unsupported escape character: \\${escape}`);
    return plain;
  });
}

const SYMBOLIC_VALUES = new Map(
  [Infinity, -Infinity, Number.NaN].map((value) => [`##${String(value).replace('inity', '')}`, new Double(value)]),
);

export function symbolicValueFrom(text: string): Double {
  const value = SYMBOLIC_VALUES.get(text);
  if (value === undefined) throw runtimeError(`Unknown symbolic value: ${text}`);
  // NaN gets a box of its own, since collections that share one are equal.
  return Number.isNaN(value.value) ? new Double(Number.NaN) : value;
}
