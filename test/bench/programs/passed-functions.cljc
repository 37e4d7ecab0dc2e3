;; Simpson's rule, whose one loop calls different functions on doubles.
(defn integrate [f from to steps]
  (let [width (/ (- to from) steps)]
    (loop [i 0, sum 0.0]
      (if (< i steps)
        (let [x (+ from (* i width))]
          (recur (inc i) (+ sum (f x) (* 4 (f (+ x (/ width 2)))) (f (+ x width)))))
        (* sum (/ width 6))))))
(defn run []
  (long (* 1000 (+ (integrate #(* % % %) 0.0 2.0 1000000) (integrate #(/ 1 (+ 1 (* % %))) 0.0 1.0 1000000)))))
