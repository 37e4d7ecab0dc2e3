/** Reads a Java regex. Its character classes become JavaScript's, with case folded into them. */
import {
  type Anchor,
  classNamed,
  longestMatch,
  namedClass,
  otherCasesOf,
  otherCasesInRange,
  REGEX_FLAGS,
  type RegexNode,
  type RegexTree,
  shorthandClass,
  Throwable,
  UNBOUNDED,
} from '../..';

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

const CONTROLS: Readonly<Record<string, number | undefined>> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };
const ANCHORS: Readonly<Record<string, Anchor | undefined>> = {
  A: 'start',
  z: 'end',
  Z: 'last-line-end',
  G: 'last-match-end',
  b: 'word-boundary',
  B: 'no-word-boundary',
  'b{g}': 'grapheme-boundary',
};

const character = (javaScriptClass: string): RegexNode => ({ kind: 'character', javaScriptClass });
const joined = (kind: 'sequence' | 'choice', parts: RegexNode[]): RegexNode =>
  parts.length === 1 ? parts[0] : { kind, parts };

function escaped(code: number): string {
  const text = String.fromCodePoint(code);
  return /\w/.test(text) ? text : `\\u{${code.toString(16)}}`;
}

class RegexParser {
  private at = 0;
  private groupCount = 0;
  private isQuoting = false;
  private nestsClasses = false;
  private readonly names = new Map<string, number>();

  constructor(
    private readonly text: string,
    private flags: number,
  ) {
    if (this.has('UNICODE_CHARACTER_CLASS')) this.flags |= REGEX_FLAGS.UNICODE_CASE;
  }

