/** Marks in the editor the forms that a run of all the tests did not reach. */
import { computed, signal, type ReadonlySignal } from '@preact/signals';
import type { JSX } from 'preact';
import { groupBy } from '../../interpreter/base/group-by';
import { gapsIn, mergedForms, tallyOf } from '../../interpreter/display/coverage';
import type { CoveredForm } from '../../interpreter/protocol/recorder';
import { LineIndex } from '../../interpreter/syntax/lines';
import { relativePath } from '../base/paths';
import { monaco } from '../editor/monaco/monaco';
import type { SourceNamespaces } from '../namespaces/source-namespaces';
import type { Anchor } from '../places/anchor';
import { decorate, type Decoration, type Spot } from '../places/decorations';
import type { Command } from '../workbench/commands/commands';
import { pick } from '../workbench/widgets/quick-pick';
import { StatusButton } from '../workbench/widgets/status-button';
import type { Workbench } from '../workbench/workbench';
import type { TestRunner } from './test-runner';

const LIST = 'test.coverageByFile';

type Marked = CoveredForm & { readonly anchor: Anchor };

/** What is known of a form no longer holds once it is edited. */
function decorationsOf(form: Marked, { range, isEdited }: Spot): Decoration[] {
  if (isEdited) return [];
  const [lines, gaps] = [new LineIndex(form.text), gapsIn(form)];
  const positionAt = (offset: number): monaco.IPosition => {
    const { line, column } = lines.positionAt(offset);
    return {
      lineNumber: range.startLineNumber + line - 1,
      column: line === 1 ? range.startColumn + column - 1 : column,
    };
  };
  return [
    { range, options: { linesDecorationsClassName: `coverage-bar ${gaps.length > 0 ? 'partial' : ''}` } },
    ...gaps.map(({ start, end }) => ({
      range: monaco.Range.fromPositions(positionAt(start), positionAt(end)),
      options: { className: 'coverage-gap', hoverMessage: { value: 'No test reached this.' } },
    })),
  ];
}

function CoverageStatus({
  workbench,
  forms,
}: {
  workbench: Workbench;
  forms: ReadonlySignal<readonly Marked[]>;
}): JSX.Element | null {
  if (forms.value.length === 0) return null;
  return (
    <StatusButton commands={workbench.commands} id={LIST}>
      Coverage {tallyOf(forms.value).percent}%
    </StatusButton>
  );
}

export function coverageCommands(workbench: Workbench, runner: TestRunner, sources: SourceNamespaces): Command[] {
  const { dialogs, documents, editors, layout, notices, places, project, runtime } = workbench;
  const forms = signal<readonly Marked[]>([]);
  const hide = (): void => void (forms.value = []);
  computed(() => project.value?.folder).subscribe(hide);
  // The page before this one may have gone in the middle of a run, and left the runtime counting.
  if (runtime.can('debug')) runtime.debug({ kind: 'take-coverage' }).catch(() => undefined);
  decorate(documents, () => forms.value, decorationsOf);
  layout.addStatusItem(<CoverageStatus workbench={workbench} forms={forms} />);

  async function run(): Promise<void> {
    const files = (await sources.refresh()).flatMap(({ file, mayHaveTests }) => (mayHaveTests ? [] : file));
    hide();
    await runtime.debug({ kind: 'start-coverage', files });
    let counted: CoveredForm[];
    try {
      await runner.runProject();
    } finally {
      counted = await runtime.debug({ kind: 'take-coverage' });
    }
    // A run that ended early would leave gaps that the tests do not have.
    if (runner.remark.value !== undefined) return;
    forms.value = mergedForms(counted, files).map((form) => ({ ...form, anchor: places.anchor(form.location) }));
    if (forms.value.length === 0) notices.show('info', 'The tests load no function that is outside their own files.');
  }

  async function list(): Promise<void> {
    const files = [...groupBy(forms.value, ({ location }) => location.file)]
      .map(([file, own]) => ({ file, ...tallyOf(own), first: own.find((form) => gapsIn(form).length > 0) ?? own[0] }))
      .sort((a, b) => a.percent - b.percent)
      .map(({ file, covered, total, percent, first }) => ({
        label: relativePath(project.value?.folder, file),
        detail: `${percent}%, ${covered} of ${total} forms`,
        run: () => first.anchor.location && editors.openLocation(first.anchor.location),
      }));
    const items = [...files, { label: 'Hide Coverage', detail: '', run: hide }];
    const chosen = await pick(dialogs, { title: 'Coverage', placeholder: 'The least covered files come first', items });
    if (chosen) notices.attempt(chosen.run);
  }

  const common = { category: 'Tools', menu: 'tests' } as const;
  return [
    {
      ...common,
      id: 'test.coverage',
      title: 'Run All Tests with Coverage',
      needs: 'debug',
      enabled: () => project.value !== null && runner.activity.value === undefined,
      run,
    },
    { ...common, id: LIST, title: 'Show Coverage by File…', enabled: () => forms.value.length > 0, run: list },
  ];
}
