/** The less common members of `clojure.lang`, which libraries with collections, readers and loaders of their own call. */
import {
  applyTo,
  ArrayChunk,
  asFn,
  BigInteger,
  boxedInt,
  ChunkedCons,
  classNamed,
  type ClojureBigInt,
  cons,
  construct,
  coreVar,
  declareClass,
  ensureNamespace,
  equiv,
  exception,
  findDeclaredClass,
  fitsLong,
  hashMapOf,
  type IChunk,
  implement,
  type Implementation,
  invokeStatic,
  type ISeq,
  iteratorOf,
  type JavaArray,
  type JavaClass,
  JavaObject,
  longOf,
  mapOf,
  type MemberTable,
  type Namespace,
  nth,
  overloaded,
  provide,
  seq,
  type Sym,
  symbol,
  type Throwable,
  toArray,
  type Value,
  type Var,
  vectorOf,
} from '../../values';
import { coreAliases, coreFunction } from '../../java/clojure/core-aliases';

const call = (name: string, ...args: Value[]): Value => coreFunction(name)(...args);

function provideLang(name: string, table: () => MemberTable, bases?: string): void {
  provide(findDeclaredClass(`clojure.lang.${name}`) ?? declareClass(`clojure.lang.${name}`, bases), table);
}

const varsNamed = (names: Record<string, string>): Record<string, Value> =>
  Object.fromEntries(Object.entries(names).map(([field, name]) => [field, coreVar(name)]));

provide('clojure.lang.RT', () => ({
  staticMethods: {
    ...coreAliases('assocN/3:assoc arrayToList/1:seq seqToTypedArray/12:into-array'),
    'third(Object)': (items: Value) => nth(seq(items), 2, null),
    'fourth(Object)': (items: Value) => nth(seq(items), 3, null),
    'mapUniqueKeys(Object[]?)': (pairs: Value) => mapOf(toArray(pairs)),
    'boundedLength(ISeq?, int): int': (items: Value, limit: number) =>
      call('bounded-count', limit + 1, call('map', coreFunction('identity'), items)),
    'readString(String, Object)': (text: string, options: Value) => call('read-string', options, text),
    'print(Object, java.io.Writer)': (value: Value, writer: Value) => void call('pr-on', value, writer),
    'errPrintWriter()': () => construct(classNamed('java.io.PrintWriter'), coreVar('*err*').deref()),
    'var(String, String, Object)': (namespace: string, name: string, root: Value) =>
      ensureNamespace(namespace).intern(name).bindRoot(root),
    'load(String)': (path: string) => void call('load', `/${path}`),
    'loadResourceScript(String)': (name: string) => void call('load', `/${name.replace(/\.cljc?$/, '')}`),
    'suppressRead()': () => call('boolean', coreVar('*suppress-read*').deref()),
    'init()': () => undefined,
  },
  staticFields: {
    ...varsNamed({
      AGENT: '*agent*',
      ASSERT: '*assert*',
      DATA_READERS: '*data-readers*',
      DEFAULT_DATA_READERS: 'default-data-readers',
      DEFAULT_DATA_READER_FN: '*default-data-reader-fn*',
      MATH_CONTEXT: '*math-context*',
      READEVAL: '*read-eval*',
      UNCHECKED_MATH: '*unchecked-math*',
    }),
    CLOJURE_NS: ensureNamespace('clojure.core'),
    LOADER_SUFFIX: '__init',
    get DEFAULT_IMPORTS() {
      return call('ns-imports', ensureNamespace('clojure.core'));
    },
    get UTF8() {
      return invokeStatic(classNamed('Charset'), 'forName', 'UTF-8');
    },
  },
}));

class EquivPred extends JavaObject {
  static {
    implement(this, 'clojure.lang.Util$1', 'clojure.lang.Util$EquivPred');
  }

  equiv(a: Value, b: Value): boolean {
    return equiv(a, b);
  }
}

