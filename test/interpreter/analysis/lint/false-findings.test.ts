import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../../../interpreter/syntax/editing/edits';
import { projectOf } from '../project';

/** The errors and warnings of the first file, each as its level, its rule and the text that it marks. */
function found(files: string | Record<string, string>) {
  const { findings, text } = projectOf(typeof files === 'string' ? { 'a.clj': files } : files).analysis;
  return findings
    .filter(({ severity }) => severity !== 'info')
    .map(({ severity, rule, start, end }) => `${severity} ${rule} ${text.slice(start, end)}`);
}

test.each([
  "(defmacro setup [] '(def limit 3)) (setup) (inc limit)",
  '(defmacro defentity [n fields] `(defrecord ~n ~fields)) (defentity User [id]) (->User 1) (map->User {})',
  '(defmacro my-ns [n] `(ns ~n (:require [clojure.string :as ~\'st]))) (my-ns shop) (st/trim " a") ::st/k',
  "(def names '[aa bb]) (defmacro all [] `(do ~@(for [n names] `(def ~n 1)))) (all) (+ aa bb)",
  '(defn nm [k] (symbol (str (name k) "?"))) (defmacro pred [k] `(defn ~(nm k) [])) (pred :red) (red?)',
  "(defmacro inner [] `(def ~'limit 1)) (defmacro outer [] `(inner)) (outer) limit",
  '(defn make [k] (intern *ns* (symbol k) 1)) (run! make ["a"]) a',
  "(dorun (map #(eval (list 'def % 1)) '[a b])) (+ a b)",
  "(run! use '[clojure.set]) union",
  "(defmacro setup [] '(def limit 3)) (defn init [] (setup)) (init) (inc limit)",
  '(defmacro remember [n] `(def ~n 3)) (defn init [] (remember limit)) (defn f [] limit)',
  '(.importClass *ns* java.util.Date) (Date.)',
  '(. *ns* importClass java.util.Date) (Date.)',
  '(clojure.lang.RT/var "user" "limit" 3) (inc limit)',
  '(defn bring [c] (.importClass *ns* c)) (bring java.util.Date) (Date.)',
  "(.addAlias *ns* 's (the-ns 'clojure.string)) s/trim",
  "(clojure.lang.Var/intern *ns* 'limit 3) (inc limit)",
  "(ns a (:import clojure.lang.Var)) (Var/intern *ns* 'limit 3) (inc limit)",
  '(defn make [k] (intern *ns* (symbol k) 1)) (defonce made (make "a")) a',
  "(in-ns 'clojure.string) (def extra 1) (ns b) clojure.string/extra",
  "(defmacro defalias [n v] `(def ~(with-meta n {:macro true}) #'~v)) (defalias bind let) (bind [x 1] x)",
  '(defn f [n] (cond-> (inc n) (< n 5) recur))',
  '(defn f [n] (some-> (when (< n 5) (inc n)) recur))',
  '(defmacro unless [t & b] `(when-not ~t ~@b)) (loop [n 0] (unless (> n 3) (recur (inc n))))',
  '(defn f [x] (future (when (x) (recur))))',
  '(defn catch [a] a) (catch 1)',
  '(defn f [a] a) (defmacro widen [n] `(defn ~n [a# b#] a#)) (widen f) (f 1 2)',
  "(defn f [a] a) (defmacro widen [] `(defn ~'f [a# b#] a#)) (widen) (f 1 2)",
  '(defn f [a] a) (defmacro stub [n] `(alter-var-root (var ~n) (constantly +))) (stub f) (f 1 2)',
  '(ns a (:require [clojure.test.check.clojure-test :refer [defspec]])) (defspec q 100 (identity 1))',
  "(defn price [n] n) (alter-var-root #'price (fn [f] #(* %2 (f %1)))) (price 2 3) (map price [1] [2])",
  "(def x 1) (defn f [] (x)) (alter-var-root #'x (constantly rand))",
  '(def x 1) (defn f [] (count x)) (def x [1])',
  '(defn f [x] x) (with-redefs [f (fn [a _] a)] (f 1 2))',
  "(def x 1) (doto #'x (.setDynamic true)) (binding [x 2] x)",
  '(.setDynamic (def x 1)) (binding [x 2] x)',
  "(defn m [_ _ a] (list 'quote a)) (.setMacro #'m) (m nothing)",
  '(defn f ([] 1) {:dynamic true}) (binding [f 2] f)',
  '(if (read) (defn f [a] a) (defn f [a _] a)) (f 1)',
  '(ns a (:refer-clojure :only [inc])) (ns b)',
  '(ns a (:use clojure.test)) (defn g []) (deftest t "Doc." (in-ns \'other) (g)) (g)',
  "(ns a (:use clojure.test)) (defmethod assert-expr 'near [_ _]) (deftest t (is (near 1 2)))",
  '(ns a (:require [clojure.xml :as xml])) (xml/parse "a" xml/startparse-sax-safe)',
  '(proxy [Object] [] (toString [] (let [^Object this this] (proxy-super toString))))',
  '(ns a (:require [some.lib :refer [<<]])) (let [who 1] (<< "Hello, ~{who}"))',
  '(ns a (:require [some.lib :as lib :refer :all])) (anything)',
  '(ns user (:require [clojure.set :as set]))',
  '(def version "1") (defproject a version :dependencies [[b/c "1"]])',
  '{org.clojure/clojure "1.12"}',
  '(case (read) (+ -) 1 (inc dec) 2) (fn [x] (case x (x y) 1)) (merge-with + {:a 1}) (apply max [1])',
])('nothing is found in %s', (text) => expect(found(text)).toEqual([]));

