import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder, writeFiles } from '../../../folders';
import { lambent } from '../../../main/cli/lambent';
import { applyEverywhere } from './everywhere';
import { projectOnDisk } from './on-disk';

/** Every call of `note` is printed, so any change in the order or number of evaluations shows. */
const PROGRAM = {
  'src/shop/log.clj': `(ns shop.log (:require [clojure.string :as str] [clojure.set :as set]))
(def ^:dynamic *depth* 0)
(defn note [x] (println *depth* x) x)
(defn- shout [s] (str/upper-case s))
(defn title [s] (shout (str s ::mark)))
(defmacro deeper [& body] \`(binding [*depth* (inc *depth*)] ~@body))`,
  'src/shop/order.clj': `(ns shop.order (:require [shop.log :as log :refer [note deeper]]))
(defn twice [x] (+ x x))
(defn swap [a b] [b a])
(defn later [x] (delay (inc x)))
(defn total [lines]
  (let [first-price (note (:price (first lines))) ; before the rest
        n (count lines)
        prices (map (fn [line] (note (:price line))) lines)
        depth log/*depth*]
    (note :lazy)
    (deeper (note depth))
    (->> prices (filter #(< (note %) (twice (note n)))) (reduce + first-price))))
(defn count-down [name]
  (loop [a 2 b []]
    (let [c (swap (note a) (note b)) d (later (note a))]
      (if (pos? a) (recur (dec a) (conj b (-> c second (+ @d) note))) (log/title (-> name (str b) note str))))))
(defn guarded [m]
  (let [zero 0 size (count m) lost (note :outside)]
    (try (/ (note size) zero) (catch ArithmeticException _ (swap lost (when (note false) (note :never)))))))`,
  'main/run.clj': `(ns run (:require [shop.order :as order]))
(prn (map #(%1 %2) [order/total order/count-down order/guarded] [(list {:price 1} {:price 9}) "x" {}]))`,
};

test('a program prints the same after every refactoring has been applied all over it', async () => {
  const folder = temporaryFolder();
  writeFiles(folder, PROGRAM);
  const classpath = ['src', 'main'].map((name) => join(folder, name));
  const run = () => lambent(['run', '--classpath', classpath.join(delimiter), join(folder, 'main/run.clj')]);
  const before = await run();
  expect(before.stdout).toContain('1 0\n');
  const counts = applyEverywhere(projectOnDisk(folder, classpath, classpath[0]), 25);
  expect(Object.keys(counts).filter((name) => counts[name].applied === 0)).toEqual([]);
  expect(await run()).toEqual(before);
});
