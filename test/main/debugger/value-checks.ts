/** Where a value came from, searching for one, and writing a call as code. */
import { expect, test } from 'vitest';
import { callCode } from '../../../interpreter/display/call-code';
import type { Origin } from '../../../interpreter/protocol/debugger';
import type { RuntimeDriver } from '../runtimes/contract/contract';
import { debugging } from './session';

const endOf = (origin: Origin | null) => `${origin?.trail.at(-1)?.code} | ${origin?.verdict}`;

export function valueChecks(driver: RuntimeDriver) {
  test.each([
    [
      'a misspelt key, past other nils',
      `(defn line [item] {:note (:note item) :price (:prize item)})
       (defn lines [items] (mapv line items))
       (defn price-of [{:keys [note price]}] price)`,
      '(price-of (second (lines [{:price 1} {:price 2}])))',
      '(:prize item) | The key was not there.',
    ],
    [
      'a lazy seq that was realised elsewhere',
      '(defn rate [n] (when (odd? n) 0.5)) (defn rates [ns] (map rate ns))',
      '(last (rates [1 3 4]))',
      '(when (odd? n) 0.5) | No branch gave a value, so the result was nil.',
    ],
    [
      'a number, to the sum that made it and not to an equal operand',
      '(defn net [a b] (- a b)) (defn order [n] (-> {:id 2} (assoc :total (net n 2)) (merge {:count 2})))',
      '(get-in {:order (order 4)} [:order :total])',
      '(- a b) | It was made here.',
    ],
    [
      'a loop',
      '(defn best [xs] (loop [[x & more] xs top 0] (cond (nil? x) top (> x top) (recur more (* x 1)) :else (recur more top))))',
      '(best [3 9 4])',
      '(* x 1) | It was made here.',
    ],
    [
      'a closure',
      '(defn getter [m] (let [v (:a m)] (fn [] v)))',
      '((getter {:a (inc 4)}))',
      '(inc 4) | It was made here.',
    ],
    [
      'an atom',
      '(def state (atom {})) (defn put [k v] (swap! state assoc k v))',
      '(do (put :a (str "x" 1)) (put :b "x1") (:a @state))',
      '(str "x" 1) | It was made here.',
    ],
    [
      'a reduce',
      '(defn index [xs] (reduce (fn [m x] (assoc m (:id x) (:name x))) {} xs))',
      '(get (index [{:id 1 :name "a"} {:id 2 :name (name :a)}]) 2)',
      '(name :a) | It was made here.',
    ],
    [
      'a for',
      '(defn names [xs] (for [{:keys [n]} xs] n))',
      '(first (names [{:n (dec 1)}]))',
      '(dec 1) | It was made here.',
    ],
    [
      'a pattern that finds nothing',
      '(defn f [{:keys [size]}] size)',
      '(f {:sise 1 :other nil})',
      '{:keys [size]} | There was nothing at :size.',
    ],
    [
      'an argument that is a constant',
      '(defn f [a b] b)',
      '(f (identity nil) nil)',
      '(f (identity nil) nil) | It is written here.',
    ],
    [
      'a choice among equals, which it owns to',
      '(defn pair [] [(dec 2) (inc 0)])',
      '(apply max (pair))',
      '(dec 2) | It was made here. That is a guess, since (apply max (pair)) had several equal values.',
    ],
    ['a var', '(def limits {:max 5})', '(:max limits)', 'limits | It was defined so before it was read here.'],
  ])('a value is followed back through %s', async (_, definitions, code, end) => {
    const session = await debugging(driver, definitions);
    await session.record(code);
    const { step } = await session.go({ to: 'end' });
    const origin = await session.ask({ kind: 'origin', value: { step } });
    expect(endOf(origin), JSON.stringify(origin?.trail.map(({ role, code }) => `${role} ${code}`))).toBe(end);
  });

  test('an error leads to the value to blame, and the trail can go on from an input or a part', async () => {
    const session = await debugging(
      driver,
      '(defn cost [item] (get item :kost)) (defn total [items] (reduce (fn [sum item] (+ sum (cost item))) 0 items))',
    );
    await session.record('(total [{:kost 1} {:cost (+ 1 1)}])');
    const { step } = await session.go({ to: 'exception' });
    const origin = await session.ask({ kind: 'origin', value: { step } });
    expect(origin?.trail.map(({ role, code }) => `${role} ${code}`)).toEqual([
      'Thrown by (+ sum (cost item))',
      'The value of (cost item)',
      'Returned by cost',
      'The value of (get item :kost)',
    ]);
    expect(origin?.inputs).toMatchObject([{ label: 'item', text: '{:cost 2}' }]);
    const item = await session.ask({ kind: 'origin', value: origin.inputs[0].value });
    expect(item?.parts).toMatchObject([{ label: ':cost', text: '2' }]);
    expect(endOf(await session.ask({ kind: 'origin', value: item.parts[0].value }))).toBe(
      '(+ 1 1) | It was made here.',
    );
  });

  test('a search finds a value wherever it is, a key, text in a string, and the calls of a function', async () => {
    const session = await debugging(driver, '(defn wrap [n] {:items [(* n 21)] :note (str "no " n)})');
    await session.record('(count [(wrap 1) (wrap 2)])');
    const search = async (text: string) =>
      (await session.ask({ kind: 'search', text, from: 0 }))?.hits.map(({ code, path }) =>
        `${code} ${path.join()}`.trim(),
      );
    expect((await search('42'))?.slice(0, 4)).toEqual([
      '(* n 21)',
      '[(* n 21)] 0',
      '{:items [(* n 21)] :note (str "no " n)} :items,0',
      '(wrap 2) :items,0',
    ]);
    expect([(await search('o 2'))?.[0], (await search('[21]'))?.[0], await search('wrap'), await search('4')]).toEqual([
      '(str "no " n)',
      '[(* n 21)]',
      ['(wrap 1)', '(wrap 2)'],
      [],
    ]);
    expect(await search(':note')).toContain('(wrap 1) :note');
  });

  test('a call is written as code that gives its answer again, or is said not to be writable', async () => {
    const session = await debugging(driver, '(defrecord My-R [a_b]) (defn f [a & more] (mapv (fn [x] [a x]) more))');
    const write = async (code: string) => {
      await session.record(code);
      const { step } = (await session.ask({ kind: 'search', text: 'f', from: 0 })).hits.find(
        ({ role }) => role === 'The call',
      ).value;
      return (await session.ask({ kind: 'write-call', step }))?.call;
    };
    const data = `{:s "a\\"\\n" 'sym '(1 x) :set #{1/2 2N 3.0M ##Inf} :c \\space :sorted (sorted-map 2 1 1 2) :r (->My-R 1) :f inc
      :id #uuid "00000000-0000-0000-0000-000000000001" :at #inst "2020-01-01" :lazy (doall (map inc [1]))}`;
    const call = await write(`(f ${data} 1 [2])`);
    const { code } = callCode(call, 'f');
    expect(
      await session.run(
        `[(= ${call.ending.written.code} ${code} (f ${data} 1 [2])) (keys (:sorted (ffirst ${code})))]`,
      ),
    ).toBe('[true (1 2)]');
    for (const [argument, what] of [
      ['(atom 1)', 'an object of the class clojure.lang.Atom'],
      ['[(fn [])]', 'a function'],
      ['(map inc [1])', 'a lazy seq that is not yet realised'],
      ['(keyword "a b")', 'the name :a b'],
      ['(sorted-set-by > 1)', 'a collection with an order of its own'],
      ['(vec (range 9000))', 'data that is too large'],
    ])
      expect(callCode(await write(`(f ${argument})`), 'f').problem).toBe(
        `Argument 1 cannot be written as code: it is or holds ${what}.`,
      );
  });

  test("a function's latest calls are kept with how they ended, but not those that it makes of itself", async () => {
    const session = await debugging(driver, '\n(defn fact [n] ;!keep\n (if (zero? n) 1 (* n (fact (dec n)))))');
    await session.run('(dotimes [_ 30] (fact 1)) @(future (fact 3)) (fact nil)');
    const calls = (await session.ask({ kind: 'collect' })).kept.map(({ call }) => call);
    expect(calls).toHaveLength(20);
    expect(calls.slice(-2)).toMatchObject([
      { args: [{ written: { code: '3' } }], ending: { written: { code: '6' } }, source: expect.any(String) },
      { ending: { kind: 'threw', className: 'java.lang.NullPointerException' } },
    ]);
    expect((await session.ask({ kind: 'collect' })).kept).toEqual([]);
  });
}
