(import '(java.util.concurrent CompletableFuture Executor TimeUnit)
        '(java.util.function BiConsumer BiFunction Consumer Function Supplier))
(defn function [f] (reify Function (apply [_ x] (f x))))
(defn bi-function [f] (reify BiFunction (apply [_ x y] (f x y))))
(defn async [f] (CompletableFuture/supplyAsync (reify Supplier (get [_] (f)))))
(defn done [x] (CompletableFuture/completedFuture x))
(defn failed [] (CompletableFuture/failedFuture (Exception. "no")))
(defn outcome [stage] (.join (.handle stage (bi-function #(or (some-> %2 str) %1)))))
(defmacro caught [& body] `(try ~@body (catch Throwable e# (symbol (.getSimpleName (class e#))))))

;;; stages
(-> (async (constantly 1)) (.thenApplyAsync (function inc)) (.thenCompose (function #(async (fn [] (* % 10))))) (.thenCombine (async (constantly 3)) (bi-function +)) (.get))
;=> 23
(mapv outcome [(failed) (.thenApply (failed) (function inc)) (async #(/ 1 0)) (.thenCompose (done 1) (function (fn [_] (failed)))) (.thenCombine (done 1) (failed) (bi-function +)) (.copy (failed))])
;=> ["java.lang.Exception: no" "java.util.concurrent.CompletionException: java.lang.Exception: no" "java.util.concurrent.CompletionException: java.lang.ArithmeticException: Divide by zero" "java.util.concurrent.CompletionException: java.lang.Exception: no" "java.util.concurrent.CompletionException: java.lang.Exception: no" "java.util.concurrent.CompletionException: java.lang.Exception: no"]
(mapv outcome [(.exceptionally (failed) (function ex-message)) (.exceptionally (done 1) (function ex-message)) (.exceptionallyCompose (failed) (function (fn [_] (done 2)))) (.applyToEither (CompletableFuture.) (done 3) (function inc))])
;=> ["no" 1 2 4]
(let [throwing (reify BiConsumer (accept [_ _ _] (throw (Error. "own"))))] (mapv outcome [(.whenComplete (done 1) throwing) (.whenComplete (failed) throwing)]))
;=> ["java.util.concurrent.CompletionException: java.lang.Error: own" "java.util.concurrent.CompletionException: java.lang.Exception: no"]
(let [source (CompletableFuture.) log (atom [])] (dotimes [n 3] (.thenAccept source (reify Consumer (accept [_ _] (swap! log conj n))))) [(.getNumberOfDependents source) (.complete source 1) (.complete source 2) @log])
;=> [3 true false [2 1 0]]
(let [source (CompletableFuture.) end (reduce (fn [stage f] (.thenApply stage f)) source (repeat 5000 (function inc)))] (.complete source 0) (.join end))
;=> 5000
(let [uses (atom 0) here (reify Executor (execute [_ r] (swap! uses inc) (.run r)))] [(.getNow (.thenApplyAsync (done 1) (function inc) here) :later) @uses])
;=> [2 1]

;;; outcomes
(let [source (CompletableFuture.) next (.thenApply source (function inc))] [(.cancel source true) (caught (.get source)) (caught (.join source)) (.isCancelled next) (caught (.get next)) (caught (.join next))])
;=> [true CancellationException CancellationException false ExecutionException CompletionException]
(.get (async #(/ 1 0)))
;=> throws ExecutionException: java.lang.ArithmeticException: Divide by zero
(let [slow (CompletableFuture.) all (CompletableFuture/allOf (into-array [(failed) slow]))] [(.isDone all) (.join (CompletableFuture/anyOf (into-array [slow (done 1)]))) (do (.complete slow 1) (outcome all))])
;=> [false 1 "java.util.concurrent.CompletionException: java.lang.Exception: no"]
[(outcome (.orTimeout (CompletableFuture.) 1 TimeUnit/MILLISECONDS)) @(.completeOnTimeout (CompletableFuture.) :late 1 TimeUnit/MILLISECONDS) @(.orTimeout (done 1) 1 TimeUnit/HOURS) (deref (CompletableFuture.) 1 :none)]
;=> ["java.util.concurrent.TimeoutException" :late 1 :none]
@(CompletableFuture/runAsync + (CompletableFuture/delayedExecutor 1 TimeUnit/MILLISECONDS))
;=> nil
