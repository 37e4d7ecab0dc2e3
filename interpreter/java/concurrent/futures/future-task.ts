import {
  currentTask,
  declareInterface,
  implement,
  interruptTask,
  invokeMethod,
  provide,
  type Throwable,
  toThrowable,
  type Value,
} from '../../../values';
import { javaText } from '../../lang/object';
import { noteUnreadFailure } from '../../lang/threads/unread-failures';
import { callerOf } from '../../util/function';
import { cancelled, failed, Future, FUTURE_METHODS, type Outcome, succeeded } from './future';

/** A future with a body, which runs in whichever task calls `perform`. */
export class FutureTask extends Future {
  static {
    declareInterface('java.util.concurrent.RunnableFuture', 'Runnable Future');
    implement(this, 'java.util.concurrent.FutureTask', 'RunnableFuture');
  }

  isRunning = false;
  /** It is called when the future has its outcome, in the task that gave it. */
  whenDone: (() => void) | null = null;

  /** `body` is a Callable, unless there is a `fixedResult`: then it is a Runnable. */
  constructor(
    private body: Value,
    private readonly fixedResult?: Value,
  ) {
    super();
  }

  protected evaluate(): Value {
    if (this.fixedResult === undefined) return callerOf(this.body, 'call')();
    callerOf(this.body, 'run')();
    return this.fixedResult;
  }

  /** If it `repeats`, a success is no outcome. The result is whether it may run again. */
  perform(repeats = false): boolean {
    if (this.outcome || this.isRunning) return false;
    this.isRunning = true;
    this.runner = currentTask();
    try {
      const value = this.evaluate();
      if (!repeats) this.finish(succeeded(value));
    } catch (caught) {
      this.fail(caught);
    } finally {
      this.isRunning = false;
      this.runner = null;
    }
    return this.outcome === null;
  }

  private fail(caught: unknown): void {
    try {
      const failure = toThrowable(caught);
      if (this.outcome === null) noteUnreadFailure(this, 'future', failure);
      this.finish(failed(failure));
    } finally {
      this.abandon();
    }
  }

  /** Cancels it because its task was stopped, so that nobody waits for it in vain. */
  abandon(): void {
    if (this.outcome === null) this.settle(cancelled());
  }

  finish(outcome: Outcome): boolean {
    if (!this.settle(outcome)) return false;
    // The body may hold much that the result does not.
    this.body = null;
    this.whenDone?.();
    if (this.javaClass !== this.constructor.prototype.javaClass) this.tellSubclass();
    return true;
  }

  protected tellSubclass(): void {
    invokeMethod(this, 'done');
  }

  requestCancel(interrupts: boolean): boolean {
    if (this.outcome) return false;
    if (interrupts && this.isRunning && this.runner) interruptTask(this.runner);
    return this.finish(cancelled());
  }

  private statusText(): string {
    if (this.outcome === null) return `Not completed, task = ${javaText(this.body)}`;
    const { isCancelled, failure } = this.outcome;
    if (isCancelled) return 'Cancelled';
    return failure ? `Completed exceptionally: ${failure.toString()}` : 'Completed normally';
  }

  override toString(): string {
    return `${super.toString()}[${this.statusText()}]`;
  }
}

provide('FutureTask', () => ({
  constructors: {
    '(Callable)': (body: Value) => new FutureTask(body),
    '(Runnable, Object)': (body: Value, result: Value) => new FutureTask(body, result),
  },
  methods: {
    ...FUTURE_METHODS,
    'run()': (task: FutureTask) => void task.perform(),
    'runAndReset()': (task: FutureTask) => task.perform(true),
    'set(Object)': (task: FutureTask, value: Value) => void task.finish(succeeded(value)),
    'setException(Throwable)': (task: FutureTask, failure: Throwable) => void task.finish(failed(failure)),
    'done()': () => null,
  },
}));
