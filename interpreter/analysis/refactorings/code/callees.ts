/** What the head of a call is, as far as that decides how its arguments are evaluated. */
import { formsOf, isList, withoutMeta, type Node } from '../../../syntax/tree';
import { CORE_NAME, type VarFacts } from '../../facts';
import { SPECIAL_FORMS } from '../../special-forms';
import { isInteropHead } from '../../walk/interop';
import type { Code } from './code';
import { isConditional, isShorthandParameter, isSymbol } from './nodes';

/** A `name` is a full name, or a plain one for `clojure.core`. A `macro` is also anything that may be one. */
export type Callee =
  | { readonly kind: 'function' | 'macro'; readonly name?: string; readonly facts?: VarFacts }
  | { readonly kind: 'interop'; readonly name?: undefined; readonly facts?: undefined };

export function calleeOfHead(code: Code, written: Node): Callee {
  const head = withoutMeta(written);
  if (isConditional(head)) return { kind: 'macro' };
  if (!isSymbol(head) || code.localOf(head) || isShorthandParameter(head)) return { kind: 'function' };
  const named = code.varOf(head);
  if (!named) {
    const isMember = code.occurrencesIn(head).some(({ target }) => target.kind === 'member');
    return isMember || isInteropHead(head.text) || head.text.startsWith('js/')
      ? { kind: 'interop' }
      : { kind: 'macro' };
  }
  const namespace = named.namespace.replace(/^cljs\./, 'clojure.');
  const name = namespace === CORE_NAME ? named.name : `${namespace}/${named.name}`;
  const facts = code.factsOf({ namespace, name: named.name }, head);
  const isFunction = facts && facts.kind !== 'macro' && !facts.mayBeMacro && !SPECIAL_FORMS.has(head.text);
  return { kind: isFunction ? 'function' : 'macro', name, facts };
}

/** Gives undefined for anything but a list, or a `#(…)`, with a head. */
export function calleeOf(code: Code, node: Node): Callee | undefined {
  const list = withoutMeta(node);
  const head = isList(list) ? formsOf(list).at(0) : undefined;
  return head && calleeOfHead(code, head);
}

/** After the dot of `(. x member)`, a class's name asks for a static member, and any other expression for an object's. */
export function isDotTarget(code: Code, node: Node): boolean {
  const { parent } = node;
  return parent.kind === 'collection' && isCallOf(code, parent, '.', '..') && formsOf(parent)[1] === node;
}

export function isClassName(code: Code, node: Node): boolean {
  return isSymbol(node) && code.occurrencesIn(node).at(-1)?.target.kind === 'class' && !code.varOf(node);
}

export function isCallOf(code: Code, node: Node, ...names: string[]): boolean {
  return names.includes(calleeOf(code, node)?.name ?? '');
}
