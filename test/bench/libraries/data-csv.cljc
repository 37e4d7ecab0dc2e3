;; jars: data.csv
;; A ledger goes to CSV and back.
(require '[clojure.data.csv :as csv])
(def ledger (vec (for [entry (range 15000)] [entry "2024-03-01" (str "Invoice " entry ", paid") (mod (* 37 entry) 1000)])))
(defn run []
  (let [text (with-out-str (csv/write-csv *out* ledger))]
    (transduce (map (comp parse-long peek)) + (csv/read-csv text))))
