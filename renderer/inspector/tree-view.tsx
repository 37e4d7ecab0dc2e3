import type { JSX } from 'preact';
import { openActionMenu } from '../workbench/widgets/actions';
import { Coloured } from '../workbench/widgets/coloured';
import { Icon } from '../workbench/widgets/icon';
import { VirtualTree } from '../workbench/widgets/virtual-tree';
import type { Workbench } from '../workbench/workbench';
import type { Inspection } from './inspection';
import { seek, valueActions } from './value-actions';
import { ValueLine } from './value-line';
import type { ValueRow } from './value-rows';

interface TreeViewProps {
  workbench: Workbench;
  inspection: Inspection;
  rows: readonly ValueRow[];
}

function RowView({ row }: { row: ValueRow }): JSX.Element {
  return (
    <>
      {row.isExpanded === undefined && <Icon name={row.kind === 'realise' ? 'play' : 'blank'} />}
      {row.kind === 'part' ? (
        <>
          <code class="value-label truncated">
            {/^(\d+|@|\^meta)$/.test(row.label) ? row.label : <Coloured text={row.label} />}
          </code>
          <ValueLine value={row.value} />
        </>
      ) : (
        <span class="link">{row.name}</span>
      )}
    </>
  );
}

export function TreeView({ workbench, inspection, rows }: TreeViewProps): JSX.Element {
  function open(row: ValueRow): unknown {
    if (row.kind === 'turn') return inspection.turnTo(row.crumbs, row.index);
    if (row.kind === 'realise') return inspection.realise(row.crumbs, row.index);
    return row.kind === 'seek' && seek(workbench, inspection, row.crumbs);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const isIn = event.key === 'Enter' && inspection.target !== inspection.crumbs.value;
    if (!isIn && event.key !== 'Backspace') return;
    event.stopPropagation();
    inspection.goTo(isIn ? inspection.target : inspection.crumbs.value.slice(0, -1));
  }

  return (
    <div
      class="pane-content"
      onKeyDownCapture={onKeyDown}
      onDblClick={() => inspection.target !== inspection.crumbs.value && inspection.goTo(inspection.target)}
    >
      <VirtualTree
        label="Parts of the value"
        rows={rows}
        selected={inspection.selected}
        draw={(row) => <RowView row={row} />}
        onToggle={({ key }) => inspection.toggle(key)}
        onOpen={(row) => workbench.notices.attempt(() => open(row))}
        onMenu={(_, place) => openActionMenu(workbench, valueActions(workbench, inspection, inspection.target), place)}
      />
    </div>
  );
}
