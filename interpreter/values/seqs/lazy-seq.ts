import {
  ASeq,
  Throwable,
  ChunkedCons,
  Cons,
  cons,
  EMPTY_LIST,
  implement,
  type IPersistentCollection,
  type IPersistentMap,
  type ISeq,
  seq,
  SequentialCollection,
  tick,
  type Value,
} from '..';

type Body = (coll: Value, second: unknown, third: unknown) => Value;

export class LazySeq extends SequentialCollection implements ISeq {
  static {
    implement(this, 'clojure.lang.LazySeq', 'Obj ISeq Sequential List IPending IHashEq');
  }

  private items: ISeq | null = null;
  /** The call that made it. An error may come long after that call has left the stack, and should still blame it. */
  madeAt: object | null = null;

  constructor(
    private body: Body | null,
    /** The body's first argument, and then what it returned, until `seq` has looked into that. */
    private pending: Value,
    private second: unknown,
    private third: unknown,
  ) {
    super();
  }

  private step(): Value {
    const { body, pending, second, third } = this;
    if (body !== null) {
      tick();
      this.pending = body(pending, second, third);
      this.body = this.second = this.third = null;
    }
    return this.pending ?? this.items;
  }

  seq(): ISeq | null {
    if (this.body === null && this.pending === null) return this.items;
    try {
      let result = this.step();
      // A loop, so that a long run of lazy seqs that only return one another takes no stack and no memory.
      // `ASeq` is likelier, and an `instanceof` that fails is slow.
      while (!(result instanceof ASeq) && result instanceof LazySeq) this.pending = result = result.step();
      this.items = result instanceof ASeq ? result : seq(result);
    } catch (caught) {
      if (this.madeAt && caught instanceof Throwable)
        caught.whileRealising ??= { madeAt: this.madeAt, noticed: new Error() };
      throw caught;
    }
    const { items, madeAt } = this;
    this.pending = null;
    if (madeAt !== null && items !== null) {
      const rest = items instanceof Cons ? items.more() : items instanceof ChunkedCons ? items.chunkedMore() : null;
      if (rest instanceof LazySeq) rest.madeAt ??= madeAt;
    }
    return items;
  }

  isRealized(): boolean {
    return this.body === null;
  }

  /** The first two arguments with which it has yet to call `body`, or null if it will not. */
  argumentsFor(body: (coll: Value, second: Value) => Value): [Value, Value] | null {
    return this.body === body ? [this.pending, this.second as Value] : null;
  }

  /** Its seq, or undefined if finding that would run code. */
  realizedSeq(): ISeq | null | undefined {
    return this.body === null && this.pending === null ? this.items : undefined;
  }

  first(): Value {
    const items = this.seq();
    return items === null ? null : items.first();
  }

  next(): ISeq | null {
    const items = this.seq();
    return items === null ? null : items.next();
  }

  more(): ISeq {
    const items = this.seq();
    return items === null ? EMPTY_LIST : items.more();
  }

  count(): number {
    return this.seq()?.count() ?? 0;
  }

  cons(item: Value): ISeq {
    return cons(item, this.seq());
  }

  empty(): IPersistentCollection {
    return EMPTY_LIST;
  }

  override withMeta(meta: IPersistentMap | null): this {
    const copy = new LazySeq(null, null, null, null).carrying(meta);
    copy.items = this.seq();
    return copy as this;
  }

  override toString(): string {
    return `${this.javaClass.name}@${(this.hashCode() >>> 0).toString(16)}`;
  }
}

/** The seq that `body` makes of the arguments. It takes under half the memory of one with a closure for its body. */
export function lazyCall<Second, Third = undefined>(
  body: (coll: Value, second: Second, third: Third) => Value,
  coll: Value,
  second: Second,
  third?: Third,
): LazySeq {
  return new LazySeq(body as Body, coll, second, third);
}

const callWithNothing = (_: Value, body: () => Value): Value => body();

export function lazySeq(body: () => Value): LazySeq {
  return lazyCall(callWithNothing, null, body);
}
