/** Concurrent programs give their one answer however the tasks are interleaved. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { onPoll, safepoint, Task, timeSlice } from '../../../../interpreter/values';
import { Sleepers } from '../../../../interpreter/values/running/sleepers';
import { evaluate } from '../../evaluate';

const SEEDS = [1, 2, 3, 4];

/** Each call has a new thread, since a pool would carry its workers from one run to the next. */
const TOGETHER = `(defn together [n f]
  (let [calls (mapv #(java.util.concurrent.FutureTask. (fn [] (f %))) (range n))]
    (run! #(.start (Thread. %)) calls)
    (mapv deref calls)))`;

/** Runs the source with a switch of tasks after every few safepoints, at places that the seed decides. */
function interleaved(source, seed) {
  const gaps = fc.sample(fc.noBias(fc.integer({ min: 0, max: 12 })), { seed, numRuns: 997 });
  let polls = 0;
  const { milliseconds } = timeSlice;
  timeSlice.milliseconds = safepoint.budget = 0;
  const stopListening = onPoll(() => (safepoint.budget = gaps[polls++ % gaps.length]));
  try {
    return evaluate(`${TOGETHER} ${source}`);
  } finally {
    stopListening();
    timeSlice.milliseconds = milliseconds;
  }
}

const COUNTING = `(def total (volatile! 0))
  (defn slowly-add [n] (vreset! total (reduce + @total (repeat n 1))))`;

test('a seed gives one interleaving, in which a race shows', () => {
  const racing = `${COUNTING} (together 4 (fn [_] (dotimes [_ 20] (slowly-add 3)))) @total`;
  const totals = SEEDS.map((seed) => Number(interleaved(racing, seed)));
  expect(Math.max(...totals)).toBeLessThan(240);
  expect(new Set(totals).size).toBeGreaterThan(1);
  expect(Number(interleaved(racing, SEEDS[1]))).toBe(totals[1]);
});

test.each([
  ['locking', `${COUNTING} (together 4 (fn [_] (dotimes [_ 20] (locking total (slowly-add 3))))) @total`, '240'],
  ['an atom', '(def a (atom 0)) (together 4 (fn [_] (dotimes [_ 20] (swap! a #(reduce + % [1 2]))))) @a', '240'],
  [
    'refs',
    `(def from (ref 80)) (def to (ref 0))
     (defn move [] (dosync (alter from #(- % 1)) (alter to #(+ % 1)) (+ @from @to)))
     [(set (flatten (together 4 (fn [_] (doall (repeatedly 20 move)))))) @to]`,
    '[#{80} 80]',
  ],
  [
    'a delay',
    '(def runs (atom 0)) (def d (delay (swap! runs inc) (reduce + (range 50)))) [(together 3 (fn [_] @d)) @runs]',
    '[[1225 1225 1225] 1]',
  ],
  [
    'bindings',
    '(def ^:dynamic *n* 0) (together 3 #(binding [*n* %] (distinct (mapv (fn [_] *n*) (range 50)))))',
    '[(0) (1) (2)]',
  ],
  [
    'a bounded queue',
    `(def queue (java.util.concurrent.ArrayBlockingQueue. 2))
     (reduce + (together 6 (fn [n] (reduce + (for [i (range 20)] (if (odd? n) (.take queue) (do (.put queue i) 0)))))))`,
    '570',
  ],
  [
    'channels',
    `(require '[clojure.core.async :as a])
     (def c (a/chan 1 (map inc)))
     (def sum (a/reduce + 0 c))
     (together 4 (fn [_] (a/<!! (a/go (dotimes [i 10] (a/>! c i)))))) (a/close! c) (a/<!! sum)`,
    '220',
  ],
  [
    'pprint',
    `(require 'clojure.pprint)
     (set (together 3 (fn [_] (binding [*print-length* 2 *print-level* 2] (with-out-str (clojure.pprint/pprint [[1 [2] 3] 4 5]))))))`,
    '#{"[[1 # ...] 4 ...]\\n"}',
  ],
  ['compiling', '(together 3 #(eval `(let [[x#] [~%]] (apply + (for [y# [x# x#]] y#)))))', '[0 2 4]'],
])('%s', (_, source, expected) => {
  for (const seed of SEEDS) expect(interleaved(source, seed), `seed ${seed}`).toBe(expected);
});

test('sleepers come out in the order of their times, whichever have left early', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(50), fc.boolean()), { maxLength: 40, size: 'max' }), (entries) => {
      const sleepers = new Sleepers();
      const tasks = entries.map(([wakeTime]) => Object.assign(new Task({ name: 'sleeper' }), { wakeTime }));
      for (const task of tasks) sleepers.add(task);
      for (const task of tasks.filter((_, at) => entries[at][1])) sleepers.remove(task);
      const times = [];
      for (let task = sleepers.earliest; task; task = sleepers.earliest) {
        times.push(task.wakeTime);
        sleepers.remove(task);
      }
      expect(times).toEqual(entries.flatMap(([time, hasLeft]) => (hasLeft ? [] : time)).sort((a, b) => a - b));
    }),
    { seed: 18 },
  );
});
