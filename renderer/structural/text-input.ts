/**
 * Decides what each editing mode makes of typed, composed or pasted text. Where it gives no edit, the text goes in as
 * it is.
 */
import { parinferType, plainType } from '../../interpreter/syntax/editing/auto-closing';
import { atAnyCursor, atEveryCursor, inSequence, type Reviser } from '../../interpreter/syntax/editing/cursors';
import { spanOf, type Selection, type StructuralCommand } from '../../interpreter/syntax/editing/edits';
import { paste, withOwnClosers } from '../../interpreter/syntax/editing/pasting';
import { bracketsBalance, parse } from '../../interpreter/syntax/tree';
import { newline, sparedDelimiters, strictType } from '../../interpreter/syntax/editing/typing';
import type { Settings } from '../../main/protocol/services';
import { withParinfer } from './parinfer-paste';

export type EditingMode = Settings['editingMode'];

/** An input method commits a phrase at a time, so more characters than this are taken for a paste. */
const MAX_PHRASE_LENGTH = 100;

/** Text that does not balance is edited plainly, or it could never be mended. */
export function ifBalanced(reviser: Reviser): Reviser {
  return (tree, selections) => (bracketsBalance(tree) ? reviser(tree, selections) : undefined);
}

function either(first: Reviser, second: Reviser): Reviser {
  return (tree, selections) => first(tree, selections) ?? second(tree, selections);
}

/** Parinfer infers the closers of one line, and of whole lines, whose indentation says where they belong. */
function needsOwnClosers(text: string, mode: EditingMode): boolean {
  return mode === 'strict' || /^\S.*[\r\n].*\S$/s.test(text);
}

/** `texts` has one text for all cursors, or one for each in the order of their places. */
export function pasting(texts: readonly string[], mode: EditingMode, lineBreak: string): Reviser {
  const commands = texts.map(
    (text): StructuralCommand =>
      (tree, selection) =>
        paste(text, lineBreak)(tree, selection) ??
        (needsOwnClosers(text, mode)
          ? paste(withOwnClosers(text, tree.dialect), lineBreak)(tree, selection)
          : undefined),
  );
  const pasteFor = (selections: readonly Selection[]): StructuralCommand => {
    const inOrder = selections.toSorted((a, b) => a.head - b.head);
    return (tree, selection) => commands[inOrder.indexOf(selection) % commands.length](tree, selection);
  };
  const isOneLine = texts.every((text) => !/[\r\n]/.test(text));
  return ifBalanced((tree, selections) => {
    if (mode === 'plain') return undefined;
    // To Parinfer, blanks are indentation, and a bracket that is replaced within a line is one to infer anew.
    const isInferred = (): boolean =>
      texts.every((text) => text.trim() === '') ||
      (isOneLine && selections.some((selection) => sparedDelimiters(tree, spanOf(selection)) !== ''));
    if (mode === 'parinfer' && isInferred()) return undefined;
    return (mode === 'strict' ? atEveryCursor(pasteFor(selections)) : withParinfer(pasteFor))(tree, selections);
  });
}

export function typing(text: string, mode: EditingMode, lineBreak: string): Reviser {
  const strictly = (character: string): Reviser => ifBalanced(atAnyCursor(strictType(character, lineBreak)));
  if (text === '\n') return atAnyCursor(newline(lineBreak));
  if (text.length > 1) {
    const whole = pasting([text], mode, lineBreak);
    const isPhrase = text.length <= MAX_PHRASE_LENGTH && !/[\r\n]/.test(text);
    if (mode !== 'strict' || !isPhrase) return whole;
    const byKeys = inSequence(Array.from(text, strictly));
    return (tree, selections) =>
      (bracketsBalance(parse(text, tree.dialect)) ? either(whole, byKeys) : byKeys)(tree, selections);
  }
  const help = atEveryCursor((mode === 'parinfer' ? parinferType : plainType)(text, lineBreak));
  const atBareCursors: Reviser = (tree, selections) =>
    selections.every(({ anchor, head }) => anchor === head) ? help(tree, selections) : undefined;
  return mode === 'strict' ? either(strictly(text), atBareCursors) : atBareCursors;
}

/** Whether Parinfer should follow the edit that `typing` makes. It has no part in a new line or a paste. */
export function isKeystroke(text: string): boolean {
  return text.length === 1 && text !== '\n';
}

export function hasStructure(text: string): boolean {
  return /[()[\]{}";\r\n]/.test(text);
}
