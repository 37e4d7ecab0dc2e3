/** Completes a prefix from what is loaded. */
import { classCalled } from '../compiler/analyze/resolve';
import { SPECIAL_FORM_DOCS } from '../compiler/analyze/special-form-docs';
import type { Completion } from '../protocol/channel';
import {
  allClasses,
  allKeywords,
  allNamespaces,
  defaultImport,
  type Mapping,
  type Namespace,
  memberNames,
  Var,
} from '../values';

const MAX_COMPLETIONS = 500;

function ofMapping(text: string, mapping: Mapping): Completion {
  if (!(mapping instanceof Var)) return { text, kind: 'class', detail: mapping.name };
  const kind = mapping.isMacro ? 'macro' : typeof mapping.root === 'function' ? 'function' : 'value';
  return { text, kind, detail: mapping.namespace?.name };
}

function qualified(namespace: Namespace, qualifier: string): Completion[] {
  const home = namespace.resolveNamespace(qualifier);
  if (home)
    return home
      .ownVars()
      .flatMap((own) => (own.isPrivate && home !== namespace ? [] : ofMapping(`${qualifier}/${own.name}`, own)));
  const statics = memberNames(classCalled(qualifier, namespace)?.lineage ?? [], 'staticMethods', 'staticFields');
  return statics.map((name) => ({ text: `${qualifier}/${name}`, kind: 'member' }));
}

function candidates(namespace: Namespace, prefix: string): Completion[] {
  if (prefix.startsWith(':')) {
    if (!prefix.startsWith('::')) return allKeywords().map((key) => ({ text: key.toString(), kind: 'keyword' }));
    const [opening, alias] = /^::(?:([^/]+)\/)?/.exec(prefix) ?? [];
    const home = alias === undefined ? namespace : namespace.aliases.get(alias);
    const keywords = allKeywords().filter((key) => key.namespace === home?.name);
    return keywords.map((key) => ({ text: `${opening}${key.name}`, kind: 'keyword' }));
  }
  if (/^\.\w/.test(prefix))
    return memberNames(allClasses(), 'methods').map((name) => ({ text: `.${name}`, kind: 'member' }));
  if (prefix.indexOf('/') > 0) return qualified(namespace, prefix.slice(0, prefix.indexOf('/')));
  const classes = /^[A-Z]|\./.test(prefix) ? allClasses() : [];
  return [
    ...[...namespace.mappings].map(([name, mapping]) => ofMapping(name, mapping)),
    ...[...SPECIAL_FORM_DOCS.keys()].map((text): Completion => ({ text, kind: 'special-form' })),
    ...[...namespace.aliases.keys(), ...allNamespaces().map(({ name }) => name)].map((text): Completion => ({
      text,
      kind: 'namespace',
    })),
    ...classes.map((type) => ofMapping(defaultImport(type.simpleName) === type ? type.simpleName : type.name, type)),
  ];
}

export function completions(namespace: Namespace, prefix: string): Completion[] {
  const matching = new Map(
    candidates(namespace, prefix).flatMap((one) => (one.text.startsWith(prefix) ? [[one.text, one]] : [])),
  );
  return [...matching.values()].sort((a, b) => (a.text < b.text ? -1 : 1)).slice(0, MAX_COMPLETIONS);
}
