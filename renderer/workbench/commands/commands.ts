import { computed, signal, type ReadonlySignal } from '@preact/signals';
import type { Capability, Settings } from '../../../main/protocol/services';
import type { Disposable } from '../../base/emitter';
import { keyLabel, normalizeKey, type Platform } from './keys';

/** Each category is a menu, and a heading on the page of keys. */
export const CATEGORIES = [
  'File',
  'Edit',
  'Structure',
  'Refactor',
  'View',
  'Go',
  'Evaluate',
  'Debug',
  'Git',
  'Tools',
  'Help',
] as const;
export type Category = (typeof CATEGORIES)[number];

export const TEXT_MENU_SECTIONS = ['evaluate', 'code', 'clipboard', 'palette'] as const;

/** The one record that the menus, the palette, the keys and the page of keys are all derived from. */
export interface Command {
  readonly id: string;
  readonly title: string;
  readonly category: Category;
  /**
   * The command's section of its category's menu. Sections are in the order of first use. Without one, it is in no
   * menu.
   */
  readonly menu?: string;
  /** The command's section of the menu that a right click in the text opens. */
  readonly textMenu?: (typeof TEXT_MENU_SECTIONS)[number];
  /** The default keys, spelled as keys.ts describes. */
  readonly keys?: readonly string[];
  /** These replace `keys` on a Mac. */
  readonly macKeys?: readonly string[];
  /** These replace the other keys in a browser, which keeps Ctrl+W, Ctrl+N, Ctrl+T and Ctrl+Tab for itself. */
  readonly browserKeys?: readonly string[];
  /**
   * Says where the command's keys work, as a rule by testing the focus. Elsewhere the key goes to whatever has the
   * focus.
   */
  readonly when?: () => boolean;
  /** Whether the command can run at all. Menus grey it out when it cannot. */
  readonly enabled?: () => boolean;
  /** The capability that the runtime must have. Without it the command is disabled, and its key and the palette say why. */
  readonly needs?: Capability;
  /** An error that this throws, or rejects with, is shown to the user. */
  readonly run: () => unknown;
}

/** What a command does in one place, such as Cut in Files. It stands in for the command's own while `when` holds. */
export type Handler = Pick<Command, 'when' | 'enabled' | 'run'>;

export interface Host {
  readonly platform: Platform;
  readonly native: boolean;
}

export interface Binding {
  readonly key: string;
  readonly command: Command;
  /** Whether the binding comes from the user's settings. */
  readonly isUsers: boolean;
  /** Says where a key that the keymap adds works, in place of the command's own `when`. */
  readonly when?: () => boolean;
}

/** Another editor's keys, in place of the standard ones. The user's own keys still come first. */
export interface Keymap {
  readonly name: string;
  /** Gives the keys that the keymap adds to a command, and those of its usual keys that it keeps. All are normalized. */
  bindingsOf(command: Command, usual: readonly string[]): Pick<Binding, 'key' | 'when'>[];
  /** Gives what else runs a command, such as `:w`. The keymap reads these itself, so they are only shown. */
  sequencesOf?(id: string): string[];
  /** Writes a key as that editor's users do. */
  label?(key: string): string;
}

/** Two bindings that begin with the same strokes. The winner is the user's. */
export interface KeyConflict {
  readonly winner: Binding;
  readonly loser: Binding;
  /** Whether the loser never works. If not, each has a condition, and the loser works where the winner's does not hold. */
  readonly isTotal: boolean;
}

export function keyConflicts(bindings: readonly Binding[]): KeyConflict[] {
  const begins = (first: Binding, second: Binding): boolean => `${second.key} `.startsWith(`${first.key} `);
  return bindings.flatMap((winner, index) => {
    if (!winner.isUsers) return [];
    const { when } = winner.command;
    return bindings
      .slice(index + 1)
      .filter((loser) => loser.command !== winner.command && (begins(winner, loser) || begins(loser, winner)))
      .map((loser) => ({ winner, loser, isTotal: !when || when === loser.command.when }));
  });
}

function defaultKeys(command: Command, host: Host): readonly string[] {
  const forBrowser = host.native ? undefined : command.browserKeys;
  return forBrowser ?? (host.platform === 'mac' ? command.macKeys : undefined) ?? command.keys ?? [];
}

export class Commands {
  readonly all = signal<readonly Command[]>([]);