  parse(): RegexTree {
    const literals = (): RegexNode[] => Array.from(this.text, (text) => this.literal(text.codePointAt(0) ?? 0));
    const root = this.has('LITERAL') ? joined('sequence', literals()) : this.alternatives();
    if (!this.has('LITERAL') && this.at < this.text.length) throw this.error("Unmatched closing ')'");
    const { groupCount, names, flags } = this;
    const hasSurrogates = /[\ud800-\udfff]/.test(this.text);
    return { root, groupCount, names, flags, classSyntax: this.nestsClasses ? 'v' : 'u', hasSurrogates };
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

  private alternatives(): RegexNode {
    const options: RegexNode[][] = [[]];
    for (let next = this.peek(); next !== '' && next !== ')'; next = this.peek()) {
      if (next === '|') {
        this.at++;
        options.push([]);
        continue;
      }
      const atom = this.atom(next);
      if (atom) options[options.length - 1].push(this.quantified(atom));
    }
    const sequences = options.map((parts) => joined('sequence', parts));
    return joined('choice', sequences);
  }

  private quantified(body: RegexNode): RegexNode {
    const next = this.peek();
    if (next === '' || !'*+?{'.includes(next)) return body;
    this.at++;
    const [min, max] = next === '{' ? this.bounds() : [Number(next === '+'), next === '?' ? 1 : UNBOUNDED];
    const suffix = this.peek();
    const mode = suffix === '?' ? 'lazy' : suffix === '+' ? 'possessive' : 'greedy';
    if (mode !== 'greedy') this.at++;
    return { kind: 'repetition', body, min, max, mode };
  }

  private bounds(): [min: number, max: number] {
    const found = this.take(this.has('COMMENTS') ? /(\d+)\s*(?:,\s*(\d*)\s*)?/y : /(\d+)(?:,(\d*))?/y);
    if (!found) throw this.error('Illegal repetition', this.at);
    if (this.text[this.at++] !== '}') throw this.error('Unclosed counted closure');
    const [, least, most = least] = found;
    const [min, max] = [Number(least), most === '' ? UNBOUNDED : Number(most)];
    if (max < min || max > UNBOUNDED) throw this.error('Illegal repetition range');
    return [min, max];
  }

  private anchor(anchor: Anchor): RegexNode {
    return { kind: 'anchor', anchor, flags: this.flags };
  }

  /** Null for flags alone. */
  private atom(next: string): RegexNode | null {
    if (next === '{') return joined('sequence', []);
    const code = this.takeCode();
    switch (next) {
      case '(':
        return this.group();
      case '[':
        return character(this.characterClass());
      case '\\':
        return this.escape();
      case '.':
        if (this.has('DOTALL')) return character('[\\s\\S]');
        return character(this.has('UNIX_LINES') ? '[^\\n]' : '[^\\n\\r\\x85\\u2028\\u2029]');
      case '^':
        return this.anchor(this.has('MULTILINE') ? 'line-start' : 'start');
      case '$':
        return this.anchor(this.has('MULTILINE') ? 'line-end' : 'last-line-end');
      case '*':
      case '+':
      case '?':
        throw this.error(`Dangling meta character '${next}'`);
      default:
        return this.literal(code);
    }
  }

  private literal(code: number): RegexNode {
    const others = this.otherCases(code);
    return character(others === '' ? escaped(code) : `[${escaped(code)}${others}]`);
  }

  /** Case is folded here because JavaScript's flag covers the whole regex, and more than ASCII. */
  private otherCases(low: number, high?: number): string {
    if (!this.has('CASE_INSENSITIVE')) return '';
    const isUnicode = this.has('UNICODE_CASE');
    const others = high === undefined ? otherCasesOf(low, isUnicode) : otherCasesInRange(low, high, isUnicode);
    return others.map(escaped).join('');
  }

  private group(): RegexNode | null {
    const outerFlags = this.flags;
    const opening = this.take(/\?(?:<?[=!]|>)/y)?.[0] ?? this.groupOpening();
    if (opening === null) return null;
    const body = this.alternatives();
    const isBehind = typeof opening === 'string' && opening.includes('<');
    if (isBehind && Number.isNaN(longestMatch(body)))
      throw this.error('Look-behind group does not have an obvious maximum length');
    if (this.text[this.at++] !== ')') throw this.error('Unclosed group');
    this.flags = outerFlags;
    if (typeof opening === 'number') return { kind: 'group', number: opening, body };
    if (opening === '?>') return { kind: 'atomic', body };
    return { kind: isBehind ? 'look-behind' : 'look-ahead', isNegative: opening.endsWith('!'), body };
  }

  /** The group's number. Null for flags alone, which hold to the end of the enclosing group. */
  private groupOpening(): number | null {
    if (this.take(/\?</y)) {
      const name = this.groupName();
      if (this.names.has(name)) throw this.error(`Named capturing group <${name}> is already defined`);
      this.names.set(name, this.groupCount + 1);
    } else {
      const flags = this.take(/\?([dixmsucU]*)(?:-([dixmsucU]*))?/y);
      if (flags) {
        for (const letter of flags[1]) this.flags |= INLINE_FLAGS[letter];
        for (const letter of flags[2] ?? '') this.flags &= ~INLINE_FLAGS[letter];
        if (this.has('CANON_EQ')) throw this.error('Lambent does not support CANON_EQ');
        const end = this.text[this.at++];
        if (end !== ')' && end !== ':') throw this.error('Unknown inline modifier');
        return end === ':' ? 0 : null;
      }
    }
    return ++this.groupCount;
  }

  private groupName(): string {
    const name = this.take(/[a-z][a-z\d]*/iy)?.[0];
    if (!name) throw this.error('capturing group name does not start with a Latin letter', this.at);
    if (this.text[this.at++] !== '>') throw this.error("named capturing group is missing trailing '>'");
    return name;
  }

  private escape(): RegexNode {
    if (this.take(/(?=[1-9])|k</y)) return { kind: 'reference', number: this.referencedGroup(), flags: this.flags };
    const letter = this.take(/b\{g\}|[AzZGbBRX]/y)?.[0] ?? '';
    const anchor = ANCHORS[letter];
    if (anchor) return this.anchor(anchor);
    if (letter !== '') return { kind: letter === 'R' ? 'line-break' : 'grapheme' };
    const members = this.classEscape();
    return members === null ? this.literal(this.characterEscape()) : character(members);
  }

  private referencedGroup(): number {
    if (this.text[this.at - 1] === '<') {
      const name = this.groupName();
      const number = this.names.get(name);
      if (number === undefined) throw this.error(`named capturing group <${name}> does not exist`);
      return number;
    }
    let digits = this.text[this.at++];
    while (/\d/.test(this.text.charAt(this.at)) && Number(digits + this.text[this.at]) <= this.groupCount)
      digits += this.text[this.at++];
    return Number(digits);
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
    if (letter === 'N') throw this.error('Lambent does not know the names of characters. Write \\x{CODE} instead');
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
    if (this.peek() !== '-' || !this.take(/-(?![[\]])/y)) return escaped(low) + this.otherCases(low);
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

export function parseRegex(text: string, flags: number): RegexTree {
  return new RegexParser(text, flags).parse();
}
