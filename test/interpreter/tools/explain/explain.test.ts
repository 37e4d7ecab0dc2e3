import { expect, test } from 'vitest';
import { evaluate, failure } from '../../evaluate';

test.each([
  [
    'a value called',
    '(defn f [n]\n  (inc (n)))\n(f 6)',
    '2:8',
    'n is the number 6, which cannot be called',
    'Write (inc n).',
  ],
  ['an infix operator', '(1 + 2)', '1:1', 'The number 1 cannot be called', '(+ 1 2)'],
  ['a shadowed core function', '(let [list 3] (list 1 2))', '1:15', 'list is the number 3', 'hides the core function'],
  ['a value in #()', '(def x 1)\n(#(x))', '2:2', 'x is the number 1', '(fn [] x)'],
  ['a result for a function', '(doall (filter (> 3 1) [1]))', '1:8', 'filter needs a function', '(> 3 1) runs once'],
  ['swapped arguments', '(take [1 2] 1)', '1:1', 'take needs a number', '(take 1 [1 2])'],
  ['nil in arithmetic', '(defn f [m] (+ 1 (:b m)))\n(f {})', '1:13', '(:b m) gave nil', 'key that is missing'],
  [
    'nil in one of two operands',
    '(defn f [m] (< (:a m) (:b m)))\n(f {:a 1})',
    '1:13',
    '(:b m) gave nil',
    'default with or',
  ],
  ['an atom not dereferenced', '(def n (atom 0))\n(inc n)', '2:1', 'n is an atom that holds 0', '@n'],
  ['wrong arity', '(defn f ([a]) ([a b c]))\n(f 1 2)', '2:1', 'f takes 1 or 3 arguments', '[a] or [a b c]'],
  ['an index', '(nth [1 2] 5)', '1:1', 'no index 5 in the vector [1 2]', 'from 0 to 1'],
  ['a near miss', '(let [total 1] totl)', '1:16', 'totl is not defined', 'Did you mean total?'],
  ['a missing require', '(str/join [1])', '1:2', 'str is not a namespace', 'clojure.string :as str'],
  ['use before definition', '(defn f [] (g))\n(defn g [])', '1:13', 'defined further down', '(declare g)'],
  ['a macro as a value', '(map when [1])', '1:6', 'when is a macro', '(fn [x] (when x))'],
  ['a method as a value', '(map .trim ["a"])', '1:6', '.trim is not defined', '#(.trim %)'],
  ['a misspelt method', '(.toUppercase "a")', '1:1', 'no method or field named toUppercase', 'toUpperCase'],
  ['runaway recursion', '(defn f [n] (inc (f n)))\n(f 1)', '1:18', 'f called itself', 'ends the recursion'],
  ['typographic quotes', '(println “a”)', '1:10', 'is not defined', 'typographic quote'],
  ['an unclosed bracket', '(defn f [x]\n  (let [y x\n    y))', '2:8', 'This [ is never closed', 'line 2'],
  ['a bracket in a comment', '(let [a 1]\n  a ; the end)', '2:5', 'the ( of line 1 is never closed', 'before it'],
  ['a remark in brackets', '(let [a 1]\n  a ; (see above)', '1:1', 'This ( is never closed', 'line 2'],
  ['a plain local in a macro', '(defmacro m [x]\n  `(let [y ~x] y))\n(m 1)', '2:10', 'user/y cannot be', 'y#'],
  [
    'parentheses too many in a macro',
    '(defmacro m [x]\n  `((inc ~x)))\n(m 1)',
    '2:4',
    '(inc 1) gave the number 2',
    'too many',
  ],
  [
    'a wrong argument for a macro',
    '(defmacro m [f]\n  `(~f 1))\n(m 5)',
    '3:1',
    'The number 5 cannot be called',
    'list',
  ],
  ['an interface that a record has', '(defrecord R [a]\n  clojure.lang.ILookup)', '2:3', 'Every record is', 'deftype'],
  ['a spec called', "(require '[clojure.spec.alpha :as s])\n((s/and int?) 1)", '2:1', 'gave a spec', 's/valid?'],
  ['a function as a step', '(-> 5 #(+ % 1))', '1:7', 'does not call the function', 'one more pair'],
  ['a key for a path', '(get-in {:a 1} :a)', '1:1', 'got the keyword :a', 'vector of keys'],
  ['items for pairs', '(into {} [1 2])', '1:1', '[key value] pairs', 'apply hash-map'],
  ['single quotes', "(println 'Hello world')", '1:17', "world' is not defined", 'double quotes'],
  ['a length for an end', '(subs "abc" 1 10)', '1:1', 'no index 10', 'not a length'],
  ['two bodies', '(for [x [1]] (prn x) x)', '1:1', 'for takes 2 arguments', '(do (prn x) x)'],
  ['a wrong format', '(format "%d" 1.5)', '1:1', '%d cannot format a value of the class Double', '%f a double'],
  ['a malformed macro call', '(let 1 1)', '1:1', 'let needs a vector', '(let [name value'],
  ['a class of the JVM', '(javax.swing.JFrame.)', '1:1', 'no class javax.swing.JFrame', 'JVM'],
  [
    'a lazy seq used later',
    '(def xs (map inc (conj (vec (range 40)) "1")))\n(doall xs)',
    '1:9',
    'inc, called by map, needs a number',
    'parse-long',
  ],
])('explains %s', (_, source, place, problem, hint) => {
  const shown = failure(source);
  expect(`${shown.location?.line}:${shown.location?.column}`).toBe(place);
  expect(shown.message).toContain(problem);
  expect(shown.hint).toContain(hint);
});

