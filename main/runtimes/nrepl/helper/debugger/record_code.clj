(ns lambent.helper.record-code
  "Writes a recorded call as code that makes equal values, for a replay or a test."
  (:require [clojure.edn :as edn]
            [clojure.string :as str]
            [lambent.helper.printing :as printing]
            [lambent.helper.record-values :as values]
            [lambent.helper.recording :as recording]
            [lambent.helper.stand-ins :as stand-ins])
  (:import (clojure.lang ExceptionInfo PersistentQueue RT Sorted)))

(def ^:private max-length 20000)
(def ^:private max-levels 100)
(def ^:private max-text-length 200)

(defn- refuse [what]
  (throw (ex-info what {})))

(defn- readable
  "A keyword that was made from a string with a space prints as text that does not read back."
  [value]
  (if (= value (try (edn/read-string (str value)) (catch RuntimeException _ nil)))
    (str value)
    (refuse (str "the name " value))))

(defn- function-code [f]
  (let [full-name (symbol (values/function-name f))
        home (when (some-> (namespace full-name) symbol find-ns) (find-var full-name))]
    (if (and home (identical? (stand-ins/original-of f) (stand-ins/original-of @home)))
      (str (when (:private (meta home)) "@#'") full-name)
      (refuse "a function"))))

(defn- atom-code [value]
  (cond
    (identical? recording/dropped value) (refuse "a value that was dropped to save memory")
    (fn? value) (function-code value)
    (symbol? value) (str "'" (readable value))
    (keyword? value) (readable value)
    (or (nil? value) (string? value) (boolean? value) (char? value) (uuid? value) (= java.util.Date (class value))
        (rational? value) (float? value))
    (printing/preview value (inc max-length))))

(defn- code-of [value room level]
  (let [code (atom-code value)]
    (cond
      (> level max-levels) (refuse "data that is too deep")
      (neg? (vswap! room - (if code (count code) 2))) (refuse "data that is too large")
      code code
      (not (and (coll? value) (values/container? value))) (refuse (str "an object of the class " (.getName (class value))))
      (and (sorted? value) (not (identical? RT/DEFAULT_COMPARATOR (.comparator ^Sorted value))))
      (refuse "a collection with an order of its own")
      :else (let [[items more] (printing/realised-items value max-length)
                  _ (when (not= "none" more)
                      (refuse (if (= "more" more) "data that is too large" "a lazy seq that is not yet realised")))
                  codes (mapv #(code-of % room (inc level)) (if (map? value) (mapcat identity items) items))
                  all (str/join " " codes)
                  call #(str "(" (str/join " " (cons % codes)) ")")]
              (cond
                (record? value) (str "(" (-> (.getName (class value)) (str/replace "_" "-") (str/replace #"\.(?=[^.]+$)" "/map->"))
                                     " {" all "})")
                (map? value) (if (sorted? value) (call "sorted-map") (str "{" all "}"))
                (set? value) (if (sorted? value) (call "sorted-set") (str "#{" all "}"))
                (instance? PersistentQueue value) (str "(into clojure.lang.PersistentQueue/EMPTY [" all "])")
                (vector? value) (str "[" all "]")
                :else (call "list"))))))

(defn- described [value]
  {:text (values/text-of value max-text-length)
   :written (try
              {:code (code-of value (volatile! max-length) 0)}
              (catch ExceptionInfo error {:unwritable (ex-message error)}))})

(defn written-call
  "The source is the key of the text, for which main has an id."
  [{:keys [unit entry arguments over ending outcome]}]
  {:name (:name entry "")
   :source (:key (:form unit))
   :args (mapv described arguments)
   :isVariadic (:variadic entry false)
   :ending (when over
             (case ending
               :returned (assoc (described outcome) :kind "returned")
               :threw {:kind "threw"
                       :text (values/text-of outcome max-text-length)
                       :className (.getName (class outcome))
                       :message (some-> (ex-message outcome) (printing/cut max-length))}
               nil))})
