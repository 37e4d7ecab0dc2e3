/** What Electron does with a key: the page has it first, and the menu has it unless the page cancels it. */
import type { MenuItemConstructorOptions as Item } from 'electron';

/** The keys of the roles that have one of their own. */
const ROLE_KEYS: Record<string, string> = {
  zoomIn: 'CommandOrControl+Plus',
  zoomOut: 'CommandOrControl+-',
  resetZoom: 'CommandOrControl+0',
};
const MODIFIERS = { Ctrl: 'Control', Cmd: 'Meta', Alt: 'Alt', Shift: 'Shift' };

export class StandInKeyboard {
  readonly page = new EventTarget();
  readonly rolesRun: string[] = [];
  menuBarHasFocus = false;
  private isAltPressed = false;
  private readonly held = new Set<string>();

  constructor(
    private readonly menu: () => Item[],
    private readonly isMac: boolean,
  ) {}

  /** Spelled like `Ctrl+Shift+=`. The keys come up in the order in which they went down. */
  press(stroke: string) {
    const keys = stroke.split('+').map((word) => MODIFIERS[word] ?? word);
    for (const key of keys) {
      this.held.add(key);
      if (!this.isLeftByPage('keydown', key)) continue;
      this.isAltPressed = key === 'Alt';
      this.runItemOfHeldKeys();
    }
    for (const key of keys) {
      this.held.delete(key);
      if (!this.isLeftByPage('keyup', key)) continue;
      this.menuBarHasFocus ||= !this.isMac && key === 'Alt' && this.isAltPressed;
      this.isAltPressed = false;
    }
  }

  private isLeftByPage(type: string, key: string) {
    const [ctrlKey, metaKey, altKey, shiftKey] = Object.values(MODIFIERS).map((name) => this.held.has(name));
    const fields = { key, code: '', ctrlKey, metaKey, altKey, shiftKey, getModifierState: () => false };
    return this.page.dispatchEvent(Object.assign(new Event(type, { cancelable: true }), fields));
  }

  /** A mac ignores `registerAccelerator`. */
  private runItemOfHeldKeys() {
    const item = this.menu()
      .flatMap(({ submenu = [] }) => submenu as Item[])
      .filter(({ registerAccelerator }) => this.isMac || registerAccelerator !== false)
      .find(({ accelerator, role = '' }) => this.isHeld(accelerator ?? ROLE_KEYS[role] ?? ''));
    if (item?.role) this.rolesRun.push(item.role);
    else if (item?.click) Reflect.apply(item.click, undefined, []);
  }

  private isHeld(accelerator: string) {
    const words = accelerator.replace('CommandOrControl', this.isMac ? 'Cmd' : 'Ctrl').replace('Plus', 'Shift+=');
    const keys = words.split('+').map((word) => MODIFIERS[word] ?? word);
    return keys.length === this.held.size && keys.every((key) => this.held.has(key));
  }
}
