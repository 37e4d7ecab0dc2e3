import { atAnyCursor, type Reviser } from '../../interpreter/syntax/editing/cursors';
import { mapOffset, type StructuralCommand } from '../../interpreter/syntax/editing/edits';
import { describeProblem, format } from '../../interpreter/syntax/indentation/format';
import { expandSelection } from '../../interpreter/syntax/editing/motions';
import { dialectOf, monaco, type CodeEditor, type TextModel } from '../editor/monaco/monaco';
import { styleOf } from '../formatting/file-styles';
import { Excerpt } from './excerpt';
import { isTooLong } from './model-rows';

interface RevisionOptions {
  /** Whether listeners should take the edit for the user's own. */
  readonly isTyping?: boolean;
  /** An edit that needs a form of more characters than this is not made. */
  readonly maxFormLength?: number;
}

/** Runs structural commands in one Monaco editor. */
export class StructuralEditor {
  /** This is true while an edit of this class is under way, so that listeners can tell it from the user's. */
  isEditing = false;
  /** The selections that expanding has passed through. */
  private narrower: monaco.Selection[][] = [];
  private readonly tabClaims: monaco.editor.IContextKey[];

  constructor(readonly editor: CodeEditor) {
    editor.onDidChangeCursorSelection(() => (this.narrower = []));
    editor.onDidChangeModel(() => (this.narrower = []));
    this.tabClaims = ['suggestWidgetVisible', 'inSnippetMode'].map((key) => editor.createContextKey(key, false));
  }

  /** The model, if it holds a Lisp. */
  get model(): TextModel | undefined {
    const model = this.editor.getModel();
    return model && dialectOf(model) ? model : undefined;
  }

  get isReadOnly(): boolean {
    return this.editor.getOption(monaco.editor.EditorOption.readOnly);
  }

  /** Whether Tab would accept a suggestion, go on in a snippet or move the focus. */
  get isTabTaken(): boolean {
    return this.tabClaims.some((key) => key.get()) || this.editor.getOption(monaco.editor.EditorOption.tabFocusMode);
  }

  /** Gives undefined for a text that is no Lisp, or is too long. */
  excerpt(reach: 'nearby' | 'forms' | 'whole'): Excerpt | undefined {
    const { editor, model } = this;
    const dialect = dialectOf(model);
    return model && dialect && !isTooLong(model) ? Excerpt[reach]({ editor, model, dialect }) : undefined;
  }

  /** Runs the command at every cursor, as one undo step. Tells whether it applied at any. */
  run(command: StructuralCommand): boolean {
    return this.revise(atAnyCursor(command), this.excerpt('forms'));
  }

  /** An edit that reaches beyond an outline is made on the whole forms. Tells whether it was made. */
  revise(
    reviser: Reviser,
    excerpt: Excerpt | undefined,
    { isTyping = false, maxFormLength = Infinity }: RevisionOptions = {},
  ): boolean {
    const revision = excerpt && reviser(excerpt.tree, excerpt.selections);
    if (!revision) return false;
    if (excerpt.isOutline && !excerpt.holds(revision.rounds, revision.selections)) {
      const forms = this.excerpt('forms');
      return forms !== undefined && forms.text.length <= maxFormLength && this.revise(reviser, forms, { isTyping });
    }
    this.asUndoStep(() => excerpt.apply(revision.rounds, revision.selections), isTyping);
    return true;
  }

  expandSelection(): void {
    const passed = [...this.narrower, this.editor.getSelections() ?? []];
    if (this.run(expandSelection)) this.narrower = passed;
  }

  shrinkSelection(): void {
    const passed = [...this.narrower];
    const previous = passed.pop();
    if (previous) this.editor.setSelections(previous);
    this.narrower = passed;
  }

  /** Throws, with the cursor at the fault, when the text does not balance. */
  format(): void {
    const { editor, model } = this;
    const whole = this.excerpt('whole');
    if (!whole || !model) return;
    const { style, problems } = styleOf(model);
    if (problems.length > 0) throw new Error(`Cannot format. ${problems[0]}`);
    const result = format(whole.text, dialectOf(model), style);
    if (result.status === 'unbalanced') {
      const position = whole.positionAt(result.problem.start);
      editor.setPosition(position);
      editor.revealPositionInCenterIfOutsideViewport(position);
      throw new Error(`Cannot format line ${position.lineNumber}. ${describeProblem(whole.text, result.problem)}`);
    }
    const moved = (offset: number): number =>
      result.rounds.reduce((at, edits) => mapOffset(at, edits, 'before'), offset);
    const selections = whole.selections.map(({ anchor, head }) => ({ anchor: moved(anchor), head: moved(head) }));
    this.asUndoStep(() => whole.apply(result.rounds, selections));
  }

  /** Makes an edit part of the last undo step. */
  amend(edit: () => void, isTyping = false): void {
    this.editor.popUndoStop();
    this.marked(edit, isTyping);
  }

  private asUndoStep(edit: () => void, isTyping = false): void {
    this.editor.pushUndoStop();
    this.marked(edit, isTyping);
    this.editor.pushUndoStop();
  }

  private marked(edit: () => void, isTyping: boolean): void {
    this.isEditing = !isTyping;
    try {
      edit();
    } finally {
      this.isEditing = false;
    }
  }
}