provide('clojure.lang.Util', () => ({
  staticMethods: {
    'ret1(Object, Object)': (value: Value) => value,
    'equivPred(Object)': () => new EquivPred(),
    'isPrimitive(Class?)': (type: JavaClass | null) => type?.kind === 'primitive' && type.name !== 'void',
    'runtimeException(String, Throwable?)': (message: string, cause: Throwable | null) =>
      exception('RuntimeException', message, cause),
  },
}));

provide('clojure.lang.Compiler', () => ({
  staticMethods: {
    ...coreAliases('loadFile/1:load-file load/1:load-reader'),
    'load(java.io.Reader, String?, String?)': (reader: Value, path: Value) =>
      call('with-bindings*', hashMapOf([coreVar('*file*'), path]), coreFunction('load-reader'), reader),
    'eval(Object, boolean)': (form: Value) => call('eval', form),
  },
}));

provideLang('LispReader', () => ({
  staticMethods: {
    'read(PushbackReader, Object)': (reader: Value, options: Value) => call('read', options, reader),
    'read(PushbackReader, boolean, Object, boolean)': coreFunction('read'),
  },
}));

function ednFunction(name: string): Implementation {
  return (source: Value, options: Value) =>
    asFn(call('requiring-resolve', symbol(`clojure.edn/${name}`)))(options, source);
}

provideLang('EdnReader', () => ({
  staticMethods: {
    'read(PushbackReader, IPersistentMap)': ednFunction('read'),
    'readString(String, IPersistentMap)': ednFunction('read-string'),
  },
}));

/** Up to two arguments follow the function, and then a seq of any more. */
function swapping(method: string, name: string): Record<string, Implementation> {
  return {
    ...coreAliases(`${method}/123:${name}`),
    [`${method}(IFn, Object, Object, ISeq?)`]: (atom: Value, f: Value, x: Value, y: Value, more: Value) =>
      applyTo(coreFunction(name), cons(atom, cons(f, cons(x, cons(y, more))))),
  };
}

provide('clojure.lang.Atom', () => ({
  constructors: { '(Object, IPersistentMap?)': (state: Value, meta: Value) => withMetadata(call('atom', state), meta) },
  methods: {
    ...swapping('swap', 'swap!'),
    ...swapping('swapVals', 'swap-vals!'),
    ...coreAliases('resetVals/1:reset-vals!'),
  },
}));

function withMetadata(reference: Value, meta: Value): Value {
  call('reset-meta!', reference, meta);
  return reference;
}

provide('clojure.lang.Agent', () => ({
  methods: coreAliases(
    'getErrorHandler/0:error-handler getErrorMode/0:error-mode setErrorHandler/1:set-error-handler! setErrorMode/1:set-error-mode!',
  ),
  staticMethods: coreAliases('shutdown/0:shutdown-agents releasePendingSends/0:release-pending-sends'),
}));

provide('clojure.lang.Delay', () => ({ staticMethods: coreAliases('force/1') }));

provide('clojure.lang.Var', () => ({
  methods: {
    'fn()': (target: Var) => target.deref(),
    'doReset(Object)': (target: Var, root: Value) => target.bindRoot(root).root,
    'doSet(Object)': (target: Var, value: Value) => target.set(value),
  },
  staticMethods: {
    'intern(Namespace, Symbol, Object, boolean)': (
      namespace: Namespace,
      { name }: Sym,
      root: Value,
      replaces: boolean,
    ) => {
      const target = namespace.intern(name);
      return replaces || !target.hasRoot ? target.bindRoot(root) : target;
    },
  },
}));

provide('clojure.lang.BigInt', () => ({
  methods: coreAliases('add/1:+ multiply/1:* quotient/1:quot remainder/1:rem lt/1:<'),
  fields: {
    lpart: ({ value }: ClojureBigInt) => (fitsLong(value) ? longOf(value) : 0),
    bipart: ({ value }: ClojureBigInt) => (fitsLong(value) ? null : new BigInteger(value)),
  },
}));

