/**
 * A pass over the analysed tree that makes one function's body report to an observer. It expands no macro again, so
 * the body does just what it did. The functions inside are left as they are: each has a debug hook of its own.
 */
import { type Binding, type Helper, Local, type Method, type Node, type NodeOf, readOf } from '../../compiler/nodes';
import { helperCall, NO_SITE, operation } from '../../compiler/analyze/scope';
import { classNamed, symbol, type Throwable, type Value } from '../../values';
import type { CallObserver, Entry, Locals, Observer, Point, Variable } from './observer';
import type { Located, PointFinder } from './points';

/** What is known at a place in the body. */
interface Context {
  /** The variable that holds the `Locals` in scope. */
  readonly locals: Local;
  readonly around: Located;
}

const calling = (helper: Helper, ...args: Node[]): Node => helperCall(NO_SITE, helper, args);
const letIn = (bindings: Binding[], body: Node): Node => ({ kind: 'let', bindings, body, held: body.held });
const isBoxed = ({ held }: Node): boolean => held === 'value' || held === 'boolean';
const arrayOf = (items: Node[]): Node => operation(NO_SITE, (codes) => `[${codes.join(',')}]`, items);

/** It stays an expression where it can, since a variable would keep the head of a lazy seq. */
function after(effect: Node, node: Node): Node {
  if (!isBoxed(node)) return { kind: 'do', effects: [effect], result: node, held: node.held };
  return operation(NO_SITE, ([first, second]) => `(${first},${second})`, [effect, node], node.held);
}

function rethrow(call: CallObserver, error: Throwable): never {
  call.fail(error);
  throw error;
}

function escape(call: CallObserver, error: Throwable): never {
  call.escape(error);
  throw error;
}

function returning(call: CallObserver, result: Value): Value {
  call.succeed(result);
  return result;
}

/** In tail position, their value has just been shown as that of a branch. */
const CONTROL_FORMS: readonly Node['kind'][] = ['if', 'do', 'let', 'loop', 'case', 'try'];

export class Instrumenter {
  private fresh = 0;
  /** The first two parameters of the instrumented function: the `Observer`, and the `Locals` around the function. */
  readonly observer = this.variable();
  readonly outerLocals = this.variable();
  /** For each function in the body, the variable that holds the locals around it. */
  readonly localsAround = new Map<Node, Local>();
  private readonly call = this.variable();

  /** Without `hasSteps`, only calls and locals are reported, which is much quicker. */
  constructor(
    readonly points: PointFinder,
    private readonly hasSteps: boolean,
  ) {}

  topLevel(node: Node): Node {
    const around = this.points.topLevel(node);
    const context = { locals: this.outerLocals, around };
    return this.reported({ point: around.point }, [], context, this.operand(node, context));
  }

  /** The method's parameters and `captured` must be variables of the instrumented function. */
  method(name: string, fn: NodeOf<'fn'>, method: Method, captured: readonly Local[]): Node {
    const { self, parameters, recurs } = method;
    const around = this.points.entryOf(fn, method);
    const [closure, outside] = this.noted(captured, { locals: this.outerLocals, around }, true);
    const args = self ? [self, ...parameters] : parameters;
    const [arrival, inside] = this.noted(args, outside, false, false);
    // A parameter is bound again for each `recur`, and so that the observer of the call hears of it.
    const iteration = this.binding(args, outside, (context) => this.result(method.body, context));
    const incoming = parameters.map((local) => ({ local: this.variable(local.held), init: readOf(local) }));
    const bindings = parameters.map((local, at) => ({ local, init: readOf(incoming[at].local) }));
    const body: Node = recurs ? { kind: 'loop', bindings, body: iteration, held: iteration.held } : iteration;
    return letIn(
      [...closure, ...arrival, ...(recurs ? incoming : [])],
      this.reported({ name, point: around.point, isVariadic: method.isVariadic }, args, inside, body),
    );
  }

  private variable(held: Node['held'] = 'value'): Local {
    return new Local(symbol('debugger'), held, `$${this.fresh++}`);
  }

  private reported(entry: Entry, args: readonly Local[], { locals }: Context, body: Node): Node {
    const enter = (observer: Observer, values: Value[], scope: Locals | null): CallObserver =>
      observer.enter(entry, values, scope);
    const init = calling(enter, readOf(this.observer), arrayOf(args.map(readOf)), readOf(locals));
    const cleanup = calling((call: CallObserver) => call.leave(), readOf(this.call));
    return letIn([{ local: this.call, init }], this.guarded(calling(returning, readOf(this.call), body), cleanup));
  }

  /** Only the guard around the whole call has a `cleanup`. */
  private guarded(body: Node, cleanup: Node | null = null): Node {
    const local = this.variable();
    const handler = helperCall(NO_SITE, cleanup ? escape : rethrow, [readOf(this.call), readOf(local)], 'never');
    const catches = [{ type: classNamed('Throwable'), local, body: handler }];
    return { kind: 'try', body, catches, cleanup, held: 'value' };
  }

