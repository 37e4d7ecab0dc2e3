(ns lambent.helper.positions
  "Reads forms so that each symbol and collection knows where it was written. Clojure's reader tells only where a list
  starts, so the places are put into the text as metadata before it is read."
  (:require [clojure.string :as str])
  (:import (clojure.lang IObj IRecord LineNumberingPushbackReader)
           (java.io StringReader)
           (java.util Collections)))

(def ^:private token-pattern
  #"(?sx) [\s,]++ | (?:;|\#!)[^\n]*+ | \#?\"(?:[^\"\\]++|\\.)*+\"? | \#\?@?\s*\( | \#[({] | \#:[^\s{]*+\s*\{ | \#[_'^=] | ~@
          | [()\[\]{}'`~@^] | (?:\\.)?[^\s,()\[\]{}\";\\@^`~]++ | \\. | .")

(defn- tokens-of [text]
  (let [matcher (re-matcher token-pattern text)]
    (loop [tokens (transient [])]
      (if (.find matcher)
        (let [token (.group matcher)]
          (recur (cond-> tokens
                   (not (re-find #"^([\s,;]|#!)" token)) (conj! {:text token :start (.start matcher) :end (.end matcher)}))))
        (persistent! tokens)))))

(defn- kind-of [text]
  (condp re-find text
    #"^(#?\"|\\|:|##|[+-]?\d|(nil|true|false)$)" :literal
    #"^#\?" :conditional
    #"[(\[{]$" :collection
    #"^[)\]}]" :closer
    #"^#?\^" :meta
    #"^#_" :discard
    #"^[#'`~@]" :prefix
    :symbol))

(defn- parse
  "Gives the top-level nodes. Text that does not balance gives some too, and it is for the reader to refuse them."
  [text]
  (let [tokens (volatile! (seq (tokens-of text)))]
    (letfn [(next-node []
              (when-let [token (first @tokens)]
                (vswap! tokens next)
                (let [node (assoc token :kind (kind-of (:text token)))
                      with (fn [children] (assoc node :children children :end (:end (peek children) (count text))))]
                  (case (:kind node)
                    (:collection :conditional) (with (loop [children []]
                                                       (let [child (next-node)]
                                                         (if (contains? #{nil :closer} (:kind child))
                                                           (conj children child)
                                                           (recur (conj children child))))))
                    :meta (with [(next-node) (next-node)])
                    :prefix (with [(next-node)])
                    :discard (do (next-node) (recur))
                    node))))]
      (into [] (take-while some?) (repeatedly next-node)))))

(defn normal-text [source]
  (str/replace (:code source) #"\r\n?" "\n"))

(defn source-key
  "Main works out the same key from the same text."
  [source]
  (str (.hashCode ^String (normal-text source)) ":" (:line source) ":" (peek (str/split (:file source) #"[/\\]"))))

(defn outline
  "Gives the source's top-level forms. Each has its :start and :end in the :text of the whole source."
  [{:keys [line column] :as source}]
  (let [^String text (normal-text source)
        starts (into [0] (keep-indexed (fn [at character] (when (= \newline character) (inc (long at))))) text)
        row-of #(let [found (Collections/binarySearch starts (long %))] (if (neg? found) (- -2 found) found))
        shared {:source source
                :key (source-key source)
                :text text
                :line-at #(+ line (row-of %))
                :column-at #(let [row (row-of %)] (+ (- % (starts row)) (if (zero? row) column 1)))}]
    (mapv #(assoc shared :node % :start (:start %) :end (:end %)) (parse text))))

(defn form-text [{:keys [text start end]}]
  (subs text start end))

(defn location
  "The source is the key of the text, for which main has an id."
  [{:keys [source start end line-at column-at] :as form}]
  {:file (:file source) :line (line-at start) :column (column-at start)
   :endLine (line-at end) :endColumn (column-at end) :source (:key form)})

(defn code-nodes
  "Gives the nodes of the form that may be code, in the order of the text. Each has the start of its :parent."
  [form]
  (letfn [(nodes [{:keys [kind text start children] :as node} parent]
            (let [own (assoc node :parent parent)]
              (case kind
                :collection (cons own (mapcat #(nodes % start) children))
                :conditional (mapcat #(nodes % parent) children)
                :meta (nodes (second children) parent)
                :prefix (when (= "@" text) (cons own (nodes (first children) start)))
                (:symbol :literal) [own]
                nil)))]
    (nodes (:node form) -1)))

(defn- read-text [{:keys [start line-at column-at]} text]
  (let [reader (LineNumberingPushbackReader. (StringReader. (str (str/join (repeat (dec (column-at start)) " ")) text)))]
    (.setLineNumber reader (int (line-at start)))
    (read {:read-cond :allow :eof ::none} reader)))

(defn read-plain
  "Reads the form in the current namespace. A conditional that has no branch for Clojure gives ::none."
  [form]
  (read-text form (form-text form)))

(defn read-placed [{:keys [^String text column-at] :as form}]
  (let [placed (StringBuilder.)
        copied (reduce (fn [from {:keys [start end parent]}]
                         (.append placed (str (subs text from start) " ^{:lambent/at " [start end parent (column-at start)] "} "))
                         start)
                       (:start form)
                       (remove (comp #{:literal} :kind) (code-nodes form)))]
    (read-text form (str placed (subs text copied (:end form))))))

(defn place-of [value]
  (when-let [[start end parent] (:lambent/at (meta value))]
    {:start start :end end :parent parent}))

(declare unplaced)

(defn with-meta-of
  "Gives the value the metadata that the program would have seen on the original."
  [value original]
  (let [{[_ _ _ column :as place] :lambent/at :as known} (meta original)]
    (if (and known (instance? IObj value))
      (with-meta value (cond-> (unplaced (dissoc known :lambent/at))
                         (and place (:column known)) (assoc :column column)
                         (and place (= 1 (count known))) not-empty))
      value)))

(defn- placed? [value]
  (or (:lambent/at (meta value))
      (and (meta value) (placed? (meta value)))
      (and (coll? value) (not (instance? IRecord value)) (some placed? value))))

(defn unplaced
  "Takes the places out of a form that is data, and so must be as the reader would have given it."
  [value]
  (if (placed? value)
    (with-meta-of (cond
                    (seq? value) (apply list (map unplaced value))
                    (map? value) (into (empty value) (map (partial mapv unplaced)) value)
                    (vector? value) (mapv unplaced value)
                    (set? value) (into (empty value) (map unplaced) value)
                    :else value)
                  value)
    value))
