;; Totals a list of orders by customer, with the map and sequence functions that most programs use.
(def orders
  (vec (for [n (range 60000)]
         {:id n, :customer (str "c" (mod (* n 31) 500)), :paid? (pos? (mod n 7))
          :lines [{:price (mod n 90), :count 2} {:price 15, :count (mod n 4)}]})))

(defn total [{:keys [lines]}]
  (reduce + (map #(* (:price %) (:count %)) lines)))

(defn run []
  (->> orders
       (filter :paid?)
       (map #(assoc % :total (total %)))
       (group-by :customer)
       (map (fn [[customer own]] [(transduce (map :total) + own) customer]))
       (sort)
       (last)))
