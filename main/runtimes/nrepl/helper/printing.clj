(ns lambent.helper.printing
  "Prints values in ways that always end."
  (:require [clojure.string :as str]
            [lambent.helper.pending :refer [pending?]]
            [lambent.helper.wire :as wire])
  (:import (clojure.lang IDeref IType)
           (java.io Writer)))

(defn- within
  "Gives what print-on writes to the writer that it is given, cut at so many characters."
  [room print-on]
  (let [text (StringBuilder.)
        ;; It is an Error, since print methods that catch Exception would go on.
        full (Error. "There is no more room.")
        add (fn [^String more]
              (when (> (.length (.append text more)) room) (throw full)))]
    (try
      (print-on (wire/text-writer add (fn [])))
      (str text)
      (catch Error error
        (if (identical? error full) (str (.substring text 0 (int room)) "…") (throw error))))))

(defn bounded
  "Prints as pr-str does, with the current limits. What a lazy seq prints meanwhile is not part of it."
  [value room]
  (within room #(print-method value %)))

(defn result-text [value]
  (binding [*print-length* (or *print-length* 1000)
            *print-level* (min (or *print-level* 100) 100)]
    (bounded value 100000)))

(defn array? [value]
  (and (some? value) (.isArray (class value))))

(defn stored-seq
  "The seq of a Java collection would be lazy, and would fail if the collection changed meanwhile."
  [collection]
  (cond
    (seq? collection) collection
    ;; A record's own seq is lazy, though it runs none of the program's code.
    (record? collection) (seq (into [] collection))
    (coll? collection) (seq collection)
    (instance? java.util.Map collection) (recur (.entrySet ^java.util.Map collection))
    (instance? java.util.Collection collection) (seq (.toArray ^java.util.Collection collection))
    :else (seq collection)))

(defn realised-items
  "Gives at most so many items, as far as no code must run for them, and what follows: none, more or unrealised."
  [collection limit]
  (loop [items (transient []) left (stored-seq collection)]
    (cond
      (pending? left) [(persistent! items) "unrealised"]
      (empty? left) [(persistent! items) "none"]
      (>= (count items) limit) [(persistent! items) "more"]
      :else (recur (conj! items (first left)) (rest left)))))

(defn map-like? [value]
  (or (map? value) (instance? java.util.Map value)))

(defn collection? [value]
  (or (coll? value) (map-like? value) (instance? java.util.Collection value) (array? value)))

(defn- brackets [value]
  (cond
    (record? value) [(str "#" (.getName (class value)) "{") "}"]
    (map-like? value) ["{" "}"]
    (instance? java.util.Set value) ["#{" "}"]
    (or (vector? value) (array? value) (instance? java.util.RandomAccess value)) ["[" "]"]
    :else ["(" ")"]))

(defn- prints-plainly? [value]
  (or (nil? value)
      (some #(instance? % value)
            [String Number Boolean Character clojure.lang.Named clojure.lang.Var Class
             java.util.Date java.util.UUID java.util.regex.Pattern])))

(defn date-text
  "As it prints, a date would be cut off before the date."
  [value]
  (when (some-> value class .getName (str/starts-with? "java.time.")) (str value)))

(defn- own-print-method?
  "Tells whether the program or a library has given this value a way of its own to print."
  [value]
  (let [method (get-method print-method (if (instance? IType value)
                                          (class value)
                                          ((.dispatchFn ^clojure.lang.MultiFn print-method) value nil)))]
    (not (re-find #"^clojure\.(core|instant|uuid)\$" (.getName (class method))))))

(def ^:private ^:dynamic *on-omission* (fn []))

(def ^:private ^:dynamic *calls-print-method?* "This is asked at each value that has its own print method." nil)

(defn- write-inertly [^Writer out value length level]
  (let [write #(.write out (str %))
        write-part #(write-inertly out % length (dec level))
        type-name (some-> value class .getName)]
    (cond
      (prints-plainly? value) (print-method value out)
      (and *calls-print-method?* (own-print-method? value) (*calls-print-method?*)) (print-method value out)
      (neg? level) (do (*on-omission*) (write "#"))
      (and (collection? value) (not (instance? IType value)))
      (let [[open close] (brackets value)
            [items more] (realised-items value length)
            separator (if (map-like? value) ", " " ")]
        (write open)
        (doseq [[index item] (map-indexed vector items)]
          (when (pos? index) (write separator))
          (if (map-like? value)
            (do (write-part (key item)) (write " ") (write-part (val item)))
            (write-part item)))
        (when (not= more "none")
          (*on-omission*)
          (write (str (when (seq items) separator) "...")))
        (write close))
      (fn? value) (write (str "#function[" (Compiler/demunge type-name) "]"))
      :else (do (write (str "#object[" type-name))
                (cond
                  (pending? value) (write " :pending")
                  (instance? IType value) nil
                  (instance? IDeref value) (do (write " ") (write-part (try @value (catch Exception _ :failed))))
                  ;; The JDK's own value classes run no code of the program's.
                  (re-find #"^java\.(time|net|io\.File$|lang\.StringBuilder)|^sun\.nio\.fs|^clojure\.lang\.Namespace$" type-name)
                  (do (write " ") (print-method (str value) out))
                  (instance? Throwable value) (do (write " ") (print-method (ex-message value) out)))
                (write "]")))))

(defn preview
  "Gives a text made without running any of the program's code."
  ([value] (preview value 80))
  ([value room] (preview value room 20 5))
  ([value room length level]
   (binding [*print-meta* false *print-dup* false *print-readably* true]
     (within room #(write-inertly % value length level)))))

(defn whole
  "Prints as preview does, with room for any data that is worth copying."
  [value & [calls-print-methods]]
  (let [found (volatile! {:isComplete true})
        room 20000000
        text (binding [*on-omission* #(vswap! found assoc :isComplete false)
                       *calls-print-method?* #(do (vswap! found assoc :hasPrintMethods true) calls-print-methods)
                       *print-length* nil
                       *print-level* nil]
               (preview value room 1000000 200))]
    (cond-> (assoc @found :text text)
      (> (count text) room) (assoc :isComplete false))))

(defn cut [text room]
  (if (> (count text) room) (str (str/trimr (subs text 0 room)) "…") text))
