import { currentForm, enclosingForm, topLevelForm } from '../../interpreter/syntax/editing/form-selection';
import { parse, type Span, type Tree } from '../../interpreter/syntax/tree';
import type { Editors } from '../editor/editors';
import { monaco } from '../editor/monaco/monaco';
import { codeAt } from '../markdown/code-blocks';
import type { Source } from './evaluator';
import type { Unfinished } from './up-to-cursor';

export type Choose = (tree: Tree, selection: Span, cursor: number) => Unfinished | undefined;

export const topLevel: Choose = (tree, _, cursor) => topLevelForm(tree, cursor);
export const enclosing: Choose = (tree, _, cursor) => enclosingForm(tree, cursor);

const selectedOr =
  (formAt: (tree: Tree, cursor: number) => Span | undefined): Choose =>
  (tree, selection, cursor) =>
    selection.end > selection.start ? selection : formAt(tree, cursor);
export const selectedOrCurrent = selectedOr(currentForm);
export const selectedOrTopLevel = selectedOr(topLevelForm);

export function isMarkdownActive({ activeDocument }: Editors): boolean {
  return activeDocument.value?.model.getLanguageId() === 'markdown';
}

/** Whether the active document may hold forms to evaluate. */
export const isCodeActive = (editors: Editors): boolean => editors.isLispActive() || isMarkdownActive(editors);

/** In Markdown, only a form within the code block at the cursor counts. */
export function sourceAtCursor(editors: Editors, choose: Choose): Source | undefined {
  const [document, editor] = [editors.activeDocument.value, editors.active.value];
  const selection = editor?.getSelection();
  if (!document || !editor || !selection) return undefined;
  const { model } = document;
  const text = model.getValue();
  const selected = {
    start: model.getOffsetAt(selection.getStartPosition()),
    end: model.getOffsetAt(selection.getEndPosition()),
  };
  let cursor = model.getOffsetAt(selection.getPosition());
  // A block cursor, as in Vim, is on a character. On a closing bracket it means that bracket's form.
  const isBlock =
    editor.getOption(monaco.editor.EditorOption.cursorStyle) === monaco.editor.TextEditorCursorStyle.Block;
  if (isBlock && /[)\]}]/.test(text.charAt(cursor))) cursor++;
  const code = isMarkdownActive(editors)
    ? codeAt(text, selection.isEmpty() ? cursor : selected.start)
    : { block: { start: 0, end: text.length }, tree: parse(text, document.dialect) };
  const span = code && choose(code.tree, selected, cursor);
  if (!code || !span || span.start < code.block.start || span.end > code.block.end) return undefined;
  return { document, tree: code.tree, span };
}
