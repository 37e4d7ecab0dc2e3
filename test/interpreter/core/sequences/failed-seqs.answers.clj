(defn failing-once [] (let [calls (atom 0)] (fn [& [x]] (if (= 1 (swap! calls inc)) (throw (Exception. "x")) x))))
(defn failing [] (lazy-seq (throw (Exception. "y"))))
(defn tries [s] (mapv (fn [_] (try (vec (take 8 s)) (catch Exception e (symbol (.getSimpleName (class e)))))) [1 2]))

;;; a lazy seq of core whose body threw
(mapv #(tries (% (failing-once) [1 2])) [map filter keep map-indexed take-while drop-while])
;=> [[Exception []] [Exception []] [Exception []] [Exception []] [Exception []] [Exception NullPointerException]]
(mapv #(tries (% 2 (failing))) [take drop partition partition-all take-nth interpose])
;=> [[Exception []] [Exception NullPointerException] [Exception []] [Exception []] [Exception []] [Exception NullPointerException]]
(mapv tries [(concat (failing) [7]) (concat [7] (failing)) (concat [1] (failing) [7] [8]) (concat (failing))])
;=> [[Exception [7]] [Exception [7]] [Exception [1 7 8]] [Exception []]]
(mapv tries [(interleave (failing) [1]) (distinct (failing)) (reductions + (failing)) (reductions + 0 (failing))])
;=> [[Exception []] [Exception []] [Exception [0]] [Exception [0]]]
(mapv tries [(map (failing-once) [1] [2] [3]) (repeatedly 2 (failing-once)) (tree-seq (failing-once) seq [1])])
;=> [[Exception []] [Exception []] [Exception NullPointerException]]
(mapv tries [(for [x [1 2] :let [f (failing-once)]] (f x)) (for [x [1 2] y (failing)] y)])
;=> [[Exception []] [Exception []]]

;;; the body of a lazy-seq runs again, without the locals that it has read for the last time
(tries (failing))
;=> [Exception Exception]
(let [f (failing-once) v [1 2]] (tries (lazy-seq (f 1) (f 1) v)))
;=> [Exception [1 2]]
(let [f (failing-once) v [1 2]] (tries (lazy-seq (f v))))
;=> [Exception NullPointerException]
(let [f (failing-once) n 5 d 1.5 s "a" m (inc n)] (tries (lazy-seq (let [r [n d s m]] (f 1) (f 1) r))))
;=> [Exception [5 1.5 nil 6]]
(let [f (failing-once) v [1 2]] [(tries (lazy-seq (let [w v] (f 1) (f 1) (cons 0 w)))) v])
;=> [[Exception [0]] [1 2]]
(let [v [1] f (^:once fn* [] v)] [(f) (f) v])
;=> [[1] nil [1]]
(let [s (lazy-seq (failing))] [(try (seq s) (catch Exception _ (realized? s))) (seq s) (realized? s)])
;=> [false nil true]
(tries (lazy-seq 5))
;=> [IllegalArgumentException []]
(let [inner (lazy-seq [1]) outer (lazy-seq inner)] [(seq outer) (realized? inner) (seq inner)])
;=> [(1) false (1)]

;;; a lazy seq that reads itself
(def survivors (remove (fn [n] (some #(zero? (rem n %)) survivors)) (iterate inc 2))) (take 8 survivors)
;=> (2 3 5 7 11 13 17 19)
(def counts (map (fn [_] (count counts)) (list 1 2 3))) counts
;=> (0 1 2)
(defn keeping [f xs] (lazy-seq (when-let [[x & more] (seq xs)] (if (f x) (cons x (keeping f more)) (keeping f more)))))
(def primes (keeping (fn [n] (not-any? #(zero? (rem n %)) primes)) (iterate inc 2))) (take 8 primes)
;=> (2 3 5 7 11 13 17 19)
