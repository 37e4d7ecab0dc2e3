/** Each of live mode's interpreters runs one text and is killed, so nothing carries over, least of all to the REPL. */
import * as v from 'valibot';
import { LiveReport, type LiveRun } from '../../interpreter/protocol/live';
import { FromInterpreter, type Location } from '../../interpreter/protocol/channel';
import type { InterpreterProcess, SpawnInterpreter } from './interpreter-process';
import type { Environment } from './runtime';

/** A form that overruns its time by so much is stuck where no safepoint is, as in a regex, and its process is killed. */
const GRACE_MS = 2000;

class LiveProcess {
  /** Resolves when the process has ended. */
  readonly ended: Promise<void>;
  private readonly process: InterpreterProcess;
  private readonly result: LiveRun = { forms: [], locals: [] };
  private settle: ((result: LiveRun | null) => void) | undefined;
  private formUnderWay: Location | undefined;
  private stuckTimer: NodeJS.Timeout | undefined;
  isOver = false;

  constructor(
    spawn: SpawnInterpreter,
    readonly folder: string | null,
  ) {
    let markEnded: () => void;
    this.ended = new Promise((resolve) => (markEnded = resolve));
    this.process = spawn(folder, {
      message: (message) => this.receive(message),
      exit: () => {
        this.giveUp('The interpreter ended here. It may have run out of memory.');
        markEnded();
      },
    });
  }

  run({ folder, classpath }: Environment, file: string, text: string): Promise<LiveRun | null> {
    return new Promise((resolve) => {
      this.settle = resolve;
      this.process.send({ type: 'configure', folder, classpath });
      this.process.send({ type: 'live', file, text });
    });
  }

  end(result: LiveRun | null = null): void {
    if (this.isOver) return;
    this.isOver = true;
    clearTimeout(this.stuckTimer);
    this.process.kill();
    this.settle?.(result);
  }

  private receive(raw: unknown): void {
    const message = v.safeParse(FromInterpreter, raw);
    if (this.isOver || !message.success || message.output.type !== 'live') return;
    const parsed = v.safeParse(LiveReport, message.output.report);
    if (!parsed.success) return this.giveUp('The interpreter sent a report that makes no sense.');
    const report = parsed.output;
    clearTimeout(this.stuckTimer);
    const timeout = GRACE_MS + (report.kind === 'starting' ? report.allowedMilliseconds : 0);
    this.stuckTimer = setTimeout(() => this.giveUp('It could not be stopped, so nothing after it ran.'), timeout);
    this.formUnderWay = report.kind === 'starting' ? report.location : undefined;
    if (report.kind === 'form') this.result.forms.push(report.form);
    else if (report.kind === 'end') this.end({ ...this.result, locals: report.locals });
  }

  private giveUp(reason: string): void {
    const location = this.formUnderWay;
    if (location && !this.isOver) this.result.forms.push({ location, ending: { kind: 'stopped', reason }, output: '' });
    this.end(this.result);
  }
}

export class LiveRunner {
  private running: LiveProcess | undefined;
  /** One process is started ahead, so that a run does not wait for a start. */
  private spare: LiveProcess | undefined;
  private endings: Promise<unknown> = Promise.resolve();

  constructor(private readonly spawn: SpawnInterpreter) {}

  /** The result is null if a later run, or `stop`, ends this one. */
  async run(environment: Environment, file: string, text: string): Promise<LiveRun | null> {
    const { spare } = this;
    this.running?.end();
    if (spare?.folder !== environment.folder) spare?.end();
    const running = spare && !spare.isOver ? spare : this.start(environment);
    [this.running, this.spare] = [running, undefined];
    const result = await running.run(environment, file, text);
    if (this.running === running) this.spare = this.start(environment);
    return result;
  }

  /** Resolves once every process has ended. */
  async stop(): Promise<void> {
    for (const each of [this.running, this.spare]) each?.end();
    this.running = this.spare = undefined;
    await this.endings;
  }

  private start({ folder }: Environment): LiveProcess {
    const started = new LiveProcess(this.spawn, folder);
    this.endings = Promise.all([this.endings, started.ended]).then(() => undefined);
    return started;
  }
}
