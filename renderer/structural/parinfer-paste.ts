/**
 * Pasted code says by its brackets what it means, and its indentation is that of wherever it was copied from. So for a
 * paste Parinfer's rule is turned round: the brackets stay, and the indentation follows them.
 */
import parinfer from 'parinfer';
import {
  atEveryCursor,
  mapSelection,
  revise,
  type Reviser,
  type Revision,
} from '../../interpreter/syntax/editing/cursors';
import { mapOffset, spanOf, type Selection, type StructuralCommand } from '../../interpreter/syntax/editing/edits';
import { blanksAfter } from '../../interpreter/syntax/indentation/indentation';
import { LineIndex, lineStart } from '../../interpreter/syntax/lines';
import { masked } from '../../interpreter/syntax/editing/parinfer-mask';
import { enterIndentedLists } from '../../interpreter/syntax/editing/pasting';
import { parse, type Tree } from '../../interpreter/syntax/tree';
import { indentationAgrees, lineEdits, MAX_INFERRED_LENGTH, regionAround } from './inference';

/** The first line keeps the indentation that the user gave it, unless the text brings its own. */
function indenting(paste: StructuralCommand): StructuralCommand {
  return (tree, selection) => {
    const change = paste(tree, selection);
    if (!change || tree.text.length + change.edits[0].text.length > MAX_INFERRED_LENGTH) return change;
    const { start, end } = spanOf(selection);
    const line = lineStart(tree.text, start);
    const bringsIndentation = blanksAfter(tree.text, line) >= start && /^[ \t]/.test(change.edits[0].text);
    return { ...change, reindent: { start: bringsIndentation ? line : start, end } };
  };
}

/** Moves the lines that follow a paste with their lists, and as far as their brackets demand. */
function realigned(before: Tree, pasted: Revision): Revision {
  const [edits] = pasted.rounds;
  const old = regionAround(before, edits);
  const end = old.end + pasted.text.length - before.text.length;
  if (Math.max(end, old.end) - old.start > MAX_INFERRED_LENGTH) return pasted;
  if (!indentationAgrees(before.dialect, before.text.slice(old.start, old.end))) return pasted;

  const text = pasted.text.slice(old.start, end);
  const lines = new LineIndex(text);
  // Parinfer learns from these how far the code after each edit has moved sideways.
  const changes = edits.map((edit) => {
    const code = blanksAfter(before.text, edit.end);
    const moved = pasted.rounds.reduce((offset, round) => mapOffset(offset, round, 'after'), code);
    const { line, column } = lines.positionAt(moved - old.start);
    const oldText = ' '.repeat(code - lineStart(before.text, code));
    return { lineNo: line - 1, x: 0, oldText, newText: ' '.repeat(column - 1) };
  });
  const mask = masked(before.dialect, text);
  const result = parinfer.parenMode(mask.text, { changes });
  if (!result.success) return pasted;
  const aligned = mask.unmask(result.text);
  const round = lineEdits(text, aligned, old.start);
  return {
    rounds: [...pasted.rounds, round],
    text: pasted.text.slice(0, old.start) + aligned + pasted.text.slice(end),
    selections: pasted.selections.map((each) => mapSelection(each, (offset) => mapOffset(offset, round, 'before'))),
  };
}

/** `pasteFor` gives the command that pastes at each of these selections. */
export function withParinfer(pasteFor: (selections: readonly Selection[]) => StructuralCommand): Reviser {
  const pasting: Reviser = (tree, selections) => {
    const pasted = atEveryCursor(indenting(pasteFor(selections)))(tree, selections);
    return pasted && realigned(tree, pasted);
  };
  return (tree, selections) => {
    const entered = revise(tree, selections, enterIndentedLists);
    if (!entered) return pasting(tree, selections);
    const pasted = pasting(parse(entered.text, tree.dialect), entered.selections);
    return pasted && { ...pasted, rounds: [...entered.rounds, ...pasted.rounds] };
  };
}
