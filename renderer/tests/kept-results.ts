/** The results of tests, kept through a reload of the page. Their locations mean something only to the runtime that ran them. */
import { batch } from '@preact/signals';
import * as v from 'valibot';
import { TestResult } from '../../interpreter/insight-protocol';
import type { Workbench } from '../workbench/workbench';
import type { TestRunner } from './test-runner';

const KEY = 'test-results';

const Suite = v.object({ namespace: v.string(), file: v.optional(v.string()), names: v.optional(v.array(v.string())) });

const KeptResults = v.object({
  folder: v.optional(v.string()),
  generation: v.number(),
  known: v.array(TestResult),
  /** The last run's results, as indexes of `known`. */
  lastRun: v.array(v.number()),
  suites: v.optional(v.array(Suite)),
  remark: v.optional(v.string()),
});

export function keepResults({ project, runtime }: Workbench, runner: TestRunner): void {
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), KeptResults), sessionStorage.getItem(KEY));
  sessionStorage.removeItem(KEY);
  const kept = parsed.success ? parsed.output : undefined;
  if (kept && kept.folder === project.value?.folder && kept.generation === runtime.status.value.generation) {
    batch(() => {
      runner.known.value = kept.known;
      runner.results.value = kept.lastRun.flatMap((at) => kept.known[at] ?? []);
      runner.lastSuites.value = kept.suites?.map(({ file, ...suite }) => ({ ...suite, file }));
      runner.remark.value = kept.remark;
    });
  }

  addEventListener('pagehide', () => {
    const indexes = new Map(runner.known.value.map((result, at) => [result, at]));
    const now = {
      folder: project.value?.folder,
      generation: runtime.status.value.generation,
      known: runner.known.value,
      lastRun: runner.results.value.flatMap((result) => indexes.get(result) ?? []),
      suites: runner.lastSuites.value,
      remark: runner.activity.value === undefined ? runner.remark.value : 'Stopped.',
    };
    sessionStorage.setItem(KEY, JSON.stringify(now));
  });
}
