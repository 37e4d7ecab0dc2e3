/** Thread pools, whose threads are tasks. */
import {
  cast,
  classNamed,
  currentTask,
  declareClass,
  declareInterface,
  exception,
  illegalArgument,
  implement,
  invokeMethod,
  isInstance,
  JavaObject,
  lambda,
  type Long,
  overloaded,
  pausing,
  provide,
  ROOT_FRAME,
  startTask,
  type Steps,
  type Task,
  toArray,
  toThrowable,
  type Value,
  vectorOf,
  waiting,
  waitUntil,
} from '../../values';
import type { EnumConstant } from '../lang/enum';
import { currentThread, stepsOfCall, Thread } from '../lang/threads/thread';
import { callerOf } from '../util/function';
import { FutureTask } from './futures';
import { inMilliseconds } from './time-unit';

declareInterface('java.util.concurrent.Executor');
declareInterface('java.util.concurrent.ExecutorService', 'Executor');
declareInterface('java.util.concurrent.ScheduledExecutorService', 'ExecutorService');
declareInterface('java.util.concurrent.ThreadFactory');
declareClass('java.util.concurrent.RejectedExecutionException', 'RuntimeException');

interface Job {
  readonly runnable: Value;
  readonly steps: () => Steps<unknown>;
}

let poolCount = 0;

class ThreadPool extends JavaObject {
  static {
    implement(this, 'java.util.concurrent.ThreadPoolExecutor', 'ExecutorService');
  }

  readonly workers = new Set<Task>();
  isShutdown = false;
  private readonly queue: Job[] = [];
  private readonly number = ++poolCount;
  protected hasDaemons = false;
  protected readonly idleThreads: Thread[] = [];

  constructor(
    readonly size: number,
    private readonly factory: Value = null,
  ) {
    super();
    if (size <= 0) throw illegalArgument(null);
  }

  checkOpen(): void {
    if (this.isShutdown) throw exception('RejectedExecutionException', `Task rejected from ${this.toString()}`);
  }

  protected enqueue(job: Job): void {
    this.queue.push(job);
    if (this.workers.size >= this.size) return;
    const thread = this.idleThreads.shift() ?? this.newThread();
    thread.task = startTask(this.work(thread), ROOT_FRAME, thread.isDaemon);
    thread.task.thread = thread;
    this.workers.add(thread.task);
  }

  /** Of a factory's thread, only the name, the handler and being a daemon count. */
  protected newThread(): Thread {
    if (this.factory === null) return new Thread(null, `pool-${this.number}-thread-${this.workers.size + 1}`);
    const thread = cast(callerOf(this.factory, 'newThread')(lambda('java.util.concurrent/worker', () => null)), Thread);
    this.hasDaemons = thread.isDaemon;
    return thread;
  }

  /** A worker ends when the queue is empty, so an idle pool never keeps a program running. */
  private *work(thread: Thread): Steps<void> {
    try {
      for (let job = this.queue.shift(); job; job = this.queue.shift()) {
        try {
          yield* job.steps();
        } catch (caught) {
          currentThread().reportUncaught(toThrowable(caught));
        }
        currentTask().isInterrupted = false;
        if (this.queue.length > 0) yield { until: () => true, deadline: performance.now() };
      }
    } finally {
      this.workers.delete(currentTask());
      this.idleThreads.push(thread);
    }
  }

  execute(runnable: Value): void {
    this.checkOpen();
    this.enqueue({ runnable, steps: () => stepsOfCall(runnable, 'run') });
  }

  submit(future: FutureTask): FutureTask {
    this.checkOpen();
    this.enqueue({ runnable: future, steps: () => future.steps() });
    return future;
  }

  /** The result is the jobs that never began. */
  stop(): Value {
    this.isShutdown = true;
    for (const worker of this.workers) worker.isInterrupted = true;
    return vectorOf(this.queue.splice(0).map(({ runnable }) => runnable));
  }

