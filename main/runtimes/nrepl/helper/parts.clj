(ns lambent.helper.parts
  "Keeps the values that the window holds, finds their parts, and follows a path into one."
  (:require [clojure.string :as str]
            [lambent.helper.pending :refer [pending?]]
            [lambent.helper.printing :as printing]
            [lambent.helper.wire :as wire :refer [answer]])
  (:import (clojure.lang IDeref IType Seqable)
           (java.lang.reflect Field Modifier)
           (java.util Collections IdentityHashMap)))

(def ^:private handles (atom {}))
(def ^:private last-handle (atom 0))

(def ^:private realised
  "This keeps what was realised of a collection that keeps no record of that itself, such as an eduction."
  (Collections/synchronizedMap (IdentityHashMap.)))

(defn hold [value]
  (let [handle (swap! last-handle inc)]
    (swap! handles assoc handle value)
    handle))

(defn held [handle]
  (if-let [entry (find @handles handle)]
    (val entry)
    (wire/refuse "That value is no longer held.")))

(defmethod answer "release" [request]
  (when (empty? (swap! handles #(apply dissoc % (or (:handles request) (remove #{(:except request)} (keys %))))))
    (.clear ^java.util.Map realised)))

(defn has-items? [value]
  (or (printing/collection? value)
      (instance? Seqable value)
      ;; A Path is a list of Paths, each of which is a list of itself.
      (and (instance? Iterable value) (not (instance? java.nio.file.Path value)))))

(defn- items-of
  "Gives a seq that can be walked as far as it is realised."
  [collection]
  (or (get realised collection)
      (cond
        (seq? collection) collection
        (and (printing/collection? collection) (not (instance? IType collection))) (printing/stored-seq collection)
        :else (lazy-seq (seq collection)))))

(defn realise [collection amount]
  (let [items (items-of collection)]
    (.put ^java.util.Map realised collection items)
    (loop [left items amount amount]
      (when (and (pos? amount) (seq left))
        (first left)
        (recur (rest left) (dec amount))))))

(def ^:private max-skipped 20000000)

(defn slice
  "Gives the items from start on, what follows them, and the count of the whole if the end was reached."
  [collection start size]
  (loop [left (if (vector? collection) (subvec collection (min start (count collection))) (items-of collection))
         at (if (vector? collection) (min start (count collection)) 0)]
    (cond
      (> (- start at) max-skipped) (wire/refuse "That is too far into the collection to look.")
      (and (< at start) (not (pending? left)) (seq left)) (recur (rest left) (inc at))
      :else (let [[items more] (printing/realised-items left size)]
              {:items items :rest more :total (when (= more "none") (+ at (count items)))}))))

(defn content-of
  "Gives a vector with what deref would return or throw at once."
  [value]
  (when (and (instance? IDeref value) (not (instance? IType value)) (not (pending? value)))
    [(try @value (catch Exception error error))]))

(defn- declared-fields [value]
  (for [^Class owner (take-while some? (iterate #(.getSuperclass ^Class %) (class value)))
        ^Field field (.getDeclaredFields owner)
        :when (not (or (Modifier/isStatic (.getModifiers field)) (str/starts-with? (.getName field) "__")))
        ;; The JDK's own modules keep their fields to themselves.
        :when (try (.setAccessible field true) true (catch RuntimeException _ false))]
    [(.getName field) (str ".-" (.getName field)) (.get field value)]))

(defn fields-of
  "Gives the label, the code and the value of each part of what is not a collection."
  [value]
  (cond
    (instance? Throwable value) (filter (comp some? peek)
                                        [["message" "ex-message" (ex-message value)]
                                         ["data" "ex-data" (ex-data value)]
                                         ["cause" "ex-cause" (ex-cause value)]
                                         ["stack" ".getStackTrace" (mapv str (.getStackTrace ^Throwable value))]])
    (content-of value) [(into ["@" "deref"] (content-of value))]
    (or (nil? value) (fn? value) (re-find #"^(clojure\.lang|java\.lang|java\.math)\." (.getName (class value)))) []
    (and (instance? IDeref value) (not (instance? IType value))) []
    :else (declared-fields value)))

(defn- part
  "The step has the label too, so that an entry is found again after others have come and gone."
  [index label value access]
  (assoc access :step (str index " " label) :label (str label) :value value))

(defn item-part [collection index item]
  (cond
    (printing/map-like? collection) (let [label (or (printing/date-text (key item)) (printing/preview (key item)))]
                                      (part index label (val item) {:key (key item)}))
    (instance? java.util.Set collection) (part index index item (if (set? collection) {:key item} {:code (str "seq (nth " index ")")}))
    (or (vector? collection) (printing/array? collection)) (part index index item {:key index})
    :else (part index index item {:code (str "(nth " index ")")})))

(defn meta-part [value]
  (when-let [metadata (when-not (instance? IType value) (not-empty (meta value)))]
    {:step "meta" :label "^meta" :value metadata :code "meta"}))

(defn parts-of [value start size]
  (if (has-items? value)
    (let [found (slice value start size)]
      (assoc found :parts (map-indexed #(item-part value (+ start %1) %2) (:items found))))
    (let [fields (map-indexed (fn [index [label code field]] (part index label field {:code code})) (fields-of value))]
      {:parts (take size (drop start fields)) :rest (if (> (count fields) (+ start size)) "more" "none")})))

(def ^:private drift
  "An entry of a changing map is looked for this far from its old index."
  500)

(defn- part-at [value step]
  (if-let [[_ digits label] (re-matches #"(?s)(\d+) (.*)" step)]
    (let [index (Long/parseLong digits)
          find-in #(first (filter (comp #{label} :label) (:parts (parts-of value %1 %2))))]
      (or (find-in index 1) (find-in (max 0 (- index drift)) (* 2 drift))))
    (if-let [[_ handle] (re-matches #"followed (\d+)" step)]
      (let [[found code] (held (Long/parseLong handle))]
        {:step step :label "datafy" :value found :code code})
      (meta-part value))))

(defn route
  "Gives the held value, and then each part on the way to the place."
  [{:keys [handle path]}]
  (reduce #(conj %1 (or (part-at (:value (peek %1)) %2) (wire/refuse "That part of the value is no longer there.")))
          [{:value (held handle)}]
          path))

(defn value-at [place]
  (:value (peek (route place))))

(defn collection-at [place]
  (let [value (value-at place)]
    (if (has-items? value) value (wire/refuse "That is not a collection."))))

(defn- count-of [value]
  (cond
    (or (string? value) (printing/array? value)) (count value)
    (not (has-items? value)) nil
    (and (not (seq? value)) (printing/collection? value) (not (instance? IType value))) (count value)
    (counted? (items-of value)) (try (count value) (catch ArithmeticException _ nil))
    :else (:total (slice value 2000 0))))

(defn- kind-of [value]
  (cond
    (or (nil? value) (boolean? value)) "constant"
    (string? value) "string"
    (number? value) "number"
    (keyword? value) "keyword"
    (printing/map-like? value) "map"
    (instance? java.util.Set value) "set"
    (or (vector? value) (printing/array? value)) "vector"
    (has-items? value) "seq"
    (instance? IDeref value) "reference"
    :else "other"))

(defn- line-of [value]
  (let [[shown :as content] (if (var? value) nil (content-of value))
        shown (if content shown value)]
    (cond
      (instance? Throwable shown) (printing/cut (str (.getSimpleName (class shown)) ": " (ex-message shown)) 160)
      (and (instance? IDeref value) (pending? value)) "pending"
      :else (printing/preview shown 160))))

(defn summary [value]
  (let [amount (count-of value)
        kind (kind-of value)
        has-fields (and (not (has-items? value)) (seq (fields-of value)))]
    {:type (if (nil? value) "nil" (.getName (class value)))
     :kind kind
     :text (or (printing/date-text value) (line-of value))
     :count amount
     :hasParts (boolean (or (if (has-items? value) (not= amount 0) has-fields) (meta-part value)))
     :isLive (boolean (if (= kind "reference")
                        (or (not (instance? clojure.lang.IPending value)) (pending? value))
                        (and (or has-fields (has-items? value)) (not (coll? value)) (not (instance? Throwable value)))))}))
