(ns lambent.helper.record-values
  "Describes recorded values and looks inside them, as far as that runs none of the program's code."
  (:require [clojure.string :as str]
            [lambent.helper.printing :as printing]
            [lambent.helper.stand-ins :as stand-ins])
  (:import (clojure.lang IDeref IPending ITransientCollection IType Named)
           (java.util ArrayList Collections IdentityHashMap Set)))

(def ^:private max-depth 12)
(def ^:private max-parts "One value is searched through this many of its parts, the shallowest first." 20000)
(def parts-per-request "One request looks at about this many parts, so that it is soon answered." 300000)
(def ^:private max-matches 20)

(defn function-name [f]
  (str/replace (Compiler/demunge (.getName (class (stand-ins/original-of f)))) #"--\d+|/eval\d+" ""))

(defn text-of [value room]
  (try
    (cond
      (fn? value) (str "#fn " (function-name value))
      (instance? Throwable value) (str (.getSimpleName (class value)) (some->> (some-> (ex-message value) (printing/cut room)) (str ": ")))
      :else (str/replace (printing/preview value room) #"(?s)^#object\[clojure\.lang\.(\w+) (.*)\]$" "#$1 $2"))
    ;; Printing can fail, as for a Java collection that the program is in the middle of changing.
    (catch Exception error (str "<cannot be shown: " (.getSimpleName (class error)) ">"))))

(defn preview [value room]
  {:text (text-of value room)
   :isMutable (boolean (or (and (instance? IDeref value) (not (instance? IPending value)) (not (var? value)))
                           (instance? ITransientCollection value)
                           (instance? Appendable value)
                           (and (printing/collection? value) (not (coll? value)))))})

(defn container? [value]
  (and (printing/collection? value) (not (instance? IType value))))

(defn- scalar? [value]
  (or (nil? value) (string? value) (number? value) (instance? Named value) (boolean? value) (char? value)))

(defn- has-identity? [value]
  (not (or (scalar? value) (and (container? value) (counted? value) (zero? (count value))))))

(defn- same? [a b]
  (or (identical? a b) (and (scalar? a) (scalar? b) (= a b))))

;; The entry of a map is :keyed and has a :key. The item of any other collection has only its :index.
(defrecord Part [value key keyed index outer depth])

(defn- whole [value]
  (->Part value nil false 0 nil 0))

(defn- parts-of [{:keys [value depth] :as outer} amount]
  (when (container? value)
    (let [keyed (printing/map-like? value)]
      (into [] (map-indexed (fn [index item]
                              (->Part (if keyed (val item) item) (when keyed (key item)) keyed index outer (inc depth))))
            (first (printing/realised-items value amount))))))

(defn- key-of [{:keys [keyed index] :as part}]
  (if keyed (text-of (:key part) 200) index))

(defn- path-of [part]
  (if-let [outer (:outer part)] (conj (path-of outer) (key-of part)) []))

(defn first-parts [value amount room]
  (for [part (parts-of (whole value) amount)]
    {:key (key-of part) :text (text-of (:value part) room)}))

(defn values-along
  "Gives the value and each part along the path, or nil if the path leads nowhere."
  [value path]
  (reduce (fn [values k]
            (if-let [part (first (filter #(= k (key-of %)) (parts-of (whole (peek values)) max-parts)))]
              (conj values (:value part))
              (reduced nil)))
          [value]
          path))

(defn- walk
  "Visits the parts, the shallowest first, and tells how many there were. Visit gives :enter, :skip or :stop."
  [value limit visit]
  (let [queue (doto (ArrayList.) (.add (whole value)))]
    (loop [at 0]
      (when (< at (.size queue))
        (let [part (.get queue at)
              step (visit part)]
          (when (and (= :enter step) (< (:depth part) max-depth) (< (.size queue) limit))
            (run! #(.add queue %) (parts-of part (- limit (.size queue)))))
          (when-not (= :stop step) (recur (inc at))))))
    (.size queue)))

(defn locate
  "The chain has the collections that lead to the sought value, and then that value. Each of within is such a chain too."
  [chain within]
  (let [limit (min max-parts (inc (quot parts-per-request (max 1 (count within)))))
        matches-in (fn [at values]
                     (let [found (volatile! {})]
                       (when values
                         (walk (peek values) limit
                               (fn [part]
                                 (if-let [depth (first (keep-indexed #(when (same? %2 (:value part)) %1) chain))]
                                   (do (when (< (count (@found depth)) max-matches) (vswap! found update depth (fnil conj []) part))
                                       :skip)
                                   :enter))))
                       (for [[depth parts] @found, part parts] {:within at :depth depth :path (path-of part)})))]
    {:hasIdentity (has-identity? (peek chain))
     :matches (mapcat matches-in (range) within)}))

(defn searcher
  "Gives a function from a value to the work done and the path of a match. Successive values share most of their parts,
  so it does not search again a collection that had none."
  [text]
  (let [^Set searched (Collections/newSetFromMap (IdentityHashMap.))
        without-commas #(str/replace % #"[\s,]+" " ")
        sought (when (re-find #"^[(\[{#]" text) (without-commas text))
        matches? (fn [value]
                   (cond (or (instance? Long value) (instance? Named value)) (= text (str value))
                         (string? value) (or (str/includes? value text) (and (< (count value) (count text)) (= text (pr-str value))))
                         (scalar? value) (= text (pr-str value))
                         :else (and sought (= sought (without-commas (text-of value (* 2 (count text))))))))]
    (fn [whole-value]
      (let [entered (ArrayList.)
            path (volatile! nil)
            work (walk whole-value max-parts
                       (fn [{:keys [value keyed] :as part}]
                         (let [known (.contains searched value)]
                           (cond (or (and (not known) (matches? value)) (and keyed (matches? (:key part))))
                                 (do (vreset! path (path-of part)) :stop)
                                 (or known (scalar? value) (not (container? value))) :skip
                                 :else (do (.add entered value) :enter)))))]
        (when-not @path (.addAll searched entered))
        [work @path]))))
