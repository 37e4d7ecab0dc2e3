/** Edits that move brackets. Each keeps balanced text balanced, and leaves a list that lacks its closer alone. */
import {
  applyEdits,
  cursorAt,
  deletion,
  insertion,
  mapOffset,
  spanOf,
  type Change,
  type StructuralCommand,
  type TextEdit,
} from './edits';
import { containerAround, containerAt, containerOf, formsSpan, nodeAround, stringAt, wholeOf } from './form-selection';
import { blanksAfter, blanksBefore } from '../indentation/indentation';
import { hasLineBreak } from '../lines';
import {
  bracketsBalance,
  closerOf,
  indexAfter,
  interiorOf,
  isInComment,
  parse,
  type Collection,
  type Node,
  type Span,
  type Tree,
} from '../tree';

interface List {
  readonly node: Collection;
  /** The list with its markers, which travel with the opening bracket. */
  readonly whole: Node;
  readonly inside: Span;
}

/** The lists around a span, innermost first. Metadata is passed over: its brackets cannot move without its form. */
function* listsAround(tree: Tree, span: Span): Generator<List> {
  for (let node = containerAround(tree, span); node.kind !== 'root' && node.closed; node = containerOf(node)) {
    const whole = wholeOf(node);
    if (whole.end === node.end) yield { node, whole, inside: interiorOf(node) };
  }
}

function listAround(tree: Tree, span: Span): List | undefined {
  const [list] = listsAround(tree, span);
  return list?.node === containerAround(tree, span) ? list : undefined;
}

/** The whole, well-formed sibling that lies `step` places from a child of a list. */
function siblingOf(whole: Node, step: number): Node | undefined {
  const { children } = whole.parent;
  const sibling: Node | undefined = children[indexAfter(children, whole.start) + step];
  return sibling?.closed && sibling.kind !== 'invalid' ? sibling : undefined;
}

/** Whether a character in code, at `offset`, is a literal or part of a name by what comes before it. */
export function isLiteralAt({ text, dialect }: Tree, offset: number): boolean {
  return isEscaped(text, offset) || (dialect.characterMark?.test(text.slice(Math.max(0, offset - 2), offset)) ?? false);
}

/** A space, unless what ends at `offset` is white space or an opening bracket. */
export function spaceAfter(tree: Tree, offset: number): string {
  if (offset === 0) return '';
  const { kind } = tree.dialect.tokenAt(tree.text[offset - 1], 0);
  return (kind === 'space' || kind === 'open') && !isLiteralAt(tree, offset - 1) ? '' : ' ';
}

/** A space, unless what starts at `offset` is white space or a closing bracket. */
export function spaceBefore({ text, dialect }: Tree, offset: number): string {
  const kind = offset === text.length ? 'space' : dialect.tokenAt(text[offset], 0).kind;
  return kind === 'space' || kind === 'close' ? '' : ' ';
}

export function keepsBalance(tree: Tree, edits: readonly TextEdit[]): boolean {
  return bracketsBalance(parse(applyEdits(tree.text, edits), tree.dialect));
}

/** Deletes a stretch, leaving a space where the forms on its two sides would run together. */
export function removal(tree: Tree, start: number, end: number): TextEdit {
  return { start, end, text: spaceAfter(tree, start) && spaceBefore(tree, end) };
}

export const slurpForward: StructuralCommand = (tree, selection) => {
  const { text } = tree;
  for (const { node, whole, inside } of listsAround(tree, spanOf(selection))) {
    const next = siblingOf(whole, 1);
    if (!next) continue;
    const isSpaced = spaceAfter(tree, inside.end) === '' && blanksAfter(text, node.end) === next.start;
    return {
      edits: [removal(tree, inside.end, isSpaced ? next.start : node.end), insertion(next.end, closerOf(node.opener))],
      reindent: { start: inside.start, end: next.end },
    };
  }
  return undefined;
};

