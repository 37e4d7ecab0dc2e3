import * as v from 'valibot';
import { Settings } from '../../../main/protocol/services';
import type { Command } from './commands';
import { pick } from '../widgets/quick-pick';
import type { Workbench } from '../workbench';

const THEMES = [
  { label: 'Follow the System', theme: 'system' },
  { label: 'Dark', theme: 'dark' },
  { label: 'Light', theme: 'light' },
];

export function settingsCommands({ main, settings, dialogs, editors }: Workbench): Command[] {
  const textSize = (id: string, title: string, size: (now: number) => number): Command => ({
    id: `view.${id}`,
    title,
    category: 'View',
    menu: 'appearance',
    enabled: () => v.is(Settings.entries.fontSize, size(settings.value.fontSize)),
    run: () => main.changeSetting('fontSize', size(settings.value.fontSize)),
  });

  async function chooseTheme(): Promise<void> {
    const chosen = await pick(dialogs, { title: 'Theme', placeholder: 'Choose a theme', items: THEMES });
    if (chosen) await main.changeSetting('theme', chosen.theme);
  }

  return [
    { id: 'view.theme', title: 'Change Theme…', category: 'View', menu: 'appearance', run: chooseTheme },
    textSize('largerText', 'Larger Text', (now) => now + 1),
    textSize('smallerText', 'Smaller Text', (now) => now - 1),
    textSize('normalText', 'Normal Text Size', () => Settings.entries.fontSize.default),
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
