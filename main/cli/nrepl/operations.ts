/** nREPL's operations, with the statuses that its own server gives. */
import { randomUUID } from 'node:crypto';
import { pathToFileURL } from 'node:url';
import * as v from 'valibot';
import { messageOf } from '../../../interpreter/base/errors';
import type { VarSummary } from '../../../interpreter/protocol/channel';
import { version } from '../../../package.json';
import type { Dictionary } from '../../runtimes/nrepl/bencode';
import type { Supervisor } from '../../runtimes/supervisor';
import type { Evaluations, Job, Respond, Session } from './evaluations';

/** A client may send an absent value as an empty list. */
const text = v.fallback(v.optional(v.string()), undefined);
const positive = v.fallback(v.optional(v.pipe(v.number(), v.minValue(1), v.maxValue(2 ** 28))), undefined);

const Request = v.object({
  op: text,
  id: text,
  session: text,
  code: text,
  ns: text,
  file: text,
  'file-path': text,
  'file-name': text,
  line: positive,
  column: positive,
  'nrepl.middleware.print/quota': positive,
  'interrupt-id': text,
  stdin: text,
  prefix: text,
  sym: text,
});
type Request = v.InferOutput<typeof Request>;

/** An operation resolves to the fields of its last reply, or to nothing if it has replied `done` itself. */
type Operation = (
  request: Request,
  session: Session,
  asker: Pick<Job, 'client' | 'respond'>,
) => Promise<Dictionary | undefined>;

function versionOf(written: string): Dictionary {
  const [major, minor, incremental] = written.split('.').map((part) => Number.parseInt(part));
  return { major, minor, incremental, 'version-string': written };
}

const VERSIONS = { lambent: versionOf(version), clojure: versionOf('1.12.0'), nrepl: versionOf('1.0.0') };

const refusal = (...status: string[]): Dictionary => ({ status: ['error', ...status, 'done'] });

function infoOf({ namespace, name, kind, arglists, doc, location }: VarSummary): Dictionary {
  const written = arglists.length > 0 ? `(${arglists.join(' ')})` : '';
  return {
    ns: namespace,
    name,
    doc,
    arglists: written || undefined,
    'arglists-str': written,
    macro: kind === 'macro' ? 'true' : undefined,
    'special-form': kind === 'special-form' ? 'true' : undefined,
    file: location && `${location.file.includes('!/') ? 'jar:' : ''}file:${pathToFileURL(location.file).pathname}`,
    line: location?.line,
    column: location?.column,
  };
}

export class Operations {
  private readonly sessions = new Map<string, Session>();

  private readonly table: Record<string, Operation> = {
    clone: async (_, parent) => {
      const session: Session = { id: randomUUID(), namespace: 'user', typed: [] };
      this.sessions.set(session.id, session);
      this.evaluations.changeSession({ id: session.id, parent: parent.id });
      return { 'new-session': session.id };
    },
    close: async (_, session) => {
      this.end(session);
      return { status: ['session-closed', 'done'] };
    },
    describe: async (_, session) => ({
      ops: Object.fromEntries(Object.keys(this.table).map((name) => [name, {}])),
      versions: VERSIONS,
      aux: { 'current-ns': session.namespace },
    }),
    eval: async (request, session, asker) => {
      const { code, file = 'REPL', line = 1, column = 1 } = request;
      if (code === undefined) return refusal('no-code');
      return this.evaluate(request, { ...asker, session, code, mode: 'repl', origin: { file, line, column } });
    },
    'load-file': async (request, session, asker) => {
      const origin = { file: request['file-path'] ?? request['file-name'] ?? 'REPL', line: 1, column: 1 };
      if (request.file === undefined) return refusal('no-code');
      return this.evaluate(request, { ...asker, session, code: request.file, mode: 'load', origin });
    },
    interrupt: async ({ 'interrupt-id': wanted }, session) => {
      if (!this.sessions.has(session.id)) return refusal('session-ephemeral');
      const job = this.evaluations.jobsOf(session).at(0);
      if (!job) return { status: ['session-idle', 'done'] };
      if (wanted !== undefined && wanted !== job.id) return refusal('interrupt-id-mismatch');
      this.evaluations.interrupt(job);
      return {};
    },
    stdin: async ({ stdin }, session) => {
      session.typed.push(stdin || null);
      this.evaluations.passInput(session);
      return {};
    },
    completions: async ({ prefix = '', ns }, session) => {
      const found = await this.supervisor.query({ kind: 'complete', namespace: ns ?? session.namespace, prefix });
      return {
        completions: found.map(({ text: candidate, kind, detail }) => ({
          candidate,
          type: kind === 'value' ? 'var' : kind === 'member' ? 'method' : kind,
          ns: kind === 'class' ? undefined : detail,
        })),
      };
    },
    lookup: async ({ sym, ns }, session) => {
      if (sym === undefined) return { status: ['lookup-error', 'done'] };
      const found = await this.supervisor.query({ kind: 'lookup', namespace: ns ?? session.namespace, symbol: sym });
      return { info: found ? infoOf(found) : [] };
    },
    'ls-sessions': async () => ({ sessions: [...this.sessions.keys()] }),
  };

  constructor(
    private readonly supervisor: Supervisor,
    private readonly evaluations: Evaluations,
  ) {}

  /** A request that names no session gets one for itself alone. */
  async serve(message: Dictionary, send: Respond): Promise<void> {
    const request = v.parse(Request, message);
    const { op = '', session: named } = request;
    const session = named === undefined ? { id: randomUUID(), namespace: 'user', typed: [] } : this.sessions.get(named);
    const respond: Respond = (reply) => send({ id: message.id, session: session?.id ?? named, ...reply });
    if (!session) return respond(refusal('unknown-session'));
    if (!Object.hasOwn(this.table, op)) return respond({ op, ...refusal('unknown-op') });
    const last = await this.table[op](request, session, { client: send, respond }).catch((error: unknown) => ({
      err: `${messageOf(error)}\n`,
      ...refusal(),
    }));
    if (last) await respond({ status: ['done'], ...last });
    else if (named === undefined) this.end(session);
  }

  private async evaluate(request: Request, job: Omit<Job, 'id'>): Promise<undefined> {
    await this.evaluations.run({
      ...job,
      id: request.id,
      namespace: request.ns,
      quota: request['nrepl.middleware.print/quota'],
    });
    return undefined;
  }

  private end(session: Session): void {
    this.sessions.delete(session.id);
    for (const job of this.evaluations.jobsOf(session)) this.evaluations.interrupt(job);
    this.evaluations.changeSession({ id: session.id, isLast: true });
  }
}