test.each([
  ['brackets', '['.repeat(200_000)],
  ['a macro that never ends', '(defmacro again [] `(inc (again))) (again)'],
])('explains too deep a nesting of %s', (_, source) => {
  expect(failure(source).message).toContain('nested too deeply');
});

test('an array that is too long is refused at once', () => {
  expect(failure('(long-array 2000000000)')).toMatchObject({
    className: 'java.lang.OutOfMemoryError',
    hint: expect.stringContaining('120 million'),
  });
});

test('a program still sees the class and message of the JVM', () => {
  expect(evaluate('(try (1) (catch ClassCastException e (subs (ex-message e) 0 61)))')).toBe(
    '"class java.lang.Long cannot be cast to class clojure.lang.IFn"',
  );
  expect(failure('(1)').original).toBe('class java.lang.Long cannot be cast to class clojure.lang.IFn');
});

test('an explanation does not realise a lazy seq', () => {
  expect(failure('(inc (map (fn [_] (throw (Exception. "realised"))) [1]))').message).toContain('gave a lazy seq');
});

test("the program's own exception keeps its words and data", () => {
  expect(failure('(throw (ex-info "Divide by zero" {:a 1}))')).toMatchObject({
    message: 'Divide by zero',
    data: '{:a 1}',
    hint: undefined,
  });
});

test('frames are those of Clojure functions, innermost first', () => {
  const { frames } = failure('(defn inner [] (/ 1 0))\n(defn outer [] (mapv (fn [_] (inner)) [1]))\n(outer)');
  expect(frames.map(({ name, location }) => `${name} ${location.line}:${location.column}`)).toEqual([
    'user/inner 1:16',
    'user/outer/fn 2:30',
    'user/outer 2:16',
    'user/eval 3:1',
  ]);
});

test('a macro that throws is not said to be undefined, when its call is all the text there is', () => {
  const code = `(defmacro broken [] (throw (ex-info "Not today" {}))) (load-string "(broken)")`;
  expect(failure(code).message).toBe('Not today');
});

test.each([
  ['a definition', '(defn f []\n<<<<<<< HEAD\n  1\n=======\n  2\n>>>>>>> main\n)'],
  ['brackets', '(defn f []\n<<<<<<< HEAD\n  (inc\n=======\n  (dec\n>>>>>>> main\n  1))'],
  ['a map', '(def m {:a\n<<<<<<< HEAD\n  1\n=======\n  2\n>>>>>>> main\n  :b})'],
])('a merge conflict in %s is named, at its first marker', (_, code) => {
  expect(failure(code)).toMatchObject({ message: expect.stringContaining('merge conflict'), location: { line: 2 } });
});

test('markers in a string are not blamed for another mistake', () => {
  expect(failure('(def text "\n<<<<<<< a\n=======\n>>>>>>> b\n")\n(oops)').message).toBe('oops is not defined.');
});
