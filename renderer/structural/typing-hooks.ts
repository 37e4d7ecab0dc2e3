/**
 * Stands in for Monaco's own commands that type and delete. They are told the text that was typed, whichever keys
 * made it, and run only when no suggestion has taken the key.
 */
import { deleteEmptyPair, parinferType, plainType } from '../../interpreter/syntax/auto-closing';
import type { StructuralCommand } from '../../interpreter/syntax/edits';
import { bracketsBalance } from '../../interpreter/syntax/tree';
import {
  newline,
  strictBackspace,
  strictDeleteForward,
  strictDeleteWord,
  strictType,
  STRUCTURAL_CHARACTERS,
} from '../../interpreter/syntax/typing';
import type { Settings } from '../../main/protocol';
import { monaco } from '../editor/monaco';
import type { StructuralEditor } from './structural-editor';

export type EditingMode = Settings['editingMode'];

/** Deleting from these cannot touch a bracket, a quote, an escape, a comment's start or a line's end. */
const HARMLESS_TEXT = /^[^()[\]{}";\\#|?]+$/;

function hasSelection({ editor }: StructuralEditor): boolean {
  return editor.getSelections()?.some((selection) => !selection.isEmpty()) ?? false;
}

/** Text that does not balance is edited plainly, or it could never be mended. */
function runStrictly(
  target: StructuralEditor,
  command: StructuralCommand,
  excerpt = target.excerpt('nearby'),
): boolean {
  return excerpt !== undefined && bracketsBalance(excerpt.tree) && target.run(command, excerpt);
}

/** Help is given at all of the cursors or at none, since those without it would get nothing typed. */
function runEverywhere(
  target: StructuralEditor,
  command: StructuralCommand,
  excerpt = target.excerpt('nearby'),
): boolean {
  const applies = excerpt?.selections.every((selection) => command(excerpt.tree, selection));
  return applies === true && target.run(command, excerpt);
}

function backspace(target: StructuralEditor, mode: EditingMode): boolean {
  if (isHarmless(target, 1, 0)) return false;
  return mode === 'strict'
    ? runStrictly(target, strictBackspace)
    : !hasSelection(target) && runEverywhere(target, deleteEmptyPair);
}

function type(target: StructuralEditor, text: string, mode: EditingMode): boolean {
  const isStructural = STRUCTURAL_CHARACTERS.has(text);
  const replacesStructure = mode === 'strict' && hasSelection(target) && !isHarmless(target, 0, 0);
  const excerpt = (text === '\n' || isStructural || replacesStructure) && target.excerpt('nearby');
  if (!excerpt) return false;
  if (text === '\n') return target.run(newline(excerpt.lineBreak), excerpt);
  if (mode === 'strict' && runStrictly(target, strictType(text, excerpt.lineBreak), excerpt)) return true;
  if (hasSelection(target)) return false;
  const help = (mode === 'parinfer' ? parinferType : plainType)(text, excerpt.lineBreak);
  // Monaco would close brackets by colours that may be out of date, but not for text from another source.
  if (!runEverywhere(target, help, excerpt)) target.editor.trigger('structure', 'type', { text });
  return true;
}

/** Whether each selection, with so many characters on its sides, is plain words within one line. */
function isHarmless({ editor, model }: StructuralEditor, before: number, after: number): boolean {
  return (editor.getSelections() ?? []).every(({ startLineNumber, startColumn, endLineNumber, endColumn }) => {
    const line = model?.getLineContent(startLineNumber) ?? '';
    const [start, end] = [startColumn - 1 - before, endColumn - 1 + after];
    if (startLineNumber !== endLineNumber || start < 0 || end > line.length) return false;
    return !/[\\?]/.test(line.charAt(start - 1)) && HARMLESS_TEXT.test(line.slice(start, end));
  });
}

export function hookTyping(
  structuralOf: (editor: unknown) => StructuralEditor | undefined,
  mode: () => EditingMode,
): void {
  /** `handle` tells whether it did the work. If not, Monaco does. */
  function hook(id: string, handle: (target: StructuralEditor, payload?: { text: string }) => boolean): void {
    monaco.editor.registerCommand(id, (_, payload?: { text: string }) => {
      const editor = monaco.editor.getEditors().find((each) => each.hasTextFocus());
      const target = structuralOf(editor);
      const isOurs = target?.model && !target.isReadOnly && !target.editor.inComposition;
      if (!isOurs || !handle(target, payload)) editor?.trigger('keyboard', id, payload);
    });
  }
  const strictly = (target: StructuralEditor, command: StructuralCommand): boolean =>
    mode() === 'strict' && runStrictly(target, command);

  hook('type', (target, payload) => type(target, payload?.text ?? '', mode()));
  hook('deleteLeft', (target) => backspace(target, mode()));
  hook('deleteRight', (target) => !isHarmless(target, 0, 1) && strictly(target, strictDeleteForward));
  hook('deleteWordLeft', (target) => strictly(target, strictDeleteWord('backward')));
  hook('deleteWordRight', (target) => strictly(target, strictDeleteWord('forward')));
}
