/** `String` and `CharSequence`. Conversions to and from bytes are with the charsets. */
import {
  asCharSequence,
  char,
  type Char,
  compareStrings,
  exception,
  illegalArgument,
  type Implementation,
  Integer,
  invokeMethod,
  type JavaArray,
  lowerCase,
  overloaded,
  overridable,
  provide,
  STRING,
  textOf,
  textOfCodes,
  type Throwable,
  toArray,
  upperCase,
  type Value,
} from '../../../values';
import { sliceOfBytes } from '../../io/byte-ranges';
import { javaFormat } from '../../util/text/format';
import { callerOf } from '../../util/function';
import { formatLocale, type Locale, lowerCaseIn, upperCaseIn } from '../../locale/locale';
import { cachedPattern, Matcher, splitText } from '../../util/text/matcher';
import { stringArray } from '../../util/text/regex';
import { streamOf } from '../../util/stream/stream';
import { charArray, readChars, writeChars } from './char-arrays';
import { textOfCodePoint } from './character';
import { javaText } from '../object';
import { stripLeading, stripTrailing } from './white-space';

export const stringIndexError = (message: string): Throwable => exception('StringIndexOutOfBoundsException', message);

function checkSubstring(text: string, begin: number, end: number): void {
  if (begin < 0 || begin > end || end > text.length)
    throw stringIndexError(`begin ${begin}, end ${end}, length ${text.length}`);
}

function substring(text: string, begin: number, end = text.length): string {
  checkSubstring(text, begin, end);
  return text.slice(begin, end);
}

function charAt(text: string, index: number): Char {
  if (index >= 0 && index < text.length) return char(text.charCodeAt(index));
  throw stringIndexError(`String index out of range: ${index}`).because({ kind: 'index', collection: text, index });
}

export function checkedIndex(text: { readonly length: number }, index: number): number {
  if (index >= 0 && index < text.length) return index;
  throw stringIndexError(`index ${index}, length ${text.length}`);
}

function codePointAt(text: Value, index: number): number {
  return textOf(text).codePointAt(checkedIndex(textOf(text), index)) ?? 0;
}

const codePointsOf = (text: string): number[] => Array.from(text, (character) => character.codePointAt(0) ?? 0);

function checkPart(array: JavaArray, offset: number, count: number): void {
  if (offset < 0 || count < 0 || offset + count > array.length)
    throw stringIndexError(`offset ${offset}, count ${count}, length ${array.length}`);
}

function textOfCodePoints(codes: JavaArray, offset: number, count: number): string {
  checkPart(codes, offset, count);
  let text = '';
  for (let at = offset; at < offset + count; at++) text += textOfCodePoint(codes.stored[at] as number);
  return text;
}

export function partOfChars(chars: JavaArray, offset = 0, count = chars.length): string {
  checkPart(chars, offset, count);
  return readChars(chars, offset, count);
}

/** The code point that starts at an index, of the characters up to a limit. */
function codePointIn(chars: JavaArray, index: number, limit = chars.length): number {
  if (index >= limit || limit > chars.length) throw exception('IndexOutOfBoundsException', null);
  const { code } = chars.get(index) as Char;
  return code >> 10 === 0xd800 >> 10 && index + 1 < limit ? codePointAt(partOfChars(chars, index, 2), 0) : code;
}

export function foldCase(text: string): string {
  if (/^[\0-\x7f]*$/.test(text)) return text.toLowerCase();
  return text.replace(/./gsu, (character) => String.fromCodePoint(lowerCase(upperCase(codePointAt(character, 0)))));
}

function equalsIgnoringCase(text: string, other: string | null): boolean {
  return text === other || (text.length === other?.length && foldCase(text) === foldCase(other));
}

const isSpaceOrControl = (code: number): boolean => code <= 32;

