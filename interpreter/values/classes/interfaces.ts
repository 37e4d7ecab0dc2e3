/**
 * What the `clojure.lang` and `java.util` interfaces mean to TypeScript. A `deftype` or `reify` puts its methods on
 * its prototype under the same names, so code written against these serves users' types too.
 */
import {
  castError,
  type Fn,
  guard,
  hasTrait,
  type JavaObject,
  Trait,
  TransientHashSet,
  TransientMap,
  TransientVector,
  type Value,
} from '..';

export interface Seqable extends JavaObject {
  seq(): ISeq | null;
}
export interface Counted extends JavaObject {
  count(): number;
}
export interface Indexed extends Counted {
  /** With no `notFound`, an index out of range throws. */
  nth(index: number, notFound?: Value): Value;
}
export interface IPersistentCollection extends Seqable, Counted {
  cons(item: Value): IPersistentCollection;
  empty(): IPersistentCollection;
  equiv(other: Value): boolean;
}
export interface ISeq extends IPersistentCollection {
  first(): Value;
  next(): ISeq | null;
  more(): ISeq;
}
export interface IChunk extends Indexed {
  dropFirst(): IChunk;
  /** Returns a `Reduced` as it is. */
  reduce(f: Fn, start: Value): Value;
}
export interface IChunkedSeq extends ISeq {
  chunkedFirst(): IChunk;
  chunkedNext(): ISeq | null;
  chunkedMore(): ISeq;
}
export interface ILookup extends JavaObject {
  valAt(key: Value, notFound?: Value): Value;
}
export interface JavaMapEntry extends JavaObject {
  getKey(): Value;
  getValue(): Value;
}
export interface Associative extends IPersistentCollection, ILookup {
  containsKey(key: Value): boolean;
  entryAt(key: Value): JavaMapEntry | null;
  assoc(key: Value, value: Value): Associative;
}
export interface IPersistentStack extends IPersistentCollection {
  peek(): Value;
  pop(): IPersistentStack;
}
export interface Reversible extends JavaObject {
  rseq(): ISeq | null;
}
export interface IPersistentVector extends Associative, IPersistentStack, Reversible, Indexed {
  cons(item: Value): IPersistentVector;
  assocN(index: number, value: Value): IPersistentVector;
  pop(): IPersistentVector;
}
export interface IPersistentMap extends Associative, JavaIterable {
  assoc(key: Value, value: Value): IPersistentMap;
  without(key: Value): IPersistentMap;
}
export interface IPersistentSet extends IPersistentCollection {
  disjoin(key: Value): IPersistentSet;
  contains(key: Value): boolean;
  get(key: Value): Value;
}
export interface IEditableCollection extends JavaObject {
  asTransient(): ITransientCollection;
}
export interface ITransientCollection extends JavaObject {
  conj(item: Value): ITransientCollection;
  persistent(): IPersistentCollection;
}
export interface ITransientAssociative extends ITransientCollection, ILookup {
  assoc(key: Value, value: Value): ITransientAssociative;
  containsKey(key: Value): boolean;
  entryAt(key: Value): JavaMapEntry | null;
}
export interface ITransientMap extends ITransientAssociative, Counted {
  assoc(key: Value, value: Value): ITransientMap;
  without(key: Value): ITransientMap;
  persistent(): IPersistentMap;
}
export interface ITransientSet extends ITransientCollection, Counted {
  disjoin(key: Value): ITransientSet;
  contains(key: Value): boolean;
  get(key: Value): Value;
}
export interface IFn extends JavaObject {
  invoke(...args: Value[]): Value;
  applyTo?(args: ISeq | null): Value;
}
export interface IMeta extends JavaObject {
  meta(): IPersistentMap | null;
}
export interface IObj extends IMeta {
  withMeta(meta: IPersistentMap | null): IObj;
}
export interface IHashEq extends JavaObject {
  hasheq(): number;
}
export interface IReduce extends JavaObject {
  /** `start` is absent only for an `IReduce`; an `IReduceInit` always gets one. */
  reduce(f: Fn, start?: Value): Value;
}
export interface IKVReduce extends JavaObject {
  kvreduce(f: Fn, start: Value): Value;
}
export interface IDeref extends JavaObject {
  /** The arguments are for an `IBlockingDeref`. */
  deref(milliseconds?: number, timeoutValue?: Value): Value;
}
export interface IPending extends JavaObject {
  isRealized(): boolean;
}
export interface Named extends JavaObject {
  getName(): string;
  getNamespace(): string | null;
}
export interface Comparable extends JavaObject {
  compareTo(other: Value): number;
}
export interface JavaIterator extends JavaObject {
  hasNext(): boolean;
  next(): Value;
}
export interface JavaIterable extends JavaObject {
  iterator(): JavaIterator;
}
export interface JavaCollection extends JavaIterable {
  size(): number;
  contains(item: Value): boolean;
}
export interface JavaList extends JavaCollection {
  get(index: number): Value;
}
export interface JavaMap extends JavaObject {
  size(): number;
  get(key: Value): Value;
  containsKey(key: Value): boolean;
  entrySet(): JavaIterable;
}

