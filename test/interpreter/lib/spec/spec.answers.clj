(require '[clojure.spec.alpha :as s] '[clojure.spec.test.alpha :as st]) (s/def ::id (s/or :n int? :s string?))

;;; conforming
[(s/conform (s/keys :req-un [::id]) {:id 1}) (s/conform (s/map-of keyword? ::id) {:a "x"}) (s/conform (s/coll-of ::id :into #{}) [1])]
;=> [{:id [:n 1]} {:a [:s "x"]} #{[:n 1]}]
(map #(s/conform (s/cat :a (s/+ int?) :b (s/? keyword?) :c (s/alt :s string? :more (s/* boolean?))) %) [[1] [1 2 :k "s"] [1 true] []])
;=> ({:a [1]} {:a [1 2], :b :k, :c [:s "s"]} {:a [1], :c [:more [true]]} :clojure.spec.alpha/invalid)
(let [spec (s/cat :id ::id :options (s/keys* :opt-un [::id]))] (s/unform spec (s/conform spec [1 :id "a"])))
;=> (1 :id "a")
[(s/describe (s/and int? #(> % 3))) (s/form (s/nilable int?)) (s/valid? (s/int-in 1 5) 5)]
;=> [(and int? (> % 3)) (clojure.spec.alpha/nilable clojure.core/int?) false]
(s/valid? ::missing 1)
;=> throws Exception: Unable to resolve spec: :user/missing

;;; explaining
(s/explain-str (s/keys :req-un [(or ::a ::b)] :opt [::id]) {::id :k})
;=> ":k - failed: int? in: [:user/id] at: [:user/id :n] spec: :user/id\n:k - failed: string? in: [:user/id] at: [:user/id :s] spec: :user/id\n#:user{:id :k} - failed: (or (contains? % :a) (contains? % :b))\n"
(::s/problems (s/explain-data (s/tuple int?) [:a 1]))
;=> [{:path [], :pred (clojure.core/= (clojure.core/count %) 1), :val [:a 1], :via [], :in []}]
(for [x [[1] [2 1] [1 2 3]]] (s/explain-str (s/& (s/cat :a int? :b int?) #(< (:a %) (:b %))) x))
;=> ("() - failed: Insufficient input\n" "{:a 2, :b 1} - failed: (< (:a %) (:b %)) in: [1]\n" "(3) - failed: Extra input in: [2]\n")
(s/explain-str (s/coll-of int? :kind vector? :min-count 2) [1])
;=> "[1] - failed: (<= 2 (count %) MAX_VALUE)\n"
(do (defmulti kind :t) (s/explain-str (s/multi-spec kind :t) {:t :b}))
;=> "{:t :b} - failed: no method at: [:b]\n"

;;; functions and macros
(do (defn f [x] x) (s/fdef f :args (s/cat :x int?)) (st/instrument `f) (f :a))
;=> throws ExceptionInfo: Call to user/f did not conform to spec.
(do (defn g [x] x) (s/fdef g :args (s/cat :x int?)) (st/instrument `g) [(g 1) (st/unstrument `g) (g :a)])
;=> [1 [user/g] :a]
(do (defmacro specced [x] x) (s/fdef specced :args (s/cat :x int?)) (specced :a))
;=> throws ExceptionInfo: Call to user/specced did not conform to spec.
