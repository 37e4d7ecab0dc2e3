;; A random number generator with hints, which multiplies in all 64 bits.
(defn mix ^long [^long z]
  (let [z (unchecked-multiply (bit-xor z (unsigned-bit-shift-right z 30)) -4658895280553007687)
        z (unchecked-multiply (bit-xor z (unsigned-bit-shift-right z 27)) -7723592293110705685)]
    (bit-xor z (unsigned-bit-shift-right z 31))))
(defn run []
  (loop [i 0, seed 1, total 0]
    (if (< i 500000)
      (recur (inc i) (unchecked-add seed -7046029254386353131) (+ total (bit-and (mix seed) 255)))
      total)))
