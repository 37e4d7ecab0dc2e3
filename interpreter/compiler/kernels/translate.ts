/** A loop's tree to WebAssembly, for the kinds of value that it has now. The functions that it calls are taken in. */
import { bigIntOf, Char, Double, isLong, type Value } from '../../values';
import { shortCircuitOf } from '../emit/short-circuit';
import { freeLocals } from '../node-contents';
import type { Local, Method, Node, NodeOf } from '../nodes';
import { asDouble, boolean, double, longLiteral } from './arithmetic';
import type { LoopCode } from './hot-loop';
import { type Kernel, KernelBuilder, type Source, type Variable } from './kernel';
import { commonKind, decline, type Fact, isRefusal, kindOf, rangeOf, registerOf, type Typed } from './kinds';
import { isFailure, isPrimitive, isWatched, numericMethodsOf } from './numeric-code';
import { booleanLiteral, equality, PRIMITIVES, truthOf } from './primitives';
import { intersection, isWithin, LONGS, NATURALS, SIZES, union } from './ranges';
import { choice, type Code, f64, FAIL, hasWebAssembly, i32, i64, loop, Op, set } from './wasm';
import { factsOf } from '../facts';

/** Without a limit, inlining could make a kernel of any size. */
const MAX_NODES = 3000;

interface Term extends Typed {
  readonly isLiteral?: boolean;
  /** A value that stays the same throughout a run has a source. */
  readonly source?: Source;
}

interface Context {
  /** This says what is wanted of a node. The `tail` of the outermost loop recurs or leaves the kernel. */
  readonly use: 'value' | 'test' | 'effect' | 'tail';
  readonly bound: ReadonlyMap<Local, Term>;
  /** The enclosing tests have shown these facts. */
  readonly facts: readonly Fact[];
  /** `recur` assigns these variables. The array also serves as the label of the loop. */
  readonly target: readonly Variable[];
  /** The node is inside these inlined methods. */
  readonly callers: readonly Method[];
}

function after(effects: Code, { kind, code, range, verdict, ifTrue, ifFalse }: Typed): Typed {
  return { kind, code: [effects, code], range, verdict, ifTrue, ifFalse };
}

/** A block that never ends must say so, for what follows it to be valid. */
function block({ kind, range }: Pick<Typed, 'kind' | 'range'>, code: Code): Typed {
  return { kind, range, code: kind === 'never' ? [code, Op.Unreachable] : code };
}

function either(test: Typed, yes: Typed, no: Typed): Typed {
  const kind = commonKind(yes.kind, no.kind);
  const ranges = [yes, no].filter((branch) => branch.kind !== 'never').map(rangeOf);
  const range = ranges.length === 0 ? undefined : ranges.reduce(union);
  return block({ kind, range }, choice(registerOf(kind), test.code, yes.code, no.code));
}

const knowing = (facts: readonly Fact[] = [], context: Context): Context => ({
  ...context,
  facts: [...context.facts, ...facts],
});

function literalOf(value: Value): Typed | null {
  if (isLong(value)) return longLiteral(bigIntOf(value));
  if (typeof value === 'boolean') return booleanLiteral(value);
  if (value instanceof Char) return { kind: 'char', code: i64(BigInt(value.code)) };
  if (value === null) return { kind: 'nil', code: i32(0) };
  return value instanceof Double && kindOf(value) === 'double' ? double(f64(value.value)) : null;
}

class Translator {
  private readonly builder: KernelBuilder;
  /** The key of an invariant is its local, var or constant. */
  private readonly invariants = new Map<unknown, Term>();
  private nodes = 0;

  constructor(
    private readonly code: LoopCode,
    values: readonly Value[],
    /** A local of a loop that does not start below zero is taken to stay so, unless it is among these. */
    private readonly signed: Set<Local>,
  ) {
    this.builder = new KernelBuilder(values);
  }

  /** Gives null if it has found more `signed` locals, and so must start again. */
  kernel(): Kernel | null {
    const [{ locals, body }, { size }] = [this.code, this.signed];
    const target = locals.map((local, at) =>
      this.builder.input((values) => values[at], this.signed.has(local) ? LONGS : NATURALS),
    );
    const bound = new Map(locals.map((local, at) => [local, target[at]]));
    const iteration = this.translate(body, { use: 'tail', bound, facts: [], target, callers: [] });
    return this.signed.size === size ? this.builder.finish(target, iteration.code) : null;
  }

