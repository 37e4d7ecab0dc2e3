/** What each stretch of text is, for colouring. It works a line at a time, as an editor asks. */
import { endOfString, tokenAt, type Token } from './lexer';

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
  readonly quoted: 'string' | 'regexp' | null;
  /** What a symbol here would be. `data` follows a quote, where a list is no call. */
  readonly expecting: 'anything' | 'head' | 'name' | 'data';
  /** The forms that a `#_` or a `^` has yet to take, and the brackets open among them. */
  readonly covered: { readonly colour: 'comment' | 'meta'; readonly forms: number; readonly depth: number } | null;
}

export const INITIAL_COLOUR_STATE: ColourState = { quoted: null, expecting: 'anything', covered: null };

const SPECIAL: ReadonlySet<string> = new Set(
  `if do let let* letfn quote var fn fn* loop loop* recur throw try catch finally new set! . .. monitor-enter
   monitor-exit ns in-ns require use import refer-clojure declare and or when when-not when-let when-some when-first
   if-not if-let if-some cond condp case cond-> cond->> some-> some->> as-> -> ->> doto for doseq dotimes while
   binding locking comment assert time delay future lazy-seq lazy-cat dosync reify proxy extend-type extend-protocol
   bound-fn with-open with-redefs with-out-str with-in-str with-local-vars with-precision`.split(/\s+/),
);
const DEFINER = /^(?:[^/]+\/)?def(?!ault|late|er)/;

function symbolColour(symbol: string, expecting: ColourState['expecting']): Colour {
  if (symbol === 'nil' || symbol === 'true' || symbol === 'false') return 'constant';
  if (expecting === 'name') return 'definition';
  if (expecting !== 'head') return 'plain';
  return SPECIAL.has(symbol) || DEFINER.test(symbol) ? 'special' : 'function';
}

function colourOf(token: Token, text: string, expecting: ColourState['expecting']): Colour {
  switch (token.kind) {
    case 'symbol':
      return symbolColour(text, expecting);
    case 'open':
    case 'close':
      return 'delimiter';
    case 'regex':
      return 'regexp';
    case 'symbolic':
      return 'constant';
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

function expectedAfter(token: Token, text: string, before: ColourState['expecting']): ColourState['expecting'] {
  if (token.kind === 'open') return text.endsWith('(') && before !== 'data' ? 'head' : 'anything';
  if (text === "'") return 'data';
  return before === 'head' && token.kind === 'symbol' && (text === 'ns' || DEFINER.test(text)) ? 'name' : 'anything';
}

function coveredAfter(covered: NonNullable<ColourState['covered']>, token: Token): ColourState['covered'] {
  const depth = covered.depth + (token.kind === 'open' ? 1 : 0) - (token.kind === 'close' ? 1 : 0);
  if (depth > 0 || token.kind === 'prefix' || token.unterminated) return { ...covered, depth };
  const forms = covered.forms + (token.kind === 'discard' || token.kind === 'meta' ? 1 : -1);
  return forms > 0 ? { ...covered, forms, depth } : null;
}

/** The text may be one line or many. */
export function colourRuns(text: string, state = INITIAL_COLOUR_STATE): { runs: Run[]; state: ColourState } {
  const runs: Run[] = [];
  let { quoted, expecting, covered } = state;
  for (let at = 0; at < text.length;) {
    const token = quoted ? restOfQuoted(text, quoted) : tokenAt(text, at);
    const spelling = text.slice(at, token.end);
    if (covered?.depth === 0 && token.kind === 'close') covered = null;
    const own = colourOf(token, spelling, expecting);
    // Strings and characters in metadata keep their colour, which also tells the editor that their brackets are none.
    const isCovered =
      covered?.colour === 'comment' || (covered && (token.kind === 'symbol' || token.kind === 'keyword'));
    const colour = covered && isCovered ? covered.colour : own;
    if (runs.at(-1)?.colour !== colour) runs.push({ start: at, colour });

    if (token.kind === 'space' || token.kind === 'comment') {
      // Neither is a form.
    } else if (covered) covered = coveredAfter(covered, token);
    else if (token.kind === 'discard') covered = { colour: 'comment', forms: 1, depth: 0 };
    else if (token.kind === 'meta') covered = { colour: 'meta', forms: 1, depth: 0 };
    else expecting = expectedAfter(token, spelling, expecting);
    quoted = token.unterminated ? (own === 'regexp' ? 'regexp' : 'string') : null;
    at = token.end;
  }
  return { runs, state: { quoted, expecting, covered } };
}

function restOfQuoted(text: string, quoted: 'string' | 'regexp'): Token {
  const end = endOfString(text, 0);
  return {
    kind: quoted === 'string' ? 'string' : 'regex',
    start: 0,
    end: end < 0 ? text.length : end,
    unterminated: end < 0,
  };
}
