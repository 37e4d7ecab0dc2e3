/** What each stretch of text is, for colouring. It works a line at a time, as an editor asks. */
import { lineTokens, type Dialect } from './dialect';
import { clojure } from './dialects/clojure';
import type { Token } from './lexer';

export type Colour =
  | 'plain'
  | 'comment'
  | 'string'
  | 'regexp'
  | 'number'
  | 'keyword'
  | 'constant'
  | 'character'
  | 'special'
  | 'definition'
  | 'function'
  | 'delimiter'
  | 'meta';

/** A run lasts until the next one starts. */
export interface Run {
  readonly start: number;
  readonly colour: Colour;
}

/** What one line hands to the next. It holds nothing about ordinary nesting, so an edit recolours few lines. */
export interface ColourState {
  /** This is empty unless the line ends inside a token. */
  readonly carried: string;
  /** What a symbol here would be. `data` follows a quote, where a list is no call. */
  readonly expecting: 'anything' | 'head' | 'name' | 'data';
  /** The forms that a `#_` or a `^` has yet to take, and the brackets open among them. */
  readonly covered: { readonly colour: 'comment' | 'meta'; readonly forms: number; readonly depth: number } | null;
}

export const INITIAL_COLOUR_STATE: ColourState = { carried: '', expecting: 'anything', covered: null };

function symbolColour(dialect: Dialect, symbol: string, expecting: ColourState['expecting']): Colour {
  const name = dialect.plainName(symbol);
  if (dialect.constants.test(name)) return 'constant';
  if (expecting === 'name') return 'definition';
  if (expecting !== 'head') return 'plain';
  if (dialect.specialForms.has(name) || dialect.definers.test(name)) return 'special';
  // The other Lisps put bindings and parameters in parentheses too, so there a head need not be a function.
  return dialect === clojure ? 'function' : 'plain';
}

function colourOf(dialect: Dialect, token: Token, text: string, expecting: ColourState['expecting']): Colour {
  switch (token.kind) {
    case 'symbol':
      return symbolColour(dialect, text, expecting);
    case 'comment':
      return text.startsWith('#lang ') ? 'meta' : 'comment';
    case 'open':
    case 'close':
      return 'delimiter';
    case 'regex':
      return 'regexp';
    case 'symbolic':
      return text.startsWith('##') && dialect === clojure ? 'constant' : 'string';
    case 'prefix':
    case 'meta':
      return 'meta';
    case 'discard':
      return 'comment';
    case 'space':
    case 'invalid':
      return 'plain';
    default:
      return token.kind;
  }
}

function expectedAfter(
  dialect: Dialect,
  token: Token,
  text: string,
  before: ColourState['expecting'],
): ColourState['expecting'] {
  // As in `(define (name parameter) …)`.
  if (text === '(' && before === 'name' && dialect !== clojure) return 'name';
  if (token.kind === 'open') return text.endsWith('(') && before !== 'data' ? 'head' : 'anything';
  if (text === "'") return 'data';
  const defines = before === 'head' && token.kind === 'symbol' && dialect.definers.test(dialect.plainName(text));
  return defines ? 'name' : 'anything';
}

function coveredAfter(covered: NonNullable<ColourState['covered']>, token: Token): ColourState['covered'] {
  const depth = covered.depth + (token.kind === 'open' ? 1 : 0) - (token.kind === 'close' ? 1 : 0);
  if (depth > 0 || token.kind === 'prefix' || token.unterminated) return { ...covered, depth };
  const forms = covered.forms + (token.kind === 'discard' || token.kind === 'meta' ? 1 : -1);
  return forms > 0 ? { ...covered, forms, depth } : null;
}

/** The text may be one line or many. */
export function colourRuns(
  text: string,
  state = INITIAL_COLOUR_STATE,
  dialect = clojure,
): { runs: Run[]; state: ColourState } {
  const runs: Run[] = [];
  let { expecting, covered } = state;
  const { tokens, carried } = lineTokens(dialect, text, state.carried);
  for (const token of tokens.filter(({ start, end }) => end > start)) {
    const spelling = text.slice(token.start, token.end);
    if (covered?.depth === 0 && token.kind === 'close') covered = null;
    const own = colourOf(dialect, token, spelling, expecting);
    // Strings and characters in metadata keep their colour, which also tells the editor to ignore brackets inside them.
    const isCovered =
      covered?.colour === 'comment' || (covered && (token.kind === 'symbol' || token.kind === 'keyword'));
    const colour = covered && isCovered ? covered.colour : own;
    if (runs.at(-1)?.colour !== colour) runs.push({ start: token.start, colour });

    if (token.kind === 'space' || token.kind === 'comment') {
      // White space and comments are not forms, so they do not count towards what a marker covers.
    } else if (covered) covered = coveredAfter(covered, token);
    else if (token.kind === 'discard') covered = { colour: 'comment', forms: 1, depth: 0 };
    else if (token.kind === 'meta') covered = { colour: 'meta', forms: 1, depth: 0 };
    else expecting = expectedAfter(dialect, token, spelling, expecting);
  }
  return { runs, state: { carried, expecting, covered } };
}
