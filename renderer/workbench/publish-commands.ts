import { effect, untracked } from '@preact/signals';
import { menusOf } from './menus';
import type { Workbench } from './workbench';

/** Call it once every command is registered. It keeps a native menu up to date, and reports keys that cannot work. */
export function publishCommands({ commands, main, notices }: Workbench): void {
  if (commands.host.native) effect(() => void main.setMenus(menusOf(commands)).catch(notices.report));
  effect(() => {
    const problems = commands.problems();
    if (problems.length > 0) untracked(() => notices.show('warning', `In the settings’ keys: ${problems.join(' ')}`));
  });
}
