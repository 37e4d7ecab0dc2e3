(require '[clojure.string :as str])

;;; names
(str nil 1.0 \a :k ["s"] 1N 1M)
;=> "1.0a:k[\"s\"]11"
[(subs "hello" 1 3) (name :a/b) (namespace 'a/b) (keyword "a" "b") (keyword 1) (symbol #'inc)]
;=> ["el" "b" "a" :a/b nil clojure.core/inc]
(subs "a" 2)
;=> throws StringIndexOutOfBoundsException: begin 2, end 1, length 1
(symbol 1)
;=> throws IllegalArgumentException: no conversion to symbol
[(find-keyword "never-used-anywhere") (munge 'a-b?) (char-name-string \space) (char-escape-string \tab)]
;=> [nil a_b_QMARK_ "space" "\\t"]

;;; predicates
(map #(% (cons 1 ())) [list? seq? coll? counted? sequential?])
;=> (false true true false true)
(map #(% 1N) [int? integer? rational? pos-int? number?])
;=> (false true true false true)
[(fn? :a) (ifn? :a) (double? (float 1)) (seqable? nil) (qualified-ident? :a/b)]
;=> [false true false true true]
[(type (with-meta [] {:type :t})) (instance? Number 1) (class nil)]
;=> [:t true nil]
(cast String 1)
;=> throws ClassCastException: Cannot cast java.lang.Long to java.lang.String

;;; a long text from str
(let [pieces (take 9000 (cycle [\a nil "bc" 1 (apply str (repeat 20 \é)) :k]))]
       (= (apply str pieces) (str/join pieces) (reduce str pieces)))
;=> true
