/** The calls that need no dispatch: those of static methods, of constructors and of `super`. */
import type { Script } from '../../compiler/emit/script';
import { isStandIn } from '../../compiler/interop/absent-classes';
import {
  classNamed,
  declaredOverloadsOf,
  type Fn,
  invokeMethod,
  JavaArray,
  type JavaClass,
  type Overload,
  overloadsOf,
  type SubclassInstance,
  superConstructorsOf,
  type Throwable,
  type Value,
} from '../../values';
import { Access } from '../format/class-file';
import type { MemberReference } from '../format/constant-pool';
import { methodTypeOf, type MethodType, OBJECT_TYPE, signatureOf } from '../format/descriptors';
import { HELPERS } from '../runtime/helpers';
import { LoadedClass, type Method } from '../runtime/loaded-class';
import { resolveMethod, selectorFor } from './dispatch';
import { compileCall, LazyFunction } from './functions';
import { missingClass, missingMember, requiredClass } from './missing';
import { callByValuesCode, overloadFor, tableCallCode } from './table-calls';

const missingMethod = (owner: JavaClass, { name, descriptor }: MemberReference): unknown =>
  missingMember('NoSuchMethodError', owner, signatureOf(name, descriptor), !(owner instanceof LoadedClass));

function callAmongCode(
  overloads: readonly Overload[],
  type: MethodType,
  names: string[],
  script: Script,
  missing: () => unknown,
): string {
  const overload = overloadFor(overloads, type);
  if (overload) return tableCallCode(overload, type, names, script);
  return callByValuesCode(overloads, type, names, script, missing);
}

function providedStaticMethod(owner: JavaClass, reference: MemberReference): Fn {
  const type = methodTypeOf(reference.descriptor);
  const overloads = [...owner.lineage]
    .filter((base) => !(base instanceof LoadedClass))
    .flatMap((base) => declaredOverloadsOf(base, 'staticMethods', reference.name));
  return compileCall(type.parameters.length, (names, script) =>
    callAmongCode(overloads, type, names, script, () => missingMethod(owner, reference)),
  );
}

/** Code that runs in a class shows that the initialisation of that class and its superclasses has begun. */
export const needsInitialising = (type: LoadedClass, user: LoadedClass): boolean =>
  !type.isInitialised && type !== user && !(type.kind === 'class' && type.isAssignableFrom(user));

const nothing = (): null => null;

/** Calling it makes sure that the class is initialised, and costs nothing from then on. */
export const initialiserOf = (type: LoadedClass): LazyFunction =>
  new LazyFunction(
    () => (type.initialise(), nothing),
    () => type.isInitialised,
  );

export function staticMethod(reference: MemberReference, user: LoadedClass): LazyFunction {
  let method: Method | undefined;
  const find = (): Fn => {
    const owner = requiredClass(reference.owner);
    method ??= resolveMethod(owner, reference.name, reference.descriptor);
    if (!method) return providedStaticMethod(owner, reference);
    if (!method.is(Access.Static)) throw missingMethod(owner, reference);
    method.owner.initialise();
    return method.code;
  };
  // Until the class is ready, a call from another task must wait for it.
  return new LazyFunction(find, () => !method || !needsInitialising(method.owner, user));
}

/** Throwable's constructor calls `fillInStackTrace`, which a subclass overrides to go without a stack. */
function withOwnStack(error: Throwable & SubclassInstance): Throwable {
  const isWritable = Object.hasOwn(error.origin, 'stack');
  if (!isWritable || !error.$overridden.has('fillInStackTrace')) return error;
  error.origin = Object.create(Error.prototype);
  invokeMethod(error, 'fillInStackTrace');
  return error;
}

/** It is given null for a `new` of the class itself, and otherwise the instance of a subclass. */
function providedConstructor(owner: JavaClass, reference: MemberReference): Fn {
  if (isStandIn(owner)) throw missingClass(owner.name);
  const type = { parameters: methodTypeOf(reference.descriptor).parameters, result: OBJECT_TYPE };
  const missing = (): unknown => missingMethod(owner, reference);
  const count = type.parameters.length;
  const forSubclass = new LazyFunction(() =>
    compileCall(count, (names, script) => callAmongCode(superConstructorsOf(owner), type, names, script, missing)),
  );
  return compileCall(count + 1, ([allocated, ...names], script) => {
    const plain = callAmongCode(overloadsOf(owner, 'constructors', ''), type, names, script, missing);
    const base = `${script.refer(forSubclass)}.run(${names.join(',')})`;
    const adopted = `${allocated}.javaClass.adopter(${allocated},${base})`;
    const isThrowable = classNamed('Throwable').isAssignableFrom(owner);
    return `${allocated}===null?${plain}:${isThrowable ? `${script.refer(withOwnStack)}(${adopted})` : adopted}`;
  });
}

const cloneArray = (array: Value): Value => (HELPERS.nonNull(array) as JavaArray).clone();

function findExactMethod(reference: MemberReference, user: LoadedClass): Fn {
  const { name, descriptor } = reference;
  if (reference.owner.startsWith('[') && name === 'clone') return cloneArray;
  const owner = requiredClass(reference.owner);
  const declared = owner instanceof LoadedClass ? owner.declaredMethod(name, descriptor) : undefined;
  if (name === '<init>') {
    if (declared) return declared.code;
    if (owner instanceof LoadedClass) throw missingMethod(owner, reference);
    return providedConstructor(owner, reference);
  }
  if (declared && owner === user) return declared.code;
  const selector = selectorFor(name, descriptor);
  if (!owner.isAssignableFrom(user)) return selector.exactMethodIn(owner, false);
  const start = owner.kind === 'interface' ? owner : (user.superclass ?? owner);
  return selector.exactMethodIn(start, true);
}

export const exactMethod = (reference: MemberReference, user: LoadedClass): LazyFunction =>
  new LazyFunction(() => findExactMethod(reference, user));
