/** `clojure.core.protocols`, and how `reduce` learns of the types that a program adds to it. */
import { internal } from '../../core/declare';
import { nativeLibrary } from '../../core/namespaces/libraries';
import { implementationOf } from '../../core/types/protocols';
import { classOf, type Fn, type JavaClass, reduceExtensions, type Value, type Var } from '../../values';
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

nativeLibrary(
  'clojure.core.protocols',
  'The protocols behind reduce, reduce-kv, datafy and nav.',
  ({ defn }, namespace) => {
    const finder = (protocol: string, method: string): ((coll: Value) => Fn | null) =>
      extensionFinder(namespace.intern(protocol), namespace.intern(method));
    internal(
      defn('connect-to-reduce', '[]', 'Makes reduce and reduce-kv consult these protocols.', () => {
        reduceExtensions.find = finder('CollReduce', 'coll-reduce');
        reduceExtensions.findKeyed = finder('IKVReduce', 'kv-reduce');
        return null;
      }),
    );
  },
  source,
);
