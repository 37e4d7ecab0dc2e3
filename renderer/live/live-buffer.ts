import { signal } from '@preact/signals';
import type { TextDocument } from '../editor/document';
import { lineEndText } from '../editor/line-end-text';
import { monaco } from '../editor/monaco';
import type { Note } from './live-notes';

/** A document in live mode, and the notes of its last run. */
export class LiveBuffer {
  /** Grows with each change that the notes do not reflect, and is 0 while there is none. */
  readonly changes = signal(1);
  private notes: readonly Note[] = [];
  /** One for each note, which follows its line through edits. */
  private anchors: string[] = [];
  private drawn: string[] = [];
  private readonly edits: monaco.IDisposable;

  constructor(readonly document: TextDocument) {
    this.edits = document.model.onDidChangeContent(() => this.outdate());
  }

  get isCurrent(): boolean {
    return this.changes.value === 0;
  }

  outdate(): void {
    this.changes.value = this.changes.peek() + 1;
    this.draw();
  }

  /** The notes must be for the text as it is now. */
  show(notes: readonly Note[]): void {
    const { model } = this.document;
    const anchors = notes.map(({ line }) => ({
      range: new monaco.Range(line, 1, line, model.getLineMaxColumn(line)),
      options: { stickiness: monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges },
    }));
    this.notes = notes;
    this.anchors = model.deltaDecorations(this.anchors, anchors);
    this.changes.value = 0;
    this.draw();
  }

  dispose(): void {
    this.edits.dispose();
    if (!this.document.model.isDisposed()) this.show([]);
  }

  private draw(): void {
    const { model } = this.document;
    const decorations = this.notes.flatMap(({ kind, text, hover }, at) => {
      const range = model.getDecorationRange(this.anchors[at]);
      const look = `live-note ${kind} ${this.changes.peek() === 0 ? '' : 'stale'}`;
      return range && !range.isEmpty() ? lineEndText(model, range.endLineNumber, { text, look, hover }) : [];
    });
    this.drawn = model.deltaDecorations(this.drawn, decorations);
  }
}
