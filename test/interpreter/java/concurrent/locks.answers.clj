(import '(java.util.concurrent CountDownLatch CyclicBarrier Exchanger Phaser Semaphore TimeUnit)
        '(java.util.concurrent.locks LockSupport ReentrantLock ReentrantReadWriteLock StampedLock))
;; Gives a thread that has reached its wait, so that no case depends on timing.
(defn waiting [f]
  (let [thread (doto (Thread. f) (.setDaemon true) (.start))]
    (while (= "RUNNABLE" (str (.getState thread))) (Thread/yield))
    thread))
(defmacro caught [& body] `(try ~@body (catch Throwable e# (symbol (.getSimpleName (class e#))))))
(defn in-parallel [n f] (mapv deref (mapv #(future (f %)) (range n))))

;;; locks
(let [lock (doto (ReentrantLock. true) (.lock)) order (atom []) threads (mapv (fn [n] (waiting #(do (.lock lock) (swap! order conj n) (.unlock lock)))) (range 3)) queued (.getQueueLength lock)]
  (.unlock lock)
  (run! #(.join %) threads)
  [queued @order (.isLocked lock)])
;=> [3 [0 1 2] false]
(let [lock (doto (ReentrantLock.) (.lock)) seen (promise)] (.interrupt (waiting #(deliver seen (caught (.lockInterruptibly lock))))) [@seen @(future (.tryLock lock 1 TimeUnit/MILLISECONDS)) (.hasQueuedThreads lock)])
;=> [InterruptedException false false]
(let [lock (doto (ReentrantLock.) (.lock)) seen (promise)] (.interrupt (waiting #(do (.lock lock) (deliver seen (Thread/interrupted))))) (.unlock lock) @seen)
;=> true
(let [lock (doto (ReentrantLock.) (.lock) (.lock)) ready (.newCondition lock)] [(.await ready 1 TimeUnit/MILLISECONDS) (<= (.awaitNanos ready 1000) 0) (.getHoldCount lock) @(future (caught (.signal ready)))])
;=> [false true 2 IllegalMonitorStateException]
(let [lock (ReentrantReadWriteLock.)] (.lock (.readLock lock)) [@(future (.tryLock (.readLock lock))) (.tryLock (.writeLock lock)) (.getReadLockCount lock) (.getReadHoldCount lock)])
;=> [true false 2 1]
(let [lock (ReentrantReadWriteLock.)] (.lock (.writeLock lock)) (.lock (.readLock lock)) (.unlock (.writeLock lock)) [(.isWriteLocked lock) (.getReadLockCount lock) (caught (.newCondition (.readLock lock)))])
;=> [false 1 UnsupportedOperationException]
(let [lock (StampedLock.) seen (.tryOptimisticRead lock) valid (.validate lock seen) stamp (.writeLock lock)] [valid (.validate lock seen) (.tryReadLock lock) (do (.unlockWrite lock stamp) (caught (.unlockWrite lock stamp)))])
;=> [true false 0 IllegalMonitorStateException]
(let [thread (waiting #(LockSupport/park))] (LockSupport/unpark thread) (.join thread) (LockSupport/unpark (Thread/currentThread)) (LockSupport/park) :through)
;=> :through

;;; synchronizers
(let [permits (Semaphore. 2) inside (atom 0) most (atom 0)] (in-parallel 6 (fn [_] (.acquire permits) (swap! most max (swap! inside inc)) (Thread/sleep 1) (swap! inside dec) (.release permits))) [(<= @most 2) (.availablePermits permits)])
;=> [true 2]
(let [permits (Semaphore. 0) thread (waiting #(.acquire permits 2))] (.release permits) (.release permits 3) (.join thread) [(.drainPermits permits) (caught (.acquire permits -1))])
;=> [2 IllegalArgumentException]
(let [rounds (atom 0) barrier (CyclicBarrier. 3 #(swap! rounds inc))] [(in-parallel 3 (fn [_] (mapv (fn [_] (.await barrier) @rounds) (range 2)))) (.isBroken barrier)])
;=> [[[1 2] [1 2] [1 2]] false]
(let [barrier (CyclicBarrier. 3) seen (promise)] (waiting #(deliver seen (caught (.await barrier)))) [(caught (.await barrier 1 TimeUnit/MILLISECONDS)) @seen (.isBroken barrier) (do (.reset barrier) (.isBroken barrier))])
;=> [TimeoutException BrokenBarrierException true false]
(let [phaser (Phaser. 2)] [(in-parallel 2 (fn [_] [(.arriveAndAwaitAdvance phaser) (.arriveAndAwaitAdvance phaser)])) (do (.arriveAndDeregister phaser) (.arriveAndDeregister phaser) (.isTerminated phaser))])
;=> [[[1 2] [1 2]] true]
(let [meeting (Exchanger.)] [(in-parallel 2 #(.exchange meeting %)) (caught (.exchange meeting 1 1 TimeUnit/MILLISECONDS))])
;=> [[1 0] TimeoutException]
(do (.interrupt (Thread/currentThread)) [(caught (.await (CountDownLatch. 0))) (caught (CountDownLatch. -1))])
;=> [InterruptedException IllegalArgumentException]
(let [open (atom false) gate (proxy [java.util.concurrent.locks.AbstractQueuedSynchronizer] [] (tryAcquireShared [_] (if @open 1 -1)) (tryReleaseShared [_] (reset! open true))) threads (mapv (fn [_] (waiting #(.acquireShared gate 1))) (range 2))]
  [(.tryAcquireSharedNanos gate 1 1000) (.getQueueLength gate) (.releaseShared gate 1) (run! #(.join %) threads) (.hasQueuedThreads gate)])
;=> [false 2 true nil false]
