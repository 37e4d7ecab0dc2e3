;;; taking seqs apart
[(first "ab") (rest nil) (next [1]) (last {:a 1}) (butlast [1]) (nnext [1 2 3]) (list* 1 2 3 4 5 [6])]
;=> [\a () nil [:a 1] nil (3) (1 2 3 4 5 6)]
(first 5)
;=> throws IllegalArgumentException: Don't know how to create ISeq from: java.lang.Long
[(take 1.5 [1 2 3]) (drop 9 [1]) (take-nth 2 (range 5)) (split-with odd? [1 2 3])]
;=> [(1 2) () (0 2 4) [(1) (2 3)]]
[(some :a [{} {:a 2}]) (every? odd? nil) (not-any? odd? [2]) (bounded-count 2 (iterate inc 0)) (distinct? 1 2 1N)]
;=> [2 true true 2 false]

;;; lazy transformations
[(map + [1 2] [3 4] [5 6] [7]) (mapcat list [1 2] [3 4]) (map-indexed vector "ab") (replace {1 :a} [1 2])]
;=> [(16) (1 3 2 4) ([0 \a] [1 \b]) [:a 2]]
[(keep identity [false nil]) (keep-indexed #(when (odd? %1) %2) "abcd") (remove odd? #{1 2}) (dedupe [1 1 2 1])]
;=> [(false) (\b \d) (2) (1 2 1)]
[(concat [1] nil "a" {:b 2}) (interleave [1 2] [3 4] [5 6 7]) (interpose 0 [1 2]) (flatten [1 ['(2) #{3}]])]
;=> [(1 \a [:b 2]) (1 3 5 2 4 6) (1 0 2) (1 2 #{3})]
(doall (distinct #{1}))
;=> throws UnsupportedOperationException: nth not supported on this type: PersistentHashSet
[(partition 2 [1 2 3]) (partition 3 2 [0] [1 2 3 4]) (partition-all 2 1 [1 2]) (partition-by odd? [1 3 2])]
;=> [((1 2)) ((1 2 3) (3 4 0)) ((1 2) (2)) ((1 3) (2))]
[(group-by odd? [1 2 3]) (frequencies [1 1.0 1N]) (zipmap (range 9) (range))]
;=> [{true [1 3], false [2]} {1 2, 1.0 1} {0 0, 7 7, 1 1, 4 4, 6 6, 3 3, 2 2, 5 5, 8 8}]
[(reductions + [1 2 3]) (reductions + []) (reductions #(reduced (+ %1 %2)) [1 2 3])]
;=> [(1 3 6) (0) (1 3)]
[(pmap + [1 2] [3 4]) (pcalls list vector) (seque 1 [1 nil 3])]
;=> [(4 6) (() []) (1 nil 3)]

;;; how much is realised
(for [source [(take 99 (iterate inc 0)) (range 99)]]
      (for [use [first next #(mapcat list %) #(first (partition 3 %))
      #(second (partition-by zero? %)) #(sequence (map inc) %) #(first (dedupe %)) #(dorun 3 %) #(into [] (take 2) %)]]
      (let [seen (atom 0)] (use (map #(do (swap! seen inc) %) source)) @seen)))
;=> ((1 2 4 3 3 1 33 4 2) (32 32 32 32 32 32 64 32 32))
(realized? (rest (iterate inc 0)))
;=> false

;;; sources
[(range 10 0 -3) (range 0 0.4 0.1) (range 1/2 2) (range 3 3 0) (take 2 (range 1 2 0)) (count (range 0 100 7))]
;=> [(10 7 4 1) (0 0.1 0.2 0.30000000000000004) (1/2 3/2) () (1 1) 15]
(range 9223372036854775805 9223372036854775807)
;=> (9223372036854775805 9223372036854775806)
(map class [(range) (range 0) (range 3) (range 1.0) (repeat 1) (cycle [1]) (sort [1]) (butlast [1 2])])
;=> (clojure.lang.Iterate clojure.lang.PersistentList$EmptyList clojure.lang.LongRange clojure.lang.Range clojure.lang.Repeat clojure.lang.Cycle clojure.lang.ArraySeq clojure.lang.PersistentVector$ChunkedSeq)
[(into [] (take 3) (cycle [1 2])) (reduce + (repeat 3 2)) (into [] (take 3) (iterate inc 5)) (reduce + (range 0.5 3))]
;=> [[1 2 1] 6 [5 6 7] 4.5]
[(vec (iteration inc :initk 0 :somef #(< % 4))) (seq (iteration identity {:initk 1 :kf (constantly nil)}))]
;=> [[1 2 3] (1)]

;;; transducers
[(into [] (comp (partition-by odd?) (take 1)) [1 2]) (into [] (comp (take 3) (partition-all 2)) (range))]
;=> [[[1]] [[0 1] [2]]]
[(into [] (comp (mapcat range) (interpose :x) (take 3)) [5 5]) (sequence (map +) [1 2] [3 4 5])]
;=> [[0 :x 1] (4 6)]
[(transduce (halt-when even? conj) conj [1 2]) (transduce (map inc) (completing - str) 0 [1])]
;=> [[1 2] "-2"]
[(eduction (map inc) (filter odd?) [1 2]) (reduce + (eduction (drop-while odd?) [1 2 3])) (meta (into ^:a [] cat [[1]]))]
;=> [(3) 5 {:a true}]

;;; ordering
[(sort [nil 2 1.5]) (sort > [1 3 2]) (sort-by first - [[1] [3] [2]]) (meta (sort ^:a [2 1])) (max-key count "a" "b")]
;=> [(nil 1.5 2) (3 2 1) ([1] [2] [3]) {:a true} "b"]
(sort-by :a nil [{:a 1}])
;=> ({:a 1})
(take 4 (sort (range 50 -50 -1)))
;=> (-49 -48 -47 -46)
(take 4 (map :n (sort-by (comp - :k) (for [n (range 99)] {:n n :k (mod n 3)}))))
;=> (2 5 8 11)
(with-out-str (sort-by #(do (print %) %) [3 1 2]))
;=> "13212321"
(let [calls (atom 0)] (sort-by #(do (swap! calls inc) (mod (* 7 %) 41)) (range 100)) @calls)
;=> 1064
(with-out-str (sort #(do (print %1 %2 "") (compare %1 %2)) [5 4 1 3 2]))
;=> "4 5 1 4 3 1 3 4 3 1 2 4 2 3 2 1 "
(every? #(= (range %) (sort (shuffle (range %)))) (range 140))
;=> true
(= (sort-by #(mod % 3) (range 200)) (mapcat #(range % 200 3) (range 3)))
;=> true
(sort (shuffle (range 5)))
;=> (0 1 2 3 4)

;;; function combinators
[((comp str + *)) ((juxt + -) 1 2) ((partial list 1 2 3 4) 5 6 7) ((fnil list 1 2 3) false nil nil nil)]
;=> ["1" [3 -1] (1 2 3 4 5 6 7) (false 2 3 nil)]
[((some-fn odd?) 2) ((some-fn odd? neg?) 2 4 6 8) ((some-fn :a :b) {:b 2} {:a 1}) ((every-pred odd? pos?) 1 3 5 7)]
;=> [false nil 1 true]
(let [calls (atom 0) f (memoize (fn [& _] (swap! calls inc)))] [(f 1) (f 1) (f [1]) (f) (f 1 2) (f 1 2)])
;=> [1 1 2 3 4 4]
[(trampoline (fn [] #(do [1]))) (apply + 1 2 3 4 5 [6]) (apply (fn [x & _] x) (range))]
;=> [[1] 21 0]

;;; additions of 1.12

;;; a seq that is handed to its consumer
[(reduce + (filter odd? [])) (reduce + (map inc [1])) (count (map inc [1 2])) (nth (iterate inc 0) 20000)]
;=> [0 2 2 20000]
(nth (map inc [1]) 20000)
;=> throws IndexOutOfBoundsException
(with-redefs [last (fn [s] [s s])] (last (map inc [1])))
;=> [(2) (2)]

;;; nested concats
(try (first (reduce concat (repeat 100000 [1]))) (catch VirtualMachineError _ :too-deep))
;=> :too-deep
(let [a (concat [1] [2]) b (concat a [3])] [(realized? a) (first b) (realized? a)])
;=> [false 1 true]
(def ring (lazy-cat [1 2] ring)) (take 5 (concat ring [0]))
;=> (1 2 1 2 1)
(doall (concat (concat [1] [2] 5) [3]))
;=> throws IllegalArgumentException: Don't know how to create ISeq from: java.lang.Long

;;; printing a lazy seq realises one item ahead
(with-out-str (pr (map print '(1 2 3))))
;=> "(12nil 3nil nil)"
(with-out-str (binding [*print-length* 2] (pr (map print '(1 2 3 4 5)))))
;=> "(12nil 3nil 4...)"
