/// <reference lib="es2024.string" />
/** Character sets, and the members of String that use them. */
import { StringDecoder } from 'node:string_decoder';
import type Iconv from 'iconv-lite';
import {
  asString,
  byteArray,
  compareStrings,
  declareClass,
  exception,
  implement,
  type Implementation,
  type JavaArray,
  JavaObject,
  provide,
  stringHashCode,
  type Value,
} from '../../values';
import { sliceOfBytes } from '../io/byte-ranges';
import { memoize } from '../memoize';
// Its constructors come before those for bytes, whichever class is used first.
import '../lang/text/string';

/** Takes bytes in pieces, which may split a character. */
export interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

export class Charset extends JavaObject {
  static {
    implement(this, 'java.nio.charset.Charset', 'Comparable');
  }

  constructor(
    readonly name: string,
    readonly encode: (text: string) => Buffer,
    readonly newDecoder: () => Decoder,
  ) {
    super();
  }

  decode(bytes: Buffer): string {
    const decoder = this.newDecoder();
    return decoder.write(bytes) + (decoder.end() ?? '');
  }

  /** The name that `java.io` gives it. */
  get historicalName(): string {
    const irregular = {
      'UTF-8': 'UTF8',
      'US-ASCII': 'ASCII',
      'UTF-16BE': 'UnicodeBigUnmarked',
      'UTF-16LE': 'UnicodeLittleUnmarked',
    }[this.name];
    return irregular ?? this.name.replace('ISO-8859-', 'ISO8859_').replace('windows-', 'Cp');
  }

  compareTo(other: Charset): number {
    return compareStrings(this.name.toLowerCase(), other.name.toLowerCase());
  }

  override hashCode(): number {
    return stringHashCode(this.name);
  }

  override toString(): string {
    return this.name;
  }
}

declareClass('java.io.UnsupportedEncodingException', 'IOException');
declareClass('java.nio.charset.UnsupportedCharsetException', 'IllegalArgumentException');

const iconv = (): typeof Iconv => require('iconv-lite');

function singleByte(name: string, outside: RegExp): Charset {
  return new Charset(
    name,
    (text) => Buffer.from(text.replace(outside, '?'), 'latin1'),
    () => ({ write: (bytes) => bytes.toString('latin1').replace(outside, '\uFFFD'), end: () => '' }),
  );
}

function converted(name: string): Charset {
  return new Charset(
    name,
    (text) => iconv().encode(text, name),
    () => iconv().getDecoder(name, { stripBOM: false }),
  );
}

/** iconv-lite has Microsoft's variant, which has more characters than the standard, and maps seven to others. */
function shiftJis(): Charset {
  const variant = converted('Shift_JIS');
  const [standard, microsoft] = [
    '\u2014\u301C\u2016\u2212\u00A2\u00A3\u00AC',
    '\u2015\uFF5E\u2225\uFF0D\uFFE0\uFFE1\uFFE2',
  ];
  const isAdded = (character: string): boolean => {
    const [first] = variant.encode(character);
    return first === 0x87 || first > 0xea;
  };
  const translated = (text: string, from: string, to: string, absent: string): string =>
    text.replace(/\P{ASCII}/gu, (one) => to[from.indexOf(one)] ?? (to.includes(one) || isAdded(one) ? absent : one));
  return new Charset(
    variant.name,
    (text) => variant.encode(translated(text, standard, microsoft, '?')),
    () => {
      const decoder = variant.newDecoder();
      return {
        write: (bytes) => translated(decoder.write(bytes), microsoft, standard, '\uFFFD'),
        end: () => decoder.end(),
      };
    },
  );
}

