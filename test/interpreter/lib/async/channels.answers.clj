;; Record these with core.async on the CLASSPATH.
(require '[clojure.core.async :as a :refer [go chan <! >! <!! >!! alts!! close!]]
         '[clojure.core.async.impl.protocols :as impl])
(defn all [ch] (<!! (a/into [] ch)))
(defmacro caught [& body] `(try ~@body (catch Throwable e# (symbol (.getSimpleName (class e#))))))

;;; go blocks
(<!! (go [(caught (mapv #(<! %) [(go 1)])) (caught (doall (for [c [(go 1)]] (<! c)))) (let [c (go 1)] (try (<! c) (finally (close! c))))]))
;=> [AssertionError AssertionError 1]
(let [start (chan) end (reduce (fn [in _] (go (inc (<! in)))) start (range 2000))] (>!! start 0) (<!! end))
;=> 2000
(<!! (go (try (<! (go 1)) (/ 1 0) (catch ArithmeticException _ (with-out-str (print (<! (go 2))))))))
;=> "2"
(mapv #(re-find #"\D+" (<!! %)) [(go (.getName (Thread/currentThread))) (a/thread (.getName (Thread/currentThread)))])
;=> ["async-dispatch-" "async-thread-macro-"]

;;; channels
(let [c (chan)] (a/put! c 1) (close! c) [(<!! c) (<!! c) (a/put! c 2) (impl/closed? c)])
;=> [1 nil false true]
(let [c (chan)] (dotimes [_ 1025] (a/put! c 1)))
;=> throws AssertionError: Assert failed: No more than 1024 pending puts are allowed on a single channel. Consider using a windowed buffer.
(let [c (chan)] (dotimes [_ 2000] (alts!! [c] :default nil)) (a/offer! c 1))
;=> nil
(let [c (chan)] (first (alts!! [c [c 1]] :priority true :default :none)))
;=> true
(let [c (chan 1 (map #(do (Thread/sleep 1) %)))] (dotimes [n 4] (a/thread (>!! c n))) (sort (repeatedly 4 #(<!! c))))
;=> (0 1 2 3)
(let [c (chan 1 (map (constantly nil)) #(class %))] (>!! c 1) (<!! c))
;=> java.lang.AssertionError
(let [c (chan 2)] (>!! c false) [(count (.buf c)) (first (alts!! [c] :default 1))])
;=> [1 false]
(let [p (a/promise-chan)] (close! p) [(<!! p) (>!! p 1)])
;=> [nil false]
(<!! nil)
;=> throws IllegalArgumentException: No implementation of method: :take! of protocol: #'clojure.core.async.impl.protocols/ReadPort found for class: nil

;;; pipelines
(let [out (chan) arrived (java.util.concurrent.CountDownLatch. 3)] (a/pipeline-blocking 3 out (map #(do (.countDown arrived) (.await arrived) (inc %))) (a/to-chan! (range 6))) (all out))
;=> [1 2 3 4 5 6]
(let [out (chan)] (a/pipeline 2 out (map #(/ 6 %)) (a/to-chan! [1 0 3]) true (constantly :failed)) (all out))
;=> [6 :failed 2]
(let [source (chan) p (a/pub source :topic) kept (a/sub p :a (chan 5)) dropped (a/sub p :a (chan 5))] (a/unsub p :a dropped) (a/onto-chan! source [{:topic :a} {:topic :b}]) [(all kept) (a/poll! dropped) (= source (a/muxch* p))])
;=> [[{:topic :a}] nil true]
(let [source (chan) m (a/mult source) open (a/tap m (chan 5))] (close! (a/tap m (chan))) (a/onto-chan! source [1 2]) (all open))
;=> [1 2]

;;; the functions that transducers have replaced
(mapv #(all (% (a/to-chan! [1 1 2 3]))) [#(a/map< inc %) #(a/filter< odd? %) #(a/remove< odd? %) #(a/mapcat< range %) a/unique #(a/partition 3 %) #(a/partition-by odd? %)])
;=> [[2 2 3 4] [1 1 3] [2] [0 0 0 1 0 1 2] [1 2 3] [[1 1 2] [3]] [[1 1] [2] [3]]]
(mapv #(let [out (chan 9)] (a/onto-chan! (% out) [1 2 3]) (all out)) [#(a/map> inc %) #(a/filter> odd? %) #(a/remove> odd? %) #(a/mapcat> range %)])
;=> [[2 3 4] [1 3] [2] [0 0 1 0 1 2]]

;;; protocols
[(satisfies? impl/ReadPort (chan)) (instance? clojure.core.async.impl.protocols.Channel (chan)) (instance? clojure.core.async.impl.channels.ManyToManyChannel (go)) (mapv a/unblocking-buffer? [(a/buffer 1) (a/sliding-buffer 1)])]
;=> [true true true [false true]]
(let [items (java.util.LinkedList.) stack (reify impl/Buffer (full? [_] false) (remove! [_] (.pop items)) (add!* [this x] (.push items x) this) (close-buf! [_]) clojure.lang.Counted (count [_] (.size items))) c (chan stack)] (<!! (a/onto-chan! c [1 2 3])) (all c))
;=> [3 2 1]
(let [inner (chan) port (reify impl/ReadPort (take! [_ handler] (impl/take! inner handler)))] (go (>! inner 1) (>! inner 2)) [(<!! port) (= [2 port] (alts!! [port (chan)]))])
;=> [1 true]
(let [port (reify impl/ReadPort (take! [_ handler] (future (.lock handler) (let [callback (impl/commit handler)] (.unlock handler) (callback :later))) nil))] (<!! (go (<! port))))
;=> :later
