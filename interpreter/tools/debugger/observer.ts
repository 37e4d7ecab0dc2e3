/** Instrumented code reports to an observer. The debugger and live mode each have their own. */
import { type Throwable, tripSafepoints, type Value } from '../../values';
import type { Extent, SourceForm } from './source-form';

/** A point is an expression of the source, or the start of a function. */
export interface Point extends Extent {
  readonly id: number;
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
  /** Whether the last argument is the seq of those after the `&`. */
  readonly isVariadic?: boolean;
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
  /** The exception is leaving the call. */
  escape(error: Throwable): void;
  succeed(result: Value): void;
  /** This is called last, however the call ends. */
  leave(): void;
}

export interface Observer {
  enter(entry: Entry, args: Value[], locals: Locals | null): CallObserver;
}

/** A function or top-level form that is about to run. */
export interface Candidate {
  /** Whether it holds a breakpoint or another mark. */
  readonly isWatched: boolean;
  readonly hasLoop: boolean;
}

/** Gives the observer of the running task, if the candidate is to have one. */
type ObserverLookup = (candidate: Candidate) => Observer | undefined;

let lookup: ObserverLookup | undefined;

export function currentObserver(candidate: Candidate): Observer | undefined {
  return lookup?.(candidate);
}

/** A watched function asks the lookup at each call. The others do so only while the safepoints are tripped. */
export function observe(next: ObserverLookup | undefined): void {
  lookup = next;
}

/** Every task reports to this one observer while `body` runs. */
export function observing<Result>(observer: Observer, body: () => Result): Result {
  observe(() => observer);
  tripSafepoints(true);
  try {
    return body();
  } finally {
    observe(undefined);
    tripSafepoints(false);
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
