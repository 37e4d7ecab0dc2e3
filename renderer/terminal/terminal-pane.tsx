import { useSignal, type Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Banner } from '../workbench/widgets/banner';
import { CommandButton, CommandTextButton, IconButton } from '../workbench/widgets/icon';
import { commandItems } from '../workbench/widgets/popup-menu';
import { TextField } from '../workbench/widgets/text-field';
import type { Workbench } from '../workbench/workbench';
import type { OpenTerminal, Terminals } from './terminals';
import './terminal.css';

export const PANE = 'terminal';

const CONTEXT_MENU = [
  'terminal.copy',
  'edit.paste',
  'edit.selectAll',
  null,
  'terminal.find',
  'terminal.clear',
  null,
  'terminal.new',
  'terminal.close',
];

interface PaneProps {
  workbench: Workbench;
  terminals: Terminals;
}

export function TerminalToolbar({ workbench: { commands, layout }, terminals }: PaneProps): JSX.Element {
  const choose = (terminal: OpenTerminal): void => {
    terminals.activate(terminal);
    layout.focus(PANE);
  };
  return (
    <>
      <div class="terminal-tabs" role="group" aria-label="Terminals">
        {terminals.all.value.map((terminal, index) => (
          <button
            type="button"
            key={terminal.id}
            class="terminal-tab truncated"
            aria-current={terminal === terminals.active.value}
            onClick={() => choose(terminal)}
          >
            {index + 1}: {terminal.status.value.program}
          </button>
        ))}
      </div>
      <CommandButton commands={commands} id="terminal.new" icon="add" />
      <CommandButton commands={commands} id="terminal.close" icon="trash" />
    </>
  );
}

function FindBar({ terminal: { view }, close }: { terminal: OpenTerminal; close: () => void }): JSX.Element {
  const text = useSignal(view.terminal.getSelection().split('\n')[0]);
  const isMissing = useSignal(false);
  const find = (direction: 'up' | 'down'): void =>
    void (isMissing.value = !view.find(text.value, direction) && text.value !== '');

  function onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing || !(event.target instanceof HTMLInputElement)) return;
    if (event.key === 'Enter') find(event.shiftKey ? 'down' : 'up');
    else if (event.key === 'Escape') close();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  function onInput(): void {
    view.terminal.clearSelection();
    find('up');
  }

  return (
    <div class="terminal-find" onKeyDownCapture={onKeyDown} onInput={onInput}>
      <TextField label="Find in terminal" icon="search" value={text}>
        <span role="status">{isMissing.value && 'No match'}</span>
        <IconButton icon="arrow-up" label="Previous Match" shortcut="Enter" onClick={() => find('up')} />
        <IconButton icon="arrow-down" label="Next Match" shortcut="Shift+Enter" onClick={() => find('down')} />
        <IconButton icon="close" label="Close Find" shortcut="Escape" onClick={close} />
      </TextField>
    </div>
  );
}

function Screen({ workbench, terminals, terminal }: PaneProps & { terminal: OpenTerminal }): JSX.Element {
  const { commands, layout, menus } = workbench;
  const host = useRef<HTMLDivElement>(null);
  const isActive = terminal === terminals.active.value;
  const isShown = isActive && layout.isShown('bottom') && layout.frontPane('bottom')?.id === PANE;
  useLayoutEffect(() => {
    if (isShown && host.current) terminal.view.drawIn(host.current);
  }, [isShown, terminal]);

  function onContextMenu(event: MouseEvent): void {
    event.preventDefault();
    // A program that takes the mouse gets this button too, unless Shift is held.
    if (terminal.view.terminal.modes.mouseTrackingMode !== 'none' && !event.shiftKey) return;
    terminal.view.terminal.focus();
    menus.open({ label: 'Terminal', items: commandItems(commands, CONTEXT_MENU), x: event.clientX, y: event.clientY });
  }

  return <div ref={host} class="terminal-screen" hidden={!isActive} onContextMenu={onContextMenu} />;
}

export function TerminalPane({
  workbench,
  terminals,
  isFinding,
}: PaneProps & { isFinding: Signal<boolean> }): JSX.Element {
  const { commands, layout } = workbench;
  const active = terminals.active.value;
  const exitCode = active?.status.value.exitCode;
  const closeFind = (): void => {
    isFinding.value = false;
    layout.focus(PANE);
  };
  if (!active) {
    return (
      <div class="empty-state">
        <p>No terminal is open.</p>
        <CommandTextButton commands={commands} id="terminal.new" />
      </div>
    );
  }
  return (
    <>
      {exitCode ? (
        <Banner text={`The shell has ended with code ${exitCode}.`}>
          <CommandTextButton commands={commands} id="terminal.close" />
        </Banner>
      ) : null}
      {terminals.all.value.map((terminal) => (
        <Screen key={terminal.id} workbench={workbench} terminals={terminals} terminal={terminal} />
      ))}
      {isFinding.value && <FindBar key={active.id} terminal={active} close={closeFind} />}
    </>
  );
}
