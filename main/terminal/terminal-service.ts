import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { TaskQueue } from '../../interpreter/base/task-queue';
import type { Api } from '../protocol/services';
import type { terminalCalls, TerminalSize, TerminalStatus } from '../protocol/terminal';
import { kindAt } from '../storage/paths';
import type { ShellSession } from './shell-session';

/** Each terminal holds a few processes and megabytes. Past this many, a key has most likely stuck. */
const MAX_TERMINALS = 32;

/** The terminals of one window. A call about one that has been closed does nothing. */
export class TerminalService {
  private readonly sessions = new Map<string, ShellSession>();
  private readonly openings = new TaskQueue();
  private readonly closings = new Set<Promise<void>>();

  constructor(private readonly openedFolder: () => string | null) {}

  readonly calls: Api<typeof terminalCalls> = {
    terminals: async () => [...this.sessions.values()].map(({ status }) => status),
    openTerminal: (size) => this.openings.run(() => this.open(size)),
    readTerminal: async (id, wanted) => this.sessions.get(id)?.read(wanted) ?? null,
    writeTerminal: async (id, text, encoding) => this.sessions.get(id)?.input.write(Buffer.from(text, encoding)),
    resizeTerminal: async (id, size) => this.sessions.get(id)?.resize(size),
    clearTerminal: async (id) => this.sessions.get(id)?.clear(),
    terminalJob: async (id) => (await this.sessions.get(id)?.job()) ?? null,
    terminalFile: (id, name) => this.fileNamed(id, name),
    closeTerminal: async (id) => this.close(id),
  };

  /** Resolves once every process has ended. */
  async dispose(): Promise<void> {
    await this.openings.drained();
    for (const id of this.sessions.keys()) this.close(id);
    await Promise.all(this.closings);
  }

  private async open(size: TerminalSize): Promise<TerminalStatus> {
    if (this.sessions.size >= MAX_TERMINALS)
      throw new Error(`A window may have ${MAX_TERMINALS} terminals. Close one.`);
    const opened = this.openedFolder();
    const folder = opened !== null && (await kindAt(opened)) === 'folder' ? opened : homedir();
    const { ShellSession } = await import('./shell-session');
    const session = await ShellSession.start(folder, size);
    this.sessions.set(session.status.id, session);
    return session.status;
  }

  private close(id: string): void {
    const closing: Promise<void> | undefined = this.sessions
      .get(id)
      ?.close()
      .finally(() => closing && this.closings.delete(closing));
    if (closing) this.closings.add(closing);
    this.sessions.delete(id);
  }

  private async fileNamed(id: string, name: string): Promise<string | null> {
    const folder = await this.sessions.get(id)?.workingFolder();
    if (folder === undefined) return null;
    const path = resolve(
      folder,
      name.replace(/^~(?=\/)/, () => homedir()),
    );
    // Looking at a network path would have Windows contact the host that some output named.
    return !path.startsWith('\\\\') && (await kindAt(path)) === 'file' ? path : null;
  }
}
