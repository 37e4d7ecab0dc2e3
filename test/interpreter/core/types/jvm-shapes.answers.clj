;;; items of int arrays
(let [a (int-array [-1 2])]
  (map class [(first a) (aget a 0) (nth a 1) ((fn [b] (aget b 0)) a) (reduce (fn [_ x] x) a) (first (vec a)) (inc (aget a 0))]))
;=> (java.lang.Integer java.lang.Integer java.lang.Integer java.lang.Integer java.lang.Integer java.lang.Integer java.lang.Long)
(let [a (int-array [-1])] [(format "%x" (aget a 0)) (.get (java.util.HashMap. {(int -1) :int}) (first a))])
;=> ["ffffffff" :int]
(let [a (int-array (range 5000))] (class (loop [at 0] (let [item (aget a at)] (if (< item 4999) (recur (inc at)) item)))))
;=> java.lang.Integer

;;; a Boolean from a constructor
(let [b (Boolean. false)]
  [(if b :truthy :falsey) (boolean b) (= b false) (= false b) (false? b) (boolean? b) (hash b) (str b) (compare false b)
   (case b false :same :other) (.booleanValue b) (format "%b" b) (vec (boolean-array [b])) (true? (Boolean. "true"))])
;=> [:truthy false true true false true 1237 "false" 0 :same false "false" [false] false]

;;; methods of a type
(definterface Probe (probe []))

(deftype Cell [^:unsynchronized-mutable v] Probe (probe [_] (let [f (fn [] v)] (set! v 2) [(f) v])))
(.probe (Cell. 1))
;=> [1 2]
(deftype Cell [^:unsynchronized-mutable v] Probe (probe [this] (dotimes [_ 2] (set! v (inc v))) v))
(.probe (Cell. 1))
;=> 3
(try (eval '(deftype Cell [^:unsynchronized-mutable v] Probe (probe [_] #(set! v 2)))) (catch Exception e (ex-message (ex-cause e))))
;=> "Cannot assign to non-mutable: v"
(deftype Wide [^long n] Object (hashCode [_] (* n 31)))
(.hashCode (Wide. 5000000000))
;=> throws ArithmeticException: integer overflow
(deftype Wide [n] Object (hashCode [_] (* n 31)))
(.hashCode (Wide. 5000000000))
;=> 381177344
(= (reify Object (equals [_ other] other)) 2)
;=> throws ClassCastException
(str (reify Object (toString [_] 1)))
;=> throws ClassCastException
(deftype Mortal [] Object (finalize [_]) (toString [user/this] "named"))
(str (Mortal.))
;=> "named"
(eval `(.call (proxy [Callable] [] (call [] 1))))
;=> 1
(gen-interface :name user.Sized :extends [clojure.lang.Counted] :methods [[width [] int]])
(let [it (reify user.Sized (width [_] 2) (count [_] 3))] [(class (.width it)) (count it)])
;=> [java.lang.Integer 3]
(defprotocol P (m [x]))
(let [cache (.__methodImplCache ^clojure.lang.AFunction m)] [(.-methodk cache) (.-sym cache) (.__methodImplCache inc)])
;=> [:m user/m nil]

;;; the insides of vectors
(let [v (vec (range 1100)) leaf (-> v .-root .-array second .-array first .-array)]
  [(.-shift v) (vec (.-tail v)) (alength leaf) (first leaf)])
;=> [10 [1088 1089 1090 1091 1092 1093 1094 1095 1096 1097 1098 1099] 32 1024]
(let [v (into (vector-of :int) (range 40))]
  [(.-cnt v) (.aget (.-am v) (.-tail v) 1) (class (first (-> v .-root .-arr first .-arr)))])
;=> [40 33 java.lang.Integer]
(let [s (subvec [1 2 3] 1)] [(.-v s) (.-start s) (.-end s)])
;=> [[1 2 3] 1 3]

;;; internals that libraries call
(with-out-str (#'clojure.core/print-map {1 2} print-method *out*))
;=> "{1 2}"
[(#'clojure.core/root-resource 'a-b.c) (#'clojure.core/sigs '(([a] a) ([a b] b))) (#'clojure.core/strip-ns :a/b)]
;=> ["/a_b/c" ([a] [a b]) :b]
[(.swap (atom 1) + 1 2 (seq [3])) (clojure.lang.RT/third [1 2 3]) (clojure.lang.EdnReader/readString "[1]" {})]
;=> [7 3 [1]]
(require '[clojure.core.reducers :as r])
(#'r/fjinvoke #(#'r/fjjoin (#'r/fjfork (r/fjtask (fn [] 1)))))
;=> 1
(require '[clojure.java.io :as io])
(defmethod @#'io/do-copy [Long java.io.StringWriter] [n out _] (.write out (str n)))
(str (doto (java.io.StringWriter.) (->> (io/copy 12)) (->> (io/copy "!"))))
;=> "12!"
(require '[clojure.spec.alpha :as s])
(s/def-impl ::n 'int? (s/spec-impl 'int? int? nil nil))
[(s/valid? ::n 1) (s/form (s/keys))]
;=> [true (clojure.spec.alpha/keys)]
(float (Float/parseFloat "Infinity"))
;=> ##Inf

;;; lines and columns
(let [r (clojure.lang.LineNumberingPushbackReader. (java.io.StringReader. "a\r\nb"))]
  (vec (for [_ (range 4)] [(.read r) (.getLineNumber r) (.getColumnNumber r)])))
;=> [[97 1 2] [10 2 1] [98 2 2] [-1 3 1]]
(let [r (clojure.lang.LineNumberingPushbackReader. (java.io.StringReader. "\nb"))]
  (.unread r (.read r))
  [(.getLineNumber r) (.getColumnNumber r) (.read r) (.getLineNumber r)])
;=> [2 0 10 2]

;;; a protocol's function that is redefined
(defprotocol Sized (extent [x]))
(defrecord Own [] Sized (extent [_] :own))
(extend-type Long Sized (extent [_] :extended))
(defn extents [x] (extent x))

(with-redefs [extent (constantly :redefined)] [(extents (->Own)) (extents 1) (apply extent [(->Own)])])
;=> [:own :redefined :redefined]
(let [old (->Own)] (eval '(defprotocol Sized (extent [x]))) (extents old))
;=> :own
(do (alter-meta! #'extent assoc :inline (fn [x] `((do extent) ~x)))
    (with-redefs [extent (constantly :redefined)] (extent (->Own))))
