/** The Git menu. Staging and discarding act on the rows of Changes while that has the focus, and else on the text. */
import type { ChangeGroup } from '../../main/protocol/git';
import type { Command } from '../workbench/commands/commands';
import { createBranch, deleteBranch, fetchRemotes, mergeBranch, pull, push, switchBranch } from './branch-actions';
import type { ChangeList } from './changes/change-list';
import type { Committer } from './changes/committer';
import {
  discardFiles,
  popStash,
  restoreDiscarded,
  stageFiles,
  stashChanges,
  unstageFiles,
} from './changes/file-actions';
import { goToConflict, settleConflict, type ConflictView } from './conflicts/conflict-actions';
import type { Choice } from '../../interpreter/syntax/conflict-markers';
import { formsPage } from './diffs/forms-page';
import { goToHunk, revertHunks, stageHunks, unstageHunks, type HunkView } from './diffs/hunk-actions';
import type { Gutter } from './editor/gutter';
import type { GitPages } from './git-pages';
import { CHANGES_PANE, type GitRunner } from './git-runner';
import type { BlameColumns } from './history/blame';
import type { History } from './history/history';

export interface GitParts {
  readonly runner: GitRunner;
  readonly pages: GitPages;
  readonly gutter: Gutter;
  readonly list: ChangeList;
  readonly committer: Committer;
  readonly history: History;
  readonly blame: BlameColumns;
}

type Entry = Omit<Command, 'category'> & { readonly chord?: string };

/** The file of the tab in front, if that is in the repository. */
function activePath({ runner, pages, gutter }: GitParts): string | undefined {
  const document = runner.workbench.editors.activeDocument.value;
  return pages.active?.path ?? (gutter.isInRepository(document) ? document?.id : undefined);
}

function conflictView({ runner, pages }: GitParts): ConflictView | undefined {
  const { active, activeDocument } = runner.workbench.editors;
  const [editor, document] = [active.value, activeDocument.value];
  if (!editor || !document) return pages.active?.conflicts?.value;
  return runner.state.find('conflicts', document.id) && { editor, document };
}

function viewCommands(parts: GitParts): Entry[] {
  const { runner, pages, gutter, history, blame } = parts;
  const { editors, layout, notices } = runner.workbench;
  const isOnText = (): boolean => gutter.isInRepository(editors.activeDocument.value);
  const lineNumber = (): number => editors.cursor.value.lineNumber;

  function showDiff(): void {
    const path = activePath(parts);
    if (path === undefined) return;
    const staged = runner.state.find('staged', path);
    const isAllStaged = staged && !runner.state.find('unstaged', path) && runner.unsavedAt([path]).length === 0;
    if (runner.state.find('conflicts', path)) pages.showConflict(path);
    else pages.showDiff(isAllStaged ? { kind: 'staged', file: staged } : { kind: 'unstaged', file: { path } });
  }

  return [
    {
      id: 'git.changes',
      title: 'Show Changes',
      menu: 'view',
      keys: ['Mod+Shift+G'],
      enabled: () => true,
      run: () => layout.focus(CHANGES_PANE),
    },
    { id: 'git.diff', title: 'Show This File’s Diff', menu: 'view', chord: 'D', enabled: isOnText, run: showDiff },
    {
      id: 'git.forms',
      title: 'Show Changes by Forms',
      menu: 'view',
      chord: 'F',
      run: () => editors.openPage(formsPage(runner)),
    },
    {
      id: 'git.peek',
      title: 'Show the Change at the Cursor',
      chord: 'V',
      enabled: isOnText,
      run: () =>
        editors.active.value &&
        (gutter.peek(editors.active.value, lineNumber()) || notices.mention('This line has not changed.')),
    },
    { id: 'git.history', title: 'Show History', menu: 'history', chord: 'L', run: () => history.show(null) },
    {
      id: 'git.fileHistory',
      title: 'Show This File’s History',
      menu: 'history',
      chord: 'H',
      enabled: () => activePath(parts) !== undefined,
      run: () => history.show(activePath(parts) ?? null),
    },
    {
      id: 'git.blame',
      title: 'Toggle Blame',
      menu: 'history',
      chord: 'A',
      enabled: isOnText,
      run: () => editors.activeDocument.value && blame.toggle(editors.activeDocument.value),
    },
  ];
}

