/** What a symbol means outside the locals. */
import {
  coreVar,
  currentNamespace,
  exception,
  findClass,
  findPrimitiveClass,
  illegalArgument,
  illegalState,
  JavaClass,
  type Mapping,
  type Namespace,
  runtimeError,
  Sym,
  textOf,
  type Throwable,
  type Value,
} from '../../values';
import { standInFor } from '../interop/absent-classes';
import { absentVarFor } from '../interop/absent-vars';

function looksLikeClassName(name: string): boolean {
  return (name.indexOf('.') > 0 && !name.endsWith('.')) || name.startsWith('[');
}

export function classNotFound(name: string): Throwable {
  return exception('ClassNotFoundException', name);
}

/** Finds a class by its full or imported name. */
export function classCalled(name: string, namespace = currentNamespace()): JavaClass | null {
  const found = looksLikeClassName(name) ? (findClass(name) ?? standInFor(name)) : namespace.lookup(name);
  return found instanceof JavaClass ? found : null;
}

/** Finds the class that a symbol or string names, or throws. */
export function resolveClass(form: Value): JavaClass {
  if (form instanceof JavaClass) return form;
  const name = textOf(form);
  const type = form instanceof Sym ? findMapping(form) : classCalled(name);
  if (type instanceof JavaClass) return type;
  throw looksLikeClassName(name) ? classNotFound(name) : illegalArgument(`Unable to resolve classname: ${name}`);
}

/** Finds the array class that a symbol such as `String/1` names. */
function arrayClass(component: string, dimensions: number, namespace: Namespace): JavaClass | null {
  let type = findPrimitiveClass(component) ?? classCalled(component, namespace);
  for (let depth = 0; type && depth < dimensions; depth++) type = type.arrayType();
  return type;
}

export function findMapping(name: Sym, namespace = currentNamespace()): Mapping | null {
  if (name.namespace === null) {
    // These two work in a namespace that refers nothing, so that code can leave it.
    if (name.name === 'ns' || name.name === 'in-ns') return namespace.lookup(name.name) ?? coreVar(name.name);
    return looksLikeClassName(name.name) ? classCalled(name.name) : namespace.lookup(name.name);
  }
  if (/^[1-9]$/.test(name.name)) return arrayClass(name.namespace, Number(name.name), namespace);
  return namespace.resolveNamespace(name.namespace)?.findVar(name.name) ?? null;
}

/** Does as `findMapping` does, but throws the compiler's error where there is no mapping. */
export function resolveMapping(name: Sym): Mapping {
  const here = currentNamespace();
  const found = findMapping(name, here);
  if (found instanceof JavaClass) return found;
  if (found?.isPrivate && name.namespace !== null && found.namespace !== here) {
    throw illegalState(`var: ${found.toString()} is not public`);
  }
  const known = found ?? absentVarFor(name);
  if (known) return known;
  if (name.namespace === null) {
    if (looksLikeClassName(name.name)) throw classNotFound(name.name);
    throw runtimeError(`Unable to resolve symbol: ${name.name} in this context`);
  }
  if (here.resolveNamespace(name.namespace)) throw runtimeError(`No such var: ${name.fullName}`);
  throw looksLikeClassName(name.namespace)
    ? classNotFound(name.namespace)
    : runtimeError(`No such namespace: ${name.namespace}`);
}

/** Finds the class in `Class/member`, unless a namespace or alias has that name. */
export function qualifyingClass(name: Sym): JavaClass | null {
  if (name.namespace === null || /^[1-9]$/.test(name.name)) return null;
  return currentNamespace().resolveNamespace(name.namespace) ? null : classCalled(name.namespace);
}