export const slurpBackward: StructuralCommand = (tree, selection) => {
  const { text } = tree;
  for (const { node, whole, inside } of listsAround(tree, spanOf(selection))) {
    const previous = siblingOf(whole, -1);
    if (!previous) continue;
    const isSpaced = spaceBefore(tree, inside.start) === '' && blanksAfter(text, previous.end) === whole.start;
    const opening = text.slice(whole.start, inside.start);
    const edits = [
      insertion(previous.start, (previous.start === siblingOf(previous, -1)?.end ? ' ' : '') + opening),
      removal(tree, isSpaced ? previous.end : whole.start, inside.start),
    ];
    return {
      edits,
      selection: {
        anchor: mapOffset(selection.anchor, edits, 'after'),
        head: mapOffset(selection.head, edits, 'after'),
      },
      reindent: { start: previous.start, end: node.end },
    };
  }
  return undefined;
};

export const barfForward: StructuralCommand = (tree, { head }) => {
  const list = listAround(tree, { start: head, end: head });
  const last = list?.node.children.at(-1);
  if (!list || !last?.closed) return undefined;
  const { node, inside } = list;
  const end = node.children.at(-2)?.end ?? inside.start;
  return {
    edits: [insertion(end, closerOf(node.opener) + spaceBefore(tree, end)), removal(tree, inside.end, node.end)],
    selection: cursorAt(Math.min(head, end)),
    reindent: node,
  };
};

export const barfBackward: StructuralCommand = (tree, { head }) => {
  const list = listAround(tree, { start: head, end: head });
  const first = list?.node.children.at(0);
  if (!list || !first?.closed) return undefined;
  const { node, whole, inside } = list;
  const start = node.children.at(1)?.start ?? inside.end;
  const edits = [
    removal(tree, whole.start, inside.start),
    insertion(start, spaceAfter(tree, start) + tree.text.slice(whole.start, inside.start)),
  ];
  return { edits, selection: cursorAt(mapOffset(Math.max(head, start), edits, 'after')), reindent: node };
};

export const splice: StructuralCommand = (tree, selection) => {
  const list = listAround(tree, spanOf(selection));
  if (!list) return undefined;
  const { node, whole, inside } = list;
  if (inside.start === inside.end) return { edits: [removal(tree, whole.start, node.end)] };
  return { edits: [removal(tree, whole.start, inside.start), removal(tree, inside.end, node.end)], reindent: node };
};

/** Replaces the list with the form at the cursor, or with the selected forms. */
export const raise: StructuralCommand = (tree, selection) => {
  const list = listAround(tree, spanOf(selection));
  const kept = formsSpan(tree, spanOf(selection));
  if (!list || !kept) return undefined;
  const edits = [removal(tree, list.whole.start, kept.start), removal(tree, kept.end, list.node.end)];
  return { edits, selection: cursorAt(mapOffset(kept.start, edits, 'after')), reindent: list.node };
};

/** Splices the list, but drops its forms on one side of the cursor. */
function spliceKilling(side: 'before' | 'after'): StructuralCommand {
  return (tree, { head }) => {
    const list = listAround(tree, { start: head, end: head });
    if (!list) return undefined;
    const kept = list.node.children.filter((child) => (side === 'before' ? child.end > head : child.start < head));
    if (kept.length > 0) return raise(tree, { anchor: kept[0].start, head: kept[kept.length - 1].end });
    return { edits: [removal(tree, list.whole.start, list.node.end)] };
  };
}

export const spliceKillingBackward = spliceKilling('before');
export const spliceKillingForward = spliceKilling('after');

/** Swaps the nesting of the two lists around the cursor: `(a (b |c) d)` becomes `(b (a |c d))`. */
export const convolute: StructuralCommand = (tree, { head }) => {
  const { text } = tree;
  const inner = listAround(tree, { start: head, end: head });
  const outer = inner && listAround(tree, inner.whole);
  const body = inner?.node.children.find((child) => child.end > head);
  if (!inner || !outer || !body) return undefined;
  const opening = text.slice(inner.whole.start, body.start);
  const edits = [
    insertion(outer.whole.start, spaceAfter(tree, outer.whole.start) + opening + spaceAfter(tree, body.start)),
    removal(tree, inner.whole.start, body.start),
    removal(tree, inner.inside.end, inner.node.end),
    insertion(outer.node.end, closerOf(inner.node.opener)),
  ];
  return {
    edits,
    selection: cursorAt(mapOffset(body.start, edits, 'after')),
    reindent: { start: outer.whole.start, end: outer.node.end },
  };
};

