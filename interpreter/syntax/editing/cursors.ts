/** Runs a structural command at every cursor, as one change of the text. */
import {
  applyEdits,
  growthOf,
  mapOffset,
  type Change,
  type Selection,
  type StructuralCommand,
  type TextEdit,
} from './edits';
import { indentEdits } from '../indentation/indentation';
import { bracketsBalance, parse, type Span, type Tree } from '../tree';

export interface Revision {
  /** Each round of edits applies to the text that the round before it left. */
  readonly rounds: readonly (readonly TextEdit[])[];
  readonly text: string;
  readonly selections: readonly Selection[];
}

/** Gives nothing where it does not apply. */
export type Reviser = (tree: Tree, selections: readonly Selection[]) => Revision | undefined;

export function mapSelection({ anchor, head }: Selection, map: (offset: number) => number): Selection {
  return { anchor: map(anchor), head: map(head) };
}

function collide(a: TextEdit, b: TextEdit): boolean {
  return a.start === b.start || (a.start < b.end && b.start < a.end);
}

/** Cursors in one list ask for the same edits, which are made once. Of changes that collide, the first wins. */
function reconcile(changes: readonly (Change | undefined)[]): { edits: TextEdit[]; kept: (Change | undefined)[] } {
  const edits: TextEdit[] = [];
  const seen = new Map<string, readonly TextEdit[]>();
  const kept = changes.map((change) => {
    if (!change) return undefined;
    const key = JSON.stringify(change.edits);
    const same = seen.get(key);
    if (same) return { ...change, edits: same };
    if (change.edits.some((edit) => edits.some((other) => collide(edit, other)))) return undefined;
    seen.set(key, change.edits);
    edits.push(...change.edits);
    return change;
  });
  return { edits: edits.sort((a, b) => a.start - b.start), kept };
}

/** Moves an offset from the text with one cursor's edits to the text with those of all. */
function amongAll(offset: number, own: readonly TextEdit[], all: readonly TextEdit[]): number {
  let shift = 0;
  for (const edit of own) {
    const into = offset - shift - edit.start;
    if (into < 0) break;
    if (into <= edit.text.length) {
      return all.slice(0, all.indexOf(edit)).reduce((sum, earlier) => sum + growthOf(earlier), edit.start + into);
    }
    shift += growthOf(edit);
  }
  return mapOffset(offset - shift, all, 'before');
}

/** Gives nothing when the command applies at no cursor. */
export function revise(tree: Tree, selections: readonly Selection[], command: StructuralCommand): Revision | undefined {
  const changes = selections.map((selection) => command(tree, selection));
  if (!changes.some(Boolean)) return undefined;
  const together = combine(tree, selections, changes);
  if (selections.length === 1 || !bracketsBalance(tree) || bracketsBalance(parse(together.text, tree.dialect)))
    return together;
  // Edits that are each valid can still conflict, as when one cursor deletes the form that another has just quoted.
  return combine(tree, selections, changes.slice(0, 1));
}

export function atAnyCursor(command: StructuralCommand): Reviser {
  return (tree, selections) => revise(tree, selections, command);
}

/** Runs a command only if it applies at every cursor, since otherwise some cursors would not get the typed text. */
export function atEveryCursor(command: StructuralCommand): Reviser {
  return (tree, selections) =>
    selections.length === 1 || selections.every((selection) => command(tree, selection))
      ? revise(tree, selections, command)
      : undefined;
}

/** Runs revisers one after another, each on the last one's result. One that does not apply is skipped. */
export function inSequence(revisers: readonly Reviser[]): Reviser {
  return (tree, selections) =>
    revisers.reduce<Revision | undefined>((done, reviser) => {
      const next = done ? reviser(parse(done.text, tree.dialect), done.selections) : reviser(tree, selections);
      return done && next ? { ...next, rounds: [...done.rounds, ...next.rounds] } : (next ?? done);
    }, undefined);
}

function combine(tree: Tree, selections: readonly Selection[], changes: readonly (Change | undefined)[]): Revision {
  const { edits, kept } = reconcile(changes);
  const text = applyEdits(tree.text, edits);
  const moved = selections.map((selection, index) => {
    const change = kept[index];
    return change?.selection
      ? mapSelection(change.selection, (offset) => amongAll(offset, change.edits, edits))
      : mapSelection(selection, (offset) => mapOffset(offset, edits, 'before'));
  });
  const spans = kept.flatMap((change): Span[] =>
    change?.reindent
      ? [
          {
            start: mapOffset(change.reindent.start, edits, 'before'),
            end: mapOffset(change.reindent.end, edits, 'after'),
          },
        ]
      : [],
  );
  if (spans.length === 0) return { rounds: [edits], text, selections: moved };

  const cursors = moved.map((selection) => selection.head);
  const indenting = indentEdits(edits.length > 0 ? parse(text, tree.dialect) : tree, spans, {
    comments: true,
    cursors,
  });
  return {
    rounds: [edits, indenting],
    text: applyEdits(text, indenting),
    selections: moved.map((selection) => mapSelection(selection, (offset) => mapOffset(offset, indenting, 'after'))),
  };
}
