/** Keeps the results of tests through a reload of the page. Their locations are valid only in the runtime that ran them. */
import { batch, computed } from '@preact/signals';
import * as v from 'valibot';
import { TestResult } from '../../interpreter/protocol/insight';
import { keptWithRuntime } from '../connection/kept-with-runtime';
import type { Workbench } from '../workbench/workbench';
import type { TestRunner } from './test-runner';

const Suite = v.object({ namespace: v.string(), file: v.optional(v.string()), names: v.optional(v.array(v.string())) });

const KeptResults = v.object({
  folder: v.optional(v.string()),
  known: v.array(TestResult),
  /** The last run's results, as indexes of `known`. */
  lastRun: v.array(v.number()),
  suites: v.optional(v.array(Suite)),
  remark: v.optional(v.string()),
});

export function keepResults({ project, runtime }: Workbench, runner: TestRunner): void {
  // Only this page's anchors know where the results of an earlier runtime belong.
  let outdated = new Set<TestResult>();
  computed(() => runtime.status.value.generation).subscribe(() => (outdated = new Set(runner.known.peek())));
  const kept = keptWithRuntime('test-results', runtime, KeptResults, () => {
    const known = runner.known.value.filter((result) => !outdated.has(result));
    if (known.length === 0 && outdated.size > 0) return undefined;
    const indexes = new Map(known.map((result, at) => [result, at]));
    return {
      folder: project.value?.folder,
      known,
      lastRun: runner.results.value.flatMap((result) => indexes.get(result) ?? []),
      suites: runner.lastSuites.value?.slice(),
      remark: runner.activity.value === undefined ? runner.remark.value : 'Stopped.',
    };
  });
  if (!kept || kept.folder !== project.value?.folder) return;
  batch(() => {
    runner.known.value = kept.known;
    runner.results.value = kept.lastRun.flatMap((at) => kept.known[at] ?? []);
    runner.lastSuites.value = kept.suites?.map(({ file, ...suite }) => ({ ...suite, file }));
    runner.remark.value = kept.remark;
  });
}
