import { monaco, type TextModel } from '../../editor/monaco/monaco';

/** Gives the edit that puts `lines` in the place of the lines from `start` to before `end`, which count from 0. */
export function replacingLines(
  model: TextModel,
  start: number,
  end: number,
  lines: readonly string[],
): monaco.editor.IIdentifiedSingleEditOperation {
  if (end < model.getLineCount())
    return { range: new monaco.Range(start + 1, 1, end + 1, 1), text: lines.map((line) => `${line}\n`).join('') };
  // The last line has no line end of its own, so the edit takes that of the line above.
  const whole = model.getFullModelRange();
  if (start === 0) return { range: whole, text: lines.join('\n') };
  const range = whole.setStartPosition(start, model.getLineMaxColumn(start));
  return { range, text: lines.map((line) => `\n${line}`).join('') };
}
