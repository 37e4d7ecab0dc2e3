/**
 * Virtual calls. An object's prototype caches each method that has been called on it, under the key of a `Selector`, so
 * V8's own inline caches do the dispatch. That serves our own objects and those of `deftype` too.
 */
import type { Script } from '../../compiler/emit/script';
import {
  classOf,
  declaredOverloadsOf,
  exception,
  type Fn,
  inheritedOverloadsOf,
  isSubclassInstance,
  type JavaClass,
  JavaObject,
  OBJECT,
  type Overload,
  withoutOverridden,
  type Value,
} from '../../values';
import { Access } from '../format/class-file';
import { methodTypeOf, signatureOf } from '../format/descriptors';
import { HELPERS } from '../runtime/helpers';
import { LoadedClass, Method } from '../runtime/loaded-class';
import { compileCall } from './functions';
import { missingMember } from './missing';
import { callByValuesCode, overloadFor, tableCallCode } from './table-calls';

const loadedAmong = (types: Iterable<JavaClass>): LoadedClass[] =>
  [...types].filter((type) => type instanceof LoadedClass);

/** The method that a reference names, if it is in a class file. A class's own come before its interfaces'. */
export function resolveMethod(owner: JavaClass, name: string, descriptor: string): Method | undefined {
  for (const type of owner.lineage) {
    const method = type instanceof LoadedClass ? type.declaredMethod(name, descriptor) : undefined;
    // Nothing inherits an interface's private and static methods.
    if (method && (type === owner || type.kind === 'class' || !method.is(Access.Private | Access.Static)))
      return method;
  }
  return undefined;
}

/** Of the interfaces' methods that no subinterface declares again, the one that has a body. */
function defaultMethod(type: JavaClass, name: string, descriptor: string): Method | undefined {
  const declared = loadedAmong(type.lineage)
    .flatMap((owner) => (owner.kind === 'interface' ? (owner.declaredMethod(name, descriptor) ?? []) : []))
    .filter((method) => !method.is(Access.Static | Access.Private));
  const isOverridden = ({ owner }: Method): boolean =>
    declared.some((other) => other.owner !== owner && owner.isAssignableFrom(other.owner));
  const defaults = declared.filter((method) => !method.is(Access.Abstract) && !isOverridden(method));
  if (defaults.length < 2) return defaults[0];
  const names = defaults.map(({ owner }) => `${owner.name.replaceAll('.', '/')}.${name}`);
  throw exception('IncompatibleClassChangeError', `Conflicting default methods: ${names.join(' ')}`);
}

function providedOverloads(type: JavaClass, name: string, isSubclass: boolean, mayBeOverridden = true): Overload[] {
  if (isSubclass) return inheritedOverloadsOf(type, name, mayBeOverridden);
  const owners = [...type.lineage].filter((owner) => !(owner instanceof LoadedClass));
  return withoutOverridden(owners.flatMap((owner) => declaredOverloadsOf(owner, 'methods', name)));
}

const isPackagePrivate = (method: Method): boolean => !method.is(Access.Public | Access.Protected | Access.Private);

export class Selector {
  private readonly byClass = new WeakMap<JavaClass, Fn>();
  private ofStrings: Fn | null = null;

  constructor(
    readonly key: string,
    private readonly name: string,
    private readonly descriptor: string,
    /** The private or package-private method that it names, which only some methods can override. */
    private readonly restricted: Method | undefined,
  ) {}

  /** The function to call with the object and the arguments. */
  methodOf(target: NonNullable<Value>): Fn {
    if (typeof target === 'string') return (this.ofStrings ??= this.compileFor(classOf(target), target));
    // Each kind of function has a class, and all have the methods of their superclass.
    const type = typeof target === 'function' ? classOf(target).bases[0] : classOf(target);
    let method = this.byClass.get(type);
    if (!method) this.byClass.set(type, (method = this.compileFor(type, target)));
    const prototype: object = typeof target === 'object' ? Object.getPrototypeOf(target) : JavaObject.prototype;
    if (prototype !== JavaObject.prototype && !Object.hasOwn(prototype, this.key))
      Object.defineProperty(prototype, this.key, { value: method, writable: true, configurable: true });
    return method;
  }

  private compileFor(type: JavaClass, example: NonNullable<Value>): Fn {
    const isSubclass = typeof example === 'object' && isSubclassInstance(example);
    const found = this.select(type, isSubclass, isSubclass && example.$overridden.has(this.name));
    if (found instanceof Method && isSubclass) return found.code;
    return this.compileFound(found, type, (names, call, { refer }) => {
      if (isSubclass || typeof example !== 'object') return call;
      // Other classes may share or inherit the prototype that the function is put on.
      return `a0.javaClass===${refer(type)}?${call}:${refer(this)}.methodOf(a0)(${names.join(',')})`;
    });
  }

