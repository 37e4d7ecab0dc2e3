import { expect, test } from 'vitest';
import { evaluate } from '../../evaluate';
import { ask, more } from './ask';

function run(code: string, names?: string[]) {
  evaluate(`(require '[clojure.test :refer :all])\n${code}`);
  return ask({ kind: 'run-tests', namespace: 'user', names }).tests;
}

test('each assertionFailure has its place, contexts and values', () => {
  const [sums, throws] = run(`(deftest sums (is true)
  (testing "a" (testing "b"
    (is (= 1 1 (+ 1 1)) "why"))))
(deftest throws
  (is (= 1 (/ 1 0)))
  (first 5))`);
  expect(sums).toMatchObject({ name: 'sums', passes: 1, failures: 1, errors: 0, location: { line: 2 } });
  expect(sums.assertionFailures).toMatchObject([
    { contexts: ['a', 'b'], message: 'why', compared: ['1', '2'], location: { line: 4, column: 5 } },
  ]);
  expect(throws.assertionFailures).toMatchObject([
    { kind: 'error', expected: '(= 1 (/ 1 0))', location: { line: 6, column: 3 } },
    { kind: 'error', failure: { className: 'java.lang.IllegalArgumentException' }, location: { line: 7 } },
  ]);
});

test('named tests run inside their fixtures, and the others do not run', () => {
  const code = `(def log (atom [])) (use-fixtures :once #(do (swap! log conj :once) (%)))
    (use-fixtures :each #(do (swap! log conj :each) (%))) (deftest a (swap! log conj :a)) (deftest b (swap! log conj :b))`;
  expect(run(code, ['b', 'log', 'absent']).map(({ name }) => name)).toEqual(['b']);
  expect(more('@log')).toBe('[:once :each :b]');
});

test('a fixture that throws is an error of the namespace', () => {
  expect(run('(use-fixtures :once (fn [_] (throw (Exception. "down")))) (deftest a)')).toMatchObject([
    { name: null, errors: 1, assertionFailures: [{ failure: { message: 'down' } }] },
  ]);
});

test('endless values and floods of failures are bounded', () => {
  const [result] = run('(deftest a (is (= [1] (range))) (dotimes [_ 200] (is nil)))');
  expect([result.failures, result.assertionFailures.length]).toEqual([201, 50]);
  expect(result.assertionFailures[0].compared?.[1]).toMatch(/^\(0 1 .* \.\.\.\)$/);
});
