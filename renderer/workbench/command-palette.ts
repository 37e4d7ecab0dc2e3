import * as v from 'valibot';
import type { Command } from './commands';
import { pick } from './quick-pick';
import type { Workbench } from './workbench';

const RECENT_COMMANDS = 8;

export function paletteCommand({ commands, dialogs, state }: Workbench): Command {
  const recent = state.part('recent-commands', v.array(v.string()), []);
  const id = 'view.palette';
  async function run(): Promise<void> {
    const rank = (command: Command): number => [...recent.value, command.id].indexOf(command.id);
    const items = commands.all.value
      .filter((command) => command.id !== id && (commands.isEnabled(command.id) || commands.obstacle(command.id)))
      .toSorted((first, second) => rank(first) - rank(second) || first.title.localeCompare(second.title))
      .map(({ id, title, category }) => ({
        id,
        label: title,
        detail: commands.obstacle(id) ?? category,
        icon: commands.obstacle(id) && 'circle-slash',
        searchText: `${category} ${title}`,
        shortcut: commands.keyLabel(id),
      }));
    const chosen = await pick(dialogs, { title: 'Commands', placeholder: 'Type a command’s name', items });
    if (!chosen) return;
    recent.value = [...new Set([chosen.id, ...recent.value])].slice(0, RECENT_COMMANDS);
    commands.run(chosen.id);
  }
  return {
    id,
    title: 'Command Palette…',
    category: 'View',
    menu: 'palette',
    textMenu: 'palette',
    keys: ['Mod+Shift+P', 'F1'],
    run,
  };
}
