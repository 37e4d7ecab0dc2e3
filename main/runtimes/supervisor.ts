import { isDeepStrictEqual } from 'node:util';
import * as v from 'valibot';
import { messageOf } from '../../interpreter/base/errors';
import type { DebugRequest } from '../../interpreter/protocol/debugger';
import { runsCode, type InsightRequest } from '../../interpreter/protocol/insight';
import { isLoadedRequest, NamespaceChanges } from '../../interpreter/protocol/loaded';
import type { Answer, Evaluation, Outcome, Output, Query } from '../../interpreter/protocol/channel';
import { Navigator } from '../debugger/navigator';
import type { RuntimeStatus } from '../protocol/services';
import { withClasspathFolders } from './loaded/classpath-folders';
import { OutsideRecord } from './loaded/outside-record';
import type { ClasspathUse } from './outdated-classpath';
import type { Environment, Launcher, Runtime, RuntimeListener } from './runtime';
import { sourceText } from './source-text';

/** So many crashes in a row, with nothing evaluated between them, are a fault that another start will not mend. */
const MAX_IDLE_CRASHES = 3;

/** A runtime that ran this long was not in a crash loop. */
const STABLE_UPTIME_MS = 10_000;

/** A second Stop restarts the runtime only after this long. Otherwise a double click would lose every definition. */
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

/** An instance is one runtime, from its start to its end. */
interface RuntimeInstance {
  /** There is no runtime until the user asks for one, or where it cannot start. */
  runtime?: Runtime;
  /** The supervisor keeps the record of what is loaded for a runtime that keeps none itself. */
  record?: OutsideRecord;
  navigator?: Navigator;
  hasChanges?: boolean;
  readonly generation: number;
  /** This has every classpath that the runtime has been given, beginning with that of its start. */
  classpaths?: readonly string[][];
  startingAliases?: Environment['aliases'];
  readyAt?: number;
  detail?: string;
  namespace: string;
  pendingEvaluations: number;
  hasEvaluated: boolean;
  needsInput: boolean;
  isPaused?: boolean;
  isStepping?: boolean;
  stop?: { askedAt: number; restartTimer?: NodeJS.Timeout };
  /** This says why the runtime ended by itself, or could not start. */
  exitReason?: string;
  isOver: boolean;
}

function stateOf(instance: RuntimeInstance): RuntimeStatus['state'] {
  if (instance.isOver) return instance.exitReason === undefined ? 'not-started' : 'unavailable';
  if (instance.stop) return 'stopping';
  if (instance.readyAt === undefined) return 'starting';
  if (instance.needsInput) return 'waiting-for-input';
  if (instance.isPaused) return 'paused';
  return instance.pendingEvaluations > 0 || instance.isStepping ? 'busy' : 'idle';
}

/** Keeps one runtime alive, and knows what it is doing. Most kinds wait for a `restart` or an evaluation to start. */
export class Supervisor {
  private instance: RuntimeInstance;
  private reported: RuntimeStatus | undefined;
  /** Each runtime gets these as it starts, since its first evaluation may come before the window knows of it. */
  private breakpoints: Extract<DebugRequest, { kind: 'breakpoints' }> | undefined;
  private idleCrashes = 0;
  private disposals: Promise<unknown> = Promise.resolve();
  private isDisposed = false;

  constructor(
    private launcher: Launcher,
    private environment: Environment,
    private readonly listener: SupervisorListener,
    firstGeneration = 1,
  ) {
    this.instance = this.notStarted(firstGeneration);
    if (launcher.kind.startsUnasked) this.begin(this.instance);
  }

  get status(): RuntimeStatus {
    const { runtime, namespace, generation, exitReason, detail, isOver, hasChanges } = this.instance;
    const { kind, choice } = this.launcher;
    return {
      name: runtime?.name ?? kind.title,
      choice,
      language: kind.language,
      connects: kind.connects ?? false,
      isClojureScript:
        (isOver ? undefined : runtime?.isClojureScript) ??
        (kind.addresses ? undefined : (kind.isClojureScript ?? false)),
      capabilities: runtime && !isOver ? [...runtime.capabilities] : [],
      lacks: { ...runtime?.lacks },
      state: stateOf(this.instance),
      detail: exitReason === undefined ? detail : this.failureMessage(this.instance),
      namespace,
      generation,
      hasChanges,
    };
  }

  get jars(): readonly string[] {
    return this.instance.runtime?.jars ?? [];
  }

