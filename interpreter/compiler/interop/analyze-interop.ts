/** The special forms that reach Java: `.`, `new` and `set!`. */
import {
  asFn,
  boxedInt,
  type CallableKind,
  cast,
  Char,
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
  isSymbol,
  JavaClass,
  LazySeq,
  lazySeq,
  list,
  Modifier,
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
  uncheckedInt,
  type Value,
  type Var,
} from '../../values';
import { absentClassError, isStandIn } from './absent-classes';
import type { InlineCache } from './inline-cache';
import { cachingFieldSite, cachingMethodSite, cachingStaticSite, memberFunction } from './call-sites';
import { macroexpand } from '../analyze/macroexpand';
import { type Node, readOf, type Site, type Template } from '../nodes';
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
import { classOfTag, declaredResultOf, type StaticType, staticTypeOf, withResultType } from './static-types';
import { CallHints, type Chooser } from './type-hints';
import { assignField, userTypeOf } from '../types/user-types';

/** Code that the JVM would compile fails only if it runs. */
function refusal(error: () => Throwable, site: Site): Node {
  const refuse = (): never => {
    throw error();
  };
  return helperCall(site, refuse, []);
}

const typesOf = (args: readonly Node[]) => (): StaticType[] => args.map(staticTypeOf);

/** `result` is the member's declared result, where that is known. An `int` is boxed only where it escapes. */
function memberCall(
  site: Site,
  args: readonly Node[],
  result: string | undefined,
  primitive: string,
  cacheFor: (isBare: boolean) => InlineCache,
): Node {
  const bare: Template = (...given) => cacheFor(true).template(...given);
  if (result === 'int') {
    const template: Template = (codes, refer, scratch) => `${refer(uncheckedInt)}(${bare(codes, refer, scratch)})`;
    return { ...operation(site, template, args, 'int'), primitive };
  }
  return withResultType({ ...operation(site, cacheFor(false).template, args), widening: bare, primitive }, result);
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
  const primitive = `${type.name}/${name}`;
  if (onDoubles && (overloads.length === 1 || args.every(({ held }) => held === 'double')))
    return asPrimitive(primitive, operation(site, calling(onDoubles.implementation), args, 'double', 'double'));
  const hints = new CallHints(type, typesOf(args));
  let chooser: Chooser | undefined;
  // Choosing loads the classes of the parameters, which code that never runs has no need of.
  const choose: Chooser = (values) => (chooser ??= hints.chooserAmong(overloads))(values);
  const result = kind === 'constructors' ? type.name : declaredResultOf(type, kind, name, args.length);
  return memberCall(site, args, result, primitive, (isBare) =>
    cachingStaticSite({ kind, name, isBare }, type, overloads, choose),
  );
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
  if (type.definition) {
    const declared = type.definition.outline.declarations.find(
      (field) => field.kind === 'Field' && field.name === name,
    );
    const isFinal = ((declared?.modifiers ?? 0) & Modifier.Final) !== 0;
    const cell: { value?: Value } = {};
    // A final field is null only until its class's initialiser has set it, which may be running.
    const template: Template = (_, refer) => `(${refer(cell)}.value??=${refer(read)}())`;
    const isFixed = isFinal && declared?.type.includes('.');
    return withResultType(isFixed ? operation(site, template, []) : helperCall(site, read, []), declared?.type);
  }
  const value = read();
  if (typeof value === 'number' && declaredResultOf(type, 'staticMethods', name, 0) === 'int')
    return asPrimitive(
      'int',
      operation(site, ([code]) => code, [constant(value)], 'int'),
    );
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

const codeOf = (character: Value): Value => boxedInt(cast(character, Char).code);

/** The JVM holds a char as an int, so a hint of `int` on a call that gives one makes it its code. */
const hintedCharacter = (call: Node, form: Value, site: Site): Node =>
  isSymbol(tagOf(form), 'int') ? helperCall(site, codeOf, [call]) : call;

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
    if (written.meta() === null) warnOfReflection(args, name, site);
    if (isField) return operation(site, cachingFieldSite(name, site.owner).template, args);
    const targetType = classOfTag(tagOf(written)) ?? staticTypeOf(args[0]);
    const hints = new CallHints(targetType, typesOf(args.slice(1)));
    const cacheFor = (isBare: boolean): InlineCache =>
      cachingMethodSite({ kind: 'methods', name, isBare, caller: site.owner }, argForms.length, hints);
    if (name === 'charAt' && args.length === 2)
      return hintedCharacter(characterAt(site, cacheFor(false), args), form, site);
    const result =
      targetType instanceof JavaClass ? declaredResultOf(targetType, 'methods', name, argForms.length) : undefined;
    const call = memberCall(site, args, result, `.${name}`, cacheFor);
    return result === 'char' ? hintedCharacter(call, form, site) : call;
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
  if (userType?.fields.length === args.length)
    return withResultType(helperCall(site, userType.create, args), type.name);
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
    const assign = (owner: Value, value: Value): Value =>
      assignField(classOfTarget(owner, name), owner, name, value, site.owner);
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
