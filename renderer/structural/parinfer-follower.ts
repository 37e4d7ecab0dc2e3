import { signal } from '@preact/signals';
import { applyEdits, cursorAt, difference, mapOffset, type TextEdit } from '../../interpreter/syntax/editing/edits';
import { inferAfter, type Inference } from './inference';
import type { monaco } from '../editor/monaco/monaco';
import type { Excerpt } from './excerpt';
import type { StructuralEditor } from './structural-editor';

export type Pause = Extract<Inference, { status: 'paused' }>['reason'];

/** Runs Parinfer after each of the user's edits. Monaco does not tell what an edit replaced, so this keeps a copy. */
export class ParinferFollower {
  /** Why the last edit was left as it was. */
  readonly pause = signal<Pause | undefined>(undefined);
  /** The forms at the cursors before the edits. */
  private before: Excerpt | undefined;
  private rounds: TextEdit[][] = [];

  constructor(
    private readonly target: StructuralEditor,
    private readonly options: { readonly isOn: () => boolean; readonly hasUnsavedText: () => boolean },
  ) {
    const { editor } = target;
    const settleSoon = (): void => {
      if (options.isOn()) queueMicrotask(() => this.settle());
    };
    editor.onDidChangeModelContent((event) => {
      this.record(event);
      settleSoon();
    });
    editor.onDidChangeModel(() => this.restart());
    editor.onDidChangeModelLanguage(() => this.restart());
    editor.onDidChangeCursorSelection(settleSoon);
    editor.onDidCompositionEnd(settleSoon);
  }

  /** Forgets the edits so far. */
  restart(): void {
    this.pause.value = undefined;
    this.remember();
  }

  private remember(): void {
    this.rounds = [];
    this.before = this.options.isOn() ? this.target.excerpt('nearby') : undefined;
  }

  private record({
    changes,
    isUndoing,
    isRedoing,
    isFlush,
    isEolChange,
  }: monaco.editor.IModelContentChangedEvent): void {
    const { before, target } = this;
    // A locked editor takes only edits that are complete as they stand, such as a rename.
    if (isUndoing || isRedoing || isFlush || isEolChange || target.isEditing || target.isReadOnly)
      this.before = undefined;
    else if (before) {
      const edits = changes.map(({ rangeOffset, rangeLength, text }) => {
        const start = rangeOffset - before.start;
        return { start, end: start + rangeLength, text };
      });
      this.rounds.push(edits.sort((a, b) => a.start - b.start));
    }
  }

  private settle(): void {
    const { editor } = this.target;
    if (editor.inComposition) return;
    // A file that was reloaded from disk has no unsaved text, and must stay as it came.
    if (this.before && editor.hasTextFocus() && this.options.hasUnsavedText()) this.infer(this.before);
    // Lines are commented out one at a time, so the edits accumulate until no line is left without its form's head.
    const addsUp = this.pause.peek() === 'orphaned' && this.before?.holds(this.rounds, this.before.selections);
    if (!addsUp) this.remember();
  }

  /** Combines the rounds of edits into one. Gives undefined if they reached outside the copied text. */
  private editsOf(before: Excerpt): TextEdit[] | undefined {
    if (!before.holds(this.rounds)) return undefined;
    if (this.rounds.length <= 1) return this.rounds.at(0);
    return [difference(before.text, this.rounds.reduce(applyEdits, before.text))];
  }

  private infer(before: Excerpt): void {
    const edits = this.editsOf(before);
    if (!edits?.length) return;
    const [primary, ...others] = before.selections;
    const inference = inferAfter(before.tree, edits, primary.head);
    this.pause.value = inference.status === 'paused' ? inference.reason : undefined;
    if (inference.status === 'paused' || inference.edits.length === 0) return;
    if (!before.holds([edits, inference.edits])) {
      this.pause.value = 'far-reaching';
      return;
    }
    const moved = (offset: number): number => mapOffset(offset, inference.edits, 'before');
    const selections = [
      primary.anchor === primary.head
        ? cursorAt(inference.cursor)
        : { anchor: moved(primary.anchor), head: inference.cursor },
      ...others.map(({ anchor, head }) => ({ anchor: moved(anchor), head: moved(head) })),
    ];
    this.target.amend(() => before.apply([inference.edits], selections));
  }
}
