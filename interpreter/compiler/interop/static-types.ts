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

/**
 * `untyped` is for what the JVM surely knows nothing of, and null for what only we know nothing of. `item` is for what
 * `get` or `nth` gives, of which it knows only the members of Object.
 */
export type StaticType = JavaClass | 'untyped' | 'item' | null;

export const isUntyped = (type: StaticType): type is 'untyped' | 'item' => type === 'untyped' || type === 'item';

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

/** For a parameter, or for a local with the tree of its value. */
export function noteLocal(local: Local, init?: Node): void {
  let type: StaticType | undefined = init ? undefined : 'untyped';
  // Each step of a `cond->` reads the local before it twice, so asking anew would double the work at each step.
  inferred.set(local, () => (type === undefined && init ? (type = staticTypeOf(init)) : (type ?? null)));
}

export function typed<Typed extends Node | null>(type: StaticType, node: Typed): Typed {
  if (node) inferred.set(node, () => type);
  return node;
}

export function withResultType(node: Node, typeName: string | undefined): Node {
  if (typeName !== undefined) inferred.set(node, () => classWithSourceName(typeName));
  return node;
}

export function withHintOf(form: Value, node: Node): Node {
  const tag = tagOf(form);
  if (tag !== null) inferred.set(node, () => classOfTag(tag));
  return node;
}

const [ADDED, ARGLISTS, INLINE] = ['added', 'arglists', 'inline'].map(keyword);

function typeOfVar({ target }: Extract<Node, { kind: 'var' }>): StaticType {
  if (tagOf(target) !== null) return tagOf(target) instanceof JavaClass ? classOfTag(tagOf(target)) : null;
  const meta = target.meta();
  // The hints of a function that we stand in for are known only where its metadata has been recorded.
  const isUnrecorded = (target.builtIn !== null || target.fullName.startsWith('clojure.')) && get(meta, ADDED) === null;
  const hasResultHint = toArray(get(meta, ARGLISTS)).some((list) => tagOf(list) !== null);
  return isUnrecorded || hasResultHint || get(meta, INLINE) ? null : 'untyped';
}

function commonType(first: StaticType, second: StaticType): StaticType {
  return first === 'untyped' || second === 'untyped' ? 'untyped' : first === second ? first : null;
}

export function staticTypeOf(node: Node): StaticType {
  const noted = inferred.get(node);
  if (noted) return noted();
  switch (node.kind) {
    case 'local': {
      const tag = tagOf(node.local.sym);
      return tag === null ? (inferred.get(node.local)?.() ?? null) : classOfTag(tag);
    }
    case 'var':
      return typeOfVar(node);
    case 'constant':
      return typeof node.value === 'string' ? classOf(node.value) : null;
    case 'invoke':
      if (node.callee.kind === 'var') return staticTypeOf(node.callee);
      return isUntyped(staticTypeOf(node.callee)) ? 'untyped' : null;
    case 'if':
      return commonType(staticTypeOf(node.yes), staticTypeOf(node.no));
    case 'do':
      return staticTypeOf(node.result);
    case 'let':
      return staticTypeOf(node.body);
    default:
      return null;
  }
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
