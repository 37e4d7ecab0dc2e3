/** Cuts out the part of each edited line that a preview shows. */
import { LineIndex } from '../../interpreter/syntax/lines';
import type { FileEdit } from '../../main/protocol/edits';

/** Only this many characters are shown beside a change, so that the change itself fits into the dialog. */
const LEAD_CHARACTERS = 30;
const MAX_PART_LENGTH = 200;

export interface ChangedLine {
  readonly line: number;
  readonly before: string;
  readonly removed: string;
  readonly inserted: string;
  readonly after: string;
}

function onOneLine(text: string): string {
  return text.slice(0, MAX_PART_LENGTH).replaceAll('\n', '⏎');
}

export function changedLines(fileText: string, { edits }: FileEdit): ChangedLine[] {
  const text = fileText.replace(/\r\n?/g, '\n');
  const lines = new LineIndex(text);
  return edits.map(({ start, end, text: inserted }) => {
    const { line, column } = lines.positionAt(start);
    const lead = Math.min(column - 1, LEAD_CHARACTERS);
    return {
      line,
      before: (lead < column - 1 ? '…' : '') + text.slice(start - lead, start).trimStart(),
      removed: onOneLine(text.slice(start, end)),
      inserted: onOneLine(inserted),
      after: text.slice(end, end + MAX_PART_LENGTH).split('\n', 1)[0],
    };
  });
}
