/**
 * Switches between tasks. A task that runs pausable copies gives way by returning from all its frames. The main task
 * runs plain code, so it gives way by running the others on top of itself. So does any task that has to give way under
 * a plain frame, such as a constructor's. See `docs/pausing.md`.
 */
import {
  currentFrame,
  exception,
  host,
  Interrupt,
  loadModulesFor,
  paceRunningTask,
  pollWithin,
  requireStack,
  type Throwable,
  withFrame,
} from '..';
import { linkUnits, plainly, preparing, runUntilPause, tryToPause } from '../../pausing/frames';
import { deadlockOf } from './deadlock';
import { areEventsPending, deliverEvents, hasNewEvents } from './events';
import { endTask, liveTasks } from './lifetimes';
import { MAIN_TASK, running, Task } from './task';
import {
  isAnyTaskReady,
  makeReady,
  makeReadyLast,
  nextWakeTime,
  schedulerTime,
  takeNextTask,
  timeSlice,
  wakeSleepers,
  withdraw,
} from './turns';

/** How long a stopped task has for its `finally` blocks before it is interrupted again, in milliseconds. */
const STOP_GRACE = 300;
/** A task is not preempted with less stack left than this, in words, or its deep recursion would overflow another's. */
const STACK_FOR_OTHERS = 30_000;
/** A copy takes two frames for each call of a closure, so a task's stack traces keep twice as many. */
const TASK_TRACE_LIMIT = 120;

/** The tasks that have given way without leaving the stack, from the bottom up. */
const beneath: Task[] = [];
/** When the running task's turn ends. Its time starts to count when another task is found ready. */
let turnEnd: number | undefined;
let isPrepared = false;
/** While it is set, a task that is resumed only notes its stack there, and pauses again. */
let traced: Throwable | null = null;

/** Stands in for the running task in `withoutBlocking`. */
class Guest extends Task {}

/** Whether a task that is on the stack may go on, once all above it have left. */
const hasTurn = (task: Task): boolean => !task.isWaiting && task.queue === null;

function prepare(): void {
  linkUnits();
  loadModulesFor('compiler', 'pausing');
  isPrepared = true;
}

/** Runs the task until it pauses or ends. Only an exit or a fault of ours is thrown on. */
function resume(task: Task): void {
  const { work } = task;
  if (!work) return;
  if (!isPrepared) preparing(prepare);
  const [outer, { stackTraceLimit }] = [running.task, Error];
  running.task = task;
  task.work = null;
  paceRunningTask();
  Error.stackTraceLimit = TASK_TRACE_LIMIT;
  try {
    withFrame(task.frame, () => {
      task.work = runUntilPause(work);
      task.frame = currentFrame();
    });
  } catch (caught) {
    if (task.stopTime === Infinity || (caught as object).constructor !== Interrupt) throw caught;
  } finally {
    try {
      if (!task.work) endTask(task);
    } finally {
      running.task = outer;
      Error.stackTraceLimit = stackTraceLimit;
    }
  }
}

/** Whether a wait with no time limit could never end, since no other task, sleeper or event is to come. */
export const isAllStuck = (): boolean =>
  !isAnyTaskReady() && nextWakeTime() === Infinity && !MAIN_TASK.isIdle && !areEventsPending();

function blockThread(waiter: Task): void {
  withoutBlocking(deliverEvents);
  if (isAnyTaskReady()) return;
  if (isAllStuck()) throw deadlockOf(waiter, liveTasks(), beneath.find(hasTurn));
  host.pause(Math.max(0, nextWakeTime() - schedulerTime()));
}

/** Runs `body` so that the task's own stack can still be told from it. */
function onTopOf<Result>(task: Task, body: () => Result): Result {
  const outer = task.stackTop;
  task.stackTop ??= body;
  try {
    return body();
  } finally {
    task.stackTop = outer;
  }
}

