/** Runs the tests that a change reaches, with those that failed and those that a run did not get to. */
import { computed, type ReadonlySignal } from '@preact/signals';
import type { JSX } from 'preact';
import * as v from 'valibot';
import type { FileChange } from '../../main/protocol/services';
import { isWithin } from '../base/paths';
import type { Command } from '../workbench/commands/commands';
import { StatusButton } from '../workbench/widgets/status-button';
import type { Workbench } from '../workbench/workbench';
import type { Suite, TestRunner } from './test-runner';

/** Save All changes several files within this time, and what a test has written is reported within it. */
const SETTLE_MILLISECONDS = 200;

const TOGGLE = 'test.onSave';
const NONE = 'No test reaches the change.';

const isSource = (path: string): boolean => /\.cljc?$/.test(path);

function merged(suites: readonly Suite[]): Suite[] {
  const byNamespace = new Map<string, Suite>();
  for (const suite of suites) {
    const { names: earlier } = byNamespace.get(suite.namespace) ?? { names: [] };
    byNamespace.set(suite.namespace, {
      ...suite,
      names: earlier && suite.names && [...new Set([...earlier, ...suite.names])],
    });
  }
  return [...byNamespace.values()];
}

function OnSaveStatus({
  workbench,
  isOn,
}: {
  workbench: Workbench;
  isOn: ReadonlySignal<boolean>;
}): JSX.Element | null {
  if (!isOn.value || !workbench.runtime.can('test')) return null;
  return (
    <StatusButton commands={workbench.commands} id={TOGGLE}>
      Tests on save
    </StatusButton>
  );
}

export function testsOnSave(workbench: Workbench, runner: TestRunner): Command {
  const { documents, filesChanged, layout, main, notices, project, runtime, state } = workbench;
  const isOn = state.part('tests-on-save', v.boolean(), false);
  const isPaused = computed(() => runtime.status.value.state === 'paused');
  let which: 'changed' | 'all' = 'all';
  let unfinished: readonly Suite[] = [];
  let isWanted = false;
  let isBusy = false;
  let lastRunAt = -Infinity;
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function run(): Promise<void> {
    const unsaved = Object.fromEntries(documents.dirty.value.map(({ id, model }) => [id, model.getValue()]));
    const asked = which;
    which = 'changed';
    const { suites, watch } = await main.affectedTests(asked, unsaved).catch((error: unknown) => {
      which = 'all';
      throw error;
    });
    unfinished = merged([...unfinished, ...runner.failedSuites(), ...suites]);
    if (unfinished.length === 0) return notices.mention(NONE);
    if (await runner.run(unfinished, { ifNone: NONE, watch, isQuiet: asked === 'changed' })) unfinished = [];
  }

  function runSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (!isWanted || !isOn.value || isBusy || runner.activity.value !== undefined) return;
      // Reloading would change the program under the thread that is paused.
      if (isPaused.value) return;
      [isWanted, isBusy] = [false, true];
      notices.attempt(() => run().finally(() => ((isBusy = false), runSoon())));
    }, SETTLE_MILLISECONDS);
  }

  function follow(changes: readonly FileChange[]): void {
    const mayBeOfTests = runner.activity.value !== undefined || performance.now() - lastRunAt < SETTLE_MILLISECONDS;
    for (const { path } of changes) {
      const isOpen = documents.find(path) !== undefined;
      if (!isSource(path) && mayBeOfTests && !isOpen) continue;
      const isInSources = project.value?.sourcePaths.some((folder) => isWithin(folder, path)) ?? false;
      // No text says which tests read a file of data, or load a script.
      if (!isSource(path) || !isInSources) which = 'all';
      isWanted ||= isOn.value && (isOpen || isInSources);
    }
    // A runtime that has not been started must not be started by a change on disk.
    if (runtime.can('test')) runSoon();
  }

  filesChanged.on(follow);
  isPaused.subscribe(runSoon);
  runner.activity.subscribe((activity) => {
    if (activity !== undefined) return;
    lastRunAt = performance.now();
    runSoon();
  });
  project.subscribe(() => (which = 'all'));
  // On another runtime, a test may take other branches.
  computed(() => runtime.status.value.name).subscribe(() => (which = 'all'));
  layout.addStatusItem(<OnSaveStatus workbench={workbench} isOn={isOn} />);
  return {
    id: TOGGLE,
    title: 'Toggle Running Affected Tests on Save',
    category: 'Tools',
    menu: 'tests',
    needs: 'test',
    enabled: () => project.value !== null,
    run: () => {
      isWanted = isOn.value = !isOn.value;
      notices.mention(`Running the affected tests on save is ${isOn.value ? 'on' : 'off'}.`);
      runSoon();
    },
  };
}
