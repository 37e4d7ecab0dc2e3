/** `ForkJoinPool` and its tasks. A task that joins one which has not begun runs it itself, so no work needs stealing. */
import { availableParallelism } from 'node:os';
import {
  cast,
  classNamed,
  currentTask,
  declareInterface,
  exception,
  forwarded,
  illegalArgument,
  implement,
  invokeMethod,
  isInstance,
  isTruthy,
  JavaObject,
  type Long,
  overloaded,
  provide,
  provideToSubclasses,
  type Throwable,
  toArray,
  toThrowable,
  type Value,
} from '../../../values';
import type { EnumConstant } from '../../lang/enum';
import { noteFailureRead } from '../../lang/threads/unread-failures';
import { type Timeout, UNINTERRUPTIBLY } from '../../lang/threads/wait-queues';
import { cancelled, failed, FUTURE_METHODS, type Outcome, succeeded } from '../futures/future';
import { FutureTask } from '../futures/future-task';
import { inMilliseconds } from '../time-unit';
import { closeExecutor, Phase, POOL_METHODS } from './executor-service';
import { PoolThread, TaskPool } from './task-pool';
import { callerOf } from '../../util/function';

let poolsMade = 0;

class WorkerThread extends PoolThread {
  static {
    implement(this, 'java.util.concurrent.ForkJoinWorkerThread', 'Thread');
  }
}

class DefaultFactory extends JavaObject {
  static {
    const factory = declareInterface('java.util.concurrent.ForkJoinPool$ForkJoinWorkerThreadFactory');
    implement(this, 'java.util.concurrent.ForkJoinPool$DefaultForkJoinWorkerThreadFactory', factory.name);
    provide(factory, () => ({ methods: forwarded('newThread(ForkJoinPool)') }));
  }

  newThread(pool: ForkJoinPool): PoolThread {
    return pool.threadOfKind(WorkerThread);
  }
}

const DEFAULT_FACTORY = new DefaultFactory();

export class ForkJoinPool extends TaskPool {
  static {
    implement(this, 'java.util.concurrent.ForkJoinPool', 'AbstractExecutorService');
  }

  factory: Value = DEFAULT_FACTORY;
  handler: Value = null;
  isAsync = false;

  constructor(
    readonly parallelism = availableParallelism(),
    name = `ForkJoinPool-${++poolsMade}`,
  ) {
    super({ nameThread: (number) => `${name}-worker-${number + 1}`, isDaemon: true, size: parallelism });
    if (parallelism <= 0) throw illegalArgument(null);
  }

  protected override newThread(): PoolThread {
    const { factory } = this;
    const thread =
      factory instanceof DefaultFactory
        ? factory.newThread(this)
        : cast(callerOf(factory, 'newThread')(this), WorkerThread);
    thread.handler = this.handler ?? thread.handler;
    return thread;
  }

  /** A task that was accepted before the shutdown may still fork. */
  protected override isOpen(): boolean {
    return super.isOpen() || (this.phase === Phase.Draining && currentPool() === this);
  }

  protected override dropJobs(): Value[] {
    for (const job of super.dropJobs()) if (job instanceof FutureTask) job.abandon();
    return [];
  }
}

/**
 * The JVM's has a thread fewer than the machine has cores, and with two cores `CompletableFuture` takes a new thread for
 * each job instead. This one has room for all of a small program's jobs, on any machine.
 */
const COMMON_POOL_SIZE = 256;

class CommonPool extends ForkJoinPool {
  override size = COMMON_POOL_SIZE;

  /** It cannot be shut down. */
  override drain(): void {}

  override halt(): Value[] {
    return [];
  }

  override awaitEnd(milliseconds: number): boolean {
    this.awaitIdle(milliseconds);
    return false;
  }
}

export const COMMON_POOL = new CommonPool(Math.max(availableParallelism() - 1, 1), 'ForkJoinPool.commonPool');

function currentPool(): ForkJoinPool | null {
  const { thread } = currentTask();
  return thread instanceof PoolThread && thread.pool instanceof ForkJoinPool ? thread.pool : null;
}

