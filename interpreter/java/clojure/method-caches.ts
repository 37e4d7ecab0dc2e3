/** `MethodImplCache`. Our protocols keep their caches elsewhere, but libraries that wrap a protocol's function read and copy it. */
import {
  get,
  type Fn,
  implement,
  JavaObject,
  keyword,
  type Keyword,
  findNamespace,
  provide,
  symbol,
  type Sym,
  type Value,
  Var,
} from '../../values';

class MethodImplCache extends JavaObject {
  static {
    implement(this, 'clojure.lang.MethodImplCache');
  }

  constructor(
    readonly name: Sym,
    readonly protocol: Value,
    readonly method: Keyword,
  ) {
    super();
  }
}

provide('MethodImplCache', () => ({
  constructors: {
    '(Symbol, IPersistentMap, Keyword)': (name: Sym, protocol: Value, method: Keyword) =>
      new MethodImplCache(name, protocol, method),
  },
  fields: {
    sym: ({ name }: MethodImplCache) => name,
    protocol: ({ protocol }: MethodImplCache) => protocol,
    methodk: ({ method }: MethodImplCache) => method,
  },
}));

/** A protocol's function is the root of a var whose metadata names the protocol. Other functions have no cache. */
function newCacheOf(f: Fn): Value {
  const name = symbol(f.label ?? '');
  const owner = findNamespace(name.namespace ?? '')?.findVar(name.name);
  const protocol = owner?.builtIn?.root === f ? get(owner.meta(), keyword('protocol')) : null;
  return protocol instanceof Var ? new MethodImplCache(name, protocol.root, keyword(name.name)) : null;
}

const assignedCaches = new WeakMap<Fn, Value>();

provide('AFunction', () => ({
  fields: { __methodImplCache: (f: Fn) => (assignedCaches.has(f) ? assignedCaches.get(f) : newCacheOf(f)) },
  fieldSetters: { __methodImplCache: (f: Fn, cache: Value) => void assignedCaches.set(f, cache) },
}));
