/** Colours the two sides of each conflict, wherever a file in conflict is shown. */
import { throttled } from '../../base/pacing';
import { monaco } from '../../editor/monaco/monaco';
import { forShownDocuments } from '../editor/shown-documents';
import type { GitRunner } from '../git-runner';
import { conflictsIn, type Conflict } from '../../../interpreter/syntax/conflict-markers';

const REDRAW_MILLISECONDS = 100;

function decorationsOf({ start, base, middle, end }: Conflict): monaco.editor.IModelDeltaDecoration[] {
  const stretch = (first: number, last: number, side: string): monaco.editor.IModelDeltaDecoration => ({
    range: new monaco.Range(first + 1, 1, last + 1, 1),
    options: { isWholeLine: true, className: `git-side ${side}` },
  });
  return [stretch(start, (base ?? middle) - 1, 'ours'), stretch(middle + 1, end, 'theirs')];
}

export function colourConflicts({ workbench, state }: GitRunner): void {
  forShownDocuments(
    workbench,
    ({ id }) => state.find('conflicts', id) !== undefined,
    ({ model, revision }) => {
      let decorations: string[] = [];
      let isShown = true;
      const draw = (): void => {
        if (model.isDisposed()) return;
        const conflicts = isShown ? conflictsIn(model.getLinesContent()) : [];
        decorations = model.deltaDecorations(decorations, conflicts.flatMap(decorationsOf));
      };
      const stop = revision.subscribe(throttled(REDRAW_MILLISECONDS, draw));
      return {
        dispose: () => {
          stop();
          isShown = false;
          draw();
        },
      };
    },
  );
}
