import { computed, signal } from '@preact/signals';
import type { SourceNamespace } from '../../main/protocol/analysis';
import type { AnalysisClient } from '../intelligence/analysis-client';
import { throttled } from '../base/pacing';
import { isWithin } from '../base/paths';
import type { Workbench } from '../workbench/workbench';

/** The delay lets the many files that a checkout changes share one refresh. */
const REFRESH_DELAY_MILLISECONDS = 300;

/** The namespaces in the project's source folders, loaded or not. */
export class SourceNamespaces {
  readonly all = signal<readonly SourceNamespace[]>([]);
  private readonly byName = computed(() => new Map(this.all.value.map((source) => [source.name, source])));

  constructor(
    private readonly workbench: Workbench,
    private readonly analysis: AnalysisClient,
  ) {
    const refreshSoon = throttled(REFRESH_DELAY_MILLISECONDS, () => void this.refresh().catch(() => undefined));
    workbench.project.subscribe(refreshSoon);
    computed(() => workbench.runtime.status.value.language).subscribe(refreshSoon);
    workbench.filesChanged.on(refreshSoon);
    // An open buffer keeps the namespace of a deleted file listed, so closing one needs a refresh.
    analysis.shown.subscribe(refreshSoon);
  }

  find(name: string): SourceNamespace | undefined {
    return this.byName.value.get(name);
  }

  async refresh(): Promise<readonly SourceNamespace[]> {
    const { project, runtime } = this.workbench;
    const roots = runtime.dialect.id === 'clojure' ? (project.value?.sourcePaths ?? []) : [];
    const found = roots.length === 0 ? [] : await this.analysis.ask((main) => main.sourceNamespaces());
    const inRoots = found.filter(({ file }) => roots.some((root) => isWithin(root, file)));
    const byName = new Map(inRoots.map((source) => [source.name, source]));
    return (this.all.value = [...byName.values()].sort((first, second) => (first.name < second.name ? -1 : 1)));
  }
}
