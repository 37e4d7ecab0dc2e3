/** The Emacs keymap. Its keys run commands like any others, so the menus, the palette and the settings know them. */
import { isSuggesting } from '../../intelligence/suggestion-choice';
import { hasTerminalFocus } from '../../terminal/terminal';
import type { Command, Keymap } from '../../workbench/commands/commands';
import { keysOverlap } from '../../workbench/commands/keys';
import type { Workbench } from '../../workbench/workbench';
import { isPaneCommand, type KeymapSession } from '../keymap-session';
import { EmacsEditor } from './emacs-editor';
import { EMACS_KEYS } from './emacs-keys';
import { KillRing } from './kill-ring';
import { Killing } from './killing';
import { fromEmacs, toEmacs } from './notation';
import { textCommands } from './text-commands';

/** These keys also work outside the text, as at the REPL, where Ctrl+C stops. */
const GLOBAL = /^(Ctrl\+X |Alt\+X$)/;
/** `M-x` and `C-M-x` start the window's chords for its tools, so those move to `C-c x`. */
const TOOLS_PREFIX = /^(Ctrl\+)?Alt\+X /;
const IN_DIALOGS: Partial<Record<string, string>> = { n: 'ArrowDown', p: 'ArrowUp' };

function worksHere({ editors }: Workbench, command: Command, key: string): boolean {
  // In other texts, Monaco moves by words with some of paredit's keys.
  if (command.category === 'Structure') return editors.hasLispFocus();
  if (editors.hasTextFocus()) return !(/^Ctrl\+[NP]$/.test(key) && isSuggesting());
  // Ctrl+X cuts in a field, and in one side of a comparison.
  return GLOBAL.test(key) && !hasTerminalFocus() && !document.activeElement?.closest('input, .monaco-editor');
}

function translateDialogKeys(session: KeymapSession): void {
  const { dialogs } = session.workbench;
  function onKeyDown(press: KeyboardEvent): void {
    const dialog = dialogs.open.value.at(-1);
    const key = IN_DIALOGS[press.key];
    if (!dialog || !press.ctrlKey || (!key && press.key !== 'g')) return;
    press.preventDefault();
    if (key) press.target?.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
    else dialog.cancel();
  }
  addEventListener('keydown', onKeyDown);
  session.keep({ dispose: () => removeEventListener('keydown', onKeyDown) });
}

export function startEmacs(session: KeymapSession): Keymap {
  const { workbench } = session;
  const active = session.forEachEditor((editor) => new EmacsEditor(editor));
  const ring = new KillRing();
  const own = textCommands(session, new Killing(workbench, ring));
  const records = own.map(([name, title, , run]): Command => ({
    id: `emacs.${name}`,
    title,
    category: 'Edit',
    when: workbench.editors.hasTextFocus,
    enabled: () => workbench.editors.active.value !== undefined,
    run: () => {
      const target = active();
      target?.editor.focus();
      return target && run(target);
    },
  }));
  session.keep(ring, workbench.commands.register(records));
  session.status.value = 'Emacs';
  translateDialogKeys(session);

  const written = [...Object.entries(EMACS_KEYS), ...own.map(([name, , keys]) => [`emacs.${name}`, keys] as const)];
  const table = new Map(written.map(([id, keys]) => [id, keys.map(fromEmacs)]));
  // Only first strokes are compared, since a prefix of Emacs's takes all that starts with it.
  const taken = [...new Set([...table.values()].flat().map((key) => key.split(' ')[0]))];
  const isFree = (key: string, command: Command): boolean =>
    (isPaneCommand(command) && key !== 'Ctrl+X') || !taken.some((other) => keysOverlap(key, other));
  return {
    name: 'Emacs',
    label: toEmacs,
    bindingsOf: (command, usual) => {
      const moved = usual.filter((key) => TOOLS_PREFIX.test(key)).map((key) => key.replace(TOOLS_PREFIX, 'Ctrl+C X '));
      return [
        ...[...(table.get(command.id) ?? []), ...moved].map((key) => ({
          key,
          when: () => worksHere(workbench, command, key),
        })),
        ...usual.filter((key) => isFree(key, command)).map((key) => ({ key })),
      ];
    },
  };
}
