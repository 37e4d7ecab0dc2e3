/** What the text alone tells of a node: its markers, its quoting, and the platform that reads it. */
import { containerAround, containerAt, formsSpan } from '../../../syntax/editing/form-selection';
import {
  descendants,
  formsOf,
  headOf,
  isMarked,
  targetOf,
  unmarked,
  withoutMeta,
  type Atom,
  type Collection,
  type Marked,
  type Node,
  type Span,
  type Tree,
} from '../../../syntax/tree';

export function holds(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The node and those that hold it, innermost first. */
export function ancestry(node: Node): Node[] {
  const nodes = [node];
  for (let { parent } = node; parent.kind !== 'root'; parent = parent.parent) nodes.push(parent);
  return nodes;
}

export function topLevelOf(node: Node): Node {
  return ancestry(node).at(-1) ?? node;
}

export function withDescendants(node: Node): Node[] {
  return 'children' in node ? [node, ...descendants(node)] : [node];
}

export function isSymbol(node: Node | undefined): node is Atom & { kind: 'symbol' } {
  return node?.kind === 'symbol' && !['nil', 'true', 'false'].includes(node.text);
}

export function symbolsIn(node: Node): Atom[] {
  return withDescendants(node).filter(isSymbol);
}

/** The text of a symbol, keyword or other atom, without its metadata. */
export function wordOf(node: Node | undefined): string | undefined {
  const bare = node && withoutMeta(node);
  return bare && 'text' in bare ? bare.text : undefined;
}

export function withMeta(node: Node): Node {
  const { parent } = node;
  return parent.kind === 'meta' && targetOf(parent) === node ? withMeta(parent) : node;
}

/** The form after each `^` of a node. */
export function metaOf(node: Node): Node[] {
  const target = node.kind === 'meta' ? targetOf(node) : undefined;
  return node.kind === 'meta' && target ? [formsOf(node)[0], ...metaOf(target)] : [];
}

export function isCollection(node: Node | Tree | undefined, opener: string): node is Collection {
  return node?.kind === 'collection' && node.opener === opener;
}

/** The items of a collection with this opener, and none for anything else. */
export function itemsOf(node: Node | undefined, opener: string): Node[] {
  const bare = node && withoutMeta(node);
  return isCollection(bare, opener) ? formsOf(bare) : [];
}

/** The head and the arguments of a list or a `#(…)`, and none for anything else. */
export function callItems(node: Node): Node[] {
  return [...itemsOf(node, '('), ...itemsOf(node, '#(')];
}

export function hasMarker<Marker extends string>(
  node: Node | Tree | undefined,
  ...markers: Marker[]
): node is Marked & { marker: Marker } {
  return node?.kind === 'prefix' && markers.some((marker) => marker === node.marker);
}

export function isConditional(node: Node | Tree | undefined): node is Marked & { marker: '#?' | '#?@' } {
  return hasMarker(node, '#?', '#?@');
}

export function isDiscarded(node: Node): boolean {
  return ancestry(node).some(({ kind }) => kind === 'discard');
}

/** Whether the node is data in a plain quote, or part of a syntax quote's template. */
export function quotingOf(node: Node): 'quote' | 'template' | undefined {
  let [isQuoted, unquotes] = [false, 0];
  for (const outer of ancestry(node).slice(1)) {
    if (hasMarker(outer, '~', '~@')) {
      if (isQuoted) return 'quote';
      unquotes++;
    } else if (hasMarker(outer, '`')) {
      if (unquotes-- === 0) return 'template';
    } else isQuoted ||= unquotes === 0 && (hasMarker(outer, "'") || headOf(outer)?.text === 'quote');
  }
  return isQuoted ? 'quote' : undefined;
}

export interface Branch {
  readonly feature: string;
  readonly node: Node;
  /** Whether Clojure or ClojureScript takes it. The analysis has not seen the others. */
  readonly isRead: boolean;
}

export function branchesOf(conditional: Marked): Branch[] {
  const parts = itemsOf(targetOf(conditional), '(');
  const features = parts.filter((_, at) => at % 2 === 0 && at + 1 < parts.length).map((part) => wordOf(part) ?? '');
  const taken = [':clj', ':cljs'].map((own) => features.findIndex((each) => each === own || each === ':default'));
  return features.map((feature, at) => ({ feature, node: parts[at * 2 + 1], isRead: taken.includes(at) }));
}

/** The branches of reader conditionals that hold the node, innermost first. */
export function branchesAround(node: Node): Branch[] {
  return ancestry(node)
    .slice(1)
    .filter(isConditional)
    .flatMap((conditional) => branchesOf(conditional).filter((branch) => holds(branch.node, node)));
}

export function isUnread(node: Node): boolean {
  return branchesAround(node).some(({ isRead }) => !isRead);
}

/** The feature, such as `:clj`, of the innermost reader conditional around the node. */
export function platformOf(node: Node): string | undefined {
  return branchesAround(node).at(0)?.feature;
}

export function isShorthandParameter(node: Node): boolean {
  return isSymbol(node) && /^%(\d*|&)$/.test(node.text) && shorthandAround(node) !== undefined;
}

export function shorthandAround(node: Node): Node | undefined {
  return ancestry(node).find((outer) => outer !== node && isCollection(outer, '#('));
}

export function hasShorthand(node: Node): boolean {
  return withDescendants(node).some((each) => isCollection(each, '#('));
}

const RECUR_TARGET = /^(loop\*?|fn\*?|letfn|reify|proxy|go-loop)$/;

/** Whether a `recur` in the node goes back to a loop or function outside it. */
export function hasFreeRecur(node: Node): boolean {
  const isTarget = (outer: Node): boolean =>
    holds(node, outer) && (isCollection(outer, '#(') || RECUR_TARGET.test(headOf(outer)?.text.split('/').at(-1) ?? ''));
  return symbolsIn(node).some(
    (symbol) =>
      symbol.text === 'recur' && !quotingOf(symbol) && !isDiscarded(symbol) && !ancestry(symbol).some(isTarget),
  );
}

/** The form that the cursor is in or touches, with its markers, or else the collection around the cursor. */
export function formAt(tree: Tree, offset: number): Node | undefined {
  const container = containerAt(tree, offset);
  const touching = container.children.filter(({ start, end }) => start <= offset && offset <= end);
  return touching.at(-1) ?? (container.kind === 'root' ? undefined : container);
}

/** The atom under the cursor, also behind a marker or in metadata. */
export function atomAt(tree: Tree, offset: number): Atom | undefined {
  const form = formAt(tree, offset);
  const inner = form && isMarked(form) ? withDescendants(form) : form ? [form] : [];
  return inner.findLast((each): each is Atom => 'text' in each && each.start <= offset && offset <= each.end);
}

/** The collection that the cursor touches, or else the one around it. */
export function collectionAt(tree: Tree, { start, end }: Span): Collection | undefined {
  const selected = start < end ? selectedForms(tree, { start, end }) : [];
  const form = selected.length === 1 ? selected[0] : formAt(tree, start);
  const inner = form && unmarked(form);
  if (inner?.kind === 'collection') return inner;
  const container = containerAt(tree, start);
  return container.kind === 'root' ? undefined : container;
}

/** The sibling forms that a selection reaches into. */
export function selectedForms(tree: Tree, selection: Span): Node[] {
  const span = formsSpan(tree, selection);
  return span ? formsOf(containerAround(tree, selection)).filter((form) => holds(span, form)) : [];
}

export function spanning(nodes: readonly Span[]): Span {
  return { start: nodes[0].start, end: nodes[nodes.length - 1].end };
}
