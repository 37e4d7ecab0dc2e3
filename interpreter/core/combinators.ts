/** Functions that call, make or combine functions. */
import {
  ABSENT,
  applyTo,
  arraySeq,
  asFn,
  asFnOf,
  blankChunk,
  callValue,
  classNamed,
  cons,
  EMPTY_HASH_MAP,
  type Fn,
  functionOf,
  type ISeq,
  isInstance,
  isTruthy,
  OneShotSeq,
  program,
  RestArity,
  runOnce,
  tick,
  toArray,
  type Value,
  vectorOf,
  withoutPreemption,
  wrongArity,
} from '../values';
import { defn } from './declare';
import { spread } from './sequences/basics';

const before = (item: Value, args: Value): Value =>
  args instanceof OneShotSeq ? args.prepend(item) : cons(item, args);

defn(
  'apply',
  '[f args] [f x args] [f x y args] [f x y z args] [f a b c d & args]',
  'Calls f with the items of the last argument as its arguments, after any that come between.',
  { walks: 'args' },
  (f: Value, args: Value) => applyTo(f, args),
  (f: Value, x: Value, args: Value) => applyTo(f, before(x, args)),
  (f: Value, x: Value, y: Value, args: Value) => applyTo(f, before(x, before(y, args))),
  (f: Value, x: Value, y: Value, z: Value, args: Value) => applyTo(f, before(x, before(y, before(z, args)))),
  (f: Value, a: Value, b: Value, c: Value, d: Value, args: ISeq | null) =>
    applyTo(f, prepend([a, b, c, d], spread(args))),
);

function prepend(items: readonly Value[], tail: Value): Value {
  return items.reduceRight((rest, item) => cons(item, rest), tail);
}

const IDENTITY = defn('identity', '[x]', 'Returns x.', { primitive: 'identity' }, (x: Value) => x).root;

/**
 * Programs make these functions in their inner loops, so each is one closure that takes any arguments. `apply` gives
 * `ofSeq` the arguments of a longer call, which may be endless.
 */
function combined(label: string, f: Fn, ofSeq: (args: Value) => Value): Fn {
  f.label = label;
  f.variadic = new RestArity(ofSeq, 0, 3);
  return f;
}

defn('constantly', '[x]', 'A function that takes any arguments and returns x.', (x: Value) => {
  const constant = (): Value => x;
  return combined('clojure.core/constantly/fn', constant, constant);
});

/** Makes a function that passes its arguments to `inner`, and the result to `outer`. */
function composed(label: string, outer: Fn, inner: Value): Fn {
  const unary = asFnOf(inner, 1);
  const f: Fn = function (a) {
    return outer(arguments.length === 1 ? unary(a) : asFn(inner)(...arguments));
  };
  return combined(label, f, (args) => outer(applyTo(inner, args)));
}

const compose = (f: Value, g: Value): Fn => composed('clojure.core/comp/fn', asFnOf(f, 1), g);

defn(
  'comp',
  '[] [f] [f g] [f g & fs]',
  'A function that calls the last of these with its arguments, then each one before it with the result so far.',
  () => IDENTITY,
  (f: Value) => f,
  compose,
  (f: Value, g: Value, h: Value) => compose(compose(f, g), h),
  (f: Value, g: Value, others: Value) => toArray(others).reduce((outer, inner) => compose(outer, inner), compose(f, g)),
);

const isFalsey = (answer: Value): boolean => !isTruthy(answer);

defn('complement', '[f]', 'A function that is true where f is falsey, and false elsewhere.', (f: Value) =>
  composed('clojure.core/complement/fn', isFalsey, f),
);

function partial(f: Value, ...bound: Value[]): Fn {
  const call = asFn(f);
  const { 0: x, 1: y, length } = bound;
  // Spreading the bound arguments is slow, and there are seldom more than two.
  const applied: Fn =
    length === 1
      ? (...args) => call(x, ...args)
      : length === 2
        ? (...args) => call(x, y, ...args)
        : (...args) => call(...bound, ...args);
  return combined('clojure.core/partial/fn', applied, (args) => applyTo(f, prepend(bound, args)));
}

defn(
  'partial',
  '[f] [f arg1] [f arg1 arg2] [f arg1 arg2 arg3] [f arg1 arg2 arg3 & more]',
  'A function that calls f with these arguments, followed by its own.',
  (f: Value) => f,
  partial,
  partial,
  partial,
  (f: Value, a: Value, b: Value, c: Value, others: Value) => partial(f, a, b, c, ...toArray(others)),
);

/** A loop, since a task could not pause in a callback of `Array.map`. */
function resultsOf(functions: readonly Value[], call: (f: Value, argument: Value) => Value, argument: Value): Value {
  const results = blankChunk(functions.length);
  for (let at = 0; at < functions.length; at++) results[at] = call(functions[at], argument);
  return vectorOf(results);
}

function juxt(...functions: Value[]): Fn {
  const ofSeq = (args: Value): Value => resultsOf(functions, applyTo, args);
  const f: Fn = (...args) => (args.length === 1 ? resultsOf(functions, callValue, args[0]) : ofSeq(arraySeq(args)));
  return combined('clojure.core/juxt/fn', f, ofSeq);
}

