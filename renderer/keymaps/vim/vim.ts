/** The Vim keymap. */
import { effect, untracked } from '@preact/signals';
import type { Keymap } from '../../workbench/commands/commands';
import { isPaneCommand, type KeymapSession } from '../keymap-session';
import { startEngine } from './engine';
import { defineCommands, sequencesOf } from './vim-commands';
import { VimKeys } from './vim-keys';

/** Vim has a use for these in the text, so no command keeps them. */
const VIMS_OWN = /^Ctrl\+[ABCDEFINOQRTUVWXY[\]]( |$)/;
/** A line of the settings may only set things up. It runs before the user has asked for any edit. */
const SETTING_UP = /^:?\s*([nvio]?(nore)?map|[nvi]m|nn|vn|ino|unmap|set?)\s/;

export function startVim(session: KeymapSession): Keymap {
  const { workbench, keys } = session;
  const { commands, editors, notices, settings } = workbench;
  const vim = startEngine(commands.host.platform === 'mac');
  defineCommands(vim, workbench);
  const active = session.forEachEditor((editor) => new VimKeys(workbench, vim, editor));

  function runVimrc(lines: readonly string[]): void {
    const wrong = lines.filter((line) => !SETTING_UP.test(line));
    for (const line of lines) if (!wrong.includes(line)) active()?.runLine(line);
    if (wrong.length > 0)
      notices.show('warning', `"vimrc" takes only mappings and set, so “${wrong[0]}” was left out.`);
  }

  // The engine needs a text to run a line in, so the lines wait for the first one.
  let unrun = settings.peek().vimrc;
  const stopRunning = effect(() => {
    if (!editors.active.value) return;
    untracked(() => runVimrc(unrun));
    unrun = [];
  });
  session.keep(
    { dispose: stopRunning },
    { dispose: effect(() => void (session.status.value = active()?.status.value ?? '')) },
    keys.yieldTo(({ key }) => {
      const editor = editors.hasTextFocus() ? active() : undefined;
      return editor !== undefined && (key === 'Escape' ? !editor.isAtRest : key === 'Ctrl+P' && editor.isInserting);
    }),
  );
  return {
    name: 'Vim',
    bindingsOf: (command, own) =>
      own.filter((key) => isPaneCommand(command) || !VIMS_OWN.test(key)).map((key) => ({ key })),
    sequencesOf,
  };
}
