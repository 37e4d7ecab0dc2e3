/** Lazy seqs that leave items out. */
import {
  asFnOf,
  CHUNK_SIZE,
  chunkCons,
  Cons,
  cons,
  EMPTY_SET,
  equiv,
  type Fn,
  isChunkedSeq,
  type ISeq,
  isTruthy,
  lazyCall,
  type LazySeq,
  nth,
  seq,
  tick,
  toDouble,
  type Value,
} from '../../values';
import { defn } from '../declare';
import { every } from './basics';
import { transducer } from './transducer';
import { sequence } from './transducing';

function filtered(coll: Value, test: Fn, wanted: boolean): Value {
  let items = seq(coll);
  // `coll` holds the items that are passed over, so a long run of them is left to a new step.
  for (let passed = 1; items !== null && !isChunkedSeq(items); passed++) {
    const head: ISeq = items;
    const item = head.first();
    const others = head.more();
    if (isTruthy(test(item)) === wanted) return new Cons(item, filter(test, wanted, others));
    if (passed === CHUNK_SIZE) return filter(test, wanted, others);
    items = others.seq();
  }
  if (items === null) return null;
  const chunk = items.chunkedFirst();
  const size = chunk.count();
  const kept: Value[] = [];
  for (let at = 0; at < size; at++) {
    const item = chunk.nth(at);
    if (isTruthy(test(item)) === wanted) kept.push(item);
  }
  tick(size);
  return chunkCons(kept, filter(test, wanted, items.chunkedMore()));
}

/** Keeps the items for which the truth of `test` is `wanted`. */
export function filter(test: Fn, wanted: boolean, coll: Value): LazySeq {
  return lazyCall(filtered, coll, test, wanted);
}

function filtering(test: Fn, wanted: boolean): Fn {
  return transducer('filter', (emit) => ({
    step: (result, item) => (isTruthy(test(item)) === wanted ? emit(result, item) : result),
  }));
}

defn(
  'filter',
  '[pred] [pred coll]',
  'A lazy seq of the items for which pred is truthy. With no coll, a transducer.',
  { seqResult: 'lazy' },
  (pred: Value) => filtering(asFnOf(pred, 1), true),
  (pred: Value, coll: Value) => filter(asFnOf(pred, 1), true, coll),
);

defn(
  'remove',
  '[pred] [pred coll]',
  'A lazy seq of the items for which pred is falsey. With no coll, a transducer.',
  { seqResult: 'lazy' },
  (pred: Value) => filtering(asFnOf(pred, 1), false),
  (pred: Value, coll: Value) => filter(asFnOf(pred, 1), false, coll),
);

const byChance =
  (probability: Value): Fn =>
  () =>
    Math.random() < toDouble(probability);

defn(
  'random-sample',
  '[prob] [prob coll]',
  'A lazy seq that keeps each item with the probability prob, from 0 to 1. With no coll, a transducer.',
  { seqResult: 'lazy' },
  (probability: Value) => filtering(byChance(probability), true),
  (probability: Value, coll: Value) => filter(byChance(probability), true, coll),
);

type Keeper = (index: number, item: Value) => Value;

function keptFrom(coll: Value, index: number, f: Keeper): Value {
  const items = seq(coll);
  if (items === null) return null;
  const head = items;
  if (!isChunkedSeq(items)) {
    const result = f(index, head.first());
    const others = keep(f, index + 1, head.more());
    return result === null ? others : new Cons(result, others);
  }
  const chunk = items.chunkedFirst();
  const size = chunk.count();
  const kept: Value[] = [];
  for (let at = 0; at < size; at++) {
    const result = f(index + at, chunk.nth(at));
    if (result !== null) kept.push(result);
  }
  tick(size);
  return chunkCons(kept, keep(f, index + size, items.chunkedMore()));
}

function keep(f: Keeper, index: number, coll: Value): LazySeq {
  return lazyCall(keptFrom, coll, index, f);
}

function keeping(name: string, f: Keeper): Fn {
  return transducer(name, (emit) => {
    let index = 0;
    return {
      step(result, item) {
        const kept = f(index++, item);
        return kept === null ? result : emit(result, kept);
      },
    };
  });
}

function ignoringIndex(f: Value): Keeper {
  const call = asFnOf(f, 1);
  return (_, item) => call(item);
}

defn(
  'keep',
  '[f] [f coll]',
  'A lazy seq of the results of f that are not nil. False is kept. With no coll, a transducer.',
  { seqResult: 'lazy' },
  (f: Value) => keeping('keep', ignoringIndex(f)),
  (f: Value, coll: Value) => keep(ignoringIndex(f), 0, coll),
);

defn(
  'keep-indexed',
  '[f] [f coll]',
  'A lazy seq of the results of (f index item) that are not nil. With no coll, a transducer.',
  { seqResult: 'lazy' },
  (f: Value) => keeping('keep-indexed', asFnOf(f, 2)),
  (f: Value, coll: Value) => keep(asFnOf(f, 2), 0, coll),
);

/** Makes a test that is true the first time it meets each value. */
function noveltyTest(): (item: Value) => boolean {
  const seen = EMPTY_SET.asTransient();
  return (item) => seen.count() < seen.conj(item).count();
}

function newItems(coll: Value, isNew: (item: Value) => boolean): Value {
  // Using `nth` makes a set or a map an error, as it is on the JVM.
  const item = nth(coll, 0, null);
  const items = seq(coll);
  if (items === null) return null;
  const others = lazyCall(newItems, items.more(), isNew);
  return isNew(item) ? new Cons(item, others) : others;
}

defn(
  'distinct',
  '[] [coll]',
  'A lazy seq of the items of coll, each only where it first occurs. With no coll, a transducer.',
  { seqResult: 'lazy' },
  () =>
    transducer('distinct', (emit) => {
      const isNew = noveltyTest();
      return { step: (result, item) => (isNew(item) ? emit(result, item) : result) };
    }),
  (coll: Value) => lazyCall(newItems, coll, noveltyTest()),
);

function deduping(): Fn {
  return transducer('dedupe', (emit) => {
    let previous: Value | undefined;
    return {
      step(result, item) {
        const isRepeat = previous !== undefined && equiv(previous, item);
        previous = item;
        return isRepeat ? result : emit(result, item);
      },
    };
  });
}

defn(
  'dedupe',
  '[] [coll]',
  'A lazy seq of the items of coll that differ from the item before. With no coll, a transducer.',
  { seqResult: 'lazy' },
  deduping,
  (coll: Value) => sequence(deduping(), [coll]),
);

defn(
  'distinct?',
  '[x] [x y] [x y & more]',
  'Whether no two of the arguments are equal.',
  () => true,
  (x: Value, y: Value) => !equiv(x, y),
  (x: Value, y: Value, others: Value) => every(noveltyTest(), cons(x, cons(y, others))),
);
