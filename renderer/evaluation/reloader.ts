import type { Reloaded } from '../../interpreter/loaded-protocol';
import { baseName } from '../workbench/paths';
import { counted } from '../workbench/wording';
import type { Workbench } from '../workbench/workbench';
import type { Evaluator } from './evaluator';
import type { InlineResults } from './inline-results';

/** More names than this would not fit in the status bar. */
const MAX_NAMES = 8;

function listed(verb: string, names: readonly string[]): string[] {
  const shown = [...names.slice(0, MAX_NAMES), ...(names.length > MAX_NAMES ? ['…'] : [])].join(', ');
  return names.length === 0 ? [] : [`${verb} ${counted(names.length, 'namespace')}: ${shown.replace(/[^…]$/, '$&.')}`];
}

function summaryOf({ loaded, removed, isStopped }: Reloaded): string {
  if (isStopped) return 'Stopped reloading.';
  const names = new Set(
    loaded.flatMap(({ file, namespaces }) => (namespaces.length > 0 ? namespaces : baseName(file))),
  );
  return (
    [...listed('Reloaded', [...names]), ...listed('Removed', removed)].join(' ') || 'No loaded namespace has changed.'
  );
}

/** Has the runtime load again what has changed, saved or not. The runtime's record says what that is. */
export class Reloader {
  constructor(
    private readonly workbench: Workbench,
    private readonly evaluator: Evaluator,
    private readonly results: InlineResults,
  ) {}

  async reload(): Promise<void> {
    const reloaded = await this.request();
    const [first] = reloaded.failures;
    if (first) await this.evaluator.showLoadFailure(first.file, first.failure);
    else this.workbench.notices.mention(summaryOf(reloaded));
  }

  /** With `suites`, it loads those files, and only as much else as they need. */
  async request(suites?: string[]): Promise<Reloaded> {
    const { runtime, documents } = this.workbench;
    const unsaved = documents.all.value
      .filter((document) => (document.isScratch ? suites?.includes(document.id) : document.isDirty.value))
      .map(({ id, model }) => ({ file: id, text: model.getValue() }));
    try {
      const reloaded = await runtime.insight({ kind: 'reload', unsaved, suites });
      const files = new Set([...reloaded.loaded, ...reloaded.failures].map(({ file }) => file));
      for (const document of documents.all.value) if (files.has(document.id)) this.results.clear(document);
      return reloaded;
    } finally {
      runtime.events.emit({ type: 'changed' });
    }
  }
}
