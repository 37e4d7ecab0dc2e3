/**
 * Starts the Vim engine of CodeMirror, which knows no editor. It drives ours through `VimEditor`, and needs these few
 * things besides. Its types describe all of CodeMirror's own editor, so they are cast here and nowhere else.
 */
import { initVim, type CodeMirrorConstructor, type CodeMirrorV, type Vim } from '@replit/codemirror-vim-core';
import { TextScanner } from './text-scanner';
import type { VimEditor } from './vim-editor';

type Listener = (...args: unknown[]) => void;
type Source = VimEditor | HTMLElement;

export const asEngineEditor = (editor: VimEditor): CodeMirrorV => editor as unknown as CodeMirrorV;
export const asVimEditor = (editor: CodeMirrorV): VimEditor => editor as unknown as VimEditor;

class Pos {
  constructor(
    public line: number,
    public ch: number,
  ) {}
}

/** The engine replays these keys in a repeated insertion, or in a mapping. */
const INSERT_KEYS: Record<string, string> = {
  Backspace: 'deleteLeft',
  Delete: 'deleteRight',
  Left: 'cursorLeft',
  Right: 'cursorRight',
  Up: 'cursorUp',
  Down: 'cursorDown',
  Home: 'cursorHome',
  End: 'cursorEnd',
};

export function startEngine(isMac: boolean): Vim {
  const host = {
    isMac,
    Pos,
    StringStream: TextScanner,
    commands: {
      undo: (editor: VimEditor) => editor.history.step('undo'),
      redo: (editor: VimEditor) => editor.history.step('redo'),
      newlineAndIndent: (editor: VimEditor) => editor.newline(),
    },
    // As in Vim's own Lisp mode, a word goes on through the punctuation of a name.
    isWordChar: (character: string) => /[\p{L}\p{N}_*+!?<>=-]/u.test(character),
    e_stop: (event: Partial<Event>) => {
      event.preventDefault?.();
      event.stopPropagation?.();
    },
    lookupKey: (key: string, _keymap: string, run: (binding: (editor: VimEditor) => void) => void) =>
      run(({ editor }) => editor.trigger('vim', INSERT_KEYS[key.replace('Arrow', '')], null)),
    on: (source: Source, type: string, listener: Listener) =>
      source instanceof HTMLElement ? source.addEventListener(type, listener) : source.on(type, listener),
    off: (source: Source, type: string, listener: Listener) =>
      source instanceof HTMLElement ? source.removeEventListener(type, listener) : source.off(type, listener),
    signal: (source: VimEditor, type: string, ...args: unknown[]) => source.signal(type, ...args),
  };
  const vim = initVim(host as unknown as CodeMirrorConstructor);
  // The engine would otherwise read patterns as JavaScript's.
  vim.setOption('pcre', false);
  return vim;
}
