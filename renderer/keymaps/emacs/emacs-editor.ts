import type { TextEdit } from '../../../interpreter/syntax/editing/edits';
import { newline } from '../../../interpreter/syntax/editing/typing';
import type { Disposable } from '../../base/emitter';
import { dialectOf, monaco, type CodeEditor } from '../../editor/monaco/monaco';
import { isSuggesting } from '../../intelligence/suggestion-choice';
import { StructuralEditor } from '../../structural/structural-editor';
import type { Motion } from './motions';

/** Monaco has these keys itself, but must be told to extend the region with them. */
const MOVING_KEYS: Partial<Record<string, string>> = {
  ArrowLeft: 'cursorLeft',
  ArrowRight: 'cursorRight',
  ArrowUp: 'cursorUp',
  ArrowDown: 'cursorDown',
  Home: 'cursorHome',
  End: 'cursorEnd',
  PageUp: 'cursorPageUp',
  PageDown: 'cursorPageDown',
};

/** One editor with Emacs's point and mark. While the mark is active, the region is the selection. */
export class EmacsEditor {
  readonly structure: StructuralEditor;
  private readonly mark: monaco.editor.IEditorDecorationsCollection;
  private isMarkActive = false;
  /** The kind of the last command, for as long as nothing else has moved the point or changed the text. */
  private last: string | undefined;
  private readonly listeners: Disposable[];

  constructor(readonly editor: CodeEditor) {
    this.structure = new StructuralEditor(editor);
    this.mark = editor.createDecorationsCollection();
    const deactivate = (): void => {
      this.isMarkActive = false;
      this.last = undefined;
    };
    this.listeners = [
      editor.onKeyDown((event) => this.keyDown(event)),
      editor.onDidChangeModelContent(deactivate),
      editor.onDidChangeModel(deactivate),
      editor.onMouseDown(deactivate),
      editor.onDidChangeCursorSelection(({ source }) => {
        this.last = undefined;
        if (source === 'structure' && this.isMarkActive && editor.getSelection()?.isEmpty()) this.goTo(this.point);
      }),
    ];
  }

  get text(): string {
    return this.editor.getValue();
  }

  get point(): number {
    return this.offsetOf(this.editor.getPosition());
  }

  /** The selection, or else what lies between the point and a mark that is not active. */
  get region(): { start: number; end: number } {
    const selection = this.editor.getSelection();
    const other = selection?.isEmpty() ? this.markOffset : this.offsetOf(selection?.getSelectionStart());
    return { start: Math.min(this.point, other), end: Math.max(this.point, other) };
  }

  follows(kind: string): boolean {
    return this.last === kind;
  }

  /** Call this after a command that the next one may continue. */
  remember(kind: string): void {
    this.last = kind;
  }

  setMark(offset: number, isActive: boolean): void {
    const stickiness = monaco.editor.TrackedRangeStickiness.GrowsOnlyWhenTypingAfter;
    this.mark.set([{ range: this.rangeOf(offset, offset), options: { stickiness } }]);
    this.isMarkActive = isActive;
    this.goTo(this.point);
  }

  /** Setting the mark twice in one place leaves it there, but not active. */
  toggleMark(): void {
    this.setMark(this.point, !this.isMarkActive || this.markOffset !== this.point);
  }

  exchangePointAndMark(): void {
    const { start, end } = this.region;
    const other = this.point === start ? end : start;
    this.setMark(this.point, true);
    this.goTo(other);
  }

  deactivateMark(): void {
    this.isMarkActive = false;
    this.goTo(this.point);
  }

  goTo(offset: number): void {
    const [anchor, head] = [this.isMarkActive ? this.markOffset : offset, offset].map((at) => this.positionAt(at));
    this.editor.setSelection(monaco.Selection.fromPositions(anchor, head));
    this.editor.revealPosition(head, monaco.editor.ScrollType.Immediate);
  }

  move(motion: Motion): void {
    this.goTo(motion(this.text, this.point, dialectOf(this.editor.getModel())));
  }

  /** Runs one of Monaco's motions. Those keep the column from line to line, and know of folds and wrapping. */
  moveBy(command: string): void {
    this.editor.trigger('keyboard', this.isMarkActive ? `${command}Select` : command, null);
  }

  /** Makes an edit as one undo step. The point ends after the new text, unless `point` says where. */
  replace({ start, end, text }: TextEdit, point?: number): void {
    const { editor } = this;
    editor.pushUndoStop();
    editor.executeEdits('emacs', [{ range: this.rangeOf(start, end), text }], ([{ range }]) => [
      monaco.Selection.fromPositions(point === undefined ? range.getEndPosition() : this.positionAt(point)),
    ]);
    editor.pushUndoStop();
  }

  newline(): void {
    const lineBreak = this.editor.getModel()?.getEOL() ?? '\n';
    if (!this.structure.run(newline(lineBreak))) this.editor.trigger('keyboard', 'type', { text: '\n' });
  }

  rangeOf(start: number, end: number): monaco.Range {
    return monaco.Range.fromPositions(this.positionAt(start), this.positionAt(end));
  }

  dispose(): void {
    for (const listener of this.listeners) listener.dispose();
    this.mark.clear();
  }

  private get markOffset(): number {
    const range = this.mark.getRange(0);
    return range ? this.offsetOf(range.getStartPosition()) : this.point;
  }

  private offsetOf(position: monaco.IPosition | null | undefined): number {
    return position ? (this.editor.getModel()?.getOffsetAt(position) ?? 0) : 0;
  }

  private positionAt(offset: number): monaco.Position {
    return this.editor.getModel()?.getPositionAt(offset) ?? new monaco.Position(1, 1);
  }

  private keyDown(event: monaco.IKeyboardEvent): void {
    const { key, ctrlKey, altKey, metaKey } = event.browserEvent;
    const inList = ctrlKey && isSuggesting() && { n: 'selectNextSuggestion', p: 'selectPrevSuggestion' }[key];
    const moving = this.isMarkActive && !ctrlKey && !altKey && !metaKey && MOVING_KEYS[key];
    // Typing does not replace the region, though a bracket or a quote wraps it.
    if (this.isMarkActive && !ctrlKey && !altKey && !metaKey && /^([^([{"]|Enter)$/.test(key)) this.deactivateMark();
    if (inList) this.editor.trigger('emacs', inList, null);
    else if (moving) this.moveBy(moving);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
}
