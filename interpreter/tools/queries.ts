/** Answers questions about what is loaded, at any safepoint. Of the program's code, only a lazy `:arglists` is run. */
import { definitionOf } from '../compiler/analyze/def';
import { findMapping } from '../compiler/analyze/resolve';
import { SPECIAL_FORM_DOCS } from '../compiler/analyze/special-form-docs';
import { findLibrary } from '../core/namespaces/libraries';
import { BUNDLED, isInJar } from '../core/namespaces/loading';
import { interfaceOf } from '../core/types/protocols';
import type { Answer, NamespaceSummary, Query, VarSummary } from '../protocol/channel';
import { locationOf } from '../reader/spans';
import {
  allNamespaces,
  ARef,
  ArrayMap,
  CORE,
  findNamespace,
  get,
  HashMap,
  isInLazyModules,
  isList,
  isVector,
  keyword,
  metaOf,
  MultiFn,
  type Namespace,
  preview,
  printBounded,
  symbol,
  toArray,
  type Value,
  Var,
} from '../values';
import { realisedArglists } from './arglists';
import { completions } from './completions';
import { record } from './loaded/observed';

function docOf(owner: Value): string | undefined {
  const doc = get(metaOf(owner), keyword('doc'));
  return typeof doc === 'string' ? doc : undefined;
}

/** Counts without loading the parts of `clojure.core` that nothing has used yet. */
export function countCoreVars(which: 'all' | 'public'): number {
  return CORE.mappedNames().filter((name) => {
    if (isInLazyModules('var', name)) return which === 'all' || !isInLazyModules('private var', name);
    const own = CORE.findVar(name);
    return own !== null && (which === 'all' || !own.isPrivate);
  }).length;
}

export function summariseNamespace(namespace: Namespace): NamespaceSummary {
  const isBuiltIn = namespace === CORE || findLibrary(namespace.name) !== undefined;
  // A namespace that no file has declared, such as `user`, is placed by where its vars were written.
  const writtenIn = (): string | undefined =>
    namespace
      .ownVars()
      .map((own) => definitionOf(own)?.name.file)
      .find((name) => name && name !== 'REPL' && !name.startsWith(BUNDLED));
  const file = isBuiltIn ? undefined : (record.fileOf(namespace) ?? writtenIn());
  const origin = isBuiltIn ? 'built-in' : isInJar(file ?? '') ? 'library' : 'project';
  const varCount = namespace === CORE ? countCoreVars('all') : namespace.ownVars().length;
  return { name: namespace.name, doc: docOf(namespace), origin, file, varCount };
}

function kindOf({ root, isMacro, hasRoot }: Var): VarSummary['kind'] {
  if (!hasRoot) return 'unbound';
  if (typeof root === 'function') return isMacro ? 'macro' : 'function';
  if (root instanceof MultiFn) return 'multimethod';
  if ((root instanceof ArrayMap || root instanceof HashMap) && interfaceOf(root)) return 'protocol';
  return root instanceof ARef ? 'reference' : 'value';
}

function printArglist(list: Value): string {
  return printBounded(list, 500, { inert: true, meta: false, length: 50, level: 9 });
}

export function summariseVar(target: Var): VarSummary {
  const kind = kindOf(target);
  const arglists = get(target.meta(), keyword('arglists'));
  const span = definitionOf(target)?.name;
  const value = target.deref();
  return {
    namespace: target.namespace?.name ?? '',
    name: target.name,
    kind,
    isPrivate: target.isPrivate,
    arglists: (isList(arglists) || isVector(arglists) ? toArray(arglists) : []).map(printArglist),
    doc: docOf(target),
    preview:
      kind === 'value' || kind === 'reference' ? preview(value instanceof ARef ? value.deref() : value) : undefined,
    location: span && !span.file.startsWith(BUNDLED) && span.file !== 'REPL' ? locationOf(span) : undefined,
  };
}

function lookUp(namespace: Namespace, name: string): VarSummary | null {
  const special = SPECIAL_FORM_DOCS.get(name);
  if (special)
    return {
      namespace: CORE.name,
      name,
      kind: 'special-form',
      isPrivate: false,
      arglists: [special.usage],
      doc: special.doc,
    };
  const found = findMapping(symbol(name), namespace);
  return found instanceof Var ? { ...summariseVar(found), arglists: realisedArglists(found).map(printArglist) } : null;
}

export function answer(query: Query): Answer<Query['kind']> {
  switch (query.kind) {
    case 'namespaces':
      return allNamespaces().map(summariseNamespace);
    case 'vars':
      return (findNamespace(query.namespace)?.ownVars() ?? []).map(summariseVar);
    case 'complete':
      return completions(findNamespace(query.namespace) ?? CORE, query.prefix);
    case 'lookup':
      return lookUp(findNamespace(query.namespace) ?? CORE, query.symbol);
  }
}