provide('clojure.lang.ChunkBuffer', () => ({
  constructors: coreAliases('/1:chunk-buffer'),
  methods: coreAliases('add/1:chunk-append chunk/0'),
}));

provide('clojure.lang.ArrayChunk', () => ({
  constructors: overloaded(
    ['(Object[], int)', '(Object[], int, int)'],
    (array: JavaArray, start: number, end?: number) => new ArrayChunk(array.toValues(start, end)),
  ),
}));

provide('clojure.lang.ChunkedCons', () => ({
  constructors: { '(IChunk, ISeq?)': (chunk: IChunk, rest: ISeq | null) => new ChunkedCons(chunk, rest) },
}));

provide('clojure.lang.Cons', () => ({
  constructors: {
    '(IPersistentMap?, Object, ISeq?)': (meta: Value, head: Value, rest: Value) =>
      call('with-meta', construct(classNamed('clojure.lang.Cons'), head, rest), meta),
  },
}));

interface Slice {
  readonly source: Value;
  readonly start: number;
  readonly end: number;
}

provide('clojure.lang.APersistentVector$SubVector', () => ({
  fields: {
    v: ({ source }: Slice) => source,
    start: ({ start }: Slice) => boxedInt(start),
    end: ({ end }: Slice) => boxedInt(end),
  },
}));

provide('clojure.lang.APersistentVector$RSeq', () => ({
  constructors: {
    '(IPersistentVector, int)': (vector: Value, last: number) =>
      call('rseq', vectorOf(toArray(vector).slice(0, last + 1))),
  },
}));

for (const [name, creation] of Object.entries({
  APersistentMap$KeySeq: 'create/1:keys createFromMap/1:keys',
  APersistentMap$ValSeq: 'create/1:vals createFromMap/1:vals',
  Cycle: 'create/1:cycle',
  Iterate: 'create/2:iterate',
  LongRange: 'create/123:range',
  Range: 'create/123:range',
  Repeat: 'create/12:repeat',
  StringSeq: 'create/1:seq',
  EnumerationSeq: 'create/1:enumeration-seq',
})) {
  provideLang(name, () => ({ staticMethods: coreAliases(creation) }), 'ASeq');
}

provide('clojure.lang.PersistentTreeMap', () => ({
  constructors: {
    '()': coreFunction('sorted-map'),
    '(IPersistentMap?, Comparator)': (meta: Value, order: Value) =>
      call('with-meta', call('sorted-map-by', order), meta),
  },
  staticMethods: {
    'create(ISeq?)': (pairs: Value) => applyTo(coreFunction('sorted-map'), pairs),
    'create(Comparator, ISeq?)': (order: Value, pairs: Value) =>
      applyTo(coreFunction('sorted-map-by'), cons(order, pairs)),
  },
}));

provide('clojure.lang.PersistentTreeSet', () => ({
  staticMethods: {
    'create(Comparator, ISeq?)': (order: Value, items: Value) =>
      applyTo(coreFunction('sorted-set-by'), cons(order, items)),
  },
}));

provideLang(
  'TransformerIterator',
  () => ({
    staticMethods: {
      'create(IFn, Iterator)': (transducer: Value, source: Value) =>
        iteratorOf(call('sequence', transducer, call('iterator-seq', source))),
    },
  }),
  'Iterator',
);

provideLang(
  'ArrayIter',
  () => ({
    staticMethods: overloaded(['create(Object[]?)', 'createFromObject(Object)'], (array: Value) =>
      iteratorOf(vectorOf(toArray(array))),
    ),
  }),
  'Iterator',
);

provideLang(
  'SeqEnumeration',
  () => ({
    constructors: {
      '(ISeq?)': (items: Value) =>
        invokeStatic(classNamed('java.util.Collections'), 'enumeration', items ?? vectorOf([])),
    },
  }),
  'Enumeration',
);
