(ns tour.words
  "Counting the words of a text."
  (:require [clojure.string :as str]))

;; Change a function, then press Ctrl+F5 (Option+F5 on a Mac). This namespace
;; is loaded again, saved or not, and so is each one that depends on it.

(defn words
  "The words of a text, in lower case."
  [text]
  (re-seq #"\p{L}+" (str/lower-case text)))

(defn most-common
  "The n words that a text uses most, each with its count."
  [n text]
  (->> (words text)
       frequencies
       (sort-by (juxt (comp - val) key))
       (take n)))

;; Rename a function, and its old var is flagged as stale: it is still loaded,
;; but a fresh interpreter would not have it. To remove it, click the flag in
;; the status bar.
