import { expect, test } from 'vitest';
import { evaluate } from '../../../../interpreter/compiler/evaluate';
import { MAX_STEPS } from '../../../../interpreter/protocol/debugger';
import { readString } from '../../../../interpreter/reader/read';
import { heldValue } from '../../../../interpreter/tools/handles';
import { printString } from '../../../../interpreter/values';
import { debugging, describe, localsOf } from './session';

function stepsOf(definitions: string, code: string) {
  const session = debugging(definitions);
  session.record(code);
  return session.views().map(describe).slice(1);
}

test.each([
  ['a call', '(defn f [n] (* n 2))', '(f 3)', ['enter [n]', 'n => 3', '(* n 2) => 6', '(f 3) => 6']],
  [
    'the branch taken',
    '',
    '(cond (odd? 2) :odd :else :even)',
    ['(odd? 2) => false', ':even => :even', '(cond (odd? 2) :odd :else :even) => :even'],
  ],
  [
    'keywords in ->',
    '(def m {:a {:a [{:b 1}]}})',
    '(-> m :a :a first :b)',
    ['m => {:a {:a [{:b 1}]}}', ':a => {:a [{:b 1}]}', ':a => [{:b 1}]', 'first => {:b 1}', ':b => 1'],
  ],
  [
    'keywords in some->',
    '(defn f [^Object m] (some-> m :a inc))',
    '(f {:a 1})',
    ['enter [^Object m]', 'm => {:a 1}', ':a => 1', 'inc => 2', '(f {:a 1}) => 2'],
  ],
  ['each step of ->', '', '(-> 1 inc (* 5))', ['inc => 2', '(* 5) => 10']],
  [
    'an unboxed double',
    '',
    '(let [x (/ 1.0 4)] x)',
    ['(/ 1.0 4) => 0.25', 'x => 0.25', '(let [x (/ 1.0 4)] x) => 0.25'],
  ],
  [
    "none of a macro's own code",
    '(defmacro twice [x] `(let [y# ~x] (+ y# y#))) (defn f [] (twice (inc 1)))',
    '(f)',
    ['enter (defn f [] (twice (inc 1)))', '(inc 1) => 2', '(f) => 4'],
  ],
])('the steps show %s', (_, definitions, code, steps) => expect(stepsOf(definitions, code)).toEqual(steps));

test.each([
  ['a closure', '(def f (let [k 1] (fn [n] (+ n k))))', '(f 1)', 'k=1 n=1'],
  ['a function held in a map', '(defn g [n k] (+ n k)) (def table {:g g})', '((:g table) 1 1)', 'n=1 k=1'],
  ['a memoized function', '(def f (memoize (fn [n k] (+ n k))))', '(f 1 1)', 'n=1 k=1'],
  [
    'a method of a multimethod',
    '(defmulti f :a) (defmethod f 1 [{:keys [n k]}] (+ n k))',
    '(f {:a 1 :n 1 :k 1})',
    'n=1 k=1',
  ],
  [
    'a method of a record',
    '(defprotocol P (f [x n])) (defrecord R [k] P (f [_ n] (+ n k)))',
    '(f (->R 1) 1)',
    'k=1 n=1',
  ],
  ['a variadic function', '(defn f [n & [k]] (+ n k))', '(apply f [1 1])', 'n=1 k=1'],
  ['a function that sleeps', '(defn f [n k] (Thread/sleep 1) (+ n k))', '@(future (f 1 1))', 'n=1 k=1'],
  [
    'a lazy seq, with locals that it does not use',
    '(defn f [k unused] (for [n [1]] (+ n k)))',
    '(f 1 0)',
    'unused=0 k=1 n=1',
  ],
])('it follows %s', (_, definitions, code, locals) => {
  const session = debugging(definitions);
  session.record(code);
  expect(localsOf(session.find('(+ n k) => 2'))).toBe(locals);
});

test('each turn of a loop has its own locals', () => {
  const session = debugging('(defn sum [n total] (if (zero? n) total (recur (dec n) (+ total n))))');
  session.record('(sum 2 0)');
  const tests = session.views().filter((view) => describe(view).startsWith('(zero? n)'));
  expect(tests.map(localsOf)).toEqual(['n=2 total=0', 'n=1 total=2', 'n=0 total=3']);
});

const NESTED = '(defn inner [x] (inc x)) (defn outer [y] (* y (inner y)))';

