import type { Menu } from '../../../main/protocol/services';
import { CATEGORIES, TEXT_MENU_SECTIONS, type Command, type Commands } from './commands';

/** A native menu takes any key that the page leaves alone, and knows no chords; so it is told only of safe ones. */
export function acceleratorOf(commands: Commands, command: Command): string | undefined {
  if (command.menu === undefined) return undefined;
  return commands.keysOf(command).find((key) => !key.includes(' ') && /^(Ctrl\+|Cmd\+|Alt\+Enter$)|F\d+$/.test(key));
}

/** The ids of the commands that a right click in the text offers now. Null is a separator. */
export function textMenuOf(commands: Commands): (string | null)[] {
  const usable = commands.all.value.filter(({ id }) => commands.isEnabled(id));
  return TEXT_MENU_SECTIONS.map((section) => usable.filter(({ textMenu }) => textMenu === section).map(({ id }) => id))
    .flatMap((ids) => (ids.length > 0 ? [null, ...ids] : []))
    .slice(1);
}

/** Builds the menu bar from the commands that name a menu section. */
export function menusOf(commands: Commands): Menu[] {
  return CATEGORIES.map((title) => {
    const members = commands.all.value.filter((command) => command.category === title && command.menu !== undefined);
    const sections = [...new Set(members.map((command) => command.menu))].map((section) =>
      members
        .filter((command) => command.menu === section)
        .map((command) => ({ command: command.id, title: command.title, key: acceleratorOf(commands, command) })),
    );
    return { title, items: sections.flatMap((section) => [null, ...section]).slice(1) };
  }).filter((menu) => menu.items.length > 0);
}
