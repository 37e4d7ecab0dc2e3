/** Follows the `keymap` setting. Vim's and Emacs's code is loaded only when it is chosen. */
import { computed, signal } from '@preact/signals';
import type { JSX } from 'preact';
import { TaskQueue } from '../../interpreter/base/task-queue';
import type { Settings } from '../../main/protocol/services';
import { hasTerminalFocus } from '../terminal/terminal';
import type { KeyDispatcher } from '../workbench/commands/key-dispatcher';
import { pick } from '../workbench/widgets/quick-pick';
import { StatusButton } from '../workbench/widgets/status-button';
import type { Workbench } from '../workbench/workbench';
import { installBrowserKeys } from './browser-keys';
import { KeymapSession } from './keymap-session';
import './keymaps.css';

const CHOOSE_KEYMAP = 'keymap.choose';

const CHOICES: readonly { keymap: Settings['keymap']; label: string; detail: string }[] = [
  { keymap: 'standard', label: 'Standard', detail: 'The keys of most editors' },
  { keymap: 'vim', label: 'Vim', detail: 'Modes, with the keys of Conjure and vim-sexp' },
  { keymap: 'emacs', label: 'Emacs', detail: 'With the keys of CIDER and paredit' },
];

const STARTERS = {
  vim: async () => (await import('./vim/vim')).startVim,
  emacs: async () => (await import('./emacs/emacs')).startEmacs,
};

/** Resolves once the chosen keymap works, so that no key is taken for another keymap's meanwhile. */
export function installKeymaps(workbench: Workbench, keys: KeyDispatcher): Promise<void> {
  const { commands, dialogs, editors, layout, main, notices, settings } = workbench;
  const session = signal<KeymapSession | undefined>(undefined);
  const changes = new TaskQueue();

  async function change(name: Settings['keymap']): Promise<void> {
    const start = name === 'standard' ? undefined : await STARTERS[name]();
    session.value?.dispose();
    session.value = start && new KeymapSession(workbench, keys);
    commands.keymap.value = session.value && start?.(session.value);
  }

  async function choose(): Promise<void> {
    const choice = await pick(dialogs, { title: 'Keymap', placeholder: 'Whose keys to use', items: CHOICES });
    if (choice) await main.changeSetting('keymap', choice.keymap);
  }

  const Status = (): JSX.Element | null =>
    session.value && editors.active.value ? (
      <StatusButton commands={commands} id={CHOOSE_KEYMAP}>
        {session.value.status.value}
      </StatusButton>
    ) : null;

  commands.register([{ id: CHOOSE_KEYMAP, title: 'Choose Keymap…', category: 'File', menu: 'settings', run: choose }]);
  layout.addStatusItem(<Status />);
  installBrowserKeys(workbench, () => hasTerminalFocus() || (session.value !== undefined && editors.hasTextFocus()));
  // A mapping that is taken out of the settings goes only with the engine that has it.
  computed(() => [settings.value.keymap, ...settings.value.vimrc].join('\n')).subscribe(() =>
    notices.attempt(() => changes.run(() => change(settings.peek().keymap))),
  );
  return changes.drained();
}
