/** Struct maps: maps that share a fixed set of keys, and that records have largely replaced. */
import {
  APersistentMap,
  arrayMapOf,
  arraySeq,
  cast,
  count,
  EMPTY_HASH_MAP,
  get,
  illegalArgument,
  implement,
  type IPersistentMap,
  type ISeq,
  JavaObject,
  lambda,
  MapEntry,
  runtimeError,
  toArray,
  type Value,
} from '../../values';
import { defn } from '../declare';
import { assocPairs } from './sorted';

class StructBasis extends JavaObject {
  static {
    implement(this, 'clojure.lang.PersistentStructMap$Def', 'Serializable');
  }

  /** This map has every key of the struct, in order, with the value nil. */
  readonly blank: IPersistentMap;

  constructor(readonly fields: readonly Value[]) {
    super();
    this.blank = arrayMapOf(fields.flatMap((key) => [key, null]));
  }
}

class StructMap extends APersistentMap {
  static {
    implement(this, 'clojure.lang.PersistentStructMap', 'APersistentMap IObj');
  }

  constructor(
    readonly basis: StructBasis,
    private readonly fixed = basis.blank,
    private readonly added: IPersistentMap = EMPTY_HASH_MAP,
  ) {
    super();
  }

  private partFor(key: Value): IPersistentMap {
    return this.fixed.containsKey(key) ? this.fixed : this.added;
  }

  count(): number {
    return this.fixed.count() + this.added.count();
  }

  valAt(key: Value, notFound: Value = null): Value {
    return this.partFor(key).valAt(key, notFound);
  }

  entryAt(key: Value): MapEntry | null {
    return this.containsKey(key) ? new MapEntry(key, this.valAt(key)) : null;
  }

  assoc(key: Value, value: Value): StructMap {
    const { basis, fixed, added } = this;
    const changed = fixed.containsKey(key)
      ? new StructMap(basis, fixed.assoc(key, value), added)
      : new StructMap(basis, fixed, added.assoc(key, value));
    return changed.carrying(this.metadata);
  }

  without(key: Value): StructMap {
    if (this.fixed.containsKey(key)) throw runtimeError("Can't remove struct key");
    return new StructMap(this.basis, this.fixed, this.added.without(key)).carrying(this.metadata);
  }

  empty(): StructMap {
    return new StructMap(this.basis);
  }

  seq(): ISeq | null {
    return arraySeq([...toArray(this.fixed), ...toArray(this.added)]);
  }
}

defn(
  'create-struct',
  '[& keys]',
  'A basis for struct and struct-map: the keys that each such map has.',
  (fields: Value) => {
    if (fields === null) throw illegalArgument('Must supply keys');
    return new StructBasis(toArray(fields));
  },
);

defn(
  'struct-map',
  '[s & inits]',
  'A map with the keys of the basis s, from keys and values given by turns. The others are nil.',
  (basis: Value, inits: Value) => assocPairs(new StructMap(cast(basis, StructBasis)), inits),
);

defn(
  'struct',
  '[s & vals]',
  'A map with the keys of the basis s, from values in the order of those keys. The others are nil.',
  (value: Value, given: Value) => {
    const basis = cast(value, StructBasis);
    if (count(given) > basis.fields.length) throw illegalArgument('Too many arguments to struct constructor');
    return toArray(given).reduce((map: StructMap, item, at) => map.assoc(basis.fields[at], item), new StructMap(basis));
  },
);

defn(
  'accessor',
  '[s key]',
  'A function that gets the value at key from a struct map of the basis s.',
  (basis: Value, key: Value) => {
    if (!cast(basis, StructBasis).blank.containsKey(key)) throw illegalArgument('Not a key of struct');
    return lambda('clojure.core/accessor', (map) => {
      if (cast(map, StructMap).basis !== basis) throw runtimeError('Accessor/struct mismatch');
      return get(map, key);
    });
  },
);
