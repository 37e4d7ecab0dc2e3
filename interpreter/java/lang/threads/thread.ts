/** A `Thread` is the identity under which a task runs. A thread of a built-in pool serves one task after another. */
import {
  currentTask,
  declareInterface,
  exception,
  host,
  implement,
  interruptTask,
  invokeMethod,
  JavaObject,
  liveTasks,
  MAIN_TASK,
  spawnTask,
  type Task,
  type Throwable,
  toThrowable,
  type Value,
  type WaitList,
} from '../../../values';
import { callerOf } from '../../util/function';
import { stackTraceText } from '../stack-trace';

export const NORM_PRIORITY = 5;

export const uncaught: { defaultHandler: Value } = { defaultHandler: null };

export class ThreadGroup extends JavaObject {
  static {
    declareInterface('java.lang.Thread$UncaughtExceptionHandler');
    implement(this, 'java.lang.ThreadGroup', 'Thread$UncaughtExceptionHandler');
  }

  constructor(
    readonly name: string | null,
    readonly parent: ThreadGroup | null,
  ) {
    super();
  }

  includes(other: ThreadGroup | null): boolean {
    return other !== null && (other === this || this.includes(other.parent));
  }

  /** What becomes of an exception that ends a thread with no handler of its own. */
  handleUncaught(thread: Thread, failure: Throwable): void {
    if (this.parent) invokeMethod(this.parent, 'uncaughtException', thread, failure);
    else if (uncaught.defaultHandler !== null) callerOf(uncaught.defaultHandler, 'uncaughtException')(thread, failure);
    else host.write('err', `Exception in thread "${thread.name}" ${stackTraceText(failure)}`);
  }

  override toString(): string {
    return `${this.javaClass.name}[name=${this.name},maxpri=10]`;
  }
}

const MAIN_GROUP = new ThreadGroup('main', new ThreadGroup('system', null));

let lastId = 0;

export class Thread extends JavaObject {
  static {
    implement(this, 'java.lang.Thread', 'Runnable');
  }

  readonly id = ++lastId;
  /** Its present or last task. */
  task: Task | null = null;
  isDaemon = false;
  priority = NORM_PRIORITY;
  group = MAIN_GROUP;
  handler: Value = null;
  /** Null stands for the system's class loader. */
  contextLoader: Value = null;
  /** The permit of `LockSupport`, and the list in which the thread waits for it. */
  hasPermit = false;
  parkedIn: WaitList | null = null;
  /** The values of each `ThreadLocal`, and of each `InheritableThreadLocal`, which must be listed to be copied. */
  locals: WeakMap<JavaObject, Value> | null = null;
  inheritableLocals: Map<JavaObject, Value> | null = null;
  /** It is called however the thread's task ends, and must not wait. */
  onEnd: (() => void) | undefined = undefined;
  private wasInterruptedBeforeStart = false;

  constructor(
    public name: string,
    readonly body: Value = null,
  ) {
    super();
  }

  /** Takes from the running thread what a new one inherits. */
  inherit(copiesLocals = true): this {
    const parent = currentThread();
    this.isDaemon = parent.isDaemon;
    this.priority = parent.priority;
    this.group = parent.group;
    this.contextLoader = parent.contextLoader;
    for (const [local, value] of copiesLocals ? [...(parent.inheritableLocals ?? [])] : [])
      (this.inheritableLocals ??= new Map()).set(local, invokeMethod(local, 'childValue', value));
    return this;
  }

  begin(): this {
    if (this.task) throw exception('IllegalThreadStateException', null);
    this.spawn(() => invokeMethod(this, 'run'));
    return this;
  }

  /** Runs `body` in a new task that has this identity. */
  spawn(body: () => unknown): Task {
    const task = spawnTask({ name: this.taskName(), isDaemon: this.isDaemon, onEnd: this.onEnd }, () => {
      try {
        body();
      } catch (caught) {
        this.reportUncaught(toThrowable(caught));
      }
    });
    this.adopt(task);
    if (this.wasInterruptedBeforeStart) interruptTask(task);
    this.wasInterruptedBeforeStart = false;
    return task;
  }

  adopt(task: Task): void {
    this.task = task;
    task.thread = this;
    task.name = this.taskName();
  }

  rename(name: string): void {
    this.name = name;
    if (this.task) this.task.name = this.taskName();
  }

  private taskName(): string {
    return this.name || `#${this.id}`;
  }

  raiseInterrupt(): void {
    if (this.task) interruptTask(this.task);
    else this.wasInterruptedBeforeStart = true;
  }

  hasInterrupt(): boolean {
    return this.task?.isInterrupted ?? this.wasInterruptedBeforeStart;
  }

  isLive(): boolean {
    return this.task !== null && !this.task.isDone;
  }

  reportUncaught(failure: Throwable): void {
    try {
      callerOf(this.handler ?? this.group, 'uncaughtException')(this, failure);
    } catch (caught) {
      const { name } = toThrowable(caught).javaClass;
      host.write('err', `\nException: ${name} thrown from the UncaughtExceptionHandler in thread "${this.name}"\n`);
    }
  }

  override toString(): string {
    return `Thread[${this.name},${this.priority},${this.task && !this.isLive() ? '' : this.group.name}]`;
  }
}

function threadOf(task: Task): Thread {
  if (task.thread instanceof Thread) return task.thread;
  const thread = new Thread(task.name);
  thread.isDaemon = task.isDaemon;
  thread.adopt(task);
  return thread;
}

// The main thread is made first, since its id is 1.
threadOf(MAIN_TASK);

export const currentThread = (): Thread => threadOf(currentTask());

export const liveThreads = (): Thread[] => [...new Set(liveTasks().map(threadOf))];
