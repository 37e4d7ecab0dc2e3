/** `ThreadPoolExecutor`, whose workers are threads from a factory that take jobs from the program's queue. */
import {
  bindClass,
  cast,
  declareClass,
  declareInterface,
  forwarded,
  illegalArgument,
  implement,
  type Implementation,
  invokeMethod,
  isStoppingAll,
  isTruthy,
  JavaObject,
  lambda,
  type Long,
  overloaded,
  provide,
  type Throwable,
  toArray,
  toInt,
  toThrowable,
  type Value,
  whileIdle,
  yieldTurn,
} from '../../../values';
import type { EnumConstant } from '../../lang/enum';
import { NORM_PRIORITY, Thread } from '../../lang/threads/thread';
import { ThreadFactory } from '../../lang/threads/thread-builders';
import { isInterruptedException, takeInterrupt } from '../../lang/threads/wait-queues';
import { ArrayList } from '../../util/collections/array-lists';
import { callerOf } from '../../util/function';
import { BlockingQueue } from '../collections/blocking-queues';
import { Future, outcomeOf } from '../futures/future';
import { FutureTask } from '../futures/future-task';
import { inMilliseconds, inUnit, NANOSECONDS } from '../time-unit';
import { Phase, Pool, POOL_METHODS } from './executor-service';

let factoriesMade = 0;

export function defaultThreadFactory(): ThreadFactory {
  const prefix = `pool-${++factoriesMade}-thread-`;
  let threadsMade = 0;
  return new ThreadFactory((body) =>
    Object.assign(new Thread(`${prefix}${++threadsMade}`, body).inherit(), {
      isDaemon: false,
      priority: NORM_PRIORITY,
    }),
  );
}

provide(declareInterface('java.util.concurrent.RejectedExecutionHandler'), () => ({
  methods: forwarded('rejectedExecution(Runnable, ThreadPoolExecutor)'),
}));

function declarePolicy(name: string, handle: (job: Value, pool: ThreadPool) => void): () => Value {
  class Policy extends JavaObject {}
  const type = declareClass(`java.util.concurrent.ThreadPoolExecutor$${name}Policy`, 'RejectedExecutionHandler');
  provide(bindClass(Policy, type), () => ({
    constructors: { '()': () => new Policy() },
    methods: {
      'rejectedExecution(Runnable, ThreadPoolExecutor)': (_: Policy, job: Value, pool: ThreadPool) => handle(job, pool),
    },
  }));
  return () => new Policy();
}

const abortPolicy = declarePolicy('Abort', (job, pool) => {
  throw pool.rejection(job);
});
declarePolicy('CallerRuns', (job, pool) => {
  if (pool.phase === Phase.Running) callerOf(job, 'run')();
});
declarePolicy('Discard', () => {});
declarePolicy('DiscardOldest', (job, pool) => {
  if (pool.phase !== Phase.Running) return;
  invokeMethod(pool.queue, 'poll');
  invokeMethod(pool, 'execute', job);
});

interface Worker {
  thread: Thread | null;
  /** The job that it runs, or will begin with. */
  job: Value;
}

export class ThreadPool extends Pool {
  static {
    implement(this, 'java.util.concurrent.ThreadPoolExecutor', 'AbstractExecutorService');
  }

  largestSize = 0;
  letsCoreExpire = false;
  private readonly workers = new Set<Worker>();
  private readonly idleWorkers = new Set<Worker>();
  private isTerminating = false;

  constructor(
    public coreSize: number,
    public maxSize: number,
    /** How long a worker beyond the core waits for a job, in milliseconds. */
    public keepAlive: number,
    readonly queue: Value,
    public factory: Value = defaultThreadFactory(),
    public rejectionHandler: Value = abortPolicy(),
  ) {
    super();
    checkSizes(coreSize, maxSize);
    if (keepAlive < 0) throw illegalArgument(null);
  }

  workerCount(): number {
    return this.workers.size;
  }

  activeCount(): number {
    return this.workers.size - this.idleWorkers.size;
  }

  queuedCount(): number {
    return toInt(invokeMethod(this.queue, 'size'));
  }

  accept(job: Value): void {
    if (this.phase !== Phase.Running) return this.refuse(job);
    if (this.addWorker(this.coreSize, job)) return;
    if (!this.tryQueue(job)) return this.addWorker(this.maxSize, job) ? undefined : this.refuse(job);
    // The pool may have been shut down while the program's own queue took the job.
    if (this.phase !== Phase.Running && this.withdraw(job)) this.refuse(job);
    else this.addWorker(1);
  }

  private tryQueue(job: Value): boolean {
    if (isTruthy(invokeMethod(this.queue, 'offer', job))) return true;
    if (this.idleWorkers.size === 0) return false;
    // On a core of its own, the idle worker would have made room by now.
    yieldTurn();
    return isTruthy(invokeMethod(this.queue, 'offer', job));
  }

  protected refuse(job: Value): void {
    invokeMethod(this.rejectionHandler, 'rejectedExecution', job, this);
  }

