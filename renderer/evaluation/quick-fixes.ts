/** Offers the fixes of run-time errors among the editor's quick fixes. */
import type { QuickFix } from '../../interpreter/protocol/channel';
import { applyEdits, difference, type TextEdit } from '../../interpreter/syntax/editing/edits';
import type { Span } from '../../interpreter/syntax/tree';
import type { TextDocument } from '../editor/documents/document';
import { CLOJURE, monaco } from '../editor/monaco/monaco';
import { toMonacoRange } from '../intelligence/analysis-client';
import type { ProblemStore } from '../problems/problem-store';
import type { Workbench } from '../workbench/workbench';
import type { InlineResults } from './inline-results';

function spanOf({ model }: TextDocument, range: monaco.IRange): Span {
  const start = model.getOffsetAt(monaco.Range.getStartPosition(range));
  return { start, end: model.getOffsetAt(monaco.Range.getEndPosition(range)) };
}

/** Gives no edit unless the text that the fix was made for still stands around the error's mark. */
function editFor(fix: QuickFix, document: TextDocument, text: string, mark: Span): TextEdit | undefined {
  const [before, after] = [fix.before, fix.after].map((code) => code.replace(/\r\n?|\n/g, document.model.getEOL()));
  const start = text.lastIndexOf(before, mark.start);
  return start >= 0 && start + before.length >= mark.end ? difference(before, after, start) : undefined;
}

/** What the text would be after each fix that lint offers on these lines. */
function lintOutcomes(problems: ProblemStore, document: TextDocument, text: string, lines: monaco.IRange): string[] {
  return (problems.known(document)?.problems ?? [])
    .filter(({ location }) => location.line <= lines.endLineNumber && lines.startLineNumber <= location.endLine)
    .flatMap(({ fixes }) => fixes)
    .map(({ edits }) => edits.map((edit) => ({ ...spanOf(document, toMonacoRange(edit.range)), text: edit.text })))
    .map((edits) => applyEdits(text, edits));
}

export function installQuickFixes({ editors }: Workbench, results: InlineResults, problems: ProblemStore): void {
  monaco.languages.registerCodeActionProvider(CLOJURE, {
    provideCodeActions(model, cursor) {
      const document = editors.activeDocument.peek();
      const errors = results.errorsIn(model).filter(({ failure }) => failure.fixes?.length);
      if (document?.model !== model || errors.length === 0) return undefined;
      const text = model.getValue();
      const offered = lintOutcomes(problems, document, text, cursor);
      const actions = errors.flatMap(({ failure, range }) =>
        (failure.fixes ?? []).flatMap((fix): monaco.languages.CodeAction[] => {
          const edit = editFor(fix, document, text, spanOf(document, range));
          if (!edit || offered.includes(applyEdits(text, [edit]))) return [];
          const textEdit = { range: document.rangeOf(edit), text: edit.text };
          const { startLineNumber, endLineNumber } = monaco.Range.plusRange(range, textEdit.range);
          if (cursor.endLineNumber < startLineNumber || cursor.startLineNumber > endLineNumber) return [];
          const edits = [{ resource: model.uri, versionId: model.getVersionId(), textEdit }];
          return [{ title: fix.title, kind: 'quickfix', isPreferred: true, edit: { edits } }];
        }),
      );
      return { actions, dispose: () => undefined };
    },
  });
}
