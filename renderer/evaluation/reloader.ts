import { counted } from '../../interpreter/base/wording';
import type { Reloaded } from '../../interpreter/protocol/loaded';
import { formsOf } from '../../interpreter/syntax/tree';
import type { TextDocument } from '../editor/documents/document';
import { baseName } from '../base/paths';
import type { Workbench } from '../workbench/workbench';
import { loading, type Evaluator } from './evaluator';
import type { InlineResults } from './inline-results';
import { withLibraryAdvice } from './library-advice';
import { endsWithCommentForm, valueHover } from './result-text';

/** More names than this would not fit in the status bar. */
const MAX_NAMES = 8;

function listed(verb: string, names: readonly string[]): string[] {
  const shown = [...names.slice(0, MAX_NAMES), ...(names.length > MAX_NAMES ? ['…'] : [])].join(', ');
  return names.length === 0 ? [] : [`${verb} ${counted(names.length, 'namespace')}: ${shown.replace(/[^…]$/, '$&.')}`];
}

function summaryOf({ loaded, removed, isStopped, leftovers }: Reloaded): string {
  if (isStopped) return 'Stopped reloading.';
  const names = new Set(
    loaded.flatMap(({ file, namespaces }) => (namespaces.length > 0 ? namespaces : baseName(file))),
  );
  const sentences = [
    ...(leftovers.length > 0 ? [`Not taken back: ${leftovers.join('; ')}.`] : []),
    ...listed('Reloaded', [...names]),
    ...listed('Removed', removed),
  ];
  return sentences.join(' ') || 'No loaded namespace has changed.';
}

/** Has the runtime reload what has changed, saved or not. The runtime's record of what is loaded decides what that is. */
export class Reloader {
  constructor(
    private readonly workbench: Workbench,
    private readonly evaluator: Evaluator,
    private readonly results: InlineResults,
  ) {
    const { documents, runtime } = workbench;
    documents.moved.on(({ from, to }) => {
      // A runtime that has ended meanwhile has nothing loaded that could have moved.
      if (runtime.can('namespaces')) runtime.insight({ kind: 'moved', from, to }).catch(() => undefined);
    });
  }

  async reload(): Promise<void> {
    const reloaded = await this.request();
    const [first] = reloaded.failures;
    if (!first) return this.workbench.notices.mention(summaryOf(reloaded));
    const { places, runtime } = this.workbench;
    const failure = await places.withCurrentLines(first.failure);
    // As after Load File, the REPL prints the error, and Go to Last Error finds it.
    runtime.events.emit({
      type: 'finished',
      evaluation: loading(first.file, '', undefined),
      outcome: { status: 'failed', namespace: runtime.status.value.namespace, failure },
    });
    await this.evaluator.showLoadFailure(first.file, failure);
  }

  /** With `suites`, the runtime loads those test files, and only as much else as they need. */
  async request(suites?: string[]): Promise<Reloaded> {
    const { runtime, documents, project, main } = this.workbench;
    const unsaved = documents.all.value
      .filter((document) => (document.isScratch ? suites?.includes(document.id) : document.isDirty.value))
      .map(({ id, model }) => ({ file: id, text: model.getValue() }));
    const revisions = new Map(documents.all.value.map((document) => [document, document.revision.value]));
    try {
      const reloaded = await runtime.insight({ kind: 'reload', unsaved, suites });
      const missing = project.value?.missingDependencies ?? [];
      for (const each of reloaded.failures) each.failure = await withLibraryAdvice(each.failure, missing, main);
      const values = new Map(reloaded.loaded.map(({ file, value }) => [file, value]));
      for (const [document, revision] of revisions) {
        const value = values.get(document.id);
        if (value !== undefined || reloaded.failures.some(({ file }) => file === document.id))
          this.results.clear(document);
        if (value && document.revision.value === revision && !document.model.isDisposed())
          this.showValue(document, value);
      }
      return reloaded;
    } finally {
      runtime.events.emit({ type: 'changed' });
    }
  }

  /** Shows the value beside the last form, as Load File does. */
  private showValue(document: TextDocument, text: string): void {
    const { places } = this.workbench;
    const { tree } = places.textOf(document);
    if (endsWithCommentForm(tree)) return;
    const form = places.anchorIn(document, formsOf(tree).at(-1) ?? tree);
    this.results.add(form);
    this.results.show(form, { kind: 'value', text, hover: valueHover(text, tree.dialect) });
  }
}
