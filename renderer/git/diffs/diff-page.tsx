/** One file's diff, by lines or by forms, with the buttons that stage and discard its hunks. */
import { useSignal, type Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { counted } from '../../../interpreter/base/wording';
import { dialectOfFile } from '../../../interpreter/syntax/dialects';
import { relativePath } from '../../base/paths';
import { useAnswer } from '../../base/use-answer';
import type { TextDocument } from '../../editor/documents/document';
import type { DiffEditor } from '../../editor/monaco/diff-editor';
import { monaco } from '../../editor/monaco/monaco';
import { ActionButtons, type Action } from '../../workbench/widgets/actions';
import { openAtLine } from '../editor/open-at-line';
import { useDocument } from '../editor/use-document';
import type { GitRunner } from '../git-runner';
import { shortId } from '../wording';
import { isTooLarge, loadComparison, tooLarge, type Comparison, type DiffSubject } from './comparison';
import { FormsView } from './forms-view';
import { goToHunk, goToLine, revertHunks, stageHunks, unstageHunks, type HunkView } from './hunk-actions';
import { firstLineOf, hunkAt, type Hunk } from './hunks';
import { TextDiff } from './text-diff';

const HUNK_BUTTON = 'git-hunk-button';

export interface DiffPageProps {
  runner: GitRunner;
  subject: DiffSubject;
  /** The page puts here what the commands on hunks act on. */
  view: Signal<HunkView | undefined>;
  isByForms: Signal<boolean>;
  /** The line to show first. By default it is that of the first change. */
  line?: number;
}

function labelsOf(subject: DiffSubject): [string, string] {
  if (subject.kind === 'commit') return ['Before', shortId(subject.commit)];
  return subject.kind === 'staged' ? ['Committed', 'Staged'] : ['Staged', 'Yours'];
}

/** Puts a button in the margin at each hunk, which stages or unstages it. */
function useHunkButtons(runner: GitRunner, view: HunkView | undefined): void {
  useLayoutEffect(() => {
    if (!view?.comparison.isDivisible) return undefined;
    const isStaged = view.comparison.subject.kind === 'staged';
    const options = {
      glyphMarginClassName: `${HUNK_BUTTON} codicon-${isStaged ? 'remove' : 'add'}`,
      glyphMarginHoverMessage: { value: isStaged ? 'Unstage this change' : 'Stage this change' },
    };
    const buttons = view.editor.createDecorationsCollection(
      view.hunks.map(firstLineOf).map((line) => ({ range: new monaco.Range(line + 1, 1, line + 1, 1), options })),
    );
    const clicks = view.editor.onMouseDown(({ target, event }) => {
      const isOnButton = event.leftButton && target.element?.classList.contains(HUNK_BUTTON);
      const hunk = isOnButton && target.position && hunkAt(view.hunks, target.position.lineNumber - 1);
      if (hunk) runner.workbench.notices.attempt(() => (isStaged ? unstageHunks : stageHunks)(runner, view, [hunk]));
    });
    return () => {
      clicks.dispose();
      buttons.clear();
    };
  }, [runner, view]);
}

function actionsOf({ runner, subject, view: { value: view }, isByForms }: DiffPageProps): Action[] {
  const onHunks = (title: string, icon: string, run: (on: HunkView) => unknown, isPossible = true): Action => ({
    title,
    icon,
    disabled: !view?.hunks.length || !isPossible,
    run: () => view && run(view),
  });
  const { path } = subject.file;
  const isDivisible = view?.comparison.isDivisible;
  const staging = [
    onHunks('Stage This Change', 'add', (on) => stageHunks(runner, on), isDivisible),
    onHunks(
      'Discard This Change',
      'discard',
      (on) => revertHunks(runner, on),
      !!view?.document && !!view.comparison.before.version,
    ),
  ];
  const byForms: Action = {
    title: 'Compare by Forms',
    icon: 'symbol-namespace',
    pressed: isByForms.value,
    run: () => (isByForms.value = !isByForms.value),
  };
  return [
    onHunks('Previous Change', 'arrow-up', (on) => goToHunk(on, 'previous')),
    onHunks('Next Change', 'arrow-down', (on) => goToHunk(on, 'next')),
    ...(subject.kind === 'unstaged' ? staging : []),
    ...(subject.kind === 'staged'
      ? [onHunks('Unstage This Change', 'remove', (on) => unstageHunks(runner, on), isDivisible)]
      : []),
    ...(dialectOfFile(path) ? [byForms] : []),
    {
      title: 'Open the File',
      icon: 'go-to-file',
      run: () => openAtLine(runner.workbench, path, view?.editor.getPosition()?.lineNumber ?? 1),
    },
  ];
}

function LineDiff(props: DiffPageProps & { comparison: Comparison; document?: TextDocument }): JSX.Element {
  const { runner, subject, view, comparison, document, line } = props;
  const diff = useSignal<{ editor: monaco.editor.ICodeEditor; hunks: readonly Hunk[] } | undefined>(undefined);
  const isPlaced = useRef(false);
  function onDiff(diffEditor: DiffEditor, hunks: readonly Hunk[] | undefined): void {
    const editor = diffEditor.getModifiedEditor();
    diff.value = hunks && { editor, hunks };
    // Hunks that are out of date must not be acted on, even before the page is drawn again.
    if (!hunks) view.value = undefined;
    if (!hunks || isPlaced.current) return;
    isPlaced.current = true;
    goToLine(editor, line ?? (hunks.length > 0 ? firstLineOf(hunks[0]) + 1 : 1));
    if (window.document.activeElement === editor.getDomNode()?.closest('.editor-page')) editor.focus();
  }
  useLayoutEffect(() => {
    view.value = diff.value && { ...diff.value, comparison, document };
  }, [diff.value, comparison, document]);
  useHunkButtons(runner, view.value);
  return (
    <TextDiff
      workbench={runner.workbench}
      path={subject.file.path}
      before={comparison.before.text}
      after={document ?? comparison.after.text}
      labels={labelsOf(subject)}
      onDiff={onDiff}
    />
  );
}

function summaryOf({ runner, subject, view }: DiffPageProps): string {
  const count = view.value?.hunks.length;
  if (count !== 0) return count === undefined ? '' : counted(count, 'change');
  const isListed =
    subject.kind === 'commit' ||
    runner.state.find(subject.kind === 'staged' ? 'staged' : 'unstaged', subject.file.path);
  return isListed ? 'Only the name, the mode or line ends differ' : 'No changes';
}

export function DiffPage(props: DiffPageProps): JSX.Element {
  const { runner, subject, isByForms } = props;
  const { workbench, state } = runner;
  const { path } = subject.file;
  const isDeleted = state.isDeleted(path);
  const previous = useRef<Comparison | undefined>(undefined);
  const loaded = useAnswer(
    () => loadComparison(workbench, subject, { isDeleted, previous: previous.current }),
    subject.kind === 'commit' ? [] : [state.stamp.value, isDeleted],
  );
  const comparison = (previous.current = loaded.answer);
  const { document, problem: unreadable } = useDocument(workbench, comparison?.isOnDisk ? path : undefined);
  const problem =
    loaded.problem ?? unreadable ?? (document && isTooLarge(document) ? tooLarge(subject).message : undefined);
  const dialect = isByForms.value ? dialectOfFile(path) : undefined;

  function body(): JSX.Element | null {
    if (problem !== undefined) return <p class="empty-state">{problem}</p>;
    if (!comparison || (comparison.isOnDisk && !document)) return null;
    if (!dialect) return <LineDiff {...props} comparison={comparison} document={document} />;
    const after = document?.revision.value ? document.model.getValue() : comparison.after.text;
    return (
      <div class="git-forms" tabIndex={0}>
        <FormsView
          before={comparison.before.text}
          after={after}
          dialect={dialect}
          goToLine={document && ((line) => openAtLine(workbench, path, line))}
        />
      </div>
    );
  }

  return (
    <div class="comparison">
      <div class="tool-bar git-page-bar">
        <span class="truncated">{relativePath(state.folder.value, path)}</span>
        <span class="muted">{labelsOf(subject).join(' → ')}</span>
        <span class="muted" role="status">
          {summaryOf(props)}
        </span>
        <ActionButtons workbench={workbench} actions={actionsOf(props)} />
      </div>
      {body()}
    </div>
  );
}
