/** Lists items that have a location, grouped under their files. */
import { useSignal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { groupBy } from '../../interpreter/base/group-by';
import type { Location } from '../../interpreter/protocol/channel';
import { FileIcon } from '../files/file-icon';
import { baseName, parentOf, relativePath } from '../base/paths';
import type { TextSnapshots } from '../places/text-snapshots';
import { toggled, VirtualTree, type TreeRow } from '../workbench/widgets/virtual-tree';
import type { Workbench } from '../workbench/workbench';
import './intelligence.css';

interface Located {
  readonly location: Location;
}

interface LocatedTreeProps<Item extends Located> {
  workbench: Workbench;
  label: string;
  items: readonly Item[];
  /** Gives an item's file now, which may have moved since the item was found. */
  fileOf?: (item: Item) => string;
  /** Items that hold no anchor give the texts that their locations are counted in. */
  snapshotsOf?: (item: Item) => TextSnapshots | undefined;
  nameOf: (item: Item) => string;
  draw: (item: Item) => ComponentChildren;
}

interface Row<Item> extends TreeRow {
  /** A file's row has no item. */
  readonly item?: Item;
  readonly count?: number;
}

export function LocatedTree<Item extends Located>({
  workbench,
  label,
  items,
  fileOf = ({ location }) => location.file,
  snapshotsOf,
  nameOf,
  draw,
}: LocatedTreeProps<Item>): JSX.Element {
  const { editors, notices, project } = workbench;
  const selected = useSignal<string | undefined>(undefined);
  const folded = useSignal<ReadonlySet<string>>(new Set());
  const rows = useMemo(() => {
    return [...groupBy(items, fileOf)].flatMap(([file, found]): Row<Item>[] => [
      { key: file, name: baseName(file), depth: 0, isExpanded: !folded.value.has(file), count: found.length },
      ...(folded.value.has(file) ? [] : found).map((item, at) => ({
        key: `${file}:${at}`,
        name: nameOf(item),
        depth: 1,
        item,
      })),
    ]);
  }, [items, folded.value]);

  async function open(item: Item, focus: boolean): Promise<void> {
    await snapshotsOf?.(item)?.anchored(item.location);
    await editors.openLocation(item.location, { focus });
  }

  function drawItem(item: Item): ComponentChildren {
    snapshotsOf?.(item)?.capture(item.location.file);
    return draw(item);
  }

  return (
    <VirtualTree
      label={label}
      rows={rows}
      selected={selected}
      onToggle={(row) => (folded.value = toggled(folded.value, row.key))}
      onOpen={({ item }, { focus }) => item && notices.attempt(() => open(item, focus))}
      draw={({ item, key, name, count }) =>
        item ? (
          drawItem(item)
        ) : (
          <>
            <FileIcon name={name} />
            <span class="truncated">
              {name} <span class="muted">{relativePath(project.value?.folder, parentOf(key))}</span>
            </span>
            <span class="row-count">{count}</span>
          </>
        )
      }
    />
  );
}
