(def ^:dynamic *level* 0)
(defmacro caught [& body] `(try ~@body (catch Throwable e# (symbol (.getSimpleName (class e#))))))
(defn in-parallel [n f] (mapv deref (mapv #(future (f %)) (range n))))

;;; futures and promises
@(future (/ 1 0))
;=> throws ExecutionException: java.lang.ArithmeticException: Divide by zero
(let [began (promise) seen (promise) f (future (deliver seen (caught (deliver began 1) @(promise))))] @began [(future-cancel f) @seen (future-cancel f) (realized? f) (caught @f)])
;=> [true InterruptedException false true CancellationException]
(let [f (future (loop [n 0] (if (Thread/interrupted) n (recur (inc n)))))] [(deref f 1 :busy) (future-cancel f)])
;=> [:busy true]
(let [p (with-meta (promise) {:a 1}) other (vary-meta p assoc :b 2)] [(deref p 0 :none) (do (deliver p false) @other) (deliver p 2) (meta other) (meta (with-meta (future) {:c 3}))])
;=> [:none false nil {:a 1, :b 2} {:c 3}]
(let [p (promise)] (future (deliver p 1)) (in-parallel 3 (fn [n] (+ n @p))))
;=> [1 2 3]
(re-find #"\D+" @(future (.getName (Thread/currentThread))))
;=> "clojure-agent-send-off-pool-"

;;; bindings
(binding [*level* 1] (let [seen (promise)] (.start (Thread. #(deliver seen *level*))) [@seen @(future @(future *level*)) (doall (pmap (fn [_] *level*) [1]))]))
;=> [0 1 (1)]
(binding [*level* 1] @(future (try (set! *level* 2) (catch IllegalStateException e (ex-message e)))))
;=> "Can't set!: *level* from non-binding thread"
(in-parallel 3 (fn [n] (binding [*level* n] (Thread/yield) (set! *level* (* 10 *level*)) (Thread/yield) *level*)))
;=> [0 10 20]
(let [seen (promise) frame (binding [*level* 7] (clojure.lang.Var/cloneThreadBindingFrame)) conveying (binding [*level* 8] (#'clojure.core/binding-conveyor-fn (fn [] *level*)))]
  (.start (Thread. #(do (clojure.lang.Var/resetThreadBindingFrame frame) (deliver seen [*level* (conveying)]))))
  @seen)
;=> [7 8]

;;; done once, or done whole
(let [runs (atom 0) d (delay (Thread/sleep 2) (swap! runs inc))] (in-parallel 3 (fn [_] @d)))
;=> [1 1 1]
(let [runs (atom 0) d (delay (swap! runs inc) (Thread/sleep 2) (/ 1 0))] [(in-parallel 2 (fn [_] (caught @d))) @runs (realized? d)])
;=> [[ArithmeticException ArithmeticException] 1 true]
(let [a (atom 0)] (in-parallel 4 (fn [_] (dotimes [_ 25] (swap! a #(do (Thread/yield) (inc %)))))) @a)
;=> 100
(do (def total 0) (in-parallel 4 (fn [_] (dotimes [_ 25] (alter-var-root (resolve 'user/total) #(do (Thread/yield) (inc %)))))) @(resolve 'user/total))
;=> 100
(let [a (atom 0 :meta {:n 0})] (in-parallel 4 (fn [_] (dotimes [_ 25] (alter-meta! a update :n #(do (Thread/yield) (inc %)))))) (meta a))
;=> {:n 100}

;;; reading ahead
(let [arrived (java.util.concurrent.CountDownLatch. 3)] (pmap (fn [a b] (.countDown arrived) (.await arrived) (+ a b)) [1 2 3] (range)))
;=> (1 3 5)
[(take 3 (pmap inc (range))) (pcalls + *) (pvalues 1 nil) (caught (doall (pmap / [1 0])))]
;=> [(1 2 3) (0 1) (1 nil) ExecutionException]
[(seque [1 nil false]) (take 3 (seque 1 (range))) (count (seque 2 (range 300))) (seque (java.util.concurrent.ArrayBlockingQueue. 2) (range 5)) (seque nil)]
;=> [(1 nil false) (0 1 2) 300 (0 1 2 3 4) ()]
(seque 2 (lazy-seq (throw (Exception. "lost"))))
;=> ()

;;; taps
(let [seen (atom []) end (promise) tap #(if (= % :end) (deliver end @seen) (do (Thread/yield) (swap! seen conj %)))] (add-tap tap) (run! tap> [1 nil 2 :end]) (try @end (finally (remove-tap tap))))
;=> [1 nil 2]
