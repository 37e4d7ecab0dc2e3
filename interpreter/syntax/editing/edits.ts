/** Edits as values. */
import type { Span, Tree } from '../tree';

export interface TextEdit extends Span {
  readonly text: string;
}

export interface Selection {
  readonly anchor: number;
  /** The end that has the cursor. */
  readonly head: number;
}

/** What a command does at one cursor. */
export interface Change {
  /** The edits are in the order of the text, and do not overlap. */
  readonly edits: readonly TextEdit[];
  /** The selection afterwards, in offsets of the edited text. Without it, the selection keeps its place. */
  readonly selection?: Selection;
  /** A span of the text before the edits. The lines that begin in it are indented afresh. */
  readonly reindent?: Span;
}

/** Gives nothing where it does not apply. */
export type StructuralCommand = (tree: Tree, selection: Selection) => Change | undefined;

export function cursorAt(offset: number): Selection {
  return { anchor: offset, head: offset };
}

export function spanOf({ anchor, head }: Selection): Span {
  return { start: Math.min(anchor, head), end: Math.max(anchor, head) };
}

export function moveTo(offset: number): Change {
  return { edits: [], selection: cursorAt(offset) };
}

export function insertion(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

export function deletion(start: number, end: number): TextEdit {
  return { start, end, text: '' };
}

export function growthOf(edit: TextEdit): number {
  return edit.text.length - (edit.end - edit.start);
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

/** Where an offset lies after the edits. `side` says on which side of text that is put right there. */
export function mapOffset(offset: number, edits: readonly TextEdit[], side: 'before' | 'after'): number {
  let shift = 0;
  for (const edit of edits) {
    if (offset < edit.start || (offset === edit.start && side === 'before')) break;
    if (offset < edit.end) return edit.start + shift + (side === 'after' ? edit.text.length : 0);
    shift += growthOf(edit);
  }
  return offset + shift;
}

/** The one edit that turns `before`, which lies at `start`, into `after`, sparing what they begin and end with. */
export function difference(before: string, after: string, start = 0): TextEdit {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { start: start + head, end: start + before.length - tail, text: after.slice(head, after.length - tail) };
}

/** Where the text of each edit lies afterwards. */
export function editedSpans(edits: readonly TextEdit[]): Span[] {
  let shift = 0;
  return edits.map((edit) => {
    const start = edit.start + shift;
    shift += growthOf(edit);
    return { start, end: start + edit.text.length };
  });
}

/** Gives the edits of `text` that do what `first` does and then `second`. Edits that touch become one. */
export function composeEdits(text: string, first: readonly TextEdit[], second: readonly TextEdit[]): TextEdit[] {
  const between = applyEdits(text, first);
  const parts = [
    ...editedSpans(first).map((span, at) => ({ ...span, growth: growthOf(first[at]), later: [] })),
    ...second.map((edit) => ({ ...edit, growth: 0, later: [edit] })),
  ].sort((a, b) => a.start - b.start);
  const composed: TextEdit[] = [];
  let shift = 0;
  for (let at = 0; at < parts.length;) {
    const { start } = parts[at];
    const from = start - shift;
    const later: TextEdit[] = [];
    let end = start;
    for (; at < parts.length && parts[at].start <= end; at++) {
      end = Math.max(end, parts[at].end);
      shift += parts[at].growth;
      later.push(...parts[at].later.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })));
    }
    composed.push({ start: from, end: end - shift, text: applyEdits(between.slice(start, end), later) });
  }
  return composed;
}
