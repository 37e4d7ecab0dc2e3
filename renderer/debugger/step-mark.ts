import { computed, effect, signal } from '@preact/signals';
import type { StepView } from '../../interpreter/protocol/debugger';
import { isInFile } from '../../interpreter/protocol/location';
import { lineEndText, reservedLine } from '../editor/documents/line-end-text';
import { monaco } from '../editor/monaco/monaco';
import { fenced, oneLine } from '../evaluation/result-text';
import type { Anchor } from '../places/anchor';
import { decorate, spotOf, type Decoration, type Spot } from '../places/decorations';
import { afterRender } from '../workbench/shell/layout';
import type { Workbench } from '../workbench/workbench';
import type { DebugSession } from './debug-session';

interface Step {
  readonly view: StepView;
  /** A form from the REPL has no anchor. */
  readonly anchor?: Anchor;
}

/** A form that is only starting is marked by its first line, so an edit further down in it does not matter. */
const isStarting = ({ kind }: StepView): boolean => kind === 'enter' || kind === 'reach';

function isPlaced(step: Step): step is Required<Step> {
  const place = step.anchor?.place.value;
  return place !== undefined && (!place.isEdited || isStarting(step.view));
}

function decorationsOf({ view }: Step, { document: { model }, range: whole }: Spot): Decoration[] {
  const { kind, value } = view;
  const { startLineNumber: first, endLineNumber: last } = whole;
  const range = isStarting(view) && last > first ? whole.setEndPosition(first, model.getLineMaxColumn(first)) : whole;
  const text = value && `${kind === 'throw' ? '' : '=> '}${oneLine(value.text)}`;
  const look = `step-value ${kind}`;
  const hover = value && fenced(value.text, 'clojure');
  return [
    { range, options: { className: `step-expression ${kind}` } },
    { range: range.collapseToStart(), options: { isWholeLine: true, className: 'step-line' } },
    ...(text ? lineEndText(model, range.endLineNumber, { text, look, hover, isReserved: true }) : []),
  ];
}

/** Shows the current step in the editor, without moving the cursor or the focus. */
export class StepMark {
  private readonly step = signal<Step | undefined>(undefined);
  /** The step's expression is in no file or buffer: it came from the REPL, or has been edited since. */
  readonly isUnplaced = computed(() => this.step.value !== undefined && !isPlaced(this.step.value));
  private wanted: StepView | undefined;

  constructor(
    private readonly workbench: Workbench,
    session: DebugSession,
  ) {
    const isUnderWay = computed(() => session.isLive.value && !session.isPaused.value);
    computed(() => (isUnderWay.value ? undefined : session.view.value)).subscribe((view) => void this.show(view));
    decorate(workbench.documents, () => (this.step.value ? [this.step.value].filter(isPlaced) : []), decorationsOf);
    effect(() => {
      const step = this.step.value;
      const spot = step?.view.value && isPlaced(step) ? spotOf(workbench.documents, step.anchor) : undefined;
      reservedLine.value = spot && { model: spot.document.model, lineNumber: spot.range.endLineNumber };
    });
  }

  private async show(view: StepView | undefined): Promise<void> {
    const { documents, editors, places } = this.workbench;
    this.wanted = view;
    const anchor = view && isInFile(view.location) ? places.anchor(view.location) : undefined;
    await anchor?.settled;
    const file = anchor?.place.value?.file;
    if (file !== undefined) await documents.open(file).catch(() => undefined);
    if (this.wanted !== view) return;
    this.step.value = view && { view, anchor };
    const spot = this.isUnplaced.value ? undefined : spotOf(documents, anchor);
    if (!spot) return;
    const group = editors.groups.value.find((each) => each.document.value === spot.document);
    if (!group) editors.show(spot.document, { focus: false });
    const { editor } = group ?? editors.activeGroup.value;
    const start = spot.range.collapseToStart();
    const shown = view && isStarting(view) ? start : spot.range;
    afterRender(() => editor.revealRangeInCenterIfOutsideViewport(shown, monaco.editor.ScrollType.Immediate));
  }
}