test.each([
  ['next', 'over', 'enter [y]', 'y => 2'],
  ['next', 'out', 'x => 2', '(inner y) => 3'],
  ['next', 'over', '(inc x) => 3', '(inner y) => 3'],
  ['previous', 'into', '(inner y) => 3', '(inc x) => 3'],
  ['previous', 'over', '(inner y) => 3', 'y => 2'],
  ['previous', 'over', '(outer 2) => 6', 'enter (outer 2)'],
  ['previous', 'out', '(* y (inner y)) => 6', 'enter (outer 2)'],
] as const)('the %s step %s from %s is %s', (to, stepKind, from, end) => {
  const session = debugging(NESTED);
  session.record('(outer 2)');
  expect(describe(session.go({ to, stepKind }, session.find(from).step))).toBe(end);
});

test('the call tree opens along the way to the step, and stays small', () => {
  const session = debugging(`${NESTED} (defn down [n] (if (zero? n) 0 (down (dec n))))`);
  session.record('(mapv outer (range 100))');
  const rows = session.find('(inc x) => 51').calls.map(({ depth, text, ending }) => [depth, text, ending?.text]);
  expect(rows).toHaveLength(29);
  expect([rows[1], ...rows.slice(14, 17), rows[28]]).toEqual([
    [1, '38 earlier calls', undefined],
    [1, '(outer 50)', '2550'],
    [2, '(inner 50)', '51'],
    [1, '(outer 51)', '2652'],
    [1, '37 later calls', undefined],
  ]);
  session.record('(down 100)');
  expect(session.find('0 => 0').calls.slice(0, 2)).toMatchObject([{ text: '92 outer calls' }, { text: '(down 9)' }]);
});

test('an exception is found where it was thrown, even if it was caught or a finally block ran', () => {
  const session = debugging(`
    (defn ratio [a b] (try (/ a b) (finally (inc 1))))
    (defn safely [b] (try (ratio 1 b) (catch Exception e (first 5))))`);
  session.record('(safely 0)');
  const last = session.go({ to: 'exception' });
  expect(describe(last)).toMatch(/^\(first 5\) !! IllegalArgumentException/);
  const earlier = session.go({ to: 'exception' }, last.step);
  expect([describe(earlier), localsOf(earlier), earlier.exceptions?.count]).toEqual([
    '(/ a b) !! ArithmeticException: Divide by zero',
    'a=1 b=0',
    2,
  ]);
});

test('an expression sees the locals and dynamic bindings of a step, and a local can be held', () => {
  const session = debugging('(def ^:dynamic *k* 0) (defn f [xs] (binding [*k* 100] (mapv #(* 2 %) xs)))');
  session.record('(f [4 5])');
  const { step } = session.find('#(* 2 %) => 10');
  expect(printString(session.debug.evaluateAt(step, readString('(+ % *k* (count xs))'), evaluate))).toBe('107');
  expect(printString(heldValue(Number(session.debug.serve({ kind: 'hold', step, local: 'xs' }))))).toBe('[4 5]');
});

test('neither recording nor showing realises a lazy seq', () => {
  const session = debugging('(def made (atom 0)) (defn counting [] (repeatedly #(swap! made inc)))');
  session.record('(let [xs (counting) more {:xs xs} later (delay (swap! made inc))] (first xs))');
  expect(localsOf(session.find('(first xs) => 1'))).toMatch(/^xs=\(1 \.\.\.\) more=\{:xs \(1 \.\.\.\)\}/);
  expect(session.run('@made')).toBe('1');
});

test('a seq that a function walks only once is still there among its locals', () => {
  const session = debugging('(defn total [xs] (reduce + xs))');
  session.record('(total (map inc [1 2]))');
  expect(localsOf(session.find('(reduce + xs) => 5'))).toBe('xs=(2 3)');
});

test('what can change in place is marked so', () => {
  const session = debugging('');
  session.record('(let [a (atom 1) l (java.util.ArrayList.) t (transient []) v [1]] (swap! a inc))');
  const { locals } = session.find('(swap! a inc) => 2');
  expect(locals.map(({ value }) => value.isMutable)).toEqual([true, true, true, false]);
});

test('a full recording keeps its first steps, and the run goes on to its result', () => {
  const session = debugging('(defn add [a b] (+ a b))');
  expect(session.record('(reduce add (range 400000))')).toBe('79999800000');
  expect(session.go({ to: 'end' })).toMatchObject({ first: 0, last: MAX_STEPS - 1, isCutShort: true });
});
