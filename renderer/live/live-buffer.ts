import { batch, signal } from '@preact/signals';
import type { TextDocument } from '../editor/documents/document';
import { lineEndText } from '../editor/documents/line-end-text';
import type { Anchor } from '../places/anchor';
import { decorate } from '../places/decorations';
import type { Disposable } from '../base/emitter';
import type { Workbench } from '../workbench/workbench';
import type { Note } from './live-notes';

/** A document in live mode, and the notes of its last run. */
export class LiveBuffer {
  /** This counts the changes that the notes do not reflect yet. */
  readonly changes = signal(1);
  private readonly notes = signal<readonly (Note & { readonly anchor: Anchor })[]>([]);
  private readonly subscriptions: Disposable[];

  constructor(
    private readonly workbench: Workbench,
    readonly document: TextDocument,
  ) {
    this.subscriptions = [
      document.model.onDidChangeContent(() => this.outdate()),
      decorate(
        workbench.documents,
        () => this.notes.value,
        ({ kind, at, text, hover }, { document: { model }, range }) => {
          const look = `live-note ${kind} ${this.isCurrent ? '' : 'stale'}`;
          return lineEndText(model, 'form' in at ? range.endLineNumber : range.startLineNumber, { text, look, hover });
        },
      ),
    ];
  }

  get isCurrent(): boolean {
    return this.changes.value === 0;
  }

  outdate(): void {
    this.changes.value = this.changes.peek() + 1;
  }

  /** The notes must be for the text as it is now. */
  show(notes: readonly Note[]): void {
    const { places } = this.workbench;
    const version = places.textOf(this.document);
    const anchorAt = (at: Note['at']): Anchor =>
      places.anchorIn(this.document, 'form' in at ? version.spanOf(at.form) : version.spanOfLine(at.line));
    batch(() => {
      this.notes.value = notes.map((note) => ({ ...note, anchor: anchorAt(note.at) }));
      this.changes.value = 0;
    });
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }
}
