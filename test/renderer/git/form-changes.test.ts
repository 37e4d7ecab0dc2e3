import { expect, test } from 'vitest';
import { DIALECTS } from '../../../interpreter/syntax/dialects';
import { compareForms, piecesOf } from '../../../renderer/git/diffs/form-changes';

const changesOf = (before: string, after: string, dialect = DIALECTS.clojure) =>
  compareForms(before, after, dialect).changes.map(
    ({ kind, before: old, after: now }) => `${kind} ${(now ?? old).name}`,
  );

test.each([
  ['layout and order', '(def a {:x 1, :y 2}) (def b "1\n2")', '(def b "1\r\n2")\n(def a\n  {:x 1\n   :y 2})', []],
  ['spaces in a string', '(def a "x y")', '(def a "x  y")', ['changed a']],
  ['tokens that run together', '(def a [b c])', '(def a [bc])', ['changed a']],
  [
    'each kind',
    '(ns n) (def a 1) (def b 2)',
    '(ns n (:require x)) (def a 1) (defn c [])',
    ['changed n', 'added c', 'removed b'],
  ],
  ['privacy and metadata', '(defn f []) (def g)', '(defn- f []) (def ^:dynamic g)', ['changed f', 'changed g']],
  ['a rename', '(defn f [n] (f n))', '(defn g [n] (g n))', ['renamed g']],
  [
    'methods',
    '(defmethod m :a [] 1) (defmethod m :b [] 1)',
    '(defmethod m :b [] 2) (defmethod m :a [] 1)',
    ['changed m :b'],
  ],
  ['platforms', '#?(:clj (def a 1) :cljs (def a 2))', '#?(:clj (def a 1) :cljs (def a 3))', ['changed a :cljs']],
  [
    'forms that define nothing',
    '(comment 1) (run! f)',
    '(comment 2) (comment 1) (run! f x)',
    ['added (comment 2 …)', 'changed (run! f …)'],
  ],
  ['a discarded form', '(def a 1)', '#_(def a 1)', ['removed a']],
  ['a map of data', '{:deps {a 1}}', '{:deps {a 2}}', ['changed {…}']],
])('%s', (_, before, after, changes) => expect(changesOf(before, after)).toEqual(changes));

test('other Lisps are compared too', () => {
  expect(changesOf('(define (f x) 1)', '(define (f x y) 1)', DIALECTS.racket)).toEqual(['changed f']);
});

test('comments are told apart from forms, and brackets must balance', () => {
  const compare = (after: string) => compareForms('(def a ; one\n 1)', after, DIALECTS.clojure);
  expect(compare('; two\n(def a 1)')).toEqual({ status: 'compared', changes: [], commentsDiffer: true });
  expect(compare('; one\n(def a 1)')).toMatchObject({ commentsDiffer: false });
  expect(compare('(def a')).toEqual({ status: 'unbalanced' });
});

test.each([
  ['(defn f [x] (+ x 1))', '(defn f\n  [x y]\n  (* x 1))', '(defn f\n  [x <added y>]\n  (<removed +><added *> x 1))'],
  ['(defn f [] (b))', '(defn f [] (a) (b))', '(defn f [] <added (a)> (b))'],
  ['(defn f [] (a) (b))', '(defn f [] (b))', '(defn f [] <removed (a)>(b))'],
])('from %j, %j is shown in its own layout with only the changed tokens marked', (before, after, shown) => {
  const [change] = compareForms(before, after, DIALECTS.clojure).changes;
  expect(
    piecesOf(change)
      .map(({ kind, text }) => (kind === 'same' ? text : `<${kind} ${text}>`))
      .join(''),
  ).toBe(shown);
});
