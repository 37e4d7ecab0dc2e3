import type { Dialect } from '../../interpreter/syntax/dialect';
import { Rows, type Row } from '../../interpreter/syntax/rows';
import { monaco, type TextModel } from '../editor/monaco/monaco';

/** Reading the structure of more characters than this would freeze the page, so such a file is edited as plain text. */
const MAX_STRUCTURED_LENGTH = 4 * 1024 * 1024;

export function isTooLong(model: TextModel): boolean {
  return model.getValueLength() > MAX_STRUCTURED_LENGTH;
}

export function textIn(model: TextModel, start: number, end: number): string {
  return model.getValueInRange(monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end)));
}

function readRows(model: TextModel, dialect: Dialect): Rows {
  return new Rows({ length: model.getValueLength(), slice: (start, end) => textIn(model, start, end) }, dialect);
}

const tracked = new WeakMap<TextModel, { rows: Rows; version: number }>();

/** Gives the model's rows, which are kept in step with it from the first time that they are asked for. */
export function rowsOf(model: TextModel, dialect: Dialect): readonly Row[] {
  const known = tracked.get(model);
  // Monaco holds a change's event back while an operation lasts.
  if (known) return (known.version === model.getVersionId() ? known.rows : readRows(model, dialect)).all;

  const state = { rows: readRows(model, dialect), version: model.getVersionId() };
  const forget = (): void => {
    tracked.delete(model);
    for (const listener of listeners) listener.dispose();
  };
  const listeners = [
    model.onDidChangeLanguage(forget),
    model.onDidChangeContent(({ changes, versionId, isFlush, isEolChange }) => {
      if (versionId <= state.version) return;
      if (isFlush || isEolChange) return forget();
      state.version = versionId;
      for (const { rangeOffset: start, rangeLength, text } of changes)
        state.rows.replace({ start, end: start + rangeLength }, text.length);
    }),
  ];
  tracked.set(model, state);
  return state.rows.all;
}
