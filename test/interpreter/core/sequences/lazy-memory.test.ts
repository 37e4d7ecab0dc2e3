import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { ensureNamespace, Interrupt } from '../../../../interpreter/values';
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
  '(vec (filter nil? ITEMS))',
  '(apply max 0 (map alength ITEMS))',
  '(apply merge-with + (map (fn [x] {:n (alength x)}) (map (fn [x] x) ITEMS)))',
  '(apply max-key alength ITEMS)',
  '(take-last 2 ITEMS)',
  '(first (sequence (filter nil?) ITEMS))',
  '(first (drop-while some? ITEMS))',
  '(let [[head & others] ITEMS] (str (some? head)) (run! identity others))',
  '(let [items ITEMS] (str 1 (str 2 (str 3 (nth items 1 nil)))) (try (dorun items) (finally 1)))',
  '(let [table {:rows ITEMS}] (dorun (:rows table)))',
  '(dorun (if (odd? 1) (let [items ITEMS] (rest items)) []))',
  '(defn tally [items] (loop [[x & more] items, n 0] (if x (recur more (inc n)) n))) (tally ITEMS)',
  '(defn tally [items n] (if (seq items) (recur (rest items) (inc n)) n)) (tally ITEMS 0)',
  '(defn with-items [f] (f ITEMS)) (with-items (fn [items] (last items)))',
  '(defn visit [items & {:keys [f]}] (run! f items)) (visit ITEMS :f identity)',
  '(defn visit [& items] (run! identity items)) (apply visit ITEMS)',
  '(declare later) (defn sooner [items] (later (map identity items))) (defn later [items] (last items)) (sooner ITEMS)',
  '(letfn [(visit [items] (doseq [x items] x))] (visit ITEMS))',
  '(defn skip [items] (lazy-seq (loop [s (seq items)] (when s (recur (next s)))))) (seq (skip ITEMS))',
  '(let [items ITEMS] ((^:once fn* [] (dorun items))))',
  '(let [items ITEMS] (binding [*print-length* 1] (with-out-str (doseq [x items] x))))',
  '(doseq [batch (partition-all 10 ITEMS) x batch] x)',
  '(dorun (for [x ITEMS :while x y [1 2]] y))',
])('%s lets go of the items that it has passed', (source) => {
  expect(megabytesHeldBy(source)).toBeLessThan(10);
});

test('a seq that is still wanted is kept', () => {
  expect(megabytesHeldBy('(let [items ITEMS] (dorun items) (first items))')).toBeGreaterThan(30);
});

test.each([
  ['of core', '(map slow (list 1 2))'],
  ['of the program', '((fn again [xs] (lazy-seq (when-let [[x & more] xs] (cons (slow x) (again more))))) [1 2])'],
  ['inside another', '(lazy-seq (map slow (list 1 2)))'],
])('a lazy seq %s goes on after Stop', (_, source) => {
  const stop = ensureNamespace('stopping').intern('stop');
  stop.bindRoot(() => {
    stop.bindRoot(() => null);
    throw new Interrupt();
  });
  expect(() => evaluate(`(defn slow [x] (stopping/stop) x) (doall @(intern 'stopping 'items ${source}))`)).toThrow();
  expect(evaluate('stopping/items')).toBe('(1 2)');
});
