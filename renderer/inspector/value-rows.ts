/** The rows of the inspector's tree: the parts of each open value, a page at a time. */
import type { Page, ValueSummary } from '../../interpreter/protocol/insight';
import type { TreeRow } from '../workbench/widgets/virtual-tree';

export const PAGE_SIZE = 100;

export interface Crumb {
  readonly step: string;
  readonly label: string;
  /** The label, made unique among its siblings. Unlike the step, it stays as the value changes. */
  readonly id: string;
  readonly isLive: boolean;
}

/** `crumbs` lead to the row's part. In a row that is no part, they lead to its collection. */
export type ValueRow = TreeRow & { readonly crumbs: readonly Crumb[] } & (
    | { readonly kind: 'part'; readonly label: string; readonly value: ValueSummary }
    | { readonly kind: 'turn' | 'realise'; readonly index: number }
    | { readonly kind: 'seek' }
  );

type PageFrom = Page & { readonly start: number };

export function keyOf(crumbs: readonly Crumb[]): string {
  return JSON.stringify(crumbs.map(({ id }) => id));
}

const numeral = (count: number): string => count.toLocaleString('en');

/** A reference at the top starts unfolded. `toggledRows` holds the rows that the user has toggled from their default. */
export function loadRows(
  top: readonly Crumb[],
  topPage: PageFrom,
  toggledRows: ReadonlySet<string>,
  pageAt: (crumbs: readonly Crumb[]) => Promise<PageFrom>,
): Promise<ValueRow[]> {
  async function rowsOf(crumbs: readonly Crumb[], page: PageFrom): Promise<ValueRow[]> {
    const { start, children, meta, rest, value: whole } = page;
    const depth = crumbs.length - top.length;
    const seen = new Set<string>();
    const parts = [...(meta ? [meta] : []), ...children].map(async (child, at): Promise<ValueRow[]> => {
      const { step, label, value } = child;
      const id = seen.has(label) ? `${label} ${at}` : label;
      seen.add(id);
      const way = [...crumbs, { step, label, id, isLive: value.isLive }];
      const key = keyOf(way);
      const startsOpen = depth === 0 && whole.kind === 'reference' && child !== meta;
      const isExpanded = value.hasParts ? startsOpen !== toggledRows.has(key) : undefined;
      const row: ValueRow = {
        kind: 'part',
        key,
        name: `${label} ${value.text}`,
        depth,
        isExpanded,
        crumbs: way,
        label,
        value,
      };
      // The value may change between two requests, so that the part no longer exists.
      const inner = isExpanded ? await pageAt(way).catch(() => undefined) : undefined;
      return [row, ...(inner ? await rowsOf(way, inner) : [])];
    });

    const end = start + children.length;
    const control = (id: string, name: string): TreeRow & { crumbs: readonly Crumb[] } => ({
      key: `${keyOf(crumbs)} ${id}`,
      name,
      depth,
      crumbs,
    });
    const before: ValueRow[] = [];
    const after: ValueRow[] = [];
    if (start > 0) {
      const name = `Previous (${numeral(start)} before)`;
      before.push({ kind: 'turn', index: Math.max(0, start - PAGE_SIZE), ...control('previous', name) });
    }
    if (rest === 'more') {
      const name = whole.count === undefined ? 'Next' : `Next (${numeral(whole.count - end)} more)`;
      after.push({ kind: 'turn', index: end, ...control('next', name) });
    }
    if (rest === 'unrealised') after.push({ kind: 'realise', index: end, ...control('realise', 'Realise more') });
    if (start > 0 || rest === 'more') after.push({ kind: 'seek', ...control('seek', 'Go to index…') });
    return [...before, ...(await Promise.all(parts)).flat(), ...after];
  }
  return rowsOf(top, topPage);
}
