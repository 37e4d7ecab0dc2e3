import { expect, test } from 'vitest';
import { output } from '../../evaluate';

test.each([
  ['(fn [x] (.length x))', "reference to field length can't be resolved."],
  ['(fn [f] (let [y (f)] (.charAt y 0)))', "call to method charAt can't be resolved (target class is unknown)."],
  ['(fn [m] (.length (or (:a m) "")))', "reference to field length can't be resolved."],
  ['(fn [xs] (.length (first xs)))', "reference to field length can't be resolved."],
  [
    '(fn [[x]] (.toString x) (.charAt x 0))',
    "call to method charAt on java.lang.Object can't be resolved (no such method).",
  ],
  ['(fn [m] (.length (if m ^String (:a m) (format ""))) (.longValue (parse-long m)))', undefined],
  ['(fn [x & more] (.first more) (-> x ^String first .length) (.start (proxy [Thread] [])))', undefined],
  ['(fn [^String x] (let [y x] (.length y)))', undefined],
  ['(fn [x] (.length ^String x) (String/.length x) (.length (str x)))', undefined],
  ['(do (defn text ^String [] "") (.length (text)))', undefined],
  ['(do (defprotocol Sized (size [x])) (extend-type String Sized (size [s] (.length s))))', undefined],
  ['(proxy [Object] [] (toString [] (str (.hashCode this))))', undefined],
])('the reflection warning for %s', (code, warning) => {
  const written = output(`(binding [*warn-on-reflection* true] (eval '${code}))`);
  expect(written.replace(/^Reflection warning, .* - /, '').trim()).toBe(warning ?? '');
});
