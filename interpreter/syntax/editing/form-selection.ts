/** Which form the cursor means. Unbalanced text gets a best guess. */
import { hasLineBreak } from '../lines';
import {
  headOf,
  indexAfter,
  interiorOf,
  isCoreCall,
  isMarked,
  targetOf,
  type Atom,
  type Collection,
  type Node,
  type Span,
  type Tree,
} from '../tree';

export type Container = Collection | Tree;

/** The deepest node that has the cursor inside it, or the root. Unclosed nodes also hold the cursor at their end. */
export function nodeAround(tree: Tree, offset: number): Node | Tree {
  let around: Node | Tree = tree;
  while ('children' in around) {
    const child: Node | undefined = around.children[indexAfter(around.children, offset - 1)];
    if (!child || child.start >= offset || (child.end === offset && !endsOpen(child))) break;
    around = child;
  }
  return around;
}

function endsOpen(node: Node): boolean {
  let last: Node | undefined = node;
  while (last && isMarked(last)) last = last.children.at(-1);
  return last !== undefined && !last.closed;
}

/** The innermost collection whose brackets hold the cursor, or the root. */
export function containerAt(tree: Tree, offset: number): Container {
  const around = nodeAround(tree, offset);
  if (around.kind === 'root' || (around.kind === 'collection' && offset >= interiorOf(around).start)) return around;
  return containerOf(around);
}

export function containerOf(node: Node): Container {
  let { parent } = node;
  while (isMarked(parent)) parent = parent.parent;
  return parent;
}

/** A node with all its markers, `#_` too: the child of its container that holds it. */
export function wholeOf(node: Node): Node {
  let whole = node;
  while (isMarked(whole.parent)) whole = whole.parent;
  return whole;
}

/** A node with its quotes, tags and metadata, but not its `#_`: evaluating a discarded form runs it. */
function evaluable(node: Node): Node {
  let form = node;
  while (form.kind === 'discard') {
    const target = targetOf(form);
    if (!target) return form;
    form = target;
  }
  while (form.parent.kind === 'prefix' || form.parent.kind === 'meta') form = form.parent;
  return form;
}

function isWord(node: Node): boolean {
  return !('children' in node) && node.kind !== 'string' && node.kind !== 'regex' && node.kind !== 'invalid';
}

/** The child of `container` that is nearest to the cursor, markers and all. */
export function childNear(tree: Tree, container: Container, offset: number): Node | undefined {
  const index = indexAfter(container.children, offset);
  const next: Node | undefined = container.children[index];
  let previous: Node | undefined = container.children[index - 1];
  if (next && (next.start < offset || (next.start === offset && isWord(next)))) return next;
  if (previous?.end === offset) return previous;
  if (next?.start === offset) return next;
  if (isCoreCall(container, 'comment') && previous === headOf(container)) previous = undefined;
  if (previous && !hasLineBreak(tree.text, previous.end, offset)) return previous;
  if (next && !hasLineBreak(tree.text, offset, next.start)) return next;
  return previous ?? next;
}

/** The form that the cursor is in or touches; else its neighbour, on the same line if there is one. */
export function currentForm(tree: Tree, offset: number): Node | undefined {
  const container = containerAt(tree, offset);
  const form = childNear(tree, container, offset) ?? (container.kind === 'root' ? undefined : container);
  return form && evaluable(form);
}

/** The collection around the current form, or that form when nothing is around it. */
export function enclosingForm(tree: Tree, offset: number): Node | undefined {
  const container = containerAt(tree, offset);
  return container.kind === 'root' ? currentForm(tree, offset) : evaluable(container);
}

/** The outermost form around the cursor. Inside `(comment …)`, that is a direct child of the innermost one. */
export function topLevelForm(tree: Tree, offset: number): Node | undefined {
  let form = currentForm(tree, offset);
  while (form) {
    const container = containerOf(form);
    if (container.kind === 'root' || (isCoreCall(container, 'comment') && form !== headOf(container))) break;
    form = evaluable(container);
  }
  return form;
}

/** The symbol or keyword that the cursor is in, or just behind. */
export function wordAt(tree: Tree, offset: number): Atom | undefined {
  const around = nodeAround(tree, offset);
  let word: Node | undefined = 'children' in around ? around.children[indexAfter(around.children, offset - 1)] : around;
  while (word && isMarked(word)) word = word.children.at(-1);
  return (word?.kind === 'symbol' || word?.kind === 'keyword') && word.start <= offset ? word : undefined;
}

/** The string or regex whose quotes hold the cursor, and what lies between them. */
export function stringAt(tree: Tree, offset: number): { node: Atom; contents: Span } | undefined {
  const node = nodeAround(tree, offset);
  if (node.kind !== 'string' && node.kind !== 'regex') return undefined;
  const contents = { start: node.start + node.text.indexOf('"') + 1, end: node.end - (node.closed ? 1 : 0) };
  return offset >= contents.start ? { node, contents } : undefined;
}

/** The innermost collection that holds all of a span, or the root. */
export function containerAround(tree: Tree, span: Span): Container {
  let container = containerAt(tree, span.start);
  while (container.kind !== 'root' && interiorOf(container).end < span.end) container = containerOf(container);
  return container;
}

/** The whole siblings that a selection reaches into. For a bare cursor, the nearest form. */
export function formsSpan(tree: Tree, span: Span): Span | undefined {
  const container = containerAround(tree, span);
  if (span.start === span.end) return childNear(tree, container, span.start);
  const covered = container.children.filter((child) => child.end > span.start && child.start < span.end);
  return covered.length > 0 ? { start: covered[0].start, end: covered[covered.length - 1].end } : undefined;
}
