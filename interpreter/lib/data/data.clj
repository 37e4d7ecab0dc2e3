(ns clojure.data
  "Compares nested data."
  (:require [clojure.set :as set]))

(defprotocol EqualityPartition
  "Sorts values into the kinds that diff compares part by part."
  (equality-partition [x] "One of :atom, :set, :sequential and :map."))

(defprotocol Diff
  "How diff compares two values of one kind."
  (diff-similar [a b] "The diff of a and b, which have the same equality-partition."))

(defn diff
  "Compares a and b at every depth, and returns [only-in-a only-in-b in-both]. Maps are compared by key, and
  sequential collections by position. The items of sets, and all other values, are compared whole."
  [a b]
  (cond
    (= a b) [nil nil a]
    (= (equality-partition a) (equality-partition b)) (diff-similar a b)
    :else [a b nil]))

(defn- diff-at
  "The three sides of the diff under key, each as a map of that key, or nil."
  [a b key]
  (let [[x y] [(get a key) (get b key)]
        [only-x only-y shared] (diff x y)
        [in-a? in-b?] [(contains? a key) (contains? b key)]
        shared? (and in-a? in-b? (or (some? shared) (= nil x y)))
        side (fn [present? part] (when (and present? (or (some? part) (not shared?))) {key part}))]
    [(side in-a? only-x) (side in-b? only-y) (when shared? {key shared})]))

(defn- diff-by-keys [a b keys]
  (let [parts (mapv #(diff-at a b %) keys)]
    (doall (for [side (range 3)] (reduce merge nil (map #(nth % side) parts))))))

(defn- by-position
  "A vector with the values of m at their keys, and nil in the gaps."
  [m]
  (when m
    (mapv m (range (inc (apply max (keys m)))))))

(defn- diff-sequences [a b]
  (mapv by-position (diff-by-keys (vec a) (vec b) (range (max (count a) (count b))))))

(defn- diff-whole [a b]
  (if (= a b) [nil nil a] [a b nil]))

(defn- diff-sets [a b]
  (let [[a b] (map #(if (set? %) % (set %)) [a b])]
    (mapv not-empty [(set/difference a b) (set/difference b a) (set/intersection a b)])))

(defn- diff-maps [a b]
  (let [[fewer more] (sort-by count [(keys b) (keys a)])]
    (diff-by-keys a b (into more fewer))))

(defn- array? [x]
  (.isArray (class x)))

(doseq [[type kind compare] [[nil :atom diff-whole]
                             [java.util.Set :set diff-sets]
                             [java.util.List :sequential diff-sequences]
                             [java.util.Map :map diff-maps]]]
  (extend type
    EqualityPartition {:equality-partition (constantly kind)}
    Diff {:diff-similar compare}))

(extend Object
  EqualityPartition {:equality-partition #(if (array? %) :sequential :atom)}
  Diff {:diff-similar #((if (array? %1) diff-sequences diff-whole) %1 %2)})
