;; Gives a thread that has reached its wait, so that no case depends on timing.
(defn waiting [f]
  (let [thread (doto (Thread. f) (.setDaemon true) (.start))]
    (while (= "RUNNABLE" (str (.getState thread))) (Thread/yield))
    thread))
(defmacro caught [& body] `(try ~@body (catch Throwable e# (symbol (.getSimpleName (class e#))))))
(defn in-parallel [n f] (mapv deref (mapv #(future (f %)) (range n))))

;;; monitors
(let [lock (Object.) n (volatile! 0)] (in-parallel 4 (fn [_] (dotimes [_ 50] (locking lock (let [v @n] (Thread/yield) (vreset! n (inc v))))))) @n)
;=> 200
(let [lock (Object.)] [(Thread/holdsLock lock) (locking lock (locking lock 1) (Thread/holdsLock lock)) (caught (locking lock (/ 1 0))) (Thread/holdsLock lock)])
;=> [false true ArithmeticException false]
(let [lock (Object.)] (locking lock (str (.getState (waiting #(locking lock))))))
;=> "BLOCKED"
(let [lock nil] (caught (locking lock 1)))
;=> NullPointerException
(.wait (Object.))
;=> throws IllegalMonitorStateException: current thread is not owner
(.notifyAll (Object.))
;=> throws IllegalMonitorStateException: current thread is not owner
(let [lock (Object.) woken (atom 0) threads (mapv (fn [_] (waiting #(locking lock (.wait lock) (swap! woken inc)))) (range 3))]
  (locking lock (.notify lock))
  (while (zero? @woken) (Thread/yield))
  (let [first-round @woken] (locking lock (.notifyAll lock)) (run! #(.join %) threads) [first-round @woken]))
;=> [1 3]
(let [lock (Object.) seen (promise) thread (waiting #(locking lock (locking lock (deliver seen [(caught (.wait lock)) (Thread/holdsLock lock) (Thread/interrupted)]))))]
  (.interrupt thread)
  @seen)
;=> [InterruptedException true false]
(let [lock (Object.)] (locking lock [(.wait lock 1) (caught (.wait lock -1)) (Thread/holdsLock lock)]))
;=> [nil IllegalArgumentException true]

;;; threads
(let [gate (promise) threads [(waiting #(deref gate)) (waiting #(deref gate 60000 nil))] states (mapv #(str (.getState %)) threads)] (deliver gate 1) states)
;=> ["WAITING" "TIMED_WAITING"]
(let [seen (promise) thread (waiting #(try @(promise) (catch InterruptedException e (deliver seen (.getMessage e)))))] (.interrupt thread) @seen)
;=> nil
(do (.interrupt (Thread/currentThread)) [(caught (Thread/sleep 0)) (Thread/interrupted)])
;=> [InterruptedException false]
(let [thread (doto (Thread. #(while (not (Thread/interrupted)))) (.start))] (.interrupt thread) (.join thread) (.isAlive thread))
;=> false
(let [seen (promise)] (doto (Thread. #(deliver seen (.isDaemon (Thread. (fn []))))) (.setDaemon true) (.start)) @seen)
;=> true
(let [gate (promise) thread (waiting #(deref gate))] [(caught (.setDaemon thread false)) (caught (.setPriority thread 11)) (do (deliver gate 1) (.join thread) (.getThreadGroup thread))])
;=> [IllegalThreadStateException IllegalArgumentException nil]
(let [seen (promise) before (Thread/getDefaultUncaughtExceptionHandler)]
  (Thread/setDefaultUncaughtExceptionHandler (reify Thread$UncaughtExceptionHandler (uncaughtException [_ t e] (deliver seen [(.getName t) (ex-message e)]))))
  (.start (Thread. #(throw (ex-info "lost" {})) "worker"))
  (try @seen (finally (Thread/setDefaultUncaughtExceptionHandler before))))
;=> ["worker" "lost"]
(let [seen (promise) group (proxy [ThreadGroup] ["jobs"] (uncaughtException [t e] (deliver seen (str t))))] (.start (Thread. group #(/ 1 0) "one")) @seen)
;=> "Thread[one,5,jobs]"

;;; thread locals
(let [made (atom 0) local (ThreadLocal/withInitial (reify java.util.function.Supplier (get [_] (swap! made inc))))] [(.get local) (.get local) (do (.remove local) (.get local)) (do (.set local nil) (.get local))])
;=> [1 1 2 nil]
(let [plain (doto (ThreadLocal.) (.set 1)) inherited (doto (InheritableThreadLocal.) (.set 2)) seen (promise)] (.start (Thread. #(deliver seen [(.get plain) (.get inherited)]))) @seen)
;=> [nil 2]
