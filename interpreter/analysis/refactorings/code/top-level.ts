/** The top-level forms of a file, with the comments that belong to them. */
import { lineEnd, lineStart } from '../../../syntax/lines';
import { indexAfter, withoutMeta, type Atom, type Node, type Span } from '../../../syntax/tree';
import { calleeOf } from './callees';
import type { Code, VarName } from './code';
import { atomAt, branchesOf, holds, isConditional, isSymbol, itemsOf } from './nodes';

/** A top-level form that defines one var. */
export interface VarDefinition extends VarName {
  /** The list, and the top-level form that it is, or is a branch of. */
  readonly list: Node;
  readonly top: Node;
  /** The full name of the macro that defines it, or the plain name of one in `clojure.core`. */
  readonly definer: string;
  readonly symbol: Atom;
}

export function definitionsIn(code: Code, top: Node): VarDefinition[] {
  const lists = isConditional(top) ? branchesOf(top).map(({ node }) => node) : [top];
  return lists.flatMap((list) => {
    const name = itemsOf(list, '(').at(1);
    const symbol = name && withoutMeta(name);
    if (!isSymbol(symbol)) return [];
    const target = code.occurrencesIn(symbol).find(({ role }) => role === 'definition')?.target;
    if (target?.kind !== 'var' && target?.kind !== 'class') return [];
    const definer = calleeOf(code, list)?.name ?? code.show(itemsOf(list, '(')[0]);
    return { namespace: code.scopeAt(list).name, name: symbol.text, list, top, definer, symbol };
  });
}

function topLevelAt({ tree }: Code, offset: number): Node | undefined {
  return tree.children.find(({ start, end }) => start <= offset && offset <= end);
}

export function definitionAt(code: Code, offset: number): VarDefinition | undefined {
  const top = topLevelAt(code, offset);
  const all = top ? definitionsIn(code, top) : [];
  return all.find(({ list }) => holds(list, { start: offset, end: offset })) ?? all.at(0);
}

/** The one top-level definition of a var in its file, or else the reason why there is not just one. */
export function soleDefinition(code: Code, named: VarName): VarDefinition {
  const defining = code
    .mentionsOf(named)
    .filter((symbol) => code.occurrencesIn(symbol).some(({ role }) => role === 'definition'));
  const found = defining
    .flatMap((symbol) => definitionAt(code, symbol.start) ?? [])
    .filter(({ name }) => name === named.name);
  const undeclared = found.filter(({ definer }) => definer !== 'declare');
  if (undeclared.length === 0) throw new Error(`${named.name} is not defined by a top-level form of its own.`);
  if (
    undeclared.length > 1 ||
    defining.some((symbol) => !holds(undeclared[0].list, symbol) && !declarationOf(code, symbol))
  )
    throw new Error(`${named.name} is defined more than once.`);
  return undeclared[0];
}

/** The `declare` that the symbol is a name in. */
export function declarationOf(code: Code, symbol: Atom): Node | undefined {
  let { parent } = symbol;
  while (parent.kind === 'meta') parent = parent.parent;
  return parent.kind === 'collection' && calleeOf(code, parent)?.name === 'declare' ? parent : undefined;
}

export function symbolAt(code: Code, offset: number): Atom | undefined {
  const atom = atomAt(code.tree, offset);
  return isSymbol(atom) ? atom : undefined;
}

/** A form with the comments and `#_` notes on the lines just above it, and the comment at the end of its last line. */
export function withNotes(code: Code, form: Node): Span {
  const { text, tree } = code;
  const previous = form.parent.children.findLast((each) => each.end <= form.start && !isLinterNote(code, each));
  const notes = code.notesIn({ start: previous?.end ?? form.parent.start, end: form.start });
  let { start } = form;
  for (const note of notes.toReversed()) {
    const beginsLine = text.slice(lineStart(text, note.start), note.start).trim() === '';
    if (!beginsLine || /\n\s*\n/.test(text.slice(note.end, start)) || text.startsWith('#!', note.start)) break;
    start = note.start;
  }
  const next = tree.comments.at(indexAfter(tree.comments, form.end));
  const isBeside = next && next.start < lineEnd(text, form.end) && text.slice(form.end, next.start).trim() === '';
  return { start, end: isBeside ? next.end : form.end };
}

function isLinterNote(code: Code, node: Node): boolean {
  return node.kind === 'discard' && /^#_\s*\{?:(clj-kondo|lambent)\//.test(code.textOf(node));
}

/** The span to delete in order to remove a form with its line, and with the blank lines on one side of it. */
export function withSpace({ text }: Code, { start, end }: Span): Span {
  const after = end + text.slice(end).search(/\S|$/);
  if (after < text.length && !')]}'.includes(text[after])) return { start, end: after };
  const before = text.slice(0, start).trimEnd();
  const followsComment = /;[^\n]*$/.test(before.slice(lineStart(before, before.length))) && after < text.length;
  return { start: followsComment ? start : before.length, end };
}
