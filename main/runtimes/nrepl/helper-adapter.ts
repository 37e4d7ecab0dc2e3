/**
 * Talks to JVM Clojure through the code in helper/, which is sent with plain `eval`, so the server needs no middleware.
 * A request is data that nREPL reads and hands to the helper, so nothing is compiled for it and its size has no limit.
 */
import { randomBytes } from 'node:crypto';
import * as v from 'valibot';
import {
  INSIGHT_CAPABILITIES,
  insightAnswers,
  runsCode,
  VarDetails,
  type InsightRequest,
} from '../../../interpreter/protocol/insight';
import { Outcome, type Evaluation, type Query } from '../../../interpreter/protocol/channel';
import { MAX_STACKS } from '../../../interpreter/protocol/profile';
import type { RecorderRequest } from '../../../interpreter/protocol/recorder';
import { outlineOf } from '../../../interpreter/syntax/outline/namespace-outline';
import { parse } from '../../../interpreter/syntax/tree';
import { REPL_CAPABILITIES, type Capability } from '../../protocol/services';
import type { Dictionary } from './bencode';
import type { Reply } from './connection';
import type { NreplAdapter, ServerLink } from './adapter';
import { DEBUGGER_NAMESPACES, FIRST_NAMESPACES, namespacesFor, type HelperNamespace } from './helper-namespaces';
import { helperReloadSupport } from './helper-reloading';
import { placed, withAdvice } from './jvm-failure';
import { JvmRecorder } from './jvm-recorder';

const Answer = v.union([v.object({ error: v.string() }), v.object({ result: v.unknown() })]);

const CANNOT_STOP =
  'Asked the code to stop. On Java 20 and later, a busy loop can be stopped only by nREPL 1.3 or later, ' +
  'started with -Djdk.attach.allowAttachSelf.\n';

interface Run {
  readonly runId: number;
  readonly isAside: boolean;
}

function toEdn(value: unknown): string {
  if (value === null || value === undefined) return 'nil';
  if (Array.isArray(value)) return `[${value.map(toEdn).join(' ')}]`;
  if (typeof value !== 'object') return JSON.stringify(value);
  const entries = Object.entries(value).map(([key, item]) => `:${key} ${toEdn(item)}`);
  return `{${entries.join(' ')}}`;
}

/** The helper sends the text from a definition on. Reading it there could run code, so it is cut here. */
function withOneForm(answer: unknown): VarDetails {
  const details = v.parse(VarDetails, answer);
  const { source = '' } = details;
  const form = parse(source).children.at(0);
  return { ...details, source: form && source.slice(form.start, form.end) };
}

export class HelperAdapter implements NreplAdapter {
  readonly capabilities: readonly Capability[] = [...REPL_CAPABILITIES, ...INSIGHT_CAPABILITIES, 'debug'];
  readonly lacks = {};
  readonly reloadSupport = helperReloadSupport((request) => this.call(request));
  namespace = 'user';
  /** Each connection has a copy of its own, so that two windows on one server share nothing. */
  private readonly prefix = `lambent.helper-${randomBytes(4).toString('hex')}`;
  private readonly installed = new Map<string, Promise<void>>();
  /** The pieces of user code are numbered, so that a Stop which overtakes one still ends it. */
  private lastRunId = 0;
  /** These runs are under way, and Stop is for the last. */
  private runIds: number[] = [];
  private readonly debug = new JvmRecorder({
    call: (request) => this.install(DEBUGGER_NAMESPACES).then(() => this.call(request)),
    output: ({ stream, text }) => this.link.handleReply({ status: [], [stream]: text }),
    paused: (state) => this.link.paused(state),
  });

  private constructor(private readonly link: ServerLink) {}

  /** Rejects with the server's error if the helper does not load. */
  static async open(link: ServerLink): Promise<HelperAdapter> {
    const adapter = new HelperAdapter(link);
    await adapter.install(FIRST_NAMESPACES);
    await Promise.all([adapter.call({ kind: 'hurry' }), adapter.callInSession({ kind: 'hurry' })]).catch(
      () => undefined,
    );
    adapter.namespace = v.parse(v.string(), await adapter.callInSession({ kind: 'enter' }));
    return adapter;
  }

  get isPaused(): boolean {
    return this.debug.isPaused;
  }

  evaluate(evaluation: Evaluation, onValue: (text: string) => void, isAside: boolean): Promise<Outcome> {
    return this.asRun(isAside, (run) => this.debug.around(evaluation, () => this.evaluateAs(run, evaluation, onValue)));
  }

  recorder(request: RecorderRequest): Promise<unknown> {
    return this.debug.serve(request);
  }

  stopPaused(): void {
    this.debug.stopPaused();
  }

  private async evaluateAs(run: Run, evaluation: Evaluation, onValue: (text: string) => void): Promise<Outcome> {
    let formsDone = 0;
    const declared = evaluation.mode === 'load' ? outlineOf(parse(evaluation.code))?.name : undefined;
    const origin = evaluation.origin && { ...evaluation.origin, fileText: undefined };
    const request = { kind: 'evaluate', ...evaluation, origin, declared, ...run };
    if (run.isAside) request.namespace ??= this.namespace;
    if (evaluation.profile) await this.install(namespacesFor('take-profile'));
    const profiling = evaluation.profile && { kind: 'evaluate-profiling', maxStacks: MAX_STACKS };
    const answer = await this.callInSession({ ...request, ...profiling }, (text) => {
      formsDone++;
      onValue(text);
    });
    const outcome = v.parse(Outcome, answer);
    if (run.isAside) outcome.namespace = this.namespace;
    this.namespace = outcome.namespace;
    if (outcome.status !== 'failed') return outcome;
    return { ...outcome, failure: withAdvice(placed(outcome.failure, evaluation, formsDone)) };
  }

