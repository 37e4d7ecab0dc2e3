(defn numbers [seed n limit] (let [random (java.util.Random. seed)] (vec (repeatedly n #(long (.nextInt random limit))))))
(defn outcome [by items]
  (let [calls (volatile! 0)
        noting (fn [a b] (vswap! calls #(mod (+ (* 31 %) (* 7 (a 0)) (b 0)) 1000003)) (by (a 1) (b 1)))]
    [(try (hash (sort noting (map-indexed vector items))) (catch IllegalArgumentException _ :refused)) @calls]))
(defn outcomes [by]
  (for [n [32 33 64 100 257 1000 3000] limit [2 10 100000] shape [identity #(mapcat sort (partition-all 90 %))]]
    (outcome by (shape (numbers n n limit)))))

;;; sort makes the comparisons of the JVM, in their order
(hash (outcomes compare))
;=> -2027015543
(hash (outcomes >))
;=> 1900883328
(let [all (outcomes >=)] [(hash all) (count (filter #{:refused} (map first all)))])
;=> [-1207655231 4]
(hash (outcomes <=))
;=> -275390685
(hash (outcomes #(odd? (+ %1 (* %1 %2) (quot %2 3)))))
;=> -2061269601
(sort-by first >= (map vector (cycle [1 2 3]) (range 40)))
;=> throws IllegalArgumentException: Comparison method violates its general contract!
