import { describe, test } from 'vitest';

/**
 * A suite that needs programs of the machine's own. `obstacle` says what is absent, if anything is. The suite is then
 * skipped, or fails under LAMBENT_TEST_ALL=1.
 */
export function describeInstalled(title: string, obstacle: string | undefined, suite: () => void) {
  if (obstacle === undefined) describe(title, suite);
  else if (process.env.LAMBENT_TEST_ALL !== '1') describe.skip(`${title}: ${obstacle}`, suite);
  else test(title, () => Promise.reject(new Error(obstacle)));
}
