import { expect, test } from 'vitest';
import { requiredNamespaces } from '../../../../interpreter/syntax/outline/namespace-outline';
import { parse } from '../../../../interpreter/syntax/tree';
import { definedNames } from '../../../../interpreter/syntax/outline/defined-names';

test.each([
  ['(def ^:private a 1) (defn b [] (c))', 'a b'],
  ['(let [x 1] (t/deftest a)) (comment (def b 2))', 'a b'],
  ['(defprotocol P "Doc." (area [s]))', 'P area'],
  ['(defrecord R [a]) (deftype T [])', '->R map->R ->T'],
  ['(declare a b) (defmethod m :k []) (default-value x)', 'a b'],
  ['#_(def gone 1) (def here 2)', 'here'],
])('%s defines %s', (text, names) => expect([...definedNames(parse(text))].join(' ')).toBe(names));

test.each([
  ['(ns a (:require b [c :as x] [d :refer [e]] :reload) (:import f.G))', 'b c d'],
  ['(ns a (:use (b c [d :as x])))', 'b.c b.d'],
  ['(ns a (:require #_b #?(:clj [c :as x]) #?@(:clj [[d] [e :as y]])))', 'c d e'],
  ['(def a 1)', ''],
])('%s requires %s', (text, names) => expect(requiredNamespaces(parse(text)).join(' ')).toBe(names));
