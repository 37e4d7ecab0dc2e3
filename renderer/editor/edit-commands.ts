/** Undo, the clipboard commands and Select All act on what has the focus, and are disabled where that cannot use them. */
import type { Command, Commands } from '../workbench/commands/commands';
import { isTextField } from '../workbench/shell/focus';
import type { Workbench } from '../workbench/workbench';
import { monaco } from './monaco/monaco';

const CLIPBOARD_EVENTS = ['cut', 'copy', 'paste'] as const;

/** The focused editor may also be one side of a comparison. */
function focusedEditor(): monaco.editor.ICodeEditor | undefined {
  return monaco.editor.getEditors().find((editor) => editor.hasTextFocus());
}

/** In some browsers, Monaco takes its keys through a field. */
const isInField = (): boolean => isTextField(document.activeElement) && !focusedEditor();
const hasSelectedText = (): boolean => getSelection()?.isCollapsed === false && !focusedEditor();

function handleFields(commands: Commands): void {
  for (const action of ['undo', 'redo', 'cut', 'selectAll']) {
    commands.handle(`edit.${action}`, { when: isInField, run: () => document.execCommand(action) });
  }
  commands.handle('edit.copy', {
    when: () => isInField() || hasSelectedText(),
    run: () => document.execCommand('copy'),
  });
  commands.handle('edit.paste', {
    when: isInField,
    // A page may not ask the browser to paste. Inserting the text keeps the field's undo history.
    run: async () => document.execCommand('insertText', false, await navigator.clipboard.readText()),
  });
}

/** A native menu's Cut, Copy and Paste come as these events. Text takes them by itself, and a tree needs its handler. */
function forwardClipboardEvents(commands: Commands): void {
  for (const type of CLIPBOARD_EVENTS) {
    addEventListener(type, (event) => {
      if (isInField() || hasSelectedText() || !commands.isHandled(`edit.${type}`)) return;
      event.preventDefault();
      commands.run(`edit.${type}`);
    });
  }
}

/** Monaco's own action goes past the hooks of the editing modes, so the text is sent as the platform would send it. */
export function pasteText(editor: monaco.editor.ICodeEditor | undefined, text: string): void {
  const clipboardData = new DataTransfer();
  clipboardData.setData('text/plain', text);
  if (editor?.hasTextFocus())
    document.activeElement?.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
}

export function editCommands({ editors, commands }: Workbench): Command[] {
  handleFields(commands);
  forwardClipboardEvents(commands);

  const edit = (id: string, title: string, action: string): Command => ({
    id: `edit.${id}`,
    title,
    category: 'Edit',
    when: editors.hasTextFocus,
    enabled: () => focusedEditor() !== undefined,
    run: () => focusedEditor()?.trigger('command', action, undefined),
  });
  // The platform handles the keys of Cut, Copy and Paste, and a native menu has items of its own for them.
  const clipboard = (title: string): Command => ({
    ...edit(title.toLowerCase(), title, `editor.action.clipboard${title}Action`),
    menu: commands.host.native ? undefined : 'clipboard',
    textMenu: 'clipboard',
  });

  return [
    { ...edit('undo', 'Undo', 'undo'), menu: 'undo', keys: ['Mod+Z'] },
    { ...edit('redo', 'Redo', 'redo'), menu: 'undo', keys: ['Mod+Shift+Z'] },
    ...['Cut', 'Copy'].map(clipboard),
    { ...clipboard('Paste'), run: async () => pasteText(focusedEditor(), await navigator.clipboard.readText()) },
    { ...edit('selectAll', 'Select All', 'editor.action.selectAll'), menu: 'clipboard', keys: ['Mod+A'] },
  ];
}
