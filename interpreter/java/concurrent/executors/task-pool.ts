/**
 * The pools behind futures, agents and `ForkJoinPool`. A worker's task ends when no job is left, and only its `Thread`
 * is kept for the next one. So an idle pool has no tasks, and a task that waits for a future can simply run it.
 */
import {
  type BindingFrame,
  implement,
  isStoppingAll,
  provide,
  ROOT_FRAME,
  type Task,
  toThrowable,
  type Value,
  WaitList,
  withFrame,
} from '../../../values';
import { Fifo } from '../../lang/threads/fifo';
import { Thread } from '../../lang/threads/thread';
import { takeInterrupt, waitOn } from '../../lang/threads/wait-queues';
import { callerOf } from '../../util/function';
import { FutureTask } from '../futures/future-task';
import { Phase, Pool, POOL_METHODS } from './executor-service';

export interface Job {
  readonly runnable: Value;
  /** Its dynamic bindings. Without them, it sees the roots of vars. */
  readonly frame?: BindingFrame;
  /** It is called, and must not wait, if Stop keeps the job from beginning or ending. */
  readonly onStopped?: () => void;
}

/** Threads are kept so that their names and thread locals recur. After a burst, the others are let go. */
const MAX_IDLE_THREADS = 64;

export class PoolThread extends Thread {
  job: Job | null = null;

  constructor(
    name: string,
    readonly pool: TaskPool,
  ) {
    super(name);
  }

  override isLive(): boolean {
    return super.isLive() || this.pool.phase === Phase.Running;
  }
}

export interface TaskPoolOptions {
  readonly nameThread: (number: number) => string;
  readonly isDaemon?: boolean;
  /** How many jobs may run at once. */
  readonly size: number;
}

export class TaskPool extends Pool {
  static {
    implement(this, 'lambent.TaskPool', 'AbstractExecutorService');
  }

  size: number;
  private readonly jobs = new Fifo<Job>();
  private readonly busy = new Set<PoolThread>();
  private readonly idle: PoolThread[] = [];
  private threadsMade = 0;
  private readonly idleWaiters = new WaitList('the jobs of a pool to end');

  constructor(private readonly options: TaskPoolOptions) {
    super();
    this.size = options.size;
  }

  workerCount(): number {
    return this.busy.size;
  }

  activeCount(): number {
    return this.busy.size;
  }

  queuedCount(): number {
    return this.jobs.size;
  }

  accept(runnable: Value): void {
    this.start({ runnable, onStopped: runnable instanceof FutureTask ? () => runnable.abandon() : undefined });
  }

  /** Gives the job's task, unless the job has to queue. */
  start(job: Job): Task | null {
    this.enqueue(job);
    return this.addWorker();
  }

  /** For the last step of a job, whose worker will go on to the queue. */
  enqueue(job: Job): void {
    if (!this.isOpen()) throw this.rejection(job.runnable);
    this.jobs.push(job);
  }

  protected isOpen(): boolean {
    return this.phase === Phase.Running;
  }

  /** Starts the next job, if there is one and there is room. */
  addWorker(): Task | null {
    const job = this.busy.size < this.size ? this.jobs.shift() : undefined;
    if (!job) return null;
    const thread = this.idle.pop() ?? this.newThread();
    thread.job = job;
    thread.onEnd = () => this.retire(thread);
    this.busy.add(thread);
    return thread.spawn(() => this.work(thread));
  }

  protected newThread(): PoolThread {
    return this.threadOfKind(PoolThread);
  }

  threadOfKind(Kind: typeof PoolThread): PoolThread {
    const thread = new Kind(this.options.nameThread(this.threadsMade++), this).inherit();
    thread.isDaemon = this.options.isDaemon ?? false;
    return thread;
  }

  private work(thread: PoolThread): void {
    while (thread.job) {
      try {
        withFrame(thread.job.frame ?? ROOT_FRAME, callerOf(thread.job.runnable, 'run'));
      } catch (caught) {
        thread.reportUncaught(toThrowable(caught));
      }
      this.completedJobs++;
      takeInterrupt();
      thread.job = this.jobs.shift() ?? null;
    }
  }

  private retire(thread: PoolThread): void {
    const stopped = thread.job ? [thread.job] : [];
    thread.job = null;
    this.busy.delete(thread);
    if (this.idle.length < MAX_IDLE_THREADS) this.idle.push(thread);
    // Stop ends the whole program, and so the jobs that have not begun too.
    if (stopped.length > 0 && isStoppingAll()) for (const job of this.jobs.drain()) stopped.push(job);
    for (const job of stopped) job.onStopped?.();
    this.addWorker();
    if (this.busy.size === 0) this.idleWaiters.wakeAll();
    this.terminateIfDone();
  }

  awaitIdle(milliseconds: number): boolean {
    return waitOn(this.idleWaiters, () => this.busy.size === 0, milliseconds);
  }

  protected dropJobs(): Value[] {
    for (const thread of this.busy) thread.raiseInterrupt();
    return this.jobs.drain().map(({ runnable }) => runnable);
  }
}

provide(TaskPool.prototype.javaClass, () => ({ methods: POOL_METHODS }));
