/** Mechanical changes of code. A hint quotes the result of its own edits, so the words and the quick fix agree. */
import { applyEdits, deletion, insertion, mapOffset, type TextEdit } from '../../syntax/editing/edits';
import { closerOf, type Collection, descendants, formsOf, isList, type Node, parse, targetOf } from '../../syntax/tree';
import type { Advice, Call } from './evidence';
import { ancestorsOf, callNode, itemsOf, opensWith, textOfNode, threadingOf, writtenList } from './source-nodes';

export interface Rewrite {
  /** The form to quote. It holds all the edits. */
  readonly node: Node;
  readonly edits: readonly TextEdit[];
}

/** Code in a hint is shortened to about this. */
const MAX_QUOTED = 64;
const MAX_ITEMS = 5;

/** Prints a node on one line. What lies deeper than `depth` is left out, unless it `isChanged`. */
function outline(node: Node, depth: number, isChanged: (node: Node) => boolean): string {
  if ('text' in node) {
    const isLong = node.kind === 'string' && (node.text.length > MAX_QUOTED / 2 || node.text.includes('\n'));
    return isLong ? '"…"' : node.text;
  }
  if (node.kind !== 'collection') {
    const target = targetOf(node);
    return (node.kind === 'prefix' ? node.marker : '') + (target ? outline(target, depth, isChanged) : '');
  }
  const kept = depth > 0 || isChanged(node) ? MAX_ITEMS : Number(isList(node));
  const items = formsOf(node).map((item, at) =>
    at < kept || isChanged(item) ? outline(item, depth - 1, isChanged) : '…',
  );
  const shown = items.filter((item, at) => item !== '…' || items[at - 1] !== '…');
  return node.opener + shown.join(' ') + closerOf(node.opener);
}

/** The node's text with the edits made, and shortened first where they are not. */
function quoted(node: Node, editsInSource: readonly TextEdit[]): string {
  const edits = editsInSource.map((edit) => ({ ...edit, start: edit.start - node.start, end: edit.end - node.start }));
  const code = applyEdits(textOfNode(node), edits);
  if (code.length <= MAX_QUOTED && !code.includes('\n')) return code;
  const changes = edits.map(({ start }) => mapOffset(start, edits, 'before'));
  const isChanged = ({ start, end }: Node): boolean => changes.some((at) => start <= at + 1 && at < end);
  const forms = formsOf(parse(code));
  const outlines = [3, 2, 1, 0].map((depth) => forms.map((form) => outline(form, depth, isChanged)).join(' '));
  return outlines.find(({ length }) => length <= MAX_QUOTED) ?? outlines[3];
}

/** `reason` must be of use by itself, since code that a macro wrote has no rewrite. Several rewrites are alternatives. */
export function advise(reason: string, ...rewrites: (Rewrite | false | undefined)[]): Advice {
  const fixes = rewrites.flatMap((rewrite) => {
    if (!rewrite) return [];
    const edits = rewrite.edits.toSorted((a, b) => a.start - b.start);
    const code = quoted(rewrite.node, edits);
    // A lone name or literal would not show where it goes.
    const isLone = !isList(rewrite.node) || !/^#?\(/.test(code);
    return { code: isLone ? quoted((inContext(rewrite) ?? rewrite).node, edits) : code, edits };
  });
  if (fixes.length === 0) return { hint: reason };
  return {
    hint: `${reason} Write ${fixes.map(({ code }) => code).join(' or ')}.`,
    fixes: fixes.map(({ code, edits }) => ({ title: `Change to ${code}`, edits })),
  };
}

export function replacement({ start, end }: Node, text: string): TextEdit {
  return { start, end, text };
}

export function replaced(node: Node | undefined, text: string): Rewrite | undefined {
  return node && { node, edits: [replacement(node, text)] };
}

export function surrounded(node: Node | undefined, before: string, after: string): Rewrite | undefined {
  return node && { node, edits: [insertion(node.start, before), insertion(node.end, after)] };
}

/** The same edits, quoted with the form around them. */
export function inContext(rewrite: Rewrite | undefined): Rewrite | undefined {
  const parent = rewrite?.node.parent;
  return rewrite && parent?.kind === 'collection' ? { ...rewrite, node: parent } : rewrite;
}

/**
 * Passes the node's value to a function, between the arguments `before` and `after`. In a threading macro the call
 * becomes a step of its own.
 */
export function passedTo(name: string, node: Node | undefined, before = '', after = ''): Rewrite | undefined {
  if (!node) return undefined;
  const [lead, trail] = [before && ` ${before}`, after && ` ${after}`];
  const threading = threadingOf(node);
  if (!threading) return surrounded(node, `(${name}${lead} `, `${trail})`);
  if (!/^(some)?->/.test(threading) || (threading.endsWith('>>') ? after : before)) return undefined;
  return inContext({ node, edits: [insertion(node.end, lead || trail ? ` (${name}${lead}${trail})` : ` ${name}`)] });
}

/** The call with another function at its head. */
export function renamed(call: Call, name: string): Rewrite | undefined {
  const found = writtenList(call);
  return found ? { node: found.list, edits: [replacement(found.head, name)] } : replaced(callNode(call), name);
}

/** The call with its function handed to another, such as `apply` or `map`. */
export function calledBy(name: string, call: Call): Rewrite | undefined {
  const node = callNode(call);
  if (!node || threadingOf(node)?.endsWith('>>') === false) return undefined;
  const [head] = itemsOf(node);
  return head ? { node, edits: [insertion(head.start, `${name} `)] } : surrounded(node, `(${name} `, ')');
}

export function rebracketed(node: Collection, opener: string, head = ''): TextEdit[] {
  return [
    { start: node.start, end: node.start + node.opener.length, text: opener + head },
    { start: node.end - 1, end: node.end, text: closerOf(opener) },
  ];
}

export function unbracketed(node: Collection): TextEdit[] {
  return [deletion(node.start, node.start + node.opener.length), deletion(node.end - 1, node.end)];
}

/** Puts brackets around neighbouring arguments. */
export function gathered(nodes: readonly Node[], before: string, after: string): Rewrite | undefined {
  if (nodes.length === 0) return undefined;
  const edits = [insertion(nodes[0].start, before), insertion(nodes[nodes.length - 1].end, after)];
  return inContext({ node: nodes[0], edits });
}

/** Whether `#(…)` can be put around the node, since one cannot hold another. */
export function allowsShorthand(node: Node): boolean {
  const relatives = [node, ...ancestorsOf(node), ...('children' in node ? descendants(node) : [])];
  return !relatives.some((other) => opensWith(other, '#('));
}

/** How to write a var of a namespace that is always loaded, by its alias if it has one here. */
export function nameIn({ namespace }: Call, home: string, name: string): string {
  const alias = [...namespace.aliases].find(([, other]) => other.name === home)?.[0];
  return `${alias ?? home}/${name}`;
}
