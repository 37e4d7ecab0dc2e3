;; Sines, powers and logarithms.
(defn run []
  (loop [i 0, sum 0.0]
    (if (< i 1000000)
      (let [x (* i 0.001)]
        (recur (inc i) (+ sum (Math/sin x) (* (Math/cos x) (Math/exp (/ x -500))) (Math/pow x 1.5) (Math/log (inc x)))))
      (long sum))))
