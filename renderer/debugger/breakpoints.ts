import { computed, effect, signal, untracked, type Signal } from '@preact/signals';
import * as v from 'valibot';
import { SourceLine } from '../../interpreter/debugger-protocol';
import { isScratchName, type TextDocument } from '../editor/document';
import { monaco, type CodeEditor } from '../editor/monaco';
import type { Workbench } from '../workbench/workbench';
import { FormPlaces } from './form-places';

const { EndOfLinePreference, MouseTargetType, TrackedRangeStickiness } = monaco.editor;

/** `lineNumber` is in the file. */
const Breakpoint = v.object({ ...SourceLine.entries, lineNumber: v.number() });
export type Breakpoint = v.InferOutput<typeof Breakpoint>;

export const placesIn = ({ model }: TextDocument): FormPlaces => new FormPlaces(model.getValue(EndOfLinePreference.LF));

/** The breakpoints of the folder. In an open document they follow edits, and the runtime hears of every change. */
export class Breakpoints {
  readonly all: Signal<Breakpoint[]>;
  readonly areOn = signal(true);
  private readonly marks = new Map<TextDocument, string[]>();

  constructor(private readonly workbench: Workbench) {
    const { documents, editors, runtime, state } = workbench;
    this.all = state.part('breakpoints', v.array(Breakpoint), []);
    documents.all.subscribe((all) => all.filter((each) => !this.marks.has(each)).forEach((each) => this.adopt(each)));
    editors.onEditor((editor) => this.listenToGutter(editor));
    this.areOn.subscribe(() => this.drawAll());
    const listener = computed(() => runtime.can('debug') && runtime.status.value.generation);
    effect(() => {
      const lines = this.areOn.value ? this.all.value : [];
      // A runtime that has ended meanwhile has a successor, which is told in its turn.
      if (listener.value) untracked(() => runtime.debug({ kind: 'breakpoints', lines })).catch(() => undefined);
    });
  }

  toggle(document: TextDocument, lineNumber: number): void {
    const before = this.linesOf(document);
    const isNew = !before.includes(lineNumber);
    if (document.id.includes('.jar!/')) return this.workbench.notices.mention('The debugger steps over libraries.');
    this.set(document, isNew ? [...before, lineNumber] : before.filter((other) => other !== lineNumber));
    if (isNew && this.linesOf(document).includes(lineNumber)) this.areOn.value = true;
    else if (isNew) this.workbench.notices.mention('There is no code on this line to pause at.');
  }

  removeAll(): void {
    this.all.value = [];
    this.drawAll();
  }

  private linesOf({ id }: TextDocument): number[] {
    return this.all.peek().flatMap(({ file, lineNumber }) => (file === id ? [lineNumber] : []));
  }

  private set(document: TextDocument, lineNumbers: readonly number[]): void {
    const distinct = [...new Set(lineNumbers)];
    const own = placesIn(document)
      .sourceLines(document.id, distinct)
      .flatMap((line, at) => (line ? [{ ...line, lineNumber: distinct[at] }] : []));
    this.all.value = [...this.all.peek().filter(({ file }) => file !== document.id), ...own];
    this.draw(document);
  }

  private adopt(document: TextDocument): void {
    const { model, id } = document;
    this.marks.set(document, []);
    model.onDidChangeContent(() => {
      const ranges = (this.marks.get(document) ?? []).flatMap((mark) => model.getDecorationRange(mark) ?? []);
      // The mark of a deleted line has shrunk to nothing.
      const lines = ranges.flatMap((range) => (range.isEmpty() ? [] : [range.startLineNumber]));
      if (ranges.length > 0) this.set(document, lines);
    });
    model.onWillDispose(() => {
      this.marks.delete(document);
      if (isScratchName(id)) this.all.value = this.all.peek().filter(({ file }) => file !== id);
    });
    const stored = this.all.peek().filter(({ file }) => file === id);
    if (stored.length === 0) return;
    // The file may have changed while it was closed.
    const places = placesIn(document);
    const lineNow = ({ form, line, lineNumber }: Breakpoint): number => {
      const offset = places.offsetOf(form, lineNumber - line);
      return offset === undefined ? lineNumber : places.lines.positionAt(offset).line + line;
    };
    this.set(document, stored.map(lineNow));
  }

  private drawAll(): void {
    for (const document of this.marks.keys()) this.draw(document);
  }

  private draw(document: TextDocument): void {
    const { model } = document;
    const options = {
      glyphMarginClassName: `breakpoint ${this.areOn.peek() ? '' : 'off'}`,
      stickiness: TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges,
    };
    // A mark lies on the line's first character of code, so it stays with that when the line is split or indented.
    const marks = this.linesOf(document).map((line) => {
      const column = model.getLineFirstNonWhitespaceColumn(line) || 1;
      return { range: new monaco.Range(line, column, line, model.getLineMaxColumn(line)), options };
    });
    this.marks.set(document, model.deltaDecorations(this.marks.get(document) ?? [], marks));
  }

  private listenToGutter(editor: CodeEditor): void {
    const { documents, runtime } = this.workbench;
    const hint = editor.createDecorationsCollection();
    const placeOf = ({ target }: monaco.editor.IEditorMouseEvent): [TextDocument, number] | undefined => {
      const uri = editor.getModel()?.uri;
      const document = uri && documents.ofUri(uri);
      const isInGutter = target.type === MouseTargetType.GUTTER_GLYPH_MARGIN && !target.detail.isAfterLines;
      return isInGutter && document?.isClojure && runtime.can('debug')
        ? [document, target.position.lineNumber]
        : undefined;
    };
    editor.onMouseDown((event) => {
      const place = placeOf(event);
      if (place && event.event.leftButton) this.toggle(...place);
      hint.clear();
    });
    editor.onMouseMove((event) => {
      const place = placeOf(event);
      if (!place || this.linesOf(place[0]).includes(place[1])) return hint.clear();
      const range = new monaco.Range(place[1], 1, place[1], 1);
      hint.set([{ range, options: { glyphMarginClassName: 'breakpoint-hint' } }]);
    });
    editor.onMouseLeave(() => hint.clear());
  }
}
