/** What Debug Form records, and how one moves through it. */
import { expect, test } from 'vitest';
import { MAX_STEPS } from '../../../interpreter/protocol/recorder';
import type { RuntimeDriver } from '../runtimes/contract/contract';
import { debugging, describe, localsOf } from './session';

const NESTED = '(defn inner [x] (inc x))\n(defn outer [y]\n (* y (inner y)))';

export function steppingChecks(driver: RuntimeDriver) {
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
      '(defmacro twice [x] `(let [y# ~x] (+ y# y#))) (defn f [_] (twice (inc 1)))',
      '(f 0)',
      ['enter [_]', '(inc 1) => 2', '(f 0) => 4'],
    ],
  ])('the steps show %s', async (_, definitions, code, steps) => {
    const session = await debugging(driver, definitions);
    await session.record(code);
    expect((await session.views()).map(describe).slice(1)).toEqual(steps);
  });

  test.each([
    ['a closure', '(defn adder [k] (fn [n] (+ n k)))', '((adder 1) 1)', 'k=1 n=1'],
    ['a function behind an older closure', '(defn g [n k] (+ n k)) (def f (memoize #(g % 1)))', '(f 1)', 'n=1 k=1'],
    [
      'a method of a multimethod',
      '(defmulti f :a) (defmethod f 1 [{:keys [n k]}] (+ n k))',
      '(f {:a 1 :n 1 :k 1})',
      'n=1 k=1',
    ],
    [
      'a method of a protocol',
      '(defprotocol P (f [n k])) (extend-protocol P Long (f [n k] (+ n k)))',
      '(f 1 1)',
      'n=1 k=1',
    ],
    ['a method of a reify', '(defn f [k] (reify clojure.lang.IFn (invoke [_ n] (+ n k))))', '((f 1) 1)', 'k=1 n=1'],
    ['a variadic function', '(defn f [n & [k]] (+ n k))', '(apply f [1 1])', 'n=1 k=1'],
    ['a function with primitive hints', '(defn f ^long [^long n ^long k] (+ n k))', '(f 1 1)', 'n=1 k=1'],
    ['a future', '(defn f [n k] (Thread/sleep 1) (+ n k))', '@(future (f 1 1))', 'n=1 k=1'],
    [
      'a lazy seq, with locals that it does not use',
      '(defn f [k unused] (for [n [1]] (+ n k)))',
      '(f 1 0)',
      'unused=0 k=1 n=1',
    ],
  ])('it follows %s', async (_, definitions, code, locals) => {
    const session = await debugging(driver, definitions);
    await session.record(code);
    expect(localsOf(await session.find('(+ n k) => 2'))).toBe(locals);
  });

  test('each turn of a loop has its own locals', async () => {
    const session = await debugging(driver, '(defn sum [n total] (if (zero? n) total (recur (dec n) (+ total n))))');
    await session.record('(sum 2 0)');
    const tests = (await session.views()).filter((view) => describe(view).startsWith('(zero? n)'));
    expect(tests.map(localsOf)).toEqual(['n=2 total=0', 'n=1 total=2', 'n=0 total=3']);
  });

  test('steps go over, into and out of calls in both directions, and to a line that has moved', async () => {
    const session = await debugging(driver, NESTED);
    await session.record('(outer 2)');
    const views = await session.views();
    for (const [to, stepKind, from, end] of [
      ['next', 'over', 'enter [y]', 'y => 2'],
      ['next', 'out', 'x => 2', '(inner y) => 3'],
      ['next', 'over', '(inc x) => 3', '(inner y) => 3'],
      ['previous', 'into', '(inner y) => 3', '(inc x) => 3'],
      ['previous', 'over', '(inner y) => 3', 'y => 2'],
      ['previous', 'over', '(outer 2) => 6', 'enter (outer 2)'],
      ['previous', 'out', '(* y (inner y)) => 6', 'enter (outer 2)'],
    ] as const) {
      const start = views.findIndex((view) => describe(view) === from);
      expect([from, describe(await session.go({ to, stepKind }, start))]).toEqual([from, end]);
    }
    const file = { file: session.file, text: `\n\n${session.whole(NESTED)}` };
    expect(await session.go({ to: 'line', file, line: 5 })).toMatchObject({
      value: { text: '2' },
      location: { file: session.file, line: 3, column: 5, endColumn: 6 },
    });
  });

  test('the call tree opens along the way to the step, and stays small', async () => {
    const session = await debugging(driver, `${NESTED} (defn down [n] (if (zero? n) 0 (down (dec n))))`);
    await session.record('(mapv outer (range 100))');
    const { calls } = await session.go({ to: 'step' }, 2 + 50 * 8 + 5);
    const rows = calls.map(({ depth, text, ending }) => [depth, text, ending?.text]);
    expect(rows).toHaveLength(29);
    expect([rows[1], ...rows.slice(14, 17), rows[28]]).toEqual([
      [1, '38 earlier calls', undefined],
      [1, '(outer 50)', '2550'],
      [2, '(inner 50)', '51'],
      [1, '(outer 51)', '2652'],
      [1, '37 later calls', undefined],
    ]);
    await session.record('(down 100)');
    const deepest = await session.go({ to: 'step' }, 1 + 100 * 5);
    expect(deepest.calls.slice(0, 2)).toMatchObject([{ text: '92 outer calls' }, { text: '(down 9)' }]);
  });

  test('an exception is found where it was thrown, even if it was caught or a finally block ran', async () => {
    const session = await debugging(
      driver,
      `(defn ratio [a b] (try (/ a b) (finally (inc 1))))
      (defn safely [b] (try (ratio 1 b) (catch Exception e (first 5))))`,
    );
    expect(await session.record('(safely 0)')).toMatchObject({
      failure: {
        location: { line: 2 },
        frames: expect.arrayContaining([expect.objectContaining({ name: `${session.namespace}/safely` })]),
      },
    });
    const last = await session.go({ to: 'exception' });
    expect(describe(last)).toMatch(/^\(first 5\) !! IllegalArgumentException/);
    const earlier = await session.go({ to: 'exception' }, last.step);
    expect([describe(earlier), localsOf(earlier), earlier.exceptions?.count]).toEqual([
      '(/ a b) !! ArithmeticException: Divide by zero',
      'a=1 b=0',
      2,
    ]);
  });

  test('an expression sees the locals and dynamic bindings of a step, and a local can be inspected', async () => {
    const session = await debugging(
      driver,
      '(def ^:dynamic *k* 0) (defn f [xs] (binding [*k* 100] (mapv #(* 2 %) xs)))',
    );
    await session.record('(f [4 5])');
    const { step } = await session.find('#(* 2 %) => 10');
    expect(await session.run('(+ % *k* (count xs))', step)).toBe('107');
    const handle = Number(await session.ask({ kind: 'hold', value: { step, local: 'xs' } }));
    expect(await driver.ask({ kind: 'edn', place: { handle, path: [] } })).toMatchObject({ text: '[4 5]' });
  });

  test('neither recording, showing nor searching realises a lazy seq, and what can change is marked so', async () => {
    const session = await debugging(driver, '(def made (atom 0)) (defn counting [] (repeatedly #(swap! made inc)))');
    await session.record(
      '(let [xs (counting) more {:xs xs} later (delay (swap! made inc)) l (java.util.ArrayList.)] (first xs))',
    );
    const view = await session.find('(first xs) => 1');
    expect(localsOf(view)).toMatch(/^xs=\(1 \.\.\.\) more=\{:xs \(1 \.\.\.\)\}/);
    expect(view.locals.map(({ value }) => value.isMutable)).toEqual([false, false, false, true]);
    await session.ask({ kind: 'search', text: '3', from: 0 });
    expect(await session.run('@made')).toBe('1');
  });

  test('a failure after more steps than are kept opens at the failure, with what led to it', async () => {
    const session = await debugging(
      driver,
      '(defn share [n] (quot 1 (- n 220000))) (defn job [limit] (dotimes [i limit] (share (+ 0 i))))',
    );
    await session.record('(job 500000)');
    const view = await session.go({ to: 'exception' });
    expect([view.first > 0, view.last - view.first >= MAX_STEPS - 1, localsOf(view)]).toEqual([true, true, 'n=220000']);
    expect(view.calls.map(({ text }) => text)).toEqual(expect.arrayContaining(['(job 500000)', '(share 219999)']));
  });

  test('a recorded stack overflow can be looked at', async () => {
    const session = await debugging(driver, '(defn down [n] (inc (down (inc n))))');
    expect(await session.record('(down 0)')).toMatchObject({ failure: { className: 'java.lang.StackOverflowError' } });
    const view = await session.go({ to: 'exception' });
    expect([view.value?.text, view.calls[0].text]).toEqual([
      'StackOverflowError',
      expect.stringMatching(/outer calls$/),
    ]);
  });

  test('it records the threads that the form starts, and none that was running already', async () => {
    const session = await debugging(
      driver,
      '(defn bump [n] (inc n)) (def gate (promise)) (def earlier (future (bump @gate)))',
    );
    await session.record('(do (deliver gate 1) @earlier @(future (bump 2)))');
    const entries = (await session.views()).filter(({ kind, name }) => kind === 'enter' && name?.endsWith('/bump'));
    expect(entries.map(localsOf)).toEqual(['n=2']);
  });

  test('it runs the code that was evaluated, whatever a failed load has offered since, and leaves each var as it was', async () => {
    const session = await debugging(driver, '(defn f [n] (inc n)) (def before f)');
    await session.load('(defn f [n] (no-such n))');
    expect(await session.record('(f 1)')).toBe('2');
    expect(localsOf(await session.find('(inc n) => 2'))).toBe('n=1');
    expect(await session.run('(identical? f before)')).toBe('true');
  });

  test('a type that is defined anew in a recorded run is the new one', async () => {
    const session = await debugging(driver, '(deftype T [])');
    expect(await session.record('(deftype T [a]) (.-a (T. 1)) (deftype T [a b]) (.-b (T. 1 2))')).toBe('2');
  });

  test('recording changes no value, output or error', async () => {
    const session = await debugging(
      driver,
      `(defn half ^double [^long n] (if (> n 4) (recur (dec n)) (/ n 2)))
      (defn sum ([] (sum 1)) ([a] (sum a 2 3)) ([a b & more] (if more (recur (+ a b) (first more) (next more)) a)))
      (defn kinds [^String s] (let [n (.length s) c (.charAt s 0)] [(class n) c (Math/abs -1.5) (case n 1 :one (2 3) 'few :many)]))
      (defn checked [x] {:pre [(pos? x)] :post [(even? %)]} (* 2 x))
      (defn quoting [x] [(meta 'x) (meta [x]) (meta ^:a {:x x}) \`(inc ~x) #{x 1} ::k #"a\\"" \\( (meta #'sum)])
      (set! *unchecked-math* true) (defn wrap [^long n] (+ n 1)) (set! *unchecked-math* false)`,
    );
    for (const code of [
      '[(half 9) (sum) (kinds "ab") (checked 1) (pop (quoting 2)) (wrap Long/MAX_VALUE)]',
      '(checked 0)',
      '(kinds)',
      '(loop [i 0 x 0.5 fs []] (if (< i 3) (recur (inc i) (* x 2) (conj fs (fn [] [i x]))) (map #(%) fs)))',
      '(letfn [(ev? [n] (or (zero? n) (od? (dec n)))) (od? [n] (and (pos? n) (ev? (dec n))))] (ev? 11))',
      '(let [k 2] (str (reify Object (toString [this] (str k ((fn [] (some? this))))))))',
      '(take 3 (map #(do (print %) %) (iterate inc 0)))',
      '(try (try (/ 1 0) (catch NullPointerException e :no) (finally (print :cleanup))) (catch Exception e (ex-message e)))',
      '(do (defmacro twice [x] (list * 2 x)) (twice #_ignored 4))',
      '(undefined 1)',
    ]) {
      const outcome = async (debug?: 'record') => {
        const { values, out, err, ...ended } = await driver.evaluate(code, {
          mode: 'editor',
          namespace: session.namespace,
          debug,
        });
        return [code, values, out, err, ended.status === 'failed' && ended.failure.message];
      };
      expect(await outcome('record')).toEqual(await outcome());
    }
  });
}
