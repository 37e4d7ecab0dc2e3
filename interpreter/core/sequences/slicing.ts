/** The start or the end of a seq. */
import {
  asFnOf,
  Cons,
  EMPTY_LIST,
  ensureReduced,
  type Fn,
  guard,
  isChunkedSeq,
  type ISeq,
  isTruthy,
  type JavaObject,
  lazyCall,
  lazyOnce,
  type LazySeq,
  Reduced,
  remainder,
  seq,
  signOf,
  tick,
  toArray,
  toDouble,
  unwrapped,
  type Value,
  vector,
  vectorOf,
} from '../../values';
import { defn } from '../declare';
import { transducer } from './transducer';

/** Tells how often a number of any kind can be counted down while it is positive. */
export function countdown(n: Value): number {
  return typeof n === 'number' ? n : Math.ceil(toDouble(n)) || 0;
}

function leading(coll: Value, n: Value): Value {
  const wanted = countdown(n);
  const items = wanted > 0 ? seq(coll) : null;
  return items === null ? null : new Cons(items.first(), take(wanted - 1, items.more()));
}

export function take(n: Value, coll: Value): LazySeq {
  return lazyCall(leading, coll, n);
}

function taking(n: Value): Fn {
  return transducer('take', (emit) => {
    let taken = 0;
    return {
      step(result, item) {
        const wanted = countdown(n) - taken++;
        const stepped = wanted > 0 ? emit(result, item) : result;
        return wanted > 1 ? stepped : ensureReduced(stepped);
      },
    };
  });
}

defn(
  'take',
  '[n] [n coll]',
  'A lazy seq of the first n items of coll, or of all if there are fewer. With no coll, a transducer.',
  { seqResult: 'lazy' },
  taking,
  take,
);

function passing(coll: Value, test: Fn): Value {
  const items = seq(coll);
  if (items === null) return null;
  const item = items.first();
  return isTruthy(test(item)) ? new Cons(item, takeWhile(test, items.more())) : null;
}

function takeWhile(test: Fn, coll: Value): LazySeq {
  return lazyCall(passing, coll, test);
}

defn(
  'take-while',
  '[pred] [pred coll]',
  'A lazy seq of the items before the first for which pred is falsey. With no coll, a transducer.',
  { seqResult: 'lazy' },
  (pred: Value) =>
    transducer('take-while', (emit) => {
      const test = asFnOf(pred, 1);
      return { step: (result, item) => (isTruthy(test(item)) ? emit(result, item) : new Reduced(result)) };
    }),
  (pred: Value, coll: Value) => takeWhile(asFnOf(pred, 1), coll),
);

const canDrop = guard<JavaObject & { drop(count: number): ISeq | null }>('IDrop');

function nthNext(coll: Value, n: Value): ISeq | null {
  if (canDrop(coll)) return countdown(n) > 0 ? coll.drop(countdown(n)) : seq(coll);
  let items = seq(coll);
  for (let left = items === null ? 0 : countdown(n); left > 0 && items !== null; left--, tick()) items = items.next();
  return items;
}

export function nthRest(coll: Value, n: Value): Value {
  let left = countdown(n);
  if (left > 0 && canDrop(coll)) return coll.drop(left) ?? EMPTY_LIST;
  for (; left > 0; left--, tick()) {
    const items = seq(coll);
    if (items === null) return EMPTY_LIST;
    coll = items.more();
  }
  return unwrapped(coll);
}

defn(
  'nthnext',
  '[coll n]',
  'A seq of the items after the first n, or nil if there are none.',
  { seqResult: 'rest', walks: 'coll' },
  nthNext,
);
defn(
  'nthrest',
  '[coll n]',
  'What is left of coll after n items, which is coll itself when n is not positive.',
  { seqResult: 'rest', walks: 'coll' },
  nthRest,
);

export function drop(n: Value, coll: Value): ISeq {
  if (canDrop(coll)) return nthNext(coll, n) ?? EMPTY_LIST;
  let left: number | undefined;
  return lazyOnce(() => {
    // `coll` moves along, so that the closure does not hold the items that are passed.
    for (left ??= countdown(n); left > 0; left--, tick()) {
      const items = seq(coll);
      if (items === null) return null;
      coll = items.more();
    }
    return seq(coll);
  });
}

