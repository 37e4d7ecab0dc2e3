;;; values
(do (defprotocol P (m [x] [x y])) (defrecord R [a] P (m [_] a) (m [_ y] (+ a y))) (extend-protocol P nil (m ([_] :nil)) Object (m ([_] :any))) [(m (->R 1)) (m (->R 1) 2) (m nil) (m "s")])
;=> [1 3 :nil :any]
(do (defprotocol P :extend-via-metadata true (m [x])) (m (with-meta [] {`m (fn [_] 1)})))
;=> 1
(do (defrecord R [a b]) (let [r (map->R {:a 1 :c 3})] [r (dissoc r :a) (dissoc r :c) (= r (assoc (->R 1 nil) :c 3)) (= r (into {} r)) (hash (->R 1 2))]))
;=> [#user.R{:a 1, :b nil, :c 3} {:b nil, :c 3} #user.R{:a 1, :b nil} true false 1318173134]
(do (defrecord R [a]) (read-string "#user.R{:a 1}"))
;=> #user.R{:a 1}
(do (defprotocol C (bump [x])) (deftype T [^:unsynchronized-mutable n] C (bump [_] (set! n (inc n)))) (let [t (T. 0)] (bump t) (bump t)))
;=> 2
(do (deftype T [xs] clojure.lang.Seqable (seq [_] (seq xs)) clojure.lang.IFn (invoke [_ i] (xs i)) clojure.lang.Counted (count [_] 7)) (let [t (T. [1 2])] [(map inc t) (t 1) (count t) (.-xs t)]))
;=> [(2 3) 2 7 [1 2]]
(let [n 2 r (reify clojure.lang.IDeref (deref [_] n) Object (toString [_] "r"))] [@r (str r) (meta (with-meta r {:a 1}))])
;=> [2 "r" {:a 1}]
(do (definterface I (twice [x])) (.twice (reify I (twice [_ x] (* 2 x))) 4))
;=> 8
(let [l (proxy [java.util.ArrayList] [] (add [x] (proxy-super add (inc x))))] (.add l 1) (vec l))
;=> [2]
(str (proxy [Object] [] (toString [] "p")))
;=> "p"
(do (derive ::a ::b) (defmulti f identity) (defmethod f ::b [_] :b) (defmethod f :default [_] :other) [(f ::a) (f 1) (ancestors ::a)])
;=> [:b :other #{:user/b}]
(do (defrecord R [a]) (defmethod print-method R [r w] (.write w "<r>")) (pr-str [(->R 1)]))
;=> "[<r>]"

;;; errors
(do (defprotocol P (m [x])) (m 1))
;=> throws IllegalArgumentException
(defrecord R [a] Object (hashCode [_] 1))
;=> throws ClassFormatError
(count (reify clojure.lang.Counted))
;=> throws AbstractMethodError
