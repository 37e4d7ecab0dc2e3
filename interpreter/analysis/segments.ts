/** Keeps an unbalanced form from spoiling the rest of a file, by parsing the file in pieces. */
import { isLineBreak } from '../syntax/lines';
import { bracketsBalance, parse, type Parent, type Span, type Tree } from '../syntax/tree';

/** A stretch of a text, with a tree whose offsets count from the stretch's start. */
export interface Segment extends Span {
  readonly tree: Tree;
}

/** Where a bracket in the margin is not inside any form that closes. */
function marginStarts(tree: Tree): number[] {
  const starts = new Set([0]);
  const waiting: Parent[] = [tree];
  for (let parent = waiting.pop(); parent; parent = waiting.pop()) {
    for (const child of parent.children) {
      if (!('children' in child)) continue;
      if (isLineBreak(tree.text.charAt(child.start - 1))) starts.add(child.start);
      if (!child.closed || child.kind !== 'collection') waiting.push(child);
    }
  }
  return [...starts].sort((a, b) => a - b);
}

/** One segment if the text balances, and otherwise one for each top-level form, going by the margin. */
export function segmentsOf(text: string): Segment[] {
  const tree = parse(text);
  if (bracketsBalance(tree)) return [{ start: 0, end: text.length, tree }];
  return marginStarts(tree).map((start, index, starts) => {
    const end = starts[index + 1] ?? text.length;
    return { start, end, tree: parse(text.slice(start, end)) };
  });
}
