import { batch, computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import { TaskQueue } from '../../interpreter/base/task-queue';
import type { ListedNamespace, NamespaceChanges } from '../../interpreter/protocol/loaded';
import type { NamespaceSummary, VarSummary } from '../../interpreter/protocol/channel';
import type { Project } from '../../main/protocol/services';
import type { RuntimeClient } from '../connection/runtime-client';
import { Emitter } from '../base/emitter';
import { throttled } from '../base/pacing';

/** The delay lets a run of quick evaluations share one refresh. */
const REFRESH_DELAY_MILLISECONDS = 60;
/** The list is also refreshed during a long evaluation, which defines things as it goes. */
const BUSY_REFRESH_MILLISECONDS = 1000;
/** A future or a server may change things all the time, with no evaluation running. */
const BACKGROUND_REFRESH_MILLISECONDS = 300;

export interface LoadedNamespace extends NamespaceSummary {
  /** A built-in namespace lists no private vars, since those are the interpreter's own workings. */
  readonly vars: readonly VarSummary[];
  readonly unlistedVars?: number;
}

export function countPublicVars({ vars, unlistedVars }: LoadedNamespace): number {
  return unlistedVars ?? vars.filter(({ isPrivate }) => !isPrivate).length;
}

const byName = (first: { name: string }, second: { name: string }): number => (first.name < second.name ? -1 : 1);

/** The window's copy of what the runtime holds. After the first answer, it is sent only what has changed. */
export class LoadedNamespaces {
  readonly all = signal<readonly LoadedNamespace[]>([]);
  /** Fires with the namespaces that are new or have changed, and the old state of those that have changed or gone. */
  readonly changed = new Emitter<readonly LoadedNamespace[]>();
  /** The qualified names of the vars that are traced. */
  readonly traced = signal<ReadonlySet<string>>(new Set());
  /** The vars of `clojure.core` take longer to list than the interpreter takes to start, so that waits until this is set. */
  readonly listsCore = signal(false);
  private readonly byName = new Map<string, LoadedNamespace>();
  /** Which runtime the copy describes, with which source folders, and whether it has core's vars. */
  private subject = '';
  private revision = 0;
  private readonly queue = new TaskQueue();
  private queued: Promise<void> | undefined;

  constructor(
    private readonly runtime: RuntimeClient,
    private readonly project: ReadonlySignal<Project | null>,
  ) {
    // While the connection is lost, the last answer stays. The status changes when it is back, which refreshes the
    // list.
    const refresh = (): void => void this.refresh().catch(() => undefined);
    const refreshSoon = throttled(REFRESH_DELAY_MILLISECONDS, refresh);
    const hasChanges = computed(() => runtime.status.value.hasChanges && !runtime.isRunning.value);
    const refreshLater = throttled(BACKGROUND_REFRESH_MILLISECONDS, () => hasChanges.value && refresh());
    runtime.events.on((event) => (event.type === 'finished' || event.type === 'changed') && refreshSoon());
    effect(() => {
      const timer = runtime.isRunning.value ? setInterval(refreshSoon, BUSY_REFRESH_MILLISECONDS) : undefined;
      return () => clearInterval(timer);
    });
    computed(() => `${this.currentSubject()} ${runtime.status.value.state === 'idle'}`).subscribe(refreshSoon);
    hasChanges.subscribe(refreshLater);
  }

  find(name: string): LoadedNamespace | undefined {
    return this.byName.get(name);
  }

  /** All the calls that come during one request share the next request. */
  refresh(): Promise<void> {
    return (this.queued ??= this.queue.run(() => {
      this.queued = undefined;
      return this.ask();
    }));
  }

  private currentSubject(): string {
    return JSON.stringify([
      this.runtime.status.value.generation,
      this.project.value?.sourcePaths,
      this.listsCore.value,
    ]);
  }

  private async ask(): Promise<void> {
    const { runtime } = this;
    const subject = this.currentSubject();
    const since = subject === this.subject ? this.revision : 0;
    const [changes, traced] = await Promise.all([
      runtime.can('namespaces')
        ? runtime.insight({ kind: 'namespace-changes', since, leavesCoreOut: !this.listsCore.value })
        : { revision: 0, changed: [], vars: [], removed: [...this.byName.keys()] },
      runtime.can('trace') ? runtime.insight({ kind: 'traced' }) : [],
    ]);
    // A revision means nothing to another runtime than the one that gave it.
    if (subject !== this.currentSubject()) return this.ask();
    this.subject = subject;
    this.revision = changes.revision;
    batch(() => {
      this.traced.value = new Set(traced);
      this.apply(since === 0 ? { ...changes, removed: [...this.byName.keys()] } : changes);
    });
  }

  private apply({ changed, vars, removed }: NamespaceChanges): void {
    if (changed.length + vars.length + removed.length === 0) return;
    const before = [...removed, ...changed.map(({ name }) => name)].flatMap((name) => this.byName.get(name) ?? []);
    const after = changed.map((listed) => this.presented(listed));
    for (const name of removed) this.byName.delete(name);
    for (const namespace of after) this.byName.set(namespace.name, namespace);
    for (const variable of vars) {
      const home = this.byName.get(variable.namespace);
      const replaced = home?.vars.map((known) => (known.name === variable.name ? variable : known));
      if (home && replaced) this.byName.set(home.name, { ...home, vars: replaced });
    }
    const isReordered = removed.length > 0 || before.length < after.length;
    this.all.value = isReordered
      ? [...this.byName.values()].sort(byName)
      : this.all.value.flatMap(({ name }) => this.byName.get(name) ?? []);
    this.changed.emit([...before, ...after]);
  }

  private presented({ classpathFolder, vars, ...summary }: ListedNamespace): LoadedNamespace {
    // A folder of the classpath that is no source folder is that of a library, such as a `:local/root`.
    const sourcePaths = this.project.value?.sourcePaths;
    const isLibrary = summary.name !== 'user' && classpathFolder && sourcePaths?.includes(classpathFolder) === false;
    const origin = summary.origin === 'project' && isLibrary ? 'library' : summary.origin;
    return { ...summary, origin, vars: vars.filter((each) => origin !== 'built-in' || !each.isPrivate).sort(byName) };
  }
}
