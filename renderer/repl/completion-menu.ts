import { wordAt } from '../../interpreter/syntax/editing/form-selection';
import { widthOf } from '../../interpreter/display/text-width';
import type { Tree } from '../../interpreter/syntax/tree';
import type { Draft } from './draft';
import { faint, STYLES, type Styled } from './styles';

const MAX_ROWS = 4;
const GAP = 2;

/** The part before the cursor of the symbol or keyword that it is in. */
export function prefixAt(tree: Tree, cursor: number): string {
  return tree.text.slice(wordAt(tree, cursor)?.start ?? cursor, cursor);
}

function commonStart(words: readonly string[]): string {
  const [first] = words;
  let length = 0;
  while (length < first.length && words.every((word) => word[length] === first[length])) length++;
  return first.slice(0, length);
}

/** The ways to finish a word. Opening it writes what they share; each further Tab writes the next one. */
export class CompletionMenu {
  private readonly start: number;
  private chosen = -1;

  /** A menu needs at least one word. */
  constructor(
    private readonly draft: Draft,
    prefix: string,
    private readonly words: readonly string[],
  ) {
    this.start = draft.cursor - prefix.length;
    const shared = commonStart(words);
    if (words.length === 1 || shared.startsWith(prefix)) this.write(shared);
  }

  next(): void {
    this.chosen = (this.chosen + 1) % this.words.length;
    this.write(this.words[this.chosen]);
  }

  /** The page of words that holds the chosen one. */
  rows(columns: number): Styled[][] {
    const width = this.words.reduce((widest, word) => Math.max(widest, widthOf(word)), 0) + GAP;
    const perRow = Math.max(1, Math.floor(columns / width));
    const first = Math.max(0, this.chosen - (this.chosen % (perRow * MAX_ROWS)));
    const page = this.words.slice(first, first + perRow * MAX_ROWS);
    const rows: Styled[][] = [];
    for (const [index, text] of page.entries()) {
      const style = first + index === this.chosen ? STYLES.match : STYLES.plain;
      (rows[Math.floor(index / perRow)] ??= []).push({ text, style }, faint(' '.repeat(width - widthOf(text))));
    }
    const more = this.words.length - first - page.length;
    return more > 0 ? [...rows, [faint(`… and ${more} more`)]] : rows;
  }

  private write(word: string): void {
    this.draft.replace({ start: this.start, end: this.draft.cursor }, word);
  }
}
