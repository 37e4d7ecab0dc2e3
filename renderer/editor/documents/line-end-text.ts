import { signal } from '@preact/signals';
import { monaco, type TextModel } from '../monaco/monaco';

const { TrackedRangeStickiness, InjectedTextCursorStops } = monaco.editor;

/** Two values on one line would be taken for each other, so this line shows only the text that `isReserved`. */
export const reservedLine = signal<{ readonly model: TextModel; readonly lineNumber: number } | undefined>(undefined);

/** Makes a decoration that shows text after the end of a line, where it moves no code. `hover` is Markdown. */
export function lineEndText(
  model: TextModel,
  lineNumber: number,
  { text, look, hover, isReserved }: { text: string; look: string; hover?: string; isReserved?: boolean },
): monaco.editor.IModelDeltaDecoration[] {
  if (!isReserved && reservedLine.value?.model === model && reservedLine.value.lineNumber === lineNumber) return [];
  const inject = (content: string, inlineClassName?: string, value?: string): monaco.editor.IModelDeltaDecoration => ({
    range: monaco.Range.fromPositions({ lineNumber, column: model.getLineMaxColumn(lineNumber) }),
    options: {
      stickiness: TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges,
      showIfCollapsed: true,
      hoverMessage: value === undefined ? undefined : { value },
      after: { content, inlineClassName, cursorStops: InjectedTextCursorStops.None },
    },
  });
  return [inject(' '), inject(` ${text} `, look, hover)];
}
