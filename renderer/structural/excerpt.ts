import { growthOf, type Selection, type TextEdit } from '../../interpreter/syntax/edits';
import type { LineRange } from '../../interpreter/syntax/line-nesting';
import { withMacros } from '../../interpreter/syntax/macro-indentation';
import { parse, type Span, type Tree } from '../../interpreter/syntax/tree';
import { dialectOf, monaco, type CodeEditor, type TextModel } from '../editor/monaco';
import { nestingOf } from './model-nesting';

/** A command may reach the next top-level form, and that one's metadata or `#_` may stand on a line of its own. */
const NEIGHBOURS = 2;
/** Typing sees so many lines on each side in full. Fewer would send more edits back to be made on the whole form. */
const NEAR_LINES = 100;

function selectedLines(editor: CodeEditor, margin: number): LineRange {
  const selections = editor.getSelections() ?? [];
  return {
    first: selections.reduce((least, { startLineNumber }) => Math.min(least, startLineNumber), Infinity) - margin,
    last: selections.reduce((most, { endLineNumber }) => Math.max(most, endLineNumber), 1) + margin,
  };
}

/** The part of an editor's text that a command needs, so that no key parses the whole file. */
export class Excerpt {
  readonly text: string;
  /** What to add to an offset within the core to get the model's. */
  readonly start: number;
  /** The piece that holds the cursors. Any others are only context. */
  private readonly core: Span;
  private parsed: Tree | undefined;

  private constructor(
    private readonly editor: CodeEditor,
    private readonly model: TextModel,
    pieces: readonly LineRange[],
  ) {
    const texts = pieces.map(({ first, last }) =>
      model.getValueInRange(new monaco.Range(first, 1, last, model.getLineMaxColumn(last))),
    );
    const cursorLine = selectedLines(editor, 0).first;
    const index = pieces.findIndex(({ last }) => last >= cursorLine);
    const start = [...texts.slice(0, index), ''].join(this.lineBreak).length;
    this.text = texts.join(this.lineBreak);
    this.core = { start, end: start + texts[index].length };
    this.start = model.getOffsetAt({ lineNumber: pieces[index].first, column: 1 }) - start;
  }

  static whole(editor: CodeEditor, model: TextModel): Excerpt {
    return new Excerpt(editor, model, [{ first: 1, last: model.getLineCount() }]);
  }

  /** The top-level forms at the cursors, and their neighbours. */
  static forms(editor: CodeEditor, model: TextModel): Excerpt {
    return new Excerpt(editor, model, [nestingOf(model).formsAround(selectedLines(editor, 0), NEIGHBOURS)]);
  }

  /** The top-level forms at the cursors and on the lines next to them. Of a long form, it has only an outline. */
  static nearby(editor: CodeEditor, model: TextModel): Excerpt {
    const nesting = nestingOf(model);
    const forms = nesting.formsAround(selectedLines(editor, 1), 0);
    return new Excerpt(editor, model, nesting.outline(forms, selectedLines(editor, NEAR_LINES)));
  }

  /** Whether the edits, and the selections after them, stay within the core. Only then can they be applied. */
  holds(rounds: readonly (readonly TextEdit[])[], selections: readonly Selection[] = []): boolean {
    let { end } = this.core;
    const isInside = (offset: number): boolean => offset >= this.core.start && offset <= end;
    for (const edits of rounds) {
      if (!edits.every((edit) => isInside(edit.start) && isInside(edit.end))) return false;
      for (const edit of edits) end += growthOf(edit);
    }
    return selections.every(({ anchor, head }) => isInside(anchor) && isInside(head));
  }

  get isOutline(): boolean {
    return this.core.end - this.core.start < this.text.length;
  }

  get tree(): Tree {
    const dialect = dialectOf(this.model);
    return (this.parsed ??= parse(this.text, dialect && withMacros(dialect, () => this.model.getValue())));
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
