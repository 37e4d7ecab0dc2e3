/** What instrumented code reports, and to whom. The debugger and live mode each have an observer. */
import { type Throwable, tripSafepoints, type Value } from '../../values';
import type { Extent, SourceForm } from './source-form';

/** An expression of the source, or the start of a function. */
export interface Point extends Extent {
  readonly form: SourceForm;
  readonly line: number;
  /** For the start of a function, the line that names it. A docstring may come between that and its parameters. */
  readonly headLine?: number;
  /** The expression that waits for its value. */
  readonly parent?: Point;
  /** Whether `->` or its kin has moved an earlier form into it. It is then reached once that form has its value. */
  isThreaded: boolean;
}

export interface Entry {
  /** Such as `user/average`. A top-level form has none. */
  readonly name?: string;
  readonly point: Point;
}

/** A local as it is written. */
export interface Variable {
  readonly name: string;
  readonly form: SourceForm;
  /** Where it is bound. Undefined for one that a function only closes over. */
  readonly line?: number;
}

/** The locals in scope, innermost first. Steps share their tails. */
export interface Locals {
  readonly variable: Variable;
  value: Value;
  readonly outer: Locals | null;
}

export interface CallObserver {
  /** The expression is about to be evaluated. */
  reach(point: Point, locals: Locals | null): void;
  give(point: Point, locals: Locals | null, value: Value): void;
  bind(locals: Locals): void;
  /** An exception is passing through the call. It may yet be caught there. */
  fail(error: Throwable): void;
  succeed(result: Value): void;
  /** Comes last, however the call ends. */
  leave(): void;
}

export interface Observer {
  enter(entry: Entry, args: Value[], locals: Locals | null): CallObserver;
}

let observer: Observer | undefined;

export function currentObserver(): Observer | undefined {
  return observer;
}

/** From now on, calls of the project's functions report to it. The result is the observer that it replaces. */
export function observe(next: Observer | undefined): Observer | undefined {
  const before = observer;
  observer = next;
  if (before !== next) tripSafepoints(next !== undefined);
  return before;
}

export function observing<Result>(next: Observer | undefined, body: () => Result): Result {
  const before = observe(next);
  try {
    return body();
  } finally {
    observe(before);
  }
}

/** The outermost first, without those that are shadowed. */
export function visibleLocals(innermost: Locals | null): Locals[] {
  const byName = new Map<string, Locals>();
  for (let local = innermost; local; local = local.outer) {
    if (!byName.has(local.variable.name)) byName.set(local.variable.name, local);
  }
  return [...byName.values()].reverse();
}
