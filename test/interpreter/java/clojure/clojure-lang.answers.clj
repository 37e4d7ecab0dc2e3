;;; interfaces
[(.count [1 2]) (.nth [1 2] 1) (.nth [1] 5 :no) (.cons [1] 2) (.assocN [1] 0 2) (.peek [1 2]) (.length [1]) (.rseq [1 2])]
;=> [2 2 :no [1 2] [2] 2 1 (2 1)]
[(.valAt {:a 1} :a) (.valAt {} :a 2) (.assoc {} :a 1) (.without {:a 1} :a) (.entryAt {:a 1} :a) (.containsKey {:a 1} :b)]
;=> [1 2 {:a 1} {} [:a 1] false]
[(.first '(1 2)) (.next '(1)) (.more '(1)) (.disjoin #{1} 1) (.equiv [1] '(1)) (.hasheq [1]) (.empty [1])]
;=> [1 nil () #{} true -1381383523 []]
[(.invoke + 1 2) (.applyTo + (seq [1 2 3])) (.call (fn [] 1)) (.run (fn [] 1)) (.invoke :a {:a 1}) (.compare < 1 2)]
;=> [3 6 1 nil 1 -1]
[(.meta (.withMeta [] {:a 1})) (.deref (atom 1)) (.isRealized (delay 1)) (.getName :a/b) (.getNamespace 'a/b) (.sym :a)]
;=> [{:a 1} 1 false "b" "a" a]
[(.reduce [1 2] + 3) (.kvreduce {:a 1} (fn [n _ v] (+ n v)) 1) (.persistent (.conj (.asTransient []) 1))]
;=> [6 2 [1]]
[(.key (first {:a 1})) (.getValue (clojure.lang.MapEntry. 1 2)) (clojure.lang.MapEntry/create 1 2)]
;=> [:a 2 [1 2]]
[(.sym #'inc) (str (.ns #'inc)) (.isMacro #'when) (.isBound #'inc) (.toSymbol #'inc) (.getName (the-ns 'clojure.core))]
;=> [inc "clojure.core" true true clojure.core/inc clojure.core]
[(.numerator 2/3) (.denominator 2/3) (.toBigInteger 5N) (.decimalValue 1/4)]
;=> [2 3 5 0.25M]
;;; as Java collections
[(.size [1 2]) (.get [1 2] 1) (.indexOf [1 2 1] 1) (.lastIndexOf [1 2 1] 1) (.contains '(1) 1) (.subList [1 2 3] 1 2) (.isEmpty [])]
;=> [2 2 0 2 true [2] true]
[(.indexOf (range 5) 3) (.indexOf [1N] 1) (.containsAll #{1 2} [1]) (vec (.toArray [1 2])) (.isEmpty (range))]
;=> [3 0 true [1 2] false]
[(.get {:a 1} :a) (.keySet {:a 1 :b 2}) (vec (.values {:a 1})) (.entrySet {:a 1}) (.containsValue {:a 1} 1) (.getOrDefault {} 1 2)]
;=> [1 #{:a :b} [1] #{[:a 1]} true 2]
(let [it (.iterator [1 2])] [(.next it) (.hasNext it) (.next it) (.hasNext it)])
;=> [1 true 2 false]
(.next (.iterator []))
;=> throws NoSuchElementException
(.add [1] 2)
;=> throws UnsupportedOperationException
(.put {} 1 2)
;=> throws UnsupportedOperationException
(.remove #{1} 1)
;=> throws UnsupportedOperationException
(.clear [1])
;=> throws UnsupportedOperationException
(java.util.Collections/sort [2 1])
;=> throws UnsupportedOperationException
;;; static helpers
[(clojure.lang.RT/count [1]) (clojure.lang.RT/nth [1] 0) (clojure.lang.RT/get {} 1 2) (.next (clojure.lang.RT/iter [1]))]
;=> [1 1 2 1]
[(clojure.lang.Util/equiv 1 1N) (clojure.lang.Util/hasheq :a) (clojure.lang.Util/hashCombine 1 2) (clojure.lang.Numbers/add 1 2)]
;=> [true -2123407586 -1640531462 3]
[(clojure.lang.Murmur3/hashOrdered [1]) (clojure.lang.APersistentMap/mapHash {1 2}) (clojure.lang.APersistentMap/mapEquals {1 2} {1 2})]
;=> [-1381383523 3 true]
[(clojure.lang.PersistentArrayMap/createAsIfByAssoc (to-array [1 2 1 3])) (clojure.lang.PersistentHashMap/create {1 2}) clojure.lang.PersistentVector/EMPTY]
;=> [{1 3} {1 2} []]
[(clojure.lang.LazilyPersistentVector/createOwning (to-array [1])) (iterator-seq (clojure.lang.SeqIterator. (seq [1 2])))]
;=> [[1] (1 2)]
[(clojure.lang.Symbol/intern "a" "b") (clojure.lang.Keyword/intern "a/b") (clojure.lang.Var/find 'clojure.core/inc)]
;=> [a/b :a/b #'clojure.core/inc]
(let [box (clojure.lang.Box. 1)] (set! (.val box) 2) (.val box))
;=> 2
(clojure.lang.PersistentTreeMap/create {2 1 1 2})
;=> {1 2, 2 1}
;;; calls by name and private vars
[(clojure.lang.Reflector/invokeInstanceMethod "abc" "substring" (to-array [1])) (clojure.lang.Reflector/invokeStaticMethod "java.lang.Math" "abs" (to-array [-1])) (clojure.lang.Reflector/getStaticField Long "SIZE") (clojure.lang.Reflector/invokeNoArgInstanceMember 1/2 "denominator")]
;=> ["bc" 1 64 2]
(.invoke (clojure.java.api.Clojure/var "clojure.core" "+") 1 (clojure.java.api.Clojure/read "2"))
;=> 3
(with-out-str (binding [*print-length* 2] (#'clojure.core/print-sequential "<" #'clojure.core/pr-on " " ">" ["a" 2 3] *out*)))
;=> "<\"a\" 2 ...>"
(do (require 'clojure.set) (contains? @@#'clojure.core/*loaded-libs* 'clojure.set))
;=> true
;;; what the compiler refuses and shares
(reify Comparable (compareTo [_ other] 1) (nope [_] 1))
;=> throws IllegalArgumentException: Can't define method not in interfaces: nope
(reify java.util.Comparator (compare [a b] 1))
;=> throws IllegalArgumentException: Can't define method not in interfaces: compare
(loop [a 1] (try (recur 1)))
;=> throws UnsupportedOperationException: Cannot recur across try
[(identical? [] []) (identical? {} {}) (sort [{} {}])]
;=> [true true ({} {})]
(binding [*ns* *ns*] (in-ns 'bare) (eval '(ns left-again)) (ns-name *ns*))
;=> left-again
;;; print-dup
(binding [*print-dup* true] (print-str {:a 1} [#{1}] (sorted-map 1 2) (sorted-set 1) (int 1) 1/2 (java.util.ArrayList. [1]) String #'inc (with-meta [1] {:tag :a})))
;=> "#=(clojure.lang.PersistentArrayMap/create {:a 1}) [#{1}] #=(clojure.lang.PersistentTreeMap/create {1 2}) #=(clojure.lang.PersistentTreeSet/create [1]) #=(java.lang.Integer. \"1\") 1/2 #=(java.util.ArrayList. [1]) #=java.lang.String #=(var clojure.core/inc) ^:a [1]"
(map class (read-string (binding [*print-dup* true] (pr-str [(sorted-map 2 1) (int 1) (float 1) {:a 1} (java.util.HashMap. {1 2}) (biginteger 1) #'inc String]))))
;=> (clojure.lang.PersistentTreeMap java.lang.Integer java.lang.Float clojure.lang.PersistentArrayMap java.util.HashMap java.math.BigInteger clojure.lang.Var java.lang.Class)
(do (defrecord Dup [x ^float y]) (binding [*print-dup* true] (pr-str (eval '(->Dup 1 2)))))
;=> "#user.Dup[1, #=(java.lang.Float. \"2.0\")]"
(binding [*print-dup* true] (pr-str (atom 1)))
;=> throws IllegalArgumentException: No method in multimethod 'print-dup' for dispatch value: class clojure.lang.Atom
;;; clojure.main
(with-out-str (with-in-str "(+ 1 2) *1 ; note\n\n:a" (clojure.main/repl :prompt #(print "> ") :need-prompt (constantly true))))
;=> "> 3\n> 3\n> > > :a\n> "
(clojure.main/ex-str (clojure.main/ex-triage (Throwable->map (doto (ex-info "a" {}) (.setStackTrace (make-array StackTraceElement 0))))))
;=> "Execution error (ExceptionInfo) at (REPL:1).\na\n"
(clojure.main/ex-str #:clojure.error{:phase :compile-syntax-check :source "a.clj" :line 2 :column 3 :symbol 'if :class 'java.lang.RuntimeException :cause "Too few"})
;=> "Syntax error compiling if at (a.clj:2:3).\nToo few\n"
;;; each NaN that is read is a box of its own
[(= [##NaN] [##NaN]) (identical? ##Inf ##Inf)]
;=> [false true]
