/** Changes within one entry of `:require` or `:import`. */
import { withoutMeta, type Node } from '../../../syntax/tree';
import type { Code } from '../code/code';
import { isCollection, itemsOf, wordOf } from '../code/nodes';
import { block, BREAK, copy, insert, swap, type Layout, type Swap } from '../rewriting/layout';
import { compareNames } from './clause';

/** A list of names that ran over several lines is filled to this width. */
const FILL_WIDTH = 60;

export function bracketedItems(node: Node | undefined): Node[] {
  return [...itemsOf(node, '['), ...itemsOf(node, '(')];
}

export interface NameChanges {
  readonly dropped: ReadonlySet<string>;
  readonly added?: readonly string[];
  readonly sorts?: boolean;
}

/** Gives the swap for a row of names, and how many are left. */
function namesSwap(
  code: Code,
  items: readonly Node[],
  { dropped, added = [], sorts }: NameChanges,
): { swaps: Swap[]; count: number } {
  const old = items.map((item) => code.textOf(item));
  const kept = [...old.filter((name) => !dropped.has(name)), ...added];
  const isSorted = old.every((name, at) => at === 0 || compareNames(old[at - 1], name) <= 0);
  const hasComments = items.length > 0 && code.notesIn(items[0].parent).length > 0;
  const names = [...new Set((sorts || isSorted) && !hasComments ? kept.sort(compareNames) : kept)];
  if (names.join(' ') === old.join(' ') || items.length === 0) return { swaps: [], count: names.length };
  const span = { start: items[0].start, end: items[items.length - 1].end };
  const isColumn =
    items.length > 1 &&
    items.every((item, at) => at === 0 || code.isMultiline({ start: items[at - 1].end, end: item.start }));
  // While the order holds, each name stays on its line, and only a new one can start another.
  const lines = new Map(items.map((item, at) => [old[at], code.text.lastIndexOf('\n', item.start)]));
  const keepsLines = !sorts || isSorted || hasComments;
  let [width, line] = [0, lines.get(names.find((name) => lines.has(name)) ?? '')];
  const rows = names.map((name, at): Layout => {
    const own = keepsLines ? lines.get(name) : undefined;
    const isFull = code.isMultiline(span) && width + name.length > FILL_WIDTH;
    const breaks = at > 0 && (isColumn || (own === undefined ? isFull : own !== line));
    [width, line] = [(breaks ? 0 : width) + name.length + 1, own ?? line];
    return [at === 0 ? '' : breaks ? BREAK : ' ', name];
  });
  return { swaps: [swap(span, block(0, rows))], count: names.length };
}

export interface LibspecChanges extends NameChanges {
  readonly alias?: string;
}

export function isLibspec(node: Node): boolean {
  const items = bracketedItems(node);
  return (
    withoutMeta(node).kind === 'symbol' ||
    (isCollection(withoutMeta(node), '[') && items.length > 0 && (items.length === 1 || items[1].kind === 'keyword'))
  );
}

export function optionOf(libspec: Node, ...keys: string[]): { key: Node; value: Node } | undefined {
  const items = bracketedItems(libspec);
  const at = items.findIndex((item, index) => index % 2 === 1 && keys.includes(wordOf(item) ?? ''));
  return at < 0 || at + 1 === items.length ? undefined : { key: items[at], value: items[at + 1] };
}

export function libspecText(namespace: string, alias: string | undefined, referred: readonly string[]): string {
  const options =
    (alias ? ` :as ${alias}` : '') +
    (referred.length > 0 ? ` :refer [${referred.toSorted(compareNames).join(' ')}]` : '');
  return `[${namespace}${options}]`;
}

/** Gives undefined if nothing changes. */
export function changedLibspec(code: Code, libspec: Node, changes: LibspecChanges): Layout | undefined {
  const { alias, added = [] } = changes;
  const items = bracketedItems(libspec);
  if (items.length === 0)
    return alias || added.length > 0 ? libspecText(wordOf(libspec) ?? '', alias, added) : undefined;
  const refer = optionOf(libspec, ':refer', ':only');
  const listed = bracketedItems(refer?.value);
  const { swaps, count } = namesSwap(code, listed, changes);
  const all = alias ? [insert(items[0].end, ` :as ${alias}`)] : [];
  if (refer && count === 0 && listed.length > 0 && wordOf(refer.key) === ':refer')
    all.push(swap({ start: items[items.indexOf(refer.key) - 1].end, end: refer.value.end }));
  else all.push(...swaps);
  if (listed.length === 0 && added.length > 0)
    all.push(
      refer
        ? swap(refer.value, `[${added.join(' ')}]`)
        : insert(items[items.length - 1].end, ` :refer [${added.join(' ')}]`),
    );
  return all.length > 0 ? copy(code, libspec, all) : undefined;
}

/** The changed `(package Class …)`: null if no class is left, and undefined if nothing changes. */
export function changedPackage(code: Code, entry: Node, changes: NameChanges): Layout | null | undefined {
  const { swaps, count } = namesSwap(code, bracketedItems(entry).slice(1), changes);
  return swaps.length === 0 ? undefined : count === 0 ? null : copy(code, entry, swaps);
}
