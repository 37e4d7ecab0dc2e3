import { type ISeq, reduceSeq, tick, type Value } from '../values';

/** The variadic arity of a function that takes its further arguments one at a time. No step may give a `Reduced`. */
export function folding(step: (result: Value, item: Value) => Value): (x: Value, y: Value, more: ISeq | null) => Value {
  return (x, y, more) => reduceSeq(more, step, step(x, y));
}

/** The variadic arity of a test that must hold for each argument and the next. */
export function pairwise(holds: (a: Value, b: Value) => boolean): (x: Value, y: Value, more: ISeq | null) => boolean {
  return (x, y, more) => {
    if (!holds(x, y)) return false;
    let previous = y;
    for (let items = more; items !== null; items = items.next(), tick()) {
      if (!holds(previous, items.first())) return false;
      previous = items.first();
    }
    return true;
  };
}
