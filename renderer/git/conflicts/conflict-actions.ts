/** Settles conflicts: one at a time by an edit, or a whole file at once. */
import { counted } from '../../../interpreter/base/wording';
import { baseName } from '../../base/paths';
import type { TextDocument } from '../../editor/documents/document';
import type { monaco } from '../../editor/monaco/monaco';
import { goToLine } from '../diffs/hunk-actions';
import { linesOf } from '../diffs/hunks';
import { replacingLines } from '../editor/line-edits';
import type { GitRunner } from '../git-runner';
import { chosenLines, conflictsIn, type Choice, type Conflict } from '../../../interpreter/syntax/conflict-markers';

/** An editor that shows a file with conflicts. */
export interface ConflictView {
  readonly editor: monaco.editor.ICodeEditor;
  readonly document: TextDocument;
}

/** Gives the conflict at the cursor, or else the nearest one after it, or else the last. */
export function currentConflict({ editor }: ConflictView, conflicts: readonly Conflict[]): Conflict | undefined {
  const line = (editor.getPosition()?.lineNumber ?? 1) - 1;
  return conflicts.find(({ end }) => end >= line) ?? conflicts.at(-1);
}

/** Goes round from the last conflict to the first. */
export function goToConflict({ editor, document }: ConflictView, direction: 'next' | 'previous' | 'current'): void {
  const conflicts = conflictsIn(document.model.getLinesContent());
  const line = (editor.getPosition()?.lineNumber ?? 1) - 1;
  const target = {
    next: conflicts.find(({ start }) => start > line) ?? conflicts.at(0),
    previous: conflicts.findLast(({ end }) => end < line) ?? conflicts.at(-1),
    current: currentConflict({ editor, document }, conflicts),
  }[direction];
  if (target) goToLine(editor, target.start + 1);
}

/** This is an edit, which Undo takes back. */
export function settleConflict(view: ConflictView, choice: Choice): void {
  const { model } = view.document;
  const lines = model.getLinesContent();
  const conflict = currentConflict(view, conflictsIn(lines));
  if (!conflict) throw new Error('No conflict is marked in this file.');
  view.document.edit([replacingLines(model, conflict.start, conflict.end + 1, chosenLines(lines, conflict, choice))]);
  view.editor.setPosition({ lineNumber: conflict.start + 1, column: 1 });
  goToConflict(view, 'current');
  view.editor.focus();
}

/** Asks before files that still have markers are staged. False means to stop. */
export async function confirmMarkers({ workbench }: GitRunner, paths: readonly string[]): Promise<boolean> {
  for (const path of paths) {
    // A file that is binary or deleted has no markers.
    const { length } = conflictsIn(linesOf(await workbench.documents.textOf(path).catch(() => '')));
    const question = {
      title: `${baseName(path)} still has ${counted(length, 'conflict')}`,
      detail: 'Its markers would be committed as text.',
      choices: ['Mark as Resolved'],
    };
    if (length > 0 && !(await workbench.dialogs.ask(question))) return false;
  }
  return true;
}

export async function takeWholeSide(runner: GitRunner, path: string, side: 'ours' | 'theirs'): Promise<void> {
  const [name, whose] = [baseName(path), side === 'ours' ? 'our' : 'their'];
  const isConfirmed = await runner.workbench.dialogs.ask({
    title: `Take ${whose} version of ${name}?`,
    detail: 'It replaces the whole file, or deletes it if that side did. You can undo this.',
    choices: ['Take It'],
  });
  if (!isConfirmed || !(await runner.saving.saveAll(runner.unsavedAt([path])))) return;
  runner.announce(
    `Took ${whose} version of ${name}.`,
    await runner.run('Resolving', { kind: 'take-side', path, side }),
  );
}
