/** Runs Parinfer on just the top-level forms that an edit touched. */
import parinfer from 'parinfer';
import { tokensOf, type Dialect } from '../../interpreter/syntax/dialect';
import { applyEdits, difference, growthOf, mapOffset, type TextEdit } from '../../interpreter/syntax/editing/edits';
import { LineIndex, lineStart } from '../../interpreter/syntax/lines';
import { masked } from '../../interpreter/syntax/editing/parinfer-mask';
import { bracketsBalance, type Span, type Tree } from '../../interpreter/syntax/tree';

export type Inference =
  /** `edits` apply to the text as the user's edits left it; `cursor` lies in the result. */
  | { readonly status: 'inferred'; readonly edits: readonly TextEdit[]; readonly cursor: number }
  /** Inferring would have moved brackets that the edit gave no reason to move. */
  | { readonly status: 'paused'; readonly reason: 'unbalanced' | 'misindented' | 'orphaned' | 'far-reaching' };

/** Parinfer would freeze the page on more characters than this. */
export const MAX_INFERRED_LENGTH = 200_000;

/** The region runs from the last form at the left margin that starts before the edits, up to the first one after them. */
export function regionAround(tree: Tree, edits: readonly TextEdit[]): Span {
  const atMargin = (start: number): boolean => lineStart(tree.text, start) === start;
  return {
    start: tree.children.findLast(({ start }) => start < edits[0].start && atMargin(start))?.start ?? 0,
    end: tree.children.find(({ start }) => start > edits[edits.length - 1].end && atMargin(start))?.start ?? tree.end,
  };
}

function structureOf(dialect: Dialect, text: string): string {
  const code = [...tokensOf(dialect, text)].filter(({ kind }) => kind !== 'space' && kind !== 'comment');
  return code.map(({ start, end }) => text.slice(start, end)).join(' ');
}

export function indentationAgrees(dialect: Dialect, text: string): boolean {
  const mask = masked(dialect, text);
  const result = parinfer.indentMode(mask.text, { forceBalance: true });
  return result.success && structureOf(dialect, mask.unmask(result.text)) === structureOf(dialect, text);
}

/** Parinfer keeps the number of lines, so each line gets its own small edit and marks in the text stay put. */
export function lineEdits(before: string, after: string, offset: number): TextEdit[] {
  const [old, fresh] = [new LineIndex(before), new LineIndex(after)];
  const edits: TextEdit[] = [];
  for (let line = 1; line <= old.lineCount; line++) {
    const [was, is] = [old.lineText(line) ?? '', fresh.lineText(line) ?? ''];
    if (was !== is) edits.push(difference(was, is, offset + old.offsetAt({ line, column: 1 })));
  }
  return edits;
}

/** Whether commenting out the head of a form has left its other lines to a list that had ended above it. */
function adoptsOrphans(edits: readonly TextEdit[], inferred: readonly TextEdit[]): boolean {
  const comment = edits.find(({ text }) => text.includes(';'));
  return comment !== undefined && inferred.some((edit) => edit.end < comment.start && growthOf(edit) < 0);
}

/** Gives the edits that Parinfer adds to the user's `edits` of `before`. `cursor` lies in the edited text. */
export function inferAfter(before: Tree, edits: readonly TextEdit[], cursor: number): Inference {
  const length = edits.reduce((sum, { text }) => sum + text.length, before.text.length);
  if (length > MAX_INFERRED_LENGTH) return { status: 'paused', reason: 'far-reaching' };
  if (!bracketsBalance(before)) return { status: 'paused', reason: 'unbalanced' };
  const region = regionAround(before, edits);
  const oldText = before.text.slice(region.start, region.end);
  if (!indentationAgrees(before.dialect, oldText)) return { status: 'paused', reason: 'misindented' };

  const local = edits.map((edit) => ({ ...edit, start: edit.start - region.start, end: edit.end - region.start }));
  const newText = applyEdits(oldText, local);
  const lines = new LineIndex(newText);
  const changes = local.map((edit) => {
    const { line, column } = lines.positionAt(mapOffset(edit.start, local, 'before'));
    return { lineNo: line - 1, x: column - 1, oldText: oldText.slice(edit.start, edit.end), newText: edit.text };
  });
  const hasCursor = cursor >= region.start && cursor <= region.start + newText.length;
  const { line, column } = lines.positionAt(cursor - region.start);
  const mask = masked(before.dialect, newText);
  const result = parinfer.smartMode(mask.text, {
    changes,
    ...(hasCursor && { cursorLine: line - 1, cursorX: column - 1 }),
  });
  if (!result.success) return { status: 'paused', reason: 'unbalanced' };

  const inferred = lineEdits(newText, mask.unmask(result.text), region.start);
  if (adoptsOrphans(edits, inferred)) return { status: 'paused', reason: 'orphaned' };
  const moved = { line: (result.cursorLine ?? 0) + 1, column: (result.cursorX ?? 0) + 1 };
  return {
    status: 'inferred',
    edits: inferred,
    cursor: hasCursor
      ? region.start + new LineIndex(result.text).offsetAt(moved)
      : mapOffset(cursor, inferred, 'before'),
  };
}
