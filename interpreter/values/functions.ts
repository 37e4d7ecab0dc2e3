/** Calling values. */
import {
  arraySeq,
  blankChunk,
  castError,
  classOf,
  demunge,
  exception,
  type Fn,
  get,
  type IFn,
  type IPersistentMap,
  type ISeq,
  isInvokableObject,
  isObject,
  Keyword,
  OneShotSeq,
  PersistentVector,
  seq,
  type Throwable,
  tick,
  toArray,
  type Value,
  type Variadic,
} from '.';

const labelsByName = new Map<string, string>();

/** Such as `clojure.core/map`. */
export function functionLabel(f: Fn): string {
  if (f.label !== undefined) return f.label;
  const { name } = f;
  let label = labelsByName.get(name);
  if (label === undefined)
    labelsByName.set(name, (label = name.includes('$') ? demunge(name.replaceAll('_DOT_', '.')) : 'clojure.core/fn'));
  return label;
}

export function wrongArity(callee: Value, given: number): Throwable {
  let name = String(callee);
  if (typeof callee === 'function') name = functionLabel(callee);
  else if (callee !== null && typeof callee !== 'string' && !(callee instanceof Keyword)) name = classOf(callee).name;
  const message = `Wrong number of args (${given > 20 ? '> 20' : given}) passed to: ${name}`;
  return exception('ArityException', message).because({ kind: 'arity', callee, given });
}

/** The value as something to call. If it cannot be called, the call throws, not this. */
export function asFn(value: Value): Fn {
  return typeof value === 'function' ? value : adapt(value);
}

/** Like `asFn`, for a caller that always passes `given` arguments. It saves a dispatch on each call. */
export function asFnOf(value: Value, given: number): Fn {
  return typeof value === 'function' ? (value.arities?.[given] ?? value) : adapt(value);
}

export function callValue(callee: Value, argument: Value): Value {
  return isInvokableObject(callee) ? callee.invoke(argument) : asFnOf(callee, 1)(argument);
}

function adapt(value: Value): Fn {
  if (value instanceof Keyword) return (value.lookup ??= keywordLookup(value));
  if (isInvokableObject(value)) return invoker(value);
  return () => {
    throw castError(value, 'clojure.lang.IFn');
  };
}

function invoker(target: IFn): Fn {
  return (...args) => target.invoke(...args);
}

function keywordLookup(key: Keyword): Fn {
  return function (target, notFound) {
    if (arguments.length === 1) return isObject(target) ? target.$atKeyword(key) : null;
    if (arguments.length !== 2) throw wrongArity(key, arguments.length);
    return get(target, key, notFound);
  };
}

export function isInvokable(value: Value): boolean {
  return typeof value === 'function' || isInvokableObject(value);
}

/** `args` is anything that has a seq. A variadic function gets its rest unrealised. */
export function applyTo(callee: Value, args: Value): Value {
  if (isInvokableObject(callee) && callee.applyTo) return callee.applyTo(seq(args));
  const f = asFn(callee);
  if (args instanceof PersistentVector && args.length <= 3 && (f.arities || !f.variadic))
    return spreadCall(f, args.tail);
  if (!f.variadic) return spreadCall(f, toArray(args));
  const leading: Value[] = [];
  const rest = splitArguments(f.variadic, args, leading);
  return rest === null ? spreadCall(f, leading) : f.variadic.call(leading, rest);
}

/**
 * Moves the required arguments to `leading`, and gives the rest. For a call of a fixed arity it moves them all. It has a
 * frame of its own, so that the frame of the call does not hold the head of the seq.
 */
function splitArguments({ required, from, walksRest }: Variadic, args: Value, leading: Value[]): Value {
  let rest = seq(args);
  for (; rest !== null && leading.length < required; rest = rest.next()) leading.push(rest.first());
  if (rest === null || (from > required + 1 && !hasAtLeast(rest, from - required))) {
    for (; rest !== null; rest = rest.next()) leading.push(rest.first());
    return null;
  }
  // The JVM looks one item further, which shows in how much of its input `mapcat` realises.
  rest.next();
  return walksRest && args instanceof OneShotSeq ? new OneShotSeq(rest) : rest;
}

