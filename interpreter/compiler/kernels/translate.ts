/** A loop's tree to WebAssembly, for the kinds of value that it has now. The functions that it calls are taken in. */
import { bigIntOf, Char, CORE, Double, isLong, type Value } from '../../values';
import { freeLocals } from '../node-contents';
import type { Local, Method, Node, NodeOf } from '../nodes';
import { asDouble, double, longLiteral } from './arithmetic';
import type { LoopCode } from './hot-loop';
import { commonKind, decline, isRefusal, type Kind, kindOf, registerOf, type Typed } from './kinds';
import { isFailure, isMeaning, numericMethodsOf } from './numeric-code';
import { booleanLiteral, equality, PRIMITIVES, truthOf } from './primitives';
import {
  access,
  assemble,
  CALL_IMPORT,
  choice,
  type Code,
  f64,
  get,
  hasWebAssembly,
  i32,
  i64,
  loop,
  Op,
  Register,
  set,
  tee,
} from './wasm';
import { FUEL_PLACE, placeOfSlot } from './workspace';

/** The turns between two polls. */
export const FUEL = 50_000;

/** What the function returns for a poll. It is called again then, which lets V8 change to its optimised code. */
export const PAUSED = -1;

/** Taking in functions could make a kernel of any size. */
const MOST_NODES = 3000;

/** Finds a value that stays the same while the loop runs, given the values that it was offered. */
export type Source = (values: readonly Value[]) => Value;

export interface Exit {
  readonly node: Node;
  /** The locals that it reads and the kernel has bound, in the order of their slots. */
  readonly given: readonly (readonly [Local, Kind])[];
}

export interface Kernel {
  readonly module: object;
  /** In the order of their slots. The loop's own locals come first. */
  readonly inputs: readonly (readonly [Source, Kind])[];
  /** The functions that it has taken in. */
  readonly callees: readonly (readonly [Source, Value])[];
  /** The function returns the index of one. */
  readonly exits: readonly Exit[];
  /** The kinds of array that it may change. */
  readonly written: ReadonlySet<Kind>;
}

interface Term extends Typed {
  /** Whether its code only reads a variable or a constant. */
  readonly isPlain?: boolean;
  readonly source?: Source;
}

interface Context {
  /** What is wanted of a node. The `tail` of the outermost loop recurs or leaves the kernel. */
  readonly use: 'value' | 'test' | 'effect' | 'tail';
  readonly bound: ReadonlyMap<Local, Term>;
  /** Where `recur` goes. It is also the label of the loop. */
  readonly target: readonly (Term & { variable: number })[];
  /** The methods that are being taken in around here. */
  readonly callers: readonly Method[];
}

const LOADS = { [Register.I32]: Op.I32Load, [Register.I64]: Op.I64Load, [Register.F64]: Op.F64Load };
const STORES = { [Register.I32]: Op.I32Store, [Register.I64]: Op.I64Store, [Register.F64]: Op.F64Store };

function valueRegisterOf(kind: Kind): Exclude<Register, Register.None> {
  const register = registerOf(kind);
  return register === Register.None ? decline() : register;
}

const storeAll = (terms: readonly Typed[]): Code =>
  terms.map(({ kind, code }, slot) => [i32(placeOfSlot(slot)), code, access(STORES[valueRegisterOf(kind)])]);

const after = (effects: Code, { kind, code }: Typed): Typed => ({ kind, code: [effects, code] });

/** A block that never ends must say so, for what follows it to be valid. */
const ended = (kind: Kind, block: Code): Typed => ({ kind, code: kind === 'never' ? [block, Op.Unreachable] : block });

function either(test: Typed, yes: Typed, no: Typed): Typed {
  const kind = commonKind(yes.kind, no.kind);
  return ended(kind, choice(registerOf(kind), test.code, yes.code, no.code));
}

function literalOf(value: Value): Typed | null {
  if (isLong(value)) return longLiteral(bigIntOf(value));
  if (typeof value === 'boolean') return booleanLiteral(value);
  if (value instanceof Char) return { kind: 'char', code: i64(BigInt(value.code)) };
  if (value === null) return { kind: 'nil', code: i32(0) };
  return value instanceof Double && kindOf(value) === 'double' ? double(f64(value.value)) : null;
}

class Translator {
  private readonly variables: Register[] = [];
  private readonly fuel = this.variable('boolean');
  private readonly loads: Code[] = [];
  private readonly known = new Map<unknown, Term & { variable: number }>();
  private readonly inputs: [Source, Kind][] = [];
  private readonly callees: [Source, Value][] = [];
  private readonly exits: Exit[] = [];
  private readonly written = new Set<Kind>();
  private nodes = 0;

