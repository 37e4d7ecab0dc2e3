;; Integrates a function that is passed in, on doubles with no hints.
(defn curve [x] (/ 4.0 (+ 1.0 (* x x))))
(defn integrate [f from to steps]
  (let [width (/ (- to from) steps)]
    (loop [i 0, sum 0.0]
      (if (< i steps)
        (recur (inc i) (+ sum (* width (f (+ from (* width (+ i 0.5)))))))
        sum))))
(defn run [] (long (* 1e6 (integrate curve 0.0 1.0 8000000))))
