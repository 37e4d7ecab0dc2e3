import type { IPersistentMap, JavaClass, JavaObject } from '.';

/** A `number` is always a long that is a safe integer, and never -0. A `bigint` is a long beyond that. */
export type Long = number | bigint;

/** Any Clojure value. `null` is nil; `undefined` is never a value, so it can mean "absent". */
export type Value = null | boolean | Long | string | Fn | JavaObject;

/** A Clojure function is a plain JavaScript function that checks how many arguments it got. */
export interface Fn {
  (...args: Value[]): Value;
  /** As Clojure prints it, such as `clojure.core/map`. Compiled functions carry theirs in `name`. */
  label?: string;
  metadata?: IPersistentMap | null;
  /** Lets `apply` hand the rest arguments over as a seq, which may be endless. */
  variadic?: Variadic;
  /** The implementations of its fixed arities, by argument count, which check nothing. */
  arities?: readonly (Fn | undefined)[];
  /** Tells whether a call with so many arguments may pass a `OneShotSeq` at this position. */
  walks?: (given: number, at: number) => boolean;
  /** By argument count, these letters name the interfaces of its arities with primitive hints, as in `IFn$LO`. */
  primitiveSignatures?: readonly string[];
  javaClass?: JavaClass;
}

export interface Variadic {
  readonly required: number;
  /** Fewer arguments than this may belong to a fixed arity. */
  readonly from: number;
  /** This is true if `call` accepts a `OneShotSeq` as the rest. */
  readonly walksRest: boolean;
  call(required: Value[], rest: Value): Value;
}

export function isTruthy(value: Value): boolean {
  return value !== null && value !== false;
}

export function isObject(value: Value | undefined): value is JavaObject {
  return typeof value === 'object' && value !== null;
}

export function hasTrait(value: Value, trait: number): boolean {
  return typeof value === 'object' && value !== null && (value.traits & trait) !== 0;
}
