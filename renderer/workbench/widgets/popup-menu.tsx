import { signal, useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Commands } from '../commands/commands';
import './menus.css';

export interface MenuItem {
  readonly title: string;
  readonly shortcut?: string;
  readonly disabled?: boolean;
  readonly run: () => void;
}

export interface OpenMenu {
  readonly label: string;
  /** Null is a separator. */
  readonly items: readonly (MenuItem | null)[];
  readonly x: number;
  readonly y: number;
  /** This is called for the Left and Right keys, in a menu of the menu bar. */
  readonly onSideways?: (step: number) => void;
}

function commandItem(commands: Commands, id: string): MenuItem {
  const title = commands.find(id)?.title ?? id;
  return { title, shortcut: commands.keyLabel(id), disabled: !commands.isEnabled(id), run: () => commands.run(id) };
}

export function commandItems(commands: Commands, ids: readonly (string | null)[]): (MenuItem | null)[] {
  return ids.map((id) => (id === null ? null : commandItem(commands, id)));
}

/** The one menu that is open, of the menu bar or under the pointer. */
export class PopupMenus {
  readonly current = signal<OpenMenu | undefined>(undefined);
  private focusBefore: Element | null = null;

  open(menu: OpenMenu): void {
    if (!this.current.value) this.focusBefore = document.activeElement;
    this.current.value = menu;
  }

  /** Gives the focus back, so that a command acts on what the user was working in. */
  close(): void {
    if (!this.current.value) return;
    this.current.value = undefined;
    if (this.focusBefore instanceof HTMLElement) this.focusBefore.focus({ preventScroll: true });
  }
}

const MARGIN_PIXELS = 4;

function MenuList({ menu, menus }: { menu: OpenMenu; menus: PopupMenus }): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const active = useSignal(-1);
  const usable = menu.items.flatMap((item, index) => (item && !item.disabled ? [index] : []));

  useLayoutEffect(() => {
    const list = element.current;
    if (!list) return;
    active.value = -1;
    list.style.left = `${Math.max(0, Math.min(menu.x, innerWidth - list.offsetWidth - MARGIN_PIXELS))}px`;
    list.style.top = `${Math.max(0, Math.min(menu.y, innerHeight - list.offsetHeight - MARGIN_PIXELS))}px`;
    list.focus();
  }, [menu, active]);

  function choose(item: MenuItem | null | undefined): void {
    if (!item || item.disabled) return;
    menus.close();
    item.run();
  }

  function moveTo(index: number | undefined): void {
    active.value = index ?? active.value;
    element.current?.children[active.value]?.scrollIntoView({ block: 'nearest' });
  }

  function onKeyDown(event: KeyboardEvent): void {
    event.preventDefault();
    const following = [...usable.filter((index) => index > active.value), ...usable];
    switch (event.key) {
      case 'ArrowDown':
        return moveTo(following.at(0));
      case 'ArrowUp':
        return moveTo(usable.findLast((index) => index < active.value) ?? usable.at(-1));
      case 'ArrowLeft':
      case 'ArrowRight':
        return menu.onSideways?.(event.key === 'ArrowLeft' ? -1 : 1);
      case 'Enter':
      case ' ':
        return choose(menu.items[active.value]);
      case 'Escape':
      case 'Tab':
        return menus.close();
      default:
        return moveTo(following.find((index) => menu.items[index]?.title[0].toLowerCase() === event.key.toLowerCase()));
    }
  }

  return (
    <div
      ref={element}
      class="menu"
      role="menu"
      tabIndex={-1}
      aria-label={menu.label}
      aria-activedescendant={active.value < 0 ? undefined : `menu-item-${active.value}`}
      onKeyDown={onKeyDown}
      onFocusOut={() => (menus.current.value = undefined)}
      onContextMenu={(event) => event.preventDefault()}
    >
      {menu.items.map((item, index) =>
        item ? (
          <div
            id={`menu-item-${index}`}
            class={index === active.value ? 'menu-item active' : 'menu-item'}
            role="menuitem"
            aria-label={item.title}
            aria-disabled={item.disabled}
            onPointerMove={() => (active.value = item.disabled ? -1 : index)}
            onClick={() => choose(item)}
          >
            {item.title}
            <span class="muted">{item.shortcut}</span>
          </div>
        ) : (
          <hr />
        ),
      )}
    </div>
  );
}

export function PopupMenu({ menus }: { menus: PopupMenus }): JSX.Element | null {
  const menu = menus.current.value;
  return menu ? <MenuList menu={menu} menus={menus} /> : null;
}
