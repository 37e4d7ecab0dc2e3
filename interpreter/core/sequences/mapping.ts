/** Lazy seqs with one result, or one collection of results, for each item. */
import {
  applyTo,
  ArrayChunk,
  arraySeq,
  asFn,
  asFnOf,
  blankChunk,
  ChunkedCons,
  Cons,
  cons,
  type Fn,
  find,
  type IChunk,
  isChunkedSeq,
  isVector,
  lambda,
  lazyCall,
  type LazySeq,
  seq,
  tick,
  toArray,
  type Value,
} from '../../values';
import { defn } from '../declare';
import { CAT, CONCAT, seqsOf } from './concatenation';
import { transducer } from './transducer';

function mapChunk(f: Fn, chunk: IChunk): IChunk {
  const size = chunk.count();
  const results = blankChunk(size);
  for (let at = 0; at < size; at++) results[at] = f(chunk.nth(at));
  tick(size);
  return new ArrayChunk(results);
}

function mapped(coll: Value, f: Fn): Value {
  const items = seq(coll);
  if (items === null) return null;
  const head = items;
  if (isChunkedSeq(items)) return new ChunkedCons(mapChunk(f, items.chunkedFirst()), map(f, items.chunkedMore()));
  return new Cons(f(head.first()), map(f, head.more()));
}

export function map(f: Fn, coll: Value): LazySeq {
  return lazyCall(mapped, coll, f);
}

function mappedTwo(left: Value, right: Value, f: Fn): Value {
  const lefts = seq(left);
  const rights = seq(right);
  if (lefts === null || rights === null) return null;
  return new Cons(f(lefts.first(), rights.first()), mapTwo(f, lefts.more(), rights.more()));
}

function mapTwo(f: Fn, left: Value, right: Value): LazySeq {
  return lazyCall(mappedTwo, left, right, f);
}

function mappedMany(colls: Value, f: Fn): Value {
  const all = seqsOf(colls);
  if (all === null) return null;
  const result = applyTo(f, arraySeq(all.map((items) => items.first())));
  return new Cons(result, lazyCall(mappedMany, arraySeq(all.map((items) => items.more())), f));
}

/** Maps over one collection or more. */
export function mapAll(f: Value, colls: readonly Value[]): LazySeq {
  if (colls.length === 1) return map(asFnOf(f, 1), colls[0]);
  return colls.length === 2 ? mapTwo(asFnOf(f, 2), colls[0], colls[1]) : lazyCall(mappedMany, arraySeq(colls), asFn(f));
}

function mapping(f: Value): Fn {
  const transform = asFnOf(f, 1);
  return transducer('map', (emit) => ({
    step: (result, item) => emit(result, transform(item)),
    stepMany: (result: Value, item: Value, others: Value) => emit(result, applyTo(f, cons(item, others))),
  }));
}

defn(
  'map',
  '[f] [f coll] [f c1 c2] [f c1 c2 c3] [f c1 c2 c3 & colls]',
  'A lazy seq of the results of f for each item. With several collections, f gets an item of each, until the shortest runs out. With none, a transducer.',
  { seqResult: 'lazy' },
  mapping,
  (f: Value, coll: Value) => map(asFnOf(f, 1), coll),
  (f: Value, a: Value, b: Value) => mapTwo(asFnOf(f, 2), a, b),
  (f: Value, a: Value, b: Value, c: Value) => mapAll(f, [a, b, c]),
  (f: Value, a: Value, b: Value, c: Value, others: Value) => mapAll(f, [a, b, c, ...toArray(others)]),
);

export function mapcat(f: Fn, coll: Value): Value {
  return applyTo(CONCAT, map(f, coll));
}

defn(
  'mapcat',
  '[f] [f & colls]',
  'Like map, but f returns collections, which are joined into one lazy seq. With no colls, a transducer.',
  { seqResult: 'lazy' },
  (f: Value) => lambda('clojure.core/mapcat/fn', (reducer) => mapping(f)(CAT(reducer))),
  (f: Value, colls: Value) => applyTo(CONCAT, mapAll(f, toArray(colls))),
);

function mappedFrom(coll: Value, index: number, f: Fn): Value {
  const items = seq(coll);
  if (items === null) return null;
  const head = items;
  if (!isChunkedSeq(items)) return new Cons(f(index, head.first()), lazyCall(mappedFrom, head.more(), index + 1, f));
  let position = index;
  const chunk = mapChunk((item) => f(position++, item), items.chunkedFirst());
  return new ChunkedCons(chunk, lazyCall(mappedFrom, items.chunkedMore(), position, f));
}

defn(
  'map-indexed',
  '[f] [f coll]',
  'A lazy seq of (f index item) for each item, counting from 0. With no coll, a transducer.',
  { seqResult: 'lazy' },
  (f: Value) =>
    transducer('map-indexed', (emit) => {
      const transform = asFnOf(f, 2);
      let index = 0;
      return { step: (result, item) => emit(result, transform(index++, item)) };
    }),
  (f: Value, coll: Value) => lazyCall(mappedFrom, coll, 0, asFnOf(f, 2)),
);

function replacer(replacements: Value): Fn {
  return (item) => {
    const entry = find(replacements, item);
    return entry === null ? item : entry.getValue();
  };
}

defn(
  'replace',
  '[smap] [smap coll]',
  'The items of coll, with each that is a key of smap replaced by its value. A vector stays a vector. With no coll, a transducer.',
  (replacements: Value) => mapping(replacer(replacements)),
  (replacements: Value, coll: Value) => {
    const replace = replacer(replacements);
    if (!isVector(coll)) return map(replace, coll);
    let result = coll;
    for (let index = 0; index < coll.count(); index++) {
      const item = coll.nth(index);
      const replacement = replace(item);
      if (replacement !== item) result = result.assocN(index, replacement);
    }
    return result;
  },
);
