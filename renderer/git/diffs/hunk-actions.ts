/** Stages, unstages and reverts parts of a file, in the editor and in a diff alike. */
import { counted } from '../../../interpreter/base/wording';
import type { Encoding } from '../../../main/protocol/services';
import type { TextDocument } from '../../editor/documents/document';
import { monaco } from '../../editor/monaco/monaco';
import type { GitRunner } from '../git-runner';
import type { Comparison, Side } from './comparison';
import { firstLineOf, hunkAt, hunksWithin, linesOf, reversed, withHunks, type Hunk } from './hunks';
import { replacingLines } from '../editor/line-edits';

/** An editor that shows the new side of a comparison, with the hunks as they are now. */
export interface HunkView {
  readonly editor: monaco.editor.ICodeEditor;
  readonly comparison: Comparison;
  readonly document?: TextDocument;
  readonly hunks: readonly Hunk[];
}

/** Gives the selected lines of the hunks or, with nothing selected, the hunk at the cursor. */
function chosenHunks({ editor, hunks }: HunkView): Hunk[] {
  const selection = editor.getSelection();
  if (!selection || selection.isEmpty()) {
    const hunk = hunkAt(hunks, (selection?.startLineNumber ?? 1) - 1);
    return hunk ? [hunk] : [];
  }
  return hunksWithin(hunks, selection.startLineNumber - 1, selection.endLineNumber - Number(selection.endColumn === 1));
}

export function goToLine(editor: monaco.editor.ICodeEditor, lineNumber: number): void {
  editor.setPosition({ lineNumber, column: 1 });
  editor.revealLineInCenterIfOutsideViewport(lineNumber, monaco.editor.ScrollType.Immediate);
}

/** Goes round from the last hunk to the first. */
export function goToHunk({ editor, hunks }: HunkView, direction: 'next' | 'previous'): void {
  const line = (editor.getPosition()?.lineNumber ?? 1) - 1;
  const starts = hunks.map(firstLineOf);
  const target =
    direction === 'next'
      ? (starts.find((start) => start > line) ?? starts.at(0))
      : (starts.findLast((start) => start < line) ?? starts.at(-1));
  if (target !== undefined) goToLine(editor, target + 1);
}

/** A version that is plain ASCII does not tell its encoding, and takes that of the text that is added to it. */
function encodingFor({ text, encoding }: Side, added: Encoding): Encoding {
  const isUndecided = encoding === 'utf-8' && !/[^\0-\x7f]/.test(text);
  return isUndecided && added !== 'utf-8-bom' && !added.startsWith('utf-16') ? added : encoding;
}

function check(hunks: readonly Hunk[]): void {
  if (hunks.length === 0) throw new Error('There is no change at the cursor.');
}

/** The text is taken from the editor, saved or not. */
export async function stageHunks(runner: GitRunner, view: HunkView, hunks = chosenHunks(view)): Promise<void> {
  const { subject, before, isDivisible } = view.comparison;
  const { document } = view;
  const { path } = subject.file;
  if (!document || !before.version || !isDivisible) throw new Error('This file can be staged only as a whole.');
  check(hunks);
  const text = withHunks(before.text, document.model.getLinesContent(), hunks);
  const encoding = encodingFor(before, document.encoding.value);
  await runner.run('Staging', { kind: 'stage-text', path, replaces: before.version.id, text, encoding });
}

export async function unstageHunks(runner: GitRunner, view: HunkView, hunks = chosenHunks(view)): Promise<void> {
  const { subject, before, after, isDivisible } = view.comparison;
  const { path } = subject.file;
  if (!after.version || !isDivisible) throw new Error('This file can be unstaged only as a whole.');
  check(hunks);
  const text = withHunks(after.text, linesOf(before.text), hunks.map(reversed));
  const encoding = encodingFor(after, before.encoding);
  await runner.run('Unstaging', { kind: 'stage-text', path, replaces: after.version.id, text, encoding });
}

/** Reverting is an edit, which Undo takes back. A file that was saved is saved again, once a copy of it is kept. */
export async function revertHunks(runner: GitRunner, view: HunkView, hunks = chosenHunks(view)): Promise<void> {
  const { document, comparison, editor } = view;
  if (!document || !comparison.before.version) throw new Error('This file’s changes can be discarded only as a whole.');
  check(hunks);
  const revision = document.revision.value;
  const isConfirmed = await runner.workbench.dialogs.ask({
    title: `Discard ${hunks.length === 1 ? 'this change' : counted(hunks.length, 'change')} in ${document.name}?`,
    detail: 'The lines go back to how Git has them. Undo brings yours back.',
    choices: ['Discard'],
  });
  if (!isConfirmed) return;
  const wasSaved = !document.isDirty.value;
  if (wasSaved && !(await runner.run('Keeping a copy', { kind: 'keep-copy', path: document.id }))) return;
  if (document.revision.value !== revision)
    throw new Error(`${document.name} has just changed. Nothing was discarded.`);
  const old = linesOf(comparison.before.text);
  document.edit(
    hunks.map((hunk) =>
      replacingLines(document.model, hunk.newStart, hunk.newEnd, old.slice(hunk.oldStart, hunk.oldEnd)),
    ),
  );
  editor.focus();
  if (wasSaved) await runner.saving.save(document, { asIs: true });
}