function linesOf(text: string): string[] {
  const lines = text.split(/\r\n?|\n/);
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

function indent(text: string, depth: number): string {
  const shifted = (line: string): string =>
    depth >= 0 ? ' '.repeat(depth) + line : line.slice(Math.min(-depth, line.length - stripLeading(line).length));
  return linesOf(text).reduce((result, line) => `${result}${shifted(line)}\n`, '');
}

function stripIndent(text: string): string {
  const lines = text.split(/\r\n?|\n/);
  const deciding = lines.filter((line, at) => stripLeading(line) !== '' || at === lines.length - 1);
  const depth = Math.min(...deciding.map((line) => line.length - stripLeading(line).length));
  return lines.map((line) => stripTrailing(line.slice(depth))).join('\n');
}

function regionsMatch(text: string, at: number, other: string, otherAt: number, length: number): boolean {
  if (at < 0 || otherAt < 0 || at + length > text.length || otherAt + length > other.length) return false;
  return length <= 0 || text.startsWith(other.slice(otherAt, otherAt + length), at);
}

/** A string, or the character with a code point. */
const sought = (target: string | number): string => (typeof target === 'string' ? target : textOfCodePoint(target));

const isNoCodePoint = (target: string | number): boolean =>
  typeof target === 'number' && (target < 0 || target > 0x10ffff);

const indexOf = (text: Value, target: string | number, from = 0): number =>
  isNoCodePoint(target) ? -1 : textOf(text).indexOf(sought(target), from);

const lastIndexOf = (text: Value, target: string | number, from = Infinity): number =>
  from < 0 || isNoCodePoint(target) ? -1 : textOf(text).lastIndexOf(sought(target), from);

function replace(text: string, target: Value, replacement: Value): string {
  const [old, inserted] = [textOf(target), textOf(replacement)];
  return text.includes(old) ? text.replaceAll(old, () => inserted) : text;
}

function format(locale: Locale | null, template: string, args: JavaArray | null): string {
  return javaFormat(template, args?.toValues() ?? [], locale);
}

function join(separator: Value, items: Value): string {
  const texts = toArray(items).map((item) => javaText(item === null ? null : asCharSequence(item)));
  return texts.join(textOf(separator));
}

/** The methods that `String` and `StringBuilder` share beyond those of `CharSequence`. */
export const textMethods = (): Record<string, Implementation> => ({
  'codePointAt(int)': codePointAt,
  'codePointBefore(int)': (text: Value, index: number) =>
    codePointsOf(textOf(text).slice(Math.max(index - 2, 0), checkedIndex(textOf(text), index - 1) + 1)).pop(),
  'codePointCount(int, int)': (text: Value, begin: number, end: number) =>
    codePointsOf(substring(textOf(text), begin, end)).length,
  'offsetByCodePoints(int, int)': (text: Value, index: number, offset: number) => {
    const side = Array.from(offset < 0 ? substring(textOf(text), 0, index) : substring(textOf(text), index));
    if (Math.abs(offset) > side.length) throw exception('IndexOutOfBoundsException', null);
    return offset < 0 ? index - side.slice(offset).join('').length : index + side.slice(0, offset).join('').length;
  },
  'getChars(int, int, char[], int)': (text: Value, begin: number, end: number, target: JavaArray, at: number) => {
    const whole = textOf(text);
    checkSubstring(whole, begin, end);
    checkPart(target, at, end - begin);
    writeChars(whole, target, at, begin, end);
  },
  ...overloaded(['indexOf(String)', 'indexOf(String, int)'], indexOf),
  ...overloaded(['lastIndexOf(String)', 'lastIndexOf(String, int)'], lastIndexOf),
});

provide('CharSequence', () => ({
  methods: overridable({
    'length()': (text: Value) => textOf(text).length,
    'charAt(int)': (text: Value, index: number) => charAt(textOf(text), index),
    'subSequence(int, int)': (text: Value, begin: number, end: number) => substring(textOf(text), begin, end),
    'isEmpty()': (text: Value) => textOf(text) === '',
    'chars()': (text: Value) =>
      streamOf(
        Array.from(textOf(text).split(''), (unit) => new Integer(unit.charCodeAt(0))),
        'Int',
      ),
    'codePoints()': (text: Value) =>
      streamOf(
        codePointsOf(textOf(text)).map((code) => new Integer(code)),
        'Int',
      ),
  }),
  staticMethods: {
    'compare(CharSequence, CharSequence)': (a: Value, b: Value) => compareStrings(textOf(a), textOf(b)),
  },
}));

provide('Character', () => ({
  staticMethods: {
    'codePointAt(CharSequence, int)': codePointAt,
    ...overloaded(['codePointAt(char[], int)', 'codePointAt(char[], int, int)'], codePointIn),
    'codePointCount(char[], int, int)': (chars: JavaArray, offset: number, count: number) =>
      codePointsOf(partOfChars(chars, offset, count)).length,
    'codePointCount(CharSequence, int, int)': (text: Value, begin: number, end: number) =>
      codePointsOf(substring(textOf(text), begin, end)).length,
    'codePointBefore(CharSequence, int)': (text: Value, index: number) =>
      invokeMethod(textOf(text), 'codePointBefore', index),
    'offsetByCodePoints(CharSequence, int, int)': (text: Value, index: number, offset: number) =>
      invokeMethod(textOf(text), 'offsetByCodePoints', index, offset),
    'toChars(int, char[], int)': (code: number, target: JavaArray, at: number) => {
      const text = textOfCodePoint(code);
      for (let offset = 0; offset < text.length; offset++) target.set(at + offset, char(text.charCodeAt(offset)));
      return text.length;
    },
  },
}));

provide(STRING, () => ({
  constructors: {
    '()': () => '',
    ...overloaded(['(String)', '(StringBuilder)', '(StringBuffer)'], textOf),
    ...overloaded(['(char[])', '(char[], int, int)'], partOfChars),
    // Mail and network libraries still use these, with a high byte of zero, to read Latin-1.
    ...overloaded(
      ['(byte[], int)', '(byte[], int, int, int)'],
      (bytes: JavaArray, high: number, from?: number, count?: number) =>
        textOfCodes(Array.from(sliceOfBytes(bytes, from, count), (low) => ((high & 0xff) << 8) | low)),
    ),
    '(int[], int, int)': textOfCodePoints,
  },
  methods: {
    ...textMethods(),
    'length()': (text: string) => text.length,
    'charAt(int)': charAt,
    ...overloaded(['substring(int)', 'substring(int, int)'], substring),
    ...overloaded(['indexOf(int)', 'indexOf(int, int)'], indexOf),
    ...overloaded(['lastIndexOf(int)', 'lastIndexOf(int, int)'], lastIndexOf),
    'contains(CharSequence)': (text: string, part: Value) => text.includes(textOf(part)),
    'startsWith(String)': (text: string, prefix: string) => text.startsWith(prefix),
    'startsWith(String, int)': (text: string, prefix: string, at: number) =>
      regionsMatch(text, at, prefix, 0, prefix.length),
    'endsWith(String)': (text: string, suffix: string) => text.endsWith(suffix),
    'contentEquals(CharSequence)': (text: string, other: Value) => text === textOf(other),
    'equalsIgnoreCase(String?)': equalsIgnoringCase,
    'compareToIgnoreCase(String)': (text: string, other: string) => compareStrings(foldCase(text), foldCase(other)),
    'regionMatches(int, String, int, int)': regionsMatch,
    'regionMatches(boolean, int, String, int, int)': (
      text: string,
      ignoresCase: boolean,
      at: number,
      other: string,
      otherAt: number,
      length: number,
    ) => regionsMatch(ignoresCase ? foldCase(text) : text, at, ignoresCase ? foldCase(other) : other, otherAt, length),
    'concat(String)': (text: string, other: string) => text + other,
    'repeat(int)': (text: string, count: number) => {
      if (count < 0) throw illegalArgument(`count is negative: ${count}`);
      return text.repeat(count);
    },
    ...overloaded(['toUpperCase()', 'toUpperCase(Locale)'], upperCaseIn),
    ...overloaded(['toLowerCase()', 'toLowerCase(Locale)'], lowerCaseIn),
    'trim()': (text: string) => stripLeading(stripTrailing(text, isSpaceOrControl), isSpaceOrControl),
    'strip()': (text: string) => stripLeading(stripTrailing(text)),
    'stripLeading()': stripLeading,
    'stripTrailing()': stripTrailing,
    'isBlank()': (text: string) => stripLeading(text) === '',
    'indent(int)': indent,
    'stripIndent()': stripIndent,
    'lines()': (text: string) => streamOf(linesOf(text)),
    'intern()': textOf,
    'toCharArray()': charArray,
    ...overloaded(['replace(char, char)', 'replace(CharSequence, CharSequence)'], replace),
    'matches(String)': (text: string, regex: string) => new Matcher(cachedPattern(regex), text).matches(),
    'replaceAll(String, String)': (text: string, regex: string, replacement: string) =>
      new Matcher(cachedPattern(regex), text).replaceAll(replacement),
    'replaceFirst(String, String)': (text: string, regex: string, replacement: string) =>
      new Matcher(cachedPattern(regex), text).replaceFirst(replacement),
    ...overloaded(['split(String)', 'split(String, int)'], (text: string, regex: string, limit?: number) =>
      stringArray(splitText(cachedPattern(regex), text, limit)),
    ),
    'formatted(Object[]?)': (template: string, args: JavaArray | null) => format(formatLocale(), template, args),
    'transform(Function)': (text: string, f: Value) => callerOf(f, 'apply')(text),
  },
  staticMethods: {
    'valueOf(Object)': javaText,
    ...overloaded(['valueOf(char[])', 'copyValueOf(char[])'], readChars),
    ...overloaded(['valueOf(char[], int, int)', 'copyValueOf(char[], int, int)'], partOfChars),
    'format(String, Object[]?)': (template: string, args: JavaArray | null) => format(formatLocale(), template, args),
    'format(Locale?, String, Object[]?)': format,
    ...overloaded(['join(CharSequence, CharSequence[])', 'join(CharSequence, Iterable)'], join),
  },
}));
