/** What a file defines, going by its text. */
import { symbolOf } from './namespace-outline';
import { descendants, formsOf, headOf, type Node, type Tree } from '../tree';

/** These begin like a definition, and make no var of their first argument. */
const NOT_DEFINING = /^(defmethod|default|deflate|defer)/;

function namesDefinedBy(node: Node): (string | undefined)[] {
  const head = headOf(node)?.text.replace(/^.+\//, '');
  if (!head || node.kind !== 'collection') return [];
  const [, first, ...rest] = formsOf(node);
  const name = symbolOf(first);
  if (head === 'declare') return [name, ...rest.map(symbolOf)];
  if (!name || !head.startsWith('def') || NOT_DEFINING.test(head)) return [];
  if (head === 'defprotocol') return [name, ...rest.map((method) => headOf(method)?.text)];
  if (head === 'defrecord') return [`->${name}`, `map->${name}`];
  return [head === 'deftype' ? `->${name}` : name];
}

/** The names of the vars that the text's `def…` forms make, however deep they lie. */
export function definedNames(tree: Tree): Set<string> {
  const names: (string | undefined)[] = [];
  let discardedUntil = 0;
  for (const node of descendants(tree)) {
    if (node.kind === 'discard') discardedUntil = Math.max(discardedUntil, node.end);
    if (node.start >= discardedUntil) names.push(...namesDefinedBy(node));
  }
  return new Set(names.filter((name) => name !== undefined));
}
