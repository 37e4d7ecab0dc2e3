/** `CompletableFuture`, apart from the stages that depend on one. */
import {
  cast,
  declareClass,
  declareInterface,
  exception,
  guard,
  implement,
  invokeMethod,
  type JavaArray,
  JavaObject,
  lambda,
  type Long,
  overloaded,
  provide,
  sleep,
  spawnTask,
  stopTask,
  type Task,
  type Throwable,
  type Value,
} from '../../../values';
import type { EnumConstant } from '../../lang/enum';
import { currentThread } from '../../lang/threads/thread';
import { noteFailureRead, noteUnreadFailure } from '../../lang/threads/unread-failures';
import { type Timeout, UNINTERRUPTIBLY } from '../../lang/threads/wait-queues';
import { callerOf } from '../../util/function';
import { blockingInPool, COMMON_POOL } from '../executors/fork-join';
import { inMilliseconds } from '../time-unit';
import { cancelled, failed, Future, FUTURE_METHODS, type Outcome, outcomeOf, succeeded } from './future';

declareClass('java.util.concurrent.CompletionException', 'RuntimeException');
declareInterface('java.util.concurrent.CompletionStage');

const isCompletionException = guard('CompletionException');
const isCancellation = guard('CancellationException');

/** What a dependent does with an outcome. It gives the future that it has settled, whose own dependents are then due. */
export type Reaction = (outcome: Outcome) => CompletableFuture | null;

export class CompletableFuture extends Future {
  static {
    implement(this, 'java.util.concurrent.CompletableFuture', 'Future CompletionStage');
  }

  readonly dependents: Reaction[] = [];

  /** Like `settle`, as a `Reaction` gives it. */
  resolve(outcome: Outcome): this | null {
    return this.settle(outcome) ? this : null;
  }

  /** Takes the outcome of a step, whose failure is wrapped as the JVM wraps it. */
  resolveStep({ value, failure }: Outcome): this | null {
    if (failure === null) return this.resolve(succeeded(value));
    if (this.outcome === null && this.dependents.length === 0 && !isCancellation(failure))
      noteUnreadFailure(this, 'future', this.causeOf(failure));
    return this.resolve(failed(asCompletionException(failure)));
  }

  completeWith(outcome: Outcome): boolean {
    const isFirst = this.settle(outcome);
    runDependents(this);
    return isFirst;
  }

  /** The reaction runs now if there is an outcome. */
  react(reaction: Reaction): void {
    noteFailureRead(this);
    if (this.outcome) runDependents(reaction(this.outcome));
    else this.dependents.push(reaction);
  }

  requestCancel(): boolean {
    return this.completeWith(cancelled()) || this.outcome?.isCancelled === true;
  }

  override awaitOutcome(timeout: Timeout): Outcome | null {
    return this.outcome ?? blockingInPool(() => super.awaitOutcome(timeout));
  }

  protected override causeOf(failure: Throwable): Throwable {
    return (isCompletionException(failure) && failure.cause) || failure;
  }

  private statusText(): string {
    const { outcome, dependents } = this;
    if (outcome === null) return `Not completed${dependents.length > 0 ? `, ${dependents.length} dependents` : ''}`;
    return outcome.failure ? `Completed exceptionally: ${outcome.failure.toString()}` : 'Completed normally';
  }

  override toString(): string {
    return `${super.toString()}[${this.statusText()}]`;
  }
}

function asCompletionException(failure: Throwable): Throwable {
  return isCompletionException(failure) ? failure : exception('CompletionException', String(failure), failure);
}

/** The newest dependent runs first. A loop does it, since a chain of stages may be longer than the stack is deep. */
function runDependents(settled: CompletableFuture | null): void {
  const unfinished = settled ? [settled] : [];
  for (let future; (future = unfinished.pop());) {
    const reaction = future.dependents.pop();
    if (!reaction || !future.outcome) continue;
    if (future.dependents.length > 0) unfinished.push(future);
    const next = reaction(future.outcome);
    if (next) unfinished.push(next);
  }
}

/** Has the executor call `step`, unless the future has an outcome by then. */
export function stepAsync(future: CompletableFuture, executor: Value, step: () => CompletableFuture | null): void {
  const run = (): null => (future.outcome || runDependents(step()), null);
  invokeMethod(executor, 'execute', lambda('java.util.concurrent/completion', run));
}

function completeAsync(future: CompletableFuture, compute: () => Value, executor: Value = COMMON_POOL): Value {
  stepAsync(future, executor, () => future.resolveStep(outcomeOf(compute)));
  return future;
}

function settled(outcome: Outcome): CompletableFuture {
  return Object.assign(new CompletableFuture(), { outcome });
}

const givenFailure = (failure: Throwable): Outcome => ({ ...failed(failure), isCancelled: isCancellation(failure) });

function join(future: CompletableFuture): Value {
  const outcome = future.awaitOutcome(UNINTERRUPTIBLY);
  if (!outcome?.failure || outcome.isCancelled) return future.report(outcome);
  noteFailureRead(future);
  throw asCompletionException(outcome.failure);
}