const withRest =
  (combine: (...functions: Value[]) => Fn) =>
  (f: Value, g: Value, h: Value, others: Value): Fn =>
    combine(f, g, h, ...toArray(others));

defn(
  'juxt',
  '[f] [f g] [f g h] [f g h & fs]',
  'A function that calls each of these with its arguments, and returns a vector of the results.',
  juxt,
  withRest(juxt),
);

function fnil(f: Value, x: Value, y?: Value, z?: Value): Fn {
  const patched: Fn = function (a, b) {
    if (y === undefined && arguments.length === 1) return asFnOf(f, 1)(a ?? x);
    if (arguments.length === 2) return asFnOf(f, 2)(a ?? x, b ?? y ?? null);
    if (arguments.length < 2) throw wrongArity(patched, arguments.length);
    const [, , c, ...others] = arguments;
    return asFn(f)(a ?? x, b ?? y ?? null, c ?? z ?? null, ...others);
  };
  patched.label = 'clojure.core/fnil/fn';
  return patched;
}

defn(
  'fnil',
  '[f x] [f x y] [f x y z]',
  'A function that calls f, with x in place of a first argument that is nil, y in place of a second, and z of a third.',
  fnil,
);

defn(
  'memoize',
  '[f]',
  'A function that calls f once for each list of arguments, and then remembers the result.',
  (f: Value) => {
    const call = asFn(f);
    const byArgument = EMPTY_HASH_MAP.asTransient();
    const byArguments = EMPTY_HASH_MAP.asTransient();
    const memoized =
      (results: typeof byArgument, compute: Fn) =>
      (key: Value): Value => {
        // The table changes in place, so no task may break in while it compares keys.
        const known = withoutPreemption(() => results.valAt(key, ABSENT));
        if (known !== ABSENT) return known;
        const result = program.observer ? runOnce(compute.bind(null, key)) : compute(key);
        withoutPreemption(() => results.assoc(key, result));
        return result;
      };
    const ofMany = memoized(byArguments, (args) => applyTo(call, args));
    return functionOf('clojure.core/memoize/fn', [undefined, memoized(byArgument, call)], ofMany);
  },
);

function trampoline(f: Value, args: Value = null): Value {
  let result = applyTo(f, args);
  for (; typeof result === 'function' || isInstance(classNamed('Fn'), result); tick()) result = asFn(result)();
  return result;
}

defn(
  'trampoline',
  '[f] [f & args]',
  'Calls f with args, then keeps calling the result for as long as it is a function. Mutual recursion written so takes no stack.',
  trampoline,
  trampoline,
);

/** The JVM tries the first three arguments with each predicate in turn, and the order of calls shows. */
const LEADING_ARGUMENTS = 3;

/** Gives the first answer that `isDecisive`, or else the last answer, or undefined if there was nothing to ask. */
function decide(predicates: readonly Fn[], args: Value[], isDecisive: (answer: Value) => boolean): Value | undefined {
  const groups = [args.slice(0, LEADING_ARGUMENTS)];
  const others = args.slice(LEADING_ARGUMENTS);
  groups.push(...(predicates.length > LEADING_ARGUMENTS ? [others] : others.map((arg) => [arg])));
  let answer: Value | undefined;
  for (const group of groups)
    for (const test of predicates) for (const arg of group) if (isDecisive((answer = test(arg)))) return answer;
  return answer;
}

function everyPred(...predicates: Value[]): Fn {
  const tests = predicates.map(asFn);
  const ofOne = (x: Value): boolean => tests.every((test) => isTruthy(test(x)));
  return functionOf('clojure.core/every-pred/ep', [() => true, ofOne], (args: Value) =>
    isTruthy(decide(tests, toArray(args), (answer) => !isTruthy(answer)) ?? null),
  );
}

defn(
  'every-pred',
  '[p] [p1 p2] [p1 p2 p3] [p1 p2 p3 & ps]',
  'A function that tells whether each of these predicates is truthy for each of its arguments.',
  everyPred,
  withRest(everyPred),
);

function someFn(...predicates: Value[]): Fn {
  const tests = predicates.map(asFn);
  // With more than three predicates or arguments, the JVM ends in `some`, which turns false into nil.
  const result = (answer: Value, given: number): Value =>
    answer === false && Math.max(tests.length, given) > LEADING_ARGUMENTS ? null : answer;
  const ofOne = (x: Value): Value => {
    let answer: Value = null;
    for (let at = 0; at < tests.length && !isTruthy(answer); at++) answer = tests[at](x);
    return result(answer, 1);
  };
  return functionOf('clojure.core/some-fn/sp', [undefined, ofOne], (args: Value) => {
    const given = toArray(args);
    return result(decide(tests, given, isTruthy) ?? null, given.length);
  });
}

defn(
  'some-fn',
  '[p] [p1 p2] [p1 p2 p3] [p1 p2 p3 & ps]',
  'A function that returns the first truthy result of one of these predicates for one of its arguments.',
  someFn,
  withRest(someFn),
);
