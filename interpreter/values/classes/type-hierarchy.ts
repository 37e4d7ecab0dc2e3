/** The interfaces and abstract classes that values are built on. Each concrete class declares itself. */
import { classNamed, declareClass, declareInterface, functionClass, implement, JavaClass, Trait, type Value } from '..';

type Interfaces = Record<string, string | [bases: string, trait: Trait]>;

function declareInterfaces(packageName: string, interfaces: Interfaces): void {
  for (const [name, entry] of Object.entries(interfaces)) {
    const [bases, trait] = typeof entry === 'string' ? [entry, 0] : entry;
    declareInterface(`${packageName}.${name}`, bases, trait);
  }
}

declareInterfaces('java.lang', {
  Comparable: ['', Trait.Comparable],
  Iterable: ['', Trait.Iterable],
  CharSequence: '',
  Runnable: '',
  Cloneable: '',
  Appendable: '',
  Readable: '',
  AutoCloseable: '',
});
declareInterfaces('java.lang.constant', { Constable: '', ConstantDesc: '' });
declareInterfaces('java.io', { Serializable: '', Closeable: 'AutoCloseable', Flushable: '' });
declareInterfaces('java.util', {
  Collection: ['Iterable', Trait.JavaCollection],
  List: ['Collection', Trait.JavaList],
  Set: ['Collection', Trait.JavaSet],
  Map: ['', Trait.JavaMap],
  Map$Entry: ['', Trait.MapEntry],
  RandomAccess: '',
  Iterator: '',
  Enumeration: '',
  Comparator: '',
});
declareInterfaces('java.util.concurrent', { Callable: '', Future: '' });
declareInterfaces('java.util.function', {
  Supplier: '',
  BooleanSupplier: '',
  IntSupplier: '',
  LongSupplier: '',
  DoubleSupplier: '',
});
declareInterfaces('clojure.lang', {
  Seqable: ['', Trait.Seqable],
  Sequential: ['', Trait.Sequential],
  Counted: ['', Trait.Counted],
  Indexed: ['Counted', Trait.Indexed],
  Reversible: '',
  Sorted: '',
  Named: '',
  IPersistentCollection: ['Seqable', Trait.Collection],
  ISeq: ['IPersistentCollection', Trait.Seq],
  IndexedSeq: 'ISeq Sequential Counted',
  IChunk: 'Indexed',
  IChunkedSeq: ['ISeq Sequential', Trait.Chunked],
  ILookup: ['', Trait.Lookup],
  IKeywordLookup: '',
  Associative: ['IPersistentCollection ILookup', Trait.Associative],
  IPersistentStack: 'IPersistentCollection',
  IPersistentList: ['Sequential IPersistentStack', Trait.List],
  IPersistentVector: ['Associative Sequential IPersistentStack Reversible Indexed', Trait.Vector],
  IPersistentMap: ['Iterable Associative Counted', Trait.Map],
  IPersistentSet: ['IPersistentCollection Counted', Trait.Set],
  IMapEntry: 'Map$Entry',
  IMapIterable: '',
  MapEquivalence: '',
  IEditableCollection: '',
  ITransientCollection: '',
  ITransientAssociative: 'ITransientCollection ILookup',
  ITransientAssociative2: 'ITransientAssociative',
  ITransientMap: 'ITransientAssociative Counted',
  ITransientVector: 'ITransientAssociative Indexed',
  ITransientSet: 'ITransientCollection Counted',
  IFn: ['Callable Runnable', Trait.Invokable],
  Fn: '',
  IMeta: ['', Trait.Meta],
  IObj: ['IMeta', Trait.WithMeta],
  IHashEq: ['', Trait.HashEq],
  IReduceInit: ['', Trait.ReduceInit],
  IReduce: ['IReduceInit', Trait.Reduce],
  IKVReduce: ['', Trait.KVReduce],
  IDrop: '',
  IRecord: ['', Trait.Record],
  IType: '',
  IDeref: ['Supplier BooleanSupplier IntSupplier LongSupplier DoubleSupplier', Trait.Deref],
  IBlockingDeref: '',
  IPending: '',
  IReference: 'IMeta',
  IRef: 'IDeref',
  IAtom: '',
  IAtom2: 'IAtom',
  Settable: '',
  IExceptionInfo: '',
  IProxy: '',
});

declareInterfaces('java.lang.reflect', { Type: '', AnnotatedElement: '', GenericDeclaration: 'AnnotatedElement' });
declareInterfaces('java.lang.invoke', { TypeDescriptor: '', TypeDescriptor$OfField: 'TypeDescriptor' });
implement(
  JavaClass,
  'java.lang.Class',
  'Serializable GenericDeclaration java.lang.reflect.Type AnnotatedElement TypeDescriptor$OfField Constable',
);
export const NUMBER = declareClass('java.lang.Number', 'Serializable');
NUMBER.instanceTraits |= Trait.Number;
const LONG = declareClass('java.lang.Long', 'Number Comparable Constable ConstantDesc');
export const STRING = declareClass('java.lang.String', 'Serializable Comparable CharSequence Constable ConstantDesc');
export const BOOLEAN = declareClass('java.lang.Boolean', 'Serializable Comparable Constable');
declareClass('clojure.lang.AFn', 'IFn');
declareClass('clojure.lang.AFunction', 'AFn IObj Comparator Fn Serializable');
declareClass('clojure.lang.RestFn', 'AFunction');
declareClass('clojure.lang.Obj', 'IObj Serializable');

export function classOf(value: NonNullable<Value>): JavaClass {
  // V8 tests each `typeof` in place, but makes a string of one that a `switch` is given.
  if (typeof value === 'object') return value.javaClass;
  if (typeof value === 'string') return STRING;
  if (typeof value === 'boolean') return BOOLEAN;
  return typeof value === 'function' ? functionClass(value) : LONG;
}

export function isInstance(type: JavaClass, value: Value): boolean {
  return value !== null && type.isAssignableFrom(classOf(value));
}

/** A type guard for a class or interface that has no trait. */
export function guard<T extends Value>(className: string): (value: Value) => value is T {
  let type: JavaClass | undefined;
  return (value): value is T => isInstance((type ??= classNamed(className)), value);
}
