/** Struct maps: maps that share a fixed set of keys, and that records have largely replaced. */
import {
  APersistentMap,
  arrayMapOf,
  arraySeq,
  cast,
  cons,
  count,
  EMPTY_HASH_MAP,
  exception,
  get,
  illegalArgument,
  implement,
  invokeMethod,
  type IPersistentMap,
  type ISeq,
  JavaObject,
  keyword,
  lambda,
  lazySeq,
  MapEntry,
  runtimeError,
  toArray,
  toInt,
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

defn(
  'resultset-seq',
  '[rs]',
  'A lazy seq of the rows of a java.sql.ResultSet, as struct maps whose keys are the labels in lower case.',
  (results: Value) => {
    const columns = invokeMethod(results, 'getMetaData');
    const keys: Value[] = [];
    for (let left = toInt(invokeMethod(columns, 'getColumnCount')); left > 0; left--)
      keys.unshift(keyword((invokeMethod(columns, 'getColumnLabel', left) as string).toLowerCase()));
    if (new Set(keys).size < keys.length) throw exception('Exception', 'ResultSet must have unique column labels');
    const blank = new StructMap(new StructBasis(keys));
    const rows = (): Value => {
      if (!invokeMethod(results, 'next')) return null;
      let row = blank;
      for (let at = 0; at < keys.length; at++) row = row.assoc(keys[at], invokeMethod(results, 'getObject', at + 1));
      return cons(row, lazySeq(rows));
    };
    return rows();
  },
);
