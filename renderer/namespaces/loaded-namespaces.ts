import { batch, computed, effect, signal } from '@preact/signals';
import type { NamespaceSummary, VarSummary } from '../../interpreter/protocol';
import type { RuntimeClient } from '../connection/runtime-client';
import { inTurn, throttled } from '../workbench/pacing';

/** A run of quick evaluations is one refresh. */
const REFRESH_DELAY_MILLISECONDS = 60;
/** A long evaluation defines things as it goes. */
const BUSY_REFRESH_MILLISECONDS = 1000;
/** A fresh runtime may take seconds to list its libraries, and what has arrived shows meanwhile. */
const PARTIAL_MILLISECONDS = 400;

export interface LoadedNamespace extends NamespaceSummary {
  /** Without the private ones of a built-in namespace. */
  readonly vars: readonly VarSummary[];
}

const byName = (first: { name: string }, second: { name: string }): number => (first.name < second.name ? -1 : 1);

/** What the runtime holds, as last asked. */
export class LoadedNamespaces {
  readonly all = signal<readonly LoadedNamespace[]>([]);
  /** Of the interpreter that `all` describes. */
  readonly generation = signal(0);
  /** Qualified names. */
  readonly traced = signal<ReadonlySet<string>>(new Set());
  private readonly inTurn = inTurn();
  private queued: Promise<void> | undefined;

  constructor(private readonly runtime: RuntimeClient) {
    // With the line down, the last answer stays. The status changes when the line is back.
    const refreshSoon = throttled(REFRESH_DELAY_MILLISECONDS, () => void this.refresh().catch(() => undefined));
    runtime.events.on((event) => (event.type === 'finished' || event.type === 'changed') && refreshSoon());
    effect(() => {
      const timer = runtime.isRunning.value ? setInterval(refreshSoon, BUSY_REFRESH_MILLISECONDS) : undefined;
      return () => clearInterval(timer);
    });
    computed(() => `${runtime.status.value.generation} ${runtime.status.value.state === 'idle'}`).subscribe(
      refreshSoon,
    );
  }

  /** Calls that come while the runtime keeps one waiting share the next. */
  refresh(): Promise<void> {
    return (this.queued ??= this.inTurn(() => {
      this.queued = undefined;
      return this.ask();
    }));
  }

  private async ask(): Promise<void> {
    const { runtime } = this;
    const { generation } = runtime.status.value;
    const isFresh = generation !== this.generation.value;
    const known = new Map(isFresh ? [] : this.all.value.map((each) => [each.name, each]));
    const summaries = runtime.can('namespaces') ? await runtime.namespaces() : [];
    const arrived: LoadedNamespace[] = [];
    const publish = (): void =>
      batch(() => {
        this.generation.value = generation;
        this.all.value = arrived.toSorted(byName);
      });
    const fetch = async (summary: NamespaceSummary): Promise<void> => {
      const before = known.get(summary.name);
      // Libraries are large and seldom change.
      if (summary.origin !== 'project' && before?.varCount === summary.varCount) return void arrived.push(before);
      const vars = (await runtime.vars(summary.name)).filter(
        (each) => summary.origin !== 'built-in' || !each.isPrivate,
      );
      arrived.push({ ...summary, vars: vars.sort(byName) });
    };
    const partial = isFresh ? setInterval(publish, PARTIAL_MILLISECONDS) : undefined;
    const isOwn = ({ origin }: NamespaceSummary): number => Number(origin === 'project');
    await Promise.all(summaries.sort((a, b) => isOwn(b) - isOwn(a)).map(fetch)).finally(() => clearInterval(partial));
    const traced = runtime.can('trace') ? await runtime.insight({ kind: 'traced' }) : [];
    batch(() => {
      this.traced.value = new Set(traced);
      publish();
    });
  }
}
