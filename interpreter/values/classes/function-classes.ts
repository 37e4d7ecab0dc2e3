/** The class of a function. Libraries reflect on its `invoke` methods to learn the function's arities. */
import {
  applyTo,
  classNamed,
  cons,
  Double,
  findClass,
  type Fn,
  functionLabel,
  type Implementation,
  JavaClass,
  munge,
  type Value,
} from '..';

/** A compiled function's code starts with this list of its fixed arities, which costs nothing to make or call it. */
export const aritiesComment = (counts: readonly number[]): string => `/*${counts.join()}*/`;

/** Such a function takes any arguments, and passes them on. */
const isWrapper = (f: Fn): boolean => f.label !== undefined && !f.arities;

function fixedAritiesOf(f: Fn): number[] {
  if (f.label !== undefined) return f.arities?.flatMap((arity, count) => (arity ? [count] : [])) ?? [];
  const noted = /\/\*([\d,]*)\*\//.exec(f.toString())?.[1];
  return noted ? noted.split(',').map(Number) : [];
}

const signatureOf = (name: string, count: number): string => `${name}(${'Object, '.repeat(count).slice(0, -2)})`;

function primitiveMethod(letters: string): [string, Implementation] {
  const types = Array.from(letters.slice(0, -1), (letter) => ({ L: 'long', D: 'double' })[letter] ?? 'Object');
  const invoke = (target: Fn, ...args: Value[]): Value =>
    target(...args.map((arg, at) => (types[at] === 'double' ? new Double(Number(arg)) : arg)));
  return [`invokePrim(${types.join(', ')})`, invoke];
}

const invoke = (target: Fn, ...args: Value[]): Value => target(...args);
const invokeWithRest = (target: Fn, ...args: Value[]): Value =>
  applyTo(
    target,
    args.reduceRight((rest, arg) => cons(arg, rest)),
  );

const classNameOf = (f: Fn): string => munge(functionLabel(f).replace(/\/(?=.)/g, '$'));

function newFunctionClass(f: Fn): JavaClass {
  const [counts, signatures] = [fixedAritiesOf(f), f.primitiveSignatures ?? []];
  const required = f.variadic?.required ?? (isWrapper(f) ? 0 : undefined);
  const interfaces = signatures.flatMap((letters) => findClass(`clojure.lang.IFn$${letters}`) ?? []);
  const type = new JavaClass(classNameOf(f), 'class', [
    classNamed(required === undefined ? 'AFunction' : 'RestFn'),
    ...interfaces,
  ]);
  type.memberSources.push(() => ({
    methods: Object.fromEntries([
      ...counts.map((count) => [signatureOf('invoke', count), invoke]),
      ...(required === undefined ? [] : [[signatureOf('doInvoke', required + 1), invokeWithRest]]),
      ...signatures.flatMap((letters) => [primitiveMethod(letters)]),
    ]),
  }));
  return type;
}

/** By a function's label, or else its name in JavaScript. */
const functionClasses = new Map<string, JavaClass>();
const wrapperClasses = new Map<string, JavaClass>();

/** A function that is compiled anew under an old name has a new class. */
export const forgetFunctionClass = (name: string): void => void functionClasses.delete(name);

export function functionClass(f: Fn): JavaClass {
  if (f.javaClass) return f.javaClass;
  // Each new closure comes here, so its class is worked out only for the first of its kind.
  const known = isWrapper(f) ? wrapperClasses : functionClasses;
  const key = f.label ?? f.name;
  let type = known.get(key);
  if (!type) known.set(key, (type = newFunctionClass(f)));
  return (f.javaClass = type);
}
