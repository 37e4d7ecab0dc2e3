import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { ensureNamespace } from '../../../../interpreter/values';
import { answers } from '../../answers';
import { evaluate } from '../../evaluate';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** Each item weighs 80 kB, so holding all 500 would take 40 MB. */
const ITEMS = `(map (fn [n] (when (= n 499) (memory/measure)) (object-array 10000)) (take 500 (range)))`;

function megabytesHeldBy(source: string) {
  const used = () => (collectGarbage(), process.memoryUsage().heapUsed / 1e6);
  const before = used();
  let during = NaN;
  ensureNamespace('memory')
    .intern('measure')
    .bindRoot(() => ((during = used()), null));
  evaluate(`(do ${source.replace('ITEMS', ITEMS)} nil)`);
  return during - before;
}

test.each([
  '(reduce (fn [_ x] x) ITEMS)',
  '(count (filter some? ITEMS))',
  '(first (filter nil? ITEMS))',
  '(first (drop 499 ITEMS))',
  '(first (for [x ITEMS :when (nil? x)] x))',
  '(doseq [x ITEMS] x)',
  '(let [items ITEMS] (reduce (fn [_ x] x) items))',
  '(let [items ITEMS, kept (filter some? items)] (if (odd? 1) (count kept) (vec kept)))',
  '(defn total [xs] (count (remove nil? xs))) (total ITEMS)',
  '(defn visit [f xs] (doseq [x xs] (f x))) (defn visit-all [xs] (visit identity xs)) (let [items ITEMS] (visit-all items))',
  '(defn items [] ITEMS) (count (items))',
  '(defn items [] (let [all ITEMS] all)) (defn same [] (items)) (let [xs (same)] (every? some? xs))',
  '(defn from [n] (when (= n 499) (memory/measure)) (cons (object-array 10000) (lazy-seq (from (inc n))))) (nth (from 0) 10000)',
  '(defn again [xs] (letfn [(step [xs] (lazy-seq (when (seq xs) (cons (first xs) (step (rest xs))))))] (step xs))) (some nil? (again ITEMS))',
  '(count (apply map vector [ITEMS]))',
  '(nth (iterate (fn [[n]] (when (= n 499) (memory/measure)) [(inc n) (object-array 10000)]) [0]) 500)',
])('%s lets go of the items that it has passed', (source) => {
  expect(megabytesHeldBy(source)).toBeLessThan(10);
});

test('a seq that is still wanted is kept', () => {
  expect(megabytesHeldBy('(let [items ITEMS] (dorun items) (first items))')).toBeGreaterThan(30);
});

// The expected values are those of JVM Clojure.
answers('a seq that is handed over', [
  ['(let [xs (map inc [1 2])] (mapv (fn [_] (reduce + xs)) [0 0]))', '[5 5]'],
  ['(let [xs (map inc [1 2])] (loop [n 0] (if (< n 10) (recur (+ n (reduce + xs))) n)))', '10'],
  ['(let [xs (map inc [1 2])] (try (reduce / 0 (map - xs [2])) (catch ArithmeticException _ xs)))', '(2 3)'],
  [
    '(defn either [c xs] (if c (reduce + xs) xs)) [(either true (map inc [1])) (either false (map inc [1]))]',
    '[2 (2)]',
  ],
  [
    '(defn pick [c xs] (if c (last xs) (xs 0))) (try (pick false (map inc [1])) (catch ClassCastException _ :cast))',
    ':cast',
  ],
  [
    '(defn adding [xs] (reduce + xs)) (let [f #(adding (map inc [1]))] [(with-redefs [adding class] (f)) (with-redefs [reduce (fn [_ xs] (class xs))] (f))])',
    '[clojure.lang.LazySeq clojure.lang.LazySeq]',
  ],
  ['(defn deeper [n xs] (if (zero? n) (reduce + xs) (recur (dec n) (map inc xs)))) (deeper 3 (map inc [1 2]))', '11'],
  ['(defn both [xs ys] (reduce + (map * xs ys))) (let [xs (map inc [1 2])] (both xs xs))', '13'],
  [
    '(defn from [n] (cons n (lazy-seq (from (inc n))))) (defn upto [n] (take n (from 0))) [(first (from 3)) (nth (from 0) 20000) (nth (upto 2) 5 :none) (count (upto 0)) (into #{} (upto 2)) (mapv inc (upto 2)) (some #{4} (from 0))]',
    '[3 20000 :none 0 #{0 1} [1 2] 4]',
  ],
  [`(let [xs [1] ${'xs (if (odd? 1) xs xs) '.repeat(60)}] (count xs))`, '1'],
  ['(defn maybe [lazy] (if lazy (map inc [1]) {:a 1})) [(count (maybe false)) (first (maybe false))]', '[1 [:a 1]]'],
]);
