/**
 * Talks to a server that is not JVM Clojure, such as babashka, nbb or `lambent nrepl`, through the standard operations
 * alone.
 */
import { INSIGHT_CAPABILITIES } from '../../../interpreter/protocol/insight';
import type { Evaluation, Failure, Outcome, Query } from '../../../interpreter/protocol/channel';
import { formsOf, type Span } from '../../../interpreter/syntax/tree';
import type { Capability } from '../../protocol/services';
import type { Dictionary } from './bencode';
import type { Reply } from './connection';
import type { NreplAdapter, ServerLink } from './adapter';
import { SentCode, withAdvice } from './jvm-failure';
import { hasNamespace, plainQuery } from './plain-queries';

const MAX_CHARACTERS = 100_000;

/**
 * An error's text is sent on `err` as any other is, so what comes this shortly before or after the error is taken for
 * it.
 */
const ERROR_TEXT_MS = 50;

const OPERATIONS: [Capability, string][] = [
  ['interrupt', 'interrupt'],
  ['input', 'stdin'],
  ['namespaces', 'eval'],
  ['lookup', 'lookup'],
  ['completion', 'completions'],
];

interface Result {
  value?: string;
  namespace?: string;
  className?: string;
  errorText: string;
  readonly status: Set<string>;
}

export class PlainAdapter implements NreplAdapter {
  readonly capabilities: Capability[] = [];
  readonly lacks: Partial<Record<Capability, string>> = {};
  namespace = 'user';
  isClojureScript = false;
  private isStopWanted = false;
  /** The last evaluation ended in this namespace. */
  private serverNamespace: string | undefined;
  /** These namespaces have had their `ns` form evaluated by us. */
  private readonly entered = new Set<string>();

  /** `whyPlain` is what the user is told in place of each feature that needs the helper. */
  constructor(
    private readonly link: ServerLink,
    operations: readonly string[],
    whyPlain: string,
  ) {
    for (const capability of [...INSIGHT_CAPABILITIES, 'debug'] as const) this.lacks[capability] = whyPlain;
    for (const [capability, operation] of OPERATIONS) {
      if (operations.includes(operation)) this.capabilities.push(capability);
      else this.lacks[capability] = `This nREPL server has no “${operation}” operation.`;
    }
  }

  /** Asks what the session evaluates now, and in which namespace. */
  async identify(): Promise<this> {
    const { value, namespace } = await this.run({ code: '#?(:cljs :script :default :other)' });
    this.isClojureScript = value === ':script';
    this.namespace = namespace ?? this.namespace;
    return this;
  }

  /** Forms are sent one at a time, since a server goes on after an error, and does not say which form failed. */
  async evaluate(evaluation: Evaluation, onValue: (text: string) => void): Promise<Outcome> {
    const { mode } = evaluation;
    const sent = new SentCode(evaluation);
    this.isStopWanted = false;
    let namespace = mode === 'repl' ? this.namespace : (evaluation.namespace ?? this.namespace);
    let last: string | undefined;
    for (const form of sent.tree.problems.length === 0 ? formsOf(sent.tree) : [sent.tree]) {
      const result = await this.runForm(sent, form, namespace, evaluation);
      const { status, value, className, errorText } = result;
      namespace = result.namespace ?? namespace;
      if (className === undefined) this.entered.add(namespace);
      if (mode === 'repl') this.namespace = namespace;
      if (this.isStopWanted || status.has('interrupted')) return { status: 'interrupted', namespace: this.namespace };
      if (className !== undefined) {
        // The first line of Clojure's own report only names the class and the place.
        const message = errorText.replace(/^(Execution|Syntax) error .*\n(?=.)/, '').trim();
        const failure = { className, message, location: sent.locationOf(form), frames: [] };
        return { status: 'failed', namespace: this.namespace, failure: this.explained(failure) };
      }
      last = value;
      if (mode !== 'load' && value !== undefined) onValue(value);
    }
    if (mode === 'load') onValue(last ?? 'nil');
    return { status: 'done', namespace: this.namespace };
  }

  stop(): void {
    this.isStopWanted = true;
    // nREPL ends the evaluation on the connection that asked for the interrupt.
    this.link.main.send({ op: 'interrupt', session: this.link.session });
  }

  query(query: Query): Promise<unknown> {
    if (!this.capabilities.includes('namespaces')) return Promise.resolve(query.kind === 'lookup' ? null : []);
    return plainQuery(this.link, query);
  }

  private explained(failure: Failure): Failure {
    const [message, hint] = failure.message.split('\nhint: ');
    return hint === undefined ? withAdvice(failure) : { ...failure, message, hint };
  }

  private async runForm(sent: SentCode, form: Span, ns: string, evaluation: Evaluation): Promise<Result> {
    const { file, line, column } = sent.locationOf(form);
    const code = sent.tree.text.slice(form.start, form.end);
    const request = { code, ns, line, column, ...(evaluation.origin && { file }) };
    // Only nREPL's own server says that a namespace is missing. Others evaluate the code somewhere else.
    const canAsk = this.capabilities.includes('namespaces');
    const mayExist = this.entered.has(ns) || (canAsk ? await hasNamespace(this.link, ns) : ns === this.namespace);
    // nbb ignores the request's namespace and `in-ns`. Its `ns` form moves it, and keeps the aliases.
    if (mayExist && canAsk && this.isClojureScript && ns !== this.serverNamespace)
      await this.run({ code: `(ns ${ns})`, ns });
    const result = mayExist ? await this.run(request) : undefined;
    if (result && !result.status.has('namespace-not-found')) return result;
    const made = await this.run({ code: evaluation.namespaceForm?.code ?? `(ns ${ns})`, ns: this.namespace });
    return made.className === undefined ? this.run(request) : { ...made, namespace: undefined };
  }

  private async run(request: Dictionary): Promise<Result> {
    const { main, session } = this.link;
    const result: Result = { errorText: '', status: new Set() };
    let timer: NodeJS.Timeout | undefined;
    const showErrorText = (): void => {
      clearTimeout(timer);
      if (result.className !== undefined || result.errorText === '') return;
      this.link.handleReply({ status: [], err: result.errorText });
      result.errorText = '';
    };
    const onReply = (reply: Reply): Result | undefined => {
      const { err } = reply;
      if (err !== undefined || reply.out !== undefined) showErrorText();
      if (err !== undefined) timer = setTimeout(showErrorText, ERROR_TEXT_MS);
      result.errorText += err ?? '';
      this.link.handleReply({ ...reply, err: undefined });
      for (const status of reply.status) result.status.add(status);
      result.value = reply.value ?? result.value;
      result.namespace = reply.ns ?? result.namespace;
      this.serverNamespace = reply.ns ?? this.serverNamespace;
      const thrown = reply['root-ex'] ?? reply.ex;
      // Some servers send the whole printed error.
      if (thrown !== undefined) result.className ??= /^(?:class )?([\w.$]+)$/.exec(thrown)?.[1] ?? 'Error';
      return reply.status.includes('done') ? result : undefined;
    };
    await main.exchange({ op: 'eval', session, 'nrepl.middleware.print/quota': MAX_CHARACTERS, ...request }, onReply);
    showErrorText();
    const { status, value = '' } = result;
    if (status.has('error') || status.has('eval-error')) result.className ??= [...status].join(' ');
    const isCut = status.has('nrepl.middleware.print/truncated') || value.length > MAX_CHARACTERS;
    return isCut ? { ...result, value: `${value.slice(0, MAX_CHARACTERS)}…` } : result;
  }
}
