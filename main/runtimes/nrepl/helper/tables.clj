(ns lambent.helper.tables
  "Sees a collection as rows and columns, for a table or a chart."
  (:require [clojure.string :as str]
            [lambent.helper.parts :as parts]
            [lambent.helper.printing :as printing]
            [lambent.helper.wire :as wire :refer [answer]]))

(def ^:private sample-size "This many rows decide the columns, and which views suit." 200)
(def ^:private max-rows 1000000)
(def ^:private max-columns 50)
(def ^:private max-cells-length "An answer with cells ends after the row that takes it past this." 5000000)

(defn- row? [value]
  (and (or (printing/map-like? value) (vector? value)) (not (instance? clojure.lang.IType value))))

(defn- rows-of [collection items]
  (if (printing/map-like? collection) (mapv val items) items))

(defn- columns-of [rows]
  (->> (filter row? rows)
       (mapcat #(take max-columns (if (vector? %) (range (count %)) (keys %))))
       (filter #(or (ident? %) (string? %) (number? %) (boolean? %)))
       (distinct)
       (take max-columns)))

(defn- cell [row column absent]
  (cond
    (not (row? row)) absent
    ;; A sorted map's look-up would call its comparator, which may be the program's.
    (or (sorted? row) (instance? java.util.SortedMap row)) (get (into {} (take sample-size row)) column absent)
    :else (get row column absent)))

(defn- numbers? [values]
  (and (some number? values) (every? #(or (nil? %) (number? %)) values)))

(defn views [value]
  (let [rows (when (parts/has-items? value) (rows-of value (:items (parts/slice value 0 sample-size))))]
    (cond
      (and (next rows) (numbers? rows)) ["chart"]
      (or (not-every? #(or (nil? %) (row? %)) rows) (empty? (columns-of rows))) []
      (next rows) ["table" "chart"]
      :else ["table"])))

(defn- gap? [value]
  (or (nil? value) (and (number? value) (Double/isNaN (double value)))))

(defn- sort-key
  "Gives a vector that compare can order beside any other, as sort would order the values where it can."
  [value]
  (cond
    (nil? value) [0 nil nil]
    (and (number? value) (not (gap? value))) [1 nil value]
    (string? value) [2 nil value]
    (and (vector? value) (row? value)) [3 nil (mapv sort-key value)]
    (and (instance? Comparable value) (not (gap? value)) (re-find #"^(java|clojure\.lang|sun)\." (.getName (class value))))
    [4 (.getName (class value)) value]
    :else [5 nil (printing/preview value)]))

(defn- column-named [rows column]
  (some (fn [row] (first (filter #(= column (printing/preview %)) (columns-of [row])))) rows))

(defn- sorted-indexes
  "Empty cells come last in both directions."
  [rows indexes {:keys [column isDescending]}]
  (let [wanted (column-named rows column)
        sort-keys (mapv #(let [value (cell % wanted nil)] (when-not (gap? value) (sort-key value))) rows)]
    (concat (sort-by sort-keys (if isDescending #(compare %2 %1) compare) (filter sort-keys indexes))
            (remove sort-keys indexes))))

(defn- bare
  "A keyword may be typed without its colon, and an instant without its tag."
  [text]
  (str/replace text #"^:|^#\w+ \"|\"$" ""))

(defn- folded [^String text]
  (.toLowerCase text java.util.Locale/ROOT))

(defn- cell-test [{:keys [test text]}]
  (let [wanted (folded (bare text))
        text-of #(folded (if (string? %) % (or (printing/date-text %) (bare (printing/preview % 1000)))))
        number (when (re-matches #"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?" text) (Double/parseDouble text))
        holds ({"=" zero? "!=" (complement zero?) "<" neg? "<=" (complement pos?) ">" pos? ">=" (complement neg?)} test)]
    (fn [value]
      (cond
        (= test "contains") (and (some? value) (str/includes? (text-of value) wanted))
        (and (nil? value) (not (#{"=" "!="} test))) false
        (and number (number? value)) (and (not (gap? value)) (holds (compare (double value) number)))
        :else (holds (compare (text-of value) wanted))))))

(defn- row-test [rows {:keys [column] :as condition}]
  (let [columns (if column [(column-named rows column)] (columns-of (take sample-size rows)))
        passes? (cell-test condition)]
    (fn [row] (some #(passes? (cell row % nil)) columns))))

(def ^:private latest-choice
  "The last choice of rows is kept, so that turning a page does not make it again."
  (atom nil))

(defn- chosen-indexes [collection rows {order :sort conditions :filter}]
  (let [description [(count rows) order conditions]
        [^java.lang.ref.Reference owner known indexes] @latest-choice]
    (cond
      (and (nil? order) (empty? conditions)) (range (count rows))
      (and owner (coll? collection) (identical? collection (.get owner)) (= known description)) indexes
      :else (let [tests (mapv #(row-test rows %) conditions)
                  passing (filter (fn [index] (every? #(% (rows index)) tests)) (range (count rows)))
                  indexes (vec (if order (sorted-indexes rows passing order) passing))]
              (peek (reset! latest-choice [(java.lang.ref.WeakReference. collection) description indexes]))))))

(defn- chosen [{:keys [place] :as request}]
  (let [collection (parts/collection-at place)
        {:keys [items total] more :rest} (parts/slice collection 0 max-rows)
        rows (rows-of collection items)
        indexes (chosen-indexes collection rows request)]
    {:collection collection :items items :rows rows :more more
     :page (take (:count request) (drop (:start request) indexes))
     :counts {:total (count indexes) :isComplete (some? total)}}))

(defmethod answer "table" [request]
  (let [{:keys [collection items rows more page counts]} (chosen request)
        shown (map #(parts/item-part collection % (items %)) (take 1000 page))
        columns (columns-of (concat (take sample-size rows) (map :value shown)))]
    (assoc counts
           :columns (map printing/preview columns)
           :rows (for [{:keys [step label value]} shown]
                   {:step step
                    :label label
                    :cells (for [column columns :let [found (cell value column ::absent)]]
                             (when-not (identical? ::absent found) (parts/summary found)))})
           :unfiltered (count items)
           :canRealise (and (= more "unrealised") (< (count items) max-rows)))))

(defn- packed [cells]
  (if (every? number? cells)
    (let [buffer (.order (java.nio.ByteBuffer/allocate (* 8 (count cells))) java.nio.ByteOrder/LITTLE_ENDIAN)]
      (.put (.asDoubleBuffer buffer) (double-array cells))
      (.encodeToString (java.util.Base64/getEncoder) (.array buffer)))
    cells))

(defmethod answer "cells" [{:keys [columns isExact] :as request}]
  (let [{:keys [collection items rows page counts]} (chosen request)
        readers (vec (for [column columns]
                       (case column
                         "(key)" (if (printing/map-like? collection) (comp key items) (constantly ::absent))
                         "(value)" rows
                         (let [wanted (column-named rows column)] #(cell (rows %) wanted ::absent)))))
        length (volatile! 0)
        gaps (volatile! false)
        written (fn [value]
                  (cond
                    (identical? ::absent value) nil
                    (and (not isExact) (number? value) (Double/isFinite (double value))) (double value)
                    :else (let [{:keys [text isComplete]} (printing/whole value)]
                            (vswap! length + (count text))
                            (when-not isComplete (vreset! gaps true))
                            text)))
        found (into [] (comp (take-while (fn [_] (<= @length max-cells-length)))
                             (map (fn [index] (mapv #(written (% index)) readers))))
                    page)]
    (assoc counts :columns (for [at (range (count columns))] (packed (mapv #(nth % at) found))) :hasGaps @gaps)))
