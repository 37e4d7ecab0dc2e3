(require '[clojure.core.reducers :as r] '[clojure.core.protocols :as p] '[clojure.datafy :as df])

;;; clojure.core.reducers
(r/fold 2 (fn ([] []) ([a b] [a b])) conj [1 2 3 4 5])
;=> [[1 2] [[3] [4 5]]]
[(into [] (r/take 2 (r/drop 1 (range)))) (into [] (r/take 1 (r/flatten [[1 2] 3]))) (r/fold + (r/map (fn [_ v] v) {:a 1}))]
;=> [[1 2] [1] 1]
(reduce + (r/foldcat (r/filter odd? (vec (range 2000)))))
;=> 1000000

;;; clojure.core.protocols
(into [] (reify p/CollReduce (coll-reduce [_ f start] (f start 5))))
;=> [5]
(do (deftype T []) (extend T p/IKVReduce {:kv-reduce (fn [_ f start] (f start 1 2))}) (reduce-kv + 0 (T.)))
;=> 3
[(df/datafy (atom 1)) (df/nav {} 1 2) (df/datafy (with-meta {} {`p/datafy (fn [_] [1])}))]
;=> [[1] 2 [1]]
