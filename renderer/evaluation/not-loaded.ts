import type { Language } from '../../interpreter/syntax/dialect';
import { definitionsIn } from '../../interpreter/syntax/lisp-definitions';
import type { Tree } from '../../interpreter/syntax/tree';
import { definedNames } from './definitions';

/** How each Lisp says that a name is not defined. */
const UNDEFINED: Record<Language, RegExp> = {
  clojure: /^Unable to resolve symbol: (\S+)/,
  'common-lisp': /^The (?:function|variable) (\S+) is (?:undefined|unbound)/,
  'emacs-lisp': /^Symbol.s .* is void: (\S+)/,
  racket: /^(\S+): undefined;/,
};

/** Whether an error's message misses a name that the text defines. */
export function isDefinedButNotLoaded(message: string, tree: Tree): boolean {
  const { id, plainName } = tree.dialect;
  const name = UNDEFINED[id].exec(message)?.[1];
  return name !== undefined && (id === 'clojure' ? definedNames : definitionsIn)(tree).has(plainName(name));
}
