/** nREPL's operations, with the statuses that its own server gives. */
import { randomUUID } from 'node:crypto';
import * as v from 'valibot';
import { messageOf } from '../../../interpreter/base/errors';
import { version } from '../../../package.json';
import type { Dictionary } from '../../runtimes/nrepl/bencode';
import type { Environment } from '../../runtimes/runtime';
import type { Supervisor } from '../../runtimes/supervisor';
import type { Code, Evaluations } from './evaluations';
import { causesOf } from './failures';
import { lookups } from './lookups';
import { refusal, Request, type Asker, type Operation, type Respond, type Session } from './request';
import { Testing } from './testing';

function versionOf(written: string): Dictionary {
  const [major, minor, incremental] = written.split('.').map((part) => Number.parseInt(part));
  return { major, minor, incremental, 'version-string': written };
}

const VERSIONS = {
  lambent: versionOf(version),
  clojure: versionOf('1.12.0'),
  java: versionOf('17.0.0'),
  nrepl: versionOf('1.0.0'),
};

const EXPANDERS = new Map([
  ['macroexpand-1', 'clojure.core/macroexpand-1'],
  ['macroexpand', 'clojure.core/macroexpand'],
  ['macroexpand-all', 'clojure.walk/macroexpand-all'],
]);

const describeFailure: Operation = async (_, { session: { latestFailure }, respond }) => {
  for (const cause of latestFailure ? causesOf(latestFailure) : []) await respond(cause);
  return latestFailure ? {} : { status: ['no-error', 'done'] };
};

export class Operations {
  private readonly sessions = new Map<string, Session>();

  private readonly table: Record<string, Operation> = {
    clone: async (_, { session: parent }) => {
      const session: Session = { id: randomUUID(), namespace: 'user', typed: [] };
      this.sessions.set(session.id, session);
      this.evaluations.changeSession({ id: session.id, parent: parent.id });
      return { 'new-session': session.id };
    },
    close: async (_, { session }) => {
      this.end(session);
      return { status: ['session-closed', 'done'] };
    },
    describe: async (_, { session }) => ({
      ops: Object.fromEntries(Object.keys(this.table).map((name) => [name, {}])),
      versions: VERSIONS,
      aux: { 'current-ns': session.namespace },
    }),
    eval: async (request, asker) => {
      const { code, file = 'REPL', line = 1, column = 1 } = request;
      if (code === undefined) return refusal('no-code');
      return this.evaluate(request, asker, { code, mode: 'repl', origin: { file, line, column } });
    },
    'load-file': async (request, asker) => {
      const origin = { file: request['file-path'] ?? request['file-name'] ?? 'REPL', line: 1, column: 1 };
      if (request.file === undefined) return refusal('no-code');
      return this.evaluate(request, asker, { code: request.file, mode: 'load', origin });
    },
    interrupt: async ({ 'interrupt-id': wanted }, { session }) => {
      if (!this.sessions.has(session.id)) return refusal('session-ephemeral');
      const job = this.evaluations.jobsOf(session).at(0);
      if (!job) return { status: ['session-idle', 'done'] };
      if (wanted !== undefined && wanted !== job.id) return refusal('interrupt-id-mismatch');
      this.evaluations.interrupt(job);
      return {};
    },
    stdin: async ({ stdin }, { session }) => {
      session.typed.push(stdin || null);
      this.evaluations.passInput(session);
      return {};
    },
    'ls-sessions': async () => ({ sessions: [...this.sessions.keys()] }),
  };

  constructor(
    supervisor: Supervisor,
    private readonly evaluations: Evaluations,
    environment: Environment,
  ) {
    const { nrepl, middleware } = lookups(supervisor, environment.classpath);
    const forEditors: Record<string, Operation> = {
      ...middleware,
      ...new Testing(supervisor, evaluations, environment).operations,
      stacktrace: describeFailure,
      'analyze-last-stacktrace': describeFailure,
      macroexpand: async ({ expander = 'macroexpand', code, ns }, asker) => {
        const name = EXPANDERS.get(expander);
        if (name === undefined || code === undefined) return refusal('macroexpand-error');
        return evaluations.expand(asker, name, code, ns ?? asker.session.namespace);
      },
    };
    // CIDER asks with this prefix, and Calva and Conjure without.
    const prefixed = Object.entries(forEditors).map(([name, operation]) => [`cider/${name}`, operation]);
    Object.assign(this.table, nrepl, forEditors, Object.fromEntries(prefixed));
    // CIDER does not finish connecting without this. The request stays open for a debugger's events, and none come.
    this.table['cider/init-debugger'] = async () => undefined;
  }

  /** A request that names no session gets one for itself alone. */
  async serve(message: Dictionary, send: Respond): Promise<void> {
    const request = v.parse(Request, message);
    const { op = '', session: named } = request;
    const session = named === undefined ? { id: randomUUID(), namespace: 'user', typed: [] } : this.sessions.get(named);
    const respond: Respond = (reply) => send({ id: message.id, session: session?.id ?? named, ...reply });
    if (!session) return respond(refusal('unknown-session'));
    if (!Object.hasOwn(this.table, op)) return respond({ op, ...refusal('unknown-op') });
    const last = await this.table[op](request, { id: request.id, session, client: send, respond }).catch(
      (error: unknown) => ({
        err: `${messageOf(error)}\n`,
        ...refusal(),
      }),
    );
    if (last) await respond({ status: ['done'], ...last });
    else if (named === undefined) this.end(session);
  }

  private evaluate(request: Request, asker: Asker, code: Code): Promise<undefined> {
    const name = request['nrepl.middleware.print/print'];
    return this.evaluations.evaluate(asker, {
      ...code,
      namespace: request.ns,
      quota: request['nrepl.middleware.print/quota'],
      printer: name === undefined ? undefined : { name, options: request['nrepl.middleware.print/options'] },
    });
  }

  private end(session: Session): void {
    this.sessions.delete(session.id);
    for (const job of this.evaluations.jobsOf(session)) this.evaluations.interrupt(job);
    this.evaluations.changeSession({ id: session.id, isLast: true });
  }
}
