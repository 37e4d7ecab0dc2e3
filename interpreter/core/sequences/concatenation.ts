/** Joining and interleaving seqs. */
import {
  ChunkedCons,
  Cons,
  cons,
  EMPTY_LIST,
  isChunkedSeq,
  type ISeq,
  lazyCall,
  isSeq,
  isSeqable,
  LazySeq,
  lazySeq,
  PersistentVector,
  reduce,
  Reduced,
  Repeat,
  seq,
  toArray,
  type Value,
} from '../../values';
import { defn } from '../declare';
import { drop } from './slicing';
import { keepingReduced, transducer } from './transducer';

/** What blames a concat for the errors of its parts, where they have nothing nearer to blame. */
function passBlame(whole: LazySeq, part: Value): void {
  if (part instanceof LazySeq) part.madeAt ??= whole.madeAt;
}

/**
 * The JVM copies an item once for each concat around it. Here the rest of an inner concat is taken apart, and its parts
 * joined from the right, so a recursive function's items are copied about once. No part is realised any sooner.
 */
function joined(start: Value, end: Value): Value {
  let front = start;
  let back = end;
  while (front instanceof LazySeq) {
    const parts = front.argumentsFor(joined);
    if (parts === null || !isSeq(parts[0]) || !(parts[1] === null || isSeqable(parts[1]))) break;
    passBlame(front, parts[0]);
    passBlame(front, parts[1]);
    if (parts[1] !== null) back = lazyCall(joined, parts[1], back);
    front = parts[0];
  }
  const items = seq(front);
  if (items === null) return back;
  const head = items;
  if (isChunkedSeq(items)) return new ChunkedCons(items.chunkedFirst(), lazyCall(joined, items.chunkedMore(), back));
  return new Cons(head.first(), lazyCall(joined, head.more(), back));
}

/** A concat that has not begun is never taken apart, so it is realised, or overflows the stack, as on the JVM. */
const begun = (front: Value, back: Value): Value => joined(front, back);

const concatTwo = (front: Value, back: Value): LazySeq => lazyCall(begun, front, back);

function joinedAll(_: Value, colls: ISeq): Value {
  const front = colls.first();
  return joined(front, concatAll(colls.next()));
}

const concatAll = (colls: ISeq | null): LazySeq | null => colls && lazyCall(joinedAll, null, colls);

export const CONCAT = defn(
  'concat',
  '[] [x] [x y] [x y & zs]',
  'A lazy seq of the items of each collection in turn.',
  () => lazySeq(() => null),
  (only: Value) => lazySeq(() => only),
  concatTwo,
  (x: Value, y: Value, others: ISeq | null) => concatTwo(x, lazyCall(joined, y, concatAll(others))),
).fn;

export const CAT = transducer('cat', (emit) => {
  const emitEach = keepingReduced(emit);
  return {
    step(start, items) {
      if (!(items instanceof PersistentVector) || items.tail.length !== items.length)
        return reduce(items, emitEach, start);
      // Most of what is spliced is a short vector, whose own array serves.
      const { tail } = items;
      let result = start;
      for (let at = 0; at < tail.length; at++) if ((result = emit(result, tail[at])) instanceof Reduced) break;
      return result;
    },
  };
});
defn('cat', '[rf]', 'A transducer that passes on the items of each collection that it gets.', CAT);

/** The seq of each collection, or null as soon as one is empty. */
export function seqsOf(colls: readonly Value[]): ISeq[] | null {
  const all: ISeq[] = [];
  for (const coll of colls) {
    const items = seq(coll);
    if (items === null) return null;
    all.push(items);
  }
  return all;
}

function byTurns(left: Value, right: Value): Value {
  const lefts = seq(left);
  const rights = seq(right);
  if (lefts === null || rights === null) return null;
  return new Cons(lefts.first(), new Cons(rights.first(), interleaveTwo(lefts.more(), rights.more())));
}

function interleaveTwo(left: Value, right: Value): LazySeq {
  return lazyCall(byTurns, left, right);
}

function interleaveMany(colls: readonly Value[]): LazySeq {
  return lazySeq(() => {
    const all = seqsOf(colls);
    if (all === null) return null;
    const heads = all.map((items) => items.first());
    return heads.reduceRight<ISeq>((tail, head) => cons(head, tail), interleaveMany(all.map((items) => items.more())));
  });
}

defn(
  'interleave',
  '[] [c1] [c1 c2] [c1 c2 & colls]',
  'A lazy seq of the first item of each collection, then the second of each, until one runs out.',
  () => EMPTY_LIST,
  (only: Value) => lazySeq(() => only),
  interleaveTwo,
  (a: Value, b: Value, others: Value) => interleaveMany([a, b, ...toArray(others)]),
);

defn(
  'interpose',
  '[sep] [sep coll]',
  'A lazy seq of the items of coll with sep between them. With no coll, a transducer.',
  (separator: Value) =>
    transducer('interpose', (emit) => {
      let isStarted = false;
      return {
        step(result, item) {
          const separated = isStarted ? emit(result, separator) : result;
          isStarted = true;
          return separated instanceof Reduced ? separated : emit(separated, item);
        },
      };
    }),
  (separator: Value, coll: Value) => drop(1, interleaveTwo(new Repeat(separator, Infinity), coll)),
);
