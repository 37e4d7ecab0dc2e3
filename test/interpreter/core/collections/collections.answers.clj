;;; making collections
(vec {:a 1})
;=> [[:a 1]]
(meta (vec (with-meta [1] {:m 1})))
;=> nil
(vec 5)
;=> throws RuntimeException: Unable to convert: class java.lang.Long to Object[]
(vector 1 2 3 4 5 6 7 8)
;=> [1 2 3 4 5 6 7 8]
(hash-map :a 1 :b 2 :c 3 :a 4)
;=> {:c 3, :b 2, :a 4}
(hash-map :a 1 :b)
;=> throws IllegalArgumentException: No value supplied for key: :b
(apply array-map (range 20))
;=> {0 1, 2 3, 4 5, 6 7, 8 9, 10 11, 12 13, 14 15, 16 17, 18 19}
(assoc (apply array-map (range 16)) :k 1)
;=> {0 1, 4 5, :k 1, 6 7, 12 13, 2 3, 14 15, 10 11, 8 9}
(set "hello")
;=> #{\e \h \l \o}
(hash-set 0 "" nil 0.0 "Aa" "BB")
;=> #{nil 0 "" 0.0 "Aa" "BB"}
(conj nil 1 2)
;=> (2 1)
(conj {} [1 2 3])
;=> throws IllegalArgumentException: Vector arg to map conj must be a pair
(conj {:a 1} nil {:b 2})
;=> {:a 1, :b 2}

