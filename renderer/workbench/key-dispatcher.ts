import { signal } from '@preact/signals';
import type { Binding, Commands } from './commands';
import { strokesOf, type KeyPress } from './keys';

/** The code of a key that an input method has taken. In Monaco's edit context, `isComposing` is never set. */
const COMPOSING_KEY_CODE = 229;

/** Turns key presses into commands. It sees each press before Monaco and xterm, which would swallow many. */
export class KeyDispatcher {
  /** The first stroke of a chord, while the second is awaited. */
  readonly pending = signal<string | undefined>(undefined);

  constructor(private readonly commands: Commands) {}

  /** Whether the press was used up. */
  dispatch(press: KeyPress): boolean {
    const strokes = strokesOf(press);
    if (strokes.length === 0) return false;
    const prefix = this.pending.value;
    this.pending.value = undefined;
    for (const stroke of strokes) {
      const typed = prefix === undefined ? stroke : `${prefix} ${stroke}`;
      const binding = this.bindingFor(typed);
      if (!binding) continue;
      if (binding.key === typed) this.commands.run(binding.command.id);
      else this.pending.value = typed;
      return true;
    }
    // The second stroke of an unknown chord must not be typed into the text.
    return prefix !== undefined;
  }

  listen(target: Window): void {
    const onKeyDown = (event: KeyboardEvent): void => {
      const isInDialog = event.target instanceof Element && event.target.closest('dialog') !== null;
      if (event.isComposing || event.keyCode === COMPOSING_KEY_CODE || isInDialog || !this.dispatch(event)) return;
      event.preventDefault();
      event.stopPropagation();
    };
    target.addEventListener('keydown', onKeyDown, { capture: true });
    target.addEventListener('pointerdown', () => (this.pending.value = undefined), { capture: true });
  }

  private bindingFor(typed: string): Binding | undefined {
    return this.commands.bindings.value.find(
      ({ key, command }) => (key === typed || key.startsWith(`${typed} `)) && (command.when?.() ?? true),
    );
  }
}
