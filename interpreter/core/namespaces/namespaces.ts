/** Looking at namespaces, and changing what their names mean. */
import { findMapping } from '../../compiler/analyze/resolve';
import { absentVarFor } from '../../compiler/interop/absent-vars';
import {
  allNamespaces,
  arraySeq,
  cast,
  conjEntries,
  contains,
  currentNamespace,
  ensureNamespace,
  exception,
  findNamespace,
  get,
  hashMapOf,
  illegalArgument,
  type ISeq,
  isSequential,
  JavaClass,
  keyword,
  keywordMap,
  type Mapping,
  Namespace,
  NS,
  removeNamespace,
  Sym,
  symbol,
  textOf,
  toArray,
  type Value,
  Var,
  EMPTY_MAP,
  type IPersistentMap,
} from '../../values';
import { defmacro, defn } from '../declare';
import { syntax } from '../template';

const nameOf = (value: Value): string => cast(value, Sym).fullName;

export function theNamespace(value: Value): Namespace {
  const found = value instanceof Namespace ? value : findNamespace(nameOf(value));
  if (!found) throw exception('Exception', `No namespace: ${textOf(value)} found`);
  return found;
}

function namesWhere(
  value: Value,
  test: (mapping: Mapping, namespace: Namespace) => boolean,
  withClasses = false,
): Value {
  const namespace = theNamespace(value);
  const entries = [...(withClasses ? namespace.defaultImports() : []), ...namespace.mappings];
  const chosen = entries.filter(([, mapping]) => test(mapping, namespace));
  // The mappings are added in the order of a hash map, so that they print as on the JVM.
  const all = hashMapOf(chosen.flatMap(([name, mapping]) => [symbol(name), mapping]));
  return conjEntries<IPersistentMap>(EMPTY_MAP, all);
}

const isOwn = (mapping: Mapping, namespace: Namespace): mapping is Var =>
  mapping instanceof Var && mapping.namespace === namespace;

defn('find-ns', '[sym]', 'The namespace with this name, or nil.', (name: Value): Value => findNamespace(nameOf(name)));
defn('create-ns', '[sym]', 'The namespace with this name, made if need be.', (name: Value): Value =>
  ensureNamespace(nameOf(name)),
);
defn('remove-ns', '[sym]', 'Removes the namespace with this name.', (name: Value): Value =>
  removeNamespace(nameOf(name)),
);
defn(
  'in-ns',
  '[name]',
  'Makes the namespace with this name the current one, making it if need be. Unlike ns, it refers nothing.',
  (name: Value): Value => NS.set(ensureNamespace(nameOf(name))),
);
defn('all-ns', '[]', 'A seq of all namespaces.', (): Value => arraySeq(allNamespaces()));
defn(
  'the-ns',
  '[x]',
  'x if it is a namespace, or else the namespace that the symbol x names. Throws if there is none.',
  theNamespace,
);
defn('ns-name', '[ns]', 'The name of the namespace, as a symbol.', (ns: Value): Value => symbol(theNamespace(ns).name));
/** Code analysers ask for every namespace's map at each form, which costs nothing on the JVM. */
const lastMaps = new WeakMap<Namespace, { readonly version: number; readonly map: Value }>();

function allMappings(ns: Value): Value {
  const namespace = theNamespace(ns);
  const last = lastMaps.get(namespace);
  if (last?.version === namespace.version) return last.map;
  const map = namesWhere(namespace, () => true, true);
  lastMaps.set(namespace, { version: namespace.version, map });
  return map;
}

defn('ns-map', '[ns]', 'A map from every name that the namespace knows to its var or class.', allMappings);
defn('ns-interns', '[ns]', "A map of the namespace's own vars, by name.", (ns: Value): Value => namesWhere(ns, isOwn));
defn('ns-publics', '[ns]', "A map of the namespace's own public vars, by name.", (ns: Value): Value =>
  namesWhere(ns, (mapping, owner) => isOwn(mapping, owner) && !mapping.isPrivate),
);
defn('ns-refers', '[ns]', 'A map of the vars that the namespace takes from others, by name.', (ns: Value): Value =>
  namesWhere(ns, (mapping, owner) => mapping instanceof Var && mapping.namespace !== owner),
);
defn('ns-imports', '[ns]', 'A map of the classes that the namespace knows by short names.', (ns: Value): Value =>
  namesWhere(ns, (mapping) => mapping instanceof JavaClass, true),
);
defn(
  'ns-aliases',
  '[ns]',
  "A map from the namespace's aliases to the namespaces that they stand for.",
  (ns: Value): Value =>
    conjEntries<IPersistentMap>(
      EMPTY_MAP,
      hashMapOf([...theNamespace(ns).aliases].flatMap(([alias, target]) => [symbol(alias), target])),
    ),
);

