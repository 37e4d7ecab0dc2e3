/** The members of symbols, keywords, vars, namespaces and multimethods. */
import {
  allNamespaces,
  applyTo,
  arraySeq,
  cast,
  cons,
  currentFrame,
  currentNamespace,
  EMPTY_MAP,
  ensureNamespace,
  findKeyword,
  findNamespace,
  forEachEntry,
  forwarded,
  get,
  hashMapOf,
  type IDeref,
  illegalArgument,
  internKeyword,
  type IPersistentMap,
  type JavaClass,
  keyword,
  type Keyword,
  MultiFn,
  type Namespace,
  overloaded,
  popBindings,
  provide,
  pushBindings,
  removeNamespace,
  Sym,
  symbol,
  Unbound,
  type Value,
  Var,
} from '../../values';
import { synchronized } from '../lang/threads/monitor';

const symbolOf = (namespace: string | null, name: string): Sym => new Sym(namespace, name);
const lookUpKeyword = ({ namespace, name }: Sym): Value => findKeyword(namespace, name);

provide('clojure.lang.Symbol', () => ({
  staticMethods: {
    ...overloaded(['intern(String)', 'create(String)'], symbol),
    ...overloaded(['intern(String?, String)', 'create(String?, String)'], symbolOf),
  },
}));

provide('clojure.lang.Keyword', () => ({
  fields: { sym: ({ namespace, name }: Keyword) => symbolOf(namespace, name) },
  staticMethods: {
    'intern(Symbol)': ({ namespace, name }: Sym) => internKeyword(namespace, name),
    'intern(String)': keyword,
    'intern(String?, String)': internKeyword,
    'find(Symbol)': lookUpKeyword,
    'find(String)': (text: string) => lookUpKeyword(symbol(text)),
    'find(String?, String)': findKeyword,
  },
}));

function findVar({ namespace, name }: Sym): Value {
  if (namespace === null) throw illegalArgument('Symbol must be namespace-qualified');
  const owner = findNamespace(namespace);
  if (!owner) throw illegalArgument(`No such namespace: ${namespace}`);
  return owner.findVar(name);
}

function pushThreadBindings(map: Value): void {
  const bindings: [Var, Value][] = [];
  forEachEntry(map, (target, value) => bindings.push([cast(target, Var), value]));
  pushBindings(bindings);
}

const withRoot = (target: Var, root?: Value): Var => (root === undefined ? target : target.bindRoot(root));

provide('clojure.lang.Var', () => ({
  fields: { ns: (target: Var) => target.namespace, sym: (target: Var) => symbolOf(null, target.name) },
  methods: {
    ...forwarded('set(Object)', 'setDynamic()', 'setDynamic(boolean)', 'setMacro()'),
    'bindRoot(Object)': (target: Var, root: Value) => void target.bindRoot(root),
    'alterRoot(IFn, ISeq?)': (target: Var, f: Value, args: Value) =>
      synchronized(target, () => target.bindRoot(applyTo(f, cons(target.root, args))).root),
    'unbindRoot()': (target: Var) => void target.bindRoot(new Unbound(target)),
    'getRawRoot()': (target: Var) => target.root,
    'hasRoot()': (target: Var) => target.hasRoot,
    'isBound()': (target: Var) => target.hasRoot || target.isThreadBound,
    'isDynamic()': (target: Var) => target.isDynamic,
    'isMacro()': (target: Var) => target.isMacro,
    'isPublic()': (target: Var) => !target.isPrivate,
    'getTag()': (target: Var) => get(target.meta(), keyword('tag')),
    'setTag(Symbol?)': (target: Var, tag: Value) =>
      void target.resetMeta((target.meta() ?? EMPTY_MAP).assoc(keyword('tag'), tag)),
    'setMeta(IPersistentMap)': (target: Var, meta: IPersistentMap) =>
      void target.resetMeta(meta.assoc(keyword('name'), symbol(target.name)).assoc(keyword('ns'), target.namespace)),
    'toSymbol()': (target: Var) => symbolOf(target.namespace?.name ?? null, target.name),
  },
  staticMethods: {
    ...overloaded(['create()', 'create(Object)'], (root?: Value) => withRoot(new Var(null, '--unnamed--'), root)),
    ...overloaded(
      ['intern(Namespace, Symbol)', 'intern(Namespace, Symbol, Object)'],
      (namespace: Namespace, { name }: Sym, root?: Value) => withRoot(namespace.intern(name), root),
    ),
    'intern(Symbol, Symbol)': (namespace: Sym, { name }: Sym) => ensureNamespace(namespace.name).intern(name),
    'find(Symbol)': findVar,
    'pushThreadBindings(Associative)': pushThreadBindings,
    'popThreadBindings()': popBindings,
    'getThreadBindings()': () => hashMapOf(currentFrame().bindings().flat()),
  },
}));

const bySymbol = (table: ReadonlyMap<string, Value>): Value =>
  hashMapOf([...table].flatMap(([name, target]) => [symbolOf(null, name), target]));
const nameOf = (namespace: Namespace): Sym => symbolOf(null, namespace.name);

provide('clojure.lang.Namespace', () => ({
  fields: { name: nameOf },
  methods: {
    'getName()': nameOf,
    'getMappings()': (namespace: Namespace) => bySymbol(namespace.mappings),
    'getAliases()': (namespace: Namespace) => bySymbol(namespace.aliases),
    'getMapping(Symbol)': (namespace: Namespace, { name }: Sym) => namespace.lookup(name),
    'findInternedVar(Symbol)': (namespace: Namespace, { name }: Sym) => namespace.findVar(name),
    'intern(Symbol)': (namespace: Namespace, { name }: Sym) => namespace.intern(name),
    'refer(Symbol, Var)': (namespace: Namespace, { name }: Sym, target: Var) => (namespace.refer(name, target), target),
    'unmap(Symbol)': (namespace: Namespace, { name }: Sym) => namespace.unmap(name),
    'importClass(Class)': (namespace: Namespace, type: JavaClass) => namespace.importClass(type),
    'lookupAlias(Symbol)': (namespace: Namespace, { name }: Sym) => namespace.aliases.get(name),
    'addAlias(Symbol, Namespace)': (namespace: Namespace, { name }: Sym, target: Namespace) =>
      namespace.addAlias(name, target),
    'removeAlias(Symbol)': (namespace: Namespace, { name }: Sym) => void namespace.aliases.delete(name),
  },
  staticMethods: {
    'all()': () => arraySeq(allNamespaces()),
    'find(Symbol)': ({ name }: Sym) => findNamespace(name),
    'findOrCreate(Symbol)': ({ name }: Sym) => ensureNamespace(name),
    'remove(Symbol)': ({ name }: Sym) => removeNamespace(name),
  },
}));

provide('clojure.lang.MultiFn', () => ({
  constructors: {
    '(String, IFn, Object, IRef)': (name: string, dispatch: Value, fallback: Value, hierarchy: IDeref) =>
      new MultiFn(name, dispatch, fallback, hierarchy, currentNamespace().name),
  },
  fields: {
    dispatchFn: (multi: MultiFn) => multi.dispatchFn,
    defaultDispatchVal: (multi: MultiFn) => multi.defaultDispatchValue,
    hierarchy: (multi: MultiFn) => multi.hierarchy,
  },
  methods: {
    ...forwarded('addMethod(Object, IFn)', 'removeMethod(Object)', 'preferMethod(Object, Object)', 'reset()'),
    ...forwarded('getMethod(Object)', 'getMethodTable()', 'getPreferTable()'),
  },
}));