  get classpathUse(): ClasspathUse {
    const { isOver, classpaths = [] } = this.instance;
    return {
      kind: this.launcher.kind,
      classpaths: isOver ? [] : classpaths,
      haveAliasesChanged: !isDeepStrictEqual(this.instance.startingAliases, this.environment.aliases),
      namespaces: () => this.query({ kind: 'namespaces' }),
    };
  }

  configure(environment: Environment): void {
    this.environment = environment;
    this.instance.classpaths &&= [...this.instance.classpaths, environment.classpath];
    if (!this.instance.isOver) this.instance.runtime?.configure(environment);
  }

  restart(launcher: Launcher = this.launcher): void {
    this.launcher = launcher;
    this.idleCrashes = 0;
    this.replace('start');
  }

  /** Moves to another folder, and starts a runtime there only if that kind may start unasked. */
  moveTo(launcher: Launcher, environment: Environment): void {
    this.launcher = launcher;
    this.environment = environment;
    this.idleCrashes = 0;
    this.replace(launcher.kind.startsUnasked ? 'start' : 'wait');
  }

  shutDown(): void {
    this.replace('wait');
  }

  /** When the runtime ends meanwhile, the outcome is `interrupted`. It rejects only when no runtime can take it. */
  async evaluate(evaluation: Evaluation, onValue: (text: string) => void): Promise<Outcome> {
    if (this.instance.isOver) this.restart();
    const { instance } = this;
    if (!instance.runtime) throw new Error(this.failureMessage(instance));
    this.startWork(instance);
    try {
      const outcome = await (instance.record?.evaluate(evaluation, instance.namespace, onValue) ??
        instance.runtime.evaluate(evaluation, onValue));
      instance.namespace = outcome.namespace;
      return outcome;
    } catch (error) {
      if (!instance.isOver) throw error;
      if (instance.exitReason !== undefined && instance.readyAt === undefined)
        throw new Error(this.failureMessage(instance));
      return { status: 'interrupted', namespace: this.instance.namespace };
    } finally {
      this.endWork(instance);
    }
  }

  /** A request that runs the program's code counts as an evaluation. */
  async insight(request: InsightRequest): Promise<unknown> {
    const { instance } = this;
    const { runtime, record } = instance;
    if (instance.isOver || !runtime) throw new Error(`${this.status.name} is not running.`);
    const serve = async (): Promise<unknown> => {
      if (record && isLoadedRequest(request)) return record.serve(request);
      if (!runtime.insight) throw new Error(`${runtime.name} cannot do that.`);
      return runtime.insight(request);
    };
    if (request.kind === 'remove-vars') record?.outdate(request.vars.map(({ namespace }) => namespace));
    if (request.kind === 'namespace-changes') {
      this.noteChanges(instance, false);
      return withClasspathFolders(v.parse(NamespaceChanges, await serve()), this.environment.classpath);
    }
    if (!runsCode(request)) return serve();
    this.startWork(instance);
    return serve().finally(() => this.endWork(instance));
  }

  async debug(request: DebugRequest): Promise<unknown> {
    const { instance } = this;
    if (request.kind === 'breakpoints') {
      this.breakpoints = request;
      if (instance.isOver || !instance.runtime?.recorder) return [];
    }
    const recorder = instance.runtime?.recorder?.bind(instance.runtime);
    if (instance.isOver || !recorder) throw new Error(`${this.status.name} has no debugger running.`);
    instance.navigator ??= new Navigator(recorder, (id) => sourceText(this, id));
    return instance.navigator.serve(request);
  }

  /** A second call, while the first has had no effect, restarts the runtime. */
  interrupt(): void {
    const { instance } = this;
    if (instance.isOver) return;
    if (instance.stop) {
      const graceLeft = instance.stop.askedAt + STOP_GRACE_MS - performance.now();
      instance.stop.restartTimer ??= setTimeout(() => this.restart(), Math.max(0, graceLeft));
      return;
    }
    instance.record?.stop();
    instance.runtime?.interrupt();
    instance.needsInput = false;
    if (instance.pendingEvaluations > 0) instance.stop = { askedAt: performance.now() };
    this.report();
  }

  input(text: string | null): void {
    this.instance.runtime?.input(text);
    this.instance.needsInput = false;
    this.report();
  }

  /** A question that a restart cuts short goes to the new runtime. With no runtime, nothing is known. */
  async query<Asked extends Query>(query: Asked): Promise<Answer<Asked['kind']>> {
    const { instance } = this;
    if (instance.isOver || !instance.runtime) return NO_ANSWERS[query.kind];
    try {
      return await instance.runtime.query(query);
    } catch (error) {
      if (!instance.isOver) throw error;
      return instance.exitReason === undefined ? this.query(query) : NO_ANSWERS[query.kind];
    }
  }

