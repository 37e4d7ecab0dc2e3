/** What strict mode makes of Vim's deleting and putting, which know nothing of brackets. */
import type { TextEdit } from '../../../interpreter/syntax/editing/edits';
import { keepsBalance } from '../../../interpreter/syntax/editing/paredit';
import { withOwnClosers } from '../../../interpreter/syntax/editing/pasting';
import { sparedDelimiters } from '../../../interpreter/syntax/editing/typing';
import { lineStart } from '../../../interpreter/syntax/lines';
import { bracketsBalance, isInComment, type Tree } from '../../../interpreter/syntax/tree';

/** Closers that are left on a line of their own go up to the code before them, unless a comment is in the way. */
function sparing(tree: Tree, { start, end }: TextEdit): TextEdit {
  const { text } = tree;
  const spared = sparedDelimiters(tree, { start, end });
  const lineBreak = /\r?\n$/.exec(text.slice(start, end))?.[0] ?? '';
  const codeEnd = text.slice(0, start).trimEnd().length;
  const goesUp =
    lineBreak !== '' && start === lineStart(text, start) && /^[)\]}]+$/.test(spared) && !isInComment(tree, codeEnd);
  return { start: goesUp ? codeEnd : start, end, text: spared + lineBreak };
}

/** Gives the edit, or the nearest one that keeps the brackets balanced, or undefined if there is none. */
export function strictEdit(tree: Tree, edit: TextEdit): TextEdit | undefined {
  if (!bracketsBalance(tree) || keepsBalance(tree, [edit])) return edit;
  const mended = edit.text === '' ? sparing(tree, edit) : { ...edit, text: withOwnClosers(edit.text, tree.dialect) };
  return keepsBalance(tree, [mended]) ? mended : undefined;
}
