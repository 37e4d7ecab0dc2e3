import { useComputed, useSignal, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { hasPassed, testSummary } from '../../interpreter/display/test-summary';
import type { Places } from '../places/places';
import { CommandButton, Icon } from '../workbench/widgets/icon';
import { lineLabel } from '../workbench/widgets/location-link';
import { toggled, VirtualTree } from '../workbench/widgets/virtual-tree';
import type { Workbench } from '../workbench/workbench';
import { FailureDetails } from './failure-details';
import { testRows, type TestRow } from './test-rows';
import type { TestRunner } from './test-runner';
import './tests.css';

/** The time of a test that is quicker than this is not shown. */
const SLOW_MILLISECONDS = 100;

function noteOf(row: TestRow, places: Places): string {
  if (row.kind === 'assertionFailure')
    return row.assertionFailure.location ? lineLabel(places, row.assertionFailure.location) : '';
  if (row.kind === 'namespace') return `${row.tests.filter(hasPassed).length}/${row.tests.length}`;
  const { failures, errors, assertionFailures, milliseconds, passes } = row.test;
  if (failures + errors > assertionFailures.length) return `first ${assertionFailures.length} of ${failures + errors}`;
  if (passes + failures + errors === 0) return 'no assertion';
  return milliseconds < SLOW_MILLISECONDS ? '' : `${Math.round(milliseconds).toLocaleString('en')} ms`;
}

function RowView({ row, places }: { row: TestRow; places: Places }): JSX.Element {
  return (
    <>
      {row.isExpanded === undefined && <Icon name="blank" />}
      <span class={`verdict ${row.isPassed ? 'passed' : 'failed'}`}>
        <Icon name={row.kind === 'assertionFailure' ? 'circle-small-filled' : row.isPassed ? 'check' : 'close'} />
      </span>
      {row.kind === 'assertionFailure' ? (
        <code class="truncated">{row.label}</code>
      ) : (
        <span class="truncated">{row.label}</span>
      )}
      <span class="row-count">{noteOf(row, places)}</span>
    </>
  );
}

export function TestsPane(props: { workbench: Workbench; runner: TestRunner }): JSX.Element {
  const { workbench, runner } = props;
  const { commands, editors, notices } = workbench;
  const toggledRows = useSignal<ReadonlySet<string>>(new Set());
  const selected = useSignal<string | undefined>(undefined);
  const shown = useComputed(() => testRows(runner.results.value, toggledRows.value));
  useSignalEffect(() =>
    runner.activity.subscribe((activity) => {
      if (activity !== undefined) toggledRows.value = new Set();
      else selected.value = shown.peek().find(({ kind }) => kind === 'assertionFailure')?.key;
    }),
  );
  const [rows, results, activity, remark] = [
    shown.value,
    runner.results.value,
    runner.activity.value,
    runner.remark.value,
  ];
  const current = rows.find(({ key }) => key === selected.value);
  const assertionFailure =
    current?.kind === 'assertionFailure'
      ? current.assertionFailure
      : current?.kind === 'test'
        ? current.test.assertionFailures.at(0)
        : undefined;
  const isPassed = remark === undefined && results.every(hasPassed);

  function open(row: TestRow, options: { focus: boolean }): void {
    const location =
      row.kind === 'namespace' ? undefined : (row.kind === 'test' ? row.test : row.assertionFailure).location;
    if (location && location.file !== 'REPL') notices.attempt(() => editors.openLocation(location, options));
  }

  return (
    <>
      <div class="tool-bar">
        <span
          class={`verdict ${activity || !runner.lastSuites.value ? 'muted' : isPassed ? 'passed' : 'failed'}`}
          role="status"
        >
          {activity ?? [remark, results.length > 0 && testSummary(results)].filter(Boolean).join(' ')}
        </span>
        <div class="toolbar">
          {activity ? (
            <CommandButton commands={commands} id="evaluate.stop" icon="debug-stop" />
          ) : (
            <CommandButton commands={commands} id="test.again" icon="debug-rerun" />
          )}
          <CommandButton commands={commands} id="test.failed" icon="run-errors" />
          <CommandButton commands={commands} id="test.project" icon="run-all" />
        </div>
      </div>
      {rows.length > 0 && (
        <VirtualTree
          label="Test results"
          rows={rows}
          selected={selected}
          draw={(row) => <RowView row={row} places={workbench.places} />}
          onToggle={({ key }) => (toggledRows.value = toggled(toggledRows.value, key))}
          onOpen={open}
        />
      )}
      {assertionFailure && (
        <FailureDetails key={selected.value} workbench={workbench} assertionFailure={assertionFailure} />
      )}
    </>
  );
}
