(require '[clojure.spec.alpha :as s])
(s/def ::a int?)
(defn tried [spec & values] (into [(s/form spec)] (map #(s/conform spec %)) values))

;;; specs from functions
(tried (s/and-spec-impl '[int? pos?] [int? pos?] nil) 1 -1)
;=> [(clojure.spec.alpha/and int? pos?) 1 :clojure.spec.alpha/invalid]
(tried (s/or-spec-impl [:i :s] '[int? string?] [int? string?] nil) "a" :b)
;=> [(clojure.spec.alpha/or :i int? :s string?) [:s "a"] :clojure.spec.alpha/invalid]
(tried (s/nilable-impl 'int? int? nil) nil "a")
;=> [(clojure.spec.alpha/nilable clojure.core/int?) nil :clojure.spec.alpha/invalid]
(tried (s/tuple-impl '[int? string?] [int? string?]) [1 "a"] [1])
;=> [(clojure.spec.alpha/tuple int? string?) [1 "a"] :clojure.spec.alpha/invalid]
(tried (s/merge-spec-impl '[a] [(s/keys :req [::a])] nil) {::a 1} {})
;=> [(clojure.spec.alpha/merge a) #:user{:a 1} :clojure.spec.alpha/invalid]
(tried (s/map-spec-impl {:req-un [::a], :req-keys [:a], :req-specs [::a], :keys-pred #(and (map? %) (contains? % :a))}) {:a 1} {:a "x"} {})
;=> [(clojure.spec.alpha/keys :req-un [:user/a]) {:a 1} :clojure.spec.alpha/invalid :clojure.spec.alpha/invalid]
(tried (s/every-impl 'int? int? {:into #{}, ::s/conform-all true, ::s/cpred set?, ::s/describe '(described)} nil) #{1} #{"a"} [1])
;=> [(described) #{1} :clojure.spec.alpha/invalid :clojure.spec.alpha/invalid]

;;; regexes from functions
(tried (s/cat-impl [:n :rest] [(s/maybe-impl int? 'int?) (s/rep-impl 'string? string?)] '[a b]) [1 "a"] ["a"] [:k])
;=> [(clojure.spec.alpha/cat :n a :rest b) {:n 1, :rest ["a"]} {:rest ["a"]} :clojure.spec.alpha/invalid]
(tried (s/alt-impl [:ns :k] [(s/rep+impl 'int? int?) keyword?] '[a b]) [1 2] [:k] [])
;=> [(clojure.spec.alpha/alt :ns a :k b) [:ns [1 2]] [:k :k] :clojure.spec.alpha/invalid]
(tried (s/amp-impl (s/* int?) 'ints [#(= 2 (count %))] '[pair?]) [1 2] [1])
;=> [(clojure.spec.alpha/& ints pair?) [1 2] :clojure.spec.alpha/invalid]
