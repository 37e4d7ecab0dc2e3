/** Where a line begins inside a list of Clojure, as cljfmt has it. */
import type { Layout } from './body-indentation';
import { formsOf, withoutMeta, type Collection, type Node, type Parent } from '../tree';
import type { FormatStyle, IndentRules, RankedRule } from './format-style';

/** A reader conditional at the head stands for its first branch. cljfmt takes a vector's first item for a head too. */
export function headSymbolOf(node: Parent): string | undefined {
  const first = node.kind === 'collection' && node.children.length > 0 ? withoutMeta(node.children[0]) : undefined;
  const branches = first?.kind === 'prefix' && first.marker === '#?' ? first.children.at(-1) : undefined;
  const head = branches?.kind === 'collection' ? formsOf(branches).at(1) : first;
  return head?.kind === 'symbol' && !/^(?:nil|true|false)$/.test(head.text) ? head.text : undefined;
}

/** Finds the rule for the lines directly inside a list. It may belong to a list further out, as a method's does. */
export function ruleFor(rules: IndentRules, list: Collection): RankedRule | undefined {
  let best: RankedRule | undefined;
  let [holder, argument]: [Parent, Node | undefined] = [list, undefined];
  for (let depth = 0; depth <= rules.maxDepth && holder.kind !== 'root'; depth++) {
    const [symbol, around, within] = [headSymbolOf(holder), holder, argument];
    const applies = (rule: RankedRule): boolean =>
      rule.kind === 'inner'
        ? rule.depth === depth && (rule.index === undefined || (!!within && formsOf(around)[rule.index + 1] === within))
        : depth === 0;
    const rule = symbol === undefined ? undefined : rules.of(symbol).find(applies);
    if (rule && (!best || rule.rank < best.rank)) best = rule;
    [holder, argument] = [holder.parent, holder];
  }
  return best;
}

function takesTwoSpaces(head: Node, style: FormatStyle['argumentStyle']): boolean {
  switch (style) {
    case 'community':
      return false;
    case 'cursive': {
      const form = withoutMeta(head);
      return form.kind !== 'collection' || form.opener === '#(';
    }
    case 'zprint':
      return head.kind === 'collection' ? head.opener === '(' : !('children' in head) && head.kind !== 'regex';
  }
}

/** `offset` is where the line's text begins. A form that `#_` discards is aligned with, but not counted. */
export function clojureIndentation(
  style: FormatStyle,
  rule: RankedRule | undefined,
  layout: Layout,
  offset: number,
): number {
  const { list, index } = layout;
  const inside = layout.columnOf(list) + list.opener.length;
  if (rule?.kind === 'inner') return inside + 1;
  if (rule?.kind === 'block' && index > rule.leading) {
    const body = list.children.at(rule.leading + 1);
    if (!body || body.start >= offset || layout.beginsLine(body)) return inside + 1;
  }
  if (index > 1) return layout.columnOf(list.children[1]);
  return inside + Number(takesTwoSpaces(list.children[0], style.argumentStyle));
}
