/** What waits at a channel: a task, or a callback. */
import '../../java/concurrent/locks/locks';
import { currentThread } from '../../java/lang/threads/thread';
import { isInterruptedException } from '../../java/lang/threads/wait-queues';
import {
  type BindingFrame,
  implement,
  JavaObject,
  spawnTask,
  Throwable,
  toThrowable,
  type Value,
  WaitList,
} from '../../values';
import type { Handler } from './channel';

/** The JVM runs go blocks and callbacks on so many threads, whose names they take here. */
const DISPATCH_THREADS = 8;

let dispatched = 0;

export function reportUncaught(failure: Throwable): null {
  currentThread().reportUncaught(failure);
  return null;
}

/** Runs a go block or a callback as a task of its own. */
export function dispatch(body: () => unknown, frame?: BindingFrame, onEnd?: () => void): void {
  const name = `async-dispatch-${(dispatched++ % DISPATCH_THREADS) + 1}`;
  spawnTask({ name, isDaemon: true, frame, onEnd }, () => {
    try {
      body();
    } catch (caught) {
      reportUncaught(toThrowable(caught));
    }
  });
}

let selectionsMade = 0;

/** A wait for the first of some operations. */
export abstract class Selection extends JavaObject {
  static {
    implement(this, 'clojure.core.async$alt_flag$reify');
  }

  readonly id = ++selectionsMade;
  isActive = true;

  /** Takes the result of an operation that had to wait. It may run the program's code. */
  abstract finish(result: Value, port: Value): null;

  /** Like `finish`, for a caller that holds a channel's lock and so must run none of the program's code. */
  finishSoon(result: Value, port: Value): void {
    this.finish(result, port);
  }
}

export class CallbackSelection extends Selection {
  constructor(private readonly callback: ((result: Value, port: Value) => unknown) | null) {
    super();
  }

  finish(result: Value, port: Value): null {
    this.callback?.(result, port);
    return null;
  }

  override finishSoon(result: Value, port: Value): void {
    if (this.callback) dispatch(() => this.finish(result, port));
  }
}

export class BlockingSelection extends Selection {
  private outcome: [result: Value, port: Value] | null = null;
  private waiters: WaitList | null = null;

  finish(result: Value, port: Value): null {
    this.outcome = [result, port];
    this.waiters?.wakeOne();
    return null;
  }

  /** As on the JVM, the operation stays on offer after an interrupt. After Stop it does not, so that no value is lost. */
  awaitOutcome(describe: () => string): [result: Value, port: Value] {
    this.waiters = new WaitList(describe);
    try {
      while (this.outcome === null) this.waiters.waitUntil(() => this.outcome !== null);
      return this.outcome;
    } catch (caught) {
      if (!(caught instanceof Throwable && isInterruptedException(caught))) this.isActive = false;
      throw caught;
    }
  }
}

/** One operation of a selection. */
export class Choice extends JavaObject implements Handler {
  static {
    implement(this, 'clojure.core.async$alt_handler$reify', 'java.util.concurrent.locks.Lock');
  }

  constructor(
    readonly selection: Selection,
    readonly port: Value,
    readonly mayWait = true,
  ) {
    super();
  }

  isActive(): boolean {
    return this.selection.isActive;
  }

  commit(): (result: Value) => void {
    this.selection.isActive = false;
    return (result) => this.selection.finishSoon(result, this.port);
  }
}
