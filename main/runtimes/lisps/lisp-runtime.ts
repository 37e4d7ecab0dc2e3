import * as v from 'valibot';
import {
  answerSchemas,
  type Answer,
  type Evaluation,
  type Location,
  type Outcome,
  type Query,
} from '../../../interpreter/protocol/channel';
import { Capability } from '../../protocol/services';
import type { Environment, Runtime, RuntimeListener } from '../runtime';
import { LispProcess } from './lisp-process';
import type { LispProgram } from './lisp-program';
import { RacketManuals } from './racket-manuals';
import { Sources } from './sources';
import { rawAnswers, type RawVar, type Reply, type Request } from './wire';

/** A signal that comes just before the evaluation begins is lost, so it is repeated. */
const SIGNAL_INTERVAL_MS = 200;

/** After so many signals, the Lisp is taken to be waiting for another program, where no signal reaches it. */
const MAX_UNHEEDED_SIGNALS = 4;

interface Pending<Result> {
  readonly request: Request;
  resolve(result: Result): void;
  reject(error: Error): void;
}

type Evaluating = Pending<Outcome> & { onValue(text: string): void };

function requestOf(query: Query): Request {
  if (query.kind === 'namespaces') return [query.kind];
  if (query.kind === 'vars') return [query.kind, query.namespace];
  return [query.kind, query.namespace, query.kind === 'complete' ? query.prefix : query.symbol];
}

/** Runs another Lisp in a process of its own, and sends it one evaluation and one query at a time. */
export class LispRuntime implements Runtime {
  readonly name: string;
  readonly capabilities: readonly Capability[] = ['interrupt', 'input', 'namespaces', 'lookup', 'completion'];
  readonly lacks = Object.fromEntries(
    Capability.options
      .filter((each) => !this.capabilities.includes(each))
      .map((each) => [each, 'This works with Clojure only.']),
  );
  private readonly process: LispProcess;
  private readonly sources: Sources;
  private readonly evaluations: Evaluating[] = [];
  private readonly queries: Pending<unknown>[] = [];
  private running: Evaluating | undefined;
  private asked: Pending<unknown> | undefined;
  /** These evaluations waited behind one that is being stopped, and end when it does. */
  private readonly cancelled: Evaluating[] = [];
  private manuals: RacketManuals | undefined;
  private state: 'starting' | 'ready' | 'reading' | 'over' = 'starting';
  private namespace: string;
  private valueAt: Location | undefined;
  private signals: NodeJS.Timeout | undefined;

  constructor(
    private readonly program: LispProgram,
    { folder }: Environment,
    private readonly listener: RuntimeListener,
  ) {
    this.name = program.title;
    this.namespace = program.firstNamespace;
    this.sources = new Sources(program.dialect);
    this.process = new LispProcess(program, folder, (reply) => this.receive(reply));
    void this.process.ended.then((exit) => {
      if (this.state === 'over') return;
      this.finish();
      listener.exited(exit);
    });
  }

  /** A classpath means nothing to these Lisps. */
  configure(): void {}

  evaluate(evaluation: Evaluation, onValue: (text: string) => void): Promise<Outcome> {
    const { mode, namespace = this.program.firstNamespace, namespaceForm, origin } = evaluation;
    const { offset, code } = this.sources.add(evaluation);
    const file = origin === undefined || origin.file === 'REPL' ? '' : origin.file;
    const request: Request = ['evaluate', mode, namespace, file, offset, code, namespaceForm?.code ?? ''];
    return new Promise((resolve, reject) => {
      this.evaluations.push({ request, resolve, reject, onValue });
      this.proceed();
    });
  }

  interrupt(): void {
    this.cancelled.push(...this.evaluations.splice(0));
    if (!this.running) return this.endCancelled();
    this.process.send(['interrupt']);
    const { stopSignal } = this.program;
    if (stopSignal === undefined || this.signals) return;
    let sent = 0;
    const signal = (): void => {
      if (sent++ === MAX_UNHEEDED_SIGNALS) this.process.killChildren();
      this.process.signal(stopSignal);
    };
    signal();
    this.signals = setInterval(signal, SIGNAL_INTERVAL_MS);
  }

