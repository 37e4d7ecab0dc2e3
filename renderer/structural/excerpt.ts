import type { Dialect } from '../../interpreter/syntax/dialect';
import { growthOf, type Selection, type TextEdit } from '../../interpreter/syntax/editing/edits';
import { formsAround, outline } from '../../interpreter/syntax/line-nesting';
import { withStyle } from '../../interpreter/syntax/indentation/indent-rules';
import { withMacros } from '../../interpreter/syntax/indentation/macro-indentation';
import { parse, type Span, type Tree } from '../../interpreter/syntax/tree';
import { monaco, type CodeEditor, type TextModel } from '../editor/monaco/monaco';
import { styleOf } from '../formatting/file-styles';
import { rowsOf, textIn } from './model-rows';

/** A command may reach the next top-level form, and that one's metadata or `#_` may stand on a line of its own. */
const NEIGHBOURS = 2;
/** Typing parses this many characters on each side. With fewer, more edits would have to be redone on the whole form. */
const NEAR_CHARACTERS = 5000;

/** An editor that holds a Lisp. */
export interface LispEditor {
  readonly editor: CodeEditor;
  readonly model: TextModel;
  readonly dialect: Dialect;
}

/** Gives the range from the first selection to the last. */
function selectedRange(editor: CodeEditor): monaco.Range {
  return (editor.getSelections() ?? []).reduce<monaco.Range>(
    (all, each) => all.plusRange(each),
    editor.getSelection() ?? new monaco.Range(1, 1, 1, 1),
  );
}

function spanIn(model: TextModel, range: monaco.Range): Span {
  return { start: model.getOffsetAt(range.getStartPosition()), end: model.getOffsetAt(range.getEndPosition()) };
}

/** The part of an editor's text that a command needs, so that no key parses the whole file. */
export class Excerpt {
  readonly text: string;
  /** What to add to an offset within the core to get the model's. */
  readonly start: number;
  readonly isOutline: boolean;
  /** The piece that holds the cursors. Any others are only context. */
  private readonly core: Span;
  private readonly editor: CodeEditor;
  private readonly model: TextModel;
  private readonly dialect: Dialect;
  private parsed: Tree | undefined;

  private constructor({ editor, model, dialect }: LispEditor, pieces: readonly Span[]) {
    [this.editor, this.model, this.dialect] = [editor, model, dialect];
    const texts = pieces.map(({ start, end }) => textIn(model, start, end));
    const cursor = spanIn(model, selectedRange(editor)).start;
    const index = pieces.findIndex(({ end }) => end >= cursor);
    const start = texts.slice(0, index).join('').length;
    this.text = texts.join('');
    this.isOutline = pieces.length > 1;
    // The place where two pieces meet is two places in the model, so the core stops short of it.
    const [before, after] = [Number(index > 0), Number(index < pieces.length - 1)];
    this.core = { start: start + before, end: start + texts[index].length - after };
    this.start = pieces[index].start - start;
  }

  static whole(lisp: LispEditor): Excerpt {
    return new Excerpt(lisp, [{ start: 0, end: lisp.model.getValueLength() }]);
  }

  /** The top-level forms at the cursors, and their neighbours. */
  static forms(lisp: LispEditor): Excerpt {
    const { editor, model, dialect } = lisp;
    return new Excerpt(lisp, [formsAround(rowsOf(model, dialect), spanIn(model, selectedRange(editor)), NEIGHBOURS)]);
  }

  /** Takes the top-level forms at the cursors and on the lines next to them. A long form is reduced to an outline. */
  static nearby(lisp: LispEditor): Excerpt {
    const { editor, model, dialect } = lisp;
    const rows = rowsOf(model, dialect);
    const range = selectedRange(editor);
    const lines = new monaco.Range(range.startLineNumber - 1, 1, range.endLineNumber + 1, 1);
    const { start, end } = spanIn(model, range);
    const core = { start: start - NEAR_CHARACTERS, end: end + NEAR_CHARACTERS };
    return new Excerpt(lisp, outline(rows, formsAround(rows, spanIn(model, lines), 0), core));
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

  get tree(): Tree {
    const readText = (): string => this.model.getValue();
    return (this.parsed ??= parse(
      this.text,
      withStyle(withMacros(this.dialect, readText), styleOf(this.model).style, readText),
    ));
  }

  /** The selections as they are now, which may be after an edit. */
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