/** Wraps the form at the cursor, or the selected forms, and leaves the cursor just inside. */
export function wrap(opener: string): StructuralCommand {
  return (tree, selection) => {
    const { text } = tree;
    const span = spanOf(selection);
    if (opener !== '"' && !tree.dialect.openers.includes(opener)) return undefined;
    if (isInComment(tree, span.start) && span.start === span.end) return undefined;
    const { start, end } = formsSpan(tree, span) ?? { start: span.start, end: span.start };
    if (start === end && isInComment(tree, start)) return undefined;
    const opening = (opener.startsWith('#') ? spaceAfter(tree, start) : '') + opener;
    const inside = cursorAt(start + opening.length);
    if (opener === '"') {
      return {
        edits: [{ start, end, text: `"${text.slice(start, end).replace(/["\\]/g, '\\$&')}"` }],
        selection: inside,
      };
    }
    return {
      edits: [insertion(start, opening), insertion(end, closerOf(opener))],
      selection: inside,
      reindent: { start: start + 1, end },
    };
  };
}

/** Changes the brackets of the list around the cursor. */
export function rewrap(opener: string): StructuralCommand {
  return (tree, selection) => {
    const node = containerAround(tree, spanOf(selection));
    if (node.kind === 'root' || !node.closed || !tree.dialect.openers.includes(opener)) return undefined;
    const inside = interiorOf(node);
    // `#` would be read as part of a symbol or tag that it touches.
    const touchesWord = opener.startsWith('#') && /[^\s,([{'`~@^]|\w'/.test(tree.text.slice(0, node.start).slice(-1));
    const opening = { start: node.start, end: inside.start, text: (touchesWord ? ' ' : '') + opener };
    const edits = [opening, { start: inside.end, end: node.end, text: closerOf(opener) }];
    return { edits, selection: cursorAt(mapOffset(selection.head, [opening], 'after')), reindent: node };
  };
}

/** Whether the character at `offset` follows a backslash that escapes it. */
export function isEscaped(text: string, offset: number): boolean {
  let at = offset;
  while (text[at - 1] === '\\') at--;
  return (offset - at) % 2 === 1;
}

/** Splits the string or list at the cursor in two, and leaves the cursor between them. */
export const split: StructuralCommand = (tree, { head }) => {
  const { text } = tree;
  const string = stringAt(tree, head);
  if (string) {
    const at = isEscaped(text, head) ? head - 1 : head;
    return {
      edits: [insertion(at, `" ${text.slice(string.node.start, string.contents.start)}`)],
      selection: cursorAt(at + 1),
    };
  }
  const list = listAround(tree, { start: head, end: head });
  if (!list) return undefined;
  const { node, inside } = list;
  const index = indexAfter(node.children, head) + (nodeAround(tree, head) === node ? 0 : 1);
  const start = node.children[index - 1]?.end ?? inside.start;
  const end = node.children[index]?.start ?? inside.end;
  return {
    edits: [insertion(start, closerOf(node.opener) + (start === end ? ' ' : '')), insertion(end, node.opener)],
    selection: cursorAt(start + 1),
    reindent: node,
  };
};

function joinStrings(text: string, left: Node, right: Node): Change {
  const gap = hasLineBreak(text, left.end, right.start) ? text.slice(left.end, blanksBefore(text, right.start)) : '';
  return {
    edits: [{ start: left.end - 1, end: text.indexOf('"', right.start) + 1, text: gap }],
    selection: cursorAt(left.end - 1),
  };
}

/** Joins the two strings, or two lists of one kind, that the cursor lies between. */
export const join: StructuralCommand = (tree, { head }) => {
  const { text } = tree;
  const { children } = containerAt(tree, head);
  const index = indexAfter(children, head);
  const left: Node | undefined = children[index - 1];
  const right: Node | undefined = children[index];
  if (!left || !right?.closed || right.start < head) return undefined;
  if (left.kind === 'string' && right.kind === 'string' && !/;|#\|/.test(text.slice(left.end, right.start))) {
    return joinStrings(text, left, right);
  }
  if (left.kind !== 'collection' || right.kind !== 'collection' || left.opener !== right.opener) return undefined;
  const { start } = interiorOf(right);
  return {
    edits:
      left.end === right.start
        ? [removal(tree, left.end - 1, start)]
        : [deletion(left.end - 1, left.end), deletion(right.start, start)],
    selection: cursorAt(left.end - 1),
    reindent: { start: left.end, end: right.end },
  };
};
