(require '[clojure.math :as math])

;;; arithmetic
[(+) (*) (- 1) (/ 2) (+ 1 1/2) (* 2 0.5) (+ 1N 1) (/ 1M 4)]
;=> [0 1 -1 1/2 3/2 1.0 2N 0.25M]
(inc Long/MAX_VALUE)
;=> throws ArithmeticException: long overflow
[(inc' Long/MAX_VALUE) (unchecked-inc Long/MAX_VALUE) (abs Long/MIN_VALUE)]
;=> [9223372036854775808N -9223372036854775808 -9223372036854775808]
(apply + ["a"])
;=> throws ClassCastException: Cannot cast java.lang.String to java.lang.Number
[(quot -7 2) (rem -7 2) (mod -7 2) (mod 7 -2) (mod 5.5 2) (quot 7/2 1)]
;=> [-3 -1 1 -1 1.5 3N]
(/ 1M 3)
;=> throws ArithmeticException: Non-terminating decimal expansion; no exact representable decimal result.
[(max 1 1.0) (min 1 ##NaN 0) (max 0.0 -0.0) (< 1 2 2) (<= 1 2 2) (== 1 1.0 1M)]
;=> [1.0 ##NaN 0.0 false true true]
(even? 2.0)
;=> throws IllegalArgumentException: Argument must be an integer: 2.0
[(rationalize 0.25) (rationalize 2.0) (numerator 2/3)]
;=> [1/4 2N 2]
[(unchecked-add-int 2147483647 1) (unchecked-multiply-int 65536 65537)]
;=> [-2147483648 65536]

;;; bits
[(bit-and -1 9007199254740993) (bit-not 0) (bit-shift-left 1 63) (unsigned-bit-shift-right -1 1)]
;=> [9007199254740993 -1 -9223372036854775808 9223372036854775807]
[(bit-set 0 40) (bit-clear 7 1) (bit-flip 0 64) (bit-test -1 63)]
;=> [1099511627776 5 1 true]
(bit-and 1N 1)
;=> throws IllegalArgumentException: bit operation not supported for: class clojure.lang.BigInt

;;; casts
(map class [(int 1) (short 1) (byte 1) (float 1) (bigint 1.5) (biginteger 1) (bigdec 1)])
;=> (java.lang.Integer java.lang.Short java.lang.Byte java.lang.Float clojure.lang.BigInt java.math.BigInteger java.math.BigDecimal)
[(int \a) (long -1.9) (char 97) (unchecked-byte 255) (unchecked-int 4294967297) (bigint "12")]
;=> [97 -1 \a -1 1 12N]
(byte 128)
;=> throws IllegalArgumentException: Value out of range for byte: 128
(unchecked-add-int 2147483648.0 0)
;=> throws ArithmeticException: integer overflow
(quot ##Inf 1)
;=> throws NumberFormatException: Infinite or NaN
(long 1e30)
;=> throws IllegalArgumentException: Value out of range for long: 1.0E30
(map parse-long ["+12" " 1" "1.0" "9223372036854775808"])
;=> (12 nil nil nil)
(map parse-double ["1e3" " 2 " "x"])
;=> (1000.0 2.0 nil)
(parse-boolean nil)
;=> throws IllegalArgumentException: Expected string, got nil

;;; equality and hashing
[(= 1 1N) (= 1 1.0) (= [1] '(1)) (= 0.5 1/2) (not= 1 1 2)]
;=> [true false true false true]
[(compare "a" "c") (compare nil 1) (compare [2] [1 1]) (compare :a :b/a)]
;=> [-2 -1 -1 -1]
(map hash [nil 1 1.5 "a" :a 'a [1] {1 2} #{1} 1/2])
;=> (0 1392991556 1073217536 1455541201 -2123407586 -482876059 -1381383523 1952097988 1038464948 3)

;;; clojure.math
[(math/sqrt 4) (math/pow 2 10) (math/round -2.5) (math/rint 2.5) (math/floor-div -7 2) (math/scalb 1 3)]
;=> [2.0 1024.0 -2 2.0 -4 8.0]
(math/multiply-exact Long/MAX_VALUE 2)
;=> throws ArithmeticException: long overflow

;;; longs on both sides of 2^53
(let [wide [Long/MIN_VALUE -9007199254740992 9007199254740992 Long/MAX_VALUE]] (for [a wide b [-9007199254740991 0 9007199254740991]] [(compare a b) (< b a)]))
;=> ([-1 false] [-1 false] [-1 false] [-1 false] [-1 false] [-1 false] [1 true] [1 true] [1 true] [1 true] [1 true] [1 true])
(map double [9007199254740993 9007199254740995 -9007199254740993 Long/MAX_VALUE Long/MIN_VALUE 4611686018427388417])
;=> (9.007199254740992E15 9.007199254740996E15 -9.007199254740992E15 9.223372036854776E18 -9.223372036854776E18 4.6116860184273889E18)
