import type { Disposable } from '../../base/emitter';
import { isWithin } from '../../base/paths';
import type { TextDocument } from '../../editor/documents/document';
import type { CodeEditor } from '../../editor/monaco/monaco';
import type { HunkView } from '../diffs/hunk-actions';
import { hunkAt } from '../diffs/hunks';
import type { GitRunner } from '../git-runner';
import { CHANGED_LINE, ChangedLines } from './changed-lines';
import { peekAtHunk } from './hunk-peek';
import { forShownDocuments } from './shown-documents';

/** The marks of changed lines in every editor, and the peek that a click on one opens. */
export class Gutter {
  private readonly marked: ReadonlyMap<TextDocument, ChangedLines>;
  private peeking: Disposable | undefined;

  constructor(private readonly runner: GitRunner) {
    const { workbench, state } = runner;
    const isInEditor = (document: TextDocument): boolean =>
      workbench.editors.groups.value.some((group) => group.document.value === document);
    this.marked = forShownDocuments(
      workbench,
      (document) => this.isInRepository(document) && isInEditor(document),
      (document) => new ChangedLines(workbench, state, document),
    );
    workbench.editors.onEditor((editor) =>
      editor.onMouseDown(({ target, event }) => {
        const isOnMark = event.leftButton && target.element?.classList.contains(CHANGED_LINE);
        if (isOnMark && target.position) this.peek(editor, target.position.lineNumber);
      }),
    );
  }

  isInRepository(document: TextDocument | undefined): boolean {
    const { stamp, folder } = this.runner.state;
    return !!document && stamp.value !== undefined && folder.value !== undefined && isWithin(folder.value, document.id);
  }

  viewOf(editor: CodeEditor | undefined): HunkView | undefined {
    const lines = [...this.marked.values()].find(({ document }) => document.model === editor?.getModel());
    const comparison = lines?.comparison.peek();
    return editor && lines && comparison && { editor, comparison, document: lines.document, hunks: lines.hunks() };
  }

  /** Tells whether there is a change at the line. */
  peek(editor: CodeEditor, lineNumber: number): boolean {
    const view = this.viewOf(editor);
    const hunk = view && hunkAt(view.hunks, lineNumber - 1);
    this.peeking?.dispose();
    this.peeking = hunk && peekAtHunk(this.runner, view, hunk);
    return hunk !== undefined;
  }
}
