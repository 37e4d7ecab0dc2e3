import { describe, expect, test } from 'vitest';
import { occurrenceAt } from '../../../../interpreter/analysis/model';
import { siteOf } from '../../../../interpreter/analysis/queries/describe';
import { referencesTo } from '../../../../interpreter/analysis/queries/references';
import { projectOf } from '../project';

/** How many times each file names what is at the cursor. */
function counts(files: Record<string, string>) {
  const { codebase, analysis, offset } = projectOf(files);
  const found = [...referencesTo(codebase, analysis, occurrenceAt(analysis, offset).target)].filter(Boolean);
  return Object.fromEntries(found.map(({ analysis, occurrences }) => [analysis.file, occurrences.length]));
}

/** The file of the definition, and the text from there on. */
function definition(files: Record<string, string>) {
  const viewpoint = projectOf(files);
  const site = siteOf(viewpoint, occurrenceAt(viewpoint.analysis, viewpoint.offset).target);
  return `${site.file} ${viewpoint.files[site.file].slice(site.start)}`;
}

test.each([
  ['a.edn', '{:shop.order/id 4}'],
  ['a.edn', '[#:shop.order{:id 4 :_/id 5 :other/id 6 :n :id}]'],
  ['a.clj', '(fn [#:shop.order{:keys [id]}] id)'],
  ['a.clj', '(ns a (:require [shop.order :as o])) (fn [#::o{:keys [id]}] id)'],
  ['a.clj', '(fn [#:other{_/n :shop.order/id}] n)'],
  ['a.clj', "'#:shop.order{:id 4}"],
  ['a.clj', "'^:shop.order/id x"],
  ['a.clj', '(ns a (:require [shop.order :as o])) `#::o{:id 4}'],
])('a keyword is found in %s %s', (file, text) => {
  expect(counts({ 'shop/order.clj': '(ns shop.order) ::i|d', [file]: text })).toEqual({
    'shop/order.clj': 1,
    [file]: 1,
  });
  expect(projectOf({ [file]: text }).analysis.findings).toEqual([]);
});

test.each([
  ['|:shop.order/id', 'keyword :shop.order/id'],
  [':shop.or|der/id', 'keyword :shop.order/id'],
  ['|::s/id', 'keyword :clojure.set/id'],
  ['::s|/id', 'alias s'],
  ['|s/union', 'var union'],
  ['s|/union', 'alias s'],
  ['(|.length "")', 'member length'],
])('the cursor in %s is on the %s', (text, expected) => {
  const { analysis, offset } = projectOf({ 'a.clj': `(ns a (:require [clojure.set :as s])) ${text}` });
  const { kind, name } = occurrenceAt(analysis, offset).target;
  expect(`${kind} ${name}`).toBe(expected);
});

test('the definition of a keyword is its spec', () => {
  const spec = '(ns lib (:require [clojure.spec.alpha :as s])) (s/def ::id int?)';
  expect(definition({ 'a.clj': ':lib/i|d', 'x.jar!/lib.clj': spec })).toBe('x.jar!/lib.clj ::id int?)');
  expect(definition({ 'lib.clj': `${spec} |::id` })).toBe('lib.clj ::id int?) ::id');
});

describe('a namespace in two files', () => {
  const files = {
    'app/big.clj': '(ns app.big (:require [lib :as l])) (defn base []) (load "big_impl") (more)',
    'app/big_impl.clj': "(in-ns 'app.big) (defn more [] (base) (l/f))",
    'lib.clj': '(ns lib) (defn f [])',
    'user.clj': '(ns user (:require [app.big :as big])) (big/more)',
  };
  const at = (file: string, name: string) => ({ ...files, [file]: files[file].replace(name, `|${name}`) });

  test('each sees the vars and aliases of the other', () => {
    expect(counts(at('app/big.clj', 'base'))).toEqual({ 'app/big.clj': 1, 'app/big_impl.clj': 1 });
    expect(counts(at('app/big_impl.clj', 'more'))).toEqual({ 'app/big.clj': 1, 'app/big_impl.clj': 1, 'user.clj': 1 });
    expect(counts(at('lib.clj', 'f []'))).toEqual({ 'lib.clj': 1, 'app/big_impl.clj': 1 });
    expect(definition(at('user.clj', 'more'))).toBe('app/big_impl.clj more [] (base) (l/f))');
    expect(projectOf(at('app/big_impl.clj', 'more')).analysis.findings).toEqual([]);
  });

  test('an edit of the loaded file is seen', () => {
    const { codebase } = projectOf(at('user.clj', 'more'));
    codebase.setBuffer('app/big_impl.clj', "(in-ns 'app.big) (defn more [x] x)");
    expect(codebase.analysisOf('user.clj').findings.map(({ rule }) => rule)).toEqual(['invalid-arity']);
  });
});

test("a library's var is also found in that library", () => {
  expect(
    counts({
      'a.clj': '(ns a (:require [h.util :as u])) (u/|uri)',
      'h.jar!/h/util.clj': '(ns h.util) (defn uri [])',
      'h.jar!/h/link.clj': '(ns h.link (:require [h.util :refer [uri]])) (uri)',
    }),
  ).toEqual({ 'a.clj': 1, 'h.jar!/h/util.clj': 1, 'h.jar!/h/link.clj': 2 });
});
