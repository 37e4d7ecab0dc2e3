;;; values
(let [a (atom [])] (vector (swap! a conj 1) (let [x (swap! a conj 2)] x) (swap! a conj 3)))
;=> [[1] [1 2] [1 2 3]]
(map #(%) (loop [i 0 fs []] (if (< i 3) (recur (inc i) (conj fs (fn [] i))) fs)))
;=> (0 1 2)
(loop [a 1 b 2 n 0] (if (= n 3) [a b] (recur b a (inc n))))
;=> [2 1]
(loop [x 0.5 n 0] (if (< n 2) (recur (if (zero? n) nil 1) (inc n)) x))
;=> 1
(loop [x 1.0 n 0] (if (< n 3) (recur (* x 2) (inc n)) x))
;=> 8.0
[(/ 1.0 0) (class (int 1)) (class (inc (int 1))) (- 0.0) (* -1 0)]
;=> [##Inf java.lang.Integer java.lang.Long -0.0 0]
((fn [^double x ^long y] [x y]) 1 2.9)
;=> [1.0 2]
((fn f ([] (f 1)) ([a] (f a 2)) ([a b & c] [a b c])))
;=> [1 2 nil]
((fn [a & r] (if r (recur (+ a (first r)) (next r)) a)) 1 2 3)
;=> 6
(apply (fn [a & r] (take 2 r)) (range))
;=> (1 2)
(letfn [(e [n] (if (zero? n) true (o (dec n)))) (o [n] (if (zero? n) false (e (dec n))))] (e 11))
;=> false
(let [a (atom [])] (try (try (throw (Exception. "x")) (finally (swap! a conj 1))) (catch RuntimeException e 0) (catch Exception e (conj @a 2))))
;=> [1 2]
(map #(case % 1 :one (2 3) :few "s" :text nil :nil [1] :vector x :symbol \c :char :other) [1 3N "s" nil '(1) 'x \c 1.0])
;=> (:one :few :text :nil :vector :symbol :char :other)
(case (int 2) 2 :two :other)
;=> :two
(meta ^{:a (+ 1 2)} [1])
;=> {:a 3}
(do (def ^:const c 1) (defn f [] c) (with-redefs [c 2] (f)))
;=> 1
(do (defn f [] 1) (defn g [] (f)) (defn f [] 2) (g))
;=> 2
(with-redefs [first (constantly 9)] (first [1]))
;=> 9
(do (def ^:dynamic *d* inc) (binding [*d* dec] (*d* 1)))
;=> 0
(do (defmacro m [] (vec (map str (keys &env)))) (let [a 1] (m)))
;=> ["a"]
(do (defmacro twice [x] `(let [v# ~x] [v# v# ~@[1 2]])) (twice (inc 1)))
;=> [2 2 1 2]

;;; errors
(let [x 1] {x 1 (dec 2) 2})
;=> throws IllegalArgumentException
(fn [] (do (recur) 1))
;=> throws UnsupportedOperationException
(loop [] (try (recur) (finally 1)))
;=> throws UnsupportedOperationException
(fn ([a] 1) ([b] 2))
;=> throws RuntimeException
((fn [a] a))
;=> throws ArityException
(if)
;=> throws RuntimeException

;;; a call site that sees several kinds of value
(mapv #(Math/abs %) [-1 -1 -1.5 -2])
;=> [1 1 1.5 2]
(mapv #(.indexOf %1 %2) ["ab" "ab" [1 2] "ab"] ["b" "a" 2 98])
;=> [1 0 1 1]
(mapv #(try (.length %) (catch NullPointerException _ :nil)) ["a" "ab" nil])
;=> [1 2 :nil]
(mapv (fn [f] (f 0)) [inc [:a] {0 :b} #{0} :c])
;=> [1 :a :b 0 nil]
(mapv #(mod % 7) [9007199254740993 -9007199254740993 -1])
;=> [5 2 6]
