;; Commits in another thread, the first time that it is reached.
(defn interfering [f] (let [once (delay @(future (dosync (f))))] #(deref once)))
(defmacro caught [& body] `(try ~@body (catch Throwable e# (symbol (.getSimpleName (class e#))))))
(defn in-parallel [n f] (mapv deref (mapv #(future (f %)) (range n))))

;;; isolation
(let [accounts (vec (repeatedly 3 #(ref 100))) total #(dosync (reduce (fn [sum account] (Thread/yield) (+ sum @account)) 0 accounts))]
  [(set (apply concat (in-parallel 4 (fn [n] (mapv (fn [i] (dosync (alter (accounts (mod (+ n i) 3)) - 7) (Thread/yield) (alter (accounts (mod (* n i) 3)) + 7)) (total)) (range 10)))))) (total)])
;=> [#{300} 300]
(let [r (ref 0)] (dosync (alter r inc) [@r @(future @r) @(future (caught (alter r inc)))]))
;=> [1 0 IllegalStateException]
(let [r (ref 0) tries (atom 0) interfere (interfering #(alter r + 10))] (dosync (swap! tries inc) (interfere) (try (alter r inc) (catch Exception _))) [@r @tries])
;=> [11 2]
(let [r (ref 0) tries (atom 0) interfere (interfering #(alter r + 10))] [(dosync (swap! tries inc) (let [seen (commute r inc)] (interfere) seen)) @r @tries])
;=> [1 11 1]
(let [a (ref 1) b (ref 1)] (in-parallel 2 (fn [n] (let [[own other] (if (zero? n) [a b] [b a])] (dosync (when (pos? (ensure other)) (Thread/yield) (alter own dec)))))) (+ @a @b))
;=> 1
(let [r (ref []) wrote (promise) tried (promise) elder (future (dosync (alter r conj :elder) (deliver wrote 1) @tried))]
  @wrote
  (let [tries (atom 0)] (dosync (when (= 2 (swap! tries inc)) (deliver tried 1)) (alter r conj :younger)))
  @r)
;=> [:elder :younger]

;;; history
(let [r (ref 0 :min-history 1) tries (atom 0) interfere (interfering #(alter r inc))] [(dosync (swap! tries inc) (interfere) @r) @tries (ref-history-count r)])
;=> [0 1 1]
(let [r (ref 0) tries (atom 0) interfere (interfering #(alter r inc))] [(dosync (swap! tries inc) (interfere) @r) @tries (ref-history-count r) (do (dotimes [_ 3] (dosync (alter r inc))) (ref-history-count r))])
;=> [1 2 0 1]

;;; commits
(let [a (ref 1) b (ref 1 :validator pos?)] [(caught (dosync (alter a inc) (alter b dec))) @a (dosync (alter b dec) (alter b inc))])
;=> [IllegalStateException 1 1]
(let [r (ref 0) log (atom [])] (add-watch r :k (fn [_ _ old new] (swap! log conj [old new (io! @r)]))) (dosync (alter r inc) (dosync (alter r inc))) @log)
;=> [[0 2 2]]
(let [r (ref 0) a (agent 0) interfere (interfering #(alter r inc))] (dosync (send a inc) (interfere) (alter r inc)) (caught (dosync (send a inc) (/ 1 0))) (await a) @a)
;=> 1
(let [r (ref 0)] (dosync (commute r inc) (alter r inc)))
;=> throws IllegalStateException: Can't set after commute
(let [r (ref 0) calls (atom 0)] (dosync (commute r (fn [v] (swap! calls inc) v))) @calls)
;=> 2
(dosync (await (agent 1)))
;=> throws IllegalStateException: await in transaction
