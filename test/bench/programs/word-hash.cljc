;; A hash that is kept to 32 bits.
(defn run []
  (loop [i 0, h 2166136261]
    (if (< i 3000000)
      (recur (inc i) (bit-and (+ (bit-shift-left h 5) h (bit-xor i h)) 0xffffffff))
      h)))
