;; Counts primes in a large array of booleans.
(defn run []
  (let [size 3000000
        prime? (boolean-array size true)]
    (loop [n 2, found 0]
      (cond
        (= n size) found
        (aget prime? n) (do (loop [multiple (* n n)]
                              (when (< multiple size)
                                (aset prime? multiple false)
                                (recur (+ multiple n))))
                            (recur (inc n) (inc found)))
        :else (recur (inc n) found)))))
