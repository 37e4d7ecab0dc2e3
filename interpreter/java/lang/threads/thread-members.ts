/** The members of `Thread` and `ThreadGroup`. */
import {
  classNamed,
  currentTask,
  exception,
  forwarded,
  guard,
  host,
  illegalArgument,
  invokeMethod,
  invokeStatic,
  isNumber,
  JavaArray,
  joinTask,
  type Long,
  overloaded,
  provide,
  sleep,
  type Throwable,
  toLong,
  type Value,
  yieldTurn,
} from '../../../values';
import { JavaHashMap } from '../../util/collections/hash-maps';
import { callerOf } from '../../util/function';
import { declareEnum } from '../enum';
import { StackTraceElement, stackTraceOf, stackTraceText } from '../stack-trace';
import { checkedTimeout, holdsLock, isBlocked } from './monitor';
import { currentThread, liveThreads, NORM_PRIORITY, Thread, ThreadGroup, uncaught } from './thread';
import { takeInterrupt } from './wait-queues';

const [NEW, RUNNABLE, BLOCKED, WAITING, TIMED_WAITING, TERMINATED] = declareEnum('java.lang.Thread$State', [
  'NEW',
  'RUNNABLE',
  'BLOCKED',
  'WAITING',
  'TIMED_WAITING',
  'TERMINATED',
]);

function stateOf(thread: Thread): Value {
  const { task } = thread;
  if (task === null) return NEW;
  if (task.isDone) return thread.isLive() ? WAITING : TERMINATED;
  if (isBlocked(task)) return BLOCKED;
  if (task.state === 'runnable') return RUNNABLE;
  return task.state === 'waiting' ? WAITING : TIMED_WAITING;
}

function framesOf({ task }: Thread): Value {
  const frames = task && !task.isDone ? stackTraceOf(task.stack()) : [];
  // Programs skip the first frame to find their own.
  if (task === currentTask())
    frames.unshift(new StackTraceElement('java.lang.Thread', 'getStackTrace', 'Thread.java', -1));
  return JavaArray.of(classNamed('StackTraceElement'), frames);
}

function allStackTraces(): Value {
  const traces = new JavaHashMap();
  for (const thread of liveThreads()) traces.put(thread, framesOf(thread));
  return traces;
}

const isDuration = guard('java.time.Duration');

/** The signatures take any object, since naming `Duration` in them would load `java.time` at every sleep. */
function millisecondsIn(time: Value): number {
  if (isNumber(time) || !isDuration(time)) return checkedTimeout(toLong(time));
  return Math.max(Number(invokeMethod(time, 'toMillis')), 0);
}

function join({ task }: Thread, milliseconds: number): boolean {
  return task === null || task.isDone || joinTask(task, milliseconds);
}

const threadsIn = (group: ThreadGroup): Thread[] => liveThreads().filter((thread) => group.includes(thread.group));

function enumerate(group: ThreadGroup, target: JavaArray): number {
  const threads = threadsIn(group).slice(0, target.length);
  for (const [at, thread] of threads.entries()) target.set(at, thread);
  return threads.length;
}

let unnamedThreads = 0;

export function newThread(
  group: ThreadGroup | null,
  body: Value,
  name = `Thread-${unnamedThreads++}`,
  _stackSize?: Long,
  copiesLocals = true,
): Thread {
  const thread = new Thread(name, body).inherit(copiesLocals);
  thread.group = group ?? thread.group;
  return thread;
}

export function checkedPriority(priority: number): number {
  if (priority < 1 || priority > 10) throw illegalArgument(null);
  return priority;
}

provide('Thread$UncaughtExceptionHandler', () => ({
  methods: forwarded('uncaughtException(Thread, Throwable)'),
}));