  input(text: string | null): void {
    if (this.state !== 'reading') return;
    this.state = 'ready';
    this.process.send(text === null ? ['end-input'] : ['input', text]);
  }

  async query<Asked extends Query>(query: Asked): Promise<Answer<Asked['kind']>> {
    const raw = await new Promise((resolve, reject) => {
      // The namespace browser asks for much at once, and nobody is waiting at a key for that.
      this.queries[query.kind === 'vars' ? 'push' : 'unshift']({ request: requestOf(query), resolve, reject });
      this.proceed();
    });
    return v.parse(answerSchemas[query.kind], await this.answerOf(query.kind, raw));
  }

  async dispose(): Promise<void> {
    if (this.state !== 'over') this.process.kill();
    this.finish();
    await this.process.ended;
  }

  private async answerOf(kind: Query['kind'], raw: unknown): Promise<unknown> {
    const complete = async (variable: RawVar): Promise<unknown> =>
      variable.place
        ? this.sources.describe(variable, variable.place)
        : { ...variable, ...(await this.manuals?.entryOf(variable)) };
    if (kind === 'vars') return Promise.all(v.parse(rawAnswers.vars, raw).map(complete));
    if (kind !== 'lookup') return raw;
    const found = v.parse(rawAnswers.lookup, raw);
    return found ? complete(found) : null;
  }

  private proceed(): void {
    if (this.state === 'over') return this.finish();
    if (this.state === 'starting') return;
    if (!this.running && (this.running = this.evaluations.shift())) this.process.send(this.running.request);
    const isDeaf = this.program.stopSignal !== undefined && this.running !== undefined && this.state !== 'reading';
    if (!this.asked && !isDeaf && (this.asked = this.queries.shift())) this.process.send(this.asked.request);
  }

  private async receive(reply: Reply): Promise<void> {
    if (this.state === 'over') return;
    switch (reply.type) {
      case 'output':
        // What a failed start says becomes the reason for it.
        if (this.state === 'starting' && reply.stream === 'err') return;
        return this.listener.output({ stream: reply.stream, text: reply.text }).catch(() => undefined);
      case 'value':
        this.valueAt = reply.place && this.sources.locate(reply.place);
        return this.running?.onValue(reply.text);
      case 'ready':
        this.state = 'ready';
        if (reply.manuals.length > 0) this.manuals = new RacketManuals(reply.manuals);
        this.listener.ready();
        break;
      case 'need-input':
        // A thread that outlives its evaluation has nobody to type for it.
        if (!this.running) return this.process.send(['end-input']);
        this.state = 'reading';
        this.listener.needInput();
        break;
      case 'answer':
        if (reply.error === undefined) this.asked?.resolve(reply.answer);
        else this.asked?.reject(new Error(`${this.name} could not answer: ${reply.error}`));
        this.asked = undefined;
        break;
      case 'failed':
        this.conclude({ status: 'failed', namespace: reply.namespace, failure: this.sources.explain(reply.failure) });
        break;
      case 'done':
        this.conclude({ status: 'done', namespace: reply.namespace, valueAt: this.valueAt });
        break;
      default:
        this.conclude({ status: reply.type, namespace: reply.namespace });
    }
    this.proceed();
  }

  private conclude(outcome: Outcome): void {
    clearInterval(this.signals);
    this.valueAt = undefined;
    this.running?.resolve(outcome);
    [this.running, this.signals, this.state, this.namespace] = [undefined, undefined, 'ready', outcome.namespace];
    this.endCancelled();
  }

  private endCancelled(): void {
    for (const each of this.cancelled.splice(0)) each.resolve({ status: 'interrupted', namespace: this.namespace });
  }

  private finish(): void {
    this.state = 'over';
    clearInterval(this.signals);
    const waiting = [this.evaluations, this.cancelled, this.queries].flatMap((queue): Pending<never>[] =>
      queue.splice(0),
    );
    for (const pending of [this.running, this.asked, ...waiting]) pending?.reject(new Error(`${this.name} has ended.`));
  }
}