export const isSeq = (x: Value): x is ISeq => hasTrait(x, Trait.Seq);
export const isSeqable = (x: Value): x is Seqable => hasTrait(x, Trait.Seqable);
export const isSequential = (x: Value): boolean => hasTrait(x, Trait.Sequential);
export const isCounted = (x: Value): x is Counted => hasTrait(x, Trait.Counted);
export const isIndexed = (x: Value): x is Indexed => hasTrait(x, Trait.Indexed);
export const isCollection = (x: Value): x is IPersistentCollection => hasTrait(x, Trait.Collection);
export const isLookup = (x: Value): x is ILookup => hasTrait(x, Trait.Lookup);
export const isAssociative = (x: Value): x is Associative => hasTrait(x, Trait.Associative);
export const isMap = (x: Value): x is IPersistentMap => hasTrait(x, Trait.Map);
export const isVector = (x: Value): x is IPersistentVector => hasTrait(x, Trait.Vector);
export const isSet = (x: Value): x is IPersistentSet => hasTrait(x, Trait.Set);
export const isList = (x: Value): x is IPersistentStack => hasTrait(x, Trait.List);
export const isInvokableObject = (x: Value): x is IFn => hasTrait(x, Trait.Invokable);
export const hasMeta = (x: Value): x is IMeta => hasTrait(x, Trait.Meta);
export const isObj = (x: Value): x is IObj => hasTrait(x, Trait.WithMeta);
export const isHashEq = (x: Value): x is IHashEq => hasTrait(x, Trait.HashEq);
export const isReduce = (x: Value): x is IReduce => hasTrait(x, Trait.Reduce);
export const isReduceInit = (x: Value): x is IReduce => hasTrait(x, Trait.ReduceInit);
export const isKVReduce = (x: Value): x is IKVReduce => hasTrait(x, Trait.KVReduce);
export const isChunkedSeq = (x: Value): x is IChunkedSeq => hasTrait(x, Trait.Chunked);
export const isIterable = (x: Value): x is JavaIterable => hasTrait(x, Trait.Iterable);
export const isJavaMap = (x: Value): x is JavaMap => hasTrait(x, Trait.JavaMap);
export const isJavaList = (x: Value): x is JavaList => hasTrait(x, Trait.JavaList);
export const isJavaSet = (x: Value): x is JavaCollection => hasTrait(x, Trait.JavaSet);
export const isJavaCollection = (x: Value): x is JavaCollection => hasTrait(x, Trait.JavaCollection);
export const isMapEntry = (x: Value): x is JavaMapEntry => hasTrait(x, Trait.MapEntry);
export const isRecord = (x: Value): boolean => hasTrait(x, Trait.Record);
export const isDeref = (x: Value): x is IDeref => hasTrait(x, Trait.Deref);
export const isComparable = (x: Value): x is Comparable => hasTrait(x, Trait.Comparable);
const isStack = guard<IPersistentStack>('IPersistentStack');
export const isReversible = guard<Reversible>('Reversible');
export const isNamed = guard<Named>('Named');
export const isPending = guard<IPending>('IPending');
export const isEditable = guard<IEditableCollection>('IEditableCollection');
export const isTransientAssociative = guard<ITransientAssociative>('ITransientAssociative2');
export const isTransientSet = guard<ITransientSet>('ITransientSet');
export const isCharSequence = guard<string | JavaObject>('CharSequence');

/** A checked cast. It fails as the JVM does: ClassCastException, or NullPointerException for nil. */
export function caster<T extends Value>(className: string, test = guard<T>(className)): (value: Value) => T {
  return (value) => {
    if (test(value)) return value;
    throw castError(value, className);
  };
}

/** A checked cast to the instances of a JavaScript class. */
export function cast<T extends JavaObject>(value: Value, type: abstract new (...args: never[]) => T): T {
  if (value instanceof type) return value;
  const { javaClass }: JavaObject = type.prototype;
  throw castError(value, javaClass.name);
}

export const asString = caster('java.lang.String', (x) => typeof x === 'string');
export const asCollection = caster('IPersistentCollection', isCollection);
export const asAssociative = caster('Associative', isAssociative);
export const asMap = caster('IPersistentMap', isMap);
export const asVector = caster('IPersistentVector', isVector);
export const asSet = caster('IPersistentSet', isSet);
export const asStack = caster('IPersistentStack', isStack);
export const asNamed = caster('Named', isNamed);
export const asMapEntry = caster('Map$Entry', isMapEntry);
export const asCharSequence = caster('CharSequence', isCharSequence);
const castToTransient = caster<ITransientCollection>('ITransientCollection');
const castToTransientAssociative = caster<ITransientAssociative>('ITransientAssociative');

/** These interfaces have no trait, so the built-in transients are told apart first, which is much faster. */
export function asTransientCollection(value: Value): ITransientCollection {
  const isBuiltIn =
    value instanceof TransientVector || value instanceof TransientMap || value instanceof TransientHashSet;
  return isBuiltIn ? value : castToTransient(value);
}

export function asTransientAssociative(value: Value): ITransientAssociative {
  return value instanceof TransientVector || value instanceof TransientMap ? value : castToTransientAssociative(value);
}

export function asMeta(value: Value): IPersistentMap | null {
  return value === null ? null : asMap(value);
}
