/** The methods of the `clojure.lang` interfaces, which every implementer has under the same names in JavaScript. */
import {
  applyTo,
  asFn,
  forwarded,
  type IPersistentMap,
  type IReduce,
  metaOf,
  overloaded,
  overridable,
  provide,
  runtimeError,
  toArray,
  type Value,
  withMeta,
  type AReference,
  asMeta,
  cons,
  type IKVReduce,
  type IPersistentVector,
  type IDeref,
} from '../../values';
import { synchronized } from '../lang/threads/monitor';

const FORWARDED: Record<string, string[]> = {
  Seqable: ['seq()'],
  Counted: ['count()'],
  Indexed: ['nth(int)', 'nth(int, Object)'],
  Reversible: ['rseq()'],
  Named: ['getName()', 'getNamespace()'],
  IPersistentCollection: ['count()', 'cons(Object)', 'empty()', 'equiv(Object)'],
  ISeq: ['first()', 'next()', 'more()'],
  IChunk: ['dropFirst()'],
  IChunkedSeq: ['chunkedFirst()', 'chunkedNext()', 'chunkedMore()'],
  ILookup: ['valAt(Object)', 'valAt(Object, Object)'],
  Associative: ['containsKey(Object)', 'entryAt(Object)', 'assoc(Object, Object)'],
  IPersistentStack: ['peek()', 'pop()'],
  IPersistentVector: ['assocN(int, Object)'],
  IPersistentMap: ['without(Object)'],
  IPersistentSet: ['disjoin(Object)', 'contains(Object)', 'get(Object)'],
  IMapEntry: ['key()', 'val()'],
  IEditableCollection: ['asTransient()'],
  ITransientCollection: ['conj(Object)', 'persistent()'],
  ITransientAssociative: ['assoc(Object, Object)'],
  ITransientAssociative2: ['containsKey(Object)', 'entryAt(Object)'],
  ITransientMap: ['without(Object)'],
  ITransientVector: ['assocN(int, Object)', 'pop()'],
  ITransientSet: ['disjoin(Object)', 'contains(Object)', 'get(Object)'],
  IHashEq: ['hasheq()'],
  IBlockingDeref: ['deref(long, Object)'],
  IPending: ['isRealized()'],
  IReference: ['resetMeta(IPersistentMap?)'],
  IRef: ['getValidator()', 'setValidator(IFn?)', 'getWatches()', 'addWatch(Object, IFn)', 'removeWatch(Object)'],
};

for (const [name, signatures] of Object.entries(FORWARDED))
  provide(`clojure.lang.${name}`, () => ({ methods: forwarded(...signatures) }));

const MAX_ARGUMENTS = 20;

provide('IFn', () => {
  const invoke = (f: Value, ...args: Value[]): Value => asFn(f)(...args);
  const signatures = Array.from(
    { length: MAX_ARGUMENTS + 1 },
    (_, count) => `invoke(${'Object, '.repeat(count).slice(0, -2)})`,
  );
  return {
    methods: {
      ...overloaded([...signatures, 'call()'], invoke),
      [`invoke(${'Object, '.repeat(MAX_ARGUMENTS)}Object[]?)`]: (f: Value, ...args: Value[]) =>
        invoke(f, ...args.slice(0, MAX_ARGUMENTS), ...toArray(args[MAX_ARGUMENTS])),
      'run()': (f: Value) => void invoke(f),
      'applyTo(ISeq?)': applyTo,
    },
  };
});

provide('AFn', () => ({
  staticMethods: {
    // A type's own applyTo calls this, so it must not call that in turn.
    'applyToHelper(IFn, ISeq?)': (f: Value, args: Value) => applyTo(asFn(f), args),
  },
}));

provide('IMeta', () => ({ methods: { 'meta()': metaOf } }));
provide('IObj', () => ({ methods: { 'withMeta(IPersistentMap?)': withMeta } }));
provide('IDeref', () => ({
  methods: { ...forwarded('deref()'), 'get()': (reference: IDeref) => reference.deref() },
}));
provide('IPersistentVector', () => ({ methods: { 'length()': (items: IPersistentVector) => items.count() } }));
provide('IReduce', () => ({ methods: { 'reduce(IFn)': (items: IReduce, f: Value) => items.reduce(asFn(f)) } }));

for (const name of ['IReduceInit', 'IChunk']) {
  provide(name, () => ({
    methods: { 'reduce(IFn, Object)': (items: IReduce, f: Value, start: Value) => items.reduce(asFn(f), start) },
  }));
}

provide('IKVReduce', () => ({
  methods: { 'kvreduce(IFn, Object)': (map: IKVReduce, f: Value, start: Value) => map.kvreduce(asFn(f), start) },
}));

provide('IPersistentMap', () => ({
  methods: overridable({
    'assocEx(Object, Object)': (map: IPersistentMap, key: Value, value: Value) => {
      if (map.containsKey(key)) throw runtimeError('Key already present');
      return map.assoc(key, value);
    },
  }),
}));

provide('ARef', () => ({ methods: forwarded('notifyWatches(Object, Object)') }));

provide('AReference', () => ({
  methods: {
    'alterMeta(IFn, ISeq?)': (reference: AReference, f: Value, args: Value) =>
      synchronized(reference, () => reference.resetMeta(asMeta(applyTo(f, cons(reference.meta(), args))))),
  },
}));
