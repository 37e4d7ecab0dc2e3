;; A sum that outgrows 32 bits, with nothing else in the loop.
(defn run []
  (loop [i 0, sum 0]
    (if (< i 50000000) (recur (inc i) (+ sum i)) sum)))
