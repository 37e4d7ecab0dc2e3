import { computed, signal } from '@preact/signals';
import type { StepView } from '../../interpreter/debugger-protocol';
import type { TextDocument } from '../editor/document';
import { lineEndText } from '../editor/line-end-text';
import { monaco } from '../editor/monaco';
import { fenced, oneLine } from '../evaluation/result-text';
import { afterRender } from '../workbench/layout';
import type { Workbench } from '../workbench/workbench';
import { placesIn } from './breakpoints';
import type { DebugSession } from './debug-session';

function rangeOf(document: TextDocument, { excerpt, kind }: StepView): monaco.Range | undefined {
  const places = placesIn(document);
  const offset = places.offsetOf(excerpt.form, excerpt.line);
  if (offset === undefined) return undefined;
  const [start, end] = [excerpt.start, excerpt.end].map((at) => places.lines.positionAt(offset + at));
  // A form that is only starting is marked by its first line.
  return (kind === 'enter' || kind === 'reach') && end.line > start.line
    ? new monaco.Range(start.line, start.column, start.line, document.model.getLineMaxColumn(start.line))
    : new monaco.Range(start.line, start.column, end.line, end.column);
}

function decorationsOf(
  { model }: TextDocument,
  range: monaco.Range,
  { kind, value }: StepView,
): monaco.editor.IModelDeltaDecoration[] {
  const text = value && `${kind === 'throw' ? '' : '=> '}${oneLine(value.text)}`;
  const look = `step-value ${kind}`;
  return [
    { range, options: { className: `step-expression ${kind}` } },
    { range: range.collapseToStart(), options: { isWholeLine: true, className: 'step-line' } },
    ...(text ? lineEndText(model, range.endLineNumber, { text, look, hover: fenced(value.text, 'clojure') }) : []),
  ];
}

/** Shows the current step in the editor, without moving the cursor or the focus. */
export class StepMark {
  /** The step's form is in no file or buffer: it came from the REPL, or has been edited since. */
  readonly isAdrift = signal(false);
  private erase: (() => void) | undefined;
  private shown: StepView | undefined;

  constructor(
    private readonly workbench: Workbench,
    session: DebugSession,
  ) {
    const isUnderWay = computed(() => session.isLive.value && !session.isPaused.value);
    computed(() => (isUnderWay.value ? undefined : session.view.value)).subscribe((view) => void this.show(view));
  }

  private async show(view: StepView | undefined): Promise<void> {
    const { documents, editors } = this.workbench;
    this.shown = view;
    const file = view?.excerpt.file ?? 'REPL';
    const document = file === 'REPL' ? undefined : await documents.open(file).catch(() => undefined);
    if (this.shown !== view) return;
    const range = view && document && this.draw(document, view);
    this.isAdrift.value = view !== undefined && !range;
    if (!document || !range) return this.erase?.();
    const group = editors.groups.value.find((each) => each.document.value === document);
    if (!group) editors.show(document, { focus: false });
    const { editor } = group ?? editors.activeGroup.value;
    afterRender(() => editor.revealRangeInCenterIfOutsideViewport(range, monaco.editor.ScrollType.Immediate));
  }

  private draw(document: TextDocument, view: StepView): monaco.Range | undefined {
    const { model } = document;
    this.erase?.();
    const range = rangeOf(document, view);
    const ids = model.deltaDecorations([], range ? decorationsOf(document, range, view) : []);
    const edits = model.onDidChangeContent(() => (this.isAdrift.value = !this.draw(document, view)));
    this.erase = () => {
      edits.dispose();
      if (!model.isDisposed()) model.deltaDecorations(ids, []);
    };
    return range;
  }
}
