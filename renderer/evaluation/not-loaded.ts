/** Advises on a name that is in the file but undefined, because nothing has run the form that defines it. */
import type { Failure } from '../../interpreter/protocol/channel';
import type { Language } from '../../interpreter/syntax/dialect';
import { definitionsIn } from '../../interpreter/syntax/outline/lisp-definitions';
import { descendants, formsOf, headOf, type Node, type Tree } from '../../interpreter/syntax/tree';
import { definedNames } from '../../interpreter/syntax/outline/defined-names';

/** How each Lisp says that a name is not defined. */
const UNDEFINED: Record<Language, RegExp> = {
  clojure: /^Unable to resolve symbol: (\S+)/,
  'common-lisp': /^The (?:function|variable) (\S+) is (?:undefined|unbound)/,
  'emacs-lisp': /^Symbol.s .* is void: (\S+)/,
  racket: /^(\S+): undefined;/,
};

/** Whether the name that an error calls undefined is one that the text defines. */
function isDefinedButNotLoaded(message: string, tree: Tree): boolean {
  const { id, plainName } = tree.dialect;
  const name = UNDEFINED[id].exec(message)?.[1];
  return name !== undefined && (id === 'clojure' ? definedNames : definitionsIn)(tree).has(plainName(name));
}

/** An error calls a missing class a symbol, a class name or a namespace, depending on how it is used. */
const NOT_REQUIRED = /^(?:Unable to resolve (symbol|classname): |No such namespace: |Invalid token: ::)([^\s/]+)/;

function textBefore(node: Node | Tree): string | undefined {
  if (node.kind === 'root') return undefined;
  const siblings = formsOf(node.parent);
  const previous: Node | undefined = siblings[siblings.indexOf(node) - 1];
  return previous?.kind === 'keyword' ? previous.text : undefined;
}

/** Finds the `ns`, `require` or `import` form that brings in the alias, var or class which an error calls undefined. */
function formThatRequires(message: string, tree: Tree): string | undefined {
  const [, isBare, name] = NOT_REQUIRED.exec(message) ?? [];
  if (name === undefined || tree.dialect.id !== 'clojure') return undefined;
  const provides = (node: Node): boolean => {
    if (node.kind !== 'symbol') return false;
    if (/^[A-Z]/.test(name)) return node.text === name || node.text.endsWith(`.${name}`);
    if (node.text !== name) return false;
    return isBare
      ? /^:(refer|only)$/.test(textBefore(node.parent) ?? '')
      : /^:as(-alias)?$/.test(textBefore(node) ?? '');
  };
  const form = tree.children.find(
    (node) =>
      /^(ns|require|use|import)$/.test(headOf(node)?.text ?? '') &&
      'children' in node &&
      [...descendants(node)].some(provides),
  );
  return form && headOf(form)?.text;
}

/** Advises on the failure of one form of a file. It replaces the runtime's hint, which knows only that form. */
export function loadingAdvice(
  { message, original = message }: Failure,
  tree: Tree,
  loadKey?: string,
): string | undefined {
  const key = loadKey ? ` (${loadKey})` : '';
  if (isDefinedButNotLoaded(original, tree)) return `Load the file first${key}.`;
  const form = formThatRequires(original, tree);
  return form && `Evaluate the ${form} form first, or load the file${key}.`;
}
