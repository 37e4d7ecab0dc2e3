import * as v from 'valibot';
import { loadingFailed } from '../../interpreter/display/test-summary';
import { insightAnswers, type TestResult, type TestSelectors } from '../../interpreter/protocol/insight';
import type { Supervisor } from '../runtimes/supervisor';
import type { Suite } from './suites';

/** Loads the suite's file, and runs its tests. */
export async function runSuite(runtime: Supervisor, suite: Suite, selectors?: TestSelectors): Promise<TestResult[]> {
  const { namespace, file, text, names } = suite;
  // Another suite may have required this namespace, and loading it twice would replace its types.
  if (!(await runtime.query({ kind: 'namespaces' })).some((loaded) => loaded.name === namespace && loaded.file)) {
    const origin = { file, line: 1, column: 1 };
    const outcome = await runtime.evaluate({ code: text, mode: 'load', origin }, () => undefined);
    if (outcome.status === 'failed') return [loadingFailed(namespace, outcome.failure)];
  }
  const answer = await runtime.insight({ kind: 'run-tests', namespace, names, selectors });
  return v.parse(insightAnswers['run-tests'], answer).tests;
}
