/** Where a buffer's code runs, in each Lisp: a namespace, a package, a feature or a module. */
import { lineEnd } from '../lines';
import { namespaceAt } from './namespace-form';
import { formsOf, headOf, unmarked, type Node, type Span, type Tree } from '../tree';

export interface BufferNamespace {
  readonly name: string;
  /** The text that sets it up, for code that is evaluated before its file was loaded. */
  readonly form?: Span;
}

/** Where the code of a buffer that names no namespace runs. */
export const DEFAULT_NAMESPACE = 'user';

export const DEFAULT_PACKAGE = 'cl-user';

const OTHER_LISPS = /^(abcl|allegro|ccl|clasp|clisp|clozure|cmu|cmucl|ecl|gcl|lispworks|openmcl)$/;

/** Whether the `#+` and `#-` before a form let SBCL read it. Other implementations' names are false, and an unknown feature may be true. */
function isReadBySbcl(tree: Tree, node: Node): boolean {
  const holds = (feature: Node): boolean | undefined => {
    if (feature.kind !== 'collection') {
      const name = tree.text.slice(feature.start, feature.end).replace(/^#?:/, '').toLowerCase();
      return name === 'sbcl' ? true : OTHER_LISPS.test(name) ? false : undefined;
    }
    const [operator, answers] = [headOf(feature)?.text.toLowerCase(), formsOf(feature).slice(1).map(holds)];
    const decisive = operator === 'or';
    if (operator === 'not') return answers[0] === undefined ? undefined : !answers[0];
    return answers.includes(decisive) ? decisive : answers.includes(undefined) ? undefined : !decisive;
  };
  if (node.kind !== 'meta') return true;
  const [feature, form] = node.children;
  return (
    node.children.length === 2 && holds(feature) !== tree.text.startsWith('#-', node.start) && isReadBySbcl(tree, form)
  );
}

/** The package that a call of one of `heads` names. A name in capitals is spelled in lower case, as people type it. */
function packageIn(tree: Tree, marked: Node, heads: readonly string[]): string | undefined {
  const { dialect } = tree;
  if (!isReadBySbcl(tree, marked)) return undefined;
  const node = unmarked(marked);
  if (node.kind !== 'collection' || !heads.includes(dialect.plainName(headOf(node)?.text ?? ''))) return undefined;
  const argument: Node | undefined = formsOf(node)[1];
  const designator = argument && unmarked(argument);
  if (!designator || 'children' in designator) return undefined;
  const exact = /^(?:"|(?:#?:)?\|)(.*)["|]$/.exec(designator.text)?.[1];
  if (exact !== undefined && exact !== exact.toUpperCase()) return exact;
  return (exact ?? designator.text.replace(/^#?:/, '')).toLowerCase();
}

function packageAt(tree: Tree, offset: number): BufferNamespace {
  const before = tree.children.filter(({ end }) => end <= offset + 1);
  const name = before.flatMap((node) => packageIn(tree, node, ['in-package']) ?? []).at(-1) ?? DEFAULT_PACKAGE;
  return { name, form: before.find((node) => packageIn(tree, node, ['defpackage', 'define-package']) === name) };
}

/** `file` is the buffer's path within its folder. */
export function bufferNamespace(tree: Tree, offset: number, file: string): BufferNamespace {
  const { text, comments, dialect } = tree;
  switch (dialect.id) {
    case 'clojure':
      return namespaceAt(tree, offset) ?? { name: DEFAULT_NAMESPACE };
    case 'common-lisp':
      return packageAt(tree, offset);
    case 'emacs-lisp':
      // The first line says whether binding is lexical, or the second after a `#!` line.
      return {
        name: file.replace(/^.*[\\/]|\.el$/gi, ''),
        form: { start: 0, end: lineEnd(text, text.startsWith('#!') ? lineEnd(text, 0) + 2 : 0) },
      };
    case 'racket': {
      const form = comments.find(({ start }) => /^#(lang |![a-z])/.test(text.slice(start, start + 6)));
      return form ? { name: file, form } : { name: DEFAULT_NAMESPACE };
    }
  }
}
