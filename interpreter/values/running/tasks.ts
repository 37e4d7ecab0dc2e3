/**
 * Futures, agents and threads are tasks that take turns on the one evaluator thread. A task runs when the code in front
 * of it waits, idles or has kept it waiting for long. One that is written as a generator gives way at each `yield`.
 * Any other waits by running the remaining tasks on top of its own stack.
 */
import {
  poll,
  Interrupt,
  asFn,
  coreVar,
  isObject,
  toDouble,
  type BindingFrame,
  currentFrame,
  exception,
  host,
  illegalState,
  onPoll,
  type Throwable,
  type Value,
  withFrame,
} from '..';

/** Over when `until` holds or the time, on the clock of `performance.now`, has come. */
export interface Wait {
  readonly until: () => boolean;
  readonly deadline: number;
}

export type Steps<Result = Value> = Generator<Wait, Result, void>;

/** How long busy code may keep a ready task waiting, in milliseconds. It lets a loop that polls a future end. */
const PATIENCE = 50;

const never = (): boolean => false;

let lastId = 0;

export type TaskState = 'runnable' | 'waiting' | 'timed-waiting' | 'done';

export class Task {
  readonly id = ++lastId;
  name = 'main';
  /** The list in which it waits, if any. */
  waitsOn: WaitList | null = null;
  isDone = false;
  isInterrupted = false;
  /** The `java.lang.Thread` that stands for it, once one is asked for. */
  thread: Value = null;
  wait: Wait = { until: never, deadline: 0 };

  constructor(
    readonly steps: Steps<unknown> | null,
    public frame: BindingFrame,
    /** Whether `lambent run` may end without waiting for it. */
    readonly isDaemon: boolean,
  ) {}

  get state(): TaskState {
    if (this.isDone) return 'done';
    if (this === running || this.wait.deadline <= performance.now()) return 'runnable';
    return this.wait.deadline === Infinity ? 'waiting' : 'timed-waiting';
  }

  /** An exception whose stack is the task's own, for `stackFramesOf`. */
  stack(): Throwable {
    return exception('Exception', null);
  }
}

const suspended = new Set<Task>();
let running = new Task(null, currentFrame(), false);
export const MAIN_TASK = running;
export const ROOT_FRAME = currentFrame();
let exclusiveDepth = 0;

export function currentTask(): Task {
  return running;
}

/** `steps` must deal with its own exceptions. */
export function startTask(steps: Steps<unknown>, frame: BindingFrame, isDaemon = false): Task {
  const task = new Task(steps, frame, isDaemon);
  task.wait = { until: never, deadline: performance.now() };
  suspended.add(task);
  return task;
}

/** Forgets a task that is not running now. */
export function abandonTask(task: Task): void {
  if (suspended.delete(task)) task.isDone = true;
}

export function suspendedTasks(): Task[] {
  return [...suspended];
}

function resume(task: Task): void {
  const outer = running;
  suspended.delete(task);
  running = task;
  let step: IteratorResult<Wait, unknown> | undefined;
  try {
    withFrame(task.frame, () => {
      step = task.steps?.next();
      task.frame = currentFrame();
    });
  } finally {
    running = outer;
    if (step && !step.done) {
      task.wait = step.value;
      suspended.add(task);
    } else task.isDone = true;
  }
}

/** Runs the task whose wait ended first, if one ended by `time`. */
export function runReadyTask(time = performance.now()): boolean {
  let chosen: Task | null = null;
  for (const task of suspended) {
    if (task.wait.deadline > time && (task.isInterrupted || task.wait.until()))
      task.wait = { until: never, deadline: time };
    if (task.wait.deadline <= time && (chosen === null || task.wait.deadline < chosen.wait.deadline)) chosen = task;
  }
  if (chosen) resume(chosen);
  return chosen !== null;
}

/** When the next sleeping task wakes. */
export function nextWakeTime(): number {
  let earliest = Infinity;
  for (const task of suspended) earliest = Math.min(earliest, task.wait.deadline);
  return earliest;
}

function checkInterrupt(): void {
  if (!running.isInterrupted) return;
  running.isInterrupted = false;
  throw exception('InterruptedException', 'sleep interrupted');
}

let mayBlock = true;

/** Runs code that must answer at once. Any wait in it is unwound, before another task has had a turn. */
export function withoutBlocking<Result>(body: () => Result): Result {
  const outer = mayBlock;
  mayBlock = false;
  try {
    return body();
  } finally {
    mayBlock = outer;
  }
}

function block({ until, deadline }: Wait): void {
  if (!mayBlock) throw new Interrupt();
  while (!until() && !running.isInterrupted) {
    for (const source of sources) source.deliver();
    if (until()) return;
    const now = performance.now();
    if (runReadyTask(Math.min(now, deadline))) continue;
    if (now >= deadline) return;
    const wakeTime = Math.min(deadline, nextWakeTime());
    if (sources.some((source) => source.isPending())) host.pause(Math.min(wakeTime - now, 1));
    else if (wakeTime < Infinity) host.pause(wakeTime - now);
    else if (running === MAIN_TASK || !host.awaitOutsideHelp()) {
      throw illegalState('This wait can never end: no other future, agent or thread is able to run.');
    }
  }
}

/** A wait, for a task that can give way. The result is whether the condition holds. */
export function* waiting(until: () => boolean, milliseconds = Infinity): Steps<boolean> {
  if (until()) return true;
  checkInterrupt();
  yield { until, deadline: performance.now() + milliseconds };
  checkInterrupt();
  return until();
}

export function* sleeping(milliseconds: number): Steps<null> {
  yield* waiting(never, milliseconds);
  return null;
}

/** Lets the other tasks have a turn. */
export function* givingWay(): Steps<null> {
  poll();
  if (running !== MAIN_TASK && exclusiveDepth === 0) yield { until: never, deadline: performance.now() };
  return null;
}

