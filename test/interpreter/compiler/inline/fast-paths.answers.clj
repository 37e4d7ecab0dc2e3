(require '[clojure.string :as str])

;;; operations that are emitted in place
(let [a (double-array [1 2])] [(aget a 1) (aset a 0 2.5) (/ (aget a 0) 0) (vec a)])
;=> [2.0 2.5 ##Inf [2.5 2.0]]
((fn [a] [(aset a 0 (first [1.5])) (aget a 0)]) (double-array 1))
;=> [1.5 1.5]
(let [a (object-array 3)] (aset a 0 (Integer. 1)) (aset a 1 :k) (aset a 2 "s") (mapv class a))
;=> [java.lang.Integer clojure.lang.Keyword java.lang.String]
(let [a (int-array 2)] [(class (aset a 0 (int 7))) (aset a 1 8) (vec a)])
;=> [java.lang.Integer 8 [7 8]]
(let [a (long-array 1)] (aset a 0 Long/MAX_VALUE) (aget a 0))
;=> 9223372036854775807
(let [a (boolean-array 2)] [(aset a 0 true) (aget a 0) (aget a 1)])
;=> [true true false]
(let [a (boolean-array 3 true) b (aclone a)] (aset b 1 false) (System/arraycopy b 0 a 1 2) [(vec a) (seq b) (java.util.Arrays/toString (java.util.Arrays/copyOf b 4)) (vec (boolean-array [false true]))])
;=> [[true true false] (true false true) "[true, false, true, false]" [false true]]
(mapv #(:k %) [nil 5 "s" inc {:k false} #{:k} (sorted-map :k 1) (java.util.HashMap. {:k 2}) [1]])
;=> [nil nil nil nil false :k 1 2 nil]
(loop [i 0 fs []] (if (< i 200) (recur (inc i) (conj fs (fn [] i))) (reduce + (map #(%) fs))))
;=> 19900
(let [a (float-array [0.1]) b (byte-array [200]) c (char-array "x")] [(aget a 0) (class (aget b 0)) (aget b 0) (aget c 0)])
;=> [0.1 java.lang.Byte -56 \x]
(let [log (atom []) a (long-array 1) note #(do (swap! log conj %1) %2)] (aset (note :a a) (note :i 0) (note :v 5)) @log)
;=> [:a :i :v]
(let [b (byte-array [200 1]) s (short-array [-3]) f (float-array [0.5]) d (double-array [1.5])] [(+ (aget b 0) (aget s 0)) (class (+ (aget b 1) 0)) (bit-and (aget b 0) 255) (+ (aget f 0) (aget (identity d) 0)) (alength b)])
;=> [-59 java.lang.Long 200 2.0 2]
(let [s "ab" c (.charAt s 0)] [(= c (.charAt s 1)) (= c (first "a")) (= 97 c) (= "a" c) (= nil c) (= \a c) (= [\a] \a)])
;=> [false true false false false true false]
(let [a (byte-array 2) b (unchecked-byte 200)] [(class (aset a 0 b)) (aset a 1 (byte \a)) (vec a) (+ b 0.5) (class (if (neg? b) b (byte 1))) (class (unchecked-int 4294967297)) (unchecked-long 1e30)])
;=> [java.lang.Byte 97 [-56 97] -55.5 java.lang.Byte java.lang.Integer 9223372036854775807]
(let [a (byte-array [200]) b (aget a 0)] [(class b) (format "%x" b) ((fn [^bytes c] (bit-and (aget c 0) 255)) a) ((fn [] (class b)))])
;=> [java.lang.Byte "c8" 200 java.lang.Byte]
(let [a (byte-array 1)] (loop [b (aget a 0) i (unchecked-int 1) seen []] (if (next seen) seen (recur (byte 1) (int 2) (conj seen (map class [b i]))))))
;=> [(java.lang.Byte java.lang.Long) (java.lang.Byte java.lang.Long)]
(map #(.getSimpleName (class %)) [(max (byte 1) (byte 2)) (min (int 1) (identity 2)) (max (identity (byte 2)) 1)])
;=> ("Long" "Long" "Byte")
[(max 1 3 2) (min 1 0.5 2 1/3) (max 1.0 ##NaN 2.0)]
;=> [3 1/3 ##NaN]
(let [a (double-array 1) a (long-array [4])] (aget a 0))
;=> 4
(let [s "aé"] [(.charAt s 1) (.charAt (StringBuilder. s) 0) (.charAt "xy" (int 1))])
;=> [\é \a \y]
[(max 0.0 -0.0) (min 0.0 -0.0) (max ##NaN 1.0) (max 1 2.0) (min 1 1/2) (max 3 2)]
;=> [0.0 -0.0 ##NaN 2.0 1/2 3]
[(+ 1/6 1/10) (- 1/6 1/6) (+ 1/2 1/2) (- 1/4 3/4) (+ -5/12 1/4) (- 2 1/3)]
;=> [4/15 0N 1N -1/2 -1/6 5/3]
[(mod Long/MAX_VALUE 10) (mod (- Long/MAX_VALUE) 10) (mod Long/MIN_VALUE 2) (unchecked-inc Long/MAX_VALUE) (unchecked-multiply Long/MAX_VALUE 2)]
;=> [7 3 0 -9223372036854775808 -2]

;;; an array of longs that is given a wide one
(let [a (long-array [1 2]) b (aclone a)] (dotimes [i 2] (aset a i (* (aget a i) 2147483647))) (aset b 1 Long/MIN_VALUE) [(vec a) (vec b) (vec (aclone a))])
;=> [[2147483647 4294967294] [1 -9223372036854775808] [2147483647 4294967294]]
(let [wide (long-array [4294967296 7]) a (long-array 3)] (System/arraycopy wide 0 a 1 2) (System/arraycopy (long-array [5]) 0 wide 1 1) (System/arraycopy a 0 a 1 2) (map vec [a wide (java.util.Arrays/copyOf wide 3)]))
;=> ([0 0 4294967296] [4294967296 5] [4294967296 5 0])
(let [a (long-array [3 1 2]) b (long-array 2 4294967296)] (java.util.Arrays/fill a 1 2 -4294967296) (java.util.Arrays/sort a) [(vec a) (vec b) (java.util.Arrays/equals (doto b (java.util.Arrays/fill 0)) (long-array 2))])
;=> [[-4294967296 2 3] [4294967296 4294967296] true]
(let [a (long-array 2) items (seq a)] (aset a 1 4294967296) items)
;=> (0 4294967296)

;;; and and or as a test
(for [a [nil false 1] b [nil 2]] [(if (and a b) 1 0) (if (or a b) 1 0) (if (or (and a b) (and (not a) (or b a))) 1 0)])
;=> ([0 0 0] [0 1 1] [0 0 0] [0 1 1] [0 1 0] [1 1 1])
(let [log (atom []) note #(do (swap! log conj %) %)] (when (or (note 1) (and (let [x (note 2)] x) (note 3))) (note 4)) (when (and (do (note 5) nil) (note 6)) (note 7)) @log)
;=> [1 4 5]
(for [n [nil 1 2]] (if (let [x n] (if x (odd? x) x)) :yes :no))
;=> (:no :yes :no)

;;; what has a fast path of its own
[(str/split-lines "a\n\nb\n") (str/split-lines "a\r\nb\rc") (str/split-lines "") (str/split "\na" #"\n") (str/escape "a<b<" {\< "&lt;" \b false})]
;=> [["a" "" "b"] ["a" "b\rc"] [""] ["" "a"] "a&lt;b&lt;"]
(let [[a b] (map re-pattern ["(?<x>a)" "(?<x>a)"])] [(= a b) (re-seq a "aa") (str/replace "ba" b "$1\\$${x}$10.")])
;=> [false (["a" "a"] ["a" "a"]) "ba$aa0."]
(filter #(.isProbablePrime (biginteger %) 20) (concat (range -3 12) [25 49] (range 67108855 67108880)))
;=> (-3 -2 2 3 5 7 11 67108859 67108879)
(mapv double [-7/2 99999999/256 1/3 1/512 12345678901234567/2])
;=> [-3.5 390624.99609375 0.3333333333333333 0.001953125 6.172839450617284E15]
[(mod 7.5 2) (mod -7.5 2) (mod 7 2.5) (rem -7.5 2) (quot 7.5 -2) (mod 7.5 -2.0) (mod 0.0 3)]
;=> [1.5 0.5 2.0 -1.5 -3.0 -0.5 0.0]
(mapv parse-long ["7" "-007" "-0" "+5" "-" "" "1a" "999999999" "12345678901" "1.0"])
;=> [7 -7 0 5 nil nil nil 999999999 12345678901 nil]
(for [c "aZ5@[`{é"] [(Character/toUpperCase c) (Character/toLowerCase c) (Character/digit c 36)])
;=> ([\A \a 10] [\Z \z 35] [\5 \5 5] [\@ \@ -1] [\[ \[ -1] [\` \` -1] [\{ \{ -1] [\É \é -1])
(for [coll ["abc" (list 1 2 3) (subvec [0 1 2 3] 1) (int-array [1 2 3])]] (reduce #(if (next %1) (reduced %1) (conj %1 %2)) [] coll))
;=> ([\a \b] [1 2] [1 2] [1 2])
[((some-fn neg? :a) 1) ((some-fn :a pos?) -1) ((some-fn :a :b :c pos?) -1) ((some-fn neg? inc dec) 1)]
;=> [nil false nil 2]
[(str/replace "a.b" "." "$&") (str/replace "ab" "" "-") (str/reverse "a😀b")]
;=> ["a$&b" "-a-b-" "b😀a"]
(def ^:dynamic *a* 0) (def ^:dynamic *b* 0) (binding [*a* 1] [(binding [*b* 2] (set! *a* (+ *a* *b*)) (binding [*a* 9] ((juxt #(% #'*a*) #(% #'*b*)) (get-thread-bindings)))) *a* *b* (thread-bound? #'*b*)])
;=> [[9 2] 3 0 false]
(let [f (fn ([] :none) ([a] [a]) ([a b & more] [a b more]))] [(f) (f 1) (f 1 2) (f 1 2 3 4) (first (nth (apply f (range)) 2))])
;=> [:none [1] [1 2 nil] [1 2 (3 4)] 2]
[(= {:a 1 :b nil} {:b nil :a 1}) (= {:a nil} {:b nil}) (hash {:a [1] "b" 2}) (hash (sorted-map 1 2))]
;=> [true false 1158974720 1952097988]
[(get-in {:a [5]} [:a 0] :no) (get-in {:a nil} [:a] :no) (get-in {:a 1} [:b :c] :no) (get-in 7 [] :no)]
;=> [5 nil :no 7]
[(mod -7N 3) (rem -7 3N) (quot 7N -2) (* 2N Long/MAX_VALUE) (compare 1N 2) (< Long/MAX_VALUE 9223372036854775808N) (= 1/2 2/4 0.5)]
;=> [2N -1N -3N 18446744073709551614N -1 true false]
(let [f (fn [& {:as options}] options)] [(f) (f :a 1) (f {:b 2}) (f :a 1 :a 3) (f :a 1 {:b 2})])
;=> [nil {:a 1} {:b 2} {:a 3} {:a 1, :b 2}]
(let [make (fn [n] #(+ n %))] [(= (class (make 1)) (class (make 2))) (= (class make) (class (make 1)))])
;=> [true false]
(mapv #(case % :a 1 "s" 2 \c 3 :other) [:a "s" \c (int 1)])
;=> [1 2 3 :other]
[(Math/pow -2.5 3) (Math/pow -2 0.5) (Math/pow -1 1e300) (Math/pow 0.0 -1.5) (Math/pow 1.5 0)]
;=> [-15.625 ##NaN 1.0 ##Inf 1.0]

;;; a function that calls itself
(letfn [(depth [n] (if (zero? n) [] (conj (depth (dec n)) n)))] (depth 4))
;=> [1 2 3 4]
(defn down [n] (if (zero? n) 0 (inc (down (dec n))))) (let [old down] [(down 5) (with-redefs [down (constantly 100)] (old 5)) (down 4)])
;=> [5 101 4]
(defn once [n] (if (zero? n) :old (do (when (= n 2) (def once (constantly :new))) (once (dec n))))) (once 3)
;=> :new
(defn sum ([n] (sum n 0)) ([n total] (if (zero? n) total (sum (dec n) (+ n total))))) (sum 5)
;=> 15
(defn wrong [n] (if (zero? n) (wrong) (wrong (dec n)))) (try (wrong 1) (catch clojure.lang.ArityException _ :arity))
;=> :arity

;;; a core function whose method is called in place
(let [f #(vector (first %) (next %) (conj % 3))] [(f (list 1 2)) (with-redefs [first (constantly :a) next (constantly :b)] (f (list 1 2)))])
;=> [[1 (2) (3 1 2)] [:a :b (3 1 2)]]
(mapv (fn [x] [(first x) (second x) (count x) (empty? x) (nth x 1 :no)]) [nil "ab" [1] (first {:k 2}) (map inc [1 2])])
;=> [[nil nil 0 true :no] [\a \b 2 false \b] [1 nil 1 false :no] [:k 2 2 false 2] [2 3 2 false 3]]
(let [f #(assoc % 0 :a 1 :b 0 :c)] [(f []) (f nil) (f {2 :d}) (with-redefs [assoc (fn [& args] (count args))] (f []))])
;=> [[:c :b] {0 :c, 1 :b} {2 :d, 0 :c, 1 :b} 7]
(let [v (vec (range 33))] [(compare v (assoc v 0 1)) (= v (assoc v 0 1)) (compare [1 2] [1 3]) (compare [9] v) (= [1 2] (subvec v 1 3))])
;=> [-1 false -1 -1 true]
(let [v [1 2]] [(nth v 1.5) (nth v (int 0)) (get v 5 :no) (peek v) (pop v)])
;=> [2 1 :no 2 [1]]
[(reduce + (eduction (map inc) [])) (reduce + (eduction (map inc) [1 2])) (reduce (fn [a b] (reduced [a b])) (eduction (partition-all 2) (range 7)))]
;=> [0 5 [[0 1] [2 3]]]
(let [a (atom {:n 1})] [(swap! a update :n + 2) (swap-vals! a update :n * 2)])
;=> [{:n 3} [{:n 3} {:n 6}]]
[(str/reverse "") (str/reverse "abc") (str/reverse "a😀b")]
;=> ["" "cba" "b😀a"]

;;; a type that has answered a protocol before
(defprotocol Sized (measure [x])) (defrecord Crate []) (extend-type Crate Sized (measure [_] 1)) (let [before (measure (Crate.))] (extend-type Crate Sized (measure [_] 2)) [before (measure (Crate.))])
;=> [1 2]
(defprotocol Loud (shout [x])) (deftype Horn [] Loud (shout [_] 1)) (def horn (Horn.)) (shout horn) (defprotocol Loud (shout [x])) (try (shout horn) (catch IllegalArgumentException _ :none))
;=> :none
(defrecord Pair [a b]) (let [p (Pair. 1 2)] [(vals (assoc p :b 3)) (meta (assoc (with-meta p {:m 1}) :a 0)) (vals (assoc (assoc p :c 4) :a 0))])
;=> [(1 3) {:m 1} (0 2 4)]

;;; errors
(aget 5 0)
;=> throws IllegalArgumentException
(aset 5 0 1)
;=> throws IllegalArgumentException
((fn [^doubles a] (aget a 0)) (long-array 1))
;=> throws ClassCastException
((fn [^doubles a] (aget a 0)) nil)
;=> throws NullPointerException
(let [a (double-array 1)] (aget a 1))
;=> throws ArrayIndexOutOfBoundsException
(let [a (long-array 1)] (aget a -1))
;=> throws ArrayIndexOutOfBoundsException
(let [a (long-array 1)] (aset a 1 1))
;=> throws ArrayIndexOutOfBoundsException
(let [a (int-array 1)] (aset a 0 4294967296))
;=> throws ArithmeticException
(let [a (make-array String 1)] (aset ^objects a 0 :k))
;=> throws ArrayStoreException
((fn [^bytes a] (aget a 0)) (short-array 1))
;=> throws ClassCastException
(byte 128)
;=> throws IllegalArgumentException
(.charAt "ab" 2)
;=> throws StringIndexOutOfBoundsException

;;; the result of a call beside a whole number
(mapv (fn [x] (let [f (constantly x)] [(pos? (f)) (zero? (f)) (<= 1 (f))])) [0.5 -0.0 1.0 ##NaN 2 -1/2 (float 0)])
;=> [[true false false] [false true false] [true false true] [false false false] [true false true] [false false false] [false true false]]

;;; functions that the JVM compiles in place
(map class [(unchecked-inc-int 1) (unchecked-divide-int 4 2) (apply unchecked-add-int [1 2]) (loop [i (unchecked-dec-int 1)] i)])
;=> (java.lang.Integer java.lang.Integer java.lang.Integer java.lang.Long)
[(unchecked-multiply-int 65536 65537) (unchecked-negate-int 0) (try (unchecked-inc-int 3000000000) (catch ArithmeticException _ :refused))]
;=> [65536 0 :refused]
(defn in-place [] [(instance? String "") (identical? 1 2) (compare 1 2) (char 97)])
(with-redefs [instance? vector identical? vector compare vector char vector] (in-place))
;=> [true false -1 \a]
(for [x [nil 1 "s" inc [] (Object.)]] [(instance? Comparable x) (instance? clojure.lang.IFn x)])
;=> ([false false] [true false] [true false] [false true] [true true] [false false])
(defmacro by-code [x] `(case ~x ~(int 1) :one ~(short 2) :two ~(bigint 3) :three :none))
(for [x [1 (int 1) 1N 2 3 1.0 \a]] (by-code x))
;=> (:one :one :one :two :three :none :none)

;;; boxed ints in arithmetic
(let [[one most] (map int [1 2147483647])] [(+ most one) (- one 0.5) (* most most) (class (* one 1)) (+ one 1/2) (= one 1) (< one 2N) (neg? one)])
;=> [2147483648 0.5 4611686014132420609 java.lang.Long 3/2 true true false]

;;; calls of a method in place
(defrecord Tally [n]) (for [m [{:n 1} (->Tally 1) nil]] [(update m :n list) (update m :n list 2 3) (dissoc m :n) (meta m)])
;=> ([{:n (1)} {:n (1 2 3)} {} nil] [#user.Tally{:n (1)} #user.Tally{:n (1 2 3)} {} nil] [{:n (nil)} {:n (nil 2 3)} nil nil])
(defn bump [m] (update m 0 inc)) [(bump [1]) (with-redefs [update (constantly :other)] (bump [1]))]
;=> [[2] :other]

;;; functions made of functions
(for [f [(comp vec list) (partial list 1) (partial list 1 2) (partial list 1 2 3) (juxt list vector) (constantly 0)]] [(f) (f :a) (f :a :b :c :d)])
;=> ([[] [:a] [:a :b :c :d]] [(1) (1 :a) (1 :a :b :c :d)] [(1 2) (1 2 :a) (1 2 :a :b :c :d)] [(1 2 3) (1 2 3 :a) (1 2 3 :a :b :c :d)] [[() []] [(:a) [:a]] [(:a :b :c :d) [:a :b :c :d]]] [0 0 0])
[(apply (comp first (fn [& xs] xs)) (range)) (apply (partial (fn [a & _] a) :a) (range)) (apply (constantly 1) (range))]
;=> [0 :a 1]
[((fnil list 1) nil nil nil) ((fnil list 1 2) nil nil) ((fnil list 1 2 3) nil false nil nil) (try ((fnil list 1 2) nil) (catch clojure.lang.ArityException _ :refused))]
;=> [(1 nil nil) (1 2) (1 false 3 nil) :refused]