/** Naming the common arities lets V8 call them without spreading. */
function spreadCall(f: Fn, args: readonly Value[]): Value {
  if (args.length === 1) return f(args[0]);
  if (args.length === 2) return f(args[0], args[1]);
  return args.length === 3 ? f(args[0], args[1], args[2]) : f(...args);
}

function callVariadic(f: Fn, leading: readonly Value[], required: number, rest: Value): Value {
  if (required === 0) return f(rest);
  if (required === 1) return f(leading[0], rest);
  if (required === 2) return f(leading[0], leading[1], rest);
  return required === 3 ? f(leading[0], leading[1], leading[2], rest) : f(...leading.slice(0, required), rest);
}

/** `body` takes the rest as one seq after the required arguments. */
export class RestArity implements Variadic {
  constructor(
    private readonly body: Fn,
    readonly required: number,
    readonly from: number,
  ) {}

  get walksRest(): boolean {
    return this.body.walks?.(this.required + 1, this.required) === true;
  }

  call(leading: Value[], rest: Value): Value {
    return callVariadic(this.body, leading, this.required, rest);
  }
}

function hasAtLeast(items: ISeq | null, wanted: number): boolean {
  return items !== null && (wanted === 1 || hasAtLeast(items.next(), wanted - 1));
}

/** The implementation of one arity. That of a variadic arity takes its rest as a seq, or null. */
export type Arity = (...args: never[]) => Value;

/**
 * One function from its arities. `fixed` is indexed by the number of arguments.
 * `rest` serves every call of at least `required` arguments that `fixed` does not.
 */
export function functionOf(label: string, fixed: readonly (Arity | undefined)[], rest?: Arity, required = 0): Fn {
  const arities = fixed as readonly (Fn | undefined)[];
  const variadic = rest as Fn | undefined;
  // Destructuring would go through an iterator, and programs make functions in their inner loops.
  const { 0: none, 1: one, 2: two, 3: three } = arities;
  const f: Fn = function (a, b, c) {
    const given = arguments.length;
    if (given === 1 && one) return one(a);
    if (given === 2 && two) return two(a, b);
    if (given === 3 && three) return three(a, b, c);
    if (given === 0 && none) return none();
    const exact = arities[given];
    if (exact) return exact(...arguments);
    if (!variadic || given < required) throw wrongArity(f, given);
    // The rest have an array of their own, so that their seq does not hold the head of a lazy argument before them.
    const more = blankChunk(given - required);
    for (let at = required; at < given; at++) more[at - required] = arguments[at];
    const leading = required <= 3 ? [a, b, c] : Array.from<Value>(arguments);
    return callVariadic(variadic, leading, required, arraySeq(more));
  };
  f.label = label;
  f.arities = arities;
  if (variadic) f.variadic = new RestArity(variadic, required, arities.length);
  return f;
}

/** A function that checks its arguments, from arities that are told apart by their number of parameters. */
export function lambda(label: string, ...arities: ((...args: Value[]) => Value)[]): Fn {
  const fixed: Arity[] = [];
  for (const arity of arities) fixed[arity.length] = arity;
  return functionOf(label, fixed);
}

/** A function of any arguments, which it gets as a seq. */
export function variadicLambda(label: string, body: (args: ISeq | null) => Value): Fn {
  return functionOf(label, [], body);
}

export function functionWithMeta(f: Fn, meta: IPersistentMap | null): Fn {
  const copy: Fn = (...args) => {
    tick();
    return f(...args);
  };
  copy.label = functionLabel(f);
  copy.variadic = f.variadic;
  copy.metadata = meta;
  return copy;
}
