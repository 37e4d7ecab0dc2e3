/** The special forms that reach Java: `.`, `new` and `set!`. */
import {
  asFn,
  type CallableKind,
  classOfTarget,
  exception,
  findFieldSetter,
  findStaticField,
  illegalArgument,
  type ISeq,
  isInJdk,
  isLong,
  isOnDoubles,
  isSeq,
  JavaClass,
  LazySeq,
  lazySeq,
  list,
  munge,
  noSuchMember,
  notProvided,
  overloadsOf,
  overloadsTaking,
  runtimeError,
  Sym,
  type Throwable,
  char,
  toArray,
  type Value,
  type Var,
} from '../../values';
import { absentClassError, isStandIn } from './absent-classes';
import type { InlineCache } from './inline-cache';
import { cachingMethodSite, cachingStaticSite, fieldSite, memberFunction } from './call-sites';
import { macroexpand } from '../analyze/macroexpand';
import { type Node, readOf, type Site } from '../nodes';
import { argumentTagsOf, taggedFunction } from './param-tags';
import { warnOfReflection } from './reflection-warnings';
import { findMapping, qualifyingClass, resolveClass } from '../analyze/resolve';
import {
  calling,
  constant,
  findLocal,
  helperCall,
  asPrimitive,
  operand,
  operands,
  operation,
  type Scope,
  siteOf,
  tagOf,
} from '../analyze/scope';
import { withNames } from '../inline/fast-paths';
import { CallHints } from './type-hints';
import { assignField, userTypeOf } from '../types/user-types';

/** Code that the JVM would compile fails only if it runs. */
function refusal(error: () => Throwable, site: Site): Node {
  const refuse = (): never => {
    throw error();
  };
  return helperCall(site, refuse, []);
}

function staticCall(type: JavaClass, kind: CallableKind, name: string, args: readonly Node[], site: Site): Node {
  if (isStandIn(type)) return refusal(() => absentClassError(type), site);
  const overloads = overloadsTaking(type, kind, name, args.length);
  if (overloads.length === 0 && isInJdk(type, kind, name, args.length))
    return refusal(() => notProvided(type, name, args.length), site);
  if (overloads.length === 0)
    throw noSuchMember(
      type,
      kind,
      name,
      args.map(() => null),
    );
  const onDoubles = type.definition ? undefined : overloads.find(isOnDoubles);
  const call =
    onDoubles && (overloads.length === 1 || args.every(({ held }) => held === 'double'))
      ? operation(site, calling(onDoubles.implementation), args, 'double', 'double')
      : operation(site, cachingStaticSite(type, kind, name, overloads).template, args);
  return asPrimitive(`${type.name}/${name}`, call);
}

/** Loops over text spend their time here, so a string's own characters are read in place. */
function characterAt(site: Site, cache: InlineCache, args: readonly Node[]): Node {
  const template = withNames(([text, index], refer, scratch) => {
    const isPlace = `typeof ${text}==='string'&&typeof ${index}==='number'&&${index}>=0&&${index}<(${text}).length`;
    return `${isPlace}?${refer(char)}((${text}).charCodeAt(${index})):${cache.template([text, index], refer, scratch)}`;
  });
  return { ...operation(site, template, args), primitive: '.charAt' };
}

function staticField(type: JavaClass, name: string, site: Site): Node | null {
  if (isStandIn(type)) return refusal(() => absentClassError(type), site);
  const read = findStaticField(type, name);
  if (!read) return null;
  // Reading it may initialise the class, and its value may change.
  if (type.definition) return helperCall(site, read, []);
  const value = read();
  const now = constant(value);
  // Numbers are constants in the JDK. A field such as `System/out` is not.
  return now.held === 'double' || isLong(value) ? now : helperCall(site, read, []);
}

/** `Class/member` where it is not called. */
export function analyzeQualifiedMember(type: JavaClass, name: Sym, scope: Scope): Node {
  const field = staticField(type, munge(name.name), siteOf(name, scope));
  if (field) return field;
  if (/^(\.|new$)/.test(name.name) || overloadsOf(type, 'staticMethods', name.name).length > 0) {
    const tags = argumentTagsOf(name);
    return tags ? operand(taggedFunction(name, tags), scope) : constant(memberFunction(type, name.name));
  }
  if (isInJdk(type, 'staticMethods', name.name, 0))
    return refusal(() => notProvided(type, name.name, 0), siteOf(name, scope));
  throw runtimeError(`Unable to find static field: ${name.name} in ${type.toString()}`).because({
    kind: 'member',
    type,
    name: name.name,
    args: [],
  });
}

