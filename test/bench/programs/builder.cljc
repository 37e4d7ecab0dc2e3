;; The look-and-say sequence, a character at a time.
(defn describe [^String text]
  (let [out (StringBuilder.), size (.length text)]
    (loop [start 0]
      (when (< start size)
        (let [digit (.charAt text start)
              end (long (loop [at start] (if (and (< at size) (= digit (.charAt text at))) (recur (inc at)) at)))]
          (.append out (- end start))
          (.append out digit)
          (recur end))))
    (str out)))
(defn run [] (count (nth (iterate describe "1") 48)))
