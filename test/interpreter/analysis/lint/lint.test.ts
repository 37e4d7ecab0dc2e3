import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyse } from '../../../../interpreter/analysis/analyse';
import { BUILT_INS } from '../../../../interpreter/analysis/built-ins';
import { readConfig, readSettings } from '../../../../interpreter/analysis/config';
import { RULES } from '../../../../interpreter/analysis/findings';
import { lintText } from '../../../../interpreter/analysis/lint-text';
import { HANDLERS } from '../../../../interpreter/analysis/walk/handlers';
import { applyEdits } from '../../../../interpreter/syntax/editing/edits';
import { findNamespace } from '../../../../interpreter/values';
import { projectOf } from '../project';

const summary = (findings: readonly { rule: string; start: number; end: number }[], text: string) =>
  findings.map(({ rule, start, end }) => `${rule} ${text.slice(start, end)}`);
const found = (text: string, file?: string) => summary(lintText(text, file), text);

/** The code, then the one finding as its rule and the text that it marks. */
const MISTAKES = [
  ['(def s "\\d")', 'syntax "\\d"'],
  ['(inc 09)', 'syntax 09'],
  ['#"(a"', 'syntax #"(a"'],
  ['{:a 1 :b}', 'syntax {:a 1 :b}'],
  ['#(map #(inc %) %)', 'syntax #('],
  ['(def a #?(:clj 1))', 'syntax #?'],
  ['(list ~1)', 'syntax ~1'],
  ['(println "a)\n(println "b")', 'syntax "'],
  ['{:a 1 :a 2}', 'duplicate-key :a'],
  ['(case 1 1 :a (2 1) :b)', 'duplicate-key 1'],
  ['(let [a 1 b] a)', 'malformed-form [a 1 b]'],
  ['(if true 1 2 3)', 'malformed-form 3'],
  ['(fn ([a] a) ([b] b))', 'malformed-form [b]'],
  ['(fn [a & b c] a)', 'malformed-form &'],
  ['(for [x [1]] (inc x) x)', 'malformed-form x'],
  ['(try 1 (catch Exception))', 'malformed-form (catch Exception)'],
  ['(ns a (:requires [b]))', 'malformed-form :requires'],
  ['(let [a 1] (inc a) (println b))', 'unused-value (inc a)', 'unresolved-symbol b'],
  ['(if-let [a (first [])] a a)', 'unresolved-symbol a'],
  ['(map .length ["a"])', 'unresolved-symbol .length'],
  ['(inc %)', 'unresolved-symbol %'],
  ['::no/such', 'unresolved-namespace ::no/such'],
  ['(clojure.string/nope "")', 'unresolved-var clojure.string/nope'],
  ['(map when [1])', 'macro-as-value when'],
  ['(defn f [a] a) (f)', 'invalid-arity (f)'],
  ['(-> 1 (inc 2))', 'invalid-arity (inc 2)'],
  ['(letfn [(f [a] a)] (f 1 2))', 'invalid-arity (f 1 2)'],
  ['(defrecord P [x y]) (->P 1)', 'invalid-arity (->P 1)'],
  ['(map #(println "a") [1])', 'unused-value (map', 'invalid-arity #(println "a")'],
  ['(loop [a 1] (recur a a))', 'invalid-arity (recur a a)'],
  ['(fn [n] (inc (recur n)))', 'unexpected-recur recur'],
  ['(let [list "a"] (list 1))', 'not-a-function list'],
  ['(inc "1")', 'type-mismatch "1"'],
  ['(first 1)', 'type-mismatch 1'],
  ['(assoc (map inc [1]) 0 1)', 'type-mismatch (map inc [1])'],
  ['(let [[a] {:a 1}] a)', 'type-mismatch [a]'],
  ['(let [a 1] @a)', 'type-mismatch @a'],
  ['(def a 1) (binding [a 2] a)', 'not-dynamic a'],
  ['(clojure.set/union #{} #{})', 'missing-require clojure.set/union'],
  ["(require 'clojure.strng)", 'unknown-namespace clojure.strng'],
  ['(Integer/parseint "1")', 'unknown-member Integer/parseint'],
  ['(let [{:keys [a b]} (read)] a)', 'unused-binding b'],
  ['(defn f [x] `(inc x))', 'unused-binding x'],
  ['(defn f [x] 1)', 'unused-parameter x'],
  ['(ns a (:require [clojure.set :as set]))', 'unused-namespace clojure.set'],
  ['(ns a (:require [clojure.set :refer [union join]])) union', 'unused-referred-var join'],
  ['(ns a (:import (java.io File)))', 'unused-import File'],
  ['(defn- f [])', 'unused-private-var f'],
  ['(defn f [] (def a 1))', 'inline-def (def a'],
  ['(defn f [m] (assoc m :a 1) m)', 'unused-value (assoc m :a 1)'],
  ['(defn f [xs] (when xs (for [x xs] (println x))) 1)', 'unused-value (for'],
  ['(fn [n] (when (zero? n) 1) n)', 'unused-value 1'],
  ['(fn [s] (doto s .toUpperCase))', 'unused-value .toUpperCase'],
  ['(filter #(= % "a") "banana")', 'never-equal #(= % "a")'],
  ['(fn [^String s] (some (fn [c] (= "a" c)) s))', 'never-equal (= "a" c)'],
  ['(fn [x] (if (or (= x 1) 2) x))', 'constant-condition (or (= x 1) 2)'],
  ['(fn [x] (= x (or :a :b)))', 'unreachable-code :b'],
  ['(contains? [:a] :a)', 'futile-lookup (contains? [:a] :a)'],
  ['(format "%s%% %5.2f%n" 1)', 'invalid-arity "%s%% %5.2f%n"'],
  ['(map #([% 1]) [1])', 'invalid-arity [% 1]'],
  ['((println 1) (println 2))', 'not-a-function (println 1)'],
  ['(doto [] (conj 1))', 'doto-immutable (doto [] (conj 1))'],
  ['(for [c "ab"] (= c "a"))', 'never-equal (= c "a")'],
  ['(map {"a" 1} "abc")', 'never-equal {"a" 1}'],
  ['(if (filter odd? [2]) 1 2)', 'constant-condition (filter odd? [2])'],
  ['(defn ok? [] true) (when ok? 1)', 'constant-condition ok?'],
  ['(filter (fn [x] (str x)) [1])', 'constant-condition (fn [x] (str x))'],
  ['(vector? (map inc [1]))', 'constant-condition (vector? (map inc [1]))'],
  ['(:a "a")', 'futile-lookup (:a "a")'],
  ['(let [{:keys [b]} {:a 1}] b)', 'futile-lookup b'],
  ['(def p {:name 1}) (:nmae p)', 'futile-lookup :nmae'],
  ['(mapcat #(str % "!") [1])', 'split-string mapcat'],
  ['(when (read))', 'missing-body (when'],
  ['(loop [n 0] (if (< n 3) (recur (inc n))))', 'loop-without-result (if (< n 3) (recur (inc n)))'],
  ['(defn f [] "Doc." 1)', 'misplaced-docstring "Doc."'],
  ['(cond :else 1 (read) 2)', 'unreachable-code (read)'],
  ["(case (read) 'a 1)", "quoted-case-test 'a"],
  ['(defmacro m [] `(let [[a] 1 b# 2] a))', 'unhygienic-binding a'],
  ['(def count 1)', 'shadowed-var count'],
  ['(def a 1) (def a 2)', 'redefined-var a'],
  ['(defn f [] (g)) (defn g [])', 'used-before-definition g'],
];

