import { reduceSeq, seq, tick, type Value, walkingLast } from '../values';

/** Makes the variadic arity of a function that takes its further arguments one at a time. No step may give a `Reduced`. */
export function folding(step: (result: Value, item: Value) => Value): (x: Value, y: Value, more: Value) => Value {
  return walkingLast((x: Value, y: Value, more: Value) => reduceSeq(more, step, step(x, y)));
}

/** Makes the variadic arity of a test that must hold for each argument and the next. */
export function pairwise(holds: (a: Value, b: Value) => boolean): (x: Value, y: Value, more: Value) => boolean {
  return walkingLast((x: Value, y: Value, more: Value) => {
    if (!holds(x, y)) return false;
    let previous = y;
    for (let items = seq(more); items !== null; items = items.next(), tick()) {
      if (!holds(previous, items.first())) return false;
      previous = items.first();
    }
    return true;
  });
}
