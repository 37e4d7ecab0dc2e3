/**
 * The list of suggestions opens by itself, so its first item is only an offer, which Tab takes. Enter takes an item
 * that the user has moved to, or has just asked for. Otherwise it starts a new line.
 */
import { monaco, type CodeEditor } from '../editor/monaco/monaco';

const { KeyCode } = monaco;
const LIST_KEYS = [KeyCode.UpArrow, KeyCode.DownArrow, KeyCode.PageUp, KeyCode.PageDown];
/** With Ctrl, these move in the list on a Mac. */
const MAC_LIST_KEYS = [KeyCode.KeyN, KeyCode.KeyP];

export function isSuggesting(): boolean {
  return document.querySelector('.suggest-widget.visible') !== null;
}

function setChosen(editor: CodeEditor, isChosen: boolean): void {
  const acceptSuggestionOnEnter = isChosen ? 'on' : 'off';
  if (editor.getOption(monaco.editor.EditorOption.acceptSuggestionOnEnter) === acceptSuggestionOnEnter) return;
  editor.updateOptions({ acceptSuggestionOnEnter });
  editor.getContainerDomNode().classList.toggle('suggestion-chosen', isChosen);
}

export function askForSuggestions(editor: CodeEditor): void {
  editor.focus();
  setChosen(editor, true);
  editor.trigger('command', 'editor.action.triggerSuggest', null);
}

export function followSuggestionChoice(editor: CodeEditor): void {
  editor.onKeyDown(({ keyCode, ctrlKey }) => {
    const movesInList = LIST_KEYS.includes(keyCode) || (ctrlKey && MAC_LIST_KEYS.includes(keyCode));
    if (movesInList && isSuggesting()) setChosen(editor, true);
  });
  editor.onDidChangeModelContent(() => setChosen(editor, false));
  editor.onDidChangeCursorPosition(() => setChosen(editor, false));
}
