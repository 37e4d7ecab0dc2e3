import { describe, expect, test } from 'vitest';
import { concerns, planRename, renamingAt } from '../../../../interpreter/analysis/queries/rename';
import { applyEdits } from '../../../../interpreter/syntax/editing/edits';
import { cursorIn, projectOf } from '../project';

type Project = ReturnType<typeof projectOf>;

function planOf(project: Project, name: string) {
  const renaming = renamingAt(project);
  const others = Object.keys(renaming.isWithinFile ? {} : project.files)
    .filter((file) => file !== project.analysis.file && concerns(project.files[file], renaming, name))
    .map((file) => ({ analysis: project.codebase.analysisOf(file) }));
  return planRename(renaming, name, others);
}

function renamed(project: Project, name: string) {
  const changed = planOf(project, name).changes.map(({ analysis, edits }) => [
    analysis.file,
    applyEdits(analysis.text, edits),
  ]);
  return { ...project.files, ...Object.fromEntries(changed) };
}

describe('a name', () => {
  test.each([
    ['(let [|x 1 y (fn [x] x)] [x \'x :x "x"])', '(let [z 1 y (fn [x] x)] [z \'x :x "x"])'],
    ["(def |x 1) (let [x x] [x `x #'x])", "(def z 1) (let [x z] [x `z #'z])"],
    ['(fn [{:keys [x]}] |x)', '(fn [{z :x}] z)'],
    ['(fn [{::keys [w x] :or {x 1}}] |x)', '(fn [{::keys [w] z ::x :or {z 1}}] z)'],
    ['(fn [#:n{:keys [x]}] :n/|x)', '(fn [#:n{_/x :n/z}] :n/z)'],
    ['#:n{:|x 1} :n/x :x', '#:n{:z 1} :n/z :x'],
    ['(fn [{:keys [w x]}] {:|x x})', '(fn [{:keys [w] x :z}] {:z x})'],
    ['(ns a (:require [b :as |x])) (x/f ::x/k #::x{} x)', '(ns a (:require [b :as z])) (z/f ::z/k #::z{} x)'],
    ['(defprotocol P (|x [a])) (reify P (x [a] (x a)))', '(defprotocol P (z [a])) (reify P (z [a] (z a)))'],
    ['(defmulti |x :k) (defmethod x 1 [a] a)', '(defmulti z :k) (defmethod z 1 [a] a)'],
    ['(declare x) (comment (x)) (defn |x [])', '(declare z) (comment (z)) (defn z [])'],
  ])('in %s', (before, after) => expect(renamed(cursorIn(before), 'z')['a.clj']).toBe(after));

  test('follows aliases, :refer, :rename and both branches of a reader conditional', () => {
    const project = projectOf({
      'my/lib.clj': '(ns my.lib) (defn |greet [])',
      'a.clj': '(ns a (:require [my.lib :as l])) (defn greet [] (l/greet) (my.lib/greet))',
      'b.cljc': '(ns b (:require [my.lib :refer [greet]])) #?(:clj (greet) :cljs (greet))',
      'c.clj': '(ns c (:require [my.lib :refer [greet] :rename {greet hi}])) (hi)',
    });
    expect(renamed(project, 'hello')).toEqual({
      'my/lib.clj': '(ns my.lib) (defn hello [])',
      'a.clj': '(ns a (:require [my.lib :as l])) (defn greet [] (l/hello) (my.lib/hello))',
      'b.cljc': '(ns b (:require [my.lib :refer [hello]])) #?(:clj (hello) :cljs (hello))',
      'c.clj': '(ns c (:require [my.lib :refer [hello] :rename {hello hi}])) (hi)',
    });
  });

  test('takes the constructors along with a record', () => {
    const project = projectOf({
      'my_lib.clj': '(ns my-lib) (defrecord Point [x])',
      'a.clj':
        '(ns a (:require [my-lib :refer [->Point]]) (:import my_lib.Point)) (->Po|int 1) (my-lib/map->Point {}) (Point. 1)',
    });
    expect(Object.values(renamed(project, 'Spot'))).toEqual(
      Object.values(project.files).map((text) => text.replaceAll('Point', 'Spot')),
    );
  });

  test.each([
    ['(let [|x 1 y 2] [x y])', 'y', 'already in use'],
    ['(let [y 1] (let [|x 2] y))', 'y', 'already in use'],
    ['(let [|x 1] (inc x))', 'inc', 'already in use'],
    ['(def |x 1) (def y 2)', 'y', 'already in use'],
    ['(def |x 1) (fn [y] x)', 'y', 'already in use'],
    ['(def |x 1)', 'a b', 'cannot be the name'],
    ['(def |x 1)', 'a/b', 'cannot be the name'],
    ['(ma|p inc [])', 'y', 'not defined in this folder'],
  ])('refuses %s to %s', (marked, name, reason) => expect(() => renamed(cursorIn(marked), name)).toThrow(reason));
});