/** While a worker waits in `block`, its pool runs one more, since the awaited job may be in the queue. */
export function blockingInPool<Result>(block: () => Result): Result {
  const pool = currentPool();
  if (!pool) return block();
  pool.size++;
  try {
    pool.addWorker();
    return block();
  } finally {
    pool.size--;
  }
}

class ForkJoinTask extends FutureTask {
  static {
    implement(this, 'java.util.concurrent.ForkJoinTask', 'Future Serializable');
  }

  pool: ForkJoinPool | null = null;

  constructor(body: Value = null, fixedResult?: Value) {
    super(body, fixedResult);
  }

  run(): void {
    this.perform();
  }

  startIn(pool: ForkJoinPool): this {
    this.pool = pool;
    pool.accept(this);
    return this;
  }

  protected override tellSubclass(): void {}

  override requestCancel(): boolean {
    return this.finish(cancelled()) || this.outcome?.isCancelled === true;
  }

  override awaitOutcome(timeout: Timeout): Outcome | null {
    if (this.pool !== null && this.pool === currentPool()) this.perform();
    return this.outcome ?? blockingInPool(() => super.awaitOutcome(timeout));
  }

  /** Unlike `get`, it throws the task's own exception. */
  joined(): Value {
    const outcome = this.awaitOutcome(UNINTERRUPTIBLY);
    if (!outcome?.failure) return this.report(outcome);
    noteFailureRead(this);
    throw outcome.failure;
  }
}

class AdaptedTask extends ForkJoinTask {
  static {
    implement(this, 'java.util.concurrent.ForkJoinTask$AdaptedCallable', 'ForkJoinTask RunnableFuture');
  }

  /** A checked exception is wrapped, since `join` declares none. */
  protected override evaluate(): Value {
    try {
      return super.evaluate();
    } catch (caught) {
      const failure = toThrowable(caught);
      const isUnchecked = ['RuntimeException', 'Error'].some((name) => isInstance(classNamed(name), failure));
      throw isUnchecked ? failure : exception('RuntimeException', failure.toString(), failure);
    }
  }
}

class RecursiveTask extends ForkJoinTask {
  static {
    implement(this, 'java.util.concurrent.RecursiveTask', 'ForkJoinTask');
  }

  protected override evaluate(): Value {
    return invokeMethod(this, 'compute');
  }
}

class RecursiveAction extends RecursiveTask {
  static {
    implement(this, 'java.util.concurrent.RecursiveAction', 'ForkJoinTask');
  }

  protected override evaluate(): Value {
    super.evaluate();
    return null;
  }
}

for (const Kind of [RecursiveTask, RecursiveAction])
  provide(Kind.prototype.javaClass, () => ({
    constructors: { '()': () => new Kind() },
    methods: forwarded('compute()'),
  }));

const fork = (task: ForkJoinTask): Value => task.startIn(currentPool() ?? COMMON_POOL);
const invoke = (task: ForkJoinTask): Value => (task.perform(), task.joined());
const adapt = (body: Value, fixedResult?: Value): Value => new AdaptedTask(body, fixedResult);

function invokeAll(given: readonly Value[]): void {
  const tasks = given.map((task) => cast(task, ForkJoinTask));
  for (const task of tasks.slice(1)) fork(task);
  for (const task of tasks) invoke(task);
}

provide('ForkJoinTask', () => ({
  staticMethods: {
    ...overloaded(['adapt(Callable)', 'adapt(Runnable, Object)'], adapt),
    'adapt(Runnable)': (body: Value) => adapt(body, null),
    'invokeAll(ForkJoinTask, ForkJoinTask)': (first: Value, second: Value) => invokeAll([first, second]),
    'invokeAll(ForkJoinTask[])': (tasks: Value) => invokeAll(toArray(tasks)),
    'invokeAll(Collection)': (tasks: Value) => (invokeAll(toArray(tasks)), tasks),
    'inForkJoinPool()': () => currentPool() !== null,
    'getPool()': currentPool,
  },
  methods: {
    ...FUTURE_METHODS,
    ...forwarded('run()'),
    'fork()': fork,
    'invoke()': invoke,
    'quietlyInvoke()': (task: ForkJoinTask) => void task.perform(),
    'join()': (task: ForkJoinTask) => task.joined(),
    'quietlyJoin()': (task: ForkJoinTask) => void task.awaitOutcome(UNINTERRUPTIBLY),
    'complete(Object)': (task: ForkJoinTask, value: Value) => void task.finish(succeeded(value)),
    'completeExceptionally(Throwable)': (task: ForkJoinTask, failure: Throwable) => void task.finish(failed(failure)),
    'getRawResult()': ({ outcome }: ForkJoinTask) => outcome?.value,
    'getException()': ({ outcome }: ForkJoinTask) => outcome?.failure,
    'isCompletedNormally()': ({ outcome }: ForkJoinTask) => outcome?.failure === null,
    'isCompletedAbnormally()': ({ outcome }: ForkJoinTask) => Boolean(outcome?.failure),
  },
}));

