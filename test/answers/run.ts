/** Turns a `*.answers.clj` file into tests. `vitest.config.ts` makes each such file a call of `testAnswers`. */
import { describe, expect, test } from 'vitest';
import { evaluate, outcome, useScratchFolder } from '../interpreter/evaluate';
import { answerOf, parseCases } from './format';

export function testAnswers(text: string) {
  useScratchFolder();
  evaluate('(java.util.TimeZone/setDefault (java.util.TimeZone/getTimeZone "UTC"))');
  const cases = parseCases(text);
  describe.each([...new Set(cases.map(({ heading }) => heading))])('%s', (heading) => {
    for (const { program, source, answer, answerLine } of cases.filter((other) => other.heading === heading)) {
      test(`line ${answerLine}: ${source}`, () => expect(answerOf(outcome(program), answer)).toBe(answer));
    }
  });
}
