import { deletion, type StructuralCommand } from '../../../interpreter/syntax/editing/edits';
import { killForward, killLine } from '../../../interpreter/syntax/editing/form-edits';
import { keepsBalance } from '../../../interpreter/syntax/editing/paredit';
import { strictDeleteForward } from '../../../interpreter/syntax/editing/typing';
import { lineEnd } from '../../../interpreter/syntax/lines';
import { bracketsBalance, parse, type Span } from '../../../interpreter/syntax/tree';
import { pasteText } from '../../editor/edit-commands';
import { dialectOf } from '../../editor/monaco/monaco';
import { isTooLong } from '../../structural/model-rows';
import type { Workbench } from '../../workbench/workbench';
import type { EmacsEditor } from './emacs-editor';
import type { KillRing } from './kill-ring';
import { wordFrom } from './motions';

/** Deleting, killing and yanking. Strict mode is paredit: none of them then unbalances the text. */
export class Killing {
  constructor(
    private readonly workbench: Workbench,
    private readonly ring: KillRing,
  ) {}

  deleteCharacter(target: EmacsEditor): void {
    if (!this.runStrictly(target, strictDeleteForward)) target.editor.trigger('keyboard', 'deleteRight', null);
  }

  /** In strict mode, this takes the whole of each form that starts on the line, and no closer of the list around. */
  killLine(target: EmacsEditor): void {
    const { text, point } = target;
    const end = lineEnd(text, point);
    const isBlank = text.slice(point, end).trim() === '';
    const span = { start: point, end: isBlank ? text.indexOf('\n', end) + 1 || end : end };
    this.kill(target, 'after', () => this.runStrictly(target, killLine) || target.replace({ ...span, text: '' }));
  }

  killForm(target: EmacsEditor): void {
    this.kill(target, 'after', () => target.structure.run(killForward));
  }

  /** Brackets on the way to the word are stepped over, if taking them would unbalance the text. */
  killWord(target: EmacsEditor, step: 1 | -1): void {
    const [near, far] = wordFrom(target.text, target.point, step);
    const spans = [target.point, near].map((from) => ({ start: Math.min(from, far), end: Math.max(from, far) }));
    const span = spans.find((each) => this.mayDelete(target, each));
    if (span) this.kill(target, step > 0 ? 'after' : 'before', () => target.replace({ ...span, text: '' }));
  }

  killRegion(target: EmacsEditor): void {
    const { region } = target;
    if (!this.mayDelete(target, region)) throw new Error('The region’s brackets or quotes do not balance.');
    this.kill(target, 'after', () => target.replace({ ...region, text: '' }));
  }

  copyRegion(target: EmacsEditor): void {
    const { start, end } = target.region;
    if (start < end) this.ring.add(target.text.slice(start, end));
    target.deactivateMark();
  }

  async yank(target: EmacsEditor): Promise<void> {
    this.insert(target, await this.ring.latest());
  }

  yankEarlier(target: EmacsEditor): void {
    if (!target.follows('yank')) throw new Error('The last command was not a yank.');
    target.editor.trigger('emacs', 'undo', null);
    this.insert(target, this.ring.earlier());
  }

  private insert(target: EmacsEditor, text: string | undefined): void {
    if (text === undefined) throw new Error('The kill ring is empty.');
    const { editor, point } = target;
    const version = editor.getModel()?.getVersionId();
    editor.pushUndoStop();
    pasteText(editor, text);
    editor.pushUndoStop();
    target.setMark(point, false);
    // Strict mode may have refused the text, and then there is nothing to take back.
    if (editor.getModel()?.getVersionId() !== version) target.remember('yank');
  }

  /** What the edit removed is read from the editor's own report of it. */
  private kill(target: EmacsEditor, side: 'after' | 'before', edit: () => unknown): void {
    const { text, editor } = target;
    const joins = target.follows('kill') ? side : undefined;
    let removed: string | undefined;
    const listener = editor.onDidChangeModelContent(({ changes }) => {
      removed ??= changes
        .map(({ rangeOffset, rangeLength }) => text.slice(rangeOffset, rangeOffset + rangeLength))
        .reverse()
        .join('');
    });
    edit();
    listener.dispose();
    if (!removed) return;
    this.ring.add(removed, joins);
    target.remember('kill');
  }

  private isStrict({ structure: { model } }: EmacsEditor): boolean {
    return model !== undefined && !isTooLong(model) && this.workbench.settings.peek().editingMode === 'strict';
  }

  /** Gives whether strict mode had the say. It has none in a form that does not balance, which could then never be mended. */
  private runStrictly(target: EmacsEditor, command: StructuralCommand): boolean {
    const tree = this.isStrict(target) ? target.structure.excerpt('nearby')?.tree : undefined;
    if (!tree || !bracketsBalance(tree)) return false;
    target.structure.run(command);
    return true;
  }

  private mayDelete(target: EmacsEditor, { start, end }: Span): boolean {
    if (!this.isStrict(target)) return true;
    const tree = parse(target.text, dialectOf(target.structure.model));
    return !bracketsBalance(tree) || keepsBalance(tree, [deletion(start, end)]);
  }
}
