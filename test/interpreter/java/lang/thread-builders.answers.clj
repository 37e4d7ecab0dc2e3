;; Record these on JDK 21 or later.
(import '(java.util.concurrent CompletableFuture Executors))
(defmacro caught [& body] `(try ~@body (catch Throwable e# (symbol (.getSimpleName (class e#))))))

;;; virtual threads
(let [seen (promise) thread (Thread/startVirtualThread #(deliver seen (.isVirtual (Thread/currentThread))))] [@seen (.getName thread) (.isDaemon thread) (.join thread (java.time.Duration/ofSeconds 60))])
;=> [true "" true true]
(let [factory (.factory (.name (Thread/ofVirtual) "job-" 7))] (vec (repeatedly 2 #(.getName (.newThread factory (fn []))))))
;=> ["job-7" "job-8"]
(let [thread (-> (Thread/ofPlatform) (.name "p") (.daemon) (.priority 3) (.unstarted (fn [])))] [(.getName thread) (.isDaemon thread) (.getPriority thread) (.isVirtual thread) (str (.getState thread))])
;=> ["p" true 3 false "NEW"]
(let [n (atom 0)] (with-open [pool (Executors/newVirtualThreadPerTaskExecutor)] (dotimes [_ 200] (.execute pool #(do (Thread/sleep 1) (swap! n inc))))) @n)
;=> 200

;;; the state of a future
(let [done (CompletableFuture/completedFuture 1) failed (CompletableFuture/failedFuture (Exception. "no"))] [(str (.state done)) (.resultNow done) (str (.state failed)) (ex-message (.exceptionNow failed)) (caught (.resultNow (CompletableFuture.)))])
;=> ["SUCCESS" 1 "FAILED" "no" IllegalStateException]
