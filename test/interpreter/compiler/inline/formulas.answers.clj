;;; nested operations on longs
((fn [s] (mod (+ (* s 1103515245) 12345) 2147483648)) 2000000011)
;=> 1617793768
(mapv (fn [a] (mod (* a 999999999) 1000000007)) [987654321 -987654321 5 5N 1/2 1.5])
;=> [98765488 901234519 999999967 999999967N 999999999/2 4.999999915E8]
(mapv (fn [a] (rem (* a 999999999) 7)) [987654322 -987654322])
;=> [6 -6]
((fn [h] (bit-and (* (bit-xor h 97) 16777619) 0xffffffff)) 2166136261)
;=> 3826002220
((fn [x] (bit-xor x (unsigned-bit-shift-right x 7))) -88172645463325252)
;=> -55395539798719305
((fn [z] (unchecked-multiply (bit-xor z (bit-shift-right z 30)) -4658895280553007687)) 12345)
;=> 2885783399502042673
(mapv #(bit-not %) [0 -1 4294967295 Long/MIN_VALUE])
;=> [-1 0 -4294967296 9223372036854775807]
(let [a 4294967296] (try (bit-and (* (* a a) 0) 255) (catch ArithmeticException e (ex-message e))))
;=> "long overflow"
(let [log (atom []) a 4294967296] (try (mod (+ (* a a) (count (swap! log conj :late))) 7) (catch ArithmeticException _ @log)))
;=> []
