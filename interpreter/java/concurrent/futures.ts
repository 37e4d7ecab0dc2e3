/** FutureTask and CompletableFuture. */
import {
  cast,
  classNamed,
  currentTask,
  declareClass,
  exception,
  forwarded,
  implement,
  type Implementation,
  invokeMethod,
  isInstance,
  type JavaArray,
  JavaObject,
  lambda,
  type Long,
  overloaded,
  pausing,
  provide,
  ROOT_FRAME,
  runToEnd,
  startTask,
  type Steps,
  type Task,
  type Throwable,
  toThrowable,
  type Value,
  waiting,
} from '../../values';
import type { EnumConstant } from '../lang/enum';
import { stepsOfCall } from '../lang/threads/thread';
import { callerOf } from '../util/function';
import { inMilliseconds } from './time-unit';

declareClass('java.util.concurrent.CompletionException', 'RuntimeException');

type Outcome =
  { readonly value: Value; readonly failure: null } | { readonly value: null; readonly failure: Throwable };

const success = (value: Value): Outcome => ({ value, failure: null });
const failed = (failure: Throwable): Outcome => ({ value: null, failure });

const isA = (name: string, failure: Throwable | null): boolean => isInstance(classNamed(name), failure);

abstract class Promised extends JavaObject {
  outcome: Outcome | null = null;
  private wasCancelled = false;
  private readonly listeners: ((outcome: Outcome) => void)[] = [];

  settle(outcome: Outcome): boolean {
    if (this.outcome) return false;
    this.outcome = outcome;
    for (const listener of this.listeners.splice(0).reverse()) listener(outcome);
    return true;
  }

  whenSettled(listener: (outcome: Outcome) => void): void {
    if (this.outcome) listener(this.outcome);
    else this.listeners.push(listener);
  }

  isDone(): boolean {
    return this.outcome !== null;
  }

  isSettled(): boolean {
    return this.isDone();
  }

  isCancelled(): boolean {
    return this.wasCancelled;
  }

  cancel(_interrupts: boolean): boolean {
    if (this.outcome) return false;
    this.wasCancelled = true;
    return this.settle(failed(exception('CancellationException', null)));
  }

  get(amount?: Long, unit?: EnumConstant): Value {
    return runToEnd(this.result('ExecutionException', inMilliseconds(amount, unit)));
  }

  /** A failure is thrown inside an exception of the class `wrapper`. */
  *result(wrapper: string, milliseconds = Infinity): Steps {
    yield* waiting(() => this.isDone(), milliseconds);
    if (!this.outcome) throw exception('TimeoutException', null);
    const { value, failure } = this.outcome;
    if (failure === null) return value;
    if (this.wasCancelled) throw failure;
    const cause = isA('CompletionException', failure) ? (failure.cause ?? failure) : failure;
    throw exception(wrapper, cause.toString(), cause);
  }
}

export class FutureTask extends Promised {
  static {
    implement(this, 'java.util.concurrent.FutureTask', 'Runnable Future');
  }

  private runner: Task | null = null;

  /** `body` is a Callable, unless there is a `fixedResult`: then it is a Runnable. */
  constructor(
    private readonly body: Value,
    private readonly fixedResult?: Value,
  ) {
    super();
  }

  /** A periodic task ends only when it fails. */
  *steps(isPeriodic = false): Steps<void> {
    if (this.outcome) return;
    this.runner = currentTask();
    try {
      const value = yield* stepsOfCall(this.body, this.fixedResult === undefined ? 'call' : 'run');
      if (!isPeriodic) this.settle(success(this.fixedResult === undefined ? value : this.fixedResult));
    } catch (caught) {
      this.settle(failed(toThrowable(caught)));
    } finally {
      this.runner = null;
    }
  }

  override cancel(interrupts: boolean): boolean {
    if (interrupts && this.runner && !this.outcome) this.runner.isInterrupted = true;
    return super.cancel(interrupts);
  }
}

class CompletableFuture extends Promised {
  static {
    implement(this, 'java.util.concurrent.CompletableFuture', 'Future');
  }

  /** Ends with the result of `compute`, or with what it throws. */
  settleBy(compute: () => Value): void {
    try {
      this.settle(success(compute()));
    } catch (caught) {
      this.fail(toThrowable(caught));
    }
  }

  fail(failure: Throwable): void {
    this.settle(
      failed(
        isA('CompletionException', failure) ? failure : exception('CompletionException', failure.toString(), failure),
      ),
    );
  }

  derive(compute: (outcome: Outcome) => Value): CompletableFuture {
    const derived = new CompletableFuture();
    this.whenSettled((outcome) => derived.settleBy(() => compute(outcome)));
    return derived;
  }

  compose(next: (value: Value) => Value): CompletableFuture {
    const composed = new CompletableFuture();
    this.derive((outcome) => cast(next(valueOf(outcome)), CompletableFuture)).whenSettled(({ value, failure }) => {
      if (failure) composed.fail(failure);
      else cast(value, CompletableFuture).whenSettled((inner) => composed.settleBy(() => valueOf(inner)));
    });
    return composed;
  }
}

