/** The interpreter runs one thing at a time, so the evaluations of all sessions wait here, where each can be interrupted alone. */
import { randomUUID } from 'node:crypto';
import { TaskQueue } from '../../../interpreter/base/task-queue';
import type { ClientPrinter, Evaluation, Output } from '../../../interpreter/protocol/channel';
import { LineIndex } from '../../../interpreter/syntax/lines';
import { formsOf, parse } from '../../../interpreter/syntax/tree';
import type { Dictionary } from '../../runtimes/nrepl/bencode';
import type { Supervisor } from '../../runtimes/supervisor';
import { errorText } from './failures';
import { refusal, type Asker, type Session } from './request';

/**
 * This bounds a value if the client sets no quota. The JVM's server has no limit, and runs out of memory on `(range)`.
 */
const MAX_CHARACTERS = 4_000_000;

export interface Job extends Asker {
  isInterrupted?: boolean;
  isAbandoned?: boolean;
}

export interface Code {
  readonly code: string;
  readonly mode: 'repl' | 'load';
  /** If given, the code runs in this namespace, and the session's own stays as it is. */
  readonly namespace?: string;
  readonly origin: NonNullable<Evaluation['origin']>;
  readonly quota?: number;
  readonly printer?: ClientPrinter;
}

export class Evaluations {
  private readonly queue = new TaskQueue();
  private readonly jobs = new Set<Job>();
  private running: Job | undefined;
  /** Whatever is printed goes to this request, also what a future prints later. */
  private latest: Asker | undefined;

  constructor(private readonly supervisor: Supervisor) {}

  /** Does the work in its turn. The reply that says `done` has the fields that the work gives. */
  async run(asker: Asker, work: (job: Job) => Promise<Dictionary | undefined>): Promise<undefined> {
    const job: Job = { ...asker };
    this.jobs.add(job);
    await this.queue.run(async () => {
      if (job.isInterrupted) return;
      this.running = job;
      // Calva takes the first reply to a run of tests for its report, so their output goes with an earlier evaluation.
      const { latestEvaluation } = job.session;
      this.latest = latestEvaluation && latestEvaluation.client === job.client ? latestEvaluation : job;
      try {
        const last = await work(job);
        await job.respond({ status: job.isInterrupted ? ['interrupted', 'done'] : ['done'], ...last });
      } finally {
        this.running = undefined;
        this.jobs.delete(job);
      }
    });
  }

  evaluate(asker: Asker, code: Code): Promise<undefined> {
    return this.run(asker, async (job) => {
      this.latest = job.session.latestEvaluation = job;
      if (!(await this.hasNamespace(code))) return { ns: code.namespace, ...refusal('namespace-not-found') };
      await this.evaluateForms(job, code);
      return undefined;
    });
  }

  /** It has a session of its own, so that `*1` stays as it is. */
  expand(asker: Asker, expander: string, form: string, namespace: string): Promise<undefined> {
    return this.run(asker, async () => {
      const printer = { name: 'nrepl.util.print/pprint', options: {} };
      const session = { id: randomUUID(), isLast: true, maxCharacters: MAX_CHARACTERS, printer };
      const code = `((clojure.core/requiring-resolve '${expander}) '${form}\n)`;
      let expansion: string | undefined;
      const outcome = await this.supervisor.evaluate(
        { code, mode: 'repl', namespace, session },
        (text) => (expansion = text),
      );
      if (outcome.status !== 'failed') return { expansion };
      return { err: errorText(outcome.failure), status: ['macroexpand-error', 'done'] };
    });
  }

  /** Gives a session a copy of its parent's bindings, or drops them, once the jobs that are waiting have run. */
  changeSession(session: NonNullable<Evaluation['session']>): void {
    this.queue
      .run(() => this.supervisor.evaluate({ code: '', mode: 'repl', session }, () => undefined))
      .catch(() => undefined);
  }

  jobsOf(session: Session): Job[] {
    return [...this.jobs].filter((job) => job.session === session);
  }

  /** The job replies `interrupted` when it has really ended. A second call restarts an interpreter that is stuck. */
  interrupt(job: Job): void {
    job.isInterrupted = true;
    if (job === this.running) return this.supervisor.interrupt();
    if (this.jobs.delete(job)) void job.respond({ status: ['interrupted', 'done'] });
    // The running job's client has gone, so nobody else can stop it.
    if (this.running?.isAbandoned && !this.running.isInterrupted) this.interrupt(this.running);
  }

  /** Code that waits for input from a client that has gone would hold up every other client for ever. */
  abandon(client: unknown): void {
    for (const job of this.jobs) if (job.client === client) job.isAbandoned = true;
    if (this.running?.isAbandoned) this.passInput();
  }

  async show({ stream, text }: Output): Promise<void> {
    await this.latest?.respond({ [stream]: text });
  }

  /** Call this when the program starts to wait for input, and again with a session when input for it has come. */
  passInput(session?: Session): void {
    const job = this.running;
    if (!job || (session && session !== job.session) || this.supervisor.status.state !== 'waiting-for-input') return;
    const text = job.session.typed.shift();
    if (text === undefined && !job.isAbandoned) void job.respond({ status: ['need-input'] });
    else this.supervisor.input(text ?? null);
  }

  private async hasNamespace({ namespace }: Code): Promise<boolean> {
    if (namespace === undefined) return true;
    return (await this.supervisor.query({ kind: 'namespaces' })).some(({ name }) => name === namespace);
  }

  /** As on the JVM, a form that fails does not hold back the next, but text that cannot be read ends the job. */
  private async evaluateForms(job: Job, asked: Code): Promise<void> {
    const { session, respond } = job;
    const { code, mode, origin, printer, quota = MAX_CHARACTERS } = asked;
    const tree = parse(code);
    const lines = new LineIndex(code);
    const { generation } = this.supervisor.status;
    let namespace = asked.namespace ?? session.namespace;
    for (const { start, end } of mode === 'repl' && tree.problems.length === 0 ? formsOf(tree) : [tree]) {
      if (job.isInterrupted) break;
      const { line, column } = lines.positionAt(start);
      const place = {
        ...origin,
        line: origin.line + line - 1,
        column: line === 1 ? origin.column + column - 1 : column,
      };
      const values: string[] = [];
      const outcome = await this.supervisor.evaluate(
        {
          code: code.slice(start, end),
          mode,
          namespace,
          origin: place,
          session: { id: session.id, maxCharacters: quota, printer },
        },
        (text) => values.push(text),
      );
      namespace = outcome.namespace;
      if (asked.namespace === undefined) session.namespace = namespace;
      for (const text of values) {
        const cut = text.length > quota && {
          value: text.slice(0, quota),
          status: ['nrepl.middleware.print/truncated'],
        };
        await respond({ value: text, ns: mode === 'repl' ? namespace : undefined, ...cut });
      }
      if (outcome.status === 'interrupted') job.isInterrupted = true;
      if (outcome.status !== 'failed') continue;
      session.latestFailure = outcome.failure;
      const ex = `class ${outcome.failure.className}`;
      void respond({ err: errorText(outcome.failure) });
      await respond({ ex, 'root-ex': ex, status: ['eval-error'] });
    }
    if (this.supervisor.status.generation !== generation)
      await respond({ err: 'Restarted. The definitions are gone.\n' });
  }
}
