/**
 * On the JVM, an arity with a `^long` or `^double` hint has an interface of its own, such as `IFn$LO`. A call through a
 * var whose arglists show the hints casts the function to that interface, and so fails for a replacement without them.
 */
import {
  asFn,
  castError,
  findClass,
  type Fn,
  get,
  isInstance,
  isSeq,
  isSymbol,
  isVector,
  keyword,
  toArray,
  type Value,
  type Var,
} from '../../values';
import { tagOf } from './scope';

const MAX_PRIMITIVE_PARAMETERS = 4;

const letterOf = (form: Value): string =>
  isSymbol(tagOf(form), 'long') ? 'L' : isSymbol(tagOf(form), 'double') ? 'D' : 'O';

/** Gives the letters that name the interface of each parameter vector, by argument count. An arity with no hint has none. */
export function signaturesOf(arglists: readonly Value[]): string[] {
  const signatures: string[] = [];
  for (const arglist of arglists.filter(isVector)) {
    const parameters = toArray(arglist);
    const letters = [...parameters, arglist].map(letterOf).join('');
    const isFixed = parameters.length <= MAX_PRIMITIVE_PARAMETERS && !parameters.some((name) => isSymbol(name, '&'));
    if (isFixed && /[LD]/.test(letters)) signatures[parameters.length] = letters;
  }
  return signatures;
}

const ARGLISTS = keyword('arglists');
const signaturesByArglists = new WeakMap<object, readonly string[]>();

export function signatureOfCall(target: Var, given: number): string | undefined {
  const arglists = target.builtIn ? null : get(target.meta(), ARGLISTS);
  if (!isSeq(arglists)) return undefined;
  let signatures = signaturesByArglists.get(arglists);
  if (!signatures) signaturesByArglists.set(arglists, (signatures = signaturesOf(toArray(arglists))));
  return signatures[given];
}

export function withSignatures(f: Fn, signatures: readonly string[]): Fn {
  f.primitiveSignatures = signatures;
  return f;
}

function castToInterface(callee: Value, signature: string): Fn {
  const type = findClass(`clojure.lang.IFn$${signature}`);
  if (type && isInstance(type, callee)) return asFn(callee);
  throw castError(callee, type ?? 'clojure.lang.IFn');
}

export function primitiveCallee(callee: Value, given: number, signature: string): Fn {
  const hasSignature = typeof callee === 'function' && callee.primitiveSignatures?.[given] === signature;
  return hasSignature ? callee : castToInterface(callee, signature);
}
