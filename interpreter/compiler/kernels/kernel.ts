/** A kernel, and how its function meets the outside: what it reads at the start, when it pauses, and how it leaves. */
import { isLong, type Value } from '../../values';
import type { Local, Node } from '../nodes';
import { decline, type Kind, kindOf, registerOf, type Typed } from './kinds';
import { isWatched } from './numeric-code';
import { LONGS, type Range } from './ranges';
import { access, assemble, choice, type Code, failIf, get, i32, loop, onFailure, Op, Register, set, tee } from './wasm';
import { FUEL_PLACE, placeOfSlot } from './workspace';

/** A kernel does so many iterations between two polls. */
export const FUEL = 50_000;

/** The kernel's function returns this for a poll. It is then called again, which lets V8 change to optimised code. */
export const PAUSED = -1;

/** The kernel's function returns this where the loop's JavaScript must do the work after all. */
export const FAILED = -2;

/**
 * Only the outermost loop pauses, since a call in an inner one would cost it its registers. So one of its iterations
 * may hold only so many others. Longer inner loops are left to kernels of their own.
 */
const MAX_ITERATION_COST = 2 ** 24;

/** Finds a value for a run, given the values that the loop offered. */
export type Source = (values: readonly Value[]) => Value;

interface Input {
  readonly source: Source;
  readonly kind: Kind;
  readonly range: Range;
}

export interface Exit {
  readonly node: Node;
  /** The exit reads these locals, which the kernel has bound. They are in the order of their slots. */
  readonly given: readonly (readonly [Local, Kind])[];
}

export interface Kernel {
  readonly module: object;
  /** The inputs are in the order of their slots, and the loop's own locals come first. */
  readonly inputs: readonly Input[];
  /** When the kernel pauses, it leaves values of these kinds for the loop's locals in the first slots. */
  readonly kindsOfLocals: readonly Kind[];
  /** The kernel has inlined these functions. */
  readonly callees: readonly (readonly [Source, Value])[];
  /** The kernel's function returns the index of the exit that it came to. */
  readonly exits: readonly Exit[];
  /** The kernel may change arrays of these kinds. */
  readonly written: ReadonlySet<Kind>;
}

const isIn = (value: Value, [low, high]: Range): boolean => !isLong(value) || (value >= low && value <= high);

/** Tells whether the values are such as the kernel was made for. */
export function fits({ inputs, callees }: Kernel, values: readonly Value[]): boolean {
  return (
    callees.every(([source, f]) => source(values) === f && !isWatched(f)) &&
    inputs.every(({ source, kind, range }) => kindOf(source(values)) === kind && isIn(source(values), range))
  );
}

export interface Variable extends Typed {
  readonly variable: number;
}

const LOADS = { [Register.I32]: Op.I32Load, [Register.I64]: Op.I64Load, [Register.F64]: Op.F64Load };
const STORES = { [Register.I32]: Op.I32Store, [Register.I64]: Op.I64Store, [Register.F64]: Op.F64Store };

function valueRegisterOf(kind: Kind): Exclude<Register, Register.None> {
  const register = registerOf(kind);
  return register === Register.None ? decline() : register;
}

export class KernelBuilder {
  readonly written = new Set<Kind>();
  private readonly registers: Register[] = [Register.I32];
  private readonly fuel = 0;
  private readonly loads: Code[] = [];
  private readonly inputs: Input[] = [];
  private readonly callees: [Source, Value][] = [];
  private readonly exits: Exit[] = [];

  constructor(private readonly values: readonly Value[]) {}

  variable(kind: Kind, range?: Range): Variable {
    const variable = this.registers.push(valueRegisterOf(kind)) - 1;
    return { kind, code: get(variable), variable, range };
  }

  /** Adds an input. If its value is now a long in the `hoped` range, the kernel fits only values in that range. */
  input(source: Source, hoped: Range): Variable {
    const value = source(this.values);
    const kind = kindOf(value);
    const range = isLong(value) && isIn(value, hoped) ? hoped : undefined;
    const [term, slot] = [this.variable(kind, range), this.inputs.push({ source, kind, range: range ?? LONGS }) - 1];
    this.loads.push([i32(placeOfSlot(slot)), access(LOADS[valueRegisterOf(kind)]), set(term.variable)]);
    return term;
  }

  /** Gives the function as it is now. The kernel then fits only runs that have that same function. */
  callee(source: Source): Value {
    const f = source(this.values);
    this.callees.push([source, f]);
    return f;
  }

  exit(node: Node, locals: readonly Local[], terms: readonly Typed[]): Code {
    if (terms.some(({ kind }) => kind === 'integer')) decline();
    const given = locals.map((local, at) => [local, terms[at].kind] as const);
    return this.leave(terms, this.exits.push({ node, given }) - 1);
  }

  innerIteration(): Code {
    return failIf(this.isFuelBelow(-MAX_ITERATION_COST));
  }

  /** `locals` are the first inputs, and the label to which `iteration` recurs. */
  finish(locals: readonly Variable[], iteration: Code): Kernel {
    const pause = choice(Register.None, this.isFuelBelow(0), this.leave(locals, PAUSED));
    const iterations = onFailure(loop(Register.None, locals, [pause, iteration]), this.leave([], FAILED));
    const module = assemble(this.registers, [this.loads, i32(FUEL), set(this.fuel), iterations]);
    const { inputs, callees, exits, written } = this;
    return { module, inputs, kindsOfLocals: locals.map(({ kind }) => kind), callees, exits, written };
  }

  private isFuelBelow(limit: number): Code {
    return [get(this.fuel), i32(1), Op.I32Sub, tee(this.fuel), i32(limit), Op.I32LtS];
  }

  private leave(terms: readonly Typed[], result: number): Code {
    const stores = terms.map(({ kind, code }, slot) => [
      i32(placeOfSlot(slot)),
      code,
      access(STORES[valueRegisterOf(kind)]),
    ]);
    return [stores, i32(FUEL_PLACE), get(this.fuel), access(Op.I32Store), i32(result), Op.Return];
  }
}