  constructor(
    private readonly code: LoopCode,
    private readonly values: readonly Value[],
  ) {}

  kernel(): Kernel {
    const { locals, body } = this.code;
    const target = locals.map((local, at) => ({ ...this.input(local, (values) => values[at]), source: undefined }));
    const bound = new Map(locals.map((local, at) => [local, target[at]]));
    const turn = this.translate(body, { use: 'tail', bound, target, callers: [] });
    const pause = choice(Register.None, this.isFuelBelow(0), this.leave(target, PAUSED));
    const whole = [
      this.loads,
      i32(FUEL),
      set(this.fuel),
      loop(Register.None, target, [pause, turn.code]),
      Op.Unreachable,
    ];
    const { inputs, callees, exits, written } = this;
    return { module: assemble(this.variables, whole), inputs, callees, exits, written };
  }

  private variable(kind: Kind): number {
    return this.variables.push(valueRegisterOf(kind)) - 1;
  }

  private isFuelBelow(limit: number): Code {
    return [get(this.fuel), i32(1), Op.I32Sub, tee(this.fuel), i32(limit), Op.I32LtS];
  }

  private leave(terms: readonly Typed[], result: number): Code {
    return [storeAll(terms), i32(FUEL_PLACE), get(this.fuel), access(Op.I32Store), i32(result), Op.Return];
  }

  private input(key: unknown, source: Source): Term & { variable: number } {
    let term = this.known.get(key);
    if (!term) {
      const kind = kindOf(source(this.values));
      const [variable, slot] = [this.variable(kind), this.inputs.push([source, kind]) - 1];
      this.loads.push([i32(placeOfSlot(slot)), access(LOADS[valueRegisterOf(kind)]), set(variable)]);
      this.known.set(key, (term = { kind, code: get(variable), isPlain: true, source, variable }));
    }
    return term;
  }

  private read(local: Local, { bound, callers }: Context): Term {
    const term = bound.get(local);
    if (term) return term;
    const { locals, captured } = this.code;
    // What a function has closed over is out of reach.
    if (callers.length > 0) return decline();
    const at = locals.length + captured.indexOf(local);
    return this.input(local, (values) => values[at]);
  }

  private value(node: Node, context: Context): Term {
    return this.translate(node, { ...context, use: 'value' });
  }

  /** The term as one that may be used many times, once the `steps` have run. */
  private saved(term: Term, steps: Code[]): Term {
    if (term.isPlain) return term;
    const variable = this.variable(term.kind);
    steps.push(term.code, set(variable));
    return { kind: term.kind, code: get(variable), literal: term.literal, isPlain: true };
  }

  private translate(node: Node, context: Context): Term {
    if (++this.nodes > MOST_NODES) decline();
    if (context.use === 'tail' && this.code.exits.includes(node)) return this.exit(node, context);
    if (isFailure(node)) return { kind: 'never', code: Op.Unreachable };
    switch (node.kind) {
      case 'if': {
        const test = this.translate(node.test, { ...context, use: 'test' });
        if (test.literal === undefined)
          return either(test, this.translate(node.yes, context), this.translate(node.no, context));
        return after([test.code, Op.Drop], this.translate(test.literal ? node.yes : node.no, context));
      }
      case 'do': {
        const effects = node.effects.map((effect) => this.translate(effect, { ...context, use: 'effect' }).code);
        return after(effects, this.translate(node.result, context));
      }
      case 'let':
      case 'loop':
        return this.binding(node, context);
      case 'recur':
        return { kind: 'never', code: [this.assign(context.target, node.args, context), { to: context.target }] };
      case 'case':
        return this.cases(node, context);
      case 'invoke':
        return this.invoke(node, context);
      case 'operation':
        return this.used(this.operation(node, context), context);
      case 'local':
        return this.used(this.read(node.local, context), context);
      case 'var':
        return this.used(
          this.input(node.target, () => node.target.deref()),
          context,
        );
      case 'constant': {
        const literal = literalOf(node.value);
        return this.used(literal ? { ...literal, isPlain: true } : this.input(node.value, () => node.value), context);
      }
      default:
        return decline();
    }
  }

  private used(term: Term, { use }: Context): Term {
    if (use === 'test') return truthOf(term);
    return use === 'effect' ? { kind: 'nothing', code: [term.code, Op.Drop] } : term;
  }

  private exit(node: Node, context: Context): Typed {
    const given = freeLocals(node).filter((local) => context.bound.has(local));
    const terms = given.map((local) => this.read(local, context));
    if (terms.some(({ kind }) => kind === 'integer')) decline();
    const index = this.exits.push({ node, given: given.map((local, at) => [local, terms[at].kind]) }) - 1;
    return { kind: 'never', code: this.leave(terms, index) };
  }

