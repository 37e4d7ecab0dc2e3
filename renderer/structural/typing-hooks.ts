/**
 * Overrides Monaco's own commands that type, paste and delete. They are told the text that was typed, whichever keys
 * made it, and run only when no suggestion has taken the key.
 */
import { deleteEmptyPair } from '../../interpreter/syntax/editing/auto-closing';
import { atAnyCursor, atEveryCursor, type Reviser } from '../../interpreter/syntax/editing/cursors';
import { cursorAt, spanOf, type StructuralCommand } from '../../interpreter/syntax/editing/edits';
import { lineStart } from '../../interpreter/syntax/lines';
import { keepsBalance } from '../../interpreter/syntax/editing/paredit';
import { bracketsBalance, parse } from '../../interpreter/syntax/tree';
import { strictBackspace, strictDeleteForward, strictDeleteWord } from '../../interpreter/syntax/editing/typing';
import { monaco } from '../editor/monaco/monaco';
import type { StructuralEditor } from './structural-editor';
import { hasStructure, ifBalanced, isKeystroke, pasting, typing, type EditingMode } from './text-input';

/** What Monaco gives its commands `type` and `paste`. */
interface Payload {
  readonly text: string;
  /** The text is a line that was copied with nothing selected. */
  readonly pasteOnNewLine?: boolean;
  /** What was copied at each of several cursors. */
  readonly multicursorText?: readonly string[] | null;
}

/** Deleting from these cannot touch a bracket, a quote, an escape, a comment's start or a line's end. */
const HARMLESS_TEXT = /^[^()[\]{}";\\#|?]+$/;
/** Reading a paste of more characters than this would freeze the page, so it goes in as it is. */
const MAX_CHECKED_PASTE_LENGTH = 1024 * 1024;
/** Indenting a form of more characters than this would freeze the page, so Enter before one only adds a line. */
const MAX_MOVED_LENGTH = 500_000;

function hasSelection({ editor }: StructuralEditor): boolean {
  return editor.getSelections()?.some((selection) => !selection.isEmpty()) ?? false;
}

/** Whether each selection, with the given numbers of characters on its sides, is plain words within one line. */
function isHarmless({ editor, model }: StructuralEditor, before: number, after: number): boolean {
  return (editor.getSelections() ?? []).every(({ startLineNumber: line, startColumn, endLineNumber, endColumn }) => {
    const [start, end] = [startColumn - before, endColumn + after];
    if (!model || line !== endLineNumber || start < 1 || end > model.getLineMaxColumn(line)) return false;
    const textOf = (from: number, to: number): string => model.getValueInRange(new monaco.Range(line, from, line, to));
    return !/[\\?]/.test(textOf(start - 1, start)) && HARMLESS_TEXT.test(textOf(start, end));
  });
}

function runStrictly(target: StructuralEditor, command: StructuralCommand): boolean {
  return target.revise(ifBalanced(atAnyCursor(command)), target.excerpt('nearby'));
}

function backspace(target: StructuralEditor, mode: EditingMode): boolean {
  if (isHarmless(target, 1, 0)) return false;
  if (mode === 'strict') return runStrictly(target, strictBackspace);
  return (
    !hasSelection(target) && target.revise(atEveryCursor(deleteEmptyPair), target.excerpt('nearby'), { isTyping: true })
  );
}

function type(target: StructuralEditor, text: string, mode: EditingMode): boolean {
  const replacesStructure = mode === 'strict' && hasSelection(target) && !isHarmless(target, 0, 0);
  const excerpt = (hasStructure(text) || replacesStructure) && target.excerpt('nearby');
  if (!excerpt) return false;
  const options = { isTyping: isKeystroke(text), maxFormLength: text === '\n' ? MAX_MOVED_LENGTH : Infinity };
  if (target.revise(typing(text, mode, excerpt.lineBreak), excerpt, options)) return true;
  if (text.length === 1 && hasSelection(target)) return false;
  // Monaco would indent and shift text from the keyboard by its own rules, but not text from another source.
  target.editor.trigger('structure', 'type', { text });
  return true;
}

/** As in Monaco, a text with a part or a line for each cursor is spread over them. */
function spread({ text, multicursorText, pasteOnNewLine }: Payload, cursors: number): readonly string[] {
  if (cursors === 1) return [text];
  if (multicursorText?.length === cursors) return multicursorText;
  const lines = text.replace(/\r?\n$/, '').split(/\r\n?|\n/);
  return lines.length === cursors && !pasteOnNewLine ? lines : [text];
}

function paste(target: StructuralEditor, payload: Payload, mode: EditingMode, refuse: () => void): boolean {
  const isLine = payload.pasteOnNewLine === true && !hasSelection(target);
  if (mode === 'plain' || payload.text.length > MAX_CHECKED_PASTE_LENGTH) return false;
  const excerpt = target.excerpt('nearby');
  if (!excerpt) return false;
  // Monaco puts a whole line above the cursor's, and leaves the cursor where it is.
  if (mode === 'strict' && isLine && bracketsBalance(parse(payload.text, excerpt.tree.dialect))) return false;
  const texts = spread(payload, excerpt.selections.length);
  const reviser = pasting(texts, mode, excerpt.lineBreak);
  const atLineStarts: Reviser = (tree, selections) =>
    reviser(
      tree,
      selections.map(({ head }) => cursorAt(lineStart(tree.text, head))),
    );
  if (target.revise(isLine ? atLineStarts : reviser, excerpt)) return true;
  const asItIs = excerpt.selections
    .map(spanOf)
    .sort((a, b) => a.start - b.start)
    .map((span, index) => ({ ...span, text: texts[index % texts.length] }));
  const isRefused = mode === 'strict' && bracketsBalance(excerpt.tree) && !keepsBalance(excerpt.tree, asItIs);
  if (isRefused) refuse();
  return isRefused;
}

export function hookTyping(
  structuralOf: (editor: unknown) => StructuralEditor | undefined,
  mode: () => EditingMode,
  refusePaste: () => void,
): void {
  /** `handle` tells whether it did the work. If not, Monaco does. */
  function hook(id: string, handle: (target: StructuralEditor, payload: Payload) => boolean): void {
    monaco.editor.registerCommand(id, (_, payload: Payload) => {
      const editor = monaco.editor.getEditors().find((each) => each.hasTextFocus());
      const target = structuralOf(editor);
      const isOurs = target?.model && !target.isReadOnly && !target.editor.inComposition;
      if (!isOurs || !handle(target, payload)) editor?.trigger('keyboard', id, payload);
    });
  }
  const strictly = (target: StructuralEditor, command: StructuralCommand): boolean =>
    mode() === 'strict' && runStrictly(target, command);

  hook('type', (target, { text }) => type(target, text, mode()));
  hook('paste', (target, payload) => paste(target, payload, mode(), refusePaste));
  hook('deleteLeft', (target) => backspace(target, mode()));
  hook('deleteRight', (target) => !isHarmless(target, 0, 1) && strictly(target, strictDeleteForward));
  hook('deleteWordLeft', (target) => strictly(target, strictDeleteWord('backward')));
  hook('deleteWordRight', (target) => strictly(target, strictDeleteWord('forward')));
}
