;;; a lazy seq that one thread is realising makes the others wait
(let [started (promise) gate (promise) runs (atom 0)
      items (map (fn [x] (swap! runs inc) (deliver started true) @gate x) (list 1))
      one (future (vec items))
      _ @started
      others (mapv (fn [wrap] (future (vec (wrap items)))) [identity #(lazy-seq %)])
      early (deref (first others) 20 :waiting)]
  (deliver gate true)
  [early @one (mapv deref others) @runs])
;=> [:waiting [1] [[1] [1]] 1]
(let [started (promise) gate (promise)
      items (lazy-seq (when (deliver started true) @gate (throw (Exception. "first"))) [1])
      one (future (try (vec items) (catch Exception e (ex-message e))))
      _ @started
      other (future (try (vec items) (catch Exception _ :failed)))]
  (deliver gate true)
  [@one (some? @other)])
;=> ["first" true]
