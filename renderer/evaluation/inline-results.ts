import type { TextDocument } from '../editor/document';
import { lineEndText } from '../editor/line-end-text';
import { monaco } from '../editor/monaco';
import { oneLine } from './result-text';
import './inline-results.css';

const { TrackedRangeStickiness, OverviewRulerLane, EndOfLinePreference } = monaco.editor;
const stickiness = TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges;

export interface Result {
  readonly kind: 'running' | 'value' | 'error' | 'stopped';
  readonly text: string;
  /** Markdown. */
  readonly hover?: string;
}

/** A stretch of a document that is followed through edits. */
export class Anchor {
  private ids: string[];
  private readonly text: string;

  constructor(
    private readonly document: TextDocument,
    range: monaco.IRange,
  ) {
    this.text = document.model.getValueInRange(range, EndOfLinePreference.LF);
    this.ids = document.model.deltaDecorations([], [{ range, options: { stickiness } }]);
  }

  /** Undefined once all of its text is gone. */
  get range(): monaco.Range | undefined {
    const { model } = this.document;
    const range = model.isDisposed() || this.ids.length === 0 ? null : model.getDecorationRange(this.ids[0]);
    return range && !range.isEmpty() ? range : undefined;
  }

  get isEdited(): boolean {
    const { range } = this;
    return !range || this.document.model.getValueInRange(range, EndOfLinePreference.LF) !== this.text;
  }

  dispose(): void {
    if (!this.document.model.isDisposed()) this.document.model.deltaDecorations(this.ids, []);
    this.ids = [];
  }
}

/** One evaluation's place in a document. */
export interface Mark {
  readonly form: Anchor;
  result?: Result;
  /** What an error blames, when that is in this document. */
  blamed?: Anchor;
  /** The interpreter that gave the result is gone. */
  isOutdated?: boolean;
}

/** The results in one document. Each stands at the end of its form's last line, where it moves no code. */
class DocumentResults {
  marks: Mark[] = [];
  private drawn: string[] = [];

  constructor(private readonly document: TextDocument) {}

  remove(goes: (mark: Mark) => boolean): void {
    const gone = this.marks.filter(goes);
    this.marks = this.marks.filter((mark) => !gone.includes(mark));
    for (const { form, blamed } of gone) [form, blamed].forEach((anchor) => anchor?.dispose());
  }

  draw(): void {
    // An error that may have been mended would only mislead. A value stays, dimmed, to compare with.
    this.remove(
      ({ form, blamed, result }) => !form.range || (result?.kind === 'error' && (form.isEdited || !!blamed?.isEdited)),
    );
    const { model } = this.document;
    if (!model.isDisposed())
      this.drawn = model.deltaDecorations(
        this.drawn,
        this.marks.flatMap((mark) => this.decorationsOf(mark)),
      );
  }

  private decorationsOf({ form, blamed, result, isOutdated }: Mark): monaco.editor.IModelDeltaDecoration[] {
    const { range } = form;
    if (!range || !result) return [];
    // In a long form, an error is best read beside its cause.
    const lineNumber =
      blamed?.range && range.containsRange(blamed.range) ? blamed.range.endLineNumber : range.endLineNumber;
    const end = { lineNumber, column: this.document.model.getLineMaxColumn(lineNumber) };
    const hoverMessage = result.hover === undefined ? undefined : { value: result.hover };
    // Monaco takes a hover over the result for one at the line's end, and would show both messages.
    const isMarkAtEnd = blamed?.range?.containsPosition(end);
    const decorations = lineEndText(this.document.model, lineNumber, {
      text: `${result.kind === 'value' ? '=> ' : ''}${oneLine(result.text)}`,
      look: `inline-result ${result.kind} ${form.isEdited || isOutdated ? 'stale' : ''}`,
      hover: isMarkAtEnd ? undefined : result.hover,
    });
    if (blamed?.range) {
      const overviewRuler = { color: { id: 'editorError.foreground' }, position: OverviewRulerLane.Right };
      decorations.push({
        range: blamed.range,
        options: { stickiness, className: 'squiggly-error error-mark', hoverMessage, overviewRuler },
      });
    }
    return decorations;
  }
}

/** Results and error marks in the text. They are decorations, so they are never saved or copied. */
export class InlineResults {
  private readonly byDocument = new Map<TextDocument, DocumentResults>();

  has(document: TextDocument | undefined): boolean {
    return document !== undefined && (this.byDocument.get(document)?.marks.length ?? 0) > 0;
  }

  /** Makes a place for a result, instead of those that share text with it or end on its line. */
  add(document: TextDocument, range: monaco.IRange): Mark {
    const results = this.of(document);
    results.remove(
      ({ form: { range: other } }) =>
        !other || other.endLineNumber === range.endLineNumber || monaco.Range.areIntersecting(other, range),
    );
    const mark = { form: new Anchor(document, range) };
    results.marks.push(mark);
    results.draw();
    return mark;
  }

  /** A mark that has been cleared stays cleared. */
  show(document: TextDocument, mark: Mark, result: Result, blamed?: monaco.IRange): void {
    const results = this.byDocument.get(document);
    if (!results?.marks.includes(mark)) return;
    mark.result = result;
    if (blamed) mark.blamed = new Anchor(document, blamed);
    results.draw();
  }

  clear(document: TextDocument, goes: (mark: Mark) => boolean = () => true): void {
    const results = this.byDocument.get(document);
    results?.remove(goes);
    results?.draw();
  }

  outdateAll(): void {
    for (const results of this.byDocument.values()) {
      for (const mark of results.marks) mark.isOutdated = mark.result?.kind === 'value';
      results.draw();
    }
  }

  private of(document: TextDocument): DocumentResults {
    const known = this.byDocument.get(document);
    if (known) return known;
    const results = new DocumentResults(document);
    this.byDocument.set(document, results);
    document.model.onDidChangeContent(() => results.marks.length > 0 && results.draw());
    document.model.onWillDispose(() => this.byDocument.delete(document));
    return results;
  }
}
