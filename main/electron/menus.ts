import type { ContextMenuParams, MenuItemConstructorOptions as Item } from 'electron';
import type { Menu } from '../protocol/services';

export interface MenuActions {
  runCommand(id: string): void;
  newWindow(): void;
  /** Only an installed app on macOS has this. */
  readonly linkCommand?: () => void;
}

const SEPARATOR: Item = { type: 'separator' };
/**
 * Electron's key for zooming in is Plus, which takes Shift on most keyboards. A hidden item keeps that key working
 * too.
 */
const ZOOM_IN: Item[] = [
  { role: 'zoomIn', accelerator: 'CommandOrControl+=' },
  { role: 'zoomIn', visible: false },
];

/** Electron has no chords, and a plain key in a menu would be taken from whoever types it. */
function acceleratorFor(key: string | undefined, isMac: boolean): string | undefined {
  if (key === undefined || key.includes(' ') || !/\b(Ctrl|Cmd|Alt)\+|\bF\d+$/.test(key)) return undefined;
  return key.replace(/\+\+$/, '+Plus').replace('Cmd', isMac ? 'Cmd' : 'Super');
}

/** Gives the page's menus, with the items that only the system can carry out added to them. */
export function menuTemplate(menus: Menu[], actions: MenuActions, isMac: boolean): Item[] {
  const toItem = (item: Menu['items'][number]): Item => {
    if (!item) return SEPARATOR;
    const accelerator = acceleratorFor(item.key, isMac);
    return {
      label: item.title.replaceAll('&', '&&'),
      // The page dispatches every key. The menu only shows them, and on a mac the page cancels them for it.
      ...(accelerator && { accelerator, registerAccelerator: false }),
      click: () => actions.runCommand(item.command),
    };
  };
  const { linkCommand } = actions;
  const install: Item[] = linkCommand ? [{ label: 'Install the lambent Command…', click: linkCommand }] : [];
  const system = new Map<string, Item[]>([
    [
      'File',
      [{ label: 'New Window', click: () => actions.newWindow() }, ...(isMac ? install : [{ role: 'quit' } as const])],
    ],
    // Monaco binds no keys to these, and on a mac they work only through the menu.
    ['Edit', [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }]],
    ['View', [...ZOOM_IN, { role: 'zoomOut' }, { role: 'resetZoom' }, { role: 'togglefullscreen' }]],
  ]);
  const titles = new Set(['File', 'Edit', ...menus.map(({ title }) => title), 'View']);
  const template = [...titles].map((title): Item => {
    const own = menus.find((menu) => menu.title === title)?.items.map(toItem) ?? [];
    const added = system.get(title) ?? [];
    const submenu = [...own, ...(own.length > 0 && added.length > 0 ? [SEPARATOR] : []), ...added];
    return { label: title, submenu, ...(title === 'Help' && { role: 'help' }) };
  });
  if (!isMac) return template;
  const help = template.findIndex(({ role }) => role === 'help');
  return [{ role: 'appMenu' }, ...template.toSpliced(help < 0 ? template.length : help, 0, { role: 'windowMenu' })];
}

/** Gives the menu, which may be empty, for a right click in a field, at the REPL, or on selected text. */
export function contextMenuTemplate({ isEditable, selectionText, editFlags }: ContextMenuParams): Item[] {
  const copy: Item = { role: 'copy', enabled: editFlags.canCopy };
  if (!isEditable) return selectionText === '' ? [] : [copy];
  return [{ role: 'cut', enabled: editFlags.canCut }, copy, { role: 'paste', enabled: editFlags.canPaste }];
}
