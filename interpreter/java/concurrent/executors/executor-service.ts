/** `ExecutorService`: the life cycle of our pools, and the methods that are built on `execute`. */
import {
  currentTask,
  declareClass,
  declareInterface,
  exception,
  forwarded,
  illegalArgument,
  implement,
  type Implementation,
  interruptTask,
  invokeMethod,
  isTruthy,
  JavaObject,
  type Long,
  MAX_LONG,
  nullPointer,
  overloaded,
  provide,
  type Throwable,
  toArray,
  type Value,
  WaitList,
} from '../../../values';
import type { EnumConstant } from '../../lang/enum';
import { javaText } from '../../lang/object';
import { isInterruptedException, nameOf, waitOn } from '../../lang/threads/wait-queues';
import { ArrayList } from '../../util/collections/array-lists';
import { LinkedQueue } from '../collections/linked-queues';
import { outcomeOf } from '../futures/future';
import { FutureTask } from '../futures/future-task';
import { inMilliseconds, inUnit, NANOSECONDS } from '../time-unit';

provide(declareInterface('java.util.concurrent.Executor'), () => ({ methods: forwarded('execute(Runnable)') }));
declareInterface('java.util.concurrent.ExecutorService', 'Executor AutoCloseable');
declareClass('java.util.concurrent.AbstractExecutorService', 'ExecutorService');
declareClass('java.util.concurrent.RejectedExecutionException', 'RuntimeException');

/** A pool only moves forward through these. Queued jobs still run while it is `Draining`. */
export const enum Phase {
  Running,
  Draining,
  Stopping,
  Terminated,
}

export abstract class Pool extends JavaObject {
  phase = Phase.Running;
  completedJobs = 0;
  private readonly terminations = new WaitList(() => `${nameOf(this, 'an executor')} to terminate`);

  abstract accept(runnable: Value): void;
  abstract workerCount(): number;
  abstract activeCount(): number;
  abstract queuedCount(): number;
  /** Interrupts the jobs that run, and gives those that never began. */
  protected abstract dropJobs(): Value[];

  drain(): void {
    if (this.phase === Phase.Running) this.phase = Phase.Draining;
    this.terminateIfDone();
  }

  halt(): Value[] {
    if (this.phase < Phase.Stopping) this.phase = Phase.Stopping;
    const dropped = this.dropJobs();
    this.terminateIfDone();
    return dropped;
  }

  terminateIfDone(): void {
    if (this.phase === Phase.Running || this.phase === Phase.Terminated) return;
    if (this.workerCount() > 0 || (this.phase === Phase.Draining && this.queuedCount() > 0)) return;
    this.terminate();
  }

  protected terminate(): void {
    this.phase = Phase.Terminated;
    this.terminations.wakeAll();
  }

  awaitEnd(milliseconds: number): boolean {
    return waitOn(this.terminations, () => this.phase === Phase.Terminated, milliseconds);
  }

  rejection(runnable: Value): Throwable {
    return exception('RejectedExecutionException', `Task ${javaText(runnable)} rejected from ${this.toString()}`);
  }

  override toString(): string {
    const phase = ['Running', 'Shutting down', 'Shutting down', 'Terminated'][this.phase];
    const threads = `pool size = ${this.workerCount()}, active threads = ${this.activeCount()}`;
    const jobs = `queued tasks = ${this.queuedCount()}, completed tasks = ${this.completedJobs}`;
    return `${super.toString()}[${phase}, ${threads}, ${jobs}]`;
  }
}

export const POOL_METHODS: Record<string, Implementation> = {
  'execute(Runnable)': (pool: Pool, runnable: Value) => pool.accept(runnable),
  'shutdown()': (pool: Pool) => pool.drain(),
  'shutdownNow()': (pool: Pool) => new ArrayList(pool.halt()),
  'isShutdown()': ({ phase }: Pool) => phase !== Phase.Running,
  'isTerminating()': ({ phase }: Pool) => phase !== Phase.Running && phase !== Phase.Terminated,
  'isTerminated()': ({ phase }: Pool) => phase === Phase.Terminated,
  'awaitTermination(long, TimeUnit)': (pool: Pool, amount: Long, unit: EnumConstant) =>
    pool.awaitEnd(inMilliseconds(amount, unit)),
  'getPoolSize()': (pool: Pool) => pool.workerCount(),
};

function started(executor: Value, future: Value): Value {
  invokeMethod(executor, 'execute', future);
  return future;
}

const submit = (executor: Value, ...job: Value[]): Value =>
  started(executor, invokeMethod(executor, 'newTaskFor', ...job));

function callablesIn(bodies: Value): Value[] {
  const callables = toArray(bodies);
  if (callables.includes(null)) throw nullPointer();
  return callables;
}

