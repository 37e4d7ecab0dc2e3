/** A proxy is an object of some class whose methods look first in a map of functions. */
import { resolveClass } from '../../compiler/analyze/resolve';
import { abstractMethodError, UserObject } from '../../compiler/types/user-types';
import '../../java/subclassing';
import {
  arrayMapOf,
  asFn,
  asNamed,
  becomeInstanceOf,
  boxedAs,
  cast,
  castError,
  chooseOverload,
  classNamed,
  conjEntries,
  currentNamespace,
  EMPTY_MAP,
  type Fn,
  inheritedOverloadsOf,
  type IPersistentMap,
  type ISeq,
  isObject,
  isVector,
  JavaClass,
  JavaObject,
  jdkMembersOf,
  keys,
  keywordMap,
  munge,
  noSuchMember,
  OBJECT,
  type Overload,
  superConstructorsOf,
  symbol,
  textOf,
  toArray,
  uncheckedInt,
  unsupported,
  type Value,
  vectorOf,
  withMeta,
  withoutOverridden,
} from '../../values';
import { defmacro, defn } from '../declare';
import { withMoreMeta } from '../macros/defining';
import { syntax } from '../template';
import { baseFor } from './datatypes';

const mappings = new WeakMap<JavaObject, IPersistentMap>();

function mappingsOf(proxy: Value): IPersistentMap {
  const found = isObject(proxy) ? mappings.get(proxy) : undefined;
  if (!found) throw castError(proxy, 'IProxy');
  return found;
}

function setMappings(proxy: Value, functions: IPersistentMap): Value {
  mappings.set(cast(proxy, JavaObject), functions);
  return proxy;
}

const voidness = new WeakMap<Overload, boolean>();

/** Our own tables seldom declare a result, so the JDK's record is asked. */
function isVoid(type: JavaClass, name: string, method: Overload): boolean {
  if (!voidness.has(method)) {
    const result = method.returnType ?? jdkMembersOf(type, false, name, method.parameterTypes.length)[0]?.type;
    voidness.set(method, result === 'void');
  }
  return voidness.get(method) === true;
}

/** Overrides every method of this name with one that tries the proxy's own function first. */
function overridingMethods(type: JavaClass, name: string): Overload[] {
  const fromClassFiles = [...type.lineage].flatMap(({ definition }) => definition?.overridableMethods(name) ?? []);
  return withoutOverridden([...fromClassFiles, ...inheritedOverloadsOf(type, name)]).map((inherited) =>
    inherited.overriddenBy((proxy: JavaObject, ...args: Value[]) => {
      const own = mappingsOf(proxy).valAt(name);
      if (own !== null) {
        const result = asFn(own)(proxy, ...args.map((arg, at) => boxedAs(arg, inherited.parameterTypes[at])));
        return result !== null && isVoid(type, name, inherited) ? null : result;
      }
      if (inherited.isAbstract) throw unsupported(name);
      return (inherited.superImplementation as Fn)(proxy, ...args);
    }),
  );
}

const proxyClasses = new Map<string, JavaClass>();

function proxyName(bases: readonly JavaClass[]): string {
  return `${munge(currentNamespace().name)}.proxy$${bases.map((base, at) => (at === 0 ? base.name : base.simpleName)).join('$')}`;
}

function proxyClass(given: Value): JavaClass {
  const named = toArray(given).map((base) => cast(base, JavaClass));
  const bases = named[0]?.kind === 'class' ? named : [OBJECT, ...named];
  const name = proxyName(bases);
  const known = proxyClasses.get(name);
  if (known && bases.every((base) => known.bases.includes(base))) return known;
  const type = new JavaClass(name, 'class', [...bases, classNamed('IProxy')]);
  type.ownOverloads = (kind, method) => (kind === 'methods' ? overridingMethods(type, method) : []);
  proxyClasses.set(name, type);
  return type;
}

function instantiate(base: JavaClass, args: Value[]): JavaObject {
  if (base === OBJECT && args.length === 0) return new UserObject();
  const constructors = superConstructorsOf(base).filter(({ parameterTypes }) => parameterTypes.length === args.length);
  const chosen = chooseOverload(constructors, args);
  if (!chosen) throw noSuchMember(base, 'constructors', '', args);
  return cast(chosen.call(undefined, args), JavaObject);
}

