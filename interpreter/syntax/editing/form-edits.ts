/** Edits that move, delete or discard whole forms. */
import { cursorAt, deletion, insertion, mapOffset, spanOf, type Change, type StructuralCommand } from './edits';
import { childNear, containerAt, stringAt, wholeOf, type Container } from './form-selection';
import { blanksAfter } from '../indentation/indentation';
import { lineEnd, lineStart } from '../lines';
import { formAfter, formBefore } from './motions';
import { isEscaped, keepsBalance, removal, spaceAfter, spaceBefore } from './paredit';
import {
  blockCommentAt,
  commentAt,
  formsOf,
  headOf,
  indexAfter,
  interiorOf,
  isInComment,
  type Node,
  type Span,
  type Tree,
} from '../tree';

const BINDING_FORMS: ReadonlySet<string> = new Set(
  'let loop binding for doseq with-open with-redefs with-local-vars'.split(' '),
);

function holdsPairs(container: Container): boolean {
  if (container.kind === 'root') return false;
  if (container.children.length % 2 === 1 || container.children.some((child) => child.kind === 'discard')) return false;
  if (container.opener === '{') return true;
  const call = container.parent;
  return container.opener === '[' && BINDING_FORMS.has(headOf(call)?.text ?? '') && formsOf(call)[1] === container;
}

/** Swaps the form at the cursor with its neighbour. In a map or a binding vector, whole pairs swap. */
function drag(direction: 1 | -1): StructuralCommand {
  return (tree, { head }) => {
    const { text } = tree;
    const container = containerAt(tree, head);
    const { children } = container;
    const form = childNear(tree, container, head);
    if (!form) return undefined;
    const size = tree.dialect.id === 'clojure' && holdsPairs(container) ? 2 : 1;
    const own = Math.floor(indexAfter(children, form.start) / size) * size;
    const from = Math.min(own, own + direction * size);
    const both = from < 0 ? [] : children.slice(from, from + 2 * size);
    if (both.length < 2 * size || both.some((child) => !child.closed || child.kind === 'invalid')) return undefined;

    const first = { start: both[0].start, end: both[size - 1].end };
    const second = { start: both[size].start, end: both[2 * size - 1].end };
    const put = (moved: Span, place: Span): string =>
      spaceAfter(tree, place.start) + text.slice(moved.start, moved.end) + spaceBefore(tree, place.end);
    const edits = [
      { ...first, text: put(second, first) },
      { ...second, text: put(first, second) },
    ];
    const [dragged, place] = direction === 1 ? [first, second] : [second, first];
    const landing = mapOffset(place.start, direction === 1 ? edits.slice(0, 1) : [], 'after');
    const within = Math.max(0, Math.min(head, dragged.end) - dragged.start);
    return {
      edits,
      selection: cursorAt(landing + spaceAfter(tree, place.start).length + within),
      reindent: { start: first.start + 1, end: second.end },
    };
  };
}

export const dragForward = drag(1);
export const dragBackward = drag(-1);

function kill(tree: Tree, start: number, end: number): Change | undefined {
  return start < end ? { edits: [removal(tree, start, end)], selection: cursorAt(start) } : undefined;
}

/** The nearest place to the left that splits no form and no comment. */
function boundaryBefore(tree: Tree, offset: number): number {
  return commentAt(tree, offset)?.start ?? Math.min(offset, formAfter(tree, offset)?.start ?? offset);
}

export const killForward: StructuralCommand = (tree, { head }) => {
  const form = formAfter(tree, head);
  return form?.closed ? kill(tree, boundaryBefore(tree, head), form.end) : undefined;
};

export const killBackward: StructuralCommand = (tree, { head }) => {
  const form = formBefore(tree, head);
  const end = commentAt(tree, head)?.end ?? head;
  return form?.closed ? kill(tree, form.start, Math.max(end, form.end)) : undefined;
};

/** Does nothing where it would take one mark of a comment and leave the other. */
function killInBlockComment(tree: Tree, { start, end }: Span): Change | undefined {
  const edits = [deletion(start, end)];
  return start < end && keepsBalance(tree, edits) ? { edits } : undefined;
}

/** Deletes the rest of the line, with the whole of any form that starts on it, but not the list's closer. */
export const killLine: StructuralCommand = (tree, { head }) => {
  const { text } = tree;
  const endOfLine = lineEnd(text, head);
  const string = stringAt(tree, head);
  if (string) {
    const start = isEscaped(text, head) ? head - 1 : head;
    return { edits: [deletion(start, Math.min(string.contents.end, endOfLine))] };
  }
  const block = blockCommentAt(tree, head);
  if (block) return killInBlockComment(tree, { start: head, end: Math.min(endOfLine, block.end - 2) });
  if (isInComment(tree, head)) return { edits: [deletion(head, endOfLine)] };

  const container = containerAt(tree, head);
  if (head === endOfLine && head < text.length && formAfter(tree, head)?.start !== boundaryBefore(tree, head)) {
    return kill(tree, head, blanksAfter(text, head + (text.startsWith('\r\n', head) ? 2 : 1)));
  }
  const inside = formAfter(tree, head);
  const isWord = inside?.kind === 'symbol' || inside?.kind === 'keyword' || inside?.kind === 'number';
  const isInWord = isWord && !/^#|[|\\]/.test(inside.text);
  const crossing: Node | undefined = container.children[indexAfter(container.children, endOfLine)];
  const end =
    crossing && crossing.closed && crossing.start < endOfLine
      ? crossing.end
      : (blockCommentAt(tree, endOfLine)?.end ?? endOfLine);
  return kill(tree, isInWord ? head : boundaryBefore(tree, head), Math.min(end, interiorOf(container).end));
};

/** Removes the `#_`, or the like of it, that covers the cursor, or puts one before the form there. */
export const toggleDiscard: StructuralCommand = (tree, { head }) => {
  const container = containerAt(tree, head);
  const form = childNear(tree, container, head) ?? container;
  for (let node: Node | Tree = form; node.kind !== 'root'; node = node.parent) {
    if (node.kind !== 'discard') continue;
    return {
      edits: [removal(tree, node.start, blanksAfter(tree.text, node.start + node.marker.length))],
      reindent: node,
    };
  }
  const { discard } = tree.dialect;
  if (form.kind === 'root' || discard === undefined) return undefined;
  const { start, end } = wholeOf(form);
  const edits = [insertion(start, spaceAfter(tree, start) + discard)];
  return { edits, selection: cursorAt(mapOffset(head, edits, 'after')), reindent: { start: start + 1, end } };
};

/** Indents the lines of the selection, or with none, the top-level form. */
export const reindent: StructuralCommand = (tree, selection) => {
  const span = spanOf(selection);
  const form: Node | undefined = tree.children[indexAfter(tree.children, span.start - 1)];
  const isWholeForm = span.start === span.end && tree.problems.length === 0 && form && form.start <= span.start;
  const { start, end } = isWholeForm ? form : span;
  const indentEnd = blanksAfter(tree.text, lineStart(tree.text, span.start));
  return {
    edits: [],
    selection: span.start === span.end ? cursorAt(Math.max(span.start, indentEnd)) : selection,
    reindent: { start: lineStart(tree.text, start), end: Math.max(start, end - 1) },
  };
};
