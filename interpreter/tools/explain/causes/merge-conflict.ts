import { offsetsOf, spanBetween } from '../../../reader/spans';
import { conflictsIn } from '../../../syntax/conflict-markers';
import { LineIndex } from '../../../syntax/lines';
import type { Evidence, Explanation } from '../evidence';

/** Git's markers read as symbols, and its two sides seldom balance, so the error itself would mislead. */
export function mergeConflict({ span }: Evidence, isUnreadable: boolean): Explanation | undefined {
  if (!span?.source.text.includes('<<<<<<<')) return undefined;
  const { source } = span;
  const index = new LineIndex(source.text);
  const lines = source.text.split(/\r\n?|\n/);
  const [first, last] = offsetsOf(span).map((offset) => index.positionAt(offset).line - 1);
  const conflict = conflictsIn(lines).find(({ start, end }) => isUnreadable || (start <= last && first <= end));
  if (!conflict) return undefined;
  const start = index.offsetAt({ line: conflict.start + 1, column: 1 });
  return {
    problem: 'This is a merge conflict that has not been resolved.',
    hint: 'Keep the lines that you want of the two sides, and delete the lines of <<<<<<<, ======= and >>>>>>>.',
    span: spanBetween(source, start, start + lines[conflict.start].length),
  };
}
