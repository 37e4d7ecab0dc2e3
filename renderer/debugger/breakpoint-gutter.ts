/** Draws the marks of breakpoints, and handles the clicks that set them. */
import type { ReadonlySignal } from '@preact/signals';
import type { TextDocument } from '../editor/documents/document';
import { monaco, type CodeEditor } from '../editor/monaco/monaco';
import { fenced } from '../evaluation/result-text';
import { decorate } from '../places/decorations';
import type { Workbench } from '../workbench/workbench';
import { editBreakpoint } from './breakpoint-dialog';
import type { Breakpoint, Breakpoints } from './breakpoints';

function hoverOf({ condition, expression }: Breakpoint, isInactive: boolean): string {
  return [
    expression === undefined ? 'Pauses here' : `Logs\n${fenced(expression, 'clojure')}`,
    condition && `if\n${fenced(condition, 'clojure')}`,
    isInactive && 'The running code lacks it. Evaluate this form, or load the file.',
  ]
    .filter(Boolean)
    .join('\n\n');
}

function listenToGutter(workbench: Workbench, breakpoints: Breakpoints, editor: CodeEditor): void {
  const { documents, notices, runtime } = workbench;
  const hint = editor.createDecorationsCollection();
  const lineAt = ({ target }: monaco.editor.IEditorMouseEvent): [TextDocument, number] | undefined => {
    const uri = editor.getModel()?.uri;
    const document = uri && documents.ofUri(uri);
    const isInGutter = target.type === monaco.editor.MouseTargetType.GUTTER_GLYPH_MARGIN && !target.detail.isAfterLines;
    return isInGutter && document?.isClojure && runtime.can('debug')
      ? [document, target.position.lineNumber]
      : undefined;
  };
  editor.onMouseDown((event) => {
    const line = lineAt(event);
    if (line && event.event.leftButton) breakpoints.toggle(...line);
    else if (line && event.event.rightButton) notices.attempt(() => editBreakpoint(workbench, breakpoints, ...line));
    hint.clear();
  });
  editor.onMouseMove((event) => {
    const line = lineAt(event);
    if (!line || breakpoints.find(...line)) return hint.clear();
    const range = new monaco.Range(line[1], 1, line[1], 1);
    hint.set([{ range, options: { glyphMarginClassName: 'breakpoint-hint' } }]);
  });
  editor.onMouseLeave(() => hint.clear());
}

export function installBreakpointGutter(
  workbench: Workbench,
  breakpoints: Breakpoints,
  inactive: ReadonlySignal<readonly number[]>,
): void {
  workbench.editors.onEditor((editor) => listenToGutter(workbench, breakpoints, editor));
  decorate(
    workbench.documents,
    () => breakpoints.all.value,
    (breakpoint, { range }) => {
      const isInactive = inactive.value.includes(breakpoint.id);
      const looks = [
        breakpoint.action,
        breakpoint.condition && 'conditional',
        isInactive && 'inactive',
        !breakpoints.areOn.value && 'off',
      ];
      const glyphMarginClassName = ['breakpoint', ...looks.filter(Boolean)].join(' ');
      const glyphMarginHoverMessage = { value: hoverOf(breakpoint, isInactive) };
      return [{ range: range.collapseToStart(), options: { glyphMarginClassName, glyphMarginHoverMessage } }];
    },
  );
}
