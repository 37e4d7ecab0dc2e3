import { expect, test } from 'vitest';
import { evaluate, failure } from '../../evaluate';

// These hints leave a choice to the reader, so each row follows one by replacing `wrong` with `right`.
test.each([
  [
    '(defn mean [n d] (/ n d)) (mean 1 0)',
    '(when-not (zero? d) (/ n d))',
    '(/ n d)',
    '(when-not (zero? d) (/ n d))',
    'nil',
  ],
  ['(byte 200)', 'unchecked-byte', 'byte', 'unchecked-byte', '-56'],
  ['(Long/parseLong "x")', 'parse-long', 'Long/parseLong', 'parse-long', 'nil'],
  ['(parse-long 5)', 'convert it with long', 'parse-long', 'long', '5'],
  ['(inc " 5")', 'clojure.string/trim', '" 5"', '(parse-long (clojure.string/trim " 5"))', '6'],
  ["(let [a 1] (reduce + '(a 2)))", 'vector with no quote', "'(a 2)", '[a 2]', '3'],
  ['(* 2 (rest [1 2]))', 'first', '(rest [1 2])', '(first (rest [1 2]))', '4'],
  ['(inc (println 1))', 'always gives nil', '(println 1)', '1', '2'],
  [
    '(reduce (fn [a x] (when (odd? x) (+ a x))) 0 [1 2 3])',
    'use if',
    'when (odd? x) (+ a x)',
    'if (odd? x) (+ a x) a',
    '4',
  ],
  ['(reduce (fn [x] x) [1 2])', 'result so far and the next item', '[x]', '[r x]', '2'],
  ['(apply max [])', 'default before the collection', 'max', 'max 0', '0'],
  ['(mapv #(do 1) [1])', 'use fn', '#(do 1)', '(fn [_] 1)', '[1]'],
  ['(count (filter odd?))', 'Add the collection', 'odd?', 'odd? [1]', '1'],
  ['(vec (mapcat inc [1]))', 'use map', 'mapcat', 'map', '[2]'],
  ['(def a 0) (swap! a inc)', 'Make a with (atom', '0', '(atom 0)', '1'],
  ['(declare x) (inc x)', 'its def', 'declare x', 'def x 1', '2'],
  ['(let [[a] {:a 1}] a)', '{:keys', '[a]', '{:keys [a]}', '1'],
  ['(let [[a] 5] a)', 'plain name', '[a]', 'a', '5'],
  ['(assoc [1] 5 0)', 'use conj', 'assoc [1] 5', 'conj [1]', '[1 0]'],
  ['(assoc #{} 1 1)', 'conj', 'assoc #{} 1', 'conj #{}', '#{1}'],
  ['(assoc [] :a 1)', 'use a map', '[]', '{}', '{:a 1}'],
  ['(assoc-in {:a (map inc [1])} [:a 0] 5)', 'mapv', 'map', 'mapv', '{:a [5]}'],
  ['(dissoc [1 2] 0)', 'subvec', 'dissoc [1 2] 0', 'subvec [1 2] 1', '[2]'],
  ['(conj {} [:a 1 :b])', '[key value]', ' :b', '', '{:a 1}'],
  ['(hash-map :a)', 'pairs', ':a', ':a 1', '{:a 1}'],
  ['(pop [])', '(seq items)', '(pop [])', '(when (seq []) (pop []))', 'nil'],
  ['(clojure.string/replace "a" \\a "x")', 'two strings', '\\a', '"a"', '"x"'],
  ['(with-meta "a" {:n 1})', 'in a map', '(with-meta "a" {:n 1})', '{:value "a" :n 1}', '{:value "a", :n 1}'],
  ['(line-seq "a")', 'split-lines', 'line-seq', 'clojure.string/split-lines', '["a"]'],
  ['(format "100%")', '%%', '%', '%%', '"100%"'],
  ['(format "%s %s" 1)', 'one argument for each', '1', '1 2', '"1 2"'],
  ['(re-find (re-pattern "(") "(")', 'Pattern/quote', '"(")', '(java.util.regex.Pattern/quote "("))', '"("'],
  ['"\\d"', 'backslash is written', '\\', '\\\\', '"\\\\d"'],
  ['09', 'octal', '0', '', '9'],
  ['{a: 1}', 'colon comes first', 'a:', ':a', '{:a 1}'],
  ['#{1 1}', 'hash-set', '#{1 1}', '(hash-set 1 1)', '#{1}'],
  ['(if true 1 2 3)', '(do', '2 3', '(do 2 3)', '1'],
  ['(case 5 1 :a)', 'last form as the default', ':a', ':a :b', ':b'],
  ['(when-let [a 1 b 2] b)', 'inside another', 'a 1 b 2] b', 'a 1] (when-let [b 2] b)', '2'],
  ['(loop [i 0] (if (< i 1) (recur) i))', 'one value for each binding', 'recur', 'recur 1', '1'],
  ['(mapv when [1])', '(fn [x] (when x))', 'when', '(fn [x] (when x))', '[nil]'],
  ['((lambda [x] x) 1)', '(fn [', 'lambda', 'fn', '1'],
  ['(defn f [up] (+ up down)) (f 1)', 'let or', '[up] (+ up down)', '[up] (let [down 2] (+ up down))', '3'],
  ['(binding [*rate* 1] *rate*)', '(def ^:dynamic *rate* nil)', '(binding', '(def ^:dynamic *rate* nil) (binding', '1'],
  ['(defn a [] [1]) (vec (apply concat [a]))', 'put it in parentheses', '[a]', '[(a)]', '[1]'],
  ['((inc 1) (inc 2))', 'collect their results', '((inc 1) (inc 2))', '[(inc 1) (inc 2)]', '[2 3]'],
  ['(def x 1) (binding [x 2] x)', '^:dynamic', 'def', 'def ^:dynamic', '2'],
  ['(def ^:dynamic x 1) (set! x 2)', "(alter-var-root #'x", 'set! x 2', "alter-var-root #'x inc", '2'],
  ['(defmulti m :k) (m {})', '(defmethod m :default', '(m {})', '(defmethod m :default [_] 1) (m {})', '1'],
  ['(defprotocol P (f [x])) (f nil)', '(extend-type nil P', '(f nil)', '(extend-type nil P (f [_] 1)) (f nil)', '1'],
  ['(defmacro m [] `(let [y 1] y)) (m)', 'y#', '[y 1] y', '[y# 1] y#', '1'],
  ['(defn f [n] (inc (f n))) (f 1)', 'ends the recursion', '(inc (f n))', '(if (zero? n) 0 (inc (f (dec n))))', '1'],
  ['(.add [1] 2)', 'conj', '.add', 'conj', '[1 2]'],
  ['(defn f [] (count list)) (f)', 'bind it with let', '(count list)', '(let [list [1]] (count list))', '1'],
  ['(vec (keys [{:a 1}]))', '(map keys maps)', 'keys', 'map keys', '[(:a)]'],
  ['(sort [(list 2) (list 1)])', 'each with vec', '[(list 2) (list 1)]', '(map vec [(list 2) (list 1)])', '([1] [2])'],
  ['(clojure.string/trim [" a"])', 'use map', 'clojure', 'map clojure', '("a")'],
  ['(nil 1)', 'vector', '(nil 1)', '[nil 1]', '[nil 1]'],
  ['(let [x 1] (set! x 2))', 'Bind a new value', '(set! x 2)', '(let [x 2] x)', '2'],
  [
    '(loop [i 0] (try (if (< i 1) (recur 1) i) (finally 1)))',
    'recur after it',
    '(try (if (< i 1) (recur 1) i) (finally 1))',
    '(if (try (< i 1) (finally 1)) (recur 1) i)',
    '1',
  ],
  ['(#(mapv #(inc %) %) [1])', 'fn', '#(inc %)', '(fn [x] (inc x))', '[2]'],
  ['(format "%.2d" 1.0)', 'Only %f', 'd', 'f', '"1.00"'],
  ['(ns home) (defn- f [] 1) (ns user) (home/f)', "#'", '(home', "(#'home", '1'],
  ['(let [t (transient []) v (persistent! t)] (conj! t 1))', 'that persistent! gave', 'conj! t', 'conj v', '[1]'],
  ['@(promise)', '(deref p 1000 :timeout)', '@(promise)', '(deref (promise) 1 :timeout)', ':timeout'],
  ['(defprotocol P (f [x])) (f (reify P))', 'Add it', 'reify P', 'reify P (f [_] 1)', '1'],
  ['(let [l (java.util.ArrayList. [1 2])] (run! #(.add l %) l))', '(vec items)', '%) l', '%) (vec l)', 'nil'],
  ['(aget [1] 0)', 'nth', 'aget', 'nth', '1'],
  ['(.length (first []))', '(some-> x .length)', '(.length (first []))', '(some-> (first []) .length)', 'nil'],
])('following the hint mends %s', (source, advice, wrong, right, value) => {
  expect(failure(source).hint).toContain(advice);
  expect(evaluate(source.replace(wrong, () => right))).toBe(value);
});

test.each([
  '(first 5)',
  '(zero? nil)',
  '(contains? 1 :a)',
  '(< 1 "a")',
  '(into {} 1)',
  '(inc :a)',
  '(apply max ["a" "b"])',
  '(.toUpperCase :a)',
  '(assert (= 1 2))',
])('with no good advice, %s gets none', (source) => expect(failure(source).hint).toBeUndefined());

test('an empty collection is named as the cause', () => {
  expect(failure('(apply max [])')).toMatchObject({
    message: 'max takes 1 or more arguments, but apply called it with 0.',
    hint: expect.stringContaining('The collection is empty'),
  });
});

test('closed input is put down to slurp', () => {
  const { message, hint } = failure('(with-in-str "a" (slurp *in*) (read-line))');
  expect(message).toBe('Stream closed');
  expect(hint).toMatch(/^slurp closes/);
  expect(evaluate(`(with-in-str "a" (doall ${/\(line-seq.*\)/.exec(hint)?.[0]}) (read-line))`)).toBe('nil');
});
