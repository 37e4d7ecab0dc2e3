/** Adds the Terminal pane and its commands to the window. No shell starts until the user asks for one. */
import { signal } from '@preact/signals';
import * as v from 'valibot';
import type { Transport } from '../connection/transport';
import type { Binding, Command } from '../workbench/commands/commands';
import type { KeyDispatcher } from '../workbench/commands/key-dispatcher';
import { afterRender } from '../workbench/shell/layout';
import type { Workbench } from '../workbench/workbench';
import { PANE, TerminalPane, TerminalToolbar } from './terminal-pane';
import { Terminals } from './terminals';
import { typedDuring } from './type-ahead';

/** These commands keep their keys in a terminal, so that the keyboard can always leave it. */
const WAYS_OUT = /^(view\.palette|repl\.focus|go\.(nextPane|previousPane|editor|secondEditor)|tab\.(next|previous))$/;
/** A terminal has no way to tell a program of these keys. */
const UNSENDABLE = /^(Ctrl\+)?Cmd\+|^Ctrl\+Shift\+/;

export const hasTerminalFocus = (): boolean => Boolean(document.activeElement?.closest('.terminal-screen'));

function isShellsKey({ key, command }: Binding): boolean {
  return hasTerminalFocus() && !UNSENDABLE.test(key) && !WAYS_OUT.test(command.id);
}

function handleCommands({ commands, layout }: Workbench, terminals: Terminals): void {
  const handle = (id: string, run?: () => unknown): void =>
    commands.handle(id, { when: hasTerminalFocus, enabled: () => run !== undefined, run: () => run?.() });
  const step = (by: 1 | -1): void => {
    terminals.step(by);
    layout.focus(PANE);
  };
  for (const id of ['edit.undo', 'edit.redo', 'edit.cut']) handle(id);
  handle('edit.copy', () => commands.run('terminal.copy'));
  handle('edit.paste', async () => terminals.active.value?.view.paste(await navigator.clipboard.readText()));
  handle('edit.selectAll', () => terminals.active.value?.view.terminal.selectAll());
  handle('tab.next', () => step(1));
  handle('tab.previous', () => step(-1));
}

export function installTerminal(workbench: Workbench, keys: KeyDispatcher, transport: Transport): void {
  const { commands, editors, layout, main, notices, state } = workbench;
  const isReadAloud = state.part('terminal-screen-reader', v.boolean(), false);
  const terminals = new Terminals(workbench, isReadAloud);
  const isFinding = signal(false);

  async function enter(opening: Promise<void>): Promise<void> {
    layout.show(PANE);
    const typed = await typedDuring(opening);
    const terminal = terminals.active.value?.view.terminal;
    if (typed) terminal?.input(typed);
    afterRender(() => terminal?.focus());
  }

  function find(): void {
    layout.show(PANE);
    isFinding.value = true;
    afterRender(() => document.querySelector<HTMLInputElement>('.terminal-find input')?.select());
  }

  const onActive = (record: Omit<Command, 'category'>): Command => ({
    category: 'Tools',
    when: hasTerminalFocus,
    enabled: () => terminals.active.value !== undefined,
    ...record,
  });

  commands.register([
    {
      id: 'terminal.focus',
      title: 'Switch Between Editor and Terminal',
      category: 'View',
      menu: 'repl',
      keys: ['Ctrl+Shift+`'],
      run: () => (hasTerminalFocus() ? editors.focus() : layout.focus(PANE)),
    },
    {
      id: 'terminal.new',
      title: 'New Terminal',
      category: 'Tools',
      menu: 'terminal',
      keys: ['Ctrl+Shift+5'],
      run: () => enter(terminals.open()),
    },
    onActive({
      id: 'terminal.close',
      title: 'Close Terminal',
      menu: 'terminal',
      run: () => terminals.active.value && terminals.close(terminals.active.value),
    }),
    onActive({
      id: 'terminal.clear',
      title: 'Clear Terminal',
      macKeys: ['Cmd+K'],
      run: () => terminals.active.value && main.clearTerminal(terminals.active.value.id),
    }),
    onActive({ id: 'terminal.find', title: 'Find in Terminal', keys: ['Ctrl+Shift+F'], macKeys: ['Cmd+F'], run: find }),
    onActive({
      id: 'terminal.copy',
      title: 'Copy from Terminal',
      keys: ['Ctrl+Shift+C'],
      macKeys: [],
      run: () => {
        const text = terminals.active.value?.view.terminal.getSelection();
        return text && navigator.clipboard.writeText(text);
      },
    }),
    {
      id: 'terminal.toggleScreenReader',
      title: 'Toggle Screen Reader Support in Terminal',
      category: 'View',
      run: () => (isReadAloud.value = !isReadAloud.value),
    },
  ]);
  handleCommands(workbench, terminals);
  keys.yieldTo(isShellsKey);
  layout.add({
    id: PANE,
    title: 'Terminal',
    dock: 'bottom',
    content: <TerminalPane workbench={workbench} terminals={terminals} isFinding={isFinding} />,
    toolbar: <TerminalToolbar workbench={workbench} terminals={terminals} />,
    focus: () => notices.attempt(() => enter(terminals.openIfNone())),
  });
  // If the connection is lost again meanwhile, this runs again when it is back.
  transport.state.subscribe((now) => {
    if (now === 'open') terminals.rejoin().catch(() => undefined);
  });
}
