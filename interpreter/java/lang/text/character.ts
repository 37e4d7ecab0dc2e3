import {
  char,
  type Char,
  CHARACTER_KINDS,
  classNamed,
  classTest,
  illegalArgument,
  type Implementation,
  Integer,
  Byte,
  lowerCase,
  provide,
  textOfCodes,
  titleCase,
  upperCase,
  type Value,
} from '../../../values';
import { charArray } from './char-arrays';

export { charArray, readChars as textOfChars } from './char-arrays';

/** Surrogate pairs stay whole. */
export function reversedText(text: string): string {
  if (/[\ud800-\udbff]/.test(text)) return Array.from(text).reverse().join('');
  const codes: number[] = [];
  for (let at = text.length - 1; at >= 0; at--) codes.push(text.charCodeAt(at));
  return textOfCodes(codes);
}

const isCodePoint = (code: number): boolean => code >= 0 && code <= 0x10ffff;
const isHighSurrogate = (code: number): boolean => code >= 0xd800 && code <= 0xdbff;
const isLowSurrogate = (code: number): boolean => code >= 0xdc00 && code <= 0xdfff;

export function textOfCodePoint(code: number): string {
  if (isCodePoint(code)) return String.fromCodePoint(code);
  throw illegalArgument(`Not a valid Unicode code point: 0x${(code >>> 0).toString(16).toUpperCase()}`);
}

const memberTest = (members: string): ((code: number) => boolean) => classTest(`[${members}]`);
const isDigit = memberTest(CHARACTER_KINDS.Digit);

const [ZERO, SMALL_A, LETTERS] = [48, 97, 26];
const isInRun = (code: number, first: number, length: number): boolean => code >= first && code < first + length;

function asciiDigitValue(code: number): number {
  if (isInRun(code, ZERO, 10)) return code - ZERO;
  return isInRun(lowerCase(code), SMALL_A, LETTERS) ? lowerCase(code) - SMALL_A + 10 : Infinity;
}

/** -1 if the character is no digit in this radix. */
export function digitValue(code: number, radix: number): number {
  const isFullWidth = code >= 0xff21 && code <= 0xff5a;
  let value = code < 128 || isFullWidth ? asciiDigitValue(code % 0xfee0) : Infinity;
  if (code >= 128 && isDigit(code)) {
    // Unicode keeps each script's digits in a run from zero to nine.
    let zero = code;
    while (isDigit(zero - 1)) zero--;
    value = (code - zero) % 10;
  }
  return radix >= 2 && radix <= 36 && value < radix ? value : -1;
}

function numericValue(code: number): number {
  if (code < 128 || digitValue(code, 36) >= 0) return digitValue(code, 36);
  const plain = isCodePoint(code) ? String.fromCodePoint(code).normalize('NFKC') : '';
  if (/^\d+$/.test(plain)) return Number(plain);
  return plain.includes('⁄') ? -2 : -1;
}

/** The general categories, by their numbers in Java. No category has the number 17. */
const CATEGORIES = `Cn:UNASSIGNED Lu:UPPERCASE_LETTER Ll:LOWERCASE_LETTER Lt:TITLECASE_LETTER Lm:MODIFIER_LETTER
  Lo:OTHER_LETTER Mn:NON_SPACING_MARK Me:ENCLOSING_MARK Mc:COMBINING_SPACING_MARK Nd:DECIMAL_DIGIT_NUMBER
  Nl:LETTER_NUMBER No:OTHER_NUMBER Zs:SPACE_SEPARATOR Zl:LINE_SEPARATOR Zp:PARAGRAPH_SEPARATOR Cc:CONTROL Cf:FORMAT
  Co:PRIVATE_USE Cs:SURROGATE Pd:DASH_PUNCTUATION Ps:START_PUNCTUATION Pe:END_PUNCTUATION Pc:CONNECTOR_PUNCTUATION
  Po:OTHER_PUNCTUATION Sm:MATH_SYMBOL Sc:CURRENCY_SYMBOL Sk:MODIFIER_SYMBOL So:OTHER_SYMBOL
  Pi:INITIAL_QUOTE_PUNCTUATION Pf:FINAL_QUOTE_PUNCTUATION`;