  stop(): void {
    const [{ link }, runId] = [this, this.runIds.at(-1)];
    this.call({ kind: 'stop', runId }).then(
      (couldStop) => {
        if (couldStop === true || runId !== this.runIds.at(0)) return;
        link.handleReply({ status: [], err: CANNOT_STOP });
        link.main.send({ op: 'interrupt', session: link.session });
      },
      () => undefined,
    );
  }

  query(query: Query): Promise<unknown> {
    return this.call(query);
  }

  insight(request: InsightRequest, isAside: boolean): Promise<unknown> {
    return runsCode(request)
      ? this.asRun(isAside, (run) => this.insightAs(run, request))
      : this.insightAs(null, request);
  }

  private async insightAs(run: Run | null, request: InsightRequest): Promise<unknown> {
    await this.install(namespacesFor(request.kind));
    if (request.kind === 'var-details') return withOneForm(await this.call(request));
    if (request.kind === 'unread-failure') {
      const failure = v.parse(insightAnswers['unread-failure'], await this.call(request));
      return failure && withAdvice(failure);
    }
    if (!run) return this.call(request);
    if (request.kind !== 'run-tests') return this.callInSession({ ...request, ...run });
    // The debugger's stand-ins need the same vars as the watchers of calls.
    const asked = this.debug.hasMarks ? { ...request, watch: undefined } : request;
    const answer = await this.callInSession({ ...asked, ...run });
    const report = v.parse(insightAnswers['run-tests'], answer);
    for (const assertionFailure of report.tests.flatMap((test) => test.assertionFailures))
      assertionFailure.failure &&= withAdvice(assertionFailure.failure);
    return report;
  }

  /** Whether the session still gives its code to Clojure's `eval`, which one in a ClojureScript REPL does not. */
  reachesSession(): Promise<boolean> {
    return this.callInSession({ kind: 'ping' }).then(
      () => true,
      () => false,
    );
  }

  /** For a JVM that Lambent has started, whose standard input and thread pools are the window's own. */
  async adopt(): Promise<void> {
    await this.callInSession({ kind: 'adopt' });
  }

  /** The result is false if the server keeps the session's input where the helper cannot find it. */
  async endInput(): Promise<boolean> {
    return (await this.call({ kind: 'end-input' }).catch(() => false)) === true;
  }

  /** Removes what the helper has left on the server. */
  leave(): Promise<unknown> {
    return this.call({ kind: 'leave', runId: this.lastRunId });
  }

  private async asRun<Result>(isAside: boolean, work: (run: Run) => Promise<Result>): Promise<Result> {
    const runId = ++this.lastRunId;
    this.runIds.push(runId);
    try {
      return await work({ runId, isAside });
    } finally {
      this.runIds = this.runIds.filter((each) => each !== runId);
    }
  }

  private async install(namespaces: readonly HelperNamespace[]): Promise<void> {
    for (const namespace of namespaces) {
      const loading = this.installed.get(namespace.name) ?? this.load(namespace);
      this.installed.set(namespace.name, loading);
      await loading;
    }
  }

  private async load({ name, source }: HelperNamespace): Promise<void> {
    const file = source.replaceAll('lambent.helper', this.prefix);
    const path = `lambent/helper/${name}.clj`;
    const replies = await this.link.tools.request({ op: 'load-file', file, 'file-path': path, 'file-name': path });
    if (replies.some(({ status }) => status.includes('eval-error') || status.includes('error'))) {
      throw new Error(`Lambent's helper code did not load. ${replies.map(({ err }) => err ?? '').join('')}`.trim());
    }
  }

  /** Asks in a throwaway session, which has a thread of its own and leaves `*1` alone. */
  private call(request: object): Promise<unknown> {
    return this.ask('tools', request, {}, () => undefined);
  }

  /** The session's thread may be the one that is paused, so a run that is aside gets a throwaway session. */
  private callInSession(request: { kind: string } & Partial<Run>, onValue?: (text: string) => void): Promise<unknown> {
    return this.ask('main', request, request.isAside ? {} : { session: this.link.session }, (reply) => {
      this.link.handleReply(reply);
      if (typeof reply['lambent/value'] === 'string') onValue?.(reply['lambent/value']);
    });
  }

  private async ask(
    connection: 'main' | 'tools',
    request: object,
    more: Dictionary,
    onReply: (reply: Reply) => void,
  ): Promise<unknown> {
    const message = {
      op: 'eval',
      code: toEdn(request),
      eval: `${this.prefix}.wire/serve`,
      'nrepl.middleware.print/print': `${this.prefix}.wire/print-nothing`,
      ...more,
    };
    const json = await this.link[connection].exchange(message, (reply) => {
      onReply(reply);
      if (typeof reply['lambent/answer'] === 'string') return reply['lambent/answer'];
      // nREPL says `interrupted` as soon as it has tried. Only the helper's answer shows that the code has ended.
      if (!reply.status.includes('done') || reply.status.includes('interrupted')) return undefined;
      return JSON.stringify({ error: 'The server has lost the session, or the helper code. Connect again.' });
    });
    const revive = (key: string, value: unknown): unknown =>
      key === 'file' && typeof value === 'string' ? this.link.localFile(value) : value;
    const answer = v.parse(Answer, JSON.parse(json, revive));
    if ('error' in answer) throw new Error(answer.error);
    return answer.result;
  }
}
