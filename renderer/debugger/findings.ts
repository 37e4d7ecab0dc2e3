import { batch, computed, type ReadonlySignal, signal } from '@preact/signals';
import type { Origin, SearchResult, StepView } from '../../interpreter/protocol/debugger';
import type { ValueRef } from '../../interpreter/protocol/recorder';
import type { Workbench } from '../workbench/workbench';

/** Keeps what has been asked about the values of the recording on show, while the user steps through the answers. */
export class Findings {
  readonly tab = signal<'calls' | 'origin' | 'search'>('calls');
  readonly origin = signal<Origin | 'working' | undefined>(undefined);
  readonly searchText = signal('');
  readonly found = signal<SearchResult | undefined>(undefined);
  readonly isSearching = signal(false);
  /** An answer is shown only if nothing has been asked since, and the recording is still the same. */
  private readonly asked = { origins: 0, searches: 0 };

  constructor(
    private readonly workbench: Workbench,
    view: ReadonlySignal<StepView | undefined>,
  ) {
    computed(() => view.value?.recording).subscribe(() =>
      batch(() => {
        this.asked.origins++;
        this.asked.searches++;
        this.origin.value = this.found.value = undefined;
        this.isSearching.value = false;
        this.tab.value = 'calls';
      }),
    );
  }

  async follow(value: ValueRef): Promise<void> {
    const turn = ++this.asked.origins;
    this.tab.value = 'origin';
    this.origin.value = 'working';
    let origin: Origin | null = null;
    try {
      origin = await this.workbench.runtime.debug({ kind: 'origin', value });
    } finally {
      if (turn === this.asked.origins) this.origin.value = origin ?? undefined;
    }
  }

  /** A search that goes on `from` a step replaces the hits before it, so the list stays short. */
  async search(from = 0): Promise<void> {
    const [turn, text] = [++this.asked.searches, this.searchText.peek().trim()];
    this.found.value = undefined;
    this.isSearching.value = text !== '';
    try {
      const found = text === '' ? null : await this.workbench.runtime.debug({ kind: 'search', text, from });
      if (turn === this.asked.searches) this.found.value = found ?? undefined;
    } finally {
      if (turn === this.asked.searches) this.isSearching.value = false;
    }
  }
}
