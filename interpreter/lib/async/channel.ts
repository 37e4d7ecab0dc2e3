/** The channels of core.async. */
import { Fifo } from '../../java/lang/threads/fifo';
import { synchronized } from '../../java/lang/threads/monitor';
import {
  asFn,
  type Fn,
  illegalArgument,
  implement,
  JavaObject,
  lambda,
  Reduced,
  type Throwable,
  toThrowable,
  type Value,
  withoutPreemption,
} from '../../values';
import { assertionFailure, type ChannelBuffer } from './buffers';

/** One side of a put or take. It stops being active when it, or another choice of the same `alts!`, goes ahead. */
export interface Handler {
  /** Whether it queues if the operation cannot go ahead at once. */
  readonly mayWait: boolean;
  isActive(): boolean;
  /** Gives the function that passes on the result of an operation which had to wait. That runs none of the program's code. */
  commit(): (result: Value) => void;
}

interface Pending {
  readonly handler: Handler;
  /** What it puts, or nil if it takes. */
  readonly value: Value;
}

export const MAX_PENDING = 1024;

class PendingQueue extends Fifo<Pending> {
  constructor(private readonly verb: 'puts' | 'takes') {
    super();
  }

  firstActive(): Pending | undefined {
    while (this.head && !this.head.item.handler.isActive()) this.shift();
    return this.head?.item;
  }

  join(pending: Pending): void {
    if (!pending.handler.mayWait) return;
    if (this.size >= MAX_PENDING)
      for (let link = this.head; link; link = link.next) if (!link.item.handler.isActive()) this.remove(link);
    if (this.size < MAX_PENDING) return void this.push(pending);
    const advice = this.verb === 'puts' ? ' Consider using a windowed buffer.' : '';
    const problem = `No more than ${MAX_PENDING} pending ${this.verb} are allowed on a single channel.${advice}`;
    throw assertionFailure(problem, `(< (.size ${this.verb}) impl/MAX-QUEUE-SIZE)`);
  }

  /** Lets the first go ahead, once `firstActive` has found it. */
  commitFirst(): ((result: Value) => void) | undefined {
    return this.shift()?.handler.commit();
  }
}

/** `put` and `take` give the result if the operation goes ahead at once, and otherwise undefined. */
export class Channel extends JavaObject {
  static {
    implement(this, 'clojure.core.async.impl.channels.ManyToManyChannel');
  }

  isClosed = false;
  private isCompleted = false;
  private readonly puts = new PendingQueue('puts');
  private readonly takes = new PendingQueue('takes');
  private step: Fn | null = null;
  private recover: (failure: Throwable) => Value = () => null;

  constructor(readonly buffer: ChannelBuffer | null = null) {
    super();
  }

  /** `recover` gives what to put in place of a value that the transducer failed on, or nil. */
  transduce(transducer: Value, recover: (failure: Throwable) => Value): void {
    const add = (result: Value, item: Value): Value => {
      if (item === null) throw assertionFailure('', '(not (nil? itm))');
      this.buffer?.add(item);
      return result;
    };
    this.step = asFn(asFn(transducer)(lambda('clojure.core.async.impl.protocols/add!', (result) => result, add)));
    this.recover = recover;
  }

  put(value: Value, handler: Handler): boolean | undefined {
    if (value === null) throw illegalArgument("Can't put nil on channel");
    return this.locked(() => {
      const hasRoom = this.buffer?.isFull() === false;
      if (!handler.isActive()) return undefined;
      if (!this.isClosed && !hasRoom && !this.takes.firstActive()) {
        this.puts.join({ handler, value });
        return undefined;
      }
      handler.commit();
      if (this.isClosed) return false;
      if (!hasRoom) this.takes.commitFirst()?.(value);
      else {
        this.feed(value);
        this.settle();
      }
      return true;
    });
  }

  take(handler: Handler): Value | undefined {
    return this.locked(() => {
      const buffer = this.buffer && this.buffer.count() > 0 ? this.buffer : null;
      if (!handler.isActive()) return undefined;
      const put = buffer ? undefined : this.puts.firstActive();
      if (!buffer && !put && !this.isClosed) {
        this.takes.join({ handler, value: null });
        return undefined;
      }
      handler.commit();
      if (put) this.puts.commitFirst()?.(true);
      const value = buffer?.remove() ?? put?.value ?? null;
      this.settle();
      return value;
    });
  }

  close(): void {
    this.locked(() => {
      this.isClosed = true;
      this.settle();
    });
  }

  /** A transducer may compute for long or wait, so its channel takes a real lock. */
  private locked<Result>(operation: () => Result): Result {
    return this.step ? synchronized(this.step, operation) : withoutPreemption(operation);
  }

  /** With no value, it completes the transducer. */
  private feed(value?: Value): void {
    const { buffer, step } = this;
    if (!buffer) return;
    if (!step) {
      if (value !== undefined) buffer.add(value);
      return;
    }
    try {
      if (!((value === undefined ? step(buffer.face) : step(buffer.face, value)) instanceof Reduced)) return;
      this.isClosed = true;
      while (this.puts.firstActive()) this.puts.commitFirst()?.(true);
    } catch (caught) {
      const substitute = this.recover(toThrowable(caught));
      if (substitute !== null) buffer.add(substitute);
    }
  }

  /** Moves values from the puts through the buffer to the takes, for as long as any can move. */
  private settle(): void {
    const { buffer, puts, takes } = this;
    for (;;) {
      const [hasItem, hasRoom] = [buffer !== null && buffer.count() > 0, buffer?.isFull() === false];
      const put = puts.firstActive();
      if (hasItem && takes.firstActive()) takes.commitFirst()?.(buffer?.remove() ?? null);
      else if (put && hasRoom) {
        puts.commitFirst()?.(true);
        this.feed(put.value);
      } else if (this.isClosed && !put && !this.isCompleted) {
        this.isCompleted = true;
        this.feed();
        buffer?.close();
      } else if (this.isClosed && takes.firstActive()) takes.commitFirst()?.(null);
      else return;
    }
  }
}
