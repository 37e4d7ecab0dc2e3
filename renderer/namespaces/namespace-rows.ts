import type { VarSummary } from '../../interpreter/protocol';
import type { TreeRow } from '../workbench/virtual-tree';
import type { LoadedNamespace } from './loaded-namespaces';

export type NamespaceRow = TreeRow &
  (
    | { readonly kind: 'group' }
    | { readonly kind: 'namespace'; readonly namespace: LoadedNamespace }
    | { readonly kind: 'var'; readonly variable: VarSummary }
  );

const GROUPS = [
  { origin: 'project', name: 'Project' },
  { origin: 'library', name: 'Libraries' },
  { origin: 'built-in', name: 'Built in' },
];

/** Names that begin with the filter come first. A filter with a slash is matched against qualified names. */
function matchingVars({ name, vars }: LoadedNamespace, filter: string): readonly VarSummary[] {
  const named = vars.filter((variable) =>
    (filter.includes('/') ? `${name}/${variable.name}` : variable.name).toLowerCase().includes(filter),
  );
  const leads = (variable: VarSummary): number => Number(variable.name.toLowerCase().startsWith(filter));
  return named.sort((first, second) => leads(second) - leads(first));
}

/** The project's namespaces start unfolded, as does whatever the filter finds. `flipped` holds the user's exceptions. */
export function namespaceRows(
  namespaces: readonly LoadedNamespace[],
  typed: string,
  flipped: ReadonlySet<string>,
): NamespaceRow[] {
  const filter = typed.trim().toLowerCase();

  function rowsOf(namespace: LoadedNamespace): NamespaceRow[] {
    const { name, origin } = namespace;
    const found = filter === '' ? [] : matchingVars(namespace, filter);
    if (found.length === 0 && !name.toLowerCase().includes(filter)) return [];
    const isExpanded = (origin === 'project' || found.length > 0) !== flipped.has(name);
    const vars = !isExpanded ? [] : found.length > 0 ? found : namespace.vars;
    return [
      { kind: 'namespace', key: name, name, depth: 1, isExpanded, namespace },
      ...vars.map((variable) => ({
        kind: 'var' as const,
        key: `${name}/${variable.name}`,
        name: variable.name,
        depth: 2,
        variable,
      })),
    ];
  }

  return GROUPS.flatMap(({ origin, name }): NamespaceRow[] => {
    const rows = namespaces.filter((namespace) => namespace.origin === origin).flatMap(rowsOf);
    // No namespace's name has a space in it.
    const key = `group ${origin}`;
    const isExpanded = !flipped.has(key);
    return rows.length === 0 ? [] : [{ kind: 'group', key, name, depth: 0, isExpanded }, ...(isExpanded ? rows : [])];
  });
}
