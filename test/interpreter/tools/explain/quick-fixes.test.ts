import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { evaluate, failure, testHost } from '../../evaluate';

/** The values of the program after each of its fixes. */
function mended(source) {
  const { fixes = [], hint } = failure(source);
  return fixes.map(({ title, before, after }) => {
    expect(source.split(before)).toHaveLength(2);
    expect(hint).toContain(title.replace(/^Change to /, ''));
    return evaluate(source.replace(before, () => after));
  });
}

const mends = (rows) => test.each(rows)('%s', (source, ...values) => expect(mended(source)).toEqual(values));

describe('numbers', () =>
  mends([
    ['(def marks [3 9 4]) (inc (max marks))', '10'],
    ['(->> [3 4] min inc)', '4'],
    ['(defn total [& xs] (+ xs)) (total 1 2)', '3'],
    ['(let [xs [1 2]] (/ (reduce + xs) xs))', '3/2'],
    ['(dotimes [i [1 2]] i)', 'nil'],
    ['(inc [1 2])', '(2 3)', '3'],
    ['(->> [1 2] inc)', '(2 3)', '3'],
    ['(-> [1 2] (inc))', '3'],
    ['(def p {:age 3 :name "a"}) (inc p)', '4'],
    ['(reduce + [{:n 1} {:n 2}])', '3'],
    ['(reduce + {:a 1 :b 2})', '3'],
    ['(+ "1" "2.5")', '3.5'],
    ['(-> " 5" clojure.string/trim inc)', '6'],
    ['(->> ["1" "2.5"] (reduce +))', '3.5'],
    ['(+ "Total: " 3)', '"Total: 3"'],
    ['(reduce + ["a" "b"])', '"ab"'],
    ['(< "a" "b")', 'true'],
    ['(apply + "123")', '6'],
    ['(inc (first "12"))', '2'],
    ['(inc \\a)', '98'],
    ['(+ 1 (odd? 1))', '2'],
    ['(even? (Math/floor 2.5))', 'true'],
    ['(reduce * (range 1 22))', '51090942171709440000N'],
    ['(/ 1M 3)', '0.3333333333M'],
    ['(Integer/parseInt "1.5")', '1.5'],
    ['(Integer/parseInt " 1")', '1'],
    ['(Integer/parseInt "3000000000")', '3000000000N'],
    ['(format "%s: %.2f%%" "a" (/ 1 4))', '"a: 0.25%"'],
    ['(format "%d" 2.0)', '"2"'],
  ]));

describe('nil', () =>
  mends([
    ['(defn f [o] (* 2 (:qty o))) (f {})', '2'],
    ['(inc (first []))', '1'],
    ['(def order {:taxes 1}) (inc (:taxe order))', '2'],
    ['(def order {"tax" 1}) (inc (:tax order))', '2'],
    ['(def state (atom {:n 5})) (inc (:n state))', '6'],
    ['(update {} :n inc)', '{:n 1}'],
    ['(def counts (atom {})) (swap! counts update :a inc)', '{:a 1}'],
    ['(reduce + (map :x [{:x 1} {:y 2}]))', '1'],
  ]));