  /** What a call runs that names the class and does not dispatch, as one of `super` does. */
  exactMethodIn(type: JavaClass, isSubclass: boolean): Fn {
    const found = this.select(type, isSubclass);
    if (found instanceof Method) return found.code;
    return this.compileFound(found, type, (_, call, { refer }) => `(a0??${refer(HELPERS.nonNull)}(a0),${call})`);
  }

  private compileFound(
    found: Method | readonly Overload[],
    type: JavaClass,
    wrap: (names: string[], call: string, script: Script) => string,
  ): Fn {
    const methodType = methodTypeOf(this.descriptor);
    return compileCall(methodType.parameters.length + 1, (names, script) => {
      if (found instanceof Method) return wrap(names, `${script.refer(found.code)}(${names.join(',')})`, script);
      const overload = overloadFor(found, methodType);
      const call = overload
        ? tableCallCode(overload, methodType, names, script)
        : callByValuesCode(found, methodType, names, script, () => this.missingFrom(type));
      return wrap(names, call, script);
    });
  }

  /** The method from a class file, or else the overloads among which it may be. */
  private select(type: JavaClass, isSubclass: boolean, mayBeOverridden = true): Method | readonly Overload[] {
    const { name, descriptor, restricted } = this;
    if (restricted?.is(Access.Private)) return restricted;
    const serves = (overloads: readonly Overload[]): boolean =>
      overloadFor(overloads, methodTypeOf(descriptor)) !== null;
    let owner: JavaClass | null = type;
    for (; owner && (owner.ownOverloads || owner.isUserDefined); owner = owner.superclass) {
      if (owner instanceof LoadedClass) {
        const method = owner.declaredMethod(name, descriptor);
        if (method && this.isOverriddenBy(method)) return method.is(Access.Abstract) ? [] : method;
      } else {
        const own = declaredOverloadsOf(owner, 'methods', name);
        // A proxy lists every method that it may override, so another that merely takes the arguments is not this one.
        const isListed = own.some((overload) => overload.signature.startsWith(signatureOf(name, descriptor)));
        if (serves(own) && (owner.isUserDefined || isListed || !resolveMethod(owner, name, descriptor))) return own;
      }
    }
    const fromSuperclass = owner && owner !== OBJECT && serves(providedOverloads(owner, name, isSubclass));
    return (
      (!fromSuperclass && defaultMethod(type, name, descriptor)) ||
      providedOverloads(type, name, isSubclass, mayBeOverridden)
    );
  }

  private isOverriddenBy(method: Method): boolean {
    if (method.is(Access.Static | Access.Private)) return false;
    const home = this.restricted?.owner.packageName;
    if (home === undefined || method.owner.packageName === home) return true;
    // A class in the package may have made it public on the way.
    return loadedAmong(method.owner.lineage).some((between) => {
      const widened = between.packageName === home && between.declaredMethod(this.name, this.descriptor);
      return widened && !isPackagePrivate(widened);
    });
  }

  private missingFrom(type: JavaClass): unknown {
    const signature = signatureOf(this.name, this.descriptor);
    if (!resolveMethod(type, this.name, this.descriptor)) {
      const isOurs = [...type.lineage].some((owner) => owner !== OBJECT && !owner.ownOverloads && !owner.isUserDefined);
      return missingMember('NoSuchMethodError', type, signature, isOurs || type === OBJECT);
    }
    const message = `Receiver class ${type.name} does not define or inherit an implementation of the method ${signature}`;
    return exception('AbstractMethodError', message);
  }
}

const selectors = new Map<string, Selector>();

/** `resolved` is the method that the caller names, if it may be private or package-private. */
export function selectorFor(name: string, descriptor: string, resolved?: Method): Selector {
  const restricted = resolved && !resolved.is(Access.Public | Access.Protected) ? resolved : undefined;
  // The key has no other dots, since names have none and descriptors have slashes.
  const key = `${restricted ? `${restricted.owner.name}.` : ''}${name}${descriptor}`;
  let selector = selectors.get(key);
  if (!selector) selectors.set(key, (selector = new Selector(key, name, descriptor, restricted)));
  return selector;
}

export const canBeOverridden = (method: Method): boolean =>
  method.is(Access.Static) || !(method.is(Access.Private | Access.Final) || method.owner.file.flags & Access.Final);

/** The code that finds the function to call. `object` is written twice. */
export function dispatchCode(selector: Selector, object: string, { refer }: Script): string {
  return `(${object}[${refer(selector.key)}]??${refer(selector)}.methodOf(${object}))`;
}