  private translate(node: Node, context: Context): Term {
    if (++this.nodes > MAX_NODES) decline();
    if (context.use === 'tail' && this.code.exits.includes(node)) return this.exit(node, context);
    if (isFailure(node)) return { kind: 'never', code: FAIL };
    switch (node.kind) {
      case 'if':
        return this.branches(node, context);
      case 'do': {
        const effects = node.effects.map((effect) => this.translate(effect, { ...context, use: 'effect' }).code);
        return after(effects, this.translate(node.result, context));
      }
      case 'let':
      case 'loop':
        return this.shortCircuit(node, context) ?? this.binding(node, context);
      case 'recur':
        return this.recur(node, context);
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
          this.invariant(node.target, () => node.target.deref()),
          context,
        );
      case 'constant': {
        const literal = literalOf(node.value);
        return this.used(literal ? { ...literal, isLiteral: true } : this.invariant(node, () => node.value), context);
      }
      default:
        return decline();
    }
  }

  private value(node: Node, context: Context): Term {
    return this.translate(node, { ...context, use: 'value' });
  }

  private used(term: Term, { use, facts }: Context): Term {
    if (use === 'test') return truthOf(term);
    if (use === 'effect') return { kind: 'nothing', code: [term.code, Op.Drop] };
    const known = facts.filter(({ variable }) => variable === term.variable).map(({ range }) => range);
    return { ...term, range: known.reduce(intersection, rangeOf(term)) };
  }

  /** Gives a term that may be used many times, once the `steps` have run. */
  private saved(term: Term, steps: Code[]): Term {
    if (term.isLiteral || term.variable !== undefined) return term;
    const holder = this.builder.variable(term.kind, term.range);
    steps.push(term.code, set(holder.variable));
    return { ...term, ...holder };
  }

  private invariant(key: unknown, source: Source): Term {
    let term = this.invariants.get(key);
    if (!term) this.invariants.set(key, (term = { ...this.builder.input(source, SIZES), source }));
    return term;
  }

  private read(local: Local, { bound, callers }: Context): Term {
    const term = bound.get(local);
    if (term) return term;
    // What an inlined function has closed over is out of reach.
    if (callers.length > 0) return decline();
    const at = this.code.locals.length + this.code.captured.indexOf(local);
    return this.invariant(local, (values) => values[at]);
  }

  private exit(node: Node, context: Context): Typed {
    const locals = freeLocals(node).filter((local) => context.bound.has(local));
    const terms = locals.map((local) => this.read(local, context));
    return { kind: 'never', code: this.builder.exit(node, locals, terms) };
  }

  private branches(node: NodeOf<'if'>, context: Context): Typed {
    const test = this.translate(node.test, { ...context, use: 'test' });
    const yes = (): Typed => this.translate(node.yes, knowing(test.ifTrue, context));
    const no = (): Typed => this.translate(node.no, knowing(test.ifFalse, context));
    return test.verdict === undefined
      ? either(test, yes(), no())
      : after([test.code, Op.Drop], test.verdict ? yes() : no());
  }

  /** Translates `and` or `or` as a test, and keeps the facts that its parts show. */
  private shortCircuit(node: Node, context: Context): Typed | null {
    const shortCircuit = context.use === 'test' ? shortCircuitOf(node) : null;
    if (!shortCircuit) return null;
    const isAnd = shortCircuit.operator === '&&';
    const outcome = isAnd ? 'ifTrue' : 'ifFalse';
    const left = this.translate(shortCircuit.left, context);
    if (left.verdict === !isAnd) return left;
    const right = this.translate(shortCircuit.right, knowing(left[outcome], context));
    const whole = isAnd ? either(left, right, booleanLiteral(false)) : either(left, booleanLiteral(true), right);
    return { ...whole, [outcome]: [...(left[outcome] ?? []), ...(right[outcome] ?? [])] };
  }

  private binding({ kind, bindings, body }: NodeOf<'let' | 'loop'>, outer: Context): Typed {
    const [steps, bound] = [[], new Map(outer.bound)];
    const context = { ...outer, bound };
    for (const { local, init } of bindings) bound.set(local, this.saved(this.value(init, context), steps));
    const locals = bindings.map(({ local }) => local);
    return after(steps, kind === 'loop' ? this.innerLoop(locals, body, context) : this.translate(body, context));
  }

  /** The locals must already be bound to their first values. */
  private innerLoop(locals: readonly Local[], body: Node, outer: Context): Typed {
    const inits = locals.map((local) => this.read(local, outer));
    const target = inits.map((init, at) => {
      const isNatural = init.kind === 'long' && isWithin(rangeOf(init), NATURALS) && !this.signed.has(locals[at]);
      return this.builder.variable(init.kind, isNatural ? NATURALS : undefined);
    });
    const bound = new Map([...outer.bound, ...locals.map((local, at) => [local, target[at]] as const)]);
    const iteration = this.translate(body, { ...outer, bound, target });
    const start = inits.map((init, at) => [init.code, set(target[at].variable)]);
    return after(
      start,
      block(iteration, loop(registerOf(iteration.kind), target, [this.builder.innerIteration(), iteration.code])),
    );
  }

  private recur({ targets, args }: NodeOf<'recur'>, context: Context): Typed {
    const { target } = context;
    const codes = args.map((arg, at) => {
      const term = this.value(arg, context);
      if (commonKind(term.kind, target[at].kind) !== target[at].kind) decline();
      if (term.kind === 'long' && !isWithin(rangeOf(term), rangeOf(target[at]))) this.signed.add(targets[at]);
      return term.code;
    });
    const assignments = target.map(({ variable }) => set(variable)).reverse();
    return { kind: 'never', code: [codes, assignments, Op.Branch, { to: target }] };
  }

  private cases({ subject, tests, branches, otherwise }: NodeOf<'case'>, context: Context): Typed {
    const steps: Code[] = [];
    const value = this.saved(this.value(subject, context), steps);
    const isMatch = (test: Value): Code => {
      const literal = test instanceof Double ? null : literalOf(test);
      return [equality(value, literal ?? decline()).code, Op.I32Or];
    };
    const chain = branches.reduceRight(
      (rest: Typed, branch, at) =>
        either(boolean([i32(0), tests[at].map(isMatch)]), this.translate(branch, context), rest),
      this.translate(otherwise, context),
    );
    return after(steps, chain);
  }

  private primitive(name: string | undefined, operands: readonly Term[]): Typed {
    const primitive = isPrimitive(name) ? PRIMITIVES[name] : decline();
    if (primitive.length !== operands.length) decline();
    if (name === 'aset') this.builder.written.add(operands[0].kind);
    const steps: Code[] = [];
    return after(steps, primitive(...operands.map((operand) => this.saved(operand, steps))));
  }

  private operation({ primitive, operands, wanted, held }: NodeOf<'operation'>, context: Context): Typed {
    const terms = operands.map((operand) => this.value(operand, context));
    const result = this.primitive(primitive, wanted === 'double' ? terms.map((x) => double(asDouble(x))) : terms);
    // An array may not be what its hint says.
    return held === 'value' || held === result.kind ? result : decline();
  }

  private invoke({ callee, args }: NodeOf<'invoke'>, context: Context): Term {
    const source: Source =
      callee.kind === 'var' ? () => callee.target.deref() : (this.value(callee, context).source ?? decline());
    const f = this.builder.callee(source);
    const terms = args.map((arg) => this.value(arg, context));
    if (callee.kind === 'var' && callee.target.builtIn?.root === f)
      return this.used(this.primitive(factsOf(callee).primitive, terms), context);
    const method = numericMethodsOf(f).find(({ parameters }) => parameters.length === args.length);
    if (!method || isWatched(f) || context.callers.includes(method)) return decline();
    const { parameters, body, recurs } = method;
    const steps: Code[] = [];
    const bound = new Map(parameters.map((local, at) => [local, this.saved(terms[at], steps)]));
    const inner = { ...context, bound, callers: [...context.callers, method] };
    return after(steps, recurs ? this.innerLoop(parameters, body, inner) : this.translate(body, inner));
  }
}

/** Gives null where the loop does something that a kernel cannot do with such values. */
export function translate(code: LoopCode, values: readonly Value[]): Kernel | null {
  if (!hasWebAssembly) return null;
  try {
    for (const signed = new Set<Local>(); ;) {
      const kernel = new Translator(code, values, signed).kernel();
      if (kernel) return kernel;
    }
  } catch (caught) {
    if (isRefusal(caught)) return null;
    throw caught;
  }
}
