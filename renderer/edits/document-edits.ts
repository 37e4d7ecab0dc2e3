/** Carries an edit that main has applied over to a document in memory. */
import { LineIndex } from '../../interpreter/syntax/lines';
import type { FileEdit } from '../../main/protocol/edits';
import { pushExactly, type TextDocument } from '../editor/documents/document';
import { monaco } from '../editor/monaco/monaco';

/** A step in a document's own history: `by` takes it from one revision to the other. */
export interface HistoryStep {
  readonly from: number;
  readonly to: number;
  readonly by: 'undo' | 'redo';
}

export function reversed({ from, to, by }: HistoryStep): HistoryStep {
  return { from: to, to: from, by: by === 'undo' ? 'redo' : 'undo' };
}

/** Gives false, and leaves the text as it was, if the document's history has changed since the step was recorded. */
export function takeStep({ model, revision }: TextDocument, step: HistoryStep): boolean {
  if (revision.peek() !== step.from) return false;
  void model[step.by]();
  if (revision.peek() === step.to) return true;
  if (revision.peek() !== step.from) void model[reversed(step).by]();
  return false;
}

/** Applies the edits as one step of the history, also to a locked document. Gives the step that takes them back. */
export function pushEdits({ model, revision }: TextDocument, fileEdits: readonly FileEdit[]): HistoryStep {
  const before = revision.peek();
  model.pushStackElement();
  for (const { edits } of fileEdits) {
    const lines = new LineIndex(model.getValue(monaco.editor.EndOfLinePreference.LF));
    const operations = edits.map(({ start, end, text }) => {
      const [from, to] = [lines.positionAt(start), lines.positionAt(end)];
      return { range: new monaco.Range(from.line, from.column, to.line, to.column), text };
    });
    pushExactly(model, operations);
  }
  model.pushStackElement();
  return { from: revision.peek(), to: before, by: 'undo' };
}
