;; Makes functions out of functions at each step.
(defn score [n]
  (let [scaled (comp inc (partial * 2) #(mod % 7))
        both (juxt scaled dec)
        odd-size? (every-pred pos? odd?)]
    (+ (apply + (both n)) (if ((complement odd-size?) n) 1 0))))
(defn run [] (transduce (map score) + (range 500000)))
