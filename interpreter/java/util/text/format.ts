/** Java's `String.format`. */
import {
  absolute,
  BigDecimal,
  BigInteger,
  Byte,
  Char,
  classOf,
  declareClass,
  Double,
  exception,
  hashCode,
  NarrowInt,
  Short,
  textOf,
  type Throwable,
  toBigDecimal,
  toBigInt,
  toBoolean,
  type Value,
} from '../../../values';
import { type Locale, formatLocale, upperCaseIn, US } from '../../locale/locale';
import { numberSymbolsOf, withDigits } from '../../locale/number-symbols';
import { memoize } from '../../memoize';
import { formatTime, TIME_SUFFIXES } from './format-time';

declareClass('java.util.IllegalFormatException', 'IllegalArgumentException');
for (const name of `DuplicateFormatFlags FormatFlagsConversionMismatch IllegalFormatCodePoint IllegalFormatConversion
  IllegalFormatFlags IllegalFormatPrecision IllegalFormatWidth MissingFormatArgument MissingFormatWidth
  UnknownFormatConversion`.split(/\s+/))
  declareClass(`java.util.${name}Exception`, 'IllegalFormatException');

interface Specifier {
  readonly text: string;
  /** The argument's position, counted from 1. Zero takes the next argument. */
  readonly position: number;
  readonly flags: string;
  readonly width: number;
  readonly precision: number | null;
  /** The conversion's letter, in lower case. */
  readonly conversion: string;
  readonly timeSuffix: string;
  readonly isUpper: boolean;
}

/** The flags are in the order in which Java's messages list them. */
const FLAG_ORDER = '-#+ 0,(<';

const FLAGS_ALLOWED: Readonly<Record<string, string | undefined>> = {
  b: '',
  h: '',
  s: '',
  c: '',
  t: '',
  d: '+ 0,(',
  o: '#+ 0(',
  x: '#+ 0(',
  e: '#+ 0(',
  f: '#+ 0,(',
  g: '+ 0,(',
  a: '#+ 0',
  '%': '',
  n: '',
};

const failure = (kind: string, message: string): Throwable => exception(`${kind}Exception`, message);

function refuseFlags({ flags, conversion }: Specifier, isRefused: (flag: string) => boolean): void {
  const flag = Array.from(flags).find(isRefused);
  if (flag) throw failure('FormatFlagsConversionMismatch', `Conversion = ${conversion}, Flags = ${flag}`);
}

function check(specifier: Specifier): Specifier {
  const { text, flags, width, precision, conversion } = specifier;
  const repeated = /(.).*\1/.exec(flags);
  if (repeated) throw failure('DuplicateFormatFlags', `Flags = '${repeated[1]}'`);
  if (width > 0 && conversion === 'n') throw failure('IllegalFormatWidth', String(width));
  const isNumeric = FLAGS_ALLOWED[conversion] !== '';
  const refusePrecision = (conversions: string): void => {
    if (precision !== null && conversions.includes(conversion))
      throw failure('IllegalFormatPrecision', String(precision));
  };
  refusePrecision('ct%n');
  if (width === 0 && (flags.includes('-') || (isNumeric && flags.includes('0'))))
    throw failure('MissingFormatWidth', text);
  if (isNumeric && /\+ |-.*0/.test(flags)) throw failure('IllegalFormatFlags', `Flags = '${flags}'`);
  refusePrecision('dox');
  refuseFlags(specifier, (flag) => !`-<${FLAGS_ALLOWED[conversion]}`.includes(flag));
  return specifier;
}

