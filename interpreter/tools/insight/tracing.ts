/** A traced function prints each call and what came of it. Defining it again ends that. */
import { findLibrary } from '../../core/namespaces/libraries';
import {
  applyTo,
  cons,
  CORE,
  currentTask,
  type Fn,
  functionLabel,
  host,
  illegalArgument,
  Interrupt,
  MAIN_TASK,
  type Namespace,
  preview,
  symbol,
  TaskLocal,
  toThrowable,
  unrecorded,
  type Value,
  type Var,
  variadicLambda,
} from '../../values';
import { isEvaluating } from '../evaluating';

const LINE_LENGTH = 200;
/** Deeper calls show their depth as a number, so that a long recursion does not fill the lines with bars. */
const MAX_INDENT = 20;

const tracers = new Map<Var, { tracer: Fn; original: Fn }>();
const depths = new TaskLocal(() => 0);

/** The line does not go to `*out*`, where the program might capture it. Lines of several tasks mix, so each names its own. */
function say(text: string): void {
  const [task, depth] = [currentTask(), depths.value];
  const thread = task === MAIN_TASK || isEvaluating(task) ? '' : `[${task.name}] `;
  const indent = depth > MAX_INDENT ? `${'| '.repeat(MAX_INDENT)}[${depth}] ` : '| '.repeat(depth);
  host.write('out', `${thread}${indent}${text}\n`);
}

function deeper(body: () => Value): Value {
  depths.value++;
  try {
    return body();
  } finally {
    depths.value--;
  }
}

function tracerOf(target: Var, original: Fn): Fn {
  const tracer = variadicLambda(functionLabel(original), (args) => {
    say(preview(cons(symbol(target.fullName), args), LINE_LENGTH));
    try {
      const result = deeper(() => applyTo(original, args));
      say(`=> ${preview(result, LINE_LENGTH)}`);
      return result;
    } catch (caught) {
      if (!(caught instanceof Interrupt)) say(`threw ${toThrowable(caught).toString().slice(0, LINE_LENGTH)}`);
      throw caught;
    }
  });
  tracer.metadata = original.metadata;
  tracer.primitiveSignatures = original.primitiveSignatures;
  return tracer;
}

const isTraced = (target: Var): boolean => tracers.get(target)?.tracer === target.root;

export function trace(namespace: Namespace, targets: readonly Var[], isOn: boolean): void {
  if (namespace === CORE || findLibrary(namespace.name)) throw illegalArgument('Built-in functions cannot be traced.');
  const functions = targets.filter(({ root, isMacro }) => typeof root === 'function' && !isMacro);
  if (isOn && functions.length === 0) throw illegalArgument('There is no function here to trace.');
  for (const target of functions) {
    const { root } = target;
    if (typeof root !== 'function' || isTraced(target) === isOn) continue;
    const tracing = isOn ? { original: root, tracer: tracerOf(target, root) } : undefined;
    unrecorded(() => target.bindRoot(tracing?.tracer ?? tracers.get(target)?.original ?? root));
    if (tracing) tracers.set(target, tracing);
    else tracers.delete(target);
  }
}

export function tracedNames(): string[] {
  return [...tracers.keys()].filter(isTraced).map(({ fullName }) => fullName);
}
