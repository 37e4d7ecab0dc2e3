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
 * A representation is how emitted code holds a node's result. A `double`, `int` or `byte` is a bare number, boxed only
 * where it escapes. A `boolean` needs no test for nil. `never` is for code that does not return.
 */
export type Representation = 'value' | 'boolean' | 'int' | 'byte' | 'double' | 'never';

/** Each unboxed representation has a class that boxes it. */
export const BOXES: Partial<Record<Representation, new (value: number) => Value>> = {
  byte: Byte,
  int: Integer,
  double: Double,
};

export type BareElement = Extract<Representation, 'double' | 'int' | 'byte'>;

/** `&env` maps the name of each local to one of these. */
export class Local extends JavaObject {
  static {
    implement(this, 'clojure.lang.Compiler$LocalBinding');
  }

  /** This is its name in JavaScript, or for a field of a type the expression that reads it. */
  readonly code: string;
  isUsed = false;
  isAssignable = false;
  /** A local that is bound to an array of a known type takes that type, unless it has a hint of its own. */
  bareElement: BareElement | undefined;
  /** As on the JVM, primitives, fields, `this` and the functions of a `letfn` are never cleared. */
  isClearable: boolean;
  /** This is true if a seq that is made from its value may be walked. */
  isWalked = false;
  /** A `let` or `letfn` binds it to this node. */
  init: Node | null = null;

  constructor(
    readonly sym: Sym,
    readonly held: Representation,
    code?: string,
  ) {
    super();
    this.code = code ?? `${sym.name.replace(/\W/g, '').replace(/^\d+/, '')}_${nextId()}`;
    this.isClearable = held === 'value' && code === undefined;
  }
}

/** A site tells where a call stands, for stack traces and explanations. */
export interface Site {
  readonly form: Value;
  readonly span: Span | undefined;
  /** This names the enclosing function as the JVM would name its class. */
  readonly owner: string;
  /** The keys of this map are the locals in scope. */
  readonly locals: Value;
}

export interface Binding {
  readonly local: Local;
  readonly init: Node;
}

export interface Method {
  /** A method of a type gets its object in this local, which `recur` leaves alone. */
  readonly self: Local | null;
  readonly parameters: readonly Local[];
  /** This is true if the last parameter takes the remaining arguments. */
  readonly isVariadic: boolean;
  readonly recurs: boolean;
  readonly body: Node;
  /** The debugger sets this while the method holds a breakpoint. Every call must then reach its debug hook. */
  isWatched?: boolean;
}

export interface Catch {
  readonly type: JavaClass;
  readonly local: Local;
  readonly body: Node;
}

/** A helper is a function of the interpreter that emitted code calls directly. */
export type Helper = (...args: never[]) => unknown;

/**
 * A template writes an operation's JavaScript from the code of its operands. `refer` gives the code for any object, and
 * `scratch` a fresh variable.
 */
export type Template = (operands: string[], refer: (thing: unknown) => string, scratch: () => string) => string;

interface LocalRead {
  readonly kind: 'local';
  readonly local: Local;
  readonly held: Representation;
}

type Variant =
  | { kind: 'constant'; value: Value }
  | LocalRead
  | { kind: 'var'; target: Var }
  | { kind: 'if'; test: Node; yes: Node; no: Node }
  | { kind: 'do'; effects: readonly Node[]; result: Node }
  | { kind: 'let'; bindings: readonly Binding[]; body: Node }
  | { kind: 'loop'; bindings: readonly Binding[]; body: Node }
  | { kind: 'recur'; targets: readonly Local[]; args: readonly Node[]; site: Site }
  | { kind: 'case'; subject: Node; tests: readonly (readonly Value[])[]; branches: readonly Node[]; otherwise: Node }
  | { kind: 'try'; body: Node; catches: readonly Catch[]; cleanup: Node | null }
  | {
      kind: 'fn';
      name: string;
      self: Local | null;
      methods: readonly Method[];
      site: Site;
      /** A `def` around the function gives it to this var. */
      home?: Var;
      /** By argument count, these name the interfaces of its arities with primitive hints. */
      signatures?: readonly string[];
      /** A function that runs only once takes copies of these locals, and clears each at its last read. */
      moved?: readonly LocalRead[];
    }
  | {
      kind: 'invoke';
      callee: Node;
      args: readonly Node[];
      site: Site;
      /** The call may walk the arguments at these positions, so locals are cleared before it. */
      walked?: readonly number[];
      /** The var must hold a function with this primitive signature. */
      signature?: string;
    }
  /** An operation is one JavaScript expression over operands, which it takes in the `wanted` representation. */
  | {
      kind: 'operation';
      template: Template;
      operands: readonly Node[];
      wanted: Representation;
      site: Site;
      /** Later passes know what the operation does by this name, which is mostly that of a core function or Java member. */
      primitive?: string;
      /** This quicker template gives a long where the other would give a Byte or a Short. */
      widening?: Template;
      /** This is true for what `lazy-seq` expands to. */
      isLazySeq?: boolean;
    };

export type Node = Readonly<Variant> & {
  readonly held: Representation;
  /** The debugger notes here the form that the node was analysed from, before any macro was expanded. */
  written?: Value;
};
export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;

export const readOf = (local: Local): LocalRead => ({ kind: 'local', local, held: local.held });

/** Finds the representation that serves all the branches of a choice. */
export function commonRepresentation(branches: readonly Node[]): Representation {
  const representations = new Set(branches.map(({ held }) => held).filter((held) => held !== 'never'));
  return representations.size > 1 ? 'value' : ([...representations][0] ?? 'never');
}
