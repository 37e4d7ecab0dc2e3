import { batch, signal } from '@preact/signals';
import type { Evaluator } from '../evaluation/evaluator';
import type { Inspector } from '../inspector/inspector';
import type { AnalysisClient } from '../intelligence/analysis-client';
import type { TestRunner } from '../tests/test-runner';
import type { Workbench } from '../workbench/workbench';
import type { LoadedNamespaces } from './loaded-namespaces';
import type { SourceNamespaces } from './source-namespaces';
import type { StaleVars } from './stale-vars';

export const GRAPH = 'graph';

export interface BrowserServices {
  readonly loaded: LoadedNamespaces;
  readonly stale: StaleVars;
  readonly sources: SourceNamespaces;
  readonly analysis: AnalysisClient;
  readonly evaluator: Evaluator;
  readonly inspector: Inspector;
  readonly tests: TestRunner;
}

/** What the namespace browser, its details and its graph share. */
export class Browser {
  readonly filter = signal('');
  readonly selected = signal<string | undefined>(undefined);
  readonly flipped = signal<ReadonlySet<string>>(new Set());
  /** The sections of the details that are unfolded, by title. They stay so as the selection moves. */
  readonly openSections = signal<ReadonlySet<string>>(new Set(['Aliases', 'Implementations', 'Methods']));
  /** The namespace that the graph is drawn around. With none, it shows the project. */
  readonly graphCentre = signal<string | undefined>(undefined);

  constructor(
    readonly workbench: Workbench,
    readonly services: BrowserServices,
  ) {
    this.filter.subscribe(() => (this.flipped.value = new Set()));
  }

  reveal(namespace: string): void {
    batch(() => {
      this.filter.value = '';
      this.flipped.value = new Set([...this.flipped.value].filter((key) => !key.startsWith('group ')));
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
}