describe('what belongs together', () => {
  test.each([
    ['(defrecord P [|x] Object (toString [_] x)) (:x (map->P {:x 1})) (.x (P. 1))'],
    ['(defrecord P [x]) (defrecord Q [x]) (:|x (->P 1))'],
    ['(deftype T [|x]) (.-x (T. 1)) (fn [t] (.-x t)) (. (T. 1) -x)'],
    ['(defprotocol S (|x [s])) (deftype T [] S (x [_] 1)) (.x (T.)) (fn [^user.S s] (.x s))'],
    ['(defprotocol |x (f [s])) (fn [^user.x s] (instance? user.x s))'],
    ["(require '[clojure.spec.alpha :as s]) (s/def ::|x int?) (s/keys :req-un [::x]) {:x 1}"],
  ])('changes as one in %s', (marked) => {
    const project = cursorIn(marked);
    expect(renamed(project, 'zed')['a.clj']).toBe(project.files['a.clj'].replace(/\bx\b/g, 'zed'));
  });

  test.each([
    ['(deftype T [|x]) (deftype U [x]) (.-x (U. 1)) :x', '(deftype T [z]) (deftype U [x]) (.-x (U. 1)) :x'],
    ['(deftype T [|a-b]) (.a_b (T. 1))', '(deftype T [z]) (.z (T. 1))'],
    ['(defrecord P [|x]) (fn [{:keys [x]}] x)', '(defrecord P [z]) (fn [{x :z}] x)'],
    ['(defprotocol S (|x [s])) (extend nil S {:x inc}) :x', '(defprotocol S (z [s])) (extend nil S {:z inc}) :x'],
    ['(defprotocol S (x [s])) (extend nil S {:x inc}) :|x', '(defprotocol S (x [s])) (extend nil S {:x inc}) :z'],
    ['(defprotocol S (|length [s])) (.length "")', '(defprotocol S (z [s])) (.length "")'],
  ])('and no more in %s', (before, after) => expect(renamed(cursorIn(before), 'z')['a.clj']).toBe(after));

  test('in both readings of a .cljc file', () => {
    const both = (marked: string) => renamed(projectOf({ 'a.cljc': marked }), 'z')['a.cljc'];
    expect(both('(fn #?(:clj [|x] :cljs [x]) x)')).toBe('(fn #?(:clj [z] :cljs [z]) z)');
    expect(both('#?(:clj (deftype T [|x]) :cljs (deftype T [x]))')).toBe(
      '#?(:clj (deftype T [z]) :cljs (deftype T [z]))',
    );
    expect(both('#?(:cljs (do (def |x 1) x))')).toBe('#?(:cljs (do (def z 1) z))');
    expect(() => both('#?(:clj (defn |boolean? [_])) (boolean? 1)')).toThrow('also means clojure.core/boolean?');
  });

  test('reaches other files and data, but not the keys that a tool reads', () => {
    const files = {
      'b.clj': '(ns b) (:paths {})',
      'config.edn': '{:handler a/run :paths 1}',
      'deps.edn': '{:paths ["."] :aliases {:x {:exec-fn a/run}}}',
    };
    expect(renamed(projectOf({ 'a.clj': '(ns a) (defn |run [_])', ...files }), 'start')).toMatchObject({
      'config.edn': '{:handler a/start :paths 1}',
      'deps.edn': '{:paths ["."] :aliases {:x {:exec-fn a/start}}}',
    });
    const project = projectOf({ 'a.clj': '(ns a) (defrecord P [|paths])', ...files });
    expect(renamed(project, 'ways')).toMatchObject({ 'b.clj': '(ns b) (:ways {})', 'deps.edn': files['deps.edn'] });
    expect(planOf(project, 'ways').leftOut).toEqual([
      { file: 'deps.edn', reason: 'line 1, where the name may mean the same' },
    ]);
  });
});

