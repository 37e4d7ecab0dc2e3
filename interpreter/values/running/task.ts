/** A thread of the program, such as a future, an agent's action or a go block. Tasks take turns on the evaluator thread. */
import { type BindingFrame, currentFrame, MIN_BUDGET, stackOf, type Throwable, type Value, type WaitList } from '..';
import type { Frame } from '../../pausing/frames';
import type { LinkedTasks } from './linked-tasks';

export type TaskState = 'runnable' | 'waiting' | 'timed-waiting' | 'done';

export interface TaskOptions {
  readonly name: string;
  /** Whether `lambent run` may end without waiting for it. */
  readonly isDaemon?: boolean;
  /** Its dynamic bindings. Without them, it sees the roots of vars. */
  readonly frame?: BindingFrame;
  /** Called once, however the task ends, even if it is stopped before it has begun. It must not wait. */
  readonly onEnd?: () => void;
}

/** The bindings of a task that is given none. */
export const ROOT_FRAME = currentFrame();

let lastId = 0;

export class Task {
  readonly id = ++lastId;
  name: string;
  readonly isDaemon: boolean;
  /** Its bindings, as they were when it last paused. */
  frame: BindingFrame;
  readonly onEnd: (() => void) | undefined;
  isDone = false;
  isInterrupted = false;
  /** Whether it waits for work, as the worker of a pool does. */
  isIdle = false;
  /** The `java.lang.Thread` that stands for it, once one is asked for. */
  thread: Value = null;

  isWaiting = false;
  /** The list in which it waits. A task that sleeps has none. */
  waitsOn: WaitList | null = null;
  /** When its wait ends at the latest, on the scheduler's clock. */
  wakeTime = Infinity;
  /** When an `Interrupt` is next to be thrown in it, on the same clock. */
  stopTime = Infinity;
  stepsPerPoll = MIN_BUDGET;
  /** How many calls of `withoutPreemption` it is in. */
  preemptionHolds = 0;
  /** The tasks that wait for its end. */
  joiners: WaitList | null = null;
  /** While other code runs on top of it, the function on the stack where its own frames end. */
  stackTop: (() => unknown) | null = null;

  /** Its places in the one `LinkedTasks` that it can be in, and among the `Sleepers`. */
  queue: LinkedTasks | null = null;
  previous: Task | null = null;
  next: Task | null = null;
  heapIndex = -1;

  constructor(
    { name, isDaemon = false, frame = ROOT_FRAME, onEnd }: TaskOptions,
    /** The body that it has yet to begin, or the frames in which it has paused. Null while it is on the stack. */
    public work: (() => void) | Frame[] | null = null,
  ) {
    this.name = name;
    this.isDaemon = isDaemon;
    this.frame = frame;
    this.onEnd = onEnd;
  }

  get state(): TaskState {
    if (this.isDone) return 'done';
    if (!this.isWaiting) return 'runnable';
    return this.wakeTime === Infinity ? 'waiting' : 'timed-waiting';
  }

  /** An exception whose stack is the task's own, for `stackFramesOf`. */
  stack(): Throwable {
    return stackOf(this);
  }
}

/** It runs a script, or the REPL's evaluations. It is always at the bottom of the stack, and runs plain code. */
export const MAIN_TASK = new Task({ name: 'main' });

export const running = { task: MAIN_TASK };

export function currentTask(): Task {
  return running.task;
}

/** State of which each task has its own. */
export class TaskLocal<Held> {
  private readonly values = new WeakMap<Task, Held>();

  constructor(private readonly initial: () => Held) {}

  get value(): Held {
    if (!this.values.has(running.task)) this.values.set(running.task, this.initial());
    return this.values.get(running.task) as Held;
  }

  set value(value: Held) {
    this.values.set(running.task, value);
  }
}