function stagingCommands(parts: GitParts): Entry[] {
  const { runner, pages, gutter, list } = parts;
  const { editors, layout } = runner.workbench;
  const hunkView = (): HunkView | undefined => pages.active?.hunks?.value ?? gutter.viewOf(editors.active.value);
  const isInPane = (): boolean => layout.hasFocus(CHANGES_PANE) && list.chosen.length > 0;
  const hasFile = (): boolean => activePath(parts) !== undefined;

  function onFile(act: typeof unstageFiles | typeof stageFiles): () => unknown {
    return () => act(runner, [activePath(parts) ?? []].flat());
  }

  /** `side` is the kind of diff whose hunks the action can take. */
  function onChange(
    groups: ChangeGroup[],
    side: 'staged' | 'unstaged',
    onFiles: typeof unstageFiles | typeof stageFiles,
    onHunks: typeof stageHunks,
  ): Pick<Entry, 'enabled' | 'run'> {
    return {
      enabled: () => isInPane() || hasFile(),
      run: () => {
        if (isInPane()) return onFiles(runner, list.pathsOf(list.chosen, groups));
        const view = hunkView();
        if (view?.comparison.subject.kind === side) return onHunks(runner, view);
        throw new Error(
          side === 'staged'
            ? 'Open the file’s staged diff in Changes to unstage a part of it.'
            : 'There is no change at the cursor.',
        );
      },
    };
  }

  function step(direction: 'next' | 'previous'): Pick<Entry, 'enabled' | 'run'> {
    return {
      enabled: hasFile,
      run: () => {
        const [conflicts, hunks] = [conflictView(parts), hunkView()];
        if (conflicts) goToConflict(conflicts, direction);
        else if (hunks) goToHunk(hunks, direction);
      },
    };
  }

  function take(choice: Choice, title: string, chord: string): Entry {
    const run = (view = conflictView(parts)): unknown => view && settleConflict(view, choice);
    return {
      id: `git.take.${choice}`,
      title,
      chord,
      enabled: () => conflictView(parts) !== undefined,
      run: () => run(),
    };
  }

  return [
    { id: 'git.nextChange', title: 'Next Change or Conflict', chord: 'N', ...step('next') },
    { id: 'git.previousChange', title: 'Previous Change or Conflict', chord: 'P', ...step('previous') },
    {
      id: 'git.stage',
      title: 'Stage This Change',
      menu: 'stage',
      chord: 'S',
      ...onChange(['unstaged', 'conflicts'], 'unstaged', stageFiles, stageHunks),
    },
    {
      id: 'git.unstage',
      title: 'Unstage This Change',
      menu: 'stage',
      chord: 'U',
      ...onChange(['staged'], 'staged', unstageFiles, unstageHunks),
    },
    {
      id: 'git.discard',
      title: 'Discard This Change…',
      menu: 'stage',
      chord: 'K',
      ...onChange(['unstaged'], 'unstaged', discardFiles, revertHunks),
    },
    { id: 'git.stageFile', title: 'Stage This File', chord: 'Shift+S', enabled: hasFile, run: onFile(stageFiles) },
    {
      id: 'git.unstageFile',
      title: 'Unstage This File',
      chord: 'Shift+U',
      enabled: hasFile,
      run: onFile(unstageFiles),
    },
    {
      id: 'git.discardFile',
      title: 'Discard This File’s Changes…',
      chord: 'Shift+K',
      enabled: hasFile,
      run: onFile(discardFiles),
    },
    { id: 'git.stageAll', title: 'Stage All Changes', run: () => stageFiles(runner, null) },
    { id: 'git.unstageAll', title: 'Unstage All Changes', run: () => unstageFiles(runner, null) },
    { id: 'git.discardAll', title: 'Discard All Changes…', run: () => discardFiles(runner, null) },
    { id: 'git.restore', title: 'Restore Discarded Work…', menu: 'stage', run: () => restoreDiscarded(runner) },
    take('ours', 'Take Ours in This Conflict', '1'),
    take('theirs', 'Take Theirs in This Conflict', '2'),
    take('both', 'Take Both in This Conflict', '3'),
  ];
}

