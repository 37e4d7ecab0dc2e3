import { batch, computed, signal } from '@preact/signals';
import type { NamespaceSummary, VarSummary } from '../../interpreter/protocol';
import type { RuntimeClient } from '../connection/runtime-client';
import { inTurn, throttled } from '../workbench/pacing';

/** A run of quick evaluations is one refresh. */
const REFRESH_DELAY_MILLISECONDS = 60;

export interface LoadedNamespace extends NamespaceSummary {
  /** The private ones only of the project's namespaces. */
  readonly vars: readonly VarSummary[];
}

const byName = (first: { name: string }, second: { name: string }): number => (first.name < second.name ? -1 : 1);

/** What the runtime holds, as of the last evaluation. */
export class LoadedNamespaces {
  readonly all = signal<readonly LoadedNamespace[]>([]);
  /** Of the interpreter that `all` describes. */
  readonly generation = signal(0);

  constructor(private readonly runtime: RuntimeClient) {
    const queue = inTurn();
    // With the line down, the last answer stays. The status changes when the line is back.
    const refreshSoon = throttled(
      REFRESH_DELAY_MILLISECONDS,
      () => void queue(() => this.refresh()).catch(() => undefined),
    );
    runtime.events.on((event) => event.type === 'finished' && refreshSoon());
    computed(() => `${runtime.status.value.generation} ${runtime.status.value.state === 'idle'}`).subscribe(
      refreshSoon,
    );
  }

  private async refresh(): Promise<void> {
    const { runtime } = this;
    const { generation } = runtime.status.value;
    const known = new Map(generation === this.generation.value ? this.all.value.map((each) => [each.name, each]) : []);
    const summaries = runtime.can('namespaces') ? await runtime.namespaces() : [];
    const all = await Promise.all(
      summaries.sort(byName).map(async (summary) => {
        const before = known.get(summary.name);
        // Libraries are large and seldom change.
        if (summary.origin !== 'project' && before?.varCount === summary.varCount) return before;
        const vars = (await runtime.vars(summary.name)).filter(
          (each) => summary.origin === 'project' || !each.isPrivate,
        );
        return { ...summary, vars: vars.sort(byName) };
      }),
    );
    batch(() => {
      this.generation.value = generation;
      this.all.value = all;
    });
  }
}