provide(declareInterface('java.util.concurrent.ForkJoinPool$ManagedBlocker'), () => ({
  methods: forwarded('block()', 'isReleasable()'),
}));

function managedBlock(blocker: Value): void {
  let isOver = false;
  while (!isOver && !isTruthy(invokeMethod(blocker, 'isReleasable')))
    isOver = isTruthy(blockingInPool(() => invokeMethod(blocker, 'block')));
}

const submit = (pool: ForkJoinPool, task: ForkJoinTask): ForkJoinTask => task.startIn(pool);

provide('ForkJoinWorkerThread', () => ({ methods: { 'getPool()': ({ pool }: WorkerThread) => pool } }));
provideToSubclasses('ForkJoinWorkerThread', {
  constructors: { '(ForkJoinPool)': (pool: ForkJoinPool) => DEFAULT_FACTORY.newThread(pool) },
});

const WITH_FACTORY = 'int, ForkJoinPool$ForkJoinWorkerThreadFactory, Thread$UncaughtExceptionHandler?, boolean';

provide('ForkJoinPool', () => ({
  constructors: {
    ...overloaded(['()', '(int)'], (parallelism?: number) => new ForkJoinPool(parallelism)),
    // The rest only say how many idle threads to keep, and for how long.
    ...overloaded(
      [`(${WITH_FACTORY})`, `(${WITH_FACTORY}, int, int, int, Predicate?, long, TimeUnit)`],
      (parallelism: number, factory: Value, handler: Value, isAsync: boolean) =>
        Object.assign(new ForkJoinPool(parallelism), { factory, handler, isAsync }),
    ),
  },
  staticFields: { defaultForkJoinWorkerThreadFactory: DEFAULT_FACTORY },
  staticMethods: {
    'commonPool()': () => COMMON_POOL,
    'getCommonPoolParallelism()': () => COMMON_POOL.parallelism,
    'managedBlock(ForkJoinPool$ManagedBlocker)': managedBlock,
  },
  methods: {
    ...POOL_METHODS,
    'submit(ForkJoinTask)': submit,
    'execute(ForkJoinTask)': (pool: ForkJoinPool, task: ForkJoinTask) => void submit(pool, task),
    'invoke(ForkJoinTask)': (pool: ForkJoinPool, task: ForkJoinTask) => submit(pool, task).joined(),
    ...overloaded(
      ['newTaskFor(Callable)', 'newTaskFor(Runnable, Object)'],
      (pool: ForkJoinPool, body: Value, fixedResult?: Value) =>
        Object.assign(new AdaptedTask(body, fixedResult), { pool }),
    ),
    'close()': (pool: ForkJoinPool) => {
      if (pool !== COMMON_POOL) closeExecutor(pool);
    },
    'getFactory()': (pool: ForkJoinPool) => pool.factory,
    'getAsyncMode()': (pool: ForkJoinPool) => pool.isAsync,
    'getParallelism()': (pool: ForkJoinPool) => pool.parallelism,
    'getActiveThreadCount()': (pool: ForkJoinPool) => pool.activeCount(),
    'isQuiescent()': (pool: ForkJoinPool) => pool.activeCount() === 0,
    'awaitQuiescence(long, TimeUnit)': (pool: ForkJoinPool, amount: Long, unit: EnumConstant) =>
      pool.awaitIdle(inMilliseconds(amount, unit)),
  },
}));