  private binding({ kind, bindings, body }: NodeOf<'let' | 'loop'>, outer: Context): Typed {
    const [steps, bound] = [[], new Map(outer.bound)];
    const context = { ...outer, bound };
    for (const { local, init } of bindings) bound.set(local, this.saved(this.value(init, context), steps));
    const locals = bindings.map(({ local }) => local);
    return after(steps, kind === 'loop' ? this.innerLoop(locals, body, context) : this.translate(body, context));
  }

  /** The locals are bound to their first values. It polls for itself only if a turn of the outermost loop is long. */
  private innerLoop(locals: readonly Local[], body: Node, outer: Context): Typed {
    const inits = locals.map((local) => this.read(local, outer));
    const target = inits.map(({ kind }) => {
      const variable = this.variable(kind);
      return { kind, code: get(variable), isPlain: true, variable };
    });
    const bound = new Map([...outer.bound, ...locals.map((local, at) => [local, target[at]] as const)]);
    const { kind, code } = this.translate(body, { ...outer, bound, target });
    const poll = choice(Register.None, this.isFuelBelow(-FUEL), [CALL_IMPORT, i32(0), set(this.fuel)]);
    const start = inits.map((init, at) => [init.code, set(target[at].variable)]);
    return after(start, ended(kind, loop(registerOf(kind), target, [poll, code])));
  }

  private assign(target: Context['target'], args: readonly Node[], context: Context): Code {
    const terms = args.map((arg) => this.value(arg, context));
    if (terms.some(({ kind }, at) => commonKind(kind, target[at].kind) !== target[at].kind)) decline();
    return [terms.map(({ code }) => code), target.map(({ variable }) => set(variable)).reverse()];
  }

  private cases({ subject, tests, branches, otherwise }: NodeOf<'case'>, context: Context): Typed {
    const steps: Code[] = [];
    const value = this.saved(this.value(subject, context), steps);
    const isMatch = (test: Value): Code =>
      equality(value, test instanceof Double ? decline() : (literalOf(test) ?? decline())).code;
    const chain = branches.reduceRight(
      (rest: Typed, branch, at) => {
        const code = [i32(0), tests[at].map((test) => [isMatch(test), Op.I32Or])];
        return either({ kind: 'boolean', code }, this.translate(branch, context), rest);
      },
      this.translate(otherwise, context),
    );
    return after(steps, chain);
  }

  private primitive(name: string | undefined, operands: readonly Term[]): Typed {
    const primitive = isMeaning(name) ? PRIMITIVES[name] : decline();
    if (primitive.length !== operands.length) decline();
    if (name === 'aset') this.written.add(operands[0].kind);
    const steps: Code[] = [];
    const result = primitive(...operands.map((operand) => this.saved(operand, steps)));
    return { ...after(steps, result), literal: result.literal };
  }

  private operation({ meaning, operands, wanted, held }: NodeOf<'operation'>, context: Context): Typed {
    const terms = operands.map((operand) => this.value(operand, context));
    const result = this.primitive(meaning, wanted === 'double' ? terms.map((x) => double(asDouble(x))) : terms);
    // An array may not be what its hint says.
    return held === 'value' || held === result.kind ? result : decline();
  }

  private invoke({ callee, args }: NodeOf<'invoke'>, context: Context): Term {
    const source =
      callee.kind === 'var' ? () => callee.target.deref() : (this.value(callee, context).source ?? decline());
    const f = source(this.values);
    this.callees.push([source, f]);
    const terms = args.map((arg) => this.value(arg, context));
    if (callee.kind === 'var' && callee.target.namespace === CORE && callee.target.builtIn?.root === f)
      return this.used(this.primitive(callee.target.name, terms), context);
    const method = numericMethodsOf(f).find(({ parameters }) => parameters.length === args.length);
    if (!method || context.callers.includes(method)) return decline();
    const { parameters, body, recurs } = method;
    const steps: Code[] = [];
    const bound = new Map(parameters.map((local, at) => [local, this.saved(terms[at], steps)]));
    const inner = { ...context, bound, callers: [...context.callers, method] };
    return after(steps, recurs ? this.innerLoop(parameters, body, inner) : this.translate(body, inner));
  }
}

/** Null where the loop does something that a kernel cannot do with such values. */
export function translate(code: LoopCode, values: readonly Value[]): Kernel | null {
  try {
    return hasWebAssembly ? new Translator(code, values).kernel() : null;
  } catch (caught) {
    if (isRefusal(caught)) return null;
    throw caught;
  }
}
