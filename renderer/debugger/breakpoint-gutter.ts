/** Draws the marks of breakpoints, and handles the clicks that set them. */
import type { TextDocument } from '../editor/documents/document';
import { monaco, type CodeEditor } from '../editor/monaco/monaco';
import { decorate } from '../places/decorations';
import type { Workbench } from '../workbench/workbench';
import type { Breakpoints } from './breakpoints';

function listenToGutter({ documents, runtime }: Workbench, breakpoints: Breakpoints, editor: CodeEditor): void {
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
    hint.clear();
  });
  editor.onMouseMove((event) => {
    const line = lineAt(event);
    if (!line || breakpoints.has(...line)) return hint.clear();
    const range = new monaco.Range(line[1], 1, line[1], 1);
    hint.set([{ range, options: { glyphMarginClassName: 'breakpoint-hint' } }]);
  });
  editor.onMouseLeave(() => hint.clear());
}

export function installBreakpointGutter(workbench: Workbench, breakpoints: Breakpoints): void {
  workbench.editors.onEditor((editor) => listenToGutter(workbench, breakpoints, editor));
  decorate(
    workbench.documents,
    () => breakpoints.all.value,
    (_, { range }) => [
      {
        range: range.collapseToStart(),
        options: { glyphMarginClassName: `breakpoint ${breakpoints.areOn.value ? '' : 'off'}` },
      },
    ],
  );
}