;;; looking things up
[(get [1] 1 :none) (get "ab" 1) (get #{1} 1) (get 5 1) (get [1] 0.0)]
;=> [:none \b 1 nil nil]
(contains? '(1) 0)
;=> throws IllegalArgumentException: contains? not supported on type: clojure.lang.PersistentList
[(contains? [:a] 0) (contains? "ab" 2) (contains? {nil nil} nil)]
;=> [true false true]
[(nth nil 3) (nth '(1) 3 :none) (nth [1 2] 1.5)]
;=> [nil :none 2]
(nth {} 0)
;=> throws UnsupportedOperationException: nth not supported on this type: PersistentArrayMap
(count 5)
;=> throws UnsupportedOperationException: count not supported on this type: Long
[(peek []) (peek '(1 2)) (pop nil) (rseq [])]
;=> [nil 1 nil nil]
(pop [])
;=> throws IllegalStateException: Can't pop empty vector
[(empty '(1)) (empty "a") (empty (first {1 2})) (not-empty []) (empty? nil)]
;=> [() nil nil nil true]
(subvec [1 2 3] 2 1)
;=> throws IndexOutOfBoundsException
(conj (subvec [1 2 3] 1 2) :x)
;=> [2 :x]

;;; updating maps
(assoc {} :a 1 :b)
;=> throws IllegalArgumentException: assoc expects even number of arguments after map/vector, found odd number
(assoc [1] :a 1)
;=> throws IllegalArgumentException: Key must be integer
[(get-in {:a nil} [:a] 0) (get-in {:a nil} [:a :b] 0) (get-in 5 [])]
;=> [nil 0 5]
[(assoc-in nil [:a 0] 1) (assoc-in {} [] 1) (update-in [[1]] [0 0] + 2 3)]
;=> [{:a {0 1}} {nil 1} [[6]]]
(update {} :a list 1 2 3 4 5)
;=> {:a (nil 1 2 3 4 5)}
[(update-in {} (list :a :b) list) (update-in {} [:a] list 1) (get-in (assoc-in {} (vec (range 40)) :deep) (range 40))]
;=> [{:a {:b (nil)}} {:a (nil 1)} :deep]
[(assoc {} :a 1 :b 2) (apply assoc {} (range 6)) (apply list [1 2]) (merge false false) (apply str "a" (range 4))]
;=> [{:a 1, :b 2} {0 1, 2 3, 4 5} (1 2) nil "a0123"]
[(merge) (merge nil nil) (merge nil {:a 1} [:b 2])]
;=> [nil nil {:a 1, :b 2}]
(merge-with + {:a 1} nil {:a 2 :b 3})
;=> {:a 3, :b 3}
(select-keys [:a :b] [1 5])
;=> {1 :b}
[(update-vals [1 2] inc) (update-keys {1 2} str) (update-vals nil inc)]
;=> [[2 3] {"1" 2} {}]
(meta (update-keys (with-meta {1 2} {:m 1}) inc))
;=> {:m 1}

;;; transients
(persistent! (dissoc! (transient {:a 1 :b 2 :c 3}) :a))
;=> {:c 3, :b 2}
(persistent! (assoc! (pop! (transient [1 2])) 1 :x 2))
;=> [1 :x nil]
(let [t (transient [])] (persistent! t) (conj! t 1))
;=> throws IllegalAccessError: Transient used after persistent! call

;;; sorted collections
(sorted-map :b 1 :a 2 nil 3)
;=> {nil 3, :a 2, :b 1}
(sorted-set {})
;=> throws ClassCastException: Default comparator requires nil, Number, or Comparable: {}
(let [m (clojure.lang.PersistentTreeMap/create {3 4 1 2})] [m (.minKey m) (.maxKey m) (.seqFrom m 2 true)])
;=> [{1 2, 3 4} 1 3 ([3 4])]
(sorted-set-by #(compare (count %1) (count %2)) "bb" "a" "cc")
;=> #{"a" "bb"}
(let [s (sorted-set 1 2 3 4)] [(subseq s > 1 <= 3) (rsubseq s < 3) (subseq s > 4) (subseq s < 1)])
;=> [(2 3) (2 1) nil ()]
[(rseq (sorted-map 1 2 3 4)) (into (empty (sorted-set-by > 1)) [1 2])]
;=> [([3 4] [1 2]) #{2 1}]
(= (sorted-set 1) #{:a})
;=> false

;;; queues, structs and primitive vectors
(let [q (conj clojure.lang.PersistentQueue/EMPTY 1 2 3)] [(peek q) (seq (pop q)) (= q [1 2 3])])
;=> [1 (2 3) true]
(assoc (struct (create-struct :a :b) 1) :c 3)
;=> {:a 1, :b nil, :c 3}
(dissoc (struct (create-struct :a)) :a)
;=> throws RuntimeException: Can't remove struct key
(let [s (create-struct :a :b)] ((accessor s :b) (struct-map s :b 2)))
;=> 2
(conj (vector-of :double 1) 1/2)
;=> [1.0 0.5]
(vector-of :byte 200)
;=> throws IllegalArgumentException: Value out of range for byte: 200
(vector-of :string)
;=> throws IllegalArgumentException: Unrecognized type :string

;;; arrays
(mapv vec [(int-array 2) (long-array 3 [1.9]) (double-array 2 1) (byte-array [200]) (char-array "ab")])
;=> [[0 0] [1 0 0] [1.0 1.0] [-56] [\a \b]]
(let [a (make-array Long/TYPE 2 2)] (aset-long a 1 0 7) [(aget a 1 0) (mapv vec a)])
;=> [7 [[0 0] [7 0]]]
(aget (int-array 1) 1)
;=> throws ArrayIndexOutOfBoundsException: Index 1 out of bounds for length 1
(let [a (object-array 1) v (vec a)] (aset a 0 :x) v)
;=> [:x]
(aset (double-array 1) 0 1)
;=> throws IllegalArgumentException: No matching method aset found taking 3 args
(into-array [1 "a"])
;=> throws IllegalArgumentException: array element type mismatch
(vec (into-array Integer (int-array [1 2])))
;=> [1 2]
(let [a (object-array 1) b (aclone a)] (aset a 0 :x) [(vec a) (vec b)])
;=> [[:x] [nil]]
(alength (aget (to-array-2d [[1] [2 3]]) 1))
;=> 2