/** A safepoint at which a task gives way, so that one that spins starves nobody. */
export function* pollSteps(): Steps<null> {
  return poll() ? yield* givingWay() : null;
}

/** Runs steps to their end in code that cannot give way. */
export function runToEnd<Result>(steps: Steps<Result>): Result {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    block(step.value);
  }
}

export function waitUntil(until: () => boolean, milliseconds = Infinity): boolean {
  return runToEnd(waiting(until, milliseconds));
}

/** A call in which the task can pause, if the function allows it. */
export function* stepsOf(callee: Value, ...args: Value[]): Steps {
  return typeof callee === 'function' && callee.steps ? yield* callee.steps(...args) : asFn(callee)(...args);
}

/** A promise or future of ours. */
export interface Awaitable {
  /** Whether `deref` would return or throw without waiting. */
  isSettled(): boolean;
}

/** `deref`, in which the task can pause. */
export function* derefSteps(...args: Value[]): Steps {
  const [reference, milliseconds, timeoutValue] = args;
  if (isObject(reference) && 'isSettled' in reference) {
    const isSettled = (): boolean => (reference as Awaitable).isSettled();
    if (!(yield* waiting(isSettled, args.length > 1 ? toDouble(milliseconds) : Infinity))) return timeoutValue;
  }
  return coreVar('deref').invoke(...args);
}

/** Runs `body` with no task breaking in unasked, as `locking` and `dosync` need. */
export function exclusively<Result>(body: () => Result): Result {
  exclusiveDepth++;
  try {
    return body();
  } finally {
    exclusiveDepth--;
  }
}

/** Whether a poll of the running code may give another task a turn. */
export const mayTasksBreakIn = (): boolean => suspended.size > 0 && exclusiveDepth === 0 && running === MAIN_TASK;

let lastTurn = 0;

onPoll(() => {
  for (const source of sources) source.deliver();
  if (!mayTasksBreakIn()) return;
  const now = performance.now();
  if (now - lastTurn < PATIENCE) return;
  for (let turns = suspended.size; turns > 0 && runReadyTask(now - PATIENCE);) turns--;
  lastTurn = performance.now();
});

/** Gives each ready task a turn, unless the running code must not be broken into. */
export function letTasksRun(): void {
  if (!mayTasksBreakIn()) return;
  const stopAt = performance.now() + PATIENCE;
  while (suspended.size > 0 && performance.now() < stopAt && runReadyTask());
}

/** Runs an evaluation, even on top of a task that waits. */
export function asMainTask<Result>(frame: BindingFrame, body: () => Result): Result {
  const outer = running;
  running = MAIN_TASK;
  try {
    return withFrame(frame, body);
  } finally {
    running = outer;
  }
}

/** Unwinds every task that sleeps or waits, as Stop unwinds an evaluation. */
export function stopSuspendedTasks(): void {
  for (const task of suspendedTasks()) {
    abandonTask(task);
    try {
      withFrame(task.frame, () => task.steps?.throw(new Interrupt()));
    } catch (caught) {
      if (!(caught instanceof Interrupt)) throw caught;
    }
  }
}

export interface TaskOptions {
  readonly name: string;
  /** Whether `lambent run` may end without waiting for it. */
  readonly isDaemon?: boolean;
  /** Its dynamic bindings. Without them, it sees the roots of vars. */
  readonly frame?: BindingFrame;
}

/** `body` must deal with its own exceptions, but for `Interrupt`. */
export function spawnTask({ name, isDaemon, frame = ROOT_FRAME }: TaskOptions, body: () => void): Task {
  function* steps(): Steps<void> {
    yield* stepsOf(() => (body(), null));
  }
  const task = startTask(steps(), frame, isDaemon);
  task.name = name;
  return task;
}

export function liveTasks(): Task[] {
  return [...new Set([MAIN_TASK, running, ...suspended])];
}

/** The tasks that wait for one thing, such as a lock or a promise. */
export class WaitList {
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
    return waitUntil(condition, milliseconds);
  }

  waitUninterruptibly(condition: () => boolean): void {
    const task = running;
    let wasInterrupted = false;
    while (!condition()) {
      wasInterrupted ||= task.isInterrupted;
      task.isInterrupted = false;
      block({ until: condition, deadline: Infinity });
    }
    task.isInterrupted ||= wasInterrupted;
  }

  wakeOne(): void {}

  wakeAll(): void {}
}

export function joinTask(task: Task, milliseconds = Infinity): boolean {
  return waitUntil(() => task.isDone, milliseconds);
}

export function sleep(milliseconds: number): void {
  waitUntil(never, milliseconds);
}

export function yieldTurn(): void {
  runReadyTask();
}

export function interruptTask(task: Task): void {
  task.isInterrupted = true;
}

export function stopTask(task: Task): void {
  abandonTask(task);
}

/** State of which each task has its own. */
export class TaskLocal<Held> {
  private readonly values = new WeakMap<Task, Held>();

  constructor(private readonly initial: () => Held) {}

  get value(): Held {
    if (!this.values.has(running)) this.values.set(running, this.initial());
    return this.values.get(running) as Held;
  }

  set value(value: Held) {
    this.values.set(running, value);
  }
}

export const withoutPreemption = exclusively;

export interface EventSource {
  /** Wakes the tasks whose events have come. It must not wait. */
  deliver(): void;
  /** Whether an event may yet come, so that a wait is no deadlock. */
  isPending(): boolean;
}

const sources: EventSource[] = [];

export function addEventSource(source: EventSource): void {
  sources.push(source);
}

/** Another thread adds to its one item and notifies it, which ends the evaluator's blocking. */
export const wakeSignal = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
