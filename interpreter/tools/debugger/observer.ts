/** Instrumented code reports to an observer. The debugger and live mode each have their own. */
import { type Throwable, tripSafepoints, type Value } from '../../values';
import type { Extent, SourceForm } from './source-form';

/** A point is an expression of the source, or the start of a function. */
export interface Point extends Extent {
  readonly form: SourceForm;
  readonly line: number;
  /** A function's start also has the line that names it, since a docstring may come between that and its parameters. */
  readonly headLine?: number;
  /** The parent is the expression that waits for this one's value. */
  readonly parent?: Point;
  /**
   * An expression into which `->` or its kin has moved an earlier form is reached only once that form has its value.
   */
  isThreaded: boolean;
}

export interface Entry {
  /** A function has a name such as `user/average`, and a top-level form has none. */
  readonly name?: string;
  readonly point: Point;
}

/** A variable is a local as it is written in the source. */
export interface Variable {
  readonly name: string;
  readonly form: SourceForm;
  /** This is the line that binds it. A variable that the function only closes over has none. */
  readonly line?: number;
}

/** The locals in scope form a linked list, innermost first, so that steps can share its tail. */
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
  /** This is called last, however the call ends. */
  leave(): void;
}

export interface Observer {
  enter(entry: Entry, args: Value[], locals: Locals | null): CallObserver;
}

/** Gives the observer of the running task, if it has one. */
type ObserverLookup = () => Observer | undefined;

let lookup: ObserverLookup | undefined;

export function currentObserver(): Observer | undefined {
  return lookup?.();
}

/** From now on, calls of the project's functions report to what it gives. The result is the lookup that it replaces. */
export function observe(next: ObserverLookup | undefined): ObserverLookup | undefined {
  const before = lookup;
  lookup = next;
  if (before !== next) tripSafepoints(next !== undefined);
  return before;
}

/** Every task reports to this one observer while `body` runs. */
export function observing<Result>(observer: Observer, body: () => Result): Result {
  const before = observe(() => observer);
  try {
    return body();
  } finally {
    observe(before);
  }
}

/** Lists the locals from the outermost in, without those that are shadowed. */
export function visibleLocals(innermost: Locals | null): Locals[] {
  const byName = new Map<string, Locals>();
  for (let local = innermost; local; local = local.outer) {
    if (!byName.has(local.variable.name)) byName.set(local.variable.name, local);
  }
  return [...byName.values()].reverse();
}
