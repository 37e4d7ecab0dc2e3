import { describe, expect, onTestFinished, test } from 'vitest';
import { Interrupt, onPoll, tripSafepoints } from '../../../../interpreter/values';
import { evaluate, failure } from '../../evaluate';
import { withKernels, withoutKernels } from './watching';

const TOTAL = '(defn total [f] (loop [i 0 s 0] (if (< i 9000) (recur (inc i) (+ s (f i))) s)))';

// The expected values are those of JVM Clojure.
test.each([
  ['a sum past 2^53', '(loop [i 0 s 0] (if (< i 200000) (recur (inc i) (+ s (* i i 1000))) s))', '2666646666700000000'],
  ['a sum that starts as a long', '(loop [i 0 s 0] (if (< i 1000) (recur (inc i) (+ s 0.5)) s))', '500.0'],
  ['a function that recurs', '((fn [n a b] (if (zero? n) a (recur (dec n) b (mod (+ a b) 1000)))) 5000 0 1)', '125'],
  [
    'each of its exits',
    '(mapv (fn [n] (loop [i 0] (cond (= i 500) :none (= (* i i) n) {:root i} :else (recur (inc i))))) [10000 7])',
    '[{:root 100} :none]',
  ],
  [
    'an exit that closes over locals of every representation',
    `(let [d 1.5 n (int 2) b (byte 3)]
       ((loop [i 0 x 0.0 kept [:k]] (let [c (char i) m (int i)]
          (if (< i 97) (recur (inc i) (+ x d) kept) (fn [] [x c (class m) kept d (class n) (class b)]))))))`,
    '[145.5 \\a java.lang.Integer [:k] 1.5 java.lang.Integer java.lang.Byte]',
  ],
  ['a result that is wanted bare', '(+ 0.5 (loop [i 0 x 0.0] (if (< i 100) (recur (inc i) (+ x 1.0)) x)))', '100.5'],
  ['a result that is an int', '(inc (loop [i 0] (if (< i 100) (recur (inc i)) (int i))))', '101'],
  [
    'a function with hints',
    `(defn mix ^long [^long z] (unchecked-multiply (bit-xor z (unsigned-bit-shift-right z 30)) -4658895280553007687))
     (loop [i 0 z 1] (if (< i 1000) (recur (inc i) (mix z)) z))`,
    '-5804425415645091292',
  ],
  [
    'the function that it is given each time',
    `(defn square [x] (* x x)) (defn half [x] (/ x 2.0))
     ${TOTAL}
     (mapv total [square half square inc])`,
    '[242959501500 2.024775E7 242959501500 40504500]',
  ],
  [
    'vars as they are now',
    `(def ^:dynamic *step* 1) (defn next-of [x] (+ x *step*))
     (defn run [] (loop [i 0 x 0] (if (< i 9000) (recur (inc i) (if (even? i) (next-of x) x)) x)))
     [(run) (binding [*step* 2] (run)) (with-redefs [next-of dec] (run)) (with-redefs [even? some?] (run))]`,
    '[4500 9000 -4500 9000]',
  ],
  [
    'one array under two names',
    '(let [a (int-array 1) b a] (dotimes [_ 100] (aset a 0 (int (inc (aget b 0))))) (vec b))',
    '[100]',
  ],
  [
    'arrays that change places',
    `(let [a (long-array [0]) b (long-array [0])]
       (loop [i 0 from a to b]
         (if (< i 101) (do (aset to 0 (inc (aget from 0))) (recur (inc i) to from)) [(identical? from b) (vec a) (vec b)])))`,
    '[true [100] [101]]',
  ],
  [
    'longs that outgrow 32 and 53 bits',
    `(let [a (long-array 160)]
       (aset a 70 1)
       (dotimes [i 160] (when (> i 70) (aset a i (+ (aget a (- i 1)) (aget a (- i 2))))))
       [(aget a 80) (aget a 130) (aget a 159)])`,
    '[89 2504730781961 2880067194370816120]',
  ],
  [
    'an array of arrays, with a row that is there twice',
    `(let [row (double-array 2) rows (into-array [row (double-array 2) row])]
       (dotimes [_ 50] (dotimes [i 3] (aset (aget rows i) 1 (+ 1.0 (aget (aget rows i) 1)))))
       (mapv vec rows))`,
    '[[0.0 100.0] [0.0 50.0] [0.0 100.0]]',
  ],
  [
    'locals that fall below zero',
    `(defn f [from] (loop [i from s 0] (if (> i -100) (recur (dec i) (+ s (mod i 7) (quot i 3))) s))) [(f 100) (f -1)]`,
    '[630 -1317]',
  ],
  [
    'a bound that is small, and then large',
    `(defn f [step] (loop [i 0 s 0] (if (< i 9000) (recur (inc i) (bit-xor s (quot (* i step) 7))) s)))
     [(f 3) (f -3) (f 1000000000000)]`,
    '[3855 -2571 1017988229109467]',
  ],
  [
    'an array of strings',
    `(let [lines (into-array ["a#" "" "#é#"])]
       (areduce lines i n 0 (let [line (aget lines i)]
         (loop [at 0 n n] (if (< at (count line)) (recur (inc at) (if (= \\# (nth line at)) (inc n) n)) n)))))`,
    '3',
  ],
  [
    'a long turn of the outer loop',
    '(loop [i 0 s 0] (if (< i 2) (recur (inc i) (loop [j 0 s s] (if (< j 400000) (recur (inc j) (+ s j)) s))) s))',
    '159999600000',
  ],
  [
    'an array larger than the memory that is kept',
    '(let [a (byte-array 40000000)] (dotimes [i 8000000] (aset a (* i 5) (byte 99))) (aget a 39999995))',
    '99',
  ],
])('a kernel serves %s', (_, source, expected) => {
  const { result, taken } = withKernels(() => evaluate(source));
  expect(result).toBe(expected);
  expect(taken).toBeGreaterThan(0);
});

