/** What the compiler knows of a built-in function. Each function declares it on its own `defn`. */
import type { Fn, Var } from '../values';
import type { BareElement, Node, Site, Template } from './nodes';

/** Gives the node that does a call's work in place, or null where the call must go through the var after all. */
export type Intrinsic = (args: readonly Node[], site: Site) => Node | null;

export interface MethodCall {
  /** Tells whether a call with so many arguments, the first included, can use the method. */
  readonly takes: (given: number) => boolean;
  /** Writes the test that the first argument, which is an object, has the method. */
  readonly test: (target: string, others: string[]) => string;
  readonly call: (target: string, others: string[], refer: Parameters<Template>[1]) => string;
}

export interface FunctionFacts {
  /** The JVM inlines the function, so a compiled call ignores any later change to its var. */
  readonly inline?: Intrinsic;
  /** The function mostly calls one method of its first argument, which a compiled call then calls directly. */
  readonly method?: MethodCall;
  /** The function does just what the primitive operation of this name does. */
  readonly primitive?: string;
  /**
   * The function gives a seq. A `lazy` one does its work later, `rest` is a part of the seq that it was given, and `cons`
   * puts items in front of that seq.
   */
  readonly seqResult?: 'lazy' | 'rest' | 'cons';
  /** The function walks the parameter of this name and asks for its seq only once, so it accepts a `OneShotSeq` there. */
  readonly walks?: string;
  /** The function gives an array of these. */
  readonly arrayOf?: BareElement;
  /** The argument at this position is a function, which gets an old value followed by the remaining arguments. */
  readonly updater?: number;
  /**
   * For a protocol's function. Once its var has another root, a call that was compiled before goes through this, since on
   * the JVM it still calls the method of a type that implements the protocol itself.
   */
  readonly afterRedefinition?: Fn;
}

const declared = new WeakMap<Var, FunctionFacts>();
const NO_FACTS: FunctionFacts = {};

export function declareFacts(target: Var, facts: FunctionFacts): void {
  declared.set(target, facts);
}

export const factsOfVar = (target: Var): FunctionFacts => declared.get(target) ?? NO_FACTS;

export const factsOf = (callee: Node): FunctionFacts => (callee.kind === 'var' ? factsOfVar(callee.target) : NO_FACTS);
