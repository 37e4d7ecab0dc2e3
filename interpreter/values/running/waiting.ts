/** The ways in which a task waits, or lets others run. */
import { exception, host } from '..';
import { cycleReport } from './deadlock';
import { giveWay, isAllStuck } from './scheduler';
import { running, type Task } from './task';
import { LinkedTasks } from './linked-tasks';
import {
  beginWait,
  isAnyTaskReady,
  isAnyTaskWoken,
  makeReady,
  makeReadyLast,
  schedulerTime,
  wakeSleepers,
  withdraw,
} from './turns';

/** The most times that a top-level form gives way to tasks that keep waking one another. */
const MAX_YIELDS_BETWEEN_FORMS = 10;

function throwIfInterrupted(message: string | null): void {
  if (!running.task.isInterrupted) return;
  running.task.isInterrupted = false;
  throw exception('InterruptedException', message);
}

const deadlineAfter = (milliseconds: number): number =>
  milliseconds === Infinity ? Infinity : schedulerTime() + milliseconds;

/** It may return before the deadline with nothing changed. */
function suspend(list: WaitList | null, queue: LinkedTasks | null, deadline: number): void {
  const { task } = running;
  task.waitsOn = list;
  // While the rest of the program goes on, the ring stays stuck as on the JVM. Otherwise the scheduler throws.
  const report = deadline === Infinity ? cycleReport(task) : undefined;
  if (report && !isAllStuck()) host.write('err', report);
  beginWait(task, queue, Math.min(deadline, task.stopTime));
  try {
    giveWay();
  } finally {
    // A stack that overflows may not get as far as the scheduler.
    withdraw(task);
    task.waitsOn = null;
  }
}

/** The tasks that wait for one thing, such as a lock or a promise. Whoever makes their condition true must wake them. */
export class WaitList {
  private queue: LinkedTasks | null = null;

  constructor(
    private readonly describe: string | (() => string),
    /** The task that the waiters depend on, if there is one. */
    readonly holder: () => Task | null = () => null,
  ) {}

  get description(): string {
    return typeof this.describe === 'string' ? this.describe : this.describe();
  }

  /** The result is whether the condition holds. The condition itself must not wait. */
  waitUntil(condition: () => boolean, milliseconds = Infinity): boolean {
    return condition() || this.wait(condition, deadlineAfter(milliseconds), true);
  }

  /** An interrupt does not end this wait, and is kept for the next. */
  waitUninterruptibly(condition: () => boolean, milliseconds = Infinity): void {
    if (!condition()) this.wait(condition, deadlineAfter(milliseconds), false);
  }

  private wait(condition: () => boolean, deadline: number, isInterruptible: boolean): boolean {
    do {
      if (isInterruptible) throwIfInterrupted(null);
      if (deadline < Infinity && schedulerTime() >= deadline) return false;
      try {
        suspend(this, (this.queue ??= new LinkedTasks()), deadline);
      } catch (caught) {
        // The task may have been the one that `wakeOne` chose.
        this.wakeOne();
        throw caught;
      }
    } while (!condition());
    return true;
  }

  /** Wakes the task that has waited longest. */
  wakeOne(): void {
    if (this.queue?.first) makeReady(this.queue.first);
  }

  wakeAll(): void {
    while (this.queue?.first) makeReady(this.queue.first);
  }
}

/** The result is whether the task has ended. */
export function joinTask(task: Task, milliseconds = Infinity): boolean {
  task.joiners ??= new WaitList(
    () => `the end of ${task.name}`,
    () => task,
  );
  return task.joiners.waitUntil(() => task.isDone, milliseconds);
}

export function sleep(milliseconds: number): void {
  const deadline = deadlineAfter(milliseconds);
  throwIfInterrupted('sleep interrupted');
  do {
    suspend(null, null, deadline);
    throwIfInterrupted('sleep interrupted');
  } while (schedulerTime() < deadline);
}

export function interruptTask(task: Task): void {
  task.isInterrupted = true;
  if (task.isWaiting) makeReady(task);
}

/** Gives the tasks that are ready a turn. */
export function yieldTurn(): void {
  wakeSleepers();
  if (running.task.preemptionHolds > 0 || !isAnyTaskReady()) return;
  makeReadyLast(running.task);
  giveWay();
}

/** Lets the tasks that are new or have been woken get as far as they would have on other cores. */
export function letTasksRun(): void {
  wakeSleepers();
  for (let yields = 0; yields < MAX_YIELDS_BETWEEN_FORMS && isAnyTaskWoken(); yields++) yieldTurn();
}

/** Runs `body` with no task breaking in unasked. Others do run if it waits, and Stop still reaches it. */
export function withoutPreemption<Result>(body: () => Result): Result {
  const { task } = running;
  task.preemptionHolds++;
  try {
    return body();
  } finally {
    task.preemptionHolds--;
  }
}
