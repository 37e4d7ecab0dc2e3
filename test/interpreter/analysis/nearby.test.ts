// In a long file, completion and parameters come from the changed forms alone. They must be those of a whole analysis.
import { expect, test } from 'vitest';
import { completionsAt } from '../../../interpreter/analysis/queries/completion';
import { signatureAt } from '../../../interpreter/analysis/queries/signature';
import { projectOf } from './project';

const filler = (name) =>
  Array.from({ length: 500 }, (_, n) => `(defn ${name}-${n} [items]\n  (map :${name} items))\n\n`).join('');
const fileWith = (middle) =>
  `(ns a (:require [clojure.string :as str]))\n${filler('early')}${middle}\n${filler('late')}(ns b)\n(def elsewhere 1)\n`;

function answersAt(viewpoint) {
  const completions = completionsAt(viewpoint);
  const candidates = completions?.candidates.map(({ text, kind, detail, edit }) =>
    [text, kind, detail, edit?.start].join(),
  );
  return { ...completions, candidates: new Set(candidates), signature: signatureAt(viewpoint) };
}

/** The views of the text after an edit. `|` marks the cursor. */
function afterEdit(before, marked) {
  const { codebase } = projectOf({ 'a.clj': before });
  const offset = marked.indexOf('|');
  codebase.setBuffer('a.clj', marked.replace('|', ''));
  const near = { codebase, offset, analysis: codebase.analysisNear('a.clj', offset) };
  return { near, whole: { ...near, analysis: codebase.analysisOf('a.clj') } };
}

test.each([
  ['', '(defn f [price] (early-3 pr|))'],
  ['(defn f [price] 1)', '(defn renamed [price]\n  (str/join |))'],
  ['(defn f [price] 1)', '(defn f [price]\n  (let [total 1] (str/|'],
  ['(def gone 1)\n(def kept 2)', '(def kept 2)\n(g|)'],
  ['(defn f [])', '(defn f [] {:own 1 :|})'],
  ['(defn f [])', '(defn f [] (set/|))'],
  ['(defn f [])', "(require '[clojure.set :as s])\n(defn f [] (s/union |))"],
  ['(defn f [x] (inc x))', '(defn f [x] (-> x (early-1 |)))'],
  ['(defn f [])', '(defn f [] "(map |")'],
  ['(defn f [])', '; (map |\n(defn f [])'],
])('from %j to %j', (before, after) => {
  const { near, whole } = afterEdit(fileWith(before), fileWith(after));
  expect(near.analysis.forms.length).toBeLessThan(6);
  expect(answersAt(near)).toEqual(answersAt(whole));
});

test.each([
  ['the ns form changes', fileWith('').replace(':as str', ':as s|')],
  ['the cursor is far from the edit', `${fileWith('(def x 1)')}(|)`],
])('the whole file is analysed when %s', (_, marked) => {
  const { near, whole } = afterEdit(fileWith(''), marked);
  expect(near.analysis).toBe(whole.analysis);
});

test('what was read nearby leaves no trace', () => {
  const { codebase } = projectOf({ 'a.clj': fileWith('(f)') });
  const offered = (middle) => {
    const marked = fileWith(middle);
    const offset = marked.indexOf('|');
    codebase.setBuffer('a.clj', marked.replace('|', ''));
    return completionsAt({ codebase, offset, analysis: codebase.analysisNear('a.clj', offset) }).candidates.map(
      ({ text }) => text,
    );
  };
  expect(offered("(require '[clojure.set :as s]) (def brief 1) (|)")).toEqual(expect.arrayContaining(['s/', 'brief']));
  expect(offered('(|)').filter((text) => text === 's/' || text === 'brief')).toEqual([]);
});
