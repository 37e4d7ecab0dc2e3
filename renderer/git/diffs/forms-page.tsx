/** The diff by forms of many files: of all that is not committed, or of one commit. */
import type { JSX } from 'preact';
import { messageOf } from '../../../interpreter/base/errors';
import type { Dialect } from '../../../interpreter/syntax/dialect';
import { dialectOfFile } from '../../../interpreter/syntax/dialects';
import { MAX_DIFF_BYTES } from '../../../main/protocol/git';
import { relativePath } from '../../base/paths';
import { useAnswer } from '../../base/use-answer';
import type { Page } from '../../editor/tabs/editor-group';
import type { GitRunner } from '../git-runner';
import { openAtLine } from '../editor/open-at-line';
import { shortId } from '../wording';
import { loadComparison, tooLarge, type DiffSubject } from './comparison';
import { FormsView } from './forms-view';

const MAX_FILES = 100;

type LoadedFile = { path: string; dialect: Dialect } & ({ before: string; after: string } | { problem: string });

async function subjectsOf({ workbench, state }: GitRunner, commit: string | undefined): Promise<DiffSubject[]> {
  if (commit !== undefined)
    return (await workbench.main.gitCommit(commit)).files.map((file) => ({ kind: 'commit', file, commit }));
  const status = state.ready.peek();
  const files = status ? [...status.unstaged.files, ...status.staged.files] : [];
  return [...new Map(files.map((file) => [file.path, file])).values()].map((file) => ({ kind: 'uncommitted', file }));
}

async function loadFile({ workbench, state }: GitRunner, subject: DiffSubject, dialect: Dialect): Promise<LoadedFile> {
  const { path } = subject.file;
  try {
    const { before, after, isOnDisk } = await loadComparison(workbench, subject, { isDeleted: state.isDeleted(path) });
    const text = isOnDisk ? await workbench.documents.textOf(path) : after.text;
    if (text.length > MAX_DIFF_BYTES) throw tooLarge(subject);
    return { path, dialect, before: before.text, after: text };
  } catch (error) {
    return { path, dialect, problem: messageOf(error) };
  }
}

function FormsPage({ runner, commit }: { runner: GitRunner; commit?: string }): JSX.Element {
  const { workbench, state } = runner;
  const { answer, problem } = useAnswer(async () => {
    const subjects = (await subjectsOf(runner, commit)).flatMap((subject) => {
      const dialect = dialectOfFile(subject.file.path);
      return dialect ? { subject, dialect } : [];
    });
    const files: LoadedFile[] = [];
    for (const { subject, dialect } of subjects.slice(0, MAX_FILES))
      files.push(await loadFile(runner, subject, dialect));
    return { files, count: subjects.length };
  }, [commit ?? state.ready.value]);
  if (!answer?.count)
    return <p class="empty-state">{problem ?? (answer ? 'No Lisp file has changed.' : 'Loading…')}</p>;
  return (
    <div class="git-forms">
      {answer.files.map((file) => (
        <section key={file.path}>
          <h2>{relativePath(state.folder.value, file.path)}</h2>
          {'problem' in file ? (
            <p class="muted">{file.problem}</p>
          ) : (
            <FormsView {...file} goToLine={commit ? undefined : (line) => openAtLine(workbench, file.path, line)} />
          )}
        </section>
      ))}
      {answer.count > MAX_FILES && (
        <p class="muted">
          The first {MAX_FILES} of {answer.count.toLocaleString('en')} files are shown.
        </p>
      )}
    </div>
  );
}

export function formsPage(runner: GitRunner, commit?: string): Page {
  return {
    id: `git-forms:${commit ?? ''}`,
    name: `${commit ? shortId(commit) : 'Changes'} by Forms`,
    icon: 'symbol-namespace',
    content: <FormsPage runner={runner} commit={commit} />,
  };
}
