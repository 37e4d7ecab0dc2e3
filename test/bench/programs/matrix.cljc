;; Multiplies matrices that are kept in arrays of doubles.
(defn mul [^doubles a ^doubles b ^long n]
  (let [c (double-array (* n n))]
    (dotimes [i n] (dotimes [j n]
                     (aset c (+ (* i n) j) (double (loop [k 0 s 0.0] (if (< k n) (recur (inc k) (+ s (* (aget a (+ (* i n) k)) (aget b (+ (* k n) j))))) s))))))
    c))
(defn run [] (let [n 200 a (double-array (map #(/ % 7.0) (range (* n n))))] (long (aget ^doubles (mul a a n) 777))))