describe('a change of meaning', () => {
  test.each([
    ['{:|x 1 :y 2}', 'y', 'already in use at line 1 of a.clj'],
    ['#{::|x ::y}', 'y', 'already in use'],
    ['(case 1 (:w :|x) 1 :y 2)', 'y', 'already in use'],
    ['(fn [{:keys [x y]}] :|x)', 'y', 'already in use'],
    ['(defrecord P [|x y])', 'y', 'already in use'],
    ['(defrecord P [x]) :|x', 'nil', 'cannot be the name'],
    ['(defrecord |P []) (defn ->Q [])', 'Q', 'already in use'],
    ['(ns a (:require [b :as |x] y)) (x/f) (y/f)', 'y', 'already in use'],
    ['(ns a (:require b)) (let [|x 1] (b/with [y 2] [x y]))', 'y', 'already in use'],
    ['(ns a (:require b)) (def |x 1) (fn [] (b/with [y 2] x))', 'y', 'already in use'],
    ['(ns a (:require [clojure.test :refer :all])) (def |x 1)', 'testing', 'for clojure.test/testing'],
    ['(defrecord |P [])', 'Process', 'for java.lang.Process'],
    ['(deftype T [|w]) (deftype U [w]) (fn [o] (.-w o))', 'y', 'may be that of T or of U'],
    ['(defprotocol S (|length [s])) (fn [o] (.length o))', 'y', 'may be that of S or of '],
    ['(ns a (:require [b :as b])) (def |x 1) (b/with [{:keys [x]} {}] x)', 'y', 'seems to bind another x'],
  ])('is refused in %s', (marked, name, reason) => expect(() => planOf(cursorIn(marked), name)).toThrow(reason));

  test('is refused where a file that refers to all would lose a name', () => {
    const project = projectOf({
      'a.clj': '(ns a) (defn |f [])',
      'b.clj': '(ns b (:require [a :refer :all]))\n(count [])',
    });
    expect(() => planOf(project, 'count')).toThrow('line 2 of b.clj');
  });

  test.each([
    ["(ns a) (defn |f [])\n(resolve 'f)"],
    ['(ns a) (defn |f [])\n(requiring-resolve (symbol "a/f"))'],
    ['(ns a) (defn |f [])\n#_(f)'],
    ["(ns a) (defn |f []) (ns b)\n(ns-resolve 'a 'f)"],
    ['(ns a) (defn |f [])\n#?(:bb (f))'],
    ['(ns a) :|f\n(keyword "f")'],
    ['(ns a (:require [b :as b])) :|f\n(b/with [{:keys [f]} {}])'],
    ['(ns a) (defprotocol S (|f [s]))\n(extend nil S (hash-map))'],
    ['(ns a) (defn |f [])\n(str "unfinished) (f)'],
  ])('that may hide in %s is named', (marked) => {
    const { leftOut } = planOf(projectOf({ 'a.cljc': marked }), 'zed');
    expect(leftOut).toEqual([{ file: 'a.cljc', reason: 'line 2, where the name may mean the same' }]);
  });

  test.each([
    ['{:|x 1} {:y 2}', ':y is already used in a.clj'],
    ['(def ^:|private x 1)', 'Clojure itself gives :private a meaning'],
    ['(defrecord P [|x])', 'is read as :x'],
    ['(defn |f []) (keys (ns-publics *ns*))', 'reads the names of the vars in user'],
    ['(when false (defn |record? [_]))', 'the name means clojure.core/record?'],
    ['(deftype T [|area]) (fn [t] (.area t))', 'class is not known'],
    ['(defn |-main [])', 'started through the name -main'],
    ['(defmacro defthing [n] `(def ~n 1)) (defthing |x)', 'x is defined by defthing'],
  ])('that %s may bring is told', (marked, caution) => {
    expect(planOf(cursorIn(marked), 'y').cautions).toEqual([expect.stringContaining(caution)]);
  });

  test('is not suspected where there is none', () => {
    const project = cursorIn(
      '(ns a (:refer-clojure :exclude [map])) (defn |map "A map." {:arglists \'([map])} [_] {:map "map"}) ; map\n(defprotocol P (f [map]))',
    );
    expect(planOf(project, 'chart')).toMatchObject({ leftOut: [], cautions: [] });
  });
});
