;; Rest arguments and keyword arguments.
(defn total ([a] (total a 1)) ([a b] (+ a b)) ([a b & more] (reduce + (+ a b) more)))
(defn scale [x & {:keys [by] :or {by 2}}] (* x by))
(defn run []
  (loop [i 0, sum 0]
    (if (< i 500000)
      (recur (inc i) (+ sum (total i) (total i 2 3 4) (scale i) (scale i :by 3)))
      sum)))
