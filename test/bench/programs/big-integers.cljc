;; Arithmetic on a BigInt that stays small.
(defn run []
  (loop [i 0, sum 0N]
    (if (< i 2000000) (recur (inc i) (mod (+ (* sum 31) i) 1000000007)) sum)))
