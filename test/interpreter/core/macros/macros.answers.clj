;;; values
(let [[a [b] & r :as all] [1 [2] 3 4] {:keys [x y/z] :strs [s] :or {x 5} w :w :as m} {:y/z 1 "s" 2 :w 3}] [a b r all x z s w (count m)])
;=> [1 2 (3 4) [1 [2] 3 4] 5 1 2 3 3]
[((fn [& {:keys [a b]}] [a b]) :a 1 {:b 2}) ((fn [& {:keys [a]}] a) {:a 3})]
;=> [[1 2] 3]
(loop [[x & xs] [1 2 3] sum 0] (if x (recur xs (+ sum x)) sum))
;=> 6
(for [x (range 4) :let [y (* x x)] :when (odd? x) z [1 2 3] :while (< z 3)] [y z])
;=> ([1 1] [1 2] [9 1] [9 2])
(let [n (atom 0)] (first (for [x (range 100)] (swap! n inc))) @n)
;=> 32
(with-out-str (doseq [x [1 2 3] :when (odd? x) y [:a :b] :while (= y :a)] (pr x y)))
;=> "1 :a3 :a"
[(cond-> 1 true inc false dec) (some-> {:a 1} :b inc) (as-> 1 x (inc x) [x]) (->> [1] (map inc)) (.. "a" toUpperCase length)]
;=> [2 nil [2] (2) 1]
(condp some [1 2] #{3} :no #{2} :>> inc :default)
;=> 3
[(if-some [x false] [x] :none) (when-let [[a] nil] 1) (when-first [x [7]] x) (and) (or)]
;=> [[false] nil 7 true nil]
((fn [x] {:post [(= % 2)]} (inc x)) 1)
;=> 2
(do (defn f "doc" {:k 1} ([a] a) ([a b] b)) ((juxt :doc :k :arglists) (meta #'f)))
;=> ["doc" 1 ([a] [a b])]
(macroexpand '(when a b c))
;=> (if a (do b c))

;;; errors
((fn [x] {:pre [(pos? x)]} x) 0)
;=> throws AssertionError
(let [a] a)
;=> throws ExceptionInfo
(case 1 1 :a 1 :b)
;=> throws IllegalArgumentException
(case 5 1 :a)
;=> throws IllegalArgumentException
