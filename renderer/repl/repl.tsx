import { computed, effect } from '@preact/signals';
import type { JSX } from 'preact';
import * as v from 'valibot';
import { CommandButton } from '../workbench/widgets/icon';
import { relativePath } from '../base/paths';
import type { Evaluator } from '../evaluation/evaluator';
import { pick } from '../workbench/widgets/quick-pick';
import type { Workbench } from '../workbench/workbench';
import { handleEditCommands } from './edit-handlers';
import { editorCommands } from './editor-commands';
import { History } from './history';
import { Prompt } from './prompt';
import { faint, paint } from './styles';
import { TerminalView } from './terminal-view';
import { Transcript } from './transcript';

const PANE = 'repl';
const GREETING = '; Enter evaluates a finished form. Tab completes, Up recalls, Ctrl+C stops.';

function Toolbar({ commands }: Pick<Workbench, 'commands'>): JSX.Element {
  return (
    <>
      <CommandButton commands={commands} id="repl.searchHistory" icon="history" />
      <CommandButton commands={commands} id="repl.clear" icon="clear-all" />
    </>
  );
}

export function installRepl(workbench: Workbench, evaluator: Evaluator): void {
  const { commands, dialogs, editors, layout, project, runtime, state } = workbench;
  const { terminal, screen, mount, focus, clicked } = new TerminalView(workbench);
  screen.printLine(paint(faint(GREETING)));
  const transcript = new Transcript(screen, runtime, (file) => relativePath(project.peek()?.folder, file));
  const history = new History(state.part('repl-history', v.array(v.string()), []));
  const prompt = new Prompt(screen, runtime, history);
  const isReadAloud = state.part('repl-screen-reader', v.boolean(), false);
  const hasFocus = (): boolean => document.activeElement === terminal.textarea;

  terminal.onData((data) => prompt.receive(data));
  clicked.on(({ rows, column }) => prompt.point(rows, column));
  terminal.onResize(() => prompt.refresh());
  effect(() => void (terminal.options.screenReaderMode = isReadAloud.value));
  computed(() => runtime.status.value.state === 'waiting-for-input').subscribe((isReading) => {
    if (isReading) layout.focus(PANE);
  });

  async function searchHistory(): Promise<void> {
    const items = history.entries.value.toReversed().map((entry) => ({ entry, label: entry.replace(/\s+/g, ' ') }));
    const choice = await pick(dialogs, { title: 'REPL History', placeholder: 'Search what you have entered', items });
    if (choice) prompt.setText(choice.entry);
    layout.focus(PANE);
  }

  handleEditCommands(commands, terminal);
  commands.register([
    {
      id: 'repl.focus',
      title: 'Switch Between Editor and REPL',
      category: 'View',
      menu: 'repl',
      keys: ['Ctrl+`'],
      run: () => (hasFocus() ? editors.focus() : layout.focus(PANE)),
    },
    ...editorCommands(workbench, evaluator, (code) => {
      layout.show(PANE);
      terminal.scrollToBottom();
      prompt.enter(code);
    }),
    {
      id: 'repl.searchHistory',
      title: 'Search REPL History…',
      category: 'Evaluate',
      menu: 'repl',
      keys: ['Ctrl+R'],
      when: hasFocus,
      run: searchHistory,
    },
    {
      id: 'repl.clear',
      title: 'Clear REPL',
      category: 'Evaluate',
      menu: 'repl',
      keys: ['Ctrl+L'],
      when: hasFocus,
      run: () => screen.clear(),
    },
    {
      id: 'repl.goToError',
      title: 'Go to Last Error',
      category: 'Go',
      menu: 'repl',
      enabled: () => transcript.lastError.value !== undefined,
      run: () => transcript.lastError.value && editors.openLocation(transcript.lastError.value),
    },
    {
      id: 'repl.toggleScreenReader',
      title: 'Toggle Screen Reader Support in REPL',
      category: 'View',
      run: () => (isReadAloud.value = !isReadAloud.value),
    },
  ]);
  layout.add({
    id: PANE,
    title: 'REPL',
    dock: 'bottom',
    content: <div class="repl-terminal" ref={mount} />,
    toolbar: <Toolbar commands={commands} />,
    focus,
  });
}
