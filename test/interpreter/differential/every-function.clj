;; Runs on both sides, and prints a line for each call: the call, a tab, and its value or the class of its error.
(defrecord Pair [a b])

(def samples
  '[nil true 0 1 -1 2.5 ##NaN 1/2 2N 1.5M Long/MAX_VALUE (int 2) \a "" "a b" :a 'sym () '(1 2) [] [1 2] [[:a 1]] {}
    {:a 1 :b 2} #{} #{1 :a} (map inc [1 2]) (sorted-set 1 3) (->Pair 1 2) (java.util.ArrayList. [1 2])])

(def makers (mapv #(eval (list 'fn [] %)) samples))

(defn outcome [f args]
  (try
    (let [value (apply f args)]
      (clojure.string/replace (if (fn? value) "fn" (pr-str value)) #"(?s)#object.*|#error.*|@\w+|\n" "_"))
    (catch Throwable error
      (str "threw " (.getName (class (last (take-while some? (iterate ex-cause error)))))))))

(defn walk-functions [names]
  (binding [*print-length* 6 *print-level* 4]
    (doseq [name names
            [sample make] (map vector samples makers)
            :let [f @(requiring-resolve name)
                  result (binding [*out* (java.io.StringWriter.)] (outcome f [(make)]))]]
      (println (str "(" name " " (pr-str sample) ")\t" result)))))
