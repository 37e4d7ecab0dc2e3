import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { missingProgram } from '../../../main/runtimes/programs';
import { describeInstalled } from '../../installed';
import { output } from '../evaluate';

export function testAgainstJvm(title: string, body: () => void) {
  describeInstalled('against the JVM', missingProgram('clojure'), () => test(title, body));
}

/** What JVM Clojure prints for the script. */
export function jvmOutput(script: string) {
  const env = { ...process.env, LC_ALL: 'C.UTF-8' };
  return execFileSync('clojure', ['-'], { input: script, encoding: 'utf8', maxBuffer: Infinity, stdio: 'pipe', env });
}

/** `DIFFERENTIAL_SEED` and `DIFFERENTIAL_COUNT` choose other cases. */
export function sampled<Case>(cases: fc.Arbitrary<Case>, count: number) {
  const { DIFFERENTIAL_SEED = 1, DIFFERENTIAL_COUNT = count } = process.env;
  return fc.sample(cases, { seed: Number(DIFFERENTIAL_SEED), numRuns: Number(DIFFERENTIAL_COUNT) });
}

/** Each call is of a function from `setup` on literals, and must give the JVM's value or class of exception. */
export function expectSameAnswers(setup: string, calls: readonly string[]) {
  const answering = calls.map((call) => JSON.stringify(call)).join('\n');
  const batches = answering.match(/(.+\n?){1,500}/g).map((batch) => `(run! answer '[${batch}])`);
  const program = `${setup}
    (defn answer [text]
      (let [[f & args] (read-string text)]
        (prn (try (apply (resolve f) args) (catch Exception e (class e))))))
    ${batches.join('\n')} (flush)`;
  const [ours, theirs] = [output(program), jvmOutput(program)].map((text) => text.split('\n'));
  const differences = calls
    .map((call, at) => ({ call, ours: ours[at], theirs: theirs[at] }))
    .filter(({ ours, theirs }) => ours !== theirs)
    .sort((a, b) => a.call.length - b.call.length);
  expect(theirs).toHaveLength(calls.length + 1);
  expect(differences.slice(0, 20), `${differences.length} of ${calls.length} differ`).toEqual([]);
}