;=> :redefined
(do (defn twice {:inline (fn [x] `((do twice) ~x))} [x] (* 2 x)) (twice 2))
;=> 4
(do (defn extent [_] :plain) (extent (->Own)))
;=> :plain
(do (defprotocol Titled (^String title [x])) (:tag (meta #'title)))
;=> java.lang.String

;;; rarer methods of types
(deftype Counting []
  clojure.lang.IFn
  (invoke [_ a b c d e f g h i j k l m n o p q r s t more] [t (vec more)]))
(deftype Indexed2 []
  clojure.lang.IPersistentVector
  (count [_] 2)
  (nth [_ i] i))

((Counting.) 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22)
;=> [20 [21 22]]
(.invoke ^clojure.lang.IFn + 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 (object-array [21 22]))
;=> 253
[(= [0 1] (Indexed2.)) (= [0 2] (Indexed2.))]
;=> [true false]
(->> (macroexpand-1 '(deftype Abstract [] inc)) (tree-seq seq? seq) (filter vector?) (some #(some nil? %)))
;=> true
(let [type (java.lang.reflect.Proxy/getProxyClass (ClassLoader/getSystemClassLoader) (into-array Class [Callable]))
      handler (reify java.lang.reflect.InvocationHandler (invoke [_ _ method _] (.getName method)))]
  (.call (.newInstance (.getConstructor type (into-array Class [java.lang.reflect.InvocationHandler])) (object-array [handler]))))
;=> "call"
(let [own (proxy [clojure.lang.APersistentVector] [] (count [] 2) (nth ([i] i) ([i _] i)))] [own (= own [0 1]) (hash own)])
;=> [[0 1] true 802035103]
(sort (proxy [clojure.lang.AFunction] [] (invoke [a b] (> a b))) [1 3 2])
;=> (3 2 1)
((proxy [clojure.lang.RestFn] [] (getRequiredArity [] 1) (doInvoke [a more] [a more])) 1 2 3)
;=> [1 (2 3)]
