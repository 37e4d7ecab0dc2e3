/**
 * How a function comes to be observed. Its compiled code is the usual code, but for a debug hook in the slow path of its
 * first safepoint. A watched function always takes that path, and all do while the safepoints are tripped. The hook hands
 * the call to an instrumented copy, made on first use. No var is rebound, so closures and methods are all followed.
 */
import { analyze } from '../../compiler/analyze/analyze';
import { functionBody } from '../../compiler/emit/emit';
import { debuggerHook } from '../../compiler/evaluate';
import { freeLocals, holds, variableOf } from '../../compiler/node-contents';
import type { Local, Method, Node, NodeOf } from '../../compiler/nodes';
import type { Scope } from '../../compiler/analyze/scope';
import { type DebugHooks, Script } from '../../compiler/emit/script';
import { isInside, type Span, spanBetween } from '../../reader/spans';
import { asFn, currentNamespace, demunge, type Fn, preview, type Value } from '../../values';
import { Instrumenter } from './instrument';
import { type Candidate, currentObserver, type Observer } from './observer';
import { noteOrigin, PointFinder } from './points';
import { SourceForm } from './source-form';
import { holdsMark, type Watchable, watchWhenMarked } from './watching';

export interface Coverage {
  /** Whether the functions of this file may be observed. */
  readonly follows: (file: string) => boolean;
  /** Whether each expression is reported, or only calls and locals. */
  readonly hasSteps: boolean;
  /** Whether to follow code that has no source text too, such as a form that is built for `eval`. */
  readonly followsSourceless: boolean;
}

/** What the functions of one top-level form share. */
interface Origin {
  readonly form: SourceForm;
  readonly newInstrumenter: () => Instrumenter;
}

function compileCopy(origin: Origin, pass: Instrumenter, body: Node, variables: string[]): Fn {
  const script = new Script(hookWriter(origin, pass.localsAround));
  const statements = functionBody(script, body);
  const parameters = [pass.observer.code, pass.outerLocals.code, ...variables].join(',');
  return asFn(script.run(`return ${script.function(`function(${parameters})`, statements)}`));
}

/** `user$total$fn__12` is `user/total/fn`. */
const shownName = (className: string): string => demunge(className).replace(/--\d+|\/eval\d+/g, '');

/** Emitted code asks it whether the call is observed, and for the instrumented copy to call if so. */
class DebugHook implements Candidate, Watchable {
  readonly variables: string[];
  private readonly captured: Local[];
  private instrumented: { readonly pass: Instrumenter; readonly body: Node } | undefined;
  private compiled: Fn | undefined;
  private loops: boolean | undefined;

  constructor(
    private readonly origin: Origin,
    private readonly fn: NodeOf<'fn'>,
    readonly method: Method,
  ) {
    this.captured = freeLocals(method.body).filter(
      (local) => local !== method.self && !method.parameters.includes(local),
    );
    const all = [...this.captured, ...(method.self ? [method.self] : []), ...method.parameters];
    this.variables = [...new Set(all.map(variableOf))];
    watchWhenMarked(origin.form, this);
  }

  get span(): Span {
    const { span } = this.fn.site;
    return span && isInside(span, this.origin.form.span) ? span : this.origin.form.span;
  }

  get isWatched(): boolean {
    return this.method.isWatched ?? false;
  }

  get hasLoop(): boolean {
    return (this.loops ??= this.method.recurs || holds(this.method.body, ({ kind }) => kind === 'loop'));
  }

  get observer(): Observer | undefined {
    return currentObserver(this);
  }

  get copy(): Fn {
    if (this.compiled) return this.compiled;
    const { pass, body } = this.instrument();
    return (this.compiled = compileCopy(this.origin, pass, body, this.variables));
  }

  get written(): Watchable['written'] {
    const points = this.instrument().pass.points.found;
    const isMadeUp = points.length === 1 && this.origin.form.text[points[0].start] !== '[';
    return isMadeUp ? undefined : { name: shownName(this.fn.name), points };
  }

  private instrument(): { readonly pass: Instrumenter; readonly body: Node } {
    if (this.instrumented) return this.instrumented;
    const pass = this.origin.newInstrumenter();
    const body = pass.method(shownName(this.fn.name), this.fn, this.method, this.captured);
    return (this.instrumented = { pass, body });
  }
}

/** A method is emitted again inside the instrumented copy of each function around it. All of these share one hook. */
const hooks = new WeakMap<Method, DebugHook>();

function hookWriter(origin: Origin, localsAround?: ReadonlyMap<Node, Local>): DebugHooks {
  const variablesAround: DebugHooks['variablesAround'] = (fn) => {
    const around = localsAround?.get(fn);
    return around ? [around.code] : [];
  };
  const write: DebugHooks['write'] = (script, fn, method) => {
    const hook = hooks.get(method) ?? new DebugHook(origin, fn, method);
    hooks.set(method, hook);
    const self = script.refer(hook);
    const args = [`${self}.observer`, variablesAround(fn)[0] ?? 'null', ...hook.variables].join(',');
    return `if(${self}.observer)return ${script.unmark()}${self}.copy(${args});`;
  };
  return { write, variablesAround };
}

/** Stepping through these would show nothing, and a breakpoint on their first line is meant for their functions. */
const DEFINITION = /^\((?:[\w.]+\/)?(?:def(?!once\s)\S|extend-|ns\s)/;

function evaluateObservably(origin: Origin, form: Value, scope: Scope): Value {
  const analyzeNoting: Scope['analyze'] = (part, inner) => noteOrigin(analyze(part, inner), part);
  const node = analyzeNoting(form, { ...scope, analyze: analyzeNoting });
  const observer = currentObserver({ isWatched: holdsMark(origin.form.span), hasLoop: true });
  if (observer && !DEFINITION.test(origin.form.text)) {
    const pass = origin.newInstrumenter();
    return Reflect.apply(compileCopy(origin, pass, pass.topLevel(node), []), undefined, [observer, null]);
  }
  if (node.kind === 'constant') return node.value;
  const script = new Script(hookWriter(origin));
  return script.run(functionBody(script, node));
}

function standInFor(form: Value): Span {
  const text = preview(form);
  return spanBetween({ file: 'eval', line: 1, column: 1, text }, 0, text.length);
}

/** Code that is compiled from now on can be observed. */
export function addDebugHooks({ follows, hasSteps, followsSourceless }: Coverage): void {
  debuggerHook.compilerFor = (span) => {
    if (span ? !follows(span.file) : !followsSourceless) return undefined;
    return (expanded, scope) => {
      const form = new SourceForm(span ?? standInFor(expanded), currentNamespace());
      const newInstrumenter = (): Instrumenter => new Instrumenter(new PointFinder(form, !span), hasSteps);
      return evaluateObservably({ form, newInstrumenter }, expanded, scope);
    };
  };
}
