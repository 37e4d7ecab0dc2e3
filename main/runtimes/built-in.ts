import * as v from 'valibot';
import type { RecorderRequest } from '../../interpreter/protocol/recorder';
import { INSIGHT_CAPABILITIES, type InsightRequest } from '../../interpreter/protocol/insight';
import {
  answerSchemas,
  FromInterpreter,
  type Answer,
  type Evaluation,
  type Outcome,
  type Output,
  type Query,
  type ToInterpreter,
} from '../../interpreter/protocol/channel';
import { REPL_CAPABILITIES, type Capability } from '../protocol/services';
import type { InterpreterProcess, ProcessListener, SpawnInterpreter } from './interpreter-process';
import type { Environment, Runtime, RuntimeListener } from './runtime';

/** A start takes well under a second. This only keeps a process that hangs from showing "starting" for ever. */
const START_TIMEOUT_MS = 30_000;

type Exit = Parameters<ProcessListener['exit']>[0];

interface Pending<Result> {
  resolve(result: Result): void;
  reject(error: Error): void;
}

function explain({ code, signal, diagnostics }: Exit): string {
  if (/out of memory|invalid (array|table) size/i.test(diagnostics)) return 'It ran out of memory.';
  if (signal) return `It was killed (${signal}).`;
  return /^\w*Error\b.*$/m.exec(diagnostics)?.[0] ?? `It exited with code ${code}.`;
}

/** Runs lambent's own interpreter, in a process of its own. */
export class BuiltInRuntime implements Runtime {
  readonly name = 'Lambent';
  readonly capabilities: readonly Capability[] = [...REPL_CAPABILITIES, ...INSIGHT_CAPABILITIES, 'debug', 'live'];
  readonly keepsRecord = true;
  private readonly process: InterpreterProcess;
  private readonly evaluations = new Map<number, Pending<Outcome> & { onValue(text: string): void }>();
  private readonly queries = new Map<number, Pending<unknown>>();
  private readonly startTimer: NodeJS.Timeout;
  private readonly ended: Promise<void>;
  private markEnded: () => void = () => undefined;
  private announcedExit: { code: number; reason: string } | undefined;
  private isOver = false;
  private nextId = 1;

  constructor(
    spawn: SpawnInterpreter,
    environment: Environment,
    private readonly listener: RuntimeListener,
  ) {
    this.ended = new Promise((resolve) => (this.markEnded = resolve));
    this.process = spawn(environment.folder, {
      message: (message) => this.receive(message),
      exit: (exit) => this.onExit(exit),
    });
    this.startTimer = setTimeout(() => this.abort('It did not start in time.'), START_TIMEOUT_MS).unref();
    this.configure(environment);
  }

  configure({ folder, classpath }: Environment): void {
    this.process.send({ type: 'configure', folder, classpath });
  }

  evaluate(evaluation: Evaluation, onValue: (text: string) => void): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      const id = this.newId();
      this.evaluations.set(id, { resolve, reject, onValue });
      this.process.send({ type: 'evaluate', id, evaluation });
    });
  }

  interrupt(): void {
    this.process.send({ type: 'interrupt' });
  }

  input(text: string | null): void {
    this.process.send({ type: 'input', text });
  }

  async query<Asked extends Query>(query: Asked): Promise<Answer<Asked['kind']>> {
    return v.parse(answerSchemas[query.kind], await this.ask((id) => ({ type: 'query', id, query })));
  }

  insight(request: InsightRequest): Promise<unknown> {
    return this.ask((id) => ({ type: 'insight', id, request }));
  }

  recorder(request: RecorderRequest): Promise<unknown> {
    return this.ask((id) => ({ type: 'debug', id, request }));
  }

  dispose(): Promise<void> {
    if (!this.isOver) this.process.kill();
    this.finish();
    return this.ended;
  }

  private ask(message: (id: number) => ToInterpreter): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const id = this.newId();
      this.queries.set(id, { resolve, reject });
      this.process.send(message(id));
    });
  }

  private newId(): number {
    if (this.isOver) throw new Error('The interpreter has ended.');
    return this.nextId++;
  }

  private receive(raw: unknown): void {
    if (this.isOver) return;
    const parsed = v.safeParse(FromInterpreter, raw);
    if (!parsed.success) return this.abort(`It sent a message that makes no sense: ${parsed.issues[0].message}.`);
    const message = parsed.output;
    switch (message.type) {
      case 'ready':
        clearTimeout(this.startTimer);
        return this.listener.ready();
      case 'output':
        return void this.show(message.output);
      case 'value':
        return this.evaluations.get(message.id)?.onValue(message.text);
      case 'need-input':
        return this.listener.needInput();
      case 'paused':
        return this.listener.paused?.(message);
      case 'namespaces-changed':
        return this.listener.namespacesChanged?.();
      case 'live':
        return;
      case 'outcome':
        this.evaluations.get(message.id)?.resolve(message.outcome);
        return void this.evaluations.delete(message.id);
      case 'answer':
        this.queries.get(message.id)?.resolve(message.answer);
        return void this.queries.delete(message.id);
      case 'problem':
        this.queries.get(message.id)?.reject(new Error(message.message));
        return void this.queries.delete(message.id);
      case 'exiting':
        this.announcedExit = { code: message.code, reason: message.reason };
    }
  }

  private async show(output: Output): Promise<void> {
    // Text that could not be shown counts too, or the program would stay paused.
    await this.listener.output(output).catch(() => undefined);
    this.process.send({ type: 'acknowledge', characters: output.text.length });
  }

  private abort(reason: string): void {
    this.announcedExit = { code: 1, reason };
    this.process.kill();
  }

  private onExit(exit: Exit): void {
    const wasExpected = this.isOver;
    this.finish();
    this.markEnded();
    if (!wasExpected) this.listener.exited(this.announcedExit ?? { code: exit.code, reason: explain(exit) });
  }

  private finish(): void {
    this.isOver = true;
    clearTimeout(this.startTimer);
    for (const pending of [...this.evaluations.values(), ...this.queries.values()]) {
      pending.reject(new Error('The interpreter has ended.'));
    }
    this.evaluations.clear();
    this.queries.clear();
  }
}
