import { once } from 'node:events';
import { basename } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import * as v from 'valibot';
import { messageOf } from '../../../interpreter/base/errors';
import { TaskQueue } from '../../../interpreter/base/task-queue';
import { runsCode, type InsightRequest } from '../../../interpreter/protocol/insight';
import {
  answerSchemas,
  type Answer,
  type Evaluation,
  type Outcome,
  type Query,
} from '../../../interpreter/protocol/channel';
import type { RecorderRequest } from '../../../interpreter/protocol/recorder';
import { suits } from '../../../interpreter/syntax/clojurescript';
import type { Capability } from '../../protocol/services';
import { OutputFlow } from '../output-flow';
import type { Environment, Runtime, RuntimeListener } from '../runtime';
import { addressText, type Address } from './address';
import { Connection, type Reply } from './connection';
import type { NreplAdapter, ServerLink } from './adapter';
import { HelperAdapter } from './helper-adapter';
import { LoadedTexts } from './loaded-texts';
import { LocalFiles } from './local-files';
import { PlainAdapter } from './plain-adapter';
import { removeVars } from './remove-vars';

/** The first answer may take this long. A server that is not nREPL, such as a socket REPL, never gives one. */
const GREETING_TIMEOUT_MS = 15_000;

/** Each request to clean up on the server is waited for this long. */
const CLEANUP_TIMEOUT_MS = 1000;

/** The browser asks for the vars of every namespace at once, and each question takes a thread on the server. */
const MAX_PARALLEL_LISTINGS = 8;

/** Only after such code is it worth asking whether the session has entered or left a ClojureScript REPL. */
const MAY_SWITCH_REPL = /cljs|repl|shadow|fig/;

const BUILT_IN_ONLY = {
  live: 'Live mode needs the built-in interpreter, which can run code with its effects blocked.',
};

const Version = v.fallback(v.optional(v.object({ 'version-string': v.fallback(v.string(), '') })), undefined);
const Description = v.object({
  ops: v.fallback(v.record(v.string(), v.unknown()), {}),
  versions: v.fallback(v.object({ clojure: Version, java: Version, nrepl: Version, lambent: Version }), {}),
});

export interface Exit {
  readonly code: number;
  readonly reason: string;
}

/** The runtime's server either runs already, or is started for it. */
export interface Server {
  readonly name: string;
  /** Rejects with a sentence for the user. */
  readonly address: Promise<Address>;
  /** This code is evaluated in the session before any other. */
  readonly firstCode?: string;
  /** A server that Lambent started has the code that makes it exit. */
  readonly exit?: string;
  /** Tells why the connection ended, if the server knows better than the socket. */
  explainEnd?(): Promise<Exit | undefined>;
  /** Only a server that Lambent started can be ended. Asking it to exit first lets its shutdown hooks run. */
  end?(askToExit?: () => void): Promise<void>;
}

export class NreplRuntime implements Runtime {
  private readonly connections: Connection[] = [];
  private readonly opening: Promise<NreplAdapter>;
  private readonly output: OutputFlow;
  private readonly runs = new TaskQueue();
  /** What is asked during a pause in the debugger runs at once, while what was asked earlier goes on waiting. */
  private readonly asideRuns = new TaskQueue();
  private readonly listingQueues = Array.from({ length: MAX_PARALLEL_LISTINGS }, () => new TaskQueue());
  private listings = 0;
  private readonly texts = new LoadedTexts();
  private readonly typed: (string | null)[] = [];
  private localFiles: LocalFiles;
  private link: ServerLink | undefined;
  private adapter: NreplAdapter | undefined;
  /** On a JVM, the helper stays while the session is in a ClojureScript REPL and has another adapter. */
  private helper: HelperAdapter | undefined;
  private stop = new AbortController();
  private readonly running = new Set<TaskQueue>();
  private wantsInput = false;
  private ending: Promise<void> | undefined;
  private isDisposed = false;

  constructor(
    private readonly server: Server,
    environment: Environment,
    private readonly listener: RuntimeListener,
  ) {
    this.localFiles = new LocalFiles(environment);
    this.output = new OutputFlow(
      (output) => listener.output(output),
      (isFlowing) => this.link?.main.setFlowing(isFlowing),
    );
    this.opening = this.open();
    this.opening.catch((error: unknown) => this.onConnectionLost(messageOf(error)));
  }

  get name(): string {
    return this.server.name;
  }

  get capabilities(): readonly Capability[] {
    return this.adapter?.capabilities ?? ['interrupt'];
  }

  get lacks(): Runtime['lacks'] {
    return { ...BUILT_IN_ONLY, ...this.adapter?.lacks };
  }

  get reloadSupport(): Runtime['reloadSupport'] {
    return this.adapter?.reloadSupport;
  }

