;; The moves of the Towers of Hanoi, joined anew at each level of the recursion.
(defn moves [height from to spare]
  (if (= height 1)
    [[from to]]
    (concat (moves (dec height) from spare to) [[from to]] (moves (dec height) spare to from))))
(defn run [] (count (moves 17 :a :b :c)))
