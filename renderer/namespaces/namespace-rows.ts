import type { VarSummary } from '../../interpreter/protocol/channel';
import type { SourceNamespace } from '../../main/protocol/analysis';
import type { TreeRow } from '../workbench/widgets/virtual-tree';
import type { LoadedNamespace } from './loaded-namespaces';

export type NamespaceRow = TreeRow &
  (
    | { readonly kind: 'group' }
    | { readonly kind: 'namespace'; readonly namespace: LoadedNamespace }
    | { readonly kind: 'var'; readonly variable: VarSummary; readonly excerpt?: string }
    | { readonly kind: 'unloaded'; readonly source: SourceNamespace }
  );

const GROUPS = [
  { origin: 'project', name: 'Project' },
  { origin: 'library', name: 'Libraries' },
  { origin: 'built-in', name: 'Built in' },
];

/** A shorter filter is not matched against docstrings, since a letter or two is in all of them. */
const MIN_DOC_FILTER_LENGTH = 3;

/** The docstring from the word where it matches. */
function excerptOf(doc: string | undefined, filter: string): string | undefined {
  if (doc === undefined || filter.length < MIN_DOC_FILTER_LENGTH) return undefined;
  const text = doc.replace(/\s+/g, ' ');
  const at = text.toLowerCase().indexOf(filter);
  if (at < 0) return undefined;
  const start = text.lastIndexOf(' ', at) + 1;
  return (start > 0 ? '…' : '') + text.slice(start, start + 100);
}

/** Names that begin with the filter come first. A filter with a slash is matched against qualified names. */
function matchingVars({ name, vars }: LoadedNamespace, filter: string): readonly VarSummary[] {
  const named = vars.filter((variable) =>
    (filter.includes('/') ? `${name}/${variable.name}` : variable.name).toLowerCase().includes(filter),
  );
  const leads = (variable: VarSummary): number => Number(variable.name.toLowerCase().startsWith(filter));
  return named.sort((first, second) => leads(second) - leads(first));
}

/** The project's namespaces and the filter's matches start unfolded. `toggledRows` holds the rows that the user has toggled. */
export function namespaceRows(
  namespaces: readonly LoadedNamespace[],
  sources: readonly SourceNamespace[],
  typed: string,
  toggledRows: ReadonlySet<string>,
): NamespaceRow[] {
  const filter = typed.trim().toLowerCase();

  function rowsOf(namespace: LoadedNamespace): NamespaceRow[] {
    const { name, origin } = namespace;
    const named = new Set(filter === '' ? [] : matchingVars(namespace, filter));
    const found = [...new Set([...named, ...namespace.vars.filter(({ doc }) => excerptOf(doc, filter))])];
    if (found.length === 0 && !name.toLowerCase().includes(filter) && !excerptOf(namespace.doc, filter)) return [];
    const isExpanded = (origin === 'project' || found.length > 0) !== toggledRows.has(name);
    const vars = !isExpanded ? [] : found.length > 0 ? found : namespace.vars;
    return [
      { kind: 'namespace', key: name, name, depth: 1, isExpanded, namespace },
      ...vars.map((variable) => ({
        kind: 'var' as const,
        key: `${name}/${variable.name}`,
        name: variable.name,
        depth: 2,
        variable,
        excerpt: named.has(variable) ? undefined : excerptOf(variable.doc, filter),
      })),
    ];
  }

  const loadedNames = new Set(namespaces.map(({ name }) => name));
  const unloaded = sources
    .filter(({ name }) => !loadedNames.has(name) && name.toLowerCase().includes(filter))
    .map((source): NamespaceRow => ({ kind: 'unloaded', key: source.name, name: source.name, depth: 1, source }));

  return GROUPS.flatMap(({ origin, name }): NamespaceRow[] => {
    const rows = namespaces.filter((namespace) => namespace.origin === origin).flatMap(rowsOf);
    if (origin === 'project') rows.push(...unloaded);
    // A group's key cannot clash with a namespace's, since it has a space in it.
    const key = `group ${origin}`;
    const isExpanded = !toggledRows.has(key);
    return rows.length === 0 ? [] : [{ kind: 'group', key, name, depth: 0, isExpanded }, ...(isExpanded ? rows : [])];
  });
}
