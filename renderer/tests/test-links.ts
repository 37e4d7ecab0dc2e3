/** Pairs functions and namespaces with their tests by the usual names, and writes the tests that are missing. */
import { definedNames } from '../../interpreter/syntax/outline/defined-names';
import { namespaceOfFile } from '../../interpreter/syntax/outline/namespace-form';
import { symbolOf, testsIn } from '../../interpreter/syntax/outline/namespace-outline';
import {
  descendants,
  formsOf,
  headOf,
  withoutMeta,
  type Node,
  type Span,
  type Tree,
} from '../../interpreter/syntax/tree';

/** A top-level form that defines a name. */
export interface Definition extends Span {
  readonly name: string;
  readonly isPrivate: boolean;
  /** The parameters of its first arity. A value that is no function has none. */
  readonly parameters: readonly string[] | undefined;
}

export type Test = Span & { readonly name: string };

export const testNamespacesOf = (namespace: string): string[] => [
  `${namespace}-test`,
  namespace.replace(/[^.]+$/, 'test-$&'),
  namespace.replace(/[^.]+$/, 'test.$&'),
  namespace.replace(/^[^.]+/, '$&.test'),
  `${namespace}-spec`,
];

const testNamesOf = (name: string): string[] =>
  [name, name.replace(/[?!]$/, '')].flatMap((stem) => [`${stem}-test`, `test-${stem}`, `t-${stem}`, stem]);

function parametersOf(form: Node): string[] | undefined {
  const isVector = (node: Node): boolean => node.kind === 'collection' && node.opener === '[';
  const parts = 'children' in form ? formsOf(form).map(withoutMeta) : [];
  const vector = parts
    .flatMap((part) => (part.kind === 'collection' && part.opener === '(' ? formsOf(part).slice(0, 1) : part))
    .find(isVector);
  if (!vector || !('children' in vector)) return undefined;
  const names = formsOf(vector).map((parameter) => symbolOf(parameter) ?? 'argument');
  return names.includes('&') ? names.slice(0, names.indexOf('&')) : names;
}

export function definitionsOf(tree: Tree): Definition[] {
  const defined = definedNames(tree);
  return formsOf(tree).flatMap((node) => {
    const form = withoutMeta(node);
    const head = headOf(form)?.text.replace(/^.+\//, '') ?? '';
    const named = form.kind === 'collection' ? formsOf(form).at(1) : undefined;
    const name = symbolOf(named);
    if (!named || name === undefined || !head.startsWith('def') || !defined.has(name)) return [];
    const isPrivate = head.endsWith('-') || tree.text.slice(named.start, named.end).includes(':private');
    const parameters = /^def(once)?$/.test(head) ? undefined : parametersOf(form);
    return { name, start: node.start, end: node.end, isPrivate, parameters };
  });
}

/** The names that a test uses, without their namespaces, in the order of their first use. */
function namesUsedIn(tree: Tree, { start }: Span): string[] {
  const form = tree.children.find((node) => node.start === start);
  const symbols = form && 'children' in form ? [...descendants(form)].filter(({ kind }) => kind === 'symbol') : [];
  return symbols.map((symbol) => symbolOf(symbol)?.replace(/^[^/]+\//, '') ?? '');
}

/** The test that is named after a function, and all that use the function. */
export function testsOf(name: string, tests: Tree): { named: Test | undefined; using: Test[] } {
  const all = testsIn(tests);
  return {
    named: testNamesOf(name).flatMap((wanted) => all.find((test) => test.name === wanted) ?? [])[0],
    using: all.filter((test) => namesUsedIn(tests, test).includes(name)),
  };
}

/** The definition that a test is named after, or else the first that it uses. */
export function subjectOf(test: Test, tests: Tree, source: Tree): Definition | undefined {
  const definitions = definitionsOf(source);
  const used = namesUsedIn(tests, test).flatMap((used) => definitions.find(({ name }) => name === used) ?? []);
  return [...used, ...definitions].find(({ name }) => testNamesOf(name).includes(test.name)) ?? used.at(0);
}

/** How a file must spell a var of a namespace, going by its `ns` form. */
export function spelling(tree: Tree, namespace: string, name: string, mayBeReferred = true): string {
  const form = namespaceOfFile(tree)?.form;
  const mention =
    form && 'children' in form
      ? [...descendants(form)].find((node) => node.kind === 'symbol' && node.text === namespace)
      : undefined;
  if (!mention || mention.parent.kind === 'root') return `${namespace}/${name}`;
  const textOf = (node: Node | undefined): string => (node ? tree.text.slice(node.start, node.end) : '');
  const parts = formsOf(mention.parent);
  const option = (key: string): string => {
    const at = parts.findIndex((part) => textOf(part) === key);
    return at < 0 ? '' : textOf(parts.at(at + 1));
  };
  const isUsed = textOf(parts[0]) === ':use';
  const referred = `${option(':refer')} ${option(':only')}`.split(/[\s,()[\]]+/);
  if (mayBeReferred && (isUsed || referred.includes(':all') || referred.includes(name))) return name;
  return `${option(':as') || namespace}/${name}`;
}

/** This stands where the user is to write the expected value. */
export const EXPECTED = ':expected';

/** A test that loads as it is, and fails until it is filled in. */
export function newTest({ name, isPrivate, parameters }: Definition, namespace: string, tests: Tree): string {
  const subject = isPrivate ? `#'${spelling(tests, namespace, name, false)}` : spelling(tests, namespace, name);
  const use = parameters
    ? `(${[subject, ...parameters.map((each) => `:${each}`)].join(' ')})`
    : isPrivate
      ? `@${subject}`
      : subject;
  const [deftest, is] = ['deftest', 'is'].map((macro) => spelling(tests, 'clojure.test', macro));
  return `(${deftest} ${name}-test\n  (${is} (= ${EXPECTED} ${use})))\n`;
}

export function newTestNamespace(namespace: string): string {
  const alias = namespace.includes('.') ? ` :as ${namespace.split('.').at(-1)}` : '';
  return `(ns ${namespace}-test\n  (:require [clojure.test :refer [deftest is]]\n            [${namespace}${alias}]))\n`;
}

/** `sourceRoot` and the result are relative to the project, as `roots` are. A folder for tests mirrors the sources'. */
export function testRootFor(sourceRoot: string, roots: readonly string[]): string {
  const mirrored = sourceRoot.replace(/(^|\/)main(?=\/|$)/, '$1test');
  const mirrors = [mirrored, sourceRoot.replace(/(^|\/)src(?=\/|$)/, '$1test')].filter((root) => root !== sourceRoot);
  return (
    mirrors.find((root) => roots.includes(root)) ??
    roots.find((root) => /(^|\/)tests?(\/|$)/.test(root)) ??
    mirrors.at(0) ??
    'test'
  );
}
