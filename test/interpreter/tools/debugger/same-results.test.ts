/** Recording changes no result. */
import { expect, test } from 'vitest';
import { countSteps } from '../../../../interpreter/tools/debugger/recorder';
import { randomPrograms } from '../../differential/programs';
import { output } from '../../evaluate';

const PROGRAMS = [
  '(let [f (fn [] 1) g (identity f)] (identical? f g))',
  '(let [n (atom 0)] (defmacro counted [] (swap! n inc))) (defn f [] (counted)) [(f) (f) (counted)]',
  '(loop [i 0 x 0.5 fs []] (if (< i 3) (recur (inc i) (* x 2) (conj fs (fn [] [i x]))) (map #(%) fs)))',
  '(defn half ^double [^long n] (if (> n 4) (recur (dec n)) (/ n 2))) [(half 9) (class (int 1))]',
  '(letfn [(ev? [n] (or (zero? n) (od? (dec n)))) (od? [n] (and (pos? n) (ev? (dec n))))] (ev? 101))',
  '(defprotocol C (bump [c])) (deftype T [^:volatile-mutable n] C (bump [c] (locking c (set! n 5) n))) (bump (T. 1))',
  '(let [k 2] (str (reify Object (toString [this] (str k ((fn [] (some? this))))))))',
  '(defn f ([] (f 1)) ([a] (f a 2 3)) ([a b & more] (if more (recur (+ a b) (first more) (next more)) a))) (f)',
  '(take 3 (map #(do (print %) %) (iterate inc 0)))',
  '(try (try (/ 1 0) (catch NullPointerException e :no) (finally (print :cleanup))) (catch Exception e (ex-message e)))',
  '(try ((fn deep [n] (inc (deep n))) 1) (catch StackOverflowError e :overflow))',
  '((fn deep [n] (if (zero? n) 0 (inc (deep (dec n))))) 1000)',
  '(defn work [id] (dotimes [i 3] (print id) (Thread/yield) (print i))) (run! deref (mapv #(future (work %)) [:a :b]))',
  '(let [r (ref 0)] (run! deref (doall (repeatedly 3 #(future (dosync (alter r inc)))))) @r)',
  '(let [a (agent 0)] (dotimes [i 5] (send a + i)) (await a) @a)',
  "(eval '(let [x 2] (case x 1 :one (2 3) (eval (list '* x x)) :other)))",
];

function outcome(program: string) {
  const source = `(try (prn (load-string ${JSON.stringify(program)})) (catch Throwable e (prn (class (or (ex-cause e) e)))))`;
  return output(`(require '[clojure.string :as str] '[clojure.set :as set] '[clojure.walk :as walk]) ${source}`);
}

test('programs give the same values, output and errors', () => {
  const programs = [...PROGRAMS, ...randomPrograms(1, 300)];
  const plain = programs.map(outcome);
  expect(plain.slice(0, PROGRAMS.length).filter((text) => /Exception|Error/.test(text))).toEqual([]);
  expect(plain.filter((text) => /Exception/.test(text)).length).toBeLessThan(programs.length / 2);

  let recorded: string[] = [];
  let steps = 0;
  countSteps(
    () => (recorded = programs.map(outcome)),
    (count) => (steps = count),
  );
  expect(programs.map((program, at) => [program, recorded[at]])).toEqual(programs.map((each, at) => [each, plain[at]]));
  expect(steps).toBeGreaterThan(10 * programs.length);
});
