import { expect, test } from 'vitest';
import { affectedSuites } from '../../../main/testing/affected';
import { FormGraph } from '../../../main/testing/form-graph';
import { sourceFileOf } from '../../../main/testing/source-forms';

const PROJECT = {
  'shop.clj': `(ns shop)
#?(:cljs (def rate 0) :clj (do (def rate 2)))
(defn tax [n] (* n rate))
(defn total [n] (+ n (tax n)))
(defn label [] "tea")
(defmulti area :kind)
(defrecord Cart [items] Object (toString [_] "cart"))
(def registry (atom {}))
(defn register [f] (swap! registry assoc :f f))
(comment (label))`,
  'plugin.clj': `(ns plugin (:require [shop :as s]))
(defmethod s/area :square [_] 4)
(defn hook [] 5)
(def hooked (s/register hook))
(defn unused [] 6)
(defmethod print-method ::x [_ w] (.write w "x"))`,
  'shop_test.clj': `(ns shop-test (:require [clojure.test :refer [deftest is]] [shop :as s :refer [label]]))
(deftest totals (is (s/total 1)))
(deftest labels (is (label)))
(deftest areas (is (s/area {})))
(deftest carts (is (str (s/->Cart []))))
(deftest hooks (is ((:f @s/registry))))`,
  'other_test.clj': `(ns other-test (:require [clojure.test :as t]))
(defn setup [f] (f))
(t/use-fixtures :each setup)
(t/deftest own (let [label 1] (t/is label)))`,
};

const graphOf = (files, namesInData) =>
  new FormGraph(new Map(Object.entries(files).map(([file, text]) => [file, sourceFileOf(text)])), namesInData);

function affected(from: string, to: string, files = PROJECT, { namesInData = new Set(), records = new Map() } = {}) {
  const changed = Object.fromEntries(Object.entries(files).map(([file, text]) => [file, text.replace(from, to)]));
  const suites = affectedSuites(graphOf(files, namesInData), graphOf(changed, namesInData), records);
  return suites.map(({ namespace, names }) => `${namespace} ${names?.sort().join() ?? 'all'}`.trim()).join('; ');
}

test.each([
  ['a value, through two functions', 'rate 2', 'rate 3', 'shop-test totals'],
  ['a referred function, and not a local of its name', '"tea"', '"jam"', 'shop-test labels'],
  ['a function that has gone', '(defn label [] "tea")', '', 'shop-test labels'],
  ['a method in a namespace that no test requires', '[_] 4', '[_] 9', 'shop-test areas'],
  ['a method of a record', '"cart"', '"bag"', 'shop-test carts'],
  ['a function that was stored when its file loaded', '[] 5', '[] 7', 'shop-test hooks'],
  ['a fixture', '[f] (f)', '[f] nil', 'other-test all'],
  ["a method of Clojure's own multimethod", '"x"', '"y"', 'shop-test all; other-test all'],
  [
    'a form of unknown effect',
    '(defn unused',
    '(alter-var-root (var s/tax) identity) (defn unused',
    'shop-test all; other-test all',
  ],
  ['a new function, which may not load', '(defn tax', '(defn fresh [] nope) (defn tax', 'shop-test'],
  ['a function that nothing requires', '[] 6', '[] 8', ''],
  ['a comment', '(comment (label))', '; note\n(comment 1)', ''],
])('a change to %s', (_, from, to, suites) => expect(affected(from, to)).toBe(suites));

test('a test that finds its function by a computed name is affected by any change', () => {
  const files = { ...PROJECT, 'a_test.clj': '(ns a-test) (deftest computed ((resolve (symbol "plugin" "unused"))))' };
  expect(affected('[] 6', '[] 8', files)).toBe('a-test computed');
});

test.each([
  ['an atom', '(def kept (atom 0)) (deftest writes (reset! kept (shop/label))) (deftest reads (is @kept))'],
  ['a file', '(deftest writes (spit "f" (shop/label))) (deftest reads (is (slurp "f")))'],
  ['a database', '(defn add [x] (sql/insert! "db" x)) (deftest writes (add (shop/label))) (deftest reads (sql/query))'],
])('a test that reads what an affected one leaves in %s is affected too', (_, tests) => {
  const files = { ...PROJECT, 'a_test.clj': `(ns a-test) ${tests} (deftest other (is 1))` };
  expect(affected('"tea"', '"jam"', files)).toBe('shop-test labels; a-test reads,writes');
});

test('a value is found by its name in a string, or in a file of data', () => {
  const files = { ...PROJECT, 'a_test.clj': '(ns a-test) (deftest named (lib/start "shop/rate")) (deftest other 1)' };
  expect(affected('rate 2', 'rate 3', files)).toBe('shop-test totals; a-test named');
  expect(affected('rate 2', 'rate 3', files, { namesInData: new Set(['shop/rate']) })).toContain('a-test named,other');
});

test('a function that a test did not call last time is ruled out, unless its inputs are random', () => {
  const record = { watched: new Set(['shop/label']), called: new Set() };
  const tests = '(deftest fixed (when (odd? 2) (shop/label))) (deftest random (when (odd? (rand-int 9)) (shop/label)))';
  const records = new Map(['a-test/fixed', 'a-test/random'].map((name) => [name, record]));
  const files = { ...PROJECT, 'a_test.clj': `(ns a-test) ${tests}` };
  expect(affected('"tea"', '"jam"', files, { records })).toBe('shop-test labels; a-test random');
});