  withdraw(job: Value): boolean {
    const wasQueued = isTruthy(invokeMethod(this.queue, 'remove', job));
    this.terminateIfDone();
    return wasQueued;
  }

  /** Starts a worker, unless there are `limit` of them. */
  addWorker(limit: number, job: Value = null): boolean {
    if (this.workers.size >= limit || this.phase > (job === null ? Phase.Draining : Phase.Running)) return false;
    // It counts from now, since other tasks may run while the factory does.
    const worker: Worker = { thread: null, job };
    this.workers.add(worker);
    if (job === null) this.idleWorkers.add(worker);
    try {
      const body = lambda('java.util.concurrent/worker', () => (this.work(worker), null));
      const made = callerOf(this.factory, 'newThread')(body);
      if (made === null) return false;
      const thread = cast(made, Thread);
      thread.onEnd = () => this.forgetStopped(worker);
      invokeMethod(thread, 'start');
      worker.thread = thread;
      this.largestSize = Math.max(this.largestSize, this.workers.size);
      return true;
    } finally {
      if (worker.thread === null) this.remove(worker);
    }
  }

  private remove(worker: Worker): boolean {
    this.idleWorkers.delete(worker);
    return this.workers.delete(worker);
  }

  private work(worker: Worker): void {
    const { failure } = outcomeOf(() => {
      while ((worker.job ??= this.nextJob(worker)) !== null) this.runJob(worker);
      return null;
    });
    this.remove(worker);
    this.followUp(failure !== null);
    if (failure) throw failure;
  }

  /** Keeps the pool going after a worker has ended. */
  private followUp(hasFailed: boolean): void {
    if (this.queuedCount() > 0 || (hasFailed && this.phase === Phase.Running))
      this.addWorker(hasFailed ? this.maxSize : 1);
    // Each worker that ends wakes the next, which then finds that nothing is left.
    if (this.phase !== Phase.Running) this.idleWorkers.values().next().value?.thread?.raiseInterrupt();
    this.terminateIfDone();
  }

  private runJob(worker: Worker): void {
    const { job, thread } = worker;
    this.idleWorkers.delete(worker);
    if (this.phase >= Phase.Stopping) thread?.raiseInterrupt();
    else takeInterrupt();
    let failure: Throwable | null = null;
    invokeMethod(this, 'beforeExecute', thread, job);
    try {
      callerOf(job, 'run')();
    } catch (caught) {
      failure = toThrowable(caught);
    }
    invokeMethod(this, 'afterExecute', job, failure);
    worker.job = null;
    this.completedJobs++;
    if (failure) throw failure;
  }

  /** Gives nil when the worker is to end. */
  private nextJob(worker: Worker): Value {
    this.idleWorkers.add(worker);
    for (let hasTimedOut = false; ;) {
      if (this.phase >= Phase.Stopping || (this.phase === Phase.Draining && this.queuedCount() === 0)) return null;
      const mayExpire = this.letsCoreExpire || this.workers.size > this.coreSize;
      const isSpare = this.workers.size > this.maxSize || (mayExpire && hasTimedOut);
      if (isSpare && (this.workers.size > 1 || this.queuedCount() === 0)) return null;
      const { value, failure } = outcomeOf(() => this.awaitJob(mayExpire ? this.keepAlive : Infinity));
      if (value !== null) return value;
      if (failure && !isInterruptedException(failure)) throw failure;
      hasTimedOut = failure === null;
    }
  }

  protected awaitJob(milliseconds: number): Value {
    return whileIdle(() =>
      milliseconds === Infinity
        ? invokeMethod(this.queue, 'take')
        : invokeMethod(this.queue, 'poll', inUnit(milliseconds, NANOSECONDS), NANOSECONDS),
    );
  }

  /** Stop cancels the queued jobs too. If this worker alone was stopped, another takes its place. */
  private forgetStopped(worker: Worker): void {
    if (!this.remove(worker)) return;
    const queued = isStoppingAll() && this.queue instanceof BlockingQueue ? this.queue.takeAll() : [];
    for (const job of [worker.job, ...queued]) if (job instanceof FutureTask) job.abandon();
    // A successor comes from the program's factory, which cannot run here.
    if (!isStoppingAll()) new Thread(worker.thread?.name ?? '').spawn(() => this.followUp(true));
    else if (this.workers.size === 0 && this.phase !== Phase.Running) super.terminate();
  }

  /** Has each idle worker look at the pool's settings again. */
  wakeIdleWorkers(): void {
    for (const { thread } of this.idleWorkers) thread?.raiseInterrupt();
  }

  override drain(): void {
    super.drain();
    this.wakeIdleWorkers();
  }

  protected dropJobs(): Value[] {
    for (const { thread } of this.workers) thread?.raiseInterrupt();
    if (this.queue instanceof BlockingQueue) return this.queue.takeAll();
    const dropped = new ArrayList();
    invokeMethod(this.queue, 'drainTo', dropped);
    return toArray(dropped);
  }

