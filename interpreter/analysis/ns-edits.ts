/** Edits of the `ns` form, and of the lists in it. */
import { deletion, insertion, type TextEdit } from '../syntax/editing/edits';
import { lineBreakOf, lineStart } from '../syntax/lines';
import type { Span } from '../syntax/tree';
import { simpleNameOf } from './facts';
import type { Fix } from './findings';
import type { Form } from './forms';
import { namespacesBy } from './namespace-index';
import type { NamespaceScope } from './state/namespace-scope';

/** The aliases in common use that are not the last part of the name. */
const CUSTOMARY_ALIASES: Readonly<Record<string, readonly string[] | undefined>> = {
  'clojure.string': ['str', 's'],
  'clojure.spec.alpha': ['s', 'spec'],
  'clojure.pprint': ['pp'],
  'clojure.test': ['t'],
  'clojure.java.shell': ['sh'],
  'clojure.core.reducers': ['r'],
  'clojure.core.async': ['a'],
  'clojure.zip': ['z'],
  'clojure.math.combinatorics': ['combo'],
  'clojure.test.check.generators': ['gen'],
  'clojure.test.check.properties': ['prop'],
  'clojure.tools.logging': ['log'],
};

export function aliasesOf(namespace: string): string[] {
  return [
    ...(CUSTOMARY_ALIASES[namespace] ?? []),
    simpleNameOf(namespace.replace(/\.(core|alpha)$/, '')),
    simpleNameOf(namespace),
  ];
}

/** The namespaces that people call by this alias. */
export const namespacesCalled = namespacesBy((name) => (name === 'clojure.core' ? [] : new Set(aliasesOf(name))));

function indentAt(text: string, offset: number): string {
  return lineBreakOf(text) + ' '.repeat(offset - lineStart(text, offset));
}

/** Adds an entry to a clause of the `ns` form, in its alphabetical place, or a call to a file that has no such form. */
function addEntry(text: string, { form }: NamespaceScope, clauseName: 'require' | 'import', entry: string): TextEdit {
  if (!form) {
    const start = /^#!.*\r?\n/.exec(text)?.[0].length ?? 0;
    return insertion(start, `(${clauseName} '${entry})${lineBreakOf(text)}`);
  }
  const clause = form.items.find(({ items }) => items[0]?.text === `:${clauseName}`);
  if (!clause) return insertion(form.end - 1, `${indentAt(text, form.start)}  (:${clauseName} ${entry})`);
  // An entry that a reader conditional chose is no place to put another beside.
  const entries = clause.items
    .slice(1)
    .filter(({ start }) => !/:(clj|default)[\s,[(]*$/.test(text.slice(clause.start, start)));
  const isPlain = !text.slice(clause.start, clause.end).includes('#');
  const sortKey = (written: string): string => written.replace(/^[[(]/, '');
  const next = isPlain ? entries.find(({ start, end }) => sortKey(text.slice(start, end)) > sortKey(entry)) : undefined;
  if (next) return insertion(next.start, entry + indentAt(text, next.start));
  return insertion(clause.end - 1, (entries.length > 0 ? indentAt(text, entries[0].start) : ' ') + entry);
}

/** `options` is what follows the name, such as `:as str`. */
export function requireFix(text: string, scope: NamespaceScope, namespace: string, options = ''): Fix {
  const entry = options ? `[${namespace} ${options}]` : namespace;
  return { title: `Require ${entry}`, edits: [addEntry(text, scope, 'require', entry)] };
}

export function importFix(text: string, scope: NamespaceScope, className: string): Fix {
  return { title: `Import ${className}`, edits: [addEntry(text, scope, 'import', className)] };
}

/** Takes forms out of a list, with the white space on one side. Comments stay. */
export function removal(text: string, { start, end }: Span): TextEdit {
  const spaceAfter = /^[\s,]*/.exec(text.slice(end, end + 200))?.[0].length ?? 0;
  if (!')]}'.includes(text.charAt(end + spaceAfter)) && text[end + spaceAfter] !== ';')
    return deletion(start, end + spaceAfter);
  let from = start;
  while (from > 0 && /[\s,]/.test(text[from - 1])) from--;
  const followsComment = text.slice(lineStart(text, from), from).includes(';');
  return deletion(followsComment ? start : from, end);
}

/** Takes an entry out of `(:require …)` or `(package …)`, or that whole list if nothing else is in it. */
export function entryRemoval(text: string, entry: Form, list: Form): TextEdit {
  const isLast = list.items.length === 2 && !/[#;]/.test(text.slice(list.start, list.end));
  if (!isLast) return removal(text, entry);
  return removal(text, { start: text[list.start - 1] === "'" ? list.start - 1 : list.start, end: list.end });
}
