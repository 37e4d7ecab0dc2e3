import { describe, expect, test } from 'vitest';
import { outcomeOf, refactor, refactorAll } from './refactor';

describe('inlining a function', () => {
  const inlined = (definition, call) =>
    refactor('inline', `${definition}\n(defn main [f a b]\n${call})`).split('(defn main [f a b]\n')[1].slice(0, -1);

  test.each([
    ['(defn g [x y] (+ x y))', '(|g a 1)', '(+ a 1)'],
    ['(defn g [x] (inc x))', '(|g (f a))', '(inc (f a))'],
    ['(defn g [x] (* x x))', '(|g (f a))', '(let [x (f a)]\n  (* x x))'],
    ['(defn g [x y] [y x])', '(|g (f 1) (f 2))', '(let [x (f 1)\n      y (f 2)]\n  [y x])'],
    ['(defn g [x] 1)', '(|g (f a))', '(let [x (f a)]\n  1)'],
    ['(defn g [x] (delay x))', '(|g (f a))', '(let [x (f a)]\n  (delay x))'],
    ['(defn g [a b] [a a b b])', '(|g (f b) (f a))', '(let [a2 (f b)\n      b (f a)]\n  [a2 a2 b b])'],
    ['(defn g [x] (let [a 1] (+ a x)))', '(|g a)', '(let [a2 1] (+ a2 a))'],
    ['(defn g [x] (name x))', '(let [name a] (|g name))', '(let [name a] (clojure.core/name name))'],
    ['(defn g ([] 0) ([x & r] (apply + x r)))', '(|g a 1 2)', '(let [r (seq [1 2])]\n  (apply + a r))'],
    ['(defn g [{:keys [k]}]\n  ;; The key.\n  k)', '(|g a)', ';; The key.\n(let [{:keys [k]} a]\n  k)'],
    ['(defn g [x] (:k x))', '#(|g %)', '#(:k %)'],
  ])('%s at %s', (definition, call, after) => expect(inlined(definition, call)).toBe(after));

  test.each([
    ['(defn g [x] (recur x))', '(|g a)', /recur/],
    ['(defn g [x] {:pre [x]} x)', '(|g a)', /:pre/],
    ['(defn g [^long x] x)', '(|g a)', /primitives/],
    ['(defn ^:dynamic g [x] x)', '(|g a)', /:dynamic/],
    ['(defn g [x] x)', '(with-redefs [g f] (|g a))', /may be replaced/],
    ['(defn g [l i] (.remove l i))', '(|g a (int b))', /would know the type/],
    ['(defn g [^Object x] [x x])', '(let [n (count a)] (|g n))', /would know the type/],
    ['(defn g [x] (count x))', '(let [^Long n (|g a)] n)', /would change/],
    [
      '(declare g) (defn early [] (|g)) (defn h []) (defn g [] (unknown (h)))',
      '1',
      /h would be used above its definition/,
    ],
    ['(defn g [x] (map #(inc %) x))', '#(inc (|g %))', /inside a #/],
    ['(defn |g [x] x)', '(map g a)', /not called there/],
    ['(defn |g [x] (g x))', '(g a)', /calls itself/],
  ])('refuses %s at %s', (definition, call, reason) => expect(() => inlined(definition, call)).toThrow(reason));

  test('from its definition, it goes into every file with the names that it needs', () => {
    const files = {
      'a.clj':
        '(ns a\n  (:require [clojure.string :as str]))\n\n(def mark "!")\n\n(defn |shout [s] (str/join [s mark ::loud]))\n\n(def one 1)\n',
      'b.clj': '(ns b\n  (:require [a :refer [one shout]]))\n\n(shout (shout one))\n',
    };
    expect(refactorAll('inline', files)).toEqual({
      'a.clj': '(ns a)\n\n(def mark "!")\n\n(def one 1)\n',
      'b.clj':
        '(ns b\n  (:require [a :refer [one]]\n            [clojure.string :as str]))\n\n(str/join [(str/join [one a/mark :a/loud]) a/mark :a/loud])\n',
    });
  });
});

describe('toggling privacy', () => {
  test.each([
    ['(defn |f [])', '(defn- f [])'],
    ['(defn- |f [x\n          y])', '(defn f [x\n         y])'],
    ['(def |x 1)', '(def ^:private x 1)'],
    ['(def ^:private ^:dynamic |*x* 1)', '(def ^:dynamic *x* 1)'],
    ['(def ^{:private true :doc "d"} |x 1)', '(def ^{:doc "d"} x 1)'],
    ['(defn f| "d" {:private true} [])', '(defn f "d" [])'],
    ['(defn ^:private g [])\n(defn |f [])', '(defn ^:private g [])\n(defn ^:private f [])'],
    ['#?(:clj (defn |f [] 1) :cljs (defn f [] 2))', '#?(:clj (defn- f [] 1) :cljs (defn- f [] 2))'],
  ])('%j', (before, after) => expect(refactor('togglePrivate', before)).toBe(after));

  test.each([
    ['(ns a) (defn |f [])', '(ns b (:require [a])) (a/f)', /used at line 1 of b.clj/],
    ['(ns a) (defn |f []) (defmacro m [] `(f))', '', /syntax quote/],
    ['(ns a) (defmacro m [] `(f)) (defn |f [])', '', /syntax quote/],
    ['(ns a) (defn- |f [])', '(ns b (:use a)) (defn f [])', /takes the name of a\/f/],
  ])('refuses %j', (a, b, reason) =>
    expect(() => refactorAll('togglePrivate', { 'a.clj': a, 'b.clj': b })).toThrow(reason),
  );

  test('the preview warns where the public vars are listed', () => {
    const { cautions } = outcomeOf('togglePrivate', { 'a.clj': '(ns a) (defn- |f []) (ns-publics *ns*)' });
    expect(cautions).toEqual(['a.clj reads the names of the vars in a, with ns-publics.']);
  });

  test("a use through #' is no obstacle", () => {
    const files = { 'a.clj': '(ns a) (defn |f [])', 'b.clj': "(ns b (:require [a])) (#'a/f)" };
    expect(refactorAll('togglePrivate', files)).toEqual({ 'a.clj': '(ns a) (defn- f [])' });
  });
});

describe('moving a var', () => {
  test('to a new namespace, with its comments, its private helpers and the names that it needs', () => {
    const files = {
      'p/a.clj':
        '(ns p.a\n  (:require [clojure.string :as str])\n  (:import (java.util Date)))\n\n(defn- tidy [s] (str/trim s))\n\n;; Stamps.\n(defn |stamp [s] {::at (Date.) :s (tidy s)})\n\n(defn run [] (stamp ""))\n',
      'p/c.clj': '(ns p.c\n  (:require [p.a :as a]))\n\n(a/stamp "")\n(requiring-resolve \'p.a/stamp)\n',
      'p/d.clj': '(ns p.d\n  (:require [p.a :refer [run stamp]]))\n\n(stamp (run))\n',
      'deps.edn': '{:exec-fn p.a/stamp}',
    };
    expect(refactorAll('moveVars', files, 'p.b')).toEqual({
      'p/a.clj': '(ns p.a\n  (:require [p.b :as b]))\n\n(defn run [] (b/stamp ""))\n',
      'p/b.clj':
        '(ns p.b\n  (:require [clojure.string :as str])\n  (:import (java.util Date)))\n\n(defn- tidy [s] (str/trim s))\n\n;; Stamps.\n(defn stamp [s] {:p.a/at (Date.) :s (tidy s)})\n',
      'p/c.clj': '(ns p.c\n  (:require [p.b :as b]))\n\n(b/stamp "")\n(requiring-resolve \'p.b/stamp)\n',
      'p/d.clj': '(ns p.d\n  (:require [p.a :refer [run]]\n            [p.b :refer [stamp]]))\n\n(stamp (run))\n',
      'deps.edn': '{:exec-fn p.b/stamp}',
    });
  });

  test('into a namespace that uses it, above that use, and keeps a require whose loading has effects', () => {
    const files = {
      'p/a.clj': '(ns p.a)\n(defmethod print-method ::x [_ _])\n(defn |f [] 1)\n',
      'p/b.clj': '(ns p.b (:require [p.a :as a]))\n(defn g [f] (a/f))\n(def h (a/f))\n',
    };
    expect(refactorAll('moveVars', files, 'p.b')['p/b.clj']).toBe(
      '(ns p.b (:require [p.a]))\n(defn f [] 1)\n\n(defn g [f] (p.b/f))\n(def h (f))\n',
    );
  });

  test('a macro keeps what its template means', () => {
    const files = { 'p/a.clj': '(ns p.a)\n(defmacro |m [] `(later tag x#))\n(defn later [])\n' };
    expect(refactorAll('moveVars', files, 'p.b')['p/b.clj']).toBe(
      '(ns p.b\n  (:require [p.a :as a]))\n\n(defmacro m [] `(a/later p.a/tag x#))\n',
    );
  });

  test('a private var that is still needed becomes public, and the preview says so', () => {
    const { changed, cautions } = outcomeOf('moveVars', { 'p/a.clj': '(ns p.a)\n(defn- |f [])\n(f)' }, 'p.b');
    expect(changed['p/b.clj']).toBe('(ns p.b)\n\n(defn f [])\n');
    expect(cautions).toEqual(['f becomes public, since p.a still uses it.']);
  });

  test('the preview warns of a new home that may not load', () => {
    const files = { 'p/a.clj': '(ns p.a)\n(defn |f [])\n(f)', 'p/b.clj': '(ns p.b (:require optional.lib))' };
    expect(outcomeOf('moveVars', files, 'p.b').cautions).toEqual(['p.b needs optional.lib, which cannot be found.']);
    const importing = { ...files, 'p/b.clj': '(ns p.b (:import java.io.File optional.Thing))' };
    expect(outcomeOf('moveVars', importing, 'p.b').cautions).toEqual([
      'p.b needs optional.Thing, which cannot be found.',
    ]);
  });

  test('what only one platform uses is required only there', () => {
    const files = {
      'p/a.cljc': '(ns p.a (:require #?(:clj [clojure.java.io :as io])))\n(defn |f [x] #?(:clj (io/file x) :cljs x))\n',
    };
    expect(refactorAll('moveVars', files, 'p.b')['p/b.cljc']).toContain('(:require #?(:clj [clojure.java.io :as io]))');
  });

  test.each([
    ['(def k 1) (defn |f [] k) (defn g [] (f))', '', /require each other: p.a → p.b → p.a/],
    ['(def ^:private k 1) (defn |f [] k) (defn g [] k)', '', /k at line 1 of a.clj is private to p.a/],
    ['(defn |f [])', '(def f 1)', /already has a var named f/],
    ['(defn |f [])', '(set! *unchecked-math* true)', /unchecked-math/],
    ['(defrecord |R [])', '', /makes a class/],
    ['(defn |f []) (defn f [])', '', /more than once/],
    ['(defn |update [])', '(update {} :a inc)', /update at line 1 of b.clj would mean something else/],
  ])('refuses %j', (a, b, reason) =>
    expect(() => refactorAll('moveVars', { 'p/a.clj': `(ns p.a) ${a}`, 'p/b.clj': `(ns p.b) ${b}` }, 'p.b')).toThrow(
      reason,
    ),
  );
});