function runOthersUntilTurnOf(task: Task): void {
  // Stop cannot reach a task beneath until this one has left the stack.
  for (const other of beneath) task.stopTime = Math.min(task.stopTime, other.stopTime + STOP_GRACE);
  beneath.push(task);
  try {
    while (!hasTurn(task)) {
      if (hasNewEvents()) withoutBlocking(deliverEvents);
      wakeSleepers();
      if (hasTurn(task)) break;
      const next = takeNextTask();
      turnEnd = undefined;
      if (next) resume(next);
      else blockThread(task);
    }
  } finally {
    beneath.pop();
    paceRunningTask();
  }
}

/** Pauses the task if it can, and gives whether it did. */
function pause(): boolean {
  while (tryToPause()) {
    if (!traced) return true;
    Error.captureStackTrace(traced.origin);
  }
  return false;
}

/** Lets others run until the running task, which is now in a queue or among the sleepers, has its turn again. */
export function giveWay(): void {
  const { task } = running;
  try {
    if (task instanceof Guest) throw new Interrupt();
    if (!pause()) onTopOf(task, () => runOthersUntilTurnOf(task));
  } finally {
    withdraw(task);
  }
  throwIfStopped(task);
}

function throwIfStopped(task: Task): void {
  if (task.stopTime === Infinity || task.stopTime > schedulerTime()) return;
  task.stopTime = schedulerTime() + STOP_GRACE;
  throw new Interrupt();
}

function isTurnUsedUp(): boolean {
  wakeSleepers();
  if (!isAnyTaskReady()) return false;
  const now = schedulerTime();
  return now >= (turnEnd ??= now + timeSlice.milliseconds);
}

/** Whether the task beneath the running one only waits for it to leave the stack. */
const isInTheWay = (): boolean => beneath.length > 0 && hasTurn(beneath[beneath.length - 1]);

/** For code that holds off preemption for long. If another task should run now, the next safepoint gives way to it. */
export function isTurnOver(): boolean {
  const isOver = isTurnUsedUp() || isInTheWay();
  if (isOver) pollWithin(0);
  return isOver;
}

function hasStackForOthers(): boolean {
  try {
    requireStack(STACK_FOR_OTHERS);
    return true;
  } catch {
    return false;
  }
}

/** The scheduler's part of a poll: it serves Stop, and preempts. */
export function checkTurn(): void {
  const { task } = running;
  if (task instanceof Guest || task.isDone || task.isWaiting) return;
  if (hasNewEvents()) withoutBlocking(deliverEvents);
  throwIfStopped(task);
  if (task.preemptionHolds > 0) return;
  const isUsedUp = isTurnUsedUp();
  if (!isUsedUp && !isInTheWay()) return;
  makeReadyLast(task);
  try {
    if (!pause() && (isUsedUp || beneath.some(({ stopTime }) => stopTime < Infinity)) && hasStackForOthers())
      onTopOf(task, () => runOthersUntilTurnOf(task));
  } finally {
    withdraw(task);
  }
  throwIfStopped(task);
}

/** Runs code that must answer at once, whichever task it breaks in on. No task has a turn in it, and a wait unwinds it. */
export function withoutBlocking<Result>(body: () => Result): Result {
  const outer = running.task;
  running.task = new Guest({ name: outer.name });
  try {
    return onTopOf(outer, () => plainly(body));
  } finally {
    running.task = outer;
  }
}

/** Unwinds the task with an `Interrupt`, at its next safepoint or from its wait. One that has not begun ends at once. */
export function stopTask(task: Task): void {
  if (task.isDone) return;
  task.stopTime = -Infinity;
  if (typeof task.work === 'function') return endTask(task);
  if (task.isWaiting) makeReady(task);
  const above = beneath.includes(task) ? beneath[beneath.indexOf(task) + 1] : undefined;
  if (above) stopTask(above);
}

/** For a task that outlives what was stopped in it, as the REPL's does. */
export function forgetStop(): void {
  running.task.stopTime = Infinity;
}

export function stackOf(task: Task): Throwable {
  const holder = exception('Exception', null);
  if (task.stackTop) Error.captureStackTrace(holder.origin, task.stackTop);
  else if (Array.isArray(task.work)) {
    traced = holder;
    try {
      resume(task);
    } finally {
      traced = null;
    }
    // A trace leaves out all frames if the function that it is to start from is not on the stack.
  } else if (task !== running.task) Error.captureStackTrace(holder.origin, () => undefined);
  return holder;
}
