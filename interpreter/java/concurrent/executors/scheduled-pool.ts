/** `ScheduledThreadPoolExecutor`, a pool whose queue gives each job when it is due. */
import {
  declareInterface,
  forwarded,
  illegalArgument,
  implement,
  type Implementation,
  invokeMethod,
  type Long,
  provide,
  type Value,
  whileIdle,
} from '../../../values';
import type { EnumConstant } from '../../lang/enum';
import { throwIfInterrupted } from '../../lang/threads/wait-queues';
import { UNBOUNDED } from '../collections/blocking-queues';
import { DelayQueue } from '../collections/priority-queues';
import { FutureTask } from '../futures/future-task';
import { inMilliseconds, inUnit, NANOSECONDS } from '../time-unit';
import { Phase } from './executor-service';
import { poolConstructors, ThreadPool } from './thread-pool';

declareInterface('java.util.concurrent.ScheduledFuture', 'Delayed Future');
declareInterface('java.util.concurrent.RunnableScheduledFuture', 'RunnableFuture ScheduledFuture');
declareInterface('java.util.concurrent.ScheduledExecutorService', 'ExecutorService');

/** When a periodic job is next due, from when its last run was due and when it began. */
export type Recurrence = (due: number, began: number) => number;

let jobsMade = 0;

export class ScheduledJob extends FutureTask {
  static {
    implement(
      this,
      'java.util.concurrent.ScheduledThreadPoolExecutor$ScheduledFutureTask',
      'FutureTask RunnableScheduledFuture',
    );
  }

  /** On the clock of `performance.now`. */
  due = 0;
  recurrence: Recurrence | null = null;
  pool: ScheduledPool | null = null;
  /** Jobs that are due together run in the order of their making. */
  private readonly number = ++jobsMade;

  compareTo(other: Value): number {
    if (other instanceof ScheduledJob) return Math.sign(this.due - other.due || this.number - other.number);
    return Math.sign(this.due - performance.now() - Number(invokeMethod(other, 'getDelay', NANOSECONDS)) / 1e6);
  }

  runWhenDue(): void {
    const { pool, recurrence } = this;
    const began = performance.now();
    if (!pool?.mayRun(this)) this.requestCancel(false);
    else if (this.perform(recurrence !== null) && recurrence) {
      this.due = recurrence(this.due, began);
      if (pool.mayRun(this)) pool.enqueue(this);
      else this.requestCancel(false);
    }
  }
}

/** As on the JVM, in milliseconds. It matters only to a pool with no core threads. */
const KEEP_ALIVE = 10;

export class ScheduledPool extends ThreadPool {
  static {
    implement(this, 'java.util.concurrent.ScheduledThreadPoolExecutor', 'ThreadPoolExecutor ScheduledExecutorService');
  }

  declare readonly queue: DelayQueue;
  readonly policies = { removesCancelled: false, drainsDelayed: true, drainsPeriodic: false };
  /** The queued jobs that have not been cancelled. While there is none, the workers are idle. */
  private readonly pending = new Set<Value>();

  constructor(coreSize: number, factory?: Value, rejectionHandler?: Value) {
    super(coreSize, UNBOUNDED, KEEP_ALIVE, new DelayQueue(), factory, rejectionHandler);
  }

  override accept(runnable: Value): void {
    this.plan(new ScheduledJob(runnable, null), 0);
  }

  plan(job: ScheduledJob, delay: number, recurrence: Recurrence | null = null): ScheduledJob {
    Object.assign(job, { pool: this, due: performance.now() + Math.max(delay, 0), recurrence });
    job.whenDone = () => {
      if (this.forget(job) && (this.policies.removesCancelled || this.phase !== Phase.Running)) this.withdraw(job);
    };
    if (this.phase === Phase.Running) this.enqueue(job);
    else this.refuse(job);
    return job;
  }

  enqueue(job: ScheduledJob): void {
    this.pending.add(job);
    this.queue.tryPut(job);
    if (this.pending.size === 1) this.queue.noteChange();
    this.addWorker(Math.max(this.coreSize, 1));
  }

