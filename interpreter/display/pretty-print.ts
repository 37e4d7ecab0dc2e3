/** Breaks a printed value into lines. It works on text, so it serves every runtime, and changes only white space. */
import type { Form } from '../protocol/insight';
import type { Dialect } from '../syntax/dialect';
import { layOut, textOfLaid } from './form-layout';
import { widthOf } from './text-width';
import { closerOf, type Collection, type Node, parse, type Tree, unmarked } from '../syntax/tree';

/** What lies deeper stays on one line, since its indentation would leave no room. */
const MAX_DEPTH = 16;
/** A layout that is so many times longer than the text is mostly indentation. */
const MAX_GROWTH = 8;

/** Neighbours that stay together: the `1` and `,` of an entry, or the parts of a notation that the lexer does not know. */
function itemsOf(tree: Tree, { children, end, closed }: Collection, depth: number): Form[] {
  const { text } = tree;
  const items: Form[] = [];
  let start: number | undefined;
  children.forEach((child, at) => {
    const gap = text.slice(child.end, children[at + 1]?.start ?? end - Number(closed));
    start ??= child.start;
    if (gap === '' && at < children.length - 1) return;
    items.push(formOf(tree, child, start, gap.trim(), depth));
    start = undefined;
  });
  return items;
}

function formOf(tree: Tree, node: Node, start: number, comma: string, depth: number): Form {
  const body = unmarked(node);
  // An #object[…] is no collection, whatever it looks like.
  if (body.kind !== 'collection' || depth > MAX_DEPTH || tree.text.startsWith('#object[', node.start))
    return { text: tree.text.slice(start, node.end) + comma };
  return {
    open: tree.text.slice(start, body.start) + body.opener,
    close: (body.closed ? closerOf(body.opener) : '') + comma,
    items: itemsOf(tree, body, depth + 1),
  };
}

const withoutSpace = (text: string): string => text.replace(/\s/g, '');

/** A text that fits, has lines already or is not one form comes back as it is. One that is cut short is laid out too. */
export function prettyPrinted(text: string, width: number, dialect?: Dialect): string {
  if (widthOf(text) <= width || text.includes('\n')) return text;
  const tree = parse(text, dialect);
  if (tree.children.length !== 1 || tree.comments.length > 0) return text;
  const laid = textOfLaid(layOut(formOf(tree, tree.children[0], 0, '', 0), { width, hasFullNames: false }));
  // A print-method may write anything, and none of it may be lost.
  return laid.length <= text.length * MAX_GROWTH && withoutSpace(laid) === withoutSpace(text) ? laid : text;
}
