import { monaco, type CodeEditor } from '../editor/monaco/monaco';

/** Monaco draws no more characters of a line than this. */
export const MAX_DRAWN_LINE_LENGTH = 10_000;

function showsLongLine(editor: CodeEditor): boolean {
  const model = editor.getModel();
  if (!model) return false;
  return editor.getVisibleRanges().some(({ startLineNumber, endLineNumber }) => {
    // The lines at the edges are drawn too, though only partly seen.
    const last = Math.min(endLineNumber + 1, model.getLineCount());
    for (let line = Math.max(1, startLineNumber - 1); line <= last; line++)
      if (model.getLineLength(line) > MAX_DRAWN_LINE_LENGTH) return true;
    return false;
  });
}

/** At each key Monaco colours all the brackets of the lines in view, which takes seconds in a very long one. */
export function pauseBracketColoursOnLongLines(editor: CodeEditor): void {
  const update = (): void => {
    const { independentColorPoolPerBracketType } = monaco.editor.EditorOptions.bracketPairColorization.defaultValue;
    const enabled = !showsLongLine(editor);
    editor.getModel()?.updateOptions({ bracketColorizationOptions: { enabled, independentColorPoolPerBracketType } });
  };
  editor.onDidChangeModel(update);
  editor.onDidChangeModelContent(update);
  editor.onDidScrollChange(update);
}
