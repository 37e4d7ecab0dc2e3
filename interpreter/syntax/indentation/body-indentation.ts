/** Where a line begins inside a list of Common Lisp, Emacs Lisp or Racket. */
import type { BodyRule, BodyRules, Dialect } from '../dialect';
import { formsOf, headOf, withoutMeta, type Collection, type Node, type Tree } from '../tree';

/** A list as the lines above have left it. */
export interface Layout {
  readonly list: Collection;
  readonly forms: readonly Node[];
  /** How many of the forms come before the line. There is at least one. */
  readonly index: number;
  columnOf(node: Node): number;
  beginsLine(node: Node): boolean;
}

function nameOf(dialect: Dialect, node: Node | Tree): string {
  const first = node.kind === 'collection' ? node.children.at(0) : undefined;
  return first?.kind === 'symbol' || first?.kind === 'keyword' ? dialect.plainName(first.text) : '';
}

function ruleOf(dialect: Dialect, rules: BodyRules, { list, forms }: Layout): BodyRule | undefined {
  const { parent } = list;
  if (parent.kind === 'collection') {
    const isLocal = rules.functionBinders?.has(nameOf(dialect, parent.parent)) && parent.parent.children[1] === parent;
    const isClause = rules.clauseHolders?.has(nameOf(dialect, parent)) && parent.children[1] !== list;
    if (isLocal || isClause) return 1;
  }
  const name = nameOf(dialect, list);
  // Scheme's named `let` has its name before its bindings.
  if (name === 'let' && forms[1]?.kind === 'symbol' && forms[1].text !== 'nil') return 2;
  return rules.ruleOf(name);
}

/** A quoted list, or the parameters of a definition or a `lambda`. */
function isData(dialect: Dialect, list: Collection): boolean {
  const { parent } = list;
  if (parent.kind === 'prefix') return parent.marker === "'";
  const name = headOf(parent) ? nameOf(dialect, parent) : '';
  const place = /^(?:lambda|(?:multiple-value|destructuring)-bind)$/.test(name) ? 1 : 2;
  return (place === 1 || /^def(?:un|macro|generic|method)$/.test(name)) && formsOf(parent)[place] === list;
}

/** Under the first form of the line above, or if that is the list's first line, under the first argument. */
function alignedColumn(layout: Layout, hasHead: boolean): number {
  const { forms, index } = layout;
  let first = index - 1;
  while (first > 0 && !layout.beginsLine(forms[first])) first--;
  if (first === 0 && hasHead && index > 1) first = 1;
  return layout.columnOf(forms[first]);
}

export function bodyIndentation(dialect: Dialect, rules: BodyRules, layout: Layout): number {
  const { list, forms, index } = layout;
  const head = withoutMeta(forms[0]);
  const inside = layout.columnOf(list) + list.opener.length;
  const isVector = list.opener.startsWith('#') || (list.opener === '[' && dialect.id === 'emacs-lisp');
  const isPropertyList = head.kind === 'keyword' && forms[1]?.kind !== 'keyword' && forms[index]?.kind === 'keyword';
  if (isVector || (dialect.id === 'common-lisp' && isData(dialect, list))) return alignedColumn(layout, false);

  const rule = ruleOf(dialect, rules, layout);
  if (rule === undefined) {
    if (index === 1 && nameOf(dialect, list) === 'loop' && dialect.id === 'common-lisp') return inside + 1;
    return alignedColumn(layout, !isPropertyList && (head.kind === 'symbol' || head.kind === 'keyword'));
  }
  if (rule === 'body') return inside + 1;
  if (index <= rule) return index === 1 || dialect.id !== 'racket' ? inside + 3 : alignedColumn(layout, true);
  return rule === 0 && index > 1 ? alignedColumn(layout, true) : inside + 1;
}
