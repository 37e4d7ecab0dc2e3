(ns clojure.core.reducers
  "Transformations that make no collections on the way, and fold, which reduces in parts and combines the results.
  The parts are the same as on the JVM, but they run one after another."
  (:refer-clojure :exclude [cat drop filter flatten map mapcat reduce remove take take-while])
  (:require [clojure.core :as core]
            [clojure.core.protocols :as protocols]))

(defn reduce
  "Like clojure.core/reduce, but starts from (f) when there is no init, and gives f the key and value of a map's entry."
  ([f coll] (reduce f (f) coll))
  ([f init coll] ((if (instance? java.util.Map coll) reduce-kv core/reduce) f init coll)))

(defprotocol CollFold
  "Collections that fold can split."
  (coll-fold [coll n combinef reducef] "Folds coll, in parts of about n items."))

(def pool
  "A delay of the pool in which libraries fold collections of their own."
  (delay (java.util.concurrent.ForkJoinPool.)))

;; Libraries fold their own collections with these four.
(defn fjtask
  "A ForkJoinTask that calls f."
  [^Callable f]
  (java.util.concurrent.ForkJoinTask/adapt f))

(defn- fjinvoke [f] (f))
(defn- fjfork [^java.util.concurrent.ForkJoinTask task] (doto task .quietlyInvoke))
(defn- fjjoin [^java.util.concurrent.ForkJoinTask task] (.join task))

(defn fold
  "Splits coll into parts of about n items, or 512, reduces each with reducef from (combinef), and joins the results
  with combinef, which must be associative. It defaults to reducef. Only vectors and hash maps are split."
  ([reducef coll] (fold reducef reducef coll))
  ([combinef reducef coll] (fold 512 combinef reducef coll))
  ([n combinef reducef coll] (coll-fold coll n combinef reducef)))

(defn- foldvec [items n combine step]
  (let [size (count items)
        half (quot size 2)]
    (if (or (<= size n) (zero? size))
      (reduce step (combine) items)
      (combine (foldvec (subvec items 0 half) n combine step)
               (foldvec (subvec items half) n combine step)))))

(extend-protocol CollFold
  nil
  (coll-fold [_ _ combine _] (combine))

  Object
  (coll-fold [coll _ combine step] (reduce step (combine) coll))

  clojure.lang.IPersistentVector
  (coll-fold [items n combine step] (foldvec items n combine step))

  clojure.lang.PersistentHashMap
  (coll-fold [entries n combine step]
    (combine (combine) (foldvec (vec entries) n combine (fn [result [k v]] (step result k v))))))

(deftype ^:private Recipe [source transform splittable?]
  protocols/CollReduce
  (coll-reduce [this step] (protocols/coll-reduce this step (step)))
  (coll-reduce [_ step start] (core/reduce (transform step) start source))

  CollFold
  (coll-fold [this n combine step]
    (if splittable?
      (coll-fold source n combine (transform step))
      (protocols/coll-reduce this step (combine)))))

(alter-meta! #'->Recipe assoc :private true)

(defn reducer
  "A reducible view of coll, in which each reducing function is first transformed by xf."
  [coll xf]
  (Recipe. coll xf false))

(defn folder
  "Like reducer, but fold can split the result as it would split coll."
  [coll xf]
  (Recipe. coll xf true))

(defn- calling
  "A transformation whose steps are (handle result answer pass-on). The answer is that of f for the item, or for the
  key and value, and pass-on takes a result and gives them to the next step unchanged."
  [f make-handler]
  (fn [step]
    (let [handle (make-handler step)]
      (fn
        ([] (step))
        ([result item] (handle result (f item) #(step % item)))
        ([result k v] (handle result (f k v) #(step % k v)))))))

(defn map
  "A foldable view of the results of f for each item. With no coll, a function that takes one."
  ([f] #(map f %))
  ([f coll]
   (folder coll (fn [step]
                  (fn
                    ([] (step))
                    ([result item] (step result (f item)))
                    ([result k v] (step result (f k v))))))))

(defn- reduce-within
  "Reduces coll as one step of an outer reduction, which a reduced result also ends."
  [step result coll]
  (reduce (fn [& args]
            (let [stepped (apply step args)]
              (cond-> stepped (reduced? stepped) reduced)))
          result
          coll))

(defn mapcat
  "A foldable view of the items of the collections that f returns. With no coll, a function that takes one."
  ([f] #(mapcat f %))
  ([f coll] (folder coll (calling f (fn [step] (fn [result items _] (reduce-within step result items)))))))

(defn filter
  "A foldable view of the items for which pred is truthy. With no coll, a function that takes one."
  ([pred] #(filter pred %))
  ([pred coll] (folder coll (calling pred (fn [_] (fn [result keep? pass-on] (if keep? (pass-on result) result)))))))

(defn remove
  "A foldable view of the items for which pred is falsey. With no coll, a function that takes one."
  ([pred] #(remove pred %))
  ([pred coll] (filter (complement pred) coll)))

(defn flatten
  "A foldable view of all that is not sequential inside nested sequential collections.
  With no coll, a function that takes one."
  ([] flatten)
  ([coll] (mapcat #(if (sequential? %) (flatten %) [%]) coll)))

(defn take-while
  "A reducible view of the items before the first for which pred is falsey. With no coll, a function that takes one."
  ([pred] #(take-while pred %))
  ([pred coll]
   (reducer coll (calling pred (fn [_] (fn [result keep? pass-on] (if keep? (pass-on result) (reduced result))))))))

(defn- split-after
  "A view of coll in which (early result pass-on) handles each of the first n items, and late the others."
  [n coll early late]
  (reducer coll (calling (constantly nil)
                         (fn [_]
                           (let [left (volatile! n)]
                             (fn [result _ pass-on]
                               ((if (neg? (vswap! left dec)) late early) result pass-on)))))))

(defn take
  "A reducible view of the first n items. With no coll, a function that takes one."
  ([n] #(take n %))
  ([n coll] (split-after n coll #(%2 %1) (fn [result _] (reduced result)))))

(defn drop
  "A reducible view of the items after the first n. With no coll, a function that takes one."
  ([n] #(drop n %))
  ([n coll] (split-after n coll (fn [result _] result) #(%2 %1))))

(deftype Cat [cnt left right]
  clojure.lang.Counted
  (count [_] cnt)

  clojure.lang.Seqable
  (seq [_] (seq (concat left right)))

  protocols/CollReduce
  (coll-reduce [this step] (protocols/coll-reduce this step (step)))
  (coll-reduce [_ step start] (core/reduce #(reduce-within step %1 %2) start [left right]))

  CollFold
  (coll-fold [_ n combine step] (combine (coll-fold left n combine step) (coll-fold right n combine step))))

(defn monoid
  "A combining function for fold: (ctor) for no arguments, and op for two."
  [op ctor]
  (fn
    ([] (ctor))
    ([a b] (op a b))))

(defn cat
  "A combining function for fold that joins two counted collections without copying. With no arguments, an empty
  ArrayList. With a ctor, a function like itself that calls ctor for the empty collection."
  ([] (java.util.ArrayList.))
  ([ctor] (monoid cat ctor))
  ([left right]
   (let [[m n] [(count left) (count right)]]
     (cond (zero? m) right
           (zero? n) left
           :else (Cat. (+ m n) left right)))))

(defn append!
  "Adds x to the Java collection acc, and returns acc."
  [acc x]
  (.add acc x)
  acc)

(defn foldcat
  "Folds coll into a collection of its items, with cat and append!."
  [coll]
  (fold cat append! coll))
