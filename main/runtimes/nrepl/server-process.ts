import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { LOOPBACK, withdrawPort, type Address } from './address';
import type { Exit, Server } from './nrepl-runtime';
import { OutputFlow } from '../output-flow';
import { killChildTree, killIfAlive, processTree } from '../process-tree';
import { startProgram, utf8Locale } from '../programs';
import type { RuntimeListener } from '../runtime';

export interface Launch {
  readonly program: string;
  readonly args: readonly string[];
  readonly env?: Record<string, string>;
  /** The code that makes the server exit, if that is not the JVM's. */
  readonly exit?: string;
}

/** Shutdown hooks get this long, and so does a process to be seen to end after its socket has closed. */
const EXIT_TIMEOUT_MS = 2000;

/** All of a failed start is in the REPL. Its last lines go into the message. */
const LINES_IN_MESSAGE = 6;
const MAX_LINE_LENGTH = 300;

/** These are the files of the project and of the user from which a starting nREPL server takes its options. */
function settingsFiles(folder: string): string[] {
  const { NREPL_CONFIG_DIR, XDG_CONFIG_HOME = join(homedir(), '.config') } = process.env;
  const users = NREPL_CONFIG_DIR ? [NREPL_CONFIG_DIR] : [join(XDG_CONFIG_HOME, 'nrepl'), join(homedir(), '.nrepl')];
  return [join(folder, '.nrepl.edn'), ...users.map((each) => join(each, 'nrepl.edn'))].filter(existsSync);
}

/** Starts a program that runs an nREPL server for Lambent. */
export class ServerProcess implements Server {
  readonly address: Promise<Address>;
  readonly exit: string;
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly output: OutputFlow;
  private readonly ended: Promise<Exit>;
  private lastLines: string[] = [];
  private port: number | undefined;

  constructor(
    readonly name: string,
    { program, args, env, exit = '(java.lang.System/exit 0)' }: Launch,
    private readonly folder: string,
    private readonly listener: RuntimeListener,
  ) {
    this.exit = exit;
    const child = (this.child = startProgram(program, args, { folder, env: { ...utf8Locale(), ...env } }));
    this.output = new OutputFlow(
      (output) => listener.output(output),
      (isFlowing) => [child.stdout, child.stderr].forEach((pipe) => (isFlowing ? pipe.resume() : pipe.pause())),
    );
    this.ended = new Promise((resolve) => {
      child.on('error', (error) => resolve({ code: 1, reason: `${error.message}.` }));
      child.on('close', (code, signal) => resolve(this.exitOf(code, signal)));
    });
    queueMicrotask(() => listener.progress(`Running ${basename(program)}`));
    this.address = new Promise((resolve, reject) => {
      this.followStart(resolve);
      void this.ended.then(({ reason }) => reject(new Error(reason)));
    });
  }

  explainEnd(): Promise<Exit | undefined> {
    return Promise.race([this.ended, delay(EXIT_TIMEOUT_MS, undefined, { ref: false })]);
  }

  async end(askToExit?: () => void): Promise<void> {
    const { pid, exitCode, signalCode } = this.child;
    this.output.dropBacklog();
    if (askToExit && pid !== undefined && exitCode === null && signalCode === null) {
      const tree = process.platform === 'win32' ? [] : processTree(pid);
      askToExit();
      await this.explainEnd();
      tree.slice(1).forEach((member) => killIfAlive(member));
    }
    killChildTree(this.child);
    await this.explainEnd();
    for (const pipe of this.child.stdio) pipe?.destroy();
    if (this.port !== undefined) withdrawPort(this.folder, this.port);
  }

  /** Until the server has started, each line is progress. From then on the pipes carry what Java code prints. */
  private followStart(started: (address: Address) => void): void {
    for (const [stream, pipe] of [
      ['out', this.child.stdout],
      ['err', this.child.stderr],
    ] as const) {
      let unfinished = '';
      pipe.setEncoding('utf8').on('data', (text: string) => {
        const lines = (unfinished + text).split(/(?<=\n)/);
        unfinished = '';
        for (const line of lines) {
          if (this.port !== undefined) this.output.write(stream, line);
          else if (!line.endsWith('\n') && line.length < MAX_LINE_LENGTH) unfinished = line;
          else this.readStartLine(line, started);
        }
      });
      pipe.on('end', () => unfinished && this.readStartLine(`${unfinished}\n`, started));
    }
  }

  private readStartLine(line: string, started: (address: Address) => void): void {
    const port = /(?:nREPL server started on port |Started nREPL server at \S+:)(\d+)/.exec(line)?.[1];
    // Leiningen does this if `.nrepl.edn` names a socket, and no port would ever come.
    if (line.includes('nrepl+unix:')) killChildTree(this.child);
    if (port !== undefined) {
      this.port = Number(port);
      this.lastLines = [];
      return started({ host: LOOPBACK, port: this.port });
    }
    this.output.write('err', line);
    const gist = line.trim().slice(0, MAX_LINE_LENGTH);
    if (gist === '' || /^(at |\.\.\. \d+ more)/.test(gist)) return;
    this.lastLines = [...this.lastLines, gist].slice(-LINES_IN_MESSAGE);
    this.listener.progress(gist);
  }

  private exitOf(code: number | null, signal: string | null): Exit {
    this.output.flush();
    const how = signal ? `It was killed (${signal}).` : `It exited with code ${code}.`;
    const advice = (this.port === undefined ? settingsFiles(this.folder) : []).map(
      (file) =>
        `The server reads ${file}, whose middleware must be on the classpath, and which may name no socket or transport.`,
    );
    return { code: code ?? 1, reason: [how, ...this.lastLines, ...advice].join('\n') };
  }
}
