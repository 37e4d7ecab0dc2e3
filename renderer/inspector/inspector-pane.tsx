import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { ActionButtons } from '../workbench/widgets/actions';
import { Icon } from '../workbench/widgets/icon';
import { VirtualTree } from '../workbench/widgets/virtual-tree';
import type { Workbench } from '../workbench/workbench';
import { ChartView } from './data/chart-view';
import type { Inspection, Shown, View } from './inspection';
import type { Inspector } from './inspector';
import { RowTools } from './data/row-tools';
import { TableView } from './data/table-view';
import { PictureView } from './pictures/picture';
import { TreeView } from './tree-view';
import { valueActions } from './value-actions';
import { countText, ValueLine } from './value-line';
import { keyOf } from './value-rows';
import './inspector.css';

const VIEW_TITLES: Record<View, string> = {
  tree: 'Tree',
  table: 'Table',
  chart: 'Chart',
  image: 'Image',
  html: 'Page',
};

interface PaneProps {
  workbench: Workbench;
  inspector: Inspector;
}

function RecentList({ workbench, inspector }: PaneProps): JSX.Element {
  const selected = useSignal<string | undefined>(undefined);
  const { value: recent } = inspector.recent;
  const rows = useMemo(
    () =>
      recent.map((entry) => {
        const label = entry.source === 'tap' ? 'tap>' : (entry.label ?? 'result');
        return { key: String(entry.id), name: `${label} ${entry.value.text}`, depth: 0, label, entry };
      }),
    [recent],
  );
  if (rows.length === 0)
    return (
      <p class="empty-state">
        {workbench.runtime.whyNot('inspect') ?? 'Results, and values sent to tap>, appear here.'}
      </p>
    );
  return (
    <VirtualTree
      label="Recent values"
      rows={rows}
      selected={selected}
      onOpen={({ entry }) => workbench.notices.attempt(() => inspector.openRecent(entry))}
      draw={({ label, entry }) => (
        <>
          <code class={`value-label truncated ${entry.source}`}>{label}</code>
          <ValueLine value={entry.value} />
        </>
      )}
    />
  );
}

function Breadcrumbs({ inspector }: { inspector: Inspector }): JSX.Element {
  const inspection = inspector.current.value;
  const crumbs = inspection?.crumbs.value ?? [];
  const labels = inspection ? [inspection.subject.title, ...crumbs.map(({ label }) => label)] : [];
  return (
    <nav class="breadcrumbs" aria-label="Breadcrumbs">
      <button type="button" aria-current={!inspection} onClick={() => inspector.leave()}>
        Recent
      </button>
      {labels.map((label, at) => (
        <>
          <Icon name="chevron-right" />
          <button
            type="button"
            class="truncated"
            aria-current={at === crumbs.length}
            onClick={() => inspection?.goTo(crumbs.slice(0, at))}
          >
            <code>{label}</code>
          </button>
        </>
      ))}
    </nav>
  );
}

function ValueView({
  workbench,
  inspection,
  shown,
}: {
  workbench: Workbench;
  inspection: Inspection;
  shown: Shown;
}): JSX.Element {
  const { page, rows, views, view, table, chart, picture } = shown;
  return (
    <>
      <div class="tool-bar value-header">
        <span class="muted truncated">{[page.value.type, countText(page.value)].filter(Boolean).join(' · ')}</span>
        {inspection.isLive.value && <span class="live-badge">live</span>}
        {views.length > 1 && (
          <div class="view-switch" role="group" aria-label="View">
            {views.map((each) => (
              <button type="button" aria-pressed={each === view} onClick={() => inspection.showAs(each)}>
                {VIEW_TITLES[each]}
              </button>
            ))}
          </div>
        )}
      </div>
      <RowTools workbench={workbench} inspection={inspection} shown={shown} />
      {picture && <PictureView picture={picture} />}
      {table && <TableView inspection={inspection} table={table} summary={shown.summary} notices={workbench.notices} />}
      {chart && <ChartView inspection={inspection} chart={chart} />}
      {view === 'tree' && !rows.some((row) => row.kind !== 'part' || row.label !== '^meta') && (
        <pre
          class="value-whole"
          tabIndex={0}
          onKeyDown={({ key }) => key === 'Backspace' && inspection.goTo(shown.crumbs.slice(0, -1))}
        >
          {page.fullText ?? page.value.text}
        </pre>
      )}
      {rows.length > 0 && (
        <TreeView key={keyOf(shown.crumbs)} workbench={workbench} inspection={inspection} rows={rows} />
      )}
    </>
  );
}

export function InspectorPane({ workbench, inspector }: PaneProps): JSX.Element {
  const inspection = inspector.current.value;
  const shown = inspection?.shown.value;
  const actions = inspection
    ? valueActions(workbench, inspection, inspection.target)
    : [
        {
          title: 'Forget Recent Values',
          icon: 'clear-all',
          disabled: inspector.recent.value.length === 0,
          run: () => inspector.forgetRecent(),
        },
      ];
  return (
    <div class="pane-content inspector">
      <div class="tool-bar">
        <Breadcrumbs inspector={inspector} />
        <ActionButtons workbench={workbench} actions={actions} />
      </div>
      {!inspection && <RecentList workbench={workbench} inspector={inspector} />}
      {inspection?.problem.value && <p class="empty-state">{inspection.problem.value}</p>}
      {inspection && shown && (
        <ValueView key={inspection} workbench={workbench} inspection={inspection} shown={shown} />
      )}
    </div>
  );
}
