import { describe, expect, test } from 'vitest';
import { refactor, refactorBody } from './refactor';

describe('threading', () => {
  test.each([
    ['threadFirst', '(|f (g a) b)', '(-> (g a) (f b))'],
    ['threadFirst', '(-> (g| a) (f b))', '(-> a g (f b))'],
    ['threadFirstAll', '|(assoc (update (:k m) :n inc) :a 1)', '(-> m\n    :k\n    (update :n inc)\n    (assoc :a 1))'],
    ['threadFirstAll', '|(f (g (let [x a] x)))', '(-> (let [x a] x) g f)'],
    ['threadFirstAll', '|(.length ^String (f a))', '(-> a ^String (f) .length)'],
    ['threadFirstAll', '(map #(f| (g %)) xs)', '(map #(-> % g f) xs)'],
    ['threadLast', '(|map inc (filter odd? xs))', '(->> (filter odd? xs) (map inc))'],
    [
      'threadLastAll',
      '(|reduce +\n        ;; Odd ones.\n        (filter odd? xs))',
      '(->> xs\n     (filter odd?)\n     ;; Odd ones.\n     (reduce +))',
    ],
    [
      'threadLastAll',
      '(|map (fn [x]\n       (f x))\n     (rest xs))',
      '(->> xs\n     rest\n     (map (fn [x]\n            (f x))))',
    ],
    ['threadFirst', '(let [-> 1] (|f a))', '(let [-> 1] (clojure.core/-> a f))'],
    ['unwind', '(-> |m :k (f b) g)', '(-> (:k m) (f b) g)'],
    ['unwind', '(->> xs (map| inc))', '(map inc xs)'],
    ['unwindAll', '(-> m ; whole\n    :k|\n    (f b))', '; whole\n(f (:k m) b)'],
    ['unwindAll', '(map #(-> |% ^String (g) .length) xs)', '(map #(.length ^String (g %)) xs)'],
  ])('%s %j', (id, before, after) => expect(refactorBody(id, before)).toBe(after));

  test.each([
    ['threadFirst', "'(f| a)", /quoted/],
    ['threadFirst', '(unknown (f| a))', /given to unknown, which may be a macro/],
    ['threadFirst', '(->> xs (map| inc))', /a step of ->>/],
    ['threadFirst', '(case a (f| b) 1)', /not known to be an expression/],
    ['threadLast', '(f| a #?(:clj b))', /depends on the platform/],
    ['unwind', '(some-> |m :k)', /may skip a step/],
    ['unwindAll', '(-> |m #?(:clj f :cljs g))', /not a plain call/],
  ])('%s refuses %j', (id, before, reason) => expect(() => refactorBody(id, before)).toThrow(reason));
});

describe('anonymous functions', () => {
  test.each([
    ['shorthandToFn', '#(f| % %1 %3 %&)', '(fn [x _ z & more] (f x x z more))'],
    ['shorthandToFn', '(let [x 1] #(+| x %))', '(let [x 1] (fn [x2] (+ x x2)))'],
    ['shorthandToFn', '#(f| % ; why\n    a)', '(fn [x]\n  (f x ; why\n     a))'],
    ['shorthandToFn', '`(map #(inc| %) ~xs)', '`(map (fn [x#] (inc x#)) ~xs)'],
    ['fnToShorthand', '(fn| [x] (f x a))', '#(f % a)'],
    ['fnToShorthand', '(fn| [_ y & r] [y r])', '#(vector %2 %&)'],
    ['fnToShorthand', '(fn| [^String s] (prn s) (.length s))', '#(do (prn ^String %) (.length ^String %))'],
    ['fnToShorthand', '(fn| [x] (let [x (f x)] x))', '#(let [x (f %)] x)'],
  ])('%s %j', (id, before, after) => expect(refactorBody(id, before)).toBe(after));

  test.each([
    ['(fn| [x y] (f x))', /y is not used/],
    ['(fn| [[x]] x)', /take an argument apart/],
    ['(fn| self [x] (self x))', /uses its own/],
    ['(fn| [x] (map #(f x %) xs))', /inside another/],
    ['(fn| [x] {:pre [x]} x)', /:pre/],
    ['(fn| [^long x] (inc x))', /metadata/],
    ['(fn| [x] (unknown {:keys [x]} x))', /may be a macro/],
  ])('fnToShorthand refuses %j', (before, reason) =>
    expect(() => refactorBody('fnToShorthand', before)).toThrow(reason),
  );
});

