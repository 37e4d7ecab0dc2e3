/** The facts about the built-in vars and classes, read from the interpreter's own declarations. */
import '../lib';
import { findLibrary, libraryNames } from '../core/namespaces/libraries';
import {
  allClassNames,
  allNamespaces,
  CORE,
  findClass,
  get,
  isTruthy,
  keyword,
  Namespace,
  Overload,
  printString,
  tablesOf,
  toArray,
  type JavaClass,
  type Value,
  type Var,
} from '../values';
import { summarize } from './analyse';
import {
  CORE_NAME,
  type Arity,
  type MemberFacts,
  type NamespaceFacts,
  type VarFacts,
  type VarTable,
  type World,
} from './facts';
import { hasJvmOnlyArity, jvmOnlyVars } from './jvm-only';

function textAt(meta: Value, key: string): string | undefined {
  const value = get(meta, keyword(key));
  return typeof value === 'string' ? value : undefined;
}

function arityOf(parameters: Value): Arity {
  const names = toArray(parameters).map((parameter) => printString(parameter));
  return { required: names.includes('&') ? names.indexOf('&') : names.length, isVariadic: names.includes('&') };
}

function factsOfVar(namespace: string, declared: Var): VarFacts {
  const meta = declared.meta();
  const lists = toArray(get(meta, keyword('arglists')));
  const arglists = lists.map((list) => printString(list));
  // A macro's arglists may be a grammar, as in `[bindings body*]`.
  const isExact = declared.isMacro ? !/[*+?]/.test(arglists.join()) : declared.builtIn !== null;
  return {
    namespace,
    name: declared.name,
    kind: declared.isMacro ? 'macro' : lists.length > 0 ? 'function' : 'value',
    arglists,
    arities: isExact && !hasJvmOnlyArity(namespace, declared.name) ? lists.map(arityOf) : undefined,
    doc: textAt(meta, 'doc'),
    isPrivate: declared.isPrivate,
    isDynamic: declared.isDynamic,
    isDeprecated: isTruthy(get(meta, keyword('deprecated'))),
  };
}

/** A var is read when it is first asked for, since a file names few of the many in `clojure.core`. */
function factsOfNamespace(namespace: Namespace): NamespaceFacts {
  const { name } = namespace;
  const unread = new Set(namespace.mappedNames());
  const known = new Map<string, VarFacts>();
  const find = (own: string): VarFacts | undefined => {
    if (unread.delete(own)) {
      const declared = namespace.findVar(own);
      if (declared) known.set(own, factsOfVar(name, declared));
    }
    return known.get(own);
  };
  let all: VarFacts[] | undefined;
  const vars: VarTable = {
    get: find,
    has: (own) => find(own) !== undefined,
    values: () => (all ??= namespace.ownVars().flatMap((declared) => find(declared.name) ?? [])),
  };
  return { name, doc: textAt(namespace.meta(), 'doc'), vars, isOpen: false };
}

/** Reads what a library declares without loading it, since a program in the same evaluator would notice the load. */
function declaredBy(name: string, define: (into: Namespace) => void): NamespaceFacts {
  const loaded = allNamespaces().find((each) => each.name === name && each.ownVars().some(({ builtIn }) => builtIn));
  const namespace = loaded ?? new Namespace(name);
  if (!loaded) define(namespace);
  return factsOfNamespace(namespace);
}

function membersOf(type: JavaClass): MemberFacts[] {
  const members = new Map<string, MemberFacts>();
  const add = (owner: JavaClass, signature: string, kind: MemberFacts['kind'], isStatic: boolean): void => {
    const name = kind === 'constructor' ? 'new' : signature.replace(/\(.*/s, '');
    const known = members.get(`${isStatic} ${name}`) ?? { name, owner: owner.name, kind, isStatic, overloads: [] };
    const parameters = new Overload(signature.replaceAll('?', ''), () => null).parameterTypes;
    const isNew = kind !== 'field' && !known.overloads.some((other) => other.join() === parameters.join());
    members.set(`${isStatic} ${name}`, isNew ? { ...known, overloads: [...known.overloads, parameters] } : known);
  };
  for (const owner of type.lineage) {
    for (const table of tablesOf(owner)) {
      for (const key of Object.keys(table.methods ?? {})) add(owner, key, 'method', false);
      for (const key of Object.keys(table.fields ?? {})) add(owner, key, 'field', false);
      for (const key of Object.keys(table.staticMethods ?? {})) add(owner, key, 'method', true);
      for (const key of Object.keys(table.staticFields ?? {})) add(owner, key, 'field', true);
      if (owner === type) for (const key of Object.keys(table.constructors ?? {})) add(owner, key, 'constructor', true);
    }
  }
  return [...members.values()];
}

class BuiltIns implements World {
  private readonly namespaces = new Map<string, NamespaceFacts | undefined>();
  private names: readonly string[] | undefined;
  private readonly classes = new Map<string, readonly MemberFacts[]>();

  namespace(name: string): NamespaceFacts | undefined {
    if (this.namespaces.has(name)) return this.namespaces.get(name);
    if (name !== CORE_NAME && !findLibrary(name)) return undefined;
    // Libraries that require each other find nothing the second time round.
    this.namespaces.set(name, undefined);
    const facts = this.read(name);
    this.namespaces.set(name, facts);
    return facts;
  }

  isMissing(): boolean {
    return false;
  }

  loadedPart(): undefined {}

  namespaceNames(): readonly string[] {
    return (this.names ??= [...new Set([CORE_NAME, ...libraryNames()])]);
  }

  namespacesDefining(name: string): string[] {
    return this.namespaceNames().filter((namespace) => this.namespace(namespace)?.vars.get(name)?.isPrivate === false);
  }

  importableClassNames(): string[] {
    return this.classNames();
  }

  classNames(): string[] {
    return allClassNames();
  }

  members(className: string): readonly MemberFacts[] | undefined {
    const type = this.classes.has(className) ? null : findClass(className);
    if (type) this.classes.set(className, membersOf(type));
    return this.classes.get(className);
  }

  private read(name: string): NamespaceFacts | undefined {
    if (name === CORE_NAME) return factsOfNamespace(CORE);
    const { define, source } = findLibrary(name) ?? {};
    const declared = define && declaredBy(name, define);
    if (source === undefined) return declared && { ...declared, possibleNames: new Set(jvmOnlyVars(name)) };
    const written = summarize({ file: `${name}.clj`, text: source }, this).namespaces.find(
      (each) => each.name === name,
    );
    const vars = new Map([...(declared?.vars.values() ?? [])].map((facts) => [facts.name, facts]));
    for (const facts of written?.vars.values() ?? []) {
      vars.set(facts.name, { ...facts, site: undefined, source: undefined });
    }
    const possibleNames = new Set([...(written?.possibleNames ?? []), ...jvmOnlyVars(name)]);
    return { name, doc: written?.doc ?? declared?.doc, vars, isOpen: false, possibleNames };
  }
}

export const BUILT_INS: World = new BuiltIns();
