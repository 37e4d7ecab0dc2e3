/** Calls of Java members. Each site remembers the overloads that it found for the last class. */
import {
  type CallableKind,
  castError,
  chooseOverload,
  classOfTarget,
  findField,
  type Fn,
  functionOf,
  illegalArgument,
  type ISeq,
  isInstance,
  type JavaClass,
  noSuchMember,
  type Overload,
  overloadsOf,
  overloadsTaking,
  toArray,
  type Value,
  wrongArity,
} from '../../values';
import { InlineCache } from './inline-cache';
import type { CallHints } from './type-hints';

function staticSite(type: JavaClass, kind: CallableKind, name: string, overloads: readonly Overload[]): Fn {
  return (...args) => {
    const overload = chooseOverload(overloads, args);
    if (!overload) throw noSuchMember(type, kind, name, args);
    return overload.call(undefined, args);
  };
}

export function fieldSite(name: string): Fn {
  let lastType: JavaClass | null = null;
  let read: Fn | null = null;
  return (target) => {
    const type = classOfTarget(target, name);
    if (type !== lastType) [lastType, read] = [type, findField(type, name)];
    if (!read) throw noSuchMember(type, 'methods', name, []);
    return read(target);
  };
}

/** With no arguments, it falls back on a field of the same name. */
function methodSite(name: string, count: number, hints?: CallHints): Fn {
  const readField = fieldSite(name);
  let lastType: JavaClass | null = null;
  let overloads: readonly Overload[] = [];
  return (target, ...args) => {
    const type = classOfTarget(target, name);
    if (type !== lastType) {
      const all = overloadsTaking(type, 'methods', name, count);
      if (all.length === 0 && !findField(type, name)) hints?.checkTarget(target);
      [lastType, overloads] = [type, hints?.narrow(all) ?? all];
    }
    if (count === 0 && overloads.length === 0) return readField(target);
    const overload = chooseOverload(overloads, args);
    if (!overload) throw noSuchMember(type, 'methods', name, args);
    return overload.call(target, args);
  };
}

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
  const sites: Fn[] = [];
  const siteFor = (given: number): Fn => {
    const overloads = overloadsTaking(type, kind, name, kind === 'methods' ? given - 1 : given);
    if (overloads.length === 0) throw wrongArity(f, given);
    if (kind !== 'methods') return staticSite(type, kind, name, overloads);
    const call = methodSite(name, given - 1);
    return (target, ...args) => {
      if (!isInstance(type, target)) throw castError(target, type);
      return call(target, ...args);
    };
  };
  const f = functionOf(`${type.simpleName}/${written}`, [], (rest: ISeq | null): Value => {
    const args = toArray(rest);
    return (sites[args.length] ??= siteFor(args.length))(...args);
  });
  return f;
}

export function cachingStaticSite(
  type: JavaClass,
  kind: CallableKind,
  name: string,
  overloads: readonly Overload[],
): InlineCache {
  return new InlineCache(staticSite(type, kind, name, overloads), (args) => chooseOverload(overloads, args));
}

export function cachingMethodSite(name: string, count: number, hints: CallHints): InlineCache {
  return new InlineCache(methodSite(name, count, hints), ([target, ...args]) =>
    chooseOverload(hints.narrow(overloadsTaking(classOfTarget(target, name), 'methods', name, count)), args),
  );
}
