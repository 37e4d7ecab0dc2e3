;; Sorts an array of ints in place.
(defn run []
  (let [size 3000
        items (int-array (map #(mod (* % 7919) 3001) (range size)))]
    (dotimes [i size]
      (loop [j i]
        (when (and (pos? j) (< (aget items j) (aget items (dec j))))
          (let [item (aget items j)]
            (aset items j (aget items (dec j)))
            (aset items (dec j) item)
            (recur (dec j))))))
    (aget items 100)))
