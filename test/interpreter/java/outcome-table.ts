import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { evaluate, testHost, thrown } from '../evaluate';

/** Gives the tests of a file an empty working folder. */
export function useScratchFolder() {
  beforeAll(() => void (testHost.workingFolder = mkdtempSync(join(tmpdir(), 'lambent-test-'))));
  afterAll(() => rmSync(testHost.workingFolder, { recursive: true }));
}

/**
 * Each row is a form and what Clojure on JDK 17 gives for it in UTC: its printed value, or `!` and its exception.
 * `prelude` is evaluated before each.
 */
export function testOutcomes(prelude: string, rows: [form: string, outcome: string][]) {
  beforeAll(() => void evaluate('(java.util.TimeZone/setDefault (java.util.TimeZone/getTimeZone "UTC"))'));
  test.each(rows)('%s', (form, outcome) => {
    const source = `${prelude}\n${form}`;
    expect(outcome.startsWith('!') ? `!${thrown(source).toString()}` : evaluate(source)).toBe(outcome);
  });
}