  /** The bindings that add these locals to the scope, and the scope that results. */
  private noted(
    locals: readonly Local[],
    outer: Context,
    isCaptured = false,
    isReported = !isCaptured,
  ): [Binding[], Context] {
    let context = outer;
    const bindings = locals.flatMap((local): Binding[] => {
      const variable = this.points.variableOf(local, isCaptured);
      if (!variable) return [];
      const init = this.extending(variable, readOf(local), context, isReported);
      context = { ...context, locals: this.variable() };
      return [{ local: context.locals, init }];
    });
    return [bindings, context];
  }

  private extending(variable: Variable, value: Node, { locals }: Context, isReported: boolean): Node {
    const extend = (given: Value, outer: Locals | null, call?: CallObserver): Locals => {
      const extended = { variable, value: given, outer };
      call?.bind(extended);
      return extended;
    };
    return calling(extend, value, readOf(locals), ...(isReported ? [readOf(this.call)] : []));
  }

  private binding(locals: readonly Local[], outer: Context, body: (context: Context) => Node): Node {
    const [bindings, context] = this.noted(locals, outer);
    return letIn(bindings, body(context));
  }

  private sequentialBindings(bindings: readonly Binding[], outer: Context): [Binding[], Context] {
    let context = outer;
    const all = bindings.flatMap(({ local, init }) => {
      const own = { local, init: this.operand(init, context) };
      const [notes, inner] = this.noted([local], context);
      context = inner;
      return [own, ...notes];
    });
    return [all, context];
  }

  private operand(node: Node, context: Context): Node {
    return this.visit(node, context, false);
  }

  private result(node: Node, context: Context): Node {
    return this.visit(node, context, true);
  }

  private visit(node: Node, context: Context, isResult: boolean): Node {
    const around = this.hasSteps ? this.points.find(node, context.around, isResult) : undefined;
    if (!around) return this.withParts(node, context);
    const { point } = around;
    const inner = this.withParts(node, { ...context, around });
    this.points.pass(point);
    const reach = (call: CallObserver, locals: Locals | null): void => call.reach(point, locals);
    const isSilent = node.held === 'never' || (isResult && CONTROL_FORMS.includes(node.kind));
    const reached = after(calling(reach, readOf(this.call), readOf(context.locals)), inner);
    return isSilent ? reached : this.giving(point, reached, context);
  }

  private giving(point: Point, node: Node, { locals }: Context): Node {
    const give = (value: Value, call: CallObserver, scope: Locals | null): Value => {
      call.give(point, scope, value);
      return value;
    };
    const given = (value: Node): Node => helperCall(NO_SITE, give, [value, readOf(this.call), readOf(locals)], 'value');
    if (isBoxed(node)) return { ...given(node), held: node.held };
    const local = this.variable(node.held);
    return letIn([{ local, init: node }], after(given(readOf(local)), readOf(local)));
  }

  private withParts(node: Node, context: Context): Node {
    const operand = (part: Node): Node => this.operand(part, context);
    const result = (part: Node): Node => this.result(part, context);
    switch (node.kind) {
      case 'constant':
      case 'var':
      case 'local':
        return node;
      case 'fn':
        this.localsAround.set(node, context.locals);
        return node;
      case 'if':
        return { ...node, test: operand(node.test), yes: result(node.yes), no: result(node.no) };
      case 'do':
        return { ...node, effects: node.effects.map(operand), result: result(node.result) };
      case 'let': {
        const [bindings, inner] = this.sequentialBindings(node.bindings, context);
        return { ...node, bindings, body: this.result(node.body, inner) };
      }
      case 'loop': {
        const [bindings] = this.sequentialBindings(node.bindings, context);
        const locals = node.bindings.map(({ local }) => local);
        return { ...node, bindings, body: this.binding(locals, context, (inner) => this.result(node.body, inner)) };
      }
      case 'case':
        return {
          ...node,
          subject: operand(node.subject),
          branches: node.branches.map(result),
          otherwise: result(node.otherwise),
        };
      case 'try':
        return {
          ...node,
          body: this.guarded(result(node.body)),
          catches: node.catches.map((clause) => ({
            ...clause,
            body: this.binding([clause.local], context, (inner) => this.result(clause.body, inner)),
          })),
          cleanup: node.cleanup && operand(node.cleanup),
        };
      case 'invoke': {
        const isNamed = node.callee.kind === 'var' || node.callee.kind === 'local';
        return { ...node, callee: isNamed ? node.callee : operand(node.callee), args: node.args.map(operand) };
      }
      case 'operation':
        return { ...node, operands: node.operands.map(operand) };
      case 'recur':
        return { ...node, args: node.args.map(operand) };
    }
  }
}
