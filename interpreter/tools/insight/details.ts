/** Gives the details of a namespace or a var that its row in the browser does not show. */
import { definitionOf } from '../../compiler/analyze/def';
import { userTypeOf } from '../../compiler/types/user-types';
import { interfaceOf } from '../../core/types/protocols';
import type { InsightAnswer, NamespaceDetails, VarDetails } from '../../protocol/insight';
import { textOfSpan } from '../../reader/spans';
import {
  allNamespaces,
  ArrayMap,
  CORE,
  defaultImport,
  findNamespace,
  forEachEntry,
  get,
  HashMap,
  illegalArgument,
  JavaClass,
  loadedClasses,
  keys,
  keyword,
  MultiFn,
  type Namespace,
  preview,
  textOf,
  toArray,
  type Value,
  Var,
} from '../../values';
import { summarise } from './pages';

const MAX_SOURCE_LENGTH = 20_000;

export function loadedNamespace(name: string): Namespace {
  const namespace = findNamespace(name);
  if (!namespace) throw illegalArgument(`The namespace ${name} is not loaded.`);
  return namespace;
}

export function loadedVar(namespace: string, name: string): Var {
  const found = loadedNamespace(namespace).findVar(name);
  if (!found) throw illegalArgument(`There is no var ${namespace}/${name}.`);
  return found;
}

export function namespaceDetails(namespace: Namespace): NamespaceDetails {
  const refers = new Map<string, string[]>();
  const imports: string[] = [];
  for (const [name, mapping] of namespace.mappings) {
    if (mapping instanceof JavaClass) {
      if (defaultImport(name) !== mapping) imports.push(mapping.name);
    } else if (mapping.namespace && mapping.namespace !== namespace) {
      const home = mapping.namespace.name;
      if (!refers.get(home)?.push(name)) refers.set(home, [name]);
    }
  }
  return {
    aliases: [...namespace.aliases].map(([alias, { name }]) => ({ alias, namespace: name })),
    refers: [...refers].map(([home, names]) => ({ namespace: home, names: names.sort() })),
    imports: imports.sort(),
  };
}

export function dependencies(): InsightAnswer<'dependencies'> {
  return allNamespaces().map((namespace) => {
    const { aliases, refers } = namespaceDetails(namespace);
    const used = new Set([...aliases, ...refers].map((each) => each.namespace));
    return { name: namespace.name, requires: [...used].filter((name) => name !== CORE.name) };
  });
}

function implementationsOf(target: Var): string[] | undefined {
  const owner = get(target.meta(), keyword('protocol'));
  const { root } = owner instanceof Var ? owner : target;
  const keysOf = (map: Value): string[] => toArray(keys(map)).map((key) => preview(key));
  if (root instanceof MultiFn) return keysOf(root.getMethodTable()).sort();
  const type = root instanceof ArrayMap || root instanceof HashMap ? interfaceOf(root) : null;
  if (!type) return undefined;
  const direct = loadedClasses().filter((each) => userTypeOf(each) && type.isAssignableFrom(each));
  return [...direct.map(({ name }) => name), ...keysOf(get(root, keyword('impls')))].sort();
}

export function varDetails(target: Var): VarDetails {
  const meta: VarDetails['meta'] = [];
  forEachEntry(target.meta(), (key, value) =>
    meta.push({ key: preview(key), text: value === target.namespace ? textOf(value) : summarise(value).text }),
  );
  const form = definitionOf(target)?.form;
  return {
    meta,
    source: form && textOfSpan(form).slice(0, MAX_SOURCE_LENGTH),
    implementations: implementationsOf(target),
    isTest: get(target.meta(), keyword('test')) !== null,
  };
}
