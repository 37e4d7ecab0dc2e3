import { useComputed, useSignal, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import type { VarSummary } from '../../interpreter/protocol';
import { Icon } from '../workbench/icon';
import { StatusButton } from '../workbench/status-button';
import { TextField } from '../workbench/text-field';
import { toggled, VirtualTree } from '../workbench/virtual-tree';
import { counted } from '../workbench/wording';
import type { Workbench } from '../workbench/workbench';
import { LoadedNamespaces } from './loaded-namespaces';
import { namespaceRows, type NamespaceRow } from './namespace-rows';
import { qualifiedName, StaleVars } from './stale-vars';
import { Details } from './var-details';
import './namespaces.css';

const KIND_LETTERS: Record<VarSummary['kind'], string> = {
  function: 'f',
  macro: 'm',
  multimethod: 'M',
  protocol: 'P',
  reference: '@',
  value: 'v',
  unbound: '?',
  'special-form': 's',
};

interface PaneProps {
  workbench: Workbench;
  loaded: LoadedNamespaces;
  stale: StaleVars;
}

function RowView({ row, isStale }: { row: NamespaceRow; isStale: boolean }): JSX.Element {
  if (row.kind === 'group') return <span class="namespace-group">{row.name}</span>;
  if (row.kind === 'namespace') {
    return (
      <>
        <span class="truncated">{row.name}</span>
        <span class="row-count">{row.namespace.vars.length}</span>
      </>
    );
  }
  const { kind, name, isPrivate, preview, arglists } = row.variable;
  return (
    <>
      <span class={`var-kind ${kind}`} title={kind}>
        {KIND_LETTERS[kind]}
      </span>
      <span class={`var-name truncated ${isStale ? 'stale' : ''} ${isPrivate ? 'muted' : ''}`}>{name}</span>
      <code class="var-summary muted truncated">{preview ?? arglists.join(' ')}</code>
      {isStale && <Icon name="warning" />}
    </>
  );
}

function NamespacesPane({ workbench, loaded, stale }: PaneProps): JSX.Element {
  const { editors, notices, commands } = workbench;
  const filter = useSignal('');
  const selected = useSignal<string | undefined>(undefined);
  const flipped = useSignal<ReadonlySet<string>>(new Set());
  useSignalEffect(() => filter.subscribe(() => (flipped.value = new Set())));
  const rows = useComputed(() => namespaceRows(loaded.all.value, filter.value, flipped.value)).value;
  const current = rows.find((row) => row.key === selected.value);
  const staleKeys = new Set(stale.all.value.map(qualifiedName));
  const hasOwnVars = loaded.all.value.some(({ origin, vars }) => origin === 'project' && vars.length > 0);
  const loadKey = commands.keyLabel('evaluate.load');

  function open(row: NamespaceRow, options: { focus: boolean }): void {
    const location = row.kind === 'var' ? row.variable.location : undefined;
    if (!location || location.file === 'REPL') notices.mention(`${row.name} has no source file to go to.`);
    else notices.attempt(() => editors.openLocation(location, options));
  }

  return (
    <>
      <div class="pane-fields">
        <TextField label="Filter namespaces and vars" icon="filter" value={filter} />
      </div>
      {rows.length === 0 ? (
        <p class="empty-state">{filter.value ? 'Nothing that is loaded matches.' : 'No namespace is loaded yet.'}</p>
      ) : (
        <VirtualTree
          label="Loaded namespaces"
          rows={rows}
          selected={selected}
          onToggle={(row) => (flipped.value = toggled(flipped.value, row.key))}
          onOpen={open}
          draw={(row) => <RowView row={row} isStale={staleKeys.has(row.key)} />}
        />
      )}
      {current && current.kind !== 'group' ? (
        <Details
          row={current}
          isStale={staleKeys.has(current.key)}
          onRemove={(variable) => notices.attempt(() => stale.remove([variable]))}
        />
      ) : (
        !hasOwnVars && (
          <p class="namespaces-hint">
            Load a file {loadKey && <kbd>{loadKey}</kbd>} or evaluate a form, and its definitions appear here.
          </p>
        )
      )}
    </>
  );
}

function StaleStatus({ workbench, stale }: Omit<PaneProps, 'loaded'>): JSX.Element | null {
  const { length } = stale.all.value;
  if (length === 0) return null;
  return (
    <StatusButton commands={workbench.commands} id="namespaces.removeStale">
      <Icon name="warning" />
      {counted(length, 'stale var')}
    </StatusButton>
  );
}

export function installNamespaces(workbench: Workbench): void {
  const { layout, commands, runtime, dialogs } = workbench;
  const loaded = new LoadedNamespaces(runtime);
  const stale = new StaleVars(workbench, loaded);

  async function removeStale(): Promise<void> {
    const variables = stale.all.value;
    const isConfirmed = await dialogs.ask({
      title: `Remove ${counted(variables.length, 'stale var')}?`,
      detail: `Still loaded, but no longer defined in a file:\n\n${variables.map(qualifiedName).join('\n')}`,
      choices: ['Remove'],
    });
    if (isConfirmed) await stale.remove(variables);
  }

  const content = <NamespacesPane workbench={workbench} loaded={loaded} stale={stale} />;
  layout.add({ id: 'namespaces', title: 'Namespaces', dock: 'right', content });
  layout.addStatusItem(<StaleStatus workbench={workbench} stale={stale} />);
  commands.register([
    {
      id: 'namespaces.show',
      title: 'Show Namespaces',
      category: 'View',
      menu: 'panes',
      keys: ['Mod+Shift+M'],
      run: () => layout.focus('namespaces'),
    },
    {
      id: 'namespaces.removeStale',
      title: 'Remove Stale Vars…',
      category: 'Evaluate',
      menu: 'files',
      enabled: () => stale.all.value.length > 0,
      run: removeStale,
    },
  ]);
}