describe('collections', () =>
  mends([
    ['(into {} (partition 2 [:a 1 :b 2]))', '{:a 1, :b 2}'],
    ["(->> '((:a 1)) (into {}))", '{:a 1}'],
    ["(conj {} '(:a 1))", '{:a 1}'],
    ['(into {} [:a 1])', '{:a 1}'],
    ['(conj {:a 1} :b 2)', '{:a 1, :b 2}'],
    ['(conj "a" "b")', '"ab"'],
    ['(get-in {:a {:b 1}} :a :b)', '1'],
    ['(-> {} (assoc-in :a 1))', '{:a 1}'],
    ['(assoc-in {} :a :b 1)', '{:a {:b 1}}'],
    ['(update-in {:a {:b 1}} :a :b + 2)', '{:a {:b 3}}'],
    ['(select-keys {:a 1 :b 2 :c 3} :a :b)', '{:a 1, :b 2}'],
    ['(with-out-str (doseq [i 3] (print i)))', '"012"'],
    ['(vec (for [x 3] x))', '[0 1 2]'],
    ['(mapv inc 1 2 3)', '[2 3 4]'],
    ['(vec (concat [1] 2))', '[1 2]'],
    ['(def n 1) (cons 1 n)', '(1 1)'],
    ['(apply + 1 2)', '3'],
    ['(count 123)', '3'],
    ['(empty? 0)', 'true'],
    ['(assoc (map inc [1 2]) 0 5)', '[5 3]'],
    ['(peek (range 3))', '2'],
    ['(dissoc #{1} 1)', '#{}'],
    ['(disj {:a 1} :a)', '{}'],
    ['(disj [1 2] 1)', '#{2}'],
    ['(nth #{1} 0)', '1'],
    ['(nth [1] 3)', 'nil'],
    ['(let [v [1 2]] (nth v (count v)))', '2'],
    ["(contains? '(1 2) 1)", '1'],
    ['(sort [{:a 2} {:a 1}])', '({:a 1} {:a 2})'],
    ['(sort :a [{:a 2} {:a 1}])', '({:a 1} {:a 2})'],
    ['(sort [1 "a"])', '(1 "a")'],
    ['(sort > ["a" "b"])', '("b" "a")'],
  ]));

describe('strings and names', () =>
  mends([
    ['(contains? "hello" "h")', 'true'],
    ['(require \'[clojure.string :as s]) (defn f [v] (s/split v ".")) (f "a.b")', '["a" "b"]'],
    ['(re-find "\\\\d+" "a12")', '"12"'],
    ['(let [p "a+"] (re-find p "caa"))', '"aa"'],
    ['(clojure.string/trim :a)', '"a"'],
    ['(subs 123 1)', '"23"'],
    ['(subs (seq "abc") 1)', '"bc"'],
    ['(subs "abc" 1 10)', '"bc"'],
    ['(name 1)', '"1"'],
    ['(resolve "inc")', "#'clojure.core/inc"],
    ['(def x 1) (var-get x)', '1'],
    ['(defprotocol P) (instance? P 1)', 'false'],
  ]));

describe('the order of arguments', () =>
  mends([
    ['(take [1 2] 1)', '(1)'],
    ['(defn f [xs] (mapv xs inc)) (f [1])', '[2]'],
    ['(reduce 0 + [1 2])', '3'],
    ['(reduce + [1 2] 10)', '13'],
    ['(cons [1] 2)', '(2 1)'],
    ['(-> [1 2 3] (map inc) (reduce +))', '9'],
    ['(-> [1 2] (conj 3) (filter odd?) (map inc) vec)', '[2 4]'],
    ['(->> {:a 1} (assoc :b 2))', '{:a 1, :b 2}'],
    ['(->> [1 2] (map inc) (nth 0))', '2'],
  ]));

describe('reduce with no start value', () =>
  mends([
    ['(reduce (fn [sum item] (+ sum (:price item))) [{:price 1} {:price 2}])', '3'],
    ['(defn scale [by item] (* by (:n item))) (->> [{:n 2} {:n 3}] (reduce scale))', '6'],
    ['(reduce #(+ %1 (count %2)) ["a" "bb"])', '3'],
    ['(reduce conj [1 2])', '[1 2]'],
    ['(reduce (fn [m [k v]] (assoc m k v)) [[:a 1] [:b 2]])', '{:a 1, :b 2}'],
    ['(let [xs []] (reduce max xs))', 'nil'],
  ]));

describe('references', () =>
  mends([
    ['(def n (atom 0)) (inc n)', '1', '1'],
    ['(def a (atom [1])) (-> a identity count)', '1'],
    ['(def f (future 1)) (+ 1 f)', '2'],
    ['(def a (atom {:n 1})) (a :n)', '1'],
    ['(let [x 1] @x)', '1'],
    ['(def a (atom 0)) (swap! @a inc)', '1'],
    ['(def a (atom 0)) (swap! a (+ @a 2))', '2'],
    ['(def a (atom [])) (swap! a (conj 1))', '[1]'],
    ['(def a (atom 0)) (swap! a 5)', '5'],
    ['(def r (ref 0)) (swap! r inc)', '1'],
    ['(def r (ref 0)) (alter r inc)', '1'],
    ['(def v (volatile! 0)) (reset! v 2)', '2'],
  ]));

