(defn failed [a] (while (not (agent-error a)) (Thread/yield)) a)
(defmacro caught [& body] `(try ~@body (catch Throwable e# (symbol (.getSimpleName (class e#))))))
(defn in-parallel [n f] (mapv deref (mapv #(future (f %)) (range n))))

;;; actions
(let [a (agent 0)] (in-parallel 4 (fn [n] (dotimes [_ 25] ((if (odd? n) send send-off) a #(do (Thread/yield) (inc %)))))) (await a) @a)
;=> 100
(let [a (agent nil) b (agent 0)] (send a (fn [_] (send b inc) (Thread/yield) [(.getQueueCount b) (release-pending-sends) (= a *agent*) (caught (await b))])) (await a) (await b) [@a @b])
;=> [[0 1 true Exception] 1]
(let [a (agent 0) end (promise)] (send a (fn step [n] (if (< n 2000) (send *agent* step) (deliver end n)) (inc n))) @end)
;=> 2000
(let [a (agent nil)] (binding [*print-length* 3] (send a (fn [_] *print-length*))) (await a) @a)
;=> 3
(let [a (agent 0) log (atom [])] (add-watch a :k (fn [_ _ old new] (swap! log conj [old new]))) (send a inc) (await a) (while (pos? (.getQueueCount a)) (Thread/yield)) @log)
;=> [[0 1] [1 1]]
(let [a (agent 0) gate (promise)] (send-off a (fn [_] @gate)) [(await-for 1 a) (do (deliver gate 1) (await-for 60000 a)) @a])
;=> [false true 1]
(let [a (agent nil) pool (java.util.concurrent.Executors/newSingleThreadExecutor (reify java.util.concurrent.ThreadFactory (newThread [_ r] (Thread. r "mine"))))] (send-via pool a (fn [_] (.getName (Thread/currentThread)))) (await a) (.shutdown pool) @a)
;=> "mine"

;;; failures
(let [a (agent 1) b (agent 0) gate (promise)]
  (send-off a (fn [_] @gate (send b inc) (/ 1 0)))
  (send a inc)
  (deliver gate 1)
  [@(failed a) (caught (send a inc)) (restart-agent a 10) (do (await a b) [@a @b]) (caught (restart-agent a 1))])
;=> [1 RuntimeException 10 [11 0] RuntimeException]
(let [a (agent 1 :validator pos?) gate (promise)] (send-off a (fn [_] @gate 0)) (send a inc) (deliver gate 1) [(ex-message (agent-error (failed a))) (restart-agent a 5 :clear-actions true) (do (await a) @a)])
;=> ["Invalid reference state" 5 5]
(let [seen (promise) a (agent 1 :error-handler (fn [_ e] (deliver seen (ex-message e))))] (send a / 0) (send a inc) (await a) [@seen @a (error-mode a) (agent-error a)])
;=> ["Divide by zero" 2 :continue nil]