const INT_RESULTS = new Set(['count', 'size', 'hashCode', 'hasheq', 'compare', 'compareTo']);

/** The interpreter calls an object's methods directly, so each function of a proxy is put on the object too. */
function override(proxy: JavaObject, name: string): void {
  const inherited: unknown = Reflect.get(Object.getPrototypeOf(proxy), name);
  if (inherited !== undefined && typeof inherited !== 'function') return;
  if (inherited === undefined && name in proxy) return;
  Reflect.set(proxy, name, (...given: Value[]): Value => {
    const args = given.filter((arg) => arg !== undefined);
    const own = mappingsOf(proxy).valAt(name);
    if (own === null && inherited === undefined) throw abstractMethodError(proxy, name);
    const result = own === null ? (inherited as Fn).apply(proxy, args) : asFn(own)(proxy, ...args);
    return INT_RESULTS.has(name) ? uncheckedInt(result) : result;
  });
}

function updateProxy(proxy: Value, functions: Value): Value {
  const current = mappingsOf(proxy);
  for (const name of toArray(keys(functions))) override(cast(proxy, JavaObject), textOf(name));
  return setMappings(proxy, conjEntries(current, functions));
}

function constructProxy(given: Value, args: ISeq | null): Value {
  const type = cast(given, JavaClass);
  return setMappings(becomeInstanceOf(type, instantiate(type.bases[0], toArray(args))), EMPTY_MAP);
}

defn(
  'get-proxy-class',
  '[& bases]',
  'The class of the proxies with this superclass, if any, and these interfaces.',
  proxyClass,
);
defn(
  'proxy-name',
  '[super interfaces]',
  'The name of the proxy class with these bases.',
  (base: Value, interfaces: Value): Value =>
    proxyName([base, ...toArray(interfaces)].map((one) => cast(one, JavaClass))),
);
defn(
  'construct-proxy',
  '[c & ctor-args]',
  'An instance of a proxy class, with no functions of its own yet.',
  constructProxy,
);
defn(
  'init-proxy',
  '[proxy mappings]',
  'Gives the proxy its functions, as a map from method names. Each function takes the proxy first.',
  (proxy: Value, functions: Value): Value => {
    mappingsOf(proxy);
    return updateProxy(setMappings(proxy, EMPTY_MAP), functions);
  },
);
defn(
  'update-proxy',
  '[proxy mappings]',
  'Changes some functions of the proxy. nil in place of one brings back the inherited method.',
  updateProxy,
);
defn('proxy-mappings', '[proxy]', 'The map from method names to the functions of the proxy.', mappingsOf);
defn(
  'proxy-call-with-super',
  '[call this meth]',
  'Calls call while the proxy has no function for the method meth.',
  (call: Value, proxy: Value, name: Value): Value => {
    const saved = mappingsOf(proxy);
    setMappings(proxy, saved.without(name));
    try {
      return asFn(call)();
    } finally {
      setMappings(proxy, saved);
    }
  },
);

const THIS = withMoreMeta(symbol('this'), keywordMap({ tag: symbol('Object') }));

defmacro(
  'proxy',
  '[class-and-interfaces args & fs]',
  'An object that extends a class, made with args, and implements interfaces. Each method is written like a fn, and sees the object as this.',
  (bases, args, ...methods) => {
    const functions = methods.map(toArray).flatMap(([name, ...tail]) => {
      const arities = (isVector(tail[0]) ? [tail] : tail.map(toArray)).map(
        ([parameters, ...body]) => syntax`([${THIS} ${toArray(parameters)}] ${body})`,
      );
      return [munge(asNamed(name).getName()), syntax`(fn ${arities})`];
    });
    const type = proxyClass(vectorOf(toArray(bases).map((base) => resolveClass(baseFor(base)))));
    const made = syntax`(init-proxy (construct-proxy ${type} ${toArray(args)}) ${arrayMapOf(functions)})`;
    return withMeta(made, keywordMap({ tag: type }));
  },
);

defmacro(
  'proxy-super',
  '[meth & args]',
  'Inside a method of a proxy, calls the method that it inherits.',
  (name, ...args) => syntax`(proxy-call-with-super (fn [] (. ${THIS} ${name} ${args})) ${THIS} ${textOf(name)})`,
);