describe('calls', () =>
  mends([
    ['(defn f [n] (inc (n))) (f 6)', '7'],
    ['(let [x 1] (x + 1))', '2'],
    ['(count (1 2 3))', '3'],
    ['(defn f [a b] b) (f(1, 2))', '2'],
    ['(str("hi"))', '"hi"'],
    ['("name" {"name" 1})', '1'],
    ["(let [xs '(1 2)] (xs 1))", '2'],
    ['(if true ((print "a") 2))', '2'],
    ['(def a (atom 0)) ((swap! a inc) (swap! a inc))', '2'],
    ['(str ("n: " 1))', '"n: 1"'],
    ['(str @ "a")', '"@a"'],
    ['(cond ((= 1 2) "a") (:else "b"))', '"b"'],
    ['(def x 1) (#(x))', '1'],
    ['(mapv #([% 1]) [5])', '[[5 1]]'],
    ['(mapv #({:a %}) [5])', '[{:a 5}]'],
    ['(mapv #(%) [5])', '[5]'],
    ['(let [name "x"] (name :a))', '"a"'],
    ['(defn f [list] (list 1 2)) (f [1])', '(1 2)'],
    ['(defn now [] 1) (inc now)', '2'],
    ['(update {:n 1} :n 5)', '{:n 5}'],
    ['(filterv (> 1) [1 2])', '[2]'],
    ['(vec (repeatedly 2 (rand-int 1)))', '[0 0]'],
    ['(some 2 [1 2])', '2'],
    ['(mapv "name" [{"name" 1}])', '[1]'],
  ]));

describe('the number of arguments', () =>
  mends([
    ['(let [xs []] (apply max xs))', 'nil'],
    ['(defn f [x] (inc x)) (apply f [1 2])', '(2 3)'],
    ['(defn f [a b] b) (f [1 2])', '2'],
    ['(defn f [items] (count items)) (f 1 2 3)', '3'],
    ['(defrecord P [n a]) (:a (->P {:n 1 :a 2}))', '2'],
    ['(mapv (inc) [1])', '[2]'],
    ['(mapv (fn [k v] k) {:a 1})', '[:a]'],
    ['(vec (map-indexed (fn [x] x) [5]))', '[5]'],
    ['(for [x [1]] (print x) x)', '(1)'],
    ['(ex-message (ex-info "bad"))', '"bad"'],
  ]));

describe('the shape of a form', () =>
  mends([
    ['(defn greet ([] "hi") [[who] (str "hi " who)]) (greet "Al")', '"hi Al"'],
    ['(defn f (x) x) (f 1)', '1'],
    ['(def f [x] (inc x)) (f 1)', '2'],
    ['(let (x 1) x)', '1'],
    ['(let ((x 1) (y 2)) y)', '2'],
    ['(let [x = 1] x)', '1'],
    ['(let x 1 (inc x))', '2'],
    ['(let [{:name name} {:name "A"}] name)', '"A"'],
    ['(let [{:keys a} {:a 1}] a)', '1'],
    ['(cond (= 1 2) "a" "b")', '"b"'],
    ['(defn f [n] (if (zero? n) 1 (* n (recur (dec n))))) (f 3)', '6'],
    ['(reduce and [true false])', 'false'],
    ['(mapv or [nil] [2])', '[2]'],
    ['(defrecord P [n]) (:n (P 1))', '1'],
  ]));

describe('names and namespaces', () =>
  mends([
    ['(let [total 1] totl)', '1'],
    ['(!= 1 2)', 'true'],
    ['(length [1])', '1'],
    ['(% 5 2)', '1'],
    ['(nil? null)', 'true'],
    ['(upper-case "a")', '"A"'],
    ['(str/join [1 2])', '"12"'],
    ['(require \'[clojure.string :as s]) (s/uppercase "a")', '"A"'],
    ['(require \'[clojure.string :as s]) (mapv trim [" a"])', '["a"]'],
    ["(require 'clojure.string :as str) (str/join [1])", '"1"'],
    ['(ns user (:require clojure.string :as s)) (s/join [1])', '"1"'],
    ["(ns user (:require '[clojure.string :as s])) (s/join [1])", '"1"'],
    ['(require [clojure.string :as s]) (s/join [1])', '"1"'],
    ["(require '[clojure.string as s]) (s/join [1])", '"1"'],
    ["(require '[clojure.strings :as s]) (s/join [1])", '"1"'],
    ["(require '[clojure.string :refer join]) (join [1])", '"1"'],
    ['(use "clojure.set") (union #{1} #{1})', '#{1}'],
    ["(import '[java.util.Date]) (.getTime (Date. 1))", '1'],
  ]));

