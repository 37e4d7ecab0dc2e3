import { effect, untracked } from '@preact/signals';
import * as v from 'valibot';
import { Settings } from '../../main/protocol';
import type { Command } from './commands';
import type { Dock } from './layout';
import { openMenuBar } from './menu-bar';
import { menusOf } from './menus';
import { pick } from './quick-pick';
import type { Workbench } from './workbench';

const RECENT_COMMANDS = 8;
const THEMES = [
  { label: 'Follow the System', theme: 'system' },
  { label: 'Dark', theme: 'dark' },
  { label: 'Light', theme: 'light' },
];

function paletteCommand({ commands, dialogs, state }: Workbench): Command {
  const recent = state.part('recent-commands', v.array(v.string()), []);
  const id = 'view.palette';
  async function run(): Promise<void> {
    const rank = (command: Command): number => [...recent.value, command.id].indexOf(command.id);
    const items = commands.all.value
      .filter((command) => command.id !== id && commands.isEnabled(command.id))
      .toSorted((first, second) => rank(first) - rank(second) || first.title.localeCompare(second.title))
      .map(({ id, title, category }) => ({ id, label: title, detail: category, shortcut: commands.keyLabel(id) }));
    const chosen = await pick(dialogs, { title: 'Commands', placeholder: 'Type a command’s name', items });
    if (!chosen) return;
    recent.value = [...new Set([chosen.id, ...recent.value])].slice(0, RECENT_COMMANDS);
    commands.run(chosen.id);
  }
  return { id, title: 'Command Palette…', category: 'View', menu: 'palette', keys: ['Mod+Shift+P', 'F1'], run };
}

function layoutCommands({ layout, editors, commands, menus }: Workbench): Command[] {
  const toggle = (dock: Dock, title: string, keys: string[]): Command => ({
    id: `view.${dock}Pane`,
    title,
    category: 'View',
    menu: 'layout',
    keys,
    run: () => {
      if (layout.panesOf(dock).some((pane) => layout.hasFocus(pane.id))) editors.focus();
      layout.change(dock, { isOpen: !layout.docks[dock].value.isOpen });
    },
  });

  function cycle(step: number): void {
    const front = (dock: Dock): string[] =>
      layout.docks[dock].value.isOpen ? [layout.frontPane(dock)?.id ?? []].flat() : [];
    const stops = [undefined, ...front('bottom'), ...front('right'), ...front('left')];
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

function settingsCommands({ main, settings, dialogs, editors }: Workbench): Command[] {
  const zoom = (id: string, title: string, keys: string[], size: (now: number) => number): Command => ({
    id: `view.${id}`,
    title,
    category: 'View',
    menu: 'appearance',
    keys,
    enabled: () => v.is(Settings.entries.fontSize, size(settings.value.fontSize)),
    run: () => main.changeSetting('fontSize', size(settings.value.fontSize)),
  });

  async function chooseTheme(): Promise<void> {
    const chosen = await pick(dialogs, { title: 'Theme', placeholder: 'Choose a theme', items: THEMES });
    if (chosen) await main.changeSetting('theme', chosen.theme);
  }

  return [
    { id: 'view.theme', title: 'Change Theme…', category: 'View', menu: 'appearance', run: chooseTheme },
    zoom('largerText', 'Larger Text', ['Mod+='], (now) => now + 1),
    zoom('smallerText', 'Smaller Text', ['Mod+-'], (now) => now - 1),
    zoom('normalText', 'Normal Text Size', ['Mod+0'], () => Settings.entries.fontSize.default),
    {
      id: 'file.settings',
      title: 'Open Settings',
      category: 'File',
      menu: 'settings',
      keys: ['Mod+,'],
      run: async () => editors.openFile(await main.settingsFile()),
    },
  ];
}

export function viewCommands(workbench: Workbench): Command[] {
  return [paletteCommand(workbench), ...layoutCommands(workbench), ...settingsCommands(workbench)];
}

/** Call it once every command is registered. It keeps a native menu up to date, and reports keys that cannot work. */
export function publishCommands({ commands, main, notices }: Workbench): void {
  if (commands.host.native) effect(() => void main.setMenus(menusOf(commands)).catch(notices.report));
  effect(() => {
    const problems = commands.problems();
    if (problems.length > 0) untracked(() => notices.show('warning', `In the settings’ keys: ${problems.join(' ')}`));
  });
}
