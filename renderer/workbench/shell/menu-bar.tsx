import type { JSX } from 'preact';
import { CATEGORIES, type Commands } from '../commands/commands';
import { Logo } from '../widgets/logo';
import { menusOf } from '../commands/menus';
import { commandItems, type PopupMenus } from '../widgets/popup-menu';

export function openMenuBar(commands: Commands, menus: PopupMenus, index: number): void {
  // Which items are enabled depends on where the user's focus is, and an open menu has borrowed it.
  menus.close();
  const all = menusOf(commands);
  const { title, items } = all[(index + all.length) % all.length];
  const button = document.getElementById(`menu-${title}`)?.getBoundingClientRect();
  menus.open({
    label: title,
    items: commandItems(
      commands,
      items.map((item) => item && item.command),
    ),
    x: button?.left ?? 0,
    y: button?.bottom ?? 0,
    onSideways: (step) => openMenuBar(commands, menus, (index + step + all.length) % all.length),
  });
}

/** The menu bar of a host that draws none itself. */
export function MenuBar({
  commands,
  menus,
  title,
}: {
  commands: Commands;
  menus: PopupMenus;
  title: string;
}): JSX.Element {
  const open = menus.current.value?.onSideways ? menus.current.value.label : undefined;
  return (
    <header class="title-bar">
      <Logo size={18} />
      <div role="menubar" aria-label="Menu">
        {CATEGORIES.map((category, index) => (
          <button
            id={`menu-${category}`}
            type="button"
            role="menuitem"
            tabIndex={-1}
            aria-haspopup="menu"
            aria-expanded={open === category}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => (open === category ? menus.close() : openMenuBar(commands, menus, index))}
            onPointerEnter={() => open !== undefined && open !== category && openMenuBar(commands, menus, index)}
          >
            {category}
          </button>
        ))}
      </div>
      <span class="window-title truncated">{title}</span>
    </header>
  );
}
