(import '(java.util.concurrent ArrayBlockingQueue CompletableFuture ConcurrentLinkedQueue CopyOnWriteArrayList
  CountDownLatch CyclicBarrier Executors FutureTask LinkedBlockingQueue PriorityBlockingQueue Semaphore
  TimeUnit))
(import '(java.util.concurrent.atomic AtomicBoolean AtomicInteger AtomicLong AtomicReference))
(import '(java.util.concurrent.locks ReentrantLock))
(defn start [f] (doto (Thread. f) (.start)))
(defmacro with-pool [[pool make] & body] `(let [~pool ~make] (try ~@body (finally (.shutdownNow ~pool)))))

(let [seen (atom nil) t (Thread. #(reset! seen (.getName (Thread/currentThread))) "worker")] [(.isAlive t) (do (.start t) (.join t) @seen) (.isAlive t)])
;=> [false "worker" false]
(.start (start (fn [])))
;=> throws IllegalThreadStateException
(Thread/sleep -1)
;=> throws IllegalArgumentException: timeout value is negative
(let [p (promise) t (start #(try (loop [] (Thread/sleep 5) (recur)) (catch InterruptedException e (deliver p (.getMessage e)))))] (Thread/sleep 20) (.interrupt t) @p)
;=> "sleep interrupted"
(let [p (promise)] (doto (Thread. #(/ 1 0)) (.setUncaughtExceptionHandler (reify Thread$UncaughtExceptionHandler (uncaughtException [_ _ e] (deliver p (.getMessage e))))) (.start)) @p)
;=> "Divide by zero"
(let [p (promise)] (.start (proxy [Thread] [] (run [] (deliver p 1)))) @p)
;=> 1
(do (.interrupt (Thread/currentThread)) [(Thread/interrupted) (Thread/interrupted)])
;=> [true false]
(let [n (AtomicInteger. Integer/MAX_VALUE)] [(.incrementAndGet n) (.getAndSet n 1) (.compareAndSet n 2 3) (.getAndAdd n 5) (str n) (.longValue n)])
;=> [-2147483648 -2147483648 false 1 "6" 6]
(let [n (AtomicLong. 5)] [(.decrementAndGet n) (+ 1 n) (long n) (number? n)])
;=> [4 5 4 true]
(let [r (AtomicReference. :a) b (AtomicBoolean.)] [(.compareAndSet r :a :b) (.updateAndGet r (reify java.util.function.UnaryOperator (apply [_ x] [x]))) (.getAndSet b true) (.get b)])
;=> [true [:b] false true]
(let [local (proxy [ThreadLocal] [] (initialValue [] 0))] (.set local 1) [(.get local) @(future (.get local))])
;=> [1 0]
[(.toMillis TimeUnit/HOURS 2) (.convert TimeUnit/MINUTES 150 TimeUnit/SECONDS) (.toNanos TimeUnit/DAYS Long/MAX_VALUE) (str TimeUnit/DAYS)]
;=> [7200000 2 9223372036854775807 "DAYS"]
(let [latch (CountDownLatch. 2)] [(.await latch 1 TimeUnit/MILLISECONDS) (do (dotimes [_ 2] (start #(.countDown latch))) (.await latch) (.getCount latch))])
;=> [false 0]
(let [in (LinkedBlockingQueue.) out (LinkedBlockingQueue.)] (start #(dotimes [_ 3] (.put out (inc (.take in))))) (mapv (fn [x] (.put in x) (.take out)) [1 2 3]))
;=> [2 3 4]
(let [q (ArrayBlockingQueue. 1)] (start #(dotimes [n 4] (.put q n))) (vec (repeatedly 4 #(.take q))))
;=> [0 1 2 3]
(let [q (ArrayBlockingQueue. 1)] [(.offer q 1) (.offer q 2) (.remainingCapacity q) (str q) (.poll q) (.poll q 1 TimeUnit/MILLISECONDS)])
;=> [true false 0 "[1]" 1 nil]
(doto (ArrayBlockingQueue. 1) (.add 1) (.add 2))
;=> throws IllegalStateException: Queue full
(.put (LinkedBlockingQueue.) nil)
;=> throws NullPointerException
[(.take (PriorityBlockingQueue. [3 1 2])) (vec (ConcurrentLinkedQueue. [1 2])) (let [l (CopyOnWriteArrayList. [1 2])] (doseq [x l] (.add l x)) l)]
;=> [1 [1 2] [1 2 1 2]]
(with-pool [pool (Executors/newFixedThreadPool 2)] (mapv #(.get %) (.invokeAll pool (for [n (range 4)] #(* n n)))))
;=> [0 1 4 9]
(with-pool [pool (Executors/newSingleThreadExecutor)] (let [log (atom [])] (.execute pool #(do (Thread/sleep 10) (swap! log conj 1))) (.execute pool #(swap! log conj 2)) (.shutdown pool) [(.awaitTermination pool 5 TimeUnit/SECONDS) @log]))
;=> [true [1 2]]
(with-pool [pool (Executors/newCachedThreadPool)] @(.submit pool ^Callable #(/ 1 0)))
;=> throws ExecutionException: java.lang.ArithmeticException: Divide by zero
(with-pool [pool (Executors/newCachedThreadPool)] (let [f (.submit pool ^Callable #(Thread/sleep 5000))] [(deref f 5 :late) (future? f) (future-cancel f) (.isDone f)]))
;=> [:late true true true]
(with-pool [pool (Executors/newCachedThreadPool)] (.get (.submit pool ^Callable #(Thread/sleep 5000)) 5 TimeUnit/MILLISECONDS))
;=> throws TimeoutException
(with-pool [pool (Executors/newScheduledThreadPool 1)] (let [latch (CountDownLatch. 3)] (.scheduleAtFixedRate pool #(.countDown latch) 0 2 TimeUnit/MILLISECONDS) [(.await latch 5 TimeUnit/SECONDS) @(.schedule pool ^Callable (fn [] 1) 2 TimeUnit/MILLISECONDS)]))
;=> [true 1]
@(doto (FutureTask. (fn [] 1)) (.run))
;=> 1
(-> (CompletableFuture/supplyAsync (reify java.util.function.Supplier (get [_] 1))) (.thenApply (reify java.util.function.Function (apply [_ x] (inc x)))) (.join))
;=> 2
(.join (doto (CompletableFuture.) (.completeExceptionally (Exception. "no"))))
;=> throws CompletionException: java.lang.Exception: no
(let [s (Semaphore. 1)] [(.tryAcquire s) (.tryAcquire s) (do (start #(.release s)) (.acquire s) (.availablePermits s))])
;=> [true false 0]
(let [b (CyclicBarrier. 3)] (sort (map deref (doall (repeatedly 3 #(future (.await b)))))))
;=> (0 1 2)
(let [l (doto (ReentrantLock.) (.lock) (.lock))] [(.getHoldCount l) @(future (.tryLock l))])
;=> [2 false]
(.unlock (ReentrantLock.))
;=> throws IllegalMonitorStateException
(let [l (ReentrantLock.) c (.newCondition l)] (.lock l) (start #(do (.lock l) (.signal c) (.unlock l))) (.await c 5 TimeUnit/SECONDS))
;=> true
(with-pool [pool (Executors/newSingleThreadExecutor (reify java.util.concurrent.ThreadFactory (newThread [_ r] (Thread. r "mine"))))] @(.submit pool ^Callable #(.getName (Thread/currentThread))))
;=> "mine"
(let [t (Thread. (fn []))] [(str (.getState t)) (do (.start t) (.join t) (str (.getState t)))])
;=> ["NEW" "TERMINATED"]
(let [o (Object.) p (promise)] (locking o (start #(locking o (deliver p 1) (.notifyAll o))) (.wait o 5000)) @p)
;=> 1
(let [p (promise) t (java.util.Timer. true)] (.schedule t (proxy [java.util.TimerTask] [] (run [] (deliver p 1))) 5) [@p (.cancel t)])
;=> [1 nil]
(pos? (count (.getStackTrace (Thread/currentThread))))
;=> true
(.getResource (.getContextClassLoader (Thread/currentThread)) "absent")
;=> nil
(let [ready (volatile! false) f (future (while (not @ready) (Thread/yield)) :done)] (Thread/sleep 5) (vreset! ready true) @f)
;=> :done