test.each([
  ['a ratio', '(loop [i 0 x 0] (if (< i 101) (recur (inc i) (if (< i 100) x (/ i 3))) x))', '100/3'],
  ['a BigInt', "(loop [i 0 x 1] (if (< i 140) (recur (inc i) (if (odd? i) (*' x 2) x)) x))", '1180591620717411303424N'],
  [
    'a function that calls itself',
    '(defn f [n] (if (pos? n) (inc (f (dec n))) 0)) (loop [i 0 s 0] (if (< i 100) (recur (inc i) (+ s (f 2))) s))',
    '200',
  ],
  [
    'a defn that is a closure',
    '(let [k 2] (defn f [n] (* k n))) (let [k 3] (loop [i 0 s 0] (if (< i 100) (recur (inc i) (+ s k (f 1))) s)))',
    '500',
  ],
  [
    'rows of different kinds',
    `(let [rows (object-array [(long-array [1]) (double-array [0.5])])]
       (loop [i 0 s 0] (if (< i 100) (recur (inc i) (+ s (aget (aget rows (quot i 99)) 0))) s)))`,
    '99.5',
  ],
  [
    'the fields of a type',
    `(definterface Counter (run []))
     (deftype C [^:unsynchronized-mutable n] Counter (run [_] (loop [i 0] (if (< i 100) (recur (inc i)) (set! n i)))))
     (.run (C. 0))`,
    '100',
  ],
])('JavaScript keeps a loop with %s', (_, source, expected) => {
  expect(withKernels(() => evaluate(source))).toMatchObject({ result: expected, taken: 0 });
});

test('a kernel gives way to another task, and sees what that has changed', () => {
  const source = `(def flag (long-array 1))
    (future (Thread/sleep 20) (aset flag 0 1))
    (loop [] (if (zero? (aget flag 0)) (recur) :seen))`;
  expect(withKernels(() => evaluate(source)).result).toBe(':seen');
});