describe('extracting a binding', () => {
  test.each([
    ['wraps the statement', '(f (g |(inc a)))', '(let [n (inc a)]\n  (f (g n)))'],
    ['joins a let', '(let [x 1] ; one\n  (f |(g x)))', '(let [x 1\n      n (g x)] ; one\n  (f n))'],
    ['goes before the binding that it is in', '(let [x (f |(g a))] x)', '(let [n (g a)\n      x (f n)] x)'],
    ['keeps the order of effects', '(f (g a) |(g b))', '(f (g a) (let [n (g b)]\n           n))'],
    [
      'stays after an earlier statement',
      '(let [x 1]\n  (f x)\n  (g |(g x)))',
      '(let [x 1]\n  (f x)\n  (let [n (g x)]\n    (g n)))',
    ],
    ['stays in its branch', '(if a (f |(g b)) 0)', '(if a (let [n (g b)]\n        (f n)) 0)'],
    ['stays lazy', '(for [x xs] (f |(g a)))', '(for [x xs] (let [n (g a)]\n              (f n)))'],
    ['replaces pure repeats', '(if (pos? |(count xs)) (count xs) 0)', '(let [n (count xs)]\n  (if (pos? n) n 0))'],
    ['keeps repeats with effects', '[|(f a) (f a)]', '(let [n (f a)]\n  [n (f a)])'],
    [
      'keeps a repeat after an effect',
      '[|(count xs) (f xs) (count xs)]',
      '(let [n (count xs)]\n  [n (f xs) (count xs)])',
    ],
    [
      'keeps recur in tail position',
      '(loop [i 0]\n  (recur |(inc i)))',
      '(loop [i 0]\n  (let [n (inc i)]\n    (recur n)))',
    ],
  ])('%s', (_, before, after) => expect(refactorBody('extractBinding', before, 'n')).toBe(after));

  test.each([
    ['(f a |(g b))', 'a', /already used/],
    ['(f |(g b))', 'a b', /cannot be a name/],
    ['(loop [] |(when a (recur)))', 'n', /recur/],
    ['(-> a |(f b))', 'n', /step/],
  ])('refuses %j', (before, name, reason) =>
    expect(() => refactorBody('extractBinding', before, name)).toThrow(reason),
  );
});

describe('extracting a function', () => {
  test.each([
    [
      ';; Sums.\n(defn f [a ^String s]\n  (let [b 1]\n    (str |(+ a b\n            (.length s)))))',
      '(defn- part [a ^String s b]\n  (+ a b\n     (.length s)))\n\n;; Sums.\n(defn f [a ^String s]\n  (let [b 1]\n    (str (part a s b))))',
    ],
    [
      '(defn f [a]\n  «(prn a) ; first\n  (prn 2)»\n  a)',
      '(defn- part [a]\n  (prn a) ; first\n  (prn 2))\n\n(defn f [a]\n  (part a)\n  a)',
    ],
    [
      '(extend-protocol P String (m [s] |(.trim s)))',
      '(defn- part [^String s]\n  (.trim s))\n\n(extend-protocol P String (m [s] (part s)))',
    ],
    ['(def v (map |#(* % 2) [1]))', '(defn- part [x]\n  (* x 2))\n\n(def v (map part [1]))'],
    ['(def v (map |(fn [[a]] (prn a) a) []))', '(defn- part [[a]]\n  (prn a) a)\n\n(def v (map part []))'],
    ['(defn f [n] (map |#(* % n) []))', '(defn- part [n]\n  #(* % n))\n\n(defn f [n] (map (part n) []))'],
    ['(def f #(inc |(* % 2)))', '(defn- part [x]\n  (* x 2))\n\n(def f #(inc (part %)))'],
    ['(defn f [n] (inc |(f n)))', '(declare f)\n\n(defn- part [n]\n  (f n))\n\n(defn f [n] (inc (part n)))'],
    [
      '(defn f [a] #?(:clj (prn |(str a)) :cljs a))',
      '#?(:clj\n   (defn- part [a]\n     (str a)))\n\n(defn f [a] #?(:clj (prn (part a)) :cljs a))',
    ],
    [
      '(defn f [] (let [b (StringBuilder.)] |(.append b "x")))',
      '(defn- part [^StringBuilder b]\n  (.append b "x"))\n\n(defn f [] (let [b (StringBuilder.)] (part b)))',
    ],
    [
      "(defmacro it [] `(inc ~'n))\n(defn f [n] |(str (it)))",
      "(defmacro it [] `(inc ~'n))\n(defn- part [n]\n  (str (it)))\n\n(defn f [n] (part n))",
    ],
    [
      '(comment\r\n  (inc |(+ 1\r\n          2)))',
      '(comment\r\n  (defn- part []\r\n    (+ 1\r\n       2))\r\n\r\n  (inc (part)))',
    ],
  ])('%j', (before, after) => expect(refactor('extractFunction', before, 'part')).toBe(after));

  test.each([
    ['(defn f [l i] (.remove l |(int i)))', /type that the compiler knows/],
    ['(defn f [] (let [h (long 1)] |(unchecked-inc h)))', /type that the compiler knows for h/],
    ['(defn f [n] |(if n (recur n) 1))', /recur/],
    ['(deftype T [^:volatile-mutable v] Object (toString [_] |(str v)))', /mutable field v/],
    ['(deftype T [] Object (toString [_] (str |(T.))))', /T at line 1 of a.clj would not be defined/],
    ['(defmacro m [] |(prn &env))', /&env/],
    ['(defn part [])\n(defn f [] |(prn))', /already has a meaning/],
    ['(defn f [a] (str «a a»))', /one expression/],
  ])('refuses %j', (before, reason) => expect(() => refactor('extractFunction', before, 'part')).toThrow(reason));
});

