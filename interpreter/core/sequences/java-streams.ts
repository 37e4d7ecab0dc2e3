/** Consuming a `java.util.stream`. */
import {
  asFn,
  asFnOf,
  caster,
  Cons,
  type ISeq,
  iteratorSeq,
  type JavaIterable,
  lazySeq,
  reduce,
  reduceFromFirst,
  type Value,
} from '../../values';
import { defn } from '../declare';
import { into, transduce } from './transducing';

const asStream = caster<JavaIterable>('java.util.stream.BaseStream');

/** Pulls one item at a time, so that a reduction that ends early leaves the rest of the pipeline unrun. */
function itemsOf(stream: Value): ISeq {
  const iterator = asStream(stream).iterator();
  const remaining = (): ISeq => lazySeq(() => (iterator.hasNext() ? new Cons(iterator.next(), remaining()) : null));
  return remaining();
}

defn(
  'stream-seq!',
  '[stream]',
  'A seq of the items of a Java stream, or nil. It uses the stream up.',
  { seqResult: 'lazy' },
  (stream: Value) => iteratorSeq(asStream(stream).iterator()),
);

defn(
  'stream-reduce!',
  '[f s] [f init s]',
  'Like reduce, over a Java stream, which it uses up.',
  (f: Value, stream: Value) => reduceFromFirst(itemsOf(stream), asFn(f)),
  (f: Value, start: Value, stream: Value) => reduce(itemsOf(stream), asFnOf(f, 2), start),
);

defn(
  'stream-transduce!',
  '[xform f stream] [xform f init stream]',
  'Like transduce, over a Java stream, which it uses up.',
  (xform: Value, f: Value, stream: Value) => transduce(xform, f, asFn(f)(), itemsOf(stream)),
  (xform: Value, f: Value, start: Value, stream: Value) => transduce(xform, f, start, itemsOf(stream)),
);

defn(
  'stream-into!',
  '[to stream] [to xform stream]',
  'Like into, from a Java stream, which it uses up.',
  (to: Value, stream: Value) => into(to, itemsOf(stream)),
  (to: Value, xform: Value, stream: Value) => into(to, itemsOf(stream), xform),
);
