/** `lambent repl`: any of the IDE's runtimes, on standard input and output. */
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import * as v from 'valibot';
import { codeOf } from '../../../interpreter/base/errors';
import { TaskQueue } from '../../../interpreter/base/task-queue';
import type { Evaluation, Failure, Outcome } from '../../../interpreter/protocol/channel';
import { decodeText } from '../../../interpreter/reader/decode';
import type { Dialect } from '../../../interpreter/syntax/dialect';
import { dialectOfLanguage, DIALECTS } from '../../../interpreter/syntax/dialects';
import { failureText } from '../../../interpreter/display/failure-text';
import { LineIndex } from '../../../interpreter/syntax/lines';
import { prettyPrinted } from '../../../interpreter/display/pretty-print';
import { formsOf, parse } from '../../../interpreter/syntax/tree';
import { reasonOf } from '../../errors';
import type { RuntimeChoice } from '../../protocol/runtimes';
import { launcherFor } from '../../runtimes/catalogue';
import { childProcessSpawner } from '../../runtimes/child-process';
import { Supervisor } from '../../runtimes/supervisor';
import { isWithin } from '../../storage/paths';
import { StoredFile } from '../../storage/stored-file';
import { EXIT } from '../usage';
import { Console } from './console';
import { Entry } from './entry';

export interface ReplOptions {
  readonly runtime: RuntimeChoice;
  readonly classpath: string[];
  readonly aliases?: string[];
  readonly home: string;
  /** The interpreter process runs the script at this path. */
  readonly relay: string;
}

const FILE_NAME = 'REPL';

function sourceOf(file: string): string | undefined {
  try {
    return decodeText(readFileSync(file)).text;
  } catch {
    return undefined;
  }
}

/** A pipe has no width, so what goes there stays on one line. */
function columnsOf(stream: NodeJS.WriteStream): number {
  return stream.columns || Infinity;
}

class Repl {
  private readonly console: Console;
  private readonly supervisor: Supervisor;
  private readonly historyWrites = new TaskQueue();
  /**
   * The transcript has all the code so far. Lines count on through it, so an error in an older function has the right
   * one.
   */
  private transcript = '';
  private lineCount = 0;
  private cancellations = 0;
  private hasFailed = false;
  /** This is set only while a runtime other than the built-in one is starting. */
  private onStarted: (() => void) | undefined;
  private exitCode: number | undefined;

  constructor(
    { runtime, classpath, aliases, relay }: ReplOptions,
    history: { file: StoredFile<string[]>; lines: string[] },
  ) {
    this.console = new Console({
      history: history.lines,
      historyChanged: (lines) => void this.historyWrites.run(() => history.file.write(lines)),
      complete: async (prefix) => {
        const { namespace } = this.supervisor.status;
        return (await this.supervisor.query({ kind: 'complete', namespace, prefix })).map(({ text }) => text);
      },
      cancel: () => this.cancel(),
    });
    this.supervisor = new Supervisor(
      launcherFor(runtime, childProcessSpawner(relay)),
      { folder: process.cwd(), classpath, aliases },
      {
        output: ({ stream, text }) => this.console.write(stream, text),
        statusChanged: ({ state }) => {
          if (state === 'waiting-for-input') void this.passInput();
          if (state !== 'starting') this.onStarted?.();
        },
        exited: (exit) => this.onExit(exit),
        gaveUp: (reason, code) => this.onExit({ code, reason }),
      },
    );
    // A reader that has gone, as `head` does, is no failure.
    process.stdout.on('error', (error) => {
      if (codeOf(error) === 'EPIPE') return this.end(EXIT.success);
      if (this.exitCode === undefined) console.error(`Cannot write the output: ${reasonOf(error)}.`);
      this.end(EXIT.failure);
    });
  }

  async run(): Promise<number> {
    if (this.supervisor.status.state === 'not-started') await this.start();
    const greeting = `${this.supervisor.status.name}. Tab completes, Ctrl+C stops, Ctrl+D leaves.`;
    if (this.console.isTerminal && this.exitCode === undefined) this.console.writeLine('out', greeting);
    try {
      // The interpreter loads user.clj before its first evaluation, and that must not wait for a line of input.
      if (this.exitCode === undefined && this.dialect.id === 'clojure') await this.evaluate('', undefined);
      for (let code = await this.readEntry(); code !== null; code = await this.readEntry()) {
        await this.evaluateEach(code);
      }
      if (this.console.isTerminal) await this.console.write('out', '\n');
      return this.exitCode ?? (this.hasFailed && !this.console.isTerminal ? EXIT.failure : EXIT.success);
    } finally {
      this.console.close();
      await Promise.all([this.supervisor.dispose(), this.historyWrites.drained()]);
    }
  }

