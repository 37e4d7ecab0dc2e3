import { signal } from '@preact/signals';
import { counted } from '../../interpreter/base/wording';
import type { Compared, comparisonRendererCalls } from '../../main/protocol/comparison';
import type { Api } from '../../main/protocol/services';
import { evaluating, loading, type Source } from '../evaluation/evaluator';
import { selectedOrTopLevel, sourceAtCursor } from '../evaluation/form-at-cursor';
import { oneLine } from '../evaluation/result-text';
import type { Workbench } from '../workbench/workbench';
import { ComparisonPane, type ShownComparison } from './comparison-pane';
import './comparison.css';

const PANE = 'comparison';

/** A top-level form needs what stands above it. One inside another, such as a `comment`, may need all the rest. */
function setupOf({ tree, span }: Source): string {
  const around = tree.children.find(({ start, end }) => start <= span.start && span.start < end);
  const isInComment = around && around.start < span.start && tree.text.startsWith('(comment', around.start);
  return isInComment ? tree.text : tree.text.slice(0, around?.start ?? span.start);
}

export function installComparison(workbench: Workbench): Api<typeof comparisonRendererCalls> {
  const { commands, dialogs, documents, editors, layout, main, notices, project } = workbench;
  const shown = signal<ShownComparison | undefined>(undefined);
  let showProgress: (text: string) => void = () => undefined;

  async function compare(title: string, what: string, compared: Compared, source?: Source): Promise<void> {
    const unsaved = documents.dirty.value.filter((document) => document !== source?.document).length;
    const sentences = [
      `${what} in a fresh interpreter, and then on a fresh JVM.`,
      'Whatever the code does to files, databases or servers happens twice.',
      ...(unsaved > 0 ? [`The changes in ${counted(unsaved, 'unsaved file')} are not seen.`] : []),
    ];
    if (!(await dialogs.ask({ title: 'Run it twice?', detail: sentences.join(' '), choices: ['Compare'] }))) return;
    const comparison = await notices.withProgress('Comparing with the JVM', ({ report, signal: cancelled }) => {
      showProgress = report;
      cancelled.addEventListener('abort', () => notices.attempt(() => main.cancelComparison()));
      return main.compare(compared);
    });
    if (!comparison) return;
    shown.value = { ...comparison, title };
    layout.show(PANE);
  }

  function compareForm(): Promise<void> | void {
    const source = sourceAtCursor(editors, selectedOrTopLevel);
    if (!source) return notices.mention('There is no form here to compare.');
    const folder = project.value?.folder;
    const form = evaluating(source, folder);
    const setup = loading(source.document.id, setupOf(source), folder);
    return compare(
      oneLine(form.code),
      'The form runs, after its file’s definitions,',
      { kind: 'form', setup, form },
      source,
    );
  }

  layout.add({
    id: PANE,
    title: 'Comparison',
    dock: 'tools',
    content: <ComparisonPane workbench={workbench} shown={shown} />,
    onClose: () => (shown.value = undefined),
  });
  commands.register([
    {
      id: 'compare.form',
      title: 'Compare Form with JVM…',
      category: 'Debug',
      menu: 'profile',
      enabled: editors.isClojureActive,
      run: compareForm,
    },
    {
      id: 'compare.tests',
      title: 'Compare Tests with JVM…',
      category: 'Debug',
      menu: 'profile',
      enabled: () => project.value !== null,
      run: () => compare('All tests', 'The tests run', { kind: 'tests' }),
    },
  ]);
  return { comparisonProgress: async (text) => showProgress(text) };
}
