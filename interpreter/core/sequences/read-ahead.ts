/** Lazy seqs whose items other tasks work out ahead of the reader. */
import { availableParallelism } from 'node:os';
import {
  asFn,
  Cons,
  coreVar,
  currentFrame,
  first,
  type Fn,
  isObject,
  type JavaObject,
  type LazySeq,
  lazySeq,
  rest,
  seq,
  startTask,
  type Steps,
  stepsOf,
  type Throwable,
  toArray,
  toInt,
  toThrowable,
  type Value,
  waitUntil,
} from '../../values';
import { defn } from '../declare';
import { map, mapAll } from './mapping';
import { drop } from './slicing';

const resultOf: Fn = (future) => coreVar('deref').fn(future);

/** Walking `ahead` starts the futures, so it stays a few steps before `futures`. */
function results(futures: Value, ahead: Value): LazySeq {
  return lazySeq(() => {
    const upcoming = seq(ahead);
    if (upcoming === null) return map(resultOf, futures);
    return new Cons(resultOf(first(futures)), results(rest(futures), upcoming.more()));
  });
}

/** Passing the steps on lets a call that sleeps give way to the others. */
function futureOf(f: Value, ...args: Value[]): Value {
  const call: Fn = () => asFn(f)(...args);
  if (typeof f === 'function' && f.steps) call.steps = () => stepsOf(f, ...args);
  return coreVar('future-call').fn(call);
}

function inParallel(futures: LazySeq): LazySeq {
  return results(futures, drop(availableParallelism() + 2, futures));
}

function pmap(f: Value, coll: Value, others: Value = null): LazySeq {
  return inParallel(mapAll((...args) => futureOf(f, ...args), [coll, ...toArray(others)]));
}

defn(
  'pmap',
  '[f coll] [f coll & colls]',
  'Like map, but each call of f is a future, started a little ahead of the reader. Futures take turns here, so it helps only when f waits.',
  pmap,
  pmap,
);

defn('pcalls', '[& fns]', 'A lazy seq of the results of calling each function in a future of its own.', (fns: Value) =>
  inParallel(map(futureOf, fns)),
);

const DEFAULT_READ_AHEAD = 100;

const isBlockingQueue = (x: Value): x is JavaObject & { remainingCapacity(): number } =>
  isObject(x) && 'remainingCapacity' in x;

function seque(limit: number, source: Value): LazySeq {
  const ready: Value[] = [];
  let failure: Throwable | null = null;
  let isFilling = false;
  let isExhausted = false;

  // oxlint-disable-next-line require-yield -- It runs in one turn.
  function* fill(): Steps<void> {
    try {
      while (ready.length <= limit && !isExhausted) {
        const items = seq(source);
        isExhausted = items === null;
        if (items !== null) ready.push(items.first());
        source = rest(items);
      }
    } catch (caught) {
      failure = toThrowable(caught);
      isExhausted = true;
    } finally {
      isFilling = false;
    }
  }

  const refill = (): void => {
    if (isFilling || isExhausted) return;
    isFilling = true;
    startTask(fill(), currentFrame(), true);
  };

  const drain = (): LazySeq =>
    lazySeq(() => {
      waitUntil(() => ready.length > 0 || isExhausted);
      const item = ready.shift();
      if (item === undefined && failure !== null) throw failure;
      refill();
      return item === undefined ? null : new Cons(item, drain());
    });

  refill();
  return drain();
}

defn(
  'seque',
  '[s] [n-or-q s]',
  'A seq of the items of s, which another task realises up to n items ahead of the reader, or 100. A blocking queue in place of n gives its capacity.',
  (source: Value) => seque(DEFAULT_READ_AHEAD, source),
  (limit: Value, source: Value) =>
    seque(isBlockingQueue(limit) ? Math.min(limit.remainingCapacity(), DEFAULT_READ_AHEAD) : toInt(limit), source),
);
