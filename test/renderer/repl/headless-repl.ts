import { signal } from '@preact/signals';
import { Terminal } from '@xterm/headless';
import { RuntimeClient } from '../../../renderer/connection/runtime-client';
import { setCellWidths } from '../../../interpreter/display/cell-widths';
import { History } from '../../../renderer/repl/history';
import { Prompt } from '../../../renderer/repl/prompt';
import { Screen } from '../../../renderer/repl/screen';
import { Transcript } from '../../../renderer/repl/transcript';

export const KEYS = {
  enter: '\r',
  shiftEnter: '\n',
  altEnter: '\x1b\r',
  tab: '\t',
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  home: '\x1b[H',
  backspace: '\x7f',
  ctrlC: '\x03',
  ctrlD: '\x04',
  ctrlK: '\x0b',
  ctrlL: '\x0c',
  ctrlW: '\x17',
  ctrlZ: '\x1a',
};

export const pasted = (text) => `\x1b[200~${text.replace(/\r?\n/g, '\r')}\x1b[201~`;

const NAMES = ['map', 'mapcat', 'mapv', 'reduce'];

/** The REPL on a real terminal with no display, and a runtime that does what the test says. */
export function openRepl({ cols = 40, rows = 10, entries = [] } = {}) {
  const terminal = new Terminal({ cols, rows, allowProposedApi: true, reflowCursorLine: true });
  setCellWidths(terminal, 'by-character');
  const sent = { code: [], input: [], interrupts: 0 };
  let running;
  const change = (changes) => (runtime.status.value = { ...runtime.status.value, ...changes });
  const main = {
    evaluate: (id, { code }) => {
      sent.code.push(code);
      change({ state: 'busy' });
      return new Promise((resolve) => (running = { id, resolve }));
    },
    input: async (text) => {
      sent.input.push(text);
      await Promise.resolve();
      change({ state: 'busy' });
    },
    interrupt: async () => sent.interrupts++,
    complete: async (_, prefix) => NAMES.filter((name) => name.startsWith(prefix)).map((text) => ({ text })),
    lookup: async (_, symbol) => (symbol === 'reduce' ? { arglists: ['[f coll]', '[f init coll]'] } : null),
  };
  const capabilities = ['interrupt', 'input', 'completion', 'lookup'];
  const runtime = new RuntimeClient(main, { capabilities, state: 'idle', namespace: 'user', generation: 1 });
  const screen = new Screen(terminal, () => false);
  const transcript = new Transcript(screen, runtime, (file) => file);
  const history = new History(signal(entries));
  const prompt = new Prompt(screen, runtime, history);

  return {
    terminal,
    runtime,
    transcript,
    history,
    sent,
    change,
    /** Plain text is typed a character at a time. */
    type: (...parts) =>
      parts
        .flatMap((part) => (/^\p{Cc}/u.test(part) ? part : Array.from(part)))
        .forEach((data) => prompt.receive(data)),
    print: (text, stream = 'out') => runtime.receiveOutput({ stream, text }),
    resize: (width) => screen.whileErased(() => terminal.resize(width, rows)),
    finish: async (value, outcome = { status: 'done' }) => {
      if (value !== undefined) runtime.receiveValue(running.id, value);
      change({ state: 'idle', namespace: outcome.namespace ?? 'user' });
      running.resolve(outcome);
      await screen.print('');
    },
    /** Every row, with `|` at the cursor. */
    shown: async () => {
      await new Promise((resolve) => setTimeout(resolve));
      await screen.print('');
      await new Promise((resolve) => terminal.write('', resolve));
      const { active } = terminal.buffer;
      const lines = Array.from({ length: active.length }, (_, row) => {
        const part = (from, to) => active.getLine(row).translateToString(false, from, to);
        return row === active.baseY + active.cursorY ? `${part(0, active.cursorX)}|${part(active.cursorX)}` : part();
      });
      return lines
        .map((line) => line.trimEnd())
        .join('\n')
        .trimEnd();
    },
  };
}