  /** The first prompt waits for the runtime, so that a failure to start is never taken for that of a form. */
  private async start(): Promise<void> {
    this.supervisor.restart();
    if (this.supervisor.status.state === 'starting') await new Promise<void>((resolve) => (this.onStarted = resolve));
    this.onStarted = undefined;
  }

  private get dialect(): Dialect {
    return dialectOfLanguage(this.supervisor.status.language) ?? DIALECTS.clojure;
  }

  /** Resolves to null at the end of input. A form that the input ends inside is given too, for the reader to report. */
  private async readEntry(): Promise<string | null> {
    const prompt = `${this.supervisor.status.namespace}=> `;
    const entry = new Entry(this.dialect);
    const { cancellations } = this;
    if (this.console.isTerminal) this.console.finishLine();
    do {
      // The continuation prompt is blank, so that code copied from the terminal is clean.
      const line = await this.console.readLine(entry.text === '' ? prompt : ' '.repeat(prompt.length));
      // Ctrl+C may arrive together with the line before it, when no read is waiting.
      if (line === undefined || cancellations !== this.cancellations) return '';
      if (line === null) return entry.text || null;
      entry.add(this.transcript + entry.text === '' ? line.replace(/^\uFEFF/, '') : line);
    } while (!entry.isReady);
    return entry.text;
  }

  /** A form that fails does not hold back the next one on its line, but one that is stopped does. */
  private async evaluateEach(code: string): Promise<void> {
    const lines = new LineIndex(code);
    const linesBefore = this.lineCount;
    this.transcript += code;
    this.lineCount += lines.lineCount - 1;
    const tree = parse(code, this.dialect);
    for (const { start, end } of tree.problems.length === 0 ? formsOf(tree) : [tree]) {
      const { line, column } = lines.positionAt(start);
      const status = await this.evaluate(code.slice(start, end), { file: FILE_NAME, line: linesBefore + line, column });
      if (status === 'interrupted') return;
    }
  }

  private async evaluate(code: string, origin: Evaluation['origin']): Promise<Outcome['status']> {
    const { generation } = this.supervisor.status;
    const outcome = await this.supervisor.evaluate({ code, mode: 'repl', origin }, (text) =>
      this.console.writeLine('out', prettyPrinted(text, columnsOf(process.stdout), this.dialect)),
    );
    this.console.abandonRead();
    if (outcome.status === 'failed') this.report(outcome.failure);
    if (outcome.status === 'interrupted' && this.exitCode === undefined) {
      const isFresh = this.supervisor.status.generation !== generation;
      this.console.writeLine('err', isFresh ? 'Restarted. The definitions are gone.' : 'Stopped.');
    }
    return outcome.status;
  }

  private report(failure: Failure): void {
    const file = failure.location?.file;
    const text = failureText(failure, {
      source: file === FILE_NAME ? this.transcript : file && sourceOf(file),
      columns: columnsOf(process.stderr),
      colour: process.stderr.isTTY && process.stderr.hasColors(),
      fileName: (path) => (isWithin(process.cwd(), path) ? relative(process.cwd(), path) : path),
    });
    this.hasFailed = true;
    this.console.writeLine('err', text);
  }

  private async passInput(): Promise<void> {
    const line = await this.console.readLine();
    if (line !== undefined) this.supervisor.input(line === null ? null : `${line}\n`);
  }

  private cancel(): void {
    if (this.onStarted) return this.end(EXIT.failure);
    this.cancellations++;
    this.console.discardInput();
    void this.console.write('out', '^C\n');
    this.supervisor.interrupt();
  }

  private onExit({ code, reason }: { code: number; reason: string }): void {
    if (code !== 0) this.console.writeLine('err', reason);
    this.end(code);
  }

  private end(code: number): void {
    this.exitCode ??= code;
    this.onStarted?.();
    this.console.close();
    void this.supervisor.dispose();
  }
}

export async function repl(options: ReplOptions): Promise<number> {
  const format = { schema: v.array(v.string()) };
  const file = new StoredFile(join(options.home, 'terminal-history.json'), format, console.error);
  return new Repl(options, { file, lines: (await file.read()) ?? [] }).run();
}
