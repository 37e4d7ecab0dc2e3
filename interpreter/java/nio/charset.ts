/// <reference lib="es2024.string" />
/** Character sets, and the members of String that use them. */
import { StringDecoder } from 'node:string_decoder';
import type Iconv from 'iconv-lite';
import {
  asString,
  byteArray,
  classNamed,
  compareStrings,
  construct,
  declareClass,
  exception,
  findStaticField,
  implement,
  type Implementation,
  invokeMethod,
  invokeStatic,
  type JavaArray,
  JavaObject,
  overloaded,
  provide,
  STRING,
  stringHashCode,
  textOf,
  unsupported,
  type Value,
  vectorOf,
} from '../../values';
import { sliceOfBytes, storeBytes } from '../io/byte-ranges';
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

/** It has the two-byte codes of EUC-JP without their high bits, between escapes that switch to them and back. */
function iso2022Japanese(): Charset {
  const encodeRun = (run: string): string =>
    `\x1B$B${Buffer.from(
      iconv()
        .encode(run, 'euc-jp')
        .map((byte) => byte & 0x7f),
    ).toString('latin1')}\x1B(B`;
  const isEncodable = (character: string): boolean => iconv().encode(character, 'euc-jp')[0] > 0xa0;
  const encode = (text: string): Buffer =>
    Buffer.from(
      text.replace(/\P{ASCII}/gu, (one) => (isEncodable(one) ? one : '\uFF1F')).replace(/\P{ASCII}+/gu, encodeRun),
    );
  return new Charset('ISO-2022-JP', encode, () => {
    const decoder = new TextDecoder('iso-2022-jp');
    return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
  });
}

/** The bytes are taken to be big-endian, unless a byte-order mark says otherwise. */
function markedUtf16Decoder(): Decoder {
  let decoder: Decoder | undefined;
  return {
    write: (bytes) => (decoder ??= iconv().getDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-16be')).write(bytes),
    end: () => decoder?.end(),
  };
}

/** Java gives one U+FFFD for the bytes of a surrogate, and Node one for each. So they become one byte that is never valid. */
function utf8Decoder(): Decoder {
  const decoder = new StringDecoder('utf8');
  let held = '';
  return {
    write(bytes) {
      if (held === '' && !bytes.includes(0xed)) return decoder.write(bytes);
      const all = held + bytes.toString('latin1');
      held = /\xed[\xa0-\xbf]?$/.exec(all.slice(-2))?.[0] ?? '';
      const whole = all.slice(0, all.length - held.length);
      return decoder.write(Buffer.from(whole.replace(/\xed[\xa0-\xbf][\x80-\xbf]?/g, '\xff'), 'latin1'));
    },
    end() {
      const rest = decoder.end() + (held === '' ? '' : '\uFFFD');
      held = '';
      return rest;
    },
  };
}

export const UTF_8 = new Charset(
  'UTF-8',
  (text) => Buffer.from(text.isWellFormed() ? text : text.replace(/\p{Surrogate}/gu, '?')),
  utf8Decoder,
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
    usascii: US_ASCII,
    utf16: UTF_16,
    utf16be: UTF_16BE,
    utf16le: UTF_16LE,
    iso2022jp: iso2022Japanese(),
    utf32: new Charset(
      'UTF-32',
      (text) => iconv().encode(text, 'utf-32be'),
      () => iconv().getDecoder('utf-32', { defaultEncoding: 'utf32be' }),
    ),
  }),
);

