/** Runs the user's code with the locals of a step: what is typed in the pane, conditions, and log points. */
import { basename } from 'node:path';
import { evaluate } from '../../compiler/evaluate';
import type { Mark } from '../../protocol/recorder';
import { readString } from '../../reader/read';
import {
  asFn,
  type Fn,
  host,
  Interrupt,
  isTruthy,
  list,
  NS,
  printBounded,
  symbol,
  toThrowable,
  type Value,
  vectorOf,
  withBindings,
} from '../../values';
import { type Locals, type Point, visibleLocals } from './observer';
import { shortText } from './value-preview';

const MAX_LOGGED_LENGTH = 2000;
const MAX_LOGGED_ITEMS = 100;

/** Wraps the form in a `let` of the locals. `initOf` gives the code for the value of each. */
export function withLocals(locals: readonly Locals[], form: Value, initOf: (at: number) => Value): Value {
  const bindings = locals.flatMap(({ variable: { name } }, at) =>
    (name === '%' ? [name, '%1'] : [name]).flatMap((each) => [symbol(each), initOf(at)]),
  );
  return list(symbol('let*'), vectorOf(bindings), form);
}

/** A condition may be tested millions of times, so it is compiled once for each set of locals that it meets. */
const compiled = new WeakMap<Mark, Map<string, Fn>>();

function valueOf(mark: Mark, code: string, { form, id }: Point, innermost: Locals | null): Value {
  const locals = visibleLocals(innermost);
  const known = compiled.get(mark) ?? new Map<string, Fn>();
  const key = `${id} ${locals.length} ${code}`;
  let f = known.get(key);
  if (!f) {
    const values = symbol('locals__0');
    const initOf = (at: number): Value => list(symbol('clojure.core/nth'), values, at);
    const compile = (): Value =>
      evaluate(list(symbol('fn*'), vectorOf([values]), withLocals(locals, readString(`(do ${code}\n)`), initOf)));
    f = asFn(withBindings([[NS, form.namespace]], compile));
    compiled.set(mark, known.set(key, f));
  }
  return f(vectorOf(locals.map(({ value }) => value)));
}

/** Tests a mark's condition, prints its log line, and tells whether it pauses. Faulty code is no fault of the program's. */
export function actOn(mark: Mark, point: Point, locals: Locals | null): boolean {
  const { action, condition, expression = '' } = mark;
  // The line does not go to `*out*`, where the program might capture it.
  const say = (stream: 'out' | 'err', text: string): void =>
    host.write(stream, `${basename(point.form.span.file)}:${mark.line} ${text}\n`);
  let code = condition;
  try {
    if (condition !== undefined && !isTruthy(valueOf(mark, condition, point, locals))) return false;
    if (action === 'pause') return true;
    code = expression;
    const value = valueOf(mark, expression, point, locals);
    say('out', `${expression} => ${printBounded(value, MAX_LOGGED_LENGTH, { length: MAX_LOGGED_ITEMS })}`);
  } catch (caught) {
    if (caught instanceof Interrupt) throw caught;
    say('err', `${code} failed: ${shortText(toThrowable(caught).rootCause, MAX_LOGGED_LENGTH)}`);
  }
  return action === 'pause';
}