function valueOf({ value, failure }: Outcome): Value {
  if (failure) throw failure;
  return value;
}

function settled(outcome: Outcome): CompletableFuture {
  const future = new CompletableFuture();
  future.settle(outcome);
  return future;
}

function startAsync(method: 'get' | 'run'): (body: Value, executor?: Value) => CompletableFuture {
  return (body, executor) => {
    const future = new CompletableFuture();
    function* steps(): Steps<void> {
      try {
        const value = yield* stepsOfCall(body, method);
        future.settle(success(method === 'run' ? null : value));
      } catch (caught) {
        future.fail(toThrowable(caught));
      }
    }
    if (executor === undefined) startTask(steps(), ROOT_FRAME, true);
    else
      invokeMethod(
        executor,
        'execute',
        lambda('java.util.concurrent/async', () => runToEnd(steps()) ?? null),
      );
    return future;
  };
}

/** How each kind of stage makes its result from the outcome of the stage before. */
const STAGES: Readonly<Record<string, (outcome: Outcome, f: Value) => Value>> = {
  thenApply: (outcome, f) => callerOf(f, 'apply')(valueOf(outcome)),
  thenAccept: (outcome, f) => (callerOf(f, 'accept')(valueOf(outcome)), null),
  thenRun: (outcome, f) => (valueOf(outcome), callerOf(f, 'run')(), null),
  handle: ({ value, failure }, f) => callerOf(f, 'apply')(value, failure),
  exceptionally: ({ value, failure }, f) => (failure ? callerOf(f, 'apply')(failure) : value),
  whenComplete: (outcome, f) => (callerOf(f, 'accept')(outcome.value, outcome.failure), valueOf(outcome)),
};

function stageMethods(): Record<string, Implementation> {
  const methods: Record<string, Implementation> = {};
  for (const [name, stage] of Object.entries(STAGES)) {
    const derive = (future: CompletableFuture, f: Value): Value => future.derive((outcome) => stage(outcome, f));
    methods[`${name}(Object)`] = methods[`${name}Async(Object)`] = derive;
  }
  return methods;
}

const FUTURE_METHODS = {
  ...forwarded('isDone()', 'isCancelled()', 'cancel(boolean)'),
  ...overloaded(
    ['get()', 'get(long, TimeUnit)'],
    pausing((future: Promised, amount?: Long, unit?: EnumConstant) =>
      future.result('ExecutionException', inMilliseconds(amount, unit)),
    ),
  ),
};

provide('FutureTask', () => ({
  constructors: {
    '(Callable)': (body: Value) => new FutureTask(body),
    '(Runnable, Object)': (body: Value, result: Value) => new FutureTask(body, result),
  },
  methods: { ...FUTURE_METHODS, 'run()': (task: FutureTask) => runToEnd(task.steps()) },
}));

const futuresIn = (array: JavaArray): CompletableFuture[] =>
  array.toValues().map((item) => cast(item, CompletableFuture));

provide('CompletableFuture', () => ({
  constructors: { '()': () => new CompletableFuture() },
  staticMethods: {
    'completedFuture(Object)': (value: Value) => settled(success(value)),
    'failedFuture(Throwable)': (failure: Throwable) => settled(failed(failure)),
    'supplyAsync(Supplier)': startAsync('get'),
    'supplyAsync(Supplier, Executor)': startAsync('get'),
    'runAsync(Runnable)': startAsync('run'),
    'runAsync(Runnable, Executor)': startAsync('run'),
    'allOf(CompletableFuture[])': (futures: JavaArray) =>
      futuresIn(futures)
        .reduce((all, next) => all.compose(() => next), settled(success(null)))
        .derive((outcome) => (valueOf(outcome), null)),
    'anyOf(CompletableFuture[])': (futures: JavaArray) => {
      const first = new CompletableFuture();
      for (const future of futuresIn(futures)) future.whenSettled((outcome) => first.settleBy(() => valueOf(outcome)));
      return first;
    },
  },
  methods: {
    ...FUTURE_METHODS,
    ...stageMethods(),
    'join()': pausing((future: CompletableFuture) => future.result('CompletionException')),
    'getNow(Object)': (future: CompletableFuture, absent: Value) =>
      future.isDone() ? runToEnd(future.result('CompletionException')) : absent,
    'complete(Object)': (future: CompletableFuture, value: Value) => future.settle(success(value)),
    'completeExceptionally(Throwable)': (future: CompletableFuture, failure: Throwable) =>
      future.settle(failed(failure)),
    'isCompletedExceptionally()': (future: CompletableFuture) => Boolean(future.outcome?.failure),
    'thenCompose(Object)': (future: CompletableFuture, f: Value) =>
      future.compose((value) => callerOf(f, 'apply')(value)),
    'thenCombine(CompletableFuture, Object)': (future: CompletableFuture, other: CompletableFuture, f: Value) =>
      future.compose((value) => other.derive((outcome) => callerOf(f, 'apply')(value, valueOf(outcome)))),
  },
}));
