/** Shows the two sides of a file's conflicts next to each other, above the result that the user edits. */
import { useSignal, type Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { baseName } from '../../base/paths';
import type { TextDocument } from '../../editor/documents/document';
import type { DiffEditor } from '../../editor/monaco/diff-editor';
import { EDITOR_OPTIONS, fontOptions } from '../../editor/monaco/editor-options';
import { monaco } from '../../editor/monaco/monaco';
import { ActionButtons } from '../../workbench/widgets/actions';
import { stageFiles } from '../changes/file-actions';
import { isTooLarge } from '../diffs/comparison';
import { TextDiff } from '../diffs/text-diff';
import { useDocument } from '../editor/use-document';
import type { GitRunner } from '../git-runner';
import { currentConflict, goToConflict, settleConflict, takeWholeSide, type ConflictView } from './conflict-actions';
import { conflictsIn, labelOf, settledLines } from '../../../interpreter/syntax/conflict-markers';

interface ConflictPageProps {
  runner: GitRunner;
  path: string;
  /** The page puts here what the commands on conflicts act on. */
  view: Signal<ConflictView | undefined>;
}

function Button(props: { runner: GitRunner; title: string; primary?: boolean; run: () => unknown }): JSX.Element {
  const { runner, title, primary, run } = props;
  return (
    <button
      type="button"
      class={primary ? 'button primary' : 'button'}
      onClick={() => runner.workbench.notices.attempt(run)}
    >
      {title}
    </button>
  );
}

function WholeFileButtons({ runner, path }: ConflictPageProps): JSX.Element {
  return (
    <>
      <Button runner={runner} title="Take Our File" run={() => takeWholeSide(runner, path, 'ours')} />
      <Button runner={runner} title="Take Their File" run={() => takeWholeSide(runner, path, 'theirs')} />
      <Button runner={runner} title="Mark as Resolved" primary run={() => stageFiles(runner, [path])} />
    </>
  );
}

function Resolver(props: ConflictPageProps & { document: TextDocument }): JSX.Element {
  const { runner, path, view, document } = props;
  const { workbench } = runner;
  const host = useRef<HTMLDivElement>(null);
  const sides = useSignal<DiffEditor | undefined>(undefined);
  const cursor = useSignal(0);
  const lines = useMemo(() => document.model.getLinesContent(), [document, document.revision.value]);
  const conflicts = useMemo(() => conflictsIn(lines), [lines]);
  const current = useMemo(
    // The sides must take their room in the first drawing, before the result is scrolled to its conflict.
    () => (view.value ? currentConflict(view.value, conflicts) : conflicts.at(0)),
    [view.value, conflicts, cursor.value],
  );
  const isRebase = runner.state.ready.value?.operation === 'rebase';
  const index = current ? conflicts.indexOf(current) : -1;

  useLayoutEffect(() => {
    if (!host.current) return undefined;
    const options = { ...EDITOR_OPTIONS, ...fontOptions(workbench.settings.peek()), ariaLabel: 'Result' };
    const editor = monaco.editor.create(host.current, { ...options, model: document.model });
    editor.onDidChangeCursorPosition(({ position }) => (cursor.value = position.lineNumber));
    view.value = { editor, document };
    editor.layout();
    goToConflict(view.value, 'current');
    return () => {
      view.value = undefined;
      editor.dispose();
    };
  }, [workbench, document, view]);
  useLayoutEffect(() => {
    if (!current) return;
    const linesAbove = settledLines(lines.slice(0, current.start), conflicts.slice(0, index), 'theirs').length;
    sides.value?.revealLineInCenter(linesAbove + 1, monaco.editor.ScrollType.Immediate);
  }, [current, sides.value]);

  const act = (action: (on: ConflictView) => void) => () => view.value && action(view.value);
  const steps = [
    { title: 'Previous Conflict', icon: 'arrow-up', run: act((on) => goToConflict(on, 'previous')) },
    { title: 'Next Conflict', icon: 'arrow-down', run: act((on) => goToConflict(on, 'next')) },
  ];
  return (
    <div class="comparison git-conflicts">
      {current && (
        <div class="comparison">
          <div class="comparison-heads">
            <span class="git-side ours truncated">
              Ours{isRebase && ', the new base'}: {labelOf(lines[current.start])}
            </span>
            <span class="git-side theirs truncated">
              Theirs{isRebase && ', your commit'}: {labelOf(lines[current.end])}
            </span>
          </div>
          <TextDiff
            workbench={workbench}
            path={path}
            before={settledLines(lines, conflicts, 'ours').join('\n')}
            after={settledLines(lines, conflicts, 'theirs').join('\n')}
            labels={['Ours', 'Theirs']}
            isAlwaysSideBySide
            onDiff={(editor, hunks) => (sides.value = hunks && editor)}
          />
        </div>
      )}
      <div class="tool-bar git-page-bar">
        <span role="status">
          {current ? `Conflict ${index + 1} of ${conflicts.length}` : 'No conflict is marked in the text'}
        </span>
        {current ? (
          <>
            <Button runner={runner} title="Take Ours" run={act((on) => settleConflict(on, 'ours'))} />
            <Button runner={runner} title="Take Theirs" run={act((on) => settleConflict(on, 'theirs'))} />
            <Button runner={runner} title="Take Both" run={act((on) => settleConflict(on, 'both'))} />
            <ActionButtons workbench={workbench} actions={steps} />
          </>
        ) : (
          <WholeFileButtons {...props} />
        )}
      </div>
      <div ref={host} class="git-result" />
    </div>
  );
}

export function ConflictPage(props: ConflictPageProps): JSX.Element | null {
  const { runner, path } = props;
  const { document, problem } = useDocument(runner.workbench, path);
  if (document && !isTooLarge(document)) return <Resolver key={document} {...props} document={document} />;
  if (!document && problem === undefined) return null;
  return (
    <div class="empty-state">
      <p>{problem ?? `${baseName(path)} is too large to compare.`}</p>
      <WholeFileButtons {...props} />
    </div>
  );
}
