import {
  ASeq,
  asFnOf,
  countSeq,
  first,
  type Fn,
  implement,
  isCounted,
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
 * A seq on its way to a function that walks it once. V8 keeps a call's arguments alive until it returns, and with the
 * head of a lazy seq goes every item. This lets go of the seq as it gives it out. It never reaches a program.
 */
export class Handover extends JavaObject {
  static {
    implement(this, 'clojure.lang.Handover', 'Seqable Sequential Counted IReduce');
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

  seq(): ISeq | null {
    return seq(this.take());
  }

  count(): number {
    return countSeq(this);
  }

  reduce(f: Fn, start?: Value): Value {
    if (isReduceInit(this.items))
      return start === undefined ? reduceFromFirst(this.take(), f) : reduce(this.take(), f, start);
    const initial = start === undefined ? this.takeFirst() : start;
    return initial === undefined ? f() : reduceSeq(this, asFnOf(f, 2), initial);
  }

  /** In a frame of its own, since a frame may keep whatever it has passed as an argument. */
  private takeFirst(): Value | undefined {
    const items = this.seq();
    this.items = next(items);
    return items === null ? undefined : first(items);
  }
}

/** `make` runs in its own frame, so that the seqs that it builds on are not kept either. */
export function handOver(isAccepted: boolean, make: () => Value): Value {
  const made = make();
  const mayBeLong = made instanceof LazySeq || (made instanceof ASeq && !isCounted(made));
  return mayBeLong && isAccepted ? new Handover(made) : made;
}

export function taken(value: Value): Value {
  return value instanceof Handover ? value.take() : value;
}
