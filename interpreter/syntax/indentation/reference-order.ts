/** Sorts what an `ns` form requires, uses and imports. Comments move with the reference that they stand at. */
import type { TextEdit } from '../editing/edits';
import { hasLineBreak, isLineBreak, lineBreakOf } from '../lines';
import { indexAfter, isCoreCall, withoutMeta, type Collection, type Node, type Span, type Tree } from '../tree';
import { blanksAfter } from './indentation';

const SORTED_CLAUSES = [':require', ':require-macros', ':use', ':import'];

interface Reference extends Span {
  readonly key: string;
  readonly endsWithComment: boolean;
}

function keyOf(text: string, node: Node): string {
  const { start, end } = withoutMeta(node);
  return text
    .slice(start, end)
    .replace(/[[\](){}]/g, '')
    .trim()
    .toLowerCase();
}

/** A reference has the comment lines above it, and the comment at the end of its own line. */
function referencesOf({ text, comments }: Tree, { children, end: limit }: Collection): Reference[] {
  const commentIn = (from: number, to: number): Span | undefined => {
    const comment = comments.at(indexAfter(comments, from));
    return comment && comment.start < to ? comment : undefined;
  };
  let taken = children[0].end;
  return children.slice(1).map((node, index) => {
    const start = commentIn(taken, node.start)?.start ?? node.start;
    const next = commentIn(node.end, children.at(index + 2)?.start ?? limit);
    const trailing = next && !hasLineBreak(text, node.end, next.start) ? next : undefined;
    taken = trailing?.end ?? node.end;
    return { start, end: taken, key: keyOf(text, node), endsWithComment: trailing !== undefined };
  });
}

function clauseEdits(tree: Tree, clause: Collection): TextEdit[] {
  const { text } = tree;
  const places = referencesOf(tree, clause);
  const sorted = places.toSorted((first, second) => Number(first.key > second.key) - Number(first.key < second.key));
  return places.flatMap(({ start, end }, index) => {
    const moved = sorted[index];
    if (moved.start === start) return [];
    const isLineEnd = isLineBreak(text[blanksAfter(text, end)]);
    const needsSpace = places.at(index + 1)?.start === end;
    const ending = moved.endsWithComment && !isLineEnd ? lineBreakOf(text) : needsSpace ? ' ' : '';
    const beginning = index === 0 && clause.children[0].end === start ? ' ' : '';
    return {
      start,
      end: isLineEnd ? blanksAfter(text, end) : end,
      text: beginning + text.slice(moved.start, moved.end) + ending,
    };
  });
}

export function referenceOrderEdits(tree: Tree): TextEdit[] {
  return tree.children
    .flatMap((form) => (form.kind === 'collection' && isCoreCall(form, 'ns') ? form.children : []))
    .flatMap((clause) => {
      if (clause.kind !== 'collection') return [];
      const keyword = clause.children.at(0);
      return keyword?.kind === 'keyword' && SORTED_CLAUSES.includes(keyword.text) ? clauseEdits(tree, clause) : [];
    });
}
