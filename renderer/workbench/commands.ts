import { computed, signal, type ReadonlySignal } from '@preact/signals';
import type { Capability, Settings } from '../../main/protocol';
import type { Disposable } from './emitter';
import { keyLabel, normalizeKey, type Platform } from './keys';

/** Each is a menu, and a heading on the page of keys. */
export const CATEGORIES = ['File', 'Edit', 'Structure', 'View', 'Go', 'Evaluate', 'Debug', 'Tools', 'Help'] as const;
export type Category = (typeof CATEGORIES)[number];

export const TEXT_MENU_SECTIONS = ['evaluate', 'code', 'clipboard', 'palette'] as const;

/** The one record that the menus, the palette, the keys and the page of keys are all derived from. */
export interface Command {
  readonly id: string;
  readonly title: string;
  readonly category: Category;
  /** Its section of the category's menu; sections are in the order of first use. With none, it is in no menu. */
  readonly menu?: string;
  /** Its section of the menu that a right click in the text opens. */
  readonly textMenu?: (typeof TEXT_MENU_SECTIONS)[number];
  /** Spelled as keys.ts says. */
  readonly keys?: readonly string[];
  /** Replace `keys` on a mac. */
  readonly macKeys?: readonly string[];
  /** Replace both in a browser, which keeps Ctrl+W, Ctrl+N, Ctrl+T and Ctrl+Tab for itself. */
  readonly browserKeys?: readonly string[];
  /** Where its keys work, as a rule a test of the focus. Elsewhere the key goes on to whatever has the focus. */
  readonly when?: () => boolean;
  /** Whether it can run at all. Menus grey it out, and the palette leaves it out, when it cannot. */
  readonly enabled?: () => boolean;
  /** What it needs of the runtime. Without that it is not enabled, and its key and the palette say why. */
  readonly needs?: Capability;
  /** What it throws, or rejects with, is shown to the user. */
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
}

function defaultKeys(command: Command, host: Host): readonly string[] {
  const forBrowser = host.native ? undefined : command.browserKeys;
  return forBrowser ?? (host.platform === 'mac' ? command.macKeys : undefined) ?? command.keys ?? [];
}

export class Commands {
  readonly all = signal<readonly Command[]>([]);

  /** In order of precedence: the user's own keys, then those with a condition, then the rest. */
  readonly bindings = computed((): Binding[] => {
    const rank = (command: Command): number => (command.id in this.settings.value.keys ? 0 : command.when ? 1 : 2);
    return this.all.value
      .toSorted((first, second) => rank(first) - rank(second))
      .flatMap((command) => this.keysOf(command).map((key) => ({ key, command })));
  });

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
    return command !== undefined && (command.enabled?.() ?? true) && this.obstacle(id) === undefined;
  }

  /** Why the runtime cannot serve a command that could otherwise run. */
  obstacle(id: string): string | undefined {
    const command = this.find(id);
    return command?.needs && (command.enabled?.() ?? true) ? this.whyNot(command.needs) : undefined;
  }

  run(id: string): void {
    const obstacle = this.obstacle(id);
    if (obstacle !== undefined) this.report(new Error(obstacle));
    if (!this.isEnabled(id)) return;
    void (async () => (this.handlerOf(id) ?? this.find(id))?.run())().catch(this.report);
  }

  /** Normalized, with the user's own keys in place of the defaults. */
  keysOf(command: Command, host = this.host): string[] {
    const keys = this.settings.value.keys[command.id] ?? defaultKeys(command, host);
    return keys.flatMap((key) => normalizeKey(key, host.platform) ?? []);
  }

  /** The command's first key, for showing. */
  keyLabel(id: string): string | undefined {
    const command = this.find(id);
    const key = command && this.keysOf(command).at(0);
    return key && keyLabel(key, this.host.platform);
  }

  /** What is wrong with the user's key bindings. */
  problems(): string[] {
    return Object.entries(this.settings.value.keys).flatMap(([id, keys]) =>
      this.find(id)
        ? keys.filter((key) => !normalizeKey(key, this.host.platform)).map((key) => `“${key}” is not a key.`)
        : [`There is no command named “${id}”.`],
    );
  }

  private handlerOf(id: string): Handler | undefined {
    return this.handlers.get(id)?.find((handler) => handler.when?.() ?? true);
  }
}
