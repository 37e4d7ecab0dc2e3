import { randomUUID } from 'node:crypto';
import { readFile, readlink } from 'node:fs/promises';
import { basename } from 'node:path';
import type { IPty } from '@lydell/node-pty';
import type { TerminalSize, TerminalStatus, TerminalUpdate } from '../protocol/terminal';
import { InputQueue } from './input-queue';
import { keepLastOutput } from './last-output';
import { ScreenCopy } from './screen-copy';
import { guardSession } from './session-guard';
import { userShell } from './user-shell';

/** Programs are paused while this many characters wait. More would make Ctrl+C slow to show, and fewer slow printing. */
const MAX_BACKLOG = 131_072;
/** A page that has kept the programs paused for this long is left behind, and gets the whole screen when it next asks. */
const MAX_STALL_MS = 1000;
/** Nothing tells of a change of the foreground program, so it is looked up this often. */
const PROGRAM_POLL_MS = 500;
const IS_WINDOWS = process.platform === 'win32';

/** One shell in a pseudo-terminal, with a copy of its screen and the output that the page has not read. */
export class ShellSession {
  status: TerminalStatus;
  readonly input: InputQueue;
  private readonly screen: ScreenCopy;
  private readonly endProcesses: () => Promise<void>;
  private readonly poll = setInterval(() => this.change({ program: this.foregroundProgram() }), PROGRAM_POLL_MS);
  /** How many characters the copy of the screen has yet to take. */
  private unparsed = 0;
  /** What the page has not read. It is undefined while the page needs the whole screen. */
  private unread: string | undefined;
  private hasNews = false;
  private wakeReader: (() => void) | undefined;
  private stall: NodeJS.Timeout | undefined;
  private state: 'running' | 'exited' | 'closed' = 'running';

  private constructor(
    private readonly pty: IPty,
    private readonly shell: string,
    private readonly startFolder: string,
  ) {
    this.status = { id: randomUUID(), program: basename(shell) };
    this.input = new InputQueue(pty);
    // A program that is not reading its input waits for no answer.
    const answer = (reply: string): void => {
      if (this.input.isEmpty) this.input.write(Buffer.from(reply));
    };
    this.screen = new ScreenCopy({ columns: pty.cols, rows: pty.rows }, answer);
    // Windows ends a console's programs when the console closes, as it does with this process.
    this.endProcesses = IS_WINDOWS ? async () => pty.kill() : guardSession(pty.pid);
    pty.onData((text) => this.receive(text));
    keepLastOutput(pty, (text) => this.receive(text));
    pty.onExit(({ exitCode, signal }) => this.exited(signal ? 128 + signal : exitCode));
  }

  static async start(folder: string, { columns, rows }: TerminalSize): Promise<ShellSession> {
    const { program, args, env } = userShell();
    const { spawn } = await import('@lydell/node-pty');
    return new ShellSession(spawn(program, args, { cwd: folder, env, cols: columns, rows }), program, folder);
  }

  /** A later call takes over, and this one then gives nothing new. Closing gives null. */
  async read(wanted: 'news' | 'screen'): Promise<TerminalUpdate | null> {
    this.wakeReader?.();
    this.wakeReader = undefined;
    if (wanted === 'screen') this.unread = undefined;
    if (this.unread === '' && !this.hasNews) {
      const { promise, wake } = alarm();
      this.wakeReader = wake;
      await promise;
      if (this.wakeReader !== wake) return { status: this.status, text: '' };
    }
    if (this.state === 'closed') return null;
    const { status, unread, screen } = this;
    this.unread = '';
    this.hasNews = false;
    this.regulate();
    return unread === undefined ? { status, text: screen.drawing(), redrawAt: screen.size } : { status, text: unread };
  }

  resize(size: TerminalSize): void {
    this.screen.resize(size);
    if (this.state === 'running') this.pty.resize(size.columns, size.rows);
  }

  clear(): void {
    this.screen.clear();
    this.unread = undefined;
    this.announce();
  }

  /** The name of the program that the shell is waiting for, if there is one. */
  async job(): Promise<string | undefined> {
    if (this.state !== 'running') return undefined;
    const program = this.foregroundProgram();
    if (process.platform !== 'linux') return program === basename(this.shell) ? undefined : program;
    // A script has the shell's own name, so the foreground process group tells more.
    const row = await readFile(`/proc/${this.pty.pid}/stat`, 'utf8').catch(() => '');
    const group = Number(row.slice(row.lastIndexOf(')')).split(' ')[6]);
    return group > 0 && group !== this.pty.pid ? program : undefined;
  }

  /** Only Linux tells where a shell has gone since it started. */
  workingFolder(): Promise<string> {
    return readlink(`/proc/${this.pty.pid}/cwd`).catch(() => this.startFolder);
  }

  /** Resolves once the shell and all that it started have gone. */
  async close(): Promise<void> {
    this.state = 'closed';
    this.input.close();
    clearInterval(this.poll);
    clearTimeout(this.stall);
    this.announce();
    // A paused program could not print its last words, and so would not end.
    this.pty.resume();
    this.screen.dispose();
    await this.endProcesses();
  }

  /** Windows does not say which program is in the foreground. */
  private foregroundProgram(): string {
    return basename(IS_WINDOWS ? this.shell : this.pty.process).replace(/^-/, '');
  }

  private receive(text: string): void {
    if (this.state === 'closed') return;
    this.unparsed += text.length;
    this.screen.write(text, () => {
      if (this.state === 'closed') return;
      this.unparsed -= text.length;
      if (this.unread !== undefined) this.unread += text;
      this.regulate();
      this.announce();
    });
    this.regulate();
  }

  private regulate(): void {
    const isPageBehind = (this.unread?.length ?? 0) > MAX_BACKLOG;
    if (isPageBehind || this.unparsed > MAX_BACKLOG) this.pty.pause();
    else this.pty.resume();
    if (isPageBehind) this.stall ??= setTimeout(() => this.leavePageBehind(), MAX_STALL_MS);
    else {
      clearTimeout(this.stall);
      this.stall = undefined;
    }
  }

  private leavePageBehind(): void {
    this.unread = undefined;
    this.regulate();
  }

  private exited(exitCode: number): void {
    if (this.state === 'closed') return;
    this.state = 'exited';
    this.input.close();
    clearInterval(this.poll);
    if (!IS_WINDOWS) void this.endProcesses();
    this.screen.write('', () => this.change({ program: basename(this.shell), exitCode }));
  }

  private change(changes: Pick<TerminalStatus, 'program' | 'exitCode'>): void {
    if (changes.program === this.status.program && changes.exitCode === undefined) return;
    this.status = { ...this.status, ...changes };
    this.announce();
  }

  private announce(): void {
    this.hasNews = true;
    this.wakeReader?.();
  }
}

function alarm(): { promise: Promise<void>; wake: () => void } {
  let wake = (): void => undefined;
  const promise = new Promise<void>((resolve) => (wake = resolve));
  return { promise, wake };
}
