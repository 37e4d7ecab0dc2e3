/** The interpreter runs one thing at a time, so the evaluations of all sessions wait here, where each can be interrupted alone. */
import { basename } from 'node:path';
import { TaskQueue } from '../../../interpreter/base/task-queue';
import type { Evaluation, Failure, Output } from '../../../interpreter/protocol/channel';
import { LineIndex } from '../../../interpreter/syntax/lines';
import { formsOf, parse } from '../../../interpreter/syntax/tree';
import type { Dictionary } from '../../runtimes/nrepl/bencode';
import type { Supervisor } from '../../runtimes/supervisor';

/**
 * This bounds a value if the client sets no quota. The JVM's server has no limit, and runs out of memory on `(range)`.
 */
const MAX_CHARACTERS = 4_000_000;

/** Resolves once the client's socket has taken the reply. */
export type Respond = (reply: Dictionary) => Promise<void>;

export interface Session {
  readonly id: string;
  namespace: string;
  /** Text for `*in*` that has not been asked for yet. Null is the end of input. */
  readonly typed: (string | null)[];
}

export interface Job {
  readonly id: string | undefined;
  readonly session: Session;
  /** This value identifies the connection that asked. */
  readonly client: unknown;
  readonly respond: Respond;
  readonly code: string;
  readonly mode: 'repl' | 'load';
  /** If given, the job runs in this namespace, and the session's own stays as it is. */
  readonly namespace?: string;
  readonly origin: NonNullable<Evaluation['origin']>;
  readonly quota?: number;
  isInterrupted?: boolean;
  isAbandoned?: boolean;
}

/** Editors read the place from the first line, which is worded as Clojure words it. */
function errorText({ className, message, original, hint, location, frames, causes = [] }: Failure): string {
  const name = className.replace(/.*\./, '');
  const place = location ? `${basename(location.file)}:${location.line}` : 'REPL:1';
  const advice = [original && message, hint].filter(Boolean).join(' ');
  const lines = [`Execution error (${name}) at ${frames[0]?.name ?? 'user/eval'} (${place}).`, original || message];
  lines.push(...causes.map((cause) => `Caused by: ${cause.className}: ${cause.original || cause.message}`));
  return `${[...lines, ...(advice ? [`hint: ${advice}`] : [])].join('\n')}\n`;
}

export class Evaluations {
  private readonly queue = new TaskQueue();
  private readonly jobs = new Set<Job>();
  private running: Job | undefined;
  /** What a future prints later goes to whoever evaluated last. */
  private latest: Job | undefined;

  constructor(private readonly supervisor: Supervisor) {}

  run(job: Job): Promise<void> {
    this.jobs.add(job);
    return this.queue.run(async () => {
      if (job.isInterrupted) return;
      this.running = this.latest = job;
      try {
        if (!(await this.hasNamespace(job))) {
          return await job.respond({ ns: job.namespace, status: ['error', 'namespace-not-found', 'done'] });
        }
        await this.evaluateForms(job);
        await job.respond({ status: job.isInterrupted ? ['interrupted', 'done'] : ['done'] });
      } finally {
        this.running = undefined;
        this.jobs.delete(job);
      }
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

  private async hasNamespace({ namespace }: Job): Promise<boolean> {
    if (namespace === undefined) return true;
    return (await this.supervisor.query({ kind: 'namespaces' })).some(({ name }) => name === namespace);
  }

  /** As on the JVM, a form that fails does not hold back the next, but text that cannot be read ends the job. */
  private async evaluateForms(job: Job): Promise<void> {
    const { code, mode, origin, session, respond, quota = MAX_CHARACTERS } = job;
    const tree = parse(code);
    const lines = new LineIndex(code);
    const { generation } = this.supervisor.status;
    let namespace = job.namespace ?? session.namespace;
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
          session: { id: session.id, maxCharacters: quota },
        },
        (text) => values.push(text),
      );
      namespace = outcome.namespace;
      if (job.namespace === undefined) session.namespace = namespace;
      for (const text of values) {
        const cut = text.length > quota && {
          value: text.slice(0, quota),
          status: ['nrepl.middleware.print/truncated'],
        };
        await respond({ value: text, ns: mode === 'repl' ? namespace : undefined, ...cut });
      }
      if (outcome.status === 'interrupted') job.isInterrupted = true;
      if (outcome.status !== 'failed') continue;
      const ex = `class ${outcome.failure.className}`;
      void respond({ err: errorText(outcome.failure) });
      await respond({ ex, 'root-ex': ex, status: ['eval-error'] });
    }
    if (this.supervisor.status.generation !== generation)
      await respond({ err: 'Restarted. The definitions are gone.\n' });
  }
}
