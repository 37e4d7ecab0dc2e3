(import '(java.util Collections HashMap ArrayList TreeMap)
        '(java.util.concurrent ArrayBlockingQueue ConcurrentHashMap ConcurrentLinkedDeque ConcurrentSkipListMap
           ConcurrentSkipListSet CopyOnWriteArrayList CopyOnWriteArraySet Delayed DelayQueue LinkedBlockingDeque
           LinkedBlockingQueue LinkedTransferQueue PriorityBlockingQueue SynchronousQueue TimeUnit)
        '(java.util.concurrent.atomic AtomicIntegerArray AtomicLong AtomicStampedReference DoubleAdder LongAccumulator LongAdder)
        '(java.util.function BiFunction Function LongBinaryOperator LongUnaryOperator))
(def slow-sum (reify BiFunction (apply [_ a b] (Thread/yield) (+ a b))))
;; Gives a thread that has reached its wait, so that no case depends on timing.
(defn waiting [f]
  (let [thread (doto (Thread. f) (.setDaemon true) (.start))]
    (while (= "RUNNABLE" (str (.getState thread))) (Thread/yield))
    thread))
(defmacro caught [& body] `(try ~@body (catch Throwable e# (symbol (.getSimpleName (class e#))))))
(defn in-parallel [n f] (mapv deref (mapv #(future (f %)) (range n))))

;;; queues
(let [queue (ArrayBlockingQueue. 2)] (apply + (in-parallel 6 (fn [n] (apply + (for [i (range 20)] (if (odd? n) (.take queue) (do (.put queue i) 0))))))))
;=> 570
(let [queue (LinkedBlockingQueue. [1 2 3 4]) target (ArrayList.)] [(.remove queue 2) (.drainTo queue target 2) target (vec queue) (.contains queue 4) (.element queue)])
;=> [true 2 [1 3] [4] true 4]
(let [queue (doto (LinkedBlockingQueue. 1) (.put 1)) thread (waiting #(.put queue 2))] (.clear queue) (.join thread) (vec queue))
;=> [2]
(let [queue (SynchronousQueue.) refused (.offer queue 1) seen (promise)] (waiting #(deliver seen (.take queue))) [refused (.offer queue 2) @seen (.size queue) (.poll queue)])
;=> [false true 2 0 nil]
(let [queue (LinkedTransferQueue.) thread (waiting #(.transfer queue 1))] [(.size queue) (.take queue) (.join thread) (.tryTransfer queue 2) (.size queue)])
;=> [1 1 nil false 0]
(let [deque (doto (LinkedBlockingDeque. 2) (.putFirst 1) (.putFirst 2))] [(.offerLast deque 3) (caught (.push deque 3)) (.takeLast deque) (.pop deque) (.pollFirst deque 1 TimeUnit/MILLISECONDS)])
;=> [false IllegalStateException 1 2 nil]
(let [deque (ConcurrentLinkedDeque. [1 2 3])] (doseq [x deque] (.remove deque x)) [(.isEmpty deque) (caught (.removeFirst deque))])
;=> [true NoSuchElementException]
(let [queue (doto (PriorityBlockingQueue. 4 >) (.put 1) (.put 3) (.put 2))] (vec (repeatedly 3 #(.take queue))))
;=> [3 2 1]
(let [item (fn [left] (reify Delayed (getDelay [_ _] left) (compareTo [_ other] (compare left (.getDelay other TimeUnit/NANOSECONDS))))) queue (DelayQueue. [(item 60000000000) (item -1)])]
  [(.getDelay (.take queue) TimeUnit/NANOSECONDS) (.poll queue) (.size queue)])
;=> [-1 nil 1]

;;; maps
(mapv (fn [m] (in-parallel 4 (fn [_] (dotimes [_ 25] (.merge m :n 1 slow-sum)))) (get m :n)) [(ConcurrentHashMap.) (ConcurrentSkipListMap.) (Collections/synchronizedMap (HashMap.)) (java.util.Hashtable.)])
;=> [100 100 100 100]
(let [m (ConcurrentHashMap.) calls (atom 0)] [(in-parallel 3 (fn [_] (.computeIfAbsent m :k (reify Function (apply [_ _] (Thread/sleep 2) (swap! calls inc)))))) @calls])
;=> [[1 1 1] 1]
(let [m (ConcurrentHashMap. {:k 1}) gate (promise) computing (waiting #(.compute m :k (reify BiFunction (apply [_ _ v] @gate (inc v))))) putting (waiting #(.put m :k 10)) during (.get m :k)]
  (deliver gate 1)
  (.join putting)
  [during (.get m :k)])
;=> [1 10]
(let [m (ConcurrentHashMap.)] (.computeIfAbsent m 1 (reify Function (apply [_ _] (.put m 1 2)))))
;=> throws IllegalStateException: Recursive update
(let [m (ConcurrentHashMap.)] [(.putIfAbsent m 1 2) (.putIfAbsent m 1 3) (.replace m 1 2 4) (.remove m 1 2) (.getOrDefault m 5 6) (caught (.put m 1 nil)) (into {} m)])
;=> [nil 2 true false 6 NullPointerException {1 4}]
(let [m (ConcurrentSkipListMap. {1 :a 2 :b 3 :c})] (doseq [k (.keySet m)] (when (< k 3) (.put m (- k) :new))) [(str m) (.ceilingKey m 0) (str (.headMap m 1)) (str (.pollLastEntry m)) (caught (.put m nil 1))])
;=> ["{-2=:new, -1=:new, 1=:a, 2=:b, 3=:c}" 1 "{-2=:new, -1=:new}" "3=:c" NullPointerException]
(let [s (ConcurrentSkipListSet. [3 1 2])] [(.add s 1) (.pollFirst s) (vec (.descendingSet s)) (set? s) (instance? java.util.NavigableSet s)])
;=> [false 1 [3 2] false true]
(let [m (ConcurrentHashMap. {1 2 3 4})] [(.reduceValues m 1 slow-sum) (.reduce m 1 slow-sum slow-sum) (.searchKeys m 1 (reify Function (apply [_ k] (#{3} k)))) (.contains m 2)])
;=> [6 10 3 true]

;;; views and copies
(let [source (ArrayList. [3 1]) view (Collections/synchronizedList source)] (.add view 2) (Collections/sort view) [view source (= view [1 2 3]) (.get view 0) (count view) (str view) (locking view (str (.getState (waiting #(.size view)))))])
;=> [[1 2 3] [1 2 3] true 1 3 "[1, 2, 3]" "BLOCKED"]
(let [view (Collections/synchronizedSortedMap (TreeMap. {2 :b 1 :a}))] [(.firstKey view) (get view 2) (keys view) view])
;=> [1 :b (1 2) {1 :a, 2 :b}]
(let [items (CopyOnWriteArrayList. [1 2])] (doseq [x items] (.remove items ^Object x)) [(.addIfAbsent items 1) (.addIfAbsent items 1) items (CopyOnWriteArraySet. [2 1 2])])
;=> [true false [1] #{2 1}]

;;; atomics
(let [n (AtomicLong.)] (in-parallel 4 (fn [_] (dotimes [_ 25] (.updateAndGet n (reify LongUnaryOperator (applyAsLong [_ v] (Thread/yield) (inc v))))))) (.get n))
;=> 100
[(.sum (doto (LongAdder.) (.increment) (.add 4))) (.sum (doto (DoubleAdder.) (.add 0.5) (.add 1.0))) (.get (doto (LongAccumulator. (reify LongBinaryOperator (applyAsLong [_ a b] (max a b))) 0) (.accumulate 7) (.accumulate 3)))]
;=> [5 1.5 7]
(let [cells (AtomicIntegerArray. 2)] [(.incrementAndGet cells 1) (.compareAndSet cells 0 0 5) (str cells) (caught (.get cells 2))])
;=> [1 true "[5, 1]" ArrayIndexOutOfBoundsException]
(let [cell (AtomicStampedReference. :a 0)] [(.compareAndSet cell :a :b 1 2) (.compareAndSet cell :a :b 0 1) (.getReference cell) (.getStamp cell)])
;=> [false true :b 1]
