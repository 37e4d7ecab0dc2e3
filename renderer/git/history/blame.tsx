/** Shows beside each line the commit that last changed it. */
import { computed, effect, signal, untracked, type Signal } from '@preact/signals';
import { render, type JSX } from 'preact';
import type { Blame, Commit } from '../../../main/protocol/git';
import type { Disposable } from '../../base/emitter';
import type { TextDocument } from '../../editor/documents/document';
import { EDITOR_OPTIONS } from '../../editor/monaco/editor-options';
import { monaco, type CodeEditor } from '../../editor/monaco/monaco';
import { isTooLarge } from '../diffs/comparison';
import type { GitRunner } from '../git-runner';
import { ageOf, bylineOf } from '../wording';

/** The column lies in the room of the line numbers, which is widened to this many digits. */
const COLUMN_CHARACTERS = 36;
/** Blame is asked again once the typing has paused for this long. */
const PAUSE_MILLISECONDS = 400;

interface ColumnProps {
  editor: CodeEditor;
  blame: Blame;
  showCommit: (commit: Commit) => void;
}

/** Only the lines in view are drawn, and of those only the first of each run from one commit. */
function BlameColumn({ editor, blame, showCommit }: ColumnProps): JSX.Element {
  const { lineHeight, maxDigitWidth } = editor.getOption(monaco.editor.EditorOption.fontInfo);
  const { lineNumbersWidth, lineNumbersLeft } = editor.getLayoutInfo();
  const digits = String(editor.getModel()?.getLineCount()).length;
  const commitAt = (line: number): Commit | undefined => blame.commits[blame.lines[line - 1]];
  const firsts = editor
    .getVisibleRanges()
    .flatMap(({ startLineNumber: start, endLineNumber: end }) =>
      Array.from({ length: end - start + 1 }, (_, index) => start + index).filter(
        (line) => line === start || (line <= blame.lines.length && commitAt(line) !== commitAt(line - 1)),
      ),
    );
  const width = lineNumbersWidth - (digits + 1) * maxDigitWidth;
  return (
    <section class="git-blame" aria-label="Blame" style={{ left: `${lineNumbersLeft}px`, width: `${width}px` }}>
      {firsts.map((line) => {
        const commit = commitAt(line);
        return (
          <button
            key={line}
            type="button"
            disabled={!commit}
            title={commit && `${commit.message}\n${bylineOf(commit)}`}
            style={{ top: `${editor.getTopForLineNumber(line) - editor.getScrollTop()}px`, height: `${lineHeight}px` }}
            onClick={() => commit && showCommit(commit)}
          >
            <span class="truncated">{commit ? `${commit.author} · ${commit.message}` : 'Not committed'}</span>
            {commit && <span>{ageOf(commit.time)}</span>}
          </button>
        );
      })}
    </section>
  );
}

/** Blames the text as it is typed, so that each column keeps to its lines. */
export class BlameColumns {
  private readonly blamed: Signal<readonly TextDocument[]> = signal([]);

  constructor(
    private readonly runner: GitRunner,
    private readonly showCommit: (commit: Commit, path: string) => void,
  ) {
    const { editors } = runner.workbench;
    const columns = new Map<CodeEditor, Disposable & { document: TextDocument }>();
    effect(() => {
      const wanted = editors.groups.value.flatMap(({ editor, document: { value: document } }) =>
        document && this.blamed.value.includes(document) ? { editor, document } : [],
      );
      untracked(() => {
        for (const [editor, column] of columns) {
          if (wanted.some((each) => each.editor === editor && each.document === column.document)) continue;
          column.dispose();
          columns.delete(editor);
        }
        for (const { editor, document } of wanted)
          if (!columns.has(editor)) columns.set(editor, { document, ...this.attach(editor, document) });
      });
    });
  }

  toggle(document: TextDocument): void {
    const others = this.blamed.value.filter((other) => other !== document && !other.model.isDisposed());
    this.blamed.value = this.blamed.value.includes(document) ? others : [...others, document];
  }

  private attach(editor: CodeEditor, shown: TextDocument): Disposable {
    const { workbench, state } = this.runner;
    const element = document.createElement('div');
    const widget = { getId: () => 'git.blame', getDomNode: () => element, getPosition: () => null };
    let blame: Blame | undefined;
    const draw = (): void =>
      render(
        blame && (
          <BlameColumn editor={editor} blame={blame} showCommit={(commit) => this.showCommit(commit, shown.id)} />
        ),
        element,
      );
    let timer: ReturnType<typeof setTimeout> | undefined;
    const ask = async (own = timer): Promise<void> => {
      try {
        if (isTooLarge(shown)) throw new Error(`${shown.name} is too large to blame.`);
        const answer = await workbench.main.gitBlame(shown.id, shown.snapshot().text, shown.encoding.peek());
        if (own !== timer) return;
        blame = answer;
        draw();
      } catch (error) {
        if (own !== timer) return;
        this.toggle(shown);
        workbench.notices.report(error);
      }
    };
    const stopAsking = computed(() => `${state.head.value} ${shown.id} ${shown.revision.value}`).subscribe(() => {
      clearTimeout(timer);
      timer = setTimeout(() => void ask(), blame ? PAUSE_MILLISECONDS : 0);
    });
    const listeners = [
      editor.onDidScrollChange(draw),
      editor.onDidLayoutChange(draw),
      editor.onDidChangeHiddenAreas(draw),
    ];
    editor.updateOptions({ lineNumbersMinChars: COLUMN_CHARACTERS });
    editor.addOverlayWidget(widget);
    return {
      dispose: () => {
        stopAsking();
        clearTimeout(timer);
        timer = undefined;
        for (const listener of listeners) listener.dispose();
        render(null, element);
        editor.removeOverlayWidget(widget);
        editor.updateOptions({ lineNumbersMinChars: EDITOR_OPTIONS.lineNumbersMinChars });
      },
    };
  }
}