  get isClojureScript(): boolean | undefined {
    return this.adapter && (this.adapter.isClojureScript ?? false);
  }

  get jars(): string[] {
    return [...this.localFiles.jars];
  }

  configure(environment: Environment): void {
    this.localFiles = new LocalFiles(environment);
  }

  async evaluate(evaluation: Evaluation, onValue: (text: string) => void): Promise<Outcome> {
    const outcome = await this.enqueue(async (adapter, isAside) => {
      const file = evaluation.origin?.file ?? '';
      if (!suits(file, adapter.isClojureScript ?? false))
        throw new Error(
          `${this.name} evaluates ${adapter.isClojureScript ? 'ClojureScript' : 'Clojure'} now, and ${basename(file)} is not.`,
        );
      this.texts.note(evaluation);
      const report = (text: string): void => {
        this.output.flush();
        onValue(text);
      };
      const ended = this.texts.name(await adapter.evaluate(evaluation, report, isAside));
      if (isAside || ended.status !== 'done' || !MAY_SWITCH_REPL.test(evaluation.code)) return ended;
      return { ...ended, namespace: (await this.followSession()) ?? ended.namespace };
    });
    return outcome === undefined ? { status: 'interrupted', namespace: this.adapter?.namespace ?? 'user' } : outcome;
  }

  async insight(request: InsightRequest): Promise<unknown> {
    if (request.kind === 'remove-vars' && this.link) return removeVars(this.link, request.vars);
    const ask = async (adapter: NreplAdapter, isAside = false): Promise<unknown> => adapter.insight?.(request, isAside);
    const answer = await (runsCode(request) ? this.enqueue(ask) : this.opening.then(ask));
    if (answer === undefined) throw new Error(this.adapter?.insight ? 'Stopped.' : `${this.name} cannot do that.`);
    return this.texts.name(answer);
  }

  /** Breakpoints that are set before an evaluation must reach the adapter before it does. */
  async recorder(request: RecorderRequest): Promise<unknown> {
    const adapter = this.adapter ?? (await this.opening);
    if (!adapter.recorder) throw new Error(`${this.name} has no debugger.`);
    return adapter.recorder(request);
  }

  interrupt(): void {
    this.stop.abort();
    this.stop = new AbortController();
    this.wantsInput = false;
    this.typed.length = 0;
    if (!this.running.has(this.asideRuns)) this.adapter?.stopPaused?.();
    if (this.running.size === 0) return;
    this.output.dropBacklog();
    this.adapter?.stop();
  }

  input(text: string | null): void {
    this.typed.push(text);
    this.passInput();
  }

  async query<Asked extends Query>(query: Asked): Promise<Answer<Asked['kind']>> {
    const ask = async (): Promise<unknown> => (this.adapter ?? (await this.opening)).query(query);
    try {
      const answer =
        query.kind === 'vars' ? this.listingQueues[this.listings++ % MAX_PARALLEL_LISTINGS].run(ask) : ask();
      return this.texts.name(v.parse(answerSchemas[query.kind], await answer));
    } catch (error) {
      return this.failAfterEnding(error);
    }
  }

  dispose(): Promise<void> {
    this.isDisposed = true;
    return (this.ending ??= this.leave().then(() => this.close()));
  }

  private async open(): Promise<NreplAdapter> {
    const address = await this.server.address;
    const place = addressText(address);
    if (this.ending) throw new Error('The connection has ended.');
    this.listener.progress(`Connecting to ${place}`);
    const cannotConnect = (reason: string): void => this.onConnectionLost(`Cannot connect to ${place}: ${reason}.`);
    const connect = (): Connection => {
      const connection = new Connection(address, {
        stray: (reply) => this.handleReply(reply),
        closed: (reason) =>
          this.adapter
            ? this.onConnectionLost(`The connection to ${place} was lost: ${reason}.`)
            : cannotConnect(reason),
      });
      this.connections.push(connection);
      return connection;
    };
    const main = connect();
    const timer = setTimeout(() => cannotConnect('no nREPL server answers there'), GREETING_TIMEOUT_MS);
    const greeting = Promise.all([
      main.request({ op: 'describe' }),
      main.request({ op: 'clone', 'client-name': 'Lambent' }),
    ]);
    const [[described], cloned] = await greeting.finally(() => clearTimeout(timer));
    const session = cloned.find((reply) => reply['new-session'])?.['new-session'];
    if (session === undefined) throw new Error(`Cannot connect to ${place}: the server gave no session.`);
    this.link = {
      main,
      session,
      tools: connect(),
      handleReply: (reply) => this.handleReply(reply),
      paused: (state) => this.listener.paused?.(state),
      localFile: (file) => this.localFiles.of(file),
    };
    const { ops, versions } = v.parse(Description, described);
    const plain = (link: ServerLink, why: string): PlainAdapter => new PlainAdapter(link, Object.keys(ops), why);
    const { link } = this;
    const adapter =
      versions.java && versions.clojure && !versions.lambent
        ? await HelperAdapter.open(link).catch((error: unknown) => plain(link, messageOf(error)))
        : plain(link, 'This needs JVM Clojure at the other end, and this nREPL server is something else.');
    if (adapter instanceof HelperAdapter) this.helper = adapter;
    else await adapter.identify();
    if (this.server.end) await this.helper?.adopt();
    if (this.ending) throw new Error('The connection has ended.');
    const { firstCode: code } = this.server;
    const entered =
      code === undefined ? undefined : await adapter.evaluate({ code, mode: 'repl' }, () => undefined, false);
    if (entered?.status === 'failed') throw new Error(entered.failure.message);
    this.adapter = adapter;
    if (entered) await this.followSession();
    const known = { Clojure: versions.clojure, Java: versions.java, nREPL: versions.nrepl };
    const about = Object.entries(known).flatMap(([name, version]) =>
      version ? `${name} ${version['version-string']}`.trim() : [],
    );
    this.listener.ready({ namespace: this.adapter.namespace, about: [...about, place].join(', ') });
    return adapter;
  }