  private forget(job: Value): boolean {
    const wasPending = this.pending.delete(job);
    if (wasPending && this.pending.size === 0) this.queue.noteChange();
    return wasPending;
  }

  override withdraw(job: Value): boolean {
    this.forget(job);
    const wasQueued = super.withdraw(job);
    if (this.phase !== Phase.Running) this.wakeIdleWorkers();
    return wasQueued;
  }

  mayRun({ recurrence }: ScheduledJob): boolean {
    if (this.phase !== Phase.Draining) return this.phase === Phase.Running;
    return recurrence ? this.policies.drainsPeriodic : this.policies.drainsDelayed;
  }

  protected override awaitJob(milliseconds: number): Value {
    throwIfInterrupted();
    const wait = (): void => this.queue.awaitChange(milliseconds);
    if (this.queue.size() === 0) this.pending.clear();
    if (this.pending.size > 0) wait();
    else whileIdle(wait);
    const job = this.queue.tryTake();
    this.forget(job);
    return job;
  }

  override drain(): void {
    if (this.phase !== Phase.Running) return;
    this.phase = Phase.Draining;
    for (const job of this.queue.takeAll()) {
      if (!(job instanceof ScheduledJob)) continue;
      if (job.outcome === null && this.mayRun(job)) this.queue.tryPut(job);
      else if (this.forget(job)) job.requestCancel(false);
    }
    super.drain();
  }
}

const schedule =
  (fixedResult?: null) =>
  (pool: ScheduledPool, body: Value, delay: Long = 0, unit: EnumConstant = NANOSECONDS): Value =>
    pool.plan(new ScheduledJob(body, fixedResult), inMilliseconds(delay, unit));

const repeat =
  (periodStart: Recurrence) =>
  (pool: ScheduledPool, body: Value, delay: Long, period: Long, unit: EnumConstant): Value => {
    if (period <= 0) throw illegalArgument(null);
    const recurrence: Recurrence = (due, began) => periodStart(due, began) + inMilliseconds(period, unit);
    return pool.plan(new ScheduledJob(body, null), inMilliseconds(delay, unit), recurrence);
  };

const SCHEDULING: Record<string, Implementation> = {
  'schedule(Callable, long, TimeUnit)': schedule(),
  'schedule(Runnable, long, TimeUnit)': schedule(null),
  'scheduleAtFixedRate(Runnable, long, long, TimeUnit)': repeat((due) => due),
  'scheduleWithFixedDelay(Runnable, long, long, TimeUnit)': repeat(() => performance.now()),
};

function policyMethods(name: string, policy: keyof ScheduledPool['policies']): Record<string, Implementation> {
  return {
    [`get${name}Policy()`]: ({ policies }: ScheduledPool) => policies[policy],
    [`set${name}Policy(boolean)`]: ({ policies }: ScheduledPool, isOn: boolean) => void (policies[policy] = isOn),
  };
}

provide('ScheduledExecutorService', () => ({ methods: forwarded(...Object.keys(SCHEDULING)) }));

provide('ScheduledThreadPoolExecutor', () => ({
  constructors: poolConstructors<[number]>(
    'int',
    ([size], factory, handler) => new ScheduledPool(size, factory, handler),
  ),
  methods: {
    ...SCHEDULING,
    'submit(Callable)': schedule(),
    'submit(Runnable)': schedule(null),
    ...policyMethods('RemoveOnCancel', 'removesCancelled'),
    ...policyMethods('ExecuteExistingDelayedTasksAfterShutdown', 'drainsDelayed'),
    ...policyMethods('ContinueExistingPeriodicTasksAfterShutdown', 'drainsPeriodic'),
  },
}));

provide(ScheduledJob.prototype.javaClass, () => ({
  methods: {
    'run()': (job: ScheduledJob) => job.runWhenDue(),
    'getDelay(TimeUnit)': ({ due }: ScheduledJob, unit: EnumConstant) => inUnit(due - performance.now(), unit),
    'isPeriodic()': ({ recurrence }: ScheduledJob) => recurrence !== null,
  },
}));
