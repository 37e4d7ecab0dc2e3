/** Joining and interleaving seqs. */
import {
  arraySeq,
  ChunkedCons,
  cons,
  Cons,
  EMPTY_LIST,
  isChunkedSeq,
  type ISeq,
  isReduced,
  lazyCall,
  lazySeq,
  LazySeq,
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

function joined(front: Value, back: Value): Value {
  const items = seq(front);
  if (items === null) return back;
  const head = items;
  if (isChunkedSeq(items)) return new ChunkedCons(items.chunkedFirst(), lazyCall(joined, items.chunkedMore(), back));
  return new Cons(head.first(), lazyCall(joined, head.more(), back));
}

const concatTwo = (front: Value, back: Value): LazySeq => lazyCall(joined, front, back);

function joinedAll(_: Value, colls: ISeq): Value {
  const front = colls.first();
  return joined(front, concatAll(colls.next()));
}

const concatAll = (colls: ISeq | null): LazySeq | null => colls && lazyCall(joinedAll, null, colls);

const lazySeqOf = (only: Value): LazySeq => lazyCall((coll) => coll, only, null);

export const CONCAT = defn(
  'concat',
  '[] [x] [x y] [x y & zs]',
  'A lazy seq of the items of each collection in turn.',
  { seqResult: 'lazy' },
  () => lazySeq(() => null),
  lazySeqOf,
  concatTwo,
  (x: Value, y: Value, others: ISeq | null) => concatTwo(concatTwo(x, y), concatAll(others)),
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
      for (let at = 0; at < tail.length; at++) if (isReduced((result = emit(result, tail[at])))) break;
      return result;
    },
  };
});
defn('cat', '[rf]', 'A transducer that passes on the items of each collection that it gets.', CAT);

/** Gives the seq of each collection, or null as soon as one is empty. */
export function seqsOf(colls: Value): ISeq[] | null {
  if (colls === null) return null;
  const all: ISeq[] = [];
  for (const coll of toArray(colls)) {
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

function allByTurns(colls: Value): Value {
  const all = seqsOf(colls);
  if (all === null) return null;
  const others = interleaveMany(all.map((items) => items.more()));
  return all.reduceRight<ISeq>((tail, items) => cons(items.first(), tail), others);
}

const interleaveMany = (colls: Value[]): LazySeq => lazyCall(allByTurns, arraySeq(colls), null);

defn(
  'interleave',
  '[] [c1] [c1 c2] [c1 c2 & colls]',
  'A lazy seq of the first item of each collection, then the second of each, until one runs out.',
  { seqResult: 'lazy' },
  () => EMPTY_LIST,
  lazySeqOf,
  interleaveTwo,
  (a: Value, b: Value, others: Value) => interleaveMany([a, b, ...toArray(others)]),
);

defn(
  'interpose',
  '[sep] [sep coll]',
  'A lazy seq of the items of coll with sep between them. With no coll, a transducer.',
  { seqResult: 'lazy' },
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
