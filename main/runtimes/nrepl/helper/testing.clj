(ns lambent.helper.testing
  "Runs clojure.test tests, and gathers their reports as data."
  (:require [clojure.test :as test]
            [lambent.helper.call-watch :as call-watch]
            [lambent.helper.failures :as failures]
            [lambent.helper.printing :as printing]
            [lambent.helper.queries :as queries]
            [lambent.helper.wire :as wire :refer [answer]]))

(def ^:private max-assertion-failures "An assertion in a loop may fail any number of times." 50)

(defn- printed [value]
  (try
    (binding [*print-length* 10000 *print-level* 100 *print-meta* false *print-namespace-maps* false]
      (printing/bounded value 200000))
    (catch Exception error (str "#unprintable " (pr-str (str error))))))

(defn- compared
  "A failed (= a b) is reported as (not (= a b)), with the values in place."
  [actual]
  (let [call? #(and (seq? %1) (symbol? (first %1)) (= %2 (name (first %1))))]
    (when (and (call? actual "not") (call? (second actual) "="))
      (let [[_ expected & others] (second actual)]
        (when-let [differing (seq (if (next others) (remove #(= expected %) others) others))]
          [(printed expected) (printed (first differing))])))))

(defn- own-places [^Throwable error]
  (remove (comp failures/in-jar? :file) (map :location (failures/frames (.getStackTrace error)))))

(defn- assertion-failure [{:keys [type message expected actual] :as event} test-location]
  (let [error (when (and (= type :error) (instance? Throwable actual)) actual)
        ;; With nothing expected, the exception came from outside every assertion.
        uncaught (and error (nil? expected))
        places (if uncaught
                 (filter #(= (:file %) (:file test-location)) (own-places error))
                 (own-places (Throwable.)))]
    {:kind (name type)
     :contexts (map str (reverse test/*testing-contexts*))
     :message (some-> message str (printing/cut 200000))
     :expected (when (and (contains? event :expected) (not uncaught)) (printed expected))
     :actual (when (and (contains? event :actual) (not error)) (printed actual))
     :compared (when (= type :fail) (compared actual))
     :failure (some-> error failures/failure)
     :location (or (first places) test-location)}))

(defn- empty-result [subject target]
  {:namespace subject
   :name (if target (:name (meta target)) :lambent.helper.wire/null)
   :location (some-> target queries/location-of)
   :passes 0 :failures 0 :errors 0 :assertionFailures [] :milliseconds 0})

(defn- reporter
  "Keeps a result for each test in the atom. A test that another one calls counts as part of that one."
  [subject results watch]
  (fn [{:keys [type] :as event}]
    ;; clojure.test takes whatever ends a test for its error, a Stop too.
    (wire/throw-if-stopped)
    (let [target (last test/*testing-vars*)
          outermost (= 1 (count test/*testing-vars*))
          current (or (@results target) (empty-result subject target))
          change (fn [f & arguments] (swap! results update target #(apply f (or % current) arguments)))]
      (case type
        :pass (change update :passes inc)
        (:fail :error) (do (change update (if (= type :fail) :failures :errors) inc)
                           (when (< (count (:assertionFailures current)) max-assertion-failures)
                             (change update :assertionFailures conj (assertion-failure event (:location current)))))
        :begin-test-var (when outermost
                          (some-> watch call-watch/begin-test!)
                          (change assoc :started (System/nanoTime)))
        :end-test-var (when outermost
                        (change #(assoc (dissoc % :started) :milliseconds (/ (- (System/nanoTime) (:started %)) 1e6)))
                        (some-> watch (call-watch/end-test! (:name current))))
        nil))))

(defn- chosen-tests
  "A test has the metadata of its namespace, unless its own says otherwise."
  [subject names {:keys [include exclude]}]
  (filter (fn [target]
            (let [has (comp (merge {} (meta subject) (meta target)) keyword)]
              (and (:test (meta target)) (or (empty? include) (some has include)) (not-any? has exclude))))
          (if names (keep (comp (ns-interns subject) symbol) names) (vals (ns-interns subject)))))

(defmethod answer "run-tests" [{:keys [names selectors] :as request}]
  (let [subject (queries/loaded-namespace request)
        results (atom {})
        watch (some-> (:watch request) call-watch/call-watch)
        report (reporter subject results watch)
        {:keys [error stopped]} (wire/stoppably
                                 #(binding [test/report report *ns* (create-ns 'user)]
                                    (if (or names selectors)
                                      (test/test-vars (chosen-tests subject names selectors))
                                      (test/test-ns subject))))]
    (some-> watch call-watch/stop!)
    (when error (report {:type :error :message "A fixture failed." :actual error}))
    {:tests (->> (vals @results)
                 ;; A test that Stop cut short has no result, unless it has failed already.
                 (remove #(and (:started %) (empty? (:assertionFailures %))))
                 (map #(dissoc % :started))
                 (sort-by #(get-in % [:location :line] 0)))
     :isStopped (boolean stopped)
     :calls (when-not stopped (some-> watch call-watch/calls))}))
