;;; strings
(.stripIndent "  a\n   b \n  ")
;=> "a\n b\n"
[(.length "héé") (.charAt "abc" 1) (.substring "hello" 1) (.substring "hello" 1 3) (.isEmpty "") (.isBlank " \t")]
;=> [3 \b "ello" "el" true true]
(.charAt "abc" 3)
;=> throws StringIndexOutOfBoundsException: String index out of range: 3
(.substring "abc" 2 1)
;=> throws StringIndexOutOfBoundsException: begin 2, end 1, length 3
(.substring "abc" 4)
;=> throws StringIndexOutOfBoundsException: begin 4, end 3, length 3
(.codePointAt "abc" 4)
;=> throws StringIndexOutOfBoundsException: index 4, length 3
[(.indexOf "abcb" "b") (.indexOf "abcb" 98 2) (.lastIndexOf "abcb" "b") (.lastIndexOf "abcb" "b" 2) (.indexOf "a" "z")]
;=> [1 3 3 1 -1]
(.indexOf "abc" \b)
;=> throws IllegalArgumentException: No matching method indexOf found taking 1 args for class java.lang.String
(.contains "abc" \b)
;=> throws ClassCastException: class java.lang.Character cannot be cast to class java.lang.CharSequence
[(.startsWith "abc" "b" 1) (.endsWith "abc" "bc") (.contains "abc" "bc") (.equalsIgnoreCase "aÉ" "Aé")]
;=> [true true true true]
[(.compareTo "a" "c") (.compareTo "a" "abc") (.compareToIgnoreCase "a" "B") (.hashCode "hello")]
;=> [-2 -2 -1 99162322]
[(.trim "\u0001 a\u2003") (.strip "\u2003a ") (.stripLeading " a ") (.toUpperCase "straße") (.repeat "ab" 2)]
;=> ["a " "a" "a " "STRASSE" "abab"]
[(.replace "a.b" "." "$&") (.replace "aba" \a \c) (.replace "ab" "" "-") (.concat "a" "b") (.indent "a\nb" 2)]
;=> ["a$&b" "cbc" "-a-b-" "ab" "  a\n  b\n"]
[(String/valueOf 1.0) (String/valueOf (char-array "ab")) (String. (char-array "abc") 1 2) (String/join "," ["a" "b"])]
;=> ["1.0" "ab" "bc" "a,b"]
[(vec (.toCharArray "ab")) (.codePointCount "a😀" 0 3) (.codePointBefore "a😀" 3) (vec (.toArray (.chars "ab")))]
;=> [[\a \b] 2 128512 [97 98]]
(vec (.toList (.lines "a\r\n\nb\n")))
;=> ["a" "" "b"]
(sort String/CASE_INSENSITIVE_ORDER ["b" "A" "C"])
;=> ("A" "b" "C")
(.nope "a")
;=> throws IllegalArgumentException: No matching field found: nope for class java.lang.String
(.substring "a" "b" "c" "d")
;=> throws IllegalArgumentException: No matching method substring found taking 3 args for class java.lang.String
(str (doto (StringBuilder. "a") (.append 1) (.append \b) (.append 1.5) (.append :k) (.insert 0 "<") (.deleteCharAt 1) .reverse))
;=> "k:5.1b1<"
(let [b (StringBuilder. "hello")] (.setCharAt b 0 \J) (.replace b 1 3 "-") (.delete b 3 99) [(str b) (count b) (.indexOf b "l") (.capacity b)])
;=> ["J-l" 3 2 21]
(str (doto (StringBuffer. 4) (.append "abcd" 1 3) (.appendCodePoint 100) (.setLength 2)))
;=> "bc"
(.deleteCharAt (StringBuilder.) 0)
;=> throws StringIndexOutOfBoundsException: index 0, length 0
(.charAt (StringBuilder.) 0)
;=> throws StringIndexOutOfBoundsException: index 0, length 0
(.insert (StringBuilder.) 1 "a")
;=> throws StringIndexOutOfBoundsException: offset 1, length 0
(.delete (StringBuilder. "a") 2 3)
;=> throws StringIndexOutOfBoundsException: start 2, end 1, length 1
;;; characters
(map #(Character/isLetter %) [\a \é \1])
;=> (true true false)
[(Character/isDigit \1) (Character/isWhitespace \u00a0) (Character/isUpperCase \A) (Character/isLetterOrDigit \_)]
;=> [true false true false]
[(Character/toUpperCase \a) (Character/toUpperCase \ß) (Character/toLowerCase (int 65)) (Character/toString \a)]
;=> [\A \ß 97 "a"]
[(Character/digit \f 16) (Character/digit \9 8) (Character/getNumericValue \7) (Character/getNumericValue \-) (Character/forDigit 11 16)]
;=> [15 -1 7 -1 \b]
[(Character/getType \a) (Character/getType \$) (count (Character/toChars 128512)) (Character/digit \٣ 10)]
;=> [2 26 2 3]
(Character/isDigit "1")
;=> throws IllegalArgumentException: No matching method isDigit found taking 1 args
;;; boxed numbers
[(Integer/parseInt "-12") (Integer/parseInt "+ff" 16) (Long/parseLong "9223372036854775807") (Integer/decode "0x1F") (Long/valueOf "7")]
;=> [-12 255 9223372036854775807 31 7]
(map class [(Integer/valueOf 1) Integer/MAX_VALUE (.intValue 1.5) (Integer. "1") (.floatValue 1) (Short/parseShort "1")])
;=> (java.lang.Integer java.lang.Integer java.lang.Integer java.lang.Integer java.lang.Float java.lang.Short)
(Integer/parseInt "1.5")
;=> throws NumberFormatException: For input string: "1.5"
(Integer/parseInt "")
;=> throws NumberFormatException: For input string: ""
(Integer/parseInt nil)
;=> throws NumberFormatException: Cannot parse null string
(Integer/parseInt "2147483648")
;=> throws NumberFormatException: For input string: "2147483648"
(Integer/parseInt "2" 2)
;=> throws NumberFormatException: For input string: "2" under radix 2
(Integer/parseInt 1)
;=> throws ClassCastException: class java.lang.Long cannot be cast to class java.lang.String
(Integer/parseInt \1)
;=> throws ClassCastException: class java.lang.Character cannot be cast to class java.lang.String
(Byte/parseByte "200")
;=> throws NumberFormatException: Value out of range. Value:"200" Radix:10
(Integer. 1.5)
;=> throws IllegalArgumentException: No matching ctor found for class java.lang.Integer
[(Integer/toBinaryString -1) (Long/toHexString -1) (Integer/toString 255 16) (Long/toString -5 2) (Integer/toOctalString 8)]
;=> ["11111111111111111111111111111111" "ffffffffffffffff" "ff" "-101" "10"]
[(Long/bitCount -1) (Integer/numberOfLeadingZeros 1) (Long/numberOfTrailingZeros 0) (Integer/highestOneBit 100) (Integer/reverse 1)]
;=> [64 31 64 64 -2147483648]
[(Long/rotateLeft 1 65) (Integer/rotateRight 1 1) (Integer/reverseBytes 1) (Long/signum -4) (Long/compare 1 2) (Byte/toUnsignedInt (byte -1))]
;=> [2 -2147483648 16777216 -1 -1 255]
[(Long/parseUnsignedLong "18446744073709551615") (Long/toUnsignedString -1) (Long/remainderUnsigned -1 10)]
;=> [-1 "18446744073709551615" 5]
[Long/MIN_VALUE Integer/MIN_VALUE Short/MAX_VALUE Byte/MIN_VALUE Double/MAX_VALUE Double/MIN_VALUE Float/MAX_VALUE Float/MIN_VALUE]
;=> [-9223372036854775808 -2147483648 32767 -128 1.7976931348623157E308 4.9E-324 3.4028235E38 1.4E-45]
(map #(Double/parseDouble %) ["1e3" " .5 " "1.d" "-Infinity" "0x1.8p1"])
;=> (1000.0 0.5 1.0 ##-Inf 3.0)
(Double/parseDouble "1,5")
;=> throws NumberFormatException: For input string: "1,5"
(Double/parseDouble "")
;=> throws NumberFormatException: empty String
[(Double/isNaN ##NaN) (.isInfinite ##Inf) (Double/compare 0.0 -0.0) (Double/doubleToLongBits 1.5) (Float/intBitsToFloat 1069547520) (Double/toHexString 0.1)]
;=> [true true 1 4609434218613702656 1.5 "0x1.999999999999ap-4"]
[(.intValue 1e20) (.longValue 7/2) (.byteValue 200) (.doubleValue 1/4) (.compareTo 1 2) (.equals 1 1N) (.hashCode 1.5)]
;=> [2147483647 3 -56 0.25 -1 false 1073217536]
[(Boolean/parseBoolean "TRUE") (Boolean/valueOf "no") (.booleanValue true) (Boolean/compare true false)]
;=> [true false true 1]
;;; Math
(let [x (identity 7/2)] (Math/round ^double x))
;=> 4
[(Math/exp 0.14637049250829603) (Math/log 3) (Math/log10 11) (Math/cos 100) (Math/tan 1) (Math/pow 1.05 0.37) (Math/pow 10 23)]
;=> [1.1576250000000001 1.0986122886681098 1.0413926851582251 0.8623188722876839 1.5574077246549023 1.0182162895551632 9.999999999999999E22]
(hash (for [x (range 1 30)] [(Math/exp x) (Math/log x) (Math/log10 x) (Math/sin x) (Math/cos x) (Math/tan x)]))
;=> 2118735606
[(Math/sin -0.0) (Math/log 0) (Math/log -1) (Math/exp 1000) (Math/pow 0 -1) (Math/pow -2 -3) (Math/pow -0.0 3) (Math/pow 1 ##NaN) (Math/hypot 1e200 1e200)]
;=> [-0.0 ##-Inf ##NaN ##Inf ##Inf -0.125 -0.0 ##NaN 1.414213562373095E200]
[(Math/abs -1) (Math/abs -1.5) (Math/abs Long/MIN_VALUE) (Math/max 1 2) (Math/min 1.0 -0.0) (Math/signum -2.0)]
;=> [1 1.5 -9223372036854775808 2 -0.0 -1.0]
[(Math/round 2.5) (Math/round -2.5) (Math/round 1e30) (Math/rint 2.5) (Math/rint -0.5) (Math/floor -0.5) (Math/ceil -0.5)]
;=> [3 -2 9223372036854775807 2.0 -0.0 -1.0 -0.0]
[(Math/pow 2 10) (Math/pow 10 -5) (Math/pow 5 23) (Math/pow 1.1 10) (Math/pow 2 0.5) (Math/pow -8 1/3) (Math/pow 10 308) (Math/pow -3 35)]
;=> [1024.0 1.0E-5 1.1920928955078124E16 2.5937424601000023 1.4142135623730951 ##NaN 1.0E308 -5.0031545098999704E16]
(hash (for [base [1.05 2.5 7 10 0.9] power (range -40 40)] (Math/pow base power)))
;=> -432679333
[(Math/sqrt 2) (Math/cbrt 27) (Math/hypot 3 4) (Math/exp 1) (Math/log 10) (Math/log10 1000) (Math/sin Math/PI) (Math/atan2 1 2)]
;=> [1.4142135623730951 3.0 5.0 2.718281828459045 2.302585092994046 3.0 1.2246467991473532E-16 0.4636476090008061]
[(Math/toRadians 30) (Math/toDegrees 1) (Math/ulp 1.0) (Math/nextUp 1.0) (Math/IEEEremainder 5 2) (Math/fma 0.1 10.0 -1.0) (Math/scalb 1.5 (int 4))]
;=> [0.5235987755982988 57.29577951308232 2.220446049250313E-16 1.0000000000000002 1.0 5.551115123125783E-17 24.0]
[(Math/floorDiv -7 2) (Math/floorMod -7 2) (Math/floorMod 7 -2) (Math/getExponent 8.0)]
;=> [-4 1 -1 3]
(Math/addExact Long/MAX_VALUE 1)
;=> throws ArithmeticException: long overflow
(Math/floorMod 1 0)
;=> throws ArithmeticException: / by zero
(Math/sqrt "4")
;=> throws ClassCastException: class java.lang.String cannot be cast to class java.lang.Number
(Math/abs -1/2)
;=> throws IllegalArgumentException: No matching method abs found taking 1 args
(Math/round 5)
;=> throws IllegalArgumentException: No matching method round found taking 1 args
(Math/max 1 2.0)
;=> throws IllegalArgumentException: No matching method max found taking 2 args
;;; classes and the system
[(.getName String) (.getSimpleName java.util.Map$Entry) (.getSuperclass Long) (.isInstance Number 1) (.isInterface java.util.List)]
;=> ["java.lang.String" "Entry" java.lang.Number true true]
[(.getName (class (int-array 0))) (.getComponentType (Class/forName "[Ljava.lang.String;")) (.isPrimitive Long/TYPE)]
;=> ["[I" java.lang.String true]
(Class/forName "no.Such")
;=> throws ClassNotFoundException: no.Such
(.cast String 1)
;=> throws ClassCastException: Cannot cast java.lang.Long to java.lang.String
[(str java.math.RoundingMode/UP) (.ordinal (java.math.RoundingMode/valueOf "FLOOR")) (count (java.math.RoundingMode/values))]
;=> ["UP" 3 8]
(java.math.RoundingMode/valueOf "X")
;=> throws IllegalArgumentException: No enum constant java.math.RoundingMode.X
(let [a (int-array [1 2 3 4])] (System/arraycopy a 0 a 1 3) (vec a))
;=> [1 1 2 3]
(System/arraycopy (int-array 2) 1 (int-array 2) 0 2)
;=> throws ArrayIndexOutOfBoundsException: arraycopy: last source index 3 out of bounds for int[2]
[(System/setProperty "a.b" "c") (System/getProperty "a.b") (System/clearProperty "a.b") (System/getProperty "a.b" "none")]
;=> [nil "c" "c" "none"]
(select-keys (bean (java.util.ArrayList.)) [:class :empty])
;=> {:class java.util.ArrayList, :empty true}
;;; exceptions
[(str (Exception.)) (str (IllegalStateException. "a")) (.getMessage (RuntimeException. (Error. "b"))) (.getMessage (AssertionError. 1))]
;=> ["java.lang.Exception" "java.lang.IllegalStateException: a" "java.lang.Error: b" "1"]
(let [e (ex-info "a" {:b 1} (Exception. "c"))] [(ex-message e) (ex-data e) (ex-message (ex-cause e)) (str e) (ex-data 1) (ex-message 1)])
;=> ["a" {:b 1} "c" "clojure.lang.ExceptionInfo: a {:b 1}" nil nil]
(Exception. 1)
;=> throws IllegalArgumentException: No matching ctor found for class java.lang.Exception
(ex-info "a" 1)
;=> throws ClassCastException: class java.lang.Long cannot be cast to class clojure.lang.IPersistentMap
(ex-info :a {})
;=> throws ClassCastException: class clojure.lang.Keyword cannot be cast to class java.lang.String
(-> (Throwable->map (ex-info "a" {:b 1} (Exception. "c"))) (dissoc :trace) (update :via #(map (fn [link] (dissoc link :at)) %)))
;=> {:via ({:type clojure.lang.ExceptionInfo, :message "a", :data {:b 1}} {:type java.lang.Exception, :message "c"}), :cause "c"}
(pr-str (doto (ex-info "a" {:b 1}) (.setStackTrace (into-array [(StackTraceElement. "c" "m" "f" 1)]))))
;=> "#error {\n :cause \"a\"\n :data {:b 1}\n :via\n [{:type clojure.lang.ExceptionInfo\n   :message \"a\"\n   :data {:b 1}\n   :at [c m \"f\" 1]}]\n :trace\n [[c m \"f\" 1]]}"
(pr-str (doto (Exception.) (.setStackTrace (make-array StackTraceElement 0))))
;=> "#error {\n :cause nil\n :via\n [{:type java.lang.Exception\n   :message nil}]\n :trace\n []}"
(let [out (java.io.StringWriter.)] (doto (Exception. "a") (.setStackTrace (into-array [(StackTraceElement. "c" "m" "f" 1)])) (.printStackTrace (java.io.PrintWriter. out true))) (str out))
;=> "java.lang.Exception: a\n\tat c.m(f:1)\n"
(map ex-message (.getSuppressed (doto (Exception.) (.addSuppressed (Error. "a")))))
;=> ("a")
(try (apply inc [1 2]) (catch clojure.lang.ArityException e (.-actual e)))
;=> 2
;;; the digits of floating-point numbers
[(Math/pow 2 60) (Math/pow 2 63) (Math/pow 2 -44) 1e23 2e23 2.1e22 1e-5 123456789.125 1e7 9.903911491124869E-4 1e-323]
;=> [1.15292150460684698E18 9.223372036854776E18 5.6843418860808015E-14 9.999999999999999E22 1.9999999999999998E23 2.0999999999999998E22 1.0E-5 1.23456789125E8 1.0E7 9.903911491124869E-4 1.0E-323]
(map float [0.1 1e10 1.65856563e9 16777216 3.0e-5 100 0.001])
;=> (0.1 1.0E10 1.65856563E9 1.6777216E7 3.0E-5 100.0 0.001)
(format "%.0f %.3e" (Math/pow 2 60) 2e23)
;=> "1152921504606846980 2.000e+23"
;;; references and enums
(let [queue (java.lang.ref.ReferenceQueue.) r (java.lang.ref.WeakReference. "a" queue)] [(.get r) (.poll queue) (.enqueue r) (= r (.poll queue)) (.get r)])
;=> ["a" nil true true nil]
(str (Enum/valueOf java.time.DayOfWeek "MONDAY"))
;=> "MONDAY"
;;; type hints and int results
(let [pool (java.util.concurrent.ThreadPoolExecutor. 1 2 1 java.util.concurrent.TimeUnit/SECONDS (java.util.concurrent.LinkedBlockingQueue.))] [(.get (.submit pool ^Callable (fn [] 1))) (.get (.submit pool ^Runnable (fn [] 1))) (.shutdown pool)])
;=> [1 nil nil]
(let [items (java.util.ArrayList. [5 6 7 0])] (.remove items (Long. 5)) (.remove items ^Object (identity 6)) (.remove items 0) items)
;=> [0]
(try ((fn [^String s] (.length s)) 1) (catch ClassCastException _ :cast))
;=> :cast
(fn [^int x] x)
;=> throws IllegalArgumentException: Only long and double primitives are supported
(format "%x %x %x" (.hashCode "hello world foo") (hash "hello world") (.getInt (java.nio.ByteBuffer/wrap (byte-array [-1 -1 -1 0]))))
;=> "d708f96a a53c90a4 ffffff00"

;;; what libraries find by looking
(re-find #": .*" (str (proxy [Exception] ["plain"] (getLocalizedMessage [] "local"))))
;=> ": local"
(do (defrecord Pair [a b]) (filter #{"a" "b" "__meta" "__extmap"} (map #(.getName %) (.getDeclaredFields (resolve 'Pair)))))
;=> ("a" "b" "__meta" "__extmap")
(let [n (create-ns 'looked-at) look #(map (ns-map n) '[x String])] [(vec (look)) (do (intern n 'x 1) (vec (look))) (do (ns-unmap n 'String) (vec (look)))])
;=> [[nil java.lang.String] [#'looked-at/x java.lang.String] [#'looked-at/x nil]]

;;; the ends of the narrower types
(map str [(Math/nextUp (float 1)) (Math/nextDown (float 0)) (Math/ulp (float 1)) (Math/nextAfter (float -1) 0.0)])
;=> ("1.0000001" "-1.4E-45" "1.1920929E-7" "-0.99999994")
(map str [(Math/getExponent (float 0)) (Math/nextUp 1.0) (Math/ulp 1.0) (Math/getExponent 0.0)])
;=> ("-127" "1.0000000000000002" "2.220446049250313E-16" "-1023")
(Math/incrementExact Integer/MAX_VALUE)
;=> throws ArithmeticException: integer overflow
(Math/decrementExact Integer/MIN_VALUE)
;=> throws ArithmeticException: integer overflow
(Math/negateExact Integer/MIN_VALUE)
;=> throws ArithmeticException: integer overflow
[(Math/incrementExact 2147483647) (Math/negateExact -2147483648) (Math/absExact (int -3))]
;=> [2147483648 2147483648 3]
[(.indexOf "abc" Integer/MAX_VALUE) (.lastIndexOf "abc" Integer/MAX_VALUE)]
;=> [-1 -1]
(.hashCode (java.time.LocalDateTime/of 2020 2 29 23 59 59 123456789))
;=> 1563389212
(.remainder -1.250M 7M (java.math.MathContext. 2))
;=> -1.250M
(.remainder 1234M 1M (java.math.MathContext. 2))
;=> throws ArithmeticException: Division impossible
