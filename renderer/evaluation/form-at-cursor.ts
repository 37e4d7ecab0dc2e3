import { currentForm } from '../../interpreter/syntax/editing/form-selection';
import { parse, type Span, type Tree } from '../../interpreter/syntax/tree';
import type { Editors } from '../editor/editors';
import type { Source } from './evaluator';

export type Choose = (tree: Tree, selection: Span, cursor: number) => Span | undefined;

export const selectedOrCurrent: Choose = (tree, selection, cursor) =>
  selection.end > selection.start ? selection : currentForm(tree, cursor);

export function sourceAtCursor(editors: Editors, choose: Choose): Source | undefined {
  const [document, selection] = [editors.activeDocument.value, editors.active.value?.getSelection()];
  if (!document || !selection) return undefined;
  const { model } = document;
  const tree = parse(model.getValue(), document.dialect);
  const selected = {
    start: model.getOffsetAt(selection.getStartPosition()),
    end: model.getOffsetAt(selection.getEndPosition()),
  };
  const span = choose(tree, selected, model.getOffsetAt(selection.getPosition()));
  return span && { document, tree, span };
}
