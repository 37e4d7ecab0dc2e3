/** Commenting lines out, and in again. */
import { tokensOf } from '../dialect';
import { deletion, insertion, spanOf, type StructuralCommand, type TextEdit } from './edits';
import { containerAt, stringAt } from './form-selection';
import { blanksAfter, lineStartsIn } from '../indentation/indentation';
import { lineEnd, lineStart } from '../lines';
import { bracketsBalance, interiorOf, type Span, type Tree } from '../tree';

function uncomment({ text, dialect }: Tree, lines: readonly Span[]): TextEdit[] {
  const edits = lines.map(({ start, end }) =>
    deletion(start, start + (/^;+ ?/.exec(text.slice(start, end))?.[0].length ?? 0)),
  );
  const { end } = lines[lines.length - 1];
  const code = [...tokensOf(dialect, text.slice(edits[edits.length - 1].end, end))].at(-1);
  const gap = /^(?:\r\n|\n)[ \t]*(?=[)\]}])/.exec(text.slice(end));
  const takesCloser = gap && code && code.kind !== 'comment' && !code.unterminated;
  return takesCloser ? [...edits, deletion(end, end + gap[0].length)] : edits;
}

/** Where the last line closes the list that the lines lie in, if it does. */
function closerToSpare(tree: Tree, lines: readonly Span[]): number | undefined {
  const list = containerAt(tree, lines[0].start);
  if (list.kind === 'root' || stringAt(tree, lines[0].start) || !bracketsBalance(tree)) return undefined;
  const { end } = interiorOf(list);
  const last = lines[lines.length - 1];
  return end > last.start && end < last.end ? end : undefined;
}

/** The brackets that close the surrounding lists move to a line of their own, and come back with the code. */
export function toggleComment(lineBreak: string): StructuralCommand {
  return (tree, selection) => {
    const { text } = tree;
    const span = spanOf(selection);
    const starts = [
      ...lineStartsIn(text, { start: lineStart(text, span.start), end: Math.max(span.start, span.end - 1) }),
    ];
    const lines = starts
      .map((start) => ({ start: blanksAfter(text, start), end: lineEnd(text, start) }))
      .filter(({ start, end }) => start < end);
    if (lines.length === 0) return undefined;
    if (lines.every(({ start }) => text[start] === ';')) return { edits: uncomment(tree, lines) };

    const indent = lines.reduce((least, { start }) => Math.min(least, start - lineStart(text, start)), Infinity);
    const edits = lines.map(({ start }) => insertion(lineStart(text, start) + indent, ';; '));
    const closer = closerToSpare(tree, lines);
    return { edits: closer === undefined ? edits : [...edits, insertion(closer, lineBreak + ' '.repeat(indent))] };
  };
}
