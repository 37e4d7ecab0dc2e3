/** What a run of tests came to, in the same words in the window and in the terminal. */
import { counted } from '../base/wording';
import type { AssertionFailure, TestResult } from '../protocol/insight';
import type { Failure } from '../protocol/channel';

/** A namespace that does not load counts as one error. */
export function loadingFailed(namespace: string, failure: Failure): TestResult {
  const assertionFailure: AssertionFailure = {
    kind: 'error',
    contexts: [],
    message: 'It did not load.',
    failure,
    location: failure.location,
  };
  return {
    namespace,
    name: null,
    passes: 0,
    failures: 0,
    errors: 1,
    assertionFailures: [assertionFailure],
    milliseconds: 0,
  };
}

export function hasPassed({ failures, errors }: TestResult): boolean {
  return failures + errors === 0;
}

export function testSummary(results: readonly TestResult[]): string {
  const [passes, failures, errors] = (['passes', 'failures', 'errors'] as const).map((field) =>
    results.reduce((sum, result) => sum + result[field], 0),
  );
  return [
    counted(results.filter(({ name }) => name !== null).length, 'test'),
    counted(passes + failures + errors, 'assertion'),
    counted(failures, 'failure'),
    counted(errors, 'error'),
  ].join(', ');
}
