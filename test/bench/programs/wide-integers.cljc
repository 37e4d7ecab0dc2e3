;; A linear congruential generator, whose products pass 2^53.
(defn run []
  (loop [i 0, seed 1, mixed 0]
    (if (< i 2000000)
      (let [seed (mod (+ (* seed 1103515245) 12345) 2147483648)]
        (recur (inc i) seed (bit-xor mixed (bit-shift-right seed 8))))
      mixed)))
