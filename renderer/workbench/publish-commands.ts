import { effect, untracked } from '@preact/signals';
import { menusOf } from './menus';
import type { Workbench } from './workbench';

/** Call it once the window is drawn, which the first menus tell the desktop app. It keeps a native menu up to date, and reports keys that cannot work. */
export function publishCommands({ commands, main, notices }: Workbench): void {
  if (commands.host.native) effect(() => void main.setMenus(menusOf(commands)).catch(notices.report));
  effect(() => {
    const problems = commands.problems();
    if (problems.length > 0) untracked(() => notices.show('warning', `In the settings’ keys: ${problems.join(' ')}`));
  });
}

/** A native menu can be opened over a dialog. Then only what the dialog handles may run, such as Undo in its field. */
export function runFromNativeMenu({ commands, dialogs }: Workbench, id: string): void {
  if (dialogs.open.value.length === 0 || commands.isHandled(id)) commands.run(id);
}
