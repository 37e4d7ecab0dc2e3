/** A thread is a task: it runs while the others wait. */
import {
  classNamed,
  currentTask,
  declareInterface,
  exception,
  host,
  illegalArgument,
  implement,
  JavaArray,
  JavaObject,
  type Long,
  MAIN_TASK,
  pausing,
  provide,
  ROOT_FRAME,
  runReadyTask,
  runToEnd,
  sleeping,
  startTask,
  type Steps,
  stepsOf,
  type Task,
  type Throwable,
  toLong,
  toThrowable,
  type Value,
  waiting,
} from '../../../values';
import { callerOf } from '../../util/function';
import { declareEnum } from '../enum';
import { stackTraceOf } from '../stack-trace';

let unnamedThreads = 0;
let lastId = 0;
let defaultHandler: Value = null;

/** Calls a function, or the method of an object that stands for one, so that it may pause. */
export function stepsOfCall(target: Value, method: string): Steps {
  return stepsOf(callerOf(target, method));
}

export class Thread extends JavaObject {
  static {
    implement(this, 'java.lang.Thread', 'Runnable');
  }

  readonly id = ++lastId;
  task: Task | null = null;
  isDaemon = false;
  priority = 5;
  handler: Value = null;

  constructor(
    private readonly body: Value = null,
    public name = `Thread-${unnamedThreads++}`,
  ) {
    super();
  }

  run(): void {
    if (this.body !== null) callerOf(this.body, 'run')();
  }

  start(): void {
    if (this.task) throw exception('IllegalThreadStateException', null);
    this.task = startTask(this.steps(), ROOT_FRAME, this.isDaemon);
    this.task.thread = this;
  }

  private *steps(): Steps<void> {
    try {
      yield* stepsOfCall(this.javaClass === Thread.prototype.javaClass ? (this.body ?? this) : this, 'run');
    } catch (caught) {
      this.reportUncaught(toThrowable(caught));
    }
  }

  reportUncaught(failure: Throwable): void {
    const handler = this.handler ?? defaultHandler;
    if (handler === null) host.write('err', `Exception in thread "${this.name}" ${failure.toString()}\n`);
    else callerOf(handler, 'uncaughtException')(this, failure);
  }

  isAlive(): boolean {
    return this.task !== null && !this.task.isDone;
  }

  override toString(): string {
    return `Thread[${this.name},${this.priority},${this.task?.isDone ? '' : 'main'}]`;
  }
}

let pooledThreads = 0;

function threadOf(task: Task): Thread {
  if (task.thread instanceof Thread) return task.thread;
  const thread = new Thread(null, task === MAIN_TASK ? 'main' : `clojure-agent-send-off-pool-${pooledThreads++}`);
  thread.task = task;
  return (task.thread = thread);
}

threadOf(MAIN_TASK);

export const currentThread = (): Thread => threadOf(currentTask());

export function checkedTimeout(milliseconds: Long): number {
  if (milliseconds < 0) throw illegalArgument('timeout value is negative');
  return Number(milliseconds);
}

const sleep = (milliseconds: Value): null => runToEnd(sleeping(checkedTimeout(toLong(milliseconds))));

const join = pausing(function* (thread: Thread, milliseconds: Long = 0) {
  yield* waiting(() => !thread.isAlive(), checkedTimeout(milliseconds) || Infinity);
});

const [NEW, RUNNABLE, , WAITING, TIMED_WAITING, TERMINATED] = declareEnum('java.lang.Thread$State', [
  'NEW',
  'RUNNABLE',
  'BLOCKED',
  'WAITING',
  'TIMED_WAITING',
  'TERMINATED',
]);

function stateOf({ task }: Thread): Value {
  if (task === null) return NEW;
  if (task.isDone) return TERMINATED;
  if (task === currentTask() || task.wait.deadline <= performance.now()) return RUNNABLE;
  return task.wait.deadline === Infinity ? WAITING : TIMED_WAITING;
}

/** Only the running thread has a stack to show. */
function framesOf(thread: Thread): Value {
  const frames = thread.task === currentTask() ? stackTraceOf(exception('Exception', null)) : [];
  return JavaArray.of(classNamed('StackTraceElement'), frames);
}

declareInterface('java.lang.Thread$UncaughtExceptionHandler');

provide('Thread', () => ({
  constructors: {
    '()': () => new Thread(),
    '(Runnable?)': (body: Value) => new Thread(body),
    '(String)': (name: string) => new Thread(null, name),
    '(Runnable?, String)': (body: Value, name: string) => new Thread(body, name),
  },
  staticFields: { MIN_PRIORITY: 1, NORM_PRIORITY: 5, MAX_PRIORITY: 10 },
  staticMethods: {
    'sleep(long)': sleep,
    'sleep(long, int)': sleep,
    'currentThread()': currentThread,
    'yield()': () => void runReadyTask(),
    'onSpinWait()': () => void runReadyTask(),
    'interrupted()': () => {
      const { isInterrupted } = currentTask();
      currentTask().isInterrupted = false;
      return isInterrupted;
    },
    'getDefaultUncaughtExceptionHandler()': () => defaultHandler,
    'setDefaultUncaughtExceptionHandler(Object)': (handler: Value) => void (defaultHandler = handler),
  },
  methods: {
    'start()': (thread: Thread) => thread.start(),
    'run()': (thread: Thread) => thread.run(),
    'join()': join,
    'join(long)': join,
    'isAlive()': (thread: Thread) => thread.isAlive(),
    'interrupt()': ({ task }: Thread) => {
      if (task) task.isInterrupted = true;
    },
    'isInterrupted()': (thread: Thread) => thread.task?.isInterrupted ?? false,
    'getState()': stateOf,
    'getStackTrace()': framesOf,
    'getId()': (thread: Thread) => thread.id,
    'getName()': (thread: Thread) => thread.name,
    'setName(String)': (thread: Thread, name: string) => void (thread.name = name),
    'isDaemon()': (thread: Thread) => thread.isDaemon,
    'setDaemon(boolean)': (thread: Thread, isDaemon: boolean) => {
      if (thread.isAlive()) throw exception('IllegalThreadStateException', null);
      thread.isDaemon = isDaemon;
    },
    'getPriority()': (thread: Thread) => thread.priority,
    'setPriority(int)': (thread: Thread, priority: number) => {
      if (priority < 1 || priority > 10) throw illegalArgument(null);
      thread.priority = priority;
    },
    'getUncaughtExceptionHandler()': (thread: Thread) => thread.handler,
    'setUncaughtExceptionHandler(Object)': (thread: Thread, handler: Value) => void (thread.handler = handler),
  },
}));
