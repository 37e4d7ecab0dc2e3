import { computed, signal, type Signal } from '@preact/signals';
import * as v from 'valibot';
import { debugAnswers, type DebugAnswer, type DebugRequest } from '../../interpreter/protocol/debugger';
import { insightAnswers, type InsightAnswer, type InsightRequest } from '../../interpreter/protocol/insight';
import type { Answer, Evaluation, Failure, Outcome, Output } from '../../interpreter/protocol/channel';
import type { Dialect } from '../../interpreter/syntax/dialect';
import { dialectOfLanguage, DIALECTS } from '../../interpreter/syntax/dialects';
import type { Capability, MainApi, RuntimeStatus } from '../../main/protocol/services';
import { Emitter, type Disposable } from '../base/emitter';

/** `evaluation.mode` tells the REPL's own evaluations from the editor's. */
export type RuntimeEvent =
  | { readonly type: 'started'; readonly evaluation: Evaluation }
  | { readonly type: 'value'; readonly evaluation: Evaluation; readonly text: string }
  | { readonly type: 'finished'; readonly evaluation: Evaluation; readonly outcome: Outcome }
  /** Vars or namespaces have changed by other means than an evaluation. */
  | { readonly type: 'changed' }
  /** The interpreter has ended by itself, and another one is starting. */
  | { readonly type: 'exited'; readonly reason: string };

type OutputListener = (output: Output) => void | Promise<void>;

/** The window's view of the runtime. Every pane evaluates through it, so each can follow the others' evaluations. */
export class RuntimeClient {
  readonly status: Signal<RuntimeStatus>;
  readonly events = new Emitter<RuntimeEvent>();
  readonly isRunning = computed(() => ['busy', 'waiting-for-input', 'stopping'].includes(this.status.value.state));
  private readonly outputListeners = new Set<OutputListener>();
  private readonly valueListeners = new Map<number, (text: string) => void>();
  /** An evaluation can outlive the page that began it, so a reloaded page must not use the same ids. */
  private lastId = Date.now();

  constructor(
    private readonly main: MainApi,
    status: RuntimeStatus,
    /** Adds what only the window knows to a failure: where its lines are now, and the state of the libraries. */
    private readonly completeFailure = async (failure: Failure): Promise<Failure> => failure,
  ) {
    this.status = signal(status);
  }

  get dialect(): Dialect {
    return dialectOfLanguage(this.status.peek().language) ?? DIALECTS.clojure;
  }

  can(capability: Capability): boolean {
    return this.status.value.capabilities.includes(capability);
  }

  /** Gives a sentence for the user if the runtime lacks the capability. */
  whyNot(capability: Capability): string | undefined {
    if (this.can(capability)) return undefined;
    const { name, state, lacks } = this.status.value;
    if (state === 'not-started' || state === 'unavailable')
      return `${name} is not running. Evaluating a form starts it.`;
    if (state === 'starting') return `${name} is still starting.`;
    return lacks[capability] ?? `This is not available with ${name}.`;
  }

  /** Rejects, with no `finished` event, when the runtime cannot be reached. */
  async evaluate(evaluation: Evaluation, onValue?: (text: string) => void): Promise<Outcome> {
    const id = ++this.lastId;
    this.valueListeners.set(id, (text) => {
      onValue?.(text);
      this.events.emit({ type: 'value', evaluation, text });
    });
    this.events.emit({ type: 'started', evaluation });
    try {
      const outcome = await this.main.evaluate(id, evaluation);
      if (outcome.status === 'failed') outcome.failure = await this.completeFailure(outcome.failure);
      this.events.emit({ type: 'finished', evaluation, outcome });
      return outcome;
    } finally {
      this.valueListeners.delete(id);
    }
  }

  /** A listener that returns a promise holds the printer back until it settles. */
  onOutput(listener: OutputListener): Disposable {
    this.outputListeners.add(listener);
    return { dispose: () => void this.outputListeners.delete(listener) };
  }

  interrupt(): Promise<void> {
    return this.main.interrupt();
  }

  restart(): Promise<void> {
    return this.main.restart();
  }

  input(text: string | null): Promise<void> {
    return this.main.input(text);
  }

  namespaces(): Promise<Answer<'namespaces'>> {
    return this.main.namespaces();
  }

  vars(namespace: string): Promise<Answer<'vars'>> {
    return this.main.vars(namespace);
  }

  complete(namespace: string, prefix: string): Promise<Answer<'complete'>> {
    return this.main.complete(namespace, prefix);
  }

  lookup(namespace: string, symbol: string): Promise<Answer<'lookup'>> {
    return this.main.lookup(namespace, symbol);
  }

  async insight<Asked extends InsightRequest>(request: Asked): Promise<InsightAnswer<Asked['kind']>> {
    return v.parse(insightAnswers[request.kind], await this.main.insight(request));
  }

  async debug<Asked extends DebugRequest>(request: Asked): Promise<DebugAnswer<Asked['kind']>> {
    return v.parse(debugAnswers[request.kind], await this.main.debug(request));
  }

  async receiveOutput(output: Output): Promise<void> {
    await Promise.all([...this.outputListeners].map(async (listener) => listener(output)));
  }

  receiveValue(id: number, text: string): void {
    this.valueListeners.get(id)?.(text);
  }
}
