;; Record these with Clojure 1.12.
;;; param-tags
(map ^[double] Math/abs [-1 -2])
;=> (1.0 2.0)
(map ^[long] Math/abs [-1.5 -2])
;=> (1 2)
[(^[double] String/valueOf 1) (^[char] String/valueOf \a) (^[float] Math/abs -1) (^[double _] Math/max 1 2.5)]
;=> ["1.0" "a" 1.0 2.5]
(let [l (java.util.ArrayList. [5 1 0])] (^[Object] java.util.List/.remove l 1) (^[int] java.util.List/.remove l 0) (vec l))
;=> [0]
(mapv str (map ^[double] BigDecimal/new [1]))
;=> ["1"]
(str (^[double] StringBuilder/.append (StringBuilder.) 1))
;=> "1.0"
(^[] String/.toUpperCase "a")
;=> "A"
(^[long] Thread/sleep 1)
;=> nil
(^[char/1] String/new (char-array "ab"))
;=> "ab"
(^[byte/1 String] String/new (.getBytes "ab") "UTF-8")
;=> "ab"
(^[long long] java.util.UUID/new 1 2)
;=> #uuid "00000000-0000-0001-0000-000000000002"

;;; array classes
[(.getName String/1) (.getSimpleName long/2)]
;=> ["[Ljava.lang.String;" "long[][]"]

;;; functional interfaces
(let [^java.util.function.Predicate p even?] [(.test p 2) (.test (.negate p) 2) (instance? java.util.function.Predicate p)])
;=> [true false true]
(let [^java.util.function.ToDoubleFunction f inc] (.applyAsDouble f 1))
;=> 2.0
(let [^java.util.function.Supplier s (delay 1) ^java.util.function.Function f nil] [(delay? s) f])
;=> [true nil]
[(.getAsLong (atom 3.5)) (.getAsDouble (delay 1)) (.getAsBoolean (atom nil)) (instance? java.util.function.IntSupplier (atom 1))]
;=> [3 1.0 false true]

;;; sequences
(require 'clojure.core.protocols)

[(nthrest [] 1) (nthrest {} 1) (nthrest #{} 1) (nthrest "" 1) (nthrest [] 0) (nthrest (range 0) 1)]
;=> [() () () () [] ()]
(let [items (.iterator [1 2 3])] [(clojure.core.protocols/iterator-reduce! items #(reduced (+ %1 %2))) (.next items)])
;=> [3 3]

;;; sequences
[(nthnext [1 2 3] 1.5) (nthrest '(1 2 3) -1) (nthrest [] 3) (take-last 0 [1]) (drop-last 2 [1 2 3])]
;=> [(3) (1 2 3) () nil (1)]
[(partitionv 2 [1 2 3]) (partitionv 2 2 [0] [1 2 3]) (partitionv-all 2 [1 2 3]) (splitv-at 1 [1 2])]
;=> [([1 2]) ([1 2] [3 0]) ([1 2] [3]) [[1] (2)]]
(let [s #(.stream [1 2 3])] [(stream-reduce! + (s)) (stream-seq! (s)) (stream-into! [] (take 2) (s)) (stream-transduce! (map inc) + (s))])
;=> [6 (1 2 3) [1 2] 9]