test.each(MISTAKES)('finds the mistake in %s', (text, ...expected) => expect(found(text)).toEqual(expected));

test.each([
  '(ns a (:refer-clojure :exclude [count])) (defn count [] 1) (count)',
  '(declare g) (defn f [] (g 1)) (defn g [x] x)',
  '(defn f [] 1) (defn g [] (f 1)) #_:lambent/ignore (defn f [x] x)',
  '(fn [{:keys [a ::b c/d :e] :strs [f] [g & h] :g :or {a 1} :as m}] [a b d e f g h m])',
  '(defn f [x] {:pre [(pos? x)] :post [(pos? %)]} x)',
  '(for [x [1] :let [y x] :when y z [y]] z)',
  '(->> (inc a) (let [a 1]))',
  '(as-> 1 n (inc n) (- 1 n))',
  '(let [a nil] (when a (inc a)))',
  '(let [a "1"] (if (number? a) (inc a) a))',
  '(if-let [c (first "a")] c 1)',
  '(loop [a "s"] (when-not (= a 1) (recur 1)))',
  '(def debug 1) (if debug 1 2)',
  '(def p {:name 1}) (:age p)',
  '(doto [1] println)',
  '(apply str (mapcat #(str % "!") [1]))',
  '(defprotocol P (f [this] [this a])) (defrecord R [x] P (f [_] x) (f [_ a] (recur a))) (f (R. 1))',
  '(proxy [Object] [] (toString [] (str (class this))))',
  '(defmacro m [& body] `(let [x# 1] (undefined x# ~@body))) (m anything)',
  "(defmacro with-it [& body] `(let [~'it 1] ~@body)) (with-it it)",
  '(ns a (:require [some.lib :as lib :refer [defthing]])) (defthing x [y] y) (lib/match x [z] z) (x 1 2)',
  '(ns a (:use some.lib)) (anything)',
  '(ns a (:import (org.acme Widget))) (Widget/make (ProcessBuilder. []) (org.acme.Other.) Thread$State/NEW)',
  '(.noSuchMethod "a") (Math/noSuchMethod 1) (String/.length "a") String/1',
  "(require '[clojure.test :refer :all]) (deftest t (is (thrown? Exception (inc nil))) (are [a] (pos? a) 1))",
  '(ns a (:require [clojure.set :as-alias s])) ::s/key',
  '(ns a (:require [clojure [set :as set] [string :refer [join] :rename {join j}]])) (j (set/union))',
  "(ns a) (defn f []) (ns b (:require [a :as x])) (x/f) (create-ns 'c) c/anything long/1",
  "(defmacro bring [name] `(use '~name)) (bring clojure.set) (union)",
  "(refer 'clojure.core :only '[inc]) (dec 1)",
  '(load "more") (defined-there)',
  '(comment (let [a 1]))',
  "#_(undefined) '(undefined)",
])('finds nothing in %s', (text) => expect(found(text)).toEqual([]));

