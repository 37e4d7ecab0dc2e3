import { describe, expect, test } from 'vitest';
import { occurrenceAt } from '../../../../interpreter/analysis/model';
import { completionsAt } from '../../../../interpreter/analysis/queries/completion';
import { describe as describeTarget, siteOf } from '../../../../interpreter/analysis/queries/describe';
import { signatureAt } from '../../../../interpreter/analysis/queries/signature';
import { applyEdits } from '../../../../interpreter/syntax/editing/edits';
import { cursorIn, projectOf } from '../project';

type Project = ReturnType<typeof projectOf>;

function targetIn({ analysis, offset }: Project) {
  const target = occurrenceAt(analysis, offset)?.target;
  if (!target) throw new Error('There is no name at the cursor.');
  return target;
}

const LIBRARY =
  '(ns my.lib) (defn greet "Says hello.\n  Politely." [name] name) (defn- hidden []) (defrecord Point [x])';

describe('completion', () => {
  const offered = (marked: string) =>
    completionsAt(projectOf({ 'a.clj': marked, 'my/lib.clj': LIBRARY }))?.candidates.map(({ text }) => text);

  test.each([
    ['(fn [{:keys [price]}] (let [total 1] (+ |)))', ['price', 'total', 'map', 'if'], []],
    ['(let [early 1] early) (let [a | late 2])', [], ['early', 'late']],
    ['(defn f [price]\n  (inc pr|\n\n(defn g [])', ['price', 'g'], []],
    ['(ns a (:require [my.lib :as lib])) (l|)', ['lib/'], ['greet']],
    ['(ns a (:require [my.lib :as lib])) (lib/|)', ['lib/greet', 'lib/->Point'], ['lib/hidden', 'map']],
    ['(ns a (:require [my.lib :refer [g|]]))', ['greet'], ['map']],
    ['(ns a (:require [my|]))', ['my.lib', 'clojure.string'], ['map']],
    ['(ns a (:import (java.util Arr|)))', ['ArrayList'], ['String']],
    ['(ns a) {:price 1 :a/id 2} :p|', [':price', '::id'], [':p']],
    ['{:price 1} (fn [{:keys [p|]}])', ['price'], ['map']],
    ['(Math/|)', ['Math/sqrt', 'Math/PI'], []],
    ['(fn [^String s] (.| s))', ['.toUpperCase'], ['.put']],
    ['(doto (java.util.HashMap.) (.p|))', ['.put'], ['.toUpperCase']],
  ])('in %j', (marked, wanted, unwanted) => {
    expect(offered(marked)).toEqual(expect.arrayContaining(wanted));
    expect(offered(marked)?.filter((text) => unwanted.includes(text))).toEqual([]);
  });

  test.each(['"ma|"', '(a ; ma|\n)', '(defn ma|)', '(let [ma| 1])', '12|'])('offers nothing in %j', (marked) =>
    expect(offered(marked)).toBeUndefined(),
  );

  test('brings the require of a customary alias', () => {
    const project = cursorIn('(ns a)\n(str/|)');
    const edit = completionsAt(project)?.candidates.find(({ text }) => text === 'str/join')?.edit;
    expect(applyEdits(project.analysis.text, edit ? [edit] : [])).toContain('(:require [clojure.string :as str])');
  });
});

describe('descriptions and definitions', () => {
  test('reach into a jar', () => {
    const project = projectOf({
      'a.clj': '(ns a (:require [my.lib :as l])) (l/gre|et 1)',
      'x.jar!/my/lib.clj': LIBRARY,
    });
    const start = LIBRARY.indexOf('greet');
    expect(siteOf(project, targetIn(project))).toEqual({ file: 'x.jar!/my/lib.clj', start, end: start + 5 });
    expect(describeTarget(project, targetIn(project))).toMatchObject({
      title: 'my.lib/greet',
      arglists: ['[name]'],
      doc: 'Says hello.\nPolitely.',
    });
  });

  test.each([
    ['(pe|ek [])', 'clojure.core/peek', '[coll]'],
    ['(Math/sq|rt 1)', 'java.lang.Math/sqrt', '[double]'],
    ['(.char|At "a" 0)', 'java.lang.String/charAt', '[String int]'],
    ['(i|f 1 2)', 'if', expect.stringContaining('test')],
  ])('of %s come from the declarations', (marked, title, arglist) => {
    const project = cursorIn(marked);
    expect(describeTarget(project, targetIn(project))).toMatchObject({
      title,
      arglists: expect.arrayContaining([arglist]),
    });
  });

  test.each([
    ['(def x 1) (let [x 2] (fn [x] 1) |x)', 16],
    ['(declare f) (f|) (defn f [])', 22],
    ['(defrecord R []) (R|. )', 11],
  ])('finds the definition in %s', (marked, start) => {
    const project = cursorIn(marked);
    expect(siteOf(project, targetIn(project))?.start).toBe(start);
  });
});

test.each([
  ['(f |)', 'a'],
  ['(f 1 |)', '{:keys [b]}'],
  ['(f 1 2 3 4 [|])', 'more'],
  ['(-> 1 (f |))', '{:keys [b]}'],
  ['(f 1 (f |))', 'a'],
])('the parameter at %s', (call, expected) => {
  const signature = signatureAt(cursorIn(`(defn f ([a] a) ([a {:keys [b]} & more] a)) ${call}`));
  expect(signature?.parameters[signature.active]).toBe(expected);
});
