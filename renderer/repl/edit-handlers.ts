import type { Terminal } from '@xterm/xterm';
import type { Commands } from '../workbench/commands/commands';
import { UNDO } from './input-keys';

/** The Edit menu at the prompt. The transcript cannot be cut, and the prompt has no redo. */
export function handleEditCommands(commands: Commands, terminal: Terminal): void {
  const when = (): boolean => document.activeElement === terminal.textarea;
  const never = { when, enabled: () => false, run: () => undefined };
  commands.handle('edit.undo', { when, run: () => terminal.input(UNDO) });
  commands.handle('edit.redo', never);
  commands.handle('edit.cut', never);
  commands.handle('edit.copy', {
    when,
    enabled: () => terminal.hasSelection(),
    run: () => navigator.clipboard.writeText(terminal.getSelection()),
  });
  commands.handle('edit.paste', { when, run: async () => terminal.paste(await navigator.clipboard.readText()) });
  commands.handle('edit.selectAll', { when, run: () => terminal.selectAll() });
}
