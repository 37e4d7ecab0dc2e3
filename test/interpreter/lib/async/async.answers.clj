;; Record these with core.async on the CLASSPATH.
(require '[clojure.core.async :as a :refer [go go-loop chan <! >! <!! >!! alts! alts!! alt! alt!! close! timeout thread]])

;;; core.async
(let [c (chan)] (go (>! c "hello")) (<!! (go (str (<! c) "!"))))
;=> "hello!"
(let [c (chan 2)] [(>!! c 1) (a/offer! c 2) (a/offer! c 3) (close! c) (>!! c 4) (a/offer! c 4) (<!! c) (a/poll! c) (<!! c)])
;=> [true true nil nil false false 1 2 nil]
(for [buffer [(a/dropping-buffer 2) (a/sliding-buffer 2)]] (let [c (chan buffer)] (<!! (a/onto-chan! c (range 5))) (<!! (a/into [] c))))
;=> ([0 1] [3 4])
(let [c (chan 1 (comp (mapcat range) (partition-all 2) (take 4)))] (a/onto-chan! c [3 2 9 9]) (<!! (a/into [] c)))
;=> [[0 1] [2 0] [1 0] [1 2]]
(let [c (chan 1 (partition-all 2))] (a/onto-chan! c [1 2 3]) (<!! (a/into [] c)))
;=> [[1 2] [3]]
(let [c (chan 1 (map #(/ 2 %)) (constantly :failed))] (a/onto-chan! c [1 0 2]) (<!! (a/into [] c)))
;=> [2 :failed 1]
(let [p (a/promise-chan)] (>!! p 1) (>!! p 2) (close! p) [(<!! p) (<!! p)])
;=> [1 1]
(let [idle (chan) t (timeout 10)] [(= [nil t] (alts!! [idle t])) (alts!! [idle] :default 1) (a/offer! idle 1)])
;=> [true [1 :default] nil]
(let [x (a/to-chan! [1]) y (chan 1)] (<!! (timeout 10)) [(first (alts!! [[y 2] x] :priority true)) (<!! y) (<!! x)])
;=> [true 2 1]
(let [c (chan)] (go (>! c 1)) [(<!! (go (alt! c ([v] (inc v)) (timeout 1000) :late))) (alt!! c :taken [[(chan) 1]] :put :default :neither)])
;=> [2 :neither]
(let [ping (chan) pong (chan)] (go-loop [] (when-some [n (<! ping)] (>! pong (inc n)) (recur))) (<!! (go (doseq [i (range 2)] (>! ping i) (<! pong)) (dotimes [i 2] (>! ping i) (<! pong)) (try (>! ping 9) (<! pong) (finally (close! ping))))))
;=> 10
(let [cs (repeatedly 100 chan)] (doseq [c cs] (go (>! c 1))) (reduce + (repeatedly 100 #(first (alts!! cs)))))
;=> 100
(sort (<!! (a/into [] (a/merge [(a/to-chan! [1 2]) (a/to-chan! [3]) (thread 4)]))))
;=> (1 2 3 4)
(<!! (a/into [] (a/take 2 (a/map + [(a/to-chan! [1 2 3]) (a/to-chan! (range))]))))
;=> [1 3]
(mapv <!! (mapv #(a/into [] %) (a/split odd? (a/to-chan! (range 5)))))
;=> [[1 3] [0 2 4]]
(<!! (a/transduce (map inc) + 0 (a/pipe (a/to-chan! [1 2]) (chan))))
;=> 5
(let [out (chan)] (a/pipeline 3 out (mapcat range) (a/to-chan! [3 0 2])) (<!! (a/into [] out)))
;=> [0 1 2 0 1]
(let [out (chan)] (a/pipeline-async 3 out (fn [v c] (go (<! (timeout (- 9 v))) (>! c v) (close! c))) (a/to-chan! [1 5 8])) (<!! (a/into [] out)))
;=> [1 5 8]
(let [source (chan) m (a/mult source) outs (mapv #(a/into [] (a/tap m %)) [(chan) (chan)])] (a/onto-chan! source [1 false]) (mapv <!! outs))
;=> [[1 false] [1 false]]
(let [source (chan) out (a/into [] (a/sub (a/pub source odd?) true (chan)))] (a/onto-chan! source (range 4)) (<!! out))
;=> [1 3]
(let [c (chan) p (promise)] (a/take! c #(deliver p %)) [(a/put! c 1) @p])
;=> [true 1]
(do (def ^:dynamic *depth* 0) (eval '(binding [*depth* 1] (<!! (go (<! (timeout 1)) *depth*)))))
;=> 1
(let [out (chan) m (a/mix out) [x y] (repeatedly chan)] (a/toggle m {x {:mute true} y {}}) (<!! (timeout 20)) (>!! x 1) (a/put! y 2) [(<!! out) (do (a/toggle m {x {:solo true}}) (<!! (timeout 20)) (>!! y 3) (a/put! x 4) (<!! out))])
;=> [2 4]
(>!! (chan) nil)
;=> throws IllegalArgumentException: Can't put nil on channel
(<! (chan))
;=> throws AssertionError: Assert failed: <! used not in (go ...) block