/** Waits for a future of any kind. Only an interrupt is thrown. */
function awaitDone(future: Value, milliseconds: number): void {
  const limit = milliseconds === Infinity ? [] : [inUnit(Math.max(milliseconds, 0), NANOSECONDS), NANOSECONDS];
  const { failure } = outcomeOf(() => invokeMethod(future, 'get', ...limit));
  if (isInterruptedException(failure)) throw failure;
}

function invokeAll(executor: Value, bodies: Value, amount?: Long, unit?: EnumConstant): Value {
  const deadline = performance.now() + inMilliseconds(amount, unit);
  const futures: Value[] = [];
  try {
    for (const body of callablesIn(bodies)) futures.push(submit(executor, body));
    for (const future of futures) awaitDone(future, deadline - performance.now());
  } finally {
    for (const future of futures) invokeMethod(future, 'cancel', true);
  }
  return new ArrayList(futures);
}

/** It puts each future that it has made into a queue when that is done. */
class CompletionService extends JavaObject {
  static {
    declareInterface('java.util.concurrent.CompletionService');
    implement(this, 'java.util.concurrent.ExecutorCompletionService', 'CompletionService');
  }

  constructor(
    private readonly executor: Value,
    readonly finished: Value = new LinkedQueue(),
  ) {
    super();
  }

  start(body: Value, fixedResult?: Value): FutureTask {
    const future = new FutureTask(body, fixedResult);
    future.whenDone = () => void invokeMethod(this.finished, 'add', future);
    started(this.executor, future);
    return future;
  }
}

function invokeAny(executor: Value, bodies: Value, amount?: Long, unit?: EnumConstant): Value {
  const deadline = performance.now() + inMilliseconds(amount, unit);
  const finished = new LinkedQueue();
  const service = new CompletionService(executor, finished);
  const futures: FutureTask[] = [];
  try {
    for (const body of callablesIn(bodies)) futures.push(service.start(body));
    for (let left = futures.length; left > 0; left--) {
      const future = finished.takeWithin(deadline - performance.now());
      if (future === null) throw exception('TimeoutException', null);
      const { value, failure } = outcomeOf(() => invokeMethod(future, 'get'));
      if (failure === null) return value;
      if (left === 1) throw failure;
    }
    throw illegalArgument(null);
  } finally {
    for (const future of futures) future.requestCancel(true);
  }
}

/** An interrupt stops the jobs, but does not end the wait for them. */
export function closeExecutor(executor: Value): void {
  invokeMethod(executor, 'shutdown');
  let wasInterrupted = false;
  const awaitEnd = (): Value =>
    executor instanceof Pool
      ? executor.awaitEnd(Infinity)
      : invokeMethod(executor, 'awaitTermination', MAX_LONG, NANOSECONDS);
  while (!isTruthy(invokeMethod(executor, 'isTerminated'))) {
    const { failure } = outcomeOf(awaitEnd);
    if (failure === null) continue;
    if (!isInterruptedException(failure)) throw failure;
    wasInterrupted = true;
    invokeMethod(executor, 'shutdownNow');
  }
  if (wasInterrupted) interruptTask(currentTask());
}

const SUBMITTING: Record<string, Implementation> = {
  ...overloaded(['submit(Callable)', 'submit(Runnable, Object)'], submit),
  'submit(Runnable)': (executor: Value, body: Value) => submit(executor, body, null),
  ...overloaded(['invokeAll(Collection)', 'invokeAll(Collection, long, TimeUnit)'], invokeAll),
  ...overloaded(['invokeAny(Collection)', 'invokeAny(Collection, long, TimeUnit)'], invokeAny),
};

provide('ExecutorService', () => ({
  methods: {
    ...forwarded(...Object.keys(SUBMITTING)),
    ...forwarded('shutdown()', 'shutdownNow()', 'isShutdown()', 'isTerminated()', 'awaitTermination(long, TimeUnit)'),
    'close()': closeExecutor,
  },
}));

provide('AbstractExecutorService', () => ({
  methods: {
    ...SUBMITTING,
    ...overloaded(
      ['newTaskFor(Callable)', 'newTaskFor(Runnable, Object)'],
      (_: Value, body: Value, fixedResult?: Value) => new FutureTask(body, fixedResult),
    ),
  },
}));

provide('ExecutorCompletionService', () => ({
  constructors: overloaded(
    ['(Executor)', '(Executor, BlockingQueue)'],
    (executor: Value, finished?: Value) => new CompletionService(executor, finished),
  ),
  methods: {
    ...overloaded(
      ['submit(Callable)', 'submit(Runnable, Object)'],
      (service: CompletionService, body: Value, result?: Value) => service.start(body, result),
    ),
    'take()': ({ finished }: CompletionService) => invokeMethod(finished, 'take'),
    ...overloaded(['poll()', 'poll(long, TimeUnit)'], ({ finished }: CompletionService, ...limit: Value[]) =>
      invokeMethod(finished, 'poll', ...limit),
    ),
  },
}));