/** Those of the standard charsets. The others have aliases on the JVM too, which we do not know. */
const ALIASES = new Map([
  [UTF_8, 'UTF8 unicode-1-1-utf-8'],
  [UTF_16, 'UTF_16 UnicodeBig unicode utf16'],
  [UTF_16BE, 'ISO-10646-UCS-2 UTF_16BE UnicodeBigUnmarked X-UTF-16BE'],
  [UTF_16LE, 'UTF_16LE UnicodeLittleUnmarked X-UTF-16LE'],
  [
    US_ASCII,
    '646 ANSI_X3.4-1968 ANSI_X3.4-1986 ASCII IBM367 ISO646-US ISO_646.irv:1991 ascii7 cp367 csASCII default iso-ir-6 iso_646.irv:1983 us',
  ],
  [
    ISO_8859_1,
    '819 8859_1 IBM-819 IBM819 ISO8859-1 ISO8859_1 ISO_8859-1 ISO_8859-1:1987 ISO_8859_1 cp819 csISOLatin1 iso-ir-100 l1 latin1',
  ],
]);

function aliasesOf(charset: Charset): Value {
  const names = ALIASES.get(charset);
  if (names) return invokeStatic(classNamed('java.util.Set'), 'copyOf', vectorOf(names.split(' ')));
  throw unsupported(
    `Lambent's built-in interpreter lacks the aliases of ${charset.name}. Use a JVM runtime for this code.`,
  );
}

const findCharset = memoize((name): Charset | undefined => {
  for (const [charset, names] of ALIASES)
    if (names.toLowerCase().split(' ').includes(name.toLowerCase())) return charset;
  const windowsName = /^(?:cp|windows-)(125\d)$/i.exec(name);
  const canonical = windowsName
    ? `windows-${windowsName[1]}`
    : name.toUpperCase().replace('SHIFT', 'Shift').replace('BIG5', 'Big5');
  const key = canonical.toLowerCase().replace(/[-_]/g, '');
  if (!known.has(key) && !/^(hex|base64|binary)$/.test(key) && iconv().encodingExists(canonical)) {
    known.set(key, canonical === 'Shift_JIS' ? shiftJis() : converted(canonical));
  }
  return known.get(key);
});

const numbered = (prefix: string, numbers: number[]): string[] => numbers.map((number) => prefix + number);

/** The names that the JVM gives to the common ones among those that we have. */
const LISTED_NAMES = [
  ...'US-ASCII UTF-8 UTF-16 UTF-16BE UTF-16LE UTF-32 UTF-32BE UTF-32LE KOI8-R KOI8-U TIS-620'.split(' '),
  ...'Shift_JIS EUC-JP ISO-2022-JP EUC-KR GBK GB2312 GB18030 Big5'.split(' '),
  ...numbered('ISO-8859-', [1, 2, 3, 4, 5, 6, 7, 8, 9, 13, 15, 16]),
  ...numbered('windows-125', [0, 1, 2, 3, 4, 5, 6, 7, 8]),
  ...numbered('IBM', [437, 775, 850, 852, 855, 857, 860, 861, 862, 863, 864, 865, 866, 869]),
];

function availableCharsets(): Value {
  const byName = construct(
    classNamed('java.util.TreeMap'),
    findStaticField(STRING, 'CASE_INSENSITIVE_ORDER')?.() ?? null,
  );
  for (const name of LISTED_NAMES) invokeMethod(byName, 'put', name, charsetOf(name));
  return invokeStatic(classNamed('java.util.Collections'), 'unmodifiableSortedMap', byName);
}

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
    'availableCharsets()': availableCharsets,
    'isSupported(String)': (name: string) => findCharset(name) !== undefined,
  },
  methods: {
    'name()': (charset: Charset) => charset.name,
    'aliases()': aliasesOf,
    ...overloaded(['displayName()', 'displayName(Object)'], (charset: Charset) => charset.name),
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
  methods: {
    ...withCharset('getBytes()', (text: string, charset?: Value) => byteArray(charsetOf(charset).encode(text))),
    'getBytes(int, int, byte[], int)': (text: string, begin: number, end: number, target: JavaArray, at: number) =>
      storeBytes(Buffer.from(textOf(invokeMethod(text, 'substring', begin, end)), 'latin1'), target, at),
  },
}));
