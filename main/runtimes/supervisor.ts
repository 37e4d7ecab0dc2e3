import { isDeepStrictEqual } from 'node:util';
import * as v from 'valibot';
import type { DebugRequest } from '../../interpreter/debugger-protocol';
import { runsCode, type InsightRequest } from '../../interpreter/insight-protocol';
import { isLoadedRequest, NamespaceChanges } from '../../interpreter/loaded-protocol';
import type { Answer, Evaluation, Outcome, Output, Query } from '../../interpreter/protocol';
import { messageOf } from '../errors';
import type { RuntimeStatus } from '../protocol';
import { withClasspathFolders } from './loaded/classpath-folders';
import { OutsideRecord } from './loaded/outside-record';
import type { ClasspathUse } from './outdated-classpath';
import type { Environment, Launcher, Runtime, RuntimeListener } from './runtime';

/** So many deaths in a row, with nothing evaluated between them, are a fault that another start will not mend. */
const MAX_UNPROVOKED_DEATHS = 3;

/** A runtime that lived this long was not in a crash loop. */
const HEALTHY_LIFE_MS = 10_000;

/** How long a Stop gets before a second one restarts. Without it, a double click would lose every definition. */
const STOP_GRACE_MS = 500;

const NO_ANSWERS: { [Kind in Query['kind']]: Answer<Kind> } = { namespaces: [], vars: [], complete: [], lookup: null };

export interface SupervisorListener {
  /** Resolves once the text is shown. */
  output(output: Output): Promise<void>;
  statusChanged(status: RuntimeStatus): void;
  /** A runtime that had started ended by itself. Another one is starting. */
  exited(exit: { code: number; reason: string }): void;
  /** No runtime will start until the user asks again. */
  gaveUp(message: string, exitCode: number): void;
}

/** One runtime, from its start to its end. */
interface Life {
  /** There is none until the user asks for it, or where it cannot start. */
  runtime?: Runtime;
  /** For a runtime that keeps none itself. */
  record?: OutsideRecord;
  hasChanges?: boolean;
  readonly generation: number;
  /** Each that the runtime has been given, the first at its start. */
  classpaths?: readonly string[][];
  readyAt?: number;
  detail?: string;
  namespace: string;
  pendingEvaluations: number;
  hasEvaluated: boolean;
  needsInput: boolean;
  isPaused?: boolean;
  stop?: { askedAt: number; restartTimer?: NodeJS.Timeout };
  /** Set when it ended by itself, or could not start. */
  death?: string;
  isOver: boolean;
}

function stateOf(life: Life): RuntimeStatus['state'] {
  if (life.isOver) return life.death === undefined ? 'not-started' : 'unavailable';
  if (life.stop) return 'stopping';
  if (life.readyAt === undefined) return 'starting';
  if (life.needsInput) return 'waiting-for-input';
  if (life.isPaused) return 'paused';
  return life.pendingEvaluations > 0 ? 'busy' : 'idle';
}

/** Keeps one runtime alive, and knows what it is doing. Most kinds wait for a `restart` or an evaluation to start. */
export class Supervisor {
  private life: Life;
  private reported: RuntimeStatus | undefined;
  private unprovokedDeaths = 0;
  private disposals: Promise<unknown> = Promise.resolve();
  private isDisposed = false;

  constructor(
    private launcher: Launcher,
    private environment: Environment,
    private readonly listener: SupervisorListener,
    firstGeneration = 1,
  ) {
    this.life = this.unborn(firstGeneration);
    if (launcher.kind.startsUnasked) this.begin(this.life);
  }

  get status(): RuntimeStatus {
    const { runtime, namespace, generation, death, detail, isOver, hasChanges } = this.life;
    const { kind, choice } = this.launcher;
    return {
      name: runtime?.name ?? kind.title,
      choice,
      language: kind.language,
      connects: kind.connects ?? false,
      capabilities: runtime && !isOver ? [...runtime.capabilities] : [],
      lacks: { ...runtime?.lacks },
      state: stateOf(this.life),
      detail: death === undefined ? detail : this.lament(this.life),
      namespace,
      generation,
      hasChanges,
    };
  }

  get jars(): readonly string[] {
    return this.life.runtime?.jars ?? [];
  }

  get classpathUse(): ClasspathUse {
    const { isOver, classpaths = [] } = this.life;
    return {
      kind: this.launcher.kind,
      classpaths: isOver ? [] : classpaths,
      namespaces: () => this.query({ kind: 'namespaces' }),
    };
  }

  configure(environment: Environment): void {
    this.environment = environment;
    this.life.classpaths &&= [...this.life.classpaths, environment.classpath];
    if (!this.life.isOver) this.life.runtime?.configure(environment);
  }

  restart(launcher: Launcher = this.launcher): void {
    this.launcher = launcher;
    this.unprovokedDeaths = 0;
    this.replace('start');
  }

  /** For another folder. It starts only a runtime that may start unasked. */
  moveTo(launcher: Launcher, environment: Environment): void {
    this.launcher = launcher;
    this.environment = environment;
    this.unprovokedDeaths = 0;
    this.replace(launcher.kind.startsUnasked ? 'start' : 'wait');
  }

  shutDown(): void {
    this.replace('wait');
  }

  /** When the runtime ends meanwhile, the outcome is `interrupted`. It rejects only when no runtime can take it. */
  async evaluate(evaluation: Evaluation, onValue: (text: string) => void): Promise<Outcome> {
    if (this.life.isOver) this.restart();
    const { life } = this;
    if (!life.runtime) throw new Error(this.lament(life));
    this.startWork(life);
    try {
      const outcome = await (life.record?.evaluate(evaluation, life.namespace, onValue) ??
        life.runtime.evaluate(evaluation, onValue));
      life.namespace = outcome.namespace;
      return outcome;
    } catch (error) {
      if (!life.isOver) throw error;
      if (life.death !== undefined && life.readyAt === undefined) throw new Error(this.lament(life));
      return { status: 'interrupted', namespace: this.life.namespace };
    } finally {
      this.endWork(life);
    }
  }

