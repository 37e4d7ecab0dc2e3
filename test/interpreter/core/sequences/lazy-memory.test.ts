import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { ensureNamespace } from '../../../../interpreter/values';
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
