import { isDeepStrictEqual } from 'node:util';
import { runsCode, type InsightRequest } from '../../interpreter/insight-protocol';
import type { Answer, Evaluation, Outcome, Output, Query } from '../../interpreter/protocol';
import type { RuntimeStatus } from '../protocol';
import type { Environment, Runtime, StartRuntime } from './runtime';

/** So many deaths in a row, with nothing evaluated between them, are a fault that another start will not mend. */
const MAX_UNPROVOKED_DEATHS = 3;

/** A runtime that lived this long was not in a crash loop. */
const HEALTHY_LIFE_MS = 10_000;

/** How long a Stop gets before a second one restarts. Without it, a double click would lose every definition. */
const STOP_GRACE_MS = 500;

const FIRST_NAMESPACE = 'user';

const NO_ANSWERS: { [Kind in Query['kind']]: Answer<Kind> } = { namespaces: [], vars: [], complete: [], lookup: null };

export interface SupervisorListener {
  /** Resolves once the text is shown. */
  output(output: Output): Promise<void>;
  statusChanged(status: RuntimeStatus): void;
  /** A runtime that had started ended by itself. Another one is starting. */
  exited(exit: { code: number; reason: string }): void;
  /** No runtime will start until the user asks again. */
  gaveUp(message: string): void;
}

/** One runtime, from its start to its end. */
interface Life {
  readonly runtime: Runtime;
  readonly generation: number;
  readyAt?: number;
  namespace: string;
  pendingEvaluations: number;
  hasEvaluated: boolean;
  needsInput: boolean;
  stop?: { askedAt: number; restartTimer?: NodeJS.Timeout };
  /** Set when it ended by itself. */
  death?: string;
  isOver: boolean;
}

function stateOf(life: Life): RuntimeStatus['state'] {
  if (life.isOver) return 'unavailable';
  if (life.stop) return 'stopping';
  if (life.readyAt === undefined) return 'starting';
  if (life.needsInput) return 'waiting-for-input';
  return life.pendingEvaluations > 0 ? 'busy' : 'idle';
}

/** Keeps one runtime alive, and knows what it is doing. */
export class Supervisor {
  private life: Life;
  private reported: RuntimeStatus | undefined;
  private unprovokedDeaths = 0;
  private disposals: Promise<unknown> = Promise.resolve();
  private isDisposed = false;

  constructor(
    private readonly startRuntime: StartRuntime,
    private environment: Environment,
    private readonly listener: SupervisorListener,
  ) {
    this.life = this.begin(1);
  }

  get status(): RuntimeStatus {
    const { runtime, namespace, generation } = this.life;
    const state = stateOf(this.life);
    return { name: runtime.name, capabilities: [...runtime.capabilities], state, namespace, generation };
  }

  configure(environment: Environment): void {
    this.environment = environment;
    if (!this.life.isOver) this.life.runtime.configure(environment);
  }

  restart(environment: Environment = this.environment): void {
    this.environment = environment;
    this.unprovokedDeaths = 0;
    this.replace();
  }

  /** When the runtime ends meanwhile, the outcome is `interrupted`. It rejects only when no runtime can start. */
  async evaluate(evaluation: Evaluation, onValue: (text: string) => void): Promise<Outcome> {
    if (this.life.isOver) this.restart();
    const { life } = this;
    this.startWork(life);
    try {
      const outcome = await life.runtime.evaluate(evaluation, onValue);
      life.namespace = outcome.namespace;
      return outcome;
    } catch {
      if (life.death !== undefined && life.readyAt === undefined) {
        throw new Error(`The interpreter could not start. ${life.death}`);
      }
      return { status: 'interrupted', namespace: this.life.namespace };
    } finally {
      this.endWork(life);
    }
  }

  /** A request that runs the program's code counts as an evaluation. */
  async insight(request: InsightRequest): Promise<unknown> {
    const { life } = this;
    if (!life.runtime.insight) throw new Error(`${life.runtime.name} cannot do that.`);
    if (!runsCode(request)) return life.runtime.insight(request);
    this.startWork(life);
    return life.runtime.insight(request).finally(() => this.endWork(life));
  }

  /** A second call, while the first has had no effect, restarts the runtime. */
  interrupt(): void {
    const { life } = this;
    if (life.isOver) return;
    if (life.stop) {
      const graceLeft = life.stop.askedAt + STOP_GRACE_MS - performance.now();
      life.stop.restartTimer ??= setTimeout(() => this.restart(), Math.max(0, graceLeft));
      return;
    }
    life.runtime.interrupt();
    life.needsInput = false;
    if (life.pendingEvaluations > 0) life.stop = { askedAt: performance.now() };
    this.report();
  }

  input(text: string | null): void {
    this.life.runtime.input(text);
    this.life.needsInput = false;
    this.report();
  }

  /** A question that a restart cuts short goes to the new runtime. With no runtime, nothing is known. */
  async query<Asked extends Query>(query: Asked): Promise<Answer<Asked['kind']>> {
    const { life } = this;
    if (life.isOver) return NO_ANSWERS[query.kind];
    try {
      return await life.runtime.query(query);
    } catch (error) {
      if (!life.isOver) throw error;
      return life.death === undefined ? this.query(query) : NO_ANSWERS[query.kind];
    }
  }

  /** Resolves once every process has ended. */
  async dispose(): Promise<void> {
    this.isDisposed = true;
    this.end(this.life);
    await this.disposals;
  }

  private startWork(life: Life): void {
    life.pendingEvaluations++;
    life.hasEvaluated = true;
    this.report();
  }

  private endWork(life: Life): void {
    life.pendingEvaluations--;
    life.needsInput = false;
    clearTimeout(life.stop?.restartTimer);
    life.stop = undefined;
    this.report();
  }

  private begin(generation: number): Life {
    const runtime = this.startRuntime(this.environment, {
      ready: () => {
        life.readyAt ??= performance.now();
        this.report();
      },
      output: (output) => this.listener.output(output),
      needInput: () => {
        life.needsInput = true;
        this.report();
      },
      exited: (exit) => this.onDeath(life, exit),
    });
    const life: Life = {
      runtime,
      generation,
      namespace: FIRST_NAMESPACE,
      pendingEvaluations: 0,
      hasEvaluated: false,
      needsInput: false,
      isOver: false,
    };
    return life;
  }

  private end(life: Life): void {
    life.isOver = true;
    clearTimeout(life.stop?.restartTimer);
    this.disposals = Promise.all([this.disposals, life.runtime.dispose()]);
  }

  private replace(): void {
    if (this.isDisposed) return;
    this.end(this.life);
    this.life = this.begin(this.life.generation + 1);
    this.report();
  }

  private onDeath(life: Life, exit: { code: number; reason: string }): void {
    life.death = exit.reason;
    const { readyAt, hasEvaluated } = life;
    const wasHealthy = readyAt !== undefined && (hasEvaluated || performance.now() - readyAt > HEALTHY_LIFE_MS);
    this.unprovokedDeaths = wasHealthy ? 0 : this.unprovokedDeaths + 1;
    if (this.unprovokedDeaths < MAX_UNPROVOKED_DEATHS) {
      if (readyAt !== undefined) this.listener.exited(exit);
      this.replace();
    } else {
      this.end(life);
      this.report();
      this.listener.gaveUp(
        `The interpreter ${readyAt === undefined ? 'could not start' : 'keeps ending'}. ${exit.reason}`,
      );
    }
  }

  private report(): void {
    const { status } = this;
    if (this.isDisposed || isDeepStrictEqual(status, this.reported)) return;
    this.reported = status;
    this.listener.statusChanged(status);
  }
}
