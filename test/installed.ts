import { describe, test } from 'vitest';

/**
 * A suite that needs installed programs. `unavailableReason` says what is absent, if anything is. The suite is then
 * skipped, or fails under LAMBENT_TEST_ALL=1.
 */
export function describeInstalled(title: string, unavailableReason: string | undefined, suite: () => void) {
  if (unavailableReason === undefined) describe(title, suite);
  else if (process.env.LAMBENT_TEST_ALL !== '1') describe.skip(`${title}: ${unavailableReason}`, suite);
  else test(title, () => Promise.reject(new Error(unavailableReason)));
}
