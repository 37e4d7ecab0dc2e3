(require '[clojure.walk :as walk])
(defn walked [form] (eval (read-string (pr-str (walk/macroexpand-all form)))))
(defn private-names [form]
  (->> (tree-seq coll? seq (walk/macroexpand-all form))
       (filter #(or (var? %) (and (qualified-symbol? %) (:private (meta (resolve %))))))))
(def forms
  '[(for [x [1 2 3] :when (odd? x) y (range x) :let [z (* x y)] :while (< z 6)] [x z])
    (for [{:keys [a]} [{:a 1} {:a 2}] :when (even? a)] a)
    (doseq [x [1]] x)
    (mapv #(case % 1 :one (2 3) :few when :symbol :many) [1 3 'when 9])
    (try (condp = 1 2 :two) (catch IllegalArgumentException e (ex-message e)))
    (let [{:keys [a]} (list :a 1)] a)
    (with-local-vars [v 1] @v)
    (do (defonce kept 1) (defonce kept 2) kept)])

;;; expansions
(mapv walked forms)
;=> [([1 0] [3 0] [3 3]) (2) nil [:one :few :symbol :many] "No matching clause: 1" 1 1 1]
(mapcat private-names forms)
;=> ()
(let [[_ _ [_ _ _ _ default clauses]] (macroexpand '(case x 1 :a (2 3) :b :c))] [default (sort (vals clauses))])
;=> [:c ([1 :a] [2 :b] [3 :b])]

;;; how much of its input a for realises
(defn seen [f] (let [log (atom [])] (first (f #(do (swap! log conj %) %))) (count @log)))

(seen (fn [note] (for [x (range 99)] (note x))))
;=> 32
(seen (fn [note] (for [x (range 99) :when (> (note x) 40)] x)))
;=> 64
(seen (fn [note] (for [x (range 99) :while (< (note x) 5)] x)))
;=> 6
(seen (fn [note] (map note (for [x (range 99) :while (< x 50)] x))))
;=> 32
(seen (fn [note] (for [x (iterate inc 0) :while (< (note x) 5)] x)))
;=> 1
(seen (fn [note] (for [x (range 99) :let [_ (note x)] y (range (- x 2))] y)))
;=> 4
(count (for [x (range 100000) y (when (= x 99999) [1 2])] y))
;=> 2
