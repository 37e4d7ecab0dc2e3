/** Puts Git's panes, marks and commands into the window. */
import type { JSX } from 'preact';
import type { gitRendererCalls } from '../../main/protocol/git';
import type { Api } from '../../main/protocol/services';
import type { Disk } from '../editor/documents/disk';
import type { Saving } from '../editor/documents/saving';
import { CommandButton, Icon } from '../workbench/widgets/icon';
import { StatusButton } from '../workbench/widgets/status-button';
import type { Workbench } from '../workbench/workbench';
import { ChangeList } from './changes/change-list';
import { ChangesPane } from './changes/changes-pane';
import { Committer } from './changes/committer';
import { colourConflicts } from './conflicts/conflict-colours';
import { formsPage } from './diffs/forms-page';
import { Gutter } from './editor/gutter';
import { gitCommands } from './git-commands';
import { GitPages } from './git-pages';
import { CHANGES_PANE, GitRunner } from './git-runner';
import { BlameColumns } from './history/blame';
import { History, HISTORY_PANE } from './history/history';
import { HistoryPane } from './history/history-pane';
import type { RepositoryState } from './repository-state';
import { shortId } from './wording';
import './git.css';

function BranchStatus({ runner }: { runner: GitRunner }): JSX.Element | null {
  const { commands } = runner.workbench;
  const status = runner.state.ready.value;
  if (!status) return null;
  const { branch, commit, upstream } = status;
  const distance = (id: string, icon: string, count = 0): JSX.Element | false =>
    count > 0 && (
      <StatusButton commands={commands} id={id}>
        <Icon name={icon} />
        {count.toLocaleString('en')}
      </StatusButton>
    );
  return (
    <>
      <StatusButton commands={commands} id="git.switch">
        <Icon name={branch === null ? 'git-commit' : 'git-branch'} />
        <span class="git-branch truncated">{branch ?? `${shortId(commit ?? '')} (detached)`}</span>
      </StatusButton>
      {distance('git.pull', 'arrow-down', upstream?.behind)}
      {distance('git.push', 'arrow-up', upstream?.ahead)}
    </>
  );
}

/** Gives the handlers of what main tells about Git. */
export function installGit(
  workbench: Workbench,
  state: RepositoryState,
  saving: Saving,
  disk: Disk,
): Api<typeof gitRendererCalls> {
  const { commands, layout, editors, notices } = workbench;
  const runner = new GitRunner(workbench, state, saving, disk);
  const pages = new GitPages(runner);
  const history = new History(runner);
  const blame = new BlameColumns(runner, ({ id }, path) => notices.attempt(() => history.reveal(path, id)));
  const parts = {
    runner,
    pages,
    history,
    blame,
    gutter: new Gutter(runner),
    list: new ChangeList(state),
    committer: new Committer(runner),
  };
  colourConflicts(runner);
  commands.register(gitCommands(parts));
  editors.addRestorablePage(formsPage(runner));
  layout.add({
    id: CHANGES_PANE,
    title: 'Changes',
    dock: 'left',
    content: <ChangesPane {...parts} />,
    toolbar: (
      <>
        <CommandButton commands={commands} id="git.forms" icon="symbol-namespace" />
        <CommandButton commands={commands} id="git.history" icon="history" />
      </>
    ),
  });
  layout.add({ id: HISTORY_PANE, title: 'History', dock: 'tools', content: <HistoryPane {...parts} /> });
  layout.addStatusItem(<BranchStatus runner={runner} />);
  return {
    gitChanged: async () => state.refreshSoon(),
    gitAsk: (id, question) => runner.answer(id, question),
    gitProgress: async (id, text, fraction) => state.progressed.emit({ id, text, fraction }),
  };
}
