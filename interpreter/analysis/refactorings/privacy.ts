/** Makes the var at the cursor private, or public. */
import { formsOf, targetOf, type Node } from '../../syntax/tree';
import type { Code } from './code/code';
import { ancestry, callItems, hasMarker, isCollection, isDiscarded, itemsOf, quotingOf, wordOf } from './code/nodes';
import { isCallOf } from './code/callees';
import { definitionAt, definitionsIn, type VarDefinition } from './code/top-level';
import { NotApplicable, type Refactoring } from './refactoring';
import { insert, swap, type Swap } from './rewriting/layout';
import { outcomeOf } from './rewriting/rewrite';
import { usersOf } from './var-users';

const DEFINERS = /^(def|defn-?|defonce|defmacro|defmulti)$/;

/** Takes `:private true` out of a map, or removes `whole` if the map has nothing else. */
function withoutEntry(map: Node, whole: { start: number; end: number }): Swap[] {
  const items = itemsOf(map, '{');
  const at = items.findIndex((item, index) => index % 2 === 0 && wordOf(item) === ':private');
  if (at < 0) return [];
  if (items.length === 2) return [swap(whole)];
  return [
    swap(
      at + 2 < items.length
        ? { start: items[at].start, end: items[at + 2].start }
        : { start: items[at - 1].end, end: items[at + 1].end },
    ),
  ];
}

export function publicSwaps({ list, definer, symbol }: VarDefinition): Swap[] {
  const [head, ...rest] = callItems(list);
  const inMeta = ancestry(symbol).flatMap((node) => {
    const target = node.kind === 'meta' && node.parent.kind !== 'root' && node !== list ? targetOf(node) : undefined;
    if (node.kind !== 'meta' || !target) return [];
    const [note, whole] = [formsOf(node)[0], { start: node.start, end: target.start }];
    return wordOf(note) === ':private' ? [swap(whole)] : withoutEntry(note, whole);
  });
  const isAttributes = (node: Node, at: number): boolean =>
    isCollection(node, '{') &&
    !/^(def|defonce)$/.test(definer) &&
    (at === 1 || (at === 2 && rest[1].kind === 'string'));
  const inAttributes = rest.flatMap((node, at) =>
    isAttributes(node, at) ? withoutEntry(node, { start: rest[at - 1].end, end: node.end }) : [],
  );
  return [...(definer === 'defn-' ? [swap(head, wordOf(head)?.slice(0, -1) ?? '')] : []), ...inMeta, ...inAttributes];
}

/** A file that marks its private functions with metadata gets one more like them. */
function privateSwaps(code: Code, definition: VarDefinition): Swap[] {
  const [head, name] = callItems(definition.list);
  const prefersMeta = code.text.includes('(defn ^:private') && !code.text.includes('(defn- ');
  const canUseDash = definition.definer === 'defn' && !prefersMeta && code.coreName('defn-', head) === 'defn-';
  const marks = canUseDash ? swap(head, `${code.textOf(head)}-`) : insert(name.start, '^:private ');
  // This takes away a `:private false`.
  return [marks, ...publicSwaps(definition)];
}

/** `#'` reaches a private var, and so does whatever is built on it. */
export function seesPrivate(code: Code, symbol: Node): boolean {
  const [parent, grandparent] = ancestry(symbol).slice(1);
  const isRebound =
    grandparent !== undefined &&
    isCallOf(code, grandparent, 'binding', 'with-redefs') &&
    itemsOf(parent, '[').indexOf(symbol) % 2 === 0;
  return (
    hasMarker(parent, "#'") ||
    (parent !== undefined && isCallOf(code, parent, 'var')) ||
    isRebound ||
    quotingOf(symbol) === 'quote'
  );
}

function checkCanBePrivate(definition: VarDefinition, files: readonly Code[]): void {
  const { name, namespace } = definition;
  if (name === '-main') throw new Error('A program is started through -main, from outside its namespace.');
  for (const code of files) {
    for (const symbol of code.mentionsOf(definition).filter((each) => !isDiscarded(each))) {
      if (code.dialect === 'data') throw new Error(`${name} is named at ${code.placeOf(symbol)}.`);
      if (seesPrivate(code, symbol)) continue;
      if (code.scopeAt(symbol).name !== namespace)
        throw new Error(`${name} is used at ${code.placeOf(symbol)}, in another namespace.`);
      if (quotingOf(symbol) === 'template')
        throw new Error(
          `${name} is in a syntax quote at ${code.placeOf(symbol)}, whose code may end up in another namespace.`,
        );
    }
  }
}

export const togglePrivate: Refactoring = (code, { start }) => {
  const definition = definitionAt(code, start);
  if (!definition || /^(declare|clojure.test\/deftest)$/.test(definition.definer))
    throw new NotApplicable('The cursor is in no top-level definition.');
  const { name, definer } = definition;
  const all = code.tree.children
    .flatMap((top) => definitionsIn(code, top))
    .filter((each) => each.name === name && each.namespace === definition.namespace && each.definer !== 'declare');
  const other = all.find((each) => !DEFINERS.test(each.definer));
  if (other) throw new Error(`It is not known how ${other.definer} makes a var private.`);
  const isPrivate = code.factsOf(definition, definition.symbol)?.isPrivate ?? definer === 'defn-';
  return {
    concerns: [name],
    plan(_, others) {
      const { files, cautions, leftOut } = usersOf(code, [definition], others);
      if (!isPrivate) checkCanBePrivate(definition, files);
      const swaps = all.flatMap((each) => (isPrivate ? publicSwaps(each) : privateSwaps(code, each)));
      // A namespace that refers all of this one gains or loses the name, so it is checked too.
      const referring = files
        .slice(1)
        .filter(({ analysis }) => analysis.scopes.some(({ scope }) => scope.referredWhole.has(definition.namespace)));
      const outcome = outcomeOf(`Make ${name} ${isPrivate ? 'public' : 'private'}`, [
        { code, swaps },
        ...referring.map((each) => ({ code: each, swaps: [] })),
      ]);
      return { ...outcome, cautions, leftOut: leftOut.filter(({ file }) => !isPrivate && file !== code.file) };
    },
  };
};
