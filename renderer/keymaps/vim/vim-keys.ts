import { signal } from '@preact/signals';
import type { Vim, vimState } from '@replit/codemirror-vim-core';
import type { Disposable } from '../../base/emitter';
import { monaco, type CodeEditor, type TextModel } from '../../editor/monaco/monaco';
import { askForSuggestions, isSuggesting } from '../../intelligence/suggestion-choice';
import { textIn } from '../../structural/model-rows';
import { StructuralEditor } from '../../structural/structural-editor';
import type { Workbench } from '../../workbench/workbench';
import { asEngineEditor } from './engine';
import { SequenceReader } from './sequences';
import { VimEditor } from './vim-editor';

/** Go Back returns to where one of these was typed. */
const JUMP = /^\d*([GnN/?*#%'`]|gg)$/;
const LEAVING_INSERT = ['hideSuggestWidget', 'closeParameterHints', 'leaveSnippet'];
/** The code of a key that an input method has taken. */
const COMPOSING_KEY_CODE = 229;

function modeOf({ insertMode, visualMode, visualLine, visualBlock }: vimState, isOverwriting: boolean): string {
  if (insertMode) return isOverwriting ? 'Replace' : 'Insert';
  return visualMode ? `Visual${visualLine ? ' Line' : visualBlock ? ' Block' : ''}` : 'Normal';
}

/** Gives one editor's keys to the engine. Each model that the editor shows keeps its own marks and last change. */
export class VimKeys {
  /** The mode, and the keys of a command that is not complete. */
  readonly status = signal('Normal');
  private readonly structure: StructuralEditor;
  private readonly byModel = new WeakMap<TextModel, VimEditor>();
  private readonly sequences = new SequenceReader();
  private readonly listeners: Disposable[];
  private typed = '';
  private composition: { version: number; offset: number; length: number } | undefined;

  constructor(
    private readonly workbench: Workbench,
    private readonly vim: Vim,
    private readonly editor: CodeEditor,
  ) {
    this.structure = new StructuralEditor(editor);
    this.listeners = [
      editor.onKeyDown((event) => this.keyDown(event)),
      editor.onDidChangeModelContent((event) => this.current?.noteChange(event)),
      editor.onDidChangeCursorSelection(({ source }) => this.cursorMoved(source)),
      editor.onWillChangeModel(() => this.leaveModel()),
      editor.onDidChangeModel(() => this.showMode()),
      editor.onDidCompositionStart(() => this.startComposition()),
      editor.onDidCompositionEnd(() => queueMicrotask(() => this.endComposition())),
    ];
    this.showMode();
  }

  get isInserting(): boolean {
    return this.current?.state.vim?.insertMode ?? false;
  }

  /** Whether this is normal mode, with no command begun. */
  get isAtRest(): boolean {
    return this.status.value === 'Normal';
  }

  /** Runs a line as if it were typed after `:`. */
  runLine(line: string): void {
    const { current } = this;
    if (current) this.vim.handleEx(asEngineEditor(current), line);
  }

  dispose(): void {
    this.leaveModel();
    for (const listener of this.listeners) listener.dispose();
    this.editor.updateOptions({ cursorStyle: 'line', cursorBlinking: 'blink' });
  }

  private get current(): VimEditor | undefined {
    const model = this.editor.getModel();
    return model ? (this.byModel.get(model) ?? this.attach(model)) : undefined;
  }

  private attach(model: TextModel): VimEditor {
    const target = new VimEditor(this.workbench, this.structure, model);
    this.byModel.set(model, target);
    this.vim.enterVimMode(asEngineEditor(target));
    target.on('operation-done', () => this.settle(target));
    return target;
  }

  /** The engine must not be disturbed in the middle of a command, such as the one that is changing the tab. */
  private leaveModel(): void {
    const { current } = this;
    current?.removeOverlay();
    if (current && !current.curOp && !this.isAtRest) this.send(current, '<Esc>');
  }

  private keyDown(event: monaco.IKeyboardEvent): void {
    const { browserEvent: press } = event;
    const { current } = this;
    if (!current?.state.vim || press.keyCode === COMPOSING_KEY_CODE || press.metaKey) return;
    const isText = press.key.length === 1 && press.getModifierState('AltGraph');
    const key = isText ? press.key : this.vim.vimKeyFromEvent(press, current.state.vim);
    if (key === undefined || key.includes('Meta') || !this.take(current, key)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** Gives whether the key was used. */
  private take(target: VimEditor, key: string): boolean {
    const { state } = target;
    if (!state.vim) return false;
    const { insertMode, visualMode, inputState } = state.vim;
    if (insertMode) return this.takeInInsertMode(target, key);
    // The platform copies a selection.
    if (key === '<C-c>' && visualMode) return false;
    const hadMessage = Boolean(state.closeVimNotification);
    state.closeVimNotification?.();
    state.closeVimNotification = null;
    if (hadMessage && key === '<CR>') return true;
    const wasAtRest = this.isAtRest;
    this.typed += key;
    if (JUMP.test(this.typed) && !visualMode) this.workbench.editors.willJump.emit();
    const mayBeSequence = !inputState.operator && /^\d*$/.test(inputState.keyBuffer.join(''));
    const keys = mayBeSequence ? this.sequences.read(key, visualMode) : [key];
    const isUsed = keys.map((each) => this.send(target, each)).includes(true);
    this.showMode();
    // Monaco would insert these, even in normal mode.
    return isUsed || keys.length === 0 || !wasAtRest || /^<(S-)?(Tab|CR|Del)>$/.test(key);
  }

  private takeInInsertMode(target: VimEditor, key: string): boolean {
    const { editor } = this;
    if (key === '<C-n>' || key === '<C-p>') {
      if (isSuggesting())
        editor.trigger('vim', key === '<C-n>' ? 'selectNextSuggestion' : 'selectPrevSuggestion', null);
      else askForSuggestions(editor);
      return true;
    }
    if (this.send(target, key)) return true;
    const character = key === '<Space>' ? ' ' : key;
    if (!target.state.overwrite || (character.length > 1 && key !== '<BS>')) return false;
    const { line, ch } = target.getCursor();
    if (key !== '<BS>') target.replaceRange(character, { line, ch }, { line, ch: ch + 1 });
    target.setCursor(line, key === '<BS>' ? ch - 1 : ch + 1);
    return true;
  }

  private send(target: VimEditor, key: string): boolean {
    const wasInserting = this.isInserting;
    const isUsed = target.operation(() => {
      if (target.curOp) target.curOp.isVimOp = true;
      return this.vim.handleKey(asEngineEditor(target), key, 'user') ?? false;
    });
    if (wasInserting && !this.isInserting)
      for (const command of LEAVING_INSERT) this.editor.trigger('vim', command, null);
    return isUsed;
  }

  private settle(target: VimEditor): void {
    const position = this.editor.getPosition();
    if (target !== this.current || !position) return;
    if (target.state.vim?.insertMode) target.noteCursor();
    else target.history.endCommand();
    if (this.editor.hasTextFocus()) this.editor.revealPosition(position, monaco.editor.ScrollType.Immediate);
    this.showMode();
  }

  private cursorMoved(source: string): void {
    const { current } = this;
    if (!current || current.curOp) return;
    current.noteCursor();
    const { line, ch } = current.getCursor();
    this.showMode();
    // A block cursor is on a character, so a click past the line's end goes to its last one.
    if (source === 'mouse' && this.isAtRest && ch > 0 && ch === current.getLine(line).length)
      current.setCursor(line, ch - 1);
  }

  private showMode(): void {
    const state = this.current?.state;
    if (!state?.vim) return;
    const { operator, keyBuffer, registerName } = state.vim.inputState;
    if (!operator && !registerName && keyBuffer.length + this.sequences.held.length === 0) this.typed = '';
    const mode = modeOf(state.vim, state.overwrite ?? false);
    this.status.value = `${mode} ${this.typed}`.trim();
    const cursorStyle = mode === 'Normal' ? 'block' : mode === 'Replace' ? 'underline' : 'line';
    if (this.editor.getRawOptions().cursorStyle === cursorStyle) return;
    this.editor.updateOptions({ cursorStyle, cursorBlinking: mode === 'Normal' ? 'solid' : 'blink' });
  }

  private startComposition(): void {
    const { current } = this;
    if (!current || this.isInserting) return;
    const { model } = current;
    model.pushStackElement();
    const length = model.getValueLength() - current.getSelection().length;
    this.composition = {
      version: model.getAlternativeVersionId(),
      offset: current.offsetOf(current.getCursor('start')),
      length,
    };
  }

  /** A dead key, such as `^` on many keyboards, puts its text into the file in any mode. It is taken out, and read as keys. */
  private endComposition(): void {
    const { current, composition } = this;
    this.composition = undefined;
    if (!current || !composition) return;
    const { model } = current;
    const text = textIn(model, composition.offset, composition.offset + model.getValueLength() - composition.length);
    while (model.getAlternativeVersionId() !== composition.version && model.canUndo()) void model.undo();
    for (const character of text) if (!this.isInserting) this.take(current, character);
  }
}
