/** The driver: read, expand, analyse, emit, run. */
import { closingOnStop } from '../io/handle';
import { FormReader } from '../reader/read';
import { setSpan, type Source, type Span, spanOf } from '../reader/spans';
import {
  currentNamespace,
  EMPTY_MAP,
  first,
  isCollection,
  isSeq,
  isSymbol,
  letTasksRun,
  munge,
  next,
  nextId,
  StringReader,
  Sym,
  toArray,
  toThrowable,
  type Value,
} from '../values';
import { analyze } from './analyze/analyze';
import { functionBody } from './emit/emit';
import { compileError } from './errors';
import { macroexpand } from './analyze/macroexpand';
import { noteTopLevelForm } from './positions';
import type { Scope } from './analyze/scope';
import { Script } from './emit/script';

/** For the code that it may be asked to follow, the debugger gives a function that analyses, emits and runs a form. */
export const debuggerHook: {
  compilerFor?: (span: Span | undefined) => ((form: Value, scope: Scope) => Value) | undefined;
} = {};

/** `enclosing` is where the form stands, for one that has no span of its own. */
export function evaluate(form: Value, enclosing?: Span): Value {
  const span = spanOf(form) ?? enclosing;
  const expanded = macroexpand(form);
  // Each form of a top-level `do` may define what the next one needs to compile.
  if (isSeq(expanded) && isSymbol(first(expanded), 'do')) {
    return toArray(next(expanded)).reduce<Value>((_, child) => evaluate(child, span), null);
  }
  if (!(expanded instanceof Sym || isCollection(expanded))) return expanded;
  const isTopLevelDef = isSeq(expanded) && isSymbol(first(expanded), 'def');
  const owner = { name: `${munge(currentNamespace().name)}$eval${nextId()}`, isTopLevelDef };
  const scope: Scope = { locals: EMPTY_MAP, owner, recur: 'not-tail', span, written: spanOf(form) && form, analyze };
  const takeOver = debuggerHook.compilerFor?.(span);
  if (takeOver) return takeOver(expanded, scope);
  const node = analyze(expanded, scope);
  if (node.kind === 'constant') return node.value;
  const script = new Script();
  return script.run(functionBody(script, node));
}

/** On the JVM, other threads get on with their work while a form compiles. Programs come to rely on that. */
export function evaluateInTurn(form: Value, enclosing?: Span): Value {
  letTasksRun();
  return closingOnStop(() => evaluate(form, enclosing));
}

/** Reads the forms of a source, each only after the one before it has run. */
export function* formsOf(source: Source): Generator<{ form: Value; span: Span | undefined }> {
  const conditionals = source.file.endsWith('.clj') ? undefined : 'allow';
  const reader = new FormReader(new StringReader(source.text), { source, conditionals });
  for (;;) {
    let form: Value | undefined;
    try {
      form = reader.read();
    } catch (caught) {
      const error = toThrowable(caught);
      throw compileError('read-source', error, { form: null, span: spanOf(error) });
    }
    if (form === undefined) return;
    yield { form, span: reader.lastSpan };
  }
}

/** Runs `body`. An error that says nothing of where it happened gets the span. */
export function blaming<Result>(span: Span | undefined, body: () => Result): Result {
  try {
    return body();
  } catch (caught) {
    const error = toThrowable(caught);
    if (span) noteTopLevelForm(error, span);
    if (span && !spanOf(error)) setSpan(error, span);
    throw error;
  }
}

/** Gives the value of the last form. */
export function evaluateSource(source: Source): Value {
  let result: Value = null;
  for (const { form, span } of formsOf(source)) result = blaming(span, () => evaluateInTurn(form, span));
  return result;
}
