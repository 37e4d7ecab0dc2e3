import { monaco, type TextModel } from '../monaco/monaco';

const { TrackedRangeStickiness, InjectedTextCursorStops } = monaco.editor;

/** Makes a decoration that shows text after the end of a line, where it moves no code. `hover` is Markdown. */
export function lineEndText(
  model: TextModel,
  lineNumber: number,
  { text, look, hover }: { text: string; look: string; hover?: string },
): monaco.editor.IModelDeltaDecoration[] {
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
