;; A random number generator that uses all 64 bits.
(defn advance [x]
  (let [x (bit-xor x (bit-shift-left x 13))
        x (bit-xor x (unsigned-bit-shift-right x 7))]
    (bit-xor x (bit-shift-left x 17))))
(defn run []
  (loop [i 0, x 88172645463325252, total 0]
    (if (< i 500000) (recur (inc i) (advance x) (+ total (bit-and x 255))) total)))