function runLater(milliseconds: number, action: () => unknown): Task {
  const due = performance.now() + milliseconds;
  return spawnTask({ name: 'CompletableFutureDelayScheduler', isDaemon: true }, () => {
    sleep(Math.max(due - performance.now(), 0));
    const { failure } = outcomeOf(() => (action(), null));
    if (failure) currentThread().reportUncaught(failure);
  });
}

function completeLater(future: CompletableFuture, outcome: () => Outcome, amount: Long, unit: EnumConstant): Value {
  let isDue = false;
  const timer = runLater(inMilliseconds(amount, unit), () => {
    isDue = true;
    future.completeWith(outcome());
  });
  future.react(() => (isDue || stopTask(timer), null));
  return future;
}

class DelayedExecutor extends JavaObject {
  static {
    implement(this, 'java.util.concurrent.CompletableFuture$DelayedExecutor', 'Executor');
  }

  constructor(
    private readonly delay: number,
    private readonly target: Value,
  ) {
    super();
  }

  execute(runnable: Value): void {
    runLater(this.delay, () => invokeMethod(this.target, 'execute', runnable));
  }
}

function allOf(futures: readonly CompletableFuture[]): CompletableFuture {
  if (futures.length === 0) return settled(succeeded(null));
  const all = new CompletableFuture();
  let left = futures.length;
  const countDown = (): CompletableFuture | null =>
    --left > 0 ? null : all.resolveStep(futures.find(({ outcome }) => outcome?.failure)?.outcome ?? succeeded(null));
  for (const future of futures) future.react(countDown);
  return all;
}

function anyOf(futures: readonly CompletableFuture[]): CompletableFuture {
  const first = new CompletableFuture();
  for (const future of futures) if (first.outcome === null) future.react((outcome) => first.resolveStep(outcome));
  return first;
}

const futuresIn = (array: JavaArray): CompletableFuture[] =>
  array.toValues().map((item) => cast(item, CompletableFuture));

provide('CompletableFuture', () => ({
  constructors: { '()': () => new CompletableFuture() },
  staticMethods: {
    ...overloaded(['completedFuture(Object)', 'completedStage(Object)'], (value: Value) => settled(succeeded(value))),
    ...overloaded(['failedFuture(Throwable)', 'failedStage(Throwable)'], (failure: Throwable) =>
      settled(givenFailure(failure)),
    ),
    ...overloaded(['supplyAsync(Supplier)', 'supplyAsync(Supplier, Executor)'], (body: Value, executor?: Value) =>
      completeAsync(new CompletableFuture(), callerOf(body, 'get'), executor),
    ),
    ...overloaded(['runAsync(Runnable)', 'runAsync(Runnable, Executor)'], (body: Value, executor?: Value) =>
      completeAsync(new CompletableFuture(), () => (callerOf(body, 'run')(), null), executor),
    ),
    'allOf(CompletableFuture[])': (futures: JavaArray) => allOf(futuresIn(futures)),
    'anyOf(CompletableFuture[])': (futures: JavaArray) => anyOf(futuresIn(futures)),
    ...overloaded(
      ['delayedExecutor(long, TimeUnit)', 'delayedExecutor(long, TimeUnit, Executor)'],
      (amount: Long, unit: EnumConstant, target: Value = COMMON_POOL) =>
        new DelayedExecutor(inMilliseconds(amount, unit), target),
    ),
  },
  methods: {
    ...FUTURE_METHODS,
    'join()': join,
    'getNow(Object)': (future: CompletableFuture, absent: Value) => (future.outcome ? join(future) : absent),
    'isCompletedExceptionally()': ({ outcome }: CompletableFuture) => Boolean(outcome?.failure),
    'getNumberOfDependents()': ({ dependents }: CompletableFuture) => dependents.length,
    'complete(Object)': (future: CompletableFuture, value: Value) => future.completeWith(succeeded(value)),
    'completeExceptionally(Throwable)': (future: CompletableFuture, failure: Throwable) =>
      future.completeWith(givenFailure(failure)),
    ...overloaded(
      ['completeAsync(Supplier)', 'completeAsync(Supplier, Executor)'],
      (future: CompletableFuture, body: Value, executor?: Value) =>
        completeAsync(future, callerOf(body, 'get'), executor),
    ),
    'obtrudeValue(Object)': (future: CompletableFuture, value: Value) => {
      future.outcome = null;
      future.completeWith(succeeded(value));
    },
    'obtrudeException(Throwable)': (future: CompletableFuture, failure: Throwable) => {
      future.outcome = null;
      future.completeWith(givenFailure(failure));
    },
    'orTimeout(long, TimeUnit)': (future: CompletableFuture, amount: Long, unit: EnumConstant) =>
      completeLater(future, () => failed(exception('TimeoutException', null)), amount, unit),
    'completeOnTimeout(Object, long, TimeUnit)': (
      future: CompletableFuture,
      value: Value,
      amount: Long,
      unit: EnumConstant,
    ) => completeLater(future, () => succeeded(value), amount, unit),
    ...overloaded(['copy()', 'minimalCompletionStage()'], (future: CompletableFuture) => anyOf([future])),
    'toCompletableFuture()': (future: CompletableFuture) => future,
    'newIncompleteFuture()': () => new CompletableFuture(),
    'defaultExecutor()': () => COMMON_POOL,
  },
}));