provide('Thread', () => ({
  constructors: {
    '()': () => newThread(null, null),
    ...overloaded(['(Runnable?)', '(Runnable?, String)'], (body: Value, name?: string) => newThread(null, body, name)),
    '(String)': (name: string) => newThread(null, null, name),
    '(ThreadGroup?, String)': (group: ThreadGroup | null, name: string) => newThread(group, null, name),
    ...overloaded(
      ['', ', String', ', String, long', ', String, long, boolean'].map((more) => `(ThreadGroup?, Runnable?${more})`),
      newThread,
    ),
  },
  staticFields: { MIN_PRIORITY: 1, NORM_PRIORITY, MAX_PRIORITY: 10 },
  staticMethods: {
    ...overloaded(['sleep(long)', 'sleep(long, int)'], (milliseconds: Long, nanoseconds?: number) =>
      sleep(checkedTimeout(milliseconds, nanoseconds)),
    ),
    'sleep(Object)': (time: Value) => sleep(millisecondsIn(time)),
    'currentThread()': currentThread,
    ...overloaded(['yield()', 'onSpinWait()'], yieldTurn),
    'interrupted()': takeInterrupt,
    'holdsLock(Object)': holdsLock,
    'activeCount()': () => threadsIn(currentThread().group).length,
    'enumerate(Thread[])': (target: JavaArray) => enumerate(currentThread().group, target),
    'getAllStackTraces()': allStackTraces,
    'dumpStack()': () => host.write('err', stackTraceText(exception('Exception', 'Stack trace'))),
    'getDefaultUncaughtExceptionHandler()': () => uncaught.defaultHandler,
    'setDefaultUncaughtExceptionHandler(Object)': (handler: Value) => void (uncaught.defaultHandler = handler),
  },
  methods: {
    'start()': (thread: Thread) => void thread.begin(),
    'run()': ({ body }: Thread) => {
      if (body !== null) callerOf(body, 'run')();
    },
    ...overloaded(
      ['join()', 'join(long)', 'join(long, int)'],
      (thread: Thread, milliseconds: Long = 0, nanoseconds?: number) =>
        void join(thread, checkedTimeout(milliseconds, nanoseconds) || Infinity),
    ),
    'join(Object)': (thread: Thread, time: Value) =>
      isNumber(time) ? void join(thread, millisecondsIn(time) || Infinity) : join(thread, millisecondsIn(time)),
    'isAlive()': (thread: Thread) => thread.isLive(),
    'isVirtual()': () => false,
    'interrupt()': (thread: Thread) => thread.raiseInterrupt(),
    'isInterrupted()': (thread: Thread) => thread.hasInterrupt(),
    'getState()': stateOf,
    'getStackTrace()': framesOf,
    ...overloaded(['getId()', 'threadId()'], (thread: Thread) => thread.id),
    'getName()': (thread: Thread) => thread.name,
    'setName(String)': (thread: Thread, name: string) => thread.rename(name),
    'getThreadGroup()': (thread: Thread) => (thread.task && !thread.isLive() ? null : thread.group),
    'isDaemon()': (thread: Thread) => thread.isDaemon,
    'setDaemon(boolean)': (thread: Thread, isDaemon: boolean) => {
      if (thread.isLive()) throw exception('IllegalThreadStateException', null);
      thread.isDaemon = isDaemon;
    },
    'getContextClassLoader()': ({ contextLoader }: Thread) =>
      contextLoader ?? invokeStatic(classNamed('ClassLoader'), 'getSystemClassLoader'),
    'setContextClassLoader(ClassLoader?)': (thread: Thread, loader: Value) => void (thread.contextLoader = loader),
    'getPriority()': (thread: Thread) => thread.priority,
    'setPriority(int)': (thread: Thread, priority: number) => void (thread.priority = checkedPriority(priority)),
    'getUncaughtExceptionHandler()': (thread: Thread) => thread.handler ?? invokeMethod(thread, 'getThreadGroup'),
    'setUncaughtExceptionHandler(Object)': (thread: Thread, handler: Value) => void (thread.handler = handler),
  },
}));

provide('ThreadGroup', () => ({
  constructors: {
    '(String?)': (name: string | null) => new ThreadGroup(name, currentThread().group),
    '(ThreadGroup, String?)': (parent: ThreadGroup, name: string | null) => new ThreadGroup(name, parent),
  },
  methods: {
    'getName()': (group: ThreadGroup) => group.name,
    'getParent()': (group: ThreadGroup) => group.parent,
    'parentOf(ThreadGroup?)': (group: ThreadGroup, other: ThreadGroup | null) => group.includes(other),
    'activeCount()': (group: ThreadGroup) => threadsIn(group).length,
    'enumerate(Thread[])': enumerate,
    'getMaxPriority()': () => 10,
    ...overloaded(['isDaemon()', 'isDestroyed()'], () => false),
    'interrupt()': (group: ThreadGroup) => {
      for (const thread of threadsIn(group)) thread.raiseInterrupt();
    },
    'uncaughtException(Thread, Throwable)': (group: ThreadGroup, thread: Thread, failure: Throwable) =>
      group.handleUncaught(thread, failure),
  },
}));
