import type { Pos, vimState } from '@replit/codemirror-vim-core';
import { newline } from '../../../interpreter/syntax/editing/typing';
import { parse } from '../../../interpreter/syntax/tree';
import { dialectOf, monaco, type TextModel } from '../../editor/monaco/monaco';
import { isTooLong, textIn } from '../../structural/model-rows';
import type { StructuralEditor } from '../../structural/structural-editor';
import type { Workbench } from '../../workbench/workbench';
import { showCommandLine } from '../command-line';
import { Brackets } from './brackets';
import { Insertion } from './insertion';
import { SearchCursor } from './search-cursor';
import { strictEdit } from './strict-edits';
import { UndoHistory } from './undo-history';
import { posOf } from './vim-text';
import { VimView } from './vim-view';
import { wrapLines } from './wrapping';

type Listener = (...args: unknown[]) => void;

/** An edit with none of these characters cannot unbalance a text. */
const STRUCTURE = /[()[\]{}"\\;\n]/;

/** One model in one editor, as the Vim engine edits it. The engine chose the names of the methods that it calls. */
export class VimEditor extends VimView {
  readonly state: { vim?: vimState | null; overwrite?: boolean; closeVimNotification?: (() => void) | null } = {};
  readonly history = new UndoHistory(this.model);
  private readonly listeners = new Map<string, Set<Listener>>();
  /** The engine listens to this for Backspace in insert mode. It is in no page, and `reportInsertion` gives it the keys. */
  private readonly inputField = document.createElement('div');
  private insertion: Insertion | undefined;
  private lastEditEnd: Pos = { line: 0, ch: 0 };
  private textWidth = 80;
  private scanned: { version: number; brackets: Brackets } | undefined;

  constructor(
    private readonly workbench: Workbench,
    private readonly structure: StructuralEditor,
    model: TextModel,
  ) {
    super(structure.editor, model);
  }

  on(type: string, listener: Listener): void {
    this.listeners.set(type, (this.listeners.get(type) ?? new Set()).add(listener));
  }

  /** The engine listens for changes for just as long as it is in insert mode. */
  off(type: string, listener: Listener): void {
    if (type === 'change') this.reportInsertion();
    this.listeners.get(type)?.delete(listener);
  }

  signal(type: string, ...args: unknown[]): void {
    for (const listener of this.listeners.get(type) ?? []) listener(...args);
  }

  operation<Result>(work: () => Result): Result {
    const outer = this.curOp;
    this.curOp ??= {};
    try {
      return work();
    } finally {
      this.flush();
      this.curOp = outer;
      if (!outer) this.signal('operation-done');
    }
  }

  noteChange({ changes, isUndoing, isRedoing }: monaco.editor.IModelContentChangedEvent): void {
    const [last] = changes;
    if (!isUndoing && !isRedoing && (this.curOp || this.state.vim?.insertMode)) this.history.noteEdit();
    for (const change of changes) this.insertion?.follow(change);
    if (last) this.lastEditEnd = this.posAt(last.rangeOffset + last.text.length);
  }

  /** As in Vim, going elsewhere in insert mode starts a new insertion. */
  noteCursor(): void {
    const cursor = this.offsetOf(this.getCursor());
    if (!this.state.vim?.insertMode) this.signal('cursorActivity', this);
    else if (!this.insertion?.holds(cursor)) this.insertion = new Insertion(cursor);
  }

  getInputField(): HTMLElement {
    return this.inputField;
  }

  getLastEditEnd(): Pos {
    return this.lastEditEnd;
  }

  getOption(name: string): unknown {
    const { indentSize, insertSpaces } = this.model.getOptions();
    const tabSize = dialectOf(this.model) ? 2 : indentSize;
    return {
      readOnly: this.structure.isReadOnly,
      tabSize,
      indentWithTabs: !insertSpaces,
      firstLineNumber: 1,
      textwidth: this.textWidth,
    }[name];
  }

  setOption(name: string, value: unknown): void {
    if (name === 'textwidth') this.textWidth = Number(value);
  }

  toggleOverwrite(isOn: boolean): void {
    this.state.overwrite = isOn;
  }

  /** A message with no duration has several lines, and stays until the next key. */
  openNotification(content: HTMLElement, { duration }: { duration: number }): () => void {
    if (duration === 0) return showCommandLine(this.editor, content);
    this.workbench.notices.mention(content.textContent.replace(/ \(set nopcre.*/, ''));
    return () => undefined;
  }

  replaceRange(text: string, from: Pos, to = from): void {
    this.replace([{ range: this.rangeOf(from, to), text }]);
  }

  /** Each cursor ends after its new text. */
  replaceSelections(texts: readonly string[]): void {
    const edits = this.inOrder().map((range, index) => ({ range, text: texts[index] ?? '' }));
    this.replace(edits, (made) => made.map(({ range }) => monaco.Selection.fromPositions(range.getEndPosition())));
  }

  replaceSelection(text: string): void {
    this.replaceSelections(this.selections().map(() => text));
  }

  newline(): void {
    if (!this.structure.run(newline(this.model.getEOL()))) this.editor.trigger('keyboard', 'type', { text: '\n' });
  }

  indentMore(): void {
    this.indentSelected(true);
  }

  indentLess(): void {
    this.indentSelected(false);
  }

  indentLine(line: number, isDeeper: boolean): void {
    const text = this.getLine(line);
    const size = Number(this.getOption('tabSize'));
    const step = this.getOption('indentWithTabs') ? '\t' : ' '.repeat(size);
    const removed = isDeeper ? '' : (new RegExp(`^(\t| {1,${size}})`).exec(text)?.[0] ?? '');
    const range = this.rangeOf({ line, ch: 0 }, { line, ch: removed.length });
    if (text !== '') this.postpone(range, isDeeper ? step : '');
  }

  hardWrap({ from, to }: { from: number; to: number }): number {
    const [start, end] = [
      { line: from, ch: 0 },
      { line: to, ch: Infinity },
    ];
    const lines = wrapLines(this.getRange(start, end).split('\n'), this.textWidth);
    this.replaceRange(lines.join('\n'), start, end);
    return from + lines.length;
  }

  execCommand(name: 'goLineLeft' | 'goLineRight' | 'indentAuto' | 'toggleLineComment'): void {
    const inLisp = { indentAuto: 'structure.indent', toggleLineComment: 'structure.toggleComment' };
    const inAnyText = {
      goLineLeft: 'cursorLineStart',
      goLineRight: 'cursorEnd',
      indentAuto: 'editor.action.reindentselectedlines',
      toggleLineComment: 'editor.action.commentLine',
    };
    if (dialectOf(this.model) && (name === 'indentAuto' || name === 'toggleLineComment'))
      this.workbench.commands.run(inLisp[name]);
    else this.editor.trigger('vim', inAnyText[name], null);
  }

  getSearchCursor(query: RegExp, from: Pos): SearchCursor {
    return new SearchCursor(this, query, from);
  }

  /** The engine asks about the character before a place. */
  getTokenTypeAt(pos: Pos): string {
    return this.brackets.literalAt(this.offsetOf(pos) - 1)?.kind ?? '';
  }

  findMatchingBracket(pos: Pos, { bracketRegex }: { bracketRegex: RegExp }): { to: Pos | undefined } {
    const partner = this.brackets.partnerOf(this.offsetOf(pos), bracketRegex);
    return { to: partner === undefined ? undefined : this.posAt(partner) };
  }

  scanForBracket(
    pos: Pos,
    step: 1 | -1,
    _style: unknown,
    { bracketRegex }: { bracketRegex: RegExp },
  ): { pos: Pos } | null {
    const found = this.brackets.around(this.offsetOf(pos), step, bracketRegex);
    return found === undefined ? null : { pos: this.posAt(found) };
  }

  private indentSelected(isDeeper: boolean): void {
    const [start, end] = [this.getCursor('start'), this.getCursor('end')];
    const last = end.ch === 0 && end.line > start.line ? end.line - 1 : end.line;
    for (let { line } = start; line <= last; line++) this.indentLine(line, isDeeper);
    this.flush();
  }

  get brackets(): Brackets {
    const { model } = this;
    const version = model.getVersionId();
    if (this.scanned?.version !== version) {
      this.scanned = {
        version,
        brackets: new Brackets(model.getValue(), isTooLong(model) ? undefined : dialectOf(model)),
      };
    }
    return this.scanned.brackets;
  }

  private replace(edits: { range: monaco.Range; text: string }[], cursors?: monaco.editor.ICursorStateComputer): void {
    const checked = edits.length === 1 ? this.strictly(edits[0]) : edits;
    if (checked.length > 0) this.editor.executeEdits('vim', checked, cursors);
  }

  private strictly(edit: { range: monaco.Range; text: string }): { range: monaco.Range; text: string }[] {
    const { model, workbench } = this;
    const dialect = workbench.settings.peek().editingMode === 'strict' && !isTooLong(model) && dialectOf(model);
    if (!dialect || !STRUCTURE.test(edit.text + model.getValueInRange(edit.range))) return [edit];
    const [start, end] = [edit.range.getStartPosition(), edit.range.getEndPosition()].map((at) =>
      model.getOffsetAt(at),
    );
    const allowed = strictEdit(parse(model.getValue(), dialect), { start, end, text: edit.text });
    if (allowed)
      return [{ range: this.rangeOf(this.posAt(allowed.start), this.posAt(allowed.end)), text: allowed.text }];
    workbench.notices.mention('That would unbalance the brackets or quotes, which strict mode does not allow.');
    return [];
  }

  /** Tells the engine what was inserted, all at once, and leaves one cursor. */
  private reportInsertion(): void {
    const { insertion } = this;
    this.setCursor(posOf(this.inOrder()[0].getPosition()));
    this.insertion = undefined;
    if (!insertion) return;
    for (let count = 0; count < insertion.erased; count++)
      this.inputField.dispatchEvent(new KeyboardEvent('keydown', { key: 'Backspace' }));
    // The engine would take this mark to mean that the cursor should end within the text.
    this.state.vim?.insertEnd?.clear();
    this.signal('change', this, {
      origin: '+input',
      text: textIn(this.model, insertion.start, insertion.end).split(/\r?\n/),
    });
  }
}
