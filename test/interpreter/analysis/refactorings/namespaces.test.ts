import { describe, expect, test } from 'vitest';
import { outcomeOf, refactor, refactorAll } from './refactor';

describe('cleaning the ns form', () => {
  test.each([
    [
      'sorts, with the comments',
      '(ns |a\n  (:require\n   ;; Text.\n   [clojure.string :as str] ; often\n   [clojure.set :refer [union difference select]]))\n(str/trim (union (difference)))',
      '(ns a\n  (:require\n   [clojure.set :refer [difference union]]\n   ;; Text.\n   [clojure.string :as str] ; often\n   ))\n(str/trim (union (difference)))',
    ],
    [
      'leaves Clojure no empty :require',
      '(ns |a (:require [clojure.set :as s] #?(:cljs goog.string)))',
      '(ns a #?(:cljs (:require #?(:cljs goog.string))))',
    ],
    ['removes empty clauses', '(ns |a\n  (:require [clojure.set :as set])\n  (:import (java.util Date)))', '(ns a)'],
    [
      'keeps what is used',
      '(ns |a (:import (java.util Set Date List) java.io.File)) [Set List]',
      '(ns a (:import (java.util List Set))) [Set List]',
    ],
    ['keeps loading what cannot be seen', '(ns |a (:require [some.lib :as lib]))', '(ns a (:require [some.lib]))'],
    [
      'keeps an alias of another platform',
      '(ns |a (:require [clojure.set :as s] [clojure.zip :as z])) #?(:bb (s/union))',
      '(ns a (:require [clojure.set :as s])) #?(:bb (s/union))',
    ],
    [
      'keeps the alias of a discarded keyword',
      '(ns |a (:require [clojure.set :as s] [clojure.zip :as z])) #_::s/k',
      '(ns a (:require [clojure.set :as s])) #_::s/k',
    ],
  ])('%s', (_, before, after) => expect(refactor('cleanNs', before)).toBe(after));

  test('a namespace stays loaded for its methods, its classes and those of what it requires', () => {
    const files = {
      'a.clj':
        '(ns |a\n  (:require [pure :as p]\n            [outer :as o]\n            [types :as t]\n            [methods :as m])\n  (:import (types T)))\nT',
      'pure.clj': '(ns pure) (defmulti f identity) (defmethod f 1 [_])',
      'outer.clj': '(ns outer (:require [specs]))',
      'specs.clj': '(ns specs (:require [clojure.spec.alpha :as s])) (s/def ::k int?)',
      'types.clj': '(ns types) (deftype T [])',
      'methods.clj': '(ns methods) (defmethod print-method ::k [_ _])',
    };
    expect(refactorAll('cleanNs', files)['a.clj']).toBe(
      '(ns a\n  (:require [outer]\n            [types]\n            [methods])\n  (:import (types T)))\nT',
    );
  });

  test('two namespaces that define the same method keep their order', () => {
    const method = (name: string) => `(ns ${name}) (def v 1) (defmethod print-method ::k [_ _])`;
    const files = {
      'a.clj': '(ns |a (:require [z :as z] [y :as y])) [z/v y/v]',
      'y.clj': method('y'),
      'z.clj': method('z'),
    };
    expect(() => refactorAll('cleanNs', files)).toThrow('The ns form is clean.');
  });

  test('two libraries keep their order only if they register the same thing', () => {
    const cleaned = (first: string, second: string) => () =>
      refactorAll('cleanNs', {
        'a.clj': '(ns |a (:require [z :as z] [y :as y])) [z/v y/v]',
        'z.jar!/z.clj': `(ns z) (def v 1) ${first}`,
        'y.jar!/y.clj': '(ns y (:require [inner])) (def v 1)',
        'y.jar!/inner.clj': `(ns inner) ${second}`,
      })['a.clj'];
    const method = (type: string) => `(defmethod print-method ${type} [_ _])`;
    expect(cleaned(method('java.util.Date'), method('Date'))).toThrow('The ns form is clean.');
    expect(cleaned('(extend-protocol p/P String (f [_]))', '(extend-type String P (f [_]))')).toThrow('is clean.');
    expect(cleaned(method('Date'), method('UUID'))()).toMatch(/y :as y\]\s+\[z :as z/);
  });

  test('nothing is sorted across a require that is there for its effects', () => {
    const text = '(ns |a (:require [clojure.zip :as z] some.setup [clojure.set :as s])) (z/up (s/union))';
    expect(() => refactor('cleanNs', text)).toThrow('The ns form is clean.');
  });
});

