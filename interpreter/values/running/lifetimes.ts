/** Starting and ending tasks. */
import { stopTask, WaitList, yieldTurn } from '..';
import { MAIN_TASK, running, Task, type TaskOptions } from './task';
import { makeReady, withdraw } from './turns';

const live = new Set([MAIN_TASK]);
/** The tasks for which a script must wait: those other than daemons, while they are not idle. */
const needed = new Set<Task>();
const stoppedTogether = new Set<Task>();
let scriptEnd: WaitList | undefined;
const stopListeners: ((task: Task) => void)[] = [];

/** `body` must deal with its own exceptions, but for `Interrupt`. It does not begin before the caller's next safepoint. */
export function spawnTask(options: TaskOptions, body: () => void): Task {
  const task = new Task(options, body);
  live.add(task);
  if (!task.isDaemon) needed.add(task);
  makeReady(task);
  return task;
}

export function liveTasks(): Task[] {
  return [...live];
}

export const hasOtherTasks = (): boolean => live.size > 1;

function noLongerNeed(task: Task): boolean {
  const wasNeeded = needed.delete(task);
  if (needed.size === 0) scriptEnd?.wakeAll();
  return wasNeeded;
}

export function endTask(task: Task): void {
  withdraw(task);
  task.work = null;
  task.isDone = true;
  live.delete(task);
  noLongerNeed(task);
  task.joiners?.wakeAll();
  if (task.stopTime < Infinity) for (const listener of stopListeners) listener(task);
  task.onEnd?.();
  stoppedTogether.delete(task);
}

/** The listener hears of each task that has ended because it was stopped. It must not wait. */
export function onTaskStopped(listener: (task: Task) => void): void {
  stopListeners.push(listener);
}

/** Runs a wait for work. Meanwhile the task keeps no script from ending, and is no part of a deadlock. */
export function whileIdle<Result>(wait: () => Result): Result {
  const { task } = running;
  const [wasIdle, wasNeeded] = [task.isIdle, noLongerNeed(task)];
  task.isIdle = true;
  try {
    return wait();
  } finally {
    task.isIdle = wasIdle;
    if (wasNeeded) needed.add(task);
  }
}

/** Waits as the JVM does before it exits. */
export function joinNonDaemons(): void {
  // An idle task that has been woken has work again, though it has not had its turn to say so.
  const hasBeenWoken = ({ isIdle, isWaiting, isDaemon }: Task): boolean => isIdle && !isWaiting && !isDaemon;
  scriptEnd ??= new WaitList('the end of the other threads');
  do {
    yieldTurn();
    scriptEnd.waitUninterruptibly(() => needed.size === 0);
  } while (liveTasks().some(hasBeenWoken));
}

/** Stops every task but the main one. */
export function stopOtherTasks(): void {
  const others = liveTasks().slice(1);
  for (const task of others) stoppedTogether.add(task);
  for (const task of others) stopTask(task);
}

/** Whether tasks that `stopOtherTasks` has stopped are still ending. */
export const isStoppingAll = (): boolean => stoppedTogether.size > 0;
