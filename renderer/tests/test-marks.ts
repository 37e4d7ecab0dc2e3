/** A mark in the gutter for each test that has run, and for each assertion that failed. */
import { effect } from '@preact/signals';
import type { Setback, TestResult } from '../../interpreter/insight-protocol';
import type { Location } from '../../interpreter/protocol';
import { hasPassed } from '../../interpreter/syntax/test-summary';
import type { TextDocument } from '../editor/document';
import { rangeOf } from '../editor/editors';
import { monaco } from '../editor/monaco';
import type { Workbench } from '../workbench/workbench';
import type { TestRunner } from './test-runner';

type Marked = TestResult | Setback;

function optionsFor(marked: Marked): monaco.editor.IModelDecorationOptions {
  // A breakpoint on the same line is drawn instead.
  const common = { stickiness: monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges, zIndex: -1 };
  if ('setbacks' in marked)
    return { ...common, glyphMarginClassName: `test-mark ${hasPassed(marked) ? 'passed' : 'failed'}` };
  const overviewRuler = { color: { id: 'editorError.foreground' }, position: monaco.editor.OverviewRulerLane.Right };
  return { ...common, overviewRuler, glyphMarginClassName: 'test-mark setback' };
}

export class TestMarks {
  /** The id of each decoration. One that is drawn stays, and so follows its text through edits. */
  private drawn = new Map<TextDocument, Map<Marked, string>>();

  constructor({ documents }: Workbench, runner: TestRunner) {
    effect(() => {
      const all = runner.known.value.flatMap((test): Marked[] => [
        ...(test.name === null ? [] : [test]),
        ...test.setbacks,
      ]);
      this.drawn = new Map(
        documents.all.value.map((document) => [document, this.draw(document, all, this.drawn.get(document))]),
      );
    });
  }

  /** Where it is now, after any edits since the run. */
  locationOf(marked: Marked): Location | undefined {
    for (const [{ id: file, model }, ids] of this.drawn) {
      const id = ids.get(marked);
      const range = id === undefined ? null : model.getDecorationRange(id);
      if (!range) continue;
      const { startLineNumber: line, startColumn: column } = range;
      return { file, line, column, endLine: line, endColumn: column };
    }
    return marked.location;
  }

  private draw(
    { id: file, model }: TextDocument,
    all: readonly Marked[],
    before = new Map<Marked, string>(),
  ): Map<Marked, string> {
    const ids = new Map<Marked, string>();
    for (const marked of all) {
      if (marked.location?.file !== file) continue;
      const decoration = { range: rangeOf(marked.location).collapseToStart(), options: optionsFor(marked) };
      ids.set(marked, before.get(marked) ?? model.deltaDecorations([], [decoration])[0]);
    }
    model.deltaDecorations(
      [...before].flatMap(([marked, id]) => (ids.has(marked) ? [] : id)),
      [],
    );
    return ids;
  }
}
