import * as v from 'valibot';
import { searchCommands } from './command-search';
import type { Command } from './commands';
import { pick } from '../widgets/quick-pick';
import type { Workbench } from '../workbench';

const RECENT_COMMANDS = 8;

export function paletteCommand({ commands, dialogs, notices, state }: Workbench): Command {
  const recent = state.part('recent-commands', v.array(v.string()), []);
  const id = 'view.palette';
  async function run(): Promise<void> {
    const recency = (command: Command): number => [...recent.value, command.id].indexOf(command.id);
    const all = commands.all.value
      .filter((command) => command.id !== id)
      .map((command) => {
        const unavailableReason = commands.unavailableReason(command.id);
        const isEnabled = commands.isEnabled(command.id);
        return {
          ...command,
          isUsable: isEnabled || unavailableReason !== undefined,
          label: command.title,
          detail: unavailableReason ?? (isEnabled ? command.category : 'Not available now'),
          icon: isEnabled ? undefined : 'circle-slash',
          shortcut: commands.keyLabel(command.id),
        };
      });
    const usable = all.filter(({ isUsable }) => isUsable);
    // A search shows those that cannot run too, or Enter would take the next best in place of what was meant.
    const searched = [
      ...usable.toSorted((first, second) => recency(first) - recency(second)),
      ...all.filter(({ isUsable }) => !isUsable),
    ];
    const chosen = await pick(dialogs, {
      title: 'Commands',
      placeholder: 'Type what you want to do',
      items: usable.toSorted(
        (first, second) => recency(first) - recency(second) || first.title.localeCompare(second.title),
      ),
      search: (query) => searchCommands(query, searched),
    });
    if (!chosen) return;
    if (!chosen.isUsable) return notices.mention(`${chosen.title.replace('…', '')} is not available now.`);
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