defn('ns-unmap', '[ns sym]', 'Makes the namespace forget what sym means.', (ns: Value, name: Value): Value => {
  if (cast(name, Sym).namespace !== null) throw illegalArgument("Can't unintern namespace-qualified symbol");
  theNamespace(ns).unmap(nameOf(name));
  return null;
});
defn(
  'alias',
  '[alias namespace-sym]',
  'Lets the current namespace call another by a short name.',
  (alias: Value, target: Value): Value => {
    currentNamespace().addAlias(nameOf(alias), theNamespace(target));
    return null;
  },
);
defn('ns-unalias', '[ns sym]', 'Removes an alias from the namespace.', (ns: Value, alias: Value): Value => {
  theNamespace(ns).aliases.delete(nameOf(alias));
  return null;
});

defn(
  'intern',
  '[ns name] [ns name val]',
  'The var of this name in ns, made if need be. With val, that becomes its root. It takes the metadata of name.',
  (ns: Value, written: Value, value?: Value): Value => {
    const name = cast(written, Sym);
    if (name.namespace !== null) throw illegalArgument("Can't intern namespace-qualified symbol");
    const target = theNamespace(ns).intern(name.name);
    if (value !== undefined) target.bindRoot(value);
    const meta = name.meta();
    if (meta) target.resetMeta(conjEntries(meta, keywordMap({ name: symbol(name.name), ns: target.namespace })));
    return target;
  },
);

function resolveIn(namespace: Namespace, env: Value, name: Value): Value {
  return contains(env, name) ? null : findMapping(cast(name, Sym), namespace);
}

defn(
  'ns-resolve',
  '[ns sym] [ns env sym]',
  'The var or class that sym means in ns, or nil. A symbol that is a key of env gives nil.',
  (ns: Value, name: Value): Value => resolveIn(theNamespace(ns), null, name),
  (ns: Value, env: Value, name: Value): Value => resolveIn(theNamespace(ns), env, name),
);
defn(
  'resolve',
  '[sym] [env sym]',
  'The var or class that sym means in the current namespace, or nil.',
  (name: Value): Value => resolveIn(currentNamespace(), null, name),
  (env: Value, name: Value): Value => resolveIn(currentNamespace(), env, name),
);
defn('find-var', '[sym]', 'The var that the qualified symbol names, or nil.', (written: Value): Value => {
  const { namespace, name } = cast(written, Sym);
  if (namespace === null) throw illegalArgument('Symbol must be namespace-qualified');
  const home = findNamespace(namespace);
  if (!home) throw illegalArgument(`No such namespace: ${namespace}`);
  return home.findVar(name);
});

/** `filters` is a map that may have `:only`, `:refer`, `:exclude` and `:rename`. */
export function referFrom(name: Value, filters: Value): void {
  const source = findNamespace(nameOf(name));
  if (!source) throw exception('Exception', `No namespace: ${textOf(name)}`);
  const option = (key: string): Value => get(filters, keyword(key));
  const wanted = option('refer') === keyword('all') ? null : (option('refer') ?? option('only'));
  if (wanted !== null && !isSequential(wanted)) {
    throw exception('Exception', ':only/:refer value must be a sequential collection of symbols');
  }
  const excluded = new Set(toArray(option('exclude')).map(textOf));
  const renames = option('rename');
  const here = currentNamespace();
  if (wanted === null && renames === null) return here.referAll(source, excluded);
  const names =
    wanted === null
      ? source
          .ownVars()
          .filter(({ isPrivate }) => !isPrivate)
          .map((own) => own.name)
      : toArray(wanted).map(textOf);
  for (const own of names.filter((candidate) => !excluded.has(candidate))) {
    const target = source.findVar(own) ?? absentVarFor(new Sym(source.name, own));
    if (!target || target.isPrivate)
      throw exception('IllegalAccessError', `${own} ${target ? 'is not public' : 'does not exist'}`);
    here.refer(renames === null ? own : textOf(get(renames, symbol(own), own)), target);
  }
}

defn(
  'refer',
  '[ns-sym & filters]',
  'Lets the current namespace use the public vars of another by their plain names. Filters: :only, :exclude and :rename.',
  (name: Value, filters: ISeq | null): Value => {
    referFrom(name, hashMapOf(toArray(filters)));
    return null;
  },
);

defmacro(
  'refer-clojure',
  '[& filters]',
  'The same as refer, for clojure.core.',
  (...filters) => syntax`(refer (quote clojure.core) ${filters})`,
);
