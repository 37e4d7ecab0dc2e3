/** Runs the process of another Lisp, with the helper running in it. */
import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { PassThrough } from 'node:stream';
import { collectDiagnostics } from '../interpreter-process';
import { killChildTree, killIfAlive, processTree } from '../process-tree';
import { findProgram, startProgram, utf8Locale } from '../programs';
import type { LispProgram } from './lisp-program';
import { offerRequests } from './request-socket';
import { ReplyReader, type Reply, type Request } from './wire';

/** This many lines of a crash report are enough to say what happened. */
const REASON_LINES = 6;
const BACKTRACE = /^Backtrace for:/m;

/** The last output of a process that has ended is waited for this long. */
const DRAIN_MS = 1000;

export class LispProcess {
  /** This resolves when the process has ended, and all that it said has been received. */
  readonly ended: Promise<{ code: number; reason: string }>;
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly requests = new PassThrough();

  /** No more is read until `receive` resolves, which holds back a program that prints too fast. */
  constructor(
    private readonly program: LispProgram,
    folder: string | null,
    private readonly receive: (reply: Reply) => Promise<void>,
  ) {
    this.child = startProgram(findProgram(program.name) ?? program.name, program.args, { folder, env: utf8Locale() });
    this.child.stdin.write(`${program.quote(program.helper)}\n`);
    this.ended = this.follow();
    if (!program.usesSocket) this.requests.pipe(this.child.stdin);
    else {
      offerRequests(this.requests, this.ended).then(
        ({ port, token }) => this.child.stdin.end(`(${port} "${token}")\n`),
        () => this.kill(),
      );
    }
  }

  send(request: Request): void {
    const parts = request.map((part) => (typeof part === 'number' ? part : this.program.quote(part)));
    this.requests.write(`(${parts.join(' ')})\n`);
  }

  signal(signal: NodeJS.Signals): void {
    if (process.platform !== 'win32') this.child.kill(signal);
  }

  /** Ends the programs that the Lisp has started. */
  killChildren(): void {
    const { pid } = this.child;
    if (pid !== undefined && process.platform !== 'win32') processTree(pid).slice(1).forEach(killIfAlive);
  }

  kill(): void {
    killChildTree(this.child);
  }

  private async follow(): Promise<{ code: number; reason: string }> {
    const { child } = this;
    const diagnostics = collectDiagnostics(child.stderr);
    const reader = new ReplyReader();
    const pump = async (stream: 'stdout' | 'stderr', read: (text: string) => Reply[]): Promise<void> => {
      for await (const chunk of child[stream].setEncoding('utf8')) {
        for (const reply of read(String(chunk))) await this.receive(reply);
      }
    };
    const pumps = Promise.allSettled([
      pump('stdout', (text) => reader.read(text)),
      pump('stderr', (text) => [{ type: 'output', stream: 'err', text }]),
    ]);
    const { code, how } = await new Promise<{ code: number | null; how: string }>((resolve) => {
      child.on('error', ({ message }) => resolve({ code: 1, how: `${message}.` }));
      child.on('exit', (code, signal) =>
        resolve({ code, how: signal ? `It was killed (${signal}).` : `It exited with code ${code}.` }),
      );
    });
    // A program that the Lisp left running may hold the pipes open for ever.
    await Promise.race([pumps, new Promise((resolve) => setTimeout(resolve, DRAIN_MS).unref())]);
    child.stdout.destroy();
    child.stderr.destroy();
    const lastWords = code === 0 ? [] : diagnostics().split(BACKTRACE)[0].trim().split('\n').slice(-REASON_LINES);
    return { code: code ?? 1, reason: [how, ...lastWords].join('\n').trim() };
  }
}
