(def a.b 1) (var a.b)
;=> #'user/a.b
(let [f ^{:a 1} (fn this [] this)] [(identical? f (f)) (meta (f))])
;=> [true {:a 1}]
(deftype Wide [] clojure.lang.IFn (invoke [_ a b c d e f g h i j k l m n o p q r s t] t))
((Wide.) 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20)
;=> 20
(defn which [x] :old) (defn call [] (which (do (defn which [x] :new) 1))) [(call) (call)]
;=> [:old :new]
(definline square [x] `(* ~x ~x)) (let [n (atom 0)] [(square (swap! n inc)) @n (map square [3])])
;=> [2 2 (9)]
(map #(:line (meta (load-string %))) ["^{:line 70} (defn placed [])" "(do\n^{:line 80} (def placed))" "(let []\n(def placed))"])
;=> (70 80 2)
(defmulti draw :kind) (doseq [k [:a :b :c]] (defmethod draw k [_] 1)) (keys (methods draw))
;=> (:c :b :a)
(defmulti area :shape)
(let [err (java.io.StringWriter.)] (binding [*warn-on-reflection* true *err* err] (eval '(defmethod area :square [s] 1))) (str err))
;=> ""
(defrecord Square [w]) (map (comp :w map->Square) [[[:w 1]] nil (java.util.HashMap. {:w 2})])
;=> (1 nil 2)
[(instance? Comparable 1N) (compare 1N 2) (sort [2N 1N]) (sorted-set 2N 1N)]
;=> [false -1 (1N 2N) #{1N 2N}]
(for [f [#(nth [1] \a 0) #(subvec [1] \a) #(repeat \a 1)]] (try (f) (catch ClassCastException _ :refused)))
;=> (:refused :refused :refused)
(deftype Twice [] clojure.lang.ISeq (seq [this] this) (first [_] 1) (next [_] nil) (more [_] ()))
(extend-protocol clojure.core.protocols/InternalReduce Twice (internal-reduce [_ f start] (f (f start 1) 1)))
[(reduce + 0 (Twice.)) (reduce + (Twice.)) (apply reduce + [(map inc [1 2])])]
;=> [2 1 5]
(let [v [1] n (count v)] (map class [n (count (map inc v)) (apply count [v]) (alength (int-array 1)) (compare 1 2) (inc n) (loop [i n] i)]))
;=> (java.lang.Integer java.lang.Integer java.lang.Integer java.lang.Integer java.lang.Integer java.lang.Long java.lang.Long)

;;; functions that take or give primitives
(let [f (fn ^long [^long x] (inc x))]
  [(instance? clojure.lang.IFn$LL f) (instance? clojure.lang.IFn$DD f) (.invokePrim ^clojure.lang.IFn$LL f 1)])
;=> [true false 2]
(defn half [^long x] x) (defn call [] (half 1))
[(call) (with-redefs [half (fn [^long x] :typed)] (call)) (try (with-redefs [half (fn [x] :mock)] (call)) (catch ClassCastException _ :refused))]
;=> [1 :typed :refused]

;;; where a mutable field may be set
(defn outcome [body] (try (eval (list 'do (list 'deftype 'Cell '[^:unsynchronized-mutable x] 'clojure.lang.IDeref (list 'deref '[this] body)) '@(Cell. 0))) (catch Exception _ :refused)))

(map outcome '[(try (set! x 1) (finally)) (str (try (set! x 1) (finally))) (do (try (set! x 1) (finally)) x) (locking this (set! x 1)) (do (locking this (set! x 1)) x) (binding [*out* *out*] (set! x 1)) (try 0 (finally (set! x 1))) (try (/ 1 x) (catch Exception _ (set! x 1)))])
;=> (1 :refused :refused 1 :refused 1 0 1)
(map outcome '[(loop [] (set! x 1)) (str (loop [] (set! x 1))) (do (loop [] (set! x 1)) x) (let [y (loop [] (set! x 1))] y) (do (when this (let [] (loop [] (set! x 1)))) x) (str (do (loop [] (set! x 1)) x)) (try 0 (finally (loop [] (set! x 1)))) (locking this (loop [] (set! x 1)) x)])
;=> (1 :refused 1 :refused 1 "1" 0 1)
(map outcome '[(do (dotimes [_ 2] (set! x (inc x))) x) (do (doseq [_ [1 2] _ [1 2]] (set! x (inc x))) x) (do (while (< x 3) (set! x (inc x))) x) (with-open [_ (java.io.StringReader. "")] (set! x 1)) (case 1 1 (loop [] (set! x 1))) (or nil (loop [] (set! x 1))) (if-let [_ 1] (try (set! x 1) (finally))) (str (loop [] x))])
;=> (2 4 3 1 1 1 1 "0")

;;; the result of a core function is an Object when an overload is chosen
(for [f [#(.remove ^java.util.List % (first [1])) #(.remove ^java.util.List % (:a {:a 1})) #(.remove ^java.util.List % (count [1]))]] (doto (java.util.ArrayList. [5 6 1]) f))
;=> ([5 6] [5 6] [5 1])

;;; objects in code
(defn embedding [form] (try (eval form) :accepted (catch Exception e (re-find #"^[^:]*" (ex-message (ex-cause e))))))

(map embedding [(list 'deref (atom 1)) (list 'quote [(Object.)]) [(java.time.LocalDate/of 2020 1 1)] (list 'str (reify))])
;=> ("Can't embed object in code, maybe print-dup not defined" "Can't embed object in code, maybe print-dup not defined" "Can't embed object in code, maybe print-dup not defined" "Can't embed object in code, maybe print-dup not defined")
(map embedding [(atom 1) (list 'def 'held (atom 1)) [(java.util.Date.) inc #'inc String (java.util.ArrayList. [1])]])
;=> (:accepted :accepted :accepted)
(deftype Holder [x]) (embedding [(Holder. 1)])
;=> :accepted
(defmethod print-dup java.time.Year [year writer] (.write writer (str "#=(java.time.Year/parse \"" year "\")")))
(let [outcome (embedding [(java.time.Year/of 2020)])] (remove-method print-dup java.time.Year) outcome)
;=> :accepted
