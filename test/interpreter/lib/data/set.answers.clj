(require '[clojure.set :as set])

;;; clojure.set
[(set/union) (set/union nil #{1}) (set/union (sorted-set 3 2 1) #{0}) (set/union [1] [2 3] [4])]
;=> [#{} #{1} #{0 1 2 3} [2 3 1 4]]
[(set/intersection #{1 2 3} #{2 3} #{3}) (set/difference #{1 2 3} #{1} #{3}) (set/select odd? #{1 2})]
;=> [#{3} #{2} #{1}]
[(set/subset? #{} nil) (set/superset? #{1} #{1 2}) (set/rename-keys {:a 1 :b 2} {:a :b :b :a})]
;=> [true false {:b 1, :a 2}]
(set/join #{{:a 1 :b 2} {:a 2}} #{{:a 1 :c 3}})
;=> #{{:a 1, :c 3, :b 2}}
(set/join #{{:a 1}} #{{:x 1 :c 3} {:x 2}} {:a :x})
;=> #{{:a 1, :x 1, :c 3}}
[(set/index #{{:a 1 :b 1} {:a 1 :b 2}} [:a]) (set/project #{{:a 1 :b 2}} [:a]) (set/rename #{{:a 1}} {:a :z})]
;=> [{{:a 1} #{{:a 1, :b 2} {:a 1, :b 1}}} #{{:a 1}} #{{:z 1}}]
