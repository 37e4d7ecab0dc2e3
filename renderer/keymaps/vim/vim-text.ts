import type { CM5RangeInterface, Pos } from '@replit/codemirror-vim-core';
import { monaco, type CodeEditor, type TextModel } from '../../editor/monaco/monaco';

const { LF } = monaco.editor.EndOfLinePreference;

export const posOf = ({ lineNumber, column }: monaco.IPosition): Pos => ({ line: lineNumber - 1, ch: column - 1 });

/** A place that follows edits. */
export interface Bookmark {
  find(): Pos | null;
  clear(): void;
}

/**
 * A model and its selections as the Vim engine reads them, under the names that it calls. Lines and characters count
 * from 0, a line ends in one character, and a place past the text's end means the end.
 */
export class VimText {
  /** The operation that is under way, which the engine marks as its own. */
  curOp: { isVimOp?: boolean } | undefined;
  private readonly lineHandles: Bookmark[] = [];
  protected readonly postponed: { range: monaco.Range; text: string }[] = [];

  constructor(
    readonly editor: CodeEditor,
    readonly model: TextModel,
  ) {}

  positionOf({ line, ch }: Pos): monaco.Position {
    const column = Number.isFinite(ch) ? Math.min(ch + 1, 2 ** 30) : 2 ** 30;
    return this.model.validatePosition({ lineNumber: line + 1, column });
  }

  rangeOf(from: Pos, to = from): monaco.Range {
    return monaco.Range.fromPositions(this.positionOf(from), this.positionOf(to));
  }

  offsetOf(pos: Pos): number {
    return this.model.getOffsetAt(this.positionOf(pos));
  }

  posAt(offset: number): Pos {
    return posOf(this.model.getPositionAt(offset));
  }

  clipPos(pos: Pos): Pos {
    return posOf(this.positionOf(pos));
  }

  firstLine(): number {
    return 0;
  }

  lastLine(): number {
    return this.lineCount() - 1;
  }

  lineCount(): number {
    return this.model.getLineCount();
  }

  getLine(line: number): string {
    return line >= 0 && line < this.lineCount() ? this.model.getLineContent(line + 1) : '';
  }

  getRange(from: Pos, to: Pos): string {
    return this.model.getValueInRange(this.rangeOf(from, to), LF);
  }

  indexFromPos(pos: Pos): number {
    return this.model.getValueLengthInRange(this.rangeOf({ line: 0, ch: 0 }, pos), LF);
  }

  posFromIndex(index: number): Pos {
    let line = this.posAt(index).line;
    while (line < this.lastLine() && this.indexFromPos({ line: line + 1, ch: 0 }) <= index) line++;
    return this.clipPos({ line, ch: index - this.indexFromPos({ line, ch: 0 }) });
  }

  getCursor(which: 'head' | 'anchor' | 'start' | 'end' = 'head'): Pos {
    const selection = this.selections()[0];
    if (which === 'start' || which === 'end') {
      return posOf(which === 'start' ? selection.getStartPosition() : selection.getEndPosition());
    }
    return posOf(which === 'head' ? selection.getPosition() : selection.getSelectionStart());
  }

  setCursor(line: Pos | number, ch = 0): void {
    this.flush();
    const pos = typeof line === 'number' ? { line, ch } : line;
    this.setSelection(pos, pos);
  }

  setSelection(anchor: Pos, head: Pos): void {
    if (this.postponed.length === 0) this.setSelections([{ anchor, head }]);
  }

  /** Monaco's main selection is its first, where the engine keeps them in the order of the text. */
  setSelections(ranges: readonly CM5RangeInterface[], main = 0): void {
    const all = ranges.map(({ anchor, head }) =>
      monaco.Selection.fromPositions(this.positionOf(anchor), this.positionOf(head)),
    );
    if (all.length > 0) this.editor.setSelections([...all.splice(main, 1), ...all], 'vim');
  }

  listSelections(): CM5RangeInterface[] {
    return this.inOrder().map((each) => ({ anchor: posOf(each.getSelectionStart()), head: posOf(each.getPosition()) }));
  }

  getSelections(): string[] {
    return this.inOrder().map((selection) => this.model.getValueInRange(selection, LF));
  }

  getSelection(): string {
    return this.getSelections().join('\n');
  }

  somethingSelected(): boolean {
    return this.selections().some((selection) => !selection.isEmpty());
  }

  /** The whole window follows each edit, so the thousands that `:s` may make are gathered into one. */
  postpone(range: monaco.Range, text: string): void {
    this.postponed.push({ range, text });
  }

  flush(): void {
    if (this.postponed.length > 0) this.editor.executeEdits('vim', this.postponed.splice(0));
  }

  setBookmark(pos: Pos): Bookmark {
    return this.track(this.rangeOf(pos));
  }

  /** `:g` marks its lines first. One that is deleted meanwhile has no number. */
  getLineHandle(line: number): Bookmark {
    const mark = this.track(
      this.rangeOf({ line, ch: 0 }, { line: line + 1, ch: 0 }),
      this.getLine(line) !== '' || line < this.lastLine(),
    );
    this.lineHandles.push(mark);
    return mark;
  }

  getLineNumber(handle: Bookmark): number | null {
    return handle.find()?.line ?? null;
  }

  releaseLineHandles(): void {
    for (const handle of this.lineHandles.splice(0)) handle.clear();
  }

  protected selections(): monaco.Selection[] {
    return this.editor.getSelections() ?? [new monaco.Selection(1, 1, 1, 1)];
  }

  protected inOrder(): monaco.Selection[] {
    return this.selections().toSorted((first, second) => monaco.Range.compareRangesUsingStarts(first, second));
  }

  private track(range: monaco.Range, isGoneWhenEmpty = false): Bookmark {
    const { model } = this;
    const stickiness = monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges;
    const [id] = model.deltaDecorations([], [{ range, options: { stickiness } }]);
    return {
      find: () => {
        const now = model.isDisposed() ? null : model.getDecorationRange(id);
        return now && !(isGoneWhenEmpty && now.isEmpty()) ? posOf(now.getStartPosition()) : null;
      },
      clear: () => {
        if (!model.isDisposed()) model.deltaDecorations([id], []);
      },
    };
  }
}
