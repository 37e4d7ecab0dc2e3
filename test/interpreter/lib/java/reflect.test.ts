import { expect, test } from 'vitest';
import { answers } from '../../answers';
import { output } from '../../evaluate';

answers(
  'reflection',
  [
    [
      `(->> (r/reflect java.util.Stack) :members (filter #(= 'search (:name %))) first (into {}))`,
      '{:name search, :return-type int, :declaring-class java.util.Stack, :parameter-types [java.lang.Object], :exception-types [], :flags #{:public :synchronized}}',
    ],
    [
      `(dissoc (r/reflect java.io.Closeable :ancestors true) :members)`,
      '{:bases #{java.lang.AutoCloseable}, :flags #{:interface :public :abstract}, :ancestors #{java.lang.AutoCloseable}}',
    ],
    [`(some #(when (= 'MAX_VALUE (:name %)) (:type %)) (:members (r/reflect 1)))`, 'long'],
    [
      `(deftype Box [item]) (some #(when (= 'item (:name %)) (:flags %)) (:members (r/reflect Box)))`,
      '#{:public :final}',
    ],
    [`(str (.getMethod java.io.File "getName" nil))`, '"public java.lang.String java.io.File.getName()"'],
    [`(.invoke (.getMethod String "concat" (into-array [String])) "a" (object-array ["b"]))`, '"ab"'],
    [`(.get (.getField Long "SIZE") nil)`, '64'],
    [`(.getMethod String "nope" nil)`, { throws: 'NoSuchMethodException: java.lang.String.nope()' }],
    [`(java.lang.reflect.Modifier/toString (.getModifiers String))`, '"public final"'],
  ],
  `(require '[clojure.reflect :as r])`,
);

test.each([
  ['(fn [x] (.length x))', "reference to field length can't be resolved."],
  ['(fn [f] (let [y (f)] (.charAt y 0)))', "call to method charAt can't be resolved (target class is unknown)."],
  ['(fn [^String x] (let [y x] (.length y)))', undefined],
  ['(fn [x] (.length ^String x) (String/.length x) (.length (str x)))', undefined],
  ['(do (defn text ^String [] "") (.length (text)))', undefined],
  ['(do (defprotocol Sized (size [x])) (extend-type String Sized (size [s] (.length s))))', undefined],
  ['(proxy [Object] [] (toString [] (str (.hashCode this))))', undefined],
])('the reflection warning for %s', (code, warning) => {
  const written = output(`(binding [*warn-on-reflection* true] (eval '${code}))`);
  expect(written.replace(/^Reflection warning, .* - /, '').trim()).toBe(warning ?? '');
});
