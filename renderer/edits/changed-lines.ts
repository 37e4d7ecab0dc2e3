/** Cuts out the part of each edited line that a preview shows. */
import { LineIndex } from '../../interpreter/syntax/lines';
import type { FileContents, FileEdit } from '../../main/protocol/edits';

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

const NOTHING = { before: '', removed: '', inserted: '', after: '' };

/** An edit that spans lines gets a row for each line that it removes, and then for each that it inserts. */
function rowsOf(change: ChangedLine): ChangedLine[] {
  const { line, before, removed, inserted, after } = change;
  const cut = (text: string): string => text.slice(0, MAX_PART_LENGTH);
  if (!(removed + inserted).includes('\n')) return [{ ...change, removed: cut(removed), inserted: cut(inserted) }];
  const rows = (part: 'removed' | 'inserted'): ChangedLine[] =>
    change[part].split('\n').flatMap((text, at, all) => {
      const edges = { before: at === 0 ? before : '', after: at === all.length - 1 ? after : '' };
      return text.trim() === '' ? [] : { ...NOTHING, ...edges, line: line + at, [part]: cut(text) };
    });
  const all = [...rows('removed'), ...rows('inserted')];
  return all.length > 0 ? all : [{ ...change, removed: removed && '⏎', inserted: inserted && '⏎' }];
}

export function changedLines(fileText: string, { edits }: FileEdit): ChangedLine[] {
  const text = fileText.replace(/\r\n?/g, '\n');
  const lines = new LineIndex(text);
  return edits.flatMap(({ start, end, text: inserted }) => {
    const { line, column } = lines.positionAt(start);
    const lead = Math.min(column - 1, LEAD_CHARACTERS);
    const [before, removed] = [text.slice(start - lead, start), text.slice(start, end)];
    // The first row keeps its indentation where the rows below it must line up.
    const shownBefore = (removed + inserted).includes('\n') ? before : before.trimStart();
    return rowsOf({
      line,
      before: (lead < column - 1 ? '…' : '') + shownBefore,
      removed,
      inserted,
      after: text.slice(end, end + MAX_PART_LENGTH).split('\n', 1)[0],
    });
  });
}

export function createdLines({ base64 }: FileContents): ChangedLine[] {
  const text = new TextDecoder().decode(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
  return rowsOf({ ...NOTHING, line: 1, inserted: text.replace(/\r\n?/g, '\n') });
}
