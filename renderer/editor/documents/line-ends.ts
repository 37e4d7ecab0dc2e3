/** An editor model has one kind of line end. These functions carry a file's mixed ones across an edit. */
import { diffArrays } from 'diff';

const LINE_END = /\r\n|\r|\n/g;

/** A diff of more changed lines than this takes seconds, so the text is then treated as rewritten. */
const MAX_CHANGED_LINES = 2000;

/** Whether a model would alter the text's line ends. A model cannot hold a lone CR, so that counts as mixed too. */
export function hasMixedLineEnds(text: string): boolean {
  return /\r(?!\n)/.test(text) || (text.includes('\r\n') && /(?<!\r)\n/.test(text));
}

/** Gives `edited` with each line that is still there, or was changed in place, ending as it did in `original`. */
export function restoreLineEnds(original: string, edited: string): string {
  if (!hasMixedLineEnds(original)) return edited;
  const originalEnds = original.match(LINE_END) ?? [];
  const lines = edited.split(LINE_END);
  const ends: string[] = edited.match(LINE_END) ?? [];
  const changes = diffArrays(original.split(LINE_END), lines, { maxEditLength: MAX_CHANGED_LINES });

  const carry = (from: number, to: number, count: number): void => {
    for (let index = 0; index < count && to + index < ends.length; index++) {
      ends[to + index] = originalEnds[from + index] ?? ends[to + index];
    }
  };
  if (!changes) carry(0, 0, lines.length);
  let [from, to, justRemoved] = [0, 0, 0];
  for (const { added, removed, count } of changes ?? []) {
    if (added) carry(from - justRemoved, to, Math.min(count, justRemoved));
    else if (!removed) carry(from, to, count);
    if (!added) from += count;
    if (!removed) to += count;
    justRemoved = removed ? count : 0;
  }

  return lines
    .map((line, index) => {
      // An empty line's LF straight after a lone CR would read as one CRLF.
      if (line === '' && ends[index - 1] === '\r' && ends[index] === '\n') ends[index] = '\r';
      return line + (ends[index] ?? '');
    })
    .join('');
}
