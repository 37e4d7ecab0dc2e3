/** From the forms that ran back to the text that the user wrote, which is what a fix edits. */
import { offsetsOf, type Source, type Span, spanOf } from '../../reader/spans';
import {
  type Collection,
  descendants,
  formsOf,
  headOf,
  indexAfter,
  isList,
  type Node,
  type Parent,
  parse,
  type Tree,
} from '../../syntax/tree';
import { first, isCollection, isSeq, preview, Sym, type Value } from '../../values';
import type { Call } from './evidence';

/** Reading a longer text again would hold the error back for too long. */
export const MAX_SOURCE_LENGTH = 500_000;

const trees = new WeakMap<Source, Tree>();

export function nodeAt(span: Span | undefined): Node | undefined {
  if (!span || span.source.text.length > MAX_SOURCE_LENGTH) return undefined;
  const tree = trees.get(span.source) ?? parse(span.source.text);
  trees.set(span.source, tree);
  const [start, end] = offsetsOf(span);
  let node: Node | Tree | undefined = tree;
  while (node && 'children' in node) {
    const child: Node | undefined = node.children[indexAfter(node.children, start)];
    if (child?.start === start && child.end === end) return child;
    node = child;
  }
  return undefined;
}

export function* ancestorsOf(node: Node): Generator<Parent> {
  let parent = node.parent;
  for (; parent.kind !== 'root'; parent = parent.parent) yield parent;
  yield parent;
}

export function textOfNode(node: Node): string {
  let root = node.parent;
  while (root.kind !== 'root') root = root.parent;
  return root.text.slice(node.start, node.end);
}

export function itemsOf(node: Node | Tree | undefined): Node[] {
  return node?.kind === 'collection' ? formsOf(node) : [];
}

export function opensWith(node: Node | Tree | undefined, opener: string): node is Collection {
  return node?.kind === 'collection' && node.opener === opener;
}

/** The threading macro of which the node is a step, such as `->>`. */
export function threadingOf(node: Node): string | undefined {
  const macro = headOf(node.parent)?.text ?? '';
  const position = itemsOf(node.parent).indexOf(node);
  if (/^cond->>?$/.test(macro)) return position > 2 && position % 2 === 1 ? macro : undefined;
  return /^((some)?->>?|doto)$/.test(macro) && position > 1 ? macro : undefined;
}

/** The text of a call: a list, or a lone symbol that is a step of a threading macro. */
export function callNode({ form, span }: Pick<Call, 'form' | 'span'>): Node | undefined {
  const nodeOfForm = (one: Value): Node | undefined =>
    spanOf(one)?.source === span?.source ? nodeAt(spanOf(one)) : undefined;
  const head = isSeq(form) && first(form) instanceof Sym ? nodeOfForm(first(form)) : undefined;
  return head && threadingOf(head) ? head : nodeOfForm(form);
}

/** The text of a form within a call. A literal has no position of its own, so it is looked for. */
export function nodeOf(form: Value | undefined, call: Call): Node | undefined {
  if (form === undefined) return undefined;
  if (isSeq(form) || ((form instanceof Sym || isCollection(form)) && spanOf(form))) return callNode({ ...call, form });
  const around = callNode(call) ?? nodeAt(call.span);
  if (!around || form instanceof Sym) return undefined;
  const start = threadingOf(around) ? itemsOf(around.parent).slice(1, 2) : [];
  const inside = 'children' in around ? descendants(around) : [];
  const printed = preview(form, 1000);
  return [...itemsOf(around), ...start, ...inside].find(
    (node) => node.end - node.start === printed.length && textOfNode(node) === printed,
  );
}

export interface WrittenCall {
  readonly list: Collection;
  readonly head: Node;
  readonly args: Node[];
}

/** The list as it is written, which lacks the argument that a threading macro puts in. */
export function writtenList(call: Call): WrittenCall | undefined {
  const list = callNode(call);
  const [head, ...args] = itemsOf(list);
  return list && isList(list) && head ? { list, head, args } : undefined;
}

/** Like `writtenList`, but only if the written arguments are those of the call, one for one. */
export function writtenCall(call: Call): WrittenCall | undefined {
  const found = writtenList(call);
  return found && !threadingOf(found.list) && found.args.length === call.args.length ? found : undefined;
}
