(ns clojure.core.protocols
  "The protocols behind reduce, reduce-kv, datafy and nav.")

(defprotocol CollReduce
  "Lets reduce work on a type."
  (coll-reduce [coll f] [coll f val] "Reduces coll with f, from val if there is one."))

(defprotocol InternalReduce
  "Reduces a seq."
  (internal-reduce [seq f start] "Reduces seq with f, from start."))

(defprotocol IKVReduce
  "Lets reduce-kv work on a type."
  (kv-reduce [amap f init] "Reduces amap with (f result key value), from init."))

(defprotocol Datafiable
  "Lets clojure.datafy/datafy work on a type."
  :extend-via-metadata true
  (datafy [o] "o as data. By default, o itself."))

(defprotocol Navigable
  "Lets clojure.datafy/nav work on a type."
  :extend-via-metadata true
  (nav [coll k v] "What v, found under k in coll, leads to. By default, v itself."))

(defn iterator-reduce!
  "Reduces what is left in a Java iterator, and so uses it up."
  ([iter f] (if (.hasNext iter) (iterator-reduce! iter f (.next iter)) (f)))
  ([iter f val]
   (loop [result val]
     (if (.hasNext iter)
       (let [stepped (f result (.next iter))]
         (if (reduced? stepped) @stepped (recur stepped)))
       result))))

;; Libraries implement CollReduce for their own types with these.
(defn- seq-reduce
  ([coll f] (reduce f (seq coll)))
  ([coll f start] (reduce f start (seq coll))))

(defn- iter-reduce
  ([^Iterable coll f] (iterator-reduce! (.iterator coll) f))
  ([^Iterable coll f start] (iterator-reduce! (.iterator coll) f start)))

;; reduce knows a default by its identity, so nil and Object must share each map.
(let [reducing {:coll-reduce (fn ([coll f] (reduce f coll)) ([coll f start] (reduce f start coll)))}
      reducing-seq {:internal-reduce (:coll-reduce reducing)}
      reducing-keyed {:kv-reduce (fn [coll f start] (reduce-kv f start coll))}]
  (doseq [type [nil Object]]
    (extend type
      CollReduce reducing
      InternalReduce reducing-seq
      IKVReduce reducing-keyed
      Datafiable {:datafy identity}
      Navigable {:nav (fn [_ _ v] v)})))

(connect-to-reduce)