function repositoryCommands({ runner, committer }: GitParts): Entry[] {
  const { workbench, state } = runner;
  const isUnderWay = (): boolean => !!state.ready.value?.operation;
  return [
    {
      id: 'git.commit',
      title: 'Commit',
      menu: 'commit',
      chord: 'C',
      run: () => committer.commit(),
    },
    {
      id: 'git.amend',
      title: 'Amend the Last Commit…',
      menu: 'commit',
      enabled: () => !!state.head.value && state.ready.value?.operation !== 'merge',
      run: () => committer.toggleAmending(),
    },
    {
      id: 'git.undoCommit',
      title: 'Undo the Last Commit',
      menu: 'commit',
      enabled: () => !!state.head.value && !isUnderWay(),
      run: () => committer.undoLastCommit(),
    },
    {
      id: 'git.continue',
      title: 'Continue the Merge or Rebase',
      enabled: () => isUnderWay() && state.ready.value?.conflicts.count === 0,
      run: () => committer.continueOperation(),
    },
    {
      id: 'git.abort',
      title: 'Abort the Merge or Rebase…',
      enabled: isUnderWay,
      run: () => committer.abortOperation(),
    },
    { id: 'git.switch', title: 'Switch Branch…', menu: 'branch', chord: 'B', run: () => switchBranch(runner) },
    { id: 'git.branch', title: 'New Branch…', menu: 'branch', run: () => createBranch(runner) },
    { id: 'git.merge', title: 'Merge a Branch…', menu: 'branch', run: () => mergeBranch(runner) },
    { id: 'git.deleteBranch', title: 'Delete a Branch…', menu: 'branch', run: () => deleteBranch(runner) },
    { id: 'git.stash', title: 'Stash Changes', menu: 'branch', run: () => stashChanges(runner) },
    { id: 'git.popStash', title: 'Pop a Stash…', menu: 'branch', run: () => popStash(runner) },
    { id: 'git.fetch', title: 'Fetch', menu: 'remote', run: () => fetchRemotes(runner) },
    { id: 'git.pull', title: 'Pull', menu: 'remote', run: () => pull(runner) },
    { id: 'git.push', title: 'Push', menu: 'remote', run: () => push(runner) },
    { id: 'git.cancel', title: 'Cancel What Git Is Doing', run: () => workbench.main.gitCancel(null) },
    {
      id: 'git.refresh',
      title: 'Refresh Git’s Status',
      enabled: () => state.folder.value !== undefined,
      run: () => state.refresh(),
    },
    {
      id: 'git.init',
      title: 'Create a Repository',
      enabled: () => state.folder.value !== undefined && state.status.value?.state === 'no-repository',
      run: () => runner.run('Creating a repository', { kind: 'init' }),
    },
  ];
}

export function gitCommands(parts: GitParts): Command[] {
  const entries = [...viewCommands(parts), ...stagingCommands(parts), ...repositoryCommands(parts)];
  return entries.map(({ chord, ...command }) => ({
    category: 'Git',
    enabled: () => parts.runner.state.stamp.value !== undefined,
    ...(chord !== undefined && { keys: [`Alt+G ${chord}`], macKeys: [`Ctrl+Alt+G ${chord}`] }),
    ...command,
  }));
}
