import { expect, test } from 'vitest';
import { evaluate, output } from '../../evaluate';

const withTests = (source: string) => `(use 'clojure.test) ${source}`;

test('a failure is reported with its place, contexts, message and values', () => {
  const source = `(deftest sums
    (testing "outer" (testing "inner"
      (is (= 1 (inc 1)) "off by one")))
    (are [x] (odd? x) 1 2))
    (run-tests)`;
  expect(output(withTests(source))).toBe(`
Testing user

FAIL in (sums) (test.cljc:3)
outer inner
off by one
expected: (= 1 (inc 1))
  actual: (not (= 1 2))

FAIL in (sums) (test.cljc:4)
expected: (odd? 2)
  actual: (not (odd? 2))

Ran 1 tests containing 3 assertions.
2 failures, 0 errors.
`);
});

test.each([
  ['(is (thrown? ArithmeticException (/ 1 0)))', '[:pass]'],
  ['(is (thrown? Exception 1))', '[:fail]'],
  ['(is (thrown-with-msg? Exception #"b" (throw (Exception. "a"))))', '[:fail]'],
  ['(is (instance? String ""))', '[:pass]'],
  ['(is (/ 1 0))', '[:error]'],
  ['(is nil)', '[:fail]'],
  ['(test-var (with-test (def x) (/ 1 0)))', '[:begin-test-var :error :end-test-var]'],
])('%s reports %s', (assertion, events) => {
  const source = `(let [seen (atom [])] (binding [report #(swap! seen conj (:type %))] ${assertion}) @seen)`;
  expect(evaluate(withTests(source))).toBe(events);
});

test('fixtures wrap the run and each test, the first outermost', () => {
  const source = `(defn around [label] (fn [run] (print label) (run) (print label)))
    (use-fixtures :once (around "o"))
    (use-fixtures :each (around "a") (around "b"))
    (deftest one (print "-")) (deftest two (print "-"))
    (test-all-vars *ns*)`;
  expect(output(withTests(source))).toBe('oab-baab-bao');
});

test('a method of assert-expr adds a kind of assertion', () => {
  const source = `(defmethod assert-expr 'always [_ _] '(do-report {:type :pass}))
    (deftest custom (is (always)))
    (run-test custom)`;
  expect(evaluate(withTests(source))).toBe('{:test 1, :pass 1, :fail 0, :error 0, :type :summary}');
});
