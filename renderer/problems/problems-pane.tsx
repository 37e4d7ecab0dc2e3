import type { JSX } from 'preact';
import { counted } from '../../interpreter/base/wording';
import type { Problem } from '../../main/protocol/analysis';
import type { AnalysisClient } from '../intelligence/analysis-client';
import { editorAction } from '../intelligence/intelligence';
import { LocatedTree } from '../intelligence/located-tree';
import { Icon, IconButton } from '../workbench/widgets/icon';
import { StatusButton } from '../workbench/widgets/status-button';
import type { Workbench } from '../workbench/workbench';
import { showMarks } from './marks';
import { ProblemStore } from './problem-store';
import './problems.css';

interface Props {
  workbench: Workbench;
  store: ProblemStore;
}

function ProblemLine({ problem: { severity, message, rule, location } }: { problem: Problem }): JSX.Element {
  return (
    <>
      <span class={`problem-icon ${severity}`}>
        <Icon name={severity} />
      </span>
      <span class="truncated" title={message}>
        {message}
      </span>
      <span class="row-count">
        {rule} &nbsp;{location.line}:{location.column}
      </span>
    </>
  );
}

function ProblemsPane({ workbench, store }: Props): JSX.Element {
  const problems = store.all.value;
  const state = store.coversFolder.value ? store.folderState.value : undefined;
  if (problems.length === 0) {
    const text =
      state === 'checking'
        ? 'Checking the folder…'
        : `No problems were found in the ${state ? 'folder' : 'open Clojure files'}.`;
    return <p class="empty-state">{text}</p>;
  }
  return (
    <>
      {state === 'truncated' && <div class="pane-summary">There are more problems than can be listed.</div>}
      <LocatedTree
        workbench={workbench}
        label="Problems"
        items={problems}
        snapshotsOf={(problem) => store.snapshotsOf(problem)}
        nameOf={({ severity, message }) => `${severity}: ${message}`}
        draw={(problem) => <ProblemLine problem={problem} />}
      />
    </>
  );
}

function FolderButton({ workbench: { commands }, store }: Props): JSX.Element {
  return (
    <IconButton
      icon="folder"
      label="Check the Whole Folder"
      pressed={store.coversFolder.value}
      disabled={!commands.isEnabled('problems.folder')}
      onClick={() => commands.run('problems.folder')}
    />
  );
}

function ProblemCount({ workbench, store }: Props): JSX.Element | null {
  const [errors, warnings] = ['error', 'warning'].map(
    (wanted) => store.all.value.filter(({ severity }) => severity === wanted).length,
  );
  if (errors + warnings === 0) return null;
  return (
    <StatusButton commands={workbench.commands} id="view.problems">
      <span
        class="problem-count"
        role="img"
        aria-label={`${counted(errors, 'error')}, ${counted(warnings, 'warning')}`}
      >
        <Icon name="error" /> {errors} <Icon name="warning" /> {warnings}
      </span>
    </StatusButton>
  );
}

export function installProblems(workbench: Workbench, analysis: AnalysisClient): ProblemStore {
  const { commands, layout, project } = workbench;
  const store = new ProblemStore(workbench, analysis);
  const props = { workbench, store };
  showMarks(store, analysis);
  layout.add({
    id: 'problems',
    title: 'Problems',
    dock: 'bottom',
    content: <ProblemsPane {...props} />,
    toolbar: <FolderButton {...props} />,
  });
  layout.addStatusItem(<ProblemCount {...props} />);
  const go = { category: 'Go', menu: 'problems' } as const;
  commands.register([
    {
      id: 'view.problems',
      title: 'Show Problems',
      category: 'View',
      menu: 'panes',
      keys: ['Mod+F8'],
      run: () => layout.focus('problems'),
    },
    {
      id: 'problems.folder',
      title: 'Toggle Checking the Whole Folder',
      category: 'View',
      enabled: () => project.value !== null,
      run: () => {
        store.coversFolder.value = !store.coversFolder.value;
        layout.show('problems');
      },
    },
    {
      id: 'problems.fix',
      title: 'Quick Fix…',
      category: 'Edit',
      menu: 'code',
      textMenu: 'code',
      keys: ['Mod+.'],
      ...editorAction(workbench, 'editor.action.quickFix'),
    },
    {
      id: 'problems.next',
      title: 'Next Problem',
      ...go,
      keys: ['F8'],
      ...editorAction(workbench, 'editor.action.marker.next'),
    },
    {
      id: 'problems.previous',
      title: 'Previous Problem',
      ...go,
      keys: ['Shift+F8'],
      ...editorAction(workbench, 'editor.action.marker.prev'),
    },
  ]);
  return store;
}
