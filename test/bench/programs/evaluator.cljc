;; Walks a tree of expressions with a multimethod, and sums a tree of records with a protocol.
(defmulti value (fn [expression _] (if (vector? expression) (first expression) :leaf)))
(defmethod value :leaf [expression names] (get names expression expression))
(defmethod value :add [[_ a b] names] (+ (value a names) (value b names)))
(defmethod value :max [[_ a b] names] (max (value a names) (value b names)))

(defprotocol Sized (node-count [tree]))
(defrecord Leaf [weight] Sized (node-count [_] weight))
(defrecord Fork [left right] Sized (node-count [_] (+ (node-count left) (node-count right))))

(defn expression [depth]
  (if (zero? depth) :x [(if (odd? depth) :add :max) (expression (dec depth)) (expression (dec depth))]))

(defn tree [depth]
  (if (zero? depth) (->Leaf 1) (->Fork (tree (dec depth)) (tree (dec depth)))))

(defn run []
  [(value (expression 17) {:x 3}) (node-count (tree 19))])
