import { describe, expect, test } from 'vitest';
import { completionsAt } from '../../../../interpreter/analysis/queries/completion';
import { receiverClassAt } from '../../../../interpreter/analysis/queries/java-classes';
import { signatureAt } from '../../../../interpreter/analysis/queries/signature';
import { applyEdits } from '../../../../interpreter/syntax/editing/edits';
import { cursorIn, projectOf } from '../project';

const NS = '(ns a (:require [shop.order :as order]) (:import (java.time LocalDate) (java.util ArrayList)))\n';
const inShop = (code: string) =>
  projectOf({
    'a.clj': NS + code,
    'shop/order.clj': '(ns shop.order) (def sample {::lines [{:line/price 1}] :note "" :404 1}) (made-by-macro made)',
    'shop/specs.clj': '(ns shop.specs) [:shop.order/status]',
  });
const candidatesIn = (code: string) => completionsAt(inShop(code))?.candidates ?? [];

describe('a completion is valid where it is put, and means what it shows', () => {
  test.each([
    ['(let [{:keys [lines|]} 1])', ['shop.order/lines', 'note'], ['order/lines', '404']],
    ['(let [{:keys [lines|]}])', ['shop.order/lines'], ['line-seq']],
    ['(let [{:keys [|]} 1])', ['note'], ['map']],
    ['(let [{:keys [::order/l|]} 1])', ['::order/lines'], ['order/lines']],
    ['(let [{:line/keys [pri|]} 1])', ['price'], ['line/price', 'note']],
    ['(let [{::order/keys [l|]} 1])', ['lines', 'status'], ['price']],
    ['(::order/|)', ['::order/lines', '::order/status'], [':note']],
    ['#::order{:l|}', [':lines', ':_/note', ':line/price'], [':note']],
    ['#::order{:lines :n|}', [':note'], [':_/note']],
    ['(defn f [^Str|] 1)', ['String', 'long', 'java.util.stream.Stream'], ['try', 'str']],
    ['(defn f [^Loc| d] 1)', ['LocalDate'], ['locking']],
    ['(def ^:slow b 1) (def ^:dyn| a 1)', [':dynamic', ':slow'], ['dosync', ':dyn', ':note']],
    ['(try (catch Ex|))', ['Exception'], ['ex-info']],
    ['(ArrayList/|)', ['ArrayList/new', 'ArrayList/.add'], ['ArrayList/of']],
    ['(. Math sq|)', ['sqrt'], ['seq']],
    ['(.. (LocalDate/now) (plusDays 1) (getY|))', ['getYear'], ['get-in']],
    ['(clojure.se|)', ['clojure.set/'], ['clojure.set']],
    ["(in-ns 'shop.o|)", ['shop.order'], []],
  ])('in %s', (code, wanted, unwanted) => {
    const offered = candidatesIn(code).map(({ text }) => text);
    expect(wanted.filter((text) => !offered.includes(text))).toEqual([]);
    expect(offered.filter((text) => unwanted.includes(text))).toEqual([]);
  });

  test.each(['(let [{:strs [n|]} 1])', '#ins|', '(f ^{:doc "ma|"} x)', '(f \\ne|)', '(f #_"ma|")'])(
    'nothing is offered in %s',
    (code) => expect(candidatesIn(code)).toEqual([]),
  );

  test.each(['(f ^Str|)', '(f @Str|)', '(f #_Str|)', '^Str| f'])('in %s it replaces just the name', (code) => {
    const project = cursorIn(code);
    expect(project.analysis.text.slice(completionsAt(project)?.start, project.offset)).toBe('Str');
  });

  test('the full name of a var brings the require of its namespace', () => {
    const project = cursorIn('(ns a)\n(clojure.set/|)');
    const { edit } = completionsAt(project).candidates.find(({ text }) => text === 'clojure.set/union');
    expect(applyEdits(project.analysis.text, [edit])).toMatch(/\(:require \[?clojure.set/);
  });
});

describe('the class of an object', () => {
  test.each([
    ['(.x| (ArrayList.))', 'ArrayList'],
    ['(.x| (new ArrayList))', 'ArrayList'],
    ['(.x| (ArrayList/new))', 'ArrayList'],
    ['(.x| (LocalDate/now))', 'LocalDate'],
    ['(.x| System/out)', 'PrintStream'],
    ['(.x| ^LocalDate (f))', 'LocalDate'],
    ['(fn [^LocalDate d] (when d (.x| d)))', 'LocalDate'],
    ['(try (catch Exception e (.x| (.getCause e))))', 'Throwable'],
    ['(.x| 1.5M)', 'BigDecimal'],
    ['(.x| #uuid "0")', 'UUID'],
    ['(.x| (str 1))', 'String'],
    ['(let [a (LocalDate/now) a (.atStartOfDay a)] (.x| a))', 'LocalDateTime'],
    ['(for [n [1] :let [d (LocalDate/now)]] (.x| d))', 'LocalDate'],
    ['(-> (LocalDate/now) (.plusDays 1) .getMonth .x|)', 'Month'],
    ['(some-> "a" (StringBuilder.) (.append 1) (.x| 2))', 'StringBuilder'],
    ['(doto (ArrayList.) (.add 1) (.x| "a"))', 'ArrayList'],
    ['(def today (LocalDate/now)) (.x| today)', 'LocalDate'],
    ['(defn day ^LocalDate [] 1) (.x| (day))', 'LocalDate'],
    ['(for [d (ArrayList.)] (.x| d))', undefined],
    ['(let [[d] (ArrayList.)] (.x| d))', undefined],
    ['(.x| (.get (ArrayList.) 0))', undefined],
    ['(-> (LocalDate/now) f (.x| "a"))', undefined],
    ['(fn [str] (.x| (str 1)))', undefined],
    ['(def a b) (def b a) (.x| a)', undefined],
  ])('in %s is %s', (code, simpleName) => {
    const { analysis, offset } = inShop(code);
    expect(receiverClassAt(analysis, offset)?.split('.').at(-1)).toBe(simpleName);
  });

  test('is guessed from the nearest local before the object is typed, and the guess is marked', () => {
    const matching = candidatesIn('(try (catch Exception e (.getM|)))').filter(({ text }) => text.startsWith('.getM'));
    expect(matching[0]).toMatchObject({ text: '.getMessage', detail: 'guess: Exception' });
    expect(candidatesIn('(.len| "a")').filter(({ detail }) => detail.startsWith('guess'))).toEqual([]);
  });

  test.each([
    ['(let [d (LocalDate/now)] (.format d |))', 'method', 'LocalDate'],
    ['(fn [d] (.format d |))', 'method, a guess', 'LocalDate'],
    ['(.toString 1 |)', 'method', 'Object'],
    ['(Long/toString |)', 'static method', 'long'],
  ])('decides the parameters in %s', (code, kind, first) => {
    const { description, parameters } = signatureAt(inShop(code));
    expect([description.kind, parameters[0]]).toEqual([kind, first]);
  });
});

test('a var that a macro made is named in full, and takes its parameters from the running program', () => {
  const project = inShop('(-> 1 (order/made |))');
  expect(signatureAt(project)?.description).toMatchObject({ title: 'shop.order/made', arglists: [] });
  expect(signatureAt(project, ['[a]', '[a b]'])).toMatchObject({ parameters: ['a', 'b'], active: 1 });
});
