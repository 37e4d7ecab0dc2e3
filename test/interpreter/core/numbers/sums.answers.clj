;;; reduce with +
[(reduce + (range 3000)) (reduce + 7 (range 5 -3000 -3)) (reduce + (range 1)) (apply + (range 2000))]
;=> [4498500 -1499486 0 1999000]
(reduce + 9007199254740000 (range 2000))
;=> 9007199256739000
(reduce + -9007199254740000 (vec (range 0 -100 -1)))
;=> -9007199254744950
[(reduce + 0.5 (range 2000)) (reduce + 1N (range 5)) (reduce + 1/2 [1 2])]
;=> [1999000.5 11N 7/2]
(reduce + (map identity [1 2 0.1 0.2 3 1/2 (float 0.25) 0.5]))
;=> 7.550000000000001
[(reduce + [-0.0 -0.0]) (reduce + [1 -1]) (reduce + [(float 0.5) 0.25]) (reduce + (rest (vec (range 70))))]
;=> [-0.0 0 0.75 2415]
(try (reduce + Long/MAX_VALUE (range 2)) (catch ArithmeticException e (ex-message e)))
;=> "long overflow"
(try (reduce + [1 2 "3"]) (catch ClassCastException _ :refused))
;=> :refused
(reduce +' Long/MAX_VALUE [1])
;=> 9223372036854775808N
