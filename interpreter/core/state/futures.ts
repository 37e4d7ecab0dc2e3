/** Futures, promises, taps and locks. See `values/running/tasks.ts` for when a task runs. */
import { lockHolders, monitorEnter, monitorExit, takeLock } from '../../java/lang/threads/monitor';
import { noteFailureRead, noteUnreadFailure } from '../../java/lang/threads/unread-failures';
import {
  abandonTask,
  asFn,
  type Awaitable,
  currentFrame,
  currentTask,
  exception,
  exclusively,
  forwarded,
  guard,
  implement,
  Interrupt,
  invokeMethod,
  JavaObject,
  keywordMap,
  type Long,
  nullPointer,
  provide,
  ROOT_FRAME,
  runToEnd,
  startTask,
  type Steps,
  stepsOf,
  symbol,
  type Task,
  type Throwable,
  toDouble,
  toThrowable,
  type Value,
  waitUntil,
  wrongArity,
} from '../../values';
import { defmacro, defn, internal } from '../declare';
import { syntax } from '../template';
import { asFuture } from './atoms';

abstract class Eventual extends JavaObject implements Awaitable {
  protected outcome: { value: Value } | { failure: Throwable } | null = null;

  isSettled(): boolean {
    return this.outcome !== null;
  }

  isRealized(): boolean {
    return this.isSettled();
  }

  deref(milliseconds = Infinity, timeoutValue: Value = null): Value {
    waitUntil(() => this.isSettled(), milliseconds);
    if (this.outcome === null) return timeoutValue;
    noteFailureRead(this);
    if ('failure' in this.outcome) throw this.outcome.failure;
    return this.outcome.value;
  }
}

class ClojurePromise extends Eventual {
  static {
    implement(this, 'clojure.core$promise$reify', 'IDeref IBlockingDeref IPending IFn');
  }

  invoke(...args: Value[]): Value {
    if (args.length !== 1) throw wrongArity(this, args.length);
    if (this.isSettled()) return null;
    this.outcome = { value: args[0] };
    return this;
  }
}

class Future extends Eventual {
  static {
    implement(this, 'clojure.core$future_call$reify', 'IDeref IBlockingDeref IPending Future');
  }

  private wasCancelled = false;
  private hasStarted = false;
  private readonly task: Task;

  constructor(body: Value) {
    super();
    this.task = startTask(this.steps(body), currentFrame());
  }

  private *steps(body: Value): Steps<void> {
    this.hasStarted = true;
    try {
      const value = yield* stepsOf(body);
      this.outcome ??= { value };
    } catch (caught) {
      if (caught instanceof Interrupt) this.cancel();
      const cause = toThrowable(caught);
      if (!this.outcome) noteUnreadFailure(this, 'future', cause);
      this.outcome ??= { failure: exception('ExecutionException', cause.toString(), cause) };
    }
  }

  cancel(): boolean {
    if (this.isSettled()) return false;
    this.wasCancelled = true;
    this.outcome = { failure: exception('CancellationException', null) };
    if (this.hasStarted) this.task.isInterrupted = true;
    else abandonTask(this.task);
    return true;
  }

  isCancelled(): boolean {
    return this.wasCancelled;
  }
}

provide(Future.prototype.javaClass, () => ({
  methods: {
    ...forwarded('cancel(boolean)', 'isCancelled()'),
    'isDone()': (future: Future) => future.isSettled(),
    'get()': (future: Future) => future.deref(),
    'get(long, Object)': (future: Future, amount: Long, unit: Value) => {
      if (!waitUntil(() => future.isSettled(), toDouble(invokeMethod(unit, 'toMillis', amount))))
        throw exception('TimeoutException', null);
      return future.deref();
    },
  },
}));

/** The head of a function in which a `deref` lets other tasks run. */
const TASK_FN = symbol('fn*').withMeta(keywordMap({ task: true }));

defn(
  'future-call',
  '[f]',
  'Starts a task that calls f, and gives a future of its result. Tasks take turns; they do not run in parallel.',
  (f: Value): Value => new Future(f),
);
defmacro(
  'future',
  '[& body]',
  'Starts a task that evaluates body, and gives a future. deref waits for its value.',
  (...body) => syntax`(future-call (${TASK_FN} [] ${body}))`,
);
defn('future?', '[x]', 'Whether x is a future.', guard('java.util.concurrent.Future'));
defn('future-done?', '[f]', 'Whether the future has finished, failed or been cancelled.', (f: Value): Value =>
  invokeMethod(asFuture(f), 'isDone'),
);
defn('future-cancel', '[f]', 'Cancels the future if it has not finished. Gives whether it did.', (f: Value): Value =>
  invokeMethod(asFuture(f), 'cancel', true),
);
defn('future-cancelled?', '[f]', 'Whether the future was cancelled.', (f: Value): Value =>
  invokeMethod(asFuture(f), 'isCancelled'),
);
defn(
  'promise',
  '[]',
  'A place for one value, which deliver gives and deref waits for.',
  (): Value => new ClojurePromise(),
);
defn(
  'deliver',
  '[promise val]',
  'Gives the promise its value. A second delivery does nothing and gives nil.',
  (promise: Value, value: Value): Value => asFn(promise)(value),
);

const taps = new Set<Value>();

/** The IDE's own tap. It runs no code of the program's, so it needs no task. */
export const tapObserver: { see: ((value: Value) => void) | null } = { see: null };

function* deliverToTaps(value: Value): Steps<void> {
  for (const tap of taps) {
    try {
      yield* stepsOf(tap, value);
    } catch (caught) {
      // As on the JVM, a tap that fails troubles nobody.
      toThrowable(caught);
    }
  }
}

defn('add-tap', '[f]', 'Has f called with each value that is sent to tap>.', (f: Value): Value => (taps.add(f), null));
defn('remove-tap', '[f]', 'Undoes add-tap.', (f: Value): Value => (taps.delete(f), null));
defn('tap>', '[x]', 'Sends x to the functions given to add-tap, a little later. Gives true.', (x: Value): Value => {
  tapObserver.see?.(x);
  if (taps.size > 0) startTask(deliverToTaps(x), ROOT_FRAME, true);
  return true;
});

function* lock(target: Value, body: Value): Steps {
  if (target === null) throw nullPointer();
  if (lockHolders.get(target) === currentTask()) return yield* stepsOf(body);
  yield* takeLock(target);
  try {
    // A body that sleeps lets others run, and they wait at the lock. No other body is broken into.
    return typeof body === 'function' && body.steps ? yield* body.steps() : exclusively(asFn(body));
  } finally {
    lockHolders.delete(target);
  }
}

const callLocking = internal(
  defn('call-locking', '[x f]', 'Calls f while holding the lock of x.', (target: Value, body: Value): Value =>
    runToEnd(lock(target, body)),
  ),
);
asFn(callLocking.root).steps = lock;

defmacro(
  'locking',
  '[x & body]',
  'Evaluates body while holding the lock of x, which keeps other tasks out.',
  (target, ...body) => syntax`(${callLocking} ${target} (fn* [] ${body}))`,
);

internal(defn('enter-monitor', '[x]', 'Takes the lock of x.', (target: Value): Value => (monitorEnter(target), null)));
internal(defn('exit-monitor', '[x]', 'Releases the lock of x.', (target: Value): Value => (monitorExit(target), null)));
