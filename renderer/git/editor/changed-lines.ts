/** Marks in the gutter the lines that differ from what is staged, as the user types. */
import { computed, signal } from '@preact/signals';
import { throttled } from '../../base/pacing';
import type { TextDocument } from '../../editor/documents/document';
import { monaco } from '../../editor/monaco/monaco';
import type { Workbench } from '../../workbench/workbench';
import { isTooLarge, loadComparison, type Comparison } from '../diffs/comparison';
import { firstLineOf, hunksBetween, linesOf, type Hunk } from '../diffs/hunks';
import type { RepositoryState } from '../repository-state';

/** The marks follow the typing this much later, so that a key never waits for a diff. */
const REDRAW_MILLISECONDS = 250;

export const CHANGED_LINE = 'git-line';

function decorationOf(hunk: Hunk): monaco.editor.IModelDeltaDecoration {
  const { oldStart, oldEnd, newStart, newEnd } = hunk;
  const kind = newStart === newEnd ? 'deleted' : oldStart === oldEnd ? 'added' : 'modified';
  const first = firstLineOf(hunk) + 1;
  const colour = { added: 'inserted', deleted: 'removed', modified: 'inserted' }[kind];
  return {
    range: new monaco.Range(first, 1, Math.max(first, newEnd), 1),
    options: {
      isWholeLine: true,
      linesDecorationsClassName: `${CHANGED_LINE} ${kind} ${newEnd === 0 ? 'above' : ''}`,
      linesDecorationsTooltip: 'Show the change',
      overviewRuler: {
        color: { id: `diffEditor.${colour}TextBackground` },
        position: monaco.editor.OverviewRulerLane.Left,
      },
    },
  };
}

export class ChangedLines {
  /** There is none for a file that Git does not track, or that cannot be compared. */
  readonly comparison = signal<Comparison | undefined>(undefined);
  private readonly oldLines = computed(() => this.comparison.value && linesOf(this.comparison.value.before.text));
  private readonly stops: (() => void)[];
  private decorations: string[] = [];
  private loads = 0;

  constructor(
    private readonly workbench: Workbench,
    state: RepositoryState,
    readonly document: TextDocument,
  ) {
    this.stops = [
      computed(() => `${state.stamp.value} ${document.id}`).subscribe(() => void this.load()),
      document.revision.subscribe(throttled(REDRAW_MILLISECONDS, () => this.draw())),
    ];
  }

  /** Compares the text as it is now. */
  hunks(): Hunk[] {
    const [old, { document }] = [this.oldLines.peek(), this];
    return old && !isTooLarge(document) ? hunksBetween(old, document.model.getLinesContent()) : [];
  }

  dispose(): void {
    for (const stop of this.stops) stop();
    this.loads++;
    this.show(undefined);
  }

  private async load(): Promise<void> {
    const load = ++this.loads;
    const subject = { kind: 'unstaged', file: { path: this.document.id } } as const;
    // The file's diff says why it cannot be compared, and the gutter just stays empty.
    const loaded = await loadComparison(this.workbench, subject, { previous: this.comparison.peek() }).catch(
      () => undefined,
    );
    if (load === this.loads) this.show(loaded?.before.version ? loaded : undefined);
  }

  private show(comparison: Comparison | undefined): void {
    this.comparison.value = comparison;
    this.draw();
  }

  private draw(): void {
    const { model } = this.document;
    if (!model.isDisposed())
      this.decorations = model.deltaDecorations(this.decorations, this.hunks().map(decorationOf));
  }
}
