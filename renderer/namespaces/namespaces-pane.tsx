import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import type { VarSummary } from '../../interpreter/protocol/channel';
import { openActionMenu } from '../workbench/widgets/actions';
import { Icon } from '../workbench/widgets/icon';
import { TextField } from '../workbench/widgets/text-field';
import { toggled, VirtualTree } from '../workbench/widgets/virtual-tree';
import type { Browser } from './browser';
import { Details } from './details';
import { countPublicVars } from './loaded-namespaces';
import { actionsFor } from './namespace-actions';
import { namespaceRows, type NamespaceRow } from './namespace-rows';
import { qualifiedName } from './stale-vars';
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

function RowView({ row, isStale, isTraced }: { row: NamespaceRow; isStale: boolean; isTraced: boolean }): JSX.Element {
  if (row.kind === 'group') return <span class="namespace-group">{row.name}</span>;
  if (row.kind === 'unloaded') {
    return (
      <>
        <Icon name="blank" />
        <span class="truncated muted">{row.name}</span>
        <span class="row-count">not loaded</span>
      </>
    );
  }
  if (row.kind === 'namespace') {
    return (
      <>
        <span class="truncated">{row.name}</span>
        <span class="row-count" title="Public vars">
          {countPublicVars(row.namespace)}
        </span>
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
      <code class="var-summary muted truncated">{row.excerpt ?? preview ?? arglists.join(' ')}</code>
      {isTraced && <span class="row-count">traced</span>}
      {isStale && <Icon name="warning" />}
    </>
  );
}

export function NamespacesPane({ browser }: { browser: Browser }): JSX.Element {
  const { workbench, filter, selected, toggledRows } = browser;
  const { loaded, stale, sources } = browser.services;
  const { editors, notices, commands } = workbench;
  const rows = useComputed(() =>
    namespaceRows(loaded.all.value, sources.all.value, filter.value, toggledRows.value),
  ).value;
  const current = rows.find((row) => row.key === selected.value);
  const staleKeys = new Set(stale.all.value.map(qualifiedName));
  const { value: traced } = loaded.traced;
  const hasOwnVars = loaded.all.value.some(({ origin, vars }) => origin === 'project' && vars.length > 0);
  const unavailableReason = workbench.runtime.whyNot('namespaces');
  const whenNoMatch = loaded.all.value.some(({ unlistedVars }) => unlistedVars) ? 'Searching…' : 'Nothing matches.';
  const loadKey = commands.keyLabel('evaluate.load');

  function open(row: NamespaceRow, options: { focus: boolean }): void {
    if (row.kind === 'unloaded') return notices.attempt(() => editors.openFile(row.source.file, options));
    const location = row.kind === 'var' ? row.variable.location : undefined;
    if (!location || location.file === 'REPL') notices.mention(`${row.name} has no source file to go to.`);
    else notices.attempt(() => editors.openLocation(location, options));
  }

  return (
    <>
      <div class="pane-fields">
        <TextField label="Search names and docstrings" icon="filter" value={filter} />
      </div>
      {rows.length === 0 ? (
        <p class="empty-state">{filter.value ? whenNoMatch : 'No namespace is loaded yet.'}</p>
      ) : (
        <VirtualTree
          label="Namespaces"
          rows={rows}
          selected={selected}
          onToggle={(row) => (toggledRows.value = toggled(toggledRows.value, row.key))}
          onOpen={open}
          onMenu={(row, place) => row && openActionMenu(workbench, actionsFor(browser, row), place)}
          draw={(row) => <RowView row={row} isStale={staleKeys.has(row.key)} isTraced={traced.has(row.key)} />}
        />
      )}
      {current && current.kind !== 'group' ? (
        <Details key={current.key} browser={browser} row={current} isStale={staleKeys.has(current.key)} />
      ) : unavailableReason !== undefined ? (
        <p class="namespaces-hint">{unavailableReason}</p>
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
