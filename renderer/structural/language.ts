/** What Monaco needs to know of each Lisp. */
import { colourRuns, INITIAL_COLOUR_STATE, type Colour, type ColourState } from '../../interpreter/syntax/colouring';
import type { Dialect } from '../../interpreter/syntax/dialect';
import { DIALECTS } from '../../interpreter/syntax/dialects';
import { folds } from '../../interpreter/syntax/line-nesting';
import { closerOf } from '../../interpreter/syntax/tree';
import { monaco } from '../editor/monaco/monaco';
import { MAX_DRAWN_LINE_LENGTH } from './bracket-colours';
import { isTooLong, rowsOf } from './model-rows';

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
    // Brackets are closed by typing-hooks.ts, which knows the mode and what is in a string.
    autoClosingPairs: [],
    surroundingPairs: pairs,
  });
  monaco.languages.setTokensProvider(dialect.id, {
    getInitialState: () => new LineState(INITIAL_COLOUR_STATE),
    tokenize: (line, { colours }: LineState) => {
      // Colours would make each key in such a line lex all of it, and lay out thousands of spans.
      if (line.length > MAX_DRAWN_LINE_LENGTH)
        return { tokens: [{ startIndex: 0, scopes: '' }], endState: new LineState(colours) };
      const { runs, state } = colourRuns(line, colours, dialect);
      return {
        tokens: runs.map(({ start, colour }) => ({ startIndex: start, scopes: tokenTypeOf(colour) })),
        endState: new LineState(state),
      };
    },
  });
  monaco.languages.registerFoldingRangeProvider(dialect.id, {
    provideFoldingRanges: (model) =>
      isTooLong(model) ? [] : folds(rowsOf(model, dialect)).map(({ first, last }) => ({ start: first, end: last })),
  });
}

export function registerLanguages(): void {
  Object.values(DIALECTS).forEach(register);
}
