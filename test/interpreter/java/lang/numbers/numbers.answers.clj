;;; BigInteger
[(BigInteger. "-ff" 16) (.pow (biginteger 2) 70) (.modPow (biginteger 4) (biginteger 13) (biginteger 497)) (.gcd (biginteger 12) (biginteger 18))]
;=> [-255 1180591620717411303424 445 6]
[(.mod (biginteger -7) BigInteger/TWO) (.modInverse (biginteger 3) (biginteger 11)) (.sqrt (biginteger 99)) (vec (.divideAndRemainder (biginteger -7) BigInteger/TWO))]
;=> [1 4 9 [-3 -1]]
[(.isProbablePrime (biginteger 97) 5) (.nextProbablePrime (biginteger 100)) (.bitLength (biginteger -128)) (.bitCount (biginteger 7)) (.getLowestSetBit (biginteger 8))]
;=> [true 101 7 3 3]
[(vec (.toByteArray (biginteger 255))) (BigInteger. (byte-array [-1 0])) (BigInteger. 1 (byte-array [-1 0])) (.toString (biginteger 255) 2)]
;=> [[0 -1] -256 65280 "11111111"]
(BigInteger. 40 (java.util.Random. 1))
;=> 497496538072
(BigInteger. "12x")
;=> throws NumberFormatException: For input string: "12x"
(BigInteger. "")
;=> throws NumberFormatException: Zero length BigInteger
(.divide BigInteger/ONE BigInteger/ZERO)
;=> throws ArithmeticException: BigInteger divide by zero
(.intValueExact (biginteger 1e10))
;=> throws ArithmeticException: BigInteger out of int range
(.add BigInteger/ONE 1)
;=> throws ClassCastException: class java.lang.Long cannot be cast to class java.math.BigInteger
;;; BigDecimal
[(BigDecimal. "1.50") (BigDecimal. 0.1) (BigDecimal. 5) (BigDecimal/valueOf 0.1) (BigDecimal/valueOf 123 2) (BigDecimal. 2.5 (java.math.MathContext. 1))]
;=> [1.50M 0.1000000000000000055511151231257827021181583404541015625M 5M 0.1M 1.23M 3M]
[(.setScale 2.345M 2 java.math.RoundingMode/HALF_EVEN) (.setScale 2.345M 2 BigDecimal/ROUND_HALF_UP) (.setScale 2M 2)]
;=> [2.34M 2.35M 2.00M]
[(.divide 1M 3M 4 java.math.RoundingMode/UP) (.divide 1M 3M java.math.MathContext/DECIMAL32) (.divide 1M 8M) (.divide 1.0M 3M java.math.RoundingMode/DOWN)]
;=> [0.3334M 0.3333333M 0.125M 0.3M]
[(.pow 1.1M 3) (.pow 1.1M -3 java.math.MathContext/DECIMAL32) (.sqrt 2M java.math.MathContext/DECIMAL64) (.sqrt 4.00M java.math.MathContext/DECIMAL64)]
;=> [1.331M 0.7513148M 1.414213562373095M 2.0M]
[(.stripTrailingZeros 100M) (.toPlainString 1E+3M) (.toEngineeringString 1.2E+4M) (.movePointLeft 15M 3) (.movePointRight 1.5M 3)]
;=> [1E+2M "1000" "12E+3" 0.015M 1500M]
[(.scale 1.50M) (.precision 1.50M) (.unscaledValue 1.50M) (.compareTo 1.0M 1.00M) (.equals 1.0M 1.00M) (.negate 1.25M (java.math.MathContext. 2))]
;=> [2 3 150 0 false -1.3M]
(.setScale 2.345M 2)
;=> throws ArithmeticException: Rounding necessary
(.divide 1M 3M)
;=> throws ArithmeticException: Non-terminating decimal expansion; no exact representable decimal result.
(.divide 1M 0M)
;=> throws ArithmeticException: Division by zero
(BigDecimal. "1x")
;=> throws NumberFormatException: Character x is neither a decimal digit number, decimal point, nor "e" notation exponential mark.
(.intValueExact 1.5M)
;=> throws ArithmeticException: Rounding necessary
;;; Random
(let [r (java.util.Random. 42)] [(.nextInt r) (.nextInt r 10) (.nextInt r 16) (.nextLong r) (.nextDouble r) (.nextBoolean r) (.nextFloat r)])
;=> [-1170105035 3 10 884324181205335268 0.9420735430282128 true 0.6655489]
(let [r (java.util.Random. -7)] [(.nextGaussian r) (.nextGaussian r) (.nextInt r 5 50) (.nextLong r 1000) (.nextDouble r 2.0)])
;=> [-1.1860262593274535 0.8896355203316739 8 343 0.6311344231887057]
(let [bytes (byte-array 6)] (.nextBytes (java.util.Random. 1) bytes) (vec bytes))
;=> [115 -43 26 -69 -40 -100]
(vec (.toArray (.ints (java.util.Random. 1) 5 0 100)))
;=> [85 88 47 13 54]
(let [r (java.util.SplittableRandom. 1)] [(.nextLong r) (.nextInt r) (.nextInt r 10) (.nextDouble r) (.nextLong (.split r))])
;=> [-7995527694508729151 -1243790691 1 0.4443592170557721 -309927414706750392]
(doto (java.util.ArrayList. (range 8)) (java.util.Collections/shuffle (java.util.Random. 3)))
;=> [2 4 3 6 1 0 7 5]
(.nextInt (java.util.Random.) 0)
;=> throws IllegalArgumentException: bound must be positive
;;; number formats
(.format (java.text.DecimalFormat. "#,##0.00E0") 0.15)
;=> "1500E-4"
(map #(.format (java.text.DecimalFormat. %) 1234.565) ["#.##" "0" "#,##0.00" "000000.0" "0.00E0" "##0.#E0" "#%" "$#,###" "'#'0"])
;=> ("1234.57" "1235" "1,234.57" "001234.6" "1.23E3" "1.235E3" "123456%" "$1,235" "#1235")
(map #(.format (java.text.DecimalFormat. "#.##") %) [0 0.5 -0.001 0.125 0.135 2/3 10N 1.005M])
;=> ("0" "0.5" "-0" "0.12" "0.14" "0.67" "10" "1")
(map #(.format (java.text.DecimalFormat. "#.00;(#)") %) [0.5 -2])
;=> (".50" "(2.00)")
(.format (doto (java.text.NumberFormat/getInstance java.util.Locale/US) (.setMinimumFractionDigits 4)) 1234.5)
;=> "1,234.5000"
(map #(.format (java.text.NumberFormat/getCurrencyInstance %) -1234.5) [java.util.Locale/US java.util.Locale/UK])
;=> ("-$1,234.50" "-£1,234.50")
(.format (java.text.NumberFormat/getInstance java.util.Locale/GERMANY) 1234567.8915)
;=> "1.234.567,891"
(.format (java.text.NumberFormat/getPercentInstance java.util.Locale/US) 0.256)
;=> "26%"
(map #(.parse (java.text.NumberFormat/getInstance java.util.Locale/US) %) ["1,234.5" "-12abc"])
;=> (1234.5 -12)
(.parse (java.text.NumberFormat/getInstance) "x")
;=> throws ParseException: Unparseable number: "x"
(.replaceAll (java.text.Normalizer/normalize "café" java.text.Normalizer$Form/NFD) "\\p{M}" "")
;=> "cafe"
[(str java.util.Locale/UK) (.toLanguageTag (java.util.Locale. "de" "at")) (.toUpperCase "i" (java.util.Locale/forLanguageTag "tr"))]
;=> ["en_GB" "de-AT" "İ"]
;;; casts under *unchecked-math*
(binding [*unchecked-math* true] (eval '[(byte 200) (short 40000) (int (char 65633))]))
;=> [-56 -25536 97]