/** `^double` or `^long` on an argument chooses the overload, and so converts the number. */
function coercedByHint(form: Value): Value {
  const tag = tagOf(form);
  return tag instanceof Sym && /^(double|long)$/.test(tag.fullName)
    ? list(new Sym('clojure.core', tag.name), form)
    : form;
}

export function analyzeDot([target, member, ...rest]: Value[], scope: Scope, form: ISeq): Node {
  const [written, ...argForms] = isSeq(member ?? null) && rest.length === 0 ? toArray(member) : [member, ...rest];
  if (member === undefined) throw illegalArgument('Malformed member expression, expecting (. target member ...)');
  if (!(written instanceof Sym)) throw illegalArgument('Malformed member expression');
  const isField = written.name.startsWith('-') && argForms.length === 0;
  const name = munge(isField ? written.name.slice(1) : written.name);
  const site = siteOf(form, scope);
  const type = target instanceof Sym && !findLocal(scope, target) ? findMapping(target) : target;
  if (!(type instanceof JavaClass)) {
    const args = operands([target, ...argForms], scope);
    if (written.meta() === null) warnOfReflection(target, args, name, site);
    if (isField) return helperCall(site, fieldSite(name), args);
    const cache = cachingMethodSite(name, argForms.length, new CallHints(written, target, argForms, scope));
    if (name === 'charAt' && args.length === 2) return characterAt(site, cache, args);
    return asPrimitive(`.${name}`, operation(site, cache.template, args));
  }
  const args = operands(argForms.map(coercedByHint), scope);
  const mayBeField = args.length === 0 && overloadsTaking(type, 'staticMethods', name, 0).length === 0;
  return (mayBeField && staticField(type, name, site)) || staticCall(type, 'staticMethods', name, args, site);
}

const lazySeqOf = (body: Value): LazySeq => lazySeq(asFn(body));

export function analyzeNew([className, ...argForms]: Value[], scope: Scope, form: ISeq): Node {
  if (className === undefined) throw runtimeError('wrong number of arguments, expecting: (new Classname args...)');
  const type = resolveClass(className);
  const args = operands(argForms, scope);
  const site = siteOf(form, scope);
  if (type.implementation === LazySeq && args.length === 1)
    return { ...helperCall(site, lazySeqOf, args), isLazySeq: true };
  const userType = userTypeOf(type);
  if (userType?.fields.length === args.length) return helperCall(site, userType.create, args);
  return staticCall(type, 'constructors', '', args, site);
}

function staticAssignment(type: JavaClass, name: string, value: Node, site: Site): Node {
  const assign = findFieldSetter(type, 'staticFieldSetters', name);
  if (assign) return helperCall(site, assign, [value]);
  if (!findStaticField(type, name)) throw illegalArgument(`No matching field found: ${name} for ${type.toString()}`);
  return refusal(() => exception('IllegalAccessError', `The field ${type.name}.${name} is final`), site);
}

export function analyzeAssignment(args: Value[], scope: Scope, form: ISeq): Node {
  if (args.length !== 2) throw illegalArgument('Malformed assignment, expecting (set! target val)');
  const site = siteOf(form, scope);
  const place = macroexpand(args[0], scope.locals);
  const [head, object, member] = isSeq(place) ? toArray(place) : [];
  if (head instanceof Sym && head.name === '.' && member instanceof Sym) {
    const name = munge(member.name.replace(/^-/, ''));
    const type = object instanceof Sym && !findLocal(scope, object) ? findMapping(object) : object;
    if (type instanceof JavaClass) return staticAssignment(type, name, operand(args[1], scope), site);
    const assign = (owner: Value, value: Value): Value => assignField(classOfTarget(owner, name), owner, name, value);
    return helperCall(site, assign, operands([object, args[1]], scope));
  }
  const qualifier = place instanceof Sym ? qualifyingClass(place) : null;
  if (qualifier && place instanceof Sym)
    return staticAssignment(qualifier, munge(place.name), operand(args[1], scope), site);
  const [target, value] = [operand(place, scope), operand(args[1], scope)];
  if (target.kind === 'var') {
    const assigned: Var = target.target;
    return helperCall(site, (given: Value) => assigned.set(given), [value]);
  }
  if (target.kind !== 'local') throw illegalArgument('Invalid assignment target');
  if (!target.local.isAssignable) throw illegalArgument(`Cannot assign to non-mutable: ${target.local.sym.name}`);
  // The field is an operand too, so that the tree shows that the code needs the field's object.
  return operation(site, ([, code]) => `(${target.local.code}=${code})`, [readOf(target.local), value]);
}
