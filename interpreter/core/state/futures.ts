/** Futures and promises. */
import { Future, futureMethods, succeeded } from '../../java/concurrent/futures/future';
import { FutureTask } from '../../java/concurrent/futures/future-task';
import { nameOf } from '../../java/lang/threads/wait-queues';
import {
  asFn,
  currentFrame,
  guard,
  implement,
  invokeMethod,
  type IPersistentMap,
  JavaObject,
  keywordMap,
  provide,
  symbol,
  type Value,
  wrongArity,
} from '../../values';
import { defmacro, defn } from '../declare';
import { syntax } from '../template';
import { agentPools, startJob } from './agent-pools';
import { asFuture } from './references';

/** The program's handle on a result. `with-meta` makes another handle on the same result. */
abstract class Eventual<Result extends Future> extends JavaObject {
  constructor(
    readonly result: Result,
    private readonly metadata: IPersistentMap | null = null,
  ) {
    super();
    if (result.face === result) result.face = this;
  }

  isRealized(): boolean {
    return this.result.outcome !== null;
  }

  deref(milliseconds = Infinity, timeoutValue: Value = null): Value {
    const outcome = this.result.awaitOutcome(Number(milliseconds));
    return outcome ? this.result.report(outcome) : timeoutValue;
  }

  meta(): IPersistentMap | null {
    return this.metadata;
  }

  withMeta(meta: IPersistentMap | null): this {
    return Reflect.construct(this.constructor, [this.result, meta]) as this;
  }
}

class Delivery extends Future {
  protected override describe(): string {
    return `the delivery of ${nameOf(this.face, 'a promise')}`;
  }

  requestCancel(): boolean {
    return false;
  }
}

class ClojurePromise extends Eventual<Delivery> {
  static {
    implement(this, 'clojure.core$promise$reify__8591', 'IDeref IBlockingDeref IPending IFn IObj');
  }

  invoke(...args: Value[]): Value {
    if (args.length !== 1) throw wrongArity(this, args.length);
    return this.result.settle(succeeded(args[0])) ? this : null;
  }
}

class ClojureFuture extends Eventual<FutureTask> {
  static {
    implement(this, 'clojure.core$future_call$reify__8544', 'IDeref IBlockingDeref IPending Future IObj');
  }
}

provide(ClojureFuture.prototype.javaClass, () => ({ methods: futureMethods(({ result }: ClojureFuture) => result) }));

export function startFuture(f: Value): Value {
  const result = new FutureTask(asFn(f));
  const job = { runnable: result, frame: currentFrame().conveyed(), onStopped: () => result.abandon() };
  result.runner = startJob(agentPools.sendOff, job);
  return new ClojureFuture(result);
}

/** The head of a function that is called once, and so may let go of the locals that it has closed over. */
const ONCE_FN = symbol('fn*').withMeta(keywordMap({ once: true }));

defn(
  'future-call',
  '[f]',
  'Starts a task that calls f, and gives a future of its result. Tasks take turns on one core.',
  startFuture,
);
defmacro(
  'future',
  '[& body]',
  'Starts a task that evaluates body, and gives a future. deref waits for its value.',
  (...body) => syntax`(future-call (${ONCE_FN} [] ${body}))`,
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
  (): Value => new ClojurePromise(new Delivery()),
);
defn(
  'deliver',
  '[promise val]',
  'Gives the promise its value. A second delivery does nothing and gives nil.',
  (promise: Value, value: Value): Value => asFn(promise)(value),
);