test('an error that may be meant, or that is never compiled, is milder', () => {
  const severities = (text: string) => lintText(text).map(({ severity }) => severity);
  expect(severities('(inc nil)')).toEqual(['error']);
  expect(severities('(try (inc nil) (catch Exception _))')).toEqual(['warning']);
  expect(severities('(comment (inc nil))')).toEqual(['info']);
});

test('the arguments of a macro that only runs them are checked', () => {
  const text = '(defmacro unless [test & body] `(when-not ~test ~@body)) (unless false typo)';
  expect(found(text)).toEqual(['unresolved-symbol typo']);
});

test('each dialect is held to its own rules', () => {
  const both = '(ns a (:require [clojure.set :as set])) #?(:clj nope :cljs (set/union js/window))';
  expect(found(both, 'a.cljc')).toEqual(['unresolved-symbol nope']);
  expect(found('(js/alert (clj->js {}))', 'a.cljs')).toEqual([]);
  expect(found('{:deps {a/b (c d)} :deps 1}', 'deps.edn')).toEqual(['duplicate-key :deps']);
  expect(found('(doc map)', 'scratch-1')).toEqual([]);
});

test('a broken form hides only its own findings', () => {
  expect(found('(defn f [x]\n  (nope x)\n\n(defn g [] (f 1) typo)')).toEqual(['syntax (', 'unresolved-symbol typo']);
});

