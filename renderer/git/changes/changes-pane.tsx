/** The Changes pane: the commit's message above the files that are in conflict, staged and not staged. */
import type { JSX } from 'preact';
import { counted } from '../../../interpreter/base/wording';
import type { RepositoryStatus } from '../../../main/protocol/git';
import { keyLabel } from '../../workbench/commands/keys';
import { ActionButtons, openActionMenu, type Action } from '../../workbench/widgets/actions';
import { Banner } from '../../workbench/widgets/banner';
import { CommandTextButton, Icon } from '../../workbench/widgets/icon';
import { toggled, VirtualTree } from '../../workbench/widgets/virtual-tree';
import { takeWholeSide } from '../conflicts/conflict-actions';
import type { GitPages } from '../git-pages';
import type { GitRunner } from '../git-runner';
import { FileLabel, StatusMark } from '../status-mark';
import type { ChangeList, ChangeRow } from './change-list';
import type { Committer } from './committer';
import { discardFiles, stageFiles, unstageFiles } from './file-actions';

interface ChangesProps {
  runner: GitRunner;
  pages: GitPages;
  list: ChangeList;
  committer: Committer;
}

const OPERATIONS = {
  merge: 'A merge',
  rebase: 'A rebase',
  'cherry-pick': 'A cherry-pick',
  revert: 'A revert',
  am: 'A patch',
};

/** The actions are those of the group that `row` is in, and they act on `rows`. */
function actionsOf({ runner, list }: ChangesProps, { group, file }: ChangeRow, rows: readonly ChangeRow[]): Action[] {
  const paths = (): string[] | null => list.pathsOf(rows, [group]);
  const all = file ? '' : ' All';
  switch (group) {
    case 'conflicts':
      return [{ title: `Mark${all} as Resolved`, icon: 'check', run: () => stageFiles(runner, paths()) }];
    case 'staged':
      return [{ title: `Unstage${all}`, icon: 'remove', run: () => unstageFiles(runner, paths()) }];
    case 'unstaged':
      return [
        { title: `Discard${all}…`, icon: 'discard', run: () => discardFiles(runner, paths()) },
        { title: `Stage${all}`, icon: 'add', run: () => stageFiles(runner, paths()) },
      ];
  }
}

function menuOf(props: ChangesProps, row: ChangeRow): Action[] {
  const { runner, list } = props;
  const { file, group } = row;
  const actions = actionsOf(props, row, list.chosen).reverse();
  if (!file) return actions;
  const sides = [
    { title: 'Take Our File…', icon: 'check', run: () => takeWholeSide(runner, file.path, 'ours') },
    { title: 'Take Their File…', icon: 'check', run: () => takeWholeSide(runner, file.path, 'theirs') },
  ];
  const open = {
    title: 'Open the File',
    icon: 'go-to-file',
    disabled: file.kind === 'deleted',
    run: () => runner.workbench.editors.openFile(file.path),
  };
  return [...actions, ...(group === 'conflicts' ? sides : []), open];
}

function CommitBox({ runner, committer, status }: ChangesProps & { status: RepositoryStatus }): JSX.Element {
  const { commands } = runner.workbench;
  const { message, isAmending, isBusy } = committer;
  return (
    <div class="pane-fields">
      <textarea
        class="git-message"
        aria-label="Commit message"
        placeholder="Commit message"
        value={message.value}
        onInput={(event) => (message.value = event.currentTarget.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
          event.preventDefault();
          commands.run('git.commit');
        }}
      />
      <div class="git-commit-row">
        <label>
          <input
            type="checkbox"
            checked={isAmending.value}
            disabled={!commands.isEnabled('git.amend')}
            onClick={(event) => {
              event.preventDefault();
              commands.run('git.amend');
            }}
          />
          Amend
        </label>
        <button
          type="button"
          class="button primary"
          title={keyLabel(commands.host.platform === 'mac' ? 'Cmd+Enter' : 'Ctrl+Enter', commands.host.platform)}
          disabled={isBusy.value || status.conflicts.count > 0}
          onClick={() => commands.run('git.commit')}
        >
          Commit
        </button>
      </div>
    </div>
  );
}

function ChangeTree(props: ChangesProps & { status: RepositoryStatus }): JSX.Element {
  const { runner, pages, list, status } = props;
  const { workbench, state } = runner;
  const unsaved = new Set(workbench.documents.dirty.value.map(({ id }) => id));

  function open({ group, file }: ChangeRow, options: { focus: boolean }): void {
    if (!file) return;
    if (group === 'conflicts') pages.showConflict(file.path, options);
    else pages.showDiff({ kind: group, file }, options);
  }

  function countOf({ group }: ChangeRow): string {
    const { count, files } = status[group];
    return `${files.length < count ? `${files.length.toLocaleString('en')} of ` : ''}${count.toLocaleString('en')}`;
  }

  return (
    <VirtualTree
      label="Changed files"
      rows={list.rows.value}
      selected={list.selected}
      several={list.several}
      keepsFocus
      onToggle={({ key }) => (list.folded.value = toggled(list.folded.value, key))}
      onOpen={open}
      onMenu={(row, place) => row && openActionMenu(workbench, menuOf(props, row), place)}
      draw={(row) => (
        <>
          {row.file ? (
            <FileLabel folder={state.folder.value} file={row.file} />
          ) : (
            <span class="git-group">{row.name}</span>
          )}
          {row.file && unsaved.has(row.file.path) && <Icon name="circle-small-filled" />}
          <span class="git-row-actions" onClick={(event) => event.stopPropagation()}>
            <ActionButtons workbench={workbench} actions={actionsOf(props, row, [row])} />
          </span>
          {row.file ? <StatusMark kind={row.file.kind} /> : <span class="row-count">{countOf(row)}</span>}
        </>
      )}
    />
  );
}

export function ChangesPane(props: ChangesProps): JSX.Element | null {
  const { workbench, state } = props.runner;
  const { commands } = workbench;
  const status = state.status.value;
  if (state.folder.value === undefined) return <p class="empty-state">No folder is open.</p>;
  if (!status) return null;
  if (status.state === 'unavailable') return <p class="empty-state git-reason">{status.reason}</p>;
  if (status.state === 'no-repository') {
    return (
      <div class="empty-state">
        <p>This folder is not in a Git repository.</p>
        <CommandTextButton commands={commands} id="git.init" />
      </div>
    );
  }
  const button = (title: string, id: string): JSX.Element => (
    <button type="button" class="button" disabled={!commands.isEnabled(id)} onClick={() => commands.run(id)}>
      {title}
    </button>
  );
  return (
    <>
      {status.operation && (
        <Banner text={`${OPERATIONS[status.operation]} is under way.`}>
          {button('Continue', 'git.continue')}
          {button('Abort…', 'git.abort')}
        </Banner>
      )}
      <CommitBox {...props} status={status} />
      {props.list.rows.value.length > 0 ? (
        <ChangeTree {...props} status={status} />
      ) : (
        <p class="empty-state">No changes.</p>
      )}
      {status.stagedElsewhere > 0 && (
        <div class="tool-footer">{counted(status.stagedElsewhere, 'file')} staged outside this folder</div>
      )}
    </>
  );
}
