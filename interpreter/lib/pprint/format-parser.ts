/** Reads a `cl-format` control string into text and directives. */
import { Char, char, runtimeError, Throwable } from '../../values';

/** `v` takes a parameter from the arguments, and `#` is the number of arguments left. */
export type Parameter = number | Char | 'v' | '#' | null;

export interface Directive {
  /** The name is in upper case. */
  readonly name: string;
  readonly offset: number;
  readonly parameters: readonly Parameter[];
  readonly colon: boolean;
  readonly at: boolean;
  /** A directive that opens a bracket has a clause for each stretch between its separators. */
  readonly clauses: Clause[];
  /** Each clause ends in a `~;` or a closing bracket. */
  readonly endings: Directive[];
}

export type Clause = readonly (string | Directive)[];

/**
 * A signature has the type of each parameter (`n`umber or `c`haracter), then the flags allowed. `+` allows both at
 * once.
 */
const SIGNATURES: Readonly<Record<string, string | undefined>> = {
  A: 'nnnc:@+',
  S: 'nnnc:@+',
  D: 'nccn:@+',
  B: 'nccn:@+',
  O: 'nccn:@+',
  X: 'nccn:@+',
  R: 'nnccn:@+',
  P: ':@+',
  C: 'c:@+',
  F: 'nnncc@',
  E: 'nnnnccc@',
  G: 'nnnnccc@',
  $: 'nnnc:@+',
  '%': 'n',
  '&': 'n',
  '|': 'n',
  '~': 'n',
  '\n': ':@',
  T: 'nn@',
  '*': 'n:@',
  '?': '@',
  '(': ':@+',
  ')': '',
  '[': 'n:@',
  ';': 'nn:',
  ']': '',
  '{': 'n:@+',
  '}': ':',
  '<': 'nnnc:@+',
  '>': ':',
  '^': 'nnn:',
  W: ':@+',
  _: ':@+',
  I: 'n:',
};

const CLOSERS: Readonly<Record<string, string | undefined>> = { '(': ')', '[': ']', '{': '}', '<': '>' };

class FormatParser {
  private position = 0;

  constructor(private readonly source: string) {}

  private error(message: string, offset: number): Throwable {
    return runtimeError(`${message}\n${this.source}\n${' '.repeat(offset)}^\n`);
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.position;
    const text = pattern.exec(this.source)?.[0] ?? '';
    this.position += text.length;
    return text;
  }

  /** Reads up to a separator or closing bracket, which it returns too, or else to the end. */
  private clause(): [Clause, Directive | null] {
    const parts: (string | Directive)[] = [];
    for (;;) {
      const text = this.take(/[^~]+/y);
      if (text !== '') parts.push(text);
      if (this.take(/~/y) === '') return [parts, null];
      const directive = this.directive();
      if (';)]}>'.includes(directive.name)) return [parts, directive];
      if (directive.name in CLOSERS) this.readClauses(directive);
      parts.push(directive);
    }
  }

  /** A separator or closing bracket outside any bracket is ignored. */
  whole(): Clause {
    const [parts, stray] = this.clause();
    return stray === null ? parts : [...parts, ...this.whole()];
  }

  private readClauses(opener: Directive): void {
    const fail = (message: string): Throwable => this.error(message, opener.offset);
    for (;;) {
      const [clause, ending] = this.clause();
      if (ending === null) throw fail('No closing bracket found.');
      const hasElse = opener.endings.some(({ colon }) => colon);
      opener.clauses.push(clause);
      opener.endings.push(ending);
      if (ending.name === CLOSERS[opener.name]) return;
      if (ending.name !== ';') throw fail('No closing bracket found.');
      if (!'[<'.includes(opener.name)) {
        const what = ending.colon ? 'An else clause ("~:;")' : 'A separator ("~;")';
        throw fail(`${what} is in a bracket type that doesn't support it.`);
      }
      if (hasElse && ending.colon) throw fail('Two else clauses ("~:;") inside bracket construction.');
      if (hasElse && opener.name === '[')
        throw fail('A plain clause (with "~;") follows an else clause ("~:;") inside bracket construction.');
      if (ending.colon && opener.name === '<' && opener.clauses.length > 1) {
        throw fail('The else clause ("~:;") is only allowed in the first position for this directive.');
      }
    }
  }

  private parameters(): [Parameter, offset: number][] {
    const found: [Parameter, number][] = [];
    for (let wantsMore = false; ;) {
      const offset = this.position;
      const text = this.take(/[vV#]|'.|[-+]?\d+/y);
      const hasComma = this.take(/,/y) !== '';
      if (text === '' && !hasComma) {
        if (wantsMore) throw this.error('Badly formed parameters in format directive', offset);
        return found;
      }
      found.push([parameterFrom(text), offset]);
      if (!hasComma) return found;
      wantsMore = true;
    }
  }

  private directive(): Directive {
    const parameters = this.parameters();
    const flagsOffset = this.position;
    const flags = this.take(/[:@]+/y);
    const twice = Array.from(flags).findIndex((flag, at) => flags.indexOf(flag) < at);
    if (twice >= 0)
      throw this.error(`Flag "${flags[twice]}" appears more than once in a directive`, flagsOffset + twice);
    const offset = this.position;
    const written = this.take(/./sy);
    if (written === '') throw this.error('Format string ended in the middle of a directive', offset);
    const name = written.toUpperCase();
    const signature = SIGNATURES[name];
    if (signature === undefined) throw this.error(`Directive "${written}" is undefined`, offset);
    this.checkFlags(name, signature, flags, flagsOffset);
    this.checkParameters(name, signature.replace(/[:@+]/g, ''), parameters);
    const [colon, at] = [flags.includes(':'), flags.includes('@')];
    if (name === '\n' && !colon) this.take(/[ \t]+/y);
    return {
      name,
      offset,
      parameters: parameters.map(([parameter]) => parameter),
      colon,
      at,
      clauses: [],
      endings: [],
    };
  }

  private checkFlags(name: string, signature: string, flags: string, offset: number): void {
    for (const flag of '@:') {
      if (!flags.includes(flag) || signature.includes(flag)) continue;
      throw this.error(`"${flag}" is an illegal flag for format directive "${name}"`, offset + flags.indexOf(flag));
    }
    if (flags.length === 2 && !signature.includes('+')) {
      throw this.error(`Cannot combine "@" and ":" flags for format directive "${name}"`, offset);
    }
  }

  private checkParameters(name: string, types: string, parameters: [Parameter, number][]): void {
    if (parameters.length > types.length) {
      const given = `${parameters.length} ${parameters.length === 1 ? 'was' : 'were'} specified`;
      const allowed = `${types.length} ${types.length === 1 ? 'is' : 'are'} allowed`;
      throw this.error(`Too many parameters for directive "${name}": ${given} but only ${allowed}`, parameters[0][1]);
    }
    for (const [at, [parameter, offset]] of parameters.entries()) {
      if (parameter === null || typeof parameter === 'string' || parameter instanceof Char === (types[at] === 'c'))
        continue;
      const type = parameter instanceof Char ? 'Character' : 'Integer';
      throw this.error(`Parameter ${at + 1} has bad type in directive "${name}": class java.lang.${type}`, offset);
    }
  }
}

function parameterFrom(text: string): Parameter {
  if (text === '') return null;
  if (text.startsWith("'")) return char(text.charCodeAt(1));
  if (/\d/.test(text)) return Number(text);
  return text === '#' ? '#' : 'v';
}

export function parseFormat(source: string): Clause {
  return new FormatParser(source).whole();
}