defn(
  'drop',
  '[n] [n coll]',
  'A lazy seq of the items of coll after the first n. With no coll, a transducer.',
  { seqResult: 'lazy' },
  (n: Value) =>
    transducer('drop', (emit) => {
      let passed = 0;
      return { step: (result, item) => (passed++ < countdown(n) ? result : emit(result, item)) };
    }),
  drop,
);

function dropWhile(test: Fn, coll: Value): LazySeq {
  return lazyOnce(() => {
    for (let items = seq(coll); items !== null && isTruthy(test(items.first())); items = seq(coll), tick())
      coll = items.more();
    return seq(coll);
  });
}

defn(
  'drop-while',
  '[pred] [pred coll]',
  'A lazy seq of the items from the first for which pred is falsey. With no coll, a transducer.',
  { seqResult: 'lazy' },
  (pred: Value) =>
    transducer('drop-while', (emit) => {
      const test = asFnOf(pred, 1);
      let isDropping = true;
      return {
        step(result, item) {
          isDropping &&= isTruthy(test(item));
          return isDropping ? result : emit(result, item);
        },
      };
    }),
  (pred: Value, coll: Value) => dropWhile(asFnOf(pred, 1), coll),
);

function everyNth(coll: Value, n: Value): Value {
  const items = seq(coll);
  return items === null ? null : new Cons(items.first(), takeNth(n, drop(n, items)));
}

const takeNth = (n: Value, coll: Value): LazySeq => lazyCall(everyNth, coll, n);

defn(
  'take-nth',
  '[n] [n coll]',
  'A lazy seq of the first item of coll and every nth after it. With no coll, a transducer.',
  { seqResult: 'lazy' },
  (n: Value) =>
    transducer('take-nth', (emit) => {
      let index = 0;
      return { step: (result, item) => (signOf(remainder(index++, n)) === 0 ? emit(result, item) : result) };
    }),
  takeNth,
);

defn(
  'take-last',
  '[n coll]',
  'A seq of the last n items of coll, or nil if there are none.',
  { walks: 'coll' },
  (n: Value, coll: Value) => {
    let items = seq(coll);
    let lead = items;
    for (let left = countdown(n); left > 0 && lead !== null; left--, tick()) lead = lead.next();
    for (; lead !== null && items !== null; lead = lead.next(), tick()) items = items.next();
    return items;
  },
);

/** Takes as many items of `coll` as `lead` has. */
function asManyAs(coll: Value, lead: Value): Value {
  const items = seq(coll);
  const ahead = seq(lead);
  return items === null || ahead === null
    ? null
    : new Cons(items.first(), lazyCall(asManyAs, items.more(), ahead.more()));
}

defn(
  'drop-last',
  '[coll] [n coll]',
  'A lazy seq of all but the last n items of coll, or all but the last one.',
  { seqResult: 'lazy' },
  (coll: Value) => lazyCall(asManyAs, coll, drop(1, coll)),
  (n: Value, coll: Value) => lazyCall(asManyAs, coll, drop(n, coll)),
);

defn('split-at', '[n coll]', 'A vector of (take n coll) and (drop n coll).', (n: Value, coll: Value) =>
  vector(take(n, coll), drop(n, coll)),
);

defn('splitv-at', '[n coll]', 'Like split-at, but the first part is a vector.', (n: Value, coll: Value) =>
  vector(vectorOf(toArray(take(n, coll))), drop(n, coll)),
);

defn(
  'split-with',
  '[pred coll]',
  'A vector of (take-while pred coll) and (drop-while pred coll).',
  (pred: Value, coll: Value) => vector(takeWhile(asFnOf(pred, 1), coll), dropWhile(asFnOf(pred, 1), coll)),
);

function realize(coll: Value): null {
  for (let items = seq(coll); items !== null; tick()) items = isChunkedSeq(items) ? items.chunkedNext() : items.next();
  return null;
}

function realizeSome(n: Value, coll: Value): null {
  nthNext(coll, n);
  return null;
}

defn(
  'dorun',
  '[coll] [n coll]',
  'Realises a lazy seq, or its first n steps, for the side effects. Returns nil.',
  { walks: 'coll' },
  realize,
  realizeSome,
);

defn(
  'doall',
  '[coll] [n coll]',
  'Realises a lazy seq, or its first n steps, and returns it.',
  (coll: Value) => realize(coll) ?? coll,
  (n: Value, coll: Value) => realizeSome(n, coll) ?? coll,
);
