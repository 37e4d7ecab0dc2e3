(ns __namespace__.core
  (:require [clojure.string :as str]))

(defn word-counts
  "A map from each word of the text, in lower case, to how often it occurs."
  [text]
  (frequencies (re-seq #"\p{L}+" (str/lower-case text))))

(comment
  (word-counts "To be or not to be"))
