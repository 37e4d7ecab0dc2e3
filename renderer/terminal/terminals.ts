import { computed, signal, type Signal } from '@preact/signals';
import * as v from 'valibot';
import { TaskQueue } from '../../interpreter/base/task-queue';
import type { TerminalStatus } from '../../main/protocol/terminal';
import { readSession, writeSession } from '../base/session-storage';
import type { Workbench } from '../workbench/workbench';
import type { ShellView } from './shell-view';

/** A shell starts at this size, and is fitted to the pane as soon as it is drawn. */
const FIRST_SIZE = { columns: 80, rows: 24 };
const ACTIVE_KEY = 'active-terminal';

export interface OpenTerminal {
  readonly id: string;
  readonly status: Signal<TerminalStatus>;
  readonly view: ShellView;
}

/** The window's terminals, and which one is in front. */
export class Terminals {
  readonly all = signal<readonly OpenTerminal[]>([]);
  readonly active = computed(
    () => this.all.value.find(({ id }) => id === this.activeId.value) ?? this.all.value.at(-1),
  );
  private readonly activeId = signal(readSession(ACTIVE_KEY, v.string()));
  private readonly changes = new TaskQueue();

  constructor(
    private readonly workbench: Workbench,
    private readonly isReadAloud: Signal<boolean>,
  ) {}

  /** Takes up the terminals that main has, after a reload of the page or a lost connection. */
  rejoin(): Promise<void> {
    return this.changes.run(async () => {
      const statuses = await this.workbench.main.terminals();
      for (const gone of this.all.value) if (!statuses.some(({ id }) => id === gone.id)) this.remove(gone);
      for (const status of statuses) {
        this.follow(this.all.value.find(({ id }) => id === status.id) ?? (await this.add(status)));
      }
    });
  }

  open(): Promise<void> {
    return this.changes.run(() => this.start());
  }

  openIfNone(): Promise<void> {
    return this.changes.run(async () => (this.active.value ? undefined : this.start()));
  }

  activate({ id }: OpenTerminal): void {
    this.activeId.value = id;
    writeSession(ACTIVE_KEY, id);
  }

  /** Brings a neighbour of the active terminal to the front. */
  step(by: 1 | -1): void {
    const all = this.all.value;
    const next = all.at((all.findIndex((each) => each === this.active.value) + by) % all.length);
    if (next) this.activate(next);
  }

  /** Asks first if a program is running there. */
  async close(terminal: OpenTerminal): Promise<void> {
    const { dialogs, main } = this.workbench;
    const job = await main.terminalJob(terminal.id);
    const question = { title: 'Close this terminal?', detail: `That ends ${job}, which is running in it.` };
    if (job !== null && !(await dialogs.ask({ ...question, choices: ['Close Terminal'] }))) return;
    await main.closeTerminal(terminal.id);
    this.remove(terminal);
  }

  private async start(): Promise<void> {
    const shown = this.active.value?.view.terminal;
    const size = shown ? { columns: shown.cols, rows: shown.rows } : FIRST_SIZE;
    const terminal = await this.add(await this.workbench.main.openTerminal(size));
    this.activate(terminal);
    this.follow(terminal);
  }

  private async add(first: TerminalStatus): Promise<OpenTerminal> {
    const { ShellView } = await import('./shell-view');
    const status = signal(first);
    const terminal = { id: first.id, status, view: new ShellView(this.workbench, status, this.isReadAloud) };
    this.all.value = [...this.all.value, terminal];
    return terminal;
  }

  /** A shell that fails keeps its tab, so that its last words can be read. After a lost connection `rejoin` goes on. */
  private follow(terminal: OpenTerminal): void {
    terminal.view
      .follow()
      .then(() => (terminal.status.peek().exitCode === 0 ? this.close(terminal) : undefined))
      .catch(() => undefined);
  }

  private remove(terminal: OpenTerminal): void {
    if (!this.all.value.includes(terminal)) return;
    this.all.value = this.all.value.filter((other) => other !== terminal);
    terminal.view.dispose();
  }
}