/** The overloads for a character and for a code point. */
function ofEither(name: string, answer: (code: number) => Value): Record<string, Implementation> {
  return { [`${name}(char)`]: ({ code }: Char) => answer(code), [`${name}(int)`]: answer };
}

function caseChange(name: string, change: (code: number) => number): Record<string, Implementation> {
  return { [`${name}(char)`]: ({ code }: Char) => char(change(code)), [`${name}(int)`]: change };
}

provide('Character', () => {
  const categories = CATEGORIES.split(/\s+/).map((entry, at) => ({
    name: entry.slice(3),
    number: at < 17 ? at : at + 1,
    holds: memberTest(`\\p{${entry.slice(0, 2)}}`),
  }));
  const kinds = Object.entries(CHARACTER_KINDS).map(([kind, members]) => ofEither(`is${kind}`, memberTest(members)));
  const itself = (character: Char): Char => character;
  return {
    constructors: { '(char)': itself },
    methods: { 'charValue()': itself },
    staticMethods: {
      ...Object.fromEntries(kinds.flatMap((overloads) => Object.entries(overloads))),
      ...caseChange('toUpperCase', upperCase),
      ...caseChange('toTitleCase', titleCase),
      ...caseChange('toLowerCase', lowerCase),
      ...ofEither('getNumericValue', numericValue),
      ...ofEither('getType', (code) => categories.find(({ holds }) => holds(code))?.number ?? 0),
      ...ofEither('toString', textOfCodePoint),
      'valueOf(char)': itself,
      'hashCode(char)': ({ code }: Char) => code,
      'compare(char, char)': (a: Char, b: Char) => a.code - b.code,
      'digit(char, int)': ({ code }: Char, radix: number) => digitValue(code, radix),
      'digit(int, int)': digitValue,
      'forDigit(int, int)': (digit: number, radix: number) =>
        char(radix >= 2 && radix <= 36 && digit >= 0 && digit < radix ? digit.toString(36).charCodeAt(0) : 0),
      'isSpace(char)': ({ text }: Char) => ' \t\n\f\r'.includes(text),
      'isSurrogate(char)': ({ code }: Char) => isHighSurrogate(code) || isLowSurrogate(code),
      'isHighSurrogate(char)': ({ code }: Char) => isHighSurrogate(code),
      'isLowSurrogate(char)': ({ code }: Char) => isLowSurrogate(code),
      'isSurrogatePair(char, char)': (high: Char, low: Char) => isHighSurrogate(high.code) && isLowSurrogate(low.code),
      'isValidCodePoint(int)': isCodePoint,
      'isBmpCodePoint(int)': (code: number) => code >>> 16 === 0,
      'isSupplementaryCodePoint(int)': (code: number) => code > 0xffff && isCodePoint(code),
      'charCount(int)': (code: number) => (code > 0xffff ? 2 : 1),
      'toChars(int)': (code: number) => charArray(textOfCodePoint(code)),
      'toCodePoint(char, char)': (high: Char, low: Char) => ((high.code - 0xd7c0) << 10) + low.code - 0xdc00,
      'highSurrogate(int)': (code: number) => char(((code >>> 10) + 0xd7c0) & 0xffff),
      'lowSurrogate(int)': (code: number) => char((code & 0x3ff) + 0xdc00),
    },
    staticFields: {
      ...Object.fromEntries(categories.map(({ name, number }) => [name, new Byte(number)])),
      MIN_VALUE: char(0),
      MAX_VALUE: char(0xffff),
      MIN_SURROGATE: char(0xd800),
      MAX_SURROGATE: char(0xdfff),
      MIN_HIGH_SURROGATE: char(0xd800),
      MAX_HIGH_SURROGATE: char(0xdbff),
      MIN_LOW_SURROGATE: char(0xdc00),
      MAX_LOW_SURROGATE: char(0xdfff),
      MIN_RADIX: new Integer(2),
      MAX_RADIX: new Integer(36),
      MIN_CODE_POINT: new Integer(0),
      MAX_CODE_POINT: new Integer(0x10ffff),
      MIN_SUPPLEMENTARY_CODE_POINT: new Integer(0x10000),
      SIZE: new Integer(16),
      BYTES: new Integer(2),
      TYPE: classNamed('char'),
    },
  };
});