test('looking at a built-in namespace does not load it', () => {
  expect(found("(require '[clojure.zip :as zip]) (zip/up)")).toEqual(['invalid-arity (zip/up)']);
  expect(findNamespace('clojure.zip')).toBeNull();
});

describe('across files', () => {
  const library = '(ns lib) (defn f [a] a) (defn- hidden []) (defn ^:deprecated old [])';
  test('checks calls against the other file', () => {
    const { analysis } = projectOf({
      'a.clj': "(ns a (:require [lib :as l])) (l/f) (l/g) (l/hidden) #'l/hidden (l/old)",
      'lib.clj': library,
    });
    expect(summary(analysis.findings, analysis.text)).toEqual([
      'invalid-arity (l/f)',
      'unresolved-var l/g',
      'private-call l/hidden',
      'deprecated-var l/old',
    ]);
  });

  test('follows an unsaved buffer, and its closing', () => {
    const { codebase } = projectOf({ 'a.clj': '(ns a (:require lib)) (lib/f)', 'lib.clj': library });
    codebase.setBuffer('lib.clj', '(ns lib) (defn f [])');
    expect(codebase.analysisOf('a.clj').findings).toEqual([]);
    codebase.closeBuffer('lib.clj');
    expect(codebase.analysisOf('a.clj').findings).toHaveLength(1);
  });
});

describe.each(['\n', '\r\n'])('a quick fix, with %j', (lineEnd) => {
  test.each([
    ['(defn total [] 1) (totl)', '(defn total [] 1) (total)'],
    ['(ns a)\n(str/join [])', '(ns a\n  (:require [clojure.string :as str]))\n(str/join [])'],
    [
      '(ns a\n  (:require b\n            z))\n(set/union)',
      '(ns a\n  (:require b\n            [clojure.set :as set]\n            z))\n(set/union)',
    ],
    ['1\n(upper-case "a")', '(require \'[clojure.string :as str])\n1\n(str/upper-case "a")'],
    ['(ns a)\n(ArrayList.)', '(ns a\n  (:import java.util.ArrayList))\n(ArrayList.)'],
    ['(require clojure.set)', "(require 'clojure.set)"],
    ['(map .length ["a"])', '(map #(.length %) ["a"])'],
    ['(reduce and [])', '(reduce #(and %1 %2) [])'],
    ['(map [1] inc)', '(map inc [1])'],
    ['`(fn [a] (inc a))', '`(fn [a#] (inc a#))'],
    ['(str “a b”)', '(str "a b")'],
    ['(1 + 2)', '(+ 1 2)'],
    ['(def a (atom 1)) (inc a)', '(def a (atom 1)) (inc @a)'],
    ['(clojure.string/split "a.b" ".")', '(clojure.string/split "a.b" #"\\.")'],
    ['(let [{:a a} (read)] a)', '(let [{a :a} (read)] a)'],
    ['(defn f [] "Doc." 1)', '(defn f "Doc." [] 1)'],
    ['(ns a\n  (:require [clojure.set :as set]))', '(ns a)'],
    ['(ns a\n  (:require b ; why\n            [clojure.set :as set]))', '(ns a\n  (:require b ; why\n            ))'],
    ['(defn f [x]\n  (let [y (inc x]\n    y))', '(defn f [x]\n  (let [y (inc x)]\n    y))'],
    ['(defn f [x]\n  (println (inc x)\n  x)', '(defn f [x]\n  (println (inc x))\n  x)'],
    ['(defn f [x]\n  (println x))\n  x)', '(defn f [x]\n  (println x)\n  x)'],
    ['(doseq [x [1]\n  (println x))', '(doseq [x [1]]\n  (println x))'],
    ['(def a [1 2)\n  )', '(def a [1 2]\n  )'],
    ['(def a 1\n\n(def b 2)', '(def a 1)\n\n(def b 2)'],
  ])('mends %j', (before, after) => {
    const [text, expected] = [before, after].map((each) => each.replaceAll('\n', lineEnd));
    const fixed = applyEdits(text, lintText(text)[0].fixes?.[0].edits ?? []);
    expect(fixed).toBe(expected);
    expect(found(fixed)).toEqual([]);
  });
});

