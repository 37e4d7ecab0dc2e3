import { signal } from '@preact/signals';
import type { Disposable } from '../../base/emitter';
import type { Binding, Commands } from './commands';
import { strokesOf, type KeyPress } from './keys';
import { acceleratorOf } from './menus';

/** The code of a key that an input method has taken. In Monaco's edit context, `isComposing` is never set. */
const COMPOSING_KEY_CODE = 229;

/**
 * On Windows and Linux, letting go of Alt moves the focus to the menu bar. The menu bar does not hear of a key or a
 * click that the page used meanwhile, so then it must not hear of the release either.
 */
function cancelUsedAlt(target: Window): void {
  let isAltAlone = false;
  const capture = { capture: true };
  target.addEventListener(
    'keydown',
    ({ key, repeat }) => (isAltAlone = key === 'Alt' && (isAltAlone || !repeat)),
    capture,
  );
  target.addEventListener('pointerdown', () => (isAltAlone = false), capture);
  target.addEventListener('keyup', (event) => event.key === 'Alt' && !isAltAlone && event.preventDefault(), capture);
}

/** A dialog keeps all its keys. The editor's Find keeps Enter, which with modifiers replaces or selects all matches. */
function belongsToTarget({ target, key }: KeyboardEvent): boolean {
  return target instanceof Element && target.closest(key === 'Enter' ? 'dialog, .find-widget' : 'dialog') !== null;
}

/** Turns key presses into commands. It sees each press before Monaco and xterm, which would swallow many. */
export class KeyDispatcher {
  /** The first strokes of a chord, while the next is awaited. */
  readonly pending = signal<string | undefined>(undefined);

  private claims: ((binding: Binding) => boolean)[] = [];

  constructor(private readonly commands: Commands) {}

  /** While `claims` holds for a binding, its key goes to whatever has the focus, such as a shell. */
  yieldTo(claims: (binding: Binding) => boolean): Disposable {
    this.claims.push(claims);
    return { dispose: () => (this.claims = this.claims.filter((other) => other !== claims)) };
  }

  /** Gives whether the press was consumed. */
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
    // The last stroke of an unknown chord must not be typed into the text.
    return prefix !== undefined;
  }

  listen(target: Window): void {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.isComposing || event.keyCode === COMPOSING_KEY_CODE) return;
      if (!belongsToTarget(event) && this.dispatch(event)) {
        event.preventDefault();
        event.stopPropagation();
      } else if (this.isMisreadByMenu(event)) event.preventDefault();
    };
    target.addEventListener('keydown', onKeyDown, { capture: true });
    target.addEventListener('pointerdown', () => (this.pending.value = undefined), { capture: true });
    cancelUsedAlt(target);
  }

  /**
   * A Mac's menu runs the item of any key that the page does not cancel, whatever has the focus. That is right only
   * where the focus has a handler for the command, as a text field has for Undo.
   */
  private isMisreadByMenu(press: KeyPress): boolean {
    const { commands } = this;
    if (!commands.host.native || commands.host.platform !== 'mac') return false;
    const strokes = strokesOf(press);
    return commands.bindings.value.some(
      ({ key, command }) =>
        strokes.includes(key) && key === acceleratorOf(commands, command) && !commands.isHandled(command.id),
    );
  }

  private bindingFor(typed: string): Binding | undefined {
    return this.commands.bindings.value
      .filter(({ key }) => key === typed || key.startsWith(`${typed} `))
      .find(
        (binding) =>
          ((binding.when ?? binding.command.when)?.() ?? true) && !this.claims.some((claims) => claims(binding)),
      );
  }
}