describe('adding what is missing', () => {
  test.each([
    [
      '(ns a (:require [clojure.set :refer [difference index\n                                     project select]])) |map-invert',
      '(ns a (:require [clojure.set :refer [difference index map-invert\n                                     project select]])) map-invert',
    ],
    ['(ns a) (|str/join [])', '(ns a\n  (:require [clojure.string :as str])) (str/join [])'],
    ['(ns a (:require [clojure.set :as s])) (|union)', '(ns a (:require [clojure.set :as s :refer [union]])) (union)'],
    [
      '(ns a (:import (java.util Date))) (|UUID/randomUUID)',
      '(ns a (:import (java.util Date UUID))) (UUID/randomUUID)',
    ],
    ['(ns a) #?(:clj (|io/file ""))', '(ns a\n  (:require #?(:clj [clojure.java.io :as io]))) #?(:clj (io/file ""))'],
  ])('%j', (before, after) => expect(refactor('addMissing', before)).toBe(after));

  test("an alias means what it does in the project's other files, and no cycle is made", () => {
    const files = {
      'a.clj': '(ns a) (|db/f)',
      'b.clj': '(ns b (:require [store :as db]))',
      'store.clj': '(ns store) (defn f [])',
    };
    expect(refactorAll('addMissing', files)['a.clj']).toContain('[store :as db]');
    expect(() => refactorAll('addMissing', { ...files, 'store.clj': '(ns store (:require [a])) (defn f [])' })).toThrow(
      'a → store → a',
    );
  });

  test('a record is imported with its namespace', () => {
    const files = {
      'a.clj': '(ns a (:require [my-types])) (|Point. 1)',
      'my_types.clj': '(ns my-types) (defrecord Point [x])',
    };
    expect(refactorAll('addMissing', files)['a.clj']).toContain('(:import (my_types Point))');
  });
});

describe('renaming a namespace', () => {
  test('changes its file, its requires, full names, keywords and classes', () => {
    const { changed, cautions, leftOut } = outcomeOf(
      'renameNamespace',
      {
        'p/old_one.clj': '(ns |p.old-one) (defrecord R []) (def k ::k)',
        'p/b.clj':
          '(ns p.b (:require [p.old-one :as o]) (:import (p.old_one R)))\n[o/k p.old-one/k ::o/k :p.old-one/k #:p.old-one{:k 1} \'p.old-one (p.old_one.R.) #p.old_one.R{} p.old-one.more/x]\n"p.old-one/k"',
        'p/c.clj': '(ns p.c (:require [p [b :as b] [old-one :as o]]))',
        'deps.edn': '{:main-opts ["-m" "p.old-one"] :exec-fn p.old-one/k}',
      },
      'q.new-one',
    );
    expect(changed).toEqual({
      'q/new_one.clj': '(ns q.new-one) (defrecord R []) (def k ::k)',
      'p/b.clj':
        '(ns p.b (:require [q.new-one :as o]) (:import (q.new_one R)))\n[o/k q.new-one/k ::o/k :q.new-one/k #:q.new-one{:k 1} \'q.new-one (q.new_one.R.) #q.new_one.R{} p.old-one.more/x]\n"p.old-one/k"',
      'p/c.clj': '(ns p.c (:require [p.b :as b]\n                  [q.new-one :as o]))',
      'deps.edn': '{:main-opts ["-m" "q.new-one"] :exec-fn q.new-one/k}',
    });
    expect(cautions).toEqual([expect.stringContaining('not in data kept elsewhere')]);
    expect(leftOut).toEqual([{ file: 'p/b.clj', reason: expect.stringContaining('line 3') }]);
  });

  test('a name of one part is told from locals and from keywords of the same name', () => {
    const files = {
      'order.clj': '(ns |order) (defn f [order] (:order/id order))',
      'b.clj': '(ns b (:require order)) (order/f)',
    };
    expect(refactorAll('renameNamespace', files, 'sale')).toEqual({
      'sale.clj': '(ns sale) (defn f [order] (:order/id order))',
      'b.clj': '(ns b (:require sale)) (sale/f)',
    });
  });

  test.each([
    ['p.b', /already is a namespace/],
    ['clojure.string', /already is a namespace/],
    ['p/x', /cannot be the name/],
    ['q.a', /loads "part"/],
  ])('refuses %s', (name, reason) =>
    expect(() =>
      refactorAll('renameNamespace', { 'p/a.clj': '(ns |p.a) (load "part")', 'p/b.clj': '(ns p.b)' }, name),
    ).toThrow(reason),
  );
});
