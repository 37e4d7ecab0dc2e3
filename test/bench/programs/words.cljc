;; Splits a text into words and finds the commonest.
(require '[clojure.string :as str])

(def text
  (str/join " " (for [n (range 150000)] (str (when (zero? (mod n 9)) "The-") "Word" (mod (* n n) 1009)))))

(defn run []
  (->> (str/split (str/lower-case text) #"[ -]")
       (frequencies)
       (sort-by (juxt (comp - val) key))
       (take 3)))
