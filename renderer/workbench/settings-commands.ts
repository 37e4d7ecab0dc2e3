import * as v from 'valibot';
import { Settings } from '../../main/protocol';
import type { Command } from './commands';
import { pick } from './quick-pick';
import type { Workbench } from './workbench';

const THEMES = [
  { label: 'Follow the System', theme: 'system' },
  { label: 'Dark', theme: 'dark' },
  { label: 'Light', theme: 'light' },
];

export function settingsCommands({ main, settings, dialogs, editors }: Workbench): Command[] {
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