function parse(template: string): (string | Specifier)[] {
  const parts = template.matchAll(/[^%]+|%(?:(\d+)\$)?([-#+ 0,(<]*)(\d+)?(?:\.(\d+))?([tT])?([a-zA-Z%])|%/g);
  return Array.from(parts, ({ 0: text, 1: position, 2: flags, 3: width, 4: precision, 5: time, 6: letter, index }) => {
    if (text[0] !== '%') return text;
    const written = time ?? letter ?? template[index + 1] ?? '%';
    const isKnown = time ? TIME_SUFFIXES.test(letter) : letter && /[bhscdoxefga%nBHSCXEGA]/.test(letter);
    if (!isKnown) throw failure('UnknownFormatConversion', `Conversion = '${time ? `t${letter}` : written}'`);
    const conversion = written.toLowerCase();
    const ordered = Array.from(flags)
      .sort((a, b) => FLAG_ORDER.indexOf(a) - FLAG_ORDER.indexOf(b))
      .join('');
    return check({
      text: text.replace(flags, ordered),
      position: Number(position ?? 0),
      flags: ordered,
      width: Number(width ?? 0),
      precision: precision === undefined ? null : Number(precision),
      conversion,
      timeSuffix: time ? letter : '',
      isUpper: conversion !== written,
    });
  });
}

function wrongType({ conversion, timeSuffix }: Specifier, value: NonNullable<Value>): Throwable {
  return failure('IllegalFormatConversion', `${timeSuffix || conversion} != ${classOf(value).name}`);
}

/** Adds the sign, and the zeros that fill the width. */
function signed({ flags, width }: Specifier, isNegative: boolean, digits: string, prefix = ''): string {
  const [before, after] = isNegative ? (flags.includes('(') ? '()' : ['-', '']) : [/[+ ]/.exec(flags)?.[0] ?? '', ''];
  const room = flags.includes('0') ? width - before.length - prefix.length - after.length : 0;
  return before + prefix + digits.padStart(room, '0') + after;
}

function localised(specifier: Specifier, isNegative: boolean, digits: string, locale: Locale): string {
  const { decimalSeparator: decimal, groupingSeparator: grouping, zeroDigit } = numberSymbolsOf(locale);
  const [whole, fraction] = digits.split('.');
  const grouped = specifier.flags.includes(',') ? whole.replace(/\B(?=(\d{3})+$)/g, grouping) : whole;
  return withDigits(
    signed(specifier, isNegative, fraction === undefined ? grouped : grouped + decimal + fraction),
    zeroDigit,
  );
}

function wholeNumber(specifier: Specifier, value: NonNullable<Value>, locale: Locale): string {
  const isBounded = typeof value === 'number' || typeof value === 'bigint' || value instanceof NarrowInt;
  if (!isBounded && !(value instanceof BigInteger)) throw wrongType(specifier, value);
  let whole = toBigInt(value);
  if (specifier.conversion === 'd') return localised(specifier, whole < 0n, String(absolute(whole)), locale);
  if (isBounded) {
    refuseFlags(specifier, (flag) => '+ ('.includes(flag));
    const narrowBits = value instanceof Byte ? 8 : value instanceof Short ? 16 : 32;
    whole = BigInt.asUintN(value instanceof NarrowInt ? narrowBits : 64, whole);
  }
  const [radix, prefix] = specifier.conversion === 'x' ? [16, '0x'] : [8, '0'];
  return signed(specifier, whole < 0n, absolute(whole).toString(radix), specifier.flags.includes('#') ? prefix : '');
}

const exponentOf = (value: BigDecimal): number => (value.unscaled === 0n ? 0 : value.precision - 1 - value.scale);

function scientific(value: BigDecimal, decimals: number): string {
  const rounded = value.round({ precision: decimals + 1, rounding: 'HALF_UP' });
  const mantissa = new BigDecimal(rounded.unscaled, rounded.precision - 1).setScale(decimals, 'DOWN').toPlainString();
  const exponent = exponentOf(rounded);
  return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/** A double is rounded from the digits that it prints as, not from its exact value. */
function decimalDigits({ conversion, precision: given }: Specifier, value: BigDecimal): string {
  const precision = given ?? 6;
  if (conversion === 'f') return value.setScale(precision, 'HALF_UP').toPlainString();
  if (conversion === 'e') return scientific(value, precision);
  const significant = Math.max(precision, 1);
  const exponent = exponentOf(value.round({ precision: significant, rounding: 'HALF_UP' }));
  if (exponent < -4 || exponent >= significant) return scientific(value, significant - 1);
  return value.setScale(significant - 1 - exponent, 'HALF_UP').toPlainString();
}

/** A finite magnitude as `Double.toHexString` writes it, without the `0x`. */
export function hexadecimalDigits(magnitude: number): string {
  const [bits] = new BigUint64Array(Float64Array.of(magnitude).buffer);
  const biased = Number(bits >> 52n);
  const fraction = BigInt.asUintN(52, bits).toString(16).padStart(13, '0').replace(/\B0+$/, '');
  return biased === 0 ? `0.${fraction}p${bits === 0n ? 0 : -1022}` : `1.${fraction}p${biased - 1023}`;
}

/** Writes `precision` digits after the point, rounded half to even. */
function roundedHexadecimal(magnitude: number, precision: number | null): string {
  if (precision === null) return hexadecimalDigits(magnitude);
  const places = Math.max(precision, 1);
  const step = 2 ** (Math.floor(Math.log2(magnitude)) - 4 * places);
  const steps = magnitude / step;
  const nearest = steps % 1 === 0.5 ? 2 * Math.round(steps / 2) : Math.round(steps);
  const rounded = Number.isFinite(steps) ? nearest * step : magnitude;
  return hexadecimalDigits(rounded).replace(/(?<=\.)\w+(?=p)/, (fraction) => fraction.padEnd(places, '0'));
}

function floating(specifier: Specifier, value: NonNullable<Value>, locale: Locale): string {
  if (value instanceof Double && Number.isNaN(value.value)) return 'NaN';
  if (value instanceof Double && !Number.isFinite(value.value))
    return signed({ ...specifier, width: 0 }, value.value < 0, 'Infinity');
  const isHexadecimal = specifier.conversion === 'a';
  if (!(value instanceof Double) && (isHexadecimal || !(value instanceof BigDecimal)))
    throw wrongType(specifier, value);
  const exact = toBigDecimal(value);
  const isNegative = exact.unscaled < 0n || (value instanceof Double && Object.is(value.value, -0));
  if (isHexadecimal)
    return signed(specifier, isNegative, roundedHexadecimal(Math.abs(value.doubleValue()), specifier.precision), '0x');
  let digits = decimalDigits(specifier, isNegative ? exact.negate() : exact);
  if (specifier.flags.includes('#') && !digits.includes('.')) digits = digits.replace(/e|$/, '.$&');
  return localised(specifier, isNegative, digits, locale);
}

function character(specifier: Specifier, value: NonNullable<Value>): string {
  if (value instanceof Char) return value.text;
  if (!(value instanceof NarrowInt)) throw wrongType(specifier, value);
  if (value.value >= 0 && value.value <= 0x10ffff) return String.fromCodePoint(value.value);
  throw failure('IllegalFormatCodePoint', `Code point = 0x${(value.value >>> 0).toString(16)}`);
}

function convert(specifier: Specifier, value: Value, locale: Locale): string {
  const cut = (text: string): string => text.slice(0, specifier.precision ?? undefined);
  if (specifier.conversion === 'b') return cut(String(toBoolean(value)));
  if (value === null) return cut('null');
  switch (specifier.conversion) {
    case 's':
      return cut(textOf(value));
    case 'h':
      return cut((hashCode(value) >>> 0).toString(16));
    case 'c':
      return character(specifier, value);
    case 'd':
    case 'o':
    case 'x':
      return wholeNumber(specifier, value, locale);
    case 't': {
      const text = formatTime(specifier.timeSuffix, value, locale);
      if (text === null) throw wrongType(specifier, value);
      return text;
    }
    default:
      return floating(specifier, value, locale);
  }
}

const parseCached = memoize(parse);

export function javaFormat(template: string, args: readonly Value[], chosen: Locale | null = formatLocale()): string {
  const locale = chosen ?? US;
  let result = '';
  let taken = 0;
  let position = 0;
  for (const part of parseCached(template)) {
    if (typeof part === 'string') {
      result += part;
      continue;
    }
    let text = part.conversion === 'n' ? '\n' : '%';
    if (part.conversion !== 'n' && part.conversion !== '%') {
      if (!part.flags.includes('<')) position = part.position || ++taken;
      if (position < 1 || position > args.length)
        throw failure('MissingFormatArgument', `Format specifier '${part.text}'`);
      text = convert(part, args[position - 1], locale);
    }
    if (part.isUpper) text = upperCaseIn(text, locale);
    result += part.flags.includes('-') ? text.padEnd(part.width) : text.padStart(part.width);
  }
  return result;
}
