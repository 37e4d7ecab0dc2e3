import type { Selection, TextEdit } from '../../interpreter/syntax/edits';
import { LineNesting, type LineRange } from '../../interpreter/syntax/line-nesting';
import { parse, type Tree } from '../../interpreter/syntax/tree';
import { monaco, type CodeEditor, type TextModel } from '../editor/monaco';

const nestings = new WeakMap<TextModel, { nesting: LineNesting; version: number }>();

/** Kept in step with the model from the first time that it is asked for. */
export function nestingOf(model: TextModel): LineNesting {
  const known = nestings.get(model);
  if (known?.version === model.getVersionId()) return known.nesting;
  // Monaco holds a change's event back while an operation lasts.
  if (known) return new LineNesting(model);

  const tracked = { nesting: new LineNesting(model), version: model.getVersionId() };
  nestings.set(model, tracked);
  model.onDidChangeContent(({ changes, versionId, isFlush, isEolChange }) => {
    if (versionId <= tracked.version) return;
    tracked.version = versionId;
    if (isFlush || isEolChange) tracked.nesting = new LineNesting(model);
    else {
      for (const { range, text } of changes) {
        tracked.nesting.replace({ first: range.startLineNumber, last: range.endLineNumber }, text.split('\n').length);
      }
    }
  });
  return tracked.nesting;
}

/** Some whole top-level forms of an editor's text. Its offsets count from its own start. */
export class Excerpt {
  /** Where it starts in the model. */
  readonly start: number;
  readonly text: string;
  private parsed: Tree | undefined;

  constructor(
    private readonly editor: CodeEditor,
    private readonly model: TextModel,
    { first, last }: LineRange,
  ) {
    this.start = model.getOffsetAt({ lineNumber: first, column: 1 });
    this.text = model.getValueInRange(new monaco.Range(first, 1, last, model.getLineMaxColumn(last)));
  }

  /** The forms at the cursors and on the lines next to them, with so many `neighbours` on each side. */
  static atCursors(editor: CodeEditor, model: TextModel, neighbours: number): Excerpt {
    const all = (editor.getSelections() ?? []).reduce<monaco.Range>(
      (range, selection) => range.plusRange(selection),
      editor.getSelection() ?? model.getFullModelRange(),
    );
    const lines = { first: all.startLineNumber - 1, last: all.endLineNumber + 1 };
    return new Excerpt(editor, model, nestingOf(model).formsAround(lines, neighbours));
  }

  get tree(): Tree {
    return (this.parsed ??= parse(this.text));
  }

  /** As they are now, which may be after an edit. */
  get selections(): Selection[] {
    return (this.editor.getSelections() ?? []).map((selection) => ({
      anchor: this.model.getOffsetAt(selection.getSelectionStart()) - this.start,
      head: this.model.getOffsetAt(selection.getPosition()) - this.start,
    }));
  }

  get lineBreak(): string {
    return this.model.getEOL();
  }

  /** Makes the edits, a round at a time, within the undo step that is open. */
  apply(rounds: readonly (readonly TextEdit[])[], selections: readonly Selection[]): void {
    const { editor } = this;
    const placed = (): monaco.Selection[] =>
      selections.map(({ anchor, head }) =>
        monaco.Selection.fromPositions(this.positionAt(anchor), this.positionAt(head)),
      );
    const changing = rounds.filter((edits) => edits.length > 0);
    for (const edits of changing) {
      const operations = edits.map(({ start, end, text }) => ({
        range: monaco.Range.fromPositions(this.positionAt(start), this.positionAt(end)),
        text,
      }));
      editor.executeEdits('structure', operations, edits === changing.at(-1) ? placed : undefined);
    }
    if (changing.length === 0) editor.setSelections(placed(), 'structure');
    editor.revealPosition(this.positionAt(selections[0].head), monaco.editor.ScrollType.Immediate);
  }

  positionAt(offset: number): monaco.Position {
    return this.model.getPositionAt(this.start + offset);
  }
}