/** The bytes are taken to be big-endian, unless a byte-order mark says otherwise. */
function markedUtf16Decoder(): Decoder {
  let decoder: Decoder | undefined;
  return {
    write: (bytes) => (decoder ??= iconv().getDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-16be')).write(bytes),
    end: () => decoder?.end(),
  };
}

export const UTF_8 = new Charset(
  'UTF-8',
  (text) => Buffer.from(text.isWellFormed() ? text : text.replace(/\p{Surrogate}/gu, '?')),
  () => new StringDecoder('utf8'),
);
export const ISO_8859_1 = singleByte('ISO-8859-1', /[\u0100-\u{10FFFF}]/gu);
const US_ASCII = singleByte('US-ASCII', /\P{ASCII}/gu);
const UTF_16BE = converted('UTF-16BE');
const UTF_16LE = converted('UTF-16LE');
export const UTF_16 = new Charset('UTF-16', (text) => UTF_16BE.encode(text && `\uFEFF${text}`), markedUtf16Decoder);

const known = new Map(
  Object.entries({
    utf8: UTF_8,
    iso88591: ISO_8859_1,
    latin1: ISO_8859_1,
    usascii: US_ASCII,
    ascii: US_ASCII,
    utf16: UTF_16,
    utf16be: UTF_16BE,
    utf16le: UTF_16LE,
    unicodebigunmarked: UTF_16BE,
    unicodelittleunmarked: UTF_16LE,
    utf32: new Charset(
      'UTF-32',
      (text) => iconv().encode(text, 'utf-32be'),
      () => iconv().getDecoder('utf-32', { defaultEncoding: 'utf32be' }),
    ),
  }),
);

const findCharset = memoize((name): Charset | undefined => {
  const windowsName = /^(?:cp|windows-)(125\d)$/i.exec(name);
  const canonical = windowsName ? `windows-${windowsName[1]}` : name.toUpperCase().replace('SHIFT', 'Shift');
  const key = canonical.toLowerCase().replace(/[-_]/g, '');
  if (!known.has(key) && !/^(hex|base64|binary)$/.test(key) && iconv().encodingExists(canonical)) {
    known.set(key, canonical === 'Shift_JIS' ? shiftJis() : converted(canonical));
  }
  return known.get(key);
});

/** A charset or its name. Nil means the default. */
export function charsetOf(given: Value = null, failure = 'UnsupportedEncodingException'): Charset {
  if (given === null) return UTF_8;
  const found = given instanceof Charset ? given : findCharset(asString(given));
  if (!found) throw exception(failure, asString(given));
  return found;
}

/** One implementation for a signature as it is, and with a last parameter that gives a charset or its name. */
export function withCharset(signature: string, implementation: Implementation): Record<string, Implementation> {
  const adding = (type: string): string =>
    signature.replace(/\)$/, signature.endsWith('()') ? `${type})` : `, ${type})`);
  return { [signature]: implementation, [adding('String')]: implementation, [adding('Charset')]: implementation };
}

provide('Charset', () => ({
  staticMethods: {
    'forName(String)': (name: string) => charsetOf(name, 'UnsupportedCharsetException'),
    'defaultCharset()': () => UTF_8,
    'isSupported(String)': (name: string) => findCharset(name) !== undefined,
  },
  methods: {
    'name()': (charset: Charset) => charset.name,
    'displayName()': (charset: Charset) => charset.name,
  },
}));

provide(declareClass('java.nio.charset.StandardCharsets'), () => ({
  staticFields: { UTF_8, ISO_8859_1, US_ASCII, UTF_16, UTF_16BE, UTF_16LE },
}));

provide('String', () => ({
  constructors: {
    ...withCharset('(byte[])', (bytes: JavaArray, charset?: Value) => charsetOf(charset).decode(sliceOfBytes(bytes))),
    ...withCharset('(byte[], int, int)', (bytes: JavaArray, from: number, count: number, charset?: Value) => {
      if (from >= 0 && count >= 0 && from + count <= bytes.length) {
        return charsetOf(charset).decode(sliceOfBytes(bytes, from, count));
      }
      throw exception('StringIndexOutOfBoundsException', `offset ${from}, count ${count}, length ${bytes.length}`);
    }),
  },
  methods: withCharset('getBytes()', (text: string, charset?: Value) => byteArray(charsetOf(charset).encode(text))),
}));