test.each([
  ["(defmacro setup [] '(def limit 3)) (setup) limt", 'error unresolved-symbol limt'],
  ["(defmacro setup [] '(def limit 3)) limit", 'error unresolved-symbol limit'],
  ['(defmacro defe [n] `(defrecord ~n [])) (defe User) (->Order)', 'error unresolved-symbol ->Order'],
  ["(defmacro setup [] '(def limit 3)) (defn init [] (setup)) limt", 'error unresolved-symbol limt'],
  ["(defmacro lazily [] '(require 'b)) (defn init [] (lazily)) typo", 'error unresolved-symbol typo'],
  ['(clojure.lang.Var/intern *ns* \'limit 3) (.intern "a") limt', 'error unresolved-symbol limt'],
  ['(defn run [code] (eval code)) typo', 'error unresolved-symbol typo'],
  ['(ns a (:require lib)) (println (lib/f) typo)', 'error unresolved-symbol typo'],
  ['(ns a (:require lib)) (lib/defthing x) typo', 'warning unresolved-symbol typo'],
  ['(defn f [n] (cond-> n true recur true inc))', 'error unexpected-recur recur'],
  ['(defn f []) (alter-meta! #\'f assoc :doc "") (f 1)', 'error invalid-arity (f 1)'],
  ['(fn [x] (case x (< x 5) "small" "big"))', 'warning unevaluated-case-test (< x 5)'],
  ['(merge-with + [{:a 1} {:a 2}])', 'warning missing-apply (merge-with + [{:a 1} {:a 2}])'],
])('%s is still a mistake', (text, expected) => expect(found(text)).toEqual([expected]));

describe('a macro of another namespace', () => {
  const lib = `(ns lib)
    (defn- getter [k] \`(defn ~(symbol (str "get-" (name k))) []))
    (defmacro getters [& ks] \`(do ~@(map getter ks)))
    (defmacro defapi [] \`(defn ~'start []))
    (defmacro twice [x] (list 'do x x))`;
  const using = (middle: string, code: string) =>
    found({ 'a.clj': `(ns a (:require b)) ${code}`, 'b.clj': `(ns b (:use lib)) ${middle}`, 'lib.clj': lib });

  test('is followed through its helpers', () => expect(using('(getters :a)', '(b/get-a)')).toEqual([]));
  test('defines the names that it holds, and no others', () =>
    expect(using('(defapi)', '(b/start) (b/stop)')).toEqual(['error unresolved-var b/stop']));
  test('defines them also where only a function calls it', () =>
    expect(using('(defn init [] (defapi))', '(b/start) (b/stop)')).toEqual(['error unresolved-var b/stop']));
  test('hides nothing if it defines nothing', () =>
    expect(using('(twice 1)', '(b/stop)')).toEqual(['error unresolved-var b/stop']));
});

test('a var that a required namespace alters is not held to its definition', () => {
  const patch = "(ns patch (:require lib)) (alter-var-root #'lib/f (constantly +))";
  expect(
    found({ 'a.clj': '(ns a (:require lib patch)) (lib/f 1)', 'lib.clj': '(ns lib) (defn f [])', 'patch.clj': patch }),
  ).toEqual([]);
});

test('an empty namespace may be filled by one that it requires', () => {
  const files = { 'a.clj': '(ns a (:require ops)) (ops/plus)', 'ops.clj': '(ns ops (:require gen))' };
  const gen = '(ns gen) (defn fill [target] (intern target (symbol "plus") +))';
  expect(found({ ...files, 'gen.clj': `${gen} (fill 'ops)` })).toEqual([]);
  expect(found({ ...files, 'gen.clj': gen })).toEqual(['error unresolved-var ops/plus']);
});

test('a namespace in a file named project.clj is code', () => {
  const files = {
    'a.clj': '(ns a (:require my.project)) (my.project/f 1)',
    'my/project.clj': '(ns my.project) (defn f [])',
  };
  expect(found(files)).toEqual(['error invalid-arity (my.project/f 1)']);
});

test("a library's function is offered only where a function belongs", () => {
  const hint = (text: string) => projectOf({ 'a.clj': text }).analysis.findings[0].hint;
  expect(hint('(defn f [up] (+ up down))')).toBe('Bind down with let or as a parameter, or define it with def.');
  for (const text of ['(down 1)', '(map down [1])', '(-> 1 down)'])
    expect(hint(text)).toContain('Require [clojure.zip');
});

test('the fix for a missing apply gives a call with no finding', () => {
  const text = '(max [1 2])';
  expect(applyEdits(text, projectOf({ 'a.clj': text }).analysis.findings[0].fixes[0].edits)).toBe('(apply max [1 2])');
});
