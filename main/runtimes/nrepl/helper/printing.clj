(ns lambent.helper.printing
  "Printing that always ends."
  (:require [clojure.string :as str])
  (:import (clojure.lang IDeref IPending)
           (java.io Writer)))

(defn- within
  "What print-on writes to the writer that it is given, cut at so many characters."
  [room print-on]
  (let [text (StringBuilder.)
        ;; An Error, since print methods that catch Exception would go on.
        full (Error. "There is no more room.")
        add (fn [^String more]
              (when (> (.length (.append text more)) room) (throw full)))
        text-of #(cond (string? %) % (integer? %) (str (char %)) :else (String. ^chars %))]
    (try
      (print-on (proxy [Writer] []
                  (write
                    ([more] (add (text-of more)))
                    ([more start length] (add (subs (text-of more) start (+ start length)))))
                  (flush [])
                  (close [])))
      (str text)
      (catch Error error
        (if (identical? error full) (str (.substring text 0 (int room)) "…") (throw error))))))

(defn bounded
  "As pr-str, with the current limits on length and level. What a lazy seq prints meanwhile is not part of it."
  [value room]
  (within room #(print-method value %)))

(defn result-text [value]
  (binding [*print-length* (or *print-length* 1000)
            *print-level* (min (or *print-level* 100) 100)]
    (bounded value 100000)))

(defn array? [value]
  (and (some? value) (.isArray (class value))))

(defn pending? [value]
  (and (instance? IPending value) (not (realized? value))))

(defn realised-items
  "At most so many items, as far as no code must run for them, and what follows: none, more or unrealised."
  [collection limit]
  (loop [items (transient []) left (if (seq? collection) collection (seq collection))]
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

(defn- write-inertly [^Writer out value length level]
  (let [write #(.write out (str %))
        write-part #(write-inertly out % length (dec level))
        type-name (some-> value class .getName)]
    (cond
      (prints-plainly? value) (print-method value out)
      (neg? level) (write "#")
      (collection? value) (let [[open close] (brackets value)
                                [items more] (realised-items value length)
                                separator (if (map-like? value) ", " " ")]
                            (write open)
                            (doseq [[index item] (map-indexed vector items)]
                              (when (pos? index) (write separator))
                              (if (map-like? value)
                                (do (write-part (key item)) (write " ") (write-part (val item)))
                                (write-part item)))
                            (when (not= more "none") (write (str (when (seq items) separator) "...")))
                            (write close))
      (fn? value) (write (str "#function[" (Compiler/demunge type-name) "]"))
      :else (do (write (str "#object[" type-name))
                (cond
                  (pending? value) (write " :pending")
                  (instance? IDeref value) (do (write " ") (write-part (try @value (catch Exception _ :failed))))
                  ;; The JDK's own value classes run no code of the program's.
                  (re-find #"^java\.(time|net|io\.File$|lang\.StringBuilder)|^sun\.nio\.fs" type-name)
                  (do (write " ") (print-method (str value) out))
                  (instance? Throwable value) (do (write " ") (print-method (ex-message value) out)))
                (write "]")))))

(defn preview
  "A text made without running any of the program's code."
  ([value] (preview value 80))
  ([value room] (preview value room 20 5))
  ([value room length level]
   (binding [*print-meta* false *print-dup* false *print-readably* true]
     (within room #(write-inertly % value length level)))))

(defn cut [text room]
  (if (> (count text) room) (str (str/trimr (subs text 0 room)) "…") text))
