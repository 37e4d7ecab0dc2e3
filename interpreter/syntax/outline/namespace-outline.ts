/** What a file requires and which tests it has, going by its text. */
import { namespaceOfFile } from './namespace-form';
import { descendants, formsOf, headOf, unmarked, withoutMeta, type Node, type Span, type Tree } from '../tree';

const DEPENDENCY_CLAUSES = [':require', ':use'];
const TEST_DEFINER = /(^|\/)(deftest-?|defspec)$/;

export function symbolOf(node: Node | undefined): string | undefined {
  const form = node && unmarked(node);
  return form?.kind === 'symbol' ? form.text : undefined;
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

/** The top-level tests. Each span is the whole form. */
export function testsIn(tree: Tree): (Span & { name: string })[] {
  return formsOf(tree).flatMap((node) => {
    const form = withoutMeta(node);
    const isTest = form.kind === 'collection' && TEST_DEFINER.test(headOf(form)?.text ?? '');
    const name = isTest ? symbolOf(formsOf(form)[1]) : undefined;
    return name === undefined ? [] : { name, start: node.start, end: node.end };
  });
}

export interface NamespaceOutline {
  readonly name: string;
  readonly requires: string[];
  /** A macro may define tests, so whatever requires `clojure.test` may have some. */
  readonly mayHaveTests: boolean;
}

export function outlineOf(tree: Tree): NamespaceOutline | undefined {
  const declared = namespaceOfFile(tree);
  if (!declared?.form) return undefined;
  const requires = requiredNamespaces(tree);
  return { name: declared.name, requires, mayHaveTests: requires.includes('clojure.test') || testsIn(tree).length > 0 };
}
