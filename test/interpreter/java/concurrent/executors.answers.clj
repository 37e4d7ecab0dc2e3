(import '(java.util Timer TimerTask)
        '(java.util.concurrent ArrayBlockingQueue CountDownLatch ExecutorCompletionService Executors ExecutorService
           ForkJoinPool FutureTask LinkedBlockingQueue RecursiveTask ScheduledExecutorService ThreadFactory ThreadPoolExecutor
           ThreadPoolExecutor$CallerRunsPolicy ThreadPoolExecutor$DiscardOldestPolicy TimeUnit))
(defn submit [^ExecutorService pool ^Callable f] (.submit pool f))
(defn schedule [^ScheduledExecutorService pool ^Callable f ^long ms] (.schedule pool f ms TimeUnit/MILLISECONDS))
(defn finish [pool] (.shutdown pool) (.awaitTermination pool 1 TimeUnit/MINUTES))
(defn small-pool [most] (ThreadPoolExecutor. 1 most 1 TimeUnit/MINUTES (ArrayBlockingQueue. 1)))
(defn thread-name [] (.getName (Thread/currentThread)))
(defmacro caught [& body] `(try ~@body (catch Throwable e# (symbol (.getSimpleName (class e#))))))

;;; thread pools
(let [pool (small-pool 2) gate (promise) sizes (mapv (fn [_] (caught (.execute pool #(deref gate)) [(.getPoolSize pool) (.size (.getQueue pool))])) (range 4))]
  (deliver gate 1)
  [sizes (finish pool) (.getCompletedTaskCount pool) (.getLargestPoolSize pool) (caught (.execute pool +)) (re-find #"\[.*" (str pool))])
;=> [[[1 0] [1 1] [2 1] RejectedExecutionException] true 3 2 RejectedExecutionException "[Terminated, pool size = 0, active threads = 0, queued tasks = 0, completed tasks = 3]"]
(let [pool (doto (small-pool 1) (.setRejectedExecutionHandler (ThreadPoolExecutor$CallerRunsPolicy.))) gate (promise)]
  (dotimes [_ 2] (.execute pool #(deref gate)))
  [(= (Thread/currentThread) @(submit pool #(Thread/currentThread))) (do (deliver gate 1) (finish pool))])
;=> [true true]
(let [pool (ThreadPoolExecutor. 1 1 0 TimeUnit/SECONDS (ArrayBlockingQueue. 1) (ThreadPoolExecutor$DiscardOldestPolicy.)) gate (promise) log (atom [])]
  (dotimes [n 4] (.execute pool #(do @gate (swap! log conj n))))
  (deliver gate 1)
  (finish pool)
  @log)
;=> [0 3]
(let [pool (Executors/newFixedThreadPool 1) began (promise) running (submit pool #(do (deliver began 1) (caught @(promise))))]
  (dotimes [_ 2] (submit pool +))
  @began
  [(count (.shutdownNow pool)) @running (finish pool) (.isTerminated pool)])
;=> [2 InterruptedException true true]
(let [log (atom []) pool (proxy [ThreadPoolExecutor] [1 1 0 TimeUnit/SECONDS (LinkedBlockingQueue.)] (beforeExecute [_ _] (swap! log conj :before)) (afterExecute [_ e] (swap! log conj e)) (terminated [] (swap! log conj :terminated)))]
  (.execute pool #(swap! log conj :job))
  (finish pool)
  @log)
;=> [:before :job nil :terminated]
(let [made (atom 0) failure (promise) pool (Executors/newFixedThreadPool 1 (reify ThreadFactory (newThread [_ r] (doto (Thread. r (str "w" (swap! made inc))) (.setUncaughtExceptionHandler (reify Thread$UncaughtExceptionHandler (uncaughtException [_ _ e] (deliver failure (ex-message e)))))))))]
  (.execute pool #(/ 1 0))
  [@failure @(submit pool thread-name) (finish pool)])
;=> ["Divide by zero" "w2" true]
(let [pool (Executors/newSingleThreadExecutor) local (ThreadLocal.)] (submit pool #(.set local :kept)) [@(submit pool #(.get local)) (binding [*print-length* 1] @(submit pool (fn [] *print-length*))) (finish pool)])
;=> [:kept nil true]
(let [pool (doto (ThreadPoolExecutor. 2 2 1 TimeUnit/MILLISECONDS (LinkedBlockingQueue.)) (.prestartAllCoreThreads)) before (.getPoolSize pool)] (.allowCoreThreadTimeOut pool true) (while (pos? (.getPoolSize pool)) (Thread/sleep 1)) [before @(submit pool +) (finish pool)])
;=> [2 0 true]
(let [pool (Executors/newCachedThreadPool)] [(.invokeAny pool [#(/ 1 0) #(deref (promise)) (constantly 3)]) (caught (.invokeAny pool [#(/ 1 0)])) (mapv future-cancelled? (.invokeAll pool [#(deref (promise))] 1 TimeUnit/MILLISECONDS)) (finish pool)])
;=> [3 ExecutionException [true] true]
(let [pool (Executors/newCachedThreadPool) service (ExecutorCompletionService. pool) gate (promise)] (.submit service #(deref gate)) (.submit service (constantly :quick)) [@(.take service) (do (deliver gate :slow) @(.take service)) (.poll service) (finish pool)])
;=> [:quick :slow nil true]
(let [done (promise) task (proxy [FutureTask] [+] (done [] (deliver done (.isCancelled this))))] [(.cancel task false) @done (.run task) (caught (.get task))])
;=> [true true nil CancellationException]

;;; scheduling
(let [pool (Executors/newScheduledThreadPool 1) log (atom []) gate (promise)] (.execute pool #(deref gate)) (doseq [n (range 3)] (schedule pool #(swap! log conj n) 1)) (deliver gate 1) [(finish pool) @log])
;=> [true [0 1 2]]
(let [pool (Executors/newScheduledThreadPool 1) runs (atom 0) job (.scheduleWithFixedDelay pool #(/ 1 (- 3 (swap! runs inc))) 0 1 TimeUnit/MILLISECONDS)] [(caught @job) @runs (finish pool)])
;=> [ExecutionException 3 true]
(let [pool (Executors/newScheduledThreadPool 2) periodic (.scheduleAtFixedRate pool + 1 1 TimeUnit/HOURS) late (schedule pool + 3600000)] [(.getDelay late TimeUnit/HOURS) (.cancel late false) (finish pool) (.isCancelled periodic) (caught (schedule pool + 1))])
;=> [0 true true true RejectedExecutionException]
(let [pool (Executors/newScheduledThreadPool 1)] (schedule pool + 3600000) [@(schedule pool (constantly :sooner) 1) (count (.shutdownNow pool)) (finish pool)])
;=> [:sooner 1 true]
(let [timer (Timer. "clock" true) seen (promise) runs (atom 0)] (.schedule timer (proxy [TimerTask] [] (run [] (when (= 3 (swap! runs inc)) (deliver seen [(thread-name) (.cancel this)])))) 0 1) [@seen (.cancel timer) (caught (.schedule timer (proxy [TimerTask] [] (run [])) 1))])
;=> [["clock" true] nil IllegalStateException]

;;; fork and join
(letfn [(fib [n] (proxy [RecursiveTask] [] (compute [] (if (< n 2) n (let [left (.fork (fib (- n 1))) right (.fork (fib (- n 2)))] (+ (.join left) (.join right)))))))] [(.invoke (ForkJoinPool. 1) (fib 10)) (.invoke (ForkJoinPool/commonPool) (fib 10)) (.invoke (fib 5))])
;=> [55 55 5]
(let [pool (ForkJoinPool. 2)] [(.join (submit pool (constantly 1))) (caught (.join (submit pool #(/ 1 0)))) (caught (.get (submit pool #(/ 1 0)))) (.getParallelism pool) @(submit pool #(.isDaemon (Thread/currentThread))) (finish pool)])
;=> [1 ArithmeticException ExecutionException 2 true true]
