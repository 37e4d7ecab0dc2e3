/** Converts between edits of a text with its own line ends, and a `FileEdit`, which knows only LF. */
import { createHash } from 'node:crypto';
import { applyEdits, growthOf, type TextEdit } from '../../interpreter/syntax/editing/edits';
import { lineBreakOf } from '../../interpreter/syntax/lines';
import type { FileEdit } from '../protocol/edits';

export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

function digestOf(text: string): string {
  return createHash('sha1').update(withLineFeeds(text)).digest('hex');
}

/** Gives a function that counts how many of `places` lie before an offset. Its offsets must never decrease. */
function counterOf(places: readonly number[]): (offset: number) => number {
  let count = 0;
  return (offset) => {
    while (places[count] < offset) count++;
    return count;
  };
}

function crlfOffsets(text: string): number[] {
  return Array.from(text.matchAll(/\r\n/g), ({ index }) => index);
}

/** `edits` are sorted, and their offsets are counted in `text` with its own line ends. */
export function toFileEdit(file: string, text: string, edits: readonly TextEdit[]): FileEdit {
  const crlfsBefore = counterOf(crlfOffsets(text));
  return {
    kind: 'edit',
    file,
    digest: digestOf(text),
    edits: edits.map(({ start, end, text: inserted }) => ({
      start: start - crlfsBefore(start),
      end: end - crlfsBefore(end),
      text: withLineFeeds(inserted),
    })),
  };
}

/** Every line end that is not edited stays as it was, and new ones are like the text's first. */
export function applyFileEdit(text: string, { file, digest, edits }: FileEdit): { text: string; inverse: FileEdit } {
  const plain = withLineFeeds(text);
  if (digestOf(plain) !== digest) throw new Error('it has been edited meanwhile');
  if (edits.some(({ start, end }, at) => start < (edits[at - 1]?.end ?? 0) || end < start || end > plain.length))
    throw new Error('its edits overlap');
  const crlfsBefore = counterOf(crlfOffsets(text).map((offset, count) => offset - count));
  const lineBreak = lineBreakOf(text);
  const edited = applyEdits(
    text,
    edits.map(({ start, end, text: inserted }) => ({
      start: start + crlfsBefore(start),
      end: end + crlfsBefore(end),
      text: inserted.replaceAll('\n', lineBreak),
    })),
  );
  const expected = applyEdits(plain, edits);
  if (withLineFeeds(edited) !== expected) throw new Error('two of its mixed line ends would become one');
  let shift = 0;
  const undoing = edits.map((edit) => {
    const start = edit.start + shift;
    shift += growthOf(edit);
    return { start, end: start + edit.text.length, text: plain.slice(edit.start, edit.end) };
  });
  return { text: edited, inverse: { kind: 'edit', file, digest: digestOf(expected), edits: undoing } };
}
