import {
  ASeq,
  asFn,
  ChunkedCons,
  cons,
  Cons,
  currentTask,
  EMPTY_LIST,
  type Fn,
  implement,
  Interrupt,
  type IPersistentCollection,
  type IPersistentMap,
  type ISeq,
  seq,
  SequentialCollection,
  type Task,
  Throwable,
  tick,
  type Value,
  WaitList,
} from '..';

type Body = (coll: Value, second: unknown, third: unknown) => Value;

/** This takes the place of a body that has run, while its result has yet to be made a seq. */
const itself: Body = (result) => result;

/** A lazy seq has an entry here only while some task waits for another to realise it. */
const waitLists = new Map<LazySeq, WaitList>();

export class LazySeq extends SequentialCollection implements ISeq {
  static {
    implement(this, 'clojure.lang.LazySeq', 'Obj ISeq Sequential List IPending IHashEq');
  }

  private items: ISeq | null = null;
  /** This task holds the seq's lock, which is re-entrant. */
  private realiser: Task | null = null;
  /** An error may come long after the call that made the seq has left the stack, and should still blame that call. */
  madeAt: object | null = null;

  constructor(
    /** This is null once the seq is realised. */
    private body: Body | null,
    /**
     * The body's first argument is cleared as the body starts, as the JVM clears its locals. So a body that threw, or
     * that reads its own seq, runs again with nil there.
     */
    private pending: Value,
    private second: unknown,
    private third: unknown,
  ) {
    super();
  }

  /** The result is what `unlock` must be given. */
  private lock(): Task | null {
    const task = currentTask();
    if (this.realiser !== null && this.realiser !== task) this.awaitRealiser();
    const outer = this.realiser;
    this.realiser = task;
    return outer;
  }

  private awaitRealiser(): void {
    while (this.realiser !== null) {
      const waiters = waitLists.get(this) ?? new WaitList('a lazy seq', () => this.realiser);
      waitLists.set(this, waiters);
      waiters.waitUninterruptibly(() => waitLists.get(this) !== waiters);
    }
  }

  private unlock(outer: Task | null): void {
    this.realiser = outer;
    if (outer !== null || waitLists.size === 0) return;
    const waiters = waitLists.get(this);
    waitLists.delete(this);
    waiters?.wakeAll();
  }

  /** The caller must hold the lock. Stack traces know the body of a lazy seq by this method's name. */
  private runLazyBody(): Value {
    const { body, pending, second, third } = this;
    if (body === null) return this.items;
    tick();
    this.pending = null;
    try {
      return body(pending, second, third);
    } catch (caught) {
      // Stop must not cut the seq short in silence.
      if (caught instanceof Interrupt) this.pending = pending;
      else if (caught instanceof Throwable) caught.lazyBodiesLeft++;
      throw caught;
    }
  }

  private keep(result: Value): void {
    this.body = itself;
    this.pending = result;
    this.second = this.third = null;
  }

  /** Runs the body for a lazy seq that has been given this one as its own result. */
  protected step(): Value {
    const outer = this.lock();
    try {
      const result = this.runLazyBody();
      if (this.body !== null) this.keep(result);
      return result;
    } finally {
      this.unlock(outer);
    }
  }

  seq(): ISeq | null {
    if (this.body === null) return this.items;
    const outer = this.lock();
    let result: Value | undefined;
    let items: ISeq | null;
    try {
      result = this.runLazyBody();
      // `ASeq` is the likeliest result, and an `instanceof` that fails is slow.
      if (result instanceof ASeq) items = result;
      else {
        this.keep(null);
        // With a loop, a long run of lazy seqs that only return one another takes no stack and no memory.
        while (result instanceof LazySeq) result = result.step();
        items = seq(result);
      }
    } catch (caught) {
      if (caught instanceof Interrupt && result !== undefined) this.keep(result);
      this.unlock(outer);
      if (this.madeAt && caught instanceof Throwable)
        caught.whileRealising ??= { madeAt: this.madeAt, depth: caught.lazyBodiesLeft };
      throw caught;
    }
    this.items = items;
    this.body = this.second = this.third = null;
    this.unlock(outer);
    if (this.madeAt !== null && items !== null) {
      const rest = items instanceof Cons ? items.more() : items instanceof ChunkedCons ? items.chunkedMore() : null;
      if (rest instanceof LazySeq) rest.madeAt ??= this.madeAt;
    }
    return items;
  }

  isRealized(): boolean {
    return this.body === null;
  }

  /** Gives the seq, or undefined if finding it would run code. */
  realizedSeq(): ISeq | null | undefined {
    return this.body === null ? this.items : undefined;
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
    return LazySeq.realizedAs(this.seq()).carrying(meta) as this;
  }

  static realizedAs(items: ISeq | null): LazySeq {
    const result = new LazySeq(null, null, null, null);
    result.items = items;
    return result;
  }

  override toString(): string {
    return `${this.javaClass.name}@${(this.hashCode() >>> 0).toString(16)}`;
  }
}

/** Makes the lazy seq of a call of `body`. It takes under half the memory of one with a closure for its body. */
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

const callItself = (body: Value): Value => asFn(body)();

/** Makes a lazy seq that throws a `NullPointerException` if it is used again after its body threw, as some do on the JVM. */
export function lazyOnce(body: Fn): LazySeq {
  return lazyCall(callItself, body, null);
}
