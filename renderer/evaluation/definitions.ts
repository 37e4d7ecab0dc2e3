/** What a file defines and requires, going by its text. */
import { namespaceOfFile } from '../../interpreter/syntax/namespace-form';
import { descendants, formsOf, headOf, unmarked, type Node, type Tree } from '../../interpreter/syntax/tree';

/** These begin like a definition, and make no var of their first argument. */
const NOT_DEFINING = /^(defmethod|default|deflate|defer)/;
const DEPENDENCY_CLAUSES = [':require', ':use'];

function symbolOf(node: Node | undefined): string | undefined {
  const form = node && unmarked(node);
  return form?.kind === 'symbol' ? form.text : undefined;
}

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

function librariesOf(node: Node, prefix = ''): string[] {
  const spec = unmarked(node);
  if (spec.kind === 'symbol') return [prefix + spec.text];
  if (spec.kind !== 'collection') return [];
  const [first, ...rest] = formsOf(spec);
  const name = symbolOf(first);
  // A reader conditional, or the vector that one splices.
  if (!name) return formsOf(spec).flatMap((child) => librariesOf(child, prefix));
  const isPrefixList = rest.length > 0 && rest[0].kind !== 'keyword';
  return isPrefixList ? rest.flatMap((child) => librariesOf(child, `${prefix}${name}.`)) : [prefix + name];
}

/** The namespaces that the file's `ns` form loads. */
export function requiredNamespaces(tree: Tree): string[] {
  const form = namespaceOfFile(tree)?.form;
  if (!form || !('children' in form)) return [];
  return [...descendants(form)].flatMap((clause) => {
    const [keyword, ...specs] = clause.kind === 'collection' ? formsOf(clause) : [];
    const isClause = keyword?.kind === 'keyword' && DEPENDENCY_CLAUSES.includes(keyword.text);
    return isClause ? specs.flatMap((spec) => librariesOf(spec)) : [];
  });
}