  /** Resolves once every process has ended. */
  async dispose(): Promise<void> {
    this.isDisposed = true;
    this.end(this.instance);
    await this.disposals;
  }

  private startWork(instance: RuntimeInstance): void {
    instance.pendingEvaluations++;
    instance.hasEvaluated = true;
    this.report();
  }

  private endWork(instance: RuntimeInstance): void {
    instance.pendingEvaluations--;
    instance.needsInput = false;
    clearTimeout(instance.stop?.restartTimer);
    instance.stop = undefined;
    this.report();
  }

  private noteChanges(instance: RuntimeInstance, hasChanges: boolean): void {
    instance.hasChanges = hasChanges;
    this.report();
  }

  private notStarted(generation: number): RuntimeInstance {
    const namespace = this.launcher.kind.firstNamespace;
    return { generation, namespace, pendingEvaluations: 0, hasEvaluated: false, needsInput: false, isOver: true };
  }

  private begin(instance: RuntimeInstance): void {
    const { kind } = this.launcher;
    instance.classpaths = [this.environment.classpath];
    instance.startingAliases = this.environment.aliases;
    try {
      instance.exitReason = kind.unavailableReason?.(this.environment);
      if (instance.exitReason === undefined)
        instance.runtime = kind.start(this.environment, this.listenerFor(instance), this.launcher);
    } catch (error) {
      instance.exitReason = messageOf(error);
    }
    if (instance.runtime && !instance.runtime.keepsRecord)
      instance.record = new OutsideRecord(instance.runtime, () => this.noteChanges(instance, true));
    if (this.breakpoints) instance.runtime?.recorder?.(this.breakpoints).catch(() => undefined);
    instance.isOver = !instance.runtime;
    if (instance.isOver) this.listener.gaveUp(this.failureMessage(instance), 1);
  }

  private listenerFor(instance: RuntimeInstance): RuntimeListener {
    return {
      ready: (facts) => {
        instance.readyAt ??= performance.now();
        instance.namespace = facts?.namespace ?? instance.namespace;
        instance.detail = facts?.about;
        this.report();
      },
      progress: (text) => {
        instance.detail = text;
        this.report();
      },
      output: (output) => this.listener.output(output),
      needInput: () => {
        instance.needsInput = true;
        this.report();
      },
      paused: ({ isPaused, isStepping }) => {
        Object.assign(instance, { isPaused, isStepping });
        this.report();
      },
      namespacesChanged: () => this.noteChanges(instance, true),
      exited: (exit) => this.onExit(instance, exit),
    };
  }

  private end(instance: RuntimeInstance): void {
    instance.isOver = true;
    clearTimeout(instance.stop?.restartTimer);
    this.disposals = Promise.all([this.disposals, instance.runtime?.dispose()]);
  }

  private replace(then: 'start' | 'wait'): void {
    if (this.isDisposed) return;
    this.end(this.instance);
    this.instance = this.notStarted(this.instance.generation + 1);
    if (then === 'start') this.begin(this.instance);
    this.report();
  }

  private onExit(instance: RuntimeInstance, exit: { code: number; reason: string }): void {
    instance.exitReason = exit.reason;
    const { readyAt, hasEvaluated } = instance;
    const wasStable = readyAt !== undefined && (hasEvaluated || performance.now() - readyAt > STABLE_UPTIME_MS);
    this.idleCrashes = wasStable ? 0 : this.idleCrashes + 1;
    const { startsAgain, startsUnasked } = this.launcher.kind;
    const mayStart = readyAt === undefined ? startsUnasked : startsAgain;
    if (mayStart && this.idleCrashes < MAX_IDLE_CRASHES) {
      if (readyAt !== undefined) this.listener.exited(exit);
      this.replace('start');
    } else {
      this.end(instance);
      this.report();
      this.listener.gaveUp(this.failureMessage(instance), readyAt === undefined ? 1 : exit.code);
    }
  }

  private failureMessage({ readyAt, exitReason = 'The window is closing.' }: RuntimeInstance): string {
    const { title, connects, startsAgain } = this.launcher.kind;
    if (connects) return exitReason;
    return `${title} ${readyAt === undefined ? 'could not start' : startsAgain ? 'keeps ending' : 'has ended'}. ${exitReason}`;
  }

  private report(): void {
    const { status } = this;
    if (this.isDisposed || isDeepStrictEqual(status, this.reported)) return;
    this.reported = status;
    this.listener.statusChanged(status);
  }
}