describe('an error', () => {
  test.each([
    [
      'an overflow',
      '(defn f [x]\n (* x x))\n(loop [i 0] (when (< (f (* i 30000000)) Long/MAX_VALUE) (recur (inc i))))',
    ],
    ['an index', '(let [a (int-array 100)]\n (dotimes [i 101]\n  (aset a i i)))'],
    ['a throw', '(defn f [x] {:pre [(< x 100)]} x)\n(loop [i 0] (recur (inc (f i))))'],
    ['an exit', '(defn f []\n (loop [i 0] (if (< i 100) (recur (inc i))\n  (/ i 0))))\n(f)'],
  ])('from %s is shown as it is without a kernel', (_, source) => {
    const { result, offers } = withKernels(() => failure(source));
    expect(offers).toBeGreaterThan(0);
    expect(result).toEqual(withoutKernels(() => failure(source)));
  });

  test('leaves each change before it made once', () => {
    const source = `(let [a (long-array 100)]
      (try (dotimes [i 101] (aset a i (inc (aget a i)))) (catch ArrayIndexOutOfBoundsException _ (frequencies a))))`;
    expect(withKernels(() => evaluate(source))).toMatchObject({ result: '{1 100}', offers: 1 });
  });
});

test.each([
  ['a loop', '(loop [] (aset a 0 (inc (aget a 0))) (recur))'],
  ['an inner loop', '(loop [] (loop [] (aset a 0 (inc (aget a 0))) (recur)) (recur))'],
])('Stop ends %s, and keeps what it wrote', (_, endless) => {
  const source = `(def a (long-array 1)) (try ${endless} (finally (intern 'clojure.string 'reached (aget a 0))))`;
  let polls = 0;
  const stopListening = onPoll(() => {
    if (++polls === 20) throw new Interrupt();
  });
  withKernels(() => expect(() => evaluate(`(require 'clojure.string) ${source}`)).toThrow());
  stopListening();
  expect(polls).toBe(20);
  // JavaScript polls more often, and would not have come so far.
  expect(Number(evaluate(`@(ns-resolve 'clojure.string 'reached)`))).toBeGreaterThan(500_000);
});

test('a kernel runs beside a future that waits', () => {
  const source = `(let [started (promise) gate (promise) waiting (future (deliver started 1) @gate)]
    @started
    [(loop [i 0] (if (< i 9000) (recur (inc i)) i)) (do (deliver gate 1) @waiting)])`;
  expect(withKernels(() => evaluate(source))).toMatchObject({ result: '[9000 1]', taken: 1 });
});

test('no kernel runs while the debugger looks on', () => {
  tripSafepoints(true);
  const seen = withKernels(() => evaluate('(loop [i 0] (if (< i 100) (recur (inc i)) i))'));
  tripSafepoints(false);
  expect(seen).toEqual({ result: '100', taken: 0, offers: 1, answers: [] });
});

test('a kernel hands its loop back, as far as it has come, when the debugger starts to look on', () => {
  let polls = 0;
  onTestFinished(onPoll(() => ++polls === 10 && tripSafepoints(true)));
  onTestFinished(() => tripSafepoints(false));
  const { result, answers } = withKernels(() =>
    evaluate(`(def a (long-array 1))
      (loop [i 0, x 0.0, c \\a]
        (if (< i 1000000)
          (do (aset a 0 (inc (aget a 0))) (recur (inc i) (+ x 0.5) c))
          [i x c (aget a 0)]))`),
  );
  expect(result).toBe('[1000000 500000.0 \\a 1000000]');
  expect(answers[0].values[0]).toBeGreaterThan(250_000);
});

test('a loop that is too short for the copy of its array seldom asks', () => {
  const source = `(def a (byte-array 100000)) (defn f [] (dotimes [i 100] (aset a i (byte 1)))) (run! (fn [_] (f)) (range 20000))`;
  expect(withKernels(() => evaluate(source)).offers).toBe(3);
});
