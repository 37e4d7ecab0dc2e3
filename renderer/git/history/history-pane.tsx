/** The commits of the folder, which unfold to their files, or those of one file. */
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import { HISTORY_PAGE_SIZE, type Commit, type CommittedFile } from '../../../main/protocol/git';
import { baseName, relativePath } from '../../base/paths';
import { useAnswer } from '../../base/use-answer';
import { ActionButtons, type Action } from '../../workbench/widgets/actions';
import { IconButton } from '../../workbench/widgets/icon';
import { VirtualTree, type TreeRow } from '../../workbench/widgets/virtual-tree';
import { formsPage } from '../diffs/forms-page';
import type { GitPages } from '../git-pages';
import type { GitRunner } from '../git-runner';
import { FileLabel, StatusMark } from '../status-mark';
import { ageOf, bylineOf, subjectOf } from '../wording';
import { HISTORY_PANE, type History } from './history';

interface HistoryRow extends TreeRow {
  readonly commit: Commit;
  readonly file?: CommittedFile;
}

interface HistoryProps {
  runner: GitRunner;
  pages: GitPages;
  history: History;
}

function rowsOf(commits: readonly Commit[], unfolded: ReadonlyMap<string, readonly CommittedFile[]>): HistoryRow[] {
  return commits.flatMap((commit) => [
    {
      key: commit.id,
      name: subjectOf(commit),
      depth: 0,
      isExpanded: commit.file ? undefined : unfolded.has(commit.id),
      commit,
      file: commit.file,
    },
    ...(unfolded.get(commit.id) ?? []).map((file) => ({
      key: `${commit.id}:${file.path}`,
      name: baseName(file.path),
      depth: 2,
      commit,
      file,
    })),
  ]);
}

function CommitDetails({ runner, commit }: { runner: GitRunner; commit: Commit }): JSX.Element {
  const { workbench } = runner;
  const actions: Action[] = [
    {
      title: 'Show the Commit by Forms',
      icon: 'symbol-namespace',
      run: () => workbench.editors.openPage(formsPage(runner, commit.id)),
    },
    { title: 'Copy the Commit’s Id', icon: 'copy', run: () => navigator.clipboard.writeText(commit.id) },
  ];
  return (
    <section class="git-commit" aria-label="Commit">
      <div class="tool-bar">
        <span class="muted truncated">{bylineOf(commit)}</span>
        <ActionButtons workbench={workbench} actions={actions} />
      </div>
      <p tabIndex={0}>{commit.message}</p>
    </section>
  );
}

export function HistoryPane({ runner, pages, history }: HistoryProps): JSX.Element {
  const { workbench, state } = runner;
  const [path, count, head] = [history.path.value, history.count.value, state.head.value];
  const { answer, problem } = useAnswer(async () => {
    // A file whose rename is only staged has its history under the old name.
    const known = path && (state.find('staged', path)?.from ?? path);
    return { path, commits: head ? await workbench.main.gitHistory(known, count) : [] };
  }, [path, count, head]);
  const commits = answer?.path === path ? answer.commits : undefined;
  const rows = useMemo(() => rowsOf(commits ?? [], history.unfolded.value), [commits, history.unfolded.value]);
  const isLoaded = commits !== undefined;
  // The pane is given the focus before it has the list that should take it.
  useLayoutEffect(() => {
    if (isLoaded && workbench.layout.hasFocus(HISTORY_PANE))
      document.querySelector<HTMLElement>('[role="tree"][aria-label="Commits"]')?.focus();
  }, [isLoaded, workbench]);
  const selected = rows.find(({ key }) => key === history.selected.value)?.commit;
  return (
    <>
      <div class="tool-bar">
        <span class="truncated">
          {path === null ? (state.ready.value?.branch ?? 'HEAD') : relativePath(state.folder.value, path)}
        </span>
        <div class="toolbar">
          {commits?.length === count && (
            <button
              type="button"
              class="git-link"
              onClick={() => (history.count.value += Math.max(count, HISTORY_PAGE_SIZE))}
            >
              Load older commits
            </button>
          )}
          {path !== null && (
            <IconButton icon="repo" label="Show the Whole History" onClick={() => history.show(null)} />
          )}
        </div>
      </div>
      {rows.length === 0 ? (
        <p class="empty-state">{problem ?? (commits ? 'No commits.' : 'Loading…')}</p>
      ) : (
        <VirtualTree
          label="Commits"
          rows={rows}
          selected={history.selected}
          keepsFocus
          onToggle={({ key }) => workbench.notices.attempt(() => history.toggle(key))}
          onOpen={({ commit, file }, options) =>
            file && pages.showDiff({ kind: 'commit', commit: commit.id, file }, options)
          }
          draw={({ commit, file, depth, name }) =>
            file && depth > 0 ? (
              <>
                <FileLabel folder={state.folder.value} file={file} />
                <StatusMark kind={file.kind} />
              </>
            ) : (
              <>
                <span class="truncated">{name}</span>
                <span class="row-count git-byline truncated">
                  {commit.author}, {ageOf(commit.time)}
                </span>
              </>
            )
          }
        />
      )}
      {selected && <CommitDetails runner={runner} commit={selected} />}
    </>
  );
}
