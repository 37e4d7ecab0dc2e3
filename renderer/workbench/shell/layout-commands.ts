import type { Command } from '../commands/commands';
import type { Dock } from './layout';
import { openMenuBar } from './menu-bar';
import type { Workbench } from '../workbench';

export function layoutCommands({ layout, editors, commands, menus }: Workbench): Command[] {
  const toggle = (dock: Dock, title: string, keys: string[]): Command => ({
    id: `view.${dock}Pane`,
    title,
    category: 'View',
    menu: 'layout',
    keys,
    run: () => {
      if (layout.panesOf(dock).some((pane) => layout.hasFocus(pane.id))) editors.focus();
      layout.change(dock, { isOpen: !layout.isShown(dock) });
    },
  });

  function cycle(step: number): void {
    const front = (dock: Dock): string[] => (layout.isShown(dock) ? [layout.frontPane(dock)?.id ?? []].flat() : []);
    const stops = [undefined, ...front('bottom'), ...front('tools'), ...front('right'), ...front('left')];
    const current = Math.max(
      0,
      stops.findIndex((id) => id !== undefined && layout.hasFocus(id)),
    );
    const next = stops[(current + step + stops.length) % stops.length];
    if (next === undefined) editors.focus();
    else layout.focus(next);
  }

  return [
    toggle('left', 'Toggle Left Pane', ['Mod+B']),
    toggle('bottom', 'Toggle Bottom Pane', ['Mod+J']),
    toggle('right', 'Toggle Right Pane', ['Mod+Shift+B']),
    { ...toggle('tools', 'Toggle Tools', []), enabled: () => layout.panesOf('tools').length > 0 },
    { id: 'go.nextPane', title: 'Next Pane', category: 'Go', menu: 'panes', keys: ['F6'], run: () => cycle(1) },
    {
      id: 'go.previousPane',
      title: 'Previous Pane',
      category: 'Go',
      menu: 'panes',
      keys: ['Shift+F6'],
      run: () => cycle(-1),
    },
    {
      id: 'go.menuBar',
      title: 'Go to Menu Bar',
      category: 'Go',
      browserKeys: ['F10'],
      enabled: () => !commands.host.native,
      run: () => openMenuBar(commands, menus, 0),
    },
  ];
}