describe('the old value at the wrong end', () =>
  mends([
    ['(update {:xs [1 2]} :xs map inc)', '{:xs (2 3)}'],
    ['(let [m {:xs [1 2]} f inc] (-> m (update-in [:xs] mapv f)))', '{:xs [2 3]}'],
    ['(swap! (atom [1 2]) filter #(odd? %))', '(1)'],
    ['(update {:xs [1 2]} :xs take 1)', '{:xs (1)}'],
    ['(update {:xs [1 2]} :xs reduce +)', '{:xs 3}'],
    ['(update {:xs [1 2]} :xs apply +)', '{:xs 3}'],
    ['(defn add [m] (update m :xs cons 0)) (add {:xs [1]})', '{:xs (0 1)}'],
  ]));

test('a field that is given arguments is called a field', () => {
  expect(failure('(Math/PI 2)').message).toBe("Math's PI is a field, not a method, so it takes no arguments.");
});

test('a character is looked for in a string as text', () => {
  expect(mended('(contains? "hello" \\h)')).toEqual(['true']);
});

test('an end before its start is not called a missing index', () => {
  expect(failure('(subs "abc" 2 1)')).toMatchObject({
    message: 'The end, 1, comes before the start.',
    fixes: undefined,
  });
});

describe('Java', () =>
  mends([
    ['(.toUppercase "a")', '"A"'],
    ['(Math/sqr 4.0)', '2.0'],
    ['(Math.abs -1)', '1'],
    ['(let [s "a"] (s.toUpperCase))', '"A"'],
    ['(String/format "%s" "a")', '"a"'],
    ['(str (java.nio.file.Paths/get "a"))', '"a"'],
    [
      '(vec (with-open [r (java.io.BufferedReader. (java.io.StringReader. "a\\nbc"))] (map count (line-seq r))))',
      '[1 2]',
    ],
  ]));

test('a string that is thrown becomes an exception', () => {
  const [{ after }] = failure('(throw "bad")').fixes;
  expect(failure(after)).toMatchObject({ className: 'clojure.lang.ExceptionInfo', message: 'bad' });
});

describe('resources', () => {
  const folder = mkdtempSync(join(tmpdir(), 'resources-'));
  mkdirSync(join(folder, 'resources'));
  writeFileSync(join(folder, 'resources', 'words.txt'), 'one');
  afterAll(() => rmSync(folder, { recursive: true }));
  const source = '(require \'[clojure.java.io :as io]) (slurp (io/resource "resources/words.txt"))';

  test.each([
    ['on the classpath', [join(folder, 'resources')], '(io/resource "words.txt")'],
    ['off the classpath', [], '(slurp "resources/words.txt")'],
  ])('a folder %s', (_, classpath, code) => {
    Object.assign(testHost, { workingFolder: folder, classpath });
    expect(failure(source).hint).toContain(code);
    expect(mended(source)).toEqual(['"one"']);
  });
});

test('a fix keeps comments and lines, and its hint shows the part that changes', () => {
  const source = '(->> ["100000000" "200000000" "300000000"] ; read\r\n  (map clojure.string/trim)\r\n  (reduce +))';
  const { hint, fixes } = failure(source);
  expect(hint).toContain('(map parse-long)');
  expect(fixes.map(({ before, after }) => source.replace(before, after))).toEqual([
    source.replace('trim)', 'trim) (map parse-long)'),
  ]);
});

test('code that a macro wrote gets words, and no edit', () => {
  expect(failure('(defmacro m [x] `(+ ~x "1")) (m 1)')).toMatchObject({
    hint: expect.stringContaining('parse-long'),
    fixes: undefined,
  });
});
