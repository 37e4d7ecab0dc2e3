/** The text objects for forms and brackets. A count goes outwards, which the engine's own bracket objects ignore. */
import type { Pos, Vim } from '@replit/codemirror-vim-core';
import { containerAt, currentForm, topLevelForm, wholeOf } from '../../../interpreter/syntax/editing/form-selection';
import { interiorOf, parse, type Collection, type Span, type Tree } from '../../../interpreter/syntax/tree';
import { dialectOf } from '../../editor/monaco/monaco';
import { asVimEditor } from './engine';
import type { VimEditor } from './vim-editor';

type TextObject = (editor: VimEditor, offset: number, count: number) => Span | undefined;

const treeOf = ({ model }: VimEditor): Tree => parse(model.getValue(), dialectOf(model));

function listObject(spanOf: (list: Collection) => Span): TextObject {
  return (editor, offset, count) => {
    const tree = treeOf(editor);
    let list = containerAt(tree, offset + (/[([{]/.test(tree.text.charAt(offset)) ? 1 : 0));
    for (let left = count - 1; left > 0 && list.kind !== 'root'; left--) list = containerAt(tree, list.start);
    return list.kind === 'root' ? undefined : spanOf(list);
  };
}

/** Outside any pair, the next one in the text is meant, as in Vim. */
function bracketObject([opener, closer]: string, inset: 0 | 1): TextObject {
  const kinds = new RegExp(`[\\${opener}\\${closer}]`);
  return ({ model, brackets }, offset, count) => {
    const text = model.getValue();
    let start = brackets.around(offset + (text[offset] === opener ? 1 : 0), -1, kinds);
    if (start === undefined && text.includes(opener, offset)) start = text.indexOf(opener, offset);
    for (let left = count - 1; left > 0 && start !== undefined; left--) start = brackets.around(start, -1, kinds);
    const last = start === undefined ? undefined : brackets.partnerOf(start, kinds);
    return start === undefined || last === undefined ? undefined : { start: start + inset, end: last + 1 - inset };
  };
}

const element: TextObject = (editor, offset) => currentForm(treeOf(editor), offset);

const TEXT_OBJECTS: Record<string, TextObject> = {
  af: listObject(wholeOf),
  if: listObject(interiorOf),
  aF: (editor, offset) => topLevelForm(treeOf(editor), offset),
  ae: element,
  ie: element,
  ...Object.fromEntries(
    ['()b', '[]', '{}B'].flatMap((names) =>
      names.split('').flatMap((name) => [
        [`a${name}`, bracketObject(names, 0)],
        [`i${name}`, bracketObject(names, 1)],
      ]),
    ),
  ),
};

export function defineTextObjects(vim: Vim): void {
  for (const [keys, find] of Object.entries(TEXT_OBJECTS)) {
    vim.defineMotion(keys, (engineEditor, head, { repeat }, state): [Pos, Pos] | undefined => {
      const editor = asVimEditor(engineEditor);
      const span = find(editor, editor.offsetOf(head), repeat);
      // A visual selection includes the character at its end.
      return span && [editor.posAt(span.start), editor.posAt(span.end - (state.visualMode ? 1 : 0))];
    });
    for (const context of ['operatorPending', 'visual']) vim.mapCommand(keys, 'motion', keys, {}, { context });
  }
}