  isTerminated(): boolean {
    return this.isShutdown && this.workers.size === 0;
  }
}

/** When the next run of a periodic job is due, given when the last one was. */
type Rhythm = (due: number) => number;

export class ScheduledThreadPool extends ThreadPool {
  static {
    implement(this, 'java.util.concurrent.ScheduledThreadPoolExecutor', 'ThreadPoolExecutor ScheduledExecutorService');
  }

  private readonly scheduled = new Set<FutureTask>();

  schedule(future: FutureTask, delay: number, rhythm?: Rhythm): FutureTask {
    this.checkOpen();
    this.scheduled.add(future);
    if (this.workers.size === 0 && this.idleThreads.length === 0) this.idleThreads.push(this.newThread());
    startTask(this.keepTime(future, performance.now() + delay, rhythm), ROOT_FRAME, this.hasDaemons);
    return future;
  }

  private *keepTime(future: FutureTask, firstDue: number, rhythm?: Rhythm): Steps<void> {
    const isOver = (): boolean => future.isDone() || (this.isShutdown && rhythm !== undefined);
    for (let due = firstDue; !(yield* waiting(isOver, due - performance.now())); due = rhythm?.(due) ?? Infinity) {
      let hasRun = false;
      const steps = function* (): Steps<void> {
        yield* future.steps(rhythm !== undefined);
        hasRun = true;
      };
      this.enqueue({ runnable: future, steps });
      yield* waiting(() => hasRun || future.isDone());
    }
    future.cancel(false);
    this.scheduled.delete(future);
  }

  cancelScheduled(): void {
    this.isShutdown = true;
    for (const future of this.scheduled) future.cancel(false);
  }

  override stop(): Value {
    this.cancelScheduled();
    return super.stop();
  }

  override isTerminated(): boolean {
    return super.isTerminated() && this.scheduled.size === 0;
  }
}

/** A function is both a Callable and a Runnable, and is taken as the first. */
const futureOf = (body: Value): FutureTask =>
  new FutureTask(body, isInstance(classNamed('Callable'), body) ? undefined : null);

const submitAll = (pool: ThreadPool, bodies: Value): FutureTask[] =>
  toArray(bodies).map((body) => pool.submit(futureOf(body)));

function invokeAll(pool: ThreadPool, bodies: Value, amount?: Long, unit?: EnumConstant): Value {
  const futures = submitAll(pool, bodies);
  waitUntil(() => futures.every((future) => future.isDone()), inMilliseconds(amount, unit));
  for (const future of futures) future.cancel(true);
  return vectorOf(futures);
}

function invokeAny(pool: ThreadPool, bodies: Value): Value {
  const futures = submitAll(pool, bodies);
  if (futures.length === 0) throw illegalArgument(null);
  const finished: FutureTask[] = [];
  for (const future of futures) future.whenSettled(() => finished.push(future));
  const winner = (): FutureTask | undefined => finished.find((future) => future.outcome?.failure === null);
  waitUntil(() => winner() !== undefined || finished.length === futures.length);
  const chosen = winner() ?? finished[finished.length - 1];
  for (const future of futures) future.cancel(true);
  return chosen.get();
}

