/** The stages of a stream. They call the program's functions, and so are no generators, in which a task cannot pause. */
import { type JavaIterator, tick, type Value } from '../../../values';

/** Gives the next item, or undefined at the end. It is not called again after that. */
export type Pull = () => Value | undefined;

/** Nothing is asked of the iterable before the first pull. */
export function pullFrom(items: Iterable<Value>): Pull {
  let iterator: Iterator<Value, undefined> | undefined;
  return () => (iterator ??= items[Symbol.iterator]()).next().value;
}

export function pullFromJava(iterator: JavaIterator): Pull {
  return () => (iterator.hasNext() ? iterator.next() : undefined);
}

export function forEachPulled(pull: Pull, visit: (item: Value) => unknown): void {
  for (let item = pull(); item !== undefined; item = pull()) visit(item);
}

export function allPulled(pull: Pull): Value[] {
  const items: Value[] = [];
  forEachPulled(pull, (item) => items.push(item));
  return items;
}

export function polled(pull: Pull): Pull {
  return () => (tick(), pull());
}

export function mapped(pull: Pull, f: (item: Value) => Value): Pull {
  return () => {
    const item = pull();
    return item === undefined ? undefined : f(item);
  };
}

export function flattened(pull: Pull, expand: (item: Value) => Pull): Pull {
  let inner: Pull | undefined;
  return () => {
    for (;;) {
      const item = inner?.();
      if (item !== undefined) return item;
      const outer = pull();
      if (outer === undefined) return undefined;
      inner = expand(outer);
    }
  };
}

export function filtered(pull: Pull, isKept: (item: Value) => boolean): Pull {
  return () => {
    let item = pull();
    while (item !== undefined && !isKept(item)) item = pull();
    return item;
  };
}

export function takenWhile(pull: Pull, isKept: (item: Value) => boolean): Pull {
  return () => {
    const item = pull();
    return item !== undefined && isKept(item) ? item : undefined;
  };
}

export function limited(pull: Pull, limit: number): Pull {
  let left = limit;
  return () => (left-- > 0 ? pull() : undefined);
}

export function iterated(seed: Value, step: (item: Value) => Value): Pull {
  let latest: Value | undefined;
  return () => (latest = latest === undefined ? seed : step(latest));
}
