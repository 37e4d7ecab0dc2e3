/** Rewrites a Java regex as a JavaScript one that means the same. */
import { classNamed, namedClass, shorthandClass, Throwable } from '..';

export const REGEX_FLAGS = {
  UNIX_LINES: 1,
  CASE_INSENSITIVE: 2,
  COMMENTS: 4,
  MULTILINE: 8,
  LITERAL: 16,
  DOTALL: 32,
  UNICODE_CASE: 64,
  CANON_EQ: 128,
  UNICODE_CHARACTER_CLASS: 256,
} as const;

const INLINE_FLAGS: Readonly<Record<string, number>> = { d: 1, i: 2, x: 4, m: 8, s: 32, u: 64, c: 128, U: 256 | 64 };

export class PatternSyntaxError extends Throwable {
  constructor(
    readonly description: string,
    readonly pattern: string,
    readonly index: number,
  ) {
    const caret = index >= 0 && index < pattern.length ? `\n${' '.repeat(index)}^` : '';
    const message = `${description}${index >= 0 ? ` near index ${index}` : ''}\n${pattern}${caret}`;
    super(classNamed('PatternSyntaxException'), message);
  }
}

/** Stands in a translation for `\G`, whose place is known only when a search starts. */
export const LAST_MATCH_END = '§';

export interface Translation {
  readonly source: string;
  readonly flags: string;
  /** The JavaScript number of each Java group. They differ because an atomic group needs a group of its own. */
  readonly groups: readonly number[];
  readonly names: ReadonlyMap<string, number>;
}

const OTHER_LINE_ENDS = '\\x85\\u2028\\u2029';
const WORD = '[\\p{L}\\p{Nd}\\p{Mn}_]';
const CONTROLS: Readonly<Record<string, number | undefined>> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };
/** A wider range is taken to hold both cases of its letters already. */
const WIDEST_FOLDED_RANGE = 2000;

function escaped(code: number): string {
  const text = String.fromCodePoint(code);
  return /\w/.test(text) ? text : `\\u{${code.toString(16)}}`;
}

class Translator {
  private at = 0;
  private groupCount = 0;
  private atomicCount = 0;
  private lookBehindDepth = 0;
  private isQuoting = false;
  private nestsClasses = false;
  private foldsReferences = false;
  private readonly names = new Map<string, number>();

  constructor(
    private readonly text: string,
    private flags: number,
  ) {}

  translate(): Translation {
    const marked = this.has('LITERAL')
      ? Array.from(this.text, (character) => this.literal(character.codePointAt(0) ?? 0)).join('')
      : this.alternatives();
    if (!this.has('LITERAL') && this.at < this.text.length) throw this.error("Unmatched closing ')'");
    // Groups are written as «id» and references as ‹id›, and numbered once all of them are known.
    const numbers = new Map([['0', 0]]);
    const source = marked
      .replace(/«(\w+)»/g, (_, id: string) => (numbers.set(id, numbers.size), ''))
      .replace(/‹(\w+)›/g, (_, id: string) => (numbers.has(id) ? `(?:\\${numbers.get(id)})` : '[]'));
    const groups = Array.from({ length: this.groupCount + 1 }, (_, group) => numbers.get(String(group)) ?? 0);
    const flags = (this.nestsClasses ? 'v' : 'u') + (this.foldsReferences ? 'i' : '');
    return { source, flags, groups, names: this.names };
  }

  private has(flag: keyof typeof REGEX_FLAGS): boolean {
    return (this.flags & REGEX_FLAGS[flag]) !== 0;
  }

  private error(description: string, index = this.at - 1): Throwable {
    return new PatternSyntaxError(description, this.text, index);
  }

  /** `wanted` must be sticky. */
  private take(wanted: RegExp): RegExpExecArray | null {
    wanted.lastIndex = this.at;
    const found = wanted.exec(this.text);
    if (found) this.at += found[0].length;
    return found;
  }