  protected override terminate(): void {
    if (this.isTerminating) return;
    this.isTerminating = true;
    try {
      invokeMethod(this, 'terminated');
    } finally {
      super.terminate();
    }
  }
}

function checkSizes(coreSize: number, maxSize: number): void {
  if (coreSize < 0 || maxSize <= 0 || maxSize < coreSize) throw illegalArgument(null);
}

function resize(pool: ThreadPool, coreSize: number, maxSize: number): void {
  checkSizes(coreSize, maxSize);
  Object.assign(pool, { coreSize, maxSize });
  pool.wakeIdleWorkers();
  for (let waiting = pool.queuedCount(); waiting > 0 && pool.addWorker(coreSize);) waiting--;
}

function setExpiry(pool: ThreadPool, keepAlive: number, letsCoreExpire: boolean): void {
  if (keepAlive < 0) throw illegalArgument(null);
  if (keepAlive === 0 && letsCoreExpire) throw illegalArgument('Core threads must have nonzero keep alive times');
  Object.assign(pool, { keepAlive, letsCoreExpire });
  pool.wakeIdleWorkers();
}

/** The constructors that end with a factory, a handler, both or neither. */
export function poolConstructors<First extends unknown[]>(
  parameters: string,
  make: (first: First, factory?: Value, rejectionHandler?: Value) => ThreadPool,
): Record<string, Implementation> {
  const count = parameters.split(',').length;
  const withFactory = (...args: Value[]): Value => make(args.slice(0, count) as First, ...args.slice(count));
  return {
    ...overloaded(
      ['', ', ThreadFactory', ', ThreadFactory, RejectedExecutionHandler'].map((more) => `(${parameters}${more})`),
      withFactory,
    ),
    [`(${parameters}, RejectedExecutionHandler)`]: (...args: Value[]) =>
      make(args.slice(0, count) as First, undefined, args[count]),
  };
}

provide('ThreadPoolExecutor', () => ({
  constructors: poolConstructors<[number, number, Long, EnumConstant, Value]>(
    'int, int, long, TimeUnit, BlockingQueue',
    ([coreSize, maxSize, keepAlive, unit, queue], factory, handler) =>
      new ThreadPool(coreSize, maxSize, inMilliseconds(keepAlive, unit), queue, factory, handler),
  ),
  methods: {
    ...POOL_METHODS,
    ...overloaded(
      ['beforeExecute(Thread?, Runnable)', 'afterExecute(Runnable, Throwable?)', 'terminated()'],
      () => null,
    ),
    'getQueue()': (pool: ThreadPool) => pool.queue,
    'remove(Runnable)': (pool: ThreadPool, job: Value) => pool.withdraw(job),
    'purge()': (pool: ThreadPool) => {
      for (const job of toArray(pool.queue)) if (job instanceof Future && job.outcome?.isCancelled) pool.withdraw(job);
    },
    'prestartCoreThread()': (pool: ThreadPool) => pool.addWorker(pool.coreSize),
    'prestartAllCoreThreads()': (pool: ThreadPool) => {
      let started = 0;
      while (pool.addWorker(pool.coreSize)) started++;
      return started;
    },
    'getActiveCount()': (pool: ThreadPool) => pool.activeCount(),
    'getLargestPoolSize()': (pool: ThreadPool) => pool.largestSize,
    'getCompletedTaskCount()': (pool: ThreadPool) => pool.completedJobs,
    'getTaskCount()': (pool: ThreadPool) => pool.completedJobs + pool.activeCount() + pool.queuedCount(),
    'getCorePoolSize()': (pool: ThreadPool) => pool.coreSize,
    'setCorePoolSize(int)': (pool: ThreadPool, size: number) => resize(pool, size, pool.maxSize),
    'getMaximumPoolSize()': (pool: ThreadPool) => pool.maxSize,
    'setMaximumPoolSize(int)': (pool: ThreadPool, size: number) => resize(pool, pool.coreSize, size),
    'getKeepAliveTime(TimeUnit)': (pool: ThreadPool, unit: EnumConstant) => inUnit(pool.keepAlive, unit),
    'setKeepAliveTime(long, TimeUnit)': (pool: ThreadPool, amount: Long, unit: EnumConstant) =>
      setExpiry(pool, inMilliseconds(amount, unit), pool.letsCoreExpire),
    'allowsCoreThreadTimeOut()': (pool: ThreadPool) => pool.letsCoreExpire,
    'allowCoreThreadTimeOut(boolean)': (pool: ThreadPool, allows: boolean) => setExpiry(pool, pool.keepAlive, allows),
    'getThreadFactory()': (pool: ThreadPool) => pool.factory,
    'setThreadFactory(ThreadFactory)': (pool: ThreadPool, factory: Value) => void (pool.factory = factory),
    'getRejectedExecutionHandler()': (pool: ThreadPool) => pool.rejectionHandler,
    'setRejectedExecutionHandler(RejectedExecutionHandler)': (pool: ThreadPool, handler: Value) =>
      void (pool.rejectionHandler = handler),
  },
}));
