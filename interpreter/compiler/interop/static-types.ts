/**
 * The types that the JVM's compiler sees: from hints, literals, and the declared results of Java members. It infers more
 * than we do, from the functions that it inlines, so a type may be unknown here and known there.
 */
import {
  type CallableKind,
  classOf,
  findClass,
  findPrimitiveClass,
  get,
  JavaClass,
  jdkMembersOf,
  keyword,
  overloadsTaking,
  Sym,
  toArray,
  type Value,
} from '../../values';
import { classCalled } from '../analyze/resolve';
import { tagOf } from '../analyze/scope';
import type { Local, Node } from '../nodes';

/** `untyped` is for what the JVM surely knows nothing of, and null for what only we know nothing of. */
export type StaticType = JavaClass | 'untyped' | null;

export function classOfTag(tag: Value): JavaClass | null {
  if (tag instanceof JavaClass) return tag;
  const name = tag instanceof Sym ? tag.fullName : tag;
  if (typeof name !== 'string') return null;
  const component =
    name === 'objects' ? classCalled('java.lang.Object') : name.endsWith('s') && findPrimitiveClass(name.slice(0, -1));
  return component ? component.arrayType() : (findPrimitiveClass(name) ?? classCalled(name));
}

export const typeName = (type: JavaClass): string =>
  type.componentType ? `${typeName(type.componentType)}[]` : type.name;

function classWithSourceName(name: string): JavaClass | null {
  if (name.endsWith('[]')) return classWithSourceName(name.slice(0, -2))?.arrayType() ?? null;
  return findPrimitiveClass(name) ?? findClass(name);
}

/** Types are found when they are asked for, since that may load a class. */
const inferred = new WeakMap<Node | Local, () => StaticType>();

/** For a parameter, or for a local with the form and the tree of its value. */
export function noteLocal(local: Local, form: Value = null, init?: Node): void {
  inferred.set(local, () => (init ? staticTypeOf(form, init) : 'untyped'));
}

export function withResultType(node: Node, typeName: string | undefined): Node {
  if (typeName !== undefined) inferred.set(node, () => classWithSourceName(typeName));
  return node;
}

function typeOfVar({ target }: Extract<Node, { kind: 'var' }>): StaticType {
  if (tagOf(target) !== null) return tagOf(target) instanceof JavaClass ? classOfTag(tagOf(target)) : null;
  const hasResultHint = toArray(get(target.meta(), keyword('arglists'))).some((list) => tagOf(list) !== null);
  return target.fullName.startsWith('clojure.') || hasResultHint || get(target.meta(), keyword('inline'))
    ? null
    : 'untyped';
}

export function staticTypeOf(form: Value, node: Node): StaticType {
  const tag = tagOf(form) ?? (node.kind === 'local' ? tagOf(node.local.sym) : null);
  if (tag !== null) return classOfTag(tag);
  if (node.kind === 'var') return typeOfVar(node);
  if (node.kind === 'constant') return typeof node.value === 'string' ? classOf(node.value) : null;
  if (node.kind !== 'invoke') return inferred.get(node.kind === 'local' ? node.local : node)?.() ?? null;
  if (node.callee.kind === 'var') return typeOfVar(node.callee);
  return staticTypeOf(null, node.callee) === 'untyped' ? 'untyped' : null;
}

/** The result of a method, or a field's type, where all the overloads with so many parameters agree. */
export function declaredResultOf(type: JavaClass, kind: CallableKind, name: string, count: number): string | undefined {
  const own = type.ownOverloads
    ? overloadsTaking(type, kind, name, count).flatMap(({ returnType }) => returnType ?? [])
    : [];
  // A subclass may narrow a result, so only the nearest of those with the same parameters counts.
  const nearest = new Map(
    jdkMembersOf(type, kind === 'staticMethods', name, count)
      .toReversed()
      .map((declared) => [declared.parameters.join(), declared.type]),
  );
  const results = new Set(own.length > 0 ? own : nearest.values());
  return results.size === 1 ? [...results][0] : undefined;
}
