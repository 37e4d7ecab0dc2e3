/** What Monaco needs to know of each Lisp. */
import { colourRuns, INITIAL_COLOUR_STATE, type Colour, type ColourState } from '../../interpreter/syntax/colouring';
import type { Dialect } from '../../interpreter/syntax/dialect';
import { DIALECTS } from '../../interpreter/syntax/dialects';
import { closerOf } from '../../interpreter/syntax/tree';
import { monaco } from '../editor/monaco';
import { nestingOf } from './model-nesting';

/** A symbol or keyword, with its namespace, is one word. */
const WORD = /[^\s,()[\]{}";@^`~\\#'][^\s,()[\]{}";@^`~\\]*/g;
export const WORD_SEPARATORS = ',()[]{}";@^`~\\#\'/';

class LineState implements monaco.languages.IState {
  constructor(readonly colours: ColourState) {}

  clone(): LineState {
    return this;
  }

  equals({ colours: other }: LineState): boolean {
    const { carried, expecting, covered } = this.colours;
    return (
      carried === other.carried &&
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

function register(dialect: Dialect): void {
  const brackets = dialect.openers
    .filter(({ length }) => length === 1)
    .map((open): [string, string] => [open, closerOf(open)]);
  const pairs = [...brackets, ['"', '"']].map(([open, close]) => ({ open, close }));
  monaco.languages.setLanguageConfiguration(dialect.id, {
    comments: { lineComment: ';;' },
    brackets,
    wordPattern: WORD,
    // These serve dead keys and input methods. Other typing is closed by typing-hooks.ts.
    autoClosingPairs: pairs.map((pair) => ({ ...pair, notIn: ['string', 'regex', 'comment'] })),
    autoCloseBefore: ')]};, \t',
    surroundingPairs: pairs,
  });
  monaco.languages.setTokensProvider(dialect.id, {
    getInitialState: () => new LineState(INITIAL_COLOUR_STATE),
    tokenize: (line, { colours }: LineState) => {
      const { runs, state } = colourRuns(line, colours, dialect);
      return {
        tokens: runs.map(({ start, colour }) => ({ startIndex: start, scopes: tokenTypeOf(colour) })),
        endState: new LineState(state),
      };
    },
  });
  monaco.languages.registerFoldingRangeProvider(dialect.id, {
    provideFoldingRanges: (model) =>
      nestingOf(model)
        .folds()
        .map(({ first, last }) => ({ start: first, end: last })),
  });
}

export function registerLanguages(): void {
  Object.values(DIALECTS).forEach(register);
}
