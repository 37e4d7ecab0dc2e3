/** Plants one fault after another in a small project, and holds the choice of tests against a full run. */
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { hasPassed } from '../../../interpreter/display/test-summary';
import { ChangeTracker } from '../../../main/testing/change-tracker';
import { temporaryFolder } from '../../folders';
import { ProjectDriver } from '../runtimes/loaded/project-driver';

/** Each number of two digits is a place for a fault. They are reached in as many ways as could hide them. */
const CODE = {
  'shop.clj': `(ns shop)
(def rate 11)
(defn- tea [] 12)
(defn- jam [] (+ rate 13))
(defn- bun [] 14)
(defn- checked [f] (fn [] (+ (f) 15)))
(defn- pie [] 16)
(def prices (atom {:tea #'tea :jam (fn [] (jam)) :bun bun :pie (checked #'pie)}))
(defn price [k] ((k @prices)))
(defn- slow [] 17)
(def remembered (memoize (fn [] (slow))))
(defn- seed [] 18)
(def lazy (map (fn [_] (seed)) [0]))
(defn- early [] 19)
(def loaded (early))
(defn- load-row [] 20)
(def cache (atom {}))
(defn- store! [k v] (swap! cache assoc k v) v)
(defn row [] (or (:row @cache) (store! :row (load-row))))
(defn- expanded [] 21)
(defmacro constant [] (expanded))
(defn by-macro [] (constant))
(defmulti area identity)
(defprotocol Sized (bulk [_]))
(defn- counted [] 22)
(defrecord Box [] Sized (bulk [_] (counted)))
(let [hidden 23] (defn closed [] hidden))
(defn by-name [] 24)
(defn register! [k f] (swap! prices assoc k f))`,
  'plugin.clj': `(ns plugin (:require [shop :as s]))
(defn- square [] 25)
(defmethod s/area :square [_] (square))
(extend-type String s/Sized (bulk [_] 26))
(defn- cake [] 27)
(let [made (cake)] (s/register! :cake (constantly made)))
(defn- label [] 28)
(defrecord Tag [])
(defmethod print-method Tag [_ w] (.write w (str (label))))
(defn copied [] 29)`,
  'api.clj': `(ns api (:require plugin))
(doseq [[n v] (ns-publics 'plugin)] (intern *ns* n @v))`,
};

const ANSWERS = {
  '(s/price :tea)': 12,
  '(s/price :jam)': 24,
  '(s/price :bun)': 14,
  '(s/price :pie)': 31,
  '(s/price :cake)': 27,
  '(s/remembered)': 17,
  '(inc (s/remembered))': 18,
  '(first s/lazy)': 18,
  '(last s/lazy)': 18,
  's/loaded': 19,
  '(s/row)': 20,
  '(inc (s/row))': 21,
  '(s/by-macro)': 21,
  '(s/bulk (s/->Box))': 22,
  '(s/closed)': 23,
  '((resolve (symbol "shop" "by-name")))': 24,
  '(s/area :square)': 25,
  '(s/bulk "")': 26,
  '(parse-long (pr-str (plugin/->Tag)))': 28,
  '(api/copied)': 29,
};

const TESTS = `(ns shop-test (:require [clojure.test :refer [deftest is]] [shop :as s] plugin api))
${Object.entries(ANSWERS)
  .map(([code, answer], at) => `(deftest t${at} (is (= ${answer} ${code})))`)
  .join('\n')}`;

test('no test that a fault fails is left out, and most of the others are', async () => {
  const driver = new ProjectDriver(temporaryFolder());
  onTestFinished(() => driver.supervisor.dispose());
  const environment = { folder: driver.folder, classpath: [join(driver.folder, 'src')] };
  const tracker = new ChangeTracker();

  async function saveAndRunAll(files: Record<string, string>, which: 'all' | 'changed' = 'changed') {
    driver.save(files);
    const { suites, watch } = await tracker.affectedTests(environment, which, {});
    expect((await driver.reload(['shop_test.clj'])).failures).toEqual([]);
    const { tests, calls } = await driver.ask({ kind: 'run-tests', namespace: 'shop-test', watch });
    const chosen = suites.flatMap(({ names }) => names ?? tests.map(({ name }) => name));
    const failed = tests.filter((result) => !hasPassed(result)).map(({ name }) => name);
    const noted = calls.tests.filter(({ name }) => chosen.includes(name) && !failed.includes(name));
    tracker.testsCalled('shop-test', { ...calls, tests: noted });
    return { chosen, failed };
  }

  expect((await saveAndRunAll({ ...CODE, 'shop_test.clj': TESTS }, 'all')).failed).toEqual([]);
  const chosenCounts = new Map<string, number>();
  for (const [file, text] of Object.entries(CODE)) {
    for (const [number] of text.matchAll(/\b\d\d\b/g)) {
      const { chosen, failed } = await saveAndRunAll({ [file]: text.replace(number, '99') });
      expect(failed, number).not.toEqual([]);
      expect(chosen, number).toEqual(expect.arrayContaining(failed));
      chosenCounts.set(number, chosen.length);
      expect((await saveAndRunAll({ [file]: text })).failed).toEqual([]);
    }
  }
  // Five tests reach these through one table. Beside the one that calls each, the test that uses resolve always runs.
  expect(['11', '12', '13', '16'].map((number) => chosenCounts.get(number))).toEqual([2, 2, 2, 2]);
});