  readonly keymap = signal<Keymap | undefined>(undefined);

  readonly bindings = computed(() => this.bindingsOn(this.host));

  private readonly handlers = new Map<string, Handler[]>();

  constructor(
    readonly host: Host,
    private readonly settings: ReadonlySignal<Pick<Settings, 'keys'>>,
    private readonly report: (error: unknown) => void,
    private readonly whyNot: (capability: Capability) => string | undefined = () => undefined,
  ) {}

  register(commands: readonly Command[]): Disposable {
    this.all.value = [...this.all.value, ...commands];
    return { dispose: () => (this.all.value = this.all.value.filter((command) => !commands.includes(command))) };
  }

  /** Of the handlers whose `when` holds, the one added last is used. The command's keys work where they did. */
  handle(id: string, handler: Handler): void {
    this.handlers.set(id, [handler, ...(this.handlers.get(id) ?? [])]);
  }

  /** Whether what has the focus has a handler for the command. */
  isHandled(id: string): boolean {
    return this.handlerOf(id) !== undefined;
  }

  find(id: string): Command | undefined {
    return this.all.value.find((command) => command.id === id);
  }

  isEnabled(id: string): boolean {
    const command = this.handlerOf(id) ?? this.find(id);
    return command !== undefined && (command.enabled?.() ?? true) && this.unavailableReason(id) === undefined;
  }

  /** Why the runtime cannot serve a command that could otherwise run. */
  unavailableReason(id: string): string | undefined {
    const command = this.find(id);
    return command?.needs && (command.enabled?.() ?? true) ? this.whyNot(command.needs) : undefined;
  }

  run(id: string): void {
    const unavailableReason = this.unavailableReason(id);
    if (unavailableReason !== undefined) this.report(new Error(unavailableReason));
    if (!this.isEnabled(id)) return;
    void (async () => (this.handlerOf(id) ?? this.find(id))?.run())().catch(this.report);
  }

  /** Gives the bindings for these settings: the user's own, the keymap's, those with a condition, and the rest. */
  bindingsWith(own: Settings['keys'], host = this.host): Binding[] {
    const normalized = (keys: readonly string[]): string[] =>
      keys.flatMap((key) => normalizeKey(key, host.platform) ?? []);
    const rank = ({ isUsers, when, command }: Binding): number => (isUsers ? 0 : when ? 1 : command.when ? 2 : 3);
    return this.all.value
      .flatMap((command) => {
        const written: string[] | undefined = own[command.id];
        // A list of nothing but mistakes does not take the command's keys away. An empty one does.
        const isUsers = written !== undefined && (written.length === 0 || normalized(written).length > 0);
        const keys = normalized(isUsers ? written : defaultKeys(command, host));
        const adapted = isUsers ? undefined : this.keymap.value?.bindingsOf(command, keys);
        return (adapted ?? keys.map((key) => ({ key }))).map((binding) => ({ ...binding, command, isUsers }));
      })
      .sort((first, second) => rank(first) - rank(second));
  }

  /** Gives the bindings in order of precedence. A key that the user has given to another command is left out. */
  bindingsOn(host: Host): Binding[] {
    const all = this.bindingsWith(this.settings.value.keys, host);
    const lost = keyConflicts(all).flatMap(({ loser, isTotal }) => (isTotal ? [loser] : []));
    return all.filter((binding) => !lost.includes(binding));
  }

  /** Gives the normalized keys that run the command now. */
  keysOf(command: Command, bindings = this.bindings.value): string[] {
    return bindings.filter((binding) => binding.command === command).map(({ key }) => key);
  }

  /** Writes a normalized key as the keymap or the platform does. */
  label(key: string, host = this.host): string {
    return this.keymap.value?.label?.(key) ?? keyLabel(key, host.platform);
  }

  /** Gives every way to run a command from the keyboard, as it is written. */
  keyLabels(id: string, host = this.host, bindings = this.bindings.value): string[] {
    const keys = bindings.filter(({ command }) => command.id === id).map(({ key }) => this.label(key, host));
    return [...keys, ...(this.keymap.value?.sequencesOf?.(id) ?? [])];
  }

  keyLabel(id: string): string | undefined {
    return this.keyLabels(id).at(0);
  }

  private handlerOf(id: string): Handler | undefined {
    return this.handlers.get(id)?.find((handler) => handler.when?.() ?? true);
  }
}
