/** The analysed tree. */
import type { Span } from '../reader/spans';
import {
  Byte,
  Double,
  implement,
  Integer,
  JavaObject,
  type JavaClass,
  nextId,
  type Sym,
  type Value,
  type Var,
} from '../values';

/**
 * How emitted code holds a node's result. A `double`, `int` or `byte` is a bare number, boxed only where it escapes.
 * A `boolean` is a value that needs no test for nil. `never` is for what does not return.
 */
export type Representation = 'value' | 'boolean' | 'int' | 'byte' | 'double' | 'never';

/** The class of the box for each bare holding. */
export const BOXES: Partial<Record<Representation, new (value: number) => Value>> = {
  byte: Byte,
  int: Integer,
  double: Double,
};

export type BareElement = Extract<Representation, 'double' | 'byte'>;

/** What `&env` maps a local's name to. */
export class Local extends JavaObject {
  static {
    implement(this, 'clojure.lang.Compiler$LocalBinding');
  }

  /** Its name in JavaScript, or for a field of a type the expression that reads it. */
  readonly code: string;
  isUsed = false;
  isAssignable = false;
  /** What the array that it was bound to is known to hold, if it has no hint of its own. */
  bareElement: BareElement | undefined;
  /** Whether its value goes, perhaps through lazy functions, to one that walks it. */
  isWalked = false;
  /** What a `let` binds it to. */
  init: Node | null = null;

  constructor(
    readonly sym: Sym,
    readonly held: Representation,
    code?: string,
  ) {
    super();
    this.code = code ?? `${sym.name.replace(/\W/g, '').replace(/^\d+/, '')}_${nextId()}`;
  }
}

/** Where a call stands, for stack traces and explanations. */
export interface Site {
  readonly form: Value;
  readonly span: Span | undefined;
  /** The enclosing function, as the JVM would name its class. */
  readonly owner: string;
  /** The names of the locals in scope. */
  readonly locals: Value;
}

export interface Binding {
  readonly local: Local;
  readonly init: Node;
}

export interface Method {
  /** For a method of a type, its object, which `recur` leaves alone. */
  readonly self: Local | null;
  readonly parameters: readonly Local[];
  /** Whether the last parameter takes the rest. */
  readonly isVariadic: boolean;
  readonly recurs: boolean;
  readonly body: Node;
}

export interface Catch {
  readonly type: JavaClass;
  readonly local: Local;
  readonly body: Node;
}

/** A function of our own that emitted code calls directly. */
export type Helper = (...args: never[]) => unknown;

/** JavaScript for an operation, from the code of its operands. `refer` gives the code for any object, and `scratch` a fresh variable. */
export type Template = (operands: string[], refer: (thing: unknown) => string, scratch: () => string) => string;

/** What an operation on two operands does when they are longs. Arithmetic wraps unless it is checked. */
export type LongOperator =
  `${'checked' | ''}${'+' | '-' | '*'}` | '&' | '|' | '^' | '<<' | '>>' | '>>>' | 'mod' | 'rem';

type Variant =
  | { kind: 'constant'; value: Value }
  | { kind: 'local'; local: Local }
  | { kind: 'var'; target: Var }
  | { kind: 'if'; test: Node; yes: Node; no: Node }
  | { kind: 'do'; effects: readonly Node[]; result: Node }
  | { kind: 'let'; bindings: readonly Binding[]; body: Node }
  | { kind: 'loop'; bindings: readonly Binding[]; body: Node }
  | { kind: 'recur'; targets: readonly Local[]; args: readonly Node[] }
  | { kind: 'case'; subject: Node; tests: readonly (readonly Value[])[]; branches: readonly Node[]; otherwise: Node }
  | { kind: 'try'; body: Node; catches: readonly Catch[]; cleanup: Node | null }
  /** `home` is the var that a `def` around it gives it to. */
  | { kind: 'fn'; name: string; self: Local | null; methods: readonly Method[]; site: Site; home?: Var }
  /** With `isLazy`, the result may be a lazy seq, whose later errors should blame this call. */
  | { kind: 'invoke'; callee: Node; args: readonly Node[]; site: Site; isLazy?: boolean }
  /** Everything that is one JavaScript expression over operands, which are wanted in the given holding. */
  | {
      kind: 'operation';
      template: Template;
      operands: readonly Node[];
      wanted: Representation;
      site: Site;
      operator?: LongOperator;
      /** The core function or Java member whose work it does, for a kernel. */
      meaning?: string;
      /** A quicker template that gives a long where this one would give a Byte or a Short. */
      widening?: Template;
      /** Whether the result is nearly always a character. */
      suggestsChar?: boolean;
      /** Whether it was written as `lazy-seq`. */
      isLazySeq?: boolean;
    };

export type Node = Readonly<Variant> & {
  readonly held: Representation;
  /** For the debugger: the form that it was analysed from, before any macro was expanded. */
  written?: Value;
};
export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;

export const NIL: Node = { kind: 'constant', value: null, held: 'value' };

export const readOf = (local: Local): Node => ({ kind: 'local', local, held: local.held });

/** The holding that serves all the branches of a choice. */
export function commonRepresentation(branches: readonly Node[]): Representation {
  const representations = new Set(branches.map(({ held }) => held).filter((held) => held !== 'never'));
  return representations.size > 1 ? 'value' : ([...representations][0] ?? 'never');
}
