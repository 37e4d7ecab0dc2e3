(ns lambent.helper.tables
  "Sees a collection as rows and columns, for a table or a chart."
  (:require [lambent.helper.parts :as parts]
            [lambent.helper.printing :as printing]
            [lambent.helper.wire :as wire :refer [answer]]))

(def ^:private sample-size "This many rows decide the columns, and which views suit." 200)
(def ^:private max-rows 1000000)
(def ^:private max-columns 50)
(def ^:private max-series 6)
(def ^:private max-labels 60)
(def ^:private buckets "A chart is about so many pixels wide." 1000)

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

(defn- numeric-columns [rows]
  (filter (fn [column] (numbers? (map #(cell % column nil) rows))) (columns-of rows)))

(defn views [value]
  (let [rows (when (parts/has-items? value) (rows-of value (:items (parts/slice value 0 sample-size))))]
    (cond
      (and (next rows) (numbers? rows)) ["chart"]
      (or (not-every? #(or (nil? %) (row? %)) rows) (empty? (columns-of rows))) []
      (and (next rows) (seq (numeric-columns rows))) ["table" "chart"]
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

(defn- sorted-indexes
  "Empty cells come last in both directions."
  [rows {:keys [column isDescending]}]
  (let [wanted (some (fn [row] (first (filter #(= column (printing/preview %)) (columns-of [row])))) rows)
        sort-keys (mapv #(let [value (cell % wanted nil)] (when-not (gap? value) (sort-key value))) rows)
        indexes (range (count rows))]
    (concat (sort-by sort-keys (if isDescending #(compare %2 %1) compare) (filter sort-keys indexes))
            (remove sort-keys indexes))))

(defmethod answer "table" [{:keys [place start] :as request}]
  (let [collection (parts/collection-at place)
        {:keys [items total] more :rest} (parts/slice collection 0 max-rows)
        rows (rows-of collection items)
        order (if (:sort request) (sorted-indexes rows (:sort request)) (range (count rows)))
        shown (map #(parts/item-part collection % (items %)) (take (min (:count request) 1000) (drop start order)))
        columns (columns-of (concat (take sample-size rows) (map :value shown)))]
    {:columns (map printing/preview columns)
     :rows (for [{:keys [step label value]} shown]
             {:step step
              :label label
              :cells (for [column columns :let [found (cell value column ::absent)]]
                       (when-not (identical? ::absent found) (parts/summary found)))})
     :total (count items)
     :canRealise (and (= more "unrealised") (< (count items) max-rows))
     :isComplete (some? total)}))

(defn- thinned
  "Keeps the lowest and the highest point of each stretch, so that no spike is lost."
  [points]
  (if (<= (count points) (* 2 buckets))
    points
    (mapcat #(sort-by first (distinct [(apply min-key peek %) (apply max-key peek %)]))
            (partition-all (long (Math/ceil (/ (count points) (double buckets)))) points))))

(defn- series [series-name xs ys]
  (let [finite? #(and (number? %) (Double/isFinite (double %)))]
    {:name series-name
     :points (->> (map vector xs ys) (filter #(every? finite? %)) (map #(mapv double %)) (thinned))}))

(defn- labels-of [collection items]
  (when (<= (count items) max-labels)
    (some->> (if (printing/map-like? collection)
               (map key items)
               (first (remove numbers? (for [column (columns-of items)] (map #(cell % column nil) items)))))
             (map #(if (string? %) (printing/cut % 80) (or (printing/date-text %) (printing/preview %)))))))

(defmethod answer "chart" [{:keys [place]}]
  (let [collection (parts/collection-at place)
        {:keys [items total]} (parts/slice collection 0 max-rows)
        keyed (printing/map-like? collection)
        by-number (and keyed (every? (comp number? key) items))
        items (if by-number (sort-by key items) items)
        rows (rows-of collection items)
        sample (take sample-size rows)
        columns (numeric-columns sample)
        column-of (fn [column] (map #(cell % column nil) rows))
        xs (if by-number (map key items) (range))]
    {:series (cond
               (numbers? sample) [(series "" xs rows)]
               (and (not keyed) (= 2 (count columns)) (every? #(and (vector? %) (= 2 (count %))) sample))
               [(series "" (column-of 0) (column-of 1))]
               :else (map #(series (printing/preview %) xs (column-of %)) (take max-series columns)))
     :leftOut (map printing/preview (drop max-series columns))
     :labels (when-not by-number (labels-of collection items))
     :total (count items)
     :isComplete (some? total)}))
