/** What sets one Lisp's text apart from another's. Everything else in this folder serves them all. */
import type { IndentRules } from './indentation/format-style';
import type { Token } from './lexer';

/** These are also the ids of the editor's languages. */
export type Language = 'clojure' | 'common-lisp' | 'emacs-lisp' | 'racket';

/**
 * How a form indents. A number is how many arguments come before the body: they get four columns, and the body two.
 * With `body`, every argument gets two.
 */
export type BodyRule = number | 'body';

/** The layout that Emacs gives to Common Lisp and Emacs Lisp, and DrRacket to Racket. */
export interface BodyRules {
  ruleOf(name: string): BodyRule | undefined;
  /** Forms whose first argument lists local functions, which indent as definitions do. */
  readonly functionBinders?: ReadonlySet<string>;
  /** Forms whose clauses are a name, parameters and a body. */
  readonly clauseHolders?: ReadonlySet<string>;
}

export interface Dialect {
  readonly id: Language;
  readonly name: string;
  readonly extensions: readonly string[];
  /** Accepts any input. The tokens cover the text with no gap. */
  tokenAt(text: string, start: number): Token;
  /** For a token that its line ends inside: the text that, put before the next line, makes the token go on. */
  reopener(unfinished: string): string;
  readonly openers: readonly string[];
  /** What makes the reader skip the next form. */
  readonly discard?: string;
  /** Matches the end of a text when the next character would be a literal although no backslash precedes it. */
  readonly characterMark?: RegExp;
  /** Matches a file that declares a syntax of its own, in which white space may matter. */
  readonly foreignText?: RegExp;
  /** The columns between tab stops, in a file that is indented with tabs. */
  readonly tabWidth: number;
  /** The spelling by which the tables below know a symbol. */
  readonly plainName: (symbol: string) => string;
  readonly constants: RegExp;
  readonly specialForms: ReadonlySet<string>;
  /** The heads of the forms that define the name after them. */
  readonly definers: RegExp;
  /** Clojure has no such rules, since it indents by cljfmt's. */
  readonly bodyRules?: BodyRules;
  /** A project's own rules for Clojure, in place of cljfmt's defaults. */
  readonly indentRules?: IndentRules;
}

export function words(text: string): ReadonlySet<string> {
  return new Set(text.match(/\S+/g));
}

/** `counted` lists the names by their number of leading arguments. */
export function ruleTable(counted: readonly string[], bodies: string): ReadonlyMap<string, BodyRule> {
  const rules = new Map<string, BodyRule>();
  for (const [leading, names] of counted.entries()) for (const name of words(names)) rules.set(name, leading);
  for (const name of words(bodies)) rules.set(name, 'body');
  return rules;
}

/** The tokens of one line. `carried` is what the line before it handed on, and is empty between tokens. */
export function lineTokens(dialect: Dialect, line: string, carried = ''): { tokens: Token[]; carried: string } {
  const text = carried + line;
  const shift = carried.length;
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    const token = dialect.tokenAt(text, at);
    tokens.push(shift === 0 ? token : { ...token, start: Math.max(0, at - shift), end: token.end - shift });
    if (token.unterminated) return { tokens, carried: dialect.reopener(text.slice(at)) };
    at = token.end;
  }
  return { tokens, carried: '' };
}

export function* tokensOf(dialect: Dialect, text: string): Generator<Token> {
  for (let at = 0; at < text.length;) {
    const token = dialect.tokenAt(text, at);
    yield token;
    at = token.end;
  }
}
