import type { DependencyRow } from '../../main/protocol/projects';
import type { TreeRow } from '../workbench/widgets/virtual-tree';

export type Row = TreeRow & DependencyRow;

/** The rows to show. A filter shows every request that matches, with the requests that led to it. */
export function visibleRows(all: readonly DependencyRow[], expanded: ReadonlySet<string>, filter: string): Row[] {
  const wanted = filter.trim().toLowerCase();
  const chain: Row[] = [];
  const shown = new Set<Row>();
  for (const [at, request] of all.entries()) {
    const { library, version, depth, status } = request;
    const key = `${chain[depth - 1]?.key ?? ''} ${library}@${version}`;
    const hasChildren = all[at + 1]?.depth > depth;
    const name = `${library} ${version}${status === 'used' ? '' : `, ${status}`}`;
    const row = { ...request, key, name, isExpanded: hasChildren ? wanted !== '' || expanded.has(key) : undefined };
    chain.splice(depth, Infinity, row);
    if (
      wanted === '' ? chain.slice(0, -1).every(({ isExpanded }) => isExpanded) : library.toLowerCase().includes(wanted)
    )
      for (const link of chain) shown.add(link);
  }
  return [...shown];
}
