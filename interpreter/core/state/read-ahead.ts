/** Lazy seqs whose items other tasks work out ahead of the reader. */
import { availableParallelism } from 'node:os';
import { LinkedQueue } from '../../java/concurrent/collections/linked-queues';
import {
  asFn,
  Cons,
  coreVar,
  first,
  type Fn,
  guard,
  illegalArgument,
  invokeMethod,
  isTruthy,
  keyword,
  lambda,
  type LazySeq,
  lazySeq,
  next,
  rest,
  seq,
  toArray,
  toInt,
  toThrowable,
  type Value,
} from '../../values';
import { defn } from '../declare';
import { map, mapAll } from '../sequences/mapping';
import { drop } from '../sequences/slicing';
import { agentPools } from './agent-pools';
import { Agent, releaseHeldSends } from './agents';
import { startFuture } from './futures';

const resultOf: Fn = (future) => coreVar('deref').fn(future);

/** Walking `ahead` starts the futures, so it stays a few steps before `futures`. */
function results(futures: Value, ahead: Value): LazySeq {
  return lazySeq(() => {
    const upcoming = seq(ahead);
    if (upcoming === null) return map(resultOf, futures);
    return new Cons(resultOf(first(futures)), results(rest(futures), upcoming.more()));
  });
}

const futureOf = (f: Value, ...args: Value[]): Value => startFuture(() => asFn(f)(...args));

function inParallel(futures: LazySeq): LazySeq {
  return results(futures, drop(availableParallelism() + 2, futures));
}

function pmap(f: Value, coll: Value, others: Value = null): LazySeq {
  return inParallel(mapAll((...args) => futureOf(f, ...args), [coll, ...toArray(others)]));
}

defn(
  'pmap',
  '[f coll] [f coll & colls]',
  'Like map, but each call of f is a future, started a little ahead of the reader. Futures share one core here, so it helps only when f waits.',
  { seqResult: 'lazy' },
  pmap,
  pmap,
);

defn(
  'pcalls',
  '[& fns]',
  'A lazy seq of the results of calling each function in a future of its own.',
  { seqResult: 'lazy' },
  (fns: Value) => inParallel(map(futureOf, fns)),
);

const DEFAULT_READ_AHEAD = 100;

/** A queue takes no nil, so these stand for a nil item and for the end. */
const [NIL, END] = [keyword('clojure.core.seque/nil'), keyword('clojure.core.seque/end')];

const isBlockingQueue = guard('java.util.concurrent.BlockingQueue');

function queueOf(limit: Value): Value {
  if (isBlockingQueue(limit)) return limit;
  if (toInt(limit) <= 0) throw illegalArgument(null);
  return new LinkedQueue(toInt(limit));
}

/** An agent fills the queue, as on the JVM. If the source throws, the seq ends there or the reader finds the agent failed. */
function seque(limit: Value, source: Value): LazySeq {
  const queue = queueOf(limit);
  const offer = (item: Value): boolean => isTruthy(invokeMethod(queue, 'offer', item));
  /** The agent holds the items that are left, then `END` until the queue has taken that, then false. */
  const fill = lambda('clojure.core/seque/fill', (left) => {
    if (left === false) return false;
    try {
      // As on the JVM, an item is offered only once the one after it has been realised.
      for (let items = left === END ? null : seq(left), more; items !== null; items = more) {
        more = next(items);
        if (!offer(items.first() ?? NIL)) return items;
      }
    } catch (caught) {
      const failure = toThrowable(caught);
      invokeMethod(queue, 'put', END);
      throw failure;
    }
    return offer(END) ? false : END;
  });
  const filler = new Agent(source);
  const refill = (): void => {
    filler.send(agentPools.sendOff, fill, null);
    releaseHeldSends();
  };
  const drain = (): LazySeq =>
    lazySeq(() => {
      const item = invokeMethod(queue, 'take');
      if (item === END) return null;
      refill();
      return new Cons(item === NIL ? null : item, drain());
    });
  refill();
  return drain();
}

defn(
  'seque',
  '[s] [n-or-q s]',
  'A seq of the items of s, which another task realises up to n items ahead of the reader, or 100. A blocking queue in place of n holds them.',
  { seqResult: 'lazy' },
  (source: Value) => seque(DEFAULT_READ_AHEAD, source),
  seque,
);
