/** `java.util.Timer`, a scheduled pool of one thread. */
import {
  illegalArgument,
  illegalState,
  implement,
  JavaObject,
  lambda,
  type Long,
  overloaded,
  provide,
} from '../../values';
import { JavaDate } from '../dates/date';
import { currentThread, Thread } from '../lang/threads/thread';
import { ScheduledThreadPool } from './executors';
import { FutureTask } from './futures';

let timerCount = 0;

class TimerTask extends JavaObject {
  static {
    implement(this, 'java.util.TimerTask', 'Runnable');
  }

  readonly future = new FutureTask(this, null);
  isScheduled = false;
}

class Timer extends JavaObject {
  static {
    implement(this, 'java.util.Timer');
  }

  readonly pool: ScheduledThreadPool;

  constructor(name: string, isDaemon: boolean) {
    super();
    const factory = lambda('java.util/timer', (_work) => Object.assign(new Thread(null, name), { isDaemon }));
    this.pool = new ScheduledThreadPool(1, factory);
  }
}

function schedule({ pool }: Timer, task: TimerTask, start: Long | JavaDate, period?: Long): void {
  if (!(start instanceof JavaDate) && start < 0) throw illegalArgument('Negative delay.');
  if (period !== undefined && period <= 0) throw illegalArgument('Non-positive period.');
  if (pool.isShutdown) throw illegalState('Timer already cancelled.');
  if (task.isScheduled || task.future.isDone()) throw illegalState('Task already scheduled or cancelled');
  task.isScheduled = true;
  task.future.whenSettled(({ failure }) => {
    if (failure === null || task.future.isCancelled()) return;
    currentThread().reportUncaught(failure);
    pool.cancelScheduled();
  });
  const delay = start instanceof JavaDate ? Number(start.time) - Date.now() : Number(start);
  pool.schedule(task.future, delay, period === undefined ? undefined : (due) => due + Number(period));
}

provide('TimerTask', () => ({ methods: { 'cancel()': (task: TimerTask) => task.future.cancel(false) } }));

provide('Timer', () => ({
  constructors: {
    ...overloaded(['()', '(boolean)'], (isDaemon: boolean = false) => new Timer(`Timer-${timerCount++}`, isDaemon)),
    ...overloaded(
      ['(String)', '(String, boolean)'],
      (name: string, isDaemon: boolean = false) => new Timer(name, isDaemon),
    ),
  },
  methods: {
    ...overloaded(
      ['long', 'java.util.Date'].flatMap((start) => [
        `schedule(TimerTask, ${start})`,
        `schedule(TimerTask, ${start}, long)`,
        `scheduleAtFixedRate(TimerTask, ${start}, long)`,
      ]),
      schedule,
    ),
    'cancel()': ({ pool }: Timer) => pool.cancelScheduled(),
  },
}));
