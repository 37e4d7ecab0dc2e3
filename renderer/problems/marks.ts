/** Problems in the editor: the underlines, and the quick fixes. */
import type { Problem } from '../../main/protocol/analysis';
import { CLOJURE, monaco, type TextModel } from '../editor/monaco/monaco';
import { toMonacoRange, type AnalysisClient } from '../intelligence/analysis-client';
import type { Checked, ProblemStore } from './problem-store';

const OWNER = 'lint';
const { MarkerSeverity, MarkerTag } = monaco;
const SEVERITIES = { error: MarkerSeverity.Error, warning: MarkerSeverity.Warning, info: MarkerSeverity.Info };

function markerOf(model: TextModel, { location, severity, rule, message }: Problem): monaco.editor.IMarkerData {
  const { line, endLine, endColumn } = location;
  const isUnused = rule.startsWith('unused-') && rule !== 'unused-value';
  return {
    // Underlining every line of a long form would hide the code.
    ...toMonacoRange({
      ...location,
      endLine: line,
      endColumn: endLine > line ? model.getLineMaxColumn(line) : endColumn,
    }).toJSON(),
    // A hint that is tagged as unnecessary is only faded, with no underline.
    severity: isUnused && severity === 'info' ? MarkerSeverity.Hint : SEVERITIES[severity],
    tags: isUnused ? [MarkerTag.Unnecessary] : rule === 'deprecated-var' ? [MarkerTag.Deprecated] : [],
    code: rule,
    message,
  };
}

/** The fixes of the problems at the cursor or, if there is none there, of those on its line. */
function actionsAt(
  { document: { model }, version, problems }: Checked,
  range: monaco.Range,
): monaco.languages.CodeAction[] {
  const touches = (other: monaco.Range): boolean => monaco.Range.areIntersectingOrTouching(other, range);
  const onLine = problems.filter(
    ({ location, fixes }) =>
      (location.line <= range.endLineNumber && range.startLineNumber <= location.endLine) ||
      fixes[0]?.edits.some((edit) => touches(toMonacoRange(edit.range))),
  );
  const atCursor = onLine.filter(({ location }) => touches(toMonacoRange(location)));
  return (atCursor.length > 0 ? atCursor : onLine).flatMap((problem) =>
    problem.fixes.map(({ title, edits }) => ({
      title,
      kind: 'quickfix',
      diagnostics: [markerOf(model, problem)],
      edit: {
        edits: edits.map((edit) => ({
          resource: model.uri,
          versionId: version,
          textEdit: { range: toMonacoRange(edit.range), text: edit.text },
        })),
      },
    })),
  );
}

export function showMarks(store: ProblemStore, analysis: AnalysisClient): void {
  store.checked.on(({ document, problems }) =>
    monaco.editor.setModelMarkers(
      document.model,
      OWNER,
      problems.map((problem) => markerOf(document.model, problem)),
    ),
  );
  // A file that is renamed may be Clojure no longer.
  monaco.editor.onDidChangeModelLanguage(({ model }) => monaco.editor.setModelMarkers(model, OWNER, []));
  monaco.languages.registerCodeActionProvider(CLOJURE, {
    async provideCodeActions(model, range, { trigger }) {
      const document = analysis.shown.peek().find((each) => each.model === model);
      if (!document) return undefined;
      // Monaco also asks at each move of the cursor, which is no reason to check before the typing has paused.
      const isAsked = trigger === monaco.languages.CodeActionTriggerType.Invoke;
      const checked = isAsked ? await store.current(document).catch(() => undefined) : store.known(document);
      return checked && { actions: actionsAt(checked, range), dispose: () => undefined };
    },
  });
}