describe('inlining a local', () => {
  test.each([
    ['(let [|x (f a)] (g x b))', '(g (f a) b)'],
    ['(let [x (:k m)\n      y 2]\n  (if y |x (str x)))', '(let [y 2]\n  (if y (:k m) (str (:k m))))'],
    ['(let [y 2\n      ;; Why.\n      |x 1]\n  (fn [] (+ x y)))', '(let [y 2]\n  ;; Why.\n  (fn [] (+ 1 y)))'],
    ['(when a\n  (let [|x a]\n    (f x)\n    (g x)))', '(when a\n  (f a)\n  (g a))'],
    ['(f (let [|x a] (f x) x))', '(f (do (f a) a))'],
    ['(let [^String |s (f a)] (.length s))', '(.length ^String (f a))'],
    ['(let [|h (partial f a)] (-> b h))', '(-> b ((partial f a)))'],
    ['(let [as (map inc a) |x (vec as)] [(vec b) x])', '(let [as (map inc a)] [(vec b) (vec as)])'],
    ['(let [|x (f a)] (-> x g (f b)))', '(-> (f a) g (f b))'],
  ])('%j', (before, after) => expect(refactorBody('inline', before)).toBe(after));

  test.each([
    ['(let [|x (f a)] [x x])', /evaluated 2 times/],
    ['(let [|x (f a)] b)', /evaluated 0 times/],
    ['(let [|x (f a)] (when b x))', /not always be evaluated/],
    ['(let [|x (f a)] (g b) x)', /change places with \(g b\)/],
    ['(let [|x (f a)] (-> b g (f x)))', /change places with g/],
    ['(let [as (map f a) bs (map g b) |x (vec as)] [(vec bs) x])', /change places with \(vec bs\)/],
    ['(let [as (->> a (map f)) some (take 2 as) |x (str some)] (when b x))', /not always be evaluated/],
    ['(let [|x (count xs)] (.add xs 1) x)', /change places/],
    ['(let [|x (f a)] (for [y xs] x))', /at another time/],
    ['(let [|x (f a)] (try x (catch Exception _)))', /at another time/],
    ['(let [|old main] (with-redefs [main #(old)] (f)))', /at another time/],
    ['(let [|x a a 2] [x a])', /a at line 2 of a.clj would mean something else/],
    ['(let [|h #(f %)] (map #(h %) xs))', /inside the #/],
    ['(let [|h (fn [])] (= h h))', /would not be equal/],
    ['(let [^long |x (f a)] x)', /type hint/],
    ['(let [|x 1] (unknown x))', /may be a macro/],
    ['(let [|x 1] #?(:bb x :clj x))', /cannot be followed/],
    ['(let [|x a] #{x a})', /The result would be wrong/],
    ['(let [|c String] (. c getName))', /static member/],
    ['(loop [|x 1] x)', /not a plain name that let/],
  ])('refuses %j', (before, reason) => expect(() => refactorBody('inline', before)).toThrow(reason));
});
