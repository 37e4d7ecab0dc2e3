import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { counted } from '../../interpreter/base/wording';
import type { DependencyRow } from '../../main/protocol/projects';
import { useAnswer } from '../base/use-answer';
import { CommandTextButton, Icon } from '../workbench/widgets/icon';
import { TextField } from '../workbench/widgets/text-field';
import { toggled, VirtualTree } from '../workbench/widgets/virtual-tree';
import type { Workbench } from '../workbench/workbench';
import { pluralOf } from './aliases-dialog';
import { visibleRows, type Row } from './dependency-rows';
import './projects.css';

export const PANE = 'dependencies';

const ICONS: Record<DependencyRow['status'], string> = {
  used: 'package',
  'built-in': 'package',
  repeated: 'references',
  overruled: 'arrow-swap',
  excluded: 'circle-slash',
  missing: 'cloud-download',
  unusable: 'error',
};

interface PaneProps {
  readonly workbench: Workbench;
  readonly changeVersion: (library: string) => unknown;
}

function remarkOn({ status, usedVersion }: Row): string {
  if (status === 'overruled' && usedVersion) return `${usedVersion} is used`;
  if (status === 'missing') return 'not downloaded';
  return status === 'used' || status === 'repeated' ? '' : status.replace('-', ' ');
}

function RowView({ row }: { row: Row }): JSX.Element {
  return (
    <span class={`dependency ${row.status}`} title={row.reason}>
      {row.isExpanded === undefined && <Icon name="blank" />}
      <Icon name={ICONS[row.status]} />
      <span class="truncated">{row.library}</span>
      <code class="dependency-version truncated">{row.version}</code>
      <span class="row-count">{remarkOn(row)}</span>
    </span>
  );
}

function Details({ row, workbench, changeVersion }: PaneProps & { row: Row }): JSX.Element {
  return (
    <section class="dependency-details" aria-label="Why this version">
      <strong>{row.library}</strong>
      <p>{row.reason}</p>
      {row.paths?.map((path) => (
        <p class="muted">{path}</p>
      ))}
      {row.isFromMaven && (
        <button
          type="button"
          class="button"
          onClick={() => workbench.notices.attempt(() => changeVersion(row.library))}
        >
          Choose a Version…
        </button>
      )}
    </section>
  );
}

function Tree(props: PaneProps): JSX.Element | null {
  const { main, project, commands } = props.workbench;
  const filter = useSignal('');
  const selected = useSignal<string | undefined>(undefined);
  const expanded = useSignal<ReadonlySet<string>>(new Set());
  const { answer: all, problem } = useAnswer(() => main.dependencyTree(), [project.value]);
  if (!all) return problem ? <p class="empty-state">{problem}</p> : null;
  const { aliases, problems = [], missingDependencies = [] } = project.value ?? {};
  const rows = visibleRows(all, expanded.value, filter.value);
  const current = rows.find(({ key }) => key === selected.value);
  const toggle = ({ key }: Row): void => void (expanded.value = toggled(expanded.value, key));
  const count = all.filter(({ status }) => status === 'used' || status === 'missing').length;
  const why = all.length > 0 ? 'Nothing matches.' : (problems.at(0) ?? 'This project has no dependencies.');
  return (
    <>
      <div class="pane-fields">
        <TextField label="Find who needs a library" icon="filter" value={filter} />
      </div>
      <div class="tool-bar dependency-actions">
        <span class="muted">{counted(count, 'library', 'libraries')}</span>
        {aliases && (
          <button type="button" class="button truncated" onClick={() => commands.run('project.aliases')}>
            {pluralOf(aliases)}: {aliases.active.join(', ') || 'none'}
          </button>
        )}
        {project.value && <CommandTextButton commands={commands} id="project.addLibrary" />}
        {missingDependencies.length > 0 && <CommandTextButton commands={commands} id="folder.download" primary />}
      </div>
      {rows.length === 0 ? (
        <p class="empty-state">{why}</p>
      ) : (
        <VirtualTree
          label="Dependencies"
          rows={rows}
          selected={selected}
          keepsFocus
          draw={(row) => <RowView row={row} />}
          onToggle={toggle}
          onOpen={() => undefined}
        />
      )}
      {current && <Details {...props} row={current} />}
    </>
  );
}

/** A pane's content stays mounted, and main is asked for the tree only while it has a tab. */
export function DependenciesPane(props: PaneProps): JSX.Element | null {
  return props.workbench.layout.isOpen(PANE) ? <Tree {...props} /> : null;
}
