import { LineNesting } from '../../interpreter/syntax/line-nesting';
import { dialectOf, type TextModel } from '../editor/monaco';

const nestings = new WeakMap<TextModel, { nesting: LineNesting; version: number }>();

/** Kept in step with the model from the first time that it is asked for. */
export function nestingOf(model: TextModel): LineNesting {
  const known = nestings.get(model);
  if (known?.version === model.getVersionId()) return known.nesting;
  // Monaco holds a change's event back while an operation lasts.
  if (known) return new LineNesting(model, dialectOf(model));

  const tracked = { nesting: new LineNesting(model, dialectOf(model)), version: model.getVersionId() };
  nestings.set(model, tracked);
  model.onDidChangeContent(({ changes, versionId, isFlush, isEolChange }) => {
    if (versionId <= tracked.version) return;
    tracked.version = versionId;
    if (isFlush || isEolChange) tracked.nesting = new LineNesting(model, dialectOf(model));
    else {
      for (const { range, text } of changes) {
        tracked.nesting.replace({ first: range.startLineNumber, last: range.endLineNumber }, text.split('\n').length);
      }
    }
  });
  return tracked.nesting;
}
