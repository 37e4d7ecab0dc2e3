;;; clearing locals changes no result
(let [xs (map inc [1 2])] (mapv (fn [_] (reduce + xs)) [0 0]))
;=> [5 5]
(let [xs (map inc [1 2])] (loop [n 0] (if (< n 10) (recur (+ n (reduce + xs))) n)))
;=> 10
(let [xs (map inc [1 2])] (try (reduce / 0 (map - xs [2])) (catch ArithmeticException _ xs)))
;=> (2 3)
(defn either [c xs] (if c (reduce + xs) xs)) [(either true (map inc [1])) (either false (map inc [1]))]
;=> [2 (2)]
(defn pick [c xs] (if c (last xs) (xs 0))) (try (pick false (map inc [1])) (catch ClassCastException _ :cast))
;=> :cast
(defn adding [xs] (reduce + xs)) (let [f #(adding (map inc [1]))] [(with-redefs [adding class] (f)) (with-redefs [reduce (fn [_ xs] (class xs))] (f))])
;=> [clojure.lang.LazySeq clojure.lang.LazySeq]
(defn deeper [n xs] (if (zero? n) (reduce + xs) (recur (dec n) (map inc xs)))) (deeper 3 (map inc [1 2]))
;=> 11
(defn both [xs ys] (reduce + (map * xs ys))) (let [xs (map inc [1 2])] (both xs xs))
;=> 13
(defn from [n] (cons n (lazy-seq (from (inc n))))) (defn upto [n] (take n (from 0))) [(first (from 3)) (nth (from 0) 20000) (nth (upto 2) 5 :none) (count (upto 0)) (into #{} (upto 2)) (mapv inc (upto 2)) (some #{4} (from 0))]
;=> [3 20000 :none 0 #{0 1} [1 2] 4]
(let [xs [1] xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) xs (if (odd? 1) xs xs) ] (count xs))
;=> 1
(defn maybe [lazy] (if lazy (map inc [1]) {:a 1})) [(count (maybe false)) (first (maybe false))]
;=> [1 [:a 1]]
(defn total [xs] (reduce + xs)) (defn twice [] (total (do (defn total [xs] (vec xs)) (map inc (range 3))))) [(twice) (twice)]
;=> [6 [1 2 3]]
(let [xs (map inc [1 2]) v [0]] (conj v (reduce + xs) (first xs) (reduce + (map dec xs))))
;=> [0 5 2 3]
(let [a (map inc [1 2])] (loop [x a y a n 0] (if (< n 2) (recur (rest x) (list (reduce + (map inc y))) (inc n)) [x y a])))
;=> [() (8) (2 3)]
(let [xs (map inc [1 2]) log (atom nil)] [(try (map inc [0]) (finally (reset! log (reduce + xs)))) @log])
;=> [(1) 5]
(let [xs (map inc [1 2]) f (fn [] xs)] [(reduce + xs) (f) @(delay (reduce + xs))])
;=> [5 (2 3) 5]
(defn mixed ([xs] (last xs)) ([xs ys & more] [(class xs) (last ys) (reduce + more)])) [(mixed (map inc [1])) (mixed (map inc [1]) (map inc [2]) 4) (apply mixed [] [1] (map inc [1 2]))]
;=> [2 [clojure.lang.LazySeq 3 4] [clojure.lang.PersistentVector 1 5]]
(let [f #(map inc [1 2])] [(class (sequence (map inc [1]))) (class (nthrest (map inc [1]) 0)) (apply merge-with + nil (map hash-map [:a :a] (f))) (apply merge (map identity [nil false]))])
;=> [clojure.lang.LazySeq clojure.lang.LazySeq {:a 5} nil]
