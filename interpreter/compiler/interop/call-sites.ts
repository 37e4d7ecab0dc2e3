/** Calls of Java members. Each site remembers the overloads that it found for each class. */
import {
  boxedAs,
  type CallableKind,
  castError,
  classOfTarget,
  findField,
  type Fn,
  functionOf,
  illegalArgument,
  type ISeq,
  isInstance,
  type JavaClass,
  jdkMembersOf,
  noSuchMember,
  type Overload,
  overloadsOf,
  overloadsTaking,
  toArray,
  type Value,
  wrongArity,
} from '../../values';
import { isHiddenField } from '../types/user-types';
import { type Choice, InlineCache } from './inline-cache';
import { declaredResultOf } from './static-types';
import { CallHints, type Chooser } from './type-hints';

export interface MemberCall {
  readonly kind: CallableKind;
  readonly name: string;
  /** Whether a whole number is left without its box, for which arithmetic has no use. */
  readonly isBare: boolean;
  readonly caller?: string;
}

const declaredResults = new WeakMap<Overload, string | undefined>();

/** The type that a plain number from the overload is boxed as. Most of our tables leave that to the JDK's record. */
function boxTypeOf(overload: Overload, type: JavaClass, { kind, name, isBare }: MemberCall): string | undefined {
  const { returnType, parameterTypes } = overload;
  if (isBare) return returnType === 'double' || returnType === 'float' ? returnType : undefined;
  if (returnType !== undefined || kind === 'constructors') return returnType;
  if (!declaredResults.has(overload)) {
    const all = jdkMembersOf(type, kind === 'staticMethods', name, parameterTypes.length);
    const exact = all.find(({ parameters }) => overload.hasParametersOf({ parameterTypes: parameters }));
    declaredResults.set(overload, exact?.type ?? declaredResultOf(type, kind, name, parameterTypes.length));
  }
  return declaredResults.get(overload);
}

function callChosen(
  call: MemberCall,
  type: JavaClass,
  choose: Chooser,
  target: Value | undefined,
  args: Value[],
): Value {
  const overload = choose(args);
  if (!overload) throw noSuchMember(type, call.kind, call.name, args);
  const result = overload.callUnboxed(target, args);
  return typeof result === 'number' ? boxedAs(result, boxTypeOf(overload, type, call)) : (result ?? null);
}

/** `caller` is the name of the function that the code stands in. */
function fieldSite(name: string, caller = ''): Fn {
  let lastType: JavaClass | null = null;
  let read: Fn | null = null;
  return (target) => {
    const type = classOfTarget(target, name);
    if (type !== lastType) [lastType, read] = [type, isHiddenField(type, name, caller) ? null : findField(type, name)];
    if (!read) throw noSuchMember(type, 'methods', name, []);
    return read(target);
  };
}

/** With no arguments, it falls back on a field of the same name. */
function methodSite(call: MemberCall, count: number, hints: CallHints): Fn {
  const { name } = call;
  const readField = fieldSite(name, call.caller);
  let choosers: WeakMap<JavaClass, Chooser | null> | undefined;
  return (target, ...args) => {
    const type = classOfTarget(target, name);
    let choose = (choosers ??= new WeakMap()).get(type);
    if (choose === undefined) {
      const overloads = overloadsTaking(type, 'methods', name, count);
      hints.checkTarget(target as NonNullable<Value>, name, count);
      choosers.set(type, (choose = count === 0 && overloads.length === 0 ? null : hints.chooserAmong(overloads)));
    }
    return choose ? callChosen(call, type, choose, target, args) : readField(target);
  };
}

const NO_HINTS = new CallHints('untyped', () => []);

/** `Class/method`, `Class/.method` or `Class/new` as a function. */
export function memberFunction(type: JavaClass, written: string): Fn {
  const kind: CallableKind = written === 'new' ? 'constructors' : written.startsWith('.') ? 'methods' : 'staticMethods';
  const name = kind === 'constructors' ? '' : written.replace(/^\./, '');
  if (overloadsOf(type, kind, name).length === 0) {
    const wanted = {
      constructors: 'constructor',
      methods: `instance method ${name}`,
      staticMethods: `static method ${name}`,
    };
    throw illegalArgument(`Error - no matches found for ${wanted[kind]} in class ${type.name}`);
  }
  const call = { kind, name, isBare: false };
  const sites: Fn[] = [];
  const siteFor = (given: number): Fn => {
    const overloads = overloadsTaking(type, kind, name, kind === 'methods' ? given - 1 : given);
    if (overloads.length === 0) throw wrongArity(f, given);
    const choose = NO_HINTS.chooserAmong(overloads);
    if (kind !== 'methods') return (...args) => callChosen(call, type, choose, undefined, args);
    const method = methodSite(call, given - 1, NO_HINTS);
    return (target, ...args) => {
      if (!isInstance(type, target)) throw castError(target, type);
      return method(target, ...args);
    };
  };
  const f = functionOf(`${type.simpleName}/${written}`, [], (rest: ISeq | null): Value => {
    const args = toArray(rest);
    return (sites[args.length] ??= siteFor(args.length))(...args);
  });
  return f;
}

export function cachingStaticSite(
  call: MemberCall,
  type: JavaClass,
  candidates: readonly Overload[],
  choose: Chooser,
): InlineCache {
  return new InlineCache(
    (...args) => callChosen(call, type, choose, undefined, args),
    (args) => {
      const overload = choose(args);
      return overload && { overload, candidates, boxType: boxTypeOf(overload, type, call) };
    },
  );
}

/** A choice is made only after a call has worked, so the field is one that the caller may read. */
function fieldChoice(target: Value, name: string): Choice | null {
  const readField = findField(classOfTarget(target, name), name);
  return readField && { readField };
}

export function cachingFieldSite(name: string, caller: string): InlineCache {
  return new InlineCache(fieldSite(name, caller), ([target]) => fieldChoice(target, name));
}

export function cachingMethodSite(call: MemberCall, count: number, hints: CallHints): InlineCache {
  return new InlineCache(methodSite(call, count, hints), ([target, ...args]) => {
    const type = classOfTarget(target, call.name);
    const candidates = overloadsTaking(type, 'methods', call.name, count);
    if (candidates.length === 0) return fieldChoice(target, call.name);
    const overload = hints.chooserAmong(candidates)(args);
    return overload && { overload, candidates, boxType: boxTypeOf(overload, type, call) };
  });
}
