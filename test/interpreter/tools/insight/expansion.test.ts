import { expect, test } from 'vitest';
import type { Form } from '../../../../interpreter/protocol/insight';
import { evaluate } from '../../evaluate';
import { ask, more } from './ask';

/** A call of a macro is marked with `!`. */
const text = (form: Form): string =>
  'text' in form ? form.text : `${form.macro ? '!' : ''}${form.open}${form.items.map(text).join(' ')}${form.close}`;

function read(code: string) {
  evaluate(`(require '[clojure.string :as s]) (defmacro twice [x] \`(let [v# ~x] (s/join [v# v# Long/MAX_VALUE])))
    (defmacro one [] 1) (defmacro locals [] (vec (sort (keys &env)))) (defmacro again [] '(again))
    (defmacro endless [] (range)) (defmacro broken [] (/ 1 0))`);
  return ask({ kind: 'read-form', namespace: 'user', code });
}
const expand = ({ handle }: { handle: number }, path: number[], isDeep = false) =>
  ask({ kind: 'expand', namespace: 'user', handle, path, isDeep });

test('one step uses short names, and the next keeps the gensyms', () => {
  const first = expand(read('(twice (one))'), []);
  const [name] = /v__\w+/.exec(text(first.form)) ?? [];
  expect(text(first.form)).toBe(`!(let [${name} !(one)] (s/join [${name} ${name} Long/MAX_VALUE]))`);
  expect(text(expand(first, [1, 1]).form)).toBe(text(first.form).replace('!(one)', '1'));
});

test('a step of a threading macro is no call yet', () =>
  expect(text(read('(-> (one) (or (one)))').form)).toBe('!(-> !(one) (or !(one)))'));

test.each([
  ["['(one) {(one) #{(one)}}]", "['(one) {1 #{1}}]"],
  ['(let* [a (one) one inc b (one)] (one))', '(let* [a 1 one inc b (one)] (one))'],
  ['(fn* ([one] (one)) ([] (one)))', '(fn* ([one] (one)) ([] 1))'],
  ['(let* [a 1] (fn* [b] (locals)))', '(let* [a 1] (fn* [b] [a b]))'],
  ['(. x (one (one)))', '(. x (one 1))'],
  ['(try (one) (catch Exception one (one)))', '(try 1 (catch Exception one (one)))'],
  ['(let* [inc 1] (clojure.core/inc (clojure.core/dec inc)))', '(let* [inc 1] (clojure.core/inc (dec inc)))'],
])('all of %s', (code, expanded) => expect(text(expand(read(code), [], true).form)).toBe(expanded));

test.each([
  '(loop [[x & xs] [1 2] {:keys [y] :or {y 2}} {}] (if xs (recur xs {}) (cond-> x y (+ y))))',
  "(case 'one (one when) (when true :a) :b)",
  '(letfn [(f [n] (if-let [m (and (pos? n) n)] (f (dec m)) (one)))] (f 2))',
  '(str (reify Object (toString [_] (str (one)))))',
])('the full expansion of %s has no macro left, and the same value', (code) => {
  const expanded = text(expand(read(code), [], true).form);
  expect(expanded).not.toMatch(/!\(/);
  expect(more(expanded)).toBe(more(code));
});

test.each([
  ['(again)', 'does not end'],
  ['(endless)', 'too large'],
  ['(broken)', 'zero'],
])('%s is a problem, not a hang', (code, problem) => expect(() => expand(read(code), [], true)).toThrow(problem));
