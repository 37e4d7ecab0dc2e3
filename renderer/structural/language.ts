/** What Monaco needs to know of Clojure. */
import { colourRuns, INITIAL_COLOUR_STATE, type Colour, type ColourState } from '../../interpreter/syntax/colouring';
import { CLOJURE, monaco } from '../editor/monaco';
import { nestingOf } from './model-nesting';

/** A symbol or keyword, with its namespace, is one word. */
const WORD = /[^\s,()[\]{}";@^`~\\#'][^\s,()[\]{}";@^`~\\]*/g;
export const WORD_SEPARATORS = ',()[]{}";@^`~\\#\'/';

const BRACKETS: [string, string][] = [
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
];

class LineState implements monaco.languages.IState {
  constructor(readonly colours: ColourState) {}

  clone(): LineState {
    return this;
  }

  equals({ colours: other }: LineState): boolean {
    const { quoted, expecting, covered } = this.colours;
    return (
      quoted === other.quoted &&
      expecting === other.expecting &&
      covered?.colour === other.covered?.colour &&
      covered?.forms === other.covered?.forms &&
      covered?.depth === other.covered?.depth
    );
  }
}

/** Monaco sees no brackets in a token whose type has the word `string`, `regexp` or `comment`. */
function tokenTypeOf(colour: Colour): string {
  return colour === 'character' ? 'character.string' : colour;
}

export function registerClojureLanguage(): void {
  const pairs = [...BRACKETS, ['"', '"']].map(([open, close]) => ({ open, close }));
  monaco.languages.setLanguageConfiguration(CLOJURE, {
    comments: { lineComment: ';;' },
    brackets: BRACKETS,
    wordPattern: WORD,
    // These serve dead keys and input methods. Other typing is closed by typing-hooks.ts.
    autoClosingPairs: pairs.map((pair) => ({ ...pair, notIn: ['string', 'regex', 'comment'] })),
    autoCloseBefore: ')]};, \t',
    surroundingPairs: pairs,
  });
  monaco.languages.setTokensProvider(CLOJURE, {
    getInitialState: () => new LineState(INITIAL_COLOUR_STATE),
    tokenize: (line, { colours }: LineState) => {
      const { runs, state } = colourRuns(line, colours);
      return {
        tokens: runs.map(({ start, colour }) => ({ startIndex: start, scopes: tokenTypeOf(colour) })),
        endState: new LineState(state),
      };
    },
  });
  monaco.languages.registerFoldingRangeProvider(CLOJURE, {
    provideFoldingRanges: (model) =>
      nestingOf(model)
        .folds()
        .map(({ first, last }) => ({ start: first, end: last })),
  });
}