  private takeCode(): number {
    const code = this.text.codePointAt(this.at) ?? 0;
    this.at += code > 0xffff ? 2 : 1;
    return code;
  }

  /** The next character that means something: empty at the end, and `Q` for any quoted one. */
  private peek(): string {
    for (;;) {
      if (this.take(this.isQuoting ? /\\E/y : /\\Q/y)) this.isQuoting = !this.isQuoting;
      else if (this.at >= this.text.length) return '';
      else if (this.isQuoting) return 'Q';
      else if (!this.has('COMMENTS') || !this.take(/[ \t-\r]+|#[^\r\n]*/y)) return this.text[this.at];
    }
  }

  private alternatives(): string {
    let source = '';
    for (let next = this.peek(); next !== '' && next !== ')'; next = this.peek()) {
      source += next === '|' ? this.text[this.at++] : this.quantified(this.atom(next));
    }
    return source;
  }

  private quantified(atom: string): string {
    const next = this.peek();
    if (atom === '' || next === '' || !'*+?{'.includes(next)) return atom;
    const quantifier = next === '{' ? this.repetition() : this.text[this.at++];
    const mode = this.peek();
    if (mode === '?' || mode === '+') this.at++;
    if (mode === '?') return `(?:${atom})${quantifier}?`;
    // JavaScript's `?` forgets a group that matched nothing, where Java's keeps it.
    const repeated = quantifier === '?' && atom.includes('«') ? `(?:${atom}|)` : `(?:${atom})${quantifier}`;
    return mode === '+' ? this.atomic(repeated) : repeated;
  }

  private repetition(): string {
    const bounds = this.take(/\{(\d+)(?:,(\d*))?/y);
    if (!bounds) throw this.error('Illegal repetition', this.at + 1);
    if (this.text[this.at++] !== '}') throw this.error('Unclosed counted closure');
    if (bounds[2] && Number(bounds[2]) < Number(bounds[1])) throw this.error('Illegal repetition range');
    return `${bounds[0]}}`;
  }

  /** A look-ahead never backtracks, so matching again what it captured is atomic. That fails going backwards. */
  private atomic(body: string): string {
    if (this.lookBehindDepth > 0) return `(?:${body})`;
    const id = `a${this.atomicCount++}`;
    return `(?=(«${id}»${body}))‹${id}›`;
  }

  private atom(next: string): string {
    if (next === '{') return '(?:)';
    const code = this.takeCode();
    switch (next) {
      case '(':
        return this.group();
      case '[':
        return this.characterClass();
      case '\\':
        return this.escape();
      case '.':
        if (this.has('DOTALL')) return '[\\s\\S]';
        return this.has('UNIX_LINES') ? '[^\\n]' : `[^\\n\\r${OTHER_LINE_ENDS}]`;
      case '^':
        if (!this.has('MULTILINE')) return '^';
        return `(?:^|(?<=\\n)${this.has('UNIX_LINES') ? '' : `|(?<=[${OTHER_LINE_ENDS}])|(?<=\\r)(?!\\n)`})(?!$)`;
      case '$':
        return this.lineEnd(this.has('MULTILINE') ? '' : '$');
      case '*':
      case '+':
      case '?':
        throw this.error(`Dangling meta character '${next}'`);
      default:
        return this.literal(code);
    }
  }

  private lineEnd(following: string): string {
    if (this.has('UNIX_LINES')) return `(?=$|\\n${following})`;
    return `(?=$|(?:\\r\\n|[\\r${OTHER_LINE_ENDS}]|(?<!\\r)\\n)${following})`;
  }

  private literal(code: number): string {
    const others = this.otherCases(code, code);
    return others === '' ? escaped(code) : `[${escaped(code)}${others}]`;
  }

  /** Case is folded here because JavaScript's flag covers the whole regex, and more than ASCII. */
  private otherCases(low: number, high: number): string {
    if (!this.has('CASE_INSENSITIVE')) return '';
    const isUnicode = this.has('UNICODE_CASE') || this.has('UNICODE_CHARACTER_CLASS');
    const last = Math.min(high, isUnicode ? low + WIDEST_FOLDED_RANGE : 127);
    let others = '';
    for (let code = low; code <= last; code++) {
      const text = String.fromCodePoint(code);
      for (const other of [text.toLowerCase(), text.toUpperCase()])
        if (other !== text && other.length === text.length) others += escaped(other.codePointAt(0) ?? code);
    }
    return others;
  }

  private group(): string {
    const outerFlags = this.flags;
    const opening = this.take(/\?(?:<?[=!]|>)/y)?.[0] ?? this.groupOpening();
    if (opening === null) return '';
    const depth = opening.startsWith('?<') ? 1 : 0;
    this.lookBehindDepth += depth;
    const body = this.alternatives();
    this.lookBehindDepth -= depth;
    if (this.text[this.at++] !== ')') throw this.error('Unclosed group');
    this.flags = outerFlags;
    return opening === '?>' ? this.atomic(body) : `(${opening}${body})`;
  }

  /** Null for flags alone, which hold to the end of the enclosing group. */
  private groupOpening(): string | null {
    if (this.take(/\?</y)) {
      const name = this.groupName();
      if (this.names.has(name)) throw this.error(`Named capturing group <${name}> is already defined`);
      this.names.set(name, this.groupCount + 1);
    } else {
      const flags = this.take(/\?([dixmsucU]*)(?:-([dixmsucU]*))?/y);
      if (flags) {
        for (const letter of flags[1]) this.flags |= INLINE_FLAGS[letter];
        for (const letter of flags[2] ?? '') this.flags &= ~INLINE_FLAGS[letter];
        const end = this.text[this.at++];
        if (end !== ')' && end !== ':') throw this.error('Unknown inline modifier');
        return end === ':' ? '?:' : null;
      }
    }
    return `«${++this.groupCount}»`;
  }

  private groupName(): string {
    const name = this.take(/[a-z][a-z\d]*/iy)?.[0];
    if (!name) throw this.error('capturing group name does not start with a Latin letter', this.at);
    if (this.text[this.at++] !== '>') throw this.error("named capturing group is missing trailing '>'");
    return name;
  }

  private escape(): string {
    if (this.take(/(?=[1-9])|k</y)) return this.reference();
    switch (this.take(/[AzZGbBRX]/y)?.[0]) {
      case 'A':
        return '^';
      case 'z':
        return '$';
      case 'Z':
        return this.lineEnd('$');
      case 'G':
        return LAST_MATCH_END;
      case 'b':
        return `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`;
      case 'B':
        return `(?:(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD}))`;
      case 'R':
        return `(?:\\r\\n|[\\n-\\r${OTHER_LINE_ENDS}])`;
      case 'X':
        return this.atomic('\\r\\n|\\p{RI}{2}|[\\s\\S](?:\\u200d\\p{ExtPict}|[\\p{M}\\p{EMod}\\u200d])*');
      default:
        return this.classEscape() ?? this.literal(this.characterEscape());
    }
  }

  private reference(): string {
    this.foldsReferences ||= this.has('CASE_INSENSITIVE');
    if (this.text[this.at - 1] === '<') {
      const name = this.groupName();
      if (!this.names.has(name)) throw this.error(`named capturing group <${name}> does not exist`);
      return `‹${this.names.get(name)}›`;
    }
    let digits = this.text[this.at++];
    while (/\d/.test(this.text.charAt(this.at)) && Number(digits + this.text[this.at]) <= this.groupCount)
      digits += this.text[this.at++];
    return `‹${digits}›`;
  }

  /** After a backslash: a whole class in brackets, or null if it starts no class. */
  private classEscape(): string | null {
    const letter = this.take(/[dswhvp]/iy)?.[0];
    if (!letter) return null;
    const lower = letter.toLowerCase();
    const members = shorthandClass(lower, this.has('UNICODE_CHARACTER_CLASS')) ?? this.propertyClass();
    return `[${letter === lower ? '' : '^'}${members}]`;
  }

  private propertyClass(): string {
    const found = this.take(/\{([^}]*)\}|([^{])/y);
    if (!found) throw this.error('Unclosed character family', this.text.length);
    const name = found[1] ?? found[2];
    const members = namedClass(name, this.has('UNICODE_CHARACTER_CLASS'));
    if (members === undefined) throw this.error(`Unknown character property name {${name}}`);
    if (!this.has('CASE_INSENSITIVE')) return members;
    if (members === 'a-z' || members === 'A-Z') return 'a-zA-Z';
    return /^\\p\{(gc=L[ult]|(Low|Upp)ercase)\}$/.test(members) ? '\\p{LC}' : members;
  }

  private characterEscape(): number {
    const pair = this.take(/u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/y);
    if (pair) return String.fromCharCode(parseInt(pair[1], 16), parseInt(pair[2], 16)).codePointAt(0) ?? 0;
    const hex = this.take(/x([\da-fA-F]{2})|x\{([\da-fA-F]+)\}|u([\da-fA-F]{4})/y);
    if (hex) {
      const code = parseInt(hex[1] ?? hex[2] ?? hex[3], 16);
      if (code > 0x10ffff) throw this.error('Hexadecimal codepoint is too big', this.at - 2);
      return code;
    }
    const octal = this.take(/0(?:[0-3][0-7]{2}|[0-7]{1,2})/y);
    if (octal) return parseInt(octal[0], 8);
    if (this.take(/c(?=.)/sy)) return this.takeCode() ^ 64;
    if (this.at >= this.text.length) throw this.error('Unexpected internal error', this.at);
    const letter = this.take(/[a-z\d]/iy)?.[0];
    if (!letter) return this.takeCode();
    const control = CONTROLS[letter];
    if (control) return control;
    const kind = { x: 'hexadecimal', u: 'Unicode', 0: 'octal' }[letter];
    if (!kind) throw this.error('Illegal/unsupported escape sequence');
    if (letter !== '0') this.take(/[\da-f]*/iy);
    throw this.error(`Illegal ${kind} escape sequence`, this.at);
  }

  /** After its opening bracket. */
  private characterClass(): string {
    const negation = this.take(/\^/y) ? '^' : '';
    const operands = [''];
    for (let isFirst = true, next = this.peek(); isFirst || next !== ']'; isFirst = false, next = this.peek()) {
      if (next === '') throw this.error('Unclosed character class', this.text.length - 1);
      if (next === '&' && this.take(/&&/y)) operands.push('');
      else operands[operands.length - 1] += this.classMember(next);
    }
    this.at++;
    const filled = operands.filter((operand) => operand !== '');
    if (filled.length <= 1) return `[${negation}${filled.join('')}]`;
    this.nestsClasses = true;
    return `[${negation}${filled.map((operand) => `[${operand}]`).join('&&')}]`;
  }

  private classMember(next: string): string {
    let low = this.takeCode();
    if (next === '[') return this.nested(this.characterClass());
    if (next === '\\') {
      const inner = this.classEscape();
      if (inner !== null) return this.nested(inner);
      low = this.characterEscape();
    }
    if (this.peek() !== '-' || !this.take(/-(?![[\]])/y)) return escaped(low) + this.otherCases(low, low);
    const isEscape = this.peek() === '\\';
    let high = this.takeCode();
    if (isEscape) high = this.take(/[dswhp]/iy) ? -1 : this.characterEscape();
    if (high < low) throw this.error('Illegal character range');
    return `${escaped(low)}-${escaped(high)}${this.otherCases(low, high)}`;
  }

  private nested(inner: string): string {
    if (!inner.startsWith('[^') && !inner.includes('&&')) return inner.slice(1, -1);
    this.nestsClasses = true;
    return inner;
  }
}

export function translateRegex(text: string, flags: number): Translation {
  return new Translator(text, flags).translate();
}
