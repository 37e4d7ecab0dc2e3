/** The interfaces of `java.util.function`. A Clojure function may be passed for any of them. */
import {
  asFn,
  classNamed,
  declareInterface,
  Double,
  equals,
  findDeclaredClass,
  type Fn,
  type IDeref,
  type Implementation,
  invokeMethod,
  isInvokable,
  isTruthy,
  JavaClass,
  JavaObject,
  provide,
  forwarded,
  toDouble,
  toInt,
  toLong,
  type Value,
} from '../../values';

/** Calls a function, or the one method of a functional interface. */
export function callerOf(target: Value, method: string): Fn {
  return isInvokable(target) ? asFn(target) : (...args) => invokeMethod(target, method, ...args);
}

export function testOf(predicate: Value): (...args: Value[]) => boolean {
  const test = callerOf(predicate, 'test');
  return (...args) => isTruthy(test(...args));
}

/** The one method of each interface. */
const METHODS = new Map<string, string>([['Comparator', 'compare']]);

class Lambda extends JavaObject {}
const lambdaClasses = new Map<string, JavaClass>();

/** An instance of the functional interface with this simple name. */
export function functional(name: string, body: Fn): JavaObject {
  let javaClass = lambdaClasses.get(name);
  if (!javaClass) {
    const type = classNamed(name);
    lambdaClasses.set(name, (javaClass = new JavaClass(`${type.name}$$Lambda`, 'class', [classNamed('Object'), type])));
  }
  return Object.assign(new Lambda(), { javaClass, traits: 0, [METHODS.get(name) ?? 'apply']: body });
}

/** What the methods that return a primitive make of a function's result. */
const CONVERSIONS: Readonly<Record<string, (result: Value) => Value>> = {
  test: isTruthy,
  Boolean: isTruthy,
  Int: toInt,
  Long: toLong,
  Double: (result) => new Double(toDouble(result)),
  accept: () => null,
};

function resultsAs(method: string, f: Fn): Fn {
  const convert = CONVERSIONS[method.replace(/^\w+As/, '')] ?? ((result) => result);
  return (...args) => convert(f(...args));
}

function declareFunctional(name: string, method: string, arity: number, base = ''): void {
  const type = findDeclaredClass(`java.util.function.${name}`) ?? declareInterface(`java.util.function.${name}`, base);
  METHODS.set(name, method);
  type.fromFunction = (f) => functional(name, resultsAs(method, f));
  provide(type, () => ({
    methods: forwarded(`${method}(${Array.from({ length: arity }, () => 'Object').join(', ')})`),
  }));
}

for (const kind of ['', 'Int', 'Long', 'Double']) {
  const as = kind && `As${kind}`;
  declareFunctional(`${kind}Function`, 'apply', 1);
  declareFunctional(`${kind}Consumer`, 'accept', 1);
  declareFunctional(`${kind}Predicate`, 'test', 1);
  declareFunctional(`${kind}Supplier`, `get${as}`, 0);
  declareFunctional(kind ? `To${kind}BiFunction` : 'BiFunction', `apply${as}`, 2);
  declareFunctional(kind ? `Obj${kind}Consumer` : 'BiConsumer', 'accept', 2);
  declareFunctional(`${kind}UnaryOperator`, `apply${as}`, 1, kind ? '' : 'Function');
  declareFunctional(`${kind}BinaryOperator`, `apply${as}`, 2, kind ? '' : 'BiFunction');
  for (const from of kind ? ['', 'Int', 'Long', 'Double'] : [])
    if (from !== kind) declareFunctional(`${from}To${kind}Function`, `apply${as}`, 1);
}
declareFunctional('BiPredicate', 'test', 2);
declareFunctional('BooleanSupplier', 'getAsBoolean', 0);

provide('IDeref', () => ({
  methods: Object.fromEntries(
    ['Boolean', 'Int', 'Long', 'Double'].map((kind) => [
      `getAs${kind}()`,
      (reference: IDeref) => CONVERSIONS[kind](reference.deref()),
    ]),
  ),
}));

function chained(name: string, first: Value, second: Value): Value {
  return functional(name, (...args) => callerOf(second, 'apply')(callerOf(first, 'apply')(...args)));
}

function predicateMethods(name: string): Record<string, Implementation> {
  return {
    'negate()': (a: Value) => functional(name, (...args) => !testOf(a)(...args)),
    [`and(${name})`]: (a: Value, b: Value) => functional(name, (...args) => testOf(a)(...args) && testOf(b)(...args)),
    [`or(${name})`]: (a: Value, b: Value) => functional(name, (...args) => testOf(a)(...args) || testOf(b)(...args)),
  };
}

provide('Function', () => ({
  methods: {
    'andThen(Function)': (first: Value, second: Value) => chained('Function', first, second),
    'compose(Function)': (second: Value, first: Value) => chained('Function', first, second),
  },
  staticMethods: { 'identity()': () => functional('UnaryOperator', (value) => value) },
}));

provide('BiFunction', () => ({
  methods: { 'andThen(Function)': (first: Value, second: Value) => chained('BiFunction', first, second) },
}));

for (const kind of ['', 'Bi', 'Int', 'Long', 'Double']) {
  const name = `${kind}Consumer`;
  provide(name, () => ({
    methods: {
      [`andThen(${name})`]: (first: Value, second: Value) =>
        functional(name, (...args) => (callerOf(first, 'accept')(...args), callerOf(second, 'accept')(...args), null)),
    },
  }));
  if (kind) provide(`${kind}Predicate`, () => ({ methods: predicateMethods(`${kind}Predicate`) }));
}

provide('Predicate', () => ({
  methods: predicateMethods('Predicate'),
  staticMethods: {
    'not(Predicate)': predicateMethods('Predicate')['negate()'],
    'isEqual(Object)': (wanted: Value) => functional('Predicate', (value) => equals(wanted, value)),
  },
}));
