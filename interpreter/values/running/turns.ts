/** Which tasks are ready, and whose turn is next. */
import { preparation } from '../../pausing/frames';
import { Sleepers } from './sleepers';
import type { Task } from './task';
import { LinkedTasks } from './linked-tasks';

/** How long a task may compute while another is ready. Longer turns lose less to switching, and make wakes later. */
export const timeSlice = { milliseconds: 5 };

/** In milliseconds. It stands still while our own code is prepared, so that a slow first start changes no order of sleeps. */
export const schedulerTime = (): number => performance.now() - preparation.milliseconds;

/** Those that are new or have been woken go first, so that busy tasks do not add up their turns in front of them. */
const woken = new LinkedTasks();
const preempted = new LinkedTasks();
const sleepers = new Sleepers();
/** Since when the woken have kept a preempted task waiting. */
let passedOverSince: number | undefined;

export const isAnyTaskReady = (): boolean => woken.first !== null || preempted.first !== null;

export const isAnyTaskWoken = (): boolean => woken.first !== null;

export const nextWakeTime = (): number => sleepers.earliest?.wakeTime ?? Infinity;

/** `queue` is that of the list in which it waits, if there is one. */
export function beginWait(task: Task, queue: LinkedTasks | null, wakeTime: number): void {
  task.isWaiting = true;
  task.wakeTime = wakeTime;
  queue?.add(task);
  if (wakeTime < Infinity) sleepers.add(task);
}

/** Takes the task out of whatever it waits in, for its turn or for anything else. */
export function withdraw(task: Task): void {
  task.queue?.remove(task);
  sleepers.remove(task);
  task.isWaiting = false;
}

export function makeReady(task: Task): void {
  withdraw(task);
  woken.add(task);
}

export function makeReadyLast(task: Task): void {
  preempted.add(task);
}

export function wakeSleepers(): void {
  if (!sleepers.earliest) return;
  const now = schedulerTime();
  for (let task = sleepers.earliest; task && task.wakeTime <= now; task = sleepers.earliest) makeReady(task);
}

function havePreemptedWaitedEnough(): boolean {
  if (passedOverSince !== undefined) return schedulerTime() - passedOverSince >= timeSlice.milliseconds;
  passedOverSince = schedulerTime();
  return false;
}

export function takeNextTask(): Task | null {
  const isTurnOfPreempted = preempted.first !== null && (woken.first === null || havePreemptedWaitedEnough());
  if (isTurnOfPreempted) passedOverSince = undefined;
  const task = isTurnOfPreempted ? preempted.first : woken.first;
  task?.queue?.remove(task);
  return task;
}
