/**
 * The serialized forms of Clojure's values. The JVM writes the very nodes of a collection, which ours do not share. So
 * those are read, but ours are written as their items, under a name that no JVM will mistake for one of its own.
 */
import {
  applyTo,
  ArrayMap,
  arrayMapOf,
  arraySeq,
  asMeta,
  BigInteger,
  cast,
  classNamed,
  classOf,
  ClojureBigInt,
  conj,
  cons,
  declareInterface,
  DEFAULT_COMPARATOR,
  EMPTY_LIST,
  EMPTY_MAP,
  ExceptionInfo,
  findStaticField,
  fitsLong,
  hasheq,
  hashMapOf,
  implement,
  internKeyword,
  invokeMethod,
  isInstance,
  isMap,
  isRecord,
  isSeq,
  isSet,
  isVector,
  JavaObject,
  keys,
  type Keyword,
  lazySeq,
  listOf,
  longOf,
  MapEntry,
  metaOf,
  objectArray,
  Ratio,
  seq,
  setOf,
  Sym,
  textOf,
  toArray,
  toBigInt,
  type Value,
  vectorOf,
  withMeta,
} from '../../values';
import { coreFunction } from '../clojure/core-aliases';
import { cannotSerialize, type Contents, defineForm, type Fields, standIns } from './forms';

const carrying = (value: Value, meta: Value = null): Value => (meta === null ? value : withMeta(value, asMeta(meta)));

defineForm('clojure.lang.Symbol', {
  version: 1191039485148212259n,
  fields: 'clojure.lang.IPersistentMap _meta, String name, String ns',
  valuesOf: (name: Sym) => ({ _meta: name.meta(), name: name.name, ns: name.namespace }),
  read: ({ fields: { ns, name, _meta } }) => carrying(new Sym(ns === null ? null : textOf(ns), textOf(name)), _meta),
});
defineForm('clojure.lang.Keyword', {
  version: -2105088845257724163n,
  fields: 'int hasheq, clojure.lang.Symbol sym',
  valuesOf: (key: Keyword) => ({ hasheq: hasheq(key), sym: new Sym(key.namespace, key.name) }),
  read: ({ fields }) => internKeyword(cast(fields.sym, Sym).namespace, cast(fields.sym, Sym).name),
});
defineForm('clojure.lang.Ratio', {
  version: -576272795628662988n,
  fields: 'java.math.BigInteger denominator, java.math.BigInteger numerator',
  valuesOf: (ratio: Ratio) => ({
    denominator: new BigInteger(ratio.denominator),
    numerator: new BigInteger(ratio.numerator),
  }),
  read: ({ fields }) => new Ratio(toBigInt(fields.numerator), toBigInt(fields.denominator)),
});
defineForm('clojure.lang.BigInt', {
  version: 5097771279236135022n,
  fields: 'long lpart, java.math.BigInteger bipart',
  valuesOf: ({ value }: ClojureBigInt): Fields =>
    fitsLong(value) ? { lpart: longOf(value) } : { bipart: new BigInteger(value) },
  read: ({ fields }) => new ClojureBigInt(toBigInt(fields.bipart ?? fields.lpart)),
});
defineForm('clojure.lang.ExceptionInfo', {
  version: -1073473305916521986n,
  fields: 'clojure.lang.IPersistentMap data',
  valuesOf: ({ data }: ExceptionInfo) => ({ data }),
  blank: () => new ExceptionInfo(null, EMPTY_MAP),
  read: ({ fields: { data } }, error: ExceptionInfo) => Object.assign(error, { data }),
});

function sorted(name: string, items: Value[], order: Value): Value {
  return order === null
    ? applyTo(coreFunction(name), arraySeq(items))
    : applyTo(coreFunction(`${name}-by`), arraySeq([order, ...items]));
}

const isOfClass = (name: string) => (value: Value) => isInstance(classNamed(`clojure.lang.${name}`), value);

/** The first whose test passes is a collection's kind. */
const KINDS: Readonly<
  Record<string, [test: (value: Value) => boolean, make: (items: Value[], order: Value) => Value]>
> = {
  entry: [(value) => value instanceof MapEntry, ([key, value]) => new MapEntry(key, value)],
  vector: [isVector, vectorOf],
  'sorted-map': [isOfClass('PersistentTreeMap'), (items, order) => sorted('sorted-map', items, order)],
  'sorted-set': [isOfClass('PersistentTreeSet'), (items, order) => sorted('sorted-set', items, order)],
  'array-map': [(value) => value instanceof ArrayMap, arrayMapOf],
  'hash-map': [isMap, hashMapOf],
  set: [isSet, setOf],
  queue: [
    isOfClass('PersistentQueue'),
    (items) => items.reduce(conj, findStaticField(classNamed('clojure.lang.PersistentQueue'), 'EMPTY')?.() ?? null),
  ],
  list: [isOfClass('IPersistentList'), listOf],
  seq: [isSeq, (items) => lazySeq(() => arraySeq(items))],
};

