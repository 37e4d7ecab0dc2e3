/** Java's named character classes, each as what stands between the brackets of a JavaScript class. */
import readBlocks from './unicode-blocks.txt';

type Classes = Readonly<Record<string, string | undefined>>;

const ASCII_CLASSES: Classes = {
  Lower: 'a-z',
  Upper: 'A-Z',
  ASCII: '\\x00-\\x7f',
  Alpha: 'a-zA-Z',
  Digit: '0-9',
  Alnum: 'a-zA-Z0-9',
  Punct: '\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e',
  Graph: '\\x21-\\x7e',
  Print: '\\x20-\\x7e',
  Blank: ' \\t',
  Cntrl: '\\x00-\\x1f\\x7f',
  XDigit: '0-9a-fA-F',
  Space: ' \\t-\\r',
};

const VISIBLE = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}';

/** By name in capitals, without underscores. */
const UNICODE_CLASSES: Classes = {
  LOWER: '\\p{Lowercase}',
  LOWERCASE: '\\p{Lowercase}',
  UPPER: '\\p{Uppercase}',
  UPPERCASE: '\\p{Uppercase}',
  TITLECASE: '\\p{Lt}',
  ALPHA: '\\p{Alphabetic}',
  ALPHABETIC: '\\p{Alphabetic}',
  LETTER: '\\p{L}',
  IDEOGRAPHIC: '\\p{Ideographic}',
  DIGIT: '\\p{Nd}',
  ALNUM: '\\p{Alphabetic}\\p{Nd}',
  PUNCT: '\\p{P}',
  PUNCTUATION: '\\p{P}',
  GRAPH: VISIBLE,
  PRINT: `${VISIBLE}\\p{Zs}`,
  BLANK: '\\p{Zs}\\t',
  CNTRL: '\\p{Cc}',
  CONTROL: '\\p{Cc}',
  XDIGIT: '\\p{Nd}\\p{Hex_Digit}',
  HEXDIGIT: '\\p{Nd}\\p{Hex_Digit}',
  SPACE: '\\p{White_Space}',
  WHITESPACE: '\\p{White_Space}',
  WORD: '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}',
  JOINCONTROL: '\\p{Join_Control}',
  NONCHARACTERCODEPOINT: '\\p{Noncharacter_Code_Point}',
  ASSIGNED: '\\p{Assigned}',
};

const IGNORABLE = '\\x00-\\x08\\x0e-\\x1b\\x7f-\\x9f\\p{Cf}';

/** What each of `Character.isLetter` and its kin holds for. `\p{javaLetter}` means the same. */
export const CHARACTER_KINDS: Readonly<Record<string, string>> = {
  LowerCase: '\\p{Lowercase}',
  UpperCase: '\\p{Uppercase}',
  TitleCase: '\\p{Lt}',
  Letter: '\\p{L}',
  Digit: '\\p{Nd}',
  LetterOrDigit: '\\p{L}\\p{Nd}',
  Alphabetic: '\\p{Alphabetic}',
  Ideographic: '\\p{Ideographic}',
  Defined: '\\p{Assigned}',
  Mirrored: '\\p{Bidi_Mirrored}',
  Whitespace: '\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000',
  SpaceChar: '\\p{Z}',
  ISOControl: '\\p{Cc}',
  IdentifierIgnorable: IGNORABLE,
  JavaIdentifierStart: '\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}',
  JavaIdentifierPart: `\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}\\p{Nd}\\p{Mc}\\p{Mn}${IGNORABLE}`,
  UnicodeIdentifierStart: '\\p{ID_Start}',
  UnicodeIdentifierPart: `\\p{ID_Continue}${IGNORABLE}`,
};

const lookUp = (classes: Classes, name: string): string | undefined =>
  Object.hasOwn(classes, name) ? classes[name] : undefined;
const plainName = (name: string): string => name.toUpperCase().replace(/[ _-]/g, '');

/** The blocks whose names in Unicode are not those of Java's constants. */
const BLOCK_ALIASES: Classes = {
  GREEKANDCOPTIC: 'GREEK',
  CYRILLICSUPPLEMENT: 'CYRILLICSUPPLEMENTARY',
  COMBININGDIACRITICALMARKSFORSYMBOLS: 'COMBININGMARKSFORSYMBOLS',
};

/** JavaScript knows no Unicode blocks, so `npm run jdk-data` records their bounds. */
function block(name: string): string | undefined {
  const wanted = lookUp(BLOCK_ALIASES, plainName(name)) ?? plainName(name);
  const rows = readBlocks().split(/\r?\n/);
  const bounds = rows.map((row) => row.split(' ')).find(([known]) => plainName(known) === wanted);
  return bounds?.[2] && `\\u{${bounds[1]}}-\\u{${bounds[2]}}`;
}

function property(text: string): string | undefined {
  try {
    return new RegExp(`\\p{${text}}`, 'u').source;
  } catch {
    return undefined;
  }
}

function script(name: string): string | undefined {
  return property(`sc=${name.toLowerCase().replace(/(?<![a-z])[a-z]/g, (letter) => letter.toUpperCase())}`);
}

function category(name: string): string | undefined {
  if (name === 'LD') return CHARACTER_KINDS.LetterOrDigit;
  if (name === 'L1') return '\\x00-\\xff';
  if (name === 'all') return '\\x00-\\u{10ffff}';
  return name.length <= 2 ? property(`gc=${name}`) : undefined;
}

/** The class of `\p{name}`. */
export function namedClass(name: string, isUnicode: boolean): string | undefined {
  const [key, value] = name.split('=');
  if (/^(sc|script)=/i.test(name)) return script(value);
  if (/^(blk|block)=/i.test(name)) return block(value);
  if (/^(gc|general_category)=/i.test(name)) return category(value);
  if (key.startsWith('In')) return block(key.slice(2));
  if (key.startsWith('java')) return lookUp(CHARACTER_KINDS, key.slice(4));
  const isPrefixed = key.startsWith('Is');
  const bare = isPrefixed ? key.slice(2) : key;
  const unicode = isPrefixed || isUnicode ? lookUp(UNICODE_CLASSES, plainName(bare)) : undefined;
  return unicode ?? lookUp(ASCII_CLASSES, bare) ?? category(bare) ?? (isPrefixed ? script(bare) : undefined);
}

/** The class of `\d`, `\s`, `\w`, `\h` or `\v`. */
export function shorthandClass(letter: string, isUnicode: boolean): string | undefined {
  if (letter === 'h') return ' \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000';
  if (letter === 'v') return '\\n-\\r\\x85\\u2028\\u2029';
  if (letter === 'w') return isUnicode ? UNICODE_CLASSES.WORD : '\\w';
  return letter === 'd' || letter === 's' ? namedClass(letter === 'd' ? 'Digit' : 'Space', isUnicode) : undefined;
}

/** A test for the code points of a JavaScript class, which is compiled when it is first needed. */
export function classTest(javaScriptClass: string, syntax: 'u' | 'v' = 'u'): (code: number) => boolean {
  let regexp: RegExp | undefined;
  const asciiAnswers: (boolean | undefined)[] = [];
  const test = (code: number): boolean =>
    code >= 0 && code <= 0x10ffff && (regexp ??= new RegExp(javaScriptClass, syntax)).test(String.fromCodePoint(code));
  return (code) => (code >= 0 && code < 128 ? (asciiAnswers[code] ??= test(code)) : test(code));
}
