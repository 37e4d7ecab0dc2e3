/** `clojure.core.protocols`, and how `reduce` learns of the types that a program adds to it. */
import { internal } from '../../core/declare';
import { nativeLibrary } from '../../core/namespaces/libraries';
import { implementationOf } from '../../core/types/protocols';
import {
  asFn,
  classOf,
  type Fn,
  isSeq,
  type JavaClass,
  reduceExtensions,
  seq,
  type Value,
  type Var,
} from '../../values';
import source from './protocols.clj';

/** Finds the method for a collection, unless it has only the default, which would come straight back to `reduce`. */
function extensionFinder(protocol: Var, method: Var): (coll: Value) => Fn | null {
  const fallback = implementationOf(protocol.root, null);
  let isExtended = new WeakMap<JavaClass, boolean>();
  protocol.addWatch(protocol, () => ((isExtended = new WeakMap()), null));
  return (coll) => {
    if (coll === null) return null;
    const type = classOf(coll);
    let known = isExtended.get(type);
    if (known === undefined) isExtended.set(type, (known = implementationOf(protocol.root, coll) !== fallback));
    return known ? method.fn : null;
  };
}

/** `internal-reduce` always takes a start value, so without one the first item serves. */
function fromFirstItem(internalReduce: Fn | null): Fn | null {
  if (!internalReduce) return null;
  return (coll, f, start?: Value) => {
    const items = seq(coll);
    if (items === null) return start === undefined ? asFn(f)() : start;
    return start === undefined ? internalReduce(items.next(), f, items.first()) : internalReduce(items, f, start);
  };
}

nativeLibrary(
  'clojure.core.protocols',
  'The protocols behind reduce, reduce-kv, datafy and nav.',
  ({ defn }, namespace) => {
    const finder = (protocol: string, method: string): ((coll: Value) => Fn | null) =>
      extensionFinder(namespace.intern(protocol), namespace.intern(method));
    internal(
      defn('connect-to-reduce', '[]', 'Makes reduce and reduce-kv consult these protocols.', () => {
        const [ofCollection, ofSeq] = [
          finder('CollReduce', 'coll-reduce'),
          finder('InternalReduce', 'internal-reduce'),
        ];
        reduceExtensions.find = (coll) => ofCollection(coll) ?? fromFirstItem(isSeq(coll) ? ofSeq(coll) : null);
        reduceExtensions.findKeyed = finder('IKVReduce', 'kv-reduce');
        return null;
      }),
    );
  },
  source,
);
