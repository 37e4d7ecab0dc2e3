import { effect } from '@preact/signals';
import { menusOf } from './menus';
import type { Workbench } from '../workbench';

/** Keeps a native menu up to date. Call it once the window is drawn, since the first menus tell the desktop app so. */
export function publishCommands({ commands, main, notices }: Workbench): void {
  if (commands.host.native) effect(() => void main.setMenus(menusOf(commands)).catch(notices.report));
}

/** A native menu can be opened over a dialog. Then only what the dialog handles may run, such as Undo in its field. */
export function runFromNativeMenu({ commands, dialogs }: Workbench, id: string): void {
  if (dialogs.open.value.length === 0 || commands.isHandled(id)) commands.run(id);
}