  /** A request that runs the program's code counts as an evaluation. */
  async insight(request: InsightRequest): Promise<unknown> {
    const { life } = this;
    const { runtime, record } = life;
    if (life.isOver || !runtime) throw new Error(`${this.status.name} is not running.`);
    const serve = async (): Promise<unknown> => {
      if (record && isLoadedRequest(request)) return record.serve(request);
      if (!runtime.insight) throw new Error(`${runtime.name} cannot do that.`);
      return runtime.insight(request);
    };
    if (request.kind === 'remove-vars') record?.outdate(request.vars.map(({ namespace }) => namespace));
    if (request.kind === 'namespace-changes') {
      this.noteChanges(life, false);
      return withClasspathFolders(v.parse(NamespaceChanges, await serve()), this.environment.classpath);
    }
    if (!runsCode(request)) return serve();
    this.startWork(life);
    return serve().finally(() => this.endWork(life));
  }

  async debug(request: DebugRequest): Promise<unknown> {
    const { isOver, runtime } = this.life;
    if (isOver || !runtime?.debug) throw new Error(`${this.status.name} has no debugger running.`);
    return runtime.debug(request);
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
    life.record?.stop();
    life.runtime?.interrupt();
    life.needsInput = false;
    if (life.pendingEvaluations > 0) life.stop = { askedAt: performance.now() };
    this.report();
  }

  input(text: string | null): void {
    this.life.runtime?.input(text);
    this.life.needsInput = false;
    this.report();
  }

  /** A question that a restart cuts short goes to the new runtime. With no runtime, nothing is known. */
  async query<Asked extends Query>(query: Asked): Promise<Answer<Asked['kind']>> {
    const { life } = this;
    if (life.isOver || !life.runtime) return NO_ANSWERS[query.kind];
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

  private noteChanges(life: Life, hasChanges: boolean): void {
    life.hasChanges = hasChanges;
    this.report();
  }

  private unborn(generation: number): Life {
    const namespace = this.launcher.kind.firstNamespace;
    return { generation, namespace, pendingEvaluations: 0, hasEvaluated: false, needsInput: false, isOver: true };
  }

  private begin(life: Life): void {
    const { kind } = this.launcher;
    life.classpaths = [this.environment.classpath];
    try {
      life.death = kind.obstacle?.(this.environment);
      if (life.death === undefined) life.runtime = kind.start(this.environment, this.listenerFor(life), this.launcher);
    } catch (error) {
      life.death = messageOf(error);
    }
    if (life.runtime && !life.runtime.keepsRecord)
      life.record = new OutsideRecord(life.runtime, () => this.noteChanges(life, true));
    life.isOver = !life.runtime;
    if (life.isOver) this.listener.gaveUp(this.lament(life), 1);
  }

  private listenerFor(life: Life): RuntimeListener {
    return {
      ready: (facts) => {
        life.readyAt ??= performance.now();
        life.namespace = facts?.namespace ?? life.namespace;
        life.detail = facts?.about;
        this.report();
      },
      progress: (text) => {
        life.detail = text;
        this.report();
      },
      output: (output) => this.listener.output(output),
      needInput: () => {
        life.needsInput = true;
        this.report();
      },
      paused: (isPaused) => {
        life.isPaused = isPaused;
        this.report();
      },
      namespacesChanged: () => this.noteChanges(life, true),
      exited: (exit) => this.onDeath(life, exit),
    };
  }

  private end(life: Life): void {
    life.isOver = true;
    clearTimeout(life.stop?.restartTimer);
    this.disposals = Promise.all([this.disposals, life.runtime?.dispose()]);
  }

  private replace(then: 'start' | 'wait'): void {
    if (this.isDisposed) return;
    this.end(this.life);
    this.life = this.unborn(this.life.generation + 1);
    if (then === 'start') this.begin(this.life);
    this.report();
  }

  private onDeath(life: Life, exit: { code: number; reason: string }): void {
    life.death = exit.reason;
    const { readyAt, hasEvaluated } = life;
    const wasHealthy = readyAt !== undefined && (hasEvaluated || performance.now() - readyAt > HEALTHY_LIFE_MS);
    this.unprovokedDeaths = wasHealthy ? 0 : this.unprovokedDeaths + 1;
    const { startsAgain, startsUnasked } = this.launcher.kind;
    const mayStart = readyAt === undefined ? startsUnasked : startsAgain;
    if (mayStart && this.unprovokedDeaths < MAX_UNPROVOKED_DEATHS) {
      if (readyAt !== undefined) this.listener.exited(exit);
      this.replace('start');
    } else {
      this.end(life);
      this.report();
      this.listener.gaveUp(this.lament(life), readyAt === undefined ? 1 : exit.code);
    }
  }

  private lament({ readyAt, death = 'The window is closing.' }: Life): string {
    const { title, connects, startsAgain } = this.launcher.kind;
    if (connects) return death;
    return `${title} ${readyAt === undefined ? 'could not start' : startsAgain ? 'keeps ending' : 'has ended'}. ${death}`;
  }

  private report(): void {
    const { status } = this;
    if (this.isDisposed || isDeepStrictEqual(status, this.reported)) return;
    this.reported = status;
    this.listener.statusChanged(status);
  }
}
