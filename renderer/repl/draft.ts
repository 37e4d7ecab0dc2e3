import { revise } from '../../interpreter/syntax/editing/cursors';
import type { Dialect } from '../../interpreter/syntax/dialect';
import { cursorAt, type StructuralCommand } from '../../interpreter/syntax/editing/edits';
import { parse, type Span, type Tree } from '../../interpreter/syntax/tree';
import { wordBeside, type Direction } from '../../interpreter/syntax/editing/typing';

const GRAPHEMES = new Intl.Segmenter();
const MAX_UNDO_STEPS = 200;

/** The text being typed, with its cursor and its undo steps. */
export class Draft {
  text = '';
  cursor = 0;
  private parsed: Tree | undefined;
  private readonly earlier: { text: string; cursor: number }[] = [];
  /** Where the word being typed ends. All of its letters are one undo step. */
  private typingAt: number | undefined;

  /** The dialect is asked for each time, since the runtime may change while the text is typed. */
  constructor(private readonly language: { readonly dialect: Dialect }) {}

  get tree(): Tree {
    const { dialect } = this.language;
    if (this.parsed?.text !== this.text || this.parsed.dialect !== dialect) this.parsed = parse(this.text, dialect);
    return this.parsed;
  }

  get isAtEnd(): boolean {
    return this.text.slice(this.cursor).trim() === '';
  }

  set(text: string, cursor = text.length): void {
    if (text !== this.text && this.earlier.push({ text: this.text, cursor: this.cursor }) > MAX_UNDO_STEPS)
      this.earlier.shift();
    [this.text, this.cursor, this.typingAt] = [text, cursor, undefined];
  }

  replace({ start, end }: Span, text: string): void {
    this.set(this.text.slice(0, start) + text + this.text.slice(end), start + text.length);
  }

  insert(text: string): void {
    const isLetter = /^\S$/u.test(text);
    const continuesWord = isLetter && this.typingAt === this.cursor;
    this.replace({ start: this.cursor, end: this.cursor }, text);
    if (continuesWord) this.earlier.pop();
    if (isLetter) this.typingAt = this.cursor;
  }

  deleteTo(offset: number): void {
    this.replace({ start: Math.min(offset, this.cursor), end: Math.max(offset, this.cursor) }, '');
  }

  undo(): void {
    const step = this.earlier.pop();
    if (step) [this.text, this.cursor, this.typingAt] = [step.text, step.cursor, undefined];
  }

  run(command: StructuralCommand): void {
    const revision = revise(this.tree, [cursorAt(this.cursor)], command);
    if (revision) this.set(revision.text, revision.selections[0].head);
  }

  /** Gives the offset past one grapheme, such as a letter with its accents or a whole emoji. */
  pastCharacter(direction: Direction): number {
    const character = GRAPHEMES.segment(this.text).containing(this.cursor - (direction === 'backward' ? 1 : 0));
    if (!character) return this.cursor;
    return character.index + (direction === 'backward' ? 0 : character.segment.length);
  }

  pastWord(direction: Direction): number {
    const { start, end } = wordBeside(this.text, this.cursor, direction);
    if (start === end) return this.pastCharacter(direction);
    return direction === 'backward' ? start : end;
  }
}
