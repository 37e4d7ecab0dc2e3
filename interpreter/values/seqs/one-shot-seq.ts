import {
  asFnOf,
  ChunkedCons,
  cons,
  Cons,
  countSeq,
  first,
  type Fn,
  implement,
  type ISeq,
  isReduceInit,
  Iterate,
  JavaObject,
  LazySeq,
  next,
  reduce,
  reduceFromFirst,
  reduceSeq,
  seq,
  type Value,
} from '..';

/**
 * This carries a seq to a function that walks it once. V8 keeps a call's arguments alive until it returns, and with the
 * head of a lazy seq goes every item. So this lets go of the seq as it gives it out. It never reaches a program.
 */
export class OneShotSeq extends JavaObject {
  static {
    implement(this, 'clojure.lang.OneShotSeq', 'Seqable Sequential Counted IReduce');
  }

  constructor(private items: Value) {
    super();
  }

  isEndless(): boolean {
    return this.items instanceof Iterate;
  }

  take(): Value {
    const { items } = this;
    this.items = null;
    return items;
  }

  prepend(item: Value): this {
    this.items = cons(item, this.items);
    return this;
  }

  seq(): ISeq | null {
    return seq(this.take());
  }

  count(): number {
    return countSeq(this);
  }

  reduce(f: Fn, start?: Value): Value {
    if (this.reducesItself())
      return start === undefined ? reduceFromFirst(this.take(), f) : reduce(this.take(), f, start);
    const initial = start === undefined ? this.takeFirst() : start;
    return initial === undefined ? f() : reduceSeq(this, asFnOf(f, 2), initial);
  }

  // The next two methods keep the seq out of the frame of `reduce`, which would hold whatever it had passed on.

  private reducesItself(): boolean {
    return isReduceInit(this.items);
  }

  private takeFirst(): Value | undefined {
    const items = this.seq();
    this.items = next(items);
    return items === null ? undefined : first(items);
  }
}

/** Only these seqs remember the items that are realised after them. */
function mayGrow(value: Value): boolean {
  const type = typeof value === 'object' ? value?.constructor : undefined;
  return type === LazySeq || type === Cons || type === ChunkedCons || type === Iterate;
}

/** Wraps the value if it may be a long seq, and the function walks that argument. */
export function asArgumentOf(f: Fn, given: number, at: number, value: Value): Value {
  return mayGrow(value) && f.walks?.(given, at) ? new OneShotSeq(value) : value;
}

export const unwrapped = (value: Value): Value => (value instanceof OneShotSeq ? value.take() : value);

/** Declares that an implementation walks its last argument, such as the rest of a variadic arity. */
export function walkingLast<Implementation extends (...args: never[]) => Value>(f: Implementation): Implementation {
  return Object.assign(f, { walks: (given: number, at: number) => at === given - 1 });
}