const COLLECTION = 'lambent.SerializedCollection';

const isOwnCollection = (value: Value): boolean =>
  value !== null &&
  !isRecord(value) &&
  !classOf(value).ownOverloads &&
  !classOf(value).isUserDefined &&
  kindOf(value) !== undefined;

const kindOf = (value: Value): string | undefined => Object.keys(KINDS).find((kind) => KINDS[kind][0](value));

standIns.push({ formName: COLLECTION, stands: isOwnCollection });

defineForm(COLLECTION, {
  version: 1n,
  fields: 'String kind, Object[] items, Object meta, Object order',
  valuesOf(collection: Value) {
    const order = isOfClass('Sorted')(collection) ? invokeMethod(collection, 'comparator') : null;
    return {
      kind: kindOf(collection) ?? null,
      items: objectArray(isMap(collection) ? toArray(collection).flatMap(toArray) : toArray(collection)),
      meta: metaOf(collection),
      order: order === DEFAULT_COMPARATOR ? null : order,
    };
  },
  read({ fields: { kind, items, meta, order } }) {
    if (!Object.hasOwn(KINDS, textOf(kind))) throw cannotSerialize(`a collection of the kind ${textOf(kind)}`);
    return carrying(KINDS[textOf(kind)][1](toArray(items), order), meta);
  },
});

/** A node of one of the JVM's tries is read as one of these, which holds all that lies below the node. */
class Leaves extends JavaObject {
  static {
    implement(this, 'lambent.SerializedNode', declareInterface('clojure.lang.PersistentHashMap$INode').name);
  }

  constructor(readonly items: Value[]) {
    super();
  }
}

const leavesOf = (node: Value): Value[] => (node instanceof Leaves ? node.items : [node]);

/** In a node of a map, a slot with no key holds a node below, or nothing. */
function pairsInNode({ array }: Fields): Value {
  const slots = toArray(array);
  const pairAt = (key: Value, at: number): Value[] => {
    if (at % 2 === 1) return [];
    return key === null ? (slots[at + 1] === null ? [] : leavesOf(slots[at + 1])) : [key, slots[at + 1]];
  };
  return new Leaves(slots.flatMap(pairAt));
}

/** A class that has fields in a superclass gets those as its second argument. */
const JVM_COLLECTIONS: Readonly<Record<string, (fields: Fields, inherited: Value) => Value>> = {
  Obj: ({ _meta }) => _meta,
  MapEntry: ({ _key, _val }) => new MapEntry(_key, _val),
  PersistentVector$Node({ array }) {
    const slots = toArray(array);
    return new Leaves(slots[0] instanceof Leaves ? slots.filter((slot) => slot !== null).flatMap(leavesOf) : slots);
  },
  PersistentVector({ root, tail, cnt, _meta }) {
    const last = toArray(tail);
    return carrying(vectorOf([...leavesOf(root).slice(0, Number(toBigInt(cnt)) - last.length), ...last]), _meta);
  },
  PersistentArrayMap: ({ array, _meta }) => carrying(arrayMapOf(toArray(array)), _meta),
  PersistentHashMap$BitmapIndexedNode: pairsInNode,
  PersistentHashMap$HashCollisionNode: pairsInNode,
  PersistentHashMap$ArrayNode: ({ array }) =>
    new Leaves(toArray(array).flatMap((node) => (node === null ? [] : leavesOf(node)))),
  PersistentHashMap: ({ root, hasNull, nullValue, _meta }) =>
    carrying(
      hashMapOf([...(root === null ? [] : leavesOf(root)), ...(hasNull === true ? [null, nullValue] : [])]),
      _meta,
    ),
  APersistentSet: ({ impl }) => impl,
  PersistentHashSet: ({ _meta }, map) => carrying(setOf(toArray(keys(map))), _meta),
  PersistentList$EmptyList: (_, meta) => carrying(EMPTY_LIST, meta),
  PersistentList: ({ _first, _rest }, meta) => carrying(conj(_rest, _first), meta),
  Cons: ({ _first, _more }, meta) => carrying(cons(_first, seq(_more)), meta),
};

for (const [name, make] of Object.entries(JVM_COLLECTIONS))
  defineForm(`clojure.lang.${name}`, { read: ({ fields }: Contents, inherited: Value) => make(fields, inherited) });
