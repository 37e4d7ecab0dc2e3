import { batch, effect, signal } from '@preact/signals';
import * as v from 'valibot';
import { keptInSession } from '../base/session-storage';
import type { Evaluator } from '../evaluation/evaluator';
import type { Inspector } from '../inspector/inspector';
import type { AnalysisClient } from '../intelligence/analysis-client';
import type { TestRunner } from '../tests/test-runner';
import type { Workbench } from '../workbench/workbench';
import type { LoadedNamespaces } from './loaded-namespaces';
import type { SourceNamespaces } from './source-namespaces';
import type { StaleVars } from './stale-vars';

export const GRAPH = 'graph';
const CORE = 'clojure.core';

export interface BrowserServices {
  readonly loaded: LoadedNamespaces;
  readonly stale: StaleVars;
  readonly sources: SourceNamespaces;
  readonly analysis: AnalysisClient;
  readonly evaluator: Evaluator;
  readonly inspector: Inspector;
  readonly tests: TestRunner;
}

const KeptBrowser = v.object({
  folder: v.optional(v.string()),
  filter: v.string(),
  selected: v.optional(v.string()),
  toggledRows: v.array(v.string()),
  graphCentre: v.optional(v.string()),
});

/** What the namespace browser, its details and its graph share. */
export class Browser {
  readonly filter = signal('');
  readonly selected = signal<string | undefined>(undefined);
  readonly toggledRows = signal<ReadonlySet<string>>(new Set());
  /** The sections of the details that are unfolded, by title. They stay so as the selection moves. */
  readonly openSections = signal<ReadonlySet<string>>(new Set(['Aliases', 'Implementations', 'Methods']));
  /** The namespace that the graph is drawn around. With none, it shows the project. */
  readonly graphCentre = signal<string | undefined>(undefined);

  constructor(
    readonly workbench: Workbench,
    readonly services: BrowserServices,
  ) {
    this.filter.subscribe(() => (this.toggledRows.value = new Set()));
    this.keepThroughReload();
    effect(() => {
      const isCoreShown = this.toggledRows.value.has(CORE) || this.selected.value?.startsWith(`${CORE}/`);
      if (isCoreShown || this.filter.value !== '') services.loaded.listsCore.value = true;
    });
  }

  reveal(namespace: string): void {
    batch(() => {
      this.filter.value = '';
      this.toggledRows.value = new Set([...this.toggledRows.value].filter((key) => !key.startsWith('group ')));
      this.selected.value = namespace;
    });
  }

  showGraph(centre: string | undefined): void {
    this.graphCentre.value = centre;
    this.workbench.layout.show(GRAPH);
  }

  fileOf(namespace: string): string | undefined {
    const { sources, loaded } = this.services;
    return sources.find(namespace)?.file ?? loaded.find(namespace)?.file;
  }

  private keepThroughReload(): void {
    const { project } = this.workbench;
    const kept = keptInSession('namespace-browser', KeptBrowser, () => ({
      folder: project.value?.folder,
      filter: this.filter.value,
      selected: this.selected.value,
      toggledRows: [...this.toggledRows.value],
      graphCentre: this.graphCentre.value,
    }));
    if (!kept || kept.folder !== project.value?.folder) return;
    // The filter comes first, since a change to it resets the folds.
    this.filter.value = kept.filter;
    this.toggledRows.value = new Set(kept.toggledRows);
    this.selected.value = kept.selected;
    this.graphCentre.value = kept.graphCentre;
  }
}
