/** Splits Clojure text into tokens. It accepts any input, and the tokens cover the text with no gap. */

export type TokenKind =
  | 'space'
  | 'comment'
  /** `(`, `[`, `{`, `#(` or `#{`. */
  | 'open'
  | 'close'
  | 'string'
  | 'regex'
  | 'character'
  | 'number'
  | 'keyword'
  /** `nil`, `true` and `false` count as symbols too. */
  | 'symbol'
  /** `##Inf` and its kin. */
  | 'symbolic'
  /** Applies to the next form: `'`, `` ` ``, `~`, `~@`, `@`, `#'`, `#=`, `#?`, `#?@`, `#:ns`, `#::` or `#tag`. */
  | 'prefix'
  /** `^` or `#^`: takes the metadata, then the form. */
  | 'meta'
  | 'discard'
  /** A `#` that starts nothing. */
  | 'invalid';

export interface Token {
  readonly kind: TokenKind;
  readonly start: number;
  readonly end: number;
  /** The text ends inside it: a string or regex, and in other Lisps a block comment or a `|name|`. */
  readonly unterminated: boolean;
}

/** Commas, and what Java counts as white space. That leaves the no-break spaces out. */
const SPACE_CHARACTERS = String.raw`,\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000`;
const DELIMITERS = String.raw`";@^\x60~()[\]{}\\`;

const SPACE = new RegExp(`[${SPACE_CHARACTERS}]*`, 'y');
const WORD = new RegExp(`[^${SPACE_CHARACTERS}${DELIMITERS}]*`, 'y');
/** A number also ends at the macro characters that a symbol may hold. */
const NUMBER = new RegExp(`[^${SPACE_CHARACTERS}${DELIMITERS}#'%]*`, 'y');
const REST_OF_LINE = /[^\r\n]*/y;

function endOf(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : text.length;
}

function token(kind: TokenKind, start: number, end: number): Token {
  return { kind, start, end, unterminated: false };
}

/** The offset after the quote that closes a string whose contents go on at `from`, or -1 if there is none. */
export function endOfString(text: string, from: number): number {
  for (let at = from; at < text.length; at++) {
    if (text[at] === '"') return at + 1;
    if (text[at] === '\\') at++;
  }
  return -1;
}

function quoted(kind: TokenKind, text: string, start: number, contents: number): Token {
  const end = endOfString(text, contents);
  return end < 0 ? { kind, start, end: text.length, unterminated: true } : token(kind, start, end);
}

function dispatch(text: string, start: number): Token {
  switch (text.charAt(start + 1)) {
    case '(':
    case '{':
      return token('open', start, start + 2);
    case '"':
      return quoted('regex', text, start, start + 2);
    case '_':
      return token('discard', start, start + 2);
    case '^':
      return token('meta', start, start + 2);
    case '!':
      return token('comment', start, endOf(REST_OF_LINE, text, start));
    case '#':
      return token('symbolic', start, endOf(WORD, text, start));
    case "'":
    case '=':
      return token('prefix', start, start + 2);
    case '?':
      return token('prefix', start, start + (text[start + 2] === '@' ? 3 : 2));
    default: {
      const end = endOf(WORD, text, start + 1);
      return token(end === start + 1 ? 'invalid' : 'prefix', start, end);
    }
  }
}

function isDigit(character: string): boolean {
  return character >= '0' && character <= '9';
}

/** The token that begins at `start`, which must lie inside the text. */
export function tokenAt(text: string, start: number): Token {
  const first = text.charAt(start);
  switch (first) {
    case '(':
    case '[':
    case '{':
      return token('open', start, start + 1);
    case ')':
    case ']':
    case '}':
      return token('close', start, start + 1);
    case '"':
      return quoted('string', text, start, start + 1);
    case ';':
      return token('comment', start, endOf(REST_OF_LINE, text, start));
    case '\\':
      return token('character', start, endOf(WORD, text, start + 2));
    case "'":
    case '`':
    case '@':
      return token('prefix', start, start + 1);
    case '~':
      return token('prefix', start, start + (text[start + 1] === '@' ? 2 : 1));
    case '^':
      return token('meta', start, start + 1);
    case '#':
      return dispatch(text, start);
    case ':':
      return token('keyword', start, endOf(WORD, text, start));
    default: {
      const spaceEnd = endOf(SPACE, text, start);
      if (spaceEnd > start) return token('space', start, spaceEnd);
      const isNumber = isDigit(first) || ((first === '+' || first === '-') && isDigit(text.charAt(start + 1)));
      return token(isNumber ? 'number' : 'symbol', start, endOf(isNumber ? NUMBER : WORD, text, start));
    }
  }
}

export function* tokens(text: string, from = 0): Generator<Token> {
  for (let at = from; at < text.length;) {
    const next = tokenAt(text, at);
    yield next;
    at = next.end;
  }
}
