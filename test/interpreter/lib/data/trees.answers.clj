(require '[clojure.walk :as w] '[clojure.zip :as z] '[clojure.data :as d] '[clojure.template :as t])

;;; clojure.walk
(with-out-str (w/postwalk-demo {:a '(2)}))
;=> "Walked: :a\nWalked: 2\nWalked: (2)\nWalked: [:a (2)]\nWalked: {:a (2)}\n"
[(w/keywordize-keys {"a/b" [{"c" 1 2 3}]}) (w/stringify-keys {:a/b 1}) (w/prewalk-replace {:a [:b] :b 1} #{:a})]
;=> [#:a{:b [{:c 1, 2 3}]} {"b" 1} #{[1]}]
[(w/macroexpand-all '(-> a (when b))) (macroexpand '(t/do-template [x y] (+ x y) 1 2 3 4 5))]
;=> [(if a (do b)) (do (+ 1 2) (+ 3 4))]

;;; clojure.zip
(->> (z/vector-zip [1 [2]]) (iterate z/next) (take-while (complement z/end?)) (map z/node))
;=> ([1 [2]] 1 [2] 2)
(-> (z/vector-zip [1 [2 3] 4]) z/down z/rightmost z/remove)
;=> [3 {:l [2], :pnodes [[1 [2 3] 4] [2 3]], :ppath {:l [1], :pnodes [[1 [2 3] 4]], :ppath nil, :r nil, :changed? true}, :r nil}]
(-> (z/seq-zip '(1 2)) z/down (z/insert-right 9) (z/insert-left 8) (z/edit + 5) z/up (z/append-child 0) z/root)
;=> (8 6 9 2 0)
(z/remove (z/vector-zip []))
;=> throws Exception: Remove at top

;;; clojure.data
(d/diff {:a 1 :b {:c nil}} {:a 2 :b {:c nil :e 1}})
;=> ({:a 1} {:b {:e 1}, :a 2} {:b {:c nil}})
[(d/diff [1 2 3] '(1 5)) (d/diff #{1 2} #{2}) (d/diff nil [1]) (d/diff {} {:a nil})]
;=> [[[nil 2 3] [nil 5] [1]] [#{1} nil #{2}] [nil [1] nil] (nil {:a nil} nil)]
