/** Draws a mark in the gutter for each test that has run, and for each assertion that failed. */
import { computed } from '@preact/signals';
import type { AssertionFailure, TestResult } from '../../interpreter/protocol/insight';
import { isInFile } from '../../interpreter/protocol/location';
import { hasPassed } from '../../interpreter/display/test-summary';
import { monaco } from '../editor/monaco/monaco';
import { locationsOf } from '../evaluation/blame';
import { decorate } from '../places/decorations';
import type { Workbench } from '../workbench/workbench';
import type { TestRunner } from './test-runner';

type Marked = TestResult | AssertionFailure;

function optionsFor(marked: Marked): monaco.editor.IModelDecorationOptions {
  // A breakpoint on the same line is drawn instead.
  const common = { zIndex: -1 };
  if ('assertionFailures' in marked)
    return { ...common, glyphMarginClassName: `test-mark ${hasPassed(marked) ? 'passed' : 'failed'}` };
  const overviewRuler = { color: { id: 'editorError.foreground' }, position: monaco.editor.OverviewRulerLane.Right };
  return { ...common, overviewRuler, glyphMarginClassName: 'test-mark assertionFailure' };
}

export function showTestMarks({ documents, places }: Workbench, runner: TestRunner): void {
  const marks = computed(() =>
    runner.known.value
      .flatMap((test): Marked[] => [...(test.name === null ? [] : [test]), ...test.assertionFailures])
      .flatMap((marked) => {
        // The runtime keeps the texts that these locations are counted in only until it restarts, so they are anchored
        // now.
        const frames = 'failure' in marked && marked.failure ? locationsOf(marked.failure) : [];
        for (const location of frames.filter(isInFile)) places.anchor(location);
        return marked.location && isInFile(marked.location) ? [{ marked, anchor: places.anchor(marked.location) }] : [];
      }),
  );
  decorate(
    documents,
    () => marks.value,
    ({ marked }, { range }) => [{ range: range.collapseToStart(), options: optionsFor(marked) }],
  );
}