provide('ThreadPoolExecutor', () => ({
  methods: {
    'execute(Runnable)': (pool: ThreadPool, runnable: Value) => pool.execute(runnable),
    'submit(Callable)': (pool: ThreadPool, body: Value) => pool.submit(futureOf(body)),
    'submit(Runnable)': (pool: ThreadPool, body: Value) => pool.submit(new FutureTask(body, null)),
    'submit(Runnable, Object)': (pool: ThreadPool, body: Value, result: Value) =>
      pool.submit(new FutureTask(body, result)),
    'invokeAll(Collection)': invokeAll,
    'invokeAll(Collection, long, TimeUnit)': invokeAll,
    'invokeAny(Collection)': invokeAny,
    'shutdown()': (pool: ThreadPool) => void (pool.isShutdown = true),
    'shutdownNow()': (pool: ThreadPool) => pool.stop(),
    'isShutdown()': (pool: ThreadPool) => pool.isShutdown,
    'isTerminated()': (pool: ThreadPool) => pool.isTerminated(),
    'awaitTermination(long, TimeUnit)': pausing((pool: ThreadPool, amount: Long, unit: EnumConstant) =>
      waiting(() => pool.isTerminated(), inMilliseconds(amount, unit)),
    ),
    'getActiveCount()': (pool: ThreadPool) => pool.workers.size,
    'getMaximumPoolSize()': (pool: ThreadPool) => pool.size,
  },
}));

function schedule(pool: ScheduledThreadPool, body: Value, delay: Long, unit: EnumConstant): Value {
  return pool.schedule(futureOf(body), inMilliseconds(delay, unit));
}

function periodically(
  startOfPeriod: Rhythm,
): (pool: ScheduledThreadPool, body: Value, delay: Long, period: Long, unit: EnumConstant) => Value {
  return (pool, body, delay, period, unit) => {
    if (period <= 0) throw illegalArgument(null);
    return pool.schedule(
      new FutureTask(body, null),
      inMilliseconds(delay, unit),
      (due) => startOfPeriod(due) + inMilliseconds(period, unit),
    );
  };
}

const scheduledPool = (size: number, factory?: Value): Value => new ScheduledThreadPool(size === 0 ? 1 : size, factory);

provide('ScheduledThreadPoolExecutor', () => ({
  constructors: { '(int)': scheduledPool },
  methods: {
    'schedule(Callable, long, TimeUnit)': schedule,
    'schedule(Runnable, long, TimeUnit)': schedule,
    'scheduleAtFixedRate(Runnable, long, long, TimeUnit)': periodically((due) => due),
    'scheduleWithFixedDelay(Runnable, long, long, TimeUnit)': periodically(() => performance.now()),
  },
}));

const UNBOUNDED = 0x7fffffff;

/** The queue's limit is not kept: a job waits for a worker, and is never rejected. */
function configuredPool(
  core: number,
  most: number,
  _keepAlive: Long,
  _unit: Value,
  queue: Value,
  factory?: Value,
): Value {
  if (core < 0 || most < core) throw illegalArgument(null);
  const isUnbounded = invokeMethod(queue, 'remainingCapacity') === UNBOUNDED;
  return new ThreadPool(isUnbounded ? Math.max(core, 1) : most, factory);
}

provide('ThreadPoolExecutor', () => ({
  constructors: overloaded(
    ['', ', ThreadFactory'].map((more) => `(int, int, long, TimeUnit, BlockingQueue${more})`),
    configuredPool,
  ),
}));

provide(declareClass('java.util.concurrent.Executors'), () => ({
  staticMethods: {
    ...overloaded(
      ['newFixedThreadPool(int)', 'newFixedThreadPool(int, ThreadFactory)'],
      (size: number, factory?: Value) => new ThreadPool(size, factory),
    ),
    ...overloaded(
      ['newSingleThreadExecutor()', 'newSingleThreadExecutor(ThreadFactory)'],
      (factory?: Value) => new ThreadPool(1, factory),
    ),
    ...overloaded(
      ['newCachedThreadPool()', 'newCachedThreadPool(ThreadFactory)', 'newWorkStealingPool()'],
      (factory?: Value) => new ThreadPool(UNBOUNDED, factory),
    ),
    ...overloaded(['newScheduledThreadPool(int)', 'newScheduledThreadPool(int, ThreadFactory)'], scheduledPool),
    ...overloaded(
      ['newSingleThreadScheduledExecutor()', 'newSingleThreadScheduledExecutor(ThreadFactory)'],
      (factory?: Value) => scheduledPool(1, factory),
    ),
  },
}));
