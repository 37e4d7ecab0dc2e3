import { expect, test } from 'vitest';
import { testsIn } from '../../../interpreter/syntax/outline/namespace-outline';
import { parse } from '../../../interpreter/syntax/tree';
import { definitionsOf, newTest, subjectOf, testRootFor, testsOf } from '../../../renderer/tests/test-links';

const SOURCE = parse(
  '(ns a.b) (def rate 2) (defn- round [n] n) (defn total "Sums." ([xs] 0) ([xs y] 1)) (defn paid? [{:keys [x]} & more])',
);

test('tests and functions find each other by name, or else by use', () => {
  const tests = parse('(deftest test-total (is (b/paid? (b/total [])))) (deftest paid-test) (deftest sums (b/rate))');
  const found = ['total', 'paid?', 'rate'].map((name) => testsOf(name, tests));
  expect(found.map(({ named }) => named?.name)).toEqual(['test-total', 'paid-test', undefined]);
  expect(found[2].using.map(({ name }) => name)).toEqual(['sums']);
  expect(testsIn(tests).map((each) => subjectOf(each, tests, SOURCE).name)).toEqual(['total', 'paid?', 'rate']);
});

test.each([
  [
    'total',
    '(:require [clojure.test :refer :all] [a.b :as x])',
    '(deftest total-test (is (= :expected (x/total :xs))))',
  ],
  [
    'total',
    '(:require [clojure.test :as t] [a.b :refer [total]])',
    '(t/deftest total-test (t/is (= :expected (total :xs))))',
  ],
  ['paid?', '(:use clojure.test a.b)', '(deftest paid?-test (is (= :expected (paid? :argument))))'],
  ['round', '(:use clojure.test a.b)', "(deftest round-test (is (= :expected (#'a.b/round :n))))"],
  ['rate', '(:use clojure.test) (:require a.b)', '(deftest rate-test (is (= :expected a.b/rate)))'],
])('a new test of %s is spelled to suit %s', (name, clauses, expected) => {
  const definition = definitionsOf(SOURCE).find((each) => each.name === name);
  expect(
    newTest(definition, 'a.b', parse(`(ns a.b-test ${clauses})`))
      .replace(/\s+/g, ' ')
      .trim(),
  ).toBe(expected);
});

test.each([
  ['src', ['src'], 'test'],
  ['src/main/clojure', ['src/main/clojure', 'src/test/clojure'], 'src/test/clojure'],
  ['src/cljc', ['src/cljc', 'test/clj', 'test/cljc'], 'test/cljc'],
  ['lib', ['lib', 'dev', 'tests'], 'tests'],
])('the tests of %s among %j go in %s', (root, roots, expected) => expect(testRootFor(root, roots)).toBe(expected));
