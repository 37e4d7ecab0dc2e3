/** `java.util.Timer`, a scheduled pool of one thread. */
import {
  illegalArgument,
  illegalState,
  implement,
  type Implementation,
  JavaObject,
  lambda,
  type Long,
  overloaded,
  provide,
  type Value,
} from '../../../values';
import { JavaDate } from '../../dates/date';
import { currentThread, Thread } from '../../lang/threads/thread';
import { ThreadFactory } from '../../lang/threads/thread-builders';
import { callerOf } from '../../util/function';
import { outcomeOf } from '../futures/future';
import { Phase } from './executor-service';
import { type Recurrence, ScheduledJob, ScheduledPool } from './scheduled-pool';

let timersMade = 0;

class TimerTask extends JavaObject {
  static {
    implement(this, 'java.util.TimerTask', 'Runnable');
  }

  job: ScheduledJob | null = null;
  isCancelled = false;
}

class Timer extends JavaObject {
  static {
    implement(this, 'java.util.Timer');
  }

  readonly pool: ScheduledPool;

  constructor(name: string, isDaemon = false) {
    super();
    const factory = new ThreadFactory((body) => Object.assign(new Thread(name, body).inherit(), { isDaemon }));
    this.pool = new ScheduledPool(1, factory);
  }

  /** The task that is running may finish. */
  cancelAll(): void {
    this.pool.policies.drainsDelayed = false;
    this.pool.drain();
  }

  /** A task that throws ends the timer, as it ends the timer's thread on the JVM. */
  runTask(task: TimerTask): null {
    const { failure } = outcomeOf(callerOf(task, 'run'));
    if (failure === null) return null;
    this.cancelAll();
    currentThread().reportUncaught(failure);
    return null;
  }
}

function scheduling(periodStart: Recurrence): Implementation {
  return (timer: Timer, task: TimerTask, start: Long | JavaDate, period?: Long): void => {
    if (!(start instanceof JavaDate) && start < 0) throw illegalArgument('Negative delay.');
    if (period !== undefined && period <= 0) throw illegalArgument('Non-positive period.');
    if (timer.pool.phase !== Phase.Running) throw illegalState('Timer already cancelled.');
    if (task.job || task.isCancelled) throw illegalState('Task already scheduled or cancelled');
    const delay = start instanceof JavaDate ? Number(start.time) - Date.now() : Number(start);
    const recurrence: Recurrence = (due, began) => periodStart(due, began) + Number(period);
    task.job = new ScheduledJob(lambda('java.util/timer-task', () => timer.runTask(task)));
    timer.pool.plan(task.job, delay, period === undefined ? null : recurrence);
  };
}

/** The result is whether it kept a run from happening. */
function cancel(task: TimerTask): boolean {
  const { job } = task;
  task.isCancelled = true;
  return job !== null && (job.recurrence !== null || !job.isRunning) && job.requestCancel(false);
}

provide('TimerTask', () => ({
  methods: {
    'cancel()': cancel,
    'scheduledExecutionTime()': ({ job }: TimerTask) => (job ? Math.round(performance.timeOrigin + job.due) : 0),
  },
}));

function purge({ pool }: Timer): number {
  const cancelled = pool.queue.snapshot().filter((job: Value) => job instanceof ScheduledJob && job.outcome);
  for (const job of cancelled) pool.withdraw(job);
  return cancelled.length;
}

const STARTS = ['long', 'java.util.Date'];

provide('Timer', () => ({
  constructors: {
    ...overloaded(['()', '(boolean)'], (isDaemon?: boolean) => new Timer(`Timer-${timersMade++}`, isDaemon)),
    ...overloaded(['(String)', '(String, boolean)'], (name: string, isDaemon?: boolean) => new Timer(name, isDaemon)),
  },
  methods: {
    ...overloaded(
      STARTS.flatMap((start) => [`schedule(TimerTask, ${start})`, `schedule(TimerTask, ${start}, long)`]),
      scheduling((_, began) => began),
    ),
    ...overloaded(
      STARTS.map((start) => `scheduleAtFixedRate(TimerTask, ${start}, long)`),
      scheduling((due) => due),
    ),
    'cancel()': (timer: Timer) => timer.cancelAll(),
    'purge()': purge,
  },
}));