  /** Takes the adapter that suits the session, and gives its namespace if that is another adapter. */
  private async followSession(): Promise<string | undefined> {
    const { helper, link, adapter } = this;
    if (!helper || !link) return undefined;
    if (await helper.reachesSession()) this.adapter = helper;
    else if (adapter === helper) {
      // A request outside the session would be answered by the JVM, so the questions about names are left out too.
      const why = 'The session is in a ClojureScript REPL. Enter :cljs/quit to go back to Clojure.';
      this.adapter = await new PlainAdapter(link, ['interrupt', 'stdin'], why).identify();
    }
    return this.adapter === adapter ? undefined : this.adapter?.namespace;
  }

  /** The result is undefined if a Stop came while the work waited. */
  private enqueue<Result>(
    work: (adapter: NreplAdapter, isAside: boolean) => Promise<Result>,
  ): Promise<Result | undefined> {
    const { signal } = this.stop;
    const queue = this.adapter?.isPaused ? this.asideRuns : this.runs;
    return queue.run(async () => {
      try {
        if (!this.adapter && !signal.aborted) await Promise.race([this.opening, once(signal, 'abort')]);
        if (!this.adapter || signal.aborted) return undefined;
        this.running.add(queue);
        return await work(this.adapter, queue === this.asideRuns);
      } catch (error) {
        return await this.failAfterEnding(error);
      } finally {
        this.running.delete(queue);
        this.output.flush();
        this.output.keepAll();
      }
    });
  }

  /** Whoever was cut short by the end of the connection must find the runtime already known as ended. */
  private async failAfterEnding(error: unknown): Promise<never> {
    await this.ending;
    throw error;
  }

  private handleReply({ out, err, status }: Reply): void {
    this.output.write('out', out ?? '');
    this.output.write('err', err ?? '');
    if (!status.includes('need-input')) return;
    this.wantsInput = true;
    this.output.flush();
    if (this.typed.length === 0) this.listener.needInput();
    this.passInput();
  }

  /** Input is sent only when it is asked for, since nREPL fails on an end of input that closely follows some text. */
  private passInput(): void {
    const { link, helper } = this;
    if (!link || !this.wantsInput || this.typed.length === 0) return;
    this.wantsInput = false;
    const stdin = this.typed.shift() ?? '';
    const send = (): void => link.main.send({ op: 'stdin', session: link.session, stdin });
    if (stdin === '' && helper) void helper.endInput().then((hasEnded) => hasEnded || send());
    else send();
  }

  private onConnectionLost(reason: string): void {
    this.ending ??= (async () => {
      const exit = (await this.server.explainEnd?.()) ?? { code: 1, reason };
      await this.close();
      this.output.flush();
      if (!this.isDisposed) this.listener.exited(exit);
    })();
  }

  /** A server that goes on running is left with no session, thread or namespace of ours. */
  private async leave(): Promise<void> {
    const { link, adapter } = this;
    if (!link || !adapter || this.server.end) return;
    this.output.dropBacklog();
    const briefly = (request?: Promise<unknown>): Promise<unknown> =>
      Promise.race([request?.catch(() => undefined), delay(CLEANUP_TIMEOUT_MS, undefined, { ref: false })]);
    await briefly(this.helper?.leave());
    await briefly(link.tools.request({ op: 'close', session: link.session }));
  }

  private async close(): Promise<void> {
    const { link, isDisposed } = this;
    const askToExit = (): void => link?.tools.send({ op: 'eval', code: this.server.exit });
    await this.server.end?.(link && isDisposed ? askToExit : undefined);
    for (const connection of this.connections) connection.close();
  }
}
