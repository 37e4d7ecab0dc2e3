(ns clojure.spec.test.alpha
  "Checks the calls of functions against their specs, and tests functions with generated arguments."
  (:require [clojure.spec.alpha :as s]
            [clojure.spec.gen.alpha :as gen]))

(defn ->sym
  "The full name of a var. Anything else is returned as it is."
  [x]
  (cond-> x (var? x) symbol))

(defn- one-or-many [names]
  (if (symbol? names) [names] names))

(defn enumerate-namespace
  "The set of the full names of the vars in one namespace or several."
  [ns-sym-or-syms]
  (set (for [home (one-or-many ns-sym-or-syms), target (vals (ns-interns home))] (symbol target))))

(defn- specified-functions []
  (filter symbol? (keys (s/registry))))

(defn- no-spec [target spec]
  (ex-info (str "Fn at " target " is not spec'ed.") {:var target, :spec spec, ::s/failure :no-fspec}))

;;; Instrumentation

(def ^:private ^:dynamic *instrument-enabled* true)

(defonce ^:private ^{:doc "From each instrumented var to its :original function and its :checking one."}
  instrumented (atom {}))

(defmacro with-instrument-disabled
  "Evaluates body without the checks of instrument."
  [& body]
  `(with-bindings {#'*instrument-enabled* false} ~@body))

(defn- with-options-spread
  "A function with keyword arguments also takes them as a last map, which its spec sees as keys and values."
  [target arguments]
  (let [[fixed [_ options]] (split-with #(not= '& %) (first (filter #(some #{'&} %) (:arglists (meta target)))))
        extra (- (count arguments) (count fixed))]
    (if (and (map? options) (pos? extra) (odd? extra) (map? (last arguments)))
      (concat (butlast arguments) (mapcat identity (last arguments)))
      arguments)))

;; Libraries that check results too call the next function, and replace the one after it.
(defn- stacktrace-relevant-to-instrument [frames]
  (for [frame frames
        :when (not (re-find #"^(clojure|java)\." (.getClassName frame)))
        :let [[_ home function] (re-find #"^([^/]+)/([^/]+)" (clojure.lang.Compiler/demunge (.getClassName frame)))]]
    (cond-> {:file (.getFileName frame), :line (.getLineNumber frame)}
      function (assoc :var-scope (symbol home function)))))

(defn- spec-checking-fn [target f {arguments-spec :args}]
  (fn [& arguments]
    (when (and *instrument-enabled* arguments-spec)
      (let [checked (with-options-spread target arguments)]
        (when-let [explanation (with-instrument-disabled (s/explain-data* arguments-spec [] [] [] checked))]
          (throw (ex-info (str "Call to " (symbol target) " did not conform to spec.")
                          (merge explanation
                                 {::s/fn (symbol target), ::s/args checked, ::s/failure :instrument}
                                 (some->> (first (stacktrace-relevant-to-instrument (.getStackTrace (Throwable.))))
                                          (hash-map ::caller))))))))
    (apply f arguments)))

(defn- original-of
  "A function that was defined anew since it was instrumented is its own original."
  [target]
  (let [{:keys [original checking]} (get @instrumented target)]
    (if (identical? checking @target) original @target)))

(defn- instrument-one [function-name {:keys [stub replace] overrides :gen, :as options}]
  (let [target (resolve function-name)]
    (when (and target (not (:macro (meta target))))
      (let [full-name (symbol target)
            spec (or (get-in options [:spec full-name]) (s/get-spec target) (throw (no-spec target nil)))
            original (original-of target)
            body (if (contains? (set stub) full-name)
                   (gen/generate (s/gen spec overrides))
                   (get replace full-name original))
            checking (spec-checking-fn target body spec)]
        (swap! instrumented assoc target {:original original, :checking checking})
        (alter-var-root target (constantly checking))
        full-name))))

(defn instrumentable-syms
  "The set of the names that instrument can work on, given these options."
  ([] (instrumentable-syms nil))
  ([opts] (set (concat (specified-functions) (keys (:spec opts)) (:stub opts) (keys (:replace opts))))))

(defn instrument
  "Makes these functions, or all that have a spec, check their arguments against :args. Returns their names.
  Options: :spec, a map from names to specs to use in place of theirs; :stub, a set of names whose functions only
  return generated values; :gen, generator overrides for stubs; :replace, a map from names to other functions."
  ([] (instrument (instrumentable-syms)))
  ([sym-or-syms] (instrument sym-or-syms nil))
  ([sym-or-syms opts]
   (->> (distinct (seq (one-or-many sym-or-syms)))
        (filter (instrumentable-syms opts))
        (into [] (keep #(instrument-one % opts))))))

(defn- unstrument-one [function-name]
  (let [target (resolve function-name)
        {:keys [original checking]} (get @instrumented target)]
    (swap! instrumented dissoc target)
    (when (and checking (identical? checking @target))
      (alter-var-root target (constantly original))
      (symbol target))))

(defn unstrument
  "Undoes instrument for these functions, or for all. Returns their names."
  ([] (unstrument (map symbol (keys @instrumented))))
  ([sym-or-syms] (into [] (comp (filter symbol?) (keep unstrument-one)) (one-or-many sym-or-syms))))

;;; Generative testing

(defn- check-failure [arguments role spec value]
  (when-let [explanation (and spec (s/explain-data* spec [role] [] [] value))]
    (ex-info "Specification-based check failed"
             (assoc explanation ::args arguments, ::val value, ::s/failure :check-failed))))

(defn- check-call
  "True, or an exception that says what is wrong."
  [f {:keys [args ret] relation :fn} arguments]
  (or (check-failure arguments :args args arguments)
      (let [result (apply f arguments)]
        (or (check-failure arguments :ret ret result)
            (check-failure arguments :fn relation {:args (s/conform args arguments), :ret (s/conform ret result)})))
      true))

(defn- run-trials [f spec {overrides :gen, settings :clojure.spec.test.check/opts}]
  (try
    (let [property (gen/for-all* [(s/gen (:args spec) overrides)] #(check-call f spec %))]
      (apply gen/quick-check (:num-tests settings 1000) property (mapcat identity (dissoc settings :num-tests))))
    (catch Exception error {:result error})))

(defn check-fn
  "Tests the function f against spec, with the options and the kind of result that check has."
  ([f spec] (check-fn f spec nil))
  ([f spec opts]
   (if (:args spec)
     (let [trials (run-trials f spec opts)
           outcome (:result (:shrunk trials trials))]
       (cond-> {:spec spec, :clojure.spec.test.check/ret trials}
         (not (true? outcome)) (assoc :failure outcome)))
     {:spec spec, :failure (ex-info "No :args spec" {::s/failure :no-args-spec})})))

(defn- check-one [function-name opts]
  (let [target (resolve function-name)
        spec (s/get-spec function-name)]
    (if (and target (not (:macro (meta target))))
      (assoc (check-fn (original-of target) spec opts) :sym function-name)
      {:failure (ex-info "No fn to spec" {::s/failure :no-fn}), :sym function-name, :spec spec})))

(defn checkable-syms
  "The set of the names that check can test, given these options."
  ([] (checkable-syms nil))
  ([opts] (set (concat (specified-functions) (keys (:spec opts))))))

(defn check
  "A lazy seq of the results of testing these functions, or all that have a spec, with generated arguments. Each has
  :sym, :spec, :clojure.spec.test.check/ret and perhaps :failure. Options: :gen, generator overrides, and
  :clojure.spec.test.check/opts for test.check, such as :num-tests and :seed."
  ([] (check (checkable-syms)))
  ([sym-or-syms] (check sym-or-syms nil))
  ([sym-or-syms opts] (map #(check-one % opts) (filter (checkable-syms opts) (one-or-many sym-or-syms)))))

(defn- failure-kind [failure]
  (::s/failure (ex-data failure)))

(defn abbrev-result
  "A result of check, cut down to what a reader needs."
  [x]
  (let [{:keys [failure spec] :as brief} (dissoc x :clojure.spec.test.check/ret)]
    (if failure
      (assoc brief :spec (s/describe spec), :failure (if (failure-kind failure) (ex-data failure) failure))
      (dissoc brief :spec))))

(defn summarize-results
  "Prints summary-result, or abbrev-result, of each result of check. Returns the :total and a count of each outcome."
  ([check-results] (summarize-results check-results abbrev-result))
  ([check-results summary-result]
   (let [pprint (requiring-resolve 'clojure.pprint/pprint)
         outcome (fn [{:keys [failure]}] (if failure (or (failure-kind failure) :check-threw) :check-passed))]
     (run! (comp pprint summary-result) check-results)
     (into {:total (count check-results)} (frequencies (map outcome check-results))))))
