import { signal } from '@preact/signals';
import type { Failure } from '../../interpreter/protocol/channel';
import type { TextDocument } from '../editor/documents/document';
import type { Documents } from '../editor/documents/documents';
import { lineEndText } from '../editor/documents/line-end-text';
import { monaco, type TextModel } from '../editor/monaco/monaco';
import type { Anchor } from '../places/anchor';
import { decorate, spotOf, type Decoration, type Spot } from '../places/decorations';
import { oneLine } from './result-text';
import './inline-results.css';

/** The results of deleted forms are kept for an undo or a paste. They are limited, since each holds an old text. */
const MAX_WAITING = 100;

export interface Result {
  readonly kind: 'running' | 'value' | 'error' | 'stopped';
  readonly text: string;
  /** The hover's text, in Markdown. */
  readonly hover?: string;
  readonly failure?: Failure;
  /** The form that an error blames. */
  readonly blamed?: Anchor;
}

/** One evaluation, known by the anchor of its form. */
interface Mark {
  readonly anchor: Anchor;
  readonly result?: Result;
  /** Whether the interpreter that gave the result has ended. */
  readonly isOutdated?: boolean;
}

/** An error that may have been mended would only mislead. A value stays, dimmed, to compare with. */
function isShown({ anchor, result }: Mark): boolean {
  const isAsItWas = (each: Anchor): boolean => each.place.value?.isEdited === false;
  return result?.kind !== 'error' || (isAsItWas(anchor) && isAsItWas(result.blamed ?? anchor));
}

/** Results and error marks in the text. They are decorations, so they are never saved or copied. */
export class InlineResults {
  private readonly marks = signal<readonly Mark[]>([]);

  constructor(private readonly documents: Documents) {
    decorate(
      documents,
      () => this.shown,
      (mark, spot) => this.decorationsOf(mark, spot),
    );
    // A result goes with its document.
    documents.all.subscribe(() => this.remove(({ anchor }) => !anchor.isGone.value && !spotOf(documents, anchor)));
  }

  get shown(): readonly Mark[] {
    return this.marks.value.filter(isShown);
  }

  has(document: TextDocument | undefined): boolean {
    return this.shown.some((mark) => this.isIn(document, mark));
  }

  /** The errors that are marked in a model, each with the range that it underlines. */
  errorsIn(model: TextModel): { failure: Failure; range: monaco.IRange }[] {
    return this.shown.flatMap(({ anchor, result }) => {
      const spot = spotOf(this.documents, result?.blamed ?? anchor);
      return result?.failure && spot?.document.model === model ? [{ failure: result.failure, range: spot.range }] : [];
    });
  }

  /** Reserves a mark for a result. It replaces the marks that overlap it or end on its line. */
  add(anchor: Anchor): void {
    const own = spotOf(this.documents, anchor);
    const waiting = this.marks.value.filter((mark) => mark.anchor.isGone.value);
    const oldest = new Set(waiting.slice(0, -MAX_WAITING));
    this.remove((mark) => {
      const other = spotOf(this.documents, mark.anchor);
      if (!own || other?.document !== own.document) return oldest.has(mark);
      return (
        other.range.endLineNumber === own.range.endLineNumber || monaco.Range.areIntersecting(other.range, own.range)
      );
    });
    this.marks.value = [...this.marks.value, { anchor }];
  }

  /** A result whose mark has been cleared meanwhile is not shown. */
  show(anchor: Anchor, result: Result, isOutdated = false): void {
    this.marks.value = this.marks.value.map((mark) => (mark.anchor === anchor ? { anchor, result, isOutdated } : mark));
  }

  /** Moves a load's mark when its result turns out to belong to another form than the last. */
  move(from: Anchor, to: Anchor): void {
    const result = this.marks.value.find(({ anchor }) => anchor === from)?.result;
    if (!result) return;
    this.drop(from);
    this.add(to);
    this.show(to, result);
  }

  drop(anchor: Anchor): void {
    this.remove((mark) => mark.anchor === anchor);
  }

  /** Results that wait for their forms go too, so that an undo brings back nothing that was cleared. */
  clear(document: TextDocument): void {
    this.remove((mark) => mark.anchor.isGone.value || this.isIn(document, mark));
  }

  outdateAll(): void {
    this.marks.value = this.marks.peek().map((mark) => ({ ...mark, isOutdated: mark.result?.kind === 'value' }));
  }

  private isIn(document: TextDocument | undefined, { anchor }: Mark): boolean {
    return document !== undefined && anchor.place.value?.file === document.id;
  }

  private remove(goes: (mark: Mark) => boolean): void {
    this.marks.value = this.marks.peek().filter((mark) => !goes(mark));
  }

  /** A result stands at the end of its form's last line, where it moves no code. */
  private decorationsOf({ result, isOutdated }: Mark, { document, range, isEdited }: Spot): Decoration[] {
    if (!result) return [];
    const cause = spotOf(this.documents, result.blamed);
    const blamed = cause?.document === document ? cause.range : undefined;
    // In a long form, an error is best read beside its cause.
    const lineNumber = blamed && range.containsRange(blamed) ? blamed.endLineNumber : range.endLineNumber;
    const end = { lineNumber, column: document.model.getLineMaxColumn(lineNumber) };
    const decorations = lineEndText(document.model, lineNumber, {
      text: `${result.kind === 'value' ? '=> ' : ''}${oneLine(result.text)}`,
      look: `inline-result ${result.kind} ${isEdited || isOutdated ? 'stale' : ''}`,
      // Monaco takes a hover over the result for one at the line's end, and would show both messages.
      hover: blamed?.containsPosition(end) ? undefined : result.hover,
    });
    if (!blamed) return decorations;
    const options = {
      className: 'squiggly-error error-mark',
      hoverMessage: result.hover === undefined ? undefined : { value: result.hover },
      overviewRuler: { color: { id: 'editorError.foreground' }, position: monaco.editor.OverviewRulerLane.Right },
    };
    return [...decorations, { range: blamed, options }];
  }
}
