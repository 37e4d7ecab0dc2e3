;;; values
(let [a (atom 0 :validator #(< % 2)) seen (atom [])] (add-watch a :k (fn [_ _ o n] (swap! seen conj [o n]))) (swap! a inc) [(try (swap! a inc) (catch IllegalStateException e :refused)) @seen])
;=> [:refused [[0 1]]]
(let [a (ref 1) b (ref 1)] (try (dosync (alter a inc) (throw (Exception.))) (catch Exception e)) (dosync (commute b + 2)) [@a @b])
;=> [1 3]
(let [r (ref 0) fs (doall (for [_ (range 3)] (future (dosync (let [v @r] (Thread/sleep 5) (ref-set r (inc v)))))))] (run! deref fs) @r)
;=> 3
(let [a (agent [])] (dotimes [i 3] (send a conj i)) (await a) @a)
;=> [0 1 2]
(let [p (promise) q (promise) f (future (deliver q 1) (inc @p))] (deliver p @q) @f)
;=> 2
(let [log (atom []) slow (future (Thread/sleep 200) (swap! log conj :slow)) quick (future (swap! log conj :quick))] @slow @quick @log)
;=> [:quick :slow]
(let [stop (atom false) f (future (while (not @stop)) :stopped)] (Thread/sleep 5) (reset! stop true) @f)
;=> :stopped
(let [f (future (Thread/sleep 5000))] [(deref f 5 :late) (future-cancel f) (future-cancelled? f)])
;=> [:late true true]
(do (def ^:dynamic *d* 1) (binding [*d* 2] @(future *d*)))
;=> 2
(let [n (atom 0) d (delay (swap! n inc))] [(realized? d) @d @d])
;=> [false 1 1]