describe('turning rules off', () => {
  test.each([
    ['#_:lambent/ignore (let [a nope]) b', ['unresolved-symbol b']],
    ['#_{:lambent/ignore [:unused-binding]} (let [a 1] b)', ['unresolved-symbol b']],
    ['^:clj-kondo/ignore (a) b', ['unresolved-symbol b']],
    ['(ns a {:lambent/ignore [:unresolved-symbol]}) b (inc)', ['invalid-arity (inc)']],
  ])('in %s', (text, expected) => expect(found(text)).toEqual(expected));

  test('for a project', () => {
    const config = readConfig(
      '{:lint {:rules {:inline-def :error :no-such :off :syntax 1} :lint-as {lib/with clojure.core/let}}}',
      { settings: readSettings('{:linters {:missing-body-in-when {:level :off}}}').form, root: '' },
    );
    const text = '(ns a (:require lib)) (fn [] (def a (when a))) (lib/with [b 1] [c b])';
    const { findings } = analyse({ file: 'a.clj', text }, BUILT_INS, config);
    expect(findings.map(({ rule, severity }) => `${severity} ${rule}`)).toEqual([
      'error inline-def',
      'error unresolved-symbol',
    ]);
    expect(config.problems).toEqual([
      'There is no rule named :no-such.',
      'The level of :syntax must be :off, :info, :warning or :error.',
    ]);
  });
});

test('any text can be analysed, and every finding and fix lies inside it', () => {
  const heads = [...HANDLERS.keys(), 'map', 'get', '=', 'a', ':k', '.m', 'A.'];
  const atoms = [
    'a',
    'b/c',
    '&',
    ':as',
    ':keys',
    ':or',
    ':require',
    ':refer',
    '::k',
    '1',
    '"s"',
    '%',
    "'a",
    '@a',
    '^:m a',
    '~a',
    ')',
    '#?(:clj)',
    'catch',
  ];
  const { form } = fc.letrec<{ form: string }>((tie) => {
    const items = fc.array(tie('form'), { maxLength: 4 }).map((forms) => forms.join(' '));
    return {
      form: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(...atoms),
        fc.tuple(fc.constantFrom(...heads), items).map(([head, rest]) => `(${head} ${rest})`),
        fc
          .tuple(fc.constantFrom('[]', '{}', '()', '#()', '`()', "'[]"), items)
          .map(([pair, inside]) => pair.slice(0, -1) + inside + pair.slice(-1)),
      ),
    };
  });
  const property = fc.property(fc.constantFrom(...heads), fc.array(form, { maxLength: 4 }), (head, forms) => {
    const text = `(${head} ${forms.join(' ')})`;
    for (const finding of lintText(text)) {
      for (const { start, end } of [finding, ...(finding.fixes ?? []).flatMap(({ edits }) => edits)]) {
        expect(0 <= start && start <= end && end <= text.length).toBe(true);
      }
    }
  });
  fc.assert(property, { seed: 5, numRuns: 2000 });
});

test('deep nesting and long threads do not overflow the stack', () => {
  expect(found(`${'(inc '.repeat(20_000)}1${')'.repeat(20_000)}`)).toEqual([]);
  expect(found(`(-> 1 ${'inc '.repeat(20_000)})`)).toEqual([]);
});

test('docs/lint.md lists every rule with its level', () => {
  const rows = readFileSync('docs/lint.md', 'utf8').matchAll(/^\| `([\w-]+)` +\| (error|warning|info) /gm);
  expect(Object.fromEntries([...rows].map(([, rule, level]) => [rule, level]))).toEqual(RULES);
});
