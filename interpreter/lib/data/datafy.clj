(ns clojure.datafy
  "Turns objects into data, and follows the links in that data."
  (:require [clojure.core.protocols :as protocols]))

(defn datafy
  "x as data, by the protocol Datafiable. A new value that can have metadata keeps x there under ::obj,
  and the name of its class under ::class."
  [x]
  (let [data (protocols/datafy x)]
    (cond-> data
      (and (instance? clojure.lang.IObj data) (not (identical? data x)))
      (vary-meta assoc ::obj x ::class (symbol (.getName (class x)))))))

(defn nav
  "What v, found under the key k of coll, leads to, by the protocol Navigable. By default that is v."
  [coll k v]
  (protocols/nav coll k v))

(extend-protocol protocols/Datafiable
  Throwable
  (datafy [error] (Throwable->map error))

  Class
  (datafy [type]
    (-> ((requiring-resolve 'clojure.reflect/reflect) type)
        (update :members #(into (sorted-map) (group-by :name %)))
        (assoc :name (symbol (.getName type)))))

  clojure.lang.IRef
  (datafy [reference] (with-meta [@reference] (meta reference)))

  clojure.lang.Namespace
  (datafy [space]
    (let [sorted #(into (sorted-map) (% space))]
      (with-meta {:name (ns-name space), :publics (sorted ns-publics), :imports (sorted ns-imports), :interns (sorted ns-interns)}
        (meta space)))))
