/** Java methods that wait. Called straight from a task's function, they pause the task instead of blocking it. */
import {
  chooseOverload,
  classOfTarget,
  type Fn,
  type Implementation,
  overloadsTaking,
  runToEnd,
  type Steps,
  type Value,
} from '..';

type WaitingImplementation = (...args: never[]) => Steps<Value | void>;

const stepsByImplementation = new WeakMap<Implementation, WaitingImplementation>();

/** A table entry for a method that waits. */
export function pausing(steps: WaitingImplementation): Implementation {
  const implementation: Implementation = (...args) => runToEnd(steps(...args));
  stepsByImplementation.set(implementation, steps);
  return implementation;
}

const WAITING_CALLS = new Set(
  'take/0 put/1 poll/2 offer/3 await/0 await/2 join/0 join/1 acquire/0 acquire/1 lock/0 awaitTermination/2 wait/0 wait/1 sleep/1'.split(
    ' ',
  ),
);

/** A function that can pause is slower, so a name as common as `get` does not make one so. */
export function mayWait(name: string, argumentCount: number, waitsAlready: boolean): boolean {
  return WAITING_CALLS.has(`${name}/${argumentCount}`) || (waitsAlready && name === 'get' && argumentCount !== 1);
}

/** `call` is the plain way to call the method. */
export function methodSteps(name: string, call: Fn): (target: Value, ...args: Value[]) => Steps {
  return function* (target, ...args) {
    const overloads = overloadsTaking(classOfTarget(target, name), 'methods', name, args.length);
    const overload = chooseOverload(overloads, args);
    const steps = overload && stepsByImplementation.get(overload.implementation);
    if (!overload || !steps) return call(target, ...args);
    const converted = args.map((arg, at) => overload.parameters[at].convert(arg));
    return (yield* steps(...([target, ...converted] as never[]))) ?? null;
  };
}
